"""Chooses the source of candidates that suits a language's data, and the cells to ask it about.

Where people have filled whole tables, every cell has exemplars, and analogy is best. A dictionary
or a treebank gives *scattered* answers: one or two forms of each word, and not the same ones. There
a cell has few exemplars or none, and the edit model, which learns across cells, does better.

Asking takes time. A hundred words are each asked about all their cells. Of a treebank's thousands,
with hundreds of cells each, only the commonest cells are asked, and the rules give the others.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from learner.analogy.ranking import Analogy
from learner.candidates import Candidates, CandidateSource, Question, ranked
from learner.edit_model.source import EditModel, Networks, train_networks
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

MAX_QUESTIONS = 160_000
"""How many cells a build asks about for its answered words, and again for the others."""

# The fewest cells that are asked about for one word, and the most for a word with no answers.
_MIN_TARGETS, _MAX_TARGETS = 16, 400
# Answers are scattered when less than this share of them is in tables that are a third full, and
# there are enough words for the edit model to learn from.
_IN_FULL_TABLES, _MIN_EXEMPLARS = 0.25, 30


def are_scattered(exemplars: Sequence[Table], columns: Columns) -> bool:
    sizes = [(len(table.forms) - 1, len(columns.of[table.lexeme.pos])) for table in exemplars]
    in_full_tables = sum(size for size, cells in sizes if 3 * size >= cells)
    total = sum(size for size, _ in sizes)
    return len(exemplars) >= _MIN_EXEMPLARS and in_full_tables < _IN_FULL_TABLES * total


def train(exemplars: Sequence[Table], columns: Columns, script: Script) -> Networks:
    """What the sources need that takes seconds to learn. For whole tables that is nothing."""
    return train_networks(exemplars, columns, script) if are_scattered(exemplars, columns) else ()


class CandidateFinder:
    def __init__(
        self,
        exemplars: Sequence[Table],
        answered_words: int,
        networks: Networks,
        columns: Columns,
        script: Script,
    ) -> None:
        """`networks` are what `train` gave for these exemplars. Without any, analogy is used."""
        self._columns = columns
        self.support = Counter(column for table in exemplars for column in table.forms)
        """For each column, how many of the exemplars have it."""
        self._allowance = max(MAX_QUESTIONS // max(answered_words, 1), _MIN_TARGETS)
        self._source: CandidateSource = Analogy(exemplars, columns, script)
        if networks:
            edit_model = EditModel(exemplars, networks, columns, script)
            self._source = _Mixture(edit_model, self._source)

    def find(self, tables: Sequence[Table]) -> Iterator[Candidates]:
        """The candidates for each word in turn."""
        return self._source.candidates([Question(one, self.targets(one)) for one in tables])

    def targets(self, table: Table) -> list[int]:
        """The unanswered columns that there is time to ask about."""
        targets = self._columns.unanswered(table.lexeme)
        most = self._allowance if table.lexeme.answers else min(self._allowance, _MAX_TARGETS)
        if most < len(targets):
            return sorted(targets, key=lambda column: -self.support[column])[:most]
        return targets


class _Mixture:
    """The edit model starts from the citation form, and cannot see a word's other forms. So for a
    word that has some, analogy gets an equal say."""

    def __init__(self, edit_model: CandidateSource, analogy: CandidateSource) -> None:
        self._edit_model, self._analogy = edit_model, analogy

    def candidates(self, questions: Sequence[Question]) -> Iterator[Candidates]:
        for question, spelled in zip(
            questions, self._edit_model.candidates(questions), strict=True
        ):
            if len(question.table.forms) == 1:
                yield spelled
                continue
            both = (*self._analogy.candidates([question]), spelled)
            yield {
                target: ranked(one._replace(probability=one.probability / 2) for one in found)
                for target in question.targets
                if (found := [one for source in both for one in source.get(target, ())])
            }
