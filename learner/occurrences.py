"""Every place where a change could apply, and what stands around each, as sets of bits.

A change is read from the stem outwards. For a change in the suffix, and for one in the stem:

    outer  +  middle  CHANGE  trail          outer  CHANGE  middle  +  trail
    b a n k + ·       ∅ → i   e m            m o    s → ś   c       +  i e

On the prefix side the same is read from right to left. One bit stands for one place, so a context
is tested by `&`, and the forms that it would mend or harm are counted by `bit_count`.
"""

from collections.abc import Mapping, Sequence
from enum import Enum, IntEnum
from functools import cached_property, lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.rules import EDGE, SUFFIX_START, Rule
from learner.script import VOWEL, Script

Numbers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

_PADDING = EDGE * 4


class Zone(IntEnum):
    PREFIX = 0
    STEM = 1
    SUFFIX = 2


class Slot(Enum):
    """A place that a context can ask about. Numbers count away from the change or the boundary."""

    REACH = "reach"
    OUTER_1 = "outer 1"
    OUTER_2 = "outer 2"
    OUTER_VOWEL = "outer vowel"
    MIDDLE_1 = "middle 1"
    MIDDLE_2 = "middle 2"
    MIDDLE_VOWEL = "middle vowel"
    TRAIL_1 = "trail 1"
    TRAIL_2 = "trail 2"
    TRAIL_3 = "trail 3"
    TAGS = "tags"

    __hash__ = object.__hash__


SYMBOL_SLOTS: list[Slot] = [slot for slot in Slot if slot not in (Slot.REACH, Slot.TAGS)]
_NEARBY = (Slot.OUTER_1, Slot.MIDDLE_1, Slot.TRAIL_1, Slot.TRAIL_2)


class Change(NamedTuple):
    zone: Zone
    old: str
    new: str


class Example(NamedTuple):
    """A segmented string, and what it should become with its boundaries still in it."""

    lexeme: int
    tags: frozenset[str]
    segmented: str
    goal: str
    answered: bool
    """Otherwise analogy filled it in."""


class Origins:
    """What does not change while rules are applied: each example's lexeme, standing and tags."""

    def __init__(self, examples: Sequence[Example]) -> None:
        self.lexemes = np.array([example.lexeme for example in examples], dtype=np.int64)
        self.answered = np.array([example.answered for example in examples], dtype=np.bool_)
        kinds: dict[frozenset[str], int] = {}
        self.kinds = np.array([kinds.setdefault(e.tags, len(kinds)) for e in examples], np.int64)
        """Examples with the same tags are of one kind."""
        self.tags = sorted(set().union(*kinds))
        self.held = np.array([[tag in kind for kind in kinds] for tag in self.tags], np.bool_)
        """A row for each tag, and a column for each kind."""


