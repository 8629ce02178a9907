"""Picks the exemplars that get to vote on a word's missing cells, and weighs each of them.

Suppose that `róg` has the genitive `rogu`, and its instrumental is wanted. The citation form and
the genitive both serve as source cells. For each, the exemplars are ranked: `grób` weighs much,
since it has the same last vowel and made the same change in its genitive, and `strona` little.
The best few are the word's *neighbours* for that source cell and target.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.analogy.harmony import HarmonyClasses
from learner.analogy.similarity import TRAITS, SourceCell, signature
from learner.analogy.weights import weights_of
from learner.arrays import Numbers, Reals
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table

EXEMPLAR_FEATURES = (
    "similarity",
    "agreement on known cells",
    "agreement on relevant cells",
    "disagreement on relevant cells",
    "agreement on all known cells",
    "unreliability of source cell",
    "distance from source cell",
    "citation form beside known forms",
    "number of exemplars",
    "same inherent features",
    "other paradigm",
)

# How many source cells are used besides the citation form, and how many neighbours vote from each.
_SOURCES, _NEIGHBOURS = 4, 32
# A large table has closer source cells to choose from, and must be predicted as quickly.
_LARGE_TABLE, _SOURCES_IN_LARGE_TABLE = 64, 2
# In choosing source cells, what their distance from the target counts against their reliability.
_DISTANCE_COST = 0.3


class Neighbourhood(NamedTuple):
    """A word's neighbours from one source cell."""

    source: SourceCell
    targets: Numbers
    shared: Reals
    """For each of the source's exemplars, which `TRAITS` it shares with the word."""
    features: Reals
    """The `EXEMPLAR_FEATURES`, each by exemplar and target."""
    rows: Numbers
    """For each target, the neighbours' places among the source's exemplars, the best first."""
    weights: NDArray[np.float64]
    """Like `rows`. An exemplar that lacks the target weighs nothing, and so does the word
    itself."""


class Neighbours:
    def __init__(self, exemplars: Sequence[Table], columns: Columns, script: Script) -> None:
        full = _well_filled(exemplars)
        ids = {table.lexeme.id for table in full}
        exemplars = [*full, *(table for table in exemplars if table.lexeme.id not in ids)]
        harmony = HarmonyClasses(full, script)
        signatures = np.zeros((len(exemplars), len(columns)), dtype=np.int64)
        self._known = known = np.zeros(signatures.shape, dtype=np.bool_)
        for row, table in enumerate(exemplars):
            signatures[row, list(table.forms)] = list(map(signature, table.forms.values()))
            known[row, list(table.forms)] = True
        self._support = known.sum(axis=0)
        self._rows = {table.lexeme.id: row for row, table in enumerate(exemplars)}
        self._source = cache(
            lambda at: SourceCell(at, exemplars, len(full), signatures, known, harmony, script)
        )
        self._weights = np.array(weights_of(EXEMPLAR_FEATURES), dtype=np.float32)

    def of(self, table: Table, targets: Sequence[int]) -> list[Neighbourhood]:
        """One neighbourhood for each of the word's known cells that serves some target."""
        sources = self._choose_sources(table, np.array(targets, dtype=np.int64))
        known = np.array([(column, signature(form)) for column, form in table.forms.items()])
        return [self._neighbourhood(table, known, source, served) for source, served in sources]

    def support(self, table: Table) -> list[int]:
        """For each column, how many exemplars have it, the word itself aside."""
        own = self._rows.get(table.lexeme.id)
        return list((self._support - (0 if own is None else self._known[own])).tolist())

    def _choose_sources(
        self, table: Table, targets: Numbers
    ) -> Iterator[tuple[SourceCell, Numbers]]:
        """Each known cell, with the targets for which it is among the best sources."""
        others = [self._source(column) for column in table.forms if column != CITATION]
        chosen = np.ones((len(others), len(targets)), dtype=np.bool_)
        most = _SOURCES if len(targets) < _LARGE_TABLE else _SOURCES_IN_LARGE_TABLE
        if len(others) > most:
            costs = np.array([_DISTANCE_COST * one.distance - one.reliability for one in others])
            costs[np.array([one.support for one in others]) == 0] = np.inf
            chosen = costs[:, targets].argsort(axis=0, kind="stable").argsort(axis=0) < most
        for source, wanted in [(self._source(CITATION), True), *zip(others, chosen, strict=True)]:
            served = targets[wanted & (source.support[targets] > 0)]
            if len(served):
                yield source, served

    def _neighbourhood(
        self, table: Table, known: Numbers, source: SourceCell, targets: Numbers
    ) -> Neighbourhood:
        shared = source.shared_traits(table)
        features = _features(table, known, source, targets, shared)
        scores = (self._weights @ features.reshape(len(features), -1)).reshape(features.shape[1:])
        scores[~source.known[:, targets]] = -np.inf
        scores[source.rows == self._rows.get(table.lexeme.id, -1)] = -np.inf
        best = (-scores).argsort(axis=0, kind="stable")[:_NEIGHBOURS]
        weights = np.exp(scores[best, np.arange(len(targets))].T.astype(np.float64))
        return Neighbourhood(source, targets, shared, features, best.T, weights)


def _features(
    table: Table, known: Numbers, source: SourceCell, targets: Numbers, shared: Reals
) -> Reals:
    """`known` has a row for each of the word's forms: its column and its signature."""
    features = np.zeros((len(EXEMPLAR_FEATURES), len(source.rows), len(targets)), dtype=np.float32)
    named = dict(zip(EXEMPLAR_FEATURES, features, strict=True))
    named["similarity"][:] = source.similarity(shared, targets)
    others, signatures = known[known[:, 0] != source.column].T
    if len(others):
        same = source.edits[:, others] == signatures - signature(table.forms[source.column])
        agree, disagree = (
            (which & source.known[:, others]).astype(np.float32) for which in (same, ~same)
        )
        relevance = source.relevance(others, targets) ** 2
        relevance /= np.maximum(relevance.sum(axis=0), 1)
        balance = (agree - disagree).sum(axis=1) / (len(others) + 1)
        named["agreement on known cells"][:] = balance[:, None]
        named["agreement on relevant cells"][:] = agree @ relevance
        named["disagreement on relevant cells"][:] = disagree @ relevance
        named["agreement on all known cells"][:] = (agree.any(1) & ~disagree.any(1))[:, None]
        named["citation form beside known forms"][:] = source.column == CITATION
    named["unreliability of source cell"][:] = np.log(1 - source.reliability[targets])
    named["distance from source cell"][:] = source.distance[targets]
    named["number of exemplars"][:] = np.log(source.support[targets])
    named["same inherent features"][:] = shared[:, [TRAITS.index("inherent features")]]
    if table.lexeme.vouched:
        named["other paradigm"][:] = (source.paradigms != table.lexeme.paradigm)[:, None]
    return features


def _well_filled(exemplars: Sequence[Table]) -> list[Table]:
    """Those with more than half as many forms as the fullest of their part of speech.

    Harmony and similarity are learned mostly from these. So they do not shift with a word's first
    answer, between the page's prediction and the next build's.
    """
    most: dict[str, int] = defaultdict(int)
    for table in exemplars:
        most[table.lexeme.pos] = max(most[table.lexeme.pos], len(table.forms))
    return [table for table in exemplars if 2 * len(table.forms) > most[table.lexeme.pos]]
