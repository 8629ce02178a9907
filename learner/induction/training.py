"""Transformation-based learning of ordered rules (§5.2.3).

Each segmented string is aligned with its surface form: `most+ie` and `mość+ie` differ by `s → ś`
and `t → c`. The change whose best rule is worth most is taken, the rule is applied to all the
strings, and the search starts again. A change's promise bounds its worth, so only the leader is
searched. Every rule lessens the number of differing symbols, so learning ends.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from learner.induction.contexts import ContextSearch, RuleContext, ceiling, may_be_licensed
from learner.induction.decisions import Ruling, atoms
from learner.induction.formulation import formulate
from learner.induction.occurrences import Occurrences, Origins, TrainingPair
from learner.induction.string_array import StringArray, Zone, ZoneChange
from learner.model.rules import PREFIX_END, SUFFIX_START, Cascade, Rule, overlaps_itself
from learner.segmentation.stems import Parts
from learner.symbols.alignment import Edit, align, merge
from learner.symbols.script import Script

# How far into the stem a boundary reaches. Deeper changes give the lexeme a second stem.
_STEM_REACH = 3
_AFFIX_REACH = 40
# A rule can clear the way for a change that had no good rule before; a third pass finds little.
_PASSES = 2
# No linguist reads more, and it bounds the time that a paradigm of unrelated forms can take.
MAX_RULES = 150


class _Site(NamedTuple):
    change: ZoneChange
    offset: int
    edits: int


class _Found(NamedTuple):
    worth: float
    context: RuleContext
    step: int


class _Fault(NamedTuple):
    """What is still wrong with a string, or with one zone of it."""

    sites: Sequence[_Site] = ()
    distance: int = 0


_RIGHT = _Fault()
_ZONES = tuple(Zone)


def learn_rules(
    examples: Sequence[TrainingPair], fixed: Sequence[Ruling], script: Script
) -> tuple[Rule, ...]:
    """The ordered rules for examples that come lexeme by lexeme.

    The fixed rules keep their order. Each takes its turn when its change is the one to make, or
    else before the last pass; no learned rule undoes one. A learned rule is dropped at the end if
    it only half mends forms that must be listed all the same.
    """
    trainer = _Trainer(examples, fixed, script)
    trainer.take_novel_fixed()
    for _ in range(_PASSES):
        count = len(trainer.rules)
        trainer.train()
        trainer.take_fixed(len(fixed))
        if len(trainer.rules) == count:
            break
    kept = [ruling.rule for ruling in fixed]
    return tuple(
        rule for turn, rule in enumerate(trainer.rules) if rule in kept or trainer.is_useful(turn)
    )


class _Trainer:
    def __init__(
        self, examples: Sequence[TrainingPair], fixed: Sequence[Ruling], script: Script
    ) -> None:
        self.rules: list[Rule] = []
        self._waiting = list(fixed)
        self._inverses = {
            (new, old) for ruling in fixed for old, new in ruling.atoms if old and new
        }
        self._examples, self._script = examples, script
        self._strings = [example.segmented for example in examples]
        self._origins = Origins(examples)
        self._history: list[dict[int, tuple[str, str]]] = []
        """For each rule, the strings that it changed, before and after."""
        self._searched: dict[ZoneChange, _Found | None] = {}
        """What each search found since the last rule was taken."""
        self._faults: dict[tuple[str, str], _Fault] = {}
        self._zone_faults: dict[tuple[Zone, str, str], _Fault] = {}
        # Invariant: `_sites` holds, by change and example, exactly the sites of `_strings`.
        self._sites: dict[ZoneChange, dict[int, list[int]]] = defaultdict(dict)
        self._edits: dict[ZoneChange, int] = {}
        for row in range(len(examples)):
            self._index(row)

    def train(self) -> None:
        """Takes rules while one is worth having."""
        queue = [(-self._promise(change), change) for change in self._sites]
        heapq.heapify(queue)
        queued = set(self._sites)
        found: dict[ZoneChange, _Found] = {}
        while queue and len(self.rules) < MAX_RULES:
            _, change = heapq.heappop(queue)
            if change not in found:
                if change not in self._searched:
                    self._searched[change] = self._search(change)
                if best := self._searched[change]:
                    found[change] = best
                    heapq.heappush(queue, (-best.worth, change))
            elif self._take_fixed_for(change) or self._take_if_closer(change, found.pop(change)):
                found.clear()
                for other in [change, *(new for new in self._sites if new not in queued)]:
                    heapq.heappush(queue, (-self._promise(other), other))
                    queued.add(other)

    def take_fixed(self, count: int) -> None:
        for ruling in self._waiting[:count]:
            self._take(ruling.rule, self._effect(ruling.rule))
        del self._waiting[:count]

    def take_novel_fixed(self) -> None:
        """Takes fixed rules that mend forms by a change which the search would not think of."""
        known = {atoms(change.old, change.new, self._script) for change in self._sites}
        while self._waiting and self._waiting[0].atoms not in known:
            if min(self._gains(self._effect(self._waiting[0].rule)), default=0) <= 0:
                return
            self.take_fixed(1)

    def is_useful(self, turn: int) -> bool:
        """Whether the rule of this turn helps to make some form."""
        for row, step in self._history[turn].items():
            ours, goal = Parts.parse(self._strings[row]), Parts.parse(self._examples[row].goal)
            before, after = map(Parts.parse, step)
            # A second stem can stand in for the stem, and then the affixes' rules are still needed.
            if ours == goal or (
                before.stem == after.stem and ours._replace(stem=goal.stem) == goal
            ):
                return True
        return False

    def _take_fixed_for(self, change: ZoneChange) -> bool:
        """Gives a fixed rule that makes this change its turn, and says whether there was one."""
        wanted = atoms(change.old, change.new, self._script)
        turns = [turn for turn, ruling in enumerate(self._waiting, 1) if wanted <= ruling.atoms]
        self.take_fixed(min(turns, default=0))
        return bool(turns)

    def _promise(self, change: ZoneChange) -> float:
        places = sum(map(len, self._sites[change].values()))
        return ceiling(places, self._lexemes(change), self._edits[change])

    def _lexemes(self, change: ZoneChange) -> int:
        return len({self._examples[row].lexeme for row in self._sites[change]})

    @cached_property
    def _layout(self) -> StringArray:
        """Made afresh after each rule."""
        return StringArray(self._strings, self._script)

    def _search(self, change: ZoneChange) -> _Found | None:
        undoes = (change.old, change.new) in self._inverses
        if undoes or not may_be_licensed(change, self._lexemes(change)):
            return None
        best: _Found | None = None
        for step in self._directions(change):
            places = Occurrences(
                self._layout,
                self._origins,
                change,
                self._sites[change],
                step,
                _STEM_REACH if change.zone == Zone.STEM else _AFFIX_REACH,
            )
            result = places.good and ContextSearch(places, self._edits[change], self._script).best()
            if result and (not best or result[0] > best.worth):
                best = _Found(*result, step)
        return best

    def _directions(self, change: ZoneChange) -> list[int]:
        """The boundaries that could be the change's cause: 1 for the suffix's, -1 the prefix's."""
        if change.zone != Zone.STEM:
            return [1 if change.zone == Zone.SUFFIX else -1]
        steps = set()
        for row, offsets in self._sites[change].items():
            string = self._strings[row]
            before = offsets[0] - string.index(PREFIX_END) - 1
            after = string.index(SUFFIX_START) - offsets[0] - len(change.old)
            if after <= _STEM_REACH:
                steps.add(1)
            if before <= _STEM_REACH and (before < after or string[0] != PREFIX_END):
                steps.add(-1)
        return sorted(steps, reverse=True)

    def _take_if_closer(self, change: ZoneChange, found: _Found) -> bool:
        """Takes a rule, unless realigning shows that it does not bring the strings closer."""
        rule = formulate(change, found.step, found.context, self._script)
        changed = self._effect(rule)
        if closer := sum(self._gains(changed)) > 0:
            self._take(rule, changed)
        return closer

    def _effect(self, rule: Rule) -> dict[int, str]:
        """The strings that a rule changes."""
        rewrite = Cascade([rule], self._script.coding).rewrite
        return {
            row: new
            for row in self._layout.suspects(rule)
            if (new := rewrite(self._strings[row], self._examples[row].tags)) != self._strings[row]
        }

    def _gains(self, changed: dict[int, str]) -> Iterator[int]:
        for row, new in changed.items():
            yield self._fault(row, self._strings[row]).distance - self._fault(row, new).distance

    def _take(self, rule: Rule, changed: dict[int, str]) -> None:
        self._history.append({row: (self._strings[row], new) for row, new in changed.items()})
        for row, new in changed.items():
            for site in self._fault(row, self._strings[row]).sites:
                self._sites[site.change].pop(row, None)
            self._strings[row] = new
            self._index(row)
        del self._layout
        self._searched.clear()
        self.rules.append(rule)

    def _index(self, row: int) -> None:
        for change, offset, edits in self._fault(row, self._strings[row]).sites:
            self._sites[change].setdefault(row, []).append(offset)
            self._edits[change] = edits

    def _fault(self, row: int, string: str) -> _Fault:
        pair = string, self._examples[row].goal
        if pair not in self._faults:
            self._faults[pair] = self._compare(*pair) if string != pair[1] else _RIGHT
        return self._faults[pair]

    def _compare(self, string: str, goal: str) -> _Fault:
        sites: list[_Site] = []
        start = distance = 0
        for zone, old, new in zip(_ZONES, Parts.parse(string), Parts.parse(goal), strict=True):
            if old != new:
                if (key := (zone, old, new)) not in self._zone_faults:
                    self._zone_faults[key] = _zone_fault(*key, self._script)
                fault = self._zone_faults[key]
                sites += [_Site(change, start + at, edits) for change, at, edits in fault.sites]
                distance += fault.distance
            start += len(old) + 1
        return _Fault(sites, distance)


def _zone_fault(zone: Zone, old: str, new: str, script: Script) -> _Fault:
    """Each edit is a site, and so is each run of edits taken as one: `i → u`, `e → ∅`, `ie → u`."""
    edits = align(old, new, script)
    counts: dict[Edit, int] = {}
    for run in merge(edits):
        parts = [edit for edit in edits if run.start <= edit.start and edit.end <= run.end]
        # One symbol for another is one change even across kinds, as an abstract `H → u` is.
        counts |= {} if len(run.old) == len(run.new) == 1 else dict.fromkeys(parts, 1)
        counts[run] = len(parts)
    sites = {}
    for edit, count in counts.items():
        if overlaps_itself(edit.old):
            if edit.new:
                continue
            edit = edit._replace(old=edit.old[0])
        sites[edit] = _Site(ZoneChange(zone, edit.old, edit.new), edit.start, count)
    return _Fault([*sites.values()], sum(max(len(edit.old), len(edit.new)) for edit in edits))
