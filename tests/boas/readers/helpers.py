"""Reading text as a file, and a description as plain values."""

import io
from pathlib import Path

import openpyxl

from boas.readers import File, ReadOptions, read_description

SAMPLES = Path(__file__).with_name("samples")


def read(*texts, **options):
    """Text has ⇥ for a tab. Bytes are taken as they are."""
    contents = (t.replace("⇥", "\t").encode() if isinstance(t, str) else t for t in texts)
    files = [File(f"file{number}", data) for number, data in enumerate(contents, 1)]
    return read_description(files, ReadOptions(**options))


def sample(name, **options):
    return read_description([SAMPLES / name], ReadOptions(**options))


def tables(reading):
    return [
        (x.lemma, {str(cell): " / ".join(a.forms) or "—" for cell, a in x.answers.items()})
        for x in reading.description.lexemes
    ]


def heads(reading):
    return [(x.lemma, x.pos, *x.features) for x in reading.description.lexemes]


def cells(reading):
    return {part.tag: list(map(str, part.cells)) for part in reading.description.parts_of_speech}


def skipped(reading):
    return {problem.line: problem.cause for problem in reading.problems if problem.skipped}


def notes(reading):
    return " ".join(problem.cause for problem in reading.problems if not problem.skipped)


def rows_of(text):
    """A sheet as it is drawn in a test, with bars between its cells."""
    return [[cell.strip() for cell in line.split("|")] for line in text.strip("\n").split("\n")]


def tsv(rows):
    return "\n".join("\t".join(row) for row in rows).encode()


def workbook(merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows_of(rows) if isinstance(rows, str) else rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def drawn(text, **options):
    return read(tsv(rows_of(text)), **options)


def answers(reading):
    """Each answer as "lemma TAGS forms", with the tags sorted. Every cell must be accounted for."""
    assert [each.account.unexplained for each in reading.files] == [0] * len(reading.files)
    return {
        f"{x.lemma} {';'.join(sorted(cell))} {' / '.join(answer.forms) or '—'}"
        for x in reading.description.lexemes
        for cell, answer in x.answers.items()
    }


def lemmas(reading):
    return [lexeme.lemma for lexeme in reading.description.lexemes]
