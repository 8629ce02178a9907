"""A linguist's word on a paradigm's rules, as it bears on one form.

With `t → c / _ + i` rejected, the pair `bilet+ie`, `bilec+ie` is taken as `bilet+ie` twice over.
It then speaks against the change however a rule might word it, and the answer `bilecie` is listed.
"""

from collections.abc import Iterable
from itertools import product

from rapidfuzz.distance import Levenshtein

from learner.model.rules import Cascade, Rule
from learner.segmentation.stems import Parts
from learner.symbols.alignment import align
from learner.symbols.script import Script

Atoms = frozenset[tuple[str, str]]


def atoms(old: str, new: str, script: Script) -> Atoms:
    """The single edits that a change comes to: `r → r z` and `∅ → z` are the same change."""
    return frozenset((edit.old, edit.new) for edit in align(old, new, script))


class Ruling:
    """A rule that a person fixed or rejected."""

    def __init__(self, rule: Rule, script: Script) -> None:
        self.rule, self._script = rule, script
        self._cascade = Cascade([rule], script.coding)
        encode = script.coding.encode
        self.atoms = atoms(encode(rule.target), encode(rule.replacement), script)

    def without(self, segmented: Parts, goal: Parts, tags: frozenset[str]) -> Parts:
        """The goal with this rule's change taken back, where the rule could have made it.

        Other rules may have come first, so each part is tried before and after its other changes.
        """
        reverted = Parts(*map(self._revert, segmented, goal))
        if reverted != goal:
            for parts in dict.fromkeys(product(*zip(segmented, reverted, strict=True))):
                before, wanted = str(Parts(*parts)), str(goal)
                after = self._cascade.rewrite(before, tags)
                if Levenshtein.distance(after, wanted) < Levenshtein.distance(before, wanted):
                    return reverted
        return goal

    def _revert(self, old: str, new: str) -> str:
        for edit in reversed(align(old, new, self._script)):
            if (edit.old, edit.new) not in self.atoms:
                old = old[: edit.start] + edit.new + old[edit.end :]
        return old


class Rulings:
    def __init__(self, fixed: Iterable[Rule], rejected: Iterable[Rule], script: Script) -> None:
        self.fixed = [Ruling(rule, script) for rule in fixed]
        self.rejected = [Ruling(rule, script) for rule in rejected]

    def allowed(self, segmented: Parts, goal: Parts, tags: frozenset[str]) -> Parts:
        """The goal without the rejected changes. A fixed rule wins over a rejection."""
        for rejected in self.rejected:
            if not any(
                fixed.atoms & rejected.atoms and fixed.without(segmented, goal, tags) != goal
                for fixed in self.fixed
            ):
                goal = rejected.without(segmented, goal, tags)
        return goal
