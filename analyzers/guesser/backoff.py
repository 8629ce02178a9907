"""Probabilities from counts, in contexts that grow ever narrower (Witten and Bell 1991).

Of lemmas in `-a`, few take `-i` in the genitive; of those in `-ka`, all do. The narrowest context
is trusted as far as it has been seen often and with few different outcomes.
"""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)

# Each letter is judged by the three before it.
_ORDER = 4
# With less doubt, a model of ten lemmas takes any word that resembles one of them for a lemma.
_DOUBT = 4
_EDGE = "\0"


class Backoff(Generic[T]):
    """Contexts are given widest first. `doubt` leaves that much more to the wider ones."""

    def __init__(self, doubt: int = 1) -> None:
        self._doubt = doubt
        self._counts: dict[Hashable, dict[T, int]] = {}
        self._totals: dict[Hashable, int] = {}

    def add(self, contexts: Iterable[Hashable], outcome: T) -> None:
        for context in contexts:
            counts = self._counts.setdefault(context, {})
            counts[outcome] = counts.get(outcome, 0) + 1
            self._totals[context] = self._totals.get(context, 0) + 1

    def chance(self, contexts: Iterable[Hashable], outcome: T, unseen: float = 0.0) -> float:
        chance = unseen
        for context in contexts:
            if (counts := self._counts.get(context)) is None:
                break
            kinds = self._doubt * len(counts)
            chance = (counts.get(outcome, 0) + kinds * chance) / (self._totals[context] + kinds)
        return chance

    def likeliest(self, contexts: Sequence[Hashable], limit: int) -> list[tuple[T, float]]:
        """Outcomes with their chances, drawn from the narrowest contexts that have enough."""
        found: dict[T, None] = {}
        for context in reversed(contexts):
            if len(found) < limit and (counts := self._counts.get(context)):
                found |= dict.fromkeys(sorted(counts, key=counts.__getitem__, reverse=True)[:limit])
        chances = [(outcome, self.chance(contexts, outcome)) for outcome in found]
        return sorted(chances, key=lambda pair: -pair[1])[:limit]


class Spelling:
    """How much a string looks like the words that it was made from."""

    def __init__(self, words: Sequence[str]) -> None:
        self._letters = Backoff[str](_DOUBT)
        self._unseen = 1 / (2 * len(set("".join(words))) + 2)
        self._known: dict[str, float] = {}
        for word in words:
            for gram in _grams(word):
                self._letters.add(_contexts(gram), gram[-1])

    def log_chance(self, word: str) -> float:
        return sum([self._known.get(gram) or self._log_chance(gram) for gram in _grams(word)])

    def _log_chance(self, gram: str) -> float:
        chance = self._letters.chance(_contexts(gram), gram[-1], self._unseen)
        return self._known.setdefault(gram, math.log(chance))


def _grams(word: str) -> list[str]:
    padded = _EDGE * (_ORDER - 1) + word + _EDGE
    return [padded[at : at + _ORDER] for at in range(len(word) + 1)]


def _contexts(gram: str) -> list[str]:
    return [gram[start:-1] for start in range(_ORDER - 1, -1, -1)]
