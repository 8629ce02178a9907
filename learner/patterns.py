"""What turns one form of a word into another, in a shape that can be tried on a different word.

`grób : grobu` keeps the head, adds the tail `u`, and changes `ó` to `o` one symbol from the end.
Tried on `róg` it gives `rogu`. Tried on `sad` it gives `sadu`, and owns up to a skipped change.
"""

from typing import NamedTuple

from learner.alignment import Edit, align, merge
from learner.script import Script

# How far from its place in the model a change inside the stem is looked for: `Baum` to `Kampf`.
_SHIFT = 2


class Inner(NamedTuple):
    """A change inside the part that both forms share, with its distance from either end of it."""

    old: str
    new: str
    before: int
    after: int
    follows: str
    """The symbol before it, which places an insertion."""


class Pattern(NamedTuple):
    old_head: str
    new_head: str
    inner: tuple[Inner, ...]
    old_tail: str
    new_tail: str


class Result(NamedTuple):
    """A form made by a pattern, and how much of the pattern had to give way."""

    form: str
    shifted: int = 0
    skipped: int = 0


def find_pattern(source: str, target: str, script: Script) -> Pattern:
    edits = merge(align(source, target, script))
    tail = head = Edit(0, "", "")
    if edits and edits[-1].end == len(source):
        tail = edits.pop()
    if edits and edits[0].start == 0:
        head = edits.pop(0)
    start, end = len(head.old), len(source) - len(tail.old)
    inner = tuple(
        Inner(edit.old, edit.new, edit.start - start, end - edit.end, source[edit.start - 1])
        for edit in edits
    )
    return Pattern(head.old, head.new, inner, tail.old, tail.new)


def apply_pattern(pattern: Pattern, source: str, script: Script) -> Result | None:
    """The form that stands to `source` as the pattern's two forms do; None if its ends differ."""
    old_head, new_head, inner, old_tail, new_tail = pattern
    if not (source.endswith(old_tail) and source.startswith(old_head)):
        return None
    if len(old_head) + len(old_tail) > len(source):
        return None
    middle = source[len(old_head) : len(source) - len(old_tail)]
    if not inner:
        form = new_head + middle + new_tail
        return Result(form) if form else None
    pieces, done, shifted, skipped = [new_head], 0, 0, 0
    for change in inner:
        place, exact = _place(change, middle, done, script)
        if place is None:
            skipped += 1
            continue
        shifted += not exact
        pieces += [middle[done:place], change.new]
        done = place + len(change.old)
    form = "".join([*pieces, middle[done:], new_tail])
    return Result(form, shifted, skipped) if form else None


def _place(change: Inner, middle: str, earliest: int, script: Script) -> tuple[int | None, bool]:
    """Where a change falls: as far from the nearer end as in the model, or else close to that."""
    from_right = len(middle) - change.after - len(change.old)
    near, far = from_right, change.before
    if change.before < change.after:
        near, far = far, near
    around = [near + step * side for step in range(1, _SHIFT + 1) for side in (-1, 1)]
    places = [place for place in (near, far, *around) if earliest <= place <= len(middle)]
    if change.old:
        fitting = [place for place in places if middle.startswith(change.old, place)]
    else:
        kind = script.skeleton(change.follows)
        fitting = [place for place in places[:2] if middle[:place].endswith(change.follows)]
        fitting += [place for place in places if script.skeleton(middle[:place][-1:]) == kind]
    if not fitting:
        return None, False
    return fitting[0], fitting[0] == near and bool(
        change.old or middle[:near].endswith(change.follows)
    )
