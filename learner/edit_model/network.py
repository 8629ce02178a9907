"""A small network that learns one language's own habits of spelling, from its models' moves.

Counts see one circumstance at a time: `-tiler` is usual in this cell, and `ü` is usual after `ü`.
The network is corrected by its errors, so it learns that the cell settles the consonants and the
last vowel settles the vowel, and spells `ölçtürttüler`.
"""

import numpy as np

from learner.analogy.similarity import Numbers, Reals
from learner.edit_model.actions import Circumstances
from learner.edit_model.features import Steps

# Of the stem it sees single symbols only. Given longer stretches, it learns its models by heart.
_FIELDS = [
    Circumstances._fields.index(name)
    for names in (
        "end1 second_last third_last end_shape last_vowel harmony",
        "zone edge to_end to_start vowels_to_end space_ahead space_behind growth",
        "behind second_behind ahead1 second_ahead ahead_shape doing kept kept_shape",
        "before1 before_shape frame1 vowel",
        "run_size run2 run_frame2 run_frame3 second_written third_written fourth_written",
    )
    for name in names.split()
]
# The fields, the cell and the tags: each value of each is an input of its own.
_KINDS = len(_FIELDS) + 2

_HIDDEN, _BATCH = 128, 64
# Passes over the models' steps, within bounds on the batches: 3,000 take about a second.
_PASSES, _MIN_BATCHES, _MAX_BATCHES = 15, 400, 3000
_RATE, _DECAY = 0.015, 0.01
# The share of the circumstances that is hidden at each step of learning, so that none is relied on.
_HIDDEN_SHARE = 0.1
# How quickly the usual size of a slope is forgotten, and the least that it is taken to be.
_FORGETTING, _LEAST_SQUARE = 0.005, 0.01


class Habits:
    def __init__(self, steps: Steps, moves: int) -> None:
        """Learns by RMSProp. The seed is fixed, so the same steps give the same network."""
        chance = np.random.RandomState(0)
        values = _values(steps.standings, steps.tags)
        self._known = np.union1d(values, [0])
        inputs = self._inputs(values)
        self._first = chance.normal(0, 0.05, (len(self._known), _HIDDEN)).astype(np.float32)
        self._second = chance.normal(0, 0.03, (_HIDDEN, moves)).astype(np.float32)
        self._first[0] = 0
        self._squares = np.zeros(len(self._known), np.float32), np.zeros_like(self._second)
        count = min(max(_PASSES * len(inputs) // _BATCH, _MIN_BATCHES), _MAX_BATCHES)
        passes = [chance.permutation(len(inputs)) for _ in range(count * _BATCH // len(inputs) + 1)]
        shown = np.where(np.arange(inputs.shape[1]) < _KINDS - 1, 1 - _HIDDEN_SHARE, 1)
        strengths = (1 / shown).astype(np.float32)
        for step, batch in enumerate(np.hstack(passes)[: count * _BATCH].reshape(count, -1), 1):
            seen = inputs[batch] * (chance.random_sample((_BATCH, len(shown))) < shown)
            self._learn(seen, strengths, steps.moves[batch], step, min(1, 2 - 2 * step / count))

    def chances(self, standings: Numbers, tags: Numbers) -> Reals:
        """For each draft, the logarithm of each move's chance."""
        sums = self._first.take(self._inputs(_values(standings, tags)).T, axis=0).sum(axis=0)
        return log_softmax(np.maximum(sums, 0) @ self._second)

    def _inputs(self, values: Numbers) -> Numbers:
        """Input 0 stands for what no model has, and has no weight."""
        at = np.searchsorted(self._known, values)
        return np.asarray(at * (self._known.take(at, mode="clip") == values))

    def _learn(
        self, inputs: Numbers, strengths: Reals, right: Numbers, step: int, pace: float
    ) -> None:
        """One batch, which touches only the inputs that it uses."""
        steps, present = np.arange(len(inputs)), np.zeros(len(self._known), dtype=np.bool_)
        present[0] = present[inputs] = True
        used = np.flatnonzero(present)
        active = np.zeros((len(inputs), len(used)), dtype=np.float32)
        active[steps[:, None], (present.cumsum() - 1)[inputs]] = strengths
        active[:, 0] = 0
        first, second = self._first[used], self._second
        hidden = np.maximum(active @ first, 0)
        errors = np.exp(log_softmax(hidden @ second))
        errors[steps, right] -= 1
        # Arithmetic on numbers next to zero is slow, and they teach nothing.
        errors[abs(errors) < 1e-6] = 0
        inner, outer = active.T @ (errors @ second.T * (hidden > 0)), hidden.T @ errors

        inner_squares, outer_squares = self._squares
        inner_squares *= 1 - _FORGETTING
        inner_squares[used] += _FORGETTING / _HIDDEN * np.einsum("ij,ij->i", inner, inner)
        outer_squares += _FORGETTING * (outer * outer - outer_squares)
        rate, memory = _RATE * pace, 1 - (1 - _FORGETTING) ** step
        inner *= (rate / np.sqrt(inner_squares[used] / memory + _LEAST_SQUARE))[:, None]
        self._first[used] = first * (1 - rate * _DECAY) - inner
        second *= 1 - rate * _DECAY
        second -= rate * outer / np.sqrt(outer_squares / memory + _LEAST_SQUARE)


def log_softmax(scores: Reals) -> Reals:
    shifted = scores - scores.max(axis=1, keepdims=True)
    return np.asarray(shifted - np.log(np.exp(shifted).sum(axis=1, keepdims=True)))


def _values(standings: Numbers, tags: Numbers) -> Numbers:
    """A number for each value of each kind, and 0 for the padding of the tags."""
    values = np.hstack([standings[:, _FIELDS], tags[:, 1:]])
    kinds = np.minimum(np.arange(values.shape[1]), _KINDS - 1)
    return np.asarray((values * _KINDS + kinds) * (values > 0))
