"""Puts morphemes into slots, and the slots in order.

`-de` and `-den` share a slot, because no cell is both locative and ablative, and both go with the
same other values. `ev-ler-de` puts that slot after the plural's. So `-den` follows `-ler` too,
though nobody has given the two together.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import and_

from learner.model.description import Cell
from learner.segmentation.morphemes import Piece


class Space:
    """The cells of a part of speech. A set of them is the bits of a number."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self.bits = {cell: 1 << number for number, cell in enumerate(cells)}
        self.all = (1 << len(self.bits)) - 1
        self.tags: dict[str, int] = defaultdict(int)
        for cell, bit in self.bits.items():
            for tag in cell:
                self.tags[tag] |= bit

    def having(self, tags: Iterable[str]) -> int:
        return reduce(and_, (self.tags.get(tag, 0) for tag in tags), self.all)

    def of(self, cells: Iterable[Cell]) -> int:
        return sum(map(self.bits.__getitem__, cells))

    def cells(self, bits: int) -> list[Cell]:
        digits = f"{bits:0{len(self.bits)}b}"[::-1]
        return [cell for cell, digit in zip(self.bits, digits, strict=True) if digit == "1"]

    def company(self, tags: Collection[str]) -> frozenset[str]:
        """The other values that these go with. Those of one feature have the same."""
        cells = self.having(tags)
        return frozenset(tag for tag, bits in self.tags.items() if bits & cells).difference(tags)


@dataclass(eq=False)
class Position:
    """A slot in the making."""

    first: int
    """The place of its first morpheme among them all."""
    company: frozenset[str]
    pieces: list[Piece] = field(default_factory=list)
    cells: int = 0
    later: set["Position"] = field(default_factory=set)
    """The slots that are known to stand further from the stem."""


def folded(pieces: Sequence[Piece], space: Space) -> list[Piece]:
    """A piece that only adds to its neighbour becomes a special case of it: `sı-n` beside `n`."""
    left = list(pieces)
    for piece in sorted(pieces, key=lambda one: len(one.tags)):
        at, cells = left.index(piece), space.having(piece.tags)
        for others, outer in ((left[at + 1 :], True), (left[:at][::-1], False)):
            host = next((one for one in others if space.having(one.tags) & cells), piece)
            rivals = any(space.having(one.tags) & cells for one in host.special)
            if set(host.tags) < set(piece.tags) and not (rivals or piece.special):
                form = piece.form + host.form if outer else host.form + piece.form
                host.special.append(Piece(piece.tags, form, piece.spellings))
                left.remove(piece)
                break
    return left


def arrange(pieces: Sequence[Piece], seen: int, space: Space) -> list[Position]:
    """The slots from the stem outwards. `pieces` are in an order that every `seen` cell keeps."""
    waiting = [
        Position(at, space.company(piece.tags), [piece], space.having(piece.tags))
        for at, piece in enumerate(pieces)
    ]
    for position in reversed(waiting):
        for other in waiting[position.first + 1 :]:
            if position.cells & other.cells & seen:
                position.later |= {other, *other.later}
    waiting.sort(key=lambda position: (position.cells & seen).bit_count())
    positions: list[Position] = []
    while waiting:
        new = waiting.pop()
        free = [
            p for p in positions if not (p.cells & new.cells or p in new.later or new in p.later)
        ]
        if (home := likest(free, new.company)) is None:
            positions.append(new)
            continue
        home.pieces += new.pieces
        home.cells |= new.cells
        home.later |= new.later
        for position in (*positions, *waiting):
            if not position.later.isdisjoint((home, new)):
                position.later = (position.later | {home, *home.later}) - {new}
    return sorted(positions, key=lambda position: (-len(position.later), position.first))


def likest(positions: Iterable[Position], company: frozenset[str]) -> Position | None:
    return min(positions, key=lambda position: len(position.company ^ company), default=None)


def unordered(positions: Sequence[Position]) -> int:
    """The cells that take two morphemes whose order nothing shows."""
    cells = 0
    for at, position in enumerate(positions):
        for other in positions[at + 1 :]:
            cells |= 0 if other in position.later else position.cells & other.cells
    return cells
