"""python -m benchmarks.diagnosis DATA: predictions, suggestions, guesses and a treebank's nouns."""

import argparse
import random
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from analyzers import Analyzer
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.diagnosis.ranking import DISTANCE, Ranker
from analyzers.diagnosis.suggestions import Cause
from analyzers.guesser.guessing import Guesser
from benchmarks.diagnosis import lexicon, treebank
from learner.model.description import Description, Lexeme
from learner.model.grammar import Grammar

PARTS = ("predictions", "suggestions", "guesses", "treebank")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with polish/ and field/conllu/")
    parser.add_argument("--rows", type=int, help="use only the first rows of the lexicon")
    parser.add_argument("--sample", type=int, default=3000, help="rejected forms to diagnose")
    parser.add_argument(
        "--cache", type=Path, help="a .boas file that keeps the build for next time"
    )
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument("--tuning-rows", action="store_true", help="measure on the rows for tuning")
    arguments = parser.parse_args()
    truth = lexicon.read_nouns(arguments.data, arguments.rows)
    description = lexicon.hide(truth)
    ranker = Ranker(lexicon.build(description, arguments.cache))
    rows = lexicon.split(truth)[arguments.tuning_rows]
    parts = {
        "predictions": _predictions(ranker.grammar, truth.lexemes[lexicon.TABLES :]),
        "suggestions": _suggestions(ranker, truth, rows, arguments.sample),
        "guesses": _guesses(ranker.grammar, rows, arguments.sample // 6),
        "treebank": treebank.report(arguments.data, description, ranker),
    }
    for name in arguments.only:
        for line in parts[name]:
            print(line, flush=True)


def _predictions(grammar: Grammar, rows: Sequence[Lexeme]) -> Iterator[str]:
    scores = Counter[str]()
    for lexeme in rows:
        paradigm, entry = grammar.by_id[lexeme.id]
        for cell, answer in lexeme.answers.items():
            found = len(set(paradigm.forms(entry, cell)).intersection(answer.forms))
            scores.update(forms=len(answer.forms), found=found)
            scores.update(cells=bool(answer.forms), right=bool(found))
    yield f"Predictions for {len(rows):,} lexemes"
    yield f"  forms, every variant counted    {scores['found'] / scores['forms']:.1%}"
    yield f"  cells with a true form          {scores['right'] / scores['cells']:.1%}"


def _suggestions(
    ranker: Ranker, truth: Description, rows: Sequence[Lexeme], sample: int
) -> Iterator[str]:
    rejected = lexicon.rejected(ranker.analyzer, rows)
    words = random.Random(0).sample(rejected, min(sample, len(rejected)))
    owners = lexicon.owners(truth, words)
    started = time.process_time()
    diagnoses = list(map(Diagnoser(ranker).diagnose, words))
    each = (time.process_time() - started) / len(words)
    right = [{lexeme for lexeme, _ in owners[word]} for word in words]
    yield f"Suggestions for {len(words):,} of {len(rejected):,} rejected forms; first, first three"
    yield _ranks("Boas", [[s.lexeme for s in d.suggestions] for d in diagnoses], right)
    yield _ranks("edit distance alone", [_nearest(ranker.analyzer, w) for w in words], right)
    firsts = [(found.word, first) for found in diagnoses for first in found.suggestions[:1]]
    exact = sum(s.cause is not Cause.TYPO and (s.lexeme, s.cell) in owners[w] for w, s in firsts)
    yield f"  first also has a right cell     {exact / len(words):.1%}"
    causes = Counter(first.cause for _, first in firsts).most_common()
    yield "  causes: " + ", ".join(f"{cause} {n / len(words):.1%}" for cause, n in causes)
    yield f"  {each * 1000:.1f} ms of CPU time a word"


def _nearest(analyzer: Analyzer, word: str) -> list[str]:
    near = analyzer.near(word, DISTANCE)
    return list(dict.fromkeys(analysis.lexeme for miss in near for analysis in miss.analyses))


def _guesses(grammar: Grammar, rows: Sequence[Lexeme], sample: int) -> Iterator[str]:
    chance = random.Random(0)
    gone = chance.sample(rows, min(sample, len(rows) // 2))
    guesser = Guesser(lexicon.without(grammar, gone))
    asked = [(form, lexeme) for lexeme in gone for form in lexicon.forms_of(lexeme)]
    right = [{lexeme.lemma} for _, lexeme in asked]
    started = time.process_time()
    alone = [[guess.lemma for guess in guesser.guess(form)] for form, _ in asked]
    each = (time.process_time() - started) / len(asked)
    in_company = [
        [guess.lemma for guess in guesser.guess(form, {form, chance.choice(others or [form])})]
        for form, lexeme in asked
        for others in [[other for other in lexicon.forms_of(lexeme) if other != form]]
    ]
    yield f"Guesses for {len(asked):,} forms of {len(gone):,} lexemes; first, first three"
    yield _ranks("each form alone", alone, right)
    yield _ranks("with one other form", in_company, right)
    yield f"  {each * 1000:.1f} ms of CPU time a word"


def _ranks(name: str, answers: list[list[str]], right: list[set[str]]) -> str:
    pairs = list(zip(answers, right, strict=True))
    hits = [sum(not true.isdisjoint(found[:top]) for found, true in pairs) for top in (1, 3)]
    return f"  {name:<32}" + "  ".join(f"{hit / len(pairs):.1%}" for hit in hits)


if __name__ == "__main__":
    main()
