"""Finds cells of known lexemes whose true form a rejected word could be.

The word is cut into a known affix and a stem: `moście` into `mośc` and `-ie`. The lexeme `most` has
a similar stem and its locative takes `-ie`, so that cell is a candidate. Each candidate comes with
the predictors that `ranking` scores it by. It scores well if the stem needs only small, common
changes next to the affix, and if the cell's present form is a prediction and not an answer.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import OSA

from analyzers.diagnosis.stems import StemEdit, Stems, cost
from analyzers.guesser.statistics import LexiconStatistics, SurfaceAffix, category_of, edit_pattern
from learner.model.description import Cell
from learner.model.grammar import Entry, Grammar, Paradigm

# These bound the work for one word: the affixes tried, the cuts weighed, and the cells for each.
_AFFIXES, _CUTS, _CELLS = 12, 24, 4
# A cut that costs this much more than the cheapest cannot win.
_HOPELESS = 2.6
# Edits with more of the stem than this between them and the affix are deep.
_SHALLOW = 2
# The logarithm of a probability is never taken as less than this.
_FLOOR = -10.0
_CELLS_SOUGHT = 100

Predictors = dict[str, float]


class CellCorrection(NamedTuple):
    """The hypothesis that a rejected word is the true form of this lexeme in this cell."""

    predictors: Predictors
    lexeme: str
    cell: Cell
    form: str
    """What the analyzer has in the cell."""


class _Cut(NamedTuple):
    cost: float
    lexeme: str
    affix: SurfaceAffix
    edits: list[StemEdit]


class Corrections:
    def __init__(self, grammar: Grammar, statistics: LexiconStatistics) -> None:
        self._grammar, self._statistics = grammar, statistics
        self._stems = stems = Stems(grammar, statistics.from_start)
        self._usual_edits = {
            (edit.old, edit.new)
            for old, new in statistics.stem_changes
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
        for affix in islice(self._statistics.affixes_of(word), _AFFIXES):
            stem = affix.inside(word)
            for lexeme in dict.fromkeys([*suspects, *self._stems.like(stem)]):
                if (edits := self._stems.edits(self._stems.of[lexeme], stem)) is not None:
                    yield _Cut(cost(edits), lexeme, affix, edits)

    def _in_cells(
        self, word: str, cut: _Cut, near: Mapping[Cell, None], text: Mapping[str, int]
    ) -> Iterator[CellCorrection]:
        statistics, affix = self._statistics, cut.affix
        paradigm, entry = self._grammar.by_id[cut.lexeme]
        category, pattern = category_of(paradigm, entry), edit_pattern(entry.lemma, word)
        shared = self._stem_predictors(cut) | {
            "correction": 1.0,
            "affix length": len(affix.head + affix.tail),
            "usual pattern": _log(
                statistics.patterns.probability(statistics.contexts(entry.lemma), pattern)
            ),
            "unknown pattern": pattern not in statistics.uses,
            "seen in the text": bool(text) and _seen(paradigm, entry, text),
        }
        usual = [cell for cell, _ in statistics.cells.likeliest([affix, (affix, category)], _CELLS)]
        for cell in dict.fromkeys([*usual, *islice(near, _CELLS)]):
            if not (forms := paradigm.forms(entry, cell)):
                continue
            form = min(forms, key=lambda form: OSA.distance(form, word))
            alike = statistics.within(entry.lemma, category, cell)
            affix_probability = statistics.affixes.probability(
                statistics.scopes(category, cell, affix.inside(word)), affix
            )
            predicted = cell not in entry.answered
            predictors = shared | {
                "answered": not predicted,
                "affix": _log(affix_probability),
                "unknown affix": not affix_probability,
                "same affix": form.startswith(affix.head) and form.endswith(affix.tail),
                "change at the boundary": _at_boundary(cut, form),
                "usual for the cell": _log(statistics.patterns.probability(alike, pattern)),
                "edits": min(OSA.distance(form, word), 4),
                "prediction is usual": _log(
                    statistics.patterns.probability(alike, edit_pattern(entry.lemma, form))
                ),
                "prediction is listed": predicted and cell in entry.listed,
                "prediction is the lemma": form == entry.lemma,
                "prediction looks odd": max(-8, min(statistics.relative_surprisal(form, word), 8)),
            }
            yield CellCorrection(predictors, entry.id, cell, form)

    def _stem_predictors(self, cut: _Cut) -> Predictors:
        statistics, predictors = self._statistics, Counter[str]()
        for edit in cut.edits:
            depth = min([edit.after] * statistics.suffixing + [edit.before] * statistics.prefixing)
            predictors[f"{edit.kind} {'inside' if depth else 'at the edge'}"] += 1
            predictors["deep edits"] += depth > _SHALLOW
            predictors["unknown edits"] += (edit.old, edit.new) not in self._usual_edits
            predictors["edit at the uninflected end"] += bool(depth) and not (
                edit.before and edit.after
            )
        length = min(len(self._stems.of[cut.lexeme]), 10)
        seasoned = predictors["unknown edits"] * statistics.experience
        return {
            **predictors,
            "unknown edits, with experience": seasoned,
            "stem kept": not cut.edits,
            "stem length": length,
        }


def _at_boundary(cut: _Cut, form: str) -> bool:
    """The word has the form's own affix, and only the end of the stem that meets it differs."""
    head, tail = cut.affix
    if not (cut.edits and form.startswith(head) and form.endswith(tail)):
        return False
    before_tail = tail and cut.edits[-1].after == 0 and cut.edits[0].after <= 1
    after_head = head and cut.edits[0].before == 0 and cut.edits[-1].before <= 1
    return bool(before_tail or after_head)


def _seen(paradigm: Paradigm, entry: Entry, text: Mapping[str, int]) -> bool:
    cells = islice(paradigm.cells(entry), _CELLS_SOUGHT)
    return any(form in text for cell in cells for form in paradigm.forms(entry, cell))


def _log(probability: float) -> float:
    return max(math.log(probability), _FLOOR) if probability else _FLOOR
