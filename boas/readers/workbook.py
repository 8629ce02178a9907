"""Excel workbooks: the cells of each sheet, as the person sees them."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import zip_longest

import regex
from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from analyzers.translation import gettext
from boas.readers.archives import open_archive, read_member
from boas.readers.contents import PREDICTED, FileContents
from boas.readers.delimited import SheetRow, is_blank
from boas.readers.files import ColumnsError, File, FileProblem, NoTableError, ReadError, ReadOptions
from boas.readers.groups import tell_groups_apart
from boas.readers.predictions import corrections, is_sealed
from boas.readers.sheets import MAX_TABLE_SIZE
from boas.readers.tables import read_rows

ABOUT_SHEET = "About this file"
_EXCEL_ROWS = 2**20
_FORMULA = regex.compile(rb"<(?:\w+:)?f[ >]")
_MERGED = regex.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})""")
# How a workbook writes a control character, such as the CR of a line break.
_ESCAPED = regex.compile(r"_x(00[01][0-9A-Fa-f])_")

_Values = list[tuple[object, ...]]


@dataclass
class _Sheet:
    values: _Values
    merged: Sequence[str] = field(default_factory=list)
    """Ranges such as `B1:D1`."""


def read_workbook(file: File, options: ReadOptions) -> list[FileContents]:
    """A sheet that holds no table is reported, unless none does."""
    sheets = _sheets(file)
    exported = sheets.pop(ABOUT_SHEET, None) is not None
    predicted = {
        title: sheets.pop(title) for title in list(sheets) if title.endswith(f"({PREDICTED})")
    }
    found: list[FileContents] = []
    failures: list[tuple[FileContents, ReadError]] = []
    for title, sheet in sheets.items():
        name = f"{file.name}[{title}]" if len(sheets) > 1 else file.name
        contents = FileContents(name, options, sheet=title, exported=exported)
        try:
            read_rows(_rows(file, sheet, contents), contents)
            if contents.tables or contents.triples or contents.problems:
                contents.require_words()
                found.append(contents)
        except NoTableError as error:
            failures.append((contents, error))
    if not found:
        errors = sorted(
            (error for _, error in failures), key=lambda e: not isinstance(e, ColumnsError)
        )
        raise errors[0] if errors else ReadError(file.name, gettext("the workbook holds no words."))
    for contents, failure in failures:
        cause = gettext("a sheet is left out. %(cause)s", cause=failure)
        contents.problems, contents.left_out = [FileProblem(file.name, 0, cause)], True
    tell_groups_apart(found)
    return [*found, *(each for each, _ in failures), *_corrected(file, predicted, options)]


def _corrected(
    file: File, sheets: dict[str, _Sheet], options: ReadOptions
) -> Iterator[FileContents]:
    """Reads what was typed over the predictions in Boas's own workbook, and counts the rest."""
    for title, sheet in sheets.items():
        contents = FileContents(f"{file.name}[{title}]", options, sheet=title, exported=True)
        rows = list(_rows(file, sheet, contents))
        if changed := corrections(rows):
            read_rows(iter(changed), contents)
            cause = gettext("words with corrected predictions: %(count)s.", count=len(changed) - 1)
            contents.note(0, cause)
        contents.left_out = not contents.tables
        if rows and is_sealed(rows[0]):
            reason = gettext("predictions")
        else:
            reason = gettext(
                "this sheet of predictions, with any corrections on it. To keep a form, put it on "
                "the sheet “%(sheet)s”",
                sheet=title.removesuffix(f"({PREDICTED})").strip(),
            )
        unread = sum(map(SheetRow.size, rows)) - sum(map(SheetRow.size, changed))
        contents.account.found += unread
        contents.account.leave_out(reason, count=unread)
        yield contents


def _sheets(file: File) -> dict[str, _Sheet]:
    has_formulas, merged = _inspect(file)
    sheets = _load(file, merged, results=True)
    if has_formulas:
        # A suffix typed as `=ni` or `-ni` becomes a formula, whose text is what was meant.
        for title, typed in _load(file, merged, results=False).items():
            rows = zip(sheets.get(title, typed).values, typed.values, strict=False)
            typed.values = [tuple(map(_meant, zip_longest(*pair))) for pair in rows]
            sheets[title] = typed
    return sheets


