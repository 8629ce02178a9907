"""Analysing many words at once: the walk of `walking`, with each step taken for all in numpy.

The words stand in one row of labels, each followed by an end label, which is what an ending's arc
reads. A walk is a state and a place in that row. Each step keeps where every walk came from and
what it wrote, so the lemmas of those that reached an ending can be read off backward.
"""

from collections.abc import Sequence

import numpy as np

from analyzers import walking
from analyzers.errors import damaged
from analyzers.index import Index
from analyzers.machine import Machine, Numbers, code_points, offsets

Found = tuple[int, str, int]
"""The number of a word, a lemma and the number of an ending."""

# This many words keep numpy's overhead small, and their arrays in the processor's cache.
_WORDS_AT_ONCE = 4096


class BatchWalker:
    def __init__(self, machine: Machine, index: Index) -> None:
        self._end = index.first_ending
        self._width = self._end + 2
        self._characters = code_points(f"\0{index.letters}")
        # Whatever is not a letter has a label that no arc reads.
        self._labels = np.full(self._characters.max() + 2, self._end + 1, np.int32)
        self._labels[self._characters[1:]] = np.arange(1, self._end)
        reads = np.where(machine.upper >= self._end, self._end, machine.lower)
        keys = machine.source.astype(np.int64) * self._width + reads
        order = np.argsort(keys, kind="stable")
        self._writes, self._targets = machine.upper[order], machine.target[order].astype(np.int64)
        keys, sizes = np.unique(keys, return_counts=True)
        self._keys = np.append(keys, np.iinfo(np.int64).max)
        self._starts, self._sizes = offsets(sizes), np.append(sizes, 0)
        # Arcs that read nothing sort first among their state's.
        self._first = machine.first
        self._silent = np.bincount(machine.source[reads == 0], minlength=machine.states)

    def paths(self, words: Sequence[str]) -> list[Found]:
        """What `Walker.paths` gives for each word, in order."""
        found: list[Found] = []
        for start in range(0, len(words), _WORDS_AT_ONCE):
            found += self._walk(words[start : start + _WORDS_AT_ONCE], start)
        return found

    def _walk(self, words: Sequence[str], first_number: int) -> list[Found]:
        bounds = offsets(np.fromiter(map(len, words), np.intp, len(words)) + 1)
        labels = self._labels.take(code_points("\0".join(words) + "\0"), mode="clip")
        labels[bounds[1:] - 1] = self._end
        places = bounds[:-1]
        states, walks = np.zeros(len(words), np.int64), np.zeros(len(words), np.intp)
        # Walk 0 is the root of them all, and its own origin.
        origins, written, reached = [walks[:1]], [walks[:1]], [walks[:1]]
        steps = 1
        while len(states):
            which, arcs, places = self._step(states, labels, places)
            origins.append(walks[which])
            written.append(writes := self._writes[arcs])
            reached.append(places)
            going = np.flatnonzero(writes < self._end)
            states, places, walks = self._targets[arcs[going]], places[going], going + steps
            steps += len(arcs)
            if steps > walking.MAX_STEPS:
                return self._in_halves(words, first_number)
        origin, letter, place = (np.concatenate(part) for part in (origins, written, reached))
        ended = np.flatnonzero(letter >= self._end)
        numbers = np.searchsorted(bounds, place[ended]) - 1 + first_number
        order = np.argsort(numbers * len(self._writes) + letter[ended])
        ended, numbers = ended[order], numbers[order]
        lemmas = self._lemmas(origin[ended], origin, letter)
        endings = (letter[ended] - self._end).tolist()
        return sorted(zip(numbers.tolist(), lemmas, endings, strict=True))

    def _in_halves(self, words: Sequence[str], first_number: int) -> list[Found]:
        if not (half := len(words) // 2):
            raise damaged("a word has too many paths")
        return self._walk(words[:half], first_number) + self._walk(
            words[half:], first_number + half
        )

    def _step(
        self, states: Numbers, labels: Numbers, places: Numbers
    ) -> tuple[Numbers, Numbers, Numbers]:
        """For every arc that a walk can take: which walk, the arc, and the place it leads to."""
        keys = states * self._width + labels[places]
        slots = np.searchsorted(self._keys, keys)
        reading, read = _ranges(
            self._starts[slots], self._sizes[slots] * (self._keys[slots] == keys)
        )
        waiting, silent = _ranges(self._first[states], self._silent[states])
        return (
            np.concatenate([reading, waiting]),
            np.concatenate([read, silent]),
            np.concatenate([places[reading] + 1, places[waiting]]),
        )

    def _lemmas(self, walks: Numbers, origin: Numbers, letter: Numbers) -> list[str]:
        columns = [np.full(len(walks), -1)]
        while walks.any():
            columns.append(letter[walks])
            walks = origin[walks]
        labels = np.array(columns[::-1], np.int32).T.ravel()
        characters = np.append(self._characters, 0).astype("<i4")[labels[labels != 0]]
        return characters.tobytes().decode("utf-32-le", "surrogatepass").split("\0")[:-1]


def _ranges(starts: Numbers, sizes: Numbers) -> tuple[Numbers, Numbers]:
    """For each number in each range, which range it is in, and the number."""
    which = np.repeat(np.arange(len(sizes)), sizes)
    return which, np.arange(len(which)) + (starts + sizes - np.cumsum(sizes))[which]
