"""Model words vote on a word's missing cell, each by doing to it what it does to itself.

Given `róg` and its genitive `rogu`, the model `grobu : grobem` votes for `rogem`, and `banku :
bankiem` for `rogiem`. A vote weighs more the more the model is like the word, the better it agrees
on the word's other known cells, and the more reliably its source cell predicts the target. A vote's
score is the sum of its cues, each times its weight in `learner.weights`, and counts as a logarithm.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.alternations import Alternations
from learner.harmony import Harmony, Tuning
from learner.likeness import TRAITS, Numbers, Reals, Source, total, traits
from learner.patterns import Cues, Pattern, find_pattern, readings
from learner.proportions import Proportions
from learner.script import Script
from learner.tables import CITATION, Columns, Table
from learner.weights import weights_of

MODEL_CUES = (
    "expected agreement",
    "agreement",
    "relevant agreement",
    "relevant disagreement",
    "full agreement",
    "reliability",
    "unreliability",
    "from citation form",
    "number of models",
    "distance of cells",
    "expected overall",
    "typical",
    "other paradigm",
)
PATTERN_CUES = tuple(name.replace("_", " ") for name in Cues._fields)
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
WAY_CUES = (
    "voters",
    "share of all",
    "share of scope",
    "narrow and sure",
    "narrow head and sure",
    *(f"share by {trait}" for trait in _KINSHIPS),
)
PROPORTION_CUES = ("proportion", "tags changed", "tags apart")

# Sources besides the citation form, and the models that vote from each.
_SOURCES = 4
_VOTERS = 32
# A large table has closer sources to choose from, and must be predicted as quickly.
_LARGE_TABLE, _SOURCES_IN_LARGE_TABLE = 64, 2
# What starting like the word adds to a model's claim to be among them.
_HEARING = 2.0
# In choosing sources, what the distance between two cells counts against their reliability.
_DISTANCE = 0.3
# A target with more models than this gains nothing from proportions within the word.
_FEW_MODELS = 4
# More remembered patterns save little, and make the garbage collector pause a prediction.
_PATTERNS = 4096
# For a word with known forms, a way whose models weigh this much less than the leading vote is not
# tried. Trying all takes twice as long, and predicts no better.
_HOPELESS = 3.0

NEGLIGIBLE = 6.0
"""A vote this far below the leader has a quarter of a percent of its weight."""


class Vote(NamedTuple):
    """The models that reach the target from one source in one way."""

    score: float
    form: str
    source: int
    model: Table
    """The one that weighs most."""
    cues: tuple[float, ...]
    """`PATTERN_CUES`, and `PROPORTION_CUES` if the word is its own model."""
    voters: int
    """A bit for each model's row in the source."""


@dataclass(slots=True)
class _Turnout:
    """The models that vote from one source, and those of the word's kin, as sets of bits."""

    column: int
    kindred: tuple[list[int], list[int]]
    voters: int = 0


@dataclass(slots=True)
class _Way:
    model: Table
    difference: int
    turnout: _Turnout
    voters: int
    weight: float


@dataclass
class Poll:
    """All the votes for one cell of one word."""

    votes: list[Vote] = field(default_factory=list)
    cues: dict[int, tuple[Reals, Reals]] = field(default_factory=dict)
    """For each source: the `TRAITS` that each model shares, and its `MODEL_CUES`."""


