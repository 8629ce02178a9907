"""Builds a paradigm's lexicon transducer, from lemma and cell to the string that rules rewrite.

For the locative of `most`, with 0 for the empty string:

    upper   0  m  o  s  t  0  0  0  ending(N;LOC;SG)
    lower   <  m  o  s  t  +  i  e  marker

Some rules apply only to cells with certain tags. The *marker*, the last symbol on the lower side,
tells the rules which of those conditions the cell meets.

Listed forms bypass the rules, in a second transducer. Infixes and reduplication need no transducer
of their own: the lexicon is finite, so they are applied to each stem here, and the lemma `suna` is
paired with both `suna` and `susuna`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import pynini

from analyzers.compiling.chains import SlotChains, chained_cells
from analyzers.compiling.fsts import FIRST_MARKER, NOTHING, Builder, minimal
from analyzers.storage.index import Ending, ParadigmSection, numbered_homonyms
from learner.model.description import Cell
from learner.model.grammar import Entry, Paradigm
from learner.model.orthography import Symbol, Word
from learner.model.processes import Process, processed
from learner.model.rules import BOUNDARIES, PREFIX_END, SUFFIX_START, Coding

T = TypeVar("T")
_Kind = tuple[int, int]
"""The numbers of an entry's inherent features and of its place among homonyms."""
_Stem = tuple[str, Word, _Kind, int]
"""A lemma, one of its stems, its kind, and the bits of the cells that are built on that stem."""


@dataclass
class _Suffixes:
    """A tree of suffixes. Sets of cells are the bits of a number."""

    below: int = 0
    here: list[int] = field(default_factory=list)
    branches: dict[Symbol, "_Suffixes"] = field(default_factory=dict)

    def add(self, suffix: Word, cell: int) -> None:
        node = self
        node.below |= 1 << cell
        for symbol in suffix:
            node = node.branches.setdefault(symbol, _Suffixes())
            node.below |= 1 << cell
        node.here.append(cell)


