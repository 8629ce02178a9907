"""Finds the tables in a sheet, and reads each.

Whatever the layout, a form has a word and some labels, which stand above it, beside it or in a
title. These steps find them:

1. `sides` cuts the sheet into parts that lie side by side, and `blocks` each part at its headers.
2. `transposing` transposes a block that has a column for each word.
3. `roles` finds out what each column holds.
4. `titles` takes titles and notes out of the rows, and `captions` reads them.
5. `wide` or `long` reads the forms, and `ledger` counts what became of every cell.
"""

from collections import Counter
from dataclasses import replace

from analyzers.translation import gettext
from boas.readers.annotations import CellReader
from boas.readers.blocks import cut_at_headers
from boas.readers.captions import captions_of
from boas.readers.columns import choices_for, heading_key, role_of_heading
from boas.readers.contents import FileContents
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, ColumnsError, Excerpt, NoTableError, SheetColumn
from boas.readers.labels import kind_of
from boas.readers.ledger import Ledger
from boas.readers.long import read_long
from boas.readers.roles import lay_out
from boas.readers.sheets import MAX_TABLE_SIZE, Block, Sheet, TableLayout, too_many_cells
from boas.readers.sides import side_by_side
from boas.readers.titles import separate_titles
from boas.readers.transposing import has_a_column_for_each_word, turned
from boas.readers.wide import read_wide
from learner.model.description import MAX_CELLS


def read_sheet(rows: list[SheetRow], contents: FileContents) -> None:
    """Rows that are no table are reported, or raise `NoTableError` if there is no other."""
    sheet = Sheet(rows, contents)
    reader = _SheetReader(sheet)
    reader.read(sheet)
    reader.ledger.close()
    if not contents.format:
        error = (reader.failures or [unknown_table(contents, rows[0].line)])[0]
        error.excerpt = Excerpt(contents.name, contents.sheet, contents.excerpt)
        raise error
    for failure in reader.failures:
        contents.skip(0, gettext("a table is left out. %(cause)s", cause=failure))


def unknown_table(contents: FileContents, line: int) -> NoTableError:
    cause = gettext(
        "this is no table that Boas knows. Expected lemma, form and tags separated by "
        "tabs, or a header with a “lemma” column."
    )
    return NoTableError(f"{contents.name}:{line}", cause)


