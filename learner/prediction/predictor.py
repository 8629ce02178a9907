"""Predicts one word's table for a page, from its answers as they are now and the last grammar.

A speaker corrects `rógu` to `rogu`. Before any relearning, `rogowi` and `rogami` follow, each with
its probability and its reason: "like grób". The forms come from `predict_table`, as the next
build's will.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from learner.candidates import choose_exemplars, probability_of
from learner.edit_model.source import Networks
from learner.model.description import Answer, Cell, Lexeme
from learner.model.grammar import Entry, Grammar, Paradigm, Why
from learner.model.rules import Rule
from learner.prediction.paradigm_choice import ParadigmChooser, fit_under
from learner.prediction.sources import CandidateFinder, train
from learner.prediction.table import predict_table
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table, table_of

# Predictions this likely are shown as confident. The benchmark checks that 95% of them are right.
CONFIDENT = 0.9
# A person who put a word in a paradigm vouched for it: that multiplies the odds of the rules'
# forms, and gives one that is no candidate this probability to start from.
_VOUCHED_ODDS, _BY_RULE = 4.0, 0.2
# In ranking paradigms, the probability of a form that is no candidate, or of missing an answer.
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


class _Answers(NamedTuple):
    """The answered words of a grammar, as its build saw them."""

    exemplars: list[Table]
    words: int
    columns: Columns
    script: Script


def networks_for(grammar: Grammar) -> Networks:
    """What a `Predictor` needs that takes seconds to learn, and so is a worker's job."""
    exemplars, _, columns, script = _answers_in(grammar)
    return train(exemplars, columns, script)


class Predictor:
    """Costly to make and quick to ask: keep one for each grammar."""

    def __init__(self, grammar: Grammar, networks: Networks = ()) -> None:
        """`networks` are those that `networks_for` gave for this grammar."""
        exemplars, words, self._columns, self._script = _answers_in(grammar)
        self._finder = CandidateFinder(exemplars, words, networks, self._columns, self._script)
        # Until a part of speech has an answer, its paradigm only assumes that nothing changes.
        described = {paradigm.pos for paradigm, entry in grammar.entries() if entry.answered}
        paradigms = [paradigm for paradigm in grammar.paradigms if paradigm.pos in described]
        homes = {table.lexeme.id: grammar.by_id[table.lexeme.id][0].id for table in exemplars}
        self._chooser = ParadigmChooser(paradigms, exemplars, homes, self._columns, self._script)

    def table(self, lexeme: Lexeme) -> dict[Cell, Prediction]:
        """A prediction for each unanswered cell that anything is known about."""
        table = table_of(lexeme, self._columns, self._script)
        (proposed,) = self._finder.find([table])
        forms, fit, candidates = predict_table(table, proposed, self._chooser)
        vouched = fit and self._chooser.vouched(table) and not fit.misses
        predictions = {}
        for cell, column in self._columns.of.get(lexeme.pos, {}).items():
            if cell in lexeme.answers or column not in forms:
                continue
            form, found = forms[column], candidates.get(column, ())
            confidence = probability_of(form, found)
            like = next((one.exemplar.lemma for one in found if one.form == form), "")
            rules: tuple[Rule, ...] = ()
            if fit and fit.regular.get(column) == form:
                rules = fit.inflector.fired(table, column)
                confidence = _vouched_for(confidence) if vouched else confidence
            predictions[cell] = Prediction(self._script.decode(form), confidence, like, rules)
        return predictions

    def rank_paradigms(self, lexeme: Lexeme) -> Ranking:
        """From the citation form, the inherent features and any answers."""
        table = table_of(lexeme, self._columns, self._script)
        candidates = self._chooser.obeying_decisions(table, *self._finder.find([table]))
        shortlist = self._chooser.shortlist(table, candidates)[:_RANKED]
        fits = [fit_under(inflector, table, candidates) for inflector in shortlist]
        fits.sort(key=lambda fit: -fit.score)
        fewest = min((fit.misses for fit in fits), default=0)
        # A table is as likely as its least likely cell. Cells rise and fall together, so
        # multiplying them would count the same doubt many times.
        weights: list[float] = []
        for fit in fits:
            cells = (probability_of(fit.regular.get(c), found) for c, found in candidates.items())
            penalty = _UNHEARD_OF ** min(fit.misses - fewest, 3)
            weights.append(min([(min(cells, default=1.0) + _UNHEARD_OF) * penalty, *weights[-1:]]))
        shares = [weight / sum(weights) for weight in weights]
        choices = tuple(zip((fit.inflector.paradigm for fit in fits), shares, strict=True))
        doubts = {
            cell: _entropy([fit.regular.get(column) for fit in fits], shares)
            for cell, column in self._columns.of.get(lexeme.pos, {}).items()
            if cell not in lexeme.answers
        }
        telling = max(doubts, key=doubts.__getitem__, default=None)
        return Ranking(choices, telling if telling is not None and doubts[telling] > 0 else None)


def _answers_in(grammar: Grammar) -> _Answers:
    script, columns = Script(grammar.orthography), Columns(grammar.parts_of_speech)
    lexemes = [
        _lexeme_of(paradigm, entry) for paradigm, entry in grammar.entries() if entry.answered
    ]
    exemplars = choose_exemplars(table_of(lexeme, columns, script) for lexeme in lexemes)
    return _Answers(exemplars, len(lexemes), columns, script)


def _lexeme_of(paradigm: Paradigm, entry: Entry) -> Lexeme:
    """The lexeme that an entry was learned from, with its answers."""
    answers = {}
    for cell in paradigm.cells(entry):
        if cell in entry.answered:
            unsure = cell in entry.listed and entry.listed[cell].why is Why.UNSURE
            answers[cell] = Answer(paradigm.forms(entry, cell), unsure=unsure)
    given = paradigm.id if paradigm.declared and not entry.placed_by_boas else ""
    return Lexeme(entry.id, entry.lemma, paradigm.pos, answers, entry.features, entry.gloss, given)


def _vouched_for(confidence: float) -> float:
    confidence = max(confidence, _BY_RULE)
    return _VOUCHED_ODDS * confidence / (_VOUCHED_ODDS * confidence + 1 - confidence)


def _entropy(forms: list[str | None], shares: list[float]) -> float:
    totals: dict[str | None, float] = defaultdict(float)
    for form, share in zip(forms, shares, strict=True):
        totals[form] += share
    return -sum(share * math.log(share) for share in totals.values()) if len(totals) > 1 else 0.0
