"""What turns one form of a word into another, in a shape that can be tried on a different word.

`grób : grobu` keeps the head, adds the tail `u`, and changes `ó` to `o` one symbol from the end.
One pair cannot say which of that is the rule and which an accident, so a pattern has several
readings. Tried on `róg` it gives `rogu`, and also `rógu`, which owns up to a skipped change.
"""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from learner.alignment import Edit, differences, shared_start
from learner.script import CONSONANT, VOWEL, Script

# How far from its place in the model a change inside the stem is looked for: `Baum` to `Kampf`.
_SHIFT = 2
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


def find_pattern(source: str, target: str, script: Script) -> Pattern:
    if moved := _moved_to_the_end(source, target):
        stayed = find_pattern(source[len(moved) :], target[: -len(moved) - 1], script)
        return stayed._replace(
            source=source, old_head=moved + stayed.old_head, new_tail=f"{stayed.new_tail} {moved}"
        )
    edits = differences(source, target, script)
    tail = head = Edit(0, "", "")
    if edits and CONSONANT not in script.skeleton(rest := source[edits[-1].end :]):
        # That `toimiva` and `toimivissa` end in the same vowel is chance: the tail is `a → issa`.
        last = edits[-1]
        if not rest or (last.start and len(last.old) != len(last.new)):
            tail = Edit(edits.pop().start, last.old + rest, last.new + rest)
    if edits and edits[0].start == 0:
        head = edits.pop(0)
    start, end = len(head.old), len(source) - len(tail.old)
    inner = tuple(
        Inner(old, new, at - start, end - at - len(old), source[at - 1], source[at + len(old)])
        for at, old, new in edits
    )
    return Pattern(source, head.old, head.new, inner, tail.old, tail.new)


def _moved_to_the_end(source: str, target: str) -> str:
    """The start of the source, if it is the target's last word: `aufmachen : macht auf`."""
    first, _, last = target.rpartition(" ")
    moved = first and len(last) > 1 and source.startswith(last) and last not in first
    return last if moved and shared_start(source[len(last) :], first) else ""


def readings(
    pattern: Pattern, form: str, script: Script, odds: Mapping[Edit, float] | None = None
) -> Iterator[tuple[str, Cues]]:
    """The forms that could stand to `form` as the pattern's target does to its source.

    `odds` tells which inner changes other models make likely in `form`; a reading borrows those.
    """
    source, old_head, new_head, inner, old_tail, new_tail = pattern
    start, end = len(old_head), len(form) - len(old_tail)
    if start > end:
        return
    head, middle, tail = form[:start], form[start:end], form[end:]
    if not (_resembles(head, old_head, script) and _resembles(tail, old_tail, script)):
        return
    model = source[start : len(source) - len(old_tail)]
    if not model:
        return  # `go : went` has nothing in common, and says nothing about `tango`.
    at_end, at_start = old_tail != new_tail, old_head != new_head
    other_last = at_end and model[-1:] != middle[-1:]
    other_first = at_start and model[:1] != middle[:1]
    removed, added = len(old_head) + len(old_tail), len(new_head) + len(new_tail)
    cues = Cues(
        math.log1p(removed),
        math.log1p(added),
        not removed,
        not (removed or added or inner),
        other_last + other_first,
        (other_last and script.skeleton(model[-1:]) != script.skeleton(middle[-1:]))
        + (other_first and script.skeleton(model[:1]) != script.skeleton(middle[:1])),
        at_end and not other_last and math.log(shared_start(model[::-1], middle[::-1]) or 1),
        tail != old_tail,
        head != old_head,
    )
    inside = {
        edit._replace(start=edit.start - start): value
        for edit, value in (odds.items() if odds else ())
        if start < edit.start and edit.end < end
    }
    if not inner:
        yield new_head + middle + new_tail, cues
    else:
        for changed, its_cues in _inner_readings(inner, middle, cues, script, inside):
            yield new_head + changed + new_tail, its_cues
    for changed, its_cues in _borrowed_readings(middle, cues, inside) if inside else ():
        yield new_head + changed + new_tail, its_cues
    if other_last and new_tail[:1] == model[-1:] != "":
        # `stop : stopped` may add `p`, or may double whatever comes last.
        yield new_head + middle + middle[-1:] + new_tail[1:], cues._replace(copied=1)


