"""Compiles a chart of affix slots as a chain of morphemes, so that size follows morphemes, not
cells.

Slots for 2 numbers, 7 possessors and 6 cases make 84 cells out of 15 morphemes. With an ending
label for each cell, every state would have to remember the morphemes before it, and no states could
be shared. So a morpheme emits a *step* on the upper side instead, as for Turkish `ev-ler-de`:

    upper   0  e  v  0  0  0  0  step(6)  0  0  step(1)  ending
    lower   <  e  v  +  l  e  r  0        d  e  0        marker

Look-up adds the steps up: the true ending of this path stands 7 places after the one that closes
it, in the order of the paradigm's chains. `lexicon` explains the marker.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from analyzers.compiling.fsts import Builder
from analyzers.storage.sequence_tree import Node, branches, tree
from learner.model.description import Cell
from learner.model.grammar import Paradigm
from learner.model.orthography import Word
from learner.model.processes import Process
from learner.model.rules import PREFIX_END, SUFFIX_START, Coding
from learner.model.slots import Side

# A step slows look-up down, so a table is multiplied out while that takes little room. Each
# distinct prefix takes a copy of all the stems.
MAX_FLAT_CELLS = 256
MAX_FLAT_PREFIXES = 32

Spelling = Callable[[tuple[Process, ...]], Iterable[tuple[str, str]]]
"""Gives the upper and the lower side of some entries' stems, after these processes."""


class _Link(NamedTuple):
    """A morpheme's letters, the stem with the number of its processes, or the marker."""

    letters: str = ""
    stem: int = -1
    marker: int = 0


def chained_cells(paradigm: Paradigm) -> list[Cell]:
    """The cells to compile as chains."""
    prefixes = {affix.prefix for affix in paradigm.affixes.values()}
    if len(paradigm.affixes) <= MAX_FLAT_CELLS and len(prefixes) <= MAX_FLAT_PREFIXES:
        return []
    return [cell for cell in paradigm.affixes if cell not in paradigm.exceptions]


class SlotChains:
    """The chains of a paradigm, for entries with the same inherent features."""

    def __init__(
        self,
        paradigm: Paradigm,
        cells: Sequence[Cell],
        marker: Callable[[Cell], int],
        coding: Coding,
    ) -> None:
        self._processes = [*dict.fromkeys(paradigm.affixes[cell].processes for cell in cells)]
        sides = [
            [s for s in paradigm.slots if s.side is side] for side in (Side.PREFIX, Side.SUFFIX)
        ]

        def links(cell: Cell) -> tuple[_Link, ...]:
            fillers = ([slot.filler(cell) for slot in slots] for slots in sides)
            before, after = ([one.form if one else () for one in found] for found in fillers)
            stem = self._processes.index(paradigm.affixes[cell].processes)
            return (
                *map(letters, [*before, (PREFIX_END,)]),
                _Link(stem=stem),
                *map(letters, [(SUFFIX_START,), *after]),
                _Link(marker=marker(cell)),
            )

        @cache
        def letters(word: Word) -> _Link:
            return _Link(coding.encode(word))

        self._root, order = tree([links(cell) for cell in cells])
        self.cells = [cells[place] for place in order]
        """In the order that steps count in."""

    def add(
        self,
        builder: Builder,
        stems: Iterable[tuple[int, Spelling]],
        endings: Sequence[int],
        step: Callable[[int], int],
    ) -> None:
        """Paths from state 0 to state 1, for each group of stems and the bits of its `cells`.

        `endings` are the labels of `cells`, and `step` gives the label of an offset.
        """
        states: dict[tuple[Node[_Link], int, Spelling | None], int] = {}

        def state(node: Node[_Link], chosen: int, spelling: Spelling | None) -> int:
            """Once the stem is passed, all the groups share their states."""
            if (node, chosen, spelling) in states:
                return states[node, chosen, spelling]
            source = states[node, chosen, spelling] = builder.state()
            for link, offset, below, bits in branches(node, chosen):
                if link.marker:
                    builder.arc(source, endings[offset], link.marker, 1)
                    continue
                target = state(below, bits, spelling if link.stem < 0 else None)
                if offset:
                    target, after = builder.state(), target
                    builder.arc(target, step(offset), 0, after)
                pairs: Iterable[tuple[str, str]] = [("", link.letters)]
                if spelling and link.stem >= 0:
                    pairs = spelling(self._processes[link.stem])
                for upper, lower in pairs:
                    builder.path(source, upper, lower, target)
            return source

        for chosen, spelling in stems:
            builder.arc(0, 0, 0, state(self._root, chosen, spelling))
