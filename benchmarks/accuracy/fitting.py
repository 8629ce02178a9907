"""Fits the weights of analogy, and prints them as `FITTED` in `learner/analogy/weights.py`.

    python -m benchmarks.accuracy.fitting DATA

Only the training files are read, never the development files that the benchmark scores. Each trial
takes some tables as exemplars, and asks for cells of another table, of which nothing is known, or a
fifth, or a random share. The weights make the right forms as likely as they can be
beside the other candidates. Three more then say how likely it is that any candidate is right.
"""

import argparse
import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from tqdm import tqdm

from benchmarks.accuracy.data import Language, describe, languages
from learner.analogy.neighbours import EXEMPLAR_FEATURES
from learner.analogy.ranking import (
    COVERAGE_FEATURES,
    FORM_FEATURES,
    Analogy,
    form_features,
    votes_by_form,
)
from learner.analogy.voting import VOTE_FEATURES, VoteFeatures
from learner.analogy.weights import SET_BY_JUDGEMENT
from learner.arrays import Flags, Numbers, Reals
from learner.candidates import choose_exemplars
from learner.symbols import alphabet
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table, table_of

NAMES = (*EXEMPLAR_FEATURES, *VOTE_FEATURES, *FORM_FEATURES)

# Exemplars and words asked about in each trial. Small trials are repeated, since they vary most.
_TRIALS = ((0, 12), (2, 6), (4, 6), *[(10, 16)] * 5, (50, 50), (50, 40), (140, 60))
_TARGETS = 4
_DECAY = 2e-5

NEVER = -30.0
"""A vote that has a feature of this weight is taken as not cast."""

Doubles = NDArray[np.float64]


class Questions(NamedTuple):
    """Neighbours make up votes, votes forms, and forms the candidates for one question."""

    features: Sequence[Reals]
    """For neighbours, votes and forms: a row of features for each."""
    parents: Sequence[Numbers]
    """For the same three: the number of the vote, form or question that each belongs to."""
    right: Flags
    """For each form."""
    bare: Flags
    """For each question, whether only the citation form was known."""


def ask(language: Language) -> Questions:
    neighbours: list[Reals] = []
    votes: list[tuple[float, ...]] = []
    forms: list[tuple[float, ...]] = []
    right: list[bool] = []
    bare: list[bool] = []
    parents: tuple[list[int], ...] = [], [], []
    for analogy, table, targets, truth in _trials(language):
        trace: list[VoteFeatures] = []
        scorer = analogy.phonotactics.scorer(table)
        for target, cast in analogy.voting.poll(table, targets, trace):
            found = form_features(votes_by_form(cast, math.inf), scorer) if cast else {}
            numbers = {form: len(forms) + number for number, form in enumerate(found)}
            for vote, features in zip(cast, trace, strict=True):
                neighbours.append(features.exemplars)
                parents[0].extend([len(votes)] * len(features.exemplars))
                votes.append(features.own)
                parents[1].append(numbers[vote.form])
            trace.clear()
            forms += found.values()
            parents[2].extend([len(bare)] * len(found))
            right += [form == truth.forms[target] for form in found]
            bare.append(len(table.forms) == 1)
    return Questions(
        [np.vstack(neighbours), *(np.array(rows, np.float32) for rows in (votes, forms))],
        [np.array(numbers) for numbers in parents],
        np.array(right),
        np.array(bare),
    )


def _trials(language: Language) -> Iterator[tuple[Analogy, Table, list[int], Table]]:
    """What is known of a word, the cells that are asked for, and its whole table."""
    chance = random.Random(language.name)
    description = describe(language.rows("tables", "train-high"))
    columns = Columns(description.parts_of_speech)
    for exemplars, words in _TRIALS:
        lexemes = chance.sample(description.lexemes, len(description.lexemes))
        asked, given = lexemes[:words], lexemes[words:][:exemplars]
        seen = (*given, *(replace(lexeme, answers={}) for lexeme in lexemes[-50:]))
        script = Script(alphabet.complete(replace(description, lexemes=seen)))
        tables = choose_exemplars(table_of(lexeme, columns, script) for lexeme in given)
        analogy = Analogy(tables, columns, script)
        for whole in (table_of(lexeme, columns, script) for lexeme in asked):
            cells = [column for column in whole.forms if column != CITATION]
            for share in (0.0, 0.2, chance.random() ** 2):
                known = [CITATION, *(column for column in cells if chance.random() < share)]
                others = [column for column in cells if column not in known]
                table = Table(whole.lexeme, {column: whole.forms[column] for column in known})
                yield analogy, table, chance.sample(others, min(_TARGETS, len(others))), whole


