"""A sheet's rows, what a person said about them, and the tables that are found among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from analyzers.translation import gettext
from boas.readers.contents import FileContents
from boas.readers.delimited import SheetRow
from boas.readers.files import (
    ColumnRole,
    QuestionChoice,
    ReadError,
    RowRole,
    SheetColumn,
    SheetQuestion,
)
from boas.readers.likeness import share
from learner.model.description import MAX_CELLS

# How many rows are looked at to find out how a table is laid out.
SAMPLE_ROWS = 200
# Rows times columns, filled or not.
MAX_TABLE_SIZE = 10_000_000


@dataclass
class Sheet:
    """Some rows that hold anything, with their fields stripped: a sheet, or a part of one."""

    rows: list[SheetRow]
    contents: FileContents
    lines: Sequence[int] = ()
    """If it was turned so that each word has a row, the line that each field came from. The
    `line` of a turned row is the number of the column that it was."""

    def __post_init__(self) -> None:
        self._said = {} if self.lines else rows_chosen(self.contents)
        gaps = (b.line > a.line + 1 for a, b in pairwise(self.rows[:SAMPLE_ROWS]))
        # Where nearly every row is followed by an empty one, that sets nothing apart.
        self._spaced = share(gaps) > 0.75

    def said(self, row: SheetRow) -> RowRole | None:
        """What a person said that the row is."""
        if self.contents.exported and row.line > 1 and row.size() > 2:
            return self._said.get(row.line, RowRole.FORMS)
        return self._said.get(row.line)

    def apart(self, above: SheetRow, below: SheetRow) -> bool:
        """Whether an empty row sets the two apart."""
        return below.line > above.line + 1 and not self._spaced

    def place(self, row: SheetRow, index: int) -> tuple[int, int]:
        """The line and the column, from 0, of a field as the person sees it."""
        if self.lines:
            return self.lines[min(index, len(self.lines) - 1)], row.line - 1
        return row.line, index

    def ask(self, row: SheetRow, text: str, choices: dict[RowRole, str]) -> None:
        """Asks what a row is. The first choice is the one that the reader goes on with."""
        contents = self.contents
        sheet = contents.name if contents.options.guess else contents.sheet
        name = f"{sheet}:{row.line}" if sheet else str(row.line)
        answers = tuple(QuestionChoice(label, "row", name, role) for role, label in choices.items())
        contents.ask(SheetQuestion(contents.name, row.line, text, answers))


def rows_chosen(contents: FileContents) -> dict[int, RowRole]:
    """What a person said about this sheet's rows, by line. A choice that names it comes first."""
    chosen = {}
    for name, role in sorted(contents.options.rows.items(), key=lambda item: ":" in item[0]):
        sheet, _, line = name.rpartition(":")
        if sheet.casefold() in ("", contents.sheet.casefold(), contents.name.casefold()):
            chosen[int(line)] = RowRole(role)
    return chosen


@dataclass
class TableSection:
    """A run of a table's rows, with the titles and the header that stand right above it."""

    header: list[SheetRow]
    body: list[SheetRow] = field(default_factory=list)
    titles: list[SheetRow] = field(default_factory=list)


@dataclass
class Block:
    """The rows under one header, and under each repetition of that header."""

    sheet: Sheet
    sections: list[TableSection]

    @property
    def header(self) -> list[SheetRow]:
        return self.sections[0].header

    def body(self) -> Iterator[SheetRow]:
        return (row for section in self.sections for row in section.body)

    def rows(self) -> Iterator[SheetRow]:
        return (row for s in self.sections for row in (*s.titles, *s.header, *s.body))

    def first_line(self) -> int:
        row = (self.header or self.sections[0].body)[0]
        return self.sheet.place(row, 0)[0]


@dataclass
class TableLayout:
    """A table that has been understood. One with no lemma column has a grid for each word."""

    block: Block
    columns: list[SheetColumn]
    unusable: set[tuple[int, int]] = field(default_factory=set)
    """The line and the index of each field that turned out to hold nothing usable."""
    ignored: list[SheetRow] = field(default_factory=list)
    """The rows that a person said to leave out."""

    def lose(self, row: SheetRow, *places: int) -> None:
        """Counts some fields of a row as unusable, or if none are named all of them."""
        self.unusable.update((row.line, index) for index in places or row.filled())

    def line(self, row: SheetRow, index: int) -> int:
        return self.block.sheet.place(row, index)[0]

    def places(self, *roles: ColumnRole) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.role in roles]


def too_many_cells(place: str, limit: int = MAX_CELLS) -> ReadError:
    cause = gettext("the table is over the limit of %(limit)s cells.", limit=f"{limit:,}")
    return ReadError(place, cause)
