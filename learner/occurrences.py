"""Every place where a change could apply, and what stands around each, as sets of bits.

A change is read from the stem outwards. For a change in the suffix, and for one in the stem:

    outer  +  middle  CHANGE  trail          outer  CHANGE  middle  +  trail
    b a n k + ·       ∅ → i   e m            m o    s → ś   c       +  i e

On the prefix side the same is read from right to left. One bit stands for one place, so a context
is tested by `&`, and the forms that it would mend or harm are counted by `bit_count`.
"""

from collections.abc import Mapping, Sequence
from enum import Enum, IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.rules import EDGE, PREFIX_END, SUFFIX_START
from learner.script import CONSONANT, VOWEL, Script

Numbers = NDArray[np.int64]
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
        self.tags: dict[str, Flags] = {
            tag: np.array([tag in example.tags for example in examples], dtype=np.bool_)
            for tag in sorted(set().union(*{example.tags for example in examples}))
        }


class Layout:
    """The examples' current strings, end to end in one array."""

    def __init__(self, origins: Origins, strings: Sequence[str], script: Script) -> None:
        self.origins = origins
        text = _PADDING + _PADDING.join(strings) + _PADDING
        self.codes = _numbers(text)
        self.kinds = _numbers(script.skeleton(text))
        lengths = np.fromiter(map(len, strings), np.int64, len(strings)) + len(_PADDING)
        self.ends = np.cumsum(lengths)
        self.starts = self.ends - lengths + len(_PADDING)
        self.prefix_ends = np.flatnonzero(self.codes == ord(PREFIX_END))
        self.suffix_starts = np.flatnonzero(self.codes == ord(SUFFIX_START))
        self.consonants = np.cumsum(self.kinds == ord(CONSONANT))
        # Vowels, and the boundaries at which the search for the nearest vowel stops.
        self.stops = np.flatnonzero((self.kinds == ord(VOWEL)) | (self.codes <= ord(SUFFIX_START)))

    def places(self, change: Change) -> tuple[Numbers, Numbers]:
        """The example and the position of each occurrence of the change's target in its zone."""
        first = (self.starts, self.prefix_ends + 1, self.suffix_starts + 1)[change.zone]
        last = (self.prefix_ends, self.suffix_starts, self.ends)[change.zone]
        if not change.old:
            counts = last - first + 1
            rows = np.repeat(np.arange(len(first)), counts)
            return rows, np.arange(len(rows)) + np.repeat(
                first - np.cumsum(counts) + counts, counts
            )
        positions = np.flatnonzero(self.codes == ord(change.old[0]))
        for offset, code in enumerate(change.old[1:], 1):
            positions = positions[self.codes[positions + offset] == ord(code)]
        rows = np.searchsorted(self.ends, positions, side="right")
        inside = (positions >= first[rows]) & (positions < last[rows])
        return rows[inside], positions[inside]

    def nearest_vowel(self, positions: Numbers, step: int) -> Numbers:
        """The first vowel from each position on, in the direction of `step`; 0 past a boundary."""
        index = np.searchsorted(self.stops, positions, side="left" if step > 0 else "right")
        codes = self.codes[self.stops[index - (step < 0)]]
        return np.where(codes > ord(SUFFIX_START), codes, 0)

    def read(self, positions: Numbers, step: int, count: int) -> list[Numbers]:
        """The next symbols in one direction, up to and with a boundary; 0 after that."""
        symbols = [self.codes[positions]]
        for offset in range(1, count):
            ahead = self.codes[positions + step * offset]
            symbols.append(np.where(symbols[-1] > ord(SUFFIX_START), ahead, 0))
        return symbols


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
        self.change, self.step = change, step
        rows, positions = layout.places(change)
        before, after = positions - 1, positions + len(change.old)
        before, after = (before, after)[::step]
        boundary = (layout.suffix_starts if step > 0 else layout.prefix_ends)[rows]
        in_stem = change.zone == Zone.STEM
        distances = (boundary - after if in_stem else before - boundary) * step
        near = distances <= farthest
        rows, positions, before, after, boundary, distances = (
            column[near] for column in (rows, positions, before, after, boundary, distances)
        )
        self._rows, self._layout, self._distances = rows, layout, distances

        # A spare bit follows each lexeme's places, for `lexemes` to carry into.
        owners = layout.origins.lexemes[rows]
        ranks = np.cumsum(np.diff(owners, prepend=owners[:1]) != 0)
        self._bits = np.arange(len(rows)) + ranks
        self._width = len(rows) + int(ranks.max(initial=0)) + 1
        self.everywhere = self._pack(np.ones(len(rows), dtype=np.bool_))
        self._spare = ((1 << self._width) - 1) ^ self.everywhere

        wanted = np.zeros(len(layout.codes), dtype=np.bool_)
        starts = layout.starts.tolist()
        wanted[[starts[row] + offset for row, offsets in sites.items() for offset in offsets]] = (
            True
        )
        self._good = wanted[positions]
        self.good = self._pack(self._good)
        self.bad = self.everywhere ^ self.good
        self.answered = self._pack(layout.origins.answered[rows])
        if not self.good:
            return

        outer, middle, trail = (
            (before, after, boundary + step) if in_stem else (boundary - step, before, after)
        )
        inwards = step if in_stem else -step
        middles = layout.read(middle, inwards, 2)
        columns = [
            *layout.read(outer, -step, 2),
            layout.nearest_vowel(outer, -step),
            *(np.where(distances > index, symbols, 0) for index, symbols in enumerate(middles)),
            layout.nearest_vowel(middle, inwards) * (not in_stem),
            *layout.read(trail, step, 3),
        ]
        slots: list[Slot] = [slot for slot in Slot if slot not in (Slot.REACH, Slot.TAGS)]
        self._columns = dict(zip(slots, columns, strict=True))
        self.values = {
            slot: {chr(code): bits for code, bits in self._split(column).items() if code}
            for slot, column in self._columns.items()
        }
        """For each slot and each symbol that stands there at a good place, all its places."""
        self.distances = self._split(distances)
        low = np.minimum(boundary, middle - inwards)
        between = layout.consonants[low + distances] - layout.consonants[low]
        self.only_consonants = self._pack(between == distances)

    def lexemes(self, bits: int) -> int:
        """How many lexemes have one of these places."""
        return ((bits + self.everywhere) & self._spare).bit_count()

    def among(self, slot: Slot, codes: str) -> int:
        """The places that have one of these symbols in a slot."""
        return self._pack(np.isin(self._columns[slot], _numbers(codes), kind="sort"))

    def of_kind(self, slot: Slot, kind: str, script: Script) -> int:
        text = self._columns[slot].astype("<u4").tobytes().decode("utf-32-le")
        return self._pack(
            (_numbers(script.skeleton(text)) == ord(kind)) & (self._columns[slot] > 0)
        )

    @cached_property
    def undecidable(self) -> int:
        """The good places whose nearby letters a bad place has too."""
        slots = (Slot.OUTER_1, Slot.MIDDLE_1, Slot.TRAIL_1, Slot.TRAIL_2)
        keys = self._distances
        for slot in slots:
            keys = keys * 1_000_003 + self._columns[slot]
        return self._pack(self._good & np.isin(keys, keys[~self._good], kind="sort"))

    @cached_property
    def tags(self) -> dict[str, int]:
        """For each tag at a good place, all its places."""
        tags, good = self._layout.origins.tags, self._rows[self._good]
        return {tag: self._pack(held[self._rows]) for tag, held in tags.items() if held[good].any()}

    def _split(self, column: Numbers) -> dict[int, int]:
        return {
            value: self._pack(column == value) for value in sorted(set(column[self._good].tolist()))
        }

    def _pack(self, flags: Flags) -> int:
        spread = np.zeros(self._width, dtype=np.bool_)
        spread[self._bits] = flags
        return int.from_bytes(np.packbits(spread, bitorder="little").tobytes(), "little")


def _numbers(text: str) -> Numbers:
    return np.frombuffer(text.encode("utf-32-le"), dtype="<u4").astype(np.int64)
