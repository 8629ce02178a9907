"""What analogy expects of each word in one build, within the time that a build can spare.

A hundred words are each asked about all their cells. Of a treebank's thousands, with hundreds of
cells each, only the commonest cells are asked, and the rules alone give the others.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from learner.analogy.ranking import Analogy, Candidate, support_of
from learner.edit_model.reranking import MIN_MODELS, Judge
from learner.edit_model.scattered import Scattered, are_scattered
from learner.paradigms.reuse import closed_paradigms
from learner.prediction.choice import Candidates
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

# A form that analogy fills in helps to shape the rules only if it is likelier than this, and
# more than one word has its cell.
_EVIDENCE = 0.5
# Questions for all the answered words together, and the fewest for each.
_MAX_QUESTIONS, _MIN_QUESTIONS = 160_000, 16
# Nor are more cells than this asked of a word with no answers: 4,096 take a second.
_MAX_BARE_QUESTIONS = 400
# So many unanswered words are each put to analogy on their own, in about a second. Rules learned
# from scattered answers are less to be relied on, so there it is worth waiting for more.
_ONE_BY_ONE, _ONE_BY_ONE_IF_SCATTERED = 300, 1000


class Expectations:
    def __init__(
        self, tables: Sequence[Table], models: Sequence[Table], columns: Columns, script: Script
    ) -> None:
        self._models, self._columns, self._script = models, columns, script
        self._support = support_of(models)
        answered = [table.lexeme for table in tables if table.lexeme.answers]
        self._described = {lexeme.pos for lexeme in answered}
        self._allowance = max(_MAX_QUESTIONS // max(len(answered), 1), _MIN_QUESTIONS)
        self.closed = closed_paradigms(models, columns, self._allowance)
        """The paradigms whose words have only each other as models, with those models."""
        self.one_by_one = _ONE_BY_ONE
        """How many unanswered words there is time to ask about."""
        self._analogies: dict[str, Analogy] = {}
        self._remembered: dict[str, Candidates] = {}
        scattered = are_scattered(models, columns)
        self._judged = len(models) >= MIN_MODELS and not scattered
        if scattered:
            self._foresee(tables)

    def of(self, table: Table) -> Candidates:
        lexeme = table.lexeme
        if lexeme.id in self._remembered:
            return self._remembered[lexeme.id]
        targets = self._targets(table)
        found = self._analogy(table).predict(table, targets) if targets else {}
        if lexeme.pos not in self._described:
            # Until one of them is answered, words are taken not to change, and so are recognised.
            return {t: found.get(t) or [Candidate(table.citation, 0.0, table)] for t in targets}
        if self._judged and not lexeme.answers and not self.is_closed(table):
            return self._judge.reconsider(table, found)
        return found

    def completed(self, table: Table, *, likely: bool = False) -> Table:
        """An example with its missing forms filled in: all, or only the `likely` ones."""
        candidates = self._remembered[table.lexeme.id] = self.of(table)
        forms = {
            column: found[0].form
            for column, found in candidates.items()
            if not likely or (found[0].probability > _EVIDENCE and self._support[column] > 1)
        }
        return Table(table.lexeme, {**table.forms, **forms})

    def is_closed(self, table: Table) -> bool:
        return table.lexeme.paradigm in self.closed

    @cached_property
    def _judge(self) -> Judge:
        return Judge(self._models, self._columns, self._script)

    def _analogy(self, table: Table) -> Analogy:
        home = table.lexeme.paradigm if self.is_closed(table) else ""
        if home not in self._analogies:
            models = self.closed.get(home, self._models)
            self._analogies[home] = Analogy(models, self._columns, self._script)
        return self._analogies[home]

    def _targets(self, table: Table) -> list[int]:
        targets = self._columns.unanswered(table.lexeme)
        most = self._allowance
        if not table.lexeme.answers:
            most = min(most, _MAX_BARE_QUESTIONS)
        if most < len(targets):
            return sorted(targets, key=lambda column: -self._support[column])[:most]
        return targets

    def _foresee(self, tables: Sequence[Table]) -> None:
        """Has analogy among scattered answers take on all its words at once."""
        answered = [t for t in tables if t.lexeme.answers and not self.is_closed(t)]
        plain = [t for t in tables if not (t.lexeme.answers or t.lexeme.paradigm)]
        asked = [(t, self._targets(t)) for t in plain[:_ONE_BY_ONE_IF_SCATTERED]]
        counts = accumulate(len(targets) for _, targets in asked)
        self.one_by_one = max(sum(count <= _MAX_QUESTIONS for count in counts), _ONE_BY_ONE)
        self._analogies[""] = analogy = Scattered(self._models, self._columns, self._script)
        analogy.foresee([*((t, self._targets(t)) for t in answered), *asked[: self.one_by_one]])
