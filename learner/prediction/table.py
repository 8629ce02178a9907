"""Decides the form of each unanswered cell of a word. Pages and builds both call `predict_table`.

Two things may propose a form for a cell: the rules of the word's paradigm, and a source of
candidates such as analogy (see `sources`). For `bilet` the rules may give `biletie`, while analogy
has `bilecie` at 0.8 and `biletie` at 0.1. Which stands depends on what people have said about the
word.

| People have | Then |
|---|---|
| Chosen its paradigm | The rules' form, once they have learned what its answers call for |
| Given sure forms | The likeliest candidate, as analogy sees those answers and the rules may not
yet | | Done neither | The rules' form, unless a candidate is likelier by `MARGIN` |

The lines are so drawn that the next build seldom changes what a page has shown. In the first, the
word's answers teach the rules at once. In the second they will change the rules, which therefore
have no say, unless a person drew their slots. In the third the word changes no rule.

Where only one of the two proposes a form, that form stands. A linguist's decisions bind both.
"""

from collections.abc import Sequence
from typing import NamedTuple

from learner.candidates import Candidate, Candidates, probability_of
from learner.prediction.paradigm_choice import Fit, ParadigmChooser
from learner.symbols.tables import Table

MARGIN = 0.25
"""Below this lead the rules' form is right as often, and the lexicon need not list it."""


class PredictedTable(NamedTuple):
    forms: dict[int, str]
    """By column, for the unanswered cells."""
    fit: Fit | None
    """The word under its paradigm as that stands; None if its part of speech has none yet."""
    candidates: Candidates
    """Those that were given, made to obey people's decisions."""


def predict_table(table: Table, candidates: Candidates, chooser: ParadigmChooser) -> PredictedTable:
    candidates = chooser.obeying_decisions(table, candidates)
    fit = rules = chooser.best(table, candidates)
    if rules is None:
        return PredictedTable(
            {c: found[0].form for c, found in candidates.items()}, fit, candidates
        )
    if rules.misses and candidates and chooser.vouched(table):
        rules = chooser.relearned(rules, table)
    forms = {column: form for column, form in rules.regular.items() if column not in table.forms}
    if rules.misses and not chooser.fixed(table):
        forms = {}  # The next build may well give the word another paradigm.
    for column, found in candidates.items():
        if column not in forms or _outweighs(found, rules, table, column, chooser):
            forms[column] = rules.inflector.overrule(table, column, found[0].form)
    return PredictedTable(forms, fit, candidates)


def needs_candidates(table: Table, chooser: ParadigmChooser) -> bool:
    """False where the rules decide every cell, so that a build can spare itself the asking."""
    chosen = chooser.vouched(table)
    return not (chosen and chosen.is_whole and len(table.forms) == 1)


def _outweighs(
    found: Sequence[Candidate], rules: Fit, table: Table, column: int, chooser: ParadigmChooser
) -> bool:
    """Whether the likeliest candidate takes the place of the rules' form."""
    best = found[0]
    leads = best.probability - probability_of(rules.regular[column], found) > MARGIN
    if chooser.vouched(table):
        # Only a word that no rule can explain, such as `człowiek : ludzie`, may leave the rules.
        return leads and rules.misses > 0
    if len(table.forms) > 1 and (rules.misses or not rules.inflector.paradigm.fixed_slots):
        return True
    # `telefon : telefony` says nothing against a rule that makes `brzegi` of `brzeg + y`.
    ends_alike = best.exemplar.lemma[-1] == table.lexeme.lemma[-1]
    return leads and (ends_alike or not rules.inflector.fired(table, column))
