"""An Excel workbook: a wide table for each part of speech, with predictions on other sheets."""

import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import regex
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from boas.readers.contents import PREDICTED
from boas.readers.predictions import HEADINGS, seal
from boas.readers.tags import cell_of_label
from boas.readers.workbook import ABOUT_SHEET
from boas.writers.lexicon import ABSENT, ExportedLexicon, Forms, answered
from learner.model.description import Cell, Lexeme, PartOfSpeech

_NOT_IN_XML = regex.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_COLUMN_WIDTH = 16
# Excel allows 31 characters, and " (predicted)" and a number may follow.
_TITLE_LENGTH = 15
_HOW_TO = (
    "Each row is a word, and each column after “paradigm” is one of its forms.",
    f"An empty cell has not been asked yet, {ABSENT} means that the form does not exist, and “ / ” "
    "separates variants.",
    f"Sheets marked ({PREDICTED}) hold forms that nobody has confirmed. Importing takes only "
    "those that you change.",
)


def write(lexicon: ExportedLexicon) -> bytes:
    lexicon.lose_doubts()
    book = Workbook(write_only=True)
    for part in lexicon.description.parts_of_speech:
        lexemes = [lexeme for lexeme in lexicon.description.lexemes if lexeme.pos == part.tag]
        title = _title(part.tag, book.sheetnames)
        _add_sheet(book, title, lexicon, part, lexemes, answered)
        if foreseen := [lexeme for lexeme in lexemes if lexicon.predictions.get(lexeme.id)]:
            title = f"{title} ({PREDICTED})"
            _add_sheet(book, title, lexicon, part, foreseen, lambda x: lexicon.predictions[x.id])
    about = book.create_sheet(ABOUT_SHEET)
    for line in filter(None, (lexicon.description.name, *lexicon.notice.splitlines(), *_HOW_TO)):
        about.append(_texts(about, [line]))
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _title(tag: str, taken: Sequence[str]) -> str:
    stem = regex.sub(r"[^\w ]", "", tag)[:_TITLE_LENGTH].strip() or "Words"
    clash = stem.lower() in (title.lower() for title in (*taken, ABOUT_SHEET))
    return f"{stem} {len(taken) + 1}" if clash else stem


def _add_sheet(
    book: Workbook,
    title: str,
    lexicon: ExportedLexicon,
    part: PartOfSpeech,
    lexemes: Sequence[Lexeme],
    table_of: Callable[[Lexeme], Mapping[Cell, Forms]],
) -> None:
    used = (cell for lexeme in lexemes for cell in table_of(lexeme))
    cells = [cell for cell in dict.fromkeys((*part.cells, *used)) if cell]
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    for number in range(1, len(HEADINGS) + len(cells) + 1):
        column = sheet.column_dimensions[get_column_letter(number)]
        # As text, so that Excel takes no form that is typed later for a date or a formula.
        column.width, column.number_format = _COLUMN_WIDTH, "@"
    header = [*HEADINGS, *map(_heading, cells)]
    sealed = table_of is not answered
    if sealed:
        sheet.column_dimensions[get_column_letter(len(header) + 1)].hidden = True

    def add(row: list[str], font: Font | None = None) -> None:
        row = [_NOT_IN_XML.sub("", value) for value in row]
        sheet.append(_texts(sheet, [*row, seal(header, row)] if sealed else row, font))

    add(header, Font(bold=True))
    names = lexicon.paradigm_names()
    for lexeme in lexemes:
        table = table_of(lexeme)
        facts = (lexeme.gloss, ";".join(lexeme.features), names.get(lexeme.paradigm, ""))
        forms = (" / ".join(table[cell]) or ABSENT if cell in table else "" for cell in cells)
        add([lexeme.lemma, lexeme.id, lexeme.pos, *facts, *forms])


def _heading(cell: Cell) -> str:
    """A semicolon keeps a lone tag such as `Sg` or `form` from being read as an everyday label."""
    plain = len(cell) > 1 or (str(cell).isupper() and cell_of_label(str(cell)) == cell)
    return str(cell) if plain and str(cell).lower() not in HEADINGS else f"{cell};"


def _texts(sheet: Any, values: Iterable[str], font: Font | None = None) -> list[object]:
    """Cells that are text, whatever they start with."""
    row: list[object] = []
    for value in values:
        value = _NOT_IN_XML.sub("", value)
        if font or value.startswith(("=", "+", "-", "@", "#")):
            cell = WriteOnlyCell(sheet, value)
            cell.data_type, cell.quotePrefix = "s", True
            cell.font = font or Font()
            row.append(cell)
        else:
            row.append(value or None)
    return row
