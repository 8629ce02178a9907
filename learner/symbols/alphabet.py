"""Infers from the words themselves what a team has not declared about its writing.

Vowels are found by Sukhotin's algorithm, which takes them to be the symbols that stand next to the
other symbols more often than next to each other: in `tak`, `tesa` and `kalem`, `a` and `e`. A
diacritic becomes a symbol of its own if inflection adds or removes it on several vowels, as with
the tone in `ba: bá`, `ko: kó`, `mɛ: mɛ́`. One rule or affix can then serve all the vowels.
"""

import sys
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import chain, starmap, takewhile

import numpy as np
from rapidfuzz.distance import Prefix

from learner.model.description import Description
from learner.model.orthography import Orthography, Symbol, letters_of
from learner.symbols.script import Script

# What these letters usually are in the Latin, Greek and Cyrillic scripts. A handful of words says
# too little by itself, but enough words overrule this: some orthographies write vowels as c or q.
_USUAL_VOWELS = frozenset("aeiouyæøœıɐɑɒɔəɛɘɜɞɤɨɪɯɵɶʉʊʌʏǝαεηιουωаеиоуыэюяєіәөүұ")
_SCRIPTS_WITH_USUAL_VOWELS = ("LATIN", "GREEK", "CYRILLIC")
# The usual class holds as if the symbol had been seen with this many neighbours that fit it...
_USUAL_WEIGHT = 6
# ...and until this share of its neighbours speaks against it. English s, in many clusters, has 0.5.
_OVERRULING_SHARE = 0.72
# Polish has ą and ę beside a and e, and Hungarian á and é, yet neither mark is a morpheme.
_BASES_FOR_A_MARK = 3
# A mark that changes in fewer forms than this share reads better as part of its letters: `a → ä`.
_OFTEN = 0.25
# More words than this change nothing but the time taken.
_SAMPLE = 5000
_BREAK = "\n"


def propose(words: Iterable[str], declared: Orthography | None = None) -> Orthography:
    """The declared orthography, with the other letters of a sample, and its vowels if none are."""
    declared = declared or Orthography()
    sample = _Sample(words, declared, lower=True)
    seen = sorted(sample.symbols - {" ", _BREAK})
    letters = tuple(dict.fromkeys((*declared.letters, *seen)))
    return replace(declared, letters=letters, vowels=declared.vowels or _find_vowels(sample))


