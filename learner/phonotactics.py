"""Which sequences of symbols the language's words allow.

No Polish word in the tables has `ky`, which speaks against `kroky`. In Turkish ones `e` follows `ö`
as the next vowel far more often than chance, which speaks for `gözler`.
"""

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from learner.rules import EDGE
from learner.script import Script
from learner.tables import Table

MEASURES = ("odd pair", "odd triple", "unseen pairs", "vowel harmony", "odd vowel pair")


class Phonotactics:
    """Counts sequences once for each lexeme, so that a large table weighs no more than a small."""

    def __init__(self, tables: Iterable[Table], script: Script) -> None:
        self._script = script
        self._runs: Counter[str] = Counter()
        self._vowel_pairs: Counter[str] = Counter()
        for table in tables:
            forms = set(table.forms.values())
            text = EDGE + EDGE.join(forms) + EDGE
            self._runs.update(_runs(text, 2) | _runs(text, 3))
            self._vowel_pairs.update(
                {pair for form in forms for pair in _runs(script.vowels(form), 2)}
            )
        self._letters = _Association({run: n for run, n in self._runs.items() if len(run) == 2})
        self._vowels = _Association(self._vowel_pairs)
        self._oddness = lru_cache(maxsize=1 << 14)(self._odd_triple)

    def measure(self, form: str, familiar: "Familiar") -> tuple[float, ...]:
        """`MEASURES` of the sequences in a form that the word's known forms do not vouch for."""
        text = EDGE + form + EDGE
        triples = _runs(text, 3) - familiar.triples
        pairs = {triple[start : start + 2] for triple in triples for start in (0, 1)}
        pairs = {pair for pair in pairs if pair not in familiar.text}
        vowels = self._script.vowels(form)
        harmony = sorted(map(self._vowels.of, _runs(vowels, 2) - familiar.vowel_pairs)) or [0.0]
        return (
            min([0.0, *map(self._letters.of, pairs)]),
            min([0.0, *map(self._oddness, triples)]),
            sum(pair not in self._runs for pair in pairs),
            sum(harmony) / len(harmony),
            min(harmony[0], 0.0),
        )

    def _odd_triple(self, triple: str) -> float:
        runs = self._runs
        expected = runs[triple[:2]] * runs[triple[1:]] / (self._letters.first[triple[1]] + 1)
        return math.log((runs[triple] + 0.5) / (expected + 0.5))


class Familiar:
    """The sequences in one word's known forms."""

    def __init__(self, table: Table, script: Script) -> None:
        self.forms = forms = set(table.forms.values())
        self.text = EDGE + EDGE.join(forms) + EDGE
        self.triples = _runs(self.text, 3)
        self.vowel_pairs = _runs(EDGE.join(map(script.vowels, forms)), 2)


class _Association(dict[str, float]):
    """The logarithm of how much more often a pair occurs than chance would have it."""

    def __init__(self, pairs: dict[str, int]) -> None:
        self._pairs, self._total = pairs, sum(pairs.values()) + 1
        self.first: Counter[str] = Counter()
        self._second: Counter[str] = Counter()
        for pair, count in pairs.items():
            self.first[pair[0]] += count
            self._second[pair[1]] += count
        self.of = self.__getitem__

    def __missing__(self, pair: str) -> float:
        expected = self.first[pair[0]] * self._second[pair[1]] / self._total
        return self.setdefault(pair, math.log((self._pairs.get(pair, 0) + 0.5) / (expected + 0.5)))


def _runs(text: str, size: int) -> set[str]:
    return {text[start : start + size] for start in range(len(text) - size + 1)}
