"""Vowel harmony as one word's own forms show it, for a first table that has no exemplars.

In `göçümüz` and `göçlerimiz`, `ü` and `i` stand before the same consonants, and never after the
same vowel. So they are two shapes of one affix vowel. A proportion that gives `göçiniz` is then
mended to `göçünüz`, since in this word it is `ü` that follows `ö` and `ü`.
"""

from collections import defaultdict
from itertools import pairwise

from learner.symbols.script import VOWEL, Script
from learner.symbols.tables import Table


class WordHarmony:
    def __init__(self, table: Table, script: Script) -> None:
        self._script = script
        self._after: dict[str, set[str]] = defaultdict(set)
        """For each vowel, the vowels that it follows."""
        self._before: dict[str, set[str]] = defaultdict(set)
        """For each vowel, the consonants of the endings that follow it."""
        for form in table.forms.values():
            for earlier, at in pairwise(self._vowel_places(form)):
                self._after[form[at]].add(form[earlier])
                self._before[form[at]].add(script.consonants(form[at + 1 :]))

    def harmonise(self, form: str) -> str:
        """The form with each vowel in the shape that the vowel before it calls for."""
        symbols = list(form)
        for earlier, at in pairwise(self._vowel_places(form)):
            vowel = symbols[at]
            alternants = [
                other
                for other, after in self._after.items()
                if symbols[earlier] in after
                and after.isdisjoint(self._after.get(vowel, ()))
                and not self._before[other].isdisjoint(self._before.get(vowel, ()))
            ]
            if len(alternants) == 1:
                symbols[at] = alternants[0]
        return "".join(symbols)

    def _vowel_places(self, form: str) -> list[int]:
        return [at for at, kind in enumerate(self._script.skeleton(form)) if kind == VOWEL]
