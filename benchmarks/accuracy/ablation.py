"""What each part of prediction gains, on languages that its weights were not fitted on.

    python -m benchmarks.accuracy.ablation DATA [--only analogy rules edit-model reuse]

The languages are dealt into two folds. Weights are fitted on one fold and judged on the other, once
with every part and once without each. A line gives the points that a part gains, as a mean over the
languages. All of it takes about ten minutes.
"""

import argparse
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import cache
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

import numpy as np

from analyzers.compiling import compile_grammar
from benchmarks.accuracy import fitting, fitting_edit_model, protocols
from benchmarks.accuracy.data import FORMS, Language, blanked, describe, languages
from learner.analogy.harmony import HarmonyClasses
from learner.analogy.pattern_groups import GROUP_FEATURES
from learner.analogy.phonotactics import SOUND_FEATURES
from learner.analogy.ranking import Analogy
from learner.analogy.weights import WEIGHTS
from learner.analogy.word_harmony import WordHarmony
from learner.candidates import CandidateSource, Question, choose_exemplars
from learner.edit_model import search, source
from learner.learning import learn
from learner.model.description import Answer, Cell
from learner.model.orthography import normalize
from learner.prediction import table
from learner.symbols import alphabet
from learner.symbols.script import Script
from learner.symbols.tables import Columns, table_of

Folds = tuple[Sequence[Language], Sequence[Language]]
Removal = AbstractContextManager[object]

# The first so many development forms of each language judge the edit model.
_SCATTERED_FORMS = 250


def _unweighed(*words: str) -> dict[str, float]:
    """The features whose names have one of these words, each with the weight zero."""
    return {name: 0.0 for name in fitting.NAMES if any(word in name for word in words)}


_ANALOGY: dict[str, dict[str, float]] = {
    "similarity by regression": _unweighed("similarity"),
    "a pattern's share by trait": _unweighed(*GROUP_FEATURES),
    "both of those": _unweighed("similarity", *GROUP_FEATURES),
    "agreement on known cells": _unweighed("agreement"),
    "the choice of source cell": _unweighed("source cell", "citation form", "number of exemplars"),
    "how well a pattern fits": _unweighed("symbols", "at seam", "neighbours", "shifted"),
    "phonotactics": _unweighed(*SOUND_FEATURES),
    "another vowel in an ending": {"other vowel removed": fitting.NEVER},
    "alternations": _unweighed("odds") | {"inner changes borrowed": fitting.NEVER},
    "proportions": {"proportion within the word": fitting.NEVER},
}


@cache
def _questions(language: Language) -> fitting.Questions:
    return fitting.ask(language)


def analogy(folds: Folds) -> Iterator[str]:
    def scores(
        ask: Callable[[Language], fitting.Questions], fixed: Mapping[str, float]
    ) -> list[float]:
        found = []
        for fitted, judged in (folds, folds[::-1]):
            weights = fitting.fit(fitting.joined(list(map(ask, fitted))), fixed)
            for questions in map(ask, judged):
                right = fitting.answered_rightly(questions, weights)
                found.append((right[questions.bare].mean(), right[~questions.bare].mean()))
        return list(100 * np.mean(found, axis=0))

    yield "Analogy, on training tables: from the citation form alone; with other forms known"
    whole = scores(_questions, {})
    for name, fixed in _ANALOGY.items():
        yield _gains(name, whole, scores(_questions, fixed))
    with patch.object(HarmonyClasses, "of", lambda *_: ""):
        yield _gains("harmony classes", whole, scores(cache(fitting.ask), {}))


def rules(folds: Folds) -> Iterator[str]:
    weights = [fitting.fit(fitting.joined(list(map(_questions, fold)))) for fold in folds]

    def mean(measure: Callable[[Language], float], removal: Removal) -> list[float]:
        found: list[float] = []
        for fitted, judged in zip(weights, folds[::-1], strict=True):
            with patch.dict(WEIGHTS, fitted), removal:
                found += map(measure, judged)
        return [fmean(found)]

    def bare(language: Language) -> float:
        return protocols.bare(language, 10, live=False)["right %"]

    def untyped(language: Language) -> float:
        return 100 - protocols.first_table(language, 50)["typed %"]

    yield "The whole learner: bare at 10 tables"
    whole = mean(bare, nullcontext())
    yield _gains("candidates beside rules", whole, mean(bare, patch.object(table, "MARGIN", 1)))
    always = patch.object(table, "_outweighs", lambda *_: True)
    yield _gains("rules beside candidates", whole, mean(bare, always))
    yield "The whole learner: forms of a first table that need not be typed"
    unchanged = patch.object(WordHarmony, "harmonise", lambda _, form: form)
    yield _gains("a word's own harmony", mean(untyped, nullcontext()), mean(untyped, unchanged))


