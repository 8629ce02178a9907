"""A form cut into its morphemes, and glossed by the Leipzig rules.

    ev-ler-im-de          s<um>ulat        su~sulat      kutib-a
    house-PL-PSS1S-LOC    <AV>write        IPFV~write    write\\PASS-3.SG

The cuts are those of the segmented string, carried over to the form by aligning the two. Values
that no morpheme shows stand last, in brackets: `ev-de` is `house-LOC[SG]`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from learner.model.description import Cell
from learner.model.grammar import Entry, Paradigm
from learner.model.orthography import Orthography, Symbol, Word, join
from learner.model.processes import Process, ProcessKind
from learner.model.slots import Morpheme, Side


class Gloss(NamedTuple):
    """Two lines with the same breaks."""

    morphemes: str
    gloss: str


@dataclass(frozen=True, eq=False)
class _Part:
    """One morpheme of a word. An infix cuts another in two, so each symbol points to its part."""

    label: str
    kind: ProcessKind | None = None


_Symbols = list[tuple[Symbol, _Part]]


def gloss(
    paradigm: Paradigm, entry: Entry, cell: Cell, form: str, orthography: Orthography
) -> Gloss:
    """One of the entry's forms in a cell. A listed form that lacks the cell's affixes is whole."""
    meaning = ".".join((entry.gloss or entry.lemma).replace("-", " ").split())
    values = [tag for tag in cell if tag != paradigm.pos]
    whole = Gloss(form, ".".join([meaning, *values]))
    if cell not in paradigm.affixes:
        return whole
    morphemes = _morphemes(paradigm, cell, values)
    symbols = _segmented(meaning, entry.other_stems.get(cell, entry.stem), morphemes)
    parts = dict.fromkeys(part for _, part in symbols)
    found = _carried_over(symbols, orthography.split(form))
    kept = {part for _, part in found}
    if form not in paradigm.forms(replace(entry, listed={}), cell):
        # Only a listed form that has every morpheme but the stem as it stands is cut.
        stem = next((part for part in parts if part.label.partition("\\")[0] == meaning), None)
        affixes = [[pair for pair in side if pair[1] is not stem] for side in (symbols, found)]
        if affixes[0] != affixes[1] or not affixes[0] or stem not in kept:
            return whole
    first, second = _lines(found)
    shown = {tag for _, morpheme in morphemes for tag in morpheme.tags}
    lost = [part.label for part in parts if part not in kept]
    covert = [*lost, *(tag for tag in values if tag not in shown)]
    return Gloss(first, second + f"[{'.'.join(covert)}]" * bool(covert))


def _morphemes(
    paradigm: Paradigm, cell: Cell, values: Sequence[str]
) -> list[tuple[Side, Morpheme]]:
    """The cell's overt morphemes. Each piece of a whole affix carries all the cell's values."""
    if paradigm.slots and cell not in paradigm.exceptions:
        found = [(slot.side, one) for slot in paradigm.slots if (one := slot.filler(cell))]
    else:
        affix, tags = paradigm.affixes[cell], tuple(values)
        found = [
            (Side.PREFIX, Morpheme(tags, affix.prefix)),
            *((Side.STEM, Morpheme(tags, process=process)) for process in affix.processes),
            (Side.SUFFIX, Morpheme(tags, affix.suffix)),
        ]
    return [(side, one) for side, one in found if one.form or one.process]


def _segmented(meaning: str, stem: Word, morphemes: Sequence[tuple[Side, Morpheme]]) -> _Symbols:
    def label(morpheme: Morpheme) -> str:
        # A morpheme that marks no value is a theme, as the `a` of Latin `am-a-t` is.
        return ".".join(morpheme.tags) or "TH"

    def affixes(wanted: Side) -> Iterator[tuple[Symbol, _Part]]:
        for morpheme in (one for side, one in morphemes if side is wanted):
            part = _Part(label(morpheme))
            yield from ((symbol, part) for symbol in morpheme.form)

    processes = [(one.process, label(one)) for _, one in morphemes if one.process]
    patterns = [text for process, text in processes if process.kind is ProcessKind.PATTERN]
    root = _Part("\\".join([meaning, *patterns]))
    symbols = [(symbol, root) for symbol in stem]
    for process, text in processes:
        added = root if process.kind is ProcessKind.PATTERN else _Part(text, process.kind)
        symbols = _applied(process, symbols, added)
    return [*affixes(Side.PREFIX), *symbols, *affixes(Side.SUFFIX)]


def _applied(process: Process, symbols: _Symbols, added: _Part) -> _Symbols:
    traced = process.traced(tuple(symbol for symbol, _ in symbols))
    return [(symbol, added if at is None else symbols[at][1]) for symbol, at in traced]


def _carried_over(symbols: _Symbols, form: Word) -> _Symbols:
    """The form's symbols, each with its part. One put in after the stem goes with the affix."""
    if not symbols:
        return []
    old, found = [symbol for symbol, _ in symbols], []
    for _, start, end, new_start, new_end in Levenshtein.opcodes(old, form).as_list():
        for offset, symbol in enumerate(form[new_start:new_end]):
            at = min(start + offset, max(end - 1, start), len(symbols) - 1)
            found.append((symbol, symbols[at][1]))
    return found


def _lines(symbols: _Symbols) -> tuple[str, str]:
    runs = [(part, join(s for s, _ in run)) for part, run in groupby(symbols, lambda pair: pair[1])]
    pieces: dict[_Part, tuple[str, str]] = {}
    infixes: list[tuple[str, str]] = []
    for part, text in runs:
        if part.kind is ProcessKind.INFIX:
            infixes.append((f"<{text}>", f"<{part.label}>"))
            continue
        before, label = pieces.get(part, ("", part.label))
        inner, inner_labels = ("".join(side) for side in zip(*infixes, ("", ""), strict=True))
        pieces[part], infixes = (before + inner + text, inner_labels + label), []
    first = second = ""
    last: _Part | None = None
    for part, (text, label) in pieces.items():
        if last:
            sign = "~" if ProcessKind.REDUPLICATION in (part.kind, last.kind) else "-"
            # A hyphen or a space that the word has there serves as the break.
            first, text = first.removesuffix("-"), text.removeprefix("-")
            sign = " " if first.endswith(" ") or text.startswith(" ") else sign
            first, second = first.rstrip(" ") + sign, second + sign
        first, second, last = first + text.lstrip(" "), second + label, part
    return first + "".join(text for text, _ in infixes), second + "".join(g for _, g in infixes)
