"""Finds the context in which a change happens, and no wider than the evidence goes (§5.2.2).

`y → i` mends `banky` and `pociągy`, and would harm `telefony` and `mosty`. The search adds one test
at a time to a tie with the boundary, keeping a few of the most promising, and arrives at
`y → i / {g, k} + _`. Where few words support a rule, it is then narrowed to what they share.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cache, reduce
from operator import itemgetter, or_
from typing import NamedTuple

from learner.induction.occurrences import SYMBOL_SLOTS, ContextPosition, Occurrences
from learner.induction.string_array import Zone, ZoneChange
from learner.model.rules import EDGE
from learner.symbols.letter_classes import ANY
from learner.symbols.script import CONSONANT, VOWEL, Script

_BEAM = 3
_MAX_TESTS = 4

# What a rule is worth, in answered forms. Support counts mostly in lexemes: twelve forms of one
# word are one piece of evidence. A form that analogy filled in counts for less than an answer.
# Harm outweighs help, since it takes another rule to undo.
_LEXEME = 2.0
_PREDICTED = 0.25
_HARM = 1.5

# What a context costs, likewise. Each letter of a set is a claim of its own. Letters far from the
# change are less likely to be its cause. A feature is dearer than any few letters, so that it is
# named only where letters cannot decide.
_SLOT_COST = {
    ContextPosition.OUTER_1: 0.10,
    ContextPosition.OUTER_2: 0.50,
    ContextPosition.OUTER_VOWEL: 0.20,
    ContextPosition.MIDDLE_1: 0.10,
    ContextPosition.MIDDLE_2: 0.20,
    ContextPosition.MIDDLE_VOWEL: 0.15,
    ContextPosition.TRAIL_1: 0.05,
    ContextPosition.TRAIL_2: 0.10,
    ContextPosition.TRAIL_3: 0.15,
    ContextPosition.TAGS: 0.90,
}
_LETTER_COST = 0.06
_STEM_LETTER_COST = 0.3
_REMOTE_LETTER_COST = 1.0
_LOOSE_COST = 0.05

# With this many supporting lexemes a rule may go beyond the letters that they have.
_ENOUGH_LEXEMES = 3
# What one lexeme can license: a change this long, this near the boundary if it is in the stem.
SHORT = 2
_NEAR = 1

_OUTER = (ContextPosition.OUTER_1, ContextPosition.OUTER_2, ContextPosition.OUTER_VOWEL)
_GAPS = (
    (ContextPosition.OUTER_2, ContextPosition.OUTER_1),
    (ContextPosition.TRAIL_2, ContextPosition.TRAIL_1),
    (ContextPosition.TRAIL_3, ContextPosition.TRAIL_1),
    (ContextPosition.TRAIL_3, ContextPosition.TRAIL_2),
)


class Test(NamedTuple):
    """A demand on one slot: a set of symbols, a named class, a tag, or a reach.

    A reach is a distance from the boundary, or is named for what may lie between: `C` or `?`.
    """

    slot: ContextPosition
    bits: int
    cost: float
    codes: str = ""
    name: str = ""
    distance: int = 0


class RuleContext(NamedTuple):
    tests: tuple[Test, ...]
    """The reach first."""
    bits: int
    cost: float

    def narrow(self, test: Test) -> "RuleContext":
        return RuleContext((*self.tests, test), self.bits & test.bits, self.cost + test.cost)

    def get(self, slot: ContextPosition) -> Test | None:
        return next((test for test in self.tests if test.slot is slot), None)


def ceiling(places: int, lexemes: int, edits: int) -> float:
    """The most that a rule for a change can be worth: all its places mended, and no harm done."""
    return (places + _LEXEME * lexemes) * edits


def may_be_licensed(change: ZoneChange, lexemes: int) -> bool:
    return lexemes > 1 or (lexemes == 1 and max(len(change.old), len(change.new)) <= SHORT)


class ContextSearch:
    """The search for one change's best context. `edits` is how many single edits it stands for."""

    def __init__(self, places: Occurrences, edits: int, script: Script) -> None:
        self._places, self._edits, self._script = places, edits, script
        self._in_stem = places.change.zone == Zone.STEM
        old, new = places.change.old, places.change.new
        self._of_vowel = VOWEL in script.skeleton(old + new)
        self._is_harmony = len(old) == 1 and script.skeleton(new) == VOWEL
        self._sets: dict[tuple[ContextPosition, str], Test] = {}
        self._classes: dict[ContextPosition, list[Test]] = {}

    def best(self) -> tuple[float, RuleContext] | None:
        """The context that is worth most, with its worth, if any is worth having."""
        best, most, mended = None, 0.0, self._places.good
        contexts = [RuleContext((reach,), reach.bits, reach.cost) for reach in self._reaches()]
        for depth in range(_MAX_TESTS + 1):
            ranked = []
            for context in contexts:
                good, total = (context.bits & mended).bit_count(), context.bits.bit_count()
                if 2 * good > total and self._help(context.bits) - context.cost > most:
                    worth = self._worth(context)
                    if worth > most and self._is_licensed(context):
                        best, most = context, worth
                if 0 < good < total:
                    ranked.append((good * (good / total) ** 0.75 - context.cost, context))
            if depth == _MAX_TESTS:
                break
            ranked.sort(key=itemgetter(0), reverse=True)
            beam: dict[int, tuple[RuleContext, float]] = {}
            for _, context in ranked:
                # What further tests may cost, if the context is still to beat the best.
                budget = self._help(context.bits) - context.cost - most
                if budget > 0:
                    beam.setdefault(context.bits, (context, budget))
                if len(beam) == _BEAM:
                    break
            contexts = [
                old.narrow(test) for old, left in beam.values() for test in self._tests(old, left)
            ]
        return best and (most, self._cautious(self._pruned(best)))

    def _help(self, bits: int) -> float:
        return self._weigh(bits & self._places.good) * self._edits

    def _worth(self, context: RuleContext) -> float:
        harm = self._weigh(context.bits & self._places.bad) * self._edits
        return self._help(context.bits) - _HARM * harm - context.cost

    def _weigh(self, bits: int) -> float:
        places = self._places
        answered = bits & places.answered
        sure = answered.bit_count() + _LEXEME * places.lexemes(answered)
        if answered == bits:
            return sure
        return sure + _PREDICTED * (bits.bit_count() + _LEXEME * places.lexemes(bits) - sure)

    def _is_licensed(self, context: RuleContext) -> bool:
        """One lexeme licenses only a short change at a boundary, with no counterexample."""
        places = self._places
        good = context.bits & places.good
        if places.lexemes(good) > 1:
            return True
        if context.bits & places.bad & places.answered or context.get(ContextPosition.OUTER_2):
            return False
        if not may_be_licensed(places.change, 1):
            return False
        near = [bits for distance, bits in places.distances.items() if distance <= _NEAR]
        return not self._in_stem or bool(good & reduce(or_, near, 0))

    def _reaches(self) -> Iterator[Test]:
        places = self._places
        for distance, bits in places.distances.items():
            yield Test(ContextPosition.REACH, bits, 0.01 * distance, distance=distance)
        if len(places.distances) > 1:
            yield Test(ContextPosition.REACH, places.only_consonants, _LOOSE_COST, name=CONSONANT)
            if not self._in_stem:
                yield Test(ContextPosition.REACH, places.everywhere, 2 * _LOOSE_COST, name=ANY)

    def _tests(self, context: RuleContext, budget: float) -> Iterator[Test]:
        """Tests that would rule out some harm."""
        places = self._places
        good, bad = context.bits & places.good, context.bits & places.bad
        for slot in _open_slots(context):
            if _SLOT_COST[slot] < budget and (choices := _choices(places.values[slot], good, bad)):
                for test in (*[self._set(slot, codes) for codes in choices], *self._named(slot)):
                    helps = test.bits & good and bad & test.bits != bad
                    if helps and (slot not in _OUTER or self._is_writable(test, context)):
                        yield test
        if _SLOT_COST[ContextPosition.TAGS] <= budget and good & places.undecidable:
            merits = {
                tag: (bits & good).bit_count() ** 2 / (bits & context.bits).bit_count()
                for tag, bits in places.tags.items()
                if bits & good and bad & bits != bad
            }
            for tag in sorted(merits, key=merits.__getitem__, reverse=True)[:_BEAM]:
                yield Test(
                    ContextPosition.TAGS,
                    places.tags[tag],
                    _SLOT_COST[ContextPosition.TAGS],
                    name=tag,
                )

    def _is_writable(self, test: Test, context: RuleContext) -> bool:
        """The nearest vowel can be named beside the adjacent symbol only if that is none."""
        tests = {other.slot: other for other in (*context.tests, test)}
        if ContextPosition.OUTER_VOWEL not in tests or ContextPosition.OUTER_1 not in tests:
            return True
        adjacent = tests[ContextPosition.OUTER_1]
        return adjacent.name != VOWEL and VOWEL not in self._script.skeleton(adjacent.codes)

    def _set(self, slot: ContextPosition, codes: str) -> Test:
        if (slot, codes) not in self._sets:
            self._sets[slot, codes] = self._new_set(slot, codes)
        return self._sets[slot, codes]

    def _new_set(self, slot: ContextPosition, codes: str) -> Test:
        values = self._places.values[slot]
        letter = _STEM_LETTER_COST if slot in _OUTER else _LETTER_COST
        cost = _SLOT_COST[slot] + _LETTER_COST + letter * math.log2(len(codes))
        if slot is ContextPosition.OUTER_2 or (
            slot is ContextPosition.OUTER_VOWEL and not self._is_harmony
        ):
            cost += _REMOTE_LETTER_COST * len(codes)
        return Test(slot, reduce(or_, map(values.__getitem__, codes)), cost, codes)

    def _named(self, slot: ContextPosition) -> list[Test]:
        """Vowels, consonants and the declared classes."""
        if slot not in self._classes:
            places, script, cost = self._places, self._script, _SLOT_COST[slot] + 2 * _LETTER_COST
            seen = script.skeleton("".join(places.values[slot]))
            self._classes[slot] = [
                Test(slot, places.of_kind(slot, kind), cost, name=kind)
                for kind in (VOWEL, CONSONANT)
                if seen.count(kind) > 1
                and slot not in (ContextPosition.OUTER_VOWEL, ContextPosition.MIDDLE_VOWEL)
            ] + [
                Test(slot, places.among(slot, codes), cost, codes, name)
                for name, symbols in sorted(script.orthography.classes.items())
                if (codes := script.coding.encode(sorted(symbols)))
            ]
        return self._classes[slot]

    def _pruned(self, context: RuleContext) -> RuleContext:
        """Drops tests that later ones made needless."""
        for test in context.tests[1:]:
            first, *rest = (other for other in context.tests if other is not test)
            wider = reduce(RuleContext.narrow, rest, RuleContext((first,), first.bits, first.cost))
            if self._worth(wider) > self._worth(context) and self._is_licensed(wider):
                context = wider
        return context

    def _cautious(self, context: RuleContext) -> RuleContext:
        """Adds what the supporting forms share next to the change, if that loses none."""
        places = self._places
        good = context.bits & places.good
        inserts, loose = not places.change.old, bool(context.tests[0].name)
        if self._in_stem:
            wanted = [ContextPosition.TRAIL_1, ContextPosition.MIDDLE_1] + [
                ContextPosition.OUTER_1
            ] * inserts
        else:
            wanted = [ContextPosition.TRAIL_1] * inserts + [
                ContextPosition.MIDDLE_1,
                ContextPosition.MIDDLE_2,
            ] * (not loose)
            unbound = not any(map(context.get, (*_OUTER, ContextPosition.MIDDLE_VOWEL)))
            if unbound and places.lexemes(good) < _ENOUGH_LEXEMES:
                fewer = len(self._seen(ContextPosition.OUTER_VOWEL, good)) < len(
                    self._seen(ContextPosition.OUTER_1, good)
                )
                harmony = self._is_harmony and (loose or fewer)
                wanted.append(ContextPosition.OUTER_VOWEL if harmony else ContextPosition.OUTER_1)
        # A rule reads better with no gap between the change and a letter that it names.
        wanted += [nearer for farther, nearer in _GAPS if context.get(farther)]
        for slot in wanted:
            test = self._shared(slot, good) if slot in _open_slots(context) else None
            if test and good & test.bits == good and self._is_writable(test, context):
                context = context.narrow(test)
        return context

    def _seen(self, slot: ContextPosition, good: int) -> str:
        return "".join(code for code, bits in self._places.values[slot].items() if bits & good)

    def _shared(self, slot: ContextPosition, good: int) -> Test | None:
        """The symbols that these places have in a slot, or their kind, if they are of one kind."""
        codes = self._seen(slot, good)
        kinds = set(self._script.skeleton(codes))
        if len(kinds) != 1:
            return None
        # A consonant changes because of the very sound beside it. A vowel in the stem changes with
        # the shape of the word: `grobu` alone speaks for `grobowi` and for `rogu`.
        of_shape = self._in_stem and self._of_vowel and slot is not ContextPosition.OUTER_1
        wide = of_shape or len(codes) >= _ENOUGH_LEXEMES
        if wide and kinds <= {VOWEL, CONSONANT} and slot is not ContextPosition.OUTER_VOWEL:
            kind = kinds.pop()
            return Test(slot, self._places.of_kind(slot, kind), 0, name=kind)
        return self._set(slot, codes)


