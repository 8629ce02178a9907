"""Finds the forms of the lexicon that a word of a text may stand for, despite capitals and marks.

`ILIKLAR` is `ılıklar` if that is the form that the language has, although Unicode pairs `I` with
`i`. `variation` lists the substitutions that are possible at each character. All their combinations
are followed at once through the automaton of forms, which cuts short those that begin no form.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from analyzers.lookup.variation import APOSTROPHES, Substitution, Variation, decomposed
from analyzers.storage.archive import ArchiveContents
from analyzers.storage.machine import Machine
from learner.model.orthography import MAX_WORD_LENGTH

# Up to so many lemmas with an apostrophe, or this share of them, are exceptions like `presqu'île`.
_FEW_LEMMAS, _SMALL_SHARE = 2, 0.02

_Node = tuple[int, str]
"""A state of the automaton, and what is still to be read of the letter that leads to it."""


class Apostrophe(IntEnum):
    """What an apostrophe is in a language, as far as its alphabet and lexicon tell."""

    LETTER = 0
    """It is declared, is a letter in Unicode, or is in most lemmas: `ꞌana`."""
    AFFIX = 1
    """Only inflected forms have one: `auto's`."""
    COMMON = 2
    """Many lemmas have one, so it may be a letter or a sign of elision."""
    RARE = 3


class _Walk(NamedTuple):
    node: _Node
    form: str
    recased: bool
    stem: int
    """Where the stem must begin in the form, if a capital inside the word has said so."""


_Walks = dict[_Walk, int]
"""Each with its loss."""


class Forms:
    """`lemmas` gives those of a form. `is_optional` stands in for the declared optional marks."""

    def __init__(
        self,
        contents: ArchiveContents,
        lemmas: Callable[[str], Iterable[str]],
        is_optional: Callable[[str], bool] | None = None,
    ) -> None:
        orthography = contents.index.orthography
        self._machine, self._letters = contents.forward, f"\0{contents.index.letters}"
        self._finals, self._lemmas = frozenset(contents.forward.finals.tolist()), lemmas
        self._arcs: dict[int, dict[str, int]] = {}
        self._decomposed_arcs: dict[_Node, dict[str, list[tuple[_Node, str]]]] = {}
        used = np.flatnonzero(np.bincount(contents.forward.lower)).tolist()
        self._parts = {self._letters[label]: decomposed(self._letters[label]) for label in used}
        self.letters = frozenset(self._parts)
        self.first_letters = frozenset(self._leaving(contents.forward, 0))
        self.last_letters = frozenset(self._leaving(contents.backward, 0))
        self.apostrophe = _apostrophe(contents, self.letters)
        self._variation = Variation(
            orthography,
            self.letters,
            is_optional or orthography.optional.__contains__,
            apostrophes_alike=self.apostrophe is not Apostrophe.LETTER,
        )
        self._variation.is_loose |= is_optional is not None

    def spellings(self, word: str, *, running: bool = True) -> tuple[str, ...]:
        """The forms that the word may be; only those that fit it best.

        `замок` is both `за́мок` and `замо́к` where the stress mark is optional, but `за́мок` is only
        itself. Unless the word is from `running` text, nothing but optional marks may differ.
        """
        if len(word) > MAX_WORD_LENGTH:
            return ()
        if not self._variation.is_loose and self._is_form(word):
            return (word,)
        if not self._variation.can_vary(word):
            return ()
        ranked = sorted(
            ((loss, walk.recased, walk.recased and not walk.form.islower()), walk.form)
            for walk, loss in self._walks(word, running).items()
            if self._is_whole(walk)
        )
        best = dict.fromkeys(form for rank, form in ranked if rank == ranked[0][0])
        return tuple(sorted(best, key=lambda form: form != word))

    def begins(self, start: str) -> bool:
        """Whether some form starts so."""
        return len(start) <= MAX_WORD_LENGTH and bool(self._walks(start, running=True))

    def _is_form(self, word: str) -> bool:
        state = 0
        for letter in word:
            if not (state := (self._arcs.get(state) or self._unpack(state)).get(letter, 0)):
                return False
        return state in self._finals

    def _is_whole(self, walk: _Walk) -> bool:
        """A capital inside a word marks the first letter of its lemma: `mBád`, but not `bÁd`."""
        state, unread = walk.node
        if unread or state not in self._finals:
            return False
        if not walk.stem:
            return True
        start, first = walk.form[: walk.stem + 1], decomposed(walk.form[walk.stem])[0]
        lemmas = [lemma.lower() for lemma in self._lemmas(walk.form)]
        return any(decomposed(one)[:1] == first and not one.startswith(start) for one in lemmas)

    def _walks(self, word: str, running: bool) -> _Walks:
        """Each path through the automaton that reads the whole word."""
        word = self._variation.simplified(word)
        waiting: dict[int, _Walks] = defaultdict(dict, {0: {_Walk((0, ""), "", False, 0): 0}})
        walks: _Walks = {}
        for at, place in enumerate(self._variation.places(word, running=running)):
            if not waiting:
                return {}
            walks = fresh = waiting.pop(at, {})
            while fresh and place.unwritten:
                longer: _Walks = {}
                for substitution in place.unwritten:
                    _keep_best(longer, self._taking(substitution, fresh))
                _keep_best(walks, longer)
                fresh = longer
            for substitution in place.substitutions:
                if onward := self._taking(substitution, walks):
                    _keep_best(waiting[at + len(substitution.text)], onward)
        return walks

    def _taking(self, substitution: Substitution, walks: _Walks) -> _Walks:
        """Where the walks get to by one substitution."""
        onward: _Walks = {}
        for (node, form, recased, stem), loss in walks.items():
            ends = [(node, form)]
            for part in substitution.lexicon:
                ends = [
                    (target, spelled + letter)
                    for source, spelled in ends
                    for target, letter in self._reading(source).get(part, ())
                ]
            for end, spelled in ends if not (stem and substitution.at_stem) else ():
                begins = len(spelled) - 1 if substitution.at_stem else stem
                walk = _Walk(end, spelled, recased or substitution.recased, begins)
                onward[walk] = min(
                    loss + substitution.loss, onward.get(walk, loss + substitution.loss)
                )
        return onward

    def _reading(self, node: _Node) -> dict[str, list[tuple[_Node, str]]]:
        """The arcs by decomposed character, each with the letter that it adds to the form."""
        if (arcs := self._decomposed_arcs.get(node)) is None:
            state, unread = node
            arcs = {unread[0]: [((state, unread[1:]), "")]} if unread else {}
            for letter, target in () if unread else self._leaving(self._machine, state).items():
                parts = self._parts[letter] or letter
                arcs.setdefault(parts[0], []).append(((target, parts[1:]), letter))
            self._decomposed_arcs[node] = arcs
        return arcs

    def _unpack(self, state: int) -> dict[str, int]:
        return self._arcs.setdefault(state, self._leaving(self._machine, state))

    def _leaving(self, machine: Machine, state: int) -> dict[str, int]:
        rows = slice(machine.first[state], machine.first[state + 1])
        labels, targets = machine.lower[rows].tolist(), machine.target[rows].tolist()
        return {self._letters[label]: to for label, to in zip(labels, targets, strict=True)}


def _keep_best(walks: _Walks, more: _Walks) -> None:
    for walk, loss in more.items():
        if loss < walks.get(walk, loss + 1):
            walks[walk] = loss


def _apostrophe(contents: ArchiveContents, letters: frozenset[str]) -> Apostrophe:
    used, declared = APOSTROPHES & letters, "".join(contents.index.orthography.letters)
    if not used or any(map(str.isalpha, used)) or APOSTROPHES.intersection(declared):
        return Apostrophe.LETTER
    lemmas = {lemma for section in contents.index.sections for lemma in section.lemmas}
    count = sum(not used.isdisjoint(lemma) for lemma in lemmas)
    if 2 * count > len(lemmas):
        return Apostrophe.LETTER
    if not count:
        return Apostrophe.AFFIX
    is_rare = count <= max(_FEW_LEMMAS, _SMALL_SHARE * len(lemmas))
    return Apostrophe.RARE if is_rare else Apostrophe.COMMON
