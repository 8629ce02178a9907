"""Lays a part of speech's cells out as small titled panes of rows and columns.

One feature makes the columns and another the rows. Each combination of the rest is a pane: a
Turkish noun has singular and plural across, its cases down, and a pane for each possessor.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from boas.elicitation.labels import Label, Labels
from boas.elicitation.models import Cell

_NO_LABEL = Label("", "")


@dataclass(frozen=True)
class CellPosition:
    cell: Cell | None
    """None where the combination does not exist."""
    column: Label
    label: Label


@dataclass(frozen=True)
class PaneRow:
    label: Label
    places: list[CellPosition]


@dataclass(frozen=True)
class Pane:
    title: Label
    columns: list[Label]
    """Empty if there is only one, and it needs no heading."""
    rows: list[PaneRow]

    @property
    def headed(self) -> bool:
        return any(row.label for row in self.rows)


def panes(labels: Labels, cells: Sequence[Cell]) -> list[Pane]:
    down, across = labels.axes
    rows, columns = labels.headings(down), labels.headings(across)
    grids: dict[frozenset[str], dict[tuple[str, str], Cell]] = {}
    titles: dict[frozenset[str], Label] = {}
    for cell in cells:
        place = _tag(cell, rows), _tag(cell, columns)
        others = [tag for tag in cell.value if tag not in (*place, labels.pos.tag)]
        grids.setdefault(frozenset(others), {})[place] = cell
        titles.setdefault(frozenset(others), labels.pane(cell.value))
    return [_pane(labels, titles[key], grid, rows, columns) for key, grid in grids.items()]


def _tag(cell: Cell, headings: dict[str, Label]) -> str:
    return next((tag for tag in headings if tag in cell.value), "")


def _pane(
    labels: Labels,
    title: Label,
    grid: dict[tuple[str, str], Cell],
    rows: dict[str, Label],
    columns: dict[str, Label],
) -> Pane:
    down = [tag for tag in dict.fromkeys([*rows, ""]) if any(tag == row for row, _ in grid)]
    across = [tag for tag in dict.fromkeys([*columns, ""]) if any(tag == col for _, col in grid)]
    heads = [columns.get(tag, _NO_LABEL) for tag in across]

    def place(row: str, column: str, head: Label) -> CellPosition:
        cell = grid.get((row, column))
        return CellPosition(cell, head, labels.cell(cell) if cell else _NO_LABEL)

    body = [
        PaneRow(
            rows.get(row, _NO_LABEL),
            [place(row, *pair) for pair in zip(across, heads, strict=True)],
        )
        for row in down
    ]
    return Pane(title, heads if any(heads) else [], body)
