"""Analyses as foma's `flookup` prints them, at the speed that a corpus needs.

    moście⇥most+N+LOC+SG
    (a blank line)

Most words of a text are repeats, so what was printed for a word is remembered, up to a limit.
"""

from collections.abc import Callable, Sequence
from itertools import compress, count, repeat
from operator import not_

import numpy as np

from analyzers.lookup.batch import Found
from analyzers.storage.index import Index

# Some 250,000 words, which take about 80 MB and cover nearly all of any text.
MAX_CHARACTERS = 20_000_000


class Printer:
    """`find` gives the paths of words as they stand, `otherwise` the text of those with none."""

    def __init__(
        self,
        index: Index,
        find: Callable[[Sequence[str]], Found],
        otherwise: Callable[[list[str]], list[str]],
    ) -> None:
        self._find, self._otherwise = find, otherwise
        tags = ["+".join(("", *section.tags(ending))) + "\n" for section, ending in index.endings]
        self._tags, self._kinds = np.unique(np.array(tags, object), return_inverse=True)
        self._printed: dict[str, str] = {}
        self._characters = 0

    def text(self, words: Sequence[str]) -> str:
        if self._characters > MAX_CHARACTERS:
            # A new dictionary, because another thread may still be reading the old one.
            self._printed, self._characters = {}, 0
        printed = self._printed
        texts = [*map(printed.get, words, repeat(""))]
        gaps = [*compress(count(), map(not_, texts))]
        new = self._blocks([*{words[gap] for gap in gaps}])
        for gap in gaps:
            texts[gap] = new[words[gap]]
        printed.update(new)
        self._characters += sum(map(len, new.values()))
        return "".join(texts)

    def _blocks(self, words: list[str]) -> dict[str, str]:
        found = self._without_repeats(self._find(words))
        last = np.flatnonzero(np.diff(found.words, append=-1))
        pieces = np.full((len(found.words), 5), "", object)
        pieces[:, 0] = np.array(words, object)[found.words]
        pieces[:, 1] = "\t"
        pieces[:, 2] = found.lemmas
        pieces[:, 3] = self._tags[self._kinds[found.endings]]
        # No known word holds a null, so one can mark where each word's lines end.
        pieces[last, 4] = "\n\0"
        texts = "".join(pieces.ravel().tolist()).split("\0")
        blocks = dict(zip(pieces[last, 0].tolist(), texts[:-1], strict=True))
        unknown = [words[number] for number in found.missing(len(words))]
        blocks.update(zip(unknown, self._otherwise(unknown), strict=True))
        return blocks

    def _without_repeats(self, found: Found) -> Found:
        """Homonyms may have a line in common, which is printed once."""
        keys = found.words * len(self._tags) + self._kinds[found.endings]
        order = np.argsort(keys, kind="stable")
        ties = np.flatnonzero(np.diff(keys[order]) == 0)
        repeats = order[ties + 1][found.lemmas[order[ties]] == found.lemmas[order[ties + 1]]]
        kept = np.delete(np.arange(len(keys)), repeats)
        return Found(found.words[kept], found.lemmas[kept], found.endings[kept])
