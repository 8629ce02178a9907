"""A paradigm's affixes as a chart of slots, each of which holds one morpheme at a time (§5.4).

    stem    PL  -ler    PSS1S  -im    LOC  -de
            SG  ∅       PSS2S  -in    ABL  -den

The cell `N;LOC;PL;PSS1S` takes one morpheme from each slot, which gives the suffix `lerimde`.
"""

from dataclasses import dataclass
from enum import StrEnum

from learner.model.orthography import Word
from learner.model.processes import Process


class Side(StrEnum):
    PREFIX = "prefix"
    STEM = "stem"
    """Its morphemes are processes."""
    SUFFIX = "suffix"


@dataclass(frozen=True, slots=True)
class Morpheme:
    """With neither form nor process it is a zero morpheme. The rules make its allomorphs."""

    tags: tuple[str, ...]
    """The values that it carries. With none it is what the slot holds when no other fits."""
    form: Word = ()
    process: Process | None = None


@dataclass(frozen=True, slots=True)
class Slot:
    """A position in a chain of affixes, with the morphemes that compete for it, as `-de` and
    `-den`.

    In a chart, the slots of one side stand in the order in which they are written or applied.
    """

    side: Side
    morphemes: tuple[Morpheme, ...]

    def filler(self, cell: frozenset[str]) -> Morpheme | None:
        """The most specific morpheme whose values the cell has; of equals, the first."""
        fitting = (morpheme for morpheme in self.morphemes if cell.issuperset(morpheme.tags))
        return max(fitting, key=lambda morpheme: len(morpheme.tags), default=None)
