"""Lists the explanations of a rejected word, and scores them with a log-linear model.

`moście` may be the true locative of `most`, a typo for the analyzer's `mostie`, or a form of a new
word. Each explanation has *predictors*: named numbers, such as how many edits it needs. (They are
the model's features, but here "features" are grammatical ones.) Its score is their sum, weighted by
`weights`. So a change at the end of the stem in a predicted cell scores far above one in the middle
of a form that a speaker gave.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto

from rapidfuzz.distance import OSA

from analyzers.diagnosis.corrections import Corrections, Predictors
from analyzers.diagnosis.edits import looks_the_same
from analyzers.diagnosis.marks import could_be_optional
from analyzers.diagnosis.stems import bare
from analyzers.diagnosis.weights import WEIGHTS
from analyzers.guesser.guessing import Guess, Guesser
from analyzers.lookup.analyzer import Analyzer, NearMiss
from analyzers.lookup.forms import Forms
from analyzers.lookup.variation import APOSTROPHES
from learner.model.description import Cell

DISTANCE = 2

# A short word is near hundreds of forms. The nearest, and those that begin most alike, are weighed.
_NEAR_FORMS = 40


class Reason(Enum):
    CORRECTION = auto()
    TYPO = auto()
    NEW_WORD = auto()


@dataclass(frozen=True)
class Explanation:
    reason: Reason
    predictors: Predictors
    lexeme: str = ""
    cell: Cell | None = None
    form: str = ""
    """What the analyzer has in that cell."""
    guess: Guess | None = None
    recased: str = ""
    """The word with the capital that the lexeme has, or without the one that it lacks."""

    def score(self) -> float:
        return sum([WEIGHTS[predictor] * value for predictor, value in self.predictors.items()])


class Ranker:
    """Costly to make and quick to ask: keep one for each analyzer."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer, self.grammar = analyzer, analyzer.grammar
        self.guesser = Guesser(self.grammar)
        optional = analyzer.orthography.optional
        self.unmarked = Forms(
            analyzer.contents, analyzer.lemmas_of, lambda c: c in optional or could_be_optional(c)
        )
        """Finds forms as if every mark were optional."""
        self._corrections = Corrections(self.grammar, self.guesser.statistics)
        self._by_lemma: dict[str, list[str]] = defaultdict(list)
        for _, entry in self.grammar.entries():
            self._by_lemma[entry.lemma].append(entry.id)
        self._capitals = {lemma[0] for lemma in self._by_lemma if lemma[:1].isupper()}
        self._apostrophes = sorted(APOSTROPHES.intersection(analyzer.contents.index.letters))

    def near(self, word: str) -> list[NearMiss]:
        """Also the forms that differ from the word in nothing but apostrophes, however many."""
        misses = self.analyzer.near(word, DISTANCE)
        for apostrophe in self._apostrophes if APOSTROPHES.intersection(word) else ():
            form = "".join(apostrophe if letter in APOSTROPHES else letter for letter in word)
            if (edits := OSA.distance(form, word)) > DISTANCE:
                found = self.analyzer.analyze(form)
                misses[:0] = [NearMiss(form, edits, found)] if found else []
        return misses

    def lexemes(self, lemma: str) -> list[str]:
        """The ids of the lexemes that have the lemma."""
        return self._by_lemma.get(lemma, [])

    def explain(
        self, word: str, near: list[NearMiss], text: Mapping[str, int]
    ) -> list[Explanation]:
        """Every explanation worth weighing. `text` has the tokens of each word of the text."""
        if not word:
            return []
        explanations = self._explain(word, near, text)
        other = self._recased(word)
        if other and not self.analyzer.analyze(other):
            explanations += [
                replace(found, recased=other)
                for found in self._explain(other, self.near(other), text)
                if found.lexeme and found.form[0].isupper() == other[0].isupper()
            ]
        return explanations

    def _recased(self, word: str) -> str:
        """A capital in a text may only mark a title, and a sentence's first word loses its own."""
        if word[:1].isupper():
            return self.grammar.orthography.lower(word[0]) + word[1:]
        capital = word[:1].upper()
        return capital + word[1:] if capital in self._capitals else ""

    def _explain(
        self, word: str, near: list[NearMiss], text: Mapping[str, int]
    ) -> list[Explanation]:
        suspects: dict[str, dict[Cell, None]] = defaultdict(dict)
        explanations = []
        for miss in near[:_NEAR_FORMS]:
            for analysis in miss.analyses:
                suspects[analysis.lexeme][analysis.cell] = None
            for analysis in {a.lexeme: a for a in reversed(miss.analyses)}.values():
                predictors = self._typo_predictors(word, miss, analysis.lexeme, text)
                explanations.append(
                    Explanation(Reason.TYPO, predictors, analysis.lexeme, analysis.cell, miss.form)
                )
        sources = self.guesser.sources(word)
        for lemma in [lemma for lemma in sources if lemma in self._by_lemma]:
            del sources[lemma]
            for lexeme in self._by_lemma[lemma]:
                suspects.setdefault(lexeme, {})
        for found in self._corrections.find(word, suspects, text):
            if found.form[0].isupper() == word[0].isupper():
                explanations.append(Explanation(Reason.CORRECTION, *found))
        size = math.log(len(self.grammar.by_id) or 1)
        for guess in self.guesser.rank(word, sources, text):
            predictors = {
                "new word": 1.0,
                "guess": guess.score,
                "lexicon": size,
                "length": len(word),
            }
            explanations.append(Explanation(Reason.NEW_WORD, predictors, guess=guess))
        return explanations

    def _typo_predictors(
        self, word: str, miss: NearMiss, lexeme: str, text: Mapping[str, int]
    ) -> Predictors:
        if looks_the_same(miss.form, word, self.grammar.orthography):
            return {"look-alike": 1.0}
        paradigm, _ = self.grammar.by_id[lexeme]
        return {
            "typo": 1.0,
            "typo, with experience": self.guesser.statistics.experience,
            "typo edits": miss.distance,
            "typo of accents": bare(miss.form) == bare(word),
            "typo in a long word": math.log(len(word)),
            "typo among cells": math.log(len(paradigm.affixes) or 1),
            "typo repeated": math.log(text.get(word, 1)),
            "typo beside its form": miss.form in text,
        }
