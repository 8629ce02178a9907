"""Does the order of "What next" teach Boas more than a random order?

    python -m benchmarks.what_next DATA/sigmorphon2017 [--languages finnish hebrew] [--seeds 2]

A simulated speaker starts from two random tables of `train-high`, then answers the whole tables of
the first two words in the queue, and Boas relearns. Both orders start from the same tables and
draw from the same words. Each is scored on the `dev` words, predicted from their lemmas alone.
"""

import argparse
import random
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import mean, stdev

from tqdm import tqdm

from benchmarks.accuracy.data import Language, describe
from boas.elicitation.queue import by_doubt, pool_size
from learner.learning import learn
from learner.model.description import Description, Lexeme
from learner.prediction.predictor import Predictor

# The 16 with the smallest tables, which keep the run short.
LANGUAGES = (
    "bengali danish english georgian german hebrew icelandic kurmanji "
    "latin lithuanian macedonian navajo polish russian slovak swedish"
)
SCORED_AT = (6, 10, 20)
ROUND = 2


def accuracy(predictor: Predictor, held_out: Sequence[Lexeme]) -> float:
    right = [
        cell in table and table[cell].form in answer.forms
        for lexeme in held_out
        for table in [predictor.table(replace(lexeme, id="", answers={}))]
        for cell, answer in lexeme.answers.items()
    ]
    return 100 * mean(right)


def replay(truth: Description, held_out: Sequence[Lexeme], seed: int, queued: bool) -> list[float]:
    """Held-out accuracy at each number of tables in `SCORED_AT`."""
    chance = random.Random(seed)
    waiting = {lexeme.id: lexeme for lexeme in chance.sample(truth.lexemes, len(truth.lexemes))}
    size = pool_size(max(len(pos.cells) for pos in truth.parts_of_speech))
    answered: list[Lexeme] = []
    chosen, scores = list(waiting)[:ROUND], []
    while len(answered) < SCORED_AT[-1]:
        answered += [waiting.pop(key) for key in chosen]
        predictor = Predictor(learn(replace(truth, lexemes=tuple(answered))))
        if len(answered) in SCORED_AT:
            scores.append(accuracy(predictor, held_out))
        pool = [replace(word, answers={}) for word in chance.sample(list(waiting.values()), size)]
        if queued:
            pool = [
                doubt.lexeme for doubt in by_doubt(predictor, replace(truth, lexemes=tuple(pool)))
            ]
        chosen = [lexeme.id for lexeme in pool[:ROUND]]
    return scores


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--languages", nargs="+", default=LANGUAGES.split())
    parser.add_argument("--seeds", type=int, default=2)
    options = parser.parse_args()
    print("queue / random, % right", *(f"{n} tables" for n in SCORED_AT), sep="\t")
    runs, gains = [], []
    for name in tqdm(options.languages, leave=False, disable=None):
        language = Language(options.data, name)
        truth = describe(language.rows("tables", "train-high"))
        held_out = describe(language.rows("tables", "uncovered-dev")).lexemes
        pairs = [
            (replay(truth, held_out, seed, True), replay(truth, held_out, seed, False))
            for seed in range(options.seeds)
        ]
        tqdm.write(_line(name, pairs))
        runs += pairs
        gains.append(mean(mean(queue) - mean(other) for queue, other in pairs))
    print(_line("mean", runs))
    error = stdev(gains) / len(gains) ** 0.5 if len(gains) > 1 else float("nan")
    wins = sum(gain > 0 for gain in gains)
    print(f"gain {mean(gains):+.1f} ± {error:.1f} (standard error over languages)")
    print(f"ahead in {wins} of {len(gains)} languages")


def _line(name: str, pairs: Sequence[tuple[list[float], list[float]]]) -> str:
    columns = [
        f"{mean(q[place] for q, _ in pairs):.1f} / {mean(r[place] for _, r in pairs):.1f}"
        for place in range(len(SCORED_AT))
    ]
    return "\t".join([f"{name:23}", *columns])


if __name__ == "__main__":
    main()
