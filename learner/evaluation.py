"""How well the grammar inflects words that it has not seen.

The answered lexemes are dealt into five parts. Each part in turn loses its answers, a grammar is
learned from the rest, and its predictions from the citation form alone are compared with them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from learner.learning import learn
from learner.model.description import Cell, Description, DescriptionError, Lexeme
from learner.symbols.alignment import shared_start

_FOLDS = 5
# A part is skipped once this many words have been tested: the figure has settled to a point or two.
_ENOUGH = 500
_ERRORS = 10


class Score(NamedTuple):
    right: int
    total: int

    @property
    def accuracy(self) -> float:
        return self.right / self.total if self.total else 0.0


class CommonError(NamedTuple):
    """A way in which predictions went wrong: they had `predicted` where `expected` was right."""

    expected: str
    predicted: str
    count: int  # type: ignore[assignment]
    example: str


@dataclass(frozen=True)
class Evaluation:
    right: int
    total: int
    lexemes: int
    by_cell: Mapping[str, Score]
    by_paradigm: Mapping[str, Score]
    errors: tuple[CommonError, ...]

    @property
    def accuracy(self) -> float:
        return Score(self.right, self.total).accuracy


class _Trial(NamedTuple):
    lexeme: Lexeme
    cell: Cell
    predicted: str

    @property
    def right(self) -> bool:
        return self.predicted in self.lexeme.answers[self.cell].forms


def evaluate(description: Description) -> Evaluation:
    """Accuracy on held-out lexemes. Raises `DescriptionError` with fewer than two answered."""
    trials = list(_trials(description))
    answered = tuple(lexeme for lexeme in description.lexemes if lexeme.answers)
    grammar = learn(replace(description, lexemes=answered))
    by_cell, by_paradigm = defaultdict(list), defaultdict(list)
    for trial in trials:
        by_cell[str(trial.cell)].append(trial)
        by_paradigm[grammar.by_id[trial.lexeme.id][0].name].append(trial)
    return Evaluation(
        *_score(trials),
        len({trial.lexeme.id for trial in trials}),
        {cell: _score(found) for cell, found in by_cell.items()},
        {name: _score(found) for name, found in by_paradigm.items()},
        _common_errors([trial for trial in trials if not trial.right]),
    )


def show(evaluation: Evaluation) -> str:
    """The evaluation as a report in plain text."""
    lines = [
        f"{evaluation.accuracy:.1%} right: {evaluation.right:,} of {evaluation.total:,} forms of "
        f"{evaluation.lexemes:,} held-out words, from the citation form alone."
    ]
    for title, scores in (("cell", evaluation.by_cell), ("paradigm", evaluation.by_paradigm)):
        lines += ["", f"By {title}:"]
        for name, score in scores.items():
            lines.append(f"  {score.accuracy:6.1%}  {f'{score.right}/{score.total}':>11}  {name}")
    if evaluation.errors:
        lines += ["", "Commonest errors:"]
    for expected, predicted, count, example in evaluation.errors:
        lines.append(f"  {count:5}  {predicted or '∅'} for {expected or '∅'}, as in {example}")
    return "\n".join(lines)


def _trials(description: Description) -> Iterator[_Trial]:
    answered = [lexeme for lexeme in description.lexemes if _sure_cells(lexeme)]
    if len(answered) < 2:
        raise DescriptionError("Testing on held-out words needs at least two words with forms.")
    tested = 0
    for fold in range(min(_FOLDS, len(answered))):
        held_out = {lexeme.id: lexeme for lexeme in answered[fold::_FOLDS][:_ENOUGH]}
        lexemes = (
            replace(lexeme, answers={}) if lexeme.id in held_out else lexeme for lexeme in answered
        )
        grammar = learn(replace(description, lexemes=tuple(lexemes)))
        for lexeme in held_out.values():
            if lexeme.id in grammar.by_id:
                paradigm, entry = grammar.by_id[lexeme.id]
                for cell in _sure_cells(lexeme):
                    yield _Trial(lexeme, cell, "".join(paradigm.forms(entry, cell)[:1]))
        tested += len(held_out)
        if tested >= _ENOUGH:
            return


def _sure_cells(lexeme: Lexeme) -> list[Cell]:
    return [cell for cell, answer in lexeme.answers.items() if answer.forms and not answer.unsure]


def _score(trials: list[_Trial]) -> Score:
    return Score(sum(trial.right for trial in trials), len(trials))


def _common_errors(wrong: list[_Trial]) -> tuple[CommonError, ...]:
    """Errors are alike if they differ from the answer in the same letters."""
    counts: Counter[tuple[str, str]] = Counter()
    examples: dict[tuple[str, str], str] = {}
    for lexeme, cell, predicted in wrong:
        expected = lexeme.answers[cell].forms[0]
        start = shared_start(expected, predicted)
        end = shared_start(expected[start:][::-1], predicted[start:][::-1])
        kind = expected[start : len(expected) - end], predicted[start : len(predicted) - end]
        if not predicted:
            kind = "a form", "nothing"
        counts[kind] += 1
        examples.setdefault(kind, f"{predicted or '∅'} for {expected} ({lexeme.lemma}, {cell})")
    return tuple(CommonError(*kind, n, examples[kind]) for kind, n in counts.most_common(_ERRORS))
