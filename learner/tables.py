"""A lexeme's answers as evidence: coded, one form a cell, and without the doubtful ones."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from learner.description import Answer, Cell, Lexeme, PartOfSpeech
from learner.orthography import MAX_WORD_LENGTH
from learner.script import Script
from learner.spelling import look_alikes

CITATION = 0
"""The column of the citation form, which analogy treats as one more cell."""


@dataclass(frozen=True, slots=True)
class Table:
    """The forms that are known for one lexeme, by column."""

    lexeme: Lexeme
    forms: Mapping[int, str]

    @property
    def citation(self) -> str:
        return self.forms[CITATION]


class Columns:
    """Numbers the cells. `N;GEN;PL` and `ADJ;GEN;PL` share a column, and so learn from each other."""

    def __init__(self, parts_of_speech: Iterable[PartOfSpeech]) -> None:
        numbers: dict[frozenset[str] | None, int] = {None: CITATION}
        self.of: dict[str, dict[Cell, int]] = {}
        """For each part of speech, its cells in order, each with its column."""
        for pos in parts_of_speech:
            columns = self.of.setdefault(pos.tag, {})
            cells = set(pos.cells)
            for cell in pos.cells:
                # A part of speech that has both `N;SG` and plain `SG` keeps them apart.
                values = cell - {pos.tag}
                key = cell if values in cells else values
                columns[cell] = numbers.setdefault(key, len(numbers))
        self.tags = [tags or frozenset() for tags in numbers]

    def unanswered(self, lexeme: Lexeme) -> list[int]:
        cells = self.of.get(lexeme.pos, {})
        return [column for cell, column in cells.items() if cell not in lexeme.answers]

    def __len__(self) -> int:
        return len(self.tags)


def table_of(lexeme: Lexeme, columns: Columns, script: Script) -> Table:
    forms = {CITATION: script.encode(lexeme.lemma)}
    if lexeme.answers:
        for cell, column in columns.of.get(lexeme.pos, {}).items():
            answer = lexeme.answers.get(cell)
            if answer and is_evidence(answer, lexeme.lemma, script):
                forms[column] = script.encode(answer.forms[0])
    return Table(lexeme, forms)


def is_evidence(answer: Answer, lemma: str, script: Script) -> bool:
    """Whether an answer may support a rule or serve as a model."""
    if answer.unsure or not answer.forms or not 0 < len(answer.forms[0]) <= MAX_WORD_LENGTH:
        return False
    return not look_alikes(answer.forms[0], lemma, script.orthography)
