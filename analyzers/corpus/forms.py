"""Asks the automaton of forms how a word of a text is spelled in the lexicon.

`ILIKLAR` is `ılıklar` if that is the form that the language has, whatever Unicode pairs with `I`.
"""

from collections import defaultdict

from analyzers.analyzer import Analyzer
from analyzers.machine import Machine
from learner.orthography import MAX_WORD_LENGTH


class Forms:
    def __init__(self, analyzer: Analyzer) -> None:
        contents = analyzer.contents
        self._orthography = analyzer.orthography
        self._machine, self._letters = contents.forward, f"\0{contents.index.letters}"
        self._finals = frozenset(contents.forward.finals.tolist())
        self._arcs: dict[int, dict[str, int]] = {}
        self.letters = frozenset(self._letters[label] for label in set(contents.forward.lower))
        self.first_letters = frozenset(self._leaving(contents.forward, 0))
        self.last_letters = frozenset(self._leaving(contents.backward, 0))
        self._small: dict[str, list[str]] = defaultdict(list)
        for letter in sorted(self.letters, key=lambda letter: (letter.upper().lower(), letter)):
            if letter.islower():
                self._small[letter.upper()].append(letter)

    def spelling(self, word: str) -> str:
        """The form that the word is, as written or with other capitals; empty if it is none."""
        return next((form for form, state in self._walks(word) if state in self._finals), "")

    def begins(self, start: str) -> bool:
        """Whether some form starts so."""
        return bool(self._walks(start))

    def _walks(self, word: str) -> list[tuple[str, int]]:
        """Each spelling that the automaton can read, as written first, with where it ends."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        shouted = word.isupper()
        walks = [("", 0)]
        for at, letter in enumerate(word):
            choices = [letter]
            if letter.lower() != letter and (shouted or at == 0 or not word[at - 1].isalpha()):
                choices += self._smalls(letter)
            walks = [
                (spelled + choice, arcs[choice])
                for spelled, state in walks
                for arcs in [self._arcs.get(state) or self._unpack(state)]
                for choice in choices
                if choice in arcs
            ]
            if not walks:
                break
        if len(walks) > 1:
            walks.sort(key=lambda walk: (walk[0] != word, not walk[0].islower()))
        return walks

    def _smalls(self, capital: str) -> list[str]:
        if capital in self._orthography.capitals:
            return [self._orthography.capitals[capital]]
        return list(dict.fromkeys([capital.lower()[0], *self._small.get(capital, ())]))

    def _unpack(self, state: int) -> dict[str, int]:
        return self._arcs.setdefault(state, self._leaving(self._machine, state))

    def _leaving(self, machine: Machine, state: int) -> dict[str, int]:
        rows = slice(machine.first[state], machine.first[state + 1])
        labels, targets = machine.lower[rows].tolist(), machine.target[rows].tolist()
        return {self._letters[label]: to for label, to in zip(labels, targets, strict=True)}
