"""Gives every lexeme its paradigm and its entry.

Asking analogy takes milliseconds, and a dictionary has tens of thousands of words that have only a
citation form. Beyond the first few, such a word follows the first one that the models cannot tell
it from: `gangrena` gets the paradigm of `syrena`, and leaves the rules where that does.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

from learner.analogy.patterns import Pattern, find_pattern, readings
from learner.model.grammar import Entry
from learner.paradigms.inflection import Inflector
from learner.prediction.choice import Chooser, decide, fit
from learner.prediction.expectations import Expectations
from learner.symbols.script import Script
from learner.symbols.tables import Table

# Models that share more than this with a word are too few to be worth telling apart.
_LONGEST_EDGE = 5


class Lexicon:
    def __init__(
        self, chooser: Chooser, expected: Expectations, models: Sequence[Table], script: Script
    ) -> None:
        self.entries: dict[str, list[Entry]] = defaultdict(list)
        self._chooser, self._expected, self._script = chooser, expected, script
        self._primaries = {found.paradigm.primary: found for found in chooser.by_id.values()}
        self._models = len(models)
        self._asked = 0
        self._precedents: dict[Hashable, tuple[Inflector, Mapping[int, Pattern]]] = {}
        sizes = range(1, _LONGEST_EDGE)
        self._ends = {model.citation[-size:] for model in models for size in sizes}
        self._starts = {model.citation[:size] for model in models for size in sizes}
        self._prefixing = {
            found.paradigm.pos
            for found in chooser.by_id.values()
            if any(affix.prefix for affix in found.paradigm.affixes.values())
        }

    def add(self, table: Table) -> None:
        chooser, lexeme = self._chooser, table.lexeme
        fixed = chooser.declared(table) or self._primaries.get(lexeme.id)
        if fixed and chooser.obeys_rules(table):
            self._enter(fixed, table, {}, {})
            return
        plain = not (fixed or lexeme.answers or lexeme.stem or lexeme.citations)
        self._asked += plain
        likeness = self._likeness(table) if plain else None
        if self._asked > self._expected.one_by_one and likeness in self._precedents:
            self._follow(table, *self._precedents[likeness])
            return
        candidates = chooser.vetted(table, self._expected.of(table))
        chosen = fit(table, fixed, candidates) if fixed else chooser.best(table, candidates)
        assert chosen, "every part of speech that has a word has a paradigm"
        predicted = decide(table, chosen, candidates, self._models)
        self._enter(chosen.inflector, table, chosen.regular, predicted)
        if plain and likeness not in self._precedents:
            departures = {
                column: find_pattern(table.citation, form, self._script)
                for column, form in predicted.items()
                if form != chosen.regular.get(column)
            }
            self._precedents[likeness] = chosen.inflector, departures

    def _follow(
        self, table: Table, inflector: Inflector, departures: Mapping[int, Pattern]
    ) -> None:
        predicted = {
            column: inflector.overrule(table, column, form)
            for column, pattern in departures.items()
            for form, cues in readings(pattern, table.citation, self._script)
            if not (cues.skipped or cues.inapplicable or cues.other_tail or cues.copied)
        }
        self._enter(inflector, table, inflector.inflect(table) if predicted else {}, predicted)

    def _enter(
        self,
        inflector: Inflector,
        table: Table,
        regular: Mapping[int, str],
        predicted: Mapping[int, str],
    ) -> None:
        self.entries[inflector.paradigm.id].append(inflector.entry(table, regular, predicted))

    def _likeness(self, table: Table) -> Hashable:
        """As much of each end of the word as some model has, and one symbol more."""
        lexeme, citation = table.lexeme, table.citation
        sizes = range(1, _LONGEST_EDGE)
        end = next((size for size in sizes if citation[-size:] not in self._ends), _LONGEST_EDGE)
        start = 0
        if lexeme.pos in self._prefixing:
            start = next(
                (size for size in sizes if citation[:size] not in self._starts), _LONGEST_EDGE
            )
        vowels = self._script.vowels(citation)
        return (
            lexeme.pos,
            lexeme.features,
            citation[:start],
            citation[-end:],
            vowels[-1:],
            len(vowels) > 1,
        )
