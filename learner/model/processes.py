"""Non-concatenative inflection, which changes the stem itself: infixes, reduplication, patterns.

A cell's processes apply to the stem before its prefix and suffix are added and the rules run:

    infix `um` after the first consonant    sulat → sumulat
    copy up to the first vowel              sulat → susulat
    the copy, and then the infix            sulat → sumusulat
    the vowel pattern C₁uC₂iC₃              katab → kutib
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from learner.model.orthography import Symbol, Word, join

RADICALS: Word = tuple(map(chr, range(0x11, 0x17)))
"""In a pattern, the stem's first, second, … consonant. No word holds a control character."""
_SHOWN = {radical: f"C{digit}" for radical, digit in zip(RADICALS, "₁₂₃₄₅₆", strict=True)}


class ProcessKind(StrEnum):
    INFIX = "infix"
    REDUPLICATION = "reduplication"
    PATTERN = "pattern"


class StemPosition(StrEnum):
    """A point in a stem. A syllable is taken as its vowels and one consonant on the inner side."""

    AFTER_FIRST_CONSONANT = "after the first consonant"
    BEFORE_FIRST_VOWEL = "before the first vowel"
    AFTER_FIRST_VOWEL = "after the first vowel"
    AFTER_FIRST_SYLLABLE = "after the first closed syllable"
    AFTER_SECOND_VOWEL = "after the second vowel"
    BEFORE_LAST_SYLLABLE = "before the last syllable"
    BEFORE_LAST_VOWEL = "before the last vowel"
    BEFORE_LAST_CONSONANT = "before the last consonant"
    BEFORE_LAST_TWO_SYLLABLES = "before the last two syllables"

    @property
    def from_start(self) -> bool:
        return self in _STARTS

    def offset(self, kinds: str) -> int:
        """Its offset in a stem with these `kinds_of`. A stem too short for it is taken whole."""
        if self in _STARTS:
            return found.end() if (found := _STARTS[self].match(kinds)) else len(kinds)
        return found.start() if (found := _ENDS[self].search(kinds)) else 0


def _shape(pattern: str) -> re.Pattern[str]:
    """A mark, such as a tone, goes with the symbol before it."""
    return re.compile(re.sub("[CV]", r"(?:\g<0>M*)", pattern))


_STARTS = {
    StemPosition.AFTER_FIRST_CONSONANT: _shape("C?"),
    StemPosition.BEFORE_FIRST_VOWEL: _shape("C*"),
    StemPosition.AFTER_FIRST_VOWEL: _shape("C*V"),
    StemPosition.AFTER_FIRST_SYLLABLE: _shape("C*V+C?"),
    StemPosition.AFTER_SECOND_VOWEL: _shape("C*VC*V"),
}
_ENDS = {
    StemPosition.BEFORE_LAST_SYLLABLE: _shape("C?V+C*$"),
    StemPosition.BEFORE_LAST_VOWEL: _shape("VC*$"),
    StemPosition.BEFORE_LAST_CONSONANT: _shape("CV*$"),
    StemPosition.BEFORE_LAST_TWO_SYLLABLES: _shape("C?VC*VC*$"),
}


def kinds_of(stem: Iterable[Symbol], vowels: frozenset[Symbol]) -> str:
    """The stem's CV skeleton: `V` for a vowel, `M` for a mark that is no vowel, and else `C`."""
    return "".join("V" if symbol in vowels else "M" if _is_mark(symbol) else "C" for symbol in stem)


def _is_mark(symbol: Symbol) -> bool:
    return len(symbol) == 1 and unicodedata.combining(symbol) > 0


@dataclass(frozen=True, slots=True)
class Process:
    """One change to a stem."""

    kind: ProcessKind
    material: Word = ()
    """The infix; what stands between a copy and the stem; or the pattern, with its `RADICALS`."""
    place: StemPosition | None = None
    """Where an infix goes, or how far from the nearer end a copy reaches. None copies it all."""
    vowels: frozenset[Symbol] = frozenset()

    def apply(self, stem: Word) -> Word:
        return tuple(symbol for symbol, _ in self.traced(stem))

    def traced(self, stem: Word) -> list[tuple[Symbol, int | None]]:
        """The changed stem, each symbol with its place in the old one, or None if it is added.

        A pattern leaves a stem alone that has more or fewer consonants than it has.
        """
        kinds = kinds_of(stem, self.vowels)
        kept: list[tuple[Symbol, int | None]] = [(symbol, at) for at, symbol in enumerate(stem)]
        if self.kind is ProcessKind.PATTERN:
            root = [pair for pair, kind in zip(kept, kinds, strict=True) if kind == "C"]
            if set(RADICALS).intersection(self.material) != set((*RADICALS, "")[: len(root)]):
                return kept
            radicals = dict(zip(RADICALS, root, strict=False))
            return [radicals.get(symbol, (symbol, None)) for symbol in self.material]
        at = self.place.offset(kinds) if self.place else 0
        if self.kind is ProcessKind.INFIX:
            return [*kept[:at], *_added(self.material), *kept[at:]]
        if self.place and self.place.from_start:
            return [*_added(stem[:at] + self.material), *kept]
        return [*kept, *_added(self.material + stem[at:])]

    @property
    def text(self) -> str:
        """The material as people read it: `um`, `C₁uC₂iC₃`."""
        return join(_SHOWN.get(symbol, symbol) for symbol in self.material)

    def __str__(self) -> str:
        if self.kind is ProcessKind.PATTERN:
            return f"pattern {self.text}"
        if self.kind is ProcessKind.INFIX:
            return f"infix {self.text} {self.place}"
        part = "the stem"
        if self.place:
            part += f"'s start, to {self.place}" if self.place.from_start else ""
            part += "" if self.place.from_start else f"'s end, from {self.place}"
        return f"copy of {part}" + f", joined by “{self.text}”" * bool(self.material)


def processed(stem: Word, processes: Iterable[Process]) -> Word:
    for process in processes:
        stem = process.apply(stem)
    return stem


def _added(word: Word) -> list[tuple[Symbol, int | None]]:
    return [(symbol, None) for symbol in word]
