"""Weighs the rules against analogy: which paradigm a word takes, and where it leaves the rules.

For `bilet`, analogy expects `bilecie`, `biletu` and so on, each with some probability. The paradigm
whose rules give the most of that is the word's. Its forms stand unless analogy is clearly surer of
another.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from learner.analogy.ranking import Candidate
from learner.induction.contexts import SHORT
from learner.paradigms.inflection import Inflector
from learner.symbols.tables import CITATION, Table

Candidates = Mapping[int, Sequence[Candidate]]

# How much likelier than the rules' form analogy's must be to be listed in its place. Below the
# margin the rules' form is right as often. The rules earn their credit as the models grow from few
# to many, or by giving the word's own answers. They have less with a word that has already escaped
# them, and more in a paradigm that a person put the word in: there, a form that a rule has shaped
# always stands.
_MODELS, _MARGINS = (10, 40), (0.12, 0.25)
_IRREGULAR_MARGIN = 0.05
_TRUSTED_MARGIN = 0.6
# Several models that end otherwise than the word need such a lead to overrule a rule that fired.
_OVERWHELMING = 0.3
# Paradigms tried for one word, in the order that its models suggest.
_SHORTLIST = 5
# An answer that a paradigm derives counts as this many certain predictions.
_ANSWER = 2.0


class Fit(NamedTuple):
    """A word under one paradigm."""

    inflector: Inflector
    regular: dict[int, str]
    """Its forms by the rules alone."""
    score: float
    misses: int
    """How many of its answers the rules do not give."""


def probability(form: str | None, candidates: Sequence[Candidate]) -> float:
    return next((candidate.probability for candidate in candidates if candidate.form == form), 0.0)


def fit(table: Table, inflector: Inflector, candidates: Candidates) -> Fit:
    regular = inflector.inflect(table)
    misses = sum(regular.get(c) != form for c, form in table.forms.items() if c != CITATION)
    expected = math.fsum(probability(regular.get(c), found) for c, found in candidates.items())
    return Fit(inflector, regular, expected - _ANSWER * misses, misses)


def decide(table: Table, chosen: Fit, candidates: Candidates, models: int) -> dict[int, str]:
    """The prediction for each unanswered column."""
    forms = {column: form for column, form in chosen.regular.items() if column not in table.forms}
    margin = _MARGINS[-1] if len(table.forms) > 1 else float(np.interp(models, _MODELS, _MARGINS))
    for column, found in candidates.items():
        if column not in forms or _outweighs(found, table, chosen, column, margin):
            forms[column] = chosen.inflector.overrule(table, column, found[0].form)
    return forms


def _outweighs(
    found: Sequence[Candidate], table: Table, chosen: Fit, column: int, margin: float
) -> bool:
    """Whether analogy's best form is to be listed in place of the rules' own."""
    best, regular = found[0], chosen.regular[column]
    lead = best.probability - probability(regular, found)
    if chosen.misses:
        return lead > _IRREGULAR_MARGIN
    if lead <= margin or _is_quirk(best, regular, table):
        return False
    trusted = table.vouched and table.lexeme.paradigm == chosen.inflector.paradigm.id
    if chosen.inflector.fired(table, column):
        alike = table.citation[-1] == best.model.citation[-1]
        return not trusted and (alike or (lead > _OVERWHELMING and not best.alone))
    return not trusted or lead > _TRUSTED_MARGIN


def _is_quirk(candidate: Candidate, regular: str, table: Table) -> bool:
    """A long change that one word has made is that word's own, and its compounds'."""
    long = Levenshtein.distance(candidate.form, regular) > SHORT
    return candidate.alone and long and not table.citation.endswith(candidate.model.citation)


class Chooser:
    """Finds the paradigms that suit a word, without trying all of them."""

    def __init__(
        self, inflectors: Sequence[Inflector], members: Mapping[str, Sequence[Table]]
    ) -> None:
        self.by_id = {inflector.paradigm.id: inflector for inflector in inflectors}
        self._any_ruled = any(inflector.is_ruled for inflector in inflectors)
        self._home = {t.lexeme.id: home for home, tables in members.items() for t in tables}
        self._by_ending: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for inflector in inflectors:
            paradigm = inflector.paradigm
            self._by_ending[paradigm.pos, ""][paradigm.id] += 0
            for table in members.get(paradigm.id, ()):
                for ending in _endings(table.citation):
                    self._by_ending[paradigm.pos, ending][paradigm.id] += 1

    def declared(self, table: Table) -> Inflector | None:
        """The paradigm that a person put the word in."""
        inflector = self.by_id.get(table.lexeme.paradigm)
        return inflector if inflector and inflector.paradigm.pos == table.lexeme.pos else None

    def obeys_rules(self, table: Table) -> bool:
        """Whether analogy has no say: a person chose the word's paradigm, and gave no form."""
        declared = self.declared(table) if table.vouched else None
        return declared is not None and declared.is_whole and len(table.forms) == 1

    def vetted(self, table: Table, candidates: Candidates) -> Candidates:
        """The candidates, each made to obey what a person decided in its model's paradigm.

        Otherwise a word would leave a paradigm just to get back the rule rejected there.
        """
        if not self._any_ruled:
            return candidates
        vetted = {}
        for column, found in candidates.items():
            merged: dict[str, Candidate] = {}
            for form, chance, model, alone in found:
                home = self.declared(table) or self.by_id.get(self._home.get(model.lexeme.id, ""))
                if home and home.paradigm.pos == table.lexeme.pos:
                    form = home.overrule(table, column, form)
                first = merged.get(form, Candidate(form, 0.0, model, alone))
                merged[form] = first._replace(probability=first.probability + chance)
            vetted[column] = sorted(merged.values(), key=lambda one: -one.probability)
        return vetted

    def best(self, table: Table, candidates: Candidates) -> Fit | None:
        if declared := self.declared(table):
            return fit(table, declared, candidates)
        perfect = math.fsum(found[0].probability for found in candidates.values())
        best = None
        for inflector in self.shortlist(table, candidates)[:_SHORTLIST]:
            tried = fit(table, inflector, candidates)
            if not best or tried.score > best.score:
                best = tried
            if best.score >= perfect:
                break
        return best

    def shortlist(self, table: Table, candidates: Candidates) -> list[Inflector]:
        """The paradigms of its part of speech: first those of its models, then of its rhymes."""
        votes: dict[str, float] = defaultdict(float)
        for found in candidates.values():
            for candidate in found:
                if home := self._home.get(candidate.model.lexeme.id):
                    votes[home] += candidate.probability
        ranked = [
            self._home.get(table.lexeme.id, ""),
            *sorted(votes, key=lambda id: -votes[id])[: _SHORTLIST - 2],
        ]
        for ending in _endings(table.citation):
            if counts := self._by_ending.get((table.lexeme.pos, ending)):
                ranked += [id for id, _ in counts.most_common()]
        inflectors = (self.by_id[id] for id in dict.fromkeys(ranked) if id)
        return [found for found in inflectors if found.paradigm.pos == table.lexeme.pos]


def _endings(citation: str) -> list[str]:
    return [citation[start:] for start in range(max(len(citation) - 4, 0), len(citation) + 1)]
