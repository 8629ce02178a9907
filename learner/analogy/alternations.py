"""Changes inside the stem, judged letter by letter and apart from the affixes.

`grób`, `stół` and `róg` take different endings, but all turn their `ó` into `o`. Counting where a
change happens against where it could have lets `wąwóz` take its ending from one model and its `o`
from the others.
"""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from learner.analogy.patterns import Pattern
from learner.symbols.alignment import Edit
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

# What a place in a model counts for, by what it shares with the place in question: nothing; its
# distance from the end; the symbol before; the one after; the shape of the rest; both neighbours;
# two symbols after; two before; the symbol before and the shape of the rest; the rest itself; two
# on each side. The more it shares, the more it counts.
_KERNEL = (0.005, 0.05, 0.03, 0.05, 0.2, 0.4, 0.4, 0.3, 0.6, 1.0, 1.5)
# As if this much had been seen with no change, so that one look-alike is not proof.
_DOUBT = 1.0
# A change less likely than this is not worth proposing.
_UNLIKELY = 0.03

Context = tuple[int, str]


class Alternations:
    def __init__(
        self, models: Sequence[Table], pattern: Callable[[str, str], Pattern], script: Script
    ) -> None:
        self._models, self._pattern, self._script = models, pattern, script
        self._changes: dict[int, tuple[tuple[str, ...], dict[str, _Hits]]] = {}
        self._places: dict[tuple[str, tuple[str, ...]], Counter[Context]] = {}

    def odds(self, citation: str, target: int) -> dict[Edit, float]:
        """The likely changes on the way to a cell, each with its log-odds above the unlikely."""
        if target not in self._changes:
            self._changes[target] = self._count_changes(target)
        citations, changes = self._changes[target]
        found = {}
        for old, hits in changes.items():
            for start, contexts in self._sites(citation, old):
                if not any(context in hits.anywhere for context in contexts[2:]):
                    continue
                totals = self._totals(old, citations)
                seen = _weigh(totals, contexts) + _DOUBT
                for new, counts in hits.items():
                    surest = max(
                        [(counts.get(c, 0) - 0.5) / (totals.get(c, 0) + 1.5) for c in contexts]
                    )
                    if (chance := (_weigh(counts, contexts) / seen + surest) / 2) > _UNLIKELY:
                        found[Edit(start, old, new)] = _logit(chance) - _logit(_UNLIKELY)
        return found

    def _count_changes(self, target: int) -> tuple[tuple[str, ...], dict[str, "_Hits"]]:
        """The citation forms of the models that have the cell, and where each change happened."""
        having = [model for model in self._models if target in model.forms]
        changes: dict[str, _Hits] = {}
        for model in having:
            citation, form = model.forms[CITATION], model.forms[target]
            if citation[:-1] in form:
                continue
            pattern, skeleton = self._pattern(citation, form), self._script.skeleton(citation)
            for change in pattern.inner:
                start = len(pattern.old_head) + change.before
                contexts = _contexts(citation, skeleton, start, start + len(change.old))
                hits = changes.setdefault(change.old, _Hits())
                hits.setdefault(change.new, Counter()).update(contexts)
                hits.anywhere.update(contexts)
        return tuple(model.citation for model in having), changes

    def _totals(self, old: str, citations: tuple[str, ...]) -> Counter[Context]:
        """The contexts of all the places where a change could have happened."""
        if (old, citations) not in self._places:
            sites = (contexts for one in citations for _, contexts in self._sites(one, old))
            self._places[old, citations] = Counter(chain.from_iterable(sites))
        return self._places[old, citations]

    def _sites(self, citation: str, old: str) -> list[tuple[int, list[Context]]]:
        return _sites(citation, self._script.skeleton(citation), old) if old in citation else []


class _Hits(dict[str, Counter[Context]]):
    """For each replacement of one string, the contexts in which it was made."""

    def __init__(self) -> None:
        self.anywhere: set[Context] = set()


@lru_cache(maxsize=1 << 12)
def _sites(citation: str, skeleton: str, old: str) -> list[tuple[int, list[Context]]]:
    starts = (at for at in range(1, len(citation) - len(old)) if citation.startswith(old, at))
    return [(start, _contexts(citation, skeleton, start, start + len(old))) for start in starts]


def _contexts(citation: str, skeleton: str, start: int, end: int) -> list[Context]:
    before, rest, shape = citation[:start], citation[end:], skeleton[end:]
    return list(
        enumerate(
            (
                "",
                str(len(rest)),
                before[-1:],
                rest[:1],
                shape,
                before[-1:] + rest[:1],
                rest[:2],
                before[-2:],
                before[-1:] + shape,
                rest,
                f"{before[-2:]} {rest[:2]}",
            )
        )
    )


def _weigh(counts: Mapping[Context, int], contexts: Sequence[Context]) -> float:
    return sum(
        [weight * counts.get(context, 0) for weight, context in zip(_KERNEL, contexts, strict=True)]
    )


def _logit(chance: float) -> float:
    return math.log(chance / (1 - chance))
