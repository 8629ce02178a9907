"""Operations on the answers in a word's table."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation.actions import Action
from boas.elicitation.cleaning import clean_forms, clean_morphs, clean_text, parse_forms
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Conflict, NoteConflict, Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.history.journal import Journal
from boas.elicitation.models import Answer, Cell, Lexeme, Note
from learner.model.description import AnswerSource
from learner.model.orthography import normalize

_ANSWERED = gettext_noop("%(word)s (%(cell)s): answered %(new)s")
_CORRECTED = gettext_noop("%(word)s (%(cell)s): changed %(old)s to %(new)s")
_DOUBTED = gettext_noop("%(word)s (%(cell)s): marked %(new)s as unsure")
_CONFIRMED = gettext_noop("%(word)s (%(cell)s): took the “unsure” mark off %(new)s")
_NOTED = gettext_noop("%(word)s (%(cell)s): wrote the note “%(new_note)s”")
_RENOTED = gettext_noop("%(word)s (%(cell)s): changed the note “%(old_note)s” to “%(new_note)s”")
_UNNOTED = gettext_noop("%(word)s (%(cell)s): removed the note “%(old_note)s”")
_ANSWERED_AND_NOTED = gettext_noop(
    "%(word)s (%(cell)s): answered %(new)s, with the note “%(new_note)s”"
)
_CHANGED_WITH_NOTE = gettext_noop(
    "%(word)s (%(cell)s): changed %(old)s with the note “%(old_note)s” "
    "to %(new)s with the note “%(new_note)s”"
)
_CUT = gettext_noop("%(word)s (%(cell)s): changed how %(new)s is cut into parts")
_CLEARED = gettext_noop("%(word)s (%(cell)s): removed %(old)s")
_CLEARED_WITH_NOTE = gettext_noop(
    "%(word)s (%(cell)s): removed %(old)s and the note “%(old_note)s”"
)
# Entries that earlier releases stored are still shown, so their wording needs translating.
gettext_noop("%(word)s (%(cell)s): changed the note or the “unsure” mark of %(new)s")
gettext_noop("%(word)s (%(cell)s): changed the note")


class SeenAnswer(NamedTuple):
    """An answer as it stood in a person's field: a form on each line, and no text for none."""

    text: str
    unsure: bool = False


