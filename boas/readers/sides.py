"""Finds tables that lie side by side.

An empty column is no proof, since people also leave one between the singular and the plural. A
table starts at a column that has lemmas or row labels of its own.
"""

from collections.abc import Iterator

from boas.readers.columns import names_a_lemma, role_of_heading
from boas.readers.files import ColumnRole
from boas.readers.labels import LabelKind, kind_of
from boas.readers.likeness import alike, share
from boas.readers.sheets import SAMPLE_ROWS, Sheet

# How far down a column its heading may stand, below titles.
_TOP_ROWS = 6


def side_by_side(sheet: Sheet) -> Iterator[Sheet]:
    """The parts of a sheet that each have lemmas or row labels of their own, from left to right."""
    sample = [row for row in sheet.rows[:SAMPLE_ROWS] if row.size() > 1]
    columns: dict[int, dict[int, str]] = {}
    for number, row in enumerate(sample):
        for index, text in row.filled().items():
            columns.setdefault(index, {})[number] = text
    starts: list[int] = []
    for index in sorted(columns):
        if not starts or _starts_a_table(index, starts[-1], columns):
            starts.append(index)
    if len(starts) < 2:
        yield sheet
        return
    for start, end in zip([0, *starts[1:]], [*starts[1:], None], strict=True):
        # Fields keep their places, so that columns keep their numbers.
        rows = (row for row in sheet.rows if any(row.fields[start:end]))
        part = [row._replace(fields=[*[""] * start, *row.fields[start:end]]) for row in rows]
        yield Sheet(part, sheet.contents)


def _starts_a_table(index: int, start: int, columns: dict[int, dict[int, str]]) -> bool:
    own, first = columns[index], columns[start]
    if index < start + 2 or index + 1 not in columns:
        return False
    apart = index - 1 not in columns
    top, beside = min(own), columns[index + 1]
    for number in list(own)[:_TOP_ROWS]:
        if role_of_heading(own[number]) == ColumnRole.LEMMA:
            left = [columns[i].get(number, "") for i in range(start, index) if i in columns]
            above = (
                text for i in range(start, index) for text in [*columns.get(i, {}).values()][:3]
            )
            twice = (
                own[number] in left
                and bool(beside.get(number))
                and not alike(own[number], beside[number])
            )
            if twice or (apart and names_a_lemma([*above], {})):
                return True
    rows = [number for number in own if number != top and number in beside]
    if share(kind_of(own[number]) == LabelKind.CELL for number in rows) > 0.5:
        labelled = share(map(kind_of, first.values())) > 0.5
        return apart or (labelled and share(own[n] == first.get(n) for n in rows) > 0.5)
    if share(alike(own[number], beside[number]) for number in rows) > 0.5:
        return apart and own[top] == first.get(top)
    # Row labels in any language come again, and resemble nothing beside them.
    again = share(own[number] in first.values() for number in rows) > 0.5
    again = again and not any(map(role_of_heading, list(first.values())[:_TOP_ROWS]))
    return (again and len(rows) > 1) or (apart and own[top] == first.get(top))