def _resembles(ours: str, theirs: str, script: Script) -> bool:
    """An ending that differs in one vowel may be the same ending: `-mak` and `-mek`."""
    if ours == theirs:
        return True
    differing = [a + b for a, b in zip(ours, theirs, strict=True) if a != b]
    return len(differing) == 1 and script.skeleton(differing[0]) == 2 * VOWEL


def _inner_readings(
    inner: tuple[Inner, ...], middle: str, cues: Cues, script: Script, odds: Mapping[Edit, float]
) -> Iterator[tuple[str, Cues]]:
    """With all the inner changes that fit, with the last of them alone, and with none."""
    placed: list[tuple[Inner, int, bool]] = []
    for change in inner:
        earliest = placed[-1][1] + len(placed[-1][0].old) if placed else 0
        if found := _place(change, middle, earliest, script):
            placed.append((change, *found))
    length = sum(abs(len(change.old) - len(change.new)) for change in inner)
    for count in {len(placed), min(len(placed), 1), 0}:
        made = placed[len(placed) - count :]
        changed, strangers, left_out = middle, 0, length
        for (old, new, _, _, left, right), place, _ in reversed(made):
            end = place + len(old)
            strangers += (middle[:place][-1:] != left) + (middle[end : end + 1] != right)
            changed = changed[:place] + new + changed[end:]
            left_out -= abs(len(old) - len(new))
        yield (
            changed,
            cues._replace(
                inner_changes=count,
                inner_insertions=sum([not change.old for change, _, _ in made]),
                other_neighbours=strangers,
                shifted=sum([not exact for _, _, exact in made]),
                inapplicable=len(inner) - len(placed),
                skipped=len(placed) - count,
                skipped_length=left_out,
                inner_odds=sum([odds.get(Edit(at, it.old, it.new), 0) for it, at, _ in made]),
            ),
        )


def _borrowed_readings(
    middle: str, cues: Cues, odds: Mapping[Edit, float]
) -> Iterator[tuple[str, Cues]]:
    """With the likeliest change, with the two likeliest, and with the three."""
    made: list[Edit] = []
    for edit in sorted(odds, key=odds.__getitem__, reverse=True)[:_BORROWED]:
        if odds[edit] > _WORTH_BORROWING and all(
            edit.end < other.start or other.end < edit.start for other in made
        ):
            made.append(edit)
            changed = middle
            for one in sorted(made, reverse=True):
                changed = changed[: one.start] + one.new + changed[one.end :]
            total = sum(map(odds.__getitem__, made))
            yield changed, cues._replace(inner_odds=total, borrowed=1, borrowed_changes=len(made))


def _place(change: Inner, middle: str, earliest: int, script: Script) -> tuple[int, bool] | None:
    """Where a change falls, and whether that is as far from the nearer end as in the model."""
    near, far = len(middle) - change.after - len(change.old), change.before
    if change.before < change.after:
        near, far = far, near
    around = [near + step * side for step in range(1, _SHIFT + 1) for side in (-1, 1)]
    places = [place for place in (near, far, *around) if earliest <= place <= len(middle)]
    if change.old:
        fitting = [place for place in places if middle.startswith(change.old, place)]
    else:
        kind, kinds = script.skeleton(change.left), script.skeleton(middle)
        fitting = [place for place in places[:2] if middle[:place].endswith(change.left)]
        fitting += [place for place in places if kinds[:place].endswith(kind)]
    return (fitting[0], fitting[0] == near) if fitting else None
