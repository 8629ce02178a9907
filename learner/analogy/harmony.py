"""Finds the two camps of vowel harmony, where a language has them.

Finnish tables add either `a` or `ä`. The last vowel of the citation form tells which, once `e` and
`i` are passed over. So `teesi` is in one camp, and `bussi`, though it ends alike, in the other.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

import numpy as np

from learner.symbols.script import VOWEL, Script
from learner.symbols.tables import Table

# Passing a vowel over must put this many more tables in the right camp; one could be chance.
_NEUTRAL_GAIN = 1.5
# A camp with less than this share of the tables is more likely a few exceptions.
_MINORITY = 0.15


class Harmony:
    def __init__(self, tables: Sequence[Table], script: Script) -> None:
        words = [script.vowels(table.citation) for table in tables]
        sides = _sides(tables, script)
        self._neutral: set[str] = set()
        vowels = sorted(set("".join(words)), key=script.decode)
        while vowels:
            fits = {vowel: _fit(words, sides, {vowel, *self._neutral}) for vowel in vowels}
            best = max(vowels, key=fits.__getitem__)
            if fits[best] < _fit(words, sides, self._neutral) + _NEUTRAL_GAIN:
                break
            self._neutral.add(best)
            vowels.remove(best)
        self._camps = _balances(words, sides, self._neutral)

    def of(self, vowels: str) -> str:
        """The camp of a word with these vowels; empty if the tables do not say."""
        balance = self._camps.get(_deciding(vowels, self._neutral), 0)
        return "+" if balance > 0 else "-" if balance < 0 else ""


class Tuning:
    """The harmony that one word's own forms show.

    In `göçümüz` and `göçlerimiz`, `ü` and `i` stand before the same consonants, and never after the
    same vowel. So they are one vowel of the affixes, and `göçiniz` should be `göçünüz`.
    """

    def __init__(self, table: Table, script: Script) -> None:
        self._script = script
        self._after: dict[str, set[str]] = defaultdict(set)
        self._frames: dict[str, set[str]] = defaultdict(set)
        for form in table.forms.values():
            places = self._places(form)
            for earlier, at in pairwise(places):
                self._after[form[at]].add(form[earlier])
                self._frames[form[at]].add(script.consonants(form[at + 1 :]))

    def tuned(self, form: str) -> str:
        symbols = list(form)
        for earlier, at in pairwise(self._places(form)):
            vowel, after = symbols[at], self._after.get(symbols[at], set())
            twins = [
                other
                for other, its in self._after.items()
                if symbols[earlier] in its
                and its.isdisjoint(after)
                and not self._frames[other].isdisjoint(self._frames.get(vowel, ()))
            ]
            if len(twins) == 1:
                symbols[at] = twins[0]
        return "".join(symbols)

    def _places(self, form: str) -> list[int]:
        return [at for at, kind in enumerate(self._script.skeleton(form)) if kind == VOWEL]


def _sides(tables: Sequence[Table], script: Script) -> list[int]:
    """1, -1 or 0 for each table, by which it adds of the two most exclusive vowels."""
    added = []
    for table in tables:
        counts = Counter(script.vowels("".join(table.forms.values())))
        counts -= Counter(script.vowels(table.citation) * len(table.forms))
        added.append(counts)
    vowels = sorted(set().union(*added), key=script.decode)
    amounts = np.array([[counts[vowel] for counts in added] for vowel in vowels])
    best, sides = 0.0, np.zeros(len(tables))
    for one, other in combinations(amounts, 2):
        leaning = (one - other) / (one + other + 1)
        minority = min((leaning > 0).mean(), (leaning < 0).mean())
        exclusion = float((leaning**2).mean() * min(minority / _MINORITY, 1))
        if exclusion > best:
            best, sides = exclusion, np.sign(leaning)
    return [int(side) for side in sides]


def _deciding(vowels: str, neutral: set[str]) -> str:
    return vowels.rstrip("".join(neutral))[-1:]


def _balances(words: Iterable[str], sides: Iterable[int], neutral: set[str]) -> dict[str, int]:
    balances: dict[str, int] = defaultdict(int)
    for word, side in zip(words, sides, strict=True):
        balances[_deciding(word, neutral)] += side
    return balances


def _fit(words: Sequence[str], sides: Sequence[int], neutral: set[str]) -> float:
    """Up to a constant, how many tables the deciding vowel puts on their own side."""
    return sum(map(abs, _balances(words, sides, neutral).values())) / 2
