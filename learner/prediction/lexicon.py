"""Predicts the table of every word in a build, and writes each one's entry in the lexicon.

Asking for candidates takes milliseconds, and a dictionary has tens of thousands of words with only
a citation form. So beyond the first thousand, such a word follows a *precedent*: an earlier one
that the exemplars cannot tell it from. `gangrena` gets the paradigm of `syrena`, and departs from
the rules where that does, by the same edits.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from learner.analogy.patterns import Pattern, apply_pattern, find_pattern
from learner.candidates import Candidates
from learner.model.grammar import Entry
from learner.paradigms.inflection import Inflector
from learner.prediction.paradigm_choice import ParadigmChooser
from learner.prediction.sources import MAX_QUESTIONS, CandidateFinder
from learner.prediction.table import needs_candidates, predict_table
from learner.symbols.script import Script
from learner.symbols.tables import Table

# So many words with only a citation form are predicted one by one, in a few seconds.
_ONE_BY_ONE = 1000
# Exemplars that share more symbols than this with a word are too few to be worth telling apart.
_LONGEST_EDGE = 5

Placed = tuple[str, Entry]
"""The id of a word's paradigm, and its entry there."""


class LexiconWriter:
    def __init__(
        self,
        chooser: ParadigmChooser,
        finder: CandidateFinder,
        exemplars: Sequence[Table],
        script: Script,
    ) -> None:
        self._chooser, self._finder, self._script = chooser, finder, script
        sizes = range(1, _LONGEST_EDGE)
        self._ends = {table.citation[-size:] for table in exemplars for size in sizes}
        self._starts = {table.citation[:size] for table in exemplars for size in sizes}
        paradigms = [inflector.paradigm for inflector in chooser.by_id.values()]
        self._prefixing = {p.pos for p in paradigms if any(a.prefix for a in p.affixes.values())}

    def entries(self, tables: Sequence[Table], known: Mapping[str, Candidates]) -> Iterator[Placed]:
        """One for each table. `known` has the candidates that have been found already, by id."""
        precedents = self._precedents(tables)
        asked = {
            table.lexeme.id: table
            for table in tables
            if table.lexeme.id not in known and table.lexeme.id not in precedents
            if needs_candidates(table, self._chooser)
        }
        found, followed = self._finder.find(list(asked.values())), set(precedents.values())
        departures: dict[str, tuple[Inflector, dict[int, Pattern]]] = {}
        for table in tables:
            id = table.lexeme.id
            if id in precedents:
                yield self._following(table, *departures[precedents[id]])
                continue
            candidates = next(found) if id in asked else known.get(id, {})
            forms, fit, _ = predict_table(table, candidates, self._chooser)
            assert fit, "every part of speech that has a word has a paradigm"
            yield fit.inflector.paradigm.id, fit.inflector.entry(table, fit.regular, forms)
            if id in followed:
                patterns = {
                    column: find_pattern(table.citation, form, self._script)
                    for column, form in forms.items()
                    if form != fit.regular.get(column)
                }
                departures[id] = fit.inflector, patterns

    def _precedents(self, tables: Sequence[Table]) -> dict[str, str]:
        """The words that there is no time to predict one by one, each with the one it follows."""
        firsts: dict[Hashable, str] = {}
        precedents = {}
        words = questions = 0
        for table in filter(self._is_plain, tables):
            first = firsts.setdefault(self._edges(table), table.lexeme.id)
            if words < _ONE_BY_ONE and questions < MAX_QUESTIONS:
                words, questions = words + 1, questions + len(self._finder.targets(table))
            elif first != table.lexeme.id:
                precedents[table.lexeme.id] = first
        return precedents

    def _is_plain(self, table: Table) -> bool:
        """Whether nothing is known about it that another word might not share."""
        lexeme = table.lexeme
        return not (lexeme.answers or lexeme.stem or lexeme.citations or self._chooser.fixed(table))

    def _following(
        self, table: Table, inflector: Inflector, departures: Mapping[int, Pattern]
    ) -> Placed:
        forms = {
            column: inflector.overrule(table, column, form)
            for column, pattern in departures.items()
            for form, fit in apply_pattern(pattern, table.citation, self._script, {})
            if not (fit.inner_changes_skipped or fit.inner_changes_impossible)
        }
        regular = inflector.inflect(table) if forms else {}
        return inflector.paradigm.id, inflector.entry(table, regular, forms)

    def _edges(self, table: Table) -> Hashable:
        """As much of each end of the word as some exemplar has, and one symbol more."""
        lexeme, citation = table.lexeme, table.citation
        sizes = range(1, _LONGEST_EDGE)
        end = next((size for size in sizes if citation[-size:] not in self._ends), _LONGEST_EDGE)
        start = 0
        if lexeme.pos in self._prefixing:
            unshared = (size for size in sizes if citation[:size] not in self._starts)
            start = next(unshared, _LONGEST_EDGE)
        vowels = self._script.vowels(citation)
        edges = citation[:start], citation[-end:], vowels[-1:], len(vowels) > 1
        return lexeme.pos, lexeme.features, edges
