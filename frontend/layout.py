"""Lays a part of speech's cells out as small titled panes of rows and columns.

One feature makes the columns and another the rows. Each combination of the rest is a pane: a
Turkish noun has singular and plural across, its cases down, and a pane for each possessor.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from boas.elicitation.labels import Label, Labels, joined
from boas.elicitation.models import Cell, Feature

# More columns than this leave no room for a word.
_MAX_COLUMNS = 3
_ACROSS = ("number", "definiteness", "polarity")
_DOWN = ("case", "person")
_NO_LABEL = Label("", "")


@dataclass(frozen=True)
class Place:
    cell: Cell | None
    """None where the combination does not exist."""
    column: Label
    label: Label


@dataclass(frozen=True)
class Row:
    label: Label
    places: list[Place]


@dataclass(frozen=True)
class Pane:
    title: Label
    columns: list[Label]
    """Empty if there is only one, and it needs no heading."""
    rows: list[Row]

    @property
    def headed(self) -> bool:
        return any(row.label for row in self.rows)


def panes(labels: Labels, cells: Sequence[Cell]) -> list[Pane]:
    down, across = _axes(labels.inflecting)
    rows, columns = _headings(labels, down), _headings(labels, across)
    rest = [feature for feature in labels.inflecting if feature not in (down, across)]
    unmarked = [heads for feature in rest if "" in (heads := _headings(labels, feature))]
    grids: dict[frozenset[str], dict[tuple[str, str], Cell]] = {}
    titles: dict[frozenset[str], Label] = {}
    for cell in cells:
        place = _tag(cell, rows), _tag(cell, columns)
        others = [tag for tag in cell.value if tag not in (*place, labels.pos.tag)]
        grids.setdefault(frozenset(others), {})[place] = cell
        plain = [heads[""] for heads in unmarked if any(place) and not _tag(cell, heads)]
        titles.setdefault(frozenset(others), joined([labels.tags(others), *plain]))
    return [_pane(labels, titles[key], grid, rows, columns) for key, grid in grids.items()]


def _axes(features: Sequence[Feature]) -> tuple[Feature | None, Feature | None]:
    def size(feature: Feature) -> int:
        return len(feature.values.all())

    down = max(features, key=lambda f: (f.name in _DOWN, f.name != "number", size(f)), default=None)
    narrow = [feature for feature in features if feature != down and size(feature) <= _MAX_COLUMNS]
    return down, max(narrow, key=lambda f: (f.name == "number", f.name in _ACROSS), default=None)


def _headings(labels: Labels, feature: Feature | None) -> dict[str, Label]:
    return {value.tag: labels.value(value) for value in feature.values.all()} if feature else {}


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

    def place(row: str, column: str, head: Label) -> Place:
        cell = grid.get((row, column))
        label = joined([title, rows.get(row, _NO_LABEL), head])
        return Place(cell, head, (label or labels.cell(cell)) if cell else _NO_LABEL)

    body = [
        Row(
            rows.get(row, _NO_LABEL),
            [place(row, *pair) for pair in zip(across, heads, strict=True)],
        )
        for row in down
    ]
    return Pane(title, heads if any(heads) else [], body)
