"""Aligns two words by edit distance, pairing vowels only with vowels (§5.2.1).

Consonants likewise pair only with consonants, which keeps alignments phonologically plausible.
`grób` and `grobie` differ by two edits: `ó → o` at position 2, and `∅ → ie` at position 4.
"""

from functools import lru_cache
from typing import NamedTuple

from learner.symbols.script import Script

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
    return _align(old, new, shared_start(old, new), script)


def _align(old: str, new: str, shared: int, script: Script) -> tuple[Edit, ...]:
    if shared < min(_SURE_START, len(old), len(new)):
        shared = 0
    old, new = old[shared:], new[shared:]
    if not old or not new:
        return (Edit(shared, old, new),) if old or new else ()
    edits = _cheapest(old, new, script.skeleton(old), script.skeleton(new), shared > 0)
    return tuple([Edit(shared + at, a, b) for at, a, b in edits]) if shared else edits


def differences(old: str, new: str, script: Script) -> list[Edit]:
    """The alignment's edits, with those that touch joined."""
    shared = shared_start(old, new)
    if shared >= _SURE_START and old != new and set(old[shared:]).isdisjoint(new[shared:]):
        return [Edit(shared, old[shared:], new[shared:])]
    return merge(_align(old, new, shared, script))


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
    """Follows the least costs from the left. A match is preferred, then a substitution."""
    inside, matched = _costs(old, new, old_kinds, new_kinds)
    rows, columns = len(old), len(new)
    edits: list[Edit] = []
    i = j = 0
    opening = _OPENING * shared
    while i < rows or j < columns:
        both = i < rows and j < columns
        if both and old[i] == new[j] and matched[i, j][0] <= matched[i, j][1] + opening:
            i, j, opening = i + 1, j + 1, _OPENING
            continue
        cost = matched[i, j][1] if both and old[i] == new[j] else inside[i][j]
        if both and old_kinds[i] == new_kinds[j] and inside[i + 1][j + 1] + _SUBSTITUTION == cost:
            start, before, after = i, old[i], new[j]
        elif i < rows and inside[i + 1][j] + _GAP == cost:
            start, before, after = i, old[i], ""
        else:
            start, before, after = i, "", new[j]
        i, j = i + len(before), j + len(after)
        # A deletion continues a deletion, and an insertion an insertion.
        if edits and not opening and not (edits[-1].old + before and edits[-1].new + after):
            start, earlier_old, earlier_new = edits.pop()
            before, after = earlier_old + before, earlier_new + after
        edits.append(Edit(start, before, after))
        opening = 0
    return tuple(edits)


def _costs(
    old: str, new: str, old_kinds: str, new_kinds: str
) -> tuple[list[list[int]], dict[tuple[int, int], tuple[int, int]]]:
    """The cost from each pair of places to the end, inside a run of edits.

    Where the two symbols are the same, also the cost by way of a match and by way of an edit.
    """
    rows, columns = len(old), len(new)
    below = list(range(_GAP * columns, -1, -_GAP))
    inside, matched = [below], {(rows, columns): (0, 0)}
    places = list(zip(range(columns), new, new_kinds, strict=True))[::-1]
    for i in reversed(range(rows)):
        symbol, kind, diagonal = old[i], old_kinds[i], below[columns]
        cost = diagonal + _GAP
        here = [cost] * (columns + 1)
        for j, other, other_kind in places:
            down = below[j]
            cost = (down if down < cost else cost) + _GAP
            if kind == other_kind:
                if diagonal + _SUBSTITUTION < cost:
                    cost = diagonal + _SUBSTITUTION
                if symbol == other:
                    after = matched.get((i + 1, j + 1))
                    match = min(after[0], after[1] + _OPENING) if after else diagonal + _OPENING
                    matched[i, j] = match, cost
                    if match < cost:
                        cost = match
            here[j], diagonal = cost, down
        inside.append(below := here)
    return inside[::-1], matched
