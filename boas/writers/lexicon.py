"""What the data writers write: the answers, with predictions kept apart from them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from analyzers.translation import gettext
from learner.model.description import Answer, Cell, Description, Grouping, Lexeme, analysis_tags
from learner.model.grammar import Grammar, Why

Forms = tuple[str, ...]
Predictions = Mapping[str, Mapping[Cell, Forms]]
"""By lexeme id, for unanswered cells only."""

ABSENT = "—"
_FORMULA = re.compile(r"[=+@-].")


class CellForms(NamedTuple):
    lexeme: Lexeme
    cell: Cell
    forms: Forms
    predicted: bool

    @property
    def tags(self) -> tuple[str, ...]:
        return analysis_tags(self.lexeme.pos, self.lexeme.features, self.cell)


@dataclass
class ExportedLexicon:
    description: Description
    predictions: Predictions = field(default_factory=dict)
    notice: str = ""
    """The licence and the credit."""
    iso_code: str = ""
    stem: str = "lexicon"
    """The file's name without its ending."""
    notes: list[str] = field(default_factory=list)
    """Writers add what their format cannot hold."""

    def items(self) -> Iterator[CellForms]:
        """Each lexeme's answers, then its predictions. No format has a row for no tags at all."""
        for lexeme in self.description.lexemes:
            tables = (answered(lexeme), self.predictions.get(lexeme.id, {}))
            for predicted, table in enumerate(tables):
                for cell, forms in table.items():
                    if cell:
                        yield CellForms(lexeme, cell, forms, bool(predicted))

    def paradigm_names(self) -> dict[str, str]:
        return {grouping.id: grouping.name for grouping in self.description.groupings}

    def lose(self, count: int, what: str) -> None:
        if count:
            self.notes.append(f"{what}: {count:,}.")

    def warn_of_formulas(self, fields: Iterable[object]) -> None:
        """For the text formats, which cannot mark a field as text without changing it."""
        formula = next((text for text in map(str, fields) if _FORMULA.match(text)), None)
        if formula is not None:
            self.notes.append(
                gettext(
                    "A spreadsheet would run “%(text)s” and any such field as a formula. Import "
                    "the columns as text, or download the Excel workbook.",
                    text=formula[:40],
                )
            )

    def lose_doubts(self) -> None:
        answers = (a for lexeme in self.description.lexemes for a in lexeme.answers.values())
        self.lose(sum(a.unsure for a in answers), gettext("Unsure answers written like any other"))

    def lose_all_but_forms(self) -> None:
        """For the formats that hold only lemma, tags and form."""
        lexemes = self.description.lexemes
        written = {item.lexeme.id for item in self.items()}
        distinct = {(x.lemma, x.pos, frozenset(x.features)) for x in lexemes if x.id in written}
        self.lose(len(lexemes) - len(written), gettext("Words left out for having no tagged form"))
        self.lose(
            len(written) - len(distinct), gettext("Homonyms that this format cannot tell apart")
        )
        self.lose(sum(bool(x.gloss) for x in lexemes), gettext("Glosses left out"))
        self.lose(len(self.description.groupings), gettext("Paradigm names left out"))
        self.lose_doubts()


def answered(lexeme: Lexeme) -> dict[Cell, Forms]:
    return {cell: answer.forms for cell, answer in lexeme.answers.items()}


def predictions_of(description: Description, grammar: Grammar) -> Predictions:
    """The grammar's forms where there is no answer. A word respelled since then has none."""
    cells = {part.tag: part.cells for part in description.parts_of_speech}
    predictions = {}
    for lexeme in description.lexemes:
        paradigm, entry = grammar.by_id.get(lexeme.id, (None, None))
        if paradigm and entry and entry.lemma == lexeme.lemma:
            predictions[lexeme.id] = {
                cell: forms
                for cell in cells.get(lexeme.pos, ())
                if cell not in lexeme.answers and (forms := paradigm.forms(entry, cell))
            }
    return predictions


def description_of(grammar: Grammar) -> Description:
    """The answers that a grammar was learned from. It generates exactly those, so none is lost."""
    lexemes = []
    for paradigm, entry in grammar.entries():
        doubted = {cell for cell, listed in entry.listed.items() if listed.why == Why.UNSURE}
        answers = {
            cell: Answer(paradigm.forms(entry, cell), unsure=cell in doubted)
            for cell in paradigm.cells(entry)
            if cell in entry.answered
        }
        named = paradigm.id if paradigm.declared else ""
        lexemes.append(
            Lexeme(entry.id, entry.lemma, paradigm.pos, answers, entry.features, entry.gloss, named)
        )
    groupings = (Grouping(p.id, p.name, p.pos, p.primary) for p in grammar.paradigms if p.declared)
    return Description(
        grammar.parts_of_speech, tuple(lexemes), tuple(groupings), grammar.orthography, grammar.name
    )
