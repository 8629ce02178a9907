"""Scores how much a form sounds like the language, with character n-gram models.

No Polish form in the tables has `ky`, though `k` and `y` are both common. That speaks against
`kroky` as the plural of `krok`, and so for `kroki`. The same is done with the vowels alone: in
Turkish `ı` hardly ever follows `u`, which speaks against `torundım`.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache
from operator import add
from typing import NamedTuple

from learner.model.rules import EDGE
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

SOUND_FEATURES = ("log probability", "rarest pair", "rarest triple", "rarest vowel pair")

# The length of the longest n-grams.
_ORDER = 4
# How many lexemes' worth of trust a shorter context gets against the counts of a longer one.
_BACK_OFF = 4.0
# The probability that the shortest context backs off to.
_NEW_SYMBOL = 0.001
# Stands for any symbol. No word holds a control character.
_ANY = "\x04"

Scorer = Callable[[str], tuple[float, ...]]
"""Gives the `SOUND_FEATURES` of a form."""


class Phonotactics:
    def __init__(self, exemplars: Sequence[Table], script: Script) -> None:
        self._script = script
        self._forms = {table.lexeme.id: _inflected(table) for table in exemplars}
        self._symbols, self._vowels = self._counted(self._forms.values())

    def scorer(self, table: Table) -> Scorer:
        """For the forms of one word. A sequence that its known forms have is never rare.

        Its forms are counted as they are now, so it scores alike before and after the next build.
        """
        then, now = self._forms.get(table.lexeme.id, set()), _inflected(table)
        old, new = (self._counted([forms] if then != now else []) for forms in (then, now))
        by_symbols, by_vowels = map(_Model, (self._symbols, self._vowels), old, new)
        known = EDGE + EDGE.join(table.forms.values()) + EDGE
        known_vowels = EDGE.join(map(self._script.vowels, table.forms.values()))

        @cache
        def score_ngram(ngram: str) -> tuple[float, float, float]:
            pair, triple = ngram[-2:], ngram[-3:]
            return (
                math.log(by_symbols.probability(ngram)),
                0.0 if pair in known else by_symbols.rarity(pair),
                0.0 if ngram[-2] == EDGE or triple in known else by_symbols.rarity(triple),
            )

        @cache
        def score_vowels(vowels: str) -> float:
            pairs = [pair for pair in map(add, vowels, vowels[1:]) if pair not in known_vowels]
            return min(map(by_vowels.rarity, pairs), default=0.0)

        def score(form: str) -> tuple[float, ...]:
            logarithms, pairs, triples = zip(*map(score_ngram, _ngrams(form)), strict=True)
            vowels = score_vowels(self._script.vowels(form))
            return sum(logarithms), min(pairs), min(triples), vowels

        return score

    def _counted(self, words: Collection[set[str]]) -> tuple[Counter[str], Counter[str]]:
        return _count(words), _count(set(map(self._script.vowels, forms)) for forms in words)


def _inflected(table: Table) -> set[str]:
    return {form for column, form in table.forms.items() if column != CITATION}


def _count(words: Iterable[set[str]]) -> Counter[str]:
    """How many words have each n-gram, so that a large table weighs no more than a small one.

    The counts are also summed over the first symbol, the last and both, with `_ANY` in its place.
    """
    counts: Counter[str] = Counter()
    for forms in words:
        longest = {ngram for form in forms for ngram in _ngrams(form)}
        counts.update({ngram[start:] for ngram in longest for start in range(_ORDER)})
    for ngram, count in list(counts.items()):
        counts[ngram[:-1] + _ANY] += count
        if len(ngram) > 1:
            counts[_ANY + ngram[1:]] += count
            counts[_ANY + ngram[1:-1] + _ANY] += count
    return counts


class _Model(NamedTuple):
    """An n-gram model from some counts, in which one word's old ones give way to its new."""

    counts: Counter[str]
    old: Counter[str]
    new: Counter[str]

    def seen(self, ngram: str) -> int:
        return self.counts.get(ngram, 0) - self.old.get(ngram, 0) + self.new.get(ngram, 0)

    def probability(self, ngram: str) -> float:
        """Of the last symbol after the others, backing off to shorter contexts."""
        shorter = self.probability(ngram[1:]) if len(ngram) > 1 else _NEW_SYMBOL
        return (self.seen(ngram) + _BACK_OFF * shorter) / (self.seen(ngram[:-1] + _ANY) + _BACK_OFF)

    def rarity(self, ngram: str) -> float:
        """The log of its count over the count that its parts predict, or 0 if that is positive."""
        start, end = self.seen(ngram[:-1] + _ANY), self.seen(_ANY + ngram[1:])
        expected = start * end / (self.seen(_ANY + ngram[1:-1] + _ANY) + 1)
        return min(math.log((self.seen(ngram) + 0.5) / (expected + 0.5)), 0.0)


def _ngrams(form: str) -> list[str]:
    """One that ends at each symbol, and one at the end of the word."""
    text = EDGE * (_ORDER - 1) + form + EDGE
    return [text[start : start + _ORDER] for start in range(len(form) + 1)]
