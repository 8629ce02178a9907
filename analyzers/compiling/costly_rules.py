"""Compiles a paradigm even if one of its rules would make too large a transducer.

The transducer of `a → e / V ? ? ? ? ? ? ? ? ? _ ? ? ? ? ? ? ? ? ? V` has about a million states
(see `learner.model.rule_cost`). Such a rule is refused when someone writes it. But an earlier
release or a backup may have stored one, and a rule can become costly when a class gets other
letters. The rule keeps its meaning: the rule interpreter works out the forms that it changes, and
those are compiled as listed forms.
"""

from dataclasses import replace

from learner.model.grammar import Entry, Listed, Paradigm, Why
from learner.model.rule_cost import MAX_COST, MAX_COST_TOGETHER, cost
from learner.model.rules import Rule

# As much for the rules that Boas learns as for those that people fix.
_BUDGET = 2 * MAX_COST_TOGETHER


def affordable(paradigm: Paradigm) -> Paradigm:
    """A paradigm with the same forms and only cheap rules. Nearly always it is the one given."""
    kept: list[Rule] = []
    left = _BUDGET
    for rule in paradigm.rules:
        if cost(rule) <= min(left, MAX_COST):
            kept.append(rule)
            left -= cost(rule)
    if len(kept) == len(paradigm.rules):
        return paradigm
    cheap = replace(paradigm, rules=tuple(kept))
    return replace(cheap, entries=tuple(_listing(one, paradigm, cheap) for one in paradigm.entries))


def _listing(entry: Entry, paradigm: Paradigm, cheap: Paradigm) -> Entry:
    """The entry, with each form listed that the cheap rules alone would get wrong."""
    differing = {
        cell: Listed(forms, Why.PREDICTED)
        for cell in paradigm.affixes
        if (forms := paradigm.forms(entry, cell)) != cheap.forms(entry, cell)
    }
    return replace(entry, listed={**entry.listed, **differing})
