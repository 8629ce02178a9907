"""Converts transducers between numpy arrays and pynini, and builds them arc by arc.

A `Builder` collects arcs and gives a pynini `Fst`; `to_machine` turns that into the arrays that a
`.boas` file stores, and `to_fst` turns them back. Labels are always given as numbers, so a `[` or a
`\\` in a word is never read as pynini's syntax.

Arcs are passed in OpenFst's binary formats, which is some fifty times faster than a call for each.
"""

import struct
from itertools import chain

import numpy as np
import pynini
import pywrapfst

from analyzers.storage.machine import Machine, Numbers, code_points, offsets

# Letters are labelled with their code points, so other labels start beyond them.
FIRST_MARKER = 0x200000
NOTHING = "\0"
"""The empty string, in a side of a `Builder.path`."""

_MAGIC = 2125659606
# Version, flags, properties, start state, number of states, number of arcs.
_HEADER = struct.Struct("<iiQqqq")
_EXPANDED_AND_MUTABLE = 3
_INFINITY = 0x7F800000


class Builder:
    """Collects the arcs of a transducer. State 0 is its start."""

    def __init__(self, states: int = 1) -> None:
        self._states = states
        self._arcs: list[tuple[int, int, int, int]] = []
        self._blocks: list[Numbers] = []
        self._paths: list[tuple[int, str, str, int]] = []

    def state(self) -> int:
        self._states += 1
        return self._states - 1

    def arc(self, source: int, upper: int, lower: int, target: int) -> None:
        self._arcs.append((source, upper, lower, target))

    def arcs(self, columns: Numbers) -> None:
        """Many arcs at once, as four rows in the order of `arc`'s arguments."""
        self._blocks.append(columns)

    def path(self, source: int, upper: str, lower: str, target: int) -> None:
        """A chain of arcs that pairs the characters of two strings one by one."""
        size = max(len(upper), len(lower), 1)
        self._paths.append((source, upper.ljust(size, NOTHING), lower.ljust(size, NOTHING), target))

    def fst(self, *finals: int) -> pynini.Fst:
        columns = np.fromiter(chain.from_iterable(self._arcs), np.int32).reshape(-1, 4).T
        chains = [self._chains()] if self._paths else []
        source, upper, lower, target = np.concatenate([columns, *self._blocks, *chains], axis=1)
        return to_fst(Machine.of(source, upper, lower, target, np.array(finals, np.int32)))

    def _chains(self) -> Numbers:
        sources, uppers, lowers, targets = zip(*self._paths, strict=True)
        starts = offsets(np.fromiter(map(len, uppers), np.int32))
        # A chain has one inner state fewer than it has arcs.
        chains = np.repeat(np.arange(len(uppers)), np.diff(starts))
        target = self._states + np.arange(starts[-1]) - chains
        source = target - 1
        source[starts[:-1]], target[starts[1:] - 1] = sources, targets
        sides = [code_points("".join(side)) for side in (uppers, lowers)]
        return np.array([source, *sides, target], np.int32)


def to_fst(machine: Machine) -> pynini.Fst:
    """In the `vector` format each state is its final weight and number of arcs, then its arcs."""
    states, arcs = machine.states, len(machine.source)
    body = np.zeros(3 * states + 4 * arcs, "<i4")
    heads = 3 * np.arange(states) + 4 * machine.first[:-1]
    body[heads] = _INFINITY
    body[heads[machine.finals]] = 0
    body[heads + 1] = np.diff(machine.first)
    rows = 3 * (machine.source + 1) + 4 * np.arange(arcs)
    body[rows], body[rows + 1], body[rows + 3] = machine.upper, machine.lower, machine.target
    header = _kind(b"vector") + _HEADER.pack(2, 0, _EXPANDED_AND_MUTABLE, 0, states, arcs)
    return pynini.Fst.read_from_string(header + body.tobytes())


def to_machine(fst: pynini.Fst) -> Machine:
    """In the `const` format come five numbers for each state, then four for each arc."""
    data = pywrapfst.convert(fst, "const").write_to_string()
    *_, start, states, arcs = _HEADER.unpack_from(data, len(_kind(b"const")))
    body = np.frombuffer(data, "<i4", offset=len(_kind(b"const")) + _HEADER.size)
    weight, _, sizes, _, _ = body[: 5 * states].reshape(states, 5).T
    upper, lower, _, target = body[5 * states :].reshape(arcs, 4).T
    number = np.arange(states, dtype=np.int32)
    if start > 0:
        number[[0, start]] = start, 0
    finals = number[weight != _INFINITY]
    return Machine.of(np.repeat(number, sizes), upper, lower, number[target], finals)


def _kind(container: bytes) -> bytes:
    names = (struct.pack("<i", len(name)) + name for name in (container, b"standard"))
    return struct.pack("<i", _MAGIC) + b"".join(names)


def minimal(fst: pynini.Fst) -> pynini.Fst:
    """The smallest machine with the same strings of label pairs. It uses up its argument."""
    pairs = pywrapfst.EncodeMapper(fst.arc_type(), encode_labels=True)
    if fst.properties(pywrapfst.EPSILONS, True) == pywrapfst.EPSILONS:
        fst.rmepsilon()
    fst.connect().encode(pairs)
    result = pynini.determinize(fst)
    result.minimize().decode(pairs)
    return result


def size(fst: pynini.Fst) -> int:
    """The number of arcs."""
    return sum(map(fst.num_arcs, range(fst.num_states())))
