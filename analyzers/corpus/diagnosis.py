"""From a rejected word to its near misses and a short ranked list of suggestions (§5.3).

moście   most, N;LOC;SG has mostie: st → śc before -ie      0.93
         a form of the new word moścień                     0.04
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace

from analyzers.analyzer import NearMiss
from analyzers.corpus.causes import Causes
from analyzers.corpus.edits import align
from analyzers.corpus.guessing import Guess
from analyzers.corpus.ranking import Explanation, Ranker, Reason
from analyzers.corpus.suggestions import Cause, Diagnosis, Near, Suggestion
from learner.orthography import MAX_WORD_LENGTH

MAX_SUGGESTIONS = 5
MAX_NEAR = 5
# The first three suggestions are shown however unlikely; the rest need this much.
_WORTH_SHOWING = 0.01

_Weighed = list[tuple[float, Explanation]]


class Diagnoser:
    """Diagnoses the words of one text. `text` has the tokens of each of its words."""

    def __init__(self, ranker: Ranker, text: Mapping[str, int] | None = None) -> None:
        self._ranker, self._text = ranker, text or {}
        self._causes = Causes(ranker.grammar, ranker.guesser, self._text)

    def diagnose(self, word: str) -> Diagnosis:
        tokens = self._text.get(word, 1)
        if len(word) > MAX_WORD_LENGTH:
            return Diagnosis(word, tokens)
        near = self._ranker.near(word)
        weighed = _weigh(self._ranker.explain(word, near, self._text))
        rivals: dict[Hashable, _Weighed] = defaultdict(list)
        for chance, explanation in weighed:
            rivals[explanation.lexeme or explanation.guess].append((chance, explanation))
        ranked = sorted(rivals.values(), key=_total, reverse=True)[:MAX_SUGGESTIONS]
        suggestions = tuple(
            replace(self._suggest(word, rival), probability=round(_total(rival), 3))
            for place, rival in enumerate(ranked)
            if place < 3 or _total(rival) >= _WORTH_SHOWING
        )
        # Two edits turn any word of two letters into any other.
        near = [miss for miss in near if miss.distance < len(word)]
        shown = tuple(
            Near(form, edits, tuple(dict.fromkeys(a.lemma for a in found)), align(form, word))
            for form, edits, found in _by_plausibility(near, weighed)[:MAX_NEAR]
        )
        return Diagnosis(word, tokens, suggestions, shown)

    def rank_near(self, word: str, near: list[NearMiss]) -> list[NearMiss]:
        """The word's near misses, the most plausible first."""
        return _by_plausibility(near, _weigh(self._ranker.explain(word, near, self._text)))

    def _suggest(self, word: str, rival: _Weighed) -> Suggestion:
        """The likeliest explanation of the likelier reason, for one lexeme or guess."""
        typos = [pair for pair in rival if pair[1].reason is Reason.TYPO]
        others = [pair for pair in rival if pair[1].reason is not Reason.TYPO]
        _, best = max(filter(None, (others, typos)), key=_total)[0]
        if best.guess:
            return self._new_word(best.guess)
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
            paradigm_name=self._ranker.guesser.habits.paradigms[guess.paradigm].name,
            support=tuple(w for w in guess.support if not self._ranker.analyzer.analyze(w)),
        )


def _weigh(explanations: list[Explanation]) -> _Weighed:
    """Each with its probability, likeliest first."""
    scores = [explanation.score() for explanation in explanations]
    best = max(scores, default=0.0)
    odds = [math.exp(score - best) for score in scores]
    whole = sum(odds)
    weighed = [(odd / whole, found) for odd, found in zip(odds, explanations, strict=True)]
    return sorted(weighed, key=lambda pair: -pair[0])


def _total(weighed: _Weighed) -> float:
    return sum(chance for chance, _ in weighed)


def _by_plausibility(near: list[NearMiss], weighed: _Weighed) -> list[NearMiss]:
    chances: dict[str, float] = defaultdict(float)
    for chance, explanation in weighed:
        chances[explanation.form] += chance
    return sorted(near, key=lambda miss: -chances[miss.form])
