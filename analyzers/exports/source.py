"""The lexicon as the foma script and lexc both state it: stems, each leading to a class of endings.

Below the lemma and tags, a word is its stem, its suffix and some flags:

    m o s t +N +LOC +SG
    m o s t [+] i e [ma-] [if.LOC]

One flag asks for the prefix, which keeps the stems from being listed again after each prefix. The
others are the rules' feature conditions that hold. A symbol of several letters stands in braces.

Under a chart an ending is a chain of classes, one tag at a time, and a flag asks for each morpheme.
The slots then put the morphemes in their own order, which need not be that of the tags:

    e v +N  +LOC  +PL
    e v [+] [-de] [-ler]
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache

from analyzers.storage.sequence_tree import Node, branches, tree
from analyzers.storage.symbols import Symbols, clusters, is_accent, tag_symbols
from learner.model.description import Cell, analysis_tags
from learner.model.grammar import Entry, Paradigm
from learner.model.orthography import Symbol, Word
from learner.model.processes import RADICALS, Process, processed
from learner.model.rules import PREFIX_END, SUFFIX_START
from learner.model.slots import Side, Slot

_BOUNDARIES = {PREFIX_END: "[<]", SUFFIX_START: "[+]"}
_HARMLESS = str.maketrans(' "\\%!;0', "␣＂＼％！；０")

_Link = tuple[Symbols, Symbols]
"""A tag, and the flags that it settles."""


@dataclass(frozen=True)
class LexiconLine:
    """Lemma or tags, what stands below them, and the class that follows, if any."""

    upper: Symbols
    lower: Symbols
    then: str = ""
    gloss: str = ""


@dataclass
class ParadigmSource:
    """One paradigm. `name` is unique, and begins all the names that belong to it."""

    name: str
    paradigm: Paradigm
    letters: str
    stems: list[LexiconLine] = field(default_factory=list)
    classes: dict[str, list[LexiconLine]] = field(default_factory=dict)
    """Each comes after those that it leads to."""
    processes: dict[str, tuple[Process, ...]] = field(default_factory=dict)
    """What has been done to the stems that lead to a class."""
    listed: list[LexiconLine] = field(default_factory=list)
    prefixes: dict[Word, str] = field(default_factory=dict)
    conditions: dict[frozenset[str], str] = field(default_factory=dict)
    slots: list[tuple[Slot, dict[Word, str]]] = field(default_factory=list)
    """The slots of prefixes and suffixes, each with a flag for each form that it holds."""

    def __post_init__(self) -> None:
        paradigm = self.paradigm
        for affix in paradigm.exceptions.values():
            if affix.prefix and affix.prefix not in self.prefixes:
                text = "".join(affix.prefix)
                self.prefixes[affix.prefix] = _flag(f"{text}-", self.prefixes.values())
        for rule in paradigm.rules:
            if rule.tags and rule.tags not in self.conditions:
                text = ".".join(sorted(rule.tags))
                self.conditions[rule.tags] = _flag(f"if.{text}", self.conditions.values())
        for slot in paradigm.slots:
            if slot.side is not Side.STEM:
                self._add_slot(slot)
        self._class_names: dict[tuple[tuple[str, ...], tuple[Cell, ...]], str] = {}
        self._links: dict[tuple[Node[_Link], int], str] = {}
        self._trees = cache(self._tree)
        self._plain_classes = cache(lambda features: self._classes(Entry("", "", (), features)))
        for entry in paradigm.entries:
            self.stems += self._stems(entry)
            self.listed += [
                LexiconLine(
                    (*clusters(entry.lemma), *self._tags(entry.features, cell)), clusters(form)
                )
                for cell, listed in entry.listed.items()
                for form in filter(None, listed.forms)
            ]

    def symbols(self) -> set[Symbol]:
        """All that the rules may meet or write, boundaries aside."""
        paradigm = self.paradigm
        words = [
            *(stem for e in paradigm.entries for stem in (e.stem, *e.other_stems.values())),
            *(affix.prefix + affix.suffix for affix in paradigm.affixes.values()),
            *(process.material for a in paradigm.affixes.values() for process in a.processes),
            *(rule.replacement for rule in paradigm.rules),
        ]
        return {symbol for word in words for symbol in word}.difference(RADICALS)

    def note(self, name: str) -> str:
        """What a reader should know about a class."""
        done = ", then ".join(map(str, self.processes.get(name, ())))
        return done and f"The stems of {name} are written out after: {done}."

    def inner_names(self) -> list[str]:
        """The symbols that stand in no finished word."""
        names = [name for name in written(self.symbols()) if len(clusters(name)) > 1]
        return [*names, *_BOUNDARIES.values(), *self._flags()]

    def _flags(self) -> list[str]:
        morphemes = (flag for _, flags in self.slots for flag in flags.values())
        return [*self.prefixes.values(), *self.conditions.values(), *morphemes]

    def _add_slot(self, slot: Slot) -> None:
        flags: dict[Word, str] = {}
        self.slots.append((slot, flags))
        for form in dict.fromkeys(morpheme.form for morpheme in slot.morphemes if morpheme.form):
            text = f"{''.join(form)}-" if slot.side is Side.PREFIX else f"-{''.join(form)}"
            flags[form] = _flag(text, self._flags())

    def _stems(self, entry: Entry) -> Iterator[LexiconLine]:
        """A stem stands once for each set of processes, as they leave it."""
        plain = not (entry.listed or entry.other_stems)
        classes = self._plain_classes(entry.features) if plain else self._classes(entry)
        for (other, processes), name in classes.items():
            stem = processed(entry.stem if other is None else other, processes)
            yield LexiconLine(clusters(entry.lemma), written(stem), name, entry.gloss)

    def _classes(self, entry: Entry) -> dict[tuple[Word | None, tuple[Process, ...]], str]:
        """The class of endings for each other stem, or None for the entry's own, and processes."""
        cells: dict[tuple[Word | None, tuple[Process, ...]], list[Cell]] = {}
        for cell, affix in self.paradigm.affixes.items():
            if cell not in entry.listed:
                cells.setdefault((entry.other_stems.get(cell), affix.processes), []).append(cell)
        return {key: self._class(entry.features, tuple(served)) for key, served in cells.items()}

    def _class(self, features: tuple[str, ...], cells: tuple[Cell, ...]) -> str:
        if (features, cells) not in self._class_names:
            whole = self.paradigm.exceptions
            lines = [self._ending(features, cell) for cell in cells if cell in whole]
            if len(lines) < len(cells):
                root, bits = self._trees(features)
                chosen = sum(bits.get(cell, 0) for cell in cells)
                lines.insert(0, self._chain(LexiconLine((), written([SUFFIX_START])), root, chosen))
            name = f"{self.name}Endings{len(self._class_names) + 1}"
            self._class_names[features, cells], self.classes[name] = name, lines
            if processes := self.paradigm.affixes[cells[0]].processes:
                self.processes[name] = processes
        return self._class_names[features, cells]

    def _ending(self, features: tuple[str, ...], cell: Cell) -> LexiconLine:
        affix = self.paradigm.affixes[cell]
        flags = [self.prefixes[affix.prefix]] if affix.prefix else []
        flags += self._met(features, cell)
        return LexiconLine(
            self._tags(features, cell), (*written((SUFFIX_START, *affix.suffix)), *flags)
        )

    def _met(self, features: tuple[str, ...], cell: Cell) -> list[str]:
        tags = cell.union(features)
        return [flag for condition, flag in self.conditions.items() if condition <= tags]

    def _tree(self, features: tuple[str, ...]) -> tuple[Node[_Link], dict[Cell, int]]:
        """The chart's cells tag by tag, and each one's bit. A flag stands as early as it can."""
        paradigm = self.paradigm
        cells = [cell for cell in paradigm.affixes if cell not in paradigm.exceptions]
        tags = [(*analysis_tags(paradigm.pos, features, cell), "") for cell in cells]
        certain: dict[tuple[str, ...], set[str]] = {(): set()}
        for cell, own in zip(cells, tags, strict=True):
            fillers = ((slot.filler(cell), flags) for slot, flags in self.slots)
            flags = {flags[one.form] for one, flags in fillers if one and one.form}
            flags.update(self._met(features, cell))
            for end in range(1, len(own) + 1):
                certain[own[:end]] = certain.get(own[:end], flags) & flags
            certain[(*own, str(cell))] = flags

        def links(own: tuple[str, ...], cell: Cell) -> Iterator[_Link]:
            for at, tag in enumerate(own):
                known = certain[own[: at + 1] if tag else (*own, str(cell))]
                symbols = tag_symbols([tag] if tag else [], self.letters)
                yield symbols, tuple(sorted(known - certain[own[:at]]))

        root, order = tree([tuple(links(*pair)) for pair in zip(tags, cells, strict=True)])
        return root, {cells[place]: 1 << number for number, place in enumerate(order)}

    def _chain(self, line: LexiconLine, node: Node[_Link], chosen: int) -> LexiconLine:
        """The line, carried on while there is no choice, and then led to a class of choices."""
        while len(ways := [*branches(node, chosen)]) == 1:
            (upper, lower), _, node, chosen = ways[0]
            line = LexiconLine(line.upper + upper, line.lower + lower)
        if ways and (node, chosen) not in self._links:
            lines = [self._chain(LexiconLine(*way.key), way.node, way.chosen) for way in ways]
            self._links[node, chosen] = f"{self.name}Tags{len(self._links) + 1}"
            self.classes[self._links[node, chosen]] = lines
        return replace(line, then=self._links[node, chosen]) if ways else line

    def _tags(self, features: tuple[str, ...], cell: Cell) -> Symbols:
        return tag_symbols(analysis_tags(self.paradigm.pos, features, cell), self.letters)


def sources(paradigms: Iterable[Paradigm], letters: str) -> list[ParadigmSource]:
    numbered = enumerate(paradigms, start=1)
    return [ParadigmSource(f"P{number}", paradigm, letters) for number, paradigm in numbered]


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
