"""Model words vote on a word's missing cell, each by doing to it what it does to itself.

Given `róg` and its genitive `rogu`, the model `grobu : grobem` votes for `rogem`, and `banku :
bankiem` for `rogiem`. A vote weighs more the more the model is like the word, the better it agrees
on the word's other known cells, and the more reliably its source cell predicts the target. A vote's
score is the sum of its cues, each times its weight in `learner.weights`, and counts as a logarithm.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from operator import itemgetter, mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.alternations import Alternations
from learner.harmony import Harmony, Tuning
from learner.likeness import TRAITS, Numbers, Reals, Source, total, traits
from learner.patterns import Cues, Pattern, find_pattern, readings
from learner.proportions import Proportion, Proportions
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


class _Turnout(NamedTuple):
    """The models that vote from one source on one target."""

    column: int
    kindred: tuple[list[int], list[int]]
    """The word's kin among all the source's models, as sets of bits."""
    cues: tuple[Reals, Reals]
    rows: list[int]
    weights: list[float]
    differences: list[int]


class _Way(NamedTuple):
    weight: float
    row: int
    """Of the model that weighs most."""
    difference: int
    voters: int
    polled: int
    """All that voted from its source."""
    turnout: _Turnout


class Poll(NamedTuple):
    """All the votes for one cell of one word."""

    votes: list[Vote]
    cues: dict[int, tuple[Reals, Reals]]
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
        self._way_weights = weights_of(WAY_CUES)

    def poll(
        self, table: Table, targets: Sequence[int], *, thorough: bool = False
    ) -> Iterator[tuple[int, Poll]]:
        """A target at a time: a whole table's votes, held at once, stall the garbage collector."""
        hopeless = NEGLIGIBLE if thorough or len(table.forms) == 1 else _HOPELESS
        sources = [
            (set(served.tolist()), self._turnouts(table, column, served))
            for column, served in self._choose_sources(table, np.array(targets, dtype=np.int64))
        ]
        own = self._rows.get(table.lexeme.id)
        rare = self._support - (0 if own is None else self._known[own]) <= _FEW_MODELS
        proportions = self._proportions.find(table, [t for t in targets if rare[t]])
        tuned = cache(Tuning(table, self._script).tuned) if rare[list(targets)].any() else str
        for target in targets:
            turnouts = [next(coming) for served, coming in sources if target in served]
            ways = [way for turnout in turnouts for way in _ways(turnout)]
            votes = list(self._votes(ways, table, target, hopeless))
            if rare[target]:
                votes += self._own_votes(table, next(proportions), tuned)
            yield target, Poll(votes, {turnout.column: turnout.cues for turnout in turnouts})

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

    def _turnouts(self, table: Table, column: int, targets: Numbers) -> Iterator[_Turnout]:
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
        weights = np.exp(np.take_along_axis(scores, best, 0).T.astype(np.float64))
        voters = zip(best.T, weights, source.differences[best, targets].T, strict=True)
        for index, parts in enumerate(voters):
            lists = (part.tolist() for part in parts)
            yield _Turnout(column, kindred, (shared, cues[:, :, index].T), *lists)

    def _votes(
        self, ways: list[_Way], table: Table, target: int, hopeless: float
    ) -> Iterator[Vote]:
        # A word with a known form shows its inner changes itself.
        bare = len(table.forms) == 1
        odds = self._alternations.odds(table.citation, target) if bare and ways else None
        floor = 0.0
        for way in sorted(ways, key=itemgetter(0), reverse=True):
            weight, row, _, voters, polled, turnout = way
            if weight < floor:
                break
            column, source = turnout.column, self._source(turnout.column)
            model, form = source.models[row], table.forms[column]
            pattern = self._pattern(model.forms[column], model.forms[target])
            if not (
                found := [one for one in readings(pattern, form, self._script, odds) if one[0]]
            ):
                continue
            share = voters.bit_count() / polled.bit_count()
            way_cues = (
                math.log(voters.bit_count()),
                share,
                *_scope_cues(source, target, way, pattern),
                *[
                    ((voters & kin).bit_count() + share) / ((polled & kin).bit_count() + 1) - share
                    for kin in turnout.kindred[pattern.at_start_only]
                ],
            )
            base = math.log(weight) + sum(map(mul, self._way_weights, way_cues))
            for made, cues in found:
                score = base + sum(map(mul, self._vote_weights, cues))
                floor = max(floor, math.exp(score - hopeless))
                yield Vote(score, made, column, model, cues + way_cues, voters)

    def _own_votes(
        self, table: Table, proportions: list[Proportion], tuned: Callable[[str], str]
    ) -> Iterator[Vote]:
        forms = table.forms
        for source, first, second, difference, distance in proportions:
            pattern = self._pattern(forms[first], forms[second])
            for made, its_cues in readings(pattern, forms[source], self._script):
                cues = (*its_cues, *(0.0,) * len(WAY_CUES), 1.0, difference, distance)
                score = sum(map(mul, self._vote_weights, cues))
                if made:
                    yield Vote(score, tuned(made), source, table, cues, 0)


def _ways(turnout: _Turnout) -> list[_Way]:
    """Joins the models that reach the target by the same difference."""
    firsts: dict[int, int] = {}
    weights: dict[int, float] = {}
    voters: dict[int, int] = {}
    for row, weight, way in zip(turnout.rows, turnout.weights, turnout.differences, strict=True):
        if weight and way in firsts:
            weights[way] += weight
            voters[way] |= 1 << row
        elif weight:
            firsts[way], weights[way], voters[way] = row, weight, 1 << row
    polled = sum(voters.values())
    return [
        _Way(weights[way], row, way, voters[way], polled, turnout) for way, row in firsts.items()
    ]


def _scope_cues(source: Source, target: int, way: _Way, pattern: Pattern) -> tuple[float, ...]:
    """A way that few models could take, and that all of those do, beats the usual one."""
    followers = source.followers(target, way.difference)
    scope = max(source.scope(target, pattern.old_head, pattern.old_tail), followers)
    sure = followers / (scope + 1)
    narrow = sure * math.log(source.support[target] / scope)
    return sure, narrow, narrow * (len(pattern.old_head) > 1)


def _bits(flags: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
