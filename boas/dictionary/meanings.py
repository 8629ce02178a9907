"""Saying which cells an affix marks, and turning the forms that have it into answers."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.accounts.permissions import Action
from boas.dictionary.models import Affix, Meaning, Occurrence, Rejection
from boas.elicitation.answers import add_variant
from boas.elicitation.cleaning import MAX_VARIANTS
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.models import Answer, Cell, Language, Lexeme

Key = tuple[int, str]
"""A lexeme's id, and a form."""

_MARKS = gettext_noop("Said that %(affix)s makes the form “%(cell)s”")
_MARKS_NONE = gettext_noop("Said that %(affix)s makes no form of the table")
_FORGOTTEN = gettext_noop("Took back what was said about %(affix)s")
_JUDGED = gettext_noop(
    "Checked forms with %(affix)s for “%(cell)s” (right: %(right)s, wrong: %(wrong)s)"
)


@dataclass(frozen=True)
class OfferedForm:
    """A form that may belong in a cell, with the sentences that have it."""

    lexeme: Lexeme
    form: str
    occurrences: list[Occurrence]
    answer: Answer | None
    """What the cell holds already. Confirming the form makes it one more variant."""

    @property
    def key(self) -> Key:
        return self.lexeme.pk, self.form


def meanings_of(affix: Affix) -> QuerySet[Meaning]:
    return Meaning.objects.filter(pos=affix.pos, affix=affix.text).select_related("cell")


def unexplained(affixes: QuerySet[Affix]) -> QuerySet[Affix]:
    said = Meaning.objects.filter(pos=OuterRef("pos"), affix=OuterRef("text"))
    return affixes.exclude(Exists(said))


def mark(language: Language, user: Author, affix: Affix, cell: Cell | None) -> None:
    """Add a cell to those that the affix marks, or with None say that it marks none."""
    with recording(
        language,
        user,
        _MARKS if cell else _MARKS_NONE,
        describes=False,
        right=Action.ANSWER,
        affix=affix.text,
        cell=cell.tags if cell else "",
    ) as journal:
        _check(language, affix, cell)
        said = meanings_of(affix)
        journal.delete(said.filter(cell__isnull=cell is not None))
        if not said.filter(cell=cell).exists():
            journal.create(Meaning(pos_id=affix.pos, affix=affix.text, cell=cell))


def unmark(language: Language, user: Author, affix: Affix, cell: Cell | None) -> None:
    """Take back what `mark` said. The forms that were confirmed stay answers."""
    with recording(
        language, user, _FORGOTTEN, describes=False, right=Action.ANSWER, affix=affix.text
    ) as journal:
        journal.delete(meanings_of(affix).filter(cell=cell))


def known_cells(affix: Affix) -> Counter[int]:
    """For each cell's id, how many of the forms with this affix are its answers already."""
    found = {(each.lexeme, each.form) for each in affix.occurrences}
    answers = Answer.objects.filter(lexeme__in={lexeme for lexeme, _ in found})
    return Counter(
        cell
        for lexeme, cell, forms in answers.values_list("lexeme", "cell", "forms")
        if any((lexeme, form) in found for form in forms)
    )


def offers(affix: Affix, cell: Cell) -> list[OfferedForm]:
    """The forms with the affix about which nobody has said whether they belong in the cell."""
    found: dict[Key, list[Occurrence]] = defaultdict(list)
    for each in affix.occurrences:
        found[each.lexeme, each.form].append(each)
    lexemes = Lexeme.objects.filter(pos=cell.pos_id).in_bulk({lexeme for lexeme, _ in found})
    answers = {answer.lexeme_id: answer for answer in cell.answers.filter(lexeme__in=lexemes)}
    rejected = set(cell.rejections.values_list("lexeme", "form"))
    return [
        OfferedForm(lexemes[pk], form, occurrences, answers.get(pk))
        for (pk, form), occurrences in found.items()
        # A word may have been deleted or respelled since the search.
        if pk in lexemes and lexemes[pk].lemma == occurrences[0].lemma
        if (pk, form) not in rejected and _has_room(answers.get(pk), form)
    ]


def judge(
    language: Language, user: Author, affix: Affix, cell: Cell, verdicts: Mapping[Key, bool]
) -> tuple[int, int]:
    """Make answers of the right forms and set the wrong aside, as one entry of the history.

    A form that is no longer on offer is passed over, so a call can safely be repeated. Gives how
    many were right, and how many wrong.
    """
    with recording(
        language,
        user,
        _JUDGED,
        describes=False,
        right=Action.ANSWER,
        affix=affix.text,
        cell=cell.tags,
    ) as journal:
        _check(language, affix, cell)
        judged = [offer for offer in offers(affix, cell) if offer.key in verdicts]
        right = [offer for offer in judged if verdicts[offer.key]]
        wrong = [offer for offer in judged if not verdicts[offer.key]]
        for offer in right:
            add_variant(offer.lexeme, cell, user, offer.form)
        journal.create_many([Rejection(lexeme=o.lexeme, cell=cell, form=o.form) for o in wrong])
        journal.details |= {"right": len(right), "wrong": len(wrong)}
    return len(right), len(wrong)


def _has_room(answer: Answer | None, form: str) -> bool:
    """A person's "does not exist" is not questioned."""
    return answer is None or (0 < len(answer.forms) < MAX_VARIANTS and form not in answer.forms)


def _check(language: Language, affix: Affix, cell: Cell | None) -> None:
    parts = language.parts_of_speech.filter(pk=affix.pos)
    if not (parts.filter(cells=cell) if cell else parts).exists():
        raise Refusal(_("That cell is not in this word’s table."))
