"""Analogy for scattered answers, where a cell has few models or none.

A dictionary gives one form of each word, and not the same one. Whole models are then joined by
`learner.edit_model`, which puts a form together from several, and the two opinions are mixed.
"""

from collections.abc import Iterable, Sequence

from learner.analogy.ranking import Analogy, Candidate, support_of
from learner.edit_model.search import by_experience
from learner.edit_model.speller import Forms, Speller, mix
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table

# Answers are scattered when less than this share of them is in tables that are a third
# full, and there are enough words for counts to mean something.
_IN_FULL_TABLES = 0.25
_MIN_MODELS = 30
# Whole models have this share of the say, with few forms and with many. It is larger where the word
# has forms of its own to go by, and grows with the cell's models, up to so many.
_SHARE, _SHARE_WITH_FORMS = (0.2, 0.08), (0.5, 0.2)
_SHARE_PER_MODEL, _MOST_MODELS = 0.008, 30
# Where splicing is this sure of a form, whole models could hardly overturn it, and are not asked.
_SETTLED = 0.8
_LONGEST_ENDING = 6


def are_scattered(models: Sequence[Table], columns: Columns) -> bool:
    sizes = [(len(model.forms) - 1, len(columns.of[model.lexeme.pos])) for model in models]
    in_full = sum(size for size, cells in sizes if 3 * size >= cells)
    return len(models) >= _MIN_MODELS and in_full < _IN_FULL_TABLES * sum(size for size, _ in sizes)


class Scattered(Analogy):
    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        super().__init__(models, columns, script)
        self._speller = Speller(models, columns, script)
        self._parts = {model.lexeme.pos for model in models}
        self._support = support_of(models)
        self._least = [by_experience(models, share) for share in (_SHARE, _SHARE_WITH_FORMS)]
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
        id = table.lexeme.id
        spelled = self._foreseen.pop(id, None) or self._spell([(table, targets)]).get(id, {})
        doubtful = [t for t in targets if max(spelled.get(t, {}).values(), default=0) < _SETTLED]
        candidates, least = super().predict(table, doubtful), self._least[len(table.forms) > 2]
        for target, forms in spelled.items():
            whole = {one.form: one for one in candidates.get(target, ())}
            share = least + _SHARE_PER_MODEL * min(self._support[target], _MOST_MODELS)
            if whole:
                forms = mix({form: one.probability for form, one in whole.items()}, forms, share)
            mixed = []
            for form, chance in forms.items():
                _, _, model, alone = whole.get(form) or self._nearest(form, table)
                mixed.append(Candidate(form, chance, model, alone and form not in spelled[target]))
            if mixed:
                candidates[target] = sorted(mixed, key=lambda one: -one.probability)
        return candidates

    def _spell(self, asked: Iterable[tuple[Table, Sequence[int]]]) -> dict[str, dict[int, Forms]]:
        questions = [
            (table, target)
            for table, targets in asked
            for target in targets
            if table.lexeme.pos in self._parts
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
