"""Arrays that hold how often each action was taken under each key of `templates`.

`Counts` answers "in this very context, how many words wrote `e`?". `NearbyCounts` answers the same
over all cells, each weighed by how close it is to the wanted one: for the ablative plural, the
locative plural counts for more than the locative singular.
"""

import numpy as np

from learner.arrays import Flags, Numbers, Reals
from learner.symbols.tables import Columns

# The hash table has about this many slots for each key, so that few keys collide.
_SLOTS_PER_KEY = 32
# Added to counts before their logarithm is taken.
_SMOOTHING = 0.2
# What a differing tag costs a cell, as a logarithm, in the wide and in the narrow neighbourhood.
_WIDE, _NARROW = 0.8, 2.0
_DECAYS = [np.exp(-cost * np.arange(256)) for cost in (_WIDE, _NARROW)]


class Counts:
    """A row for each key, with the number of words that take each action. Row 0 is empty.

    After the actions' columns comes one for all vowels together.
    """

    def __init__(
        self, keys: Numbers, vocalic: slice, actions: Numbers, words: Numbers, vowels: Flags
    ) -> None:
        """`keys`, `actions` and `words` have a row for each action taken, and `keys` a column for
        each template. The `vocalic` ones count only the actions that `vowels` marks."""
        self._keys, rows, uses = np.unique(np.append(keys, 0), False, True, True)
        rows = rows[:-1].reshape(keys.shape)
        # Of two keys with one slot the rarer is lost.
        self._slots = np.zeros(1 << (len(self._keys) * _SLOTS_PER_KEY).bit_length() - 1, np.int32)
        order = np.argsort(uses, kind="stable")
        self._slots[self._keys[order] % len(self._slots)] = order
        self._size = size = len(vowels)
        self._counts = np.zeros((len(self._keys), size + 1), dtype=np.uint16)
        row, action, count = _count_words(rows, actions, words, size)
        self._counts[row, action] = count
        self._counts[:, size] = np.bincount(row, count * vowels[action], len(self._keys))
        self._counts[0] = 0
        totals = self._counts[:, :size].sum(axis=1)
        totals[rows[:, vocalic]] = self._counts[rows[:, vocalic], size]
        self._inverse = (1 / (totals + 1)).astype(np.float32)
        self._log_totals = np.log(totals + _SMOOTHING).astype(np.float32)
        self.exact = np.arange(size)
        """Each action's own column."""
        self.framed = np.where(vowels, size, self.exact)
        """The same with all vowels as one."""

    def find(self, keys: Numbers) -> Numbers:
        """The keys' rows."""
        rows = self._slots.take(keys & len(self._slots) - 1)
        return np.asarray(rows * (self._keys.take(rows) == keys), dtype=np.int64)

    def shares(self, rows: Numbers) -> Reals:
        """Each action's share of each row."""
        counts = self._counts.take(rows, axis=0)[..., : self._size]
        return np.asarray(counts * self._inverse.take(rows)[..., None])

    def features(self, rows: Numbers, columns: Numbers) -> tuple[Reals, Reals]:
        """A column's share of its row, and its logarithm, which also tells never from unknown."""
        counts = self._counts.take(rows * (self._size + 1) + columns).astype(np.float32)
        logarithms = (np.log(counts + _SMOOTHING) - self._log_totals.take(rows)) * 0.3
        return counts * self._inverse.take(rows), logarithms


def _count_words(
    rows: Numbers, actions: Numbers, words: Numbers, size: int
) -> tuple[Numbers, Numbers, Numbers]:
    """Each row and action that occur together, and in how many words."""
    span = int(words.max(initial=0)) + 1
    events = np.sort((rows * size + actions[:, None]) * span + words[:, None], axis=None)
    pairs = events[np.diff(events, prepend=-1) > 0] // span
    starts = np.flatnonzero(np.diff(pairs, prepend=-1))
    return pairs[starts] // size, pairs[starts] % size, np.diff(starts, append=len(pairs))


class NearbyCounts:
    """Counts over all cells, each weighed by how close its tags are to the target's."""

    def __init__(
        self, keys: Numbers, cells: Numbers, actions: Numbers, columns: Columns, vowels: Flags
    ) -> None:
        self._size, self._span = len(vowels), len(columns)
        self._known, numbers = np.unique(keys, return_inverse=True)
        events = (numbers.reshape(keys.shape) * self._span + cells[:, None]) * self._size
        events, counts = np.unique(events + actions[:, None], return_counts=True)
        self._actions, self._cells = events % self._size, events // self._size % self._span
        self._starts = np.searchsorted(
            events // self._size // self._span, np.arange(len(self._known) + 2)
        )
        self._weights = np.sqrt(counts)
        tags = sorted(set().union(*columns.tags))
        has = np.array([[tag in cell for tag in tags] for cell in columns.tags], dtype=np.float32)
        apart = has @ (1 - has).T
        self._distances = (apart + apart.T).astype(np.uint8)
        self._framing = np.maximum(np.eye(self._size), np.outer(vowels, vowels)).astype(np.float32)

    def shares(self, keys: Numbers, cells: Numbers) -> Reals:
        """By draft, template, measure and action.

        The measures are an action's share in the wide neighbourhood; with vowels as one, in the
        narrow and in the wide; and how near the nearest cell is that takes it.
        """
        at = np.searchsorted(self._known, keys)
        at[self._known.take(at, mode="clip") != keys] = len(self._known)
        asked, back = np.unique(at * self._span + cells[:, None], return_inverse=True)
        starts = self._starts[asked // self._span]
        sizes = self._starts[asked // self._span + 1] - starts
        owner = np.repeat(np.arange(len(asked)), sizes)
        events = np.arange(len(owner)) + (starts - np.cumsum(sizes) + sizes)[owner]
        distances = self._distances[(asked % self._span)[owner], self._cells[events]]
        places, weights = owner * self._size + self._actions[events], self._weights[events]
        wide, narrow = (
            np.bincount(places, decay.take(distances) * weights, len(asked) * self._size)
            .reshape(-1, self._size)
            .astype(np.float32)
            for decay in _DECAYS
        )
        wide /= wide.sum(axis=1, keepdims=True) + 0.02
        nearest = np.log(narrow + 1e-6) / 14 + 1
        narrow /= narrow.sum(axis=1, keepdims=True) + 1e-6
        found = np.stack([wide, narrow @ self._framing, wide @ self._framing, nearest], axis=1)
        return np.asarray(found[back.reshape(keys.shape)])
