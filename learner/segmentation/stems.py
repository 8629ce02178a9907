"""Stems and affixes by minimum description length (§5.1).

Of all substrings of `strona`, `stron` is the cheapest way to describe `strona, stronę, strony, …`:
its own length, plus the insertions and deletions that make each form from it, come to 19. What
lies around the stem's best match in a form is that cell's prefix and suffix: `stron-ami`.
"""

import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Indel

from learner.model.grammar import Affix
from learner.model.orthography import Word
from learner.model.processes import Process, processed
from learner.model.rules import PREFIX_END, SUFFIX_START, Coding
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

# Description lengths, in symbols: an entry beyond its own letters, and a rule with its context.
ENTRY_LENGTH = 2
RULE_LENGTH = 10

# How many symbols longer or shorter than the stem its match in a form may be.
_SLACK = 4
# No affix of a citation form is longer, and the bound keeps the search linear in long phrases.
_MAX_CITATION_AFFIX = 16


class Parts(NamedTuple):
    prefix: str
    stem: str
    suffix: str

    def __str__(self) -> str:
        return f"{self.prefix}{PREFIX_END}{self.stem}{SUFFIX_START}{self.suffix}"

    @classmethod
    def parse(cls, segmented: str) -> "Parts":
        return cls(*segmented.replace(PREFIX_END, SUFFIX_START).split(SUFFIX_START))


class Frame(NamedTuple):
    """An `Affix`, coded."""

    prefix: str = ""
    suffix: str = ""
    processes: tuple[Process, ...] = ()

    @classmethod
    def of(cls, affix: Affix, coding: Coding) -> "Frame":
        processes = _recoded(affix.processes, lambda word: tuple(coding.encode(word)))
        return cls(coding.encode(affix.prefix), coding.encode(affix.suffix), processes)

    def affix(self, coding: Coding) -> Affix:
        processes = _recoded(self.processes, coding.decode)
        return Affix(coding.decode(self.prefix), coding.decode(self.suffix), processes)

    def around(self, stem: str) -> Parts:
        if self.processes:
            stem = "".join(processed(tuple(stem), self.processes))
        return Parts(self.prefix, stem, self.suffix)

    def fits(self, form: str) -> bool:
        size = len(self.prefix) + len(self.suffix)
        return len(form) > size and form.startswith(self.prefix) and form.endswith(self.suffix)

    def inside(self, form: str) -> str:
        """What is left of a form that it fits."""
        return form[len(self.prefix) : len(form) - len(self.suffix)]

    def length(self) -> int:
        """What it takes to state, in symbols."""
        return ENTRY_LENGTH + len(self.prefix) + len(self.suffix) + len(self.processes)


def _recoded(processes: Sequence[Process], recode: Callable[[Word], Word]) -> tuple[Process, ...]:
    return tuple(
        replace(p, material=recode(p.material), vowels=frozenset(recode(tuple(sorted(p.vowels)))))
        for p in processes
    )


@dataclass(frozen=True)
class SegmentedTable:
    """One table, segmented on its own."""

    table: Table
    stem: str
    frames: Mapping[int, Frame]
    """By column, the citation form's included."""

    @cached_property
    def has_processes(self) -> bool:
        return any(frame.processes for frame in self.frames.values())


def description_lengths(stems: Sequence[str], forms: Collection[str]) -> list[int]:
    """The paper's d(S) for each stem S, over the distinct forms."""
    edits = process.cdist(stems, list(set(forms)), scorer=Indel.distance).sum(axis=1)
    return [len(stem) + int(count) for stem, count in zip(stems, edits, strict=True)]


