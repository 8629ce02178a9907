"""Wide tables, as people keep spreadsheets: a row for each lexeme, a column for each cell."""

from collections.abc import Iterable, Sequence
from functools import cache

from analyzers.translation import gettext
from boas.readers.contents import Contents, Forms, Head, joined
from boas.readers.delimited import Row
from boas.readers.files import Column, Role
from boas.readers.heads import HeadReader
from boas.readers.tags import likely_pos, only_likely_pos, parts_of_speech_in, with_pos
from learner.description import Cell


def read_wide(rows: Iterable[Row], columns: Sequence[Column], contents: Contents) -> None:
    reader = HeadReader(columns, contents)
    cells = {i: Cell.parse(c.tags) for i, c in enumerate(columns) if c.role == Role.CELL}
    sheet = _Sheet(list(cells.values()), contents)
    for row in rows:
        fields = reader.fields(row)
        if fields is None or (head := reader.head(fields, row.line)) is None:
            continue
        answers: dict[Cell, Forms] = {}
        for index, cell in cells.items():
            if fields[index] and (forms := contents.forms(fields[index], row.line)) is not None:
                answers[cell] = joined(answers[cell], forms) if cell in answers else forms
        sheet.add(head, answers, row.line)
    sheet.declare_cells()


class _Sheet:
    """Works out each row's part of speech, since nouns and verbs may share a sheet."""

    def __init__(self, cells: Sequence[Cell], contents: Contents) -> None:
        self._contents = contents
        self._owners = {cell: parts_of_speech_in(cell) for cell in cells}
        named = list(dict.fromkeys(owners[0] for owners in self._owners.values() if owners))
        choices = (named, [contents.options.pos], [] if named else [only_likely_pos(cells)])
        self._default = next((each[0] for each in choices if len(each) == 1 and each[0]), "")
        self._used: dict[str, set[Cell]] = {}
        self._named = {pos for owners in self._owners.values() for pos in owners}
        self._full = cache(lambda pos: {cell: self._as_cell_of(pos, cell) for cell in cells})

    def add(self, head: Head, answers: dict[Cell, Forms], line: int) -> None:
        # A dash under another part of speech's column only says that the column does not apply.
        filled = [cell for cell, forms in answers.items() if forms]
        for pos in [head.pos] if head.pos else self._parts_of_speech(filled):
            own = {cell: forms for cell, forms in answers.items() if self._suits(cell, pos)}
            if pos not in self._named and not filled:
                own = {cell: forms for cell, forms in own.items() if not self._owners[cell]}
            self._used.setdefault(pos, set()).update(own)
            full = self._full(pos)
            table = {full[cell]: forms for cell, forms in own.items()}
            self._contents.add_table(head._replace(pos=pos), table, line)
        if head.pos and (foreign := [c for c in filled if not self._suits(c, head.pos)]):
            cause = gettext(
                "the word is %(pos)s, so its form under %(cell)s is left out.",
                pos=head.pos,
                cell=foreign[0],
            )
            self._contents.skip(line, cause)

    def _suits(self, cell: Cell, pos: str) -> bool:
        """A part of speech with no columns of its own borrows: a name takes those of a noun."""
        return not self._owners[cell] or pos in self._owners[cell] or pos not in self._named

    def _as_cell_of(self, pos: str, cell: Cell) -> Cell:
        if pos and pos not in self._named:
            cell = Cell(tag for tag in cell if tag not in self._owners[cell])
        return with_pos(cell, pos)

    def _parts_of_speech(self, filled: Sequence[Cell]) -> list[str]:
        owners = [self._owners[cell] for cell in filled if self._owners[cell]]
        named = list(dict.fromkeys(each[0] for each in owners if len(each) == 1))
        for each in owners:
            if not any(pos in named for pos in each):
                named.append(each[0])
        return named or [self._default or likely_pos(filled)]

    def declare_cells(self) -> None:
        """A column with no part of speech belongs to those that use it, or to the only one."""
        for cell, owners in self._owners.items():
            users = [pos for pos, used in self._used.items() if cell in used]
            only = self._used if len(self._used) == 1 and not owners else ()
            for pos in dict.fromkeys((*users, *owners[:1], *only)):
                self._contents.cells.append((pos, self._full(pos)[cell]))