class Electorate:
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        self._models, self._script = models, script
        self._harmony = Harmony(models, script)
        self._totals = np.zeros((len(models), len(columns)), dtype=np.int64)
        self._known = np.zeros(self._totals.shape, dtype=np.bool_)
        for row, model in enumerate(models):
            self._totals[row, list(model.forms)] = list(map(total, model.forms.values()))
            self._known[row, list(model.forms)] = True
        self._support = self._known.sum(axis=0)
        self._rows = {model.lexeme.id: row for row, model in enumerate(models)}
        self._sources: dict[int, Source] = {}
        self._proportions = Proportions(columns)
        self._pattern = lru_cache(maxsize=_PATTERNS)(lambda a, b: find_pattern(a, b, script))
        self._alternations = Alternations(models, self._pattern, script)
        self._trait_weights = np.array(weights_of(TRAITS), dtype=np.float32)
        self._model_weights = np.array(weights_of(MODEL_CUES), dtype=np.float32)
        self._vote_weights = weights_of((*PATTERN_CUES, *WAY_CUES, *PROPORTION_CUES))

    def poll(
        self, table: Table, targets: Sequence[int], *, thorough: bool = False
    ) -> dict[int, Poll]:
        hopeless = NEGLIGIBLE if thorough or len(table.forms) == 1 else _HOPELESS
        polls = {target: Poll() for target in targets}
        ways: dict[int, list[_Way]] = {target: [] for target in targets}
        for column, served in self._choose_sources(table, np.array(targets, dtype=np.int64)):
            self._poll_models(table, column, served, polls, ways)
        for target, found in ways.items():
            polls[target].votes += self._votes(found, table, target, hopeless)
        own = self._rows.get(table.lexeme.id)
        support = self._support - (0 if own is None else self._known[own])
        if rare := [target for target in targets if support[target] <= _FEW_MODELS]:
            self._poll_proportions(table, rare, polls)
        return polls

    def _source(self, column: int) -> Source:
        if column not in self._sources:
            self._sources[column] = Source(
                column, self._models, self._totals, self._known, self._script, self._harmony
            )
        return self._sources[column]

    def _choose_sources(self, table: Table, targets: Numbers) -> Iterator[tuple[int, Numbers]]:
        """Each known cell, with the targets for which it is among the best sources."""
        others = [column for column in table.forms if column != CITATION]
        chosen = np.ones((len(others), len(targets)), dtype=np.bool_)
        most = _SOURCES if len(targets) < _LARGE_TABLE else _SOURCES_IN_LARGE_TABLE
        if len(others) > most:
            merit = np.array(
                [
                    self._source(column).reliability[targets]
                    - _DISTANCE * self._source(column).distance[targets]
                    - 9 * (self._source(column).support[targets] == 0)
                    for column in others
                ]
            )
            chosen = (-merit).argsort(axis=0, kind="stable").argsort(axis=0) < most
        for column, wanted in [(CITATION, True), *zip(others, chosen, strict=True)]:
            served = targets[wanted & (self._source(column).support[targets] > 0)]
            if len(served):
                yield column, served

    def _model_cues(self, table: Table, column: int, targets: Numbers) -> tuple[Reals, Reals]:
        source = self._source(column)
        shared = (source.traits == traits(table, column, self._script, self._harmony)).astype(
            np.float32
        )
        cues = np.zeros((len(MODEL_CUES), len(source.rows), len(targets)), dtype=np.float32)
        cues[0] = source.expected(shared, targets)
        others = np.array([other for other in table.forms if other != column], dtype=np.int64)
        if len(others):
            own = np.array([total(table.forms[other]) for other in others.tolist()])
            same = source.differences[:, others] == own - total(table.forms[column])
            agree = (same & source.known[:, others]).astype(np.float32)
            disagree = (~same & source.known[:, others]).astype(np.float32)
            relevance = source.relevance(others, targets) ** 2
            relevance /= np.maximum(relevance.sum(axis=0), 1)
            cues[1] = ((agree - disagree).sum(axis=1) / (len(others) + 1))[:, None]
            cues[2] = agree @ relevance
            cues[3] = disagree @ relevance
            cues[4] = (agree.any(axis=1) & ~disagree.any(axis=1))[:, None]
        cues[5] = source.reliability[targets]
        cues[6] = np.log(1 - source.reliability[targets])
        cues[7] = column == CITATION and len(others) > 0
        cues[8] = np.log(source.support[targets])
        cues[9] = source.distance[targets]
        cues[10] = source.expected_overall(shared)[:, None]
        cues[11] = source.typicality[:, None]
        if table.vouched:
            cues[12] = (source.paradigms != table.lexeme.paradigm)[:, None]
        return shared, cues

    def _poll_models(
        self,
        table: Table,
        column: int,
        targets: Numbers,
        polls: dict[int, Poll],
        found: dict[int, list[_Way]],
    ) -> None:
        source = self._source(column)
        shared, cues = self._model_cues(table, column, targets)
        scores = (
            np.tensordot(self._model_weights, cues, 1) + (shared @ self._trait_weights)[:, None]
        )
        scores[~source.known[:, targets]] = -np.inf
        scores[source.rows == self._rows.get(table.lexeme.id, -1)] = -np.inf
        kin = {
            trait: _bits(shared[:, TRAITS.index(trait)] > 0)
            for trait in {*_KINSHIPS, *_KINSHIPS.values()}
        }
        kindred = [kin[trait] for trait in _KINSHIPS], [kin[trait] for trait in _KINSHIPS.values()]
        # Models that start like the word get a hearing even if they end otherwise.
        heard = scores + _HEARING * shared[:, [TRAITS.index("first three symbols")]]
        best = (-heard).argsort(axis=0, kind="stable")[:_VOTERS]
        rows = best.T.tolist()
        weights = np.exp(np.take_along_axis(scores, best, 0).T.astype(np.float64)).tolist()
        differences = source.differences[best, targets].T.tolist()
        for index, target in enumerate(targets.tolist()):
            ways: dict[int, _Way] = {}
            turnout = _Turnout(column, kindred)
            for row, weight, difference in zip(
                rows[index], weights[index], differences[index], strict=True
            ):
                if weight:
                    if way := ways.get(difference):
                        way.voters |= 1 << row
                        way.weight += weight
                    else:
                        model = source.models[row]
                        ways[difference] = _Way(model, difference, turnout, 1 << row, weight)
            polls[target].cues[column] = shared, cues[:, :, index].T
            turnout.voters = sum([way.voters for way in ways.values()])
            found[target] += ways.values()

    def _votes(
        self, ways: list[_Way], table: Table, target: int, hopeless: float
    ) -> Iterator[Vote]:
        # A word with a known form shows its inner changes itself.
        bare = len(table.forms) == 1
        odds = self._alternations.odds(table.citation, target) if bare and ways else None
        floor = 0.0
        for way in sorted(ways, key=lambda way: -way.weight):
            if way.weight < floor:
                break
            column, polled, kindred = way.turnout.column, way.turnout.voters, way.turnout.kindred
            form = table.forms[column]
            pattern = self._pattern(way.model.forms[column], way.model.forms[target])
            if not (
                found := [one for one in readings(pattern, form, self._script, odds) if one[0]]
            ):
                continue
            share = way.voters.bit_count() / polled.bit_count()
            shares = [
                ((way.voters & kin).bit_count() + share) / ((polled & kin).bit_count() + 1) - share
                for kin in kindred[pattern.at_start_only]
            ]
            way_cues = (
                math.log(way.voters.bit_count()),
                share,
                *_scope_cues(self._source(column), target, way, pattern),
                *shares,
            )
            for made, pattern_cues in found:
                cues = pattern_cues + way_cues
                score = math.log(way.weight) + sum(map(mul, self._vote_weights, cues))
                floor = max(floor, math.exp(score - hopeless))
                yield Vote(score, made, column, way.model, cues, way.voters)

    def _poll_proportions(self, table: Table, targets: list[int], polls: dict[int, Poll]) -> None:
        forms, tuned = table.forms, cache(Tuning(table, self._script).tuned)
        for target, proportions in self._proportions.find(table, targets):
            for source, first, second, difference, distance in proportions:
                pattern = self._pattern(forms[first], forms[second])
                for made, its_cues in readings(pattern, forms[source], self._script):
                    cues = (*its_cues, *(0.0,) * len(WAY_CUES), 1.0, difference, distance)
                    score = sum(map(mul, self._vote_weights, cues))
                    if made:
                        polls[target].votes.append(Vote(score, tuned(made), source, table, cues, 0))


def _scope_cues(source: Source, target: int, way: _Way, pattern: Pattern) -> tuple[float, ...]:
    """A way that few models could take, and that all of those do, beats the usual one."""
    followers = source.followers(target, way.difference)
    scope = max(source.scope(target, pattern.old_head, pattern.old_tail), followers)
    sure = followers / (scope + 1)
    narrow = sure * math.log(source.support[target] / scope)
    return sure, narrow, narrow * (len(pattern.old_head) > 1)


def _bits(flags: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
