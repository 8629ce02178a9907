"""Predicts a word's missing cells from its known ones, by the way model words get there.

Given `róg` and its genitive `rogu`, the model `grób : grobu : grobem` votes for `rogem` and
`bank : banku : bankiem` for `rogiem`. A vote weighs more the more the model is like the word, the
better it agrees on the word's other known cells, and the more reliably its source predicts the
target. The forms voted for are then judged by how well they sound. `learner.weights` has the weights.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from learner.likeness import TRAITS, Numbers, Reals, Source, total, traits
from learner.patterns import Pattern, Result, apply_pattern, find_pattern
from learner.phonotactics import MEASURES, Familiar, Phonotactics
from learner.proportions import Proportions
from learner.script import Script
from learner.tables import CITATION, Columns, Table
from learner.weights import WEIGHTS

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
FORM_CUES = (*MEASURES, "sources", "known form", "length")

# Besides the citation form. More sources and more voters gained under a tenth of a point.
_SOURCES = 4
_VOTERS = 24
# A vote this far below the leader, as a logarithm, cannot matter.
_NEGLIGIBLE = 7.0
# A target with more models than this gains nothing from proportions within the word.
_FEW_MODELS = 4
# Time and memory grow with the models, and accuracy has levelled off well before this many.
_MAX_MODELS = 1000


class Candidate(NamedTuple):
    form: str
    probability: float
    model: Table
    """The model whose vote for it weighed most."""


class Vote(NamedTuple):
    """The models that reach the target from one source in one way."""

    score: float
    form: str
    source: int
    model: Table
    pattern_cues: tuple[float, ...]
    voters: list[tuple[int, float]]
    proportion_cues: tuple[float, ...] = ()


@dataclass
class Poll:
    """All the votes for one cell of one word."""

    votes: list[Vote] = field(default_factory=list)
    cues: dict[int, tuple[Reals, Reals]] = field(default_factory=dict)
    """For each source: the traits that each model shares, and its `MODEL_CUES`."""


def choose_models(tables: Sequence[Table]) -> list[Table]:
    """The tables with the most forms, in an order that does not depend on the one given."""
    answered = [table for table in tables if len(table.forms) > 1]
    answered.sort(key=lambda table: (-len(table.forms), len(table.lexeme.id), table.lexeme.id))
    return answered[:_MAX_MODELS]


class Analogy:
    def __init__(
        self,
        models: Sequence[Table],
        columns: Columns,
        script: Script,
        weights: Mapping[str, float] = WEIGHTS,
    ) -> None:
        self.models, self._script = models, script
        self._totals = np.zeros((len(models), len(columns)), dtype=np.int64)
        self._known = np.zeros(self._totals.shape, dtype=np.bool_)
        for row, model in enumerate(models):
            self._totals[row, list(model.forms)] = list(map(total, model.forms.values()))
            self._known[row, list(model.forms)] = True
        self._support = self._known.sum(axis=0)
        self._rows = {model.lexeme.id: row for row, model in enumerate(models)}
        self._sources: dict[int, Source] = {}
        self._distances: dict[int, Reals] = {}
        self._phonotactics = Phonotactics(models, script)
        self._proportions = Proportions(columns)
        self._pattern = lru_cache(maxsize=1 << 16)(lambda a, b: find_pattern(a, b, script))
        self._none = weights["none"]
        self._trait_weights = np.array([weights[name] for name in TRAITS], dtype=np.float32)
        self._model_weights = np.array([weights[name] for name in MODEL_CUES], dtype=np.float32)
        self._pattern_weights = [weights[name] for name in PATTERN_CUES]
        self._proportion_weights = [weights[name] for name in PROPORTION_CUES]
        self._form_weights = [weights[name] for name in FORM_CUES]

    def predict(self, table: Table, targets: Sequence[int]) -> dict[int, list[Candidate]]:
        """For each target that anything votes on, the candidates, likeliest first."""
        if not targets:
            return {}
        familiar = self._phonotactics.familiar(table)
        polls = self.poll(table, targets)
        return {t: self._count(poll, table, familiar) for t, poll in polls.items() if poll.votes}

    def poll(self, table: Table, targets: Sequence[int]) -> dict[int, Poll]:
        polls = {target: Poll() for target in targets}
        for column, served in self._choose_sources(table, np.array(targets, dtype=np.int64)):
            self._poll_models(table, column, served, polls)
        own = self._rows.get(table.lexeme.id)
        support = self._support - (0 if own is None else self._known[own])
        if rare := [target for target in targets if support[target] <= _FEW_MODELS]:
            self._poll_proportions(table, rare, polls)
        return polls

    def form_cues(
        self, form: str, votes: list[Vote], poll: Poll, table: Table, familiar: Familiar
    ) -> tuple[float, ...]:
        sources = len({vote.source for vote in votes}) / len({vote.source for vote in poll.votes})
        return (
            *self._phonotactics.measure(form, familiar),
            sources,
            form in table.forms.values(),
            0.0,
        )

    def _count(self, poll: Poll, table: Table, familiar: Familiar) -> list[Candidate]:
        by_form: dict[str, list[Vote]] = {}
        votes = sorted(poll.votes, key=lambda vote: -vote.score)
        for vote in votes:
            if vote.form in by_form or vote.score > votes[0].score - _NEGLIGIBLE:
                by_form.setdefault(vote.form, []).append(vote)
        masses = {
            form: sum(math.exp(vote.score) for vote in votes)
            * math.exp(_dot(self._form_weights, self.form_cues(form, votes, poll, table, familiar)))
            for form, votes in by_form.items()
        }
        whole = sum(masses.values()) + math.exp(self._none)
        candidates = [
            Candidate(form, mass / whole, by_form[form][0].model) for form, mass in masses.items()
        ]
        return sorted(candidates, key=lambda candidate: -candidate.probability)

    def _source(self, column: int) -> Source:
        if column not in self._sources:
            self._sources[column] = Source(
                column, self.models, self._totals, self._known, self._script
            )
        return self._sources[column]

    def _distance(self, column: int) -> Reals:
        """For each target, how many edits lie between it and the column, in a few models."""
        if column not in self._distances:
            source = self._source(column)
            edits, counts = np.ones(len(source.support)) * 2, np.ones(len(source.support)) / 2
            for row in (
                sorted(
                    set(source.known.argmax(axis=0)) | {len(source.rows) - 1, len(source.rows) // 2}
                )
                if source.models
                else ()
            ):
                forms = source.models[row].forms
                edits[list(forms)] += [
                    Levenshtein.distance(forms[column], f) for f in forms.values()
                ]
                counts[list(forms)] += 1
            self._distances[column] = np.log1p(edits / counts).astype(np.float32)
        return self._distances[column]

    def _choose_sources(self, table: Table, targets: Numbers) -> Iterator[tuple[int, Numbers]]:
        """Each known cell, with the targets for which it is among the best sources."""
        others = [column for column in table.forms if column != CITATION]
        chosen = np.ones((len(others), len(targets)), dtype=np.bool_)
        if len(others) > _SOURCES:
            merit = np.array(
                [
                    self._source(column).reliability[targets]
                    - 0.3 * self._distance(column)[targets]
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
        cues[9] = self._distance(column)[targets]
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
            poll.cues[column] = shared, cues[:, :, index]
            leader = -math.inf
            for voters in ways.values():
                if voters[0][1] < leader - _NEGLIGIBLE:
                    break
                model = source.models[voters[0][0]]
                if made := self._follow(model.forms[column], model.forms[target], form):
                    leader = max(leader, voters[0][1])
                    score = math.log(sum([math.exp(score) for _, score in voters]))
                    score += _dot(self._pattern_weights, made[1])
                    poll.votes.append(Vote(score, made[0], column, model, made[1], voters))

    def _poll_proportions(self, table: Table, targets: list[int], polls: dict[int, Poll]) -> None:
        forms = table.forms
        for target, proportions in self._proportions.find(table, targets):
            for source, first, second, difference, distance in proportions:
                if made := self._follow(forms[first], forms[second], forms[source]):
                    cues = (1.0, difference, distance)
                    score = _dot(self._proportion_weights, cues)
                    score += _dot(self._pattern_weights, made[1])
                    vote = Vote(score, made[0], source, table, made[1], [], cues)
                    polls[target].votes.append(vote)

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


def _dot(weights: Sequence[float], cues: Sequence[float]) -> float:
    return sum(map(float.__mul__, weights, map(float, cues)))
