"""Predicts a cell that few words or none have, from other cells of the same word.

The genitive plural stands to the genitive singular as the dative plural to the dative singular.
So `eve : evlere` and `evin` give `evlerin`, before anyone has answered that cell for any word.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from learner.symbols.tables import CITATION, Columns, Table

# Cells that differ in more than two values (four tags) make weak proportions, and very many.
_MAX_DIFFERENCE = 4
# The work is quadratic in the known cells, and this many give every proportion worth having.
_MAX_KNOWN = 160
_MAX_PER_TARGET = 24


class Proportion(NamedTuple):
    """The target stands to `source` as `second` stands to `first`. All three are known cells."""

    source: int
    first: int
    second: int


class Proportions:
    """Finds pairs of known cells that differ in the same tags as a known cell and a target do."""

    def __init__(self, columns: Columns) -> None:
        bits = {tag: 1 << bit for bit, tag in enumerate(sorted(set().union(*columns.tags)))}
        self._tags = [sum(bits[tag] for tag in tags) for tags in columns.tags]

    def find(self, table: Table, targets: Sequence[int]) -> Iterator[list[Proportion]]:
        """For each target, the proportions whose cells differ in the fewest tags."""
        known = [(c, self._tags[c]) for c in table.forms if c != CITATION][-_MAX_KNOWN:]
        pairs: dict[tuple[int, int], list[tuple[int, int, int]]] = defaultdict(list)
        for first, old in known:
            for second, new in known:
                if 0 < (old ^ new).bit_count() <= _MAX_DIFFERENCE:
                    alike = pairs[old & ~new, new & ~old]
                    if len(alike) < _MAX_PER_TARGET:
                        alike.append((first, second, old))
        for target in targets:
            new = self._tags[target]
            found = [
                (difference + (old ^ tags).bit_count(), Proportion(source, first, second))
                for source, old in known
                if (difference := (old ^ new).bit_count()) <= _MAX_DIFFERENCE
                for first, second, tags in pairs.get((old & ~new, new & ~old), ())
            ]
            found.sort(key=itemgetter(0))
            yield [proportion for _, proportion in found[:_MAX_PER_TARGET]]
