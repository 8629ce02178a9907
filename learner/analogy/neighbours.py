"""Which model words get to vote on a word's missing cells, and how much each of them weighs.

A model weighs more the more it is like the word, the better it agrees on the word's other known
cells, and the more reliably its source cell predicts the target.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.analogy.harmony import Harmony
from learner.analogy.similarity import TRAITS, Numbers, Reals, Source, total, traits
from learner.analogy.weights import weights_of
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table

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

# Sources besides the citation form, and the models that vote from each.
_SOURCES = 4
_VOTERS = 32
# A large table has closer sources to choose from, and must be predicted as quickly.
_LARGE_TABLE, _SOURCES_IN_LARGE_TABLE = 64, 2
# What starting like the word adds to a model's claim to be among them.
_HEARING = 2.0
# In choosing sources, what the distance between two cells counts against their reliability.
_DISTANCE = 0.3


class Turnout(NamedTuple):
    """The models that vote from one known cell."""

    source: Source
    targets: Numbers
    shared: Reals
    """By model: the `TRAITS` that it shares with the word."""
    cues: Reals
    """The `MODEL_CUES`, each by model and target."""
    rows: Numbers
    """By target: the voters' rows in the source, those with the best claim first."""
    weights: NDArray[np.float64]
    """Like `rows`. A model that has no say on a target weighs nothing."""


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
        self._merits: dict[int, NDArray[np.floating]] = {}
        self._trait_weights = np.array(weights_of(TRAITS), dtype=np.float32)
        self._model_weights = np.array(weights_of(MODEL_CUES), dtype=np.float32)

    def turnouts(self, table: Table, targets: Sequence[int]) -> list[Turnout]:
        sources = self._choose_sources(table, np.array(targets, dtype=np.int64))
        known = np.array([(column, total(form)) for column, form in table.forms.items()])
        return [self._turnout(table, known, column, served) for column, served in sources]

    def support(self, table: Table) -> list[int]:
        """For each column, how many models have it, the word itself aside."""
        own = self._rows.get(table.lexeme.id)
        return list((self._support - (0 if own is None else self._known[own])).tolist())

    def _source(self, column: int) -> Source:
        if column not in self._sources:
            self._sources[column] = Source(
                column, self._models, self._totals, self._known, self._script, self._harmony
            )
        return self._sources[column]

    def _merit(self, column: int) -> NDArray[np.floating]:
        """For each target, how good a source this cell is."""
        if column not in self._merits:
            source = self._source(column)
            unfit = 9 * (source.support == 0)
            self._merits[column] = source.reliability - _DISTANCE * source.distance - unfit
        return self._merits[column]

    def _choose_sources(self, table: Table, targets: Numbers) -> Iterator[tuple[int, Numbers]]:
        """Each known cell, with the targets for which it is among the best sources."""
        others = [column for column in table.forms if column != CITATION]
        chosen = np.ones((len(others), len(targets)), dtype=np.bool_)
        most = _SOURCES if len(targets) < _LARGE_TABLE else _SOURCES_IN_LARGE_TABLE
        if len(others) > most:
            merit = np.array([self._merit(column) for column in others])[:, targets]
            chosen = (-merit).argsort(axis=0, kind="stable").argsort(axis=0) < most
        for column, wanted in [(CITATION, True), *zip(others, chosen, strict=True)]:
            served = targets[wanted & (self._source(column).support[targets] > 0)]
            if len(served):
                yield column, served

    def _model_cues(
        self, table: Table, known: Numbers, column: int, targets: Numbers
    ) -> tuple[Reals, Reals]:
        """`known` has a row for each of the word's forms: its column and its `total`."""
        source = self._source(column)
        shared = (source.traits == traits(table, column, self._script, self._harmony)).astype(
            np.float32
        )
        cues = np.zeros((len(MODEL_CUES), len(source.rows), len(targets)), dtype=np.float32)
        cues[0] = source.expected(shared, targets)
        others, totals = known[known[:, 0] != column].T
        if len(others):
            same = source.differences[:, others] == totals - total(table.forms[column])
            having = source.known[:, others]
            agree, disagree = (
                (same & having).astype(np.float32),
                (~same & having).astype(np.float32),
            )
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

    def _turnout(self, table: Table, known: Numbers, column: int, targets: Numbers) -> Turnout:
        source = self._source(column)
        shared, cues = self._model_cues(table, known, column, targets)
        scores = (self._model_weights @ cues.reshape(len(cues), -1)).reshape(cues.shape[1:])
        scores += (shared @ self._trait_weights)[:, None]
        scores[~source.known[:, targets]] = -np.inf
        scores[source.rows == self._rows.get(table.lexeme.id, -1)] = -np.inf
        # Models that start like the word get a hearing even if they end otherwise.
        heard = scores + _HEARING * shared[:, [TRAITS.index("first three symbols")]]
        best = (-heard).argsort(axis=0, kind="stable")[:_VOTERS]
        weights = np.exp(scores[best, np.arange(len(targets))].T.astype(np.float64))
        return Turnout(source, targets, shared, cues, best.T, weights)
