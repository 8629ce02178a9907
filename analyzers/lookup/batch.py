"""Analyses many words at once, by taking each step of `walking` for all of them in numpy.

The words stand in one array of labels, each followed by an end label, which is what the arc of an
ending reads:

    m o s t END m o ś c i e END

A partial path is a state and a position in that array, and one step advances all of them by an arc.
Each step records where every path came from and what it wrote, so the lemmas of those that reach an
ending can be read off backward.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analyzers.errors import damaged
from analyzers.lookup import walking
from analyzers.storage.index import Index
from analyzers.storage.machine import Machine, Numbers, code_points, offsets

# This many words keep numpy's overhead small, and their arrays in the processor's cache.
_WORDS_AT_ONCE = 4096
_FEWEST_WORDS = 100
# It takes a bit for each state and letter. This allows 250 MB, which only a vast alphabet needs.
_MOST_BITS = 10**9


class Found(NamedTuple):
    """A row for each path, in order: the number of its word, its lemma, its ending's number."""

    words: Numbers
    lemmas: NDArray[np.object_]
    endings: Numbers

    @classmethod
    def of(cls, rows: Sequence[tuple[int, str, int]]) -> "Found":
        words, lemmas, endings = zip(*rows, strict=True) if rows else ((), (), ())
        return cls(np.array(words, np.intp), np.array(lemmas, object), np.array(endings, np.intp))

    def rows(self) -> Iterator[tuple[int, str, int]]:
        return zip(self.words.tolist(), self.lemmas.tolist(), self.endings.tolist(), strict=True)

    def missing(self, words: int) -> list[int]:
        """Which of so many words have no path."""
        missing: list[int] = np.flatnonzero(np.bincount(self.words, minlength=words) == 0).tolist()
        return missing


def pays(words: int, machine: Machine, index: Index) -> bool:
    """Whether walking this many words together is better than one by one."""
    return words >= _FEWEST_WORDS and machine.states * index.first_ending <= _MOST_BITS