class _SheetReader:
    def __init__(self, sheet: Sheet) -> None:
        self._contents, self._cells = sheet.contents, CellReader(sheet.contents)
        self._size = 0
        self.ledger = Ledger(sheet)
        self.failures: list[NoTableError] = []

    def read(self, whole: Sheet) -> None:
        for sheet in side_by_side(whole):
            above, blocks = cut_at_headers(sheet)
            for block in blocks:
                above = self._read_block(block, above)
            self.ledger.leave_out(sheet, above)

    def _read_block(self, block: Block, above: list[SheetRow]) -> list[SheetRow]:
        """Reads a block under its titles, and returns the titles and notes that follow it."""
        sheet = block.sheet
        if not sheet.lines:
            # Tables may lie side by side in one band of a sheet only.
            band = Sheet([*above, *block.rows()], self._contents)
            if len(band.rows) < len(sheet.rows) and len(list(side_by_side(band))) > 1:
                self.read(band)
                return []
        if has_a_column_for_each_word(block):
            return self._read_turned(block, above)
        return self._read_table(block, above, sheet)

    def _read_turned(self, block: Block, above: list[SheetRow]) -> list[SheetRow]:
        sheet, below = turned(block, above)
        first, blocks = cut_at_headers(sheet)
        self.ledger.leave_out(sheet, first)
        for each in blocks:
            self.ledger.leave_out(sheet, self._read_table(each, above, block.sheet))
            above = []
        self.ledger.leave_out(block.sheet, above)
        return below

    def _read_table(self, block: Block, above: list[SheetRow], upright: Sheet) -> list[SheetRow]:
        try:
            layout = lay_out(block, self._width(block))
        except NoTableError as failure:
            self.failures.append(failure)
            if isinstance(failure, ColumnsError):
                unread = (
                    replace(each, role=ColumnRole.IGNORE, tags="") for each in failure.columns
                )
                self._contents.columns += unread
            self.ledger.leave_out(upright, above)
            self.ledger.leave_out(block.sheet, block.rows(), gettext("rows that are no table"))
            return []
        # The titles above a turned table were not turned with it.
        outer = above if block.sheet.lines else []
        below = separate_titles(layout, [] if outer else above)
        captions = captions_of(layout, outer)
        used = {line for caption in captions[:1] for line in caption.used}
        self.ledger.enter_titles(upright, outer, used)
        long = bool(layout.places(ColumnRole.FORM))
        (read_long if long else read_wide)(layout, captions, self._cells)
        self.ledger.enter(layout, captions)
        self._describe(layout, long)
        return below

    def _width(self, block: Block) -> int:
        """In a text file, a row that is longer than the header may have a stray separator."""
        rows = block.header if block.header and self._contents.encoding else block.rows()
        width = max(len(row.fields) for row in rows)
        if width > MAX_CELLS + len(ColumnRole):
            raise too_many_cells(f"{self._contents.name}:{block.first_line()}")
        self._size += width * sum(len(section.body) for section in block.sections)
        if self._size > MAX_TABLE_SIZE:
            raise too_many_cells(self._contents.name, MAX_TABLE_SIZE)
        return width

    def _describe(self, layout: TableLayout, long: bool) -> None:
        """Says how the table was understood, where that was not plain from its headings."""
        contents, line = self._contents, layout.block.first_line()
        shape = "long" if long else "grid" if layout.places(ColumnRole.TAGS) else "wide"
        contents.format = contents.format or ("turned" if layout.block.sheet.lines else shape)
        contents.columns += layout.columns
        chosen = choices_for([each.heading for each in layout.columns], contents.options.columns)
        for column, choice in zip(layout.columns, chosen, strict=True):
            key = heading_key(column.heading)
            usual = (
                column.role in (key, ColumnRole.CELL, ColumnRole.TAGS, ColumnRole.FORM)
                or column.tags
            )
            if key and not usual and not choice:
                contents.note(line, _how_read(column))
        self._remark_on_cells(layout)

    def _remark_on_cells(self, layout: TableLayout) -> None:
        contents, line = self._contents, layout.block.first_line()
        cells = [column for column in layout.columns if column.role == ColumnRole.CELL]
        for column in (layout.columns[index] for index in layout.places(ColumnRole.LEMMA)):
            named = column.tags or not column.heading or role_of_heading(column.heading)
            if cells and not named and all(cell.sample != column.sample for cell in cells):
                cause = gettext(
                    "the words under “%(heading)s” are only lemmas. To have them analysed too, "
                    "give their tags (--column '%(heading)s=lemma+SG').",
                    heading=column.heading,
                )
                contents.note(line, cause)
        unknown = [
            each.heading
            for each in cells
            if each.tags == each.heading and ";" not in each.tags and not kind_of(each.tags)
        ]
        if unknown and 2 * len(unknown) <= len(cells):
            cause = gettext(
                "these columns are read as forms, each under its own heading: %(names)s "
                "(--column).",
                names=", ".join(f"“{name}”" for name in unknown),
            )
            contents.note(line, cause)
        counts = Counter(column.tags for column in cells)
        for tags in (tags for tags, count in counts.items() if count > 1):
            cause = gettext("several columns are %(cell)s, so their forms are variants.", cell=tags)
            contents.note(line, cause)


def _how_read(column: SheetColumn) -> str:
    if column.role != ColumnRole.IGNORE:
        return gettext(
            "the column “%(heading)s” is read as “%(role)s” (--column).",
            heading=column.heading,
            role=column.role,
        )
    if role_of_heading(column.heading) or not column.sample:
        return gettext("the column “%(heading)s” is left out (--column).", heading=column.heading)
    return gettext(
        "the column “%(heading)s” is left out, since “%(sample)s” and the like are no forms of "
        "their words (--column).",
        heading=column.heading,
        sample=column.sample,
    )
