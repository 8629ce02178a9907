"""A beam search over edit actions, for many cells at once.

To spell the locative plural of `göz`, the search keeps `g`, `ö` and `z`, and then holds a few
drafts, such as `gözl` and `gözd`, extending each by its likeliest actions until all have ended.

An action's probability is the product of two. One comes from the language's own `network`. The
other comes from the features of `counting`, scored by one small network for all languages, which
works however few the forms are. `python -m benchmarks.accuracy.fitting_edit_model` fitted that one,
on training files alone; run it again after changing a template or a feature.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.arrays import Numbers, Reals
from learner.edit_model.actions import END, KEEP, Draft, Tape
from learner.edit_model.counting import (
    SHORTLIST,
    STATE_SIZE,
    ActionCounts,
    Options,
    Target,
    is_kept,
    is_possible,
)
from learner.edit_model.network import ActionNetwork, log_softmax
from learner.symbols.tables import Table

WEIGHTS_FILE = Path(__file__).with_name("weights.npz")
DIRECTIONS = {False: "forwards", True: "backwards"}

_Scores = NDArray[np.float64]

# Drafts kept for each cell, and how far behind the best one may fall, as a logarithm.
_BEAM, _BEHIND = 3, 2.5
# A search ends after this many actions beyond those that read the citation form.
_MAX_WRITTEN = 40
# Each of these is for up to a hundred forms, and for a thousand or more: the powers of the counts'
# and of the network's probability, and the doubt below which the network settles an action alone.
# That spares the counts six steps in seven, at no loss.
_COUNTS_POWER, _NETWORK_POWER, _DOUBT = (0.75, 0.6), (0.25, 0.5), (0.001, 0.01)
# What an action that the network is sure of adds to its claim to be scored: as four templates do.
_FAVOUR = 4


class CountScorer(NamedTuple):
    """The weights that turn an action's count features into its probability."""

    hidden: Reals
    bias: Reals
    output: Reals
    direct: Reals

    def score(self, options: Options) -> tuple[Reals, Reals]:
        """The hidden layer, and the logarithm of each action's probability."""
        features = options.features.reshape(-1, len(self.direct))
        hidden = np.maximum(features @ self.hidden + self.bias, 0)
        scores = (hidden @ self.output + features @ self.direct).reshape(options.actions.shape)
        return hidden, log_softmax(np.where(options.possible, scores, -np.inf))


@cache
def fitted_scorer(backwards: bool) -> CountScorer:
    with np.load(WEIGHTS_FILE) as stored:
        parts = (stored[f"{DIRECTIONS[backwards]} {part}"] for part in CountScorer._fields)
        return CountScorer(*(part.astype(np.float32) for part in parts))


