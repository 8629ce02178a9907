"""Generates by reading a lemma's whole table off the transducer, from which cells are then picked.

A path names its cell only in its last label, so one walk along `m o s t` on the upper side finds
`most`, `mostu`, `moście` and all the other forms. The latest tables are cached, because requests
for one lemma's cells tend to come together.
"""

from functools import cached_property, lru_cache

from analyzers.lookup import walking
from analyzers.storage.archive import ArchiveContents
from learner.model.orthography import is_overlong

# Requests for forms come lemma by lemma, so a few tables are enough to keep.
_TABLES_KEPT = 256

Table = dict[tuple[str, int, int], dict[int, list[walking.Path]]]
"""Paths by lemma, section and inherent features, then by cell."""


class Tables:
    """`of(lemma)` is its table. With optional marks, `замок` has those of `за́мок` and `замо́к`."""

    def __init__(self, contents: ArchiveContents) -> None:
        self._index = index = contents.index
        self._walker = walking.Walker(contents.transducer, index, from_lemma=True)
        self._sections = [at for at, section in enumerate(index.sections) for _ in section.endings]
        self.of = lru_cache(_TABLES_KEPT)(self._find)

    def _find(self, lemma: str) -> Table:
        if (table := self._walk(lemma)) or is_overlong(lemma):
            return table
        orthography = self._index.orthography
        lemma = orthography.unify_for(lemma, self._walk)
        if (table := self._walk(lemma)) or not orthography.optional:
            return table
        for marked in self._marked_lemmas.get(orthography.without_optional(lemma), ()):
            table |= self._walk(marked)
        return table

    def _walk(self, lemma: str) -> Table:
        table: Table = {}
        for form, number in self._walker.paths(lemma):
            _, ending = self._index.endings[number]
            cells = table.setdefault((lemma, self._sections[number], ending.features), {})
            cells.setdefault(ending.cell, []).append((form, number))
        return table

    @cached_property
    def _marked_lemmas(self) -> dict[str, list[str]]:
        """The lemmas by their spelling without optional marks."""
        lemmas: dict[str, list[str]] = {}
        for lemma in sorted({one for section in self._index.sections for one in section.lemmas}):
            lemmas.setdefault(self._index.orthography.without_optional(lemma), []).append(lemma)
        return lemmas
