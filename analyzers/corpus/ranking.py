"""Weighs the explanations of a rejected word against each other.

`moście` may be the true locative of `most`, a slip for the analyzer's `mostie`, or a form of a new
word. Each explanation has cues, and `weights` says how much each cue counts. An edit at the end of
the stem in a predicted cell comes out far above one in the middle of an answered form.
"""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice

from rapidfuzz.distance import OSA, Levenshtein

from analyzers.analyzer import Analyzer, NearMiss
from analyzers.corpus.edits import looks_the_same
from analyzers.corpus.guessing import Guess, Guesser
from analyzers.corpus.habits import Shift, shift_of, sort_of
from analyzers.corpus.tokens import APOSTROPHES
from analyzers.corpus.weights import WEIGHTS
from learner.description import Cell
from learner.grammar import Entry, Paradigm

DISTANCE = 2

# A short word is near hundreds of forms. The nearest, and those that begin most alike, are weighed.
_NEAR_FORMS = 40
# Cells tried for a lexeme, besides those of its near forms: those that the ending suggests.
_CELLS = 4
# The logarithm of a chance is never taken as less than this.
_FLOOR = -10.0
_DEPTHS = 5

Cues = dict[str, float]


class Reason(Enum):
    CORRECTION = auto()
    TYPO = auto()
    NEW_WORD = auto()


@dataclass(frozen=True)
class Explanation:
    reason: Reason
    cues: Cues
    lexeme: str = ""
    cell: Cell | None = None
    form: str = ""
    """What the analyzer has in that cell."""
    guess: Guess | None = None

    def score(self, weights: Mapping[str, float] = WEIGHTS) -> float:
        return sum([weights[cue] * value for cue, value in self.cues.items()])


