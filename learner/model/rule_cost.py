"""Estimates the size of a rule's transducer without compiling it, so that a huge one can be
refused.

The transducer must remember which parts of the left context it may be in the middle of, and guess
the same about the right. `V C _` needs 3 states for that. `V ? ? ? _` needs 16, to remember which
of the last four letters were vowels: each further `?` doubles the number. The two sides multiply,
so `a → e / V ? ? ? ? ? ? ? ? ? _ ? ? ? ? ? ? ? ? ? V` needs a million.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import prod

from learner.model.orthography import Word
from learner.model.rules import BOUNDARIES, EDGE, Cascade, Coding, Letters, Rule

# A rule of this cost compiles in a fraction of a second. A textbook's rules cost under 50 each.
MAX_COST = 1024
# The same for all that people fix in one paradigm, which then compile in a few seconds.
MAX_COST_TOGETHER = 4096
# With more states than this for the right context, the time to compile grows with their square.
_CHEAP_LOOKAHEAD = 16
# Matching a context slows by a word's length with each repeated place.
MAX_REPEATED = 3
# Rules that each copy what they change would double a word again and again.
MAX_GROWTH = 1000
# That is the most they could do. What they do to real words multiplies the size of the lexicon.
MAX_LENGTHENING = 10


@lru_cache(maxsize=4096)
def cost(rule: Rule) -> int:
    """The work of compiling a rule, in states of its transducer. Counting stops past `MAX_COST`."""
    left, right = _context_states(rule.left), _context_states(rule.right[::-1])
    return left * max(right, right**2 // _CHEAP_LOOKAHEAD)


def repeated_places(rule: Rule) -> int:
    return sum(place.repeated for place in (*rule.left, *rule.right))


def growth(rules: Iterable[Rule]) -> float:
    """The most that the rules, one after another, can multiply a word's length by."""
    return prod(map(_growth, rules))


def lengthen_too_much(rules: Sequence[Rule], words: Iterable[Word]) -> bool:
    """Whether the rules, whatever tags they ask for, make these words many times as long."""
    if growth(rules) <= MAX_LENGTHENING:
        return False
    coding = Coding()
    coded = [coding.encode(word) for word in words]
    limit = MAX_LENGTHENING * sum(map(len, coded))
    for rule in rules:
        cascade = Cascade([rule], coding)
        coded = [cascade.rewrite(word, rule.tags) for word in coded]
        if sum(map(len, coded)) > limit:
            return True
    return False


def _growth(rule: Rule) -> float:
    """A rule that is tied to a boundary or an edge fits only once, and so only adds to a word."""
    for side in (rule.left[::-1], rule.right):
        for place in side:
            if place.repeated:
                break
            if not place.negated and place.symbols <= {EDGE, *BOUNDARIES}:
                return 1.0
    if not rule.target:
        return 1.0 + len(rule.replacement)
    return max(len(rule.replacement) / len(rule.target), 1.0)


def _context_states(places: Sequence[Letters]) -> int:
    """The size of the deterministic automaton for strings that end in these places.

    This is the subset construction. A state is the set of how many places may have been matched.
    """

    def closed(matched: Iterable[int]) -> frozenset[int]:
        reached = {0, *matched}
        for at, place in enumerate(places):
            if place.repeated and at in reached:
                reached.add(at + 1)
        return frozenset(reached)

    # Symbols that fit the same places behave alike. "" stands for all those that are not named.
    named = {symbol for place in places for symbol in place.symbols} - {EDGE}
    kinds = {
        frozenset(at for at, one in enumerate(places) if (symbol in one.symbols) != one.negated)
        for symbol in {"", *named}
    }
    # The edge of the word comes once, before all else.
    seen = {closed([1] if places and EDGE in places[0].symbols else [])}
    waiting = list(seen)
    while waiting and len(seen) <= MAX_COST:
        state = waiting.pop()
        following = {closed(at + (not places[at].repeated) for at in state & fit) for fit in kinds}
        waiting += following - seen
        seen |= following
    return len(seen)
