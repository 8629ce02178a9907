"""Finds lexemes whose stem resembles that of a rejected word, and the edits between the two.

`kumplem` is `kumpl` with the known suffix `-em`. The stem `kumpel` becomes `kumpl` by losing a
vowel, which is a cheap edit because stems often do so. The stem `kumpie` would have to trade its
vowels for a consonant, which costs more. To keep the search short, stems are indexed by their
consonants.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from learner.model.grammar import Grammar
from learner.model.orthography import join

# Only for choosing an alignment, and which stems are worth weighing. `weights` has the last word.
_COSTS = {
    "accent": 0.4,
    "vowel lost": 0.7,
    "vowel added": 0.9,
    "vowel changed": 1.1,
    "consonant changed": 1.3,
    "consonant added": 1.4,
    "consonant lost": 1.5,
}
# Stems that differ over a longer stretch than this are not aligned, and count as unrelated.
_STRETCH = 8
_FOUND, _FARTHEST = 6, 4


class StemEdit(NamedTuple):
    kind: str
    old: str
    new: str
    before: int
    after: int
    """How many letters of the stem stand before it, and after it."""


class _Bare(dict[int, str]):
    """For `str.translate`: each letter without its accents or strokes."""

    def __missing__(self, code: int) -> str:
        base = unicodedata.normalize("NFD", chr(code))[0]
        with suppress(KeyError, ValueError):
            base = unicodedata.lookup(unicodedata.name(base).partition(" WITH ")[0])
        return self.setdefault(code, base.lower()[0])


_BARE = _Bare()


def bare(text: str) -> str:
    return text.translate(_BARE)


class Stems:
    def __init__(self, grammar: Grammar, from_start: bool) -> None:
        self._vowels = frozenset("".join(grammar.orthography.vowels))
        self._no_vowels = dict.fromkeys(map(ord, bare("".join(self._vowels))))
        self._steady = slice(-2, None) if from_start else slice(2)
        self._align = lru_cache(1 << 16)(self._cheapest)
        self.of = {entry.id: join(entry.stem) for _, entry in grammar.entries()}
        self._lexemes: dict[str, list[str]] = defaultdict(list)
        for lexeme, stem in self.of.items():
            self._lexemes[bare(stem)].append(lexeme)
        self._buckets: dict[tuple[int, str], list[str]] = defaultdict(list)
        for stem in self._lexemes:
            for bucket in self._buckets_of(stem):
                self._buckets[bucket].append(stem)

    def like(self, stem: str) -> Iterator[str]:
        """The lexemes with the nearest stems, of those with the same consonants or the same two."""
        stem = bare(stem)
        for bucket in self._buckets_of(stem):
            for found, _, _ in process.extract(
                stem,
                self._buckets.get(bucket, ()),
                scorer=Levenshtein.distance,
                limit=_FOUND,
                score_cutoff=_FARTHEST,
            ):
                yield from self._lexemes[found]

    def edits(self, old: str, new: str) -> list[StemEdit] | None:
        """What turns one stem into the other; None if they have too little in common."""
        start = Prefix.similarity(old, new)
        end = Postfix.similarity(old[start:], new[start:])
        lost, added = old[start : len(old) - end], new[start : len(new) - end]
        if max(len(lost), len(added)) > _STRETCH:
            return None
        return [
            StemEdit(kind, one, other, start + at, len(old) - start - at - len(one))
            for kind, one, other, at in self._align(lost, added)[1]
        ]

    def _buckets_of(self, stem: str) -> list[tuple[int, str]]:
        consonants = stem.translate(self._no_vowels)
        return [(0, consonants), (1, consonants[self._steady])]

    def _cheapest(self, old: str, new: str) -> tuple[float, tuple[tuple[str, str, str, int], ...]]:
        """The cost of the best alignment and its edits, from those of the shorter strings."""
        if old == new:
            return 0.0, ()
        if old[-1:] == new[-1:]:
            return self._align(old[:-1], new[:-1])
        options = []
        for one, other in {(old[-1:], new[-1:]), (old[-1:], ""), ("", new[-1:])}:
            if kind := self._kind(one, other):
                rest = old.removesuffix(one)
                cost, edits = self._align(rest, new.removesuffix(other))
                options.append((cost + _COSTS[kind], (*edits, (kind, one, other, len(rest)))))
        return min(options)

    def _kind(self, old: str, new: str) -> str:
        """Empty for a vowel against a consonant, which never align."""
        sorts = {"vowel" if letter in self._vowels else "consonant" for letter in old + new}
        if old and bare(old) == bare(new):
            return "accent"
        what = "changed" if old and new else "lost" if old else "added"
        return f"{sorts.pop()} {what}" if len(sorts) == 1 else ""


def cost(edits: Iterable[StemEdit]) -> float:
    return sum([_COSTS[edit.kind] for edit in edits])
