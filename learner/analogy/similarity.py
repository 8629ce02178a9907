"""Learns from a language's own tables how likely two words are to inflect alike.

In Turkish the last vowel tells which words share their plural ending; in Polish it is the last
consonant. To find that out, exemplars are paired off. For each pair we note which `TRAITS` the two
share, and whether they get from one cell (the *source*) to another (the *target*) by the same edit.
A ridge regression then predicts the second from the first.

Edits are compared without aligning anything. Each form has a *signature*, the sum of a random
number for each of its symbols. `sad : sadu` and `most : mostu` add the same symbol, so their
signatures differ by the same amount. That lets whole tables be compared as arrays.
"""

import hashlib
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from learner.analogy.harmony import HarmonyClasses
from learner.arrays import Numbers, Reals
from learner.symbols.script import CONSONANT, Script
from learner.symbols.tables import CITATION, Table

TRAITS = (
    "last symbol",
    "last two symbols",
    "last three symbols",
    "last four symbols",
    "last five symbols",
    "last vowel",
    "last two vowels",
    "harmony class",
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
"""What two words may have in common. A skeleton is a form as consonants and vowels: `CVCC`."""

# Each exemplar is paired with those at these distances in rhyming order: mostly words that are
# alike, since those are the ones that get to vote, and enough unlike ones for contrast.
_PARTNERS = (1, 2, 3, 5, 8, 13, 21, 34, 55, 89)
_MAX_PAIRS = 1500
# The ridge: the pull towards "no trait matters", in pairs. It is strong because the pairs of a few
# tables are far from independent.
_RIDGE = 20.0


def signature(form: str) -> int:
    """A sum over a form's symbols that two different collections of symbols all but never share."""
    return sum(map(_symbol_signature, form))


@lru_cache(maxsize=4096)
def _symbol_signature(code: str) -> int:
    return int.from_bytes(hashlib.sha256(code.encode("utf-8", "surrogatepass")).digest()[:5])


def _traits(table: Table, column: int, harmony: HarmonyClasses, script: Script) -> list[int]:
    """A number for each of `TRAITS`, the same for two words that share the trait in this cell."""
    form, lexeme = table.forms[column], table.lexeme
    vowels, skeleton = script.vowels(form), script.skeleton(form)
    values = (
        *[form[-size:] for size in range(1, 6)],
        vowels[-1:],
        vowels[-2:],
        harmony.of(table.citation),
        form[skeleton.rfind(CONSONANT) :][:1],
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


class SourceCell:
    """What the exemplars that have one cell say about predicting the other cells from it.

    Arrays have a row for each of `exemplars`, and a column for each target cell.
    """

    def __init__(
        self,
        column: int,
        exemplars: Sequence[Table],
        well_filled: int,
        signatures: Numbers,
        known: NDArray[np.bool_],
        harmony: HarmonyClasses,
        script: Script,
    ) -> None:
        """The first so many exemplars are `well_filled`. `signatures` and `known` have a row for
        each exemplar, with this cell or without."""
        self.column, self._harmony, self._script = column, harmony, script
        having = np.flatnonzero(known[:, column]).tolist()
        # By text and not by code: a page and a build may have coded the multigraphs otherwise.
        text = script.coding.text
        having.sort(key=lambda row: (row >= well_filled, text(exemplars[row].forms[column][::-1])))
        self._well_filled = int(known[:well_filled, column].sum())
        self.exemplars = [exemplars[row] for row in having]
        """Those that have the cell, in rhyming order: the well filled, and then the others."""
        self.rows = np.array(having, dtype=np.int64)
        """Their places among all the exemplars."""
        self.known = known[self.rows]
        self.edits: Numbers = signatures[self.rows] - signatures[self.rows, column, None]
        """Equal numbers stand for the same edit from this cell to the target."""
        self.support = self.known.sum(axis=0)
        """For each target, how many of these exemplars have it."""

    @cached_property
    def reliability(self) -> Reals:
        """For each target, how often an exemplar's nearest rhyme gets there by the same edit."""
        count = len(self.rows)
        # The nearest earlier exemplar that has the target too.
        latest = np.maximum.accumulate(np.where(self.known, np.arange(count)[:, None], -1))[:-1]
        paired = self.known[1:] & (latest >= 0)
        alike = paired & (self.edits[1:] == np.take_along_axis(self.edits, latest, 0))
        return np.asarray((alike.sum(axis=0) + 1) / (paired.sum(axis=0) + 2), dtype=np.float32)

    @cached_property
    def distance(self) -> Reals:
        """For each target, the log of its mean edit distance from this cell, in a few exemplars."""
        edits, counts = np.full(len(self.support), 2.0), np.full(len(self.support), 0.5)
        spread = {self._well_filled // 2, max(self._well_filled - 1, 0)}
        sample = {*self.known.argmax(axis=0).tolist(), *spread} if self.exemplars else ()
        for row in sample:
            forms = self.exemplars[row].forms
            source = forms[self.column]
            edits[list(forms)] += [Levenshtein.distance(source, form) for form in forms.values()]
            counts[list(forms)] += 1
        return np.asarray(np.log1p(edits / counts), dtype=np.float32)

    def shared_traits(self, table: Table) -> Reals:
        """For each exemplar, 1 for each of `TRAITS` that it shares with a word that has this
        cell."""
        return np.asarray(self._traits == self._traits_of(table), dtype=np.float32)

    def _traits_of(self, table: Table) -> list[int]:
        return _traits(table, self.column, self._harmony, self._script)

    @cached_property
    def _traits(self) -> Numbers:
        rows = list(map(self._traits_of, self.exemplars))
        return np.array(rows, dtype=np.int64).reshape(-1, len(TRAITS))

    @cached_property
    def paradigms(self) -> NDArray[np.str_]:
        """The paradigm that a person put each exemplar in, if any."""
        return np.array([table.lexeme.paradigm for table in self.exemplars], dtype=np.str_)

    def similarity(self, shared: Reals, targets: Numbers) -> Reals:
        """How much likelier than usual each exemplar is to share a word's edit to each target.

        `shared` says, for each exemplar, which traits it shares with the word.
        """
        weights, mean = self._regression
        return np.asarray((shared - mean) @ weights[:, targets])

    def relevance(self, others: Numbers, targets: Numbers) -> Reals:
        """The correlation between sharing the edit to each of some cells, and to each target.

        In Polish, words that agree in the locative agree in the vocative, but not in the genitive.
        """
        agreement = self._normalised_agreement
        return np.asarray(np.maximum(agreement[others] @ agreement[targets].T, 0))

    @cached_property
    def _pairs(self) -> tuple[Numbers, Numbers]:
        count = len(self.rows)
        first = np.arange(0, count, self._well_filled * len(_PARTNERS) // _MAX_PAIRS + 1)[:, None]
        first, second = np.broadcast_arrays(first, first + _PARTNERS)
        return first[second < count], second[second < count]

    @cached_property
    def _agreement(self) -> Reals:
        """For each pair and target, whether the two share the edit, less the mean; 0 if unknown."""
        first, second = self._pairs
        both = self.known[first] & self.known[second]
        alike = both & (self.edits[first] == self.edits[second])
        mean = alike.sum(axis=0) / np.maximum(both.sum(axis=0), 1)
        return np.asarray((alike - mean) * both, dtype=np.float32)

    @cached_property
    def _normalised_agreement(self) -> Reals:
        """A row for each target, of length just under one."""
        return np.asarray(
            (self._agreement / np.sqrt((self._agreement**2).sum(axis=0) + 1)).T.copy()
        )

    @cached_property
    def _regression(self) -> tuple[Reals, Reals]:
        """Each trait's weight for each target, and how often a pair shares each trait."""
        first, second = self._pairs
        shared = (self._traits[first] == self._traits[second]).astype(np.float32)
        # One covariance serves all targets, so a pair of sparse tables counts by how many it has.
        both = self.known[first] & self.known[second]
        both[:, [CITATION, self.column]] = False
        sizes = both.sum(axis=1)
        shares = np.where(second < self._well_filled, 1, sizes / sizes.max(initial=1))
        counts = shares.astype(np.float32)[:, None]
        mean = (counts * shared).sum(axis=0) / max(counts.sum(), 1)
        shared -= mean
        covariance = (counts * shared).T @ shared + _RIDGE * np.eye(len(TRAITS), dtype=np.float32)
        weights = np.linalg.solve(covariance, shared.T @ self._agreement)
        # Pairs that lack a target count as zeros, which would make its weights too small.
        present = both.sum(axis=0) / max(counts.sum(), 1)
        return (weights / np.sqrt(np.maximum(present, 0.01))).astype(np.float32), mean