class Layout:
    """The examples' current strings, end to end in one array."""

    def __init__(self, origins: Origins, strings: Sequence[str], script: Script) -> None:
        self.origins, self._coding = origins, script.coding
        self._vowels = script.coding.encode(sorted(script.orthography.vowels))
        self.codes = _numbers(_PADDING + _PADDING.join(strings) + _PADDING)
        signs = self.codes <= ord(SUFFIX_START)
        # Each string has its two boundaries and then padding.
        marks = np.flatnonzero(signs)[len(_PADDING) :].reshape(-1, 2 + len(_PADDING))
        self.prefix_ends, self.suffix_starts, self.ends = marks.T[:3].copy()
        self.starts = np.concatenate([[0], self.ends[:-1]]) + len(_PADDING)
        # Vowels, and the signs at which the search for the nearest vowel stops.
        stops = signs | _among(self.codes, self._vowels)
        self.stops = np.cumsum(stops, dtype=np.int32)
        """How many symbols that are no consonants there are up to each position."""
        self._stop_vowels = (self.codes * ~signs)[stops]

    def of_kind(self, codes: Numbers, kind: str) -> Flags:
        vowels = _among(codes, self._vowels)
        return vowels if kind == VOWEL else ~vowels & (codes > ord(SUFFIX_START))

    def places(self, change: Change) -> tuple[Numbers, Numbers]:
        """The example and the position of each occurrence of the change's target in its zone."""
        first = (self.starts, self.prefix_ends + 1, self.suffix_starts + 1)[change.zone]
        last = (self.prefix_ends, self.suffix_starts, self.ends)[change.zone]
        if not change.old:
            counts = last - first + 1
            rows = np.repeat(np.arange(len(first)), counts)
            return rows, np.arange(len(rows)) + (first - counts.cumsum() + counts)[rows]
        positions = self._find(change.old)
        rows = self.ends.searchsorted(positions)
        inside = (positions >= first[rows]) & (positions < last[rows])
        return rows[inside], positions[inside]

    def suspects(self, rule: Rule) -> list[int]:
        """The examples that have a rule's target, in its context as far as the first star."""
        target = self._coding.encode(rule.target)
        positions = self._find(target)
        for start, step, side in ((len(target), 1, rule.right), (-1, -1, rule.left[::-1])):
            for away, letters in enumerate(takewhile(lambda place: not place.repeated, side)):
                found = self.codes.take(positions + (start + step * away), mode="clip")
                named = _among(found, self._coding.encode(sorted(letters.symbols)))
                positions = positions[named != letters.negated]
        rows = dict.fromkeys(self.ends.searchsorted(positions).tolist())
        return [row for row in rows if row < len(self.ends)]

    def nearest_vowel(self, positions: Numbers, step: int) -> Numbers:
        """The first vowel from each position on, in the direction of `step`; 0 past a boundary."""
        return self._stop_vowels[
            self.stops[positions - 1] if step > 0 else self.stops[positions] - 1
        ]

    def read(self, positions: Numbers, step: int, count: int) -> list[Numbers]:
        """The next symbols in one direction, up to and with a boundary; 0 after that."""
        symbols = [self.codes[positions]]
        for offset in range(1, count):
            ahead = self.codes[positions + step * offset]
            symbols.append(ahead * (symbols[-1] > ord(SUFFIX_START)))
        return symbols

    def _find(self, target: str) -> Numbers:
        if not target:
            return np.arange(len(self.codes))
        positions = np.flatnonzero(self.codes == ord(target[0]))
        for offset, code in enumerate(target[1:], 1):
            positions = positions[self.codes[positions + offset] == ord(code)]
        return positions


