"""What the titles above a section say about it: its word, its part of speech, its labels.

"Table 3: rosa (f.) ‘rose’" gives a grid its lemma, its gender and its gloss. The lemma is the part
that resembles the forms, wherever it stands: in a title, in the corner, or in the sheet's name.
"Verbs" gives a part of speech, and "Present" a label for every form below it.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from statistics import fmean, median
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.annotations import bare
from boas.readers.columns import names_a_feature, role_of_heading
from boas.readers.contents import Head
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, RowRole
from boas.readers.headers import is_heading
from boas.readers.labels import LabelKind, kind_of, pos_in_title
from boas.readers.likeness import alike, is_lemma_of, likeness, share
from boas.readers.sheets import TableLayout, TableSection
from boas.readers.tags import parse_genders, parse_pos
from learner.model.orthography import normalize

_QUOTED = regex.compile(r"(?:^|(?<=\s))[‘“«\"']([^‘“«]+?)[’”»\"'](?=$|[\s,;.)])")
_BETWEEN = regex.compile(r"\s*(?:[(\[\]),=—]|[:;](?:\s|$)|(?<=\s)[-–]\s|^\d+[.)]\s)\s*")
_LINKS = regex.compile(r"(?i)^(?:of|de|del|in|en) | (?:of|de|del)$")
_LONGEST = 200
_FORMS = 12
_TITLES = 4
# "Present tense of amar" names its word. A longer sentence may resemble a form by chance.
_WORDS_AROUND = 3
# On the scale of `likeness`.
_AS_GOOD = 10
_NO_GLOSS = regex.compile(r"(?i)\d|decl|conj|paradigm|class")


@dataclass
class Caption:
    head: Head = field(default_factory=lambda: Head(""))
    """The word, in a grid. In any table it may have a part of speech."""
    labels: tuple[str, ...] = ()
    name: str = ""
    """A title that Boas does not understand, in case it is all that tells two sections apart."""
    used: set[int] = field(default_factory=set)
    """The lines of the titles that said anything."""
    lemma_line: int = 0


class _Text(NamedTuple):
    """A cell of a title or a corner, or the name of the sheet."""

    text: str
    row: SheetRow | None
    position: tuple[int, int]
    """How many rows above the header it stands, and in which column."""


def captions_of(layout: TableLayout, outer: Sequence[SheetRow] = ()) -> list[Caption]:
    """A caption for each section. What a title says holds until another says otherwise.

    `outer` are further titles of the first section.
    """
    contents, sections = layout.block.sheet.contents, layout.block.sections
    texts = [_texts(layout, s, [*outer] if s is sections[0] else []) for s in sections]
    captions = [Caption() for _ in sections]
    if not layout.places(ColumnRole.LEMMA):
        _find_words(layout, texts, captions)
    sheet = "" if contents.exported else contents.sheet
    heading = next((layout.columns[index].heading for index in layout.places(ColumnRole.LEMMA)), "")
    if layout.block.sheet.lines and names_a_feature(heading):
        # "Pronoun" in the corner heads the labels below it, and not the words beside it.
        heading = ""
    pos = pos_in_title(heading) or pos_in_title(sheet)
    of_sheet = (sheet,) if kind_of(sheet) == LabelKind.CELL else ()
    labels: tuple[str, ...] = ()
    name = ""
    for own, caption in zip(texts, captions, strict=True):
        new = list(caption.labels)
        for each in own:
            if each.row is None or (each.row.line == caption.lemma_line and each.position[0]):
                continue
            label = _as_label(each.text) if each.row.size() < 3 or not each.position[0] else ""
            if named := pos_in_title(each.text):
                pos = named
            if label:
                new.append(label)
            if named or label:
                caption.used.add(each.row.line)
            elif caption.head.lemma not in each.text.lower() or not caption.head.lemma:
                name = each.text if len(each.text) < 60 and not role_of_heading(each.text) else name
        # Under "Indicative" and "Present", a lone "Past" replaces only the second.
        labels = (*labels[: max(len(labels) - len(new), 0)], *new)
        caption.labels, caption.name = (*of_sheet, *labels), name
        caption.head = caption.head._replace(pos=caption.head.pos or pos)
    return captions


def _as_label(title: str) -> str:
    """ "Present", in "Verbs: present" too."""
    parts = [title, *_BETWEEN.split(title)]
    return next((part for part in parts if kind_of(part) == LabelKind.CELL), "")


def _texts(layout: TableLayout, section: TableSection, outer: list[SheetRow]) -> list[_Text]:
    titles = (outer + section.titles)[-_TITLES:]
    texts = [
        _Text(normalize(text)[:_LONGEST], row, (len(titles) - number, index))
        for number, row in enumerate(titles)
        for index, text in islice(row.filled().items(), _TITLES)
        if layout.block.sheet.said(row) != RowRole.IGNORE
    ]
    if not layout.places(ColumnRole.LEMMA):
        corners = (
            (row, index) for row in section.header for index in layout.places(ColumnRole.TAGS)
        )
        texts += [_Text(normalize(r.at(i))[:_LONGEST], r, (0, i)) for r, i in corners if r.at(i)]
    return texts


def _find_words(
    layout: TableLayout, texts: Sequence[list[_Text]], captions: Sequence[Caption]
) -> None:
    """Gives each grid its word."""
    sheet, sections = layout.block.sheet, layout.block.sections
    places = layout.places(ColumnRole.CELL)
    forms = [_forms(section, places) for section in sections]
    for number in reversed(range(len(sections) - 1)):
        # A header may have the word, and subheadings below it the forms.
        if not sections[number].body and not sections[number + 1].header:
            forms[number] = forms[number + 1]
    named = _Text(sheet.contents.sheet, None, (-1, 0))
    positions: Counter[tuple[int, int]] = Counter()
    for own, some, caption in zip(texts, forms, captions, strict=True):
        if found := _resembling(own, some, layout):
            _describe(caption, *found, own, some)
            positions[found[0].position] += 1
    usual = next((position for position, _ in positions.most_common(1)), None)
    previous = Head("")
    for section, own, some, caption in zip(sections, texts, forms, captions, strict=True):
        words = {each.position: (each, word) for each in own if (word := _word_in(each, layout))}
        placed = words.get(usual) if usual else None
        last = next(reversed(words.values()), None)
        labelled = any(kind_of(each.text) for each in own if each.position[0] or not placed)
        if caption.head.lemma:
            pass
        elif placed and not is_lemma_of(previous.lemma, some):
            _describe(caption, *placed, own, some)
        elif previous.lemma and (is_lemma_of(previous.lemma, some) or (labelled and not last)):
            caption.head = previous
        elif last and not usual and _is_suppletive(*last, some, layout):
            _describe(caption, *last, own, some)
        elif not usual and (found := _resembling([named], some, layout)):
            _describe(caption, *found, [], some)
        elif some and section.body:
            caption.head = Head(some[0])
            if last and last[0].row and len(sections) > 1 and not usual:
                caption.head = Head(some[0], gloss=last[0].text.strip("‘’“”'\""))
                caption.lemma_line = last[0].row.line
            elif quoted := next((each for each in own if _QUOTED.fullmatch(each.text)), None):
                _describe(caption, quoted, some[0], own, some)
            cause = gettext("a grid with no lemma above it goes by its first form (--row).")
            sheet.contents.note(layout.block.first_line(), cause)
        previous = caption.head


def _forms(section: TableSection, places: Sequence[int]) -> list[str]:
    forms = (bare(row.at(index)) for row in section.body for index in places if row.at(index))
    return list(islice(filter(None, forms), _FORMS))


def _cohere(forms: Sequence[str]) -> bool:
    """Whether the forms have one stem, so that their lemma should resemble them too."""
    return bool(forms) and share(alike(forms[0], form) for form in forms[1:]) > 0.6


def _word_in(each: _Text, layout: TableLayout) -> str:
    """The first part of a title that could be a lemma, whatever the forms are."""
    if each.row and layout.block.sheet.said(each.row) in (RowRole.TITLE, RowRole.HEADER):
        return ""
    for part in _parts(each.text)[0]:
        words = [word for word in part.split() if not (pos_in_title(word) and word[0].isupper())]
        word = " ".join(words)
        if 0 < len(words) < 3 and not (
            is_heading(word) or pos_in_title(word) or _NO_GLOSS.search(word)
        ):
            return word
    return ""


def _is_suppletive(title: _Text, word: str, forms: Sequence[str], layout: TableLayout) -> bool:
    """Whether a title that is unlike its forms is their lemma all the same, as *ir* is of *voy*."""
    if not forms or title.row is None:
        return False
    if sum(bool(section.body) for section in layout.block.sections) > 1:
        return not _cohere(forms)
    if word[0].isupper() and forms[0][0].islower() and _cohere(forms):
        return False
    text = gettext(
        "“%(title)s” is not like the forms below it, such as “%(form)s”. What is it?",
        title=word,
        form=forms[0],
    )
    choices = {
        RowRole.WORD: gettext("Their lemma"),
        RowRole.TITLE if title.position[0] else RowRole.HEADER: gettext("Only a title"),
    }
    layout.block.sheet.ask(title.row, text, choices)
    return True


def _parts(text: str) -> tuple[list[str], list[str]]:
    """A title's parts between punctuation, and apart from them those in quotation marks."""
    quoted = _QUOTED.findall(text)
    return [part for part in _BETWEEN.split(_QUOTED.sub(",", text)) if part], quoted


