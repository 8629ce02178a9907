"""Sorts vowels into two camps that keep to separate words, where the language has such camps.

In Finnish words `a o u` go together and so do `ä ö y`, while `e i` go with either. So `teesi` is
neutral, and `kongressi`, though it ends alike, is in the camp of its `o`.
"""

from collections.abc import Sequence

import numpy as np

from learner.script import Script
from learner.tables import Table

# A vowel whose leaning is under this share of the typical one takes no side.
_NEUTRAL = 0.6


class Harmony:
    def __init__(self, tables: Sequence[Table], script: Script) -> None:
        words = [set(script.vowels("".join(table.forms.values()))) for table in tables]
        vowels = sorted(set().union(*words), key=script.decode)
        self._camps: dict[str, str] = {}
        if len(vowels) < 2:
            return
        # The first principal component of which words have which vowels.
        present = np.array([[vowel in word for vowel in vowels] for word in words], dtype=float)
        present -= present.mean(axis=0)
        present -= present.mean(axis=1, keepdims=True)
        leaning = np.linalg.eigh(present.T @ present)[1][:, -1].round(6)
        strong = np.abs(leaning) > _NEUTRAL / np.sqrt(len(vowels))
        self._camps = {
            vowel: "+" if lean > 0 else "-"
            for vowel, lean, counts in zip(vowels, leaning, strong, strict=True)
            if counts
        }

    def of(self, vowels: str) -> str:
        """The camp of the last vowel that has one; empty if all are neutral."""
        return next((self._camps[vowel] for vowel in reversed(vowels) if vowel in self._camps), "")
