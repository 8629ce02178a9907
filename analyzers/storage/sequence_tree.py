"""Stores many sequences as a tree that shares equal subtrees, and numbers them by sums of offsets.

The six sequences that combine `PL` or `SG` with `ABL`, `DAT` or `LOC` need only five branches,
because `PL` and `SG` lead to the same node. Sequences are numbered in sorted order, so those below
a node have consecutive numbers, and each branch adds a fixed offset: `SG` adds 3 and `LOC` adds 2,
which makes `SG LOC` number 5. A set of sequences is an integer with one bit for each number.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, Generic, NamedTuple, TypeVar

Key = TypeVar("Key", bound=Any)


@dataclass(frozen=True, eq=False)
class Node(Generic[Key]):
    branches: tuple[tuple[Key, "Node[Key]"], ...] = ()
    size: int = 1
    """How many sequences go through it."""


class Branch(NamedTuple, Generic[Key]):
    key: Key
    offset: int
    node: Node[Key]
    chosen: int
    """The bits of the chosen sequences, counted from the node's first."""


def tree(sequences: Sequence[tuple[Key, ...]]) -> tuple[Node[Key], list[int]]:
    """The root, and the places of the sequences in the order of their numbers.

    A sequence's last key is a branch of its own, so equal sequences are still two.
    """
    order = sorted(range(len(sequences)), key=sequences.__getitem__)
    end: Node[Key] = Node()
    nodes: dict[tuple[tuple[Key, Node[Key]], ...], Node[Key]] = {}

    def node(members: list[tuple[Key, ...]], depth: int) -> Node[Key]:
        branches: list[tuple[Key, Node[Key]]] = []
        for (key, last), group in groupby(members, lambda one: (one[depth], len(one) == depth + 1)):
            below = [*group]
            branches += [(key, end)] * len(below) if last else [(key, node(below, depth + 1))]
        return nodes.setdefault(tuple(branches), Node(tuple(branches), len(members)))

    return node([sequences[place] for place in order], 0), order


def branches(node: Node[Key], chosen: int) -> Iterator[Branch[Key]]:
    """Those that lead to a chosen sequence."""
    offset = 0
    for key, below in node.branches:
        if bits := chosen >> offset & ((1 << below.size) - 1):
            yield Branch(key, offset, below, bits)
        offset += below.size
