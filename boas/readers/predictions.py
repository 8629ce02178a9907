"""Finds the corrections that a person typed on a sheet of predictions in Boas's own workbook.

A prediction must never come back as an answer, but a form that someone typed over one is an answer.
To tell them apart, each row is written with a seal in a hidden last column: a short checksum for
each of its forms. The header has one too, since the checksums depend on the headings.
"""

import zlib
from collections.abc import Sequence

from boas.readers.delimited import SheetRow
from learner.model.orthography import normalize

HEADINGS = ("lemma", "id", "pos", "gloss", "features", "paradigm")
"""The columns before the forms."""


def seal(header: Sequence[str], row: Sequence[str]) -> str:
    """What follows a row's cells. It starts with a word, so that it is never taken for a number."""
    pairs = list(zip(header, row, strict=True))[len(HEADINGS) :]
    return " ".join(["seal", *(_checksum(*pair) for pair in pairs if pair[1])])


def _checksum(heading: str, text: str) -> str:
    return format(zlib.crc32(normalize(f"{heading} {text}").encode()) >> 8, "x")


def is_sealed(header: SheetRow) -> bool:
    """Whether the headings are as they were written. Older workbooks have no seal."""
    *headings, last = (field for field in header.fields if field)
    return last == seal(headings, headings) and header.at(len(headings)) == last


def corrections(rows: Sequence[SheetRow]) -> list[SheetRow]:
    """The header, and the rows that were changed, with only their new forms; or else nothing."""
    if not rows or not is_sealed(rows[0]):
        return []
    header = rows[0].fields[: rows[0].size() - 1]
    changed = []
    for row in rows[1:]:
        checksums = set(row.at(len(header)).split())
        cells = list(zip(header, row.fields, strict=False))[len(HEADINGS) :]
        forms = ["" if _checksum(*cell) in checksums else cell[1] for cell in cells]
        if checksums and any(forms):
            changed.append(row._replace(fields=[*row.fields[: len(HEADINGS)], *forms]))
    return [rows[0]._replace(fields=header), *changed] if changed else []
