"""How likely two words are to inflect alike, learned from the language's own tables.

In Turkish the last vowel tells which words share their plural; in Polish it is the last consonant.
For a source cell, pairs of model words show which traits go with sharing the way to each target.

Two ways from a source to a target are compared by their *difference*: each form is summed into a
number, symbol by symbol, so `sad : sadu` and `most : mostu` differ by the same amount. That lets
whole tables be compared as arrays, with no alignment.
"""

import hashlib
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from learner.analogy.harmony import Harmony
from learner.symbols.script import Script
from learner.symbols.tables import Table

Numbers = NDArray[np.int64]
Reals = NDArray[np.float32]

TRAITS = (
    "last symbol",
    "last two symbols",
    "last three symbols",
    "last four symbols",
    "last five symbols",
    "last vowel",
    "last two vowels",
    "harmony",
    "last consonant",
    "kind of last symbol",
    "skeleton of the end",
    "first symbol",
    "first two symbols",
    "first three symbols",
    "skeleton of the start",
    "whole skeleton",
    "all vowels",
    "number of vowels",
    "number of words",
    "capital",
    "end of citation form",
    "longer end of citation form",
    "part of speech",
    "inherent features",
)

# Each model is paired with those at these distances in rhyming order: mostly words that are alike,
# since those are the ones that get to vote, and enough unlike ones for contrast.
_PARTNERS = (1, 2, 3, 5, 8, 13, 21, 34, 55, 89)
_MAX_PAIRS = 1500
# The pull towards "no trait matters", in pairs. A few tables give pairs that are far from
# independent, so it is strong.
_SHRINKAGE = 20.0


@lru_cache(maxsize=4096)
def _value(code: str) -> int:
    return int.from_bytes(hashlib.sha256(code.encode("utf-8", "surrogatepass")).digest()[:5])


def total(form: str) -> int:
    """A sum over a form's symbols that two different collections of symbols all but never share."""
    return sum(map(_value, form))


def traits(table: Table, column: int, script: Script, harmony: Harmony) -> list[int]:
    """A number for each of `TRAITS`, the same for two words that share it."""
    form, lexeme = table.forms[column], table.lexeme
    vowels, skeleton = script.vowels(form), script.skeleton(form)
    values = (
        *[form[-size:] for size in range(1, 6)],
        vowels[-1:],
        vowels[-2:],
        harmony.of(script.vowels(table.citation)),
        form[skeleton.rfind("C") :][:1],
        skeleton[-1:],
        skeleton[-3:],
        *[form[:size] for size in range(1, 4)],
        skeleton[:3],
        skeleton,
        vowels,
        str(min(len(vowels), 4)),
        str(form.count(" ")),
        str(lexeme.lemma[:1].isupper()),
        table.citation[-1:],
        table.citation[-3:],
        lexeme.pos,
        ";".join(sorted(lexeme.features)),
    )
    # The numbers change with the hash seed, but are only ever compared for equality.
    return list(map(hash, values))