def find_stem(citation: str, forms: Collection[str]) -> Parts:
    """The citation form cut around its cheapest substring.

    A tie goes to the longer one: `gr` ties with `grób`, and would make `-obu` an affix. Where
    most forms start as the citation form does, one later symbol is no stem: `sen, snu, śnie` has
    no prefixes `se-` and `s-`.
    """
    size = len(citation)
    same_start = 2 * sum(form[:1] == citation[:1] for form in forms) > len(forms)
    spans = [
        (start, end)
        for start in range(min(size, _MAX_CITATION_AFFIX))
        for end in range(max(start + 1, size - _MAX_CITATION_AFFIX), size + 1)
        if not (same_start and start and end == start + 1)
    ]
    lengths = description_lengths(
        [citation[start:end] for start, end in spans], forms or [citation]
    )
    _, _, start, end = min(
        (length, start - end, start, end)
        for length, (start, end) in zip(lengths, spans, strict=True)
    )
    return Parts(citation[:start], citation[start:end], citation[end:])


def project(stem: str, form: str, script: Script) -> Parts:
    """The form cut around the stem's best match, the longest on a tie.

    A changed consonant stays in the stem (`mość-ie`). A changed vowel at its edge goes to the affix
    (`habl-o` from `habla`), where it usually carries the meaning.
    """
    if stem in (form := _unjoined(stem, form, script)):
        return Parts(*form.partition(stem))
    wanted, text = script.framed(stem), script.framed(form)
    starts = [0] if len(stem) > 2 and form.startswith(stem[:2]) else range(len(form))
    _, _, start, end = min(
        (Indel.distance(wanted, text[2 * start : 2 * end]), start - end, start, end)
        for start in starts
        for end in _near(start + len(stem), start + 1, len(form))
    )
    return Parts(form[:start], form[start:end], form[end:])


def segment(table: Table, script: Script) -> SegmentedTable:
    forms = {column: form for column, form in table.forms.items() if column != CITATION}
    citation = find_stem(
        table.citation, [_unjoined(table.citation, f, script) for f in forms.values()]
    )
    frames = {CITATION: Frame(citation.prefix, citation.suffix)}
    for column, form in forms.items():
        parts = project(citation.stem, form, script)
        frames[column] = Frame(parts.prefix, parts.suffix)
    return SegmentedTable(table, citation.stem, frames)


def strip(citation: str, frames: Sequence[Frame]) -> str:
    """The stem of a citation form: what the first frame that fits leaves of it."""
    for frame in frames:
        if frame.fits(citation):
            return frame.inside(citation)
    return citation


def cut(segmented: Parts, form: str, script: Script) -> Parts:
    """Puts a segmented string's boundaries into its surface form: `most+ie` gives `mość+ie`."""
    prefix, stem, suffix = segmented
    if form == prefix + stem + suffix:
        return segmented
    start = len(prefix)
    if not form.startswith(prefix + stem[:1]):
        start = _seam(prefix, stem + suffix, form, script)
    end = start + _seam(stem, suffix, form[start:], script)
    return Parts(form[:start], form[start:end], form[end:])


def _unjoined(stem: str, form: str, script: Script) -> str:
    """The form, with no multigraph across the stem's edge: beside `tan`, `tanga` has no `ng`."""
    if stem in form or not script.orthography.letters:
        return form
    prefix, found, suffix = script.decode(form).partition(script.decode(stem))
    return (
        script.encode(prefix) + stem + script.encode(suffix)
        if found and not unicodedata.combining(suffix[:1] or " ")
        else form
    )


def _seam(left: str, right: str, form: str, script: Script) -> int:
    """Where a form is best cut in two. On a tie, each side keeps its kind of symbol at the cut."""
    old_left, old_right, text = script.classed(left), script.classed(right), script.classed(form)
    kinds = script.skeleton(form)
    last, first = script.skeleton(left[-1:]), script.skeleton(right[:1])
    return min(
        (
            Indel.distance(old_left, text[: 2 * at]) + Indel.distance(old_right, text[2 * at :]),
            (kinds[:at][-1:] != last) + (kinds[at : at + 1] != first),
            abs(at - len(left)),
            at,
        )
        for at in {*_near(len(left), 0, len(form)), max(len(form) - len(right), 0)}
    )[-1]


def _near(centre: int, low: int, high: int) -> range:
    return range(max(low, min(centre, high) - _SLACK), min(high, centre + _SLACK) + 1)
