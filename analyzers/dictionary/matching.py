"""Finds a headword among the words of its example, and what was added to it (§5.1, §5.2).

`abtik` is in `naabtikan` exactly, which gives the circumfix `na-…-an`. `darbata` is in `darbatu`
only approximately: the stem `darbat` is aligned, and `-u` is what lies outside it. One word may
have several readings, as `bumasa` is `basa` with `-um-`, or with `bum-` in place of its `b`.
"""

import heapq
import unicodedata
from collections.abc import Iterator, Sequence
from enum import StrEnum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import LCSseq, Postfix, Prefix

from learner.model.orthography import Symbol, Word, join

# What a symbol of the headword adds to an alignment. Stress and tone move about under affixes, so
# a letter with another accent is nearly the same letter. A new symbol costs a little more than a
# match gains, or a stem would reach into its affix for any letter that happens to be there.
_SAME, _OTHER_ACCENT, _EDIT = 10, 8, -11
# Stems often lose a symbol, as `alın` does in `aln-ı`, and oftener still one of a doubled letter.
_LOSS, _SHORTENING = -9, -3
# A stem is worth at least this share of its headword, and two symbols.
_LEAST_SHARE, _LEAST_SCORE = 0.5, _SAME + _OTHER_ACCENT
# Aligning is quadratic, so only the words that share most letters with the headword are aligned.
_CANDIDATES = 3


class AffixKind(StrEnum):
    PREFIX = "prefix"
    SUFFIX = "suffix"
    CIRCUMFIX = "circumfix"
    INFIX = "infix"


class AddedAffix(NamedTuple):
    """All that was added to a word: a chain of suffixes is one suffix."""

    prefix: str = ""
    infix: str = ""
    suffix: str = ""

    @property
    def kind(self) -> AffixKind:
        if self.infix:
            return AffixKind.INFIX
        if self.prefix:
            return AffixKind.CIRCUMFIX if self.suffix else AffixKind.PREFIX
        return AffixKind.SUFFIX

    def __str__(self) -> str:
        shapes = {
            AffixKind.PREFIX: f"{self.prefix}-",
            AffixKind.SUFFIX: f"-{self.suffix}",
            AffixKind.CIRCUMFIX: f"{self.prefix}-…-{self.suffix}",
            AffixKind.INFIX: f"-{self.infix}-",
        }
        return shapes[self.kind]


class AffixMatch(NamedTuple):
    affix: AddedAffix
    exact: bool
    """Every symbol of the headword is in the word, unchanged."""


class Match(NamedTuple):
    place: int
    """Which of the words it is."""
    readings: tuple[AffixMatch, ...]


class _Stem(NamedTuple):
    """The part of a word that is aligned with the headword."""

    score: int
    start: int
    end: int
    other_first: bool
    other_last: bool
    """Whether its first symbol, and its last, has another accent than in the headword."""


def match(headword: Word, words: Sequence[Word]) -> Match | None:
    """None if the headword is there unchanged, or cannot be found, or is too short to look for."""
    if len(headword) < 2 or headword in words:
        return None
    return _exact(headword, words) or _approximate(headword, words)


def _exact(headword: Word, words: Sequence[Word]) -> Match | None:
    """The shortest word that holds the whole headword."""
    size = len(headword)
    found = [
        (len(word), place, start)
        for place, word in enumerate(words)
        for start in range(len(word) - size + 1)
        if word[start : start + size] == headword
    ]
    if not found:
        return None
    _, place, start = min(found)
    return Match(place, (AffixMatch(_around(words[place], start, start + size), True),))


def _approximate(headword: Word, words: Sequence[Word]) -> Match | None:
    bare = _bare(headword)
    likeliest = heapq.nsmallest(
        _CANDIDATES,
        range(len(words)),
        key=lambda place: (-LCSseq.similarity(bare, _bare(words[place])), len(words[place])),
    )
    least = max(_LEAST_SCORE, _LEAST_SHARE * _SAME * len(headword))
    found = []
    for place in likeliest:
        word = words[place]
        stem, infix = _align(headword, word), _infix(headword, word)
        readings = [*(_outside(word, stem) if stem.score >= least else ()), *infix]
        if infix or stem.score >= least:
            score = _SAME * len(headword) + _EDIT if infix else 0
            found.append((-max(score, stem.score), len(word), Match(place, tuple(readings))))
    best = min(found)[-1] if found else None
    return best if best and best.readings else None


def _infix(headword: Word, word: Word) -> list[AffixMatch]:
    """Each way of making the word by one insertion inside the headword, from the left."""
    added = len(word) - len(headword)
    first = max(1, len(headword) - Postfix.similarity(headword, word))
    last = min(len(headword) - 1, Prefix.similarity(headword, word))
    places = range(first, last + 1) if added > 0 else ()
    return [AffixMatch(AddedAffix(infix=join(word[at : at + added])), True) for at in places]


def _outside(word: Word, stem: _Stem) -> Iterator[AffixMatch]:
    """A letter at the stem's edge whose accent differs may as well be the affix's."""
    for start in range(stem.start, stem.start + stem.other_first + 1):
        for end in range(stem.end - stem.other_last, stem.end + 1):
            if start < end and end - start < len(word):
                yield AffixMatch(_around(word, start, end), False)


def _around(word: Word, start: int, end: int) -> AddedAffix:
    return AddedAffix(prefix=join(word[:start]), suffix=join(word[end:]))


def _align(headword: Word, word: Word) -> _Stem:
    """The best local alignment (Smith and Waterman): either word may go on past the stem."""
    best = _Stem(0, 0, 0, False, False)
    # For each place in the word: the score so far, where that stem starts, and `other_first`.
    above = [(0, 0, False)] * (len(word) + 1)
    for before, symbol in pairwise(("", *headword)):
        loss = _SHORTENING if _letter(before) == _letter(symbol) else _LOSS
        row = [(0, 0, False)]
        for at, other in enumerate(word):
            edited, shortened = max(above[at], row[at]), above[at + 1]
            here = max((edited[0] + _EDIT, *edited[1:]), (shortened[0] + loss, *shortened[1:]))
            if _letter(symbol) == _letter(other):
                differs = symbol != other
                score, start, other_first = above[at] if above[at][0] > 0 else (0, at, differs)
                score += _OTHER_ACCENT if differs else _SAME
                here = max(here, (score, start, other_first))
                if score > best.score:
                    best = _Stem(score, start, at + 1, other_first, differs)
            row.append(here)
        above = row
    return best


def _bare(word: Word) -> list[str]:
    return [_letter(symbol) for symbol in word]


@lru_cache(maxsize=4096)
def _letter(symbol: Symbol) -> str:
    """The symbol without its accents. A mark that is a symbol by itself stays."""
    parts = unicodedata.normalize("NFD", symbol)
    return "".join(part for part in parts if not unicodedata.combining(part)) or symbol
