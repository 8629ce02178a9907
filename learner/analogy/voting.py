"""Turns edit patterns into weighted votes for the forms of a word's missing cells.

Given `róg` and its genitive `rogu`, the exemplar `grobu : grobem` votes for the instrumental
`rogem`, and `banku : bankiem` for `rogiem`. Each group of neighbours casts a vote for each outcome
of its pattern. The vote's score is a logarithm: that of the group's weight, plus the weighted
features of the group and of how well the pattern fitted.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, partial
from operator import mul
from typing import NamedTuple

import numpy as np

from learner.analogy.alternations import Alternations
from learner.analogy.neighbours import EXEMPLAR_FEATURES, Neighbours
from learner.analogy.pattern_groups import GROUP_FEATURES, PatternGroups
from learner.analogy.patterns import FitFeatures, apply_pattern, find_pattern
from learner.analogy.proportions import Proportion, Proportions
from learner.analogy.weights import weights_of
from learner.analogy.word_harmony import WordHarmony
from learner.arrays import Reals
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

_FIT_FEATURES = tuple(name.replace("_", " ") for name in FitFeatures._fields)
VOTE_FEATURES = (*_FIT_FEATURES, *GROUP_FEATURES, "proportion within the word")

NEGLIGIBLE = 6.0
"""A vote this far below the leader has a quarter of a percent of its weight."""

# A target with more exemplars than this gains nothing from proportions within the word.
_FEW_EXEMPLARS = 4
# More remembered patterns save little, and make the garbage collector pause a prediction.
_REMEMBERED_PATTERNS = 4096


class Vote(NamedTuple):
    score: float
    form: str
    source: int
    """The column of the known form that the pattern was applied to."""
    exemplar: Table
    """The weightiest of the group; for a proportion, the word itself."""


class VoteFeatures(NamedTuple):
    """What a vote's score was made of. Only fitting the weights needs this."""

    exemplars: Reals
    """The `EXEMPLAR_FEATURES` of each neighbour in the group."""
    own: tuple[float, ...]
    """The `VOTE_FEATURES`."""


class Voting:
    def __init__(self, exemplars: Sequence[Table], columns: Columns, script: Script) -> None:
        self._script = script
        self._neighbours = Neighbours(exemplars, columns, script)
        self._proportions = Proportions(columns)
        self._pattern = lru_cache(_REMEMBERED_PATTERNS)(partial(find_pattern, script=script))
        self._alternations = Alternations(exemplars, self._pattern, script)
        self._weights = weights_of(VOTE_FEATURES)

    def poll(
        self, table: Table, targets: Sequence[int], trace: list[VoteFeatures] | None = None
    ) -> Iterator[tuple[int, list[Vote]]]:
        """Each target with its votes. If `trace` is given, it grows by an item with each vote."""
        if not targets:
            return
        neighbourhoods = self._neighbours.of(table, targets)
        groups = PatternGroups(neighbourhoods) if neighbourhoods else None
        support = self._neighbours.support(table)
        rare = [target for target in targets if support[target] <= _FEW_EXEMPLARS]
        proportions = self._proportions.find(table, rare)
        harmonise = cache(WordHarmony(table, self._script).harmonise) if rare else str
        for target in targets:
            votes = list(self._group_votes(groups, table, target, trace)) if groups else []
            if support[target] <= _FEW_EXEMPLARS:
                votes += self._own_votes(table, next(proportions), harmonise, trace)
            yield target, votes

    def _group_votes(
        self,
        groups: PatternGroups,
        table: Table,
        target: int,
        trace: list[VoteFeatures] | None,
    ) -> Iterator[Vote]:
        """The weightiest groups first, until the rest are negligible beside the best vote."""
        likely = self._alternations.likely(table.citation, target) if len(table.forms) == 1 else {}
        floor = 0.0
        for group in groups.for_target(target):
            if group.weight < floor:
                return
            source = groups.neighbourhoods[group.neighbourhood].source
            exemplar = source.exemplars[group.leader]
            pattern = self._pattern(exemplar.forms[source.column], exemplar.forms[target])
            known = table.forms[source.column]
            for form, fit in apply_pattern(pattern, known, self._script, likely):
                score = group.scores[pattern.is_prefixing] + sum(map(mul, self._weights, fit))
                floor = max(floor, math.exp(score - NEGLIGIBLE))
                if trace is not None:
                    members, own = groups.features(group, target, pattern.is_prefixing)
                    trace.append(VoteFeatures(members, (*fit, *own, 0.0)))
                yield Vote(score, form, source.column, exemplar)

    def _own_votes(
        self,
        table: Table,
        proportions: list[Proportion],
        harmonise: Callable[[str], str],
        trace: list[VoteFeatures] | None,
    ) -> Iterator[Vote]:
        """The votes of the word as its own exemplar."""
        no_group = (0.0,) * len(GROUP_FEATURES)
        for source, first, second in proportions:
            pattern = self._pattern(table.forms[first], table.forms[second])
            for form, fit in apply_pattern(pattern, table.forms[source], self._script, {}):
                features = (*fit, *no_group, 1.0)
                if trace is not None:
                    no_exemplar = np.zeros((1, len(EXEMPLAR_FEATURES)), np.float32)
                    trace.append(VoteFeatures(no_exemplar, features))
                yield Vote(sum(map(mul, self._weights, features)), harmonise(form), source, table)
