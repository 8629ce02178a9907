"""Text to rows of fields, whichever separator it was saved with."""

import csv
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analyzers.translation import gettext

SEPARATORS = ("\t", ",", ";", "|")
# A cell may hold line breaks, but a quotation mark still open after this many is a stray one.
_MAX_LINES_IN_A_ROW = 30


class SheetRow(NamedTuple):
    line: int
    fields: Sequence[str]
    fault: str = ""
    """Why the line could not be cut into fields."""
    spanned: bool = False
    """Its only text is merged over several columns, as a title often is."""

    def filled(self) -> dict[int, str]:
        """The fields that hold anything, by their places."""
        return {index: field for index, field in enumerate(self.fields) if field}

    def size(self) -> int:
        return len(self.fields) - self.fields.count("")

    def at(self, index: int) -> str:
        return self.fields[index] if index < len(self.fields) else ""


def split_rows(lines: Sequence[str], separator: str) -> Iterator[SheetRow]:
    """The rows that hold anything. A stray quotation mark spoils only its own line."""
    index = 0
    while index < len(lines):
        if '"' in lines[index]:
            row, length = _quoted_row(lines, index, separator)
        else:
            row, length = SheetRow(index + 1, lines[index].split(separator)), 1
        if row.fault or not is_blank(row.fields):
            yield row
        index += length


def is_blank(fields: Sequence[str]) -> bool:
    return not "".join(fields).replace("\ufeff", "").strip()


def _quoted_row(lines: Sequence[str], index: int, separator: str) -> tuple[SheetRow, int]:
    ahead = (f"{line}\n" for line in lines[index : index + _MAX_LINES_IN_A_ROW])
    reader = csv.reader(ahead, delimiter=separator, strict=True, skipinitialspace=True)
    try:
        fields = next(reader)
        if separator != "\t" or not any("\t" in field for field in fields):
            return SheetRow(index + 1, fields), reader.line_num
    except csv.Error:
        if separator != "\t":
            return SheetRow(
                index + 1, (), gettext("a quotation mark is not closed where its cell ends.")
            ), 1
    # Between tabs a quotation mark needs no escape, and some languages write it as a letter.
    return SheetRow(index + 1, lines[index].split(separator)), 1
