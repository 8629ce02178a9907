"""Analogy for scattered answers, where a cell has few models or none.

A dictionary gives one form of each word, and not the same one. Whole models are then joined by
`learner.splicing`, which puts a form together from several, and the two opinions are averaged.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from learner.analogy import Analogy, Candidate
from learner.script import Script
from learner.splicing.sharing import Forms, Speller
from learner.tables import CITATION, Columns, Table

# Answers are scattered when less than this share of them is in tables that are a third
# full, and there are enough words for counts to mean something.
_IN_FULL_TABLES = 0.25
_MIN_MODELS = 30
# Whole models have this share of the say, or the second where the word has forms of its own to
# go by. It grows with the cell's models, until at this many they are left to themselves.
_SHARE, _SHARE_WITH_FORMS = 0.2, 0.55
_ENOUGH_MODELS = 40
_SHARE_PER_MODEL = 0.008
_LONGEST_ENDING = 6


def are_scattered(models: Sequence[Table], columns: Columns) -> bool:
    sizes = [(len(model.forms) - 1, len(columns.of[model.lexeme.pos])) for model in models]
    in_full = sum(size for size, cells in sizes if 3 * size >= cells)
    return len(models) >= _MIN_MODELS and in_full < _IN_FULL_TABLES * sum(size for size, _ in sizes)


class Scattered(Analogy):
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        super().__init__(models, columns, script)
        self._columns = columns
        self._parts = {model.lexeme.pos for model in models}
        self._support = Counter(column for model in models for column in model.forms)
        self._foreseen: dict[str, dict[int, Forms]] = {}
        self._by_ending = {
            (model.lexeme.pos, form[start:]): model
            for model in reversed(models)
            for column, form in model.forms.items()
            for start in range(max(len(form) - _LONGEST_ENDING, 0), len(form) + 1)
            if column != CITATION
        }

    def foresee(self, asked: Iterable[tuple[Table, Sequence[int]]]) -> None:
        """Spells for all these words at once, which is quicker than as each is predicted."""
        self._foreseen = self._spell(asked)

    def predict(self, table: Table, targets: Sequence[int]) -> dict[int, list[Candidate]]:
        id, candidates = table.lexeme.id, super().predict(table, targets)
        spelled = self._foreseen.pop(id, None) or self._spell([(table, targets)]).get(id, {})
        least = _SHARE if len(table.forms) <= 2 else _SHARE_WITH_FORMS
        for target, forms in spelled.items():
            share = least + _SHARE_PER_MODEL * self._support[target]
            whole = {one.form: one for one in candidates.get(target, ())}
            mixed = []
            for form in {**whole, **forms}:
                _, chance, model, alone = whole.get(form) or self._nearest(form, table)
                chance = share * chance + (1 - share) * forms.get(form, 0)
                mixed.append(Candidate(form, chance, model, alone and form not in forms))
            if mixed:
                candidates[target] = sorted(mixed, key=lambda one: -one.probability)
        return candidates

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self.models, self._columns, self._script)

    def _spell(self, asked: Iterable[tuple[Table, Sequence[int]]]) -> dict[str, dict[int, Forms]]:
        questions = [
            (table, target)
            for table, targets in asked
            for target in targets
            if table.lexeme.pos in self._parts and self._support[target] < _ENOUGH_MODELS
        ]
        spelled: dict[str, dict[int, Forms]] = {}
        found = self._speller.spell(questions) if questions else ()
        for (table, target), forms in zip(questions, found, strict=True):
            spelled.setdefault(table.lexeme.id, {})[target] = forms
        return spelled

    def _nearest(self, form: str, table: Table) -> Candidate:
        """A form that no whole model gives is said to follow the one that ends most like it."""
        endings = ((table.lexeme.pos, form[start:]) for start in range(len(form) + 1))
        return Candidate(form, 0.0, self._by_ending[next(filter(self._by_ending.get, endings))])
