"""Counts what became of each cell of a sheet, and keeps an excerpt that shows it."""

from collections.abc import Callable, Iterable, Sequence
from enum import StrEnum
from itertools import islice

from analyzers.translation import gettext
from boas.readers.captions import Caption
from boas.readers.contents import FileContents
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, RowRole, ShownRow
from boas.readers.sheets import Sheet, TableLayout, rows_chosen

# An excerpt has the start of the first few sections of each table, and every title up to its limit.
_ROWS_OF_A_SECTION, _SECTIONS, _ROWS, _COLUMNS, _CHARACTERS = 6, 4, 80, 24, 60


class Use(StrEnum):
    """What a cell was taken for."""

    LEMMA = "lemma"
    FORM = "form"
    LABEL = "label"
    ABOUT = "about"
    """Something else about a word or a table, such as a gloss."""
    LEFT_OUT = "left-out"


_USES = {
    ColumnRole.LEMMA: Use.LEMMA,
    ColumnRole.CELL: Use.FORM,
    ColumnRole.FORM: Use.FORM,
    ColumnRole.TAGS: Use.LABEL,
    ColumnRole.IGNORE: Use.LEFT_OUT,
}


def count_as_read(title: str, contents: FileContents) -> None:
    """For a title that was left out, and then proved to be all that tells two tables apart."""
    if count := contents.idle_titles.pop(title, 0):
        contents.account.take_back(gettext("titles and notes"), title, count)
        for row in (row for row in contents.excerpt if row.role == RowRole.TITLE):
            row.cells[:] = [(text, Use.LABEL if text == title else use) for text, use in row.cells]


class Ledger:
    def __init__(self, sheet: Sheet) -> None:
        self._rows, self._contents = sheet.rows, sheet.contents
        self._account = sheet.contents.account
        self._account.found += sum(map(SheetRow.size, sheet.rows))
        self._uses: dict[tuple[int, int], Use] = {}
        self._roles: dict[int, RowRole] = {}
        # A row that a person has named is always shown, so that they see what came of it.
        self._chosen = rows_chosen(sheet.contents)

    def leave_out(self, sheet: Sheet, rows: Iterable[SheetRow], reason: str = "") -> None:
        """Rows that are not read: titles and notes, unless there is another reason."""
        for row in rows:
            ignored = sheet.said(row) == RowRole.IGNORE
            why = gettext("rows, as chosen") if ignored else reason or gettext("titles and notes")
            line, text = sheet.place(row, 0)[0], next(iter(row.filled().values()))
            self._account.leave_out(why, line, text, row.size())
            role = RowRole.IGNORE if ignored or reason else RowRole.TITLE
            self._show(sheet, row, role, lambda _: Use.LEFT_OUT)
            if role == RowRole.TITLE:
                idle = self._contents.idle_titles
                idle[text] = idle.get(text, 0) + row.fields.count(text)

    def enter_titles(self, sheet: Sheet, rows: Sequence[SheetRow], used: set[int]) -> None:
        """Titles, of which those in the lines `used` said something."""
        self.leave_out(sheet, (row for row in rows if row.line not in used))
        for row in (row for row in rows if row.line in used):
            self._account.read += row.size()
            self._show(sheet, row, RowRole.TITLE, lambda _: Use.ABOUT)

    def enter(self, layout: TableLayout, captions: Sequence[Caption]) -> None:
        """A table that has been read."""
        sheet = layout.block.sheet
        self.leave_out(sheet, layout.ignored)
        for number, (section, caption) in enumerate(
            zip(layout.block.sections, captions, strict=True)
        ):
            shown = number < _SECTIONS
            named = [row for row in section.titles if row.line == caption.lemma_line]
            self.enter_titles(
                sheet, [row for row in section.titles if row not in named], caption.used
            )
            for row in (*named, *section.header):
                self._account.read += row.size()
                if shown or row.line in self._chosen:
                    self._show_top(layout, row, caption, is_header=row in section.header)
            for row in section.body[: _COLUMNS if sheet.lines else _ROWS_OF_A_SECTION * shown]:
                self._show_body(layout, row)
        for row in layout.block.body() if self._chosen and not sheet.lines else ():
            if row.line in self._chosen:
                self._show_body(layout, row)
        self._count_body(layout)

    def _count_body(self, layout: TableLayout) -> None:
        account, lost = self._account, layout.unusable
        rows, left_out = list(layout.block.body()), 0
        for index in layout.places(ColumnRole.IGNORE):
            filled = [row for row in rows if row.at(index) and (row.line, index) not in lost]
            self._leave_out_column(layout, index, filled)
            left_out += len(filled)
        account.unusable += len(lost)
        account.read += sum(map(SheetRow.size, rows)) - left_out - len(lost)
        lines = {line for line, _ in lost}
        for row in islice((row for row in rows if row.line in lines), _ROWS_OF_A_SECTION):
            self._show_body(layout, row)

    def _leave_out_column(self, layout: TableLayout, index: int, rows: Sequence[SheetRow]) -> None:
        heading = layout.columns[index].heading
        if heading:
            reason = gettext("the column “%(heading)s”", heading=heading)
        else:
            reason = gettext("cells with no heading")
        for row in rows:
            self._account.leave_out(reason, layout.line(row, index), row.fields[index])
            self._account.omissions[reason].reported = True
        if rows and not heading:
            line, column = layout.block.sheet.place(rows[0], index)
            cause = gettext("column %(number)s has no heading; it is left out.", number=column + 1)
            self._contents.skip(line, cause)

    def _show_top(
        self, layout: TableLayout, row: SheetRow, caption: Caption, is_header: bool
    ) -> None:
        first, names_word = min(row.filled()), row.line == caption.lemma_line
        ignored = layout.places(ColumnRole.IGNORE)

        def use(index: int) -> Use:
            if names_word and (caption.head.lemma in row.at(index).lower() or index == first):
                return Use.LEMMA
            if is_header:
                return Use.LEFT_OUT if index in ignored else Use.LABEL
            return Use.ABOUT

        role = RowRole.HEADER if is_header else RowRole.WORD if names_word else RowRole.TITLE
        self._show(layout.block.sheet, row, role, use)

    def _show_body(self, layout: TableLayout, row: SheetRow) -> None:
        def use(index: int) -> Use:
            if (row.line, index) in layout.unusable:
                return Use.LEFT_OUT
            return _USES.get(layout.columns[index].role, Use.ABOUT)

        self._show(layout.block.sheet, row, RowRole.FORMS, use)

    def _show(self, sheet: Sheet, row: SheetRow, role: RowRole, use: Callable[[int], Use]) -> None:
        for index in row.filled():
            line, column = place = sheet.place(row, index)
            wanted = line in self._roles or line in self._chosen or len(self._roles) < _ROWS
            if column < _COLUMNS and wanted:
                self._uses[place] = use(index)
                if not sheet.lines:
                    self._roles.setdefault(line, role)
                elif self._roles.get(line) != RowRole.LEMMAS:
                    self._roles[line] = RowRole.LEMMAS if use(index) == Use.LEMMA else RowRole.FORMS

    def close(self) -> None:
        self._contents.excerpt = [
            ShownRow(
                row.line,
                self._roles[row.line],
                [
                    (text[:_CHARACTERS], self._uses.get((row.line, index), ""))
                    for index, text in enumerate(row.fields[:_COLUMNS])
                ],
            )
            for row in self._rows
            if row.line in self._roles
        ]
