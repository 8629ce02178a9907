"""The lexicon as the foma script and lexc both state it: stems, each leading to a class of endings.

Below the lemma and tags, a word is its stem, its suffix and some flags:

    m o s t +N +LOC +SG
    m o s t [+] i e [ma-] [if.LOC]

One flag asks for the prefix, which keeps the stems from being listed again after each prefix. The
others are the rules' feature conditions that hold. A symbol of several letters stands in braces.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from analyzers.symbols import Symbols, clusters, is_accent, tag_symbols
from learner.description import Cell, analysis_tags
from learner.grammar import Entry, Paradigm
from learner.orthography import Symbol, Word
from learner.rules import PREFIX_END, SUFFIX_START

_BOUNDARIES = {PREFIX_END: "[<]", SUFFIX_START: "[+]"}
_HARMLESS = str.maketrans(' "\\%!;0', "␣＂＼％！；０")


@dataclass(frozen=True)
class Line:
    """Lemma or tags, what stands below them, and the class that follows, if any."""

    upper: Symbols
    lower: Symbols
    then: str = ""
    gloss: str = ""


@dataclass
class Source:
    """One paradigm. `name` is unique, and begins all the names that belong to it."""

    name: str
    paradigm: Paradigm
    letters: str
    stems: list[Line] = field(default_factory=list)
    classes: dict[str, list[Line]] = field(default_factory=dict)
    listed: list[Line] = field(default_factory=list)
    prefixes: dict[Word, str] = field(default_factory=dict)
    conditions: dict[frozenset[str], str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        paradigm = self.paradigm
        for affix in paradigm.affixes.values():
            if affix.prefix and affix.prefix not in self.prefixes:
                text = "".join(affix.prefix)
                self.prefixes[affix.prefix] = _flag(f"{text}-", self.prefixes.values())
        for rule in paradigm.rules:
            if rule.tags and rule.tags not in self.conditions:
                text = ".".join(sorted(rule.tags))
                self.conditions[rule.tags] = _flag(f"if.{text}", self.conditions.values())
        self._class_names: dict[tuple[tuple[str, ...], tuple[Cell, ...]], str] = {}
        for entry in paradigm.entries:
            self.stems += self._stems(entry)
            self.listed += [
                Line((*clusters(entry.lemma), *self._tags(entry.features, cell)), clusters(form))
                for cell, listed in entry.listed.items()
                for form in filter(None, listed.forms)
            ]

    def symbols(self) -> set[Symbol]:
        """All that the rules may meet or write, boundaries aside."""
        paradigm = self.paradigm
        words = [
            *(stem for e in paradigm.entries for stem in (e.stem, *e.other_stems.values())),
            *(affix.prefix + affix.suffix for affix in paradigm.affixes.values()),
            *(rule.replacement for rule in paradigm.rules),
        ]
        return {symbol for word in words for symbol in word}

    def inner_names(self) -> list[str]:
        """The symbols that stand in no finished word."""
        names = [name for name in written(self.symbols()) if len(clusters(name)) > 1]
        return [*names, *_BOUNDARIES.values(), *self.prefixes.values(), *self.conditions.values()]

    def _stems(self, entry: Entry) -> Iterator[Line]:
        cells: dict[Word, list[Cell]] = {}
        for cell in self.paradigm.affixes:
            if cell not in entry.listed:
                cells.setdefault(entry.other_stems.get(cell, entry.stem), []).append(cell)
        for stem, served in cells.items():
            name = self._class(entry.features, tuple(served))
            yield Line(clusters(entry.lemma), written(stem), name, entry.gloss)

    def _class(self, features: tuple[str, ...], cells: tuple[Cell, ...]) -> str:
        if (features, cells) not in self._class_names:
            name = self._class_names[features, cells] = f"{self.name}Endings{len(self.classes) + 1}"
            self.classes[name] = [self._ending(features, cell) for cell in cells]
        return self._class_names[features, cells]

    def _ending(self, features: tuple[str, ...], cell: Cell) -> Line:
        affix, tags = self.paradigm.affixes[cell], cell.union(features)
        flags = [self.prefixes[affix.prefix]] if affix.prefix else []
        flags += [flag for condition, flag in self.conditions.items() if condition <= tags]
        return Line(self._tags(features, cell), (*written((SUFFIX_START, *affix.suffix)), *flags))

    def _tags(self, features: tuple[str, ...], cell: Cell) -> Symbols:
        return tag_symbols(analysis_tags(self.paradigm.pos, features, cell), self.letters)


def sources(paradigms: Iterable[Paradigm], letters: str) -> list[Source]:
    numbered = enumerate(paradigms, start=1)
    return [Source(f"P{number}", paradigm, letters) for number, paradigm in numbered]


def written(word: Iterable[Symbol]) -> Symbols:
    """The names that a word's symbols go by until they are spelled out."""
    return tuple(map(_name, word))


def _name(symbol: Symbol) -> str:
    if symbol in _BOUNDARIES:
        return _BOUNDARIES[symbol]
    alone = len(clusters(symbol)) == 1 and not is_accent(symbol)
    return symbol if alone else f"{{{_plain(symbol)}}}"


def _flag(text: str, taken: Iterable[str]) -> str:
    flag, others = f"[{_plain(text)}]", set(taken)
    while flag in others:
        flag = f"{flag[:-1]}']"
    return flag


def _plain(text: str) -> str:
    """Text that can stand in quotes in every tool."""
    text = text.translate(_HARMLESS)
    return f"◌{text}" if text[:1] and is_accent(text) else text
