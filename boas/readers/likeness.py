"""The check that a reading of a sheet looks like inflection: forms resemble their lemmas.

*rosa* and *rosarum* resemble each other, and so do *mtoto* and *watoto*, or *sing* and *sang*. A
word and its gloss, its number or its speaker do not. Neither do *go* and *went*, so no decision
rests on one pair: a column, a row or a grid is judged by the share of its pairs that are alike.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations
from statistics import fmean

import regex
from rapidfuzz.fuzz import partial_ratio, ratio

Pair = tuple[str, str]

# On a scale of 100, where two letters of four give 50 and two of three give 67. A whole word may
# be a little less like another than a part of it must be, since parts match by chance more often.
_ALIKE_WHOLE, _ALIKE_PART = 60, 66
OF_LEMMAS = 62
"""The mean likeness that lemmas have to their forms, even if a third of those are suppletive."""
# A column of forms may be this suppletive, or this sparing with its stems, and still pass.
_ENOUGH = 0.4
# Where stems change much, as with Arabic roots, forms are still this much more like their own
# lemma than like another's. With fewer pairs the difference is chance.
_ABOVE_CHANCE, _PAIRS_FOR_CHANCE = 15, 5
# A form may have auxiliaries. With more words than this beyond its lemma's, it is a sentence.
_MORE_WORDS = 3
_LONGEST = 60
_COMPARED_IN_A_ROW = 8
_IDEOGRAPH = regex.compile(r"\p{Ideographic}")
_NOT_COMPARED = re.compile(r"[\u0300-\u036f\-‐‑*?]")


@lru_cache(maxsize=16384)
def _plain(text: str) -> str:
    """Without case, accents, hyphens and marks of doubt, and with syllables spelled out."""
    text = _NOT_COMPARED.sub("", unicodedata.normalize("NFD", text[:_LONGEST].casefold()))
    return text if text.isascii() else "".join(map(_sounds, text))


@lru_cache(maxsize=4096)
def _sounds(character: str) -> str:
    """In a syllabary a suffix changes the stem's last sign: ት is "te", and ቶ is "to"."""
    name = unicodedata.name(character, "")
    return name.rpartition(" ")[2].lower() if " SYLLAB" in name else character


def likeness(first: str, second: str) -> float:
    """From 0 to 100, where 66 and above is alike."""
    first, second = _plain(first), _plain(second)
    if abs(first.count(" ") - second.count(" ")) > _MORE_WORDS:
        return 0
    if not any(map(str.isalpha, first)) or not any(map(str.isalpha, second)):
        return 0
    if first[0] == second[0] and _IDEOGRAPH.match(first):
        # One such character is a whole stem.
        return 100
    whole = ratio(first, second) * _ALIKE_PART / _ALIKE_WHOLE
    shorter, longer = sorted((first, second), key=len)
    if len(shorter) <= 2:
        # One or two letters are found inside many words, so they count only at an edge.
        return 100 if longer.startswith(shorter) or longer.endswith(shorter) else min(whole, 100)
    return min(max(whole, partial_ratio(shorter, longer)), 100)


def alike(first: str, second: str) -> bool:
    return likeness(first, second) >= _ALIKE_PART


def share(truths: Iterable[object]) -> float:
    """The share of the values that are true; 0 if there are none."""
    values = list(map(bool, truths))
    return sum(values) / len(values) if values else 0


def mean(values: Iterable[float]) -> float:
    """0 if there are none."""
    return fmean(list(values) or [0])


def resemble(pairs: Sequence[Pair]) -> bool:
    """Whether the second of each pair is, on the whole, a form of the first."""
    if share(alike(*pair) for pair in pairs) >= _ENOUGH:
        return True
    if len(pairs) < _PAIRS_FOR_CHANCE:
        return False
    others = [*pairs[len(pairs) // 2 :], *pairs[: len(pairs) // 2]]
    chance = fmean(likeness(pair[0], other[1]) for pair, other in zip(pairs, others, strict=True))
    return fmean(likeness(*pair) for pair in pairs) - chance >= _ABOVE_CHANCE


def is_lemma_of(word: str, forms: Iterable[str]) -> bool:
    """Whether the word resembles enough of the forms to be their lemma."""
    return share(alike(word, form) for form in forms) >= _ENOUGH


def any_alike(texts: Iterable[str]) -> bool:
    """Whether two of a row's first few texts could be forms of one word."""
    some = list(texts)[:_COMPARED_IN_A_ROW]
    return any(alike(*pair) for pair in combinations(some, 2))
