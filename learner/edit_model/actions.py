"""A form as a sequence of edit actions along its citation form, and the context of each action.

`kulluk : kulluğa` keeps five symbols, drops `k`, writes `ğ` and `a`, and ends. Read backwards it
writes `a` and `ğ` first, so the change in the stem is decided with the ending in view.
"""

from typing import NamedTuple

from learner.symbols.alignment import Edit, differences
from learner.symbols.script import CONSONANT, VOWEL, Script

# An action is the symbol to write, or one of these. No symbol is coded as more than one character.
KEEP, DROP, END = "keep", "drop", "end"

# So few symbols that two forms share inside an ending are shared by chance.
_ISLAND = 2
# Within this many symbols of the citation form's end, a place belongs to its ending.
_ENDING = 4


class Draft(NamedTuple):
    """A form in the making."""

    at: int = 0
    """How much of the citation form has been kept or dropped."""
    text: str = ""
    run: int = 0
    """How many symbols have been written since then."""
    last: str = KEEP
    """`KEEP` or `DROP`, whichever was done last."""
    kept: str = ""
    """The last symbol kept."""


class Context(NamedTuple):
    """All that may bear on a draft's next action.

    "Before" and "ahead" go by the direction of reading; the citation form's ends do not. A number
    in a name counts symbols. A `shape` is a string of `C` and `V`, and a `frame` is a string with
    one sign for every vowel, so that `ler` and `lar` have the same.
    """

    # The citation form.
    word: str
    start: str
    end1: str
    end2: str
    end3: str
    end_shape: str
    last_vowel: str
    second_last: str
    third_last: str
    # The place in it.
    at: int
    zone: int
    """`edge`, and whether the place is in the ending."""
    edge: int
    """Whether it is at the first symbol read, past the last, or between."""
    to_end: int
    to_start: int
    ending: str
    vowels_to_end: int
    behind: str
    ahead1: str
    ahead2: str
    ahead_shape: str
    second_ahead: str
    second_behind: str
    space_ahead: bool
    space_behind: bool
    # The last actions. The run is what has been written since the last keeping or dropping.
    doing: str
    kept: str
    kept_shape: str
    run: str
    run_frame: str
    run_size: int
    # The draft's text.
    before1: str
    before2: str
    before3: str
    before_shape: str
    frame1: str
    frame2: str
    frame3: str
    vowel: str
    vowels: str
    growth: int
    # The end of the run.
    run2: str
    run_frame2: str
    run_frame3: str
    second_written: str
    third_written: str
    fourth_written: str


class Tape:
    """One citation form, read forwards or backwards."""

    def __init__(self, citation: str, script: Script, *, backwards: bool) -> None:
        self._citation, self._script, self._backwards = citation, script, backwards
        self.text = self.turned(citation)
        ends = (citation[-size:] for size in (1, 2, 3))
        shape, vowel = script.skeleton(citation[-3:]), script.vowels(citation)[-1:]
        self._whole = citation, citation[:2], *ends, shape, vowel, citation[-2:-1], citation[-3:-2]
        self._places = [self._place(at) for at in range(len(citation) + 1)]

    def turned(self, text: str) -> str:
        return text[::-1] if self._backwards else text

    def actions(self, form: str) -> list[str]:
        """The actions that spell a form."""
        actions: list[str] = []
        at = 0
        for edit in _edits(self._citation, form, self._script):
            actions += [*[KEEP] * (edit.start - at), *[DROP] * len(edit.old), *edit.new]
            at = edit.end
        actions += [KEEP] * (len(self.text) - at)
        return [*(reversed(actions) if self._backwards else actions), END]

    def after(self, draft: Draft, action: str) -> Draft:
        at, text, run, last, kept = draft
        if action == KEEP:
            return Draft(at + 1, text + self.text[at], 0, KEEP, self.text[at])
        if action == DROP:
            return Draft(at + 1, text, 0, DROP, kept)
        return Draft(at, text + action, run + 1, last, kept)

    def context(self, draft: Draft) -> Context:
        at, text, size, last, kept = draft
        script, run = self._script, text[len(text) - size :]
        frame, vowels = script.consonants(text[-3:]), script.vowels(text)
        written = script.consonants(run)
        return Context._make(
            (
                *self._whole,
                *self._places[at],
                *("" if size else last, kept, script.skeleton(kept)),
                *(run, written, min(size, 6)),
                *(text[-1:], text[-2:], text[-3:], script.skeleton(text[-2:])),
                *(frame[-1:], frame[-2:], frame, vowels[-1:], vowels[-2:]),
                *(max(min(len(text) - at, 3), -3), run[-2:], written[-2:], written[-3:]),
                *(written[-2:-1], written[-3:-2], written[-4:-3]),
            )
        )

    def _place(self, at: int) -> tuple[int | str, ...]:
        text, size = self.text, len(self.text)
        start = size - at if self._backwards else at
        edge = (at == size) + 2 * (at == 0)
        ending = self._citation[max(start - self._backwards, 0) :]
        return (
            at,
            edge + 4 * (size - start < _ENDING),
            edge,
            min(size - start, 7),
            min(start, 4),
            ending if len(ending) <= _ENDING else " " * (start > 0) + "…",
            min(self._script.skeleton(self._citation[start:]).count(VOWEL), 3),
            text[at - 1 : at] if at else "",
            text[at : at + 1],
            text[at : at + 2],
            self._script.skeleton(text[at : at + 3]),
            text[at + 1 : at + 2],
            text[:at][-2:-1],
            " " in text[at:],
            " " in text[:at],
        )


def _edits(citation: str, form: str, script: Script) -> list[Edit]:
    """The edits, with the whole ending as one: `-mak : -dık` does not keep a `k`."""
    edits = differences(citation, form, script)
    while edits and (edit := edits[-1]).start and edit.end < len(citation):
        if not _is_chance(citation[edit.end :], edit, len(edit.old) != len(edit.new), script):
            return edits
        rest = citation[edit.end :]
        edits[-1] = Edit(edit.start, edit.old + rest, edit.new + rest)
    while len(edits) > 1 and (edit := edits[-2]).start:
        gap, last = citation[edit.end : edits[-1].start], edits[-1]
        if not _is_chance(gap, edit, len(citation) - edit.start < _ENDING, script):
            break
        edits[-2:] = [Edit(edit.start, edit.old + gap + last.old, edit.new + gap + last.new)]
    return edits


def _is_chance(shared: str, before: Edit, if_vowels: bool, script: Script) -> bool:
    vowels = if_vowels and CONSONANT not in script.skeleton(shared)
    return len(shared) <= _ISLAND and (vowels or len(before.new) - len(before.old) > 1)
