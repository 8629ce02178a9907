"""Picks out the forms that a rule may fit. Most meet none, and need not go through the rules."""

from collections.abc import Iterator, Sequence

from learner.induction.string_array import StringArray
from learner.model.description import Cell
from learner.model.grammar import Entry, Paradigm
from learner.model.orthography import Orthography
from learner.model.rules import PREFIX_END, SUFFIX_START, Rule
from learner.symbols.script import Script

# Enough to make up for the cost of laying them out, in a few megabytes.
_FORMS_AT_ONCE = 20_000


def screen(
    paradigm: Paradigm, entries: Sequence[Entry], rules: Sequence[Rule]
) -> Iterator[list[Cell]]:
    """For each entry, the cells with affixes, less those that none of the rules can change."""
    script, cells = Script(Orthography()), list(paradigm.affixes)
    encode = script.coding.encode
    sides = [
        (
            encode((*affix.prefix, PREFIX_END)),
            encode((SUFFIX_START, *affix.suffix)),
            affix.processes,
        )
        for affix in paradigm.affixes.values()
    ]

    def strings(entry: Entry) -> Iterator[str]:
        stem = encode(entry.stem)
        for cell, (start, end, processes) in zip(cells, sides, strict=True):
            is_plain = not processes and cell not in entry.other_stems
            yield start + stem + end if is_plain else encode(paradigm.segmented(entry, cell))

    step = _FORMS_AT_ONCE // (len(cells) + 1) + 1
    for first in range(0, len(entries), step):
        some = entries[first : first + step]
        found: list[list[Cell]] = [[] for _ in some]
        if cells and rules:
            layout = StringArray([string for entry in some for string in strings(entry)], script)
            for row in sorted({row for rule in rules for row in layout.suspects(rule)}):
                found[row // len(cells)].append(cells[row % len(cells)])
        yield from found
