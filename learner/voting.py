"""Model words vote on a word's missing cell, each by doing to it what it does to itself.

Given `róg` and its genitive `rogu`, the model `grobu : grobem` votes for `rogem`, and `banku :
bankiem` for `rogiem`. A vote weighs more the more the model is like the word, the better it agrees
on the word's other known cells, and the more reliably its source cell predicts the target. A vote's
score is the sum of its cues, each times its weight in `learner.weights`, and counts as a logarithm.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import mul
from typing import NamedTuple

import numpy as np

from learner.likeness import TRAITS, Numbers, Reals, Source, total, traits
from learner.patterns import Pattern, Result, apply_pattern, find_pattern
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
)
PATTERN_CUES = (
    "removed",
    "added",
    "nothing removed",
    "no change",
    "inner changes",
    "shifted",
    "skipped",
    "context at the end",
    "context at the start",
    "other junction",
)
PROPORTION_CUES = ("proportion", "tags changed", "tags apart")

# Sources besides the citation form, and the models that vote from each.
_SOURCES = 4
_VOTERS = 24
# In choosing sources, what the distance between two cells counts against their reliability.
_DISTANCE = 0.3
# A target with more models than this gains nothing from proportions within the word.
_FEW_MODELS = 4

NEGLIGIBLE = 7.0
"""A vote this far below the leader has under a thousandth of its weight."""


class Vote(NamedTuple):
    """The models that reach the target from one source in one way."""

    score: float
    form: str
    source: int
    model: Table
    """The one that weighs most."""
    cues: tuple[float, ...]
    """`PATTERN_CUES`, and `PROPORTION_CUES` if the word is its own model."""
    voters: list[tuple[int, float]]
    """Each model's row in the source, and its score."""


@dataclass
class Poll:
    """All the votes for one cell of one word."""

    votes: list[Vote] = field(default_factory=list)
    cues: dict[int, tuple[Reals, Reals]] = field(default_factory=dict)
    """For each source: the `TRAITS` that each model shares, and its `MODEL_CUES`."""