def _resembling(
    texts: Sequence[_Text], forms: Sequence[str], layout: TableLayout
) -> tuple[_Text, str] | None:
    """The text that names the word, and the part of it that is the lemma."""
    found = []
    for each in sorted(texts, key=lambda each: each.position):
        said, (parts, quoted) = each.row and layout.block.sheet.said(each.row), _parts(each.text)
        if said == RowRole.WORD and parts:
            return each, _word_in(each, layout) or parts[0]
        if said != RowRole.TITLE and forms and not _gives_the_gloss(each):
            # An apostrophe may be a letter, so what looks quoted may be the lemma.
            whole = [each.text] if quoted and each.text in forms else []
            for word in whole or [word for part in parts for word in _words(part, forms)]:
                if is_lemma_of(word, forms):
                    score = fmean(likeness(word, form) for form in forms)
                    found.append((score + 2 * _AS_GOOD * (word.lower() in forms), each, word))
    best = max((score for score, _, _ in found), default=0)
    # A gloss may be a cognate, but it comes after the lemma, and is not itself among the forms.
    return next(((each, word) for score, each, word in found if score > best - _AS_GOOD), None)


def _gives_the_gloss(each: _Text) -> bool:
    """Whether it is in a title such as "Meaning | rose"."""
    if each.row is None or not each.position[0] or each.row.size() < 2:
        return False
    return role_of_heading(next(filter(None, each.row.fields))) == ColumnRole.GLOSS


