"""Finds a paradigm's chart of slots, where that is shorter than its whole affixes (§5.4).

The suffixes `∅, ler, de, im, lerde, lerim, imde` are three morphemes in three slots. The chart also
gives `lerimde`, to a cell that nobody has answered.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from learner.model.description import Cell
from learner.model.grammar import chain
from learner.model.orthography import join
from learner.model.slots import Morpheme, Side, Slot
from learner.segmentation.morphemes import Piece, split_affixes
from learner.segmentation.slot_order import Position, Space, arrange, folded, likest, unordered
from learner.segmentation.stems import ENTRY_LENGTH, RULE_LENGTH, Frame
from learner.symbols.alignment import align
from learner.symbols.script import Script

# A chart is harder to read than a table, so it must be this much shorter.
_SHORTER = 0.75
# The rules for allomorphs may go wrong on other words, so they must earn their place too.
_WORTH_ALLOMORPHS = 0.85
# With more exceptions than this share of the cells, it misleads about the others.
_EXCEPTIONS = 1 / 3
# Fewer cells cannot show two morphemes both alone and together.
_FEWEST_CELLS = 4
# Rules may have to make up this many symbols, or half of an affix, where a person drew the chart.
_NEAR = 2

Change = tuple[str, str]


class SeenAffix(NamedTuple):
    """A cell's whole affix, and the stem that it was seen with."""

    frame: Frame
    stem: str


@dataclass(frozen=True)
class Chart:
    slots: tuple[Slot, ...] = ()
    frames: Mapping[Cell, Frame] = field(default_factory=dict)
    """The chain of each cell that it speaks for."""


def find_chart(
    seen: Mapping[Cell, SeenAffix],
    cells: Collection[Cell],
    known: Collection[Change],
    script: Script,
) -> Chart:
    """The shortest chart for the affixes seen, or an empty one.

    `cells` are all that there are. `known` are the changes that the paradigm's rules make anyway.
    """
    if len(seen) < _FEWEST_CELLS:
        return Chart()
    space = Space(cells)
    best = _Draft(seen, space, script, allomorphs=True)
    if best.changes:
        exact = _Draft(seen, space, script, allomorphs=False)
        if best.length(known) > _WORTH_ALLOMORPHS * exact.length(known):
            best = exact
    whole = sum(frame.length() for frame, _ in seen.values())
    if not (best.length(known) <= _SHORTER * whole and best.is_a_chart()):
        return Chart()
    return _chart(best.slots(), best.cells(), script)


def given_chart(
    slots: Sequence[Slot], seen: Mapping[Cell, SeenAffix], cells: Collection[Cell], script: Script
) -> Chart:
    """A person's chart. It speaks for all cells but those it is far from, or has no value of."""
    split = script.orthography.split
    slots = [
        Slot(slot.side, tuple(replace(one, form=split(join(one.form))) for one in slot.morphemes))
        for slot in slots
    ]
    known = set().union(*seen, *(one.tags for slot in slots for one in slot.morphemes))
    chart = _chart(slots, [cell for cell in cells if cell <= known] if slots else (), script)
    frames = chart.frames.items()
    return replace(
        chart, frames={c: f for c, f in frames if c not in seen or _is_near(f, seen[c].frame)}
    )


def _is_near(chained: Frame, whole: Frame) -> bool:
    edits = sum(map(Levenshtein.distance, chained[:2], whole[:2]))
    longest = max(len(frame.prefix + frame.suffix) for frame in (chained, whole))
    return chained.processes == whole.processes and edits <= max(_NEAR, longest / 2)


def _chart(slots: Iterable[Slot], cells: Iterable[Cell], script: Script) -> Chart:
    slots = tuple(slots)
    return Chart(slots, {cell: Frame.of(chain(slots, cell), script.coding) for cell in cells})


