"""python -m benchmarks.diagnosis.tuning DATA: fits `FITTED` in analyzers/diagnosis/weights.py.

The weights make the true explanation likely for three kinds of rejected word: a true form of a
known lexeme, a form of a lexeme that was taken out, and a form with a random slip. They come from
the Polish rows that the benchmark leaves out, and from other languages' training tables.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from analyzers import Analyzer
from analyzers.compiling import compile_grammar
from analyzers.diagnosis.ranking import Explanation, Ranker, Reason
from analyzers.diagnosis.weights import FITTED, SET
from benchmarks.diagnosis import lexicon
from boas.readers import read_description
from learner.model.description import Cell, Description, Lexeme

LANGUAGES = ("icelandic", "navajo", "slovak", "swedish")
# Polish lexicons at an early stage: how many tables, among how many lexemes.
EARLY = ((3, 300), (4, 60), (6, 500), (10, 200), (30, 900))
_PENALTY = 0.1

Reals = NDArray[np.float64]


class Mix(NamedTuple):
    """How many missed forms to take, and how many new words and typos a text has for each."""

    size: int
    new_words: float
    typos: float


# Assumed, not measured. A young analyzer lacks many words, and its own faults outnumber the typos.
LARGE, SMALL = Mix(2000, 0.5, 0.15), Mix(200, 2.0, 0.05)


class Example(NamedTuple):
    word: str
    reason: Reason
    weight: float
    owners: frozenset[tuple[str, Cell]] = frozenset()

    def agrees(self, found: Explanation) -> bool:
        owned = not self.owners or (found.lexeme, found.cell) in self.owners
        return found.reason is self.reason and owned


class Case(NamedTuple):
    """For each explanation of a word: its predictors, the score that is set, and its truth."""

    predictors: Reals
    offsets: Reals
    true: Reals
    weight: float


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with polish/ and sigmorphon2017/")
    parser.add_argument("--cache", type=Path, help="the benchmark's build, as a .boas file")
    arguments = parser.parse_args()
    data = [case for lesson in lessons(arguments.data, arguments.cache) for case in cases(*lesson)]
    print("FITTED = {")
    for name, weight in zip(FITTED, fit(data), strict=True):
        print(f'    "{name}": {weight:.2f},')
    print("}")


def lessons(data: Path, cache: Path | None) -> Iterator[tuple[Analyzer, list[Example]]]:
    nouns = lexicon.read_nouns(data)
    rows = lexicon.split(nouns)[1]
    yield _lesson(lexicon.build(lexicon.hide(nouns), cache), nouns, rows, LARGE)
    small = [
        (replace(nouns, lexemes=tuple(rows[1000 * at :][:size])), tables)
        for at, (tables, size) in enumerate(EARLY)
    ]
    for language in LANGUAGES:
        path = data / "sigmorphon2017" / "tables" / f"{language}-train-high.tsv"
        small.append((read_description([path]).description, 10))
    for truth, tables in small:
        analyzer = lexicon.build(lexicon.hide(truth, tables))
        yield _lesson(analyzer, truth, truth.lexemes[tables:], SMALL)


def _lesson(
    whole: Analyzer, truth: Description, rows: Sequence[Lexeme], mix: Mix
) -> tuple[Analyzer, list[Example]]:
    chance = random.Random(0)
    gone, kept = rows[::8], [row for at, row in enumerate(rows) if at % 8]
    analyzer = compile_grammar(lexicon.without(whole.grammar, gone))

    def some(words: list[str], size: int) -> list[str]:
        return chance.sample(words, min(size, len(words)))

    missed = some(lexicon.rejected(analyzer, kept), mix.size)
    owners = lexicon.owners(truth, missed)
    examples = [Example(word, Reason.CORRECTION, 1.0, frozenset(owners[word])) for word in missed]
    unknown = some(lexicon.rejected(analyzer, gone), mix.size // 2)
    weight = mix.new_words * len(missed) / len(unknown)
    examples += [Example(word, Reason.NEW_WORD, weight) for word in unknown]
    forms = [form for lexeme in kept for form in lexicon.forms_of(lexeme)]
    for form in some(forms, len(missed) // 3):
        word = _slip(form, chance.choice(chance.choice(forms)), chance)
        if chance.random() < 0.1:
            word = _slip(word, chance.choice(chance.choice(forms)), chance)
        if word and analyzer.analyze(form) and not analyzer.analyze(word):
            examples.append(Example(word, Reason.TYPO, 3 * mix.typos))
    return analyzer, examples


def _slip(form: str, letter: str, chance: random.Random) -> str:
    at = chance.randrange(len(form) or 1)
    head, here, following, tail = (
        form[:at],
        form[at : at + 1],
        form[at + 1 : at + 2],
        form[at + 2 :],
    )
    slips = [following, letter + following, letter + here + following, following + here]
    return head + chance.choice(slips) + tail


def cases(analyzer: Analyzer, examples: list[Example]) -> Iterator[Case]:
    """Nothing can be learned from a word whose true explanation is not among those weighed."""
    ranker = Ranker(analyzer)
    for example in examples:
        found = ranker.explain(example.word, ranker.near(example.word), {})
        if any(true := list(map(example.agrees, found))):
            predictors = [[one.predictors.get(name, 0) for name in FITTED] for one in found]
            offsets = [
                sum(SET[name] * one.predictors.get(name, 0) for name in SET) for one in found
            ]
            yield Case(
                np.array(predictors, float), np.array(offsets), np.array(true), example.weight
            )


def fit(data: Sequence[Case]) -> Reals:
    """Maximises the probability of the true explanations, with a penalty on large weights."""
    predictors, offsets, true = (np.concatenate([case[part] for case in data]) for part in range(3))
    sizes = np.array([len(case.true) for case in data])
    starts, importance = np.cumsum(sizes) - sizes, np.array([case.weight for case in data])

    def shares(scores: Reals) -> tuple[Reals, Reals]:
        """For each word the logarithm of its summed odds, and each explanation's share of them."""
        totals = np.logaddexp.reduceat(scores, starts)
        return totals, np.exp(scores - np.repeat(totals, sizes))

    def loss(weights: Reals) -> tuple[float, Reals]:
        scores = predictors @ weights + offsets
        (every, expected), (right, wanted) = shares(scores), shares(scores - 1000 * (1 - true))
        slope = (np.repeat(importance, sizes) * (expected - wanted)) @ predictors
        value = importance @ (every - right) + _PENALTY * weights @ weights
        return float(value), slope + 2 * _PENALTY * weights

    start = np.array(list(FITTED.values()))
    return np.asarray(minimize(loss, start, jac=True, method="BFGS").x, float)


if __name__ == "__main__":
    main()
