"""Edit patterns: what turns one form of a word into another, in a shape that fits other words.

The pattern of `grób : grobu` keeps the start (the *head*), adds `u` at the end (the *tail*), and
changes `ó` to `o` one symbol before that. One pair cannot say whether the inner change belongs to
the pattern or to that word. So applied to `róg` the pattern has two outcomes: `rogu`, and `rógu`,
whose features record that a change was skipped.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from learner.symbols.alignment import Edit, differences
from learner.symbols.script import CONSONANT, VOWEL, Script

# The odds, as `alternations` gives them, of a change that happens about two times in five.
_PROBABLE = 2.5


class InnerChange(NamedTuple):
    """A change between the head and the tail."""

    old: str
    new: str
    before: int
    """How many symbols lie between it and the head."""
    after: int
    """How many lie between it and the tail."""
    left: str
    right: str
    """The symbols on either side."""


class Pattern(NamedTuple):
    source: str
    """The form that it was found in."""
    old_head: str
    new_head: str
    inner: tuple[InnerChange, ...]
    old_tail: str
    new_tail: str

    @property
    def is_prefixing(self) -> bool:
        return self.old_head != self.new_head and self.old_tail == self.new_tail


class FitFeatures(NamedTuple):
    """What speaks for or against one outcome of a pattern. A seam is where head or tail joins."""

    symbols_removed: float
    symbols_added: float
    other_symbol_at_seam: float
    other_kind_at_seam: float
    """A vowel where the exemplar has a consonant, or the reverse."""
    other_vowel_removed: float
    inner_changes_made: float = 0
    inner_changes_with_other_neighbours: float = 0
    inner_changes_shifted: float = 0
    inner_changes_impossible: float = 0
    inner_changes_skipped: float = 0
    odds_of_inner_changes: float = 0
    """By all the exemplars: see `alternations`."""
    inner_changes_borrowed: float = 0
    """They come from those, and not from the pattern."""


def find_pattern(source: str, target: str, script: Script) -> Pattern:
    edits = differences(source, target, script)
    old_head = new_head = old_tail = new_tail = ""
    if edits:
        at, old, new = edits[-1]
        end = source[at + len(old) :]
        # That `toimiva` and `toimivissa` end in the same vowel is chance: the tail is `a → issa`.
        if not end or (at and len(old) != len(new) and CONSONANT not in script.skeleton(end)):
            old_tail, new_tail = old + end, new + end
            edits.pop()
    if edits and edits[0].start == 0:
        _, old_head, new_head = edits.pop(0)
    start, stop = len(old_head), len(source) - len(old_tail)
    inner = tuple(
        InnerChange(e.old, e.new, e.start - start, stop - e.end, source[e.start - 1], source[e.end])
        for e in edits
    )
    return Pattern(source, old_head, new_head, inner, old_tail, new_tail)


def apply_pattern(
    pattern: Pattern, form: str, script: Script, likely: Mapping[Edit, float]
) -> list[tuple[str, FitFeatures]]:
    """The forms that could stand to `form` as the pattern's target stands to its source.

    The form must have the pattern's old head and old tail, though one vowel in them may differ, as
    harmony makes it in `-mak` and `-mek`. `likely` has the odds of inner changes in this form; the
    likeliest of those may take the place of the pattern's own.
    """
    source, old_head, new_head, inner, old_tail, new_tail = pattern
    start, end = len(old_head), len(form) - len(old_tail)
    theirs, ours = source[start : len(source) - len(old_tail)], form[start:end]
    # `go : went` keeps nothing, and says nothing about `tango`.
    if start > end or not theirs:
        return []
    pairs = zip(old_head + old_tail, form[:start] + form[end:], strict=True)
    differing = "".join([one + other for one, other in pairs if one != other])
    if differing and script.skeleton(differing) != 2 * VOWEL:
        return []
    seams = [(theirs[0], ours[:1])] * (old_head != new_head)
    seams += [(theirs[-1], ours[-1:])] * (old_tail != new_tail)
    removed, added = len(old_head + old_tail), len(new_head + new_tail)
    outer = (
        math.log1p(removed),
        math.log1p(added),
        sum([one != other for one, other in seams]),
        sum([script.skeleton(one) != script.skeleton(other) for one, other in seams]),
        bool(differing),
    )
    inside = {
        Edit(edit.start - start, edit.old, edit.new): odds
        for edit, odds in likely.items()
        if start < edit.start and edit.end < end
    }
    return [
        (new_head + middle + new_tail, FitFeatures(*outer, *features))
        for middle, features in _inner_outcomes(inner, ours, inside, script)
        if new_head or middle or new_tail
    ]


def _inner_outcomes(
    inner: Sequence[InnerChange], middle: str, likely: Mapping[Edit, float], script: Script
) -> Iterator[tuple[str, tuple[float, ...]]]:
    """What becomes of the part between head and tail, with the features of its changes.

    It has no change, the last one that fits, all that fit, or those that are likely anyway.
    """
    if borrowed := _probable(likely):
        changed = middle
        for edit in sorted(borrowed, reverse=True):
            changed = changed[: edit.start] + edit.new + changed[edit.end :]
        yield changed, (0, 0, 0, 0, 0, sum(map(likely.__getitem__, borrowed)), 1)
    placed: list[tuple[InnerChange, int, bool]] = []
    earliest = 0
    for change in inner:
        if place := _place(change, middle, earliest, script):
            placed.append((change, *place))
            earliest = place[0] + len(change.old)
    changed, impossible = middle, len(inner) - len(placed)
    other_neighbours, shifted, odds = 0, 0, 0.0
    yield middle, (0, 0, 0, impossible, len(placed))
    for made, (change, at, exact) in enumerate(reversed(placed), 1):
        end = at + len(change.old)
        changed = changed[:at] + change.new + changed[end:]
        other_neighbours += middle[at - 1 : at] != change.left
        other_neighbours += middle[end : end + 1] != change.right
        shifted += not exact
        odds += likely.get(Edit(at, change.old, change.new), 0)
        if made in (1, len(placed)):
            yield changed, (made, other_neighbours, shifted, impossible, len(placed) - made, odds)


def _probable(likely: Mapping[Edit, float]) -> list[Edit]:
    """The likeliest change, and any others that are probable and do not touch a likelier one."""
    chosen: list[Edit] = []
    for edit in sorted(likely, key=likely.__getitem__, reverse=True):
        apart = all(edit.end < other.start or other.end < edit.start for other in chosen)
        if not chosen or (apart and likely[edit] > _PROBABLE):
            chosen.append(edit)
    return chosen


def _place(
    change: InnerChange, middle: str, earliest: int, script: Script
) -> tuple[int, bool] | None:
    """Where a change falls, and whether that is as far from the nearer end as in the exemplar."""
    near, far = len(middle) - change.after - len(change.old), change.before
    if change.before < change.after:
        near, far = far, near
    # It is looked for up to two symbols from its place in the exemplar: `Baum` to `Kampf`.
    around = near, far, near - 1, near + 1, near - 2, near + 2
    places = [place for place in around if earliest <= place <= len(middle)]
    if change.old:
        fitting = [place for place in places if middle.startswith(change.old, place)]
    else:
        # An insertion follows the same symbol as in the exemplar, or else one of the same kind.
        kinds, kind = script.skeleton(middle), script.skeleton(change.left)
        fitting = [place for place in places[:2] if middle[place - 1 : place] == change.left]
        fitting = fitting or [place for place in places if kinds[place - 1 : place] == kind]
    return (fitting[0], fitting[0] == near) if fitting else None
