"""Ordered rewrite rules, and the interpreter that defines what they mean (§5.2).

A rule rewrites a segmented string `prefix < stem + suffix`, which always holds both boundaries. `t
→ c / _ + i e` turns `< b i l e t + i e` into `< b i l e c + i e`. A rule applies at once to every
place that fits, and its contexts are matched against its input. A `Cascade` feeds each rule's
output to the next, and after the last the boundaries are erased: `bilecie`.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import regex

from learner.model.orthography import Symbol, Word, join

# Control characters, because `normalize` lets none of them into a word.
EDGE: Symbol = "\x01"
"""The start or the end of the word, written `#`. It stands in contexts only."""
PREFIX_END: Symbol = "\x02"
"""The boundary between prefix and stem, written `<`."""
SUFFIX_START: Symbol = "\x03"
"""The boundary between stem and suffix, written `+`."""
BOUNDARIES = frozenset({PREFIX_END, SUFFIX_START})


@dataclass(frozen=True)
class Letters:
    """One position in a rule's context, which any one of `symbols` matches: `{g, k}`, `V`, `+`.

    `EDGE` is never in a set with other symbols, and is always the outermost position.
    """

    symbols: frozenset[Symbol]
    negated: bool = False
    """Any symbol but these, which takes in boundaries unless they are named; never `EDGE`."""
    repeated: bool = False
    """Any number of them, none included: this is how a context reaches over a distance."""
    name: str = ""
    """`V`, `C`, `?` or the name of a declared class, to show in place of the symbols."""

    @classmethod
    def of(cls, *symbols: Symbol) -> "Letters":
        return cls(frozenset(symbols))


@dataclass(frozen=True)
class Rule:
    """`target → replacement / left _ right`. An empty target inserts; no boundary is rewritten."""

    target: Word
    replacement: Word
    left: tuple[Letters, ...] = ()
    right: tuple[Letters, ...] = ()
    tags: frozenset[str] = frozenset()
    """It applies only where the cell and the word's inherent features hold all of these."""

    def __post_init__(self) -> None:
        if overlaps_itself(self.target):
            raise ValueError(f"The target {join(self.target)!r} overlaps itself.")


def overlaps_itself(target: Word | str) -> bool:
    """Finite-state tools disagree on targets such as `a a`, so no rule may have one."""
    return any(target[:size] == target[-size:] for size in range(1, len(target)))


@dataclass(frozen=True)
class Step:
    """One rule that fired in a derivation, and what it made."""

    rule: Rule
    result: Word


class Coding:
    """Writes each symbol as one character, so that words are strings and contexts are regexes.

    A symbol of one character stands for itself, and a multigraph such as `sz` gets an unassigned
    code point. Throughout the learner, a *coded* string is one that is written so.
    """

    # Unicode has assigned nothing in planes 4 to 13.
    _FIRST_SPARE = 0x40000

    def __init__(self, symbols: Iterable[Symbol] = ()) -> None:
        self._codes: dict[Symbol, str] = {}
        self._symbols: dict[str, Symbol] = {}
        self.encode(symbols)

    def encode(self, word: Iterable[Symbol]) -> str:
        return "".join([self._codes.get(symbol) or self._add(symbol) for symbol in word])

    def decode(self, coded: Iterable[str]) -> Word:
        return tuple([self._symbols.get(code, code) for code in coded])

    def text(self, coded: str) -> str:
        """The symbols of a coded string run together, as they are before normalising."""
        return (
            coded
            if max(coded, default="") < chr(self._FIRST_SPARE)
            else "".join(self.decode(coded))
        )

    def _add(self, symbol: Symbol) -> str:
        code = symbol
        if len(symbol) > 1 or ord(symbol) >= self._FIRST_SPARE:
            # Claiming by setdefault keeps two threads from giving one code to two symbols.
            number = self._FIRST_SPARE + len(self._symbols)
            while self._symbols.setdefault(code := chr(number), symbol) != symbol:
                number += 1
        return self._codes.setdefault(symbol, code)


class Cascade:
    """Applies a list of rules in order."""

    def __init__(self, rules: Iterable[Rule], coding: Coding | None = None) -> None:
        self._coding = coding or Coding()
        encode = self._coding.encode
        self._compiled = [
            (
                rule,
                encode(rule.target),
                _compile(self._pattern(rule)),
                encode(rule.replacement).replace("\\", "\\\\"),
            )
            for rule in rules
        ]

    def rewrite(self, coded: str, tags: frozenset[str]) -> str:
        """A coded string after all the rules, with its boundaries still in it."""
        for rule, target, pattern, replacement in self._compiled:
            # False is `concurrent`: letting other threads in would cost more than the search.
            if target in coded and rule.tags <= tags and pattern.search(coded, None, None, False):
                coded = pattern.sub(replacement, coded)
        return coded

    def surface(self, segmented: Word, tags: frozenset[str]) -> str:
        """The form that a segmented string comes out as."""
        return spell(self._coding.decode(self.rewrite(self._coding.encode(segmented), tags)))

    def derive(self, segmented: Word, tags: frozenset[str]) -> tuple[Step, ...]:
        """The rules that change a segmented string, each with its result."""
        coded = self._coding.encode(segmented)
        steps = []
        for rule, target, pattern, replacement in self._compiled:
            if not (target in coded and rule.tags <= tags and pattern.search(coded)):
                continue
            if (changed := pattern.sub(replacement, coded)) != coded:
                coded = changed
                steps.append(Step(rule, self._coding.decode(coded)))
        return tuple(steps)

    def _pattern(self, rule: Rule) -> str:
        left = "".join(self._place(letters, r"\A") for letters in rule.left)
        right = "".join(self._place(letters, r"\Z") for letters in rule.right)
        target = _escape(self._coding.encode(rule.target))
        # The target comes first, so that the regex engine can skip ahead to it.
        return f"{target}(?={right})(?<={left}{target})"

    def _place(self, letters: Letters, edge: str) -> str:
        if EDGE in letters.symbols:
            return edge
        members = _escape(self._coding.encode(sorted(letters.symbols)))
        if members:
            place = f"[^{members}]" if letters.negated else f"[{members}]"
        else:
            place = "(?s:.)" if letters.negated else "(?!)"
        return f"(?:{place})*" if letters.repeated else place


def spell(segmented: Word) -> str:
    """The text of a string of symbols, with its boundaries erased."""
    return join(symbol for symbol in segmented if symbol not in BOUNDARIES)


def _escape(coded: str) -> str:
    return "".join(code if code.isalnum() else f"\\U{ord(code):08x}" for code in coded)


@lru_cache(maxsize=8192)
def _compile(pattern: str) -> regex.Pattern[str]:
    return regex.compile(pattern, cache_pattern=False)
