"""The edit model as a source of candidates, and the training that it needs beforehand.

A search from the start of a word goes wrong in other places than one from its end: for `kulluk`,
the first must change `k` to `ğ` before it has written the vowel that causes that. So both are run,
and each form gets the mean of its two probabilities.
"""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from learner.candidates import Candidate, Candidates, Question, ranked
from learner.edit_model.counting import ActionCounts, Target
from learner.edit_model.network import ActionNetwork, train_network
from learner.edit_model.search import DIRECTIONS, BeamSearch
from learner.model.description import Lexeme
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table

# Cells searched together: enough to share the cost of a step, few enough to stay in the cache.
_BATCH = 256
# A form is likened to the exemplar that shares most of this many symbols at its end.
_LONGEST_ENDING = 6

Networks = tuple[ActionNetwork, ...]
"""One for each of `DIRECTIONS`, or none."""


def train_networks(exemplars: Sequence[Table], columns: Columns, script: Script) -> Networks:
    """This takes a few seconds. The networks fit only these exemplars, in this order.

    Servers store them, so a change to the actions or their contexts needs a migration that clears
    `Core.networks`.
    """
    both = _counts(exemplars, columns, script)
    return tuple(train_network(one.steps(one.forms), len(one.actions)) for one in both)


def dump_networks(networks: Networks) -> bytes:
    """Their arrays one after another, in numpy's format."""
    buffer = io.BytesIO()
    for network in networks:
        for array in network:
            np.save(buffer, array, allow_pickle=False)
    return buffer.getvalue()


def load_networks(data: bytes) -> Networks:
    """Raises `ValueError` if the data is damaged."""
    buffer, directions = io.BytesIO(data), DIRECTIONS if data else ()
    try:
        return tuple(
            ActionNetwork._make(np.load(buffer) for _ in ActionNetwork._fields) for _ in directions
        )
    except EOFError as error:
        raise ValueError(error) from error


class EditModel:
    """A `CandidateSource`. It looks only at a word's citation form and inherent features."""

    def __init__(
        self, exemplars: Sequence[Table], networks: Networks, columns: Columns, script: Script
    ) -> None:
        self._searches = list(map(BeamSearch, _counts(exemplars, columns, script), networks))
        self._by_ending = {
            (table.lexeme.pos, form[start:]): table.lexeme
            for table in reversed(exemplars)
            for column, form in table.forms.items()
            for start in range(max(len(form) - _LONGEST_ENDING, 0), len(form) + 1)
            if column != CITATION
        }

    def candidates(self, questions: Sequence[Question]) -> Iterator[Candidates]:
        """A part of speech that has no exemplar gets none."""
        wanted = [
            (table, targets if (table.lexeme.pos, "") in self._by_ending else ())
            for table, targets in questions
        ]
        spelled = self._spell((table, target) for table, targets in wanted for target in targets)
        for _, targets in wanted:
            yield {target: found for target in targets if (found := next(spelled))}

    def _spell(self, targets: Iterator[Target]) -> Iterator[list[Candidate]]:
        while batch := list(islice(targets, _BATCH)):
            results = [search.spell(batch) for search in self._searches]
            for (table, _), *opinions in zip(batch, *results, strict=True):
                yield ranked(
                    Candidate(form, probability / len(opinions), self._likened(form, table))
                    for forms in opinions
                    for form, probability in forms.items()
                )

    def _likened(self, form: str, table: Table) -> Lexeme:
        endings = ((table.lexeme.pos, form[start:]) for start in range(len(form) + 1))
        return next(self._by_ending[ending] for ending in endings if ending in self._by_ending)


def _counts(exemplars: Sequence[Table], columns: Columns, script: Script) -> Iterable[ActionCounts]:
    return (ActionCounts(exemplars, columns, script, backwards=one) for one in DIRECTIONS)
