"""Writes a change and the context found for it as a rule.

The change `y → i` in the suffix, at distance 0, with `{g, k}` as its first outer symbol, is the
rule `y → i / {g, k} + _`.
"""

from dataclasses import replace

from learner.induction.contexts import RuleContext, Test
from learner.induction.occurrences import ContextPosition
from learner.induction.string_array import Zone, ZoneChange
from learner.model.orthography import Symbol
from learner.model.rules import BOUNDARIES, PREFIX_END, SUFFIX_START, Letters, Rule
from learner.symbols.letter_classes import ANY, named_letters
from learner.symbols.script import CONSONANT, Script


def formulate(change: ZoneChange, step: int, context: RuleContext, script: Script) -> Rule:
    """`step` is 1 for a context read towards the suffix, and -1 for one read towards the prefix."""
    classes = named_letters(script.orthography)

    def letters(test: Test | None) -> Letters:
        if test is None or not test.codes:
            return classes[test.name if test else ANY]
        return Letters(frozenset(script.coding.decode(test.codes)), name=test.name)

    def run(*slots: ContextPosition) -> list[Letters]:
        """The slots as far as the last one tested, with any letter in the gaps."""
        tests = [context.get(slot) for slot in slots]
        while tests and tests[-1] is None:
            tests.pop()
        return [letters(test) for test in tests]

    def vowel(slot: ContextPosition) -> list[Letters]:
        test = context.get(slot)
        return [replace(classes[CONSONANT], repeated=True), letters(test)] if test else []

    # Each of these runs away from the change, or from the boundary.
    outer = run(ContextPosition.OUTER_1, ContextPosition.OUTER_2) + vowel(
        ContextPosition.OUTER_VOWEL
    )
    middle = run(ContextPosition.MIDDLE_1, ContextPosition.MIDDLE_2) + vowel(
        ContextPosition.MIDDLE_VOWEL
    )
    trail = run(ContextPosition.TRAIL_1, ContextPosition.TRAIL_2, ContextPosition.TRAIL_3)
    reach = context.tests[0]
    if reach.name:
        middle.append(replace(classes[reach.name], repeated=True))
    else:
        middle += [classes[ANY]] * (reach.distance - len(middle))
    boundary = Letters.of(SUFFIX_START if step > 0 else PREFIX_END)
    if change.zone == Zone.STEM:
        behind, ahead = outer, [*middle, boundary, *trail]
    else:
        behind, ahead = [*middle, boundary, *outer], trail
    left, right = (behind, ahead)[::step]
    rule = Rule(
        script.coding.decode(change.old),
        script.coding.decode(change.new),
        tuple(reversed(left)),
        tuple(right),
        frozenset(test.name for test in context.tests if test.slot is ContextPosition.TAGS),
    )
    return _as_alternation(rule, script.orthography.vowels) if change.zone == Zone.STEM else rule


def _as_alternation(rule: Rule, vowels: frozenset[Symbol]) -> Rule:
    """`∅ → z / d _` and `d → d z` do the same, and the second is how a grammar says it."""
    if rule.target or not rule.left or rule.left[-1].name or len(rule.left[-1].symbols) != 1:
        return rule
    (letter,) = rule.left[-1].symbols
    if not {letter, *rule.replacement}.isdisjoint({*vowels, *BOUNDARIES}):
        return rule
    return replace(
        rule, target=(letter,), replacement=(letter, *rule.replacement), left=rule.left[:-1]
    )
