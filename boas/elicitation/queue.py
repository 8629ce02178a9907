"""Which words and cells are most worth a speaker's time. No database."""

from collections.abc import Sequence
from dataclasses import dataclass

from learner.model.description import Cell, Description, Lexeme
from learner.prediction.predictor import Prediction, Predictor

# Predicting a cell takes about half a millisecond, so only a random handful of words is weighed:
# about this many cells' worth, and between these numbers of words.
_CELLS_WEIGHED = 400
_FEWEST_WORDS, _MOST_WORDS = 10, 30
_CELLS_SHOWN = 3


@dataclass(frozen=True)
class Doubt:
    lexeme: Lexeme
    share: float
    """The share of its table that Boas expects to get wrong."""
    cells: tuple[tuple[Cell, Prediction | None], ...]
    """Its most doubtful cells, the worst first."""


def pool_size(cells: int) -> int:
    """How many words to draw, where the largest table has this many cells."""
    return max(_FEWEST_WORDS, min(_MOST_WORDS, _CELLS_WEIGHED // max(1, cells)))


def by_doubt(predictor: Predictor, pool: Description) -> list[Doubt]:
    """The words that have an unanswered cell, the most doubtful first."""
    cells = {pos.tag: pos.cells for pos in pool.parts_of_speech}
    doubts = [_doubt(predictor, lexeme, cells[lexeme.pos]) for lexeme in pool.lexemes]
    return sorted((doubt for doubt in doubts if doubt.cells), key=lambda doubt: -doubt.share)


def _doubt(predictor: Predictor, lexeme: Lexeme, cells: Sequence[Cell]) -> Doubt:
    table = predictor.table(lexeme)
    probabilities = {
        cell: table[cell].confidence if cell in table else 0.0
        for cell in cells
        if cell not in lexeme.answers
    }
    worst = sorted(probabilities, key=probabilities.__getitem__)[:_CELLS_SHOWN]
    share = sum(1 - probability for probability in probabilities.values()) / max(1, len(cells))
    return Doubt(lexeme, share, tuple((cell, table.get(cell)) for cell in worst))
