"""The forms that differ between two grammars."""

from collections.abc import Iterator
from dataclasses import dataclass

from learner.description import Cell
from learner.grammar import Entry, Grammar, Paradigm

Placed = tuple[Paradigm, Entry]


@dataclass(frozen=True, slots=True)
class Change:
    lexeme: str
    lemma: str
    cell: Cell
    before: tuple[str, ...]
    after: tuple[str, ...]


def changed_forms(old: Grammar, new: Grammar) -> Iterator[Change]:
    """Every cell that changed, of the lexemes that both grammars have."""
    for before, after in _suspects(old, new):
        yield from _differences(before, after)


def changed_lexemes(old: Grammar, new: Grammar) -> list[str]:
    return [
        after[1].id for before, after in _suspects(old, new) if any(_differences(before, after))
    ]


def _suspects(old: Grammar, new: Grammar) -> Iterator[tuple[Placed, Placed]]:
    """The lexemes whose entry, affixes or rules are not what they were."""
    for paradigm in new.paradigms:
        alike = {
            earlier.id
            for earlier in old.paradigms
            if earlier.rules == paradigm.rules and earlier.affixes == paradigm.affixes
        }
        for entry in paradigm.entries:
            before = old.by_id.get(entry.id)
            if before and (before[0].id not in alike or before[1] != entry):
                yield before, (paradigm, entry)


def _differences(before: Placed, after: Placed) -> Iterator[Change]:
    (old, old_entry), (new, entry) = before, after
    for cell in dict.fromkeys((*new.cells(entry), *old.cells(old_entry))):
        was, now = old.forms(old_entry, cell), new.forms(entry, cell)
        if was != now:
            yield Change(entry.id, entry.lemma, cell, was, now)
