"""The order in which the table editor asks for the cells of a large table that is new to Boas."""

from collections.abc import Sequence

from django.db.models import Count

from boas.elicitation.models import Answer, Cell, Lexeme
from learner.prediction.question_order import revealing_order

# A table no larger than this is typed sooner from top to bottom.
_SMALL = 16


def question_order(word: Lexeme, cells: Sequence[Cell]) -> list[int]:
    """Cell ids, the most revealing first. None if another word has shown Boas half the table."""
    if len(cells) <= _SMALL:
        return []
    others = Answer.objects.filter(lexeme__pos=word.pos_id).exclude(lexeme=word).values("lexeme")
    if others.annotate(size=Count("pk")).filter(size__gt=len(cells) // 2).exists():
        return []
    ids = {cell.value: cell.pk for cell in cells}
    return [ids[cell] for cell in revealing_order(list(ids))]