def _choices(values: Mapping[str, int], good: int, bad: int) -> list[str]:
    """Sets of symbols to try in a slot: the best one, all, those that pay, and the harmless."""
    best, merit = "", 0.0
    every = paying = harmless = ""
    for code, bits in values.items():
        if helped := (bits & good).bit_count():
            harmed = (bits & bad).bit_count()
            if helped**2 / (helped + harmed) > merit:
                best, merit = code, helped**2 / (helped + harmed)
            if code != EDGE:
                every += code
                paying += code * (helped > _HARM * harmed)
                harmless += code * (not harmed)
    return [codes for codes in dict.fromkeys((best, every, paying, harmless)) if codes]


def _open_slots(context: RuleContext) -> list[ContextPosition]:
    return _slots_beside(context.tests[0].name, frozenset([test.slot for test in context.tests]))


@cache
def _slots_beside(reach: str, used: frozenset[ContextPosition]) -> list[ContextPosition]:
    """The slots on which a test can be written in one line with the tests so far."""
    middle, vowel = ContextPosition.MIDDLE_1 in used, ContextPosition.MIDDLE_VOWEL in used
    allowed = {
        ContextPosition.OUTER_2: ContextPosition.OUTER_VOWEL not in used,
        ContextPosition.OUTER_VOWEL: ContextPosition.OUTER_2 not in used,
        ContextPosition.MIDDLE_1: not vowel,
        ContextPosition.MIDDLE_2: not reach or (middle and not vowel),
        ContextPosition.MIDDLE_VOWEL: reach == ANY and not middle,
    }
    return [slot for slot in SYMBOL_SLOTS if slot not in used and allowed.get(slot, True)]
