"""A paradigm's affixes, as its page and the sketch show them: chart, processes and table."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from boas.review.layers import Trace, trace
from learner.model.grammar import Entry, Paradigm
from learner.model.processes import Process
from learner.model.slots import Morpheme, Side


class ChartColumn(NamedTuple):
    """A slot or, with no morphemes, the stem."""

    side: Side
    title: str
    morphemes: Sequence[Morpheme]


class Affixes:
    def __init__(self, paradigm: Paradigm, primary: Entry | None) -> None:
        self._paradigm, self._primary = paradigm, primary
        self.exceptions = paradigm.exceptions if paradigm.slots else {}

    @property
    def chart(self) -> list[ChartColumn]:
        stem = ChartColumn(Side.STEM, _("Stem"), ())
        return [*self._of(Side.PREFIX), stem, *self._of(Side.STEM), *self._of(Side.SUFFIX)]

    @cached_property
    def processes(self) -> list[Process]:
        affixes = self._paradigm.affixes.values()
        return list(dict.fromkeys(process for affix in affixes for process in affix.processes))

    @property
    def longest(self) -> Trace | None:
        """The regular form of the primary example that shows most of the chart."""
        paradigm, primary = self._paradigm, self._primary
        if primary is None:
            return None
        lengths = {
            cell: len(affix.attach(primary.stem))
            for cell, affix in paradigm.affixes.items()
            if cell not in self.exceptions and cell not in primary.listed
        }
        return trace(paradigm, primary, max(lengths, key=lengths.__getitem__)) if lengths else None

    def _of(self, side: Side) -> Iterator[ChartColumn]:
        slots = (slot for slot in self._paradigm.slots if slot.side is side)
        for number, slot in enumerate(slots, 1):
            yield ChartColumn(side, slot_title(side, number), slot.morphemes)


def slot_title(side: Side, number: int) -> str:
    return {
        Side.PREFIX: _("Prefix %(number)s"),
        Side.STEM: _("Stem change %(number)s"),
        Side.SUFFIX: _("Suffix %(number)s"),
    }[side] % {"number": number}
