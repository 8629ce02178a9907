"""Writes a change and the context found for it as a rule.

The change `y → i` in the suffix, at distance 0, with `{g, k}` as its first outer symbol, is the
rule `y → i / {g, k} + _`.
"""

from dataclasses import replace

from learner.contexts import ANY, Context, Test
from learner.occurrences import Change, Slot, Zone
from learner.rules import BOUNDARIES, PREFIX_END, SUFFIX_START, Letters, Rule
from learner.script import CONSONANT, VOWEL, Script


def formulate(change: Change, step: int, context: Context, script: Script) -> Rule:
    """`step` is 1 for a context read towards the suffix, and -1 for one read towards the prefix."""
    classes = letter_classes(script)

    def letters(test: Test | None) -> Letters:
        if test is None or not test.codes:
            return classes[test.name if test else ANY]
        return Letters(frozenset(script.coding.decode(test.codes)), name=test.name)

    def run(*slots: Slot) -> list[Letters]:
        """The slots as far as the last one tested, with any letter in the gaps."""
        tests = [context.get(slot) for slot in slots]
        while tests and tests[-1] is None:
            tests.pop()
        return [letters(test) for test in tests]

    def vowel(slot: Slot) -> list[Letters]:
        test = context.get(slot)
        return [replace(classes[CONSONANT], repeated=True), letters(test)] if test else []

    # Each of these runs away from the change, or from the boundary.
    outer = run(Slot.OUTER_1, Slot.OUTER_2) + vowel(Slot.OUTER_VOWEL)
    middle = run(Slot.MIDDLE_1, Slot.MIDDLE_2) + vowel(Slot.MIDDLE_VOWEL)
    trail = run(Slot.TRAIL_1, Slot.TRAIL_2, Slot.TRAIL_3)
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
    return Rule(
        script.coding.decode(change.old),
        script.coding.decode(change.new),
        tuple(reversed(left)),
        tuple(right),
        frozenset(test.name for test in context.tests if test.slot is Slot.TAGS),
    )


def letter_classes(script: Script) -> dict[str, Letters]:
    """`V`, `C` and `?`. The last two are open, so that they take in letters not yet seen."""
    vowels = script.orthography.vowels
    return {
        VOWEL: Letters(vowels, name=VOWEL),
        CONSONANT: Letters(vowels | BOUNDARIES, negated=True, name=CONSONANT),
        ANY: Letters(BOUNDARIES, negated=True, name=ANY),
    }
