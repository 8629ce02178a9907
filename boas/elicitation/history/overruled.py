"""The forms that one person gave and another has since changed."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from boas.elicitation.models import Answer, Language, Lexeme
from learner.model.description import Cell

# Long enough to outlast a field trip. After it the history alone has the old form.
REMEMBERED = timedelta(days=30)
_MOST = 200


@dataclass(frozen=True)
class Overruled:
    word: int
    cell: Cell
    old: str
    by: str


def overruled(language: Language, author: str, word: Lexeme | None = None) -> list[Overruled]:
    """The latest first. One whose cell has been changed again is settled, and left out."""
    changes = language.changes.filter(word=word.pk) if word else language.changes.all()
    recent = changes.filter(
        time__gte=timezone.now() - REMEMBERED, details__overruled=author, undoes=None
    )
    rows = list(recent.values_list("word", "details", "author")[:_MOST])
    answers = Answer.objects.filter(lexeme__in={row[0] for row in rows}).select_related("cell")
    now = {(answer.lexeme_id, answer.cell.value): str(answer) for answer in answers}
    return [
        Overruled(lexeme, cell, details["old"], by)
        for lexeme, details, by in rows
        for cell in [Cell.parse(details["cell"])]
        if lexeme and now.get((lexeme, cell)) == details.get("new")
    ]