class _Draft:
    """The morphemes of each side. Processes are split off as if each were a letter."""

    def __init__(
        self, seen: Mapping[Cell, SeenAffix], space: Space, script: Script, allomorphs: bool
    ) -> None:
        self._seen, self._space, self._script = seen, space, script
        self._processes = [*dict.fromkeys(p for one, _ in seen.values() for p in one.processes)]
        self._fitting = dict(seen)
        pieces: dict[Side, list[Piece]] = {}
        for side in reversed(Side):
            texts = {cell: self._outwards(side, one) for cell, one in self._fitting.items()}
            if any(affix for _, affix in texts.values()):
                pieces[side], lost = split_affixes(
                    texts, script if allomorphs and side is not Side.STEM else None
                )
                self._fitting = {c: one for c, one in self._fitting.items() if c not in lost}
        # A morpheme has one process, so two that go together are two morphemes.
        pieces[Side.STEM] = [
            Piece(one.tags, code, dict.fromkeys(one.spellings, code))
            for one in pieces.get(Side.STEM, ())
            for code in one.form
        ]
        self._pieces = {
            side: [
                one
                for one in pieces.get(side, ())
                if not self._fitting.keys().isdisjoint(one.spellings)
            ]
            for side in Side
        }
        self._all = [piece for some in self._pieces.values() for piece in some]

    @cached_property
    def changes(self) -> set[Change]:
        """What rules must do to make the allomorphs."""
        pairs = {
            (piece.form, spelling)
            for piece in self._all
            for cell, spelling in piece.spellings.items()
            if spelling != piece.form and cell in self._fitting
        }
        return {(edit.old, edit.new) for pair in pairs for edit in align(*pair, self._script)}

    def is_a_chart(self) -> bool:
        """Whether most cells fit, some as chains, and it has no more entries than they."""
        exceptions = len(self._seen) - len(self._fitting)
        morphemes = sum(len(slot.morphemes) for slot in self.slots())
        overt = [p.cells for positions in self._positions.values() for p in positions]
        return (
            exceptions <= _EXCEPTIONS * len(self._seen)
            and morphemes + exceptions + len(self.changes) <= len(self._seen)
            and any(a & b & self._space.of(self._fitting) for a, b in combinations(overt, 2))
        )

    def length(self, known: Collection[Change]) -> int:
        """In symbols. A morpheme counts as an entry for each of its values."""
        exceptions = (one.frame for cell, one in self._seen.items() if cell not in self._fitting)
        return (
            sum(ENTRY_LENGTH * max(len(self._values(p)), 1) + len(p.form) for p in self._all)
            + sum(frame.length() for frame in exceptions)
            + sum(
                ENTRY_LENGTH if {change, change[::-1]} & set(known) else RULE_LENGTH
                for change in self.changes
            )
        )

    def slots(self) -> Iterator[Slot]:
        for side, positions in self._positions.items():
            for position in positions[:: -1 if side is Side.PREFIX else 1]:
                pieces = [one for piece in position.pieces for one in (piece, *piece.special)]
                morphemes = [self._morpheme(side, piece) for piece in pieces]
                morphemes += [Morpheme((tag,)) for tag in self._zeros.get(position, ())]
                morphemes.sort(key=lambda one: _lowest(self._space.having(one.tags)))
                yield Slot(side, tuple(morphemes))

    def cells(self) -> list[Cell]:
        """The cells that fit, and those unseen of which every value and every order is known."""
        space, known = self._space, self._space.all
        for tag, cells in space.tags.items():
            if tag not in self._unmarked:
                known &= ~cells | self._marked(tag)
        for positions in self._positions.values():
            known &= ~unordered(positions)
        return space.cells(known & ~space.of(self._seen) | space.of(self._fitting))

    @cached_property
    def _positions(self) -> dict[Side, list[Position]]:
        space, fitting = self._space, self._space.of(self._fitting)
        return {
            side: arrange(some if side is Side.STEM else folded(some, space), fitting, space)
            for side, some in self._pieces.items()
        }

    @cached_property
    def _unmarked(self) -> set[str]:
        """The values that some fitting cell has without a morpheme for them, and those of all."""
        space, fitting = self._space, self._space.of(self._fitting)
        return {
            tag
            for tag, cells in space.tags.items()
            if cells == space.all or cells & fitting & ~self._marked(tag)
        }

    @cached_property
    def _zeros(self) -> dict[Position, list[str]]:
        """A value that is never marked is a zero morpheme, in the slot that it leaves empty."""
        space, zeros = self._space, dict[Position, list[str]]()
        taken = {one: one.cells for some in self._positions.values() for one in some}
        for tag, cells in space.tags.items():
            if tag in self._unmarked and not self._marked(tag):
                free = [position for position in taken if not taken[position] & cells]
                if home := likest(free, space.company([tag])):
                    zeros.setdefault(home, []).append(tag)
                    taken[home] |= cells
        return zeros

    def _marked(self, tag: str) -> int:
        """The cells in which a morpheme carries the value."""
        cells = 0
        for piece in self._all:
            cells |= self._space.having(piece.tags) if tag in piece.tags else 0
        return cells

    def _values(self, piece: Piece) -> tuple[str, ...]:
        """In the cells' order, and without those that every cell has."""
        cell, space = next(c for c in self._seen if c.issuperset(piece.tags)), self._space
        return tuple(tag for tag in cell if tag in piece.tags and space.tags[tag] != space.all)

    def _outwards(self, side: Side, seen: SeenAffix) -> tuple[str, str]:
        frame, stem = seen
        if side is Side.STEM:
            return "", "".join([chr(self._processes.index(one)) for one in frame.processes])
        return (stem, frame.suffix) if side is Side.SUFFIX else (stem[::-1], frame.prefix[::-1])

    def _morpheme(self, side: Side, piece: Piece) -> Morpheme:
        if side is Side.STEM:
            frame = Frame(processes=(self._processes[ord(piece.form)],))
            return Morpheme(self._values(piece), (), *frame.affix(self._script.coding).processes)
        form = piece.form[:: -1 if side is Side.PREFIX else 1]
        return Morpheme(self._values(piece), self._script.coding.decode(form))


def _lowest(bits: int) -> int:
    return (bits & -bits).bit_length()
