"""The one interface behind which analogy and the edit model propose forms.

A *question* names a word and the cells that are wanted of it. A source answers with a few
*candidates* for each cell. Asked for the locative of `bilet`, analogy might give `bilecie` with
probability 0.8, like `akcent`, and `biletie` with 0.1, like `telefon`. What is left over, here 0.1,
is the probability that the right form is neither.

Sources learn from *exemplars*: the words for which people have given forms.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from learner.model.description import Lexeme
from learner.symbols.tables import Table

# Time and memory grow with the exemplars, and accuracy has levelled off well before this many.
MAX_EXEMPLARS = 1000


class Question(NamedTuple):
    table: Table
    targets: Sequence[int]
    """The columns of the cells that are wanted."""


class Candidate(NamedTuple):
    form: str
    probability: float
    exemplar: Lexeme
    """The word that this form follows most closely."""


Candidates = Mapping[int, Sequence[Candidate]]
"""For each column that anything is proposed for, the candidates, likeliest first."""


class CandidateSource(Protocol):
    def candidates(self, questions: Sequence[Question]) -> Iterator[Candidates]:
        """The answer to each question in turn. Many questions at once may be quicker."""
        ...


def choose_exemplars(tables: Iterable[Table]) -> list[Table]:
    """The tables with the most forms, in an order that does not depend on the one given."""
    answered = [table for table in tables if len(table.forms) > 1]
    answered.sort(key=lambda table: (-len(table.forms), len(table.lexeme.id), table.lexeme.id))
    return answered[:MAX_EXEMPLARS]


def ranked(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Likeliest first. Candidates with the same form become one, with the first one's exemplar."""
    merged: dict[str, Candidate] = {}
    for new in candidates:
        old = merged.get(new.form)
        merged[new.form] = (
            old._replace(probability=old.probability + new.probability) if old else new
        )
    return sorted(merged.values(), key=lambda candidate: -candidate.probability)


def probability_of(form: str | None, candidates: Sequence[Candidate]) -> float:
    return next((candidate.probability for candidate in candidates if candidate.form == form), 0.0)
