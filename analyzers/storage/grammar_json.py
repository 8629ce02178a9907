"""Stores a grammar as JSON lines: first the grammar without its paradigms, then each paradigm.

A grammar of three paradigms has four lines. A correction that changes only the paradigm of `most`
changes only that line, so a line's hash tells whether its paradigm must be compiled again. The line
of a paradigm with a chart of slots leaves out the affixes that the chart gives.
"""

import hashlib
from collections.abc import Container, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from analyzers.storage import plain
from learner.model.description import Cell
from learner.model.grammar import Grammar, Paradigm, chain

_Cells = Mapping[str, tuple[Cell, ...]]


@dataclass(frozen=True)
class _Stored(Paradigm):
    chained: str = ""
    """A digest of the cells that it has affixes for, if `affixes` holds only the exceptions."""
    gaps: frozenset[Cell] = frozenset()
    """The cells of its part of speech that it then has none for."""


def lines(grammar: Grammar) -> list[bytes]:
    cells = _cells(grammar)
    parts = replace(grammar, paradigms=()), *(_stored(one, cells) for one in grammar.paradigms)
    return [plain.dumps(part) for part in parts]


def dumps(grammar: Grammar) -> bytes:
    return b"\n".join(lines(grammar))


def loads(data: bytes, only: Container[int] | None = None) -> Grammar:
    """The grammar, with all its paradigms or `only` those at some places, counted from 0.

    Raises `ValueError` if the data is no grammar.
    """
    head, *rest = data.split(b"\n")
    rest = [text for at, text in enumerate(rest) if only is None or at in only]
    grammar = plain.loads(Grammar, head)
    cells = _cells(grammar)
    paradigms = tuple(_restored(plain.loads(_Stored, text), cells) for text in rest)
    return replace(grammar, paradigms=paradigms)


def _stored(paradigm: Paradigm, cells: _Cells) -> Paradigm:
    if not paradigm.slots:
        return paradigm
    every, own = cells.get(paradigm.pos, ()), [cell.tags for cell in paradigm.affixes]
    if own != [cell.tags for cell in every if cell in paradigm.affixes]:
        return paradigm
    return _Stored(
        **_values(replace(paradigm, affixes=paradigm.exceptions)),
        chained=hashlib.sha256(repr(own).encode()).hexdigest()[:16],
        gaps=frozenset(every).difference(paradigm.affixes),
    )


def _restored(stored: _Stored, cells: _Cells) -> Paradigm:
    affixes = stored.affixes
    if stored.chained:
        affixes = {
            cell: affixes.get(cell) or chain(stored.slots, cell)
            for cell in cells.get(stored.pos, ())
            if cell not in stored.gaps
        }
    return Paradigm(**_values(replace(stored, affixes=affixes)))


def _values(paradigm: Paradigm) -> dict[str, Any]:
    return {field.name: getattr(paradigm, field.name) for field in fields(Paradigm)}


def _cells(grammar: Grammar) -> _Cells:
    return {pos.tag: pos.cells for pos in grammar.parts_of_speech}
