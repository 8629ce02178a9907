"""Collects the evidence for each rule of a paradigm, for a linguist who reviews it.

A form can bear on `t → c / _ + i` in three ways. The answer `akcencie` *supports* the rule. An
answer `bytie` would *escape* it, as a counterexample: the rule fits `byt+ie`, but the answer is
nearer to what comes out without it. The prediction `bilecie` *depends* on it: nobody has confirmed
that form, and without the rule it would be `biletie`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from learner.induction.screening import screen
from learner.model.description import Cell
from learner.model.grammar import Entry, Paradigm, Why
from learner.model.orthography import Word
from learner.model.rules import Cascade, Coding, Rule, spell

# Enough to judge any rule by, and few enough to go through while a page loads.
MAX_FORMS = 10_000
# One word can do anything. A rule needs a second before it is more than that word's habit.
_FIRM_SUPPORT = 2
_EXAMPLES = 3
# A control character, which no word holds.
_PLACE = "\x04"


class RuleInstance(NamedTuple):
    """One form that a rule bears on."""

    entry: Entry
    cell: Cell
    form: str
    """What the grammar gives."""
    otherwise: str
    """What the rules give without this one or, for a form that escapes it, with it."""


@dataclass
class Support:
    rule: Rule
    supporting: list[RuleInstance] = field(default_factory=list)
    escaping: list[RuleInstance] = field(default_factory=list)
    dependent: list[RuleInstance] = field(default_factory=list)

    @property
    def words(self) -> int:
        """How many lexemes support it."""
        return len({instance.entry.id for instance in self.supporting})

    @property
    def examples(self) -> list[RuleInstance]:
        """A form each from a few of the words that support it."""
        words = groupby(self.supporting, lambda instance: instance.entry.id)
        return [next(instances) for _, instances in islice(words, _EXAMPLES)]

    @property
    def escapers(self) -> int:
        return len({instance.entry.id for instance in self.escaping})

    @property
    def weak(self) -> bool:
        return self.words < _FIRM_SUPPORT or self.escapers >= self.words


@dataclass(frozen=True)
class Survey:
    rules: tuple[Support, ...]
    """One for each of the paradigm's rules, in order."""
    entries: int
    """How many entries were looked at, those with the most answers first."""


def survey(paradigm: Paradigm, unanswered: int = MAX_FORMS) -> Survey:
    """The forms that bear on each rule. About `unanswered` are from words with no answers."""
    size = max(len(paradigm.affixes), 1)
    answered = [entry for entry in paradigm.entries if entry.answered]
    answered.sort(key=lambda entry: -len(entry.answered))
    others = islice((e for e in paradigm.entries if not e.answered), unanswered // size)
    entries = [*answered, *others][: max(MAX_FORMS // size, 1)]
    collector = _EvidenceCollector(paradigm)
    for entry, cells in zip(entries, screen(paradigm, entries, paradigm.rules), strict=True):
        # A second stem may be how an answer escapes a rule.
        restemmed = (cell for cell in entry.other_stems if cell in entry.answered)
        for cell in dict.fromkeys((*cells, *restemmed)):
            collector.visit(entry, cell)
    return Survey(collector.rules, len(entries))


def untouched(rule: Rule, word: Word) -> list[Word]:
    """What a rule leaves of a string: the runs before, between and after the places it rewrites."""
    steps = Cascade([replace(rule, replacement=(_PLACE,))]).derive(word, rule.tags)
    marked = steps[0].result if steps else word
    places = [index for index, symbol in enumerate(marked) if symbol == _PLACE]
    return [marked[start + 1 : end] for start, end in pairwise([-1, *places, len(marked)])]


class _EvidenceCollector:
    def __init__(self, paradigm: Paradigm) -> None:
        self.rules = tuple(Support(rule) for rule in paradigm.rules)
        self._paradigm, self._coding = paradigm, Coding()
        self._steps = [
            (self._coding.encode(rule.target), Cascade([rule], self._coding))
            for rule in paradigm.rules
        ]

    def visit(self, entry: Entry, cell: Cell) -> None:
        listed, answered = entry.listed.get(cell), cell in entry.answered
        if listed and listed.why not in (Why.IRREGULAR, Why.VARIANTS):
            return
        tags = cell.union(entry.features)
        fired = set()
        for index, form, without in self._effects(self._paradigm.segmented(entry, cell), tags):
            if not listed or form in listed.forms:
                fired.add(index)
                if answered:
                    self.rules[index].supporting.append(RuleInstance(entry, cell, form, without))
                elif form != without:
                    self.rules[index].dependent.append(RuleInstance(entry, cell, form, without))
        if answered and (listed or cell in entry.other_stems):
            self._find_escapes(entry, cell, fired)

    def _find_escapes(self, entry: Entry, cell: Cell, supported: set[int]) -> None:
        """Judged on the word's own stem, since a second stem is one way to escape a rule."""
        plain = self._paradigm.affixes[cell].attach(entry.stem)
        for answer in self._paradigm.forms(entry, cell)[:1]:
            for index, form, without in self._effects(plain, cell.union(entry.features)):
                nearer = Levenshtein.distance(answer, without) < Levenshtein.distance(answer, form)
                if nearer and index not in supported:
                    self.rules[index].escaping.append(RuleInstance(entry, cell, answer, form))

    def _effects(self, segmented: Word, tags: frozenset[str]) -> Iterator[tuple[int, str, str]]:
        """Each rule that fires, with the form that comes out, and the form without that rule."""
        coded = self._coding.encode(segmented)
        before = {}
        for index, (target, step) in enumerate(self._steps):
            if target in coded and (changed := step.rewrite(coded, tags)) != coded:
                before[index], coded = coded, changed
        for index, without in before.items():
            for target, step in self._steps[index + 1 :]:
                without = step.rewrite(without, tags) if target in without else without
            yield index, spell(self._coding.decode(coded)), spell(self._coding.decode(without))
