"""Finds the paradigm that suits a word (§8).

For `bilet`, analogy expects `bilecie`, `biletu` and so on, each with some probability. The word is
inflected under a few likely paradigms. It takes the one whose rules give the most of that
probability, and miss the fewest of its answers. A paradigm that a person chose is never questioned.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from learner.candidates import Candidate, Candidates, probability_of, ranked
from learner.model.grammar import Paradigm
from learner.paradigms.inflection import Inflector
from learner.paradigms.training_data import with_rules_for
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table

# How many paradigms are tried for one word, and how many of those its exemplars suggest.
_TRIED, _SUGGESTED = 5, 3
# An answer that a paradigm misses costs as much as this many certain predictions.
_MISSED_ANSWER = 2.0
# The others are suggested by words that end in up to this many of the same symbols.
_LONGEST_RHYME = 4


class Fit(NamedTuple):
    """A word under one paradigm."""

    inflector: Inflector
    regular: dict[int, str]
    """Its forms by the rules alone."""
    score: float
    misses: int
    """How many of its answers the rules do not give."""


def fit_under(inflector: Inflector, table: Table, candidates: Candidates) -> Fit:
    regular = inflector.inflect(table)
    misses = sum(regular.get(c) != form for c, form in table.forms.items() if c != CITATION)
    expected = math.fsum(probability_of(regular.get(c), found) for c, found in candidates.items())
    return Fit(inflector, regular, expected - _MISSED_ANSWER * misses, misses)


class ParadigmChooser:
    def __init__(
        self,
        paradigms: Iterable[Paradigm],
        exemplars: Sequence[Table],
        homes: Mapping[str, str],
        columns: Columns,
        script: Script,
    ) -> None:
        """`homes` gives the paradigm of each exemplar, by their ids."""
        self._exemplars, self._columns, self._script = exemplars, columns, script
        inflectors = [Inflector(paradigm, columns, script) for paradigm in paradigms]
        self.by_id = {inflector.paradigm.id: inflector for inflector in inflectors}
        self._homes = homes
        self._primaries = {inflector.paradigm.primary: inflector for inflector in inflectors}
        self._any_overrules = any(inflector.may_overrule for inflector in inflectors)
        self._by_ending: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for inflector in inflectors:
            self._by_ending[inflector.paradigm.pos, ""][inflector.paradigm.id] = 0
        for table in exemplars:
            for ending in _endings(table.citation):
                self._by_ending[table.lexeme.pos, ending][homes[table.lexeme.id]] += 1

    def declared(self, table: Table) -> Inflector | None:
        """The person's paradigm that the word is in, whether a person or Boas put it there."""
        return _if_for(table, self.by_id.get(table.lexeme.paradigm))

    def vouched(self, table: Table) -> Inflector | None:
        """The same, if it was a person."""
        return self.declared(table) if table.lexeme.vouched else None

    def fixed(self, table: Table) -> Inflector | None:
        """The declared paradigm, or else the paradigm whose primary example the word is."""
        return self.declared(table) or _if_for(table, self._primaries.get(table.lexeme.id))

    def best(self, table: Table, candidates: Candidates) -> Fit | None:
        """None if the part of speech has no paradigm."""
        if fixed := self.fixed(table):
            return fit_under(fixed, table, candidates)
        perfect = math.fsum(found[0].probability for found in candidates.values())
        best = None
        for inflector in self.shortlist(table, candidates)[:_TRIED]:
            tried = fit_under(inflector, table, candidates)
            if not best or tried.score > best.score:
                best = tried
            if best.score >= perfect:
                break
        return best

    def relearned(self, fit: Fit, table: Table) -> Fit:
        """The fit with further rules, learned for this word alone from the answers that it missed.

        They are no part of the grammar, and their forms give way to a linguist's decisions.
        """
        paradigm = fit.inflector.paradigm
        members = [one for one in self._exemplars if self._homes[one.lexeme.id] == paradigm.id]
        cells = self._columns.of[paradigm.pos]
        paradigm = with_rules_for(table, paradigm, members, cells, self._script)
        new = fit_under(Inflector(paradigm, self._columns, self._script), table, {})
        regular = {
            column: fit.inflector.overrule(table, column, form)
            for column, form in new.regular.items()
            if form != fit.regular.get(column)
        }
        return fit._replace(regular=fit.regular | regular, misses=new.misses)

    def shortlist(self, table: Table, candidates: Candidates) -> list[Inflector]:
        """The paradigms of its part of speech: its own, its exemplars', and then its rhymes'."""
        votes: dict[str, float] = defaultdict(float)
        for found in candidates.values():
            for candidate in found:
                if home := self._homes.get(candidate.exemplar.id):
                    votes[home] += candidate.probability
        ids = [self._homes.get(table.lexeme.id, "")]
        ids += sorted(votes, key=lambda id: -votes[id])[:_SUGGESTED]
        for ending in _endings(table.citation):
            if counts := self._by_ending.get((table.lexeme.pos, ending)):
                ids += [id for id, _ in counts.most_common()]
        return [one for id in dict.fromkeys(ids) if (one := _if_for(table, self.by_id.get(id)))]

    def obeying_decisions(self, table: Table, candidates: Candidates) -> Candidates:
        """The candidates, each made to obey what a person decided in its exemplar's paradigm.

        Otherwise a word would leave a paradigm just to get back the rule rejected there.
        """
        if not self._any_overrules:
            return candidates

        def obeying(column: int, candidate: Candidate) -> Candidate:
            theirs = self.by_id.get(self._homes.get(candidate.exemplar.id, ""))
            if home := self.declared(table) or _if_for(table, theirs):
                return candidate._replace(form=home.overrule(table, column, candidate.form))
            return candidate

        return {c: ranked(obeying(c, one) for one in found) for c, found in candidates.items()}


def _if_for(table: Table, inflector: Inflector | None) -> Inflector | None:
    """The paradigm, unless it is of another part of speech than the word."""
    return inflector if inflector and inflector.paradigm.pos == table.lexeme.pos else None


def _endings(citation: str) -> list[str]:
    """The longest first, and the empty one last."""
    first = max(len(citation) - _LONGEST_RHYME, 0)
    return [citation[start:] for start in range(first, len(citation) + 1)]
