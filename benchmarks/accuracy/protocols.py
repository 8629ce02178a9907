"""The measurements. Each gives named figures for one language; docs/benchmarks.md defines them."""

import gc
import random
import time
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from analyzers.compiling import compile_grammar
from benchmarks.accuracy.data import FORMS, TABLES, Language, Row, blanked, describe
from learner.learning import learn
from learner.model.description import Answer, Cell, Description, Lexeme
from learner.model.grammar import Grammar
from learner.model.orthography import normalize
from learner.prediction.predictor import Predictor, networks_for
from learner.prediction.question_order import revealing_order
from learner.symbols import alphabet

Figures = dict[str, float]

# Each costs a build.
_COMPARED_WORDS = 10


def completion(language: Language, tables: int) -> Figures:
    given = language.rows("tables", "covered-dev")
    return _score(language.rows("tables", f"train-{TABLES[tables]}"), given, _gold(language))


def bare(language: Language, tables: int, *, live: bool = True) -> Figures:
    given = blanked(language.rows("tables", "covered-dev"))
    train = language.rows("tables", f"train-{TABLES[tables]}")
    return _score(train, given, _gold(language), live=live)


def scattered(language: Language, forms: int) -> Figures:
    gold = language.rows("triples", "dev")
    train = language.rows("triples", f"train-{FORMS[forms]}")
    return _score(train, blanked(gold), gold, live=False)


def effort(language: Language, tables: int) -> Figures:
    replay = Replay(describe(language.rows("tables", f"train-{TABLES[tables]}")))
    return {"typed %": 100 * sum(replay.typed.values()) / replay.forms}


def agreement(language: Language, tables: int) -> Figures:
    """How many of a page's predictions after a word's first answer are the next build's."""
    train, gold = language.rows("tables", f"train-{TABLES[tables]}"), _gold(language)
    chance = random.Random(language.name)
    lemmas = chance.sample(sorted({row.lemma for row in gold}), _COMPARED_WORDS)
    gold = [row for row in gold if row.lemma in lemmas]
    whole, new = describe([*train, *gold]), set(map(normalize, lemmas))
    words = {one.id: replace(one, answers={}) if one.lemma in new else one for one in whole.lexemes}
    grammar = learn(replace(whole, lexemes=tuple(words.values())))
    predictor, same = Predictor(grammar, networks_for(grammar)), []
    for lexeme in (one for one in whole.lexemes if one.lemma in new):
        cell = chance.choice(list(lexeme.answers))
        word = replace(lexeme, answers={cell: lexeme.answers[cell]})
        built = learn(replace(whole, lexemes=tuple((words | {word.id: word}).values())), grammar)
        paradigm, entry = built.by_id[word.id]
        shown = predictor.table(word).items()
        same += [paradigm.forms(entry, cell) == (one.form,) for cell, one in shown]
    return {"the same %": 100 * fmean(same), "forms": len(same)}


def first_table(language: Language, tables: int) -> Figures:
    """The first noun, or else the first word, from nothing and in the order that Boas asks."""
    description = describe(language.rows("tables", f"train-{TABLES[tables]}"))
    word = min(description.lexemes, key=lambda lexeme: lexeme.pos != "N")
    answers = {cell: word.answers[cell] for cell in revealing_order(list(word.answers))}
    replay = Replay(replace(description, lexemes=(replace(word, answers=answers),)))
    return {"typed %": 100 * replay.typed[word.id] / replay.forms, "cells": replay.forms}


class Replay:
    """A speaker who knows the description's answers gives them word by word, and cell by cell."""

    def __init__(self, description: Description) -> None:
        self.typed: dict[str, int] = {}
        """For each lexeme, how many forms had to be typed."""
        self.forms = 0
        grammar = None
        for count, lexeme in enumerate(description.lexemes):
            so_far = replace(description, lexemes=description.lexemes[:count])
            grammar = learn(so_far, grammar) if count else None
            self._fill(lexeme, so_far, grammar)

    def _fill(self, lexeme: Lexeme, so_far: Description, grammar: Grammar | None) -> None:
        """The first word has no grammar to go by, and is predicted from its own answers."""
        given: dict[Cell, Answer] = {}
        predictor = Predictor(grammar or Grammar(so_far.orthography, so_far.parts_of_speech, ()))
        predicted = {
            cell: p.form for cell, p in predictor.table(replace(lexeme, answers={})).items()
        }
        self.typed[lexeme.id] = 0
        for cell, answer in lexeme.answers.items():
            given[cell] = answer
            self.forms += 1
            if predicted.get(cell) not in answer.forms:
                self.typed[lexeme.id] += 1
                word = replace(lexeme, answers=dict(given))
                if grammar is None:
                    letters = alphabet.complete(replace(so_far, lexemes=(word,)))
                    predictor = Predictor(Grammar(letters, so_far.parts_of_speech, ()))
                predicted = {cell: p.form for cell, p in predictor.table(word).items()}


