"""Scores how much a form sounds like the language, with character n-gram models.

No Polish form in the tables has `ky`, though `k` and `y` are both common. That speaks against
`kroky` as the plural of `krok`, and so for `kroki`. The same is done with the vowels alone: in
Turkish `ı` hardly ever follows `u`, which speaks against `torundım`.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import add

from learner.model.rules import EDGE
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

SOUND_FEATURES = ("log probability", "rarest pair", "rarest triple", "rarest vowel pair")

# The length of the longest n-grams.
_ORDER = 4
# How many lexemes' worth of trust a shorter context gets against the counts of a longer one.
_BACK_OFF = 4.0

Scorer = Callable[[str], tuple[float, ...]]
"""Gives the `SOUND_FEATURES` of a form."""


class Phonotactics:
    def __init__(self, exemplars: Sequence[Table], script: Script) -> None:
        words = [{f for c, f in table.forms.items() if c != CITATION} for table in exemplars]
        self._script = script
        self._symbols = _Ngrams(words)
        self._vowels = _Ngrams({script.vowels(form) for form in forms} for forms in words)

    def scorer(self, table: Table) -> Scorer:
        """For the forms of one word. A sequence that its known forms have is never rare."""
        known = EDGE + EDGE.join(table.forms.values()) + EDGE
        known_vowels = EDGE.join(map(self._script.vowels, table.forms.values()))

        @cache
        def score_ngram(ngram: str) -> tuple[float, float, float]:
            pair, triple = ngram[-2:], ngram[-3:]
            return (
                math.log(self._symbols.probability(ngram)),
                0.0 if pair in known else self._symbols.rarity(pair),
                0.0 if ngram[-2] == EDGE or triple in known else self._symbols.rarity(triple),
            )

        @cache
        def score_vowels(vowels: str) -> float:
            pairs = [pair for pair in map(add, vowels, vowels[1:]) if pair not in known_vowels]
            return min(map(self._vowels.rarity, pairs), default=0.0)

        def score(form: str) -> tuple[float, ...]:
            logarithms, pairs, triples = zip(*map(score_ngram, _ngrams(form)), strict=True)
            return (
                sum(logarithms),
                min(pairs),
                min(triples),
                score_vowels(self._script.vowels(form)),
            )

        return score


class _Ngrams:
    """Counts each n-gram once for a lexeme, so that a large table weighs no more than a small."""

    def __init__(self, words: Iterable[set[str]]) -> None:
        self._counts: Counter[str] = Counter()
        for forms in words:
            longest = {ngram for form in forms for ngram in _ngrams(form)}
            self._counts.update({ngram[start:] for ngram in longest for start in range(_ORDER)})
        # The same counts, summed over the last symbol, over the first, and over both.
        self._contexts, self._endings, self._middles = (Counter[str]() for _ in range(3))
        for ngram, count in self._counts.items():
            self._contexts[ngram[:-1]] += count
            self._endings[ngram[1:]] += count
            self._middles[ngram[1:-1]] += count * (len(ngram) > 1)

    def probability(self, ngram: str) -> float:
        """Of the last symbol after the others, backing off to shorter contexts."""
        shorter = self.probability(ngram[1:]) if len(ngram) > 1 else 1 / (len(self._counts) + 1)
        return (self._counts[ngram] + _BACK_OFF * shorter) / (
            self._contexts[ngram[:-1]] + _BACK_OFF
        )

    def rarity(self, ngram: str) -> float:
        """The log of its count over the count that its parts predict, or 0 if that is positive."""
        start, end = self._contexts[ngram[:-1]], self._endings[ngram[1:]]
        expected = start * end / (self._middles[ngram[1:-1]] + 1)
        return min(math.log((self._counts[ngram] + 0.5) / (expected + 0.5)), 0.0)


def _ngrams(form: str) -> list[str]:
    """One that ends at each symbol, and one at the end of the word."""
    text = EDGE * (_ORDER - 1) + form + EDGE
    return [text[start : start + _ORDER] for start in range(len(form) + 1)]
