"""Predicts a word's missing cells from its known ones, by analogy with model words.

`learner.analogy.voting` collects the models' votes. Here they are counted: for the instrumental of
`róg`, `rogiem` and `rogem` each get the sum of their votes, raised or lowered by how well the form
sounds. Some probability is always kept back for the right form being neither.
"""

import math
from collections import Counter
from collections.abc import Container, Sequence
from operator import attrgetter, mul, sub
from typing import NamedTuple

from learner.analogy.phonotactics import MEASURES, RELATIVE, Ear, Phonotactics
from learner.analogy.voting import NEGLIGIBLE, Vote, Voting
from learner.analogy.weights import WEIGHTS, weights_of
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

FORM_CUES = (*MEASURES, "sources", "known form")
_IS_RELATIVE = [name in RELATIVE for name in MEASURES]

# Time and memory grow with the models, and accuracy has levelled off well before this many.
_MAX_MODELS = 1000


class Candidate(NamedTuple):
    form: str
    probability: float
    model: Table
    """The model whose vote for it weighed most."""
    alone: bool = False
    """No other model voted for it."""


def choose_models(tables: Sequence[Table]) -> list[Table]:
    """The tables with the most forms, in an order that does not depend on the one given."""
    answered = [table for table in tables if len(table.forms) > 1]
    answered.sort(key=lambda table: (-len(table.forms), len(table.lexeme.id), table.lexeme.id))
    return answered[:_MAX_MODELS]


def support_of(models: Sequence[Table]) -> Counter[int]:
    """For each column, how many of the models have it."""
    return Counter(column for model in models for column in model.forms)


class Analogy:
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        self.models = models
        self.poll = Voting(models, columns, script).poll
        self._phonotactics = Phonotactics(models, script)
        self._weights = weights_of(FORM_CUES)

    def predict(self, table: Table, targets: Sequence[int]) -> dict[int, list[Candidate]]:
        """For each target that anything votes on, the candidates, likeliest first."""
        ear, known = self._phonotactics.ear(table), set(table.forms.values())
        polls = self.poll(table, targets)
        return {t: self._count(votes, t, ear, known) for t, votes in polls if votes}

    def form_cues(
        self, votes: list[Vote], target: int, table: Table
    ) -> dict[str, tuple[float, ...]]:
        """The `FORM_CUES` of every form that got a vote."""
        ear, known = self._phonotactics.ear(table), table.forms.values()
        return _cues(_by_form(votes, math.inf), target, ear, known)

    def _count(
        self, votes: list[Vote], target: int, ear: Ear, known: Container[str]
    ) -> list[Candidate]:
        ballots = _by_form(votes, NEGLIGIBLE)
        masses = {
            form: sum([math.exp(vote.score) for vote in ballots[form]])
            * math.exp(sum(map(mul, self._weights, cues)))
            for form, cues in _cues(ballots, target, ear, known).items()
        }
        whole = sum(masses.values()) + math.exp(WEIGHTS["none"])
        candidates = [
            Candidate(form, masses[form] / whole, its[0].model, _alone(its))
            for form, its in ballots.items()
        ]
        return sorted(candidates, key=attrgetter("probability"), reverse=True)


def _by_form(votes: list[Vote], margin: float) -> dict[str, list[Vote]]:
    """The forms with a vote within `margin` of the best. The strongest votes come first."""
    votes = sorted(votes, key=attrgetter("score"), reverse=True)
    ballots: dict[str, list[Vote]] = {}
    floor = votes[0].score - margin
    for vote in votes:
        if vote.form in ballots:
            ballots[vote.form].append(vote)
        elif vote.score > floor:
            ballots[vote.form] = [vote]
    return ballots


def _cues(
    ballots: dict[str, list[Vote]], target: int, ear: Ear, known: Container[str]
) -> dict[str, tuple[float, ...]]:
    sources = [{vote.source for vote in votes} for votes in ballots.values()]
    polled = len(set().union(*sources))
    measures = [ear(form, target) for form in ballots]
    # Some measures grow with the word, and mean something only beside the leading form's.
    origin = list(map(mul, measures[0], _IS_RELATIVE))
    return {
        form: (*map(sub, its_measures, origin), len(its_sources) / polled, form in known)
        for form, its_measures, its_sources in zip(ballots, measures, sources, strict=True)
    }


def _alone(votes: list[Vote]) -> bool:
    return all(vote.voters == 1 and vote.model is votes[0].model for vote in votes)