def _gold(language: Language) -> list[Row]:
    return language.rows("tables", "uncovered-dev")


def _score(
    train: Sequence[Row], given: Sequence[Row], gold: Sequence[Row], *, live: bool = True
) -> Figures:
    """Builds from `train` and `given`, and scores the compiled analyzer on the blank rows."""
    description = describe([*train, *given])
    started = time.process_time()
    grammar = learn(description)
    seconds = time.process_time() - started
    analyzer = compile_grammar(grammar)
    asked = [answer for row, answer in zip(given, gold, strict=True) if not row.form]
    first = right = generated = 0
    outcomes = {}
    for lemma, form, tags in asked:
        forms = analyzer.forms(lemma, tags)
        first += forms[:1] == [normalize(form)]
        right += normalize(form) in forms
        generated += len(forms)
        outcomes[normalize(lemma), Cell.parse(tags)] = normalize(form)
    return {
        "right %": 100 * first / len(asked),
        "precision %": 100 * right / max(generated, 1),
        **_size(grammar),
        **(_confidence(description, grammar, outcomes) if live else {}),
        "learning s": seconds,
    }


def _size(grammar: Grammar) -> Figures:
    """A lexeme's further stem counts as one listed form."""
    entries = listed = forms = answered = symbols = 0
    for paradigm in grammar.paradigms:
        affixes = paradigm.stated_affixes()
        entries += len(affixes) + len(paradigm.rules)
        for affix in affixes:
            symbols += len(affix.prefix) + len(affix.suffix)
            symbols += sum(1 + len(process.material) for process in affix.processes)
        for rule in paradigm.rules:
            symbols += len(rule.target) + len(rule.replacement) + len(rule.tags)
            symbols += sum(1 if p.name else len(p.symbols) for p in (*rule.left, *rule.right))
        for entry in paradigm.entries:
            kept = [
                *set(entry.other_stems.values()),
                *(f for it in entry.listed.values() for f in it.forms),
            ]
            listed += len(kept)
            symbols += sum(map(len, kept))
            for cell in paradigm.cells(entry):
                count = len(entry.listed[cell].forms) if cell in entry.listed else 1
                forms += count
                answered += count * (cell in entry.answered)
    return {
        "size %": 100 * (entries + listed) / answered,
        "listed %": 100 * listed / forms,
        "symbols": symbols,
    }


def _confidence(
    description: Description, grammar: Grammar, gold: dict[tuple[str, Cell], str]
) -> Figures:
    """How the live predictor's marks hold up, and how long it takes over one word.

    A word is predicted as given, which starts with empty caches, and again with one more answer.
    """
    predictor, lemmas = Predictor(grammar, networks_for(grammar)), {lemma for lemma, _ in gold}
    shown = confident = right = 0
    first = again = 0.0
    # Sweeping up after the build is no part of a prediction.
    gc.collect()
    gc.freeze()
    for lexeme in (one for one in description.lexemes if one.lemma in lemmas):
        started = time.process_time()
        predictions = predictor.table(lexeme)
        first = max(first, time.process_time() - started)
        truth = {
            cell: form
            for cell in predictions
            if (form := gold.get((lexeme.lemma, Cell((*cell, *lexeme.features)))))
        }
        shown += len(truth)
        confident += sum(predictions[cell].confident for cell in truth)
        right += sum(predictions[c].confident and predictions[c].form == truth[c] for c in truth)
        if truth:
            cell = min(truth, key=lambda cell: predictions[cell].confidence)
            corrected = replace(lexeme, answers={**lexeme.answers, cell: Answer((truth[cell],))})
            started = time.process_time()
            predictor.table(corrected)
            again = max(again, time.process_time() - started)
    gc.unfreeze()
    return {
        "confident %": 100 * confident / max(shown, 1),
        "confident and right %": 100 * right / max(shown, 1),
        "first ms": 1000 * first,
        "again ms": 1000 * again,
    }
