"""The ways in which one form can be made of one stem, by affixes and by processes.

`tatala` is `tala` with the prefix `ta-`, or with a copy up to its first vowel. `sumulat` is `sulat`
with `um` after the first consonant, or with `mu` after the first vowel. One word cannot say which,
so all are offered, and `learner.segmentation.process_choice` lets the other words decide.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from learner.model.processes import RADICALS, Process, ProcessKind, StemPosition, kinds_of
from learner.segmentation.stems import Frame
from learner.symbols.script import Script

# What joins a copy to its stem is a hyphen or a fixed vowel, and for a whole copy a short word.
_LINK, _WHOLE_LINK = 1, 4
_LONGEST_INFIX = 4
# Two consonants have one gap, and a change in one gap is a rule's work.
_SHORTEST_ROOT = 3


class Stem:
    """A coded stem, with what is needed to try it on many forms."""

    def __init__(self, text: str, script: Script) -> None:
        self.text, self._script = text, script
        self._vowels = _coded_vowels(script)
        self.kinds = kinds_of(text, self._vowels)
        self._places = [(place, place.offset(self.kinds)) for place in StemPosition]
        self._root = [code for code, kind in zip(text, self.kinds, strict=True) if kind == "C"]

    def explain(self, form: str) -> Iterator[Frame]:
        """Frames that give exactly this form, the plainest first."""
        if self.text not in form:
            yield from self._infixed(form)
            yield from self._patterned(form)
            return
        before, _, after = form.partition(self.text)
        yield Frame(before, after)
        if 0 <= (link := after.find(self.text)) <= _WHOLE_LINK:
            yield Frame(before, after[link + len(self.text) :], (self._copy(after[:link], None),))
        if self.text[0] in before or self.text[-2:] in after:
            yield from self._partly_copied(before, after)
            copy, copied = self._first_syllable_copied
            for frame in copied._infixed(form) if copied.text not in form else ():
                yield frame._replace(processes=(copy, *frame.processes))

    def gaps_changed(self, pattern: Process) -> set[int]:
        """After which of its consonants a pattern puts something else than the stem has."""
        old = "".join(
            "\0" if k == "C" else code for code, k in zip(self.text, self.kinds, strict=True)
        )
        new = "".join(pattern.material)
        for radical in RADICALS:
            new = new.replace(radical, "\0", 1)
        gaps = zip(old.split("\0")[1:-1], new.split("\0")[1:-1], strict=True)
        return {number for number, (ours, theirs) in enumerate(gaps) if ours != theirs}

    def _partly_copied(self, before: str, after: str) -> Iterator[Frame]:
        for place, at in self._places:
            piece = self.text[:at] if place.from_start else self.text[at:]
            # One symbol is doubled by a rule.
            for link in range(len(piece) == 1, _LINK + 1) if piece else ():
                if not place.from_start and after.startswith(piece, link):
                    copy = self._copy(after[:link], place)
                    yield Frame(before, after[link + len(piece) :], (copy,))
                elif place.from_start and before[: (end := len(before) - link)].endswith(piece):
                    copy = self._copy(before[end:], place)
                    yield Frame(before[: end - len(piece)], after, (copy,))

    def _infixed(self, form: str) -> Iterator[Frame]:
        for place, at in self._places if len(form) > len(self.text) else ():
            head, tail = self.text[:at], self.text[at:]
            if head and tail and (end := form.rfind(tail)) > at:
                for start in range(max(end - _LONGEST_INFIX, at), end):
                    if form.startswith(head, start - at):
                        infix = Process(
                            ProcessKind.INFIX, tuple(form[start:end]), place, self._vowels
                        )
                        yield Frame(form[: start - at], form[end + len(tail) :], (infix,))

    def _patterned(self, form: str) -> Iterator[Frame]:
        """The root's consonants where they first come together most closely."""
        if not _SHORTEST_ROOT <= len(self._root) <= len(RADICALS):
            return
        end = 0
        for consonant in self._root:
            if not (end := form.find(consonant, end) + 1):
                return
        end += form.startswith(self._root[-1], end)
        start, pattern = end, list(form)
        for number, consonant in reversed([*enumerate(self._root)]):
            start = form.rfind(consonant, 0, start)
            pattern[start] = RADICALS[number]
            if number and form[start - 1] == consonant != self._root[number - 1]:
                pattern[start - 1] = RADICALS[number]
        process = Process(ProcessKind.PATTERN, tuple(pattern[start:end]), None, self._vowels)
        yield Frame(form[:start], form[end:], (process,))

    def _copy(self, link: str, place: StemPosition | None) -> Process:
        return Process(ProcessKind.REDUPLICATION, tuple(link), place, self._vowels)

    @cached_property
    def _first_syllable_copied(self) -> tuple[Process, "Stem"]:
        copy = self._copy("", StemPosition.AFTER_FIRST_VOWEL)
        return copy, Stem("".join(copy.apply(tuple(self.text))), self._script)


@lru_cache(maxsize=8)
def _coded_vowels(script: Script) -> frozenset[str]:
    return frozenset(script.coding.encode(sorted(script.orthography.vowels)))
