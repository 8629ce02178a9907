"""Checks that the columns which are left hold forms, and leaves out those that do not."""

from collections.abc import Sequence
from itertools import islice, pairwise

import regex

from analyzers.translation import gettext
from boas.readers.contents import means_absent
from boas.readers.drafts import ColumnDraft
from boas.readers.files import ColumnRole, QuestionChoice, SheetQuestion
from boas.readers.lemma_columns import no_lemmas
from boas.readers.likeness import Pair, alike, resemble, share

# With fewer pairs than this, one irregular word decides the check.
_FEW = 3
_TRANSCRIBED = regex.compile(r"^\[.*\]$|^/.*/$|[ˈˌ]|-$")
_WORD = regex.compile(r"[\p{L}\p{M}'’]+")
_PHONETIC_LETTER = regex.compile(r"[\u0250-\u02af\u02d0]")


def check_forms(draft: ColumnDraft) -> None:
    sample, open_ = draft.sample, draft.unsettled()
    lemma = next(iter(draft.having(ColumnRole.LEMMA)), None)
    long = lemma is not None and draft.having(ColumnRole.FORM)
    for index in (
        draft.having(ColumnRole.GLOSS) if draft.having(ColumnRole.TAGS) and not long else ()
    ):
        if not draft.chosen[index] and sample.describes_forms(index, lemma):
            draft.roles[index] = ColumnRole.IGNORE
    if draft.having(ColumnRole.FORM):
        for index in draft.having(ColumnRole.CELL):
            draft.roles[index] = ColumnRole.TAGS if draft.chosen[index] else ColumnRole.IGNORE
        if not long:
            draft.roles[draft.having(ColumnRole.FORM)[0]] = ColumnRole.CELL
        return
    filled = [index for index in open_ if sample.values(index)]
    labelled = [index for index in filled if draft.is_labelled(index)]
    anchor = lemma if lemma is not None else next(iter(labelled or filled), 0)
    if lemma is not None:
        anchor = _check_the_lemmas(draft, lemma, labelled)
    for index in open_:
        if not _holds_forms(draft, index, anchor, only=filled == [index]):
            draft.roles[index] = ColumnRole.IGNORE
    forms = draft.having(ColumnRole.CELL)
    if lemma is None and not forms:
        raise no_lemmas(draft, None, likely=False)
    one_a_row = len(forms) == 1 and forms[0] in open_ and not draft.is_labelled(forms[0])
    if one_a_row and draft.having(ColumnRole.TAGS) and lemma is not None:
        draft.roles[forms[0]] = ColumnRole.FORM


def _holds_forms(draft: ColumnDraft, index: int, anchor: int, only: bool) -> bool:
    sample, heading = draft.sample, draft.headings[index]
    if not heading:
        return only and bool(draft.having(ColumnRole.TAGS))
    if ";" in heading or index == anchor or not (pairs := sample.pairs(anchor, index)):
        return True
    values = [value for _, value in pairs]
    if draft.is_labelled(index):
        # "Loc." may be where it was recorded, and "Def." its definition.
        odd = share(
            not any(map(str.isalpha, value))
            or " " in value
            or value[0].isupper() != word[0].isupper()
            for word, value in pairs
        )
        return len(pairs) < 2 or odd <= 0.5 or resemble(pairs)
    if _is_another_notation(draft, index, anchor):
        return False
    if resemble(pairs) or (len(set(values)) > 1 and _resembles_another(draft, index, anchor)):
        return True
    if draft.having(ColumnRole.TAGS) and _share_a_stem(values):
        return True
    if len(pairs) < _FEW and all(map(str.isalpha, values)) and _hints_at_forms(draft, index, pairs):
        return True
    return len(sample.rows) == 1 and values[0].isalpha() and _ask_about(draft, index, *pairs[0])


