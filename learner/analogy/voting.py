"""Model words vote on a word's missing cell, each by doing to it what it does to itself.

Given `róg` and its genitive `rogu`, the model `grobu : grobem` votes for `rogem`, and `banku :
bankiem` for `rogiem`. A vote's score is the sum of its cues, each times its weight in
`learner.analogy.weights`, and counts as a logarithm.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from operator import mul
from typing import NamedTuple

import numpy as np

from learner.analogy.alternations import Alternations
from learner.analogy.harmony import Tuning
from learner.analogy.neighbours import MODEL_CUES, Electorate
from learner.analogy.pattern_groups import WAY_CUES, Ways
from learner.analogy.patterns import Cues, Pattern, find_pattern, readings
from learner.analogy.proportions import Proportion, Proportions
from learner.analogy.similarity import TRAITS, Reals, Source
from learner.analogy.weights import weights_of
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

_PATTERN_CUES = tuple(name.replace("_", " ") for name in Cues._fields)
_SCOPE_CUES = ("share of scope", "narrow and sure", "narrow head and sure")
_PROPORTION_CUES = ("proportion", "tags changed", "tags apart")
VOTER_CUES = (*TRAITS, *MODEL_CUES)
VOTE_CUES = (*_PATTERN_CUES, *_SCOPE_CUES, *WAY_CUES, *_PROPORTION_CUES)

# A target with more models than this gains nothing from proportions within the word.
_FEW_MODELS = 4
# More remembered patterns save little, and make the garbage collector pause a prediction.
_PATTERNS = 4096
# For a word with known forms, a way whose models weigh this much less than the leading vote is not
# tried. Trying all takes twice as long, and predicts no better.
_HOPELESS = 3.0
# Nor does an odd word, for which no way leads, try them all: its targets share this many, and each
# has at least a few. That bounds the wait after a correction.
_WAYS_PER_TABLE, _WAYS_PER_TARGET = 600, 4

NEGLIGIBLE = 6.0
"""A vote this far below the leader has a quarter of a percent of its weight."""


class Vote(NamedTuple):
    """The models that reach the target from one source in one way."""

    score: float
    form: str
    source: int
    model: Table
    """The one that weighs most."""
    voters: int
    """How many they are: none if the word is its own model."""


class Grounds(NamedTuple):
    """What a vote's score was made of."""

    voters: Reals
    """The `VOTER_CUES` of each model."""
    cues: tuple[float, ...]
    """The `VOTE_CUES`."""


class _Patience(NamedTuple):
    """When to stop trying the ways to a target, once it has a vote."""

    margin: float
    ways: float


class Voting:
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        self._script = script
        self._electorate = Electorate(models, columns, script)
        self._proportions = Proportions(columns)
        self._pattern = lru_cache(maxsize=_PATTERNS)(lambda a, b: find_pattern(a, b, script))
        self._alternations = Alternations(models, self._pattern, script)
        self._weights = weights_of(VOTE_CUES)
        self._scope_weights = weights_of(_SCOPE_CUES)

    def poll(
        self, table: Table, targets: Sequence[int], grounds: list[Grounds] | None = None
    ) -> Iterator[tuple[int, list[Vote]]]:
        """A target at a time: a whole table's votes, held at once, stall the garbage collector.

        For fitting the weights, `grounds` grows by an item with each vote, and no way is spared.
        """
        if not targets:
            return
        if grounds is not None or len(table.forms) == 1:
            patience = _Patience(NEGLIGIBLE, math.inf)
        else:
            patience = _Patience(_HOPELESS, max(_WAYS_PER_TABLE // len(targets), _WAYS_PER_TARGET))
        turnouts = self._electorate.turnouts(table, targets)
        ways = Ways(turnouts) if turnouts else None
        support = self._electorate.support(table)
        rare = [target for target in targets if support[target] <= _FEW_MODELS]
        proportions = self._proportions.find(table, rare)
        tuned = cache(Tuning(table, self._script).tuned) if rare else str
        for target in targets:
            votes = self._votes(ways, table, target, patience, grounds) if ways else []
            if support[target] <= _FEW_MODELS:
                votes += self._own_votes(table, next(proportions), tuned, grounds)
            yield target, votes

    def _votes(
        self,
        ways: Ways,
        table: Table,
        target: int,
        patience: _Patience,
        grounds: list[Grounds] | None,
    ) -> list[Vote]:
        proposed = ways.to(target)
        # A word with a known form shows its inner changes itself.
        bare = len(table.forms) == 1
        odds = self._alternations.odds(table.citation, target) if bare and proposed else None
        votes: list[Vote] = []
        floor = 0.0
        for tried, way in enumerate(proposed):
            _, weight, place, row, difference, voters, scores = way
            if weight < floor or (votes and tried >= patience.ways):
                break
            source = ways.sources[place]
            column, model = source.column, source.models[row]
            pattern = self._pattern(model.forms[column], model.forms[target])
            if not (found := readings(pattern, table.forms[column], self._script, odds)):
                continue
            scope = _scope_cues(source, target, difference, pattern)
            base = scores[pattern.at_start_only] + sum(map(mul, self._scope_weights, scope))
            for made, cues in found:
                score = base + sum(map(mul, self._weights, cues))
                floor = max(floor, math.exp(score - patience.margin))
                votes.append(Vote(score, made, column, model, voters))
                if grounds is not None:
                    models, own = ways.cues(way, pattern.at_start_only)
                    grounds.append(Grounds(models, (*cues, *scope, *own, 0.0, 0.0, 0.0)))
        return votes

    def _own_votes(
        self,
        table: Table,
        proportions: list[Proportion],
        tuned: Callable[[str], str],
        grounds: list[Grounds] | None,
    ) -> Iterator[Vote]:
        forms, no_way = table.forms, (0.0,) * (len(_SCOPE_CUES) + len(WAY_CUES))
        for source, first, second, difference, distance in proportions:
            pattern = self._pattern(forms[first], forms[second])
            for made, its_cues in readings(pattern, forms[source], self._script):
                cues = (*its_cues, *no_way, 1.0, difference, distance)
                if grounds is not None:
                    grounds.append(Grounds(np.zeros((1, len(VOTER_CUES)), np.float32), cues))
                yield Vote(sum(map(mul, self._weights, cues)), tuned(made), source, table, 0)


def _scope_cues(
    source: Source, target: int, difference: int, pattern: Pattern
) -> tuple[float, ...]:
    """A way that few models could take, and that all of those do, beats the usual one."""
    followers = source.followers(target, difference)
    scope = max(source.scope(target, pattern.old_head, pattern.old_tail), followers)
    sure = followers / (scope + 1)
    narrow = sure * math.log(source.scope(target, "", "") / scope)
    return sure, narrow, narrow * (len(pattern.old_head) > 1)
