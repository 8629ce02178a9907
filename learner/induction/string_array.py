"""Segmented strings end to end in one array, so that thousands are searched at once."""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.model.rules import EDGE, SUFFIX_START, Rule
from learner.symbols.script import VOWEL, Script

Numbers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

_PADDING = EDGE * 4


class Zone(IntEnum):
    PREFIX = 0
    STEM = 1
    SUFFIX = 2


class ZoneChange(NamedTuple):
    zone: Zone
    old: str
    new: str


class StringArray:
    """A row for each string."""

    def __init__(self, strings: Sequence[str], script: Script) -> None:
        self._coding = script.coding
        self._vowels = script.coding.encode(sorted(script.orthography.vowels))
        self.codes = _numbers(_PADDING + _PADDING.join(strings) + _PADDING)
        signs = self.codes <= ord(SUFFIX_START)
        # Each string has its two boundaries and then padding.
        marks = np.flatnonzero(signs)[len(_PADDING) :].reshape(-1, 2 + len(_PADDING))
        self.prefix_ends, self.suffix_starts, self.ends = marks.T[:3].copy()
        self.starts = np.concatenate([[0], self.ends[:-1]]) + len(_PADDING)
        # Vowels, and the signs at which the search for the nearest vowel stops.
        stops = signs | among(self.codes, self._vowels)
        self.stops = np.cumsum(stops, dtype=np.int32)
        """How many symbols that are no consonants there are up to each position."""
        self._stop_vowels = (self.codes * ~signs)[stops]

    def of_kind(self, codes: Numbers, kind: str) -> Flags:
        vowels = among(codes, self._vowels)
        return vowels if kind == VOWEL else ~vowels & (codes > ord(SUFFIX_START))

    def places(self, change: ZoneChange) -> tuple[Numbers, Numbers]:
        """The row and the position of each occurrence of the change's target in its zone."""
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
        """The rows that have a rule's target, in its context as far as the first star."""
        target = self._coding.encode(rule.target)
        positions = self._find(target)
        for start, step, side in ((len(target), 1, rule.right), (-1, -1, rule.left[::-1])):
            for away, letters in enumerate(takewhile(lambda place: not place.repeated, side)):
                found = self.codes.take(positions + (start + step * away), mode="clip")
                named = among(found, self._coding.encode(sorted(letters.symbols)))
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


def among(codes: Numbers, wanted: str) -> Flags:
    return _flags(wanted).take(codes, mode="clip")


@lru_cache(maxsize=256)
def _flags(codes: str) -> Flags:
    """True at these codes. The last flag is false, and stands for all higher codes."""
    flags = np.zeros(max(map(ord, codes), default=0) + 2, dtype=np.bool_)
    flags[_numbers(codes)] = True
    return flags


def _numbers(text: str) -> Numbers:
    return np.frombuffer(text.encode("utf-32-le"), dtype="<i4")
