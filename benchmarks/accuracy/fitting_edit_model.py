"""Fits how the edit model scores its counts, and writes `learner/edit_model/weights.npz`.

    python -m benchmarks.accuracy.fitting_edit_model DATA

Only the training files of triples/ are read. Each trial takes some forms as exemplars and follows
the actions of others. The weights make the right actions as likely as they can be.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from benchmarks.accuracy.data import Language, describe, languages
from learner.edit_model.counting import ActionCounts, Options, Target
from learner.edit_model.search import DIRECTIONS, WEIGHTS_FILE, CountScorer
from learner.symbols import alphabet
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table, table_of

# Forms given and forms followed in each trial.
_TRIALS = (*[(100, 150)] * 4, (300, 150), *[(830, 170)] * 5)
_HIDDEN, _EPOCHS, _BATCH = 64, 8, 256
_RATE, _DECAY = 4e-3, 0.02


def fitted(chosen: Sequence[Language], backwards: bool, step: int = 1) -> tuple[CountScorer, float]:
    """The scorer for one direction and its loss, from every `step`th trial of these languages."""
    found = [one for each in tqdm(chosen, disable=None) for one in _trials(each, backwards, step)]
    return _fit(Options(*map(np.concatenate, zip(*found, strict=True))))


def _trials(language: Language, backwards: bool, step: int) -> Iterator[Options]:
    chance = random.Random(f"{language.name} {backwards}")
    description = describe(language.rows("triples", "train-medium"))
    script, columns = Script(alphabet.complete(description)), Columns(description.parts_of_speech)
    tables = [table_of(lexeme, columns, script) for lexeme in description.lexemes]
    forms = [(table, column) for table in tables for column in table.forms if column != CITATION]
    chance.shuffle(forms)
    for given, followed in _TRIALS[::step]:
        forms = forms[followed:] + forms[:followed]
        exemplars: dict[str, dict[int, str]] = {}
        for table, column in chance.sample(forms[followed:], min(given, len(forms) - followed)):
            exemplars.setdefault(table.lexeme.id, {CITATION: table.citation})[column] = table.forms[
                column
            ]
        known = [
            Table(t.lexeme, exemplars[t.lexeme.id]) for t in tables if t.lexeme.id in exemplars
        ]
        yield _follow(forms[:followed], ActionCounts(known, columns, script, backwards=backwards))


def _follow(forms: Sequence[Target], counts: ActionCounts) -> Options:
    """The options at each step that the search would stop to think about, the right one first."""
    states, tags, right, _ = counts.steps(forms)
    favour = np.zeros((len(right), len(counts.actions)), dtype=np.float32)
    favour[np.arange(len(right)), right] = np.inf
    options = counts.options(states, tags, favour)
    return options._replace(features=options.features.astype(np.float16))


def _fit(options: Options) -> tuple[CountScorer, float]:
    """By Adam with weight decay. Gives the mean loss of the last pass too."""
    chance, size = np.random.default_rng(0), options.features.shape[2]
    starts = chance.normal(0, size**-0.5, (size, _HIDDEN)), np.zeros(_HIDDEN)
    parts = *starts, chance.normal(0, 0.1, _HIDDEN), np.zeros(size)
    scorer = CountScorer(*(part.astype(np.float32) for part in parts))
    means, squares = ([np.zeros_like(part) for part in scorer] for _ in range(2))
    count = len(options.actions) // _BATCH
    batches = [chance.permutation(count * _BATCH).reshape(count, -1) for _ in range(_EPOCHS)]
    losses = []
    for step, batch in enumerate(np.vstack(batches), 1):
        features = options.features[batch].astype(np.float32)
        loss, slopes = _slopes(
            scorer, Options(options.actions[batch], options.possible[batch], features)
        )
        losses.append(loss)
        rate = _RATE * min(step / 50, 1) * (1 - step / (count * _EPOCHS))
        for part, slope, mean, square in zip(scorer, slopes, means, squares, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope**2 - square)
            part -= rate * (mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-7) + _DECAY * part)
    return scorer, float(np.mean(losses[-count:]))


def _slopes(scorer: CountScorer, options: Options) -> tuple[float, list[NDArray[np.floating]]]:
    features = options.features.reshape(-1, len(scorer.direct))
    hidden, logarithms = scorer.score(options)
    errors = np.exp(logarithms)
    errors[:, 0] -= 1
    pull = errors.ravel() / len(errors)
    inner = pull[:, None] * scorer.output * (hidden > 0)
    return -logarithms[:, 0].mean(), [
        features.T @ inner,
        inner.sum(axis=0),
        pull @ hidden,
        pull @ features,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder that holds triples/")
    chosen = languages(parser.parse_args().data)
    weights: dict[str, NDArray[np.float16]] = {}
    for backwards, name in DIRECTIONS.items():
        scorer, loss = fitted(chosen, backwards)
        print(f"{name}: loss {loss:.4f}")
        weights |= {f"{name} {k}": v.astype(np.float16) for k, v in scorer._asdict().items()}
    np.savez_compressed(WEIGHTS_FILE, allow_pickle=False, **weights)


if __name__ == "__main__":
    main()
