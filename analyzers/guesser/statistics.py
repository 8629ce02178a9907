"""Counts how the words of a grammar inflect, over a sample of its lexicon.

The *edit pattern* from `most` to `moście` is `-st → -ście`. Counting patterns, affixes and
inflection classes by the last letters of the lemma (the first, in a prefixing language) tells what
is usual for a word that looks like this one. The counts are of finished forms, so they take in
listed forms and second stems too. The guesser and the diagnosis both score by them.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from analyzers.guesser.backoff import Backoff, CharacterNgrams
from learner.model.description import Cell
from learner.model.grammar import Affix, Entry, Grammar, Paradigm
from learner.model.orthography import join

# The counts have settled by then, and making them takes about a second.
_SAMPLE_FORMS = 30_000
_SAMPLE_LEMMAS = 15_000
# Letters at the inflecting end of a word that make its context.
_CONTEXT = 4
# An end of the word at which fewer forms than this change does not inflect.
_INFLECTING = 0.03

Category = tuple[str, tuple[str, ...]]
"""A part of speech with inherent features."""


class EditPattern(NamedTuple):
    """What a lemma and its form have around the longest stretch that they share."""

    lemma_head: str
    form_head: str
    lemma_tail: str
    form_tail: str

    def undo(self, form: str) -> str:
        shared = form[len(self.form_head) : len(form) - len(self.form_tail)]
        return self.lemma_head + shared + self.lemma_tail


class SurfaceAffix(NamedTuple):
    """What a form has before and after its stem, as it is spelled."""

    head: str
    tail: str

    def inside(self, form: str) -> str:
        return form[len(self.head) : len(form) - len(self.tail)]


class InflectionClass(NamedTuple):
    """All that a lemma needs in order to be inflected."""

    paradigm: str
    features: tuple[str, ...]


def edit_pattern(lemma: str, form: str) -> EditPattern:
    start, end = Prefix.similarity(lemma, form), Postfix.similarity(lemma, form)
    if start >= end and 2 * start >= min(len(lemma), len(form)):
        return EditPattern("", "", lemma[start:], form[start:])
    a, b, size = SequenceMatcher(None, lemma, form, autojunk=False).find_longest_match()
    return EditPattern(lemma[:a], form[:b], lemma[a + size :], form[b + size :])


class LexiconStatistics:
    def __init__(self, grammar: Grammar) -> None:
        self.paradigms = {paradigm.id: paradigm for paradigm in grammar.paradigms}
        entries = list(grammar.entries())
        sample = [
            (paradigm, entry, [(c, form, edit_pattern(entry.lemma, form)) for c, form in forms])
            for paradigm, entry, forms in _sample(entries)
        ]
        patterns = [pattern for _, _, forms in sample for _, _, pattern in forms]
        heads = sum(pattern.lemma_head != pattern.form_head for pattern in patterns)
        tails = sum(pattern.lemma_tail != pattern.form_tail for pattern in patterns)
        self.prefixing = heads > _INFLECTING * len(patterns)
        self.suffixing = tails > _INFLECTING * len(patterns) or not self.prefixing
        self.from_start = heads > tails
        self.experience = math.log1p(sum(bool(entry.answered) for _, entry, _ in sample))
        """Grows with the answered words: the more there are, the less is left to learn."""
        lemmas = [entry.lemma for _, entry in entries[:: len(entries) // _SAMPLE_LEMMAS + 1]]
        self._spelling = CharacterNgrams([lemma.lower() for lemma in lemmas])
        self._vowels = frozenset("".join(grammar.orthography.vowels))
        self._vowelless = (sum(map(self._vowels.isdisjoint, lemmas)) + 0.1) / (len(lemmas) + 0.1)
        self.classes = Backoff[InflectionClass]()
        """By the lemma's context."""
        self.patterns = Backoff[EditPattern]()
        """By the lemma's context, alone or `within` a category and a cell."""
        self.class_cells = Backoff[tuple[InflectionClass, Cell]]()
        """By the form's context."""
        self.affixes = Backoff[SurfaceAffix]()
        """By `scopes`."""
        self.cells = Backoff[Cell]()
        """By the affix, alone or with a category."""
        self.stem_changes: set[tuple[str, str]] = set()
        """Stems, each with another shape that it takes in some form."""
        self._heads: dict[str, set[str]] = {}
        self.uses: dict[EditPattern, Counter[tuple[InflectionClass, Cell]]] = defaultdict(Counter)
        for paradigm, entry, forms in sample:
            self._count(paradigm, entry, forms)
        self.uses = dict(self.uses)
        self._by_tail: dict[str, dict[str, list[EditPattern]]] = {}
        for pattern in self.uses:
            by_head = self._by_tail.setdefault(pattern.form_tail, {})
            by_head.setdefault(pattern.form_head, []).append(pattern)

    def log_probability(self, lemma: str) -> float:
        """How much it looks like a lemma. Letter by letter, a lone `n` would look too good."""
        odd = math.log(self._vowelless) if self._vowels.isdisjoint(lemma) else 0.0
        return self._spelling.log_probability(lemma.lower()) + odd

    def relative_surprisal(self, one: str, other: str) -> float:
        """How much less the one is spelled like a word of the language than the other."""
        log_probability = self._spelling.log_probability
        return log_probability(other.lower()) - log_probability(one.lower())

    def contexts(self, word: str) -> list[str]:
        sizes = range(min(len(word), _CONTEXT) + 1)
        if self.from_start:
            return [word[:size] for size in sizes]
        return [word[len(word) - size :] for size in sizes]

    def within(self, word: str, *scope: Hashable) -> list[Hashable]:
        return [(*scope, context) for context in self.contexts(word)]

    def scopes(self, category: Category, cell: Cell, stem: str) -> list[Hashable]:
        edge = stem[:1] if self.from_start else stem[-1:]
        return [category[0], cell, (category, cell), (category, cell, edge)]

    def affixes_of(self, word: str) -> Iterator[SurfaceAffix]:
        """The known affixes that fit round the word, and the empty one."""
        yield SurfaceAffix("", "")
        for end in range(len(word), 0, -1):
            if heads := self._heads.get(word[end:]):
                for start in range(end if heads != {""} else 1):
                    if word[:start] in heads and (start or end < len(word)):
                        yield SurfaceAffix(word[:start], word[end:])

    def patterns_to(self, word: str) -> Iterator[EditPattern]:
        """The known patterns that could have made the word."""
        for end in range(len(word), 0, -1):
            if by_head := self._by_tail.get(word[end:]):
                for start in range(end if len(by_head) > 1 or "" not in by_head else 1):
                    yield from by_head.get(word[:start], ())

    def _count(
        self, paradigm: Paradigm, entry: Entry, forms: list[tuple[Cell, str, EditPattern]]
    ) -> None:
        inflection_class = InflectionClass(paradigm.id, entry.features)
        category = category_of(paradigm, entry)
        contexts, stem = self.contexts(entry.lemma), join(entry.stem)
        self.classes.add(contexts, inflection_class)
        for cell, form, pattern in forms:
            self.patterns.add(contexts, pattern)
            self.patterns.add(self.within(entry.lemma, category, cell), pattern)
            self.class_cells.add(self.contexts(form), (inflection_class, cell))
            self.uses[pattern][inflection_class, cell] += 1
            affix = _surface_affix(stem, paradigm.affixes.get(cell, Affix()), form)
            self.affixes.add(self.scopes(category, cell, affix.inside(form)), affix)
            self.cells.add([affix, (affix, category)], cell)
            self._heads.setdefault(affix.tail, set()).add(affix.head)
            if affix.inside(form) != stem:
                self.stem_changes.add((stem, affix.inside(form)))


