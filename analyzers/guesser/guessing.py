"""Guesses the lemma, paradigm and cell of a word that is not in the lexicon.

The rules, run backwards, say that `bilecie` could come from `bilet`, `bilec` or `bilecia`; the
shifts of listed forms add what no rule would give. A guess is likely as far as its lemma looks
like the lexicon's, and lemmas that end so are inflected so. `biletu` in the same text settles it.
"""

import math
from collections import defaultdict
from collections.abc import Container
from itertools import islice
from typing import NamedTuple

from analyzers.guesser.backwards import Reversal
from analyzers.guesser.tendencies import InflectionClass, Tendencies, shift_of
from learner.model.description import Cell, analysis_tags
from learner.model.grammar import Grammar
from learner.model.orthography import MAX_WORD_LENGTH

MAX_GUESSES = 5

# These bound the work for one word, whatever the size of the grammar.
_SLOTS_REVERSED = 8
_LEMMAS_WEIGHED = 8
_KINDS_SOUGHT = 2
_CELLS_SOUGHT = 100
# The share of trust that goes to the rules; the rest goes to the counted shifts.
_BY_RULE = 0.1
# Each other form of a guess that the text has multiplies its odds by this, up to four of them.
_SUPPORT, _MAX_SUPPORT = 20.0, 4

_Slot = tuple[InflectionClass, Cell]


class Guess(NamedTuple):
    """It prints as `bilet+N+LOC+SG`, and is never to be shown as an analysis."""

    lemma: str
    pos: str
    features: tuple[str, ...]
    cell: Cell
    paradigm: str
    """The paradigm's id."""
    score: float
    """The logarithm of the chance that a new word has this lemma and this form."""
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
        self.tendencies = Tendencies(grammar)
        self._orthography = grammar.orthography
        self._reversals: dict[str, Reversal] = {}

    def guess(self, word: str, text: Container[str] = ()) -> list[Guess]:
        """At most `MAX_GUESSES`, likeliest first, one for each lemma. `text` has its neighbours."""
        word = self._orthography.unify(word)
        return self.rank(word, self.sources(word), text)

    def sources(self, word: str) -> dict[str, dict[_Slot, float]]:
        """Each lemma that could have the word as a form, with the slots where the rules give it."""
        if not 0 < len(word) <= MAX_WORD_LENGTH:
            return {}
        tendencies = self.tendencies
        found: dict[str, dict[_Slot, float]] = {
            s.undo(word): {} for s in tendencies.shifts_to(word)
        }
        for (kind, cell), _ in tendencies.slots.likeliest(
            tendencies.contexts(word), _SLOTS_REVERSED
        ):
            cells = len(tendencies.paradigms[kind.paradigm].affixes)
            for lemma in self.reversal(kind.paradigm).lemmas(word, cell, kind.features):
                chance = tendencies.kinds.chance(tendencies.contexts(lemma), kind)
                found.setdefault(lemma, {})[kind, cell] = chance / cells
        return found

    def rank(
        self, word: str, sources: dict[str, dict[_Slot, float]], text: Container[str]
    ) -> list[Guess]:
        scores = {lemma: self._score(word, lemma, slots) for lemma, slots in sources.items()}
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
                self.tendencies.paradigms[paradigm], self._orthography
            )
        return self._reversals[paradigm]

    def _score(self, word: str, lemma: str, by_rule: dict[_Slot, float]) -> float:
        counted = self.tendencies.shifts.chance(
            self.tendencies.contexts(lemma), shift_of(lemma, word)
        )
        chance = (1 - _BY_RULE) * counted + _BY_RULE * sum(by_rule.values())
        return math.log(chance) + self.tendencies.log_chance(lemma) if chance else -math.inf

    def _guess(
        self, word: str, lemma: str, score: float, by_rule: dict[_Slot, float], text: Container[str]
    ) -> Guess:
        chances = self._slots(word, lemma, by_rule)
        slots = sorted(chances, key=lambda slot: -chances[slot])
        kinds = list(dict.fromkeys(kind for kind, _ in slots))[:_KINDS_SOUGHT]
        found = {kind: self._support(word, lemma, kind, text) if text else () for kind in kinds}
        odds = {kind: _SUPPORT ** min(len(found[kind]), _MAX_SUPPORT) for kind in kinds}
        kind, cell = max(slots, key=lambda slot: chances[slot] * odds.get(slot[0], 1))
        support, score = found[kind], score + math.log(odds[kind])
        pos = self.tendencies.paradigms[kind.paradigm].pos
        return Guess(lemma, pos, kind.features, cell, kind.paradigm, score, support=support)

    def _slots(self, word: str, lemma: str, by_rule: dict[_Slot, float]) -> dict[_Slot, float]:
        tendencies, shift = self.tendencies, shift_of(lemma, word)
        chances = defaultdict(float, {slot: _BY_RULE * p for slot, p in by_rule.items()})
        contexts = tendencies.contexts(lemma)
        for kind, cell in islice(tendencies.uses.get(shift, ()), _CELLS_SOUGHT):
            paradigm = tendencies.paradigms[kind.paradigm]
            usual = tendencies.within(lemma, (paradigm.pos, kind.features), cell)
            chance = tendencies.kinds.chance(contexts, kind) * tendencies.shifts.chance(
                usual, shift
            )
            chances[kind, cell] += chance / (len(paradigm.affixes) or 1)
        return chances

    def _support(
        self, word: str, lemma: str, kind: InflectionClass, text: Container[str]
    ) -> tuple[str, ...]:
        paradigm = self.tendencies.paradigms[kind.paradigm]
        entry = self.reversal(kind.paradigm).entry(lemma, kind.features)
        cells = islice(paradigm.affixes, _CELLS_SOUGHT)
        forms = dict.fromkeys(form for cell in cells for form in paradigm.forms(entry, cell))
        return tuple(form for form in forms if form != word and form in text)
