"""The cells of known lexemes that a rejected word could be the true form of, with their cues.

The word is cut into a known frame and a stem. It fits a lexeme whose stem needs only small, usual
changes near its edge, in a cell that takes the frame and whose present form is open to doubt.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import OSA

from analyzers.diagnosis.stems import StemEdit, Stems, cost
from analyzers.guesser.tendencies import SurfaceAffix, Tendencies, shift_of, sort_of
from learner.model.description import Cell
from learner.model.grammar import Entry, Grammar, Paradigm

# These bound the work for one word: the frames tried, the cuts weighed, and the cells for each.
_FRAMES, _CUTS, _CELLS = 12, 24, 4
# A cut that costs this much more than the cheapest cannot win.
_HOPELESS = 2.6
# Edits with more of the stem than this between them and the affix are deep.
_SHALLOW = 2
# The logarithm of a chance is never taken as less than this.
_FLOOR = -10.0
_CELLS_SOUGHT = 100

Cues = dict[str, float]


class CellCorrection(NamedTuple):
    cues: Cues
    lexeme: str
    cell: Cell
    form: str
    """What the analyzer has in the cell."""


class _Cut(NamedTuple):
    cost: float
    lexeme: str
    frame: SurfaceAffix
    edits: list[StemEdit]


class Corrections:
    def __init__(self, grammar: Grammar, tendencies: Tendencies) -> None:
        self._grammar, self._tendencies = grammar, tendencies
        self._stems = stems = Stems(grammar, tendencies.from_start)
        self._usual_edits = {
            (edit.old, edit.new)
            for old, new in tendencies.stem_changes
            for edit in stems.edits(old, new) or ()
        }

    def find(
        self, word: str, suspects: Mapping[str, Mapping[Cell, None]], text: Mapping[str, int]
    ) -> Iterator[CellCorrection]:
        """`suspects` are lexemes found in other ways, with the cells that hold a near form."""
        cuts = sorted(self._cuts(word, suspects))[:_CUTS]
        for cut in cuts:
            if cut.cost <= cuts[0].cost + _HOPELESS:
                yield from self._in_cells(word, cut, suspects.get(cut.lexeme, {}), text)

    def _cuts(self, word: str, suspects: Mapping[str, object]) -> Iterator[_Cut]:
        for frame in islice(self._tendencies.frames_of(word), _FRAMES):
            stem = frame.inside(word)
            for lexeme in dict.fromkeys([*suspects, *self._stems.like(stem)]):
                if (edits := self._stems.edits(self._stems.of[lexeme], stem)) is not None:
                    yield _Cut(cost(edits), lexeme, frame, edits)

    def _in_cells(
        self, word: str, cut: _Cut, near: Mapping[Cell, None], text: Mapping[str, int]
    ) -> Iterator[CellCorrection]:
        tendencies, frame = self._tendencies, cut.frame
        paradigm, entry = self._grammar.by_id[cut.lexeme]
        sort, shift = sort_of(paradigm, entry), shift_of(entry.lemma, word)
        shared = self._stem_cues(cut) | {
            "correction": 1.0,
            "frame length": len(frame.head + frame.tail),
            "usual shift": _log(tendencies.shifts.chance(tendencies.contexts(entry.lemma), shift)),
            "unknown shift": shift not in tendencies.uses,
            "seen in the text": bool(text) and _seen(paradigm, entry, text),
        }
        usual = [cell for cell, _ in tendencies.cells.likeliest([frame, (frame, sort)], _CELLS)]
        for cell in dict.fromkeys([*usual, *islice(near, _CELLS)]):
            if not (forms := paradigm.forms(entry, cell)):
                continue
            form = min(forms, key=lambda form: OSA.distance(form, word))
            alike = tendencies.within(entry.lemma, sort, cell)
            framed = tendencies.frames.chance(
                tendencies.scopes(sort, cell, frame.inside(word)), frame
            )
            predicted = cell not in entry.answered
            cues = shared | {
                "answered": not predicted,
                "frame": _log(framed),
                "unknown frame": not framed,
                "same frame": form.startswith(frame.head) and form.endswith(frame.tail),
                "change at the boundary": _at_boundary(cut, form),
                "usual for the cell": _log(tendencies.shifts.chance(alike, shift)),
                "edits": min(OSA.distance(form, word), 4),
                "prediction is usual": _log(
                    tendencies.shifts.chance(alike, shift_of(entry.lemma, form))
                ),
                "prediction is listed": predicted and cell in entry.listed,
                "prediction is the lemma": form == entry.lemma,
                "prediction looks odd": max(-8, min(tendencies.odder(form, word), 8)),
            }
            yield CellCorrection(cues, entry.id, cell, form)

    def _stem_cues(self, cut: _Cut) -> Cues:
        tendencies, cues = self._tendencies, Counter[str]()
        for edit in cut.edits:
            depth = min([edit.after] * tendencies.suffixing + [edit.before] * tendencies.prefixing)
            cues[f"{edit.kind} {'inside' if depth else 'at the edge'}"] += 1
            cues["deep edits"] += depth > _SHALLOW
            cues["unknown edits"] += (edit.old, edit.new) not in self._usual_edits
            cues["edit at a still end"] += bool(depth) and not (edit.before and edit.after)
        length = min(len(self._stems.of[cut.lexeme]), 10)
        seasoned = cues["unknown edits"] * tendencies.experience
        return {
            **cues,
            "unknown edits, with experience": seasoned,
            "stem kept": not cut.edits,
            "stem length": length,
        }


def _at_boundary(cut: _Cut, form: str) -> bool:
    """The word has the form's own affix, and only the end of the stem that meets it differs."""
    head, tail = cut.frame
    if not (cut.edits and form.startswith(head) and form.endswith(tail)):
        return False
    before_tail = tail and cut.edits[-1].after == 0 and cut.edits[0].after <= 1
    after_head = head and cut.edits[0].before == 0 and cut.edits[-1].before <= 1
    return bool(before_tail or after_head)


def _seen(paradigm: Paradigm, entry: Entry, text: Mapping[str, int]) -> bool:
    cells = islice(paradigm.cells(entry), _CELLS_SOUGHT)
    return any(form in text for cell in cells for form in paradigm.forms(entry, cell))


def _log(chance: float) -> float:
    return max(math.log(chance), _FLOOR) if chance else _FLOOR