class BatchWalker:
    def __init__(self, machine: Machine, index: Index) -> None:
        self._end = index.first_ending
        self._width = self._end + 2
        self._characters = code_points(f"\0{index.letters}")
        # Whatever is not a letter has a label that no arc reads.
        self._labels = np.full(self._characters.max() + 2, self._end + 1, np.int32)
        self._labels[self._characters[1:]] = np.arange(1, self._end)
        self._index = index
        steps = np.zeros(self._end + len(index.endings), np.int32)
        steps[self._end : self._end + len(index.steps)] = index.steps
        # A step is written as its negative, so that only endings lie beyond the letters.
        writes = np.where(steps[machine.upper], -steps[machine.upper], machine.upper)
        reads = np.where(writes >= self._end, self._end, machine.lower)
        keys = machine.source.astype(np.int64) * self._width + reads
        order = np.argsort(keys, kind="stable")
        self._writes, self._targets = writes[order], machine.target[order].astype(np.int64)
        keys, sizes = np.unique(keys, return_counts=True)
        self._keys = _Places(keys, machine.states * self._width)
        self._starts, self._sizes = offsets(sizes), sizes
        # Arcs that read nothing sort first among their state's.
        self._first = machine.first
        self._silent = np.bincount(machine.source[reads == 0], minlength=machine.states)

    def paths(self, words: Sequence[str]) -> Found:
        """What `Walker.paths` gives for each word, in order."""
        starts = range(0, len(words), _WORDS_AT_ONCE)
        return _joined([self._walk(words[at : at + _WORDS_AT_ONCE], at) for at in starts])

    def _walk(self, words: Sequence[str], first_number: int) -> Found:
        bounds = offsets(np.fromiter(map(len, words), np.intp, len(words)) + 1)
        labels = self._labels.take(code_points("\0".join(words) + "\0"), mode="clip")
        labels[bounds[1:] - 1] = self._end
        places = bounds[:-1]
        states, walks = np.zeros(len(words), np.int64), np.zeros(len(words), np.intp)
        # Walk 0 is the root of them all, and its own origin.
        root: list[Numbers] = [walks[:1]]
        origins, written, reached = root.copy(), root.copy(), root.copy()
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
        written_back, endings = _traced(origin[ended], origin, letter), letter[ended] - self._end
        if self._index.steps:
            endings = self._index.moved(endings, -np.minimum(written_back, 0).sum(axis=1))
        order = np.argsort(numbers * len(self._index.endings) + endings)
        lemmas = np.array(self._lemmas(written_back[order]), object)
        return _by_lemma(Found(numbers[order], lemmas, endings[order]))

    def _in_halves(self, words: Sequence[str], first_number: int) -> Found:
        if not (half := len(words) // 2):
            raise damaged("a word has too many paths")
        first = self._walk(words[:half], first_number)
        return _joined([first, self._walk(words[half:], first_number + half)])

    def _step(
        self, states: Numbers, labels: Numbers, places: Numbers
    ) -> tuple[Numbers, Numbers, Numbers]:
        """For every arc that a walk can take: which walk, the arc, and the place it leads to."""
        able, slots = self._keys.find(states * self._width + labels[places])
        which, read = _ranges(self._starts[slots], self._sizes[slots])
        reading = able[which]
        able = np.flatnonzero(self._silent[states])
        which, silent = _ranges(self._first[states[able]], self._silent[states[able]])
        waiting = able[which]
        return (
            np.concatenate([reading, waiting]),
            np.concatenate([read, silent]),
            np.concatenate([places[reading] + 1, places[waiting]]),
        )

    def _lemmas(self, written: Numbers) -> list[str]:
        ends = np.full((len(written), 1), len(self._characters), np.int32)
        labels = np.hstack([written, ends]).ravel()
        characters = np.append(self._characters, 0).astype("<i4")[labels[labels > 0]]
        return str(characters.tobytes(), "utf-32-le", "surrogatepass").split("\0")[:-1]


class _Places:
    """Finds numbers in a sorted list by counting bits, four times faster than by bisection."""

    def __init__(self, numbers: Numbers, limit: int) -> None:
        self._bits = np.zeros(limit // 64 + 1, np.int64)
        np.bitwise_or.at(self._bits, numbers >> 6, 1 << (numbers & 63))
        self._before = offsets(np.bitwise_count(self._bits.view(np.uint64))) - 1

    def find(self, numbers: Numbers) -> tuple[Numbers, Numbers]:
        """Which of the numbers are in the list, and where."""
        words = numbers >> 6
        up_to = self._bits[words] << (~numbers & 63)
        present = np.flatnonzero(up_to < 0)
        counts = np.bitwise_count(up_to[present].view(np.uint64))
        return present, self._before[words[present]] + counts


def _traced(walks: Numbers, origin: Numbers, letter: Numbers) -> Numbers:
    """A row for each walk with all that it wrote, and zeros where it wrote nothing."""
    columns: list[Numbers] = [np.zeros(len(walks), np.int32)]
    while walks.any():
        columns.append(letter[walks])
        walks = origin[walks]
    return np.array(columns[::-1], np.int32).T


def _by_lemma(found: Found) -> Found:
    """Rows that are in order of word and ending, put in order of word, lemma and ending."""
    words, lemmas, endings = found
    alike = np.flatnonzero(np.diff(words) == 0)
    mixed = np.flatnonzero(np.isin(words, words[alike[lemmas[alike] > lemmas[alike + 1]]]))
    ordered = Found.of(sorted(Found(words[mixed], lemmas[mixed], endings[mixed]).rows()))
    lemmas[mixed], endings[mixed] = ordered.lemmas, ordered.endings
    return found


def _joined(parts: list[Found]) -> Found:
    return Found(*map(np.concatenate, zip(*parts, strict=True)))


def _ranges(starts: Numbers, sizes: Numbers) -> tuple[Numbers, Numbers]:
    """For each number in each range, which range it is in, and the number."""
    which = np.repeat(np.arange(len(sizes)), sizes)
    return which, np.arange(len(which)) + (starts + sizes - np.cumsum(sizes))[which]
