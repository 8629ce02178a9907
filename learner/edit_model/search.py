"""Strings the likeliest moves together, for all the missing cells of one word at once.

Two opinions on each move are multiplied. One is the language's own `habits`. For the other, a small
network turns the move's cues into its probability. It sees only shares and counts, never a letter
or a tag, so one set of weights serves every language, however few its forms. `python -m
benchmarks.accuracy.fitting_moves` fits it; run that again after changing a view or a cue.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.analogy.similarity import Numbers, Reals
from learner.edit_model.actions import END, KEEP, Draft, Reading
from learner.edit_model.features import (
    STANDING,
    WEIGHED,
    Options,
    Question,
    Tallies,
    allowed,
    is_plain_sailing,
)
from learner.edit_model.network import Habits, log_softmax
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

WEIGHTS_FILE = Path(__file__).with_name("weights.npz")
DIRECTIONS = {False: "forwards", True: "backwards"}

_Scores = NDArray[np.float64]

# Drafts kept for each cell, and how far behind the best one may fall, as a logarithm.
_BEAM = 3
_BEHIND = 2.5
# A search ends after this many moves beyond those that read the citation form.
_MAX_WRITTEN = 40
# Questions searched together: enough to share the cost of a step, few enough to stay in the cache.
_BATCH = 256
# With few forms and with many: the say of the counts and of the habits, and the doubt below which
# the habits settle a move alone. That spares the counts six steps in seven, at no loss.
_COUNTS_SAY, _HABITS_SAY, _DOUBT = (0.75, 0.6), (0.25, 0.5), (0.001, 0.01)
# What a move that is certain by habit adds to its claim to be weighed: as much as four views.
_FAVOUR = 4


class Network(NamedTuple):
    hidden: Reals
    bias: Reals
    output: Reals
    direct: Reals

    def judge(self, options: Options) -> tuple[Reals, Reals]:
        """The hidden layer, and the logarithm of each move's chance."""
        cues = options.cues.reshape(-1, len(self.direct))
        hidden = np.maximum(cues @ self.hidden + self.bias, 0)
        scores = hidden @ self.output + cues @ self.direct
        scores = np.where(options.possible, scores.reshape(options.moves.shape), -np.inf)
        return hidden, log_softmax(scores)


@cache
def _network(backwards: bool) -> Network:
    with np.load(WEIGHTS_FILE) as stored:
        parts = (stored[f"{DIRECTIONS[backwards]} {part}"] for part in Network._fields)
        return Network(*(part.astype(np.float32) for part in parts))


def by_experience(models: Sequence[Table], values: tuple[float, float]) -> float:
    """The first value up to a hundred forms, the second from a thousand, or one in between."""
    forms = sum(len(model.forms) - 1 for model in models)
    return float(np.interp(math.log10(forms), (2, 3), values))


