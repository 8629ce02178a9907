"""A lexeme's answers as training data: a `Table` of coded forms, by column number.

Column 0 is the citation form, and `Columns` numbers the cells from 1. If the locative is column 1,
`most` with that one answer has the forms `{0: "most", 1: "moście"}`. Of several variants only the
first is kept. An answer that is unsure, says "does not exist" or holds a letter of the wrong script
is left out.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from learner.model.description import Answer, Cell, Lexeme, PartOfSpeech
from learner.model.orthography import MAX_WORD_LENGTH
from learner.symbols.script import Script
from learner.symbols.spelling import look_alikes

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
    """Numbers the cells. `N;GEN;PL` and `ADJ;GEN;PL` share a column, and learn from each other."""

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
        sure = {
            column: answer.forms[0]
            for cell, column in columns.of.get(lexeme.pos, {}).items()
            if (answer := lexeme.answers.get(cell)) and _is_sure(answer)
        }
        usable = _without_slips(sure, lexeme.lemma, script)
        forms |= usable
        if not script.orthography.is_plain("\n".join(usable.values())):
            coded = {form: script.encode(form) for form in dict.fromkeys(usable.values())}
            forms |= {column: coded[form] for column, form in usable.items()}
    return Table(lexeme, forms)


def _is_sure(answer: Answer) -> bool:
    return not answer.unsure and bool(answer.forms) and 0 < len(answer.forms[0]) <= MAX_WORD_LENGTH


def _without_slips(forms: dict[int, str], lemma: str, script: Script) -> dict[int, str]:
    """Slips are rare, so all the forms are looked over at once before any is by itself."""
    if not look_alikes("".join(forms.values()), lemma, script.orthography):
        return forms
    return {
        c: form for c, form in forms.items() if not look_alikes(form, lemma, script.orthography)
    }