def set_answer(
    lexeme: Lexeme,
    cell: Cell,
    user: Author,
    forms: Iterable[str],
    *,
    source: AnswerSource = AnswerSource.TYPED,
    unsure: bool = False,
    note: str | None = None,
    morphs: Sequence[Sequence[str]] | None = None,
    version: int | None = None,
    seen: Collection[SeenAnswer] | None = None,
) -> Answer:
    """Say what a cell holds; no forms means "does not exist". `note=None` keeps the note.

    `version` is that of the answer the person saw, or 0 for none. If the cell has since become
    something else than both that and this, `Conflict` is raised. So a save can safely be repeated.
    `seen` does the same by content, so that someone's note in between is no conflict.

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
        _check_unchanged(lexeme, answer, version, seen)
        if waiting:
            journal.delete(waiting)
        said = {"forms": cleaned, "morphs": cut, "source": source.value, "author": journal.author}
        old = str(answer or "")
        journal.summary = _summary(answer, cleaned, unsure, cut, noted, note)
        if answer is None:
            answer = journal.create(
                Answer(lexeme=lexeme, cell=cell, unsure=unsure, note=note, **said)
            )
        elif answer.forms == cleaned:
            journal.update(answer, unsure=unsure, note=note, morphs=cut)
        else:
            _note_whose(journal, answer)
            journal.update(answer, unsure=unsure, note=note, **said)
        journal.about(lexeme, cell=cell.tags, old=old, new=str(answer))
        if note != noted:
            journal.details |= {"old_note": noted, "new_note": note}
    return answer


def add_variant(lexeme: Lexeme, cell: Cell, user: Author, form: str, beside: str = "") -> None:
    """Put a form that was found in a sentence after those that the cell has.

    `beside` is a prediction that is right too, for a cell that has no answer yet.
    """
    answer = _current(lexeme, cell)
    if answer is None:
        set_answer(
            lexeme, cell, user, [beside, form] if beside else [form], source=AnswerSource.ACCEPTED
        )
    elif answer.forms:
        forms, source = [*answer.forms, form], AnswerSource(answer.source)
        set_answer(lexeme, cell, user, forms, source=source, unsure=answer.unsure)
    else:
        raise Refusal(_("Someone said that this form does not exist. Change that in its table."))


def clear_answer(
    lexeme: Lexeme,
    cell: Cell,
    user: Author,
    *,
    keep_note: bool = False,
    version: int | None = None,
    seen: Collection[SeenAnswer] | None = None,
) -> None:
    """Make a cell not asked again. `version` and `seen` are as in `set_answer`."""
    with recording(lexeme.language, user, _CLEARED, right=Action.ANSWER) as journal:
        if answer := _current(lexeme, cell):
            _check_unchanged(lexeme, answer, version, seen)
            journal.about(lexeme, cell=cell.tags, old=str(answer))
            _note_whose(journal, answer)
            journal.delete(answer)
            if answer.note and keep_note:
                journal.delete(Note.objects.filter(lexeme=lexeme, cell=cell))
                journal.create(Note(lexeme=lexeme, cell=cell, text=answer.note))
            elif answer.note:
                journal.summary, journal.details["old_note"] = _CLEARED_WITH_NOTE, answer.note


def set_note(
    lexeme: Lexeme, cell: Cell, user: Author, text: str, *, seen: Collection[str] | None = None
) -> None:
    """Change a cell's note, and leave its answer, or its lack of one. No text takes the note away.

    `seen` holds the notes that the person knowingly replaces. Any other raises `NoteConflict`.
    """
    text = clean_text(text)
    with recording(lexeme.language, user, _NOTED, describes=False, right=Action.ANSWER) as journal:
        answer = _current(lexeme, cell)
        note = Note.objects.filter(lexeme=lexeme, cell=cell).first()
        old = (answer.note if answer else "") or str(note or "")
        if old == text:
            return
        if seen is not None and old not in [*seen, *map(normalize, seen)]:
            raise NoteConflict(_("This note was changed elsewhere while you were typing."), old)
        if answer:
            # This raises the revision, so that the answer's new version is one of its own.
            set_answer(lexeme, cell, user, answer.forms, unsure=answer.unsure, note=text)
        elif note and text:
            journal.update(note, text=text)
        elif note:
            journal.delete(note)
        else:
            journal.create(Note(lexeme=lexeme, cell=cell, text=text))
        journal.summary = _note_summary(old, text)
        journal.about(lexeme, cell=cell.tags, old_note=old, new_note=text)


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
                source=AnswerSource.ACCEPTED.value,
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
    if replaced.author not in ("", journal.author) and replaced.source != AnswerSource.IMPORTED:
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


def _check_unchanged(
    lexeme: Lexeme, answer: Answer | None, version: int | None, seen: Collection[SeenAnswer] | None
) -> None:
    if (version is None and seen is None) or version == (answer.version if answer else 0):
        return
    if not any(_is_same(lexeme, answer, each) for each in seen or ()):
        raise Conflict(_("Someone else changed this cell while you were typing."), answer)


def _is_same(lexeme: Lexeme, answer: Answer | None, seen: SeenAnswer) -> bool:
    """What was seen came from the server, or was typed just before and has been tidied since."""
    forms = parse_lines(seen.text)
    if answer is None:
        return forms is None
    unify = orthography_of(lexeme.language).unify
    tidied = None if forms is None else list(dict.fromkeys(map(unify, forms)))
    return seen.unsure == answer.unsure and answer.forms in (seen.text.splitlines() or None, tidied)


def parse_lines(text: str) -> tuple[str, ...] | None:
    """The forms in a cell's field, as `parse_forms` gives them. Each line is a variant."""
    return parse_forms(" / ".join(text.splitlines()))


def _summary(
    old: Answer | None,
    forms: list[str],
    unsure: bool,
    morphs: list[list[str]],
    old_note: str,
    note: str,
) -> str:
    """How the history words a change to an answer. It always quotes a note that changed."""
    if old is None:
        if note == old_note:
            return _ANSWERED
        return _CHANGED_WITH_NOTE if old_note else _ANSWERED_AND_NOTED
    if note != old_note:
        only_note = (old.forms, old.unsure, old.morphs) == (forms, unsure, morphs)
        return _note_summary(old_note, note) if only_note else _CHANGED_WITH_NOTE
    if old.forms != forms:
        return _CORRECTED
    if old.morphs != morphs:
        return _CUT
    return _DOUBTED if unsure else _CONFIRMED


def _note_summary(old: str, new: str) -> str:
    return _RENOTED if old and new else _NOTED if new else _UNNOTED