class Splicer:
    def __init__(
        self, models: Sequence[Table], columns: Columns, script: Script, *, backwards: bool
    ) -> None:
        self.tallies = Tallies(models, columns, script, backwards=backwards)
        self._network = _network(backwards)
        self._habits = Habits(self.tallies.steps(self.tallies.forms), len(self.tallies.moves))
        self._counts_say, self._habits_say, doubt = (
            by_experience(models, values) for values in (_COUNTS_SAY, _HABITS_SAY, _DOUBT)
        )
        self._sure = math.log(1 - doubt)

    def spell(self, questions: Sequence[Question]) -> list[dict[str, float]]:
        """For each question, a few forms with their probabilities."""
        batches = (questions[at : at + _BATCH] for at in range(0, len(questions), _BATCH))
        return [forms for batch in batches for forms in self._search(batch)]

    def _weigh(self, standings: Numbers, tags: Numbers) -> tuple[Numbers, Reals]:
        """For each draft, some moves and the logarithms of their chances."""
        usual = self._habits.chances(standings, tags)
        moves = usual.argmax(axis=1)[:, None].repeat(WEIGHED, axis=1)
        chances = np.full(moves.shape, -np.inf, dtype=np.float32)
        chances[:, 0] = 0
        sure = (usual.max(axis=1) > self._sure) & allowed(standings, moves[:, 0])
        if len(doubtful := np.flatnonzero(~sure)):
            usual = usual[doubtful]
            favour = _FAVOUR * np.exp(usual)
            options = self.tallies.options(standings[doubtful], tags[doubtful], favour)
            mixed = self._counts_say * self._network.judge(options)[1]
            mixed += self._habits_say * np.take_along_axis(usual, options.moves, axis=1)
            moves[doubtful], chances[doubtful] = options.moves, log_softmax(mixed)
        return moves, chances

    def _search(self, questions: Sequence[Question]) -> list[dict[str, float]]:
        tallies = self.tallies
        tags, drafts = tallies.tags(questions), _Drafts([t for t, _ in questions], tallies)
        forms: list[dict[str, float]] = [defaultdict(float) for _ in questions]
        # The beam: for each draft in it, its question, its number and its logarithmic chance.
        asked, number = np.arange(len(questions)), np.array(drafts.firsts)
        score, finished = np.zeros(len(questions)), np.full(len(questions), -np.inf)
        for _ in range(max(len(table.citation) for table, _ in questions) + _MAX_WRITTEN):
            options, chances = self._weigh(drafts.rows(number), tags[asked])
            scores = chances + score[:, None]
            parent, option = _survivors(scores, asked, finished)
            asked, number, score = asked[parent], number[parent], scores[parent, option]
            moves = options[parent, option]
            going = moves != tallies.numbers[END]
            np.maximum.at(finished, asked[~going], score[~going])
            for at, draft, value in zip(
                *(part[~going].tolist() for part in (asked, number, score)), strict=True
            ):
                forms[at][drafts.form(draft)] += math.exp(value)
            asked, score = asked[going], score[going]
            number = np.array(
                list(map(drafts.after, number[going].tolist(), moves[going].tolist()))
            )
            if not len(number):
                break
        return [{form: chance for form, chance in found.items() if form} for found in forms]


def _survivors(scores: _Scores, asked: Numbers, finished: _Scores) -> tuple[Numbers, Numbers]:
    """The drafts and options that stay in the beam, by question."""
    best = finished.copy()
    np.maximum.at(best, asked, scores.max(axis=1))
    parent, option = np.nonzero(scores > best[asked, None] - _BEHIND)
    order = np.lexsort((-scores[parent, option], asked[parent]))
    ranked = asked[parent[order]]
    order = order[np.arange(len(order)) - np.searchsorted(ranked, ranked) < _BEAM]
    return parent[order], option[order]


class _Drafts:
    """Numbers the drafts of some words. Many cells of a word pass through the same ones."""

    def __init__(self, tables: Sequence[Table], tallies: Tallies) -> None:
        self._tallies = tallies
        self._drafts: list[tuple[Reading, Draft]] = []
        self._standings: list[list[int]] = []
        self._rows = np.zeros((0, STANDING), dtype=np.int64)
        self._successors: dict[tuple[int, int], int] = {}
        readings = tallies.readings(tables)
        self._alerts = dict(zip(readings.values(), tallies.alerts(readings.values()), strict=True))
        firsts = {id: self._add(reading, Draft()) for id, reading in readings.items()}
        self.firsts = [firsts[table.lexeme.id] for table in tables]

    def rows(self, numbers: Numbers) -> Numbers:
        if self._standings:
            self._rows = np.vstack([self._rows, self._standings])
            self._standings.clear()
        return self._rows[numbers]

    def form(self, number: int) -> str:
        reading, draft = self._drafts[number]
        return reading.turned(draft.text)

    def after(self, number: int, move: int) -> int:
        if (found := self._successors.get((number, move))) is None:
            reading, draft = self._drafts[number]
            draft = reading.after(draft, self._tallies.moves[move])
            while is_plain_sailing(draft, self._alerts[reading]):
                draft = reading.after(draft, KEEP)
            found = self._successors[number, move] = self._add(reading, draft)
        return found

    def _add(self, reading: Reading, draft: Draft) -> int:
        self._drafts.append((reading, draft))
        self._standings.append(self._tallies.standing(reading, draft))
        return len(self._drafts) - 1
