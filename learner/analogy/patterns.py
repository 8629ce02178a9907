"""What turns one form of a word into another, in a shape that can be tried on a different word.

`grób : grobu` keeps the head, adds the tail `u`, and changes `ó` to `o` one symbol from the end.
One pair cannot say which of that is the rule and which an accident, so a pattern has several
readings. Tried on `róg` it gives `rogu`, and also `rógu`, which owns up to a skipped change.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from learner.symbols.alignment import Edit, differences, shared_start
from learner.symbols.script import CONSONANT, VOWEL, Script

# How many changes one reading may borrow, and how likely each must be: about one in six.
_BORROWED = 3
_WORTH_BORROWING = 1.9


class Inner(NamedTuple):
    """A change inside the part that both forms share, with its distance from either end of it."""

    old: str
    new: str
    before: int
    after: int
    left: str
    right: str
    left_kind: str


class Pattern(NamedTuple):
    source: str
    old_head: str
    new_head: str
    inner: tuple[Inner, ...]
    old_tail: str
    new_tail: str

    @property
    def at_start_only(self) -> bool:
        return self.old_head != self.new_head and self.old_tail == self.new_tail


class Cues(NamedTuple):
    """What speaks for or against one reading of a pattern."""

    removed: float = 0
    added: float = 0
    nothing_removed: float = 0
    no_change: float = 0
    other_symbol_at_seam: float = 0
    other_kind_at_seam: float = 0
    shared_before_tail: float = 0
    other_tail: float = 0
    other_head: float = 0
    copied: float = 0
    inner_changes: float = 0
    inner_insertions: float = 0
    other_neighbours: float = 0
    shifted: float = 0
    inapplicable: float = 0
    skipped: float = 0
    skipped_length: float = 0
    inner_odds: float = 0
    borrowed: float = 0
    borrowed_changes: float = 0


Reading = tuple[str, Cues]


def find_pattern(source: str, target: str, script: Script) -> Pattern:
    if moved := _moved_to_the_end(source, target):
        stayed = find_pattern(source[len(moved) :], target[: -len(moved) - 1], script)
        return stayed._replace(
            source=source, old_head=moved + stayed.old_head, new_tail=f"{stayed.new_tail} {moved}"
        )
    edits = differences(source, target, script)
    old_head = new_head = old_tail = new_tail = ""
    kinds = script.skeleton(source)
    if edits:
        at, old, new = edits[-1]
        rest = source[at + len(old) :]
        # That `toimiva` and `toimivissa` end in the same vowel is chance: the tail is `a → issa`.
        if not rest or (at and len(old) != len(new) and CONSONANT not in kinds[at + len(old) :]):
            old_tail, new_tail = old + rest, new + rest
            edits.pop()
    if edits and edits[0].start == 0:
        _, old_head, new_head = edits.pop(0)
    start, end = len(old_head), len(source) - len(old_tail)
    inner = [
        Inner(old, new, at - start, end - stop, source[at - 1], source[stop], kinds[at - 1])
        for at, old, new in edits
        for stop in [at + len(old)]
    ]
    return Pattern(source, old_head, new_head, tuple(inner), old_tail, new_tail)


def _moved_to_the_end(source: str, target: str) -> str:
    """The start of the source, if it is the target's last word: `aufmachen : macht auf`."""
    first, _, last = target.rpartition(" ")
    moved = first and len(last) > 1 and source.startswith(last) and last not in first
    return last if moved and shared_start(source[len(last) :], first) else ""


