"""A word's table, as the editor and the API give it: each cell's answer, or else its prediction."""

from dataclasses import dataclass

from boas.builds.cores import Learned
from boas.elicitation.describing import excerpt
from boas.elicitation.models import Answer, Cell, Lexeme
from learner.prediction.predictor import Prediction


@dataclass(frozen=True)
class CellRow:
    cell: Cell
    answer: Answer | None
    prediction: Prediction | None
    ruled_out: bool
    """It has no answer, and a constraint says that it has no form."""


def table_of(lexeme: Lexeme, core: Learned | None) -> list[CellRow]:
    """Predictions follow the word's current answers and constraints, however old the core is."""
    answers = {answer.cell_id: answer for answer in lexeme.answers.all()}
    said, possible, predictions = excerpt([lexeme]), set(), {}
    for word in said.lexemes:  # None, if it has just been deleted.
        absent = {cell for cell, answer in word.answers.items() if not answer.forms}
        possible = set(said.parts_of_speech[0].cells) - absent
        predictions = core.predictor.table(word) if core else {}
    rows = []
    for cell in Cell.objects.filter(pos=lexeme.pos_id):
        answer = answers.get(cell.pk)
        is_open = answer is None and cell.value in possible
        prediction = predictions.get(cell.value) if is_open else None
        rows.append(CellRow(cell, answer, prediction, ruled_out=answer is None and not is_open))
    return rows
