"""Estimates probabilities from counts, with Witten-Bell smoothing (Witten and Bell 1991).

Of lemmas in `-a`, few take `-i` in the genitive; of those in `-ka`, all do. The estimate for a
narrow context such as `-ka` is interpolated with that for the next wider one, `-a`. The narrow
context weighs more the more often it was seen, and the fewer different outcomes it had.
"""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)

# Each letter is judged by the three before it.
_ORDER = 4
# With less, a model of ten lemmas takes any word that resembles one of them for a lemma.
_SMOOTHING = 4
_EDGE = "\0"


class Backoff(Generic[T]):
    """Counts of outcomes by context. Contexts are given widest first: `["", "a", "ka"]`.

    `smoothing` multiplies the weight that is left to the wider contexts.
    """

    def __init__(self, smoothing: int = 1) -> None:
        self._smoothing = smoothing
        self._counts: dict[Hashable, dict[T, int]] = {}
        self._totals: dict[Hashable, int] = {}

    def add(self, contexts: Iterable[Hashable], outcome: T) -> None:
        for context in contexts:
            counts = self._counts.setdefault(context, {})
            counts[outcome] = counts.get(outcome, 0) + 1
            self._totals[context] = self._totals.get(context, 0) + 1

    def probability(self, contexts: Iterable[Hashable], outcome: T, unseen: float = 0.0) -> float:
        probability = unseen
        for context in contexts:
            if (counts := self._counts.get(context)) is None:
                break
            reserved = self._smoothing * len(counts)
            probability = (counts.get(outcome, 0) + reserved * probability) / (
                self._totals[context] + reserved
            )
        return probability

    def likeliest(self, contexts: Sequence[Hashable], limit: int) -> list[tuple[T, float]]:
        """Outcomes with their probabilities, drawn from the narrowest contexts that have enough."""
        found: dict[T, None] = {}
        for context in reversed(contexts):
            if len(found) < limit and (counts := self._counts.get(context)):
                found |= dict.fromkeys(sorted(counts, key=counts.__getitem__, reverse=True)[:limit])
        probabilities = [(outcome, self.probability(contexts, outcome)) for outcome in found]
        return sorted(probabilities, key=lambda pair: -pair[1])[:limit]


class CharacterNgrams:
    """A character 4-gram model: how much a string looks like the words that it was trained on."""

    def __init__(self, words: Sequence[str]) -> None:
        self._letters = Backoff[str](_SMOOTHING)
        self._unseen = 1 / (2 * len(set("".join(words))) + 2)
        self._known: dict[str, float] = {}
        for word in words:
            for gram in _grams(word):
                self._letters.add(_contexts(gram), gram[-1])

    def log_probability(self, word: str) -> float:
        return sum([self._known.get(gram) or self._log_probability(gram) for gram in _grams(word)])

    def _log_probability(self, gram: str) -> float:
        probability = self._letters.probability(_contexts(gram), gram[-1], self._unseen)
        return self._known.setdefault(gram, math.log(probability))


def _grams(word: str) -> list[str]:
    padded = _EDGE * (_ORDER - 1) + word + _EDGE
    return [padded[at : at + _ORDER] for at in range(len(word) + 1)]


def _contexts(gram: str) -> list[str]:
    return [gram[start:-1] for start in range(_ORDER - 1, -1, -1)]