class LexiconTransducers:
    """The two transducers of a paradigm's lexicon, and what their labels stand for."""

    def __init__(self, paradigm: Paradigm, *, flat: bool = False) -> None:
        """A `flat` lexicon has no steps, however large its chart."""
        self.paradigm = paradigm
        self.coding = Coding()
        self.symbols: set[Symbol] = set(BOUNDARIES)
        """All that the lower side and the rules' replacements hold."""
        self.markers: dict[frozenset[frozenset[str]], int] = {}
        """The label for each set of conditions that hold together."""
        self._conditions = {rule.tags for rule in paradigm.rules}
        self._cells = _numbered(
            [*paradigm.affixes, *(cell for entry in paradigm.entries for cell in entry.listed)]
        )
        self._features = _numbered([entry.features for entry in paradigm.entries])
        self._cell_list, self._feature_list = tuple(self._cells), tuple(self._features)
        self._endings: dict[Ending, int] = {}
        self._continuations: dict[tuple[int, _Kind, int], int] = {}
        self._entries = [
            (entry, (self._features[entry.features], homonym))
            for entry, homonym in numbered_homonyms(paradigm)
        ]
        self._chained = [] if flat else chained_cells(paradigm)
        self._order: list[Ending] = []
        self.regular = self._regular()
        self.listed = self._listed()
        self._sort_endings()
        self.symbols.update(symbol for rule in paradigm.rules for symbol in rule.replacement)

    def section(self, fingerprint: str) -> ParadigmSection:
        """The ending labelled `FIRST_MARKER + n` is the section's `n`th."""
        paradigm, places = self.paradigm, _numbered(sorted(self._endings))
        return ParadigmSection(
            paradigm.id,
            paradigm.pos,
            fingerprint,
            self._feature_list,
            self._cell_list,
            tuple(places),
            tuple(entry.lemma for entry in paradigm.entries),
            tuple(entry.id for entry in paradigm.entries),
            tuple(places[ending] for ending in self._order),
        )

    def _regular(self) -> pynini.Fst:
        builder = Builder(states=2)
        for affix in self.paradigm.affixes.values():
            self.symbols.update(affix.prefix, affix.suffix)
        stems = [
            (entry.lemma, stem, kind, cells)
            for entry, kind in self._entries
            for stem, cells in self._stems(entry)
        ]
        self._add_whole_affixes(builder, stems)
        if self._chained:
            self._add_chains(builder, stems)
        return minimal(builder.fst(1))

    def _add_whole_affixes(self, builder: Builder, stems: Sequence[_Stem]) -> None:
        """The stems stand once after each prefix, as the ending must remember which one it was."""
        trees: dict[tuple[Process, ...], dict[Word, _Suffixes]] = {}
        for cell, affix in (
            self.paradigm.exceptions if self._chained else self.paradigm.affixes
        ).items():
            suffixes = trees.setdefault(affix.processes, {}).setdefault(affix.prefix, _Suffixes())
            suffixes.add((SUFFIX_START, *affix.suffix), self._cells[cell])
        for processes, by_prefix in trees.items():
            aligned = [
                (*self._aligned(lemma, processed(stem, processes)), kind, cells)
                for lemma, stem, kind, cells in stems
            ]
            for prefix, suffixes in by_prefix.items():
                start = builder.state()
                builder.path(0, "", self.coding.encode((*prefix, PREFIX_END)), start)
                for upper, lower, kind, cells in aligned:
                    if cells & suffixes.below:
                        end = self._continue(builder, suffixes, kind, cells)
                        builder.path(start, upper, lower, end)

    def _add_chains(self, builder: Builder, stems: Sequence[_Stem]) -> None:
        groups: dict[_Kind, dict[int, list[tuple[str, Word]]]] = {}
        for lemma, stem, kind, cells in stems:
            groups.setdefault(kind, {}).setdefault(cells, []).append((lemma, stem))
        for (features, homonym), by_cells in groups.items():
            marker = partial(self._marker, features)
            chains = SlotChains(self.paradigm, self._chained, marker, self.coding)
            numbers = [self._cells[cell] for cell in chains.cells]
            endings = [Ending(features, number, homonym, 0) for number in numbers]
            self._order += endings
            chains.add(
                builder,
                [
                    (_picked(cells, numbers), partial(self._spelled, words))
                    for cells, words in by_cells.items()
                ],
                [self._label(ending) for ending in endings],
                lambda offset: self._label(Ending(0, 0, 0, 0, offset)),
            )

    def _spelled(
        self, words: Sequence[tuple[str, Word]], processes: tuple[Process, ...]
    ) -> Iterator[tuple[str, str]]:
        return (self._aligned(lemma, processed(stem, processes)) for lemma, stem in words)

    def _stems(self, entry: Entry) -> Iterator[tuple[Word, int]]:
        """Each of the entry's stems, with the cells that are built on it."""
        taken = sum(1 << self._cells[cell] for cell in entry.listed)
        others: dict[Word, int] = {}
        for cell, stem in entry.other_stems.items():
            if cell in self._cells and cell not in entry.listed and stem != entry.stem:
                others[stem] = others.get(stem, 0) | 1 << self._cells[cell]
        yield entry.stem, ~(taken | sum(others.values()))
        yield from others.items()

    def _aligned(self, lemma: str, stem: Word) -> tuple[str, str]:
        """Lemma and stem with like letters facing, so that look-up has few choices to make."""
        self.symbols.update(stem)
        text = "".join(stem)
        at = max(lemma.find(text), 0)
        lower = NOTHING * at + self.coding.encode(stem)
        if len(text) == len(stem):
            return self.coding.encode(lemma), lower
        upper = list(lemma[:at])
        for symbol in stem:
            upper.append(lemma[at : at + len(symbol)] or NOTHING)
            at += len(symbol)
        return self.coding.encode([*upper, *lemma[at:]]), lower

    def _continue(self, builder: Builder, node: _Suffixes, kind: _Kind, cells: int) -> int:
        """The state from which these cells' suffixes go on. Entries share it where they can."""
        key = (id(node), kind, cells & node.below)
        if key in self._continuations:
            return self._continuations[key]
        state = self._continuations[key] = builder.state()
        features, homonym = kind
        for cell in node.here:
            if cells >> cell & 1:
                ending = self._label(Ending(features, cell, homonym, 0))
                builder.arc(state, ending, self._marker(features, self._cell_list[cell]), 1)
        for symbol, branch in node.branches.items():
            if cells & branch.below:
                target = self._continue(builder, branch, kind, cells)
                builder.arc(state, 0, ord(self.coding.encode([symbol])), target)
        return state

    def _listed(self) -> pynini.Fst:
        builder = Builder(states=2)
        before_ending: dict[Ending, int] = {}
        for entry, (features, homonym) in self._entries:
            for cell, listed in entry.listed.items():
                for variant, form in enumerate(dict.fromkeys(filter(None, listed.forms))):
                    ending = Ending(features, self._cells[cell], homonym, variant)
                    if ending not in before_ending:
                        before_ending[ending] = builder.state()
                        builder.arc(before_ending[ending], self._label(ending), 0, 1)
                    builder.path(0, entry.lemma, form, before_ending[ending])
        return minimal(builder.fst(1))

    def _label(self, ending: Ending) -> int:
        return self._endings.setdefault(ending, FIRST_MARKER + len(self._endings))

    def _marker(self, features: int, cell: Cell) -> int:
        tags = cell.union(self._feature_list[features])
        holding = frozenset(condition for condition in self._conditions if condition <= tags)
        return self.markers.setdefault(holding, FIRST_MARKER + len(self.markers))

    def _sort_endings(self) -> None:
        """Results come in the order of their endings, so put those in the order of the table."""
        labels = [self._endings[ending] for ending in sorted(self._endings)]
        if pairs := [(label, FIRST_MARKER + place) for place, label in enumerate(labels)]:
            self.regular.relabel_pairs(ipairs=pairs)
            self.listed.relabel_pairs(ipairs=pairs)


def _picked(bits: int, places: Sequence[int]) -> int:
    """The number whose `n`th bit is the bit at `places[n]`."""
    width = max(places) + 1
    digits = f"{bits & ((1 << width) - 1):0{width}b}"
    return int("".join([digits[~place] for place in reversed(places)]), 2)


def _numbered(items: list[T]) -> dict[T, int]:
    return {item: number for number, item in enumerate(dict.fromkeys(items))}