class Occurrences:
    """The places of one change, seen from one boundary: `step` is 1 for `+` and -1 for `<`."""

    def __init__(
        self,
        layout: Layout,
        change: Change,
        sites: Mapping[int, Sequence[int]],
        step: int,
        farthest: int,
    ) -> None:
        self.change, self.step, self._layout = change, step, layout
        in_stem = change.zone == Zone.STEM
        before, after = (-1, len(change.old))[::step]
        boundaries = layout.suffix_starts if step > 0 else layout.prefix_ends
        rows, positions = layout.places(change)
        gaps = boundaries[rows] - positions
        distances = (gaps - after if in_stem else before - gaps) * step
        (near,) = (distances <= farthest).nonzero()

        # Each lexeme's last place stands twice. The second is a spare, for `lexemes` to carry into.
        owners = layout.origins.lexemes[rows[near]]
        is_last = np.ones(len(near), dtype=np.bool_)
        is_last[:-1] = owners[:-1] != owners[1:]
        times = is_last + 1
        near = near.repeat(times)
        rows, positions, distances = rows[near], positions[near], distances[near]
        spare = np.zeros(len(near), dtype=np.bool_)
        spare[times.cumsum()[is_last] - 1] = True
        self._spare = _bits(spare)
        self.everywhere = ((1 << len(near)) - 1) ^ self._spare

        wanted = np.zeros(len(layout.codes), dtype=np.bool_)
        starts = layout.starts[[row for row, offsets in sites.items() for _ in offsets]]
        wanted[starts + [offset for offsets in sites.values() for offset in offsets]] = True
        self._rows, self._good = rows, wanted[positions]
        self.good = self._pack(self._good)
        self.bad = self.everywhere ^ self.good
        self.answered = self._pack(layout.origins.answered[rows])
        if not self.good:
            return

        boundary = boundaries[rows]
        outer, middle, trail = (
            (positions + before, positions + after, boundary + step)
            if in_stem
            else (boundary - step, positions + before, positions + after)
        )
        inwards = step if in_stem else -step
        middles = layout.read(middle, inwards, 2)
        columns = [
            *layout.read(outer, -step, 2),
            layout.nearest_vowel(outer, -step),
            *(symbols * (distances > index) for index, symbols in enumerate(middles)),
            layout.nearest_vowel(middle, inwards) * (not in_stem),
            *layout.read(trail, step, 3),
        ]
        self._columns = dict(zip(SYMBOL_SLOTS, columns, strict=True))
        self.distances, *splits = self._split(np.array([distances, *columns], np.int32))
        self._splits = dict(zip(SYMBOL_SLOTS, splits, strict=True))
        self.values = {
            slot: {chr(code): bits for code, bits in split.items() if code}
            for slot, split in self._splits.items()
        }
        """For each slot and each symbol that stands there at a good place, all its places."""
        low = np.minimum(boundary, middle - inwards)
        self.only_consonants = self._pack(layout.stops[low + distances] == layout.stops[low])

    def lexemes(self, bits: int) -> int:
        """How many lexemes have one of these places."""
        return ((bits + self.everywhere) & self._spare).bit_count()

    def among(self, slot: Slot, codes: str) -> int:
        """The places that have one of these symbols in a slot."""
        return self._pack(_among(self._columns[slot], codes))

    def of_kind(self, slot: Slot, kind: str) -> int:
        return self._pack(self._layout.of_kind(self._columns[slot], kind))

    @cached_property
    def undecidable(self) -> int:
        """The good places whose nearby letters a bad place has too."""
        mixed = [self.everywhere]
        for split in (self.distances, *(self._splits[slot] for slot in _NEARBY)):
            alike = (places & bits for places in mixed for bits in split.values())
            mixed = [places for places in alike if places & self.good and places & self.bad]
        return sum(mixed) & self.good

    @cached_property
    def tags(self) -> dict[str, int]:
        """For each tag at a good place, all its places."""
        origins = self._layout.origins
        if not origins.tags:
            return {}
        kinds = origins.kinds[self._rows]
        present = np.flatnonzero(origins.held[:, kinds[self._good]].any(axis=1))
        places = self._pack_rows(origins.held[present].take(kinds, axis=1))
        return dict(zip([origins.tags[tag] for tag in present], places, strict=True))

    def _split(self, columns: Numbers) -> list[dict[int, int]]:
        """For each column, the places of each value that a good place has in it."""
        values = [sorted(set(column)) for column in columns[:, self._good].tolist()]
        which = [number for number, some in enumerate(values) for _ in some]
        wanted = np.array([value for some in values for value in some], np.int32)
        places = iter(self._pack_rows(columns[which] == wanted[:, None]))
        return [{value: next(places) for value in some} for some in values]

    def _pack(self, flags: Flags) -> int:
        return _bits(flags) & self.everywhere

    def _pack_rows(self, flags: Flags) -> list[int]:
        rows = np.packbits(flags, axis=1, bitorder="little")
        return [int.from_bytes(row.tobytes(), "little") & self.everywhere for row in rows]


def _bits(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def _among(codes: Numbers, wanted: str) -> Flags:
    return _flags(wanted).take(codes, mode="clip")


@lru_cache(maxsize=256)
def _flags(codes: str) -> Flags:
    """True at these codes. The last flag is false, and stands for all higher codes."""
    flags = np.zeros(max(map(ord, codes), default=0) + 2, dtype=np.bool_)
    flags[_numbers(codes)] = True
    return flags


def _numbers(text: str) -> Numbers:
    return np.frombuffer(text.encode("utf-32-le"), dtype="<i4")
