"""Finds the words of a sentence, by the language's own letters and forms.

Where `:` is a letter, `ka:ne: t7a, ka:n:` is `ka:ne:`, `t7a` and `ka:n`: a sign stays on a word
if the lexicon has it there. A form with a space, such as `ma tal`, is one token.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import regex

from analyzers.analyzer import Analyzer
from analyzers.corpus.forms import Forms

APOSTROPHES = frozenset("'’‘`´ʼʻʽʾʿꞌꞋ′")
JOINERS = "\u200c\u200d"

_CORE = r"\p{L}\p{M}\p{N}"
_IS_CORE = regex.compile(f"[{_CORE}]")
_PARTS = regex.compile(f"[{_CORE}{JOINERS}]+")
_HAS_LETTER = regex.compile(r"\p{L}")
# One abbreviation in the lexicon must not make these part of every unknown word.
_NEVER_AT_AN_EDGE = frozenset(".,-()")
# Signs tried at each end of a word: `(ka:n:).` has three after it.
_EDGE_SIGNS = 4
_WORDS_KEPT = 1 << 16

_Span = tuple[int, int]


class Token(NamedTuple):
    start: int
    end: int
    word: str
    """The form as the lexicon spells it, or an unknown word as written."""
    known: bool


class Tokenizer:
    def __init__(self, analyzer: Analyzer) -> None:
        self.orthography = analyzer.orthography
        self._forms = forms = Forms(analyzer)
        declared = set("".join(self.orthography.letters))
        letters = _with_apostrophes(declared | forms.letters)
        signs = sorted(letter for letter in letters - {" "} if not _IS_CORE.match(letter))
        self._runs = regex.compile(f"[{_CORE}{JOINERS}{''.join(map(_escape, signs))}]+")
        self._firsts = _with_apostrophes(declared | forms.first_letters) - _NEVER_AT_AN_EDGE
        self._lasts = _with_apostrophes(declared | forms.last_letters) - _NEVER_AT_AN_EDGE
        self._declared = _with_apostrophes(declared)
        self._spaced = " " in forms.letters
        self._in_run = lru_cache(_WORDS_KEPT)(self._tokens_of_run)
        self.spelling = lru_cache(_WORDS_KEPT)(forms.spelling)

    def tokens(self, sentence: str) -> list[Token]:
        """The words of a sentence that has been through `orthography.unify`."""
        runs = [run.span() for run in self._runs.finditer(sentence)]
        tokens: list[Token] = []
        for index, (start, end) in enumerate(runs):
            if tokens and start < tokens[-1].end:
                continue
            if self._spaced and (phrase := self._phrase(sentence, runs, index)):
                tokens.append(phrase)
                continue
            for token in self._in_run(sentence[start:end]):
                tokens.append(Token(start + token.start, start + token.end, *token[2:]))
        return tokens

    def key(self, word: str) -> str:
        """What an unknown word is filed under, however it is capitalised."""
        if word.isupper() or word[1:].islower() or len(word) == 1:
            return self.orthography.lower(word.replace("İ", "i"))
        return word

    def _phrase(self, sentence: str, runs: list[_Span], first: int) -> Token | None:
        """The longest form with a space that starts in this run."""
        found = None
        for start in self._starts(sentence, *runs[first]):
            last = first + 1
            while last < len(runs) and self._forms.begins(sentence[start : runs[last][0]]):
                for end in self._ends(sentence, *runs[last]):
                    if form := self.spelling(sentence[start:end]):
                        found = Token(start, end, form, True)
                        break
                last += 1
            if found:
                break
        return found

    def _tokens_of_run(self, run: str) -> tuple[Token, ...]:
        starts, ends = list(self._starts(run, 0, len(run))), list(self._ends(run, 0, len(run)))
        spans = sorted(((s, e) for s in starts for e in ends if s < e), key=lambda s: s[0] - s[1])
        for start, end in spans:
            if form := self.spelling(run[start:end]):
                return (Token(start, end, form, True),)
        parts = list(_PARTS.finditer(run))
        if not _HAS_LETTER.search(run):
            return ()
        start, end = parts[0].start(), parts[-1].end()
        joined_by = set(_PARTS.sub("", run[start:end]))
        if joined_by and joined_by.isdisjoint(self._declared | APOSTROPHES):
            pieces = [Token(*part.span(), self.spelling(part[0]), True) for part in parts]
            if all(piece.word for piece in pieces):
                return tuple(pieces)
        start -= start > 0 and run[start - 1] in self._firsts
        end += end < len(run) and run[end] in self._lasts
        word = run[start:end].strip(JOINERS)
        start = run.index(word, start)
        return (Token(start, start + len(word), word, False),)

    def _starts(self, text: str, start: int, end: int) -> Iterator[int]:
        """Where a word may start in a run: at its start, and after each sign that can come off."""
        for at in range(start, min(end, start + _EDGE_SIGNS + 1)):
            yield at
            if _stays(text[at], self._firsts):
                return

    def _ends(self, text: str, start: int, end: int) -> Iterator[int]:
        for at in range(end, max(start, end - _EDGE_SIGNS - 1), -1):
            yield at
            if _stays(text[at - 1], self._lasts):
                return


def _stays(letter: str, at_this_edge: set[str]) -> bool:
    """An apostrophe that is a letter never comes off: `ꞌanaꞌ` is not `ana`."""
    return bool(_IS_CORE.match(letter)) or (letter in APOSTROPHES and letter in at_this_edge)


def _with_apostrophes(letters: set[str]) -> set[str]:
    """People type whichever apostrophe their keyboard has, so one of them brings in all."""
    return letters | APOSTROPHES if letters & APOSTROPHES else letters


def _escape(sign: str) -> str:
    return f"\\U{ord(sign):08x}"
