"""Operations on the answers in a word's table."""

from collections.abc import Iterable, Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.accounts.permissions import Action
from boas.elicitation.cleaning import clean_forms, clean_morphs, clean_text
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Conflict, Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.journal import Journal
from boas.elicitation.models import Answer, Cell, Lexeme, Note
from learner.description import Source

_ANSWERED = gettext_noop("%(word)s (%(cell)s): answered %(new)s")
_CORRECTED = gettext_noop("%(word)s (%(cell)s): changed %(old)s to %(new)s")
_MARKED = gettext_noop("%(word)s (%(cell)s): changed the note or the “unsure” mark of %(new)s")
_CUT = gettext_noop("%(word)s (%(cell)s): changed how %(new)s is cut into parts")
_CLEARED = gettext_noop("%(word)s (%(cell)s): removed %(old)s")


def set_answer(
    lexeme: Lexeme,
    cell: Cell,
    user: Author,
    forms: Iterable[str],
    *,
    source: Source = Source.TYPED,
    unsure: bool = False,
    note: str | None = None,
    morphs: Sequence[Sequence[str]] | None = None,
    version: int | None = None,
) -> Answer:
    """Say what a cell holds; no forms means "does not exist". `note=None` keeps the note.

    `version` is that of the answer the person saw, or 0 for none. If the cell has since become
    something else than both that and this, `Conflict` is raised. So a save can safely be repeated.

    `morphs` cuts forms, as in `[["tama", "ni"]]`. Without it, a form that stays keeps its cuts.
    """
    orthography = orthography_of(lexeme.language)
    cleaned = clean_forms(forms, orthography)
    if any(orthography.unify("".join(each)) not in cleaned for each in morphs or ()):
        raise Refusal(_("The parts must spell the form, letter for letter."))
    with recording(lexeme.language, user, _ANSWERED, right=Action.ANSWER) as journal:
        answer = _current(lexeme, cell)
        waiting = Note.objects.filter(lexeme=lexeme, cell=cell).first()
        noted = (answer.note if answer else "") or str(waiting or "")
        note = noted if note is None else clean_text(note)
        kept = answer.morphs if answer else []
        cut = clean_morphs(kept if morphs is None else morphs, cleaned, orthography)
        if answer and (answer.forms, answer.unsure, noted, kept) == (cleaned, unsure, note, cut):
            return answer
        _check_version(answer, version)
        if waiting:
            journal.delete(waiting)
        said = {"forms": cleaned, "morphs": cut, "source": source.value, "author": journal.author}
        old = str(answer or "")
        if answer is None:
            answer = journal.create(
                Answer(lexeme=lexeme, cell=cell, unsure=unsure, note=note, **said)
            )
        elif answer.forms == cleaned:
            journal.summary = _MARKED if cut == kept else _CUT
            journal.update(answer, unsure=unsure, note=note, morphs=cut)
        else:
            journal.summary = _CORRECTED
            _note_whose(journal, answer)
            journal.update(answer, unsure=unsure, note=note, **said)
        journal.about(lexeme, cell=cell.tags, old=old, new=str(answer))
    return answer


def add_variant(lexeme: Lexeme, cell: Cell, user: Author, form: str, beside: str = "") -> None:
    """Put a form that was found in a sentence after those that the cell has.

    `beside` is a prediction that is right too, for a cell that has no answer yet.
    """
    answer = _current(lexeme, cell)
    if answer is None:
        set_answer(lexeme, cell, user, [beside, form] if beside else [form], source=Source.ACCEPTED)
    elif answer.forms:
        forms, source = [*answer.forms, form], Source(answer.source)
        set_answer(lexeme, cell, user, forms, source=source, unsure=answer.unsure)
    else:
        raise Refusal(_("Someone said that this form does not exist. Change that in its table."))


def clear_answer(lexeme: Lexeme, cell: Cell, user: Author, *, version: int | None = None) -> None:
    """Make a cell not asked again."""
    with recording(lexeme.language, user, _CLEARED, right=Action.ANSWER) as journal:
        if answer := _current(lexeme, cell):
            _check_version(answer, version)
            journal.about(lexeme, cell=cell.tags, old=str(answer))
            _note_whose(journal, answer)
            journal.delete(answer)


def set_note(lexeme: Lexeme, cell: Cell, user: Author, text: str) -> None:
    """Leave a note on a cell without answering it. No text takes the note away."""
    text, summary = clean_text(text), gettext_noop("%(word)s (%(cell)s): changed the note")
    with recording(lexeme.language, user, summary, describes=False, right=Action.ANSWER) as journal:
        _check_cell(lexeme, cell)
        note = Note.objects.filter(lexeme=lexeme, cell=cell).first()
        if note and text:
            journal.update(note, text=text)
        elif note:
            journal.delete(note)
        elif text:
            journal.create(Note(lexeme=lexeme, cell=cell, text=text))
        journal.about(lexeme, cell=cell.tags)


def accept_predictions(lexeme: Lexeme, user: Author, forms: Mapping[int, str]) -> int:
    """Confirm the predictions that a person saw, by cell id. Answered cells are left alone."""
    summary = gettext_noop("%(word)s: accepted the suggested forms (%(count)s)")
    orthography = orthography_of(lexeme.language)
    with recording(lexeme.language, user, summary, right=Action.ANSWER) as journal:
        _check_exists(lexeme)
        open_cells = Cell.objects.filter(pos=lexeme.pos_id).exclude(answers__lexeme=lexeme)
        accepted = [
            Answer(
                lexeme=lexeme,
                cell=cell,
                forms=clean_forms([forms[cell.pk]], orthography),
                source=Source.ACCEPTED.value,
                author=journal.author,
            )
            for cell in open_cells
            if cell.pk in forms
        ]
        journal.create_many(accepted)
        journal.about(lexeme, count=len(accepted))
    return len(accepted)


def _note_whose(journal: Journal, replaced: Answer) -> None:
    """For `overruled`, which tells a person that their own form has been changed."""
    if replaced.author not in ("", journal.author) and replaced.source != Source.IMPORTED:
        journal.details["overruled"] = replaced.author


def _current(lexeme: Lexeme, cell: Cell) -> Answer | None:
    _check_cell(lexeme, cell)
    return Answer.objects.filter(lexeme=lexeme, cell=cell).first()


def _check_cell(lexeme: Lexeme, cell: Cell) -> None:
    if not Cell.objects.filter(pk=cell.pk, pos__lexemes=lexeme).exists():
        raise Refusal(_("That cell is not in this word’s table."))


def _check_exists(lexeme: Lexeme) -> None:
    if not Lexeme.objects.filter(pk=lexeme.pk).exists():
        raise Refusal(_("This word has been deleted."))


def _check_version(answer: Answer | None, version: int | None) -> None:
    if version is not None and version != (answer.version if answer else 0):
        raise Conflict(_("Someone else changed this cell while you were typing."), answer)
