"""Predicts a word's missing cells from its known ones, by analogy with model words.

`learner.voting` collects the models' votes. Here they are counted: for the instrumental of `róg`,
`rogiem` and `rogem` each get the sum of their votes, raised or lowered by how well the form sounds.
Some probability is always kept back for the right form being neither.
"""

import math
from collections import Counter
from collections.abc import Sequence
from operator import mul, sub
from typing import NamedTuple

from learner.phonotactics import MEASURES, RELATIVE, Familiar, Phonotactics
from learner.script import Script
from learner.tables import Columns, Table
from learner.voting import NEGLIGIBLE, Electorate, Poll, Vote
from learner.weights import WEIGHTS, weights_of

FORM_CUES = (*MEASURES, "sources", "known form")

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
        self.models, self._script = models, script
        self.poll = Electorate(models, columns, script).poll
        self._phonotactics = Phonotactics(models, script)
        self._weights = weights_of(FORM_CUES)

    def predict(self, table: Table, targets: Sequence[int]) -> dict[int, list[Candidate]]:
        """For each target that anything votes on, the candidates, likeliest first."""
        if not targets:
            return {}
        familiar = Familiar(table, self._script)
        polls = self.poll(table, targets)
        return {t: self._count(poll, t, familiar) for t, poll in polls if poll.votes}

    def form_cues(self, poll: Poll, target: int, table: Table) -> dict[str, tuple[float, ...]]:
        """The `FORM_CUES` of every form that got a vote."""
        return self._cues(_by_form(poll.votes), target, Familiar(table, self._script))

    def _cues(
        self, ballots: dict[str, list[Vote]], target: int, familiar: Familiar
    ) -> dict[str, tuple[float, ...]]:
        sources = {form: {vote.source for vote in votes} for form, votes in ballots.items()}
        polled = len(set().union(*sources.values()))
        measures = {form: self._phonotactics.measure(form, target, familiar) for form in ballots}
        # Some measures grow with the word, and mean something only beside the leading form's.
        leader = next(iter(measures.values()))
        origin = [value * (name in RELATIVE) for name, value in zip(MEASURES, leader, strict=True)]
        return {
            form: (
                *map(sub, measures[form], origin),
                len(sources[form]) / polled,
                form in familiar.forms,
            )
            for form in ballots
        }

    def _count(self, poll: Poll, target: int, familiar: Familiar) -> list[Candidate]:
        ballots = _by_form(poll.votes)
        floor = next(iter(ballots.values()))[0].score - NEGLIGIBLE
        ballots = {form: votes for form, votes in ballots.items() if votes[0].score > floor}
        masses = {
            form: sum([math.exp(vote.score) for vote in ballots[form]])
            * math.exp(sum(map(mul, self._weights, cues)))
            for form, cues in self._cues(ballots, target, familiar).items()
        }
        whole = sum(masses.values()) + math.exp(WEIGHTS["none"])
        candidates = [
            Candidate(form, masses[form] / whole, ballots[form][0].model, _alone(ballots[form]))
            for form in masses
        ]
        return sorted(candidates, key=lambda candidate: -candidate.probability)


def _by_form(votes: list[Vote]) -> dict[str, list[Vote]]:
    """The strongest vote comes first, among the forms and within each."""
    ballots: dict[str, list[Vote]] = {}
    for vote in sorted(votes, key=lambda vote: -vote.score):
        ballots.setdefault(vote.form, []).append(vote)
    return ballots


def _alone(votes: list[Vote]) -> bool:
    return all(vote.voters.bit_count() == 1 and vote.model is votes[0].model for vote in votes)
