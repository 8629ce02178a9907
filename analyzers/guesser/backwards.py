"""Runs a paradigm's rules backwards, from a form to the lemmas that would give it.

`bilecie` as a locative is `< b i l e c + i e`. The rule `t → c / _ + i e` may or may not have made
its `c`, so both `bilec` and `bilet` are stems. Each is then run forwards, as a check.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from learner.model.description import Cell
from learner.model.grammar import Affix, Entry, Paradigm
from learner.model.orthography import Orthography, Word, join
from learner.model.processes import RADICALS, Process, ProcessKind, kinds_of
from learner.model.rules import PREFIX_END, SUFFIX_START, Cascade, Coding, overlaps_itself

# How many symbols the rules may have added to an affix or taken from it, likeliest first.
_SLACK = (0, 1, -1, 2, -2)
# Undoing a deletion can go on for ever. Strings that needed the fewest rules are the ones kept.
_MAX_STRINGS = 48
_MAX_SHAPES = 4


class Reversal:
    """One paradigm, for words that it does not list."""

    def __init__(self, paradigm: Paradigm, orthography: Orthography) -> None:
        self._paradigm, self._orthography = paradigm, orthography
        self._coding = coding = Coding()
        self._inverses = [
            (
                rule.tags,
                coding.encode(rule.replacement),
                Cascade([replace(rule, target=rule.replacement, replacement=rule.target)], coding),
            )
            for rule in reversed(paradigm.rules)
            if not overlaps_itself(rule.replacement)
        ]

    def entry(self, lemma: str, features: tuple[str, ...]) -> Entry:
        """A regular entry for the lemma."""
        word = self._orthography.split(lemma)
        stems = (_without(word, affix) for affix in self._paradigm.citation_affixes)
        return Entry("", lemma, next(filter(None, stems), word), features)

    def lemmas(self, word: str, cell: Cell, features: tuple[str, ...]) -> Iterator[str]:
        """The lemmas for which the rules give the word in this cell."""
        if cell not in self._paradigm.affixes:
            return
        affix = self._paradigm.affixes[cell]
        stems: Iterable[Word] = self._stems(word, affix, cell.union(features))
        for process in reversed(affix.processes):
            stems = dict.fromkeys(old for stem in stems for old in self._before(process, stem))
        for stem in stems:
            for citation in self._paradigm.citation_affixes or (Affix(),):
                lemma = join((*citation.prefix, *stem, *citation.suffix))
                if self._paradigm.forms(self.entry(lemma, features), cell) == (word,):
                    yield lemma

    def _before(self, process: Process, changed: Word) -> Iterator[Word]:
        """The stems that a process may have made this of. A pattern hides the stem's vowels."""
        if process.kind is ProcessKind.PATTERN and len(changed) == len(process.material):
            root = dict(zip(process.material, changed, strict=True))
            yield from (
                tuple(root.get(s, s) if s in RADICALS else s for s in shape)
                for shape in self._shapes
            )
        elif process.kind is ProcessKind.INFIX:
            size = len(process.material)
            starts = (
                at for at in range(len(changed)) if changed[at : at + size] == process.material
            )
            yield from (changed[:at] + changed[at + size :] for at in starts)
        elif process.kind is ProcessKind.REDUPLICATION:
            parts = (part for at in range(1, len(changed)) for part in (changed[:at], changed[at:]))
            yield from (part for part in parts if process.apply(part) == changed)

    @cached_property
    def _shapes(self) -> list[Word]:
        """The commonest patterns of the paradigm's own stems."""
        shapes: Counter[Word] = Counter()
        for stem in (entry.stem for entry in self._paradigm.entries):
            radicals, kinds = iter(RADICALS), kinds_of(stem, self._orthography.vowels)
            pairs = zip(stem, kinds, strict=True)
            shapes[tuple(next(radicals, s) if kind == "C" else s for s, kind in pairs)] += 1
        return [shape for shape, _ in shapes.most_common(_MAX_SHAPES)]

    def _stems(self, word: str, affix: Affix, tags: frozenset[str]) -> Iterator[Word]:
        strings = dict.fromkeys(self._cuts(word, affix))
        for needed, made, inverse in self._inverses:
            if needed <= tags and len(strings) < _MAX_STRINGS:
                undone = [inverse.rewrite(string, tags) for string in strings if made in string]
                strings |= dict.fromkeys(undone)
        head = self._coding.encode(affix.prefix) + PREFIX_END
        tail = SUFFIX_START + self._coding.encode(affix.suffix)
        for string in strings:
            stem = string[len(head) : -len(tail)]
            if stem and string == head + stem + tail:
                yield self._coding.decode(stem)

    def _cuts(self, word: str, affix: Affix) -> Iterator[str]:
        """The word with its two boundaries in each place where they may have stood."""
        coded = self._coding.encode(self._orthography.split(word))
        for before in _SLACK[:3] if affix.prefix else _SLACK[:1]:
            for after in _SLACK:
                start, end = len(affix.prefix) + before, len(coded) - len(affix.suffix) - after
                if 0 <= start < end <= len(coded):
                    yield coded[:start] + PREFIX_END + coded[start:end] + SUFFIX_START + coded[end:]


def _without(word: Word, affix: Affix) -> Word:
    start, end = len(affix.prefix), len(word) - len(affix.suffix)
    fits = start < end and word[:start] == affix.prefix and word[end:] == affix.suffix
    return word[start:end] if fits else ()