def readings(
    pattern: Pattern, form: str, script: Script, odds: Mapping[Edit, float] | None = None
) -> list[Reading]:
    """The forms that could stand to `form` as the pattern's target does to its source.

    `odds` tells which inner changes other models make likely in `form`; a reading borrows those.
    """
    source, old_head, new_head, inner, old_tail, new_tail = pattern
    start, end = len(old_head), len(form) - len(old_tail)
    model = source[start : len(source) - len(old_tail)]
    # `go : went` has nothing in common, and says nothing about `tango`.
    if start > end or not model:
        return []
    head, middle, tail = form[:start], form[start:end], form[end:]
    other_head, other_tail = head != old_head, tail != old_tail
    if (other_tail and not _resembles(tail, old_tail, script)) or (
        other_head and not _resembles(head, old_head, script)
    ):
        return []
    at_end = old_tail != new_tail
    other_last = at_end and model[-1] != middle[-1:]
    other_first = old_head != new_head and model[0] != middle[:1]
    removed, added = start + len(old_tail), len(new_head) + len(new_tail)
    seams = (
        math.log1p(removed),
        math.log1p(added),
        not removed,
        not (removed or added or inner),
        other_last + other_first,
        (other_last and script.skeleton(model[-1]) != script.skeleton(middle[-1:]))
        + (other_first and script.skeleton(model[0]) != script.skeleton(middle[:1])),
        at_end and not other_last and math.log(shared_start(model[::-1], middle[::-1])),
        other_tail,
        other_head,
    )
    inside: dict[Edit, float] = {}
    for (at, old, new), value in odds.items() if odds else ():
        if start < at and at + len(old) < end:
            inside[Edit(at - start, old, new)] = value
    found = []
    middles = _inner_readings(inner, middle, script.skeleton(middle)) if inner else None
    for changed, cues, edits in middles or [(middle, (), ())]:
        likely = [sum([inside.get(edit, 0) for edit in edits])] if inside and edits else []
        found.append((new_head + changed + new_tail, Cues(*seams, *cues, *likely)))
    for changed, total, count in _borrowed_readings(middle, inside) if inside else ():
        borrowed = Cues(*seams)._replace(inner_odds=total, borrowed=1, borrowed_changes=count)
        found.append((new_head + changed + new_tail, borrowed))
    if other_last and new_tail[:1] == model[-1]:
        # `stop : stopped` may add `p`, or may double whatever comes last.
        found.append(
            (new_head + middle + middle[-1:] + new_tail[1:], Cues(*seams)._replace(copied=1))
        )
    return [reading for reading in found if reading[0]]


def _resembles(ours: str, theirs: str, script: Script) -> bool:
    """An ending that differs in one vowel may be the same ending: `-mak` and `-mek`."""
    differing = [a + b for a, b in zip(ours, theirs, strict=True) if a != b]
    return len(differing) == 1 and script.skeleton(differing[0]) == 2 * VOWEL


@lru_cache(maxsize=1024)
def _inner_readings(
    inner: tuple[Inner, ...], middle: str, kinds: str
) -> Sequence[tuple[str, tuple[float, ...], tuple[Edit, ...]]]:
    """With all the inner changes that fit, with the last of them alone, and with none.

    Each comes with its cues from `copied` to `skipped_length`, and with the edits that it made.
    """
    placed: list[tuple[Inner, int, bool]] = []
    earliest = length = 0
    for change in inner:
        length += abs(len(change.old) - len(change.new))
        if place := _place(change, middle, kinds, earliest):
            placed.append((change, *place))
            earliest = place[0] + len(change.old)
    found = []
    changed, lost = middle, len(inner) - len(placed)
    insertions = strangers = shifted = 0
    edits: tuple[Edit, ...] = ()
    for count in range(len(placed) + 1):
        if count:
            (old, new, _, _, left, right, _), at, exact = placed[-count]
            end = at + len(old)
            changed = changed[:at] + new + changed[end:]
            edits = (Edit(at, old, new), *edits)
            insertions += not old
            strangers += (middle[at - 1 : at] != left) + (middle[end : end + 1] != right)
            shifted += not exact
            length -= abs(len(old) - len(new))
        if count in (0, 1, len(placed)):
            cues = 0, count, insertions, strangers, shifted, lost, len(placed) - count, length
            found.append((changed, cues, edits))
    return found


def _borrowed_readings(middle: str, odds: Mapping[Edit, float]) -> Iterator[tuple[str, float, int]]:
    """With the likeliest change, the two likeliest, and the three: their odds and their number."""
    made: list[Edit] = []
    for edit in sorted(odds, key=odds.__getitem__, reverse=True)[:_BORROWED]:
        if odds[edit] > _WORTH_BORROWING and all(
            edit.end < other.start or other.end < edit.start for other in made
        ):
            made.append(edit)
            changed = middle
            for one in sorted(made, reverse=True):
                changed = changed[: one.start] + one.new + changed[one.end :]
            yield changed, sum(map(odds.__getitem__, made)), len(made)


def _place(change: Inner, middle: str, kinds: str, earliest: int) -> tuple[int, bool] | None:
    """Where a change falls, and whether that is as far from the nearer end as in the model."""
    old, _, before, after, left, _, left_kind = change
    near, far = len(middle) - after - len(old), before
    if before < after:
        near, far = far, near
    # It is looked for up to two symbols from its place in the model: `Baum` to `Kampf`.
    around = near, far, near - 1, near + 1, near - 2, near + 2
    places = [place for place in around if earliest <= place <= len(middle)]
    if old:
        fitting = [place for place in places if middle.startswith(old, place)]
    else:
        fitting = [place for place in places[:2] if middle[place - 1 : place] == left]
        fitting = fitting or [place for place in places if kinds[place - 1 : place] == left_kind]
    return (fitting[0], fitting[0] == near) if fitting else None
