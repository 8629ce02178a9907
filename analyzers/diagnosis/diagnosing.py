"""Gives a rejected word its near misses and a short ranked list of suggestions (§5.3).

The explanations from `ranking` get probabilities by a softmax over their scores. Those of one
lexeme are added up, and the best of them becomes a suggestion. For `moście`, the list might be:

    most, N;LOC;SG has mostie: st → śc before -ie      0.93
    a form of the new word moścień                     0.04
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from analyzers.diagnosis.annotations import Annotations
from analyzers.diagnosis.causes import Causes
from analyzers.diagnosis.edits import align
from analyzers.diagnosis.marks import OptionalMarks
from analyzers.diagnosis.ranking import Explanation, Ranker, Reason
from analyzers.diagnosis.suggestions import Cause, Diagnosis, NearForm, Suggestion
from analyzers.guesser.guessing import Guess
from analyzers.lookup.analyzer import NearMiss
from analyzers.lookup.sentences import Gold
from learner.model.description import Cell
from learner.model.orthography import MAX_WORD_LENGTH

MAX_SUGGESTIONS = 5
MAX_NEAR = 5
# The first three suggestions are shown however unlikely; the rest need this much.
_WORTH_SHOWING = 0.01
# Assumed, not measured: a word that has a form's very letters is nearly always that form.
_BY_MARKS = 0.9
# The weights suppose an analyzer that knows nine words of a text in ten. A text is taken to have
# ten more words that are known so, or one of a few words would say too much.
_USUALLY_KNOWN, _USUALLY_UNKNOWN = 9, 1
_WORDS_SAMPLED = 500
# Short words are often one edit from each other by chance, and long ones hardly ever.
_SHORT, _LONG = 6, 9

_Weighed = list[tuple[float, Explanation]]


class Diagnoser:
    """Diagnoses the words of one text.

    `text` has the tokens of each of its words, and `gold` a treebank's lemmas for the rejected.
    """

    def __init__(
        self,
        ranker: Ranker,
        text: Mapping[str, int] | None = None,
        gold: Mapping[str, Sequence[Gold]] | None = None,
    ) -> None:
        self._ranker, self._text, self._gold = ranker, text or {}, gold or {}
        self._causes = Causes(ranker.grammar, ranker.guesser, self._text)
        self._annotations = Annotations(ranker, self._text, self._gold)
        self._marks = OptionalMarks(ranker.analyzer, ranker.unmarked, self._text)

    def diagnose(self, word: str) -> Diagnosis:
        tokens = self._text.get(word, 1)
        if len(word) > MAX_WORD_LENGTH:
            return Diagnosis(word, tokens)
        if said := self._annotations.undescribed(word):
            other = Suggestion(Cause.PART, said.lemma, said.pos, Cell(()), probability=1.0)
            return Diagnosis(word, tokens, (other,))
        if self._is_stray_letter(word):
            return Diagnosis(word, tokens)
        near = self._ranker.near(word)
        explanations = self._ranker.explain(word, near, self._text)
        explanations = self._annotations.constrain(word, explanations)
        weighed = _weigh([self._in_this_text(word, found) for found in explanations])
        rivals: dict[Hashable, _Weighed] = defaultdict(list)
        for probability, explanation in weighed:
            rivals[explanation.lexeme or explanation.guess].append((probability, explanation))
        ranked = sorted(rivals.values(), key=_total, reverse=True)[:MAX_SUGGESTIONS]
        suggestions = tuple(
            replace(self._suggest(word, rival), probability=round(_total(rival), 3))
            for place, rival in enumerate(ranked)
            if place < 3 or _total(rival) >= _WORTH_SHOWING
        )
        if marks := self._marks.suggest(word):
            suggestions = _led_by(marks, suggestions)
        # Two edits turn any word of two letters into any other.
        near = [miss for miss in near if miss.distance < len(word)]
        shown = tuple(
            NearForm(form, edits, tuple(dict.fromkeys(a.lemma for a in found)), align(form, word))
            for form, edits, found in _by_plausibility(near, weighed)[:MAX_NEAR]
        )
        return Diagnosis(word, tokens, suggestions, shown)

    def rank_near(self, word: str, near: list[NearMiss]) -> list[NearMiss]:
        """The word's near misses, the most plausible first."""
        return _by_plausibility(near, _weigh(self._ranker.explain(word, near, self._text)))

    def _is_stray_letter(self, word: str) -> bool:
        """The `l` of `l'arbre`, or an initial, is no noun where no form is a single letter."""
        small = self._ranker.grammar.orthography.lower(word)
        if len(word) > 1 or small == word.upper() or word in self._gold:
            return False
        is_vowel = small in self._ranker.grammar.orthography.vowels
        return not is_vowel and not self._has_one_letter_forms

    @cached_property
    def _has_one_letter_forms(self) -> bool:
        analyzer = self._ranker.analyzer
        return any(map(analyzer.lemmas_of, analyzer.spelling.first_letters))

    def _in_this_text(self, word: str, found: Explanation) -> Explanation:
        """Doubts a typo where little of the text is known, unless its letters are only swapped.

        Two good words often differ in one letter, but seldom just in the order of their letters.
        """
        if "typo" not in found.predictors or sorted(word) == sorted(found.form):
            return found
        shortness = min(max((_LONG - len(word)) / (_LONG - _SHORT), 0.0), 1.0)
        predictor = {"typo in a little-known text": shortness * self._log_odds_of_new_word}
        return replace(found, predictors=found.predictors | predictor)

    @cached_property
    def _log_odds_of_new_word(self) -> float:
        """How much likelier than usual a word of this text is to be new, as a logarithm of odds.

        Only a known word can be mistyped so that Boas sees it. The fewer of a text's words are
        known, the more often a good word that is new lies one edit from a known form by chance.
        """
        sample = list(self._text)[:: 1 + len(self._text) // _WORDS_SAMPLED]
        known = sum(map(bool, self._ranker.analyzer.analyze_many(sample)))
        odds = (len(sample) - known + _USUALLY_UNKNOWN) / (known + _USUALLY_KNOWN)
        return max(math.log(odds * _USUALLY_KNOWN / _USUALLY_UNKNOWN), 0.0)

    def _suggest(self, word: str, rival: _Weighed) -> Suggestion:
        """The likeliest explanation of the likelier reason, for one lexeme or guess."""
        typos = [pair for pair in rival if pair[1].reason is Reason.TYPO]
        others = [pair for pair in rival if pair[1].reason is not Reason.TYPO]
        _, best = max(filter(None, (others, typos)), key=_total)[0]
        if best.guess:
            return replace(self._new_word(best.guess), recased=best.recased)
        assert best.cell is not None
        explain = self._causes.typo if best.reason is Reason.TYPO else self._causes.correction
        found = explain(best.recased or word, best.lexeme, best.cell, best.form)
        return replace(found, recased=best.recased)

    def _new_word(self, guess: Guess) -> Suggestion:
        return Suggestion(
            Cause.WORD,
            guess.lemma,
            guess.pos,
            guess.cell,
            guess.features,
            paradigm=guess.paradigm,
            paradigm_name=self._ranker.guesser.statistics.paradigms[guess.paradigm].name,
            support=tuple(w for w in guess.support if not self._ranker.analyzer.analyze(w)),
        )


def _led_by(marks: Suggestion, others: tuple[Suggestion, ...]) -> tuple[Suggestion, ...]:
    """The other explanations share what probability the optional marks leave."""
    rest = [replace(s, probability=round(s.probability * (1 - _BY_MARKS), 3)) for s in others]
    return (replace(marks, probability=_BY_MARKS), *rest[: MAX_SUGGESTIONS - 1])


def _weigh(explanations: list[Explanation]) -> _Weighed:
    """Each with its probability, likeliest first."""
    scores = [explanation.score() for explanation in explanations]
    best = max(scores, default=0.0)
    odds = [math.exp(score - best) for score in scores]
    whole = sum(odds)
    weighed = [(odd / whole, found) for odd, found in zip(odds, explanations, strict=True)]
    return sorted(weighed, key=lambda pair: -pair[0])


def _total(weighed: _Weighed) -> float:
    return sum(probability for probability, _ in weighed)


def _by_plausibility(near: list[NearMiss], weighed: _Weighed) -> list[NearMiss]:
    probabilities: dict[str, float] = defaultdict(float)
    for probability, explanation in weighed:
        probabilities[explanation.form] += probability
    return sorted(near, key=lambda miss: -probabilities[miss.form])