class Ranker:
    """Costly to make and quick to ask: keep one for each analyzer."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer, self.grammar = analyzer, analyzer.grammar
        self.guesser = Guesser(self.grammar)
        self._habits = self.guesser.habits
        self._by_lemma: dict[str, list[str]] = defaultdict(list)
        for _, entry in self.grammar.entries():
            self._by_lemma[entry.lemma].append(entry.id)
        self._apostrophes = sorted(APOSTROPHES.intersection(analyzer.contents.index.letters))
        self._alternations = {edit for shift in self._habits.uses for edit in _stem_edits(shift)}

    def near(self, word: str, distance: int = DISTANCE) -> list[NearMiss]:
        """Also the forms that differ from the word in nothing but apostrophes, however many."""
        misses = self.analyzer.near(word, distance)
        for apostrophe in self._apostrophes if APOSTROPHES.intersection(word) else ():
            form = "".join(apostrophe if letter in APOSTROPHES else letter for letter in word)
            if (edits := OSA.distance(form, word)) > distance:
                found = self.analyzer.analyze(form)
                misses[:0] = [NearMiss(form, edits, found)] if found else []
        return misses

    def explain(
        self, word: str, near: list[NearMiss], text: Mapping[str, int]
    ) -> list[Explanation]:
        """Every explanation worth weighing. `text` has the tokens of each word of the text."""
        sources = self.guesser.sources(word)
        cells: dict[str, dict[Cell, None]] = defaultdict(dict)
        explanations = []
        for miss in near[:_NEAR_FORMS]:
            for analysis in miss.analyses:
                cells[analysis.lexeme][analysis.cell] = None
            for analysis in {a.lexeme: a for a in reversed(miss.analyses)}.values():
                cues = self._typo_cues(word, miss, analysis.lexeme, text)
                explanations.append(
                    Explanation(Reason.TYPO, cues, analysis.lexeme, analysis.cell, miss.form)
                )
        for lemma in [lemma for lemma in sources if lemma in self._by_lemma]:
            del sources[lemma]
            for lexeme in self._by_lemma[lemma]:
                cells.setdefault(lexeme, {})
        for lexeme, suspects in cells.items():
            explanations += self._corrections(word, *self.grammar.by_id[lexeme], suspects, text)
        size = math.log(len(self.grammar.by_id) or 1)
        for guess in self.guesser.rank(word, sources, text):
            cues = {"new word": 1.0, "guess": guess.score, "lexicon": size, "length": len(word)}
            explanations.append(Explanation(Reason.NEW_WORD, cues, guess=guess))
        return explanations

    def _typo_cues(self, word: str, miss: NearMiss, lexeme: str, text: Mapping[str, int]) -> Cues:
        if looks_the_same(miss.form, word, self.grammar.orthography):
            return {"look-alike": 1.0}
        paradigm, _ = self.grammar.by_id[lexeme]
        return {
            "typo": 1.0,
            "typo edits": miss.distance,
            "typo of accents": _bare(miss.form) == _bare(word),
            "typo among cells": math.log(len(paradigm.affixes) or 1),
            "typo repeated": math.log(text.get(word, 1)),
            "typo beside its form": miss.form in text,
        }

    def _corrections(
        self,
        word: str,
        paradigm: Paradigm,
        entry: Entry,
        suspects: Mapping[Cell, None],
        text: Mapping[str, int],
    ) -> Iterator[Explanation]:
        habits, sort, shift = self._habits, sort_of(paradigm, entry), shift_of(entry.lemma, word)
        endings = habits.within(word, sort)
        usual = [cell for cell, _ in habits.cells.likeliest(endings, _CELLS)]
        shared = self._lexeme_cues(word, entry, shift)
        if shared["deep in the lemma"] and shared["unknown shift"] and len(suspects) > 1:
            usual = []
        shared["seen in the text"] = bool(text) and any(
            form in text
            for cell in islice(paradigm.cells(entry), 100)
            for form in paradigm.forms(entry, cell)
        )
        for cell in dict.fromkeys([*suspects, *usual]):
            if not (forms := paradigm.forms(entry, cell)):
                continue
            form = min(forms, key=lambda form: OSA.distance(form, word))
            contexts = habits.within(entry.lemma, sort, cell)
            cues = {
                **shared,
                "answered": cell in entry.answered,
                "usual for the cell": _log(habits.shifts.chance(contexts, shift)),
                "ending of the cell": _log(habits.cells.chance(endings, cell)),
                "prediction is usual": _log(
                    habits.shifts.chance(contexts, shift_of(entry.lemma, form))
                ),
                "prediction is listed": cell in entry.listed and cell not in entry.answered,
                "prediction is the lemma": form == entry.lemma,
                "edits": min(OSA.distance(form, word), 4),
                f"depth {self._depth(entry.lemma, form, word)}": 1.0,
            }
            yield Explanation(Reason.CORRECTION, cues, entry.id, cell, form)

    def _lexeme_cues(self, word: str, entry: Entry, shift: Shift) -> Cues:
        habits = self._habits
        edits = list(_stem_edits(shift))
        lost = len(shift.lemma_head) + len(shift.lemma_tail)
        return {
            "correction": 1.0,
            "usual shift": _log(habits.shifts.chance(habits.contexts(entry.lemma), shift)),
            "unknown shift": shift not in habits.uses,
            "lemma lost": min(lost, 6),
            "deep in the lemma": lost > 3,
            "unknown alternations": min(sum(e not in self._alternations for e in edits), 3),
            "same but for accents": sum(_bare(old) == _bare(new) for old, new in edits),
            "changed at a still end": (shift.lemma_head != shift.form_head and not habits.prefixing)
            + (shift.lemma_tail != shift.form_tail and not habits.suffixing),
        }

    def _depth(self, lemma: str, form: str, word: str) -> int:
        """How many letters into the stem, from an end that inflects, the deepest edit lies."""
        shift = shift_of(lemma, form)
        start, end = len(shift.form_head), len(form) - len(shift.form_tail)
        deepest = 0
        for edit in Levenshtein.editops(form, word):
            depths = [end - edit.src_pos] * self._habits.suffixing
            depths += [edit.src_pos + (edit.tag != "insert") - start] * self._habits.prefixing
            deepest = max(deepest, min(depths))
        return min(deepest, _DEPTHS - 1)


def _stem_edits(shift: Shift) -> Iterator[tuple[str, str]]:
    """The lemma's letters that are replaced or lost, each with what stands in its place."""
    for old, new in ((shift.lemma_tail, shift.form_tail), (shift.lemma_head, shift.form_head)):
        if old:
            kept = new[: len(old)]
            for edit in Levenshtein.editops(old, kept):
                if edit.tag == "replace":
                    yield old[edit.src_pos], kept[edit.dest_pos]
                elif edit.tag == "delete":
                    yield old[edit.src_pos], ""
                else:
                    yield "", kept[edit.dest_pos]


def _bare(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def _log(chance: float) -> float:
    return max(math.log(chance), _FLOOR) if chance else _FLOOR
