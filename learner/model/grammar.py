"""The learner's output: for each paradigm, its affixes, its ordered rules and its lexicon (§4.1).

The entry `most` has the stem `m o s t`. Its paradigm gives the locative the suffix `i e`, so the
*segmented string* is `< m o s t + i e`, where `<` ends the prefix and `+` starts the suffix. The
paradigm's rules turn that into `moście`. A form that the rules do not give is *listed* in the
entry, and takes the place of theirs.

`Paradigm.forms` is the definition that the compiled analyzer and every export must agree with.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from learner.model.description import Cell, Message, PartOfSpeech
from learner.model.orthography import Orthography, Word
from learner.model.processes import Process, processed
from learner.model.rules import PREFIX_END, SUFFIX_START, Cascade, Rule, Step
from learner.model.slots import Side, Slot


@dataclass(frozen=True, slots=True)
class Affix:
    """What a cell puts before and after the stem, and what it does to the stem first."""

    prefix: Word = ()
    suffix: Word = ()
    processes: tuple[Process, ...] = ()

    def attach(self, stem: Word) -> Word:
        """The segmented string: the processed stem between the boundaries and affixes."""
        stem = processed(stem, self.processes)
        return (*self.prefix, PREFIX_END, *stem, SUFFIX_START, *self.suffix)


def chain(slots: Iterable[Slot], cell: Cell) -> Affix:
    """The affix that a chart gives a cell: one morpheme from each slot that has one for it."""
    found = [(slot.side, morpheme) for slot in slots if (morpheme := slot.filler(cell))]
    prefix, suffix = (
        tuple(symbol for side, morpheme in found if side is wanted for symbol in morpheme.form)
        for wanted in (Side.PREFIX, Side.SUFFIX)
    )
    return Affix(prefix, suffix, tuple(one.process for _, one in found if one.process))


class Why(StrEnum):
    """Why a cell is kept in the lexicon and not left to the rules."""

    IRREGULAR = "irregular"
    VARIANTS = "variants"
    ABSENT = "absent"
    UNSURE = "unsure"
    PREDICTED = "predicted"


@dataclass(frozen=True, slots=True)
class Listed:
    """All the forms of one cell, best first, in place of the rules'. Empty if it has none."""

    forms: tuple[str, ...]
    why: Why


@dataclass(frozen=True, slots=True)
class Entry:
    """One lexeme in a paradigm's lexicon."""

    id: str
    lemma: str
    stem: Word
    """The citation form without the citation form's own affixes."""
    features: tuple[str, ...] = ()
    gloss: str = ""
    other_stems: Mapping[Cell, Word] = field(default_factory=dict)
    """Cells built on a stem that the citation form does not show, as Latin `rēg` beside `rēx`."""
    listed: Mapping[Cell, Listed] = field(default_factory=dict)
    answered: frozenset[Cell] = frozenset()
    """The cells that a person answered. The others are predictions."""
    placed_by_boas: bool = False
    """It has answers and is in a person's paradigm, but that person did not put it there."""


@dataclass(frozen=True)
class Paradigm:
    """Lexemes that take the same affixes and obey the same rules."""

    id: str
    name: str
    pos: str
    primary: str
    """The id of the primary example."""
    affixes: Mapping[Cell, Affix]
    """Each cell's affix in full, whether or not it is a chain of `slots`."""
    rules: tuple[Rule, ...]
    entries: tuple[Entry, ...]
    citation_affixes: tuple[Affix, ...] = ()
    """What comes off a citation form to leave its stem: the first of these that fits."""
    declared: bool = False
    """A person named it; otherwise Boas proposed it."""
    fixed_rules: tuple[Rule, ...] = ()
    """Those of `rules` that a person approved or wrote."""
    rejected_rules: tuple[Rule, ...] = ()
    fixed_cells: frozenset[Cell] = frozenset()
    """The cells whose affixes a person chose."""
    fingerprint: str = ""
    """A digest of all that its rules were learned from, so that the next build can reuse them."""
    slots: tuple[Slot, ...] = ()
    """The chart that its affixes are chains of; none where whole affixes are shorter to state."""
    fixed_slots: bool = False
    """A person drew the chart, or ruled that there is none."""
    attested: frozenset[Cell] = frozenset()
    """Under a chart, the cells that some example has a form in. The others rest on it alone."""

    @cached_property
    def exceptions(self) -> Mapping[Cell, Affix]:
        """The affixes that are stated whole: without a chart, all of them."""
        if not self.slots:
            return self.affixes
        return {c: affix for c, affix in self.affixes.items() if affix != chain(self.slots, c)}

    def stated_affixes(self) -> list[Affix]:
        """Its affix entries: one for each morpheme of the chart, and one for each exception."""
        morphemes = [
            chain([Slot(slot.side, (morpheme,))], Cell(morpheme.tags))
            for slot in self.slots
            for morpheme in slot.morphemes
        ]
        return [*morphemes, *self.exceptions.values()]

    @cached_property
    def cascade(self) -> Cascade:
        return Cascade(self.rules)

    def cells(self, entry: Entry) -> tuple[Cell, ...]:
        """Every cell that the grammar says something about for the entry."""
        return (*self.affixes, *(cell for cell in entry.listed if cell not in self.affixes))

    def segmented(self, entry: Entry, cell: Cell) -> Word:
        """The string that the rules start from. The cell must have an affix."""
        return self.affixes[cell].attach(entry.other_stems.get(cell, entry.stem))

    def derivation(self, entry: Entry, cell: Cell) -> tuple[Step, ...]:
        """The rules that fire on the segmented string, whether or not the cell is listed."""
        return self.cascade.derive(self.segmented(entry, cell), cell.union(entry.features))

    def forms(self, entry: Entry, cell: Cell) -> tuple[str, ...]:
        """The entry's forms in a cell, best first. A form is never empty."""
        if cell in entry.listed:
            return entry.listed[cell].forms
        if cell not in self.affixes:
            return ()
        form = self.cascade.surface(self.segmented(entry, cell), cell.union(entry.features))
        return (form,) if form else ()


@dataclass(frozen=True)
class Grammar:
    """Every lexeme of the description is an entry of exactly one paradigm."""

    orthography: Orthography
    """The declared orthography, completed from the data."""
    parts_of_speech: tuple[PartOfSpeech, ...]
    paradigms: tuple[Paradigm, ...]
    messages: tuple[Message, ...] = ()
    name: str = ""

    def entries(self) -> Iterator[tuple[Paradigm, Entry]]:
        return ((paradigm, entry) for paradigm in self.paradigms for entry in paradigm.entries)

    @cached_property
    def by_id(self) -> Mapping[str, tuple[Paradigm, Entry]]:
        """Each lexeme's paradigm and entry."""
        return {entry.id: (paradigm, entry) for paradigm, entry in self.entries()}
