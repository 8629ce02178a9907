"""Maps positions in a normalised text back to the text as it was given.

Normalising changes lengths: it composes accents, drops invisible characters, replaces equivalents
and joins lines. If `moście` was typed with `s` and a combining acute, the tokenizer sees 6
characters, but the word's span in the original has 7. So the text is normalised piece by piece, and
each piece that changed is aligned with its original.
"""

from bisect import bisect_right
from collections.abc import Callable

import regex
from rapidfuzz.distance import Levenshtein

from analyzers.lookup.sentences import BROKEN_WORD, WRAPPED
from analyzers.lookup.variation import CLOSING_BRACKETS, OPENING_BRACKETS, ZERO_WIDTH_SPACE

# Aligning is quadratic, so a longer stretch without spaces is taken in several pieces.
_PIECE = regex.compile(rf"(?:{BROKEN_WORD}|[^\s{ZERO_WIDTH_SPACE}]){{1,1000}}")
_PAIRS = list(zip(OPENING_BRACKETS, CLOSING_BRACKETS, strict=True))

_Span = tuple[int, int]


class Prepared:
    """`text` is ready for the tokenizer, and `span` leads back from it."""

    def __init__(self, original: str, prepare: Callable[[str], str]) -> None:
        self._original = original
        self._starts: list[int] = []
        self._pieces: list[tuple[int, str, str]] = []
        self._aligned: dict[tuple[str, str], list[_Span]] = {}
        parts, size, done, line = [], 0, 0, 0
        for found in _PIECE.finditer(original):
            if piece := prepare(found[0]):
                gap = original[done : found.start()]
                between = _between(gap, done - line)
                line = found.start() if "\n" in gap or "\r" in gap else line
                self._starts.append(size + len(between))
                self._pieces.append((found.start(), found[0], piece))
                parts += [between, piece]
                size, done = size + len(between) + len(piece), found.end()
        self.text = "".join(parts)

    def span(self, start: int, end: int) -> _Span:
        """Where the original has a word. A bracket that opens inside it takes its partner in."""
        start, end = self._source(start)[0], self._source(end - 1)[1]
        word = self._original[start:end]
        for opening, closing in _PAIRS if not word.isalpha() else ():
            first, last = word.find(opening), word.rfind(closing)
            end += word.rfind(opening) > last and self._original.startswith(closing, end)
            unopened = last >= 0 and not 0 <= first < word.find(closing)
            start -= unopened and self._original.endswith(opening, 0, start)
        return start, end

    def _source(self, at: int) -> _Span:
        number = bisect_right(self._starts, at) - 1
        (offset, old, new), at = self._pieces[number], at - self._starts[number]
        if old == new:
            return offset + at, offset + at + 1
        if (old, new) not in self._aligned:
            self._aligned[old, new] = _sources(old, new)
        start, end = self._aligned[old, new][at]
        return offset + start, offset + end


def _between(gap: str, line_length: int) -> str:
    """No form runs past the end of a line, unless the line was only wrapped."""
    lines = max(gap.count("\n"), gap.count("\r"))
    if lines > 1 or (lines and line_length < WRAPPED):
        return "\n"
    if any(map(str.isspace, gap)):
        return " "
    return ZERO_WIDTH_SPACE if ZERO_WIDTH_SPACE in gap else ""


def _sources(old: str, new: str) -> list[_Span]:
    """For each character of the new text, the stretch of the old one that it came from."""
    spans: list[_Span] = []
    done = 0
    for same in Levenshtein.opcodes(old, new).as_matching_blocks():
        changed = same.b - len(spans)
        if changed == same.a - done:
            spans += [(at, at + 1) for at in range(done, same.a)]
        else:
            spans += [(done, same.a)] * changed
        spans += [(at, at + 1) for at in range(same.a, same.a + same.size)]
        done = same.a + same.size
    return spans