class BeamSearch:
    """In the direction of its counts."""

    def __init__(self, counts: ActionCounts, network: ActionNetwork) -> None:
        self._counts, self._network = counts, network
        self._scorer = fitted_scorer(counts.backwards)
        self._counts_power, self._network_power, doubt = (
            float(np.interp(math.log10(len(counts.forms)), (2, 3), values))
            for values in (_COUNTS_POWER, _NETWORK_POWER, _DOUBT)
        )
        self._sure = math.log(1 - doubt)

    def spell(self, targets: Sequence[Target]) -> list[dict[str, float]]:
        """For each target, a few forms with their probabilities."""
        tags, drafts = self._counts.tags(targets), _Drafts([t for t, _ in targets], self._counts)
        forms: list[dict[str, float]] = [defaultdict(float) for _ in targets]
        # The beam: for each draft in it, its target, its number and its log probability.
        asked, number = np.arange(len(targets)), np.array(drafts.firsts)
        score, finished = np.zeros(len(targets)), np.full(len(targets), -np.inf)
        limits = np.array([len(table.citation) for table, _ in targets]) + _MAX_WRITTEN
        for step in range(limits.max()):
            options, logarithms = self._next_actions(drafts.states(number), tags[asked])
            scores = logarithms + score[:, None]
            parent, option = _survivors(scores, asked, finished)
            asked, number, score = asked[parent], number[parent], scores[parent, option]
            actions = options[parent, option]
            ended = actions == self._counts.numbers[END]
            np.maximum.at(finished, asked[ended], score[ended])
            for at, draft, value in zip(
                *(part[ended].tolist() for part in (asked, number, score)), strict=True
            ):
                forms[at][drafts.form(draft)] += math.exp(value)
            going = ~ended & (step < limits[asked])
            if not going.any():
                break
            successors = map(drafts.after, number[going].tolist(), actions[going].tolist())
            asked, number, score = asked[going], np.array(list(successors)), score[going]
        return [{form: share for form, share in found.items() if form} for found in forms]

    def _next_actions(self, states: Numbers, tags: Numbers) -> tuple[Numbers, Reals]:
        """For each draft, some actions and the logarithms of their probabilities."""
        by_network = self._network.log_probabilities(states, tags)
        actions = by_network.argmax(axis=1)[:, None].repeat(SHORTLIST, axis=1)
        logarithms = np.full(actions.shape, -np.inf, dtype=np.float32)
        logarithms[:, 0] = 0
        sure = (by_network.max(axis=1) > self._sure) & is_possible(states, actions[:, 0])
        if len(doubtful := np.flatnonzero(~sure)):
            by_network = by_network[doubtful]
            favour = _FAVOUR * np.exp(by_network)
            options = self._counts.options(states[doubtful], tags[doubtful], favour)
            mixed = self._counts_power * self._scorer.score(options)[1]
            mixed += self._network_power * np.take_along_axis(by_network, options.actions, axis=1)
            count = options.actions.shape[1]
            actions[doubtful, :count] = options.actions
            logarithms[doubtful, :count] = log_softmax(mixed)
        return actions, logarithms


def _survivors(scores: _Scores, asked: Numbers, finished: _Scores) -> tuple[Numbers, Numbers]:
    """The drafts and options that stay in the beam, by target."""
    best = finished.copy()
    np.maximum.at(best, asked, scores.max(axis=1))
    parent, option = np.nonzero(scores > best[asked, None] - _BEHIND)
    order = np.lexsort((-scores[parent, option], asked[parent]))
    ranked = asked[parent[order]]
    order = order[np.arange(len(order)) - np.searchsorted(ranked, ranked) < _BEAM]
    return parent[order], option[order]


class _Drafts:
    """Numbers the drafts of some words. Many cells of a word pass through the same ones."""

    def __init__(self, tables: Sequence[Table], counts: ActionCounts) -> None:
        self._counts = counts
        self._drafts: list[tuple[Tape, Draft]] = []
        self._new_states: list[list[int]] = []
        self._states = np.zeros((0, STATE_SIZE), dtype=np.int64)
        self._successors: dict[tuple[int, int], int] = {}
        tapes = counts.tapes(tables)
        self._alerts = counts.alerts(tapes.values())
        firsts = {word: self._add(tape, Draft()) for word, tape in tapes.items()}
        self.firsts = [firsts[table.citation] for table in tables]
        """The empty draft of each table."""

    def states(self, numbers: Numbers) -> Numbers:
        if self._new_states:
            self._states = np.vstack([self._states, self._new_states])
            self._new_states.clear()
        return self._states[numbers]

    def form(self, number: int) -> str:
        tape, draft = self._drafts[number]
        return tape.turned(draft.text)

    def after(self, number: int, action: int) -> int:
        """The draft after an action, and after any symbols that are then kept unscored."""
        if (found := self._successors.get((number, action))) is None:
            tape, draft = self._drafts[number]
            draft = tape.after(draft, self._counts.actions[action])
            while is_kept(draft, self._alerts[tape]):
                draft = tape.after(draft, KEEP)
            found = self._successors[number, action] = self._add(tape, draft)
        return found

    def _add(self, tape: Tape, draft: Draft) -> int:
        self._drafts.append((tape, draft))
        self._new_states.append(self._counts.state(tape, draft))
        return len(self._drafts) - 1
