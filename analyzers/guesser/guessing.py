"""Guesses the lemma, paradigm and cell of a word that is not in the lexicon.

Running the rules backwards shows that `bilecie` could come from `bilet`, `bilec` or `bilecia`. The
edit patterns seen in the lexicon add lemmas that only an irregular form would suggest. A guess
scores by how much its lemma looks like the lexicon's lemmas, times how often lemmas with that
ending inflect in that way. Other forms of the guess in the same text, such as `biletu`, multiply
its odds.
"""

import math
from collections import defaultdict
from collections.abc import Container
from itertools import islice
from typing import NamedTuple

from analyzers.guesser.backwards import Reversal
from analyzers.guesser.statistics import InflectionClass, LexiconStatistics, edit_pattern
from learner.model.description import Cell, analysis_tags
from learner.model.grammar import Grammar
from learner.model.orthography import MAX_WORD_LENGTH

MAX_GUESSES = 5

# These bound the work for one word, whatever the size of the grammar.
_CELLS_REVERSED = 8
_LEMMAS_WEIGHED = 8
_CLASSES_SOUGHT = 2
_CELLS_SOUGHT = 100
# The share of trust that goes to the rules; the rest goes to the counted patterns.
_BY_RULE = 0.1
# Each other form of a guess that the text has multiplies its odds by this, up to four of them.
_SUPPORT, _MAX_SUPPORT = 20.0, 4

_ClassCell = tuple[InflectionClass, Cell]


class Guess(NamedTuple):
    """It prints as `bilet+N+LOC+SG`, and is never to be shown as an analysis."""

    lemma: str
    pos: str
    features: tuple[str, ...]
    cell: Cell
    paradigm: str
    """The paradigm's id."""
    score: float
    """The logarithm of the probability that a new word has this lemma and this form."""
    probability: float = 0.0
    """Its share among the guesses for the word."""
    support: tuple[str, ...] = ()
    """Its other forms in the text."""

    @property
    def tags(self) -> tuple[str, ...]:
        return analysis_tags(self.pos, self.features, self.cell)

    def __str__(self) -> str:
        return "+".join((self.lemma, *self.tags))


class Guesser:
    """Costly to make and quick to ask: keep one for each grammar."""

    def __init__(self, grammar: Grammar) -> None:
        self.statistics = LexiconStatistics(grammar)
        self._orthography = grammar.orthography
        self._reversals: dict[str, Reversal] = {}

    def guess(self, word: str, text: Container[str] = ()) -> list[Guess]:
        """At most `MAX_GUESSES`, likeliest first, one for each lemma. `text` has its neighbours."""
        word = self._orthography.unify(word)
        return self.rank(word, self.sources(word), text)

    def sources(self, word: str) -> dict[str, dict[_ClassCell, float]]:
        """Each lemma that the word could be a form of.

        With it come the inflection classes and cells in which the rules give the word, and the
        probability of each. There are none if only an edit pattern suggests the lemma.
        """
        if not 0 < len(word) <= MAX_WORD_LENGTH:
            return {}
        statistics = self.statistics
        found: dict[str, dict[_ClassCell, float]] = {
            pattern.undo(word): {} for pattern in statistics.patterns_to(word)
        }
        for (inflection_class, cell), _ in statistics.class_cells.likeliest(
            statistics.contexts(word), _CELLS_REVERSED
        ):
            cells = len(statistics.paradigms[inflection_class.paradigm].affixes)
            for lemma in self.reversal(inflection_class.paradigm).lemmas(
                word, cell, inflection_class.features
            ):
                probability = statistics.classes.probability(
                    statistics.contexts(lemma), inflection_class
                )
                found.setdefault(lemma, {})[inflection_class, cell] = probability / cells
        return found

    def rank(
        self, word: str, sources: dict[str, dict[_ClassCell, float]], text: Container[str]
    ) -> list[Guess]:
        scores = {
            lemma: self._score(word, lemma, class_cells) for lemma, class_cells in sources.items()
        }
        leaders = sorted(scores, key=lambda lemma: -scores[lemma])[:_LEMMAS_WEIGHED]
        guesses = [
            self._guess(word, lemma, scores[lemma], sources[lemma], text)
            for lemma in leaders
            if scores[lemma] > -math.inf
        ]
        guesses.sort(key=lambda guess: -guess.score)
        weights = [math.exp(guess.score - guesses[0].score) for guess in guesses]
        return [
            guess._replace(probability=weight / sum(weights))
            for guess, weight in zip(guesses[:MAX_GUESSES], weights, strict=False)
        ]

    def reversal(self, paradigm: str) -> Reversal:
        if paradigm not in self._reversals:
            self._reversals[paradigm] = Reversal(
                self.statistics.paradigms[paradigm], self._orthography
            )
        return self._reversals[paradigm]

    def _score(self, word: str, lemma: str, by_rule: dict[_ClassCell, float]) -> float:
        counted = self.statistics.patterns.probability(
            self.statistics.contexts(lemma), edit_pattern(lemma, word)
        )
        probability = (1 - _BY_RULE) * counted + _BY_RULE * sum(by_rule.values())
        return (
            math.log(probability) + self.statistics.log_probability(lemma)
            if probability
            else -math.inf
        )

    def _guess(
        self,
        word: str,
        lemma: str,
        score: float,
        by_rule: dict[_ClassCell, float],
        text: Container[str],
    ) -> Guess:
        probabilities = self._class_cells(word, lemma, by_rule)
        class_cells = sorted(probabilities, key=lambda pair: -probabilities[pair])
        classes = list(dict.fromkeys(one for one, _ in class_cells))[:_CLASSES_SOUGHT]
        found = {one: self._support(word, lemma, one, text) if text else () for one in classes}
        odds = {one: _SUPPORT ** min(len(found[one]), _MAX_SUPPORT) for one in classes}
        inflection_class, cell = max(
            class_cells, key=lambda pair: probabilities[pair] * odds.get(pair[0], 1)
        )
        support, score = found[inflection_class], score + math.log(odds[inflection_class])
        pos = self.statistics.paradigms[inflection_class.paradigm].pos
        return Guess(
            lemma,
            pos,
            inflection_class.features,
            cell,
            inflection_class.paradigm,
            score,
            support=support,
        )

    def _class_cells(
        self, word: str, lemma: str, by_rule: dict[_ClassCell, float]
    ) -> dict[_ClassCell, float]:
        statistics, pattern = self.statistics, edit_pattern(lemma, word)
        probabilities = defaultdict(float, {pair: _BY_RULE * p for pair, p in by_rule.items()})
        contexts = statistics.contexts(lemma)
        for inflection_class, cell in islice(statistics.uses.get(pattern, ()), _CELLS_SOUGHT):
            paradigm = statistics.paradigms[inflection_class.paradigm]
            usual = statistics.within(lemma, (paradigm.pos, inflection_class.features), cell)
            probability = statistics.classes.probability(
                contexts, inflection_class
            ) * statistics.patterns.probability(usual, pattern)
            probabilities[inflection_class, cell] += probability / (len(paradigm.affixes) or 1)
        return probabilities

    def _support(
        self, word: str, lemma: str, inflection_class: InflectionClass, text: Container[str]
    ) -> tuple[str, ...]:
        paradigm = self.statistics.paradigms[inflection_class.paradigm]
        entry = self.reversal(inflection_class.paradigm).entry(lemma, inflection_class.features)
        cells = islice(paradigm.affixes, _CELLS_SOUGHT)
        forms = dict.fromkeys(form for cell in cells for form in paradigm.forms(entry, cell))
        return tuple(form for form in forms if form != word and form in text)
