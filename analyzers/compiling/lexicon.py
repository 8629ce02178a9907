"""A paradigm's lexicon: from lemma and ending to the segmented string that the rules start from.

    upper   0  m  o  s  t  0  0  0  ending(N;LOC;SG)
    lower   <  m  o  s  t  +  i  e  marker

The marker says which of the rules' feature conditions hold, and is the last thing that they read.
Listed forms go round the rules, in a transducer of their own.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeVar

import pynini

from analyzers.compiling.fsts import FIRST_MARKER, NOTHING, Builder, minimal
from analyzers.index import Ending, Section, numbered_homonyms
from learner.description import Cell
from learner.grammar import Entry, Paradigm
from learner.orthography import Symbol, Word
from learner.rules import BOUNDARIES, PREFIX_END, SUFFIX_START, Coding

T = TypeVar("T")
_Kind = tuple[int, int]
"""The numbers of an entry's inherent features and of its place among homonyms."""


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


class Lexicon:
    """The two transducers of a paradigm's lexicon, and what their labels stand for."""

    def __init__(self, paradigm: Paradigm) -> None:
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
        self.regular = self._regular()
        self.listed = self._listed()
        self._sort_endings()
        self.symbols.update(symbol for rule in paradigm.rules for symbol in rule.replacement)

    def section(self, fingerprint: str) -> Section:
        """The ending labelled `FIRST_MARKER + n` is the section's `n`th."""
        paradigm = self.paradigm
        return Section(
            paradigm.id,
            paradigm.pos,
            fingerprint,
            self._feature_list,
            self._cell_list,
            tuple(sorted(self._endings)),
            tuple(entry.lemma for entry in paradigm.entries),
            tuple(entry.id for entry in paradigm.entries),
        )

    def _regular(self) -> pynini.Fst:
        """The stems stand once after each prefix, as the ending must remember which one it was."""
        builder = Builder(states=2)
        by_prefix: dict[Word, _Suffixes] = {}
        for cell, affix in self.paradigm.affixes.items():
            suffixes = by_prefix.setdefault(affix.prefix, _Suffixes())
            suffixes.add((SUFFIX_START, *affix.suffix), self._cells[cell])
            self.symbols.update(affix.prefix, affix.suffix)
        stems = [
            (*self._aligned(entry.lemma, stem), kind, cells)
            for entry, kind in self._entries
            for stem, cells in self._stems(entry)
        ]
        for prefix, suffixes in by_prefix.items():
            start = builder.state()
            builder.path(0, "", self.coding.encode((*prefix, PREFIX_END)), start)
            for upper, lower, kind, cells in stems:
                if cells & suffixes.below:
                    builder.path(
                        start, upper, lower, self._continue(builder, suffixes, kind, cells)
                    )
        return minimal(builder.fst(1))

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


def _numbered(items: list[T]) -> dict[T, int]:
    return {item: number for number, item in enumerate(dict.fromkeys(items))}
