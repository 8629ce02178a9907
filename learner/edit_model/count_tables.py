"""Tables of how often each move was made under each key of `views`."""

import numpy as np
from numpy.typing import NDArray

from learner.analogy.similarity import Numbers, Reals
from learner.symbols.tables import Columns

Flags = NDArray[np.bool_]

_NOT_WRITING = 3
_SLOTS_PER_KEY = 32
# Added to counts before their logarithm is taken.
_SMOOTHING = 0.2
# What a differing tag costs a cell, as a logarithm, in the wide and in the narrow neighbourhood.
_WIDE, _NARROW = 0.8, 2.0


class Counts:
    """A row for each key, with the number of words that make each move. Row 0 is empty."""

    def __init__(
        self,
        keys: Numbers,
        vocalic: Numbers,
        moves: Numbers,
        words: Numbers,
        echoed: Flags,
        vowels: Flags,
    ) -> None:
        """The arrays have a row for each move made. `vocalic` views count only vowels."""
        self._keys, rows, uses = np.unique(np.append(keys, 0), False, True, True)
        rows = rows[:-1].reshape(keys.shape)
        # Of two keys with one slot the rarer is lost, which the spare slots make seldom.
        self._slots = np.zeros(1 << (len(self._keys) * _SLOTS_PER_KEY).bit_length() - 1, np.int32)
        order = np.argsort(uses, kind="stable")
        self._slots[self._keys[order] % len(self._slots)] = order
        self._size = size = len(vowels)
        self._width = size + 2
        self._counts = np.zeros((len(self._keys), self._width), dtype=np.uint16)
        row, move, count = _tally(rows, moves, words, size)
        self._counts[row, move] = count
        for column, which in enumerate((vowels[move], move >= _NOT_WRITING), size):
            self._counts[:, column] = np.bincount(row, count * which, len(self._keys))
        self._counts[0] = 0
        totals = self._counts[:, :_NOT_WRITING].sum(axis=1) + self._counts[:, -1]
        totals[rows[:, vocalic]] = self._counts[rows[:, vocalic], size]
        self._inverse = (1 / (totals + 1)).astype(np.float32)
        self._log_totals = np.log(totals + _SMOOTHING).astype(np.float32)
        self._echoes = np.zeros((len(self._keys), 2), dtype=np.float32)
        for kind, which in enumerate(echoed.T):
            row, _, count = _tally(rows[which], 0 * moves[which], words[which], 1)
            self._echoes[row, kind] = count * self._inverse[row]
        exact = np.arange(size)
        self.columns = (
            exact,
            np.where(vowels, size, exact),
            np.where(exact >= _NOT_WRITING, size + 1, exact),
        )
        """Each move's own column; that with all vowels as one; that with all writing as one."""

    def find(self, keys: Numbers) -> Numbers:
        rows = self._slots.take(keys & len(self._slots) - 1)
        return np.asarray(rows * (self._keys.take(rows) == keys), dtype=np.int64)

    def rows(self, rows: Numbers) -> Reals:
        return self._counts.take(rows, axis=0)[..., : self._size].astype(np.float32)

    def shares(self, rows: Numbers) -> Reals:
        return np.asarray(self.rows(rows) * self._inverse.take(rows)[..., None])

    def echoes(self, rows: Numbers) -> Reals:
        """The share that write the last symbol again, and the share that write the last vowel."""
        return self._echoes.take(rows, axis=0)

    def cues(self, rows: Numbers, columns: Numbers) -> tuple[Reals, Reals]:
        """A column's share of its row, and its logarithm, which also tells none from unknown."""
        counts = self._counts.take(rows * self._width + columns).astype(np.float32)
        odds = (np.log(counts + _SMOOTHING) - self._log_totals.take(rows)) * 0.3
        return counts * self._inverse.take(rows), odds


def _tally(
    rows: Numbers, moves: Numbers, words: Numbers, size: int
) -> tuple[Numbers, Numbers, Numbers]:
    """Each row and move that occur together, and in how many words."""
    span = int(words.max(initial=0)) + 1
    events = np.sort((rows * size + moves[:, None]) * span + words[:, None], axis=None)
    pairs = events[np.diff(events, prepend=-1) > 0] // span
    starts = np.flatnonzero(np.diff(pairs, prepend=-1))
    return pairs[starts] // size, pairs[starts] % size, np.diff(starts, append=len(pairs))


class Neighbours:
    """Counts over all cells, each weighed by how close its tags are to the target's."""

    def __init__(
        self, keys: Numbers, cells: Numbers, moves: Numbers, columns: Columns, vowels: Flags
    ) -> None:
        self._size, self._span = len(vowels), len(columns)
        self._known, numbers = np.unique(keys, return_inverse=True)
        events = (numbers.reshape(keys.shape) * self._span + cells[:, None]) * self._size
        events, counts = np.unique(events + moves[:, None], return_counts=True)
        self._moves, self._cells = events % self._size, events // self._size % self._span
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
        """By draft, view, measure and move. The measures: a move's share in the wide
        neighbourhood; with vowels as one, in the narrow and the wide; and how near its nearest
        user is."""
        at = np.searchsorted(self._known, keys)
        at[self._known.take(at, mode="clip") != keys] = len(self._known)
        asked, back = np.unique(at * self._span + cells[:, None], return_inverse=True)
        starts = self._starts[asked // self._span]
        sizes = self._starts[asked // self._span + 1] - starts
        owner = np.repeat(np.arange(len(asked)), sizes)
        events = np.arange(len(owner)) + (starts - np.cumsum(sizes) + sizes)[owner]
        distances = self._distances[(asked % self._span)[owner], self._cells[events]]
        places, weights = owner * self._size + self._moves[events], self._weights[events]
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


_DECAYS = [np.exp(-cost * np.arange(256)) for cost in (_WIDE, _NARROW)]
