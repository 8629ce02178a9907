"""What the table editor shows in each cell of a word: its answer or prediction, and why."""

from typing import Any

from django.utils.translation import gettext as _

from boas.builds.cores import Learned
from boas.builds.tables import table_of
from boas.elicitation.describing import orthography_of
from boas.elicitation.history.overruled import overruled
from boas.elicitation.models import Answer, Lexeme
from frontend.site.notices import missing_letters, spelling_warnings
from frontend.site.writing import visible
from frontend.words.offers import ABSENT, offer_of_cuts, offers_for
from learner.display.notation import rule_parts
from learner.model import description
from learner.prediction.predictor import Prediction

State = dict[str, Any]
OPEN = frozenset({"empty", "doubtful", "predicted"})


def state_names() -> dict[str, str]:
    return {
        "answered": _("answered"),
        "predicted": _("suggested"),
        "doubtful": _("doubtful"),
        "unsure": _("unsure"),
        "absent": _("does not exist"),
        "empty": _("not asked yet"),
    }


def editor_wording() -> dict[str, str]:
    """All the text that the editor's script writes."""
    return state_names() | {
        "saving": _("saving"),
        "saved": _("saved"),
        "failed": _("not saved"),
        "waiting": _("Not saved yet. It is kept on this device, and Boas keeps trying."),
        "refused": _("This cannot be saved: the word is gone, or you may no longer change it."),
        "signedOut": _("You are signed out. Reload the page and sign in: your typing is kept."),
        "discard": _("Discard it"),
        "changed": _("This cell was changed elsewhere while you were typing."),
        "changedByOther": _("Someone else changed this cell while you were typing."),
        "noteChanged": _("This note was changed elsewhere while you were typing."),
        "theirs": _("Keep what {name} wrote"),
        "keepSaved": _("Keep what is saved"),
        "mine": _("Keep mine"),
        "both": _("Keep both"),
        "retry": _("Try again"),
        "save": _("Save it"),
        "elsewhere": _("Also entered on this device, and not saved yet:"),
        "recheck": _("This suggestion has just changed. Read it, then accept or correct it."),
        "addLetter": _("Add “{letter}” to the alphabet"),
        "right": _("It is right"),
        "next": _("Next"),
        "note": _("Note"),
        "rules": _("Spelling rules:"),
        "count": _("{done} of {total} checked"),
    }


def cell_states(lexeme: Lexeme, core: Learned | None, reader: str) -> dict[int, State]:
    """By cell id."""
    orthography = orthography_of(lexeme.language)
    notes = dict(lexeme.notes.values_list("cell", "text"))
    changed = {one.cell: one for one in reversed(overruled(lexeme.language, reader, lexeme))}
    states = {}
    for row in table_of(lexeme, core):
        cell = row.cell
        state: State = {"state": "empty", "text": "", "note": "", "version": 0, "warnings": []}
        if answer := row.answer:
            warnings = spelling_warnings(answer.forms, lexeme.lemma, orthography)
            state |= _answered(answer) | {"warnings": warnings}
            letters = missing_letters(answer.forms, lexeme.lemma, orthography)
            state["letters"] = [{"text": letter, "face": visible(letter)} for letter in letters]
            state["offers"] = offers_for(answer.forms, lexeme.lemma, orthography)
            if not state["offers"] and answer.source == description.AnswerSource.TYPED:
                state["offers"] = offer_of_cuts(answer.forms, lexeme.lemma, orthography)
        elif row.ruled_out:
            state |= {"state": "absent", "text": ABSENT, "reason": _("The grammar rules this out.")}
        elif row.prediction and row.prediction.form:
            state |= _predicted(row.prediction, lexeme.lemma)
        state["note"] = state["note"] or notes.get(cell.pk, "")
        if change := changed.get(cell.value):
            names = {"name": isolated(change.by), "old": isolated(change.old)}
            state["warnings"].append(_("%(name)s changed this. You had written: %(old)s") % names)
        states[cell.pk] = state
    return states


def text_of(answer: Answer | None) -> str:
    """An answer as its field holds it: a variant on each line."""
    return ("\n".join(answer.forms) or ABSENT) if answer else ""


def _answered(answer: Answer) -> State:
    ways = {
        "typed": _("Typed by %(author)s."),
        "accepted": _("Suggested by Boas, and accepted by %(author)s."),
        "imported": _("Imported by %(author)s."),
    }
    reasons = [ways[answer.source] % {"author": isolated(answer.author)}] if answer.author else []
    if cut := " / ".join("-".join(morph or "Ø" for morph in each) for each in answer.morphs):
        reasons.append(_("It divides as %(parts)s.") % {"parts": isolated(cut)})
    return {
        "state": "unsure" if answer.unsure else "answered" if answer.forms else "absent",
        "text": text_of(answer),
        "note": answer.note,
        "version": answer.version,
        "reason": " ".join(reasons),
    }


def _predicted(prediction: Prediction, lemma: str) -> State:
    reason = _("Boas suggests this.") if prediction.confident else _("Boas is guessing.")
    if prediction.like == lemma:
        reason += " " + _("It follows the word’s other forms.")
    elif prediction.like:
        reason += " " + _("It goes like %(word)s.") % {"word": isolated(prediction.like)}
    return {
        "state": "predicted" if prediction.confident else "doubtful",
        "text": prediction.form,
        "reason": reason,
        "rules": [" ".join(map(isolated, rule_parts(rule))) for rule in prediction.rules],
    }


def isolated(text: str) -> str:
    """Text that keeps its own direction inside a sentence."""
    return f"\u2068{text}\u2069"
