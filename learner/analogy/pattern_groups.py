"""Groups a word's neighbours by edit pattern.

`grobu → grobem` and `sadu → sadem` share `-u → -em`, so that pattern is applied once and gets both
their weights. A group gains further if its pattern is commoner among the neighbours that share a
trait with the word than among all of them: if all that end in `k` take `-iem`, so should `bank`.

A large table has thousands of neighbours, so all of a word's are grouped at once, as arrays.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.analogy.neighbours import Neighbourhood
from learner.analogy.similarity import TRAITS
from learner.analogy.weights import weights_of
from learner.arrays import Flags, Numbers, Reals

# The traits by which a pattern's share is counted. A prefixing pattern goes by the second of each
# pair, since it is the start of the word that conditions a prefix.
_CONDITIONS = {
    "last symbol": "first symbol",
    "last two symbols": "first two symbols",
    "last three symbols": "first three symbols",
    "last four symbols": "first three symbols",
    "last vowel": "first symbol",
    "last two vowels": "skeleton of the start",
    "harmony class": "harmony class",
    "first two symbols": "last two symbols",
    "skeleton of the end": "skeleton of the start",
    "whole skeleton": "whole skeleton",
}
_CONDITION_PLACES = np.array(
    [list(map(TRAITS.index, side)) for side in (_CONDITIONS, _CONDITIONS.values())]
)

GROUP_FEATURES = ("size of group", "share of all", *(f"share by {trait}" for trait in _CONDITIONS))


class PatternGroup(NamedTuple):
    """The neighbours that get from one source cell to one target by the same edit."""

    number: int
    weight: float
    """The sum of its neighbours' weights."""
    neighbourhood: int
    leader: int
    """Its weightiest neighbour's place among the source cell's exemplars."""
    scores: list[float]
    """Its log weight with its features weighed in: in general, and if its pattern is prefixing."""


class _Members(NamedTuple):
    """An item for each neighbour in each poll. A poll is one source cell's vote on one target."""

    neighbourhood: Numbers
    target: Numbers
    row: Numbers
    weight: NDArray[np.float64]
    edit: Numbers
    shared: Reals
    poll: Numbers


class PatternGroups:
    """The groups of one word, from at least one neighbourhood."""

    def __init__(self, neighbourhoods: Sequence[Neighbourhood]) -> None:
        self.neighbourhoods = neighbourhoods
        members = _members(neighbourhoods)
        starts = np.flatnonzero(_run_starts(members.poll, members.edit))
        weights = np.add.reduceat(members.weight, starts)
        self._rows, self._bounds = members.row, np.append(starts, len(members.row))
        self._features = _features(members, starts)
        scores = np.log(weights)[:, None] + self._features @ weights_of(GROUP_FEATURES)

        order = np.lexsort((-weights, members.target[starts]))
        leaders = starts[order]
        self._fields = (
            order,
            weights[order],
            members.neighbourhood[leaders],
            members.row[leaders],
            scores[order],
        )
        targets = members.target[leaders]
        bounds = [*np.flatnonzero(_run_starts(targets)).tolist(), len(targets)]
        self._spans = {int(targets[start]): slice(start, end) for start, end in pairwise(bounds)}

    def for_target(self, target: int) -> Iterator[PatternGroup]:
        """The weightiest first."""
        span = self._spans.get(target, slice(0))
        return map(PatternGroup, *[field[span].tolist() for field in self._fields])

    def features(
        self, group: PatternGroup, target: int, is_prefixing: bool
    ) -> tuple[Reals, list[float]]:
        """The `EXEMPLAR_FEATURES` of each of its neighbours, and its own `GROUP_FEATURES`."""
        neighbourhood = self.neighbourhoods[group.neighbourhood]
        rows = self._rows[self._bounds[group.number] : self._bounds[group.number + 1]]
        place = neighbourhood.targets.tolist().index(target)
        own = self._features[group.number, int(is_prefixing)]
        return neighbourhood.features[:, rows, place].T, own.tolist()


def _members(neighbourhoods: Sequence[Neighbourhood]) -> _Members:
    """Poll by poll and group by group, each group's weightiest neighbour first."""
    parts = []
    for number, one in enumerate(neighbourhoods):
        voting = one.weights.nonzero()
        targets, rows = one.targets[voting[0]], one.rows[voting]
        numbers, edits = np.full(len(rows), number), one.source.edits[rows, targets]
        parts.append((numbers, targets, rows, one.weights[voting], edits, one.shared[rows]))
    fields = [np.concatenate(field) for field in zip(*parts, strict=True)]
    poll = np.cumsum(_run_starts(fields[0], fields[1])) - 1
    order = np.lexsort((fields[4], poll))
    return _Members._make([*(field[order] for field in fields), poll])


def _features(members: _Members, starts: Numbers) -> NDArray[np.float64]:
    """For each group, its `GROUP_FEATURES`: in general, and if its pattern is prefixing."""
    poll, sizes = members.poll[starts], np.diff(starts, append=len(members.row))
    share = (sizes / np.bincount(members.poll)[poll])[:, None]
    sharing = np.add.reduceat(members.shared, starts)
    sharing_in_poll = np.add.reduceat(sharing, np.flatnonzero(_run_starts(poll)))[poll]
    features = np.empty((len(starts), len(_CONDITION_PLACES), len(GROUP_FEATURES)))
    features[:, :, 0], features[:, :, 1] = np.log(sizes)[:, None], share
    features[:, :, 2:] = ((sharing + share) / (sharing_in_poll + 1) - share)[:, _CONDITION_PLACES]
    return features


def _run_starts(*keys: Numbers) -> Flags:
    """Where a run of equal keys starts."""
    starts = np.zeros(len(keys[0]), dtype=np.bool_)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts
