"""Constrained alignment (§5.2.1): a vowel only with a vowel, a consonant only with a consonant.

`grób` against `grobie` differs by two edits: `ó → o` at 2, and `∅ → ie` at 4.
"""

from functools import lru_cache
from typing import NamedTuple

from learner.script import Script

# A substitution is cheaper than a deletion and an insertion, yet two of them cost more than those
# do, so that `sen` against `snu` keeps its `n`.
_GAP, _SUBSTITUTION = 10, 13
# Of two alignments with the same edits, the one that keeps them together is the likelier.
_OPENING = 4
# A shorter shared start may be chance: `turi` is not `t-uri` beside `te-turi`.
_SURE_START = 3


class Edit(NamedTuple):
    """`old`, found at `start` in the first string, is `new` in the second."""

    start: int
    old: str
    new: str

    @property
    def end(self) -> int:
        return self.start + len(self.old)


def align(old: str, new: str, script: Script) -> tuple[Edit, ...]:
    """Edits from left to right: single substitutions, and runs deleted or inserted."""
    shared = shared_start(old, new)
    if shared < min(_SURE_START, len(old), len(new)):
        shared = 0
    old, new = old[shared:], new[shared:]
    if not old or not new:
        return (Edit(shared, old, new),) if old or new else ()
    edits = _cheapest(old, new, script.skeleton(old), script.skeleton(new), shared > 0)
    return tuple(Edit(shared + start, before, after) for start, before, after in edits)


def differences(old: str, new: str, script: Script) -> list[Edit]:
    """The alignment's edits, with those that touch joined."""
    shared = shared_start(old, new)
    if shared >= _SURE_START and old != new and set(old[shared:]).isdisjoint(new[shared:]):
        return [Edit(shared, old[shared:], new[shared:])]
    return merge(align(old, new, script))


def merge(edits: tuple[Edit, ...]) -> list[Edit]:
    """Joins edits that touch: `i → u` and `e → ∅` become `ie → u`."""
    merged: list[Edit] = []
    for edit in edits:
        if merged and merged[-1].end == edit.start:
            last = merged.pop()
            edit = Edit(last.start, last.old + edit.old, last.new + edit.new)
        merged.append(edit)
    return merged


def shared_start(one: str, other: str) -> int:
    """How many symbols two strings have in common at their start."""
    for index, (a, b) in enumerate(zip(one, other, strict=False)):
        if a != b:
            return index
    return min(len(one), len(other))


@lru_cache(maxsize=4096)
def _cheapest(old: str, new: str, old_kinds: str, new_kinds: str, shared: bool) -> tuple[Edit, ...]:
    """Fills the costs from the right, in two tables: after a match, and inside a run of edits."""
    rows, columns = len(old), len(new)
    fresh = [[0] * (columns + 1) for _ in range(rows + 1)]
    inside = [[0] * (columns + 1) for _ in range(rows + 1)]
    for j in range(columns):
        inside[rows][j] = _GAP * (columns - j)
        fresh[rows][j] = inside[rows][j] + _OPENING
    for i in reversed(range(rows)):
        here, below, symbol, kind = inside[i], inside[i + 1], old[i], old_kinds[i]
        fresh_here, fresh_below = fresh[i], fresh[i + 1]
        here[columns] = _GAP * (rows - i)
        fresh_here[columns] = here[columns] + _OPENING
        for j in reversed(range(columns)):
            edit = (below[j] if below[j] < here[j + 1] else here[j + 1]) + _GAP
            if kind == new_kinds[j] and below[j + 1] + _SUBSTITUTION < edit:
                edit = below[j + 1] + _SUBSTITUTION
            if symbol == new[j]:
                here[j] = min(fresh_below[j + 1], edit)
                fresh_here[j] = min(fresh_below[j + 1], edit + _OPENING)
            else:
                here[j], fresh_here[j] = edit, edit + _OPENING

    edits: list[Edit] = []
    i = j = 0
    editing = not shared
    while i < rows or j < columns:
        both = i < rows and j < columns
        cost = inside[i][j] if editing else fresh[i][j]
        if both and old[i] == new[j] and fresh[i + 1][j + 1] == cost:
            i, j, editing = i + 1, j + 1, False
            continue
        cost -= 0 if editing else _OPENING
        if both and old_kinds[i] == new_kinds[j] and inside[i + 1][j + 1] + _SUBSTITUTION == cost:
            edit_ = Edit(i, old[i], new[j])
        elif i < rows and inside[i + 1][j] + _GAP == cost:
            edit_ = Edit(i, old[i], "")
        else:
            edit_ = Edit(i, "", new[j])
        i, j = edit_.end, j + len(edit_.new)
        _extend(edits, edit_, editing and bool(edits))
        editing = True
    return tuple(edits)


def _extend(edits: list[Edit], edit: Edit, touching: bool) -> None:
    """Adds an edit; a deletion continues a deletion, and an insertion an insertion."""
    if touching and not (edits[-1].old + edit.old and edits[-1].new + edit.new):
        last = edits.pop()
        edit = Edit(last.start, last.old + edit.old, last.new + edit.new)
    edits.append(edit)
