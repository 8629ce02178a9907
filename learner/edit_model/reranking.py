"""A second opinion for words that have only a citation form, where models are many.

Whole models are split between `weidet` and `weidt`, since most verbs just add `t`. The language's
habits, learned across all cells, know what follows a `d`. Learning them takes seconds, which a
build has and a speaker who waits for a table has not.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from learner.analogy.ranking import Candidate
from learner.edit_model.features import Tallies
from learner.edit_model.network import Habits
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table

MIN_MODELS = 100
"""A build with fewer models takes about a second, and is not made to wait for this."""

# The powers of a form's chance by the models and by habit, fitted on held-out training tables, and
# what is added to the latter so that it cannot veto a form.
_BY_MODELS, _BY_HABIT, _LEAST = 0.73, 0.26, 0.01
# With those, a form that is less likely than this beside the leader cannot overtake it.
_REACH = _LEAST ** (_BY_HABIT / _BY_MODELS)


class Judge:
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        self._tallies = tallies = Tallies(models, columns, script, backwards=False)
        self._habits = Habits(tallies.steps(tallies.forms), len(tallies.moves))

    def reconsider(
        self, table: Table, candidates: Mapping[int, Sequence[Candidate]]
    ) -> dict[int, Sequence[Candidate]]:
        """In each cell, the forms that are close to the lead share out their probability again."""
        found = dict(candidates)
        for column, ranked in candidates.items():
            close = [one for one in ranked if one.probability >= _REACH * ranked[0].probability]
            if len(close) > 1:
                chances = np.array([one.probability for one in close])
                usual = self._chances(table, column, [one.form for one in close])
                weights = chances**_BY_MODELS * (usual + _LEAST) ** _BY_HABIT
                shares = (weights * chances.sum() / weights.sum()).tolist()
                close = [one._replace(probability=p) for one, p in zip(close, shares, strict=True)]
                found[column] = sorted(
                    [*close, *ranked[len(close) :]], key=lambda c: -c.probability
                )
        return found

    def _chances(self, table: Table, column: int, forms: Sequence[str]) -> NDArray[np.float64]:
        tables = [Table(table.lexeme, {CITATION: table.citation, column: form}) for form in forms]
        steps = self._tallies.steps([(one, column) for one in tables])
        chances = self._habits.chances(steps.standings, steps.tags)
        made = chances[np.arange(len(chances)), steps.moves]
        return np.exp(np.bincount(steps.forms, made, len(forms)))
