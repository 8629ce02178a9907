"""Finds the two classes of vowel harmony, where a language has them.

Finnish tables add either `a` or `ä` to their citation forms, and hardly ever both. Of all pairs of
vowels that is the one which divides the tables most cleanly, so it gives each table a class. The
last vowel of a citation form predicts its class, and does so better once `e` and `i` are passed
over as neutral. So `teesi` is in one class, and `bussi`, though it ends alike, in the other.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from learner.symbols.script import Script
from learner.symbols.tables import Table

# Taking a vowel as neutral must put this many more tables in the right class; one could be chance.
_NEUTRAL_GAIN = 1.5
# A class with less than this share of the tables is more likely a few exceptions.
_MINORITY = 0.15


class HarmonyClasses:
    def __init__(self, exemplars: Sequence[Table], script: Script) -> None:
        self._script = script
        self._words = [script.vowels(table.citation) for table in exemplars]
        self._classes = _classes(exemplars, script)
        self._neutral = ""
        vowels = sorted(set("".join(self._words)), key=script.decode)
        while vowels:
            best = max(vowels, key=lambda vowel: self._predicted(self._neutral + vowel))
            gain = self._predicted(self._neutral + best) - self._predicted(self._neutral)
            if gain < _NEUTRAL_GAIN:
                break
            self._neutral += best
            vowels.remove(best)
        self._votes = self._votes_by_vowel(self._neutral)

    def of(self, citation: str) -> str:
        """A word's class, `+` or `-`; empty if the tables do not say."""
        votes = self._votes.get(self._script.vowels(citation).rstrip(self._neutral)[-1:], 0)
        return "+" if votes > 0 else "-" if votes < 0 else ""

    def _votes_by_vowel(self, neutral: str) -> dict[str, int]:
        """For each vowel, the sum of the classes of the words whose last non-neutral vowel it
        is."""
        votes: dict[str, int] = defaultdict(int)
        for vowels, sign in zip(self._words, self._classes, strict=True):
            votes[vowels.rstrip(neutral)[-1:]] += sign
        return votes

    def _predicted(self, neutral: str) -> float:
        """Up to a constant, how many tables get their own class with these neutral vowels."""
        return sum(map(abs, self._votes_by_vowel(neutral).values())) / 2


def _classes(tables: Sequence[Table], script: Script) -> list[int]:
    """1, -1 or 0 for each table, by which it adds more of the two most exclusive vowels."""
    added = []
    for table in tables:
        counts = Counter(script.vowels("".join(table.forms.values())))
        counts -= Counter(script.vowels(table.citation) * len(table.forms))
        added.append(counts)
    vowels = sorted(set().union(*added), key=script.decode)
    amounts = np.array([[counts[vowel] for counts in added] for vowel in vowels])
    best, signs = 0.0, np.zeros(len(tables))
    for one, other in combinations(amounts, 2):
        leaning = (one - other) / (one + other + 1)
        minority = min((leaning > 0).mean(), (leaning < 0).mean())
        exclusion = float((leaning**2).mean() * min(minority / _MINORITY, 1))
        if exclusion > best:
            best, signs = exclusion, np.sign(leaning)
    return [int(sign) for sign in signs]