class Source:
    """What the models that have one cell say about predicting the others from it."""

    def __init__(
        self,
        column: int,
        models: Sequence[Table],
        totals: Numbers,
        known: NDArray[np.bool_],
        script: Script,
        harmony: Harmony,
    ) -> None:
        self._harmony = harmony
        self.column, self._script = column, script
        having = np.flatnonzero(known[:, column]).tolist()
        self.rows = np.array(
            sorted(having, key=lambda row: models[row].forms[column][::-1]), dtype=np.int64
        )
        """The models that have the cell, in rhyming order."""
        self.models = [models[row] for row in self.rows]
        self.known = known[self.rows]
        self.differences: Numbers = totals[self.rows] - totals[self.rows, column, None]
        self.support = self.known.sum(axis=0)
        """For each target, how many of these models have it."""
        self._ways: dict[int, list[int]] = {}
        self._scopes: dict[tuple[str, str], list[int]] = {}

    @cached_property
    def reliability(self) -> Reals:
        """For each target, how often a model's nearest rhyme gets there the same way."""
        count = len(self.rows)
        # The nearest earlier model that has the target too.
        latest = np.maximum.accumulate(np.where(self.known, np.arange(count)[:, None], -1))[:-1]
        paired = self.known[1:] & (latest >= 0)
        alike = paired & (self.differences[1:] == np.take_along_axis(self.differences, latest, 0))
        return np.asarray((alike.sum(axis=0) + 1) / (paired.sum(axis=0) + 2), dtype=np.float32)

    @cached_property
    def distance(self) -> Reals:
        """For each target, the logarithm of how many edits lie on the way, in a few models."""
        count = len(self.rows)
        edits, counts = np.full(len(self.support), 2.0), np.full(len(self.support), 0.5)
        sample = {*self.known.argmax(axis=0).tolist(), count // 2, count - 1} if count else ()
        for row in sample:
            forms = self.models[row].forms
            edits[list(forms)] += [
                Levenshtein.distance(forms[self.column], f) for f in forms.values()
            ]
            counts[list(forms)] += 1
        return np.asarray(np.log1p(edits / counts), dtype=np.float32)

    @cached_property
    def traits(self) -> Numbers:
        rows = [traits(model, self.column, self._script, self._harmony) for model in self.models]
        return np.array(rows, dtype=np.int64).reshape(-1, len(TRAITS))

    @cached_property
    def paradigms(self) -> NDArray[np.str_]:
        """The paradigm that a person put each model in, if any."""
        return np.array([model.lexeme.paradigm for model in self.models], dtype=np.str_)

    def followers(self, target: int, difference: int) -> int:
        """How many models take one way to a target."""
        if target not in self._ways:
            self._ways[target] = self.differences[self.known[:, target], target].tolist()
        return self._ways[target].count(difference)

    def scope(self, target: int, head: str, tail: str) -> int:
        """How many models with the target have this start and end, and so could take a way."""
        if (head, tail) not in self._scopes:
            forms = (model.forms[self.column] for model in self.models)
            fitting = [form.startswith(head) and form.endswith(tail) for form in forms]
            self._scopes[head, tail] = self.known[fitting].sum(axis=0).tolist()
        return self._scopes[head, tail][target]

    def expected(self, shared: Reals, targets: Numbers) -> Reals:
        """From the traits that each model shares with a word, its chance of sharing each way."""
        weights, mean = self._regression
        return np.asarray((shared - mean) @ weights[:, targets])

    def expected_overall(self, shared: Reals) -> Reals:
        """The same over all targets, which is steadier where there are few models."""
        return np.asarray((shared - self._regression[1]) @ self._overall, dtype=np.float32)

    @cached_property
    def _overall(self) -> NDArray[np.float64]:
        return np.asarray(self._regression[0] @ self.support / self.support.sum())

    @cached_property
    def typicality(self) -> Reals:
        """For each model, how much more often than others it agrees with its partners."""
        first, second = self._pairs
        agreement = self._centred[1].sum(axis=1) / (self.known[first] & self.known[second]).sum(
            axis=1
        )
        rows = np.concatenate([first, second])
        count = len(self.rows)
        return np.asarray(
            np.bincount(rows, np.tile(agreement, 2), count) / (np.bincount(rows, None, count) + 1),
            dtype=np.float32,
        )

    def relevance(self, others: Numbers, targets: Numbers) -> Reals:
        """How much sharing the way to each other cell says about sharing the way to each target."""
        outcomes = self._outcomes
        return np.asarray(np.maximum(outcomes[others] @ outcomes[targets].T, 0))

    @cached_property
    def _pairs(self) -> tuple[Numbers, Numbers]:
        count = len(self.rows)
        first = np.concatenate([np.arange(max(count - gap, 0)) for gap in _PARTNERS])
        second = np.concatenate([np.arange(gap, count) for gap in _PARTNERS])
        step = len(first) // _MAX_PAIRS + 1
        return first[::step], second[::step]

    @cached_property
    def _centred(self) -> tuple[Reals, Reals]:
        """For each pair and target: whether both have it; whether they agree, less the mean."""
        first, second = self._pairs
        both = self.known[first] & self.known[second]
        alike = both & (self.differences[first] == self.differences[second])
        mean = alike.sum(axis=0) / np.maximum(both.sum(axis=0), 1)
        return both.mean(axis=0, dtype=np.float32) if len(first) else np.ones(
            both.shape[1], np.float32
        ), ((alike - mean) * both).astype(np.float32)

    @cached_property
    def _outcomes(self) -> Reals:
        centred = self._centred[1]
        return np.asarray((centred / np.sqrt((centred**2).sum(axis=0) + 1)).T.copy())

    @cached_property
    def _regression(self) -> tuple[Reals, Reals]:
        """Ridge regression of agreeing on the shared traits, for all targets at once."""
        first, second = self._pairs
        present, centred = self._centred
        shared = (self.traits[first] == self.traits[second]).astype(np.float32)
        mean = shared.sum(axis=0) / max(len(shared), 1)
        shared -= mean
        spread = shared.T @ shared + _SHRINKAGE * np.eye(len(TRAITS), dtype=np.float32)
        weights = np.linalg.solve(spread, shared.T @ centred) / np.sqrt(np.maximum(present, 0.01))
        return weights.astype(np.float32), mean