def _words(part: str, forms: Sequence[str]) -> list[str]:
    """A part of a title as it is, or if it has more words than the forms, each run of that many."""
    words, length = (
        part.removesuffix(".").split(),
        int(median(form.count(" ") for form in forms)) + 1,
    )
    runs = (" ".join(words[start : start + length]) for start in range(len(words) - length + 1))
    found = [" ".join(words)] if len(words) <= length else list(runs)
    if len(words) > length + _WORDS_AROUND:
        found = [word for word in found if word.lower() in forms and not part.endswith(".")]
    return [word for word in found if not is_heading(word) or word.lower() in forms]


def _describe(
    caption: Caption, title: _Text, lemma: str, texts: Sequence[_Text], forms: Sequence[str]
) -> None:
    """Takes the lemma, and from the rest of its row the gloss, the gender and any labels."""
    parts, glosses = _parts(title.text.replace(lemma, f",{lemma},", 1))
    after = parts[parts.index(lemma) + 1 :] if lemma in parts else []
    for other in texts:
        keyed = _gives_the_gloss(other)
        beside = other.row is title.row and other.position > title.position
        if other.row and (beside or keyed or _QUOTED.fullmatch(other.text)) and other is not title:
            more, quoted = _parts(other.text)
            parts, after, glosses = parts + more, after + more, glosses + quoted
            caption.used.add(other.row.line)
    if sum(is_lemma_of(part, forms) for part in after) > 1:
        # These are principal parts, as in "amo, amare, amavi". A lone one may be a cognate gloss.
        after = [part for part in after if not is_lemma_of(part, forms)]
    head = Head(lemma.lower() if all(form.islower() for form in forms) else lemma)
    for part in (_LINKS.sub("", part) for part in parts if part != lemma):
        if kind_of(part) == LabelKind.CELL:
            caption.labels += (part,)
        elif kind_of(part) == LabelKind.GENDER and part.lower().rstrip(".") != "n":
            head = head._replace(features=parse_genders(part))
        elif pos_in_title(part) or kind_of(part) == LabelKind.POS:
            head = head._replace(pos=pos_in_title(part) or parse_pos(part)[0])
        elif part in after and not glosses and not is_heading(part) and not _NO_GLOSS.search(part):
            glosses = [part]
    caption.head = head._replace(gloss="; ".join(dict.fromkeys(glosses)))
    if title.row:
        caption.used.add(title.row.line)
        caption.lemma_line = title.row.line
