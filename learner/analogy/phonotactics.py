"""How much a form sounds like the language, and like the other forms of its cell.

No Polish form in the tables has `ky`, which speaks against `kroky`. In Turkish ones `e` follows `ö`
as the next vowel far more often than chance, which speaks for `gözler`.
"""

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import repeat
from operator import add
from typing import TypeVar

from learner.model.rules import EDGE
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

MEASURES = (
    "fluency",
    "length",
    "odd pair",
    "odd triple",
    "unseen pairs",
    "vowel harmony",
    "odd vowel pair",
    "usual last symbol",
    "usual last two",
    "usual last three",
    "usual last four",
    "usual skeleton",
)
RELATIVE = frozenset({"fluency", "length"})

_ORDER = 4
# How many lexemes' worth of trust a shorter context gets against the counts of a longer one.
_BACK_OFF = 4.0

_Value = TypeVar("_Value")
Ear = Callable[[str, int], tuple[float, ...]]
"""Gives the `MEASURES` of a form in a column."""


class Phonotactics:
    """Counts sequences once for each lexeme, so that a large table weighs no more than a small."""

    def __init__(self, tables: Sequence[Table], script: Script) -> None:
        self._tables, self._script = tables, script
        self._runs: Counter[str] = Counter()
        vowel_pairs: Counter[str] = Counter()
        for table in tables:
            forms = frozenset(form for column, form in table.forms.items() if column != CITATION)
            self._runs.update(_sequences(forms))
            vowels = set(map(script.vowels, forms))
            vowel_pairs.update({pair for some in vowels for pair in _runs(some, 2)})
        self._contexts: Counter[str] = Counter()
        for run, count in self._runs.items():
            self._contexts[run[:-1]] += count
        self._letters = _association({run: n for run, n in self._runs.items() if len(run) == 2})
        self._vowels = _association(vowel_pairs)
        self._triples = _Memo(self._odd_triple)
        self._fluency = _Memo(lambda run: math.log(self._chance(run)))
        self._endings: dict[int, dict[str, float]] = {}

    def ear(self, table: Table) -> Ear:
        """For the forms of one word. Sequences that its known forms have are never odd."""
        known = EDGE + EDGE.join(table.forms.values()) + EDGE
        known_vowels = _runs(EDGE.join(map(self._script.vowels, table.forms.values())), 2)

        def hear_run(run: str) -> tuple[float, float, float, str]:
            pair, triple = run[-2:], run[-3:]
            odd_pair = pair not in known
            odd_triple = run[-2] != EDGE and triple not in known
            return (
                self._fluency[run],
                min(self._letters[pair], 0.0) if odd_pair else 0.0,
                min(self._triples[triple], 0.0) if odd_triple else 0.0,
                pair if odd_pair and pair not in self._runs else "",
            )

        def hear_vowels(vowels: str) -> tuple[float, float]:
            pairs = set(map(add, vowels, vowels[1:])) - known_vowels
            harmony = sorted(map(self._vowels.__getitem__, pairs)) or [0.0]
            return sum(harmony) / len(harmony), min(harmony[0], 0.0)

        runs, vowels = _Memo(hear_run), _Memo(hear_vowels)

        def measure(form: str, column: int) -> tuple[float, ...]:
            text = _padded(form)
            heard = [runs[text[start : start + _ORDER]] for start in range(len(form) + 1)]
            fluency, pairs, triples, unseen = zip(*heard, strict=True)
            return (
                sum(fluency),
                len(form),
                min(pairs),
                min(triples),
                len({"", *unseen}) - 1,
                *vowels[self._script.vowels(form)],
                *map(self._endings_of(column).get, self._ends(form), repeat(0.0)),
            )

        return measure

    def _ends(self, form: str) -> Iterable[str]:
        text = _padded(form)
        return text[-2:], text[-3:], text[-4:], text[-5:], self._script.skeleton(form[-5:])

    def _endings_of(self, column: int) -> dict[str, float]:
        """How usual each ending is in a cell."""
        if column not in self._endings:
            forms = (table.forms[column] for table in self._tables if column in table.forms)
            counts = Counter(end for form in forms for end in self._ends(form))
            self._endings[column] = {end: math.log1p(count) for end, count in counts.items()}
        return self._endings[column]

    def _chance(self, run: str) -> float:
        """The probability of a run's last symbol after the others."""
        shorter = self._chance(run[1:]) if len(run) > 1 else 1 / 40
        return (self._runs[run] + _BACK_OFF * shorter) / (self._contexts[run[:-1]] + _BACK_OFF)

    def _odd_triple(self, triple: str) -> float:
        runs = self._runs
        expected = runs[triple[:2]] * runs[triple[1:]] / (self._contexts[triple[1]] + 1)
        return _surprise(runs[triple], expected)


class _Memo(dict[str, _Value]):
    def __init__(self, function: Callable[[str], _Value]) -> None:
        self._function = function

    def __missing__(self, key: str) -> _Value:
        return self.setdefault(key, self._function(key))


def _association(pairs: Mapping[str, int]) -> _Memo[float]:
    """For any pair, the logarithm of how much more often it occurs than chance would have it."""
    first: Counter[str] = Counter()
    second: Counter[str] = Counter()
    for pair, count in pairs.items():
        first[pair[0]] += count
        second[pair[1]] += count
    total = first.total() + 1
    return _Memo(
        lambda pair: _surprise(pairs.get(pair, 0), first[pair[0]] * second[pair[1]] / total)
    )


def _surprise(seen: int, expected: float) -> float:
    return math.log((seen + 0.5) / (expected + 0.5))


@lru_cache(maxsize=1024)
def _sequences(forms: frozenset[str]) -> tuple[str, ...]:
    """Those of one table. One grammar's tables are nearly those of the last."""
    longest = {run for form in forms for run in _runs(_padded(form), _ORDER)}
    return tuple(map(sys.intern, {run[start:] for run in longest for start in range(_ORDER)}))


def _padded(form: str) -> str:
    return EDGE * (_ORDER - 1) + form + EDGE


def _runs(text: str, size: int) -> set[str]:
    return {text[start : start + size] for start in range(len(text) - size + 1)}
