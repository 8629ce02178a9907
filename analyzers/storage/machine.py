"""An automaton as flat arrays: what is stored, and what look-up walks.

State 0 is the start and label 0 is the empty string. In the analyzer, `most` has the path

    upper   m  o  s  t  0  0  ending(N;LOC;SG)
    lower   m  o  ś  c  i  e  0
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.integer[Any]]

_STORED = np.dtype("<i4")


@dataclass(frozen=True, eq=False)
class Machine:
    """One row for each arc, in the order of `source`."""

    source: Numbers
    upper: Numbers
    lower: Numbers
    target: Numbers
    finals: Numbers

    @classmethod
    def of(
        cls, source: Numbers, upper: Numbers, lower: Numbers, target: Numbers, finals: Numbers
    ) -> Self:
        """The machine with these arcs, given in any order."""
        order = np.argsort(source, kind="stable")
        return cls(source[order], upper[order], lower[order], target[order], finals)

    @cached_property
    def states(self) -> int:
        return 1 + max(int(part.max(initial=0)) for part in (self.source, self.target, self.finals))

    @cached_property
    def first(self) -> Numbers:
        """The arcs of state `s` are the rows from `first[s]` up to `first[s + 1]`."""
        return offsets(np.bincount(self.source, minlength=self.states))

    def to_bytes(self) -> bytes:
        """The number of arcs, then each column. Sources are steps, which compress well."""
        steps = np.diff(self.source, prepend=0)
        columns = [[len(steps)], steps, self.upper, self.lower, self.target, self.finals]
        return b"".join(np.asarray(column, _STORED).tobytes() for column in columns)

    @classmethod
    def from_bytes(cls, data: bytes, labels: int) -> Self:
        """Every arc must lead to a later state, so that no walk can go round for ever."""
        numbers = np.frombuffer(data, _STORED).astype(np.int32, copy=False)
        if numbers.min() < 0:
            raise ValueError("a negative number in an automaton")
        arcs = int(numbers[0])
        steps, upper, lower, target = numbers[1 : 1 + 4 * arcs].reshape(4, arcs)
        machine = cls(np.cumsum(steps), upper, lower, target, numbers[1 + 4 * arcs :])
        if machine.states > arcs + 1 or (target <= machine.source).any():
            raise ValueError("an arc that leads nowhere")
        if max(upper.max(initial=0), lower.max(initial=0)) >= labels:
            raise ValueError("a label that is not in the symbol table")
        return machine


def offsets(sizes: Numbers) -> Numbers:
    """Where each of a row of pieces starts, and at last where they end."""
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.intp)


def code_points(text: str) -> Numbers:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), _STORED)