def edit_model(folds: Folds) -> Iterator[str]:
    removals: dict[str, Removal] = {
        "all": nullcontext(),
        "counts": patch.multiple(search, _COUNTS_POWER=(1e-9, 1e-9), _NETWORK_POWER=(1, 1)),
        "network": patch.multiple(
            search, _COUNTS_POWER=(1, 1), _NETWORK_POWER=(0, 0), _DOUBT=(0, 0), _FAVOUR=0
        ),
        "backward search": patch.object(source, "DIRECTIONS", [False]),
    }
    found: dict[str, list[list[float]]] = {name: [] for name in (*removals, "the edit model")}
    for fitted, judged in (folds, folds[::-1]):
        scorers = {
            backwards: fitting_edit_model.fitted(fitted, backwards, step=3)[0]
            for backwards in search.DIRECTIONS
        }
        with patch.object(search, "fitted_scorer", scorers.__getitem__):
            for language in judged:
                sizes = [_scattered(language, forms, list(removals.values())) for forms in FORMS]
                for rows, *scores in zip(found.values(), *sizes, strict=True):
                    rows.append(scores)
    yield "The edit model, on scattered development forms: from 100 forms; from 1,000"
    whole, *others = (list(np.mean(rows, axis=0)) for rows in found.values())
    yield from (_gains(name, whole, one) for name, one in zip([*found][1:], others, strict=True))


def _scattered(language: Language, forms: int, removals: Sequence[Removal]) -> list[float]:
    """The edit model's score under each removal, and then analogy's."""
    gold = language.rows("triples", "dev")[:_SCATTERED_FORMS]
    description = describe([*language.rows("triples", f"train-{FORMS[forms]}"), *blanked(gold)])
    script, columns = Script(alphabet.complete(description)), Columns(description.parts_of_speech)
    tables = [table_of(lexeme, columns, script) for lexeme in description.lexemes]
    truth = {(normalize(row.lemma), Cell.parse(row.tags)): normalize(row.form) for row in gold}
    asked = [
        (Question(one, [column]), form)
        for one in tables
        for cell, column in columns.of[one.lexeme.pos].items()
        if (form := truth.get((one.lexeme.lemma, Cell((*cell, *one.lexeme.features)))))
    ]

    def score(candidates: CandidateSource) -> float:
        answers = candidates.candidates([question for question, _ in asked])
        best = [[script.decode(found[0].form) for found in one.values()] for one in answers]
        return 100 * fmean(ours == [form] for ours, (_, form) in zip(best, asked, strict=True))

    exemplars, scores = choose_exemplars(tables), []
    networks = source.train_networks(exemplars, columns, script)
    for removal in removals:
        with removal:
            scores.append(score(source.EditModel(exemplars, networks, columns, script)))
    return [*scores, score(Analogy(exemplars, columns, script))]


def reuse(folds: Folds) -> Iterator[str]:
    """The full build comes second, so it is the one that finds the process's caches warm."""
    seconds = np.zeros(4)
    for language in folds[0]:
        description = describe(language.rows("tables", "train-medium"))
        *others, last = description.lexemes
        cell, answer = next(iter(last.answers.items()))
        last = replace(last, answers={**last.answers, cell: Answer((answer.forms[0] + "a",))})
        changed, earlier = replace(description, lexemes=(*others, last)), learn(description)
        analyzer, times = compile_grammar(earlier), [time.process_time()]
        for previous in (analyzer, None):
            grammar = learn(changed, previous.grammar if previous else None)
            times.append(time.process_time())
            compile_grammar(grammar, previous)
            times.append(time.process_time())
        seconds += np.diff(times)
    yield "Reuse, after one answer of 50 tables has changed: the share of CPU time that it saves"
    for name, kept, fresh in zip(("rules", "transducers"), seconds[:2], seconds[2:], strict=True):
        yield f"  {name:<32}{1 - kept / fresh:7.0%}"


def _gains(name: str, whole: Sequence[float], without: Sequence[float]) -> str:
    gains = (one - other for one, other in zip(whole, without, strict=True))
    return f"  {name:<32}" + "".join(f"{gain:7.2f}" for gain in gains)


PARTS = {"analogy": analogy, "rules": rules, "edit-model": edit_model, "reuse": reuse}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    every = languages(arguments.data)
    for name in arguments.only:
        for line in PARTS[name]((every[::2], every[1::2])):
            print(line, flush=True)


if __name__ == "__main__":
    main()
