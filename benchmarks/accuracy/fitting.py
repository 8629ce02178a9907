"""Fits the weights of analogy, and prints them as the body of `learner/analogy/weights.py`.

    python -m benchmarks.accuracy.fitting DATA

Only the training files are read, never the development files that the benchmark scores. Each trial
takes a few tables as models, and asks for cells of another table, of which nothing is known, or a
fifth, or the cells before them. The weights make the right forms as likely as they can be.
"""

import argparse
import random
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from tqdm import tqdm

from benchmarks.accuracy.data import Language, describe, languages
from learner.analogy.ranking import FORM_CUES, Analogy
from learner.analogy.voting import VOTE_CUES, VOTER_CUES, Grounds, Vote
from learner.analogy.weights import WEIGHTS
from learner.symbols import alphabet
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table, table_of

NAMES = (*VOTER_CUES, *VOTE_CUES, *FORM_CUES, "none")
# The data has no paradigms and next to no inherent features, so the first two cannot be fitted, and
# are a judgement: a person's word outweighs any likeness of letters. The last two are set for
# accuracy on held-out training tables, which they raise by a third of a point over the fitted ones.
UNFITTED = {"inherent features": 2.0, "other paradigm": -3.0, "inner odds": 0.3, "borrowed": -1.7}

# Models and words asked about in each trial. Small trials are repeated, since they vary most.
_TRIALS = ((0, 6), (2, 5), (4, 5), (10, 12), (10, 12), (10, 12), (50, 30), (160, 30))
_TARGETS = 4
_DECAY = 2e-4

Array = NDArray[np.float32]


@dataclass
class Questions:
    """Voters, in votes, for forms, in questions; `*_of` gives each one's place a level up."""

    voters: list[Array]
    vote_of: list[int]
    votes: list[tuple[float, ...]]
    form_of: list[int]
    forms: list[tuple[float, ...]]
    question_of: list[int]
    right: list[bool]
    count: int = 0

    def add(
        self,
        votes: Iterable[tuple[Vote, Grounds]],
        cues: Mapping[str, tuple[float, ...]],
        answer: str,
    ) -> None:
        numbers = {form: len(self.forms) + index for index, form in enumerate(cues)}
        for vote, grounds in votes:
            self.voters.append(grounds.voters)
            self.vote_of += [len(self.votes)] * len(grounds.voters)
            self.votes.append(grounds.cues)
            self.form_of.append(numbers[vote.form])
        self.forms += cues.values()
        self.question_of += [self.count] * len(cues)
        self.right += [form == answer for form in cues]
        self.count += 1


def ask(language: Language, questions: Questions) -> None:
    chance = random.Random(language.name)
    description = describe(language.rows("tables", "train-high"))
    for model_count, word_count in _TRIALS:
        lexemes = chance.sample(description.lexemes, len(description.lexemes))
        asked, given = lexemes[:word_count], lexemes[word_count:][:model_count]
        seen = (*given, *(replace(lexeme, answers={}) for lexeme in lexemes[-50:]))
        script = Script(alphabet.complete(replace(description, lexemes=seen)))
        columns = Columns(description.parts_of_speech)
        analogy = Analogy([table_of(lexeme, columns, script) for lexeme in given], columns, script)
        for lexeme in asked:
            whole = table_of(lexeme, columns, script)
            for table, targets in _partial(whole, chance):
                grounds: list[Grounds] = []
                for target, votes in analogy.poll(table, targets, grounds):
                    if votes:
                        cast = zip(votes, grounds[-len(votes) :], strict=True)
                        cues = analogy.form_cues(votes, target, table)
                        questions.add(cast, cues, whole.forms[target])


def _partial(whole: Table, chance: random.Random) -> Iterator[tuple[Table, list[int]]]:
    cells = [column for column in whole.forms if column != CITATION]
    for share in (0.0, 0.2, chance.random() ** 2):
        known = [column for column in cells if chance.random() < share]
        others = [column for column in cells if column not in known]
        table = Table(whole.lexeme, {column: whole.forms[column] for column in (CITATION, *known)})
        yield table, chance.sample(others, min(_TARGETS, len(others)))


def fit(questions: Questions) -> tuple[dict[str, float], float, float]:
    """The weights, with the mean loss and the share of questions that they answer rightly."""
    levels = [
        np.vstack(questions.voters),
        *(np.array(rows, np.float32) for rows in (questions.votes, questions.forms)),
    ]
    parents = [np.array(of) for of in (questions.vote_of, questions.form_of, questions.question_of)]
    right = np.array(questions.right)
    unanswerable = np.bincount(parents[2], right) == 0
    cuts = np.cumsum([level.shape[1] for level in levels])
    start = np.array([UNFITTED.get(name, WEIGHTS.get(name, 0.0)) for name in NAMES])
    centre = np.array([UNFITTED.get(name, 0.0) for name in NAMES])

    def masses(weights: NDArray[np.float64]) -> list[NDArray[np.float64]]:
        found: list[NDArray[np.float64]] = []
        for level, own, below in zip(
            levels, np.split(weights, cuts), (None, *parents), strict=False
        ):
            mass = np.exp((level @ own.astype(np.float32)).astype(np.float64))
            found.append(mass if below is None else mass * np.bincount(below, found[-1]))
        return found

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        mass, none = masses(weights), np.exp(weights[-1])
        whole = np.bincount(parents[2], mass[2]) + none
        truth = np.bincount(parents[2], mass[2] * right) + none * unanswerable
        pull = mass[2] / whole[parents[2]] - right
        slopes = [np.array([(none / whole - unanswerable).sum()])]
        for depth in (2, 1, 0):
            slopes.insert(0, pull.astype(np.float32) @ levels[depth])
            if depth:
                above, part = parents[depth - 1], mass[depth - 1]
                pull = (pull / np.bincount(above, part))[above] * part
        drift = weights - centre
        value = np.log(whole / truth).mean() + _DECAY * drift @ drift / 2
        return value, np.concatenate(slopes) / questions.count + _DECAY * drift

    bounds = [(UNFITTED.get(name), UNFITTED.get(name)) for name in NAMES]
    result = minimize(
        loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options={"maxiter": 120}
    )
    mass = masses(result.x)[2]
    best = np.zeros(questions.count)
    np.maximum.at(best, parents[2], mass)
    accuracy = (right & (mass == best[parents[2]])).sum() / questions.count
    return dict(zip(NAMES, result.x.tolist(), strict=True)), float(result.fun), float(accuracy)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder that holds tables/")
    parser.add_argument("--without", nargs="+", default=[], help="languages to leave out")
    arguments = parser.parse_args()
    questions = Questions([], [], [], [], [], [], [])
    for language in tqdm(languages(arguments.data), disable=None):
        if language.name not in arguments.without:
            ask(language, questions)
    weights, loss, accuracy = fit(questions)
    print(f"# {questions.count} questions: loss {loss:.4f}, {accuracy:.2%} right")
    for name, weight in weights.items():
        print(f'    "{name}": {weight:.2f},')


if __name__ == "__main__":
    main()