class Electorate:
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        self._models, self._script = models, script
        self._totals = np.zeros((len(models), len(columns)), dtype=np.int64)
        self._known = np.zeros(self._totals.shape, dtype=np.bool_)
        for row, model in enumerate(models):
            self._totals[row, list(model.forms)] = list(map(total, model.forms.values()))
            self._known[row, list(model.forms)] = True
        self._support = self._known.sum(axis=0)
        self._rows = {model.lexeme.id: row for row, model in enumerate(models)}
        self._sources: dict[int, Source] = {}
        self._proportions = Proportions(columns)
        self._pattern = lru_cache(maxsize=1 << 16)(lambda a, b: find_pattern(a, b, script))
        self._trait_weights = np.array(weights_of(TRAITS), dtype=np.float32)
        self._model_weights = np.array(weights_of(MODEL_CUES), dtype=np.float32)
        self._vote_weights = weights_of((*PATTERN_CUES, *PROPORTION_CUES))

    def poll(self, table: Table, targets: Sequence[int]) -> dict[int, Poll]:
        polls = {target: Poll() for target in targets}
        for column, served in self._choose_sources(table, np.array(targets, dtype=np.int64)):
            self._poll_models(table, column, served, polls)
        own = self._rows.get(table.lexeme.id)
        support = self._support - (0 if own is None else self._known[own])
        if rare := [target for target in targets if support[target] <= _FEW_MODELS]:
            self._poll_proportions(table, rare, polls)
        return polls

    def _source(self, column: int) -> Source:
        if column not in self._sources:
            self._sources[column] = Source(
                column, self._models, self._totals, self._known, self._script
            )
        return self._sources[column]

    def _choose_sources(self, table: Table, targets: Numbers) -> Iterator[tuple[int, Numbers]]:
        """Each known cell, with the targets for which it is among the best sources."""
        others = [column for column in table.forms if column != CITATION]
        chosen = np.ones((len(others), len(targets)), dtype=np.bool_)
        if len(others) > _SOURCES:
            merit = np.array(
                [
                    self._source(column).reliability[targets]
                    - _DISTANCE * self._source(column).distance[targets]
                    - 9 * (self._source(column).support[targets] == 0)
                    for column in others
                ]
            )
            chosen = (-merit).argsort(axis=0, kind="stable").argsort(axis=0) < _SOURCES
        for column, wanted in [(CITATION, True), *zip(others, chosen, strict=True)]:
            served = targets[wanted & (self._source(column).support[targets] > 0)]
            if len(served):
                yield column, served

    def _model_cues(self, table: Table, column: int, targets: Numbers) -> tuple[Reals, Reals]:
        source = self._source(column)
        shared = (source.traits == traits(table, column, self._script)).astype(np.float32)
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
        return shared, cues

    def _poll_models(
        self, table: Table, column: int, targets: Numbers, polls: dict[int, Poll]
    ) -> None:
        source, form = self._source(column), table.forms[column]
        shared, cues = self._model_cues(table, column, targets)
        scores = (
            np.tensordot(self._model_weights, cues, 1) + (shared @ self._trait_weights)[:, None]
        )
        scores[~source.known[:, targets]] = -np.inf
        scores[source.rows == self._rows.get(table.lexeme.id, -1)] = -np.inf
        best = (-scores).argsort(axis=0, kind="stable")[:_VOTERS]
        for index, (target, rows, row_scores, differences) in enumerate(
            zip(
                targets.tolist(),
                best.T.tolist(),
                np.take_along_axis(scores, best, 0).T.tolist(),
                source.differences[best, targets].T.tolist(),
                strict=True,
            )
        ):
            ways: dict[int, list[tuple[int, float]]] = {}
            for row, score, difference in zip(rows, row_scores, differences, strict=True):
                if score > -math.inf:
                    ways.setdefault(difference, []).append((row, score))
            poll = polls[target]
            poll.cues[column] = shared, cues[:, :, index].T
            leader = -math.inf
            for voters in ways.values():
                if voters[0][1] < leader - NEGLIGIBLE:
                    break
                model = source.models[voters[0][0]]
                if made := self._follow(model.forms[column], model.forms[target], form):
                    leader = max(leader, voters[0][1])
                    score = math.log(sum([math.exp(score) for _, score in voters]))
                    score += sum(map(mul, self._vote_weights, made[1]))
                    poll.votes.append(Vote(score, made[0], column, model, made[1], voters))

    def _poll_proportions(self, table: Table, targets: list[int], polls: dict[int, Poll]) -> None:
        forms = table.forms
        for target, proportions in self._proportions.find(table, targets):
            for source, first, second, difference, distance in proportions:
                if made := self._follow(forms[first], forms[second], forms[source]):
                    cues = (*made[1], 1.0, difference, distance)
                    score = sum(map(mul, self._vote_weights, cues))
                    polls[target].votes.append(Vote(score, made[0], source, table, cues, []))

    def _follow(self, first: str, second: str, form: str) -> tuple[str, tuple[float, ...]] | None:
        """Solves `first : second :: form : ?`, and gives the `PATTERN_CUES` of the solution."""
        pattern = self._pattern(first, second)
        result = apply_pattern(pattern, form, self._script)
        return result and (result.form, _pattern_cues(pattern, result, first, form, self._script))


def _pattern_cues(
    pattern: Pattern, result: Result, model: str, form: str, script: Script
) -> tuple[float, ...]:
    old_head, new_head, inner, old_tail, new_tail = pattern
    removed, added = len(old_head) + len(old_tail), len(new_head) + len(new_tail)
    end, start = len(old_tail) + 1, len(old_head) + 1
    at_end, at_start = old_tail != new_tail, old_head != new_head
    return (
        math.log1p(removed),
        math.log1p(added),
        not removed,
        not (removed or added or inner),
        len(inner),
        result.shifted,
        result.skipped,
        at_end and model[-end:] != form[-end:],
        at_start and model[:start] != form[:start],
        (at_end and script.skeleton(model[-end:][:1]) != script.skeleton(form[-end:][:1]))
        + (at_start and script.skeleton(model[:start][-1:]) != script.skeleton(form[:start][-1:])),
    )


