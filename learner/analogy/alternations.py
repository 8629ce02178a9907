"""Changes inside the stem, judged apart from the affixes and across all the exemplars.

`grób`, `stół` and `róg` take different endings, but all turn their `ó` into `o`. Counting where a
change happened against where it could have lets `wąwóz` take its ending from one exemplar and its
`o` from the others. Only words with no answers need this: a known form shows such changes itself.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache

from learner.analogy.patterns import Pattern
from learner.symbols.alignment import Edit
from learner.symbols.script import Script
from learner.symbols.tables import Table

# A change that is less likely than this is not proposed.
_UNLIKELY = 0.05

_Context = tuple[int, str]
"""A kind of context, and what stands in it."""


class Alternations:
    def __init__(
        self, exemplars: Sequence[Table], pattern: Callable[[str, str], Pattern], script: Script
    ) -> None:
        self._exemplars, self._pattern, self._script = exemplars, pattern, script
        self._changes = cache(self._count_changes)
        self._places = cache(self._count_places)
        self._sites = lru_cache(maxsize=4096)(self._find_sites)

    def likely(self, citation: str, target: int) -> dict[Edit, float]:
        """The likely changes on the way to a cell, each with its log odds above the unlikely."""
        citations, changes = self._changes(target)
        found = {}
        for (old, new), made in changes.items():
            for start, contexts in self._sites(citation, old) if old in citation else ():
                possible = self._places(old, citations)
                # The context that speaks for it most; half a case is taken off as chance.
                probability = max([(made[c] - 0.5) / (possible[c] + 1.5) for c in contexts])
                if probability > _UNLIKELY:
                    found[Edit(start, old, new)] = _logit(probability) - _logit(_UNLIKELY)
        return found

    def _count_changes(
        self, target: int
    ) -> tuple[tuple[str, ...], dict[tuple[str, str], Counter[_Context]]]:
        """The citation forms of the exemplars that have a cell, and where each change happened."""
        having = [table for table in self._exemplars if target in table.forms]
        changes: dict[tuple[str, str], Counter[_Context]] = defaultdict(Counter)
        for table in having:
            citation, form = table.citation, table.forms[target]
            if citation[:-1] not in form:
                pattern = self._pattern(citation, form)
                for change in pattern.inner:
                    start = len(pattern.old_head) + change.before
                    contexts = self._contexts(citation, start, start + len(change.old))
                    changes[change.old, change.new].update(contexts)
        return tuple(table.citation for table in having), changes

    def _count_places(self, old: str, citations: tuple[str, ...]) -> Counter[_Context]:
        """The contexts of all the places where a change could have happened."""
        sites = (site for citation in citations for site in self._sites(citation, old))
        return Counter(context for _, contexts in sites for context in contexts)

    def _find_sites(self, citation: str, old: str) -> list[tuple[int, list[_Context]]]:
        starts = (at for at in range(1, len(citation) - len(old)) if citation.startswith(old, at))
        return [(at, list(self._contexts(citation, at, at + len(old)))) for at in starts]

    def _contexts(self, citation: str, start: int, end: int) -> Iterator[_Context]:
        before, rest = citation[:start], citation[end:]
        shape = self._script.skeleton(rest)
        around = before[-1:] + rest[:1], before[-1:] + shape, f"{before[-2:]} {rest[:2]}"
        return enumerate((before[-1:], before[-2:], rest[:1], rest[:2], rest, shape, *around))


def _logit(probability: float) -> float:
    return math.log(probability / (1 - probability))
