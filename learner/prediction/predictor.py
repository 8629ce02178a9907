"""Predicts one word's table at once, from its answers as they are now and the last grammar.

A speaker corrects `rógu` to `rogu`. Before any relearning, `rogowi` and `rogami` follow, "like
grób". The next build makes the same choices, and writes them down as rules.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

from learner.analogy.ranking import Analogy, choose_models
from learner.edit_model.scattered import Scattered, are_scattered
from learner.model.description import Answer, Cell, Lexeme
from learner.model.grammar import Entry, Grammar, Paradigm, Why
from learner.model.rules import Rule
from learner.paradigms.inflection import Inflector
from learner.paradigms.training_data import extended
from learner.prediction.choice import Candidates, Chooser, Fit, decide, fit, probability
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table, table_of

# Predictions this likely are shown as confident. The benchmark checks that 95% of them are right.
CONFIDENT = 0.9
# A person who put a word in a paradigm vouched for it: that multiplies the odds of the rules'
# forms, and gives one that no model voted for this much to start from.
_VOUCHED_ODDS = 4.0
_BY_RULE = 0.2
# The least chance given to a form that no model voted for.
_UNHEARD_OF = 0.002
# Ranking tries this many paradigms; the others could only share what little probability is left.
_RANKED = 12


@dataclass(frozen=True)
class Prediction:
    form: str
    confidence: float
    like: str = ""
    """The citation form of the word that it follows most closely."""
    rules: tuple[Rule, ...] = ()
    """The rules that fired, if the rules give this form."""

    @property
    def confident(self) -> bool:
        return self.confidence >= CONFIDENT


@dataclass(frozen=True)
class Ranking:
    """The paradigms that a word could belong to (§8)."""

    choices: tuple[tuple[Paradigm, float], ...]
    """Each with its probability, likeliest first."""
    telling_cell: Cell | None
    """The unanswered cell whose answer would best tell the leaders apart."""


class Predictor:
    """Costly to make and quick to ask: keep one for each grammar."""

    def __init__(self, grammar: Grammar, previous: "Predictor | None" = None) -> None:
        """`previous` changes no prediction. It spares deriving the answers that it has."""
        self._grammar = grammar
        self._script = Script(grammar.orthography)
        self._columns = Columns(grammar.parts_of_speech)
        answered = [(p, entry) for p, entry in grammar.entries() if entry.answered]
        kept = previous._answered_alike(grammar) if previous else {}
        self._answered = {e.id: kept.get(e.id) or lexeme_of(p, e) for p, e in answered}
        models = choose_models(list(map(self._table, self._answered.values())))
        kind = Scattered if are_scattered(models, self._columns) else Analogy
        self._analogy = kind(models, self._columns, self._script)
        # Elsewhere the grammar only assumes that nothing changes, which is not worth showing.
        self._described = {paradigm.pos for paradigm, _ in answered}
        self._members: dict[str, list[Table]] = defaultdict(list)
        for model in models:
            self._members[grammar.by_id[model.lexeme.id][0].id].append(model)
        inflectors = [Inflector(p, self._columns, self._script) for p in grammar.paradigms]
        self._chooser = Chooser(inflectors, self._members)

    def table(self, lexeme: Lexeme) -> dict[Cell, Prediction]:
        """A prediction for each unanswered cell that anything is known about."""
        table, candidates = self._ask(lexeme)
        forms, chosen = self._as_built(table) or self._afresh(table, candidates)
        if lexeme.pos not in self._described:
            forms = {column: found[0].form for column, found in candidates.items()}
        predictions, vouched = {}, table.vouched and self._chooser.declared(table)
        for cell, column in self._columns.of.get(lexeme.pos, {}).items():
            if cell in lexeme.answers or column not in forms:
                continue
            form, found = forms[column], candidates.get(column, ())
            model = next((c.model.lexeme.lemma for c in found if c.form == form), "")
            by_rule = chosen and chosen.regular.get(column) == form
            confidence = probability(form, found)
            if vouched and chosen and by_rule and not chosen.misses:
                odds = _VOUCHED_ODDS * max(confidence, _BY_RULE)
                confidence = odds / (odds + 1 - max(confidence, _BY_RULE))
            predictions[cell] = Prediction(
                self._script.decode(form),
                confidence,
                model,
                chosen.inflector.fired(table, column) if chosen and by_rule else (),
            )
        return predictions

    def rank_paradigms(self, lexeme: Lexeme) -> Ranking:
        """From the citation form, the inherent features and any answers."""
        table, candidates = self._ask(lexeme)
        shortlist = self._chooser.shortlist(table, candidates)[:_RANKED]
        fits = [fit(table, inflector, candidates) for inflector in shortlist]
        fits.sort(key=lambda tried: -tried.score)
        fewest = min((tried.misses for tried in fits), default=0)
        # A table is as likely as its least likely cell. Cells rise and fall together, so
        # multiplying them would count the same doubt many times.
        weights: list[float] = []
        for tried in fits:
            chances = (probability(tried.regular.get(c), found) for c, found in candidates.items())
            weight = (min(chances, default=1.0) + _UNHEARD_OF) * _UNHEARD_OF ** min(
                tried.misses - fewest, 3
            )
            weights.append(min([weight, *weights[-1:]]))
        shares = [weight / sum(weights) for weight in weights]
        choices = tuple(
            (f.inflector.paradigm, share) for f, share in zip(fits, shares, strict=True)
        )
        doubts = {
            cell: _entropy([tried.regular.get(column) for tried in fits], shares)
            for cell, column in self._columns.of.get(lexeme.pos, {}).items()
            if cell not in lexeme.answers
        }
        telling = max(doubts, key=doubts.__getitem__, default=None)
        return Ranking(choices, telling if telling is not None and doubts[telling] > 0 else None)

    def _answered_alike(self, grammar: Grammar) -> dict[str, Lexeme]:
        """The answered lexemes that another grammar gives in the same way."""
        ours = {one.id: replace(one, entries=(), fingerprint="") for one in self._grammar.paradigms}
        return {
            entry.id: self._answered[entry.id]
            for paradigm in grammar.paradigms
            if ours.get(paradigm.id) == replace(paradigm, entries=(), fingerprint="")
            for entry in paradigm.entries
            if entry.id in self._answered
            for home, earlier in [self._grammar.by_id[entry.id]]
            if (home.id, earlier) == (paradigm.id, entry)
        }

    def _table(self, lexeme: Lexeme) -> Table:
        return table_of(lexeme, self._columns, self._script)

    def _ask(self, lexeme: Lexeme) -> tuple[Table, Candidates]:
        table = self._table(lexeme)
        return table, self._chooser.vetted(
            table, self._analogy.predict(table, self._columns.unanswered(lexeme))
        )

    def _as_built(self, table: Table) -> tuple[dict[int, str], Fit] | None:
        """The grammar's own forms, if it was learned from the word as it is now."""
        lexeme = table.lexeme
        if lexeme.id not in self._grammar.by_id:
            return None
        paradigm, entry = self._grammar.by_id[lexeme.id]
        built = lexeme_of(paradigm, entry)
        if (
            (built.pos, built.features) != (lexeme.pos, lexeme.features)
            or lexeme.stem
            or lexeme.citations
        ):
            return None
        if lexeme.paradigm not in ("", paradigm.id) or self._table(built).forms != table.forms:
            return None
        forms = {
            column: self._script.encode(found[0])
            for cell, column in self._columns.of[lexeme.pos].items()
            if cell not in entry.answered and (found := paradigm.forms(entry, cell))
        }
        return forms, fit(table, self._chooser.by_id[paradigm.id], {})

    def _afresh(self, table: Table, candidates: Candidates) -> tuple[dict[int, str], Fit | None]:
        chosen = self._chooser.best(table, candidates)
        if chosen is None:
            return {column: found[0].form for column, found in candidates.items()}, None
        if chosen.misses and self._chooser.declared(table):
            paradigm = chosen.inflector.paradigm
            cells, members = self._columns.of[paradigm.pos], self._members[paradigm.id]
            paradigm = extended(paradigm, table, members, cells, self._script)
            chosen = fit(table, Inflector(paradigm, self._columns, self._script), candidates)
        heard = {} if self._chooser.obeys_rules(table) else candidates
        return decide(table, chosen, heard, len(self._analogy.models)), chosen


def lexeme_of(paradigm: Paradigm, entry: Entry) -> Lexeme:
    """The lexeme that an entry was learned from, with its answers."""
    answers = {}
    for cell in paradigm.cells(entry):
        if cell in entry.answered:
            unsure = cell in entry.listed and entry.listed[cell].why is Why.UNSURE
            answers[cell] = Answer(paradigm.forms(entry, cell), unsure=unsure)
    declared = paradigm.id if paradigm.declared else ""
    return Lexeme(
        entry.id, entry.lemma, paradigm.pos, answers, entry.features, entry.gloss, declared
    )


def _entropy(forms: list[str | None], shares: list[float]) -> float:
    totals: dict[str | None, float] = defaultdict(float)
    for form, share in zip(forms, shares, strict=True):
        totals[form] += share
    return -sum(share * math.log(share) for share in totals.values()) if len(totals) > 1 else 0.0
