"""Restricts the explanations of a rejected word to the lemma that a treebank gives it.

Where the text says that `ludzi` is a form of `człowiek`, it is neither a typo for `łodzi` nor a
form of a new word `ludź`. Only the cell is left for Boas to guess.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from rapidfuzz.distance import OSA

from analyzers.diagnosis.ranking import Explanation, Ranker, Reason
from analyzers.guesser.guessing import Guess
from analyzers.lookup.sentences import Gold
from learner.model.grammar import Entry, Paradigm

# Cells of a known lexeme that are searched for the form most like the word.
_CELLS_SOUGHT = 500
# Every treebank has these, even if none of its rejected words does.
_USUAL_PARTS = frozenset({"N", "V", "ADJ"})


class Annotations:
    """`gold` has what the text says of each rejected word, the commonest annotation first."""

    def __init__(
        self, ranker: Ranker, text: Mapping[str, int], gold: Mapping[str, Sequence[Gold]]
    ) -> None:
        self._ranker, self._text, self._gold = ranker, text, gold
        self._described = {paradigm.pos for paradigm in ranker.grammar.paradigms}
        # A language whose tags are its own shares none with the treebank. Then only lemmas count.
        parts = _USUAL_PARTS.union(one.pos for said in gold.values() for one in said)
        self._shares_tags = not parts.isdisjoint(self._described)

    def undescribed(self, word: str) -> Gold | None:
        """The word's annotation, if the language has none of its parts of speech."""
        said = self._gold.get(word)
        return said[0] if said and not self._usable(word) else None

    def constrain(self, word: str, explanations: list[Explanation]) -> list[Explanation]:
        """The explanations that have an annotated lemma; all of them for a word without one."""
        kept = [
            found for gold in self._usable(word) for found in self._with(gold, word, explanations)
        ]
        return kept if word in self._gold else explanations

    def _usable(self, word: str) -> list[Gold]:
        said = self._gold.get(word, ())
        return [gold for gold in said if gold.pos in self._described or not self._shares_tags]

    def _with(
        self, gold: Gold, word: str, explanations: list[Explanation]
    ) -> Iterator[Explanation]:
        grammar = self._ranker.grammar
        lemma = grammar.orthography.unify(gold.lemma)
        parts = {gold.pos} if self._shares_tags else self._described
        recased = grammar.orthography.lower(word) if lemma.islower() and not word.islower() else ""
        entries = [grammar.by_id[lexeme] for lexeme in self._ranker.lexemes(lemma)]
        entries = [(paradigm, entry) for paradigm, entry in entries if paradigm.pos in parts]
        for paradigm, entry in entries:
            own = [found for found in explanations if found.lexeme == entry.id]
            yield from own or _nearest_cell(recased or word, paradigm, entry, recased)
        if not entries and (guess := self._guess(recased or word, lemma, parts)):
            yield Explanation(Reason.NEW_WORD, {"new word": 1.0}, guess=guess, recased=recased)

    def _guess(self, word: str, lemma: str, parts: set[str]) -> Guess | None:
        """Where no known pattern leads from the lemma to the word, its ending tells the cell."""
        guesser = self._ranker.guesser
        sources = guesser.sources(word)
        own = guesser.rank(word, {lemma: sources[lemma]}, self._text) if lemma in sources else []
        for guess in [*own, *guesser.rank(word, sources, ())]:
            if guess.pos in parts:
                return guess._replace(lemma=lemma)
        for paradigm in self._ranker.grammar.paradigms:
            if paradigm.pos in parts and paradigm.affixes:
                cell = next(iter(paradigm.affixes))
                return Guess(lemma, paradigm.pos, (), cell, paradigm.id, score=0.0)
        return None


def _nearest_cell(word: str, paradigm: Paradigm, entry: Entry, recased: str) -> list[Explanation]:
    """The word as the true form of the cell whose form is most like it, a predicted one first."""
    found = [
        Explanation(Reason.CORRECTION, {"answered": cell in entry.answered}, entry.id, cell, form)
        for cell in islice(paradigm.cells(entry), _CELLS_SOUGHT)
        for form in paradigm.forms(entry, cell)
    ]
    found.sort(key=lambda one: (OSA.distance(one.form, word), one.predictors["answered"]))
    return [replace(one, recased=recased) for one in found[:1]]
