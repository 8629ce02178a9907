"""Joins the models that reach a target from one source in the same way.

`grobu : grobem` and `sadu : sadem` differ alike, and so cast one vote between them. A large table
has thousands of voters, so all of a word's are joined and weighed at once, as arrays.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.analogy.neighbours import Turnout
from learner.analogy.similarity import TRAITS, Numbers, Reals
from learner.analogy.weights import weights_of

# Of the voters that share one of these traits with the word, the share that take a way. A way that
# changes only the start of the word goes by the second trait of each pair.
_KINSHIPS = {
    "last symbol": "first symbol",
    "last two symbols": "first two symbols",
    "last three symbols": "first three symbols",
    "last four symbols": "first three symbols",
    "last vowel": "first symbol",
    "last two vowels": "skeleton of the start",
    "harmony": "harmony",
    "last consonant": "last symbol",
    "whole skeleton": "whole skeleton",
    "first two symbols": "last two symbols",
}
_KIN = np.array([list(map(TRAITS.index, side)) for side in (_KINSHIPS, _KINSHIPS.values())])

WAY_CUES = ("voters", "share of all", *(f"share by {trait}" for trait in _KINSHIPS))

# Thousands are made for one table, and a named tuple takes several times as long to make.
Way = tuple[int, float, int, int, int, int, list[float]]
"""Its number; its models' weight; its place in `Ways.sources`; its leading model's row; its
difference; how many models take it; its score, and the same if it changes only a word's start."""


class _Voters(NamedTuple):
    """An item for each model on each ballot, which is one source's vote on one target."""

    turnout: Numbers
    target: Numbers
    row: Numbers
    weight: NDArray[np.float64]
    difference: Numbers
    shared: Reals
    ballot: Numbers
    claim: Numbers
    """Its place in the turnouts' own order."""


class Ways:
    """Those of one word, from at least one turnout."""

    def __init__(self, turnouts: Sequence[Turnout]) -> None:
        self._turnouts = turnouts
        self.sources = [turnout.source for turnout in turnouts]
        voters = _voters(turnouts)
        starts = np.flatnonzero(_differs(voters.ballot, voters.difference))
        weights = np.add.reduceat(voters.weight, starts)
        counts = np.diff(starts, append=len(voters.row))
        self._rows, self._starts = voters.row, starts
        self._cues = _cues(voters, starts, counts)
        scores = np.log(weights)[:, None] + self._cues @ weights_of(WAY_CUES)

        self._targets = voters.target[starts]
        ranked = np.lexsort((voters.claim[starts], -weights, self._targets))
        leaders = starts[ranked]
        self._fields = (
            ranked,
            weights[ranked],
            voters.turnout[leaders],
            voters.row[leaders],
            voters.difference[leaders],
            counts[ranked],
            scores[ranked],
        )
        targets = voters.target[leaders]
        bounds = [*np.flatnonzero(_differs(targets)).tolist(), len(targets)]
        self._spans = {int(targets[start]): slice(start, end) for start, end in pairwise(bounds)}

    def to(self, target: int) -> list[Way]:
        """The weightiest first."""
        span = self._spans.get(target, slice(0))
        return list(zip(*[field[span].tolist() for field in self._fields], strict=True))

    def cues(self, way: Way, at_start: bool) -> tuple[Reals, list[float]]:
        """The `TRAITS` and `MODEL_CUES` of each of its models, and its own `WAY_CUES`."""
        number, _, index, _, _, voters, _ = way
        turnout, rows = self._turnouts[index], self._rows[self._starts[number] :][:voters]
        place = turnout.targets.tolist().index(self._targets[number])
        models = np.hstack([turnout.shared[rows], turnout.cues[:, rows, place].T])
        return models, self._cues[number, int(at_start)].tolist()


def _voters(turnouts: Sequence[Turnout]) -> _Voters:
    """Ballot by ballot and way by way, each way's leading model first."""
    parts = []
    for index, turnout in enumerate(turnouts):
        heard = turnout.weights.nonzero()
        targets, rows = turnout.targets[heard[0]], turnout.rows[heard]
        differences = turnout.source.differences[rows, targets]
        indexes, weights = np.full(len(rows), index), turnout.weights[heard]
        parts.append((indexes, targets, rows, weights, differences, turnout.shared[rows]))
    fields = [np.concatenate(field) for field in zip(*parts, strict=True)]
    ballot = np.cumsum(_differs(fields[0], fields[1])) - 1
    order = np.lexsort((fields[4], ballot))
    return _Voters._make([*(field[order] for field in fields), ballot, order])


def _cues(voters: _Voters, starts: Numbers, counts: Numbers) -> NDArray[np.float64]:
    """For each way, its `WAY_CUES`, and the same if it changes only the start of the word."""
    ballot = voters.ballot[starts]
    share = (counts / np.bincount(voters.ballot)[ballot])[:, None]
    kin = np.add.reduceat(voters.shared, starts)
    polled_kin = np.add.reduceat(kin, np.flatnonzero(_differs(ballot)))[ballot]
    cues = np.empty((len(starts), len(_KIN), len(WAY_CUES)))
    cues[:, :, 0], cues[:, :, 1] = np.log(counts)[:, None], share
    cues[:, :, 2:] = ((kin + share) / (polled_kin + 1) - share)[:, _KIN]
    return cues


def _differs(*keys: Numbers) -> NDArray[np.bool_]:
    """Where a run of equal keys starts."""
    starts = np.zeros(len(keys[0]), dtype=np.bool_)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts
