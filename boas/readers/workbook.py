"""Excel workbooks: each sheet is a long or a wide table."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import zip_longest

import regex
from openpyxl import load_workbook

from analyzers.translation import gettext
from boas.readers.archives import open_archive, read_member
from boas.readers.contents import PREDICTED, Contents
from boas.readers.delimited import Row, is_blank
from boas.readers.files import File, Options, ReadError
from boas.readers.heads import MAX_TABLE_SIZE
from boas.readers.tables import read_rows

ABOUT_SHEET = "About this file"
_EXCEL_ROWS = 2**20
_FORMULA = regex.compile(rb"<(?:\w+:)?f[ >]")

_Values = list[tuple[object, ...]]


def read_workbook(file: File, options: Options) -> list[Contents]:
    """A sheet that holds no table is reported, unless none does."""
    sheets = _sheets(file)
    found: list[Contents] = []
    failures: list[ReadError] = []
    for title, values in sheets.items():
        name = f"{file.name}[{title}]" if len(sheets) > 1 else file.name
        contents = Contents(name, options)
        try:
            read_rows(_rows(values, contents), contents)
            if contents.tables or contents.triples or contents.problems:
                contents.require_words()
                found.append(contents)
        except ReadError as error:
            failures.append(error)
    if not found:
        raise (
            failures[0]
            if failures
            else ReadError(file.name, gettext("the workbook holds no words."))
        )
    for failure in failures:
        found[0].skip(0, gettext("a sheet is left out. %(cause)s", cause=failure))
    return found


def _sheets(file: File) -> dict[str, _Values]:
    has_formulas = _inspect(file)
    sheets = _load(file, results=True)
    if has_formulas:
        # A suffix typed as `=ni` or `-ni` becomes a formula, whose text is what was meant.
        for title, typed in _load(file, results=False).items():
            rows = zip(sheets.get(title, ()), typed, strict=False)
            sheets[title] = [tuple(map(_meant, zip_longest(*pair))) for pair in rows]
    return sheets


def _meant(cell: tuple[object, object]) -> object:
    result, typed = cell
    return typed if result in (None, "#NAME?") and isinstance(typed, str) else result


def _inspect(file: File) -> bool:
    """Refuses XML entities, and says whether any cell holds a formula."""
    has_formulas = False
    with open_archive(file) as archive:
        for member in archive.infolist():
            data = read_member(archive, member)
            if b"<!ENTITY" in data[:65536].replace(b"\0", b""):
                raise ReadError(
                    file.name, gettext("it declares XML entities, which Boas does not read.")
                )
            has_formulas |= "worksheets/" in member.filename and bool(_FORMULA.search(data))
    return has_formulas


def _load(file: File, results: bool) -> dict[str, _Values]:
    sheets = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(file.data), read_only=True, data_only=results)
            with closing(book):
                for sheet in book.worksheets:
                    if sheet.title == ABOUT_SHEET or sheet.title.endswith(f"({PREDICTED})"):
                        continue
                    # The size that a sheet states for itself is often wrong.
                    sheet.reset_dimensions()
                    sheets[sheet.title] = _bounded(file, sheet.iter_rows(values_only=True))
    except (ReadError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own for damage.
        raise ReadError(file.name, gettext("the workbook is damaged; save it again.")) from error
    return {title: values for title, values in sheets.items() if any(map(any, values))}


def _bounded(file: File, rows: Iterator[tuple[object, ...]]) -> _Values:
    values, size = [], 0
    for row in rows:
        values.append(row)
        size += len(row)
        if size > MAX_TABLE_SIZE or len(values) > _EXCEL_ROWS:
            raise ReadError(
                file.name,
                gettext(
                    "a sheet is over the limit of %(limit)s cells.", limit=f"{MAX_TABLE_SIZE:,}"
                ),
            )
    return values


def _rows(values: _Values, contents: Contents) -> Iterator[Row]:
    for line, row in enumerate(values, 1):
        fields = [_text(value, line, contents) for value in row]
        if not is_blank(fields):
            # A workbook leaves out the empty cells at the end of a row.
            yield Row(line, fields + [""] * (3 - len(fields)))


def _text(value: object, line: int, contents: Contents) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return str(value).removesuffix(".0")
    if value is not None:
        contents.skip(
            line,
            gettext(
                "a cell has become the date %(date)s; format it as text and retype it.", date=value
            ),
        )
    return ""