def joined(parts: Sequence[Questions]) -> Questions:
    sizes = np.array([[len(one.features[1]), len(one.right), len(one.bare)] for one in parts])
    shifted = [
        [numbers + start for numbers, start in zip(one.parents, starts, strict=True)]
        for one, starts in zip(parts, sizes.cumsum(axis=0) - sizes, strict=True)
    ]
    return Questions(
        [np.vstack(level) for level in zip(*(one.features for one in parts), strict=True)],
        [np.concatenate(level) for level in zip(*shifted, strict=True)],
        np.concatenate([one.right for one in parts]),
        np.concatenate([one.bare for one in parts]),
    )


def fit(questions: Questions, fixed: Mapping[str, float] | None = None) -> dict[str, float]:
    """All the weights. Those in `fixed` are taken as given."""
    weights = _fit_ranking(questions, SET_BY_JUDGEMENT | dict(fixed or {}))
    both = (*weights.tolist(), *_fit_coverage(questions, weights).tolist())
    return dict(zip((*NAMES, *COVERAGE_FEATURES), both, strict=True))


def _fit_ranking(questions: Questions, fixed: Mapping[str, float]) -> Doubles:
    """From the questions that have the right form among their candidates."""
    start = np.array([fixed.get(name, 0.0) for name in NAMES])
    parents, count, right = questions.parents, len(questions.bare), questions.right
    covered = np.bincount(parents[2], right, count)[parents[2]]

    def loss(weights: Doubles) -> tuple[float, Doubles]:
        masses = _masses(questions, weights)
        shares = masses[2] / np.bincount(parents[2], masses[2])[parents[2]]
        pull, slopes = shares * covered - right, list[Reals]()
        for depth in (2, 1, 0):
            slopes.insert(0, pull.astype(np.float32) @ questions.features[depth])
            if depth:
                above, part = parents[depth - 1], masses[depth - 1]
                pull = (pull / np.bincount(above, part))[above] * part
        drift = weights - start
        value = -np.log(shares[right]).sum() / count + _DECAY * drift @ drift / 2
        return value, np.concatenate(slopes) / count + _DECAY * drift

    bounds = [(fixed.get(name), fixed.get(name)) for name in NAMES]
    options = {"ftol": 1e-6, "maxcor": 40}
    result = minimize(loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options)
    return np.asarray(result.x)


def _fit_coverage(questions: Questions, ranking: Doubles) -> Doubles:
    """A logistic regression of whether the right form is among the candidates."""
    asked, count = questions.parents[2], len(questions.bare)
    masses, leaders = _masses(questions, ranking)[2], np.zeros(count)
    np.maximum.at(leaders, asked, masses)
    totals = np.bincount(asked, masses, count)
    voted = totals > 0
    totals, leaders = totals[voted], leaders[voted]
    features = np.column_stack([np.ones(len(totals)), np.log(totals), leaders / totals])
    signs = 2 * np.bincount(asked, questions.right, count)[voted] - 1
    result = minimize(
        lambda weights: np.logaddexp(0, -signs * (features @ weights)).mean(),
        np.zeros(len(COVERAGE_FEATURES)),
    )
    return np.asarray(result.x)


def answered_rightly(questions: Questions, weights: Mapping[str, float]) -> Flags:
    """For each question, whether the likeliest form is the right one."""
    masses = _masses(questions, np.array([weights[name] for name in NAMES]))[2]
    asked, best = questions.parents[2], np.full(len(questions.bare), math.exp(NEVER / 2))
    np.maximum.at(best, asked, masses)
    return np.bincount(asked, questions.right & (masses == best[asked]), len(best)) > 0


def _masses(questions: Questions, weights: Doubles) -> list[Doubles]:
    """The weight of each neighbour, vote and form."""
    cuts = np.cumsum([level.shape[1] for level in questions.features])
    found: list[Doubles] = []
    for level, own, below in zip(
        questions.features, np.split(weights, cuts), (None, *questions.parents), strict=False
    ):
        mass = np.exp((level @ own.astype(np.float32)).astype(np.float64))
        found.append(mass if below is None else mass * np.bincount(below, found[-1]))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder that holds tables/")
    questions = joined(
        [ask(one) for one in tqdm(languages(parser.parse_args().data), disable=None)]
    )
    weights = fit(questions)
    right = answered_rightly(questions, weights)
    print(f"# {len(right):,} questions, {right.mean():.2%} right")
    for name, weight in weights.items():
        if name not in SET_BY_JUDGEMENT:
            print(f'    "{name}": {weight:.2f},')


if __name__ == "__main__":
    main()
