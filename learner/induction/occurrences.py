"""Every place where a change could apply, and what stands around each, as sets of bits.

A change is read from the stem outwards. For a change in the suffix, and for one in the stem:

    outer  +  middle  CHANGE  trail          outer  CHANGE  middle  +  trail
    b a n k + ·       ∅ → i   e m            m o    s → ś   c       +  i e

On the prefix side the same is read from right to left. One bit stands for one place, so a context
is tested by `&`, and the forms that it would mend or harm are counted by `bit_count`.
"""

from collections.abc import Mapping, Sequence
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from learner.induction.string_array import Flags, Numbers, StringArray, Zone, ZoneChange, among


class ContextPosition(Enum):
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


SYMBOL_SLOTS: list[ContextPosition] = [
    slot for slot in ContextPosition if slot not in (ContextPosition.REACH, ContextPosition.TAGS)
]
_NEARBY = (
    ContextPosition.OUTER_1,
    ContextPosition.MIDDLE_1,
    ContextPosition.TRAIL_1,
    ContextPosition.TRAIL_2,
)


class TrainingPair(NamedTuple):
    """A segmented string, and what it should become with its boundaries still in it."""

    lexeme: int
    tags: frozenset[str]
    segmented: str
    goal: str
    answered: bool
    """Otherwise analogy filled it in."""


class Origins:
    """What does not change while rules are applied: each example's lexeme, standing and tags."""

    def __init__(self, examples: Sequence[TrainingPair]) -> None:
        self.lexemes = np.array([example.lexeme for example in examples], dtype=np.int64)
        self.answered = np.array([example.answered for example in examples], dtype=np.bool_)
        kinds: dict[frozenset[str], int] = {}
        self.kinds = np.array([kinds.setdefault(e.tags, len(kinds)) for e in examples], np.int64)
        """Examples with the same tags are of one kind."""
        self.tags = sorted(set().union(*kinds))
        self.held = np.array([[tag in kind for kind in kinds] for tag in self.tags], np.bool_)
        """A row for each tag, and a column for each kind."""


class Occurrences:
    """The places of one change, seen from one boundary: `step` is 1 for `+` and -1 for `<`."""

    def __init__(
        self,
        layout: StringArray,
        origins: Origins,
        change: ZoneChange,
        sites: Mapping[int, Sequence[int]],
        step: int,
        farthest: int,
    ) -> None:
        self.change, self.step, self._layout, self._origins = change, step, layout, origins
        in_stem = change.zone == Zone.STEM
        before, after = (-1, len(change.old))[::step]
        boundaries = layout.suffix_starts if step > 0 else layout.prefix_ends
        rows, positions = layout.places(change)
        gaps = boundaries[rows] - positions
        distances = (gaps - after if in_stem else before - gaps) * step
        (near,) = (distances <= farthest).nonzero()

        # Each lexeme's last place stands twice. The second is a spare, for `lexemes` to carry into.
        owners = origins.lexemes[rows[near]]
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
        self.answered = self._pack(origins.answered[rows])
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

    def among(self, slot: ContextPosition, codes: str) -> int:
        """The places that have one of these symbols in a slot."""
        return self._pack(among(self._columns[slot], codes))

    def of_kind(self, slot: ContextPosition, kind: str) -> int:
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
        origins = self._origins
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