def _meant(cell: tuple[object, object]) -> object:
    result, typed = cell
    return typed if result in (None, "#NAME?") and isinstance(typed, str) else result


def _inspect(file: File) -> tuple[bool, dict[str, list[str]]]:
    """Refuses XML entities. Says whether any cell holds a formula, and what each member merges."""
    has_formulas, merged = False, {}
    with open_archive(file) as archive:
        for member in archive.infolist():
            data = read_member(archive, member)
            if b"<!ENTITY" in data[:65536].replace(b"\0", b""):
                raise ReadError(
                    file.name, gettext("it declares XML entities, which Boas does not read.")
                )
            if "worksheets/" in member.filename:
                has_formulas |= bool(_FORMULA.search(data))
                merged[member.filename] = [each.decode() for each in _MERGED.findall(data)]
    return has_formulas, merged


def _load(file: File, merged: dict[str, list[str]], results: bool) -> dict[str, _Sheet]:
    sheets = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(file.data), read_only=True, data_only=results)
            with closing(book):
                for sheet in book.worksheets:
                    # The size that a sheet states for itself is often wrong.
                    sheet.reset_dimensions()
                    values = _bounded(file, sheet.iter_rows(values_only=True))
                    # When it reads row by row, openpyxl does not tell which cells are merged.
                    member = sheet._worksheet_path  # type: ignore[attr-defined]
                    sheets[sheet.title] = _Sheet(values, merged.get(member, ()))
    except (ReadError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own for damage.
        raise ReadError(file.name, gettext("the workbook is damaged; save it again.")) from error
    return {title: sheet for title, sheet in sheets.items() if any(map(any, sheet.values))}


def _bounded(file: File, rows: Iterator[tuple[object, ...]]) -> _Values:
    values, size = [], 0
    for row in rows:
        values.append(row)
        size += len(row)
        if size > MAX_TABLE_SIZE or len(values) > _EXCEL_ROWS:
            raise _too_large(file)
    return values


def _too_large(file: File) -> ReadError:
    cause = gettext("a sheet is over the limit of %(limit)s cells.", limit=f"{MAX_TABLE_SIZE:,}")
    return ReadError(file.name, cause)


def _rows(file: File, sheet: _Sheet, contents: FileContents) -> Iterator[SheetRow]:
    rows = [
        [_text(value, line, contents) for value in row] for line, row in enumerate(sheet.values, 1)
    ]
    spanned = _fill_merged(file, rows, sheet.merged)
    for line, fields in enumerate(rows, 1):
        if not is_blank(fields):
            # A workbook leaves out the empty cells at the end of a row.
            yield SheetRow(line, fields + [""] * (3 - len(fields)), spanned=line in spanned)


def _fill_merged(file: File, rows: list[list[str]], ranges: Sequence[str]) -> set[int]:
    """Puts a merged cell's text in each cell of its range, and returns the lines of titles.

    A title is a text that is merged across a row which holds nothing else. It stays one cell.
    """
    titles, size = set(), 0
    bounds = [tuple(each or 0 for each in range_boundaries(text)) for text in ranges]
    # Ranges that reach down come first, since they give the rows below a lemma or a label.
    for left, top, right, bottom in sorted(bounds, key=lambda each: each[1] == each[3]):
        if not (0 < top <= len(rows) and 0 < left <= len(rows[top - 1])):
            continue
        if not (text := rows[top - 1][left - 1]):
            continue
        if right > left and sum(map(bool, rows[top - 1])) == 1:
            titles.add(top)
            continue
        if (size := size + right * len(rows[top - 1 : bottom])) > MAX_TABLE_SIZE:
            raise _too_large(file)
        for row in rows[top - 1 : bottom]:
            row += [""] * (right - len(row))
            row[left - 1 : right] = [text] * (right - left + 1)
    return titles


def _text(value: object, line: int, contents: FileContents) -> str:
    if isinstance(value, str):
        return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), value) if "_x" in value else value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return str(value).removesuffix(".0")
    if value is not None:
        contents.account.found += 1
        cause = gettext(
            "a cell has become the date %(date)s; format it as text and retype it.", date=value
        )
        contents.skip(line, cause, 1)
    return ""
