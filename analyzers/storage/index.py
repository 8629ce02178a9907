"""The symbol table: what the labels of an analyzer's transducer stand for.

Label 0 is the empty string, the next labels are the letters, and the rest are *endings*. An ending
is not a suffix. It is the one label that closes a path's upper side in place of tags, and it says
all that the lemma does not: the paradigm, inherent features, cell, homonym and variant. So
`most+N+LOC+SG` is five labels: `m`, `o`, `s`, `t` and an ending.

In a chain of slots, steps along the path say which ending is meant (`analyzers.compiling.chains`).
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from analyzers.storage.machine import Numbers
from learner.model.description import Cell, analysis_tags
from learner.model.grammar import Entry, Paradigm
from learner.model.orthography import Orthography


class Ending(NamedTuple):
    """The last label of a path. Its first two numbers index the tables of a `ParadigmSection`."""

    features: int
    cell: int
    homonym: int
    """How many earlier entries of the paradigm have the same lemma."""
    variant: int
    """0 for the best form of the cell."""
    step: int = 0
    """If not 0, the label ends nothing: it moves the path's ending this far on in `order`."""


class Size(NamedTuple):
    states: int
    arcs: int


@dataclass(frozen=True)
class ParadigmSection:
    """One paradigm's share of the analyzer. It stands alone, so a later build can keep it."""

    id: str
    pos: str
    fingerprint: str
    features: tuple[tuple[str, ...], ...]
    cells: tuple[Cell, ...]
    endings: tuple[Ending, ...]
    lemmas: tuple[str, ...]
    lexemes: tuple[str, ...]
    """The id that goes with each of `lemmas`."""
    order: tuple[int, ...] = ()
    """The numbers of the endings of chains, in the order that steps count in."""
    sizes: Mapping[str, Size] = field(default_factory=dict)
    """Of the machines that it was composed from, by layer."""

    def tags(self, ending: Ending) -> tuple[str, ...]:
        return analysis_tags(self.pos, self.features[ending.features], self.cells[ending.cell])

    @cached_property
    def homonyms(self) -> dict[str, list[str]]:
        """The ids of the lexemes that have each lemma."""
        ids: dict[str, list[str]] = {}
        for lemma, lexeme in zip(self.lemmas, self.lexemes, strict=True):
            ids.setdefault(lemma, []).append(lexeme)
        return ids

    def cell_named(self, tags: frozenset[str], features: int) -> int | None:
        """The cell that the tags ask for. They may hold the part of speech and inherent ones."""
        optional = {self.pos, *self.features[features]}
        fitting = [
            (len(tags ^ self.cells[number]), number)
            for number in self._cells_by_core(features).get(tags - optional, ())
            if self.cells[number] - {self.pos} <= tags
        ]
        return min(fitting)[1] if fitting else None

    def _cells_by_core(self, features: int) -> dict[frozenset[str], list[int]]:
        if features not in self._cores:
            optional = {self.pos, *self.features[features]}
            cores: dict[frozenset[str], list[int]] = {}
            for number, cell in enumerate(self.cells):
                cores.setdefault(cell - optional, []).append(number)
            self._cores[features] = cores
        return self._cores[features]

    @cached_property
    def _cores(self) -> dict[int, dict[frozenset[str], list[int]]]:
        return {}


@dataclass(frozen=True)
class Index:
    """The symbol table, and the little of the grammar that look-up needs."""

    name: str
    orthography: Orthography
    letters: str
    sections: tuple[ParadigmSection, ...]

    @property
    def first_ending(self) -> int:
        return 1 + len(self.letters)

    @cached_property
    def endings(self) -> list[tuple[ParadigmSection, Ending]]:
        """What each label from `first_ending` on stands for."""
        return [(section, ending) for section in self.sections for ending in section.endings]

    @cached_property
    def steps(self) -> list[int]:
        """The step of each of `endings`; empty if the analyzer has no chains."""
        chained = any(section.order for section in self.sections)
        return [ending.step for _, ending in self.endings] if chained else []

    def moved(self, endings: Numbers, steps: Numbers) -> Numbers:
        """The true endings of paths that close with these, and whose steps add up to those."""
        order, places = self._order
        return np.where(steps > 0, order.take(places[endings] + steps, mode="clip"), endings)

    def move(self, ending: int, steps: int) -> int:
        """`moved`, for one path."""
        order, places = self._order
        return int(order[min(places[ending] + steps, len(order) - 1)]) if steps else ending

    @cached_property
    def _order(self) -> tuple[Numbers, Numbers]:
        """All the sections' orders in a row, and each ending's place in it."""
        firsts = accumulate((len(section.endings) for section in self.sections), initial=0)
        pairs = zip(self.sections, firsts, strict=False)
        order = np.array([first + n for section, first in pairs for n in section.order], np.intp)
        places = np.zeros(len(self.endings), np.intp)
        places[order] = np.arange(len(order))
        return order, places

    def check(self) -> None:
        """Raise `ValueError` unless every number points into its table."""
        if any(len(section.lemmas) != len(section.lexemes) for section in self.sections):
            raise ValueError("a lemma without an id")
        for section, ending in self.endings:
            beyond = ending.features >= len(section.features) or ending.cell >= len(section.cells)
            if beyond or min(ending) < 0:
                raise ValueError("an ending without tags")
            if ending.step > len(section.order):
                raise ValueError("a step past the last ending")
        if any(not 0 <= n < len(one.endings) for one in self.sections for n in one.order):
            raise ValueError("a chain without an ending")


def numbered_homonyms(paradigm: Paradigm) -> Iterator[tuple[Entry, int]]:
    seen: Counter[str] = Counter()
    for entry in paradigm.entries:
        yield entry, seen[entry.lemma]
        seen[entry.lemma] += 1
