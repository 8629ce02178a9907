"""Rewrites the transducer's numbered labels as the symbols that other finite-state tools expect.

An ending becomes its tags, with one symbol for each, and multigraphs are spelled out. For foma, a
letter and its accents must also be one symbol. So the plural of `tax̌` has the upper side `t a x̌
+N +PL`.
"""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

import regex

from analyzers.storage.archive import ArchiveContents
from analyzers.storage.machine import Machine

Symbols = tuple[str, ...]
Arc = tuple[int, int, str, str]
"""Source, target, upper and lower symbol. The empty symbol is the empty string."""
FINAL = 1

# The characters that foma takes together with the one before, in whatever it reads.
_ACCENTS = r"\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d"
_CLUSTER = regex.compile(rf".[{_ACCENTS}]*", regex.DOTALL)
is_accent = regex.compile(rf"[{_ACCENTS}]").match


def attaches(character: str) -> bool:
    """Whether NFC may join it to what comes before: a mark, or a Hangul vowel or final."""
    return unicodedata.category(character).startswith("M") or "\u1160" <= character <= "\u11ff"


def clusters(text: str) -> Symbols:
    """The text as foma reads it."""
    return tuple(_CLUSTER.findall(text))


def tag_symbols(tags: Sequence[str], letters: str) -> Symbols:
    """`+N +LOC +SG`. A tag that could be part of a word is spelled out, or it would hide that."""
    symbols: list[str] = []
    for tag in "+".join(tags).split("+") if tags else ():
        symbol = f"+{tag}"
        plain = not any(char.isspace() or char in '"\\' for char in tag)
        symbols += [symbol] if plain and not set(symbol) <= set(letters) else clusters(symbol)
    return tuple(symbols)


class ArcChains:
    """Arcs that carry several symbols, as chains of arcs that carry one pair each."""

    def __init__(self, states: int) -> None:
        self.arcs: list[Arc] = []
        self.states = states
        self._inner: dict[tuple[str, str, int], int] = {}

    def state(self) -> int:
        self.states += 1
        return self.states - 1

    def add(self, source: int, target: int, upper: Symbols, lower: Symbols) -> None:
        first, *rest = [*zip_longest(upper, lower, fillvalue="")] or [("", "")]
        for above, below in reversed(rest):
            key = (above, below, target)
            if key not in self._inner:
                self._inner[key] = self.state()
                self.arcs.append((self._inner[key], target, above, below))
            target = self._inner[key]
        self.arcs.append((source, target, *first))


def symbol_arcs(
    contents: ArchiveContents, spell: Callable[[Symbols], Symbols], *, whole_letters: bool
) -> list[Arc]:
    """The analyzer's arcs, those of the start state 0 first. Only `FINAL` is final.

    `spell` gives the symbols for an analysis's tags. With `whole_letters`, a letter that an accent
    may follow is held back in the state until it is known whether one does. So are the
    steps of a chain, since other tools want all the tags at the end.
    """
    index, machine = contents.index, contents.transducer
    letters = ["", *index.letters]
    tags = [spell(section.tags(ending)) for section, ending in index.endings]
    accents = {n for n, letter in enumerate(letters) if whole_letters and is_accent(letter)}
    steps = [0] * len(letters) + (index.steps or [0] * len(tags))
    labels = machine.upper.tolist()
    above = _Side(letters, accents, machine, [0 if steps[label] else label for label in labels])
    below = _Side(letters, accents, machine, machine.lower.tolist())
    first, targets = machine.first.tolist(), machine.target.tolist()
    chains = ArcChains(FINAL + 1)
    numbers = {(0, "", "", 0): 0}
    queue = [*numbers]
    for place in queue:
        state, held_above, held_below, stepped = place
        for row in range(first[state], first[state + 1]):
            if (ending := above.labels[row] - len(letters)) >= 0:
                upper = (*_given(held_above), *tags[index.move(ending, stepped)])
                chains.add(numbers[place], FINAL, upper, tuple(_given(held_below)))
                continue
            upper, keep_above = above.read(held_above, row, targets[row])
            lower, keep_below = below.read(held_below, row, targets[row])
            following = targets[row], keep_above, keep_below, stepped + steps[labels[row]]
            if following not in numbers:
                numbers[following] = chains.state()
                queue.append(following)
            chains.add(numbers[place], numbers[following], upper, lower)
    return sorted(chains.arcs)


class _Side:
    def __init__(
        self, letters: list[str], accents: set[int], machine: Machine, labels: list[int]
    ) -> None:
        self.labels = labels
        self._letters, self._accents = letters, accents
        self._before_accent: set[int] = set()
        arcs = zip(machine.source.tolist(), labels, machine.target.tolist(), strict=True)
        for source, label, target in reversed([*arcs] if accents else []):
            if label in accents or (not label and target in self._before_accent):
                self._before_accent.add(source)

    def read(self, held: str, row: int, target: int) -> tuple[Symbols, str]:
        """The symbols that are complete after an arc, and the one that is not yet."""
        label = self.labels[row]
        letter = self._letters[label]
        done, held = (held, letter) if label and label not in self._accents else ("", held + letter)
        if target in self._before_accent:
            return tuple(_given(done)), held
        return tuple(_given(done, held)), ""


def _given(*symbols: str) -> Iterator[str]:
    return filter(None, symbols)
