"""Fits the network of letter-by-letter analogy, and writes `learner/edit_model/weights.npz`.

    python -m benchmarks.accuracy.fitting_moves DATA

Only the training files of triples/ are read. Each trial takes some forms as models and follows the
moves of others. The weights make the right moves as likely as they can be.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from benchmarks.accuracy.data import Language, describe, languages
from learner.edit_model.features import Options, Question, Tallies
from learner.edit_model.search import DIRECTIONS, WEIGHTS_FILE, Network
from learner.symbols import alphabet
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table, table_of

# Forms given and forms followed in each trial.
_TRIALS = (*[(100, 150)] * 4, (300, 150), *[(830, 170)] * 5)
_HIDDEN, _EPOCHS, _BATCH = 64, 8, 256
_RATE, _DECAY = 4e-3, 0.02


def trials(language: Language, backwards: bool) -> Iterator[Options]:
    chance = random.Random(f"{language.name} {backwards}")
    description = describe(language.rows("triples", "train-medium"))
    script, columns = Script(alphabet.complete(description)), Columns(description.parts_of_speech)
    tables = [table_of(lexeme, columns, script) for lexeme in description.lexemes]
    forms = [(table, column) for table in tables for column in table.forms if column != CITATION]
    chance.shuffle(forms)
    for given, followed in _TRIALS:
        forms = forms[followed:] + forms[:followed]
        models: dict[str, dict[int, str]] = {}
        for table, column in chance.sample(forms[followed:], min(given, len(forms) - followed)):
            models.setdefault(table.lexeme.id, {CITATION: table.citation})[column] = table.forms[
                column
            ]
        known = [Table(t.lexeme, models[t.lexeme.id]) for t in tables if t.lexeme.id in models]
        yield _follow(forms[:followed], Tallies(known, columns, script, backwards=backwards))


def _follow(forms: Sequence[Question], tallies: Tallies) -> Options:
    """The options at each step that the search would stop to think about, the right one first."""
    standings, tags, right, _ = tallies.steps(forms)
    favour = np.zeros((len(right), len(tallies.moves)), dtype=np.float32)
    favour[np.arange(len(right)), right] = np.inf
    options = tallies.options(standings, tags, favour)
    return options._replace(cues=options.cues.astype(np.float16))


def fit(options: Options) -> tuple[Network, float]:
    """By Adam with weight decay. Gives the mean loss of the last pass too."""
    chance, size = np.random.default_rng(0), options.cues.shape[2]
    starts = chance.normal(0, size**-0.5, (size, _HIDDEN)), np.zeros(_HIDDEN)
    parts = *starts, chance.normal(0, 0.1, _HIDDEN), np.zeros(size)
    network = Network(*(part.astype(np.float32) for part in parts))
    means, squares = ([np.zeros_like(part) for part in network] for _ in range(2))
    count = len(options.moves) // _BATCH
    batches = [chance.permutation(count * _BATCH).reshape(count, -1) for _ in range(_EPOCHS)]
    losses = []
    for step, batch in enumerate(np.vstack(batches), 1):
        cues = options.cues[batch].astype(np.float32)
        loss, slopes = _slopes(
            network, Options(options.moves[batch], options.possible[batch], cues)
        )
        losses.append(loss)
        rate = _RATE * min(step / 50, 1) * (1 - step / (count * _EPOCHS))
        for part, slope, mean, square in zip(network, slopes, means, squares, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope**2 - square)
            part -= rate * (mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-7) + _DECAY * part)
    return network, float(np.mean(losses[-count:]))


def _slopes(network: Network, options: Options) -> tuple[float, list[NDArray[np.floating]]]:
    cues = options.cues.reshape(-1, len(network.direct))
    hidden, chances = network.judge(options)
    errors = np.exp(chances)
    errors[:, 0] -= 1
    pull = errors.ravel() / len(errors)
    inner = pull[:, None] * network.output * (hidden > 0)
    return -chances[:, 0].mean(), [cues.T @ inner, inner.sum(axis=0), pull @ hidden, pull @ cues]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder that holds triples/")
    parser.add_argument("--without", nargs="+", default=[], help="languages to leave out")
    arguments = parser.parse_args()
    chosen = [one for one in languages(arguments.data) if one.name not in arguments.without]
    weights: dict[str, NDArray[np.float16]] = {}
    for backwards, name in DIRECTIONS.items():
        found = [one for each in tqdm(chosen, disable=None) for one in trials(each, backwards)]
        options = Options(*map(np.concatenate, zip(*found, strict=True)))
        network, loss = fit(options)
        print(f"{name}: {len(options.moves):,} moves, loss {loss:.4f}")
        weights |= {f"{name} {k}": v.astype(np.float16) for k, v in network._asdict().items()}
    np.savez_compressed(WEIGHTS_FILE, allow_pickle=False, **weights)


if __name__ == "__main__":
    main()