def complete(description: Description) -> Orthography:
    """The orthography to learn with. Its letters stay as declared: none means any is welcome."""
    declared = description.orthography
    answered = sorted(description.lexemes, key=lambda lexeme: not lexeme.answers)[:_SAMPLE]
    pairs = [
        (lexeme.lemma, form)
        for lexeme in answered
        for answer in lexeme.answers.values()
        for form in answer.forms[:1]
    ]
    pairs = pairs[:: len(pairs) // _SAMPLE + 1]
    words = dict.fromkeys([lexeme.lemma for lexeme in answered] + [form for _, form in pairs])
    vowels = declared.vowels or _find_vowels(_Sample(words, declared, lower=True))
    marks = declared.marks or _inflecting_marks(pairs, vowels)
    orthography = replace(declared, marks=marks)
    # Capitals are vowels if their small letters are, and so is what a vowel leaves of itself when
    # an inflecting mark comes off.
    capitalised = (word for word in words if declared.capitals or word != word.lower())
    symbols = _Sample(capitalised, declared).symbols
    vowels |= {symbol for symbol in symbols if declared.lower(symbol) in vowels}
    return replace(
        orthography,
        vowels=frozenset(
            orthography.split(vowel)[0] if marks.intersection(_marks(vowel)) else vowel
            for vowel in vowels
        ),
    )


class _Sample:
    """The symbols of many words, with `_BREAK` after each: one pass is many times quicker."""

    def __init__(self, words: Iterable[str], orthography: Orthography, lower: bool = False) -> None:
        text, script = _BREAK.join([*dict.fromkeys(words), ""]), Script(orthography)
        coded = script.encode(orthography.lower(text) if lower else text)
        self._codes = np.frombuffer(coded.encode("utf-32-le"), "<i4").astype(np.int64)
        used = np.flatnonzero(np.bincount(self._codes)).tolist()
        self._symbols = dict(zip(used, script.coding.decode(map(chr, used)), strict=True))
        self.symbols = set(self._symbols.values())

    def pairs(self) -> Iterator[tuple[Symbol, Symbol, int]]:
        """Each pair of neighbours, and how many different symbols follow it.

        Counted so, an ending that is repeated in every table does not outweigh the stems.
        """
        codes, size = self._codes, sys.maxunicode + 1
        trigrams = np.sort((codes[:-2] * size + codes[1:-1]) * size + codes[2:])
        distinct = trigrams[np.diff(trigrams, prepend=-1) > 0]
        for pair, count in Counter((distinct // size).tolist()).items():
            yield self._symbols[pair // size], self._symbols[pair % size], count


def _find_vowels(sample: _Sample) -> frozenset[Symbol]:
    neighbours: dict[Symbol, Counter[Symbol]] = defaultdict(Counter)
    symbols = sample.symbols
    for first, second, count in sample.pairs():
        one, other = _base(first), _base(second)
        if one != other and _is_sound(one) and _is_sound(other):
            neighbours[one][other] += count
            neighbours[other][one] += count
    bases = sorted({base for base in map(_base, symbols) if _is_sound(base)})
    usual = {base: kind for base in bases if (kind := _usually_a_vowel(base)) is not None}
    if len(usual) * 2 > len(bases):
        vowels = _correct(usual, neighbours, bases)
    else:
        vowels = _sukhotin(neighbours) | {base for base in usual if usual[base]}
    return frozenset(symbol for symbol in symbols if _base(symbol) in vowels)


@lru_cache(maxsize=4096)
def _base(symbol: Symbol) -> Symbol:
    if len(letters_of(symbol)) != 1:
        return symbol
    return unicodedata.normalize("NFD", symbol)[0]


@lru_cache(maxsize=4096)
def _is_sound(base: Symbol) -> bool:
    return bool(base) and unicodedata.category(base[0]) in {"Ll", "Lu", "Lo", "Mn", "Mc"}


def _usually_a_vowel(base: Symbol) -> bool | None:
    name = unicodedata.name(base[0], "")
    if "VOWEL" in name or all(letter in _USUAL_VOWELS for letter in base):
        return True
    return False if name.startswith(_SCRIPTS_WITH_USUAL_VOWELS) else None


def _sukhotin(neighbours: Mapping[Symbol, Counter[Symbol]]) -> set[Symbol]:
    """Takes the symbol with the most consonants beside it for a vowel, while one has a surplus."""
    surplus = {symbol: counts.total() for symbol, counts in sorted(neighbours.items())}
    vowels = set()
    while surplus and surplus[vowel := max(surplus, key=surplus.__getitem__)] > 0:
        vowels.add(vowel)
        del surplus[vowel]
        for symbol, count in neighbours[vowel].items():
            if symbol in surplus:
                surplus[symbol] -= 2 * count
    return vowels


def _correct(
    usual: Mapping[Symbol, bool], neighbours: Mapping[Symbol, Counter[Symbol]], bases: list[Symbol]
) -> set[Symbol]:
    """Starts from the usual classes, and moves the symbol that fits worst until all fit."""
    vowels = {base for base in usual if usual[base]}

    def misfit(base: Symbol) -> float:
        counts = neighbours[base]
        alike = sum(n for other, n in counts.items() if (other in vowels) == (base in vowels))
        if base not in usual:
            return alike / (counts.total() + 1) - 0.5
        return alike / (counts.total() + _USUAL_WEIGHT) - _OVERRULING_SHARE

    unmoved = list(bases)
    while unmoved and misfit(worst := max(unmoved, key=misfit)) > 0:
        vowels ^= {worst}
        unmoved.remove(worst)
    return vowels


def _inflecting_marks(pairs: list[tuple[str, str]], vowels: frozenset[Symbol]) -> frozenset[str]:
    """Marks that often alternate, on several vowels, or are all the inflection of most forms."""
    bases: dict[str, set[Symbol]] = defaultdict(set)
    alone: Counter[str] = Counter()
    often: Counter[str] = Counter()
    changed = [(lemma, form) for lemma, form in pairs if lemma != form]
    for one, other, is_all in chain.from_iterable(starmap(_remarked, changed)):
        for mark in _marks(one) ^ _marks(other):
            if one.lower() in vowels or other.lower() in vowels:
                bases[mark].add(_base(one).lower())
            often[mark] += 1
            alone[mark] += is_all
    return frozenset(
        mark
        for mark in alone
        if (len(bases[mark]) >= _BASES_FOR_A_MARK and often[mark] > _OFTEN * len(changed))
        or (bases[mark] and alone[mark] * 2 > len(changed))
    )


# One build's sample is nearly that of the last.
@lru_cache(maxsize=2 * _SAMPLE)
def _remarked(lemma: str, form: str) -> tuple[tuple[str, str, bool], ...]:
    """The letters that differ only in marks, up to any other difference, and if there is none."""
    shared = Prefix.similarity(lemma, form)
    one, other = lemma[shared : shared + 1], form[shared : shared + 1]
    if _base(one) != _base(other) and all(unicodedata.category(c)[0] != "M" for c in one + other):
        return ()
    old, new = letters_of(lemma), letters_of(form)
    is_all = list(map(_base, old)) == list(map(_base, new))
    alike = takewhile(lambda pair: _base(pair[0]) == _base(pair[1]), zip(old, new, strict=False))
    return tuple((one, other, is_all) for one, other in alike if one != other)


def _marks(letter: str) -> set[str]:
    return {
        mark for mark in unicodedata.normalize("NFD", letter)[1:] if unicodedata.combining(mark)
    }
