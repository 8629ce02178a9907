"""Follows a word through the analyzer's layers (§4.1), from any of them, both up and down.

analysis    most+N+LOC+SG
segmented   most+ie         by the lexicon, unless a constraint stops it or its form is listed
rewritten   mośc+ie         by the rules
form        moście          with the boundaries erased
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice

import regex

from analyzers import Analyzer
from analyzers.guesser.backwards import Reversal
from learner.display.glossing import Gloss, gloss
from learner.display.parsing import parse_segmented
from learner.model.description import Cell, analysis_tags
from learner.model.grammar import Entry, Listed, Paradigm
from learner.model.orthography import MAX_WORD_LENGTH, Orthography, Word, join
from learner.model.processes import Process
from learner.model.rules import PREFIX_END, SUFFIX_START, Step, spell

MAX_TRACES = 30
# As many as can be run backwards while a page loads, from the largest paradigms on.
_CELLS_REVERSED = 500
_BETWEEN_TAGS = regex.compile(r"[+;\s]+")


class Layer(StrEnum):
    ANALYSIS = "analysis"
    SEGMENTED = "segmented"
    REWRITTEN = "rewritten"
    FORM = "form"


@dataclass(frozen=True)
class Trace:
    """One path through a paradigm. With no entry it runs through the rules alone."""

    paradigm: Paradigm
    entry: Entry | None
    cell: Cell
    segmented: Word
    """Empty where the paradigm has no affix for the cell."""
    steps: tuple[Step, ...]
    forms: tuple[str, ...]

    @property
    def listed(self) -> Listed | None:
        """What the lexicon holds in place of the rules' form."""
        return self.entry.listed.get(self.cell) if self.entry else None

    @property
    def processes(self) -> tuple[Process, ...]:
        """What is done to the stem before the affixes are put on."""
        return self.paradigm.affixes[self.cell].processes if self.entry and self.segmented else ()

    @property
    def stem(self) -> Word:
        return self.entry.other_stems.get(self.cell, self.entry.stem) if self.entry else ()

    @property
    def rewritten(self) -> Word:
        return self.steps[-1].result if self.steps else self.segmented

    @property
    def by_rules(self) -> str:
        return spell(self.rewritten)

    def glosses(self, orthography: Orthography) -> list[Gloss]:
        """Each form with its morpheme breaks, if it is a word of the lexicon."""
        paradigm, entry = self.paradigm, self.entry
        return [gloss(paradigm, entry, self.cell, f, orthography) for f in self.forms if entry]

    @property
    def analysis(self) -> str:
        if self.entry is None:
            return ""
        tags = analysis_tags(self.paradigm.pos, self.entry.features, self.cell)
        return "+".join((self.entry.lemma, *tags))


def trace(paradigm: Paradigm, entry: Entry, cell: Cell) -> Trace:
    forms = paradigm.forms(entry, cell)
    if cell not in paradigm.affixes:
        return Trace(paradigm, entry, cell, (), (), forms)
    segmented, steps = paradigm.segmented(entry, cell), paradigm.derivation(entry, cell)
    return Trace(paradigm, entry, cell, segmented, steps, forms)


def follow(analyzer: Analyzer, layer: Layer, text: str) -> list[Trace]:
    """The paths on which the text stands at this layer."""
    text = analyzer.orthography.unify(text)
    if not 0 < len(text) <= 2 * MAX_WORD_LENGTH:
        return []
    finders = {
        Layer.ANALYSIS: _from_analysis,
        Layer.SEGMENTED: _from_segmented,
        Layer.REWRITTEN: _from_rewritten,
        Layer.FORM: _from_form,
    }
    return list(islice(finders[layer](analyzer, text), MAX_TRACES))


def _from_analysis(analyzer: Analyzer, text: str) -> Iterator[Trace]:
    """Tags may be left out. A lemma may hold a plus, so the lexicon says where it ends."""
    for paradigm, entry in analyzer.grammar.entries():
        rest = text.removeprefix(entry.lemma)
        if rest != text and (not rest or _BETWEEN_TAGS.match(rest)):
            for cell in paradigm.cells(entry):
                if _tokens(rest) <= _tokens(" ".join((paradigm.pos, *entry.features, *cell))):
                    yield trace(paradigm, entry, cell)


def _tokens(tags: str) -> set[str]:
    return set(_BETWEEN_TAGS.split(tags.casefold())) - {""}


def _from_segmented(analyzer: Analyzer, text: str) -> Iterator[Trace]:
    """The lexicon's paths; failing those, each way that the paradigms' rules take the string."""
    word = parse_segmented(text, analyzer.orthography)
    spelling, paradigms = join(word), analyzer.grammar.paradigms
    fitting = [(p, cell) for p in paradigms for cell in p.affixes if _has_affix(p, cell, spelling)]
    found = [
        trace(paradigm, entry, cell)
        for paradigm, cell in fitting
        for entry in paradigm.entries
        if paradigm.affixes[cell].processes or entry.other_stems or join(entry.stem) in spelling
        if join(paradigm.segmented(entry, cell)) == spelling
    ]
    yield from found
    for paradigm, cell in () if found else fitting or [(p, Cell()) for p in paradigms]:
        yield _by_rules(paradigm, cell, word)


def _has_affix(paradigm: Paradigm, cell: Cell, spelling: str) -> bool:
    affix = paradigm.affixes[cell]
    start, end = join((*affix.prefix, PREFIX_END)), join((SUFFIX_START, *affix.suffix))
    return spelling.startswith(start) and spelling.endswith(end)


def _by_rules(paradigm: Paradigm, cell: Cell, word: Word) -> Trace:
    steps = paradigm.cascade.derive(word, cell)
    return Trace(paradigm, None, cell, word, steps, (spell(steps[-1].result if steps else word),))


def _from_rewritten(analyzer: Analyzer, text: str) -> Iterator[Trace]:
    word = parse_segmented(text, analyzer.orthography)
    for found in _from_form(analyzer, spell(word)):
        if join(found.rewritten) == join(word):
            yield found


def _from_form(analyzer: Analyzer, text: str) -> Iterator[Trace]:
    """The word's analyses; failing those, the strings that the rules would turn into it."""
    analyses = analyzer.analyze(text)
    for analysis in analyses:
        yield trace(*analyzer.grammar.by_id[analysis.lexeme], analysis.cell)
    if not analyses:
        yield from sorted(_backwards(analyzer, text), key=_telling)


def _backwards(analyzer: Analyzer, text: str) -> Iterator[Trace]:
    paradigms = sorted(analyzer.grammar.paradigms, key=lambda paradigm: -len(paradigm.entries))
    reversals = ((paradigm, Reversal(paradigm, analyzer.orthography)) for paradigm in paradigms)
    places = ((p, reversal, cell) for p, reversal in reversals for cell in p.affixes)
    for paradigm, reversal, cell in islice(places, _CELLS_REVERSED):
        for lemma in dict.fromkeys(reversal.lemmas(text, cell, ())):
            yield _by_rules(paradigm, cell, paradigm.segmented(reversal.entry(lemma, ()), cell))


def _telling(found: Trace) -> tuple[int, int]:
    """Any word can be a bare stem, so those paths lead in which affixes and rules explain most."""
    affix = found.paradigm.affixes[found.cell]
    return -len(affix.prefix + affix.suffix), -len(found.steps)


def names(text: str, tags: str) -> bool:
    """Whether a typed analysis has all of these tags."""
    return _tokens(tags) <= _tokens(text)
