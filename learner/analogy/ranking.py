"""Sums the exemplars' votes into a probability for each form.

For the instrumental of `róg`, some votes are for `rogiem` and some for `rogem`. Each form gets the
sum of its votes, raised if it sounds like the language and if several of the word's known forms
lead to it. The forms then share out the probability that any of them is right. That is low where
all the votes are weak or split, so a form can be improbable though it has no rival.
"""

import math
from collections.abc import Iterator, Sequence
from operator import attrgetter, mul

from learner.analogy.phonotactics import SOUND_FEATURES, Phonotactics, Scorer
from learner.analogy.voting import NEGLIGIBLE, Vote, Voting
from learner.analogy.weights import weights_of
from learner.candidates import Candidate, Candidates, Question, ranked
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

FORM_FEATURES = (*SOUND_FEATURES, "share of source cells")
COVERAGE_FEATURES = ("some form is right", "log of total weight", "share of the leader")


class Analogy:
    """A `CandidateSource`. It needs no training, and fills its caches as it is asked."""

    def __init__(self, exemplars: Sequence[Table], columns: Columns, script: Script) -> None:
        self.voting = Voting(exemplars, columns, script)
        self.phonotactics = Phonotactics(exemplars, script)
        self._weights = weights_of(FORM_FEATURES)
        self._coverage_weights = weights_of(COVERAGE_FEATURES)

    def candidates(self, questions: Sequence[Question]) -> Iterator[Candidates]:
        for table, targets in questions:
            scorer, polls = self.phonotactics.scorer(table), self.voting.poll(table, targets)
            yield {target: self._count(votes, scorer) for target, votes in polls if votes}

    def _count(self, votes: list[Vote], scorer: Scorer) -> list[Candidate]:
        by_form = votes_by_form(votes, NEGLIGIBLE)
        masses = {
            form: sum([math.exp(vote.score) for vote in by_form[form]])
            * math.exp(sum(map(mul, self._weights, features)))
            for form, features in form_features(by_form, scorer).items()
        }
        total = sum(masses.values())
        coverage = 1, math.log(total), max(masses.values()) / total
        total *= 1 + math.exp(-sum(map(mul, self._coverage_weights, coverage)))
        return ranked(
            Candidate(form, masses[form] / total, its_votes[0].exemplar.lexeme)
            for form, its_votes in by_form.items()
        )


def votes_by_form(votes: list[Vote], margin: float) -> dict[str, list[Vote]]:
    """The forms that have a vote within `margin` of the best. The strongest votes come first."""
    votes = sorted(votes, key=attrgetter("score"), reverse=True)
    by_form: dict[str, list[Vote]] = {}
    floor = votes[0].score - margin
    for vote in votes:
        if vote.form in by_form:
            by_form[vote.form].append(vote)
        elif vote.score > floor:
            by_form[vote.form] = [vote]
    return by_form


def form_features(by_form: dict[str, list[Vote]], scorer: Scorer) -> dict[str, tuple[float, ...]]:
    """The `FORM_FEATURES` of each form."""
    sources = [{vote.source for vote in votes} for votes in by_form.values()]
    polled = len(set().union(*sources))
    sounds = [scorer(form) for form in by_form]
    # A long word is less probable than a short one, so this counts only beside the leading form's.
    leader = sounds[0][0]
    return {
        form: (log_probability - leader, *rarities, len(its_sources) / polled)
        for form, (log_probability, *rarities), its_sources in zip(
            by_form, sounds, sources, strict=True
        )
    }