def _share_a_stem(values: Sequence[str]) -> bool:
    """A tense may have a stem of its own in all the rows of a grid: *ging*, *gingst*, *gingen*."""
    words = all(_WORD.fullmatch(value) for value in values)
    return words and share(a != b and alike(a, b) for a, b in pairwise(values)) >= 0.5


def _hints_at_forms(draft: ColumnDraft, index: int, pairs: Sequence[Pair]) -> bool:
    """Weaker signs: the lemma's first letter, a dash for a gap, or "form 2" beside "form 1"."""
    series = [regex.sub(r"\d", "", heading) for heading in draft.headings]
    gaps = map(means_absent, draft.sample.values(index))
    return all(a[0] == b[0] for a, b in pairs) or any(gaps) or series.count(series[index]) > 1


def _resembles_another(draft: ColumnDraft, index: int, anchor: int) -> bool:
    """A word may have a second stem, which several of its cells share."""
    others = (i for i in draft.having(ColumnRole.CELL)[:30] if i not in (index, anchor))
    return any(
        draft.sample.resemble(i, index)
        for i in others
        if draft.is_labelled(i) or draft.sample.resemble(anchor, i)
    )


def _ask_about(draft: ColumnDraft, index: int, word: str, value: str) -> bool:
    """With only one word, an irregular form looks just like a gloss."""
    if any(draft.is_labelled(other) for other in draft.unsettled()):
        return False
    heading = draft.headings[index]
    text = gettext(
        "“%(value)s”, under “%(heading)s”, is not like “%(word)s”. What is it?",
        value=value,
        heading=heading,
        word=word,
    )
    choices = (
        QuestionChoice(gettext("One of its forms"), "column", heading, ColumnRole.CELL),
        QuestionChoice(gettext("Its meaning"), "column", heading, ColumnRole.GLOSS),
        QuestionChoice(gettext("Something to leave out"), "column", heading, ColumnRole.IGNORE),
    )
    draft.contents.ask(SheetQuestion(draft.contents.name, draft.line, text, choices))
    return True


def _check_the_lemmas(draft: ColumnDraft, lemma: int, labelled: Sequence[int]) -> int:
    """The column that forms should resemble. Under "Word" there may be only translations."""
    sample, cells = draft.sample, [i for i in draft.unsettled() if draft.sample.values(i)]
    if draft.chosen[lemma] or any(sample.resemble(lemma, index) for index in cells):
        return lemma
    kin = [a for a, b in islice(pairwise(labelled or cells), 5) if sample.resemble(a, b)]
    if not kin or len({word for word, _ in sample.pairs(lemma, kin[0])}) < 2:
        return lemma
    heading, first = draft.headings[lemma] or str(lemma + 1), kin[0]
    word, form = sample.pairs(lemma, first)[0]
    text = gettext(
        "the words under “%(heading)s” are not like their forms: “%(word)s” has “%(form)s”.",
        heading=heading,
        word=word,
        form=form,
    )
    if ";" in draft.headings[first]:
        draft.contents.note(draft.line, text)
        return first
    choices = (
        QuestionChoice(gettext("They are the lemmas"), "column", heading, ColumnRole.LEMMA),
        QuestionChoice(gettext("They are meanings"), "column", heading, ColumnRole.GLOSS),
    )
    draft.contents.ask(SheetQuestion(draft.contents.name, draft.line, text, choices))
    return first


def _is_another_notation(draft: ColumnDraft, index: int, anchor: int) -> bool:
    """Whether a column has transcriptions or bare stems, as the lemmas and known cells do not."""
    values, known = draft.sample.values, list(filter(draft.is_labelled, draft.unsettled()))
    usual = [value for other in (anchor, *known[:30]) for value in values(other)]
    # With no known cells to go by, an unusual letter may belong to an affix.
    notations = (_TRANSCRIBED, _PHONETIC_LETTER) if len(known) > 1 else (_TRANSCRIBED,)
    return any(
        share(map(notation.search, values(index))) > 0.5 and not any(map(notation.search, usual))
        for notation in notations
    )
