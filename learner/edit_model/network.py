"""A small network that predicts the next edit action, trained on one language's exemplars.

Counts see one context at a time: `-tiler` is usual in this cell, and `ü` is usual after `ü`. The
network is corrected by its errors, so it learns that the cell settles the consonants and the last
vowel settles the vowel, and spells `ölçtürttüler`. It has one hidden layer, and each value of each
field of the context is an input of its own.
"""

from typing import NamedTuple

import numpy as np

from learner.arrays import Numbers, Reals
from learner.edit_model.actions import Context
from learner.edit_model.counting import Steps

# Of the stem it sees single symbols only. Given longer stretches, it learns its words by heart.
_FIELDS = [
    Context._fields.index(name)
    for names in (
        "end1 second_last third_last end_shape last_vowel",
        "zone edge to_end to_start vowels_to_end space_ahead space_behind growth",
        "behind second_behind ahead1 second_ahead ahead_shape doing kept kept_shape",
        "before1 before_shape frame1 vowel",
        "run_size run2 run_frame2 run_frame3 second_written third_written fourth_written",
    )
    for name in names.split()
]
# The kinds of input: each field, the cell, and the tags.
_KINDS = len(_FIELDS) + 2

_HIDDEN, _BATCH = 128, 64
# Epochs, within bounds on the batches: 3,000 take about a second.
_EPOCHS, _MIN_BATCHES, _MAX_BATCHES = 15, 400, 3000
_LEARNING_RATE, _WEIGHT_DECAY, _DROPOUT = 0.015, 0.01, 0.1
# RMSProp: how quickly the mean square of a gradient is forgotten, and what is added to it.
_FORGETTING, _EPSILON = 0.005, 0.01


class ActionNetwork(NamedTuple):
    """Plain arrays, so that a worker can train it and the pages can load it."""

    values: Numbers
    """The value that each input stands for, sorted. Input 0 is for unknown ones, and is idle."""
    first: Reals
    second: Reals

    def log_probabilities(self, states: Numbers, tags: Numbers) -> Reals:
        """For each draft and action."""
        sums = self.first.take(self.inputs(_values(states, tags)).T, axis=0).sum(axis=0)
        return log_softmax(np.maximum(sums, 0) @ self.second)

    def inputs(self, values: Numbers) -> Numbers:
        at = np.searchsorted(self.values, values)
        return np.asarray(at * (self.values.take(at, mode="clip") == values))


def train_network(steps: Steps, actions: int) -> ActionNetwork:
    """The seed is fixed, so the same steps give the same network."""
    chance, values = np.random.RandomState(0), _values(steps.states, steps.tags)
    known = np.union1d(values, [0])
    first = chance.normal(0, 0.05, (len(known), _HIDDEN)).astype(np.float32)
    second = chance.normal(0, 0.03, (_HIDDEN, actions)).astype(np.float32)
    first[0] = 0
    network = ActionNetwork(known, first, second)
    inputs = network.inputs(values)
    count = min(max(_EPOCHS * len(inputs) // _BATCH, _MIN_BATCHES), _MAX_BATCHES)
    epochs = [chance.permutation(len(inputs)) for _ in range(count * _BATCH // len(inputs) + 1)]
    shown = np.where(np.arange(inputs.shape[1]) < _KINDS - 1, 1 - _DROPOUT, 1)
    optimiser = _Optimiser(network, (1 / shown).astype(np.float32))
    for step, batch in enumerate(np.hstack(epochs)[: count * _BATCH].reshape(count, -1), 1):
        seen = inputs[batch] * (chance.random_sample((_BATCH, len(shown))) < shown)
        rate = _LEARNING_RATE * min(1, 2 - 2 * step / count)
        optimiser.learn(seen, steps.actions[batch], step, rate)
    return network


class _Optimiser:
    """RMSProp, in place. A batch touches only the rows of the inputs that it uses."""

    def __init__(self, network: ActionNetwork, strengths: Reals) -> None:
        """`strengths` make up for dropout, for each kind of input."""
        self._network, self._strengths = network, strengths
        self._squares = np.zeros(len(network.values), np.float32), np.zeros_like(network.second)

    def learn(self, inputs: Numbers, right: Numbers, step: int, rate: float) -> None:
        known, all_first, second = self._network
        rows, present = np.arange(len(inputs)), np.zeros(len(known), dtype=np.bool_)
        present[0] = present[inputs] = True
        used = np.flatnonzero(present)
        active = np.zeros((len(inputs), len(used)), dtype=np.float32)
        active[rows[:, None], (present.cumsum() - 1)[inputs]] = self._strengths
        active[:, 0] = 0
        first = all_first[used]
        hidden = np.maximum(active @ first, 0)
        errors = np.exp(log_softmax(hidden @ second))
        errors[rows, right] -= 1
        # Arithmetic on numbers next to zero is slow, and they teach nothing.
        errors[abs(errors) < 1e-6] = 0
        inner, outer = active.T @ (errors @ second.T * (hidden > 0)), hidden.T @ errors

        inner_squares, outer_squares = self._squares
        inner_squares *= 1 - _FORGETTING
        inner_squares[used] += _FORGETTING / _HIDDEN * np.einsum("ij,ij->i", inner, inner)
        outer_squares += _FORGETTING * (outer * outer - outer_squares)
        memory = 1 - (1 - _FORGETTING) ** step
        inner *= (rate / np.sqrt(inner_squares[used] / memory + _EPSILON))[:, None]
        all_first[used] = first * (1 - rate * _WEIGHT_DECAY) - inner
        second *= 1 - rate * _WEIGHT_DECAY
        second -= rate * outer / np.sqrt(outer_squares / memory + _EPSILON)


def log_softmax(scores: Reals) -> Reals:
    shifted = scores - scores.max(axis=1, keepdims=True)
    return np.asarray(shifted - np.log(np.exp(shifted).sum(axis=1, keepdims=True)))


def _values(states: Numbers, tags: Numbers) -> Numbers:
    """A number for each value of each kind, and 0 for the padding of the tags."""
    values = np.hstack([states[:, _FIELDS], tags[:, 1:]])
    kinds = np.minimum(np.arange(values.shape[1]), _KINDS - 1)
    return np.asarray((values * _KINDS + kinds) * (values > 0))
