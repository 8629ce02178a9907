"""The forms that differ between two grammars."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from learner.induction.screening import screen
from learner.model.description import Cell
from learner.model.grammar import Entry, Grammar, Paradigm

Placed = tuple[Paradigm, Entry]


@dataclass(frozen=True, slots=True)
class CellChange:
    lexeme: str
    lemma: str
    cell: Cell
    before: tuple[str, ...]
    after: tuple[str, ...]


def changed_forms(old: Grammar, new: Grammar) -> Iterator[CellChange]:
    """Every cell that changed, of the lexemes that both grammars have."""
    for suspect in _suspects(old, new):
        yield from _differences(*suspect)


def changed_lexemes(old: Grammar, new: Grammar) -> list[str]:
    suspects = _suspects(old, new)
    return [now[1].id for was, now, cells in suspects if any(_differences(was, now, cells))]


def _suspects(old: Grammar, new: Grammar) -> Iterator[tuple[Placed, Placed, Iterable[Cell]]]:
    """The cells whose forms may differ. With the same entry and affixes, a rule must fit them."""
    for paradigm in new.paradigms:
        alike = (one for one in old.paradigms if one.id == paradigm.id)
        earlier = next((one for one in alike if one.affixes == paradigm.affixes), None)
        former = earlier.rules if earlier else paradigm.rules
        rules = {*former, *paradigm.rules} if former != paradigm.rules else ()
        fitted = screen(paradigm, paradigm.entries, list(rules))
        for entry, cells in zip(paradigm.entries, fitted, strict=True):
            if before := old.by_id.get(entry.id):
                if before[0] is not earlier or before[1] != entry:
                    every = (*paradigm.cells(entry), *before[0].cells(before[1]))
                    yield before, (paradigm, entry), dict.fromkeys(every)
                elif cells:
                    yield before, (paradigm, entry), cells


def _differences(before: Placed, after: Placed, cells: Iterable[Cell]) -> Iterator[CellChange]:
    (old, old_entry), (new, entry) = before, after
    for cell in cells:
        was, now = old.forms(old_entry, cell), new.forms(entry, cell)
        if was != now:
            yield CellChange(entry.id, entry.lemma, cell, was, now)
