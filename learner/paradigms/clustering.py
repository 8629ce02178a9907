"""Clusters inflection tables into paradigms, greedily, by description length.

Each table joins the paradigm that needs the fewest new rules and listed forms for it, unless its
own affixes would cost less. `bank` differs from `telefon` in three endings, by changes that its
last letter can explain, so it joins `telefon` at the price of three rules. `strona` differs in
nearly all, so it starts a paradigm of its own.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from learner.segmentation.stems import Frame, SegmentedTable
from learner.symbols.alignment import align
from learner.symbols.script import Script
from learner.symbols.tables import CITATION

# Costs, in affix entries. A rule is harder to read than an affix, and often needs a twin. A change
# that the paradigm already has may still need its rule widened. Words that sound alike and inflect
# differently leave listed forms, which teach nothing.
_NEW_CHANGE = 3.0
_KNOWN_CHANGE = 0.5
_CLASH = 1.5
# No rule makes up for another process, so that cell would be listed in every word of the kind.
_OTHER_PROCESS = 8.0

Change = tuple[bool, str, str]


class Group:
    """A paradigm in the making. Its first member is its primary example."""

    def __init__(self, script: Script, members: Iterable[SegmentedTable]) -> None:
        self._script = script
        self.members: list[SegmentedTable] = []
        self._frames: dict[int, Frame] = {}
        self._changes: set[Change] = set()
        self._by_sound: dict[tuple[str, str], SegmentedTable] = {}
        self._has_processes = False
        for shape in members:
            self.add(shape)

    def add(self, shape: SegmentedTable) -> None:
        self._changes |= self._changes_for(shape)
        self._frames = {**shape.frames, **self._frames}
        self._by_sound.setdefault(self._sound(shape), shape)
        self._has_processes |= shape.has_processes
        self.members.append(shape)

    def cost(self, shape: SegmentedTable) -> float:
        """What the rules and listed forms would grow by if the table joined."""
        changes = self._changes_for(shape)
        twin = self._by_sound.get(self._sound(shape), shape)
        clashes = sum(twin.frames.get(column, f) != f for column, f in shape.frames.items())
        known = len(changes & self._changes)
        rules = _NEW_CHANGE * (len(changes) - known) + _KNOWN_CHANGE * known
        return rules + _CLASH * clashes + _OTHER_PROCESS * self._other_processes(shape)

    def changes(self) -> set[tuple[str, str]]:
        """What its rules must do to the primary example's affixes for the other members."""
        return {(old, new) for _, old, new in self._changes}

    def citation_frames(self) -> list[Frame]:
        """What comes off citation forms: the primary example's affixes, then any others needed."""
        frames: list[Frame] = []
        for member in self.members:
            if not any(frame.fits(member.table.citation) for frame in frames):
                frames.append(member.frames[CITATION])
        return sorted(frames, key=lambda frame: -len(frame.prefix + frame.suffix))

    def _other_processes(self, shape: SegmentedTable) -> int:
        if not (self._has_processes or shape.has_processes):
            return 0
        frames = shape.frames.items()
        return sum(self._frames.get(column, f).processes != f.processes for column, f in frames)

    def _sound(self, shape: SegmentedTable) -> tuple[str, str]:
        return shape.stem[-1:], self._script.vowels(shape.stem)[-1:]

    def _changes_for(self, shape: SegmentedTable) -> set[Change]:
        pairs = {(self._frames.get(column, f), f) for column, f in shape.frames.items()}
        return set().union(*(_changes(old, new, self._script) for old, new in pairs if old != new))


@lru_cache(maxsize=1 << 16)
def _changes(old: Frame, new: Frame, script: Script) -> frozenset[Change]:
    return frozenset(
        (is_suffix, edit.old, edit.new)
        for is_suffix, sides in (
            (False, (old.prefix, new.prefix)),
            (True, (old.suffix, new.suffix)),
        )
        for edit in align(*sides, script)
    )


def group(
    shapes: Sequence[SegmentedTable], script: Script, given: Iterable[Group] = ()
) -> list[Group]:
    """Adds each table to the cheapest group, or starts a new one. Gives the new groups."""
    groups = list(given)
    given_count = len(groups)
    for shape in _typical_first(shapes):
        costs = [candidate.cost(shape) for candidate in groups]
        if costs and min(costs) <= len(shape.frames):
            groups[costs.index(min(costs))].add(shape)
        else:
            groups.append(Group(script, [shape]))
    return groups[given_count:]


def _typical_first(shapes: Sequence[SegmentedTable]) -> list[SegmentedTable]:
    """Tables whose affixes most others share come first, and so become the primary examples."""
    exact = Counter(frozenset(shape.frames.items()) for shape in shapes)
    shared = Counter(item for shape in shapes for item in shape.frames.items())

    def typicality(shape: SegmentedTable) -> tuple[int, bool, int, int]:
        regular = all(shape.stem in form for form in shape.table.forms.values())
        return (
            exact[frozenset(shape.frames.items())],
            regular,
            sum(shared[item] for item in shape.frames.items()),
            len(shape.table.lexeme.answers),
        )

    return sorted(shapes, key=typicality, reverse=True)