def category_of(paradigm: Paradigm, entry: Entry) -> Category:
    return paradigm.pos, entry.features


def _surface_affix(stem: str, affix: Affix, form: str) -> SurfaceAffix:
    """Round the stem if the form has it whole, or else the affix, or else the best part of it."""
    if stem and stem in form:
        head, _, tail = form.partition(stem)
        return SurfaceAffix(head, tail)
    head, tail = join(affix.prefix), join(affix.suffix)
    if form.startswith(head) and form[len(head) + 1 :].endswith(tail):
        return SurfaceAffix(head, tail)
    pattern = edit_pattern(stem, form)
    return SurfaceAffix(
        pattern.form_head[: max(len(pattern.form_head) - len(pattern.lemma_head), 0)],
        pattern.form_tail[len(pattern.lemma_tail) :],
    )


def _sample(
    entries: list[tuple[Paradigm, Entry]],
) -> Iterator[tuple[Paradigm, Entry, list[tuple[Cell, str]]]]:
    """Answered entries before predicted ones, each spread evenly over the paradigms."""
    room = _SAMPLE_FORMS
    for answered in (True, False):
        wanted = [pair for pair in entries if bool(pair[1].answered) == answered]
        size = sum(len(paradigm.affixes) for paradigm, _ in wanted)
        for paradigm, entry in wanted[:: size // room + 1] if room > 0 else ():
            cells = paradigm.cells(entry)
            forms = [(cell, form) for cell in cells for form in paradigm.forms(entry, cell)]
            room -= len(forms)
            yield paradigm, entry, forms
