"""Splits a sentence into words, using the language's own alphabet and lexicon to settle doubts.

Where `:` is a letter, `ka:ne: t7a, ka:n:` is `ka:ne:`, `t7a` and `ka:n`: a punctuation sign stays
on a word if the lexicon has it there. A form with a space, such as `ma tal`, is one token.
`l'arbre` is two, unless it is a form itself.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import regex

from analyzers.lookup.forms import Apostrophe
from analyzers.lookup.sentences import tidy
from analyzers.lookup.spans import Prepared
from analyzers.lookup.variation import (
    APOSTROPHES,
    ELISION_SIGNS,
    HYPHENS,
    INNER_SIGNS,
    JOINERS,
    LINE_END_HYPHEN,
    ZERO_WIDTH_SPACE,
    without_ligatures,
)
from learner.model.orthography import MAX_WORD_LENGTH, normalize

if TYPE_CHECKING:
    from analyzers.lookup.analyzer import Analyzer

_CORE = r"\p{L}\p{M}\p{N}"
_IS_CORE = regex.compile(f"[{_CORE}]")
_PARTS = regex.compile(f"[{_CORE}{JOINERS}]+")
_HAS_LETTER = regex.compile(r"\p{L}")
_STARTS_A_FORM = regex.compile(r"[\p{L}\p{N}]")
# What may stand inside a word without being part of it.
_INTERRUPTION = (
    rf"-?{ZERO_WIDTH_SPACE}(?<=-.)"
    rf"|(?<=[\p{{L}}\p{{M}}])[{regex.escape(INNER_SIGNS)}]{{1,3}}(?=[\p{{L}}\p{{M}}])"
)
# The ending of a number, a symbol or an abbreviation: 3:ssa, 1990'larda, 5%-os, 2nd, %:n, EU:n.
_ENDING = regex.compile(
    rf"(?<![{_CORE}])"
    r"(?:(?P<number>\p{N}++)(?:[.%°]?(?P<sign>[-:'’])|(?=[\p{Ll}\p{Lo}]))"
    r"|[%§°](?P<sign>[-:'’])|(?P<capitals>\p{Lu}{2,}+)(?P<sign>:))"
    r"(?P<ending>[\p{Ll}\p{Lo}][\p{L}\p{M}]*+)(?!\p{N})"
)
_MAY_HAVE_ENDINGS = regex.compile(r"[\p{N}%§°:]")
# One abbreviation in the lexicon must not make these part of every unknown word.
_NEVER_AT_AN_EDGE = frozenset(".,-()")
# These also hold remarks and markup, `tal(sic)` and `<b>tal`, so only a known word runs past them.
_ASIDES = frozenset("()<>{}‹›")
# Signs tried at each end of a word: `(ka:n:).` has three after it.
_EDGE_SIGNS = 4
# `qu'aujourd'hui` has two apostrophes.
_MOST_ELISIONS = 3
# The words of one form. A bound on them bounds the work for each word of a text.
_MOST_PIECES = 12
# Results are kept for so many words, of up to this length.
_WORDS_KEPT, _LONGEST_KEPT = 1 << 16, 50

_Span = tuple[int, int]
_T = TypeVar("_T")


class WordToken(NamedTuple):
    start: int
    end: int
    word: str
    """The form as the lexicon spells it; or an unknown word as written, less what interrupts it."""
    known: bool


class Tokenizer:
    def __init__(self, analyzer: "Analyzer") -> None:
        self.orthography = analyzer.orthography
        self._forms = forms = analyzer.spelling
        declared = set("".join(self.orthography.letters))
        self._letters = letters = _with_apostrophes(declared | forms.letters)
        allowed = letters | self.orthography.optional | set(HYPHENS if "-" in letters else "")
        signs = sorted(letter for letter in allowed - {" "} if not _IS_CORE.match(letter))
        run = f"[{_CORE}{JOINERS}{''.join(map(_escape, signs))}]++"
        self._runs = regex.compile(f"{run}(?:(?:{_INTERRUPTION}){run})*+")
        self._firsts = _with_apostrophes(declared | forms.first_letters) - _NEVER_AT_AN_EDGE
        self._lasts = _with_apostrophes(declared | forms.last_letters) - _NEVER_AT_AN_EDGE
        self._declared = _with_apostrophes(declared)
        self._interrupting = dict.fromkeys(map(ord, set(INNER_SIGNS) - declared))
        self._spaced = " " in forms.letters
        self._in_run, self._begins = _cached(self._tokens_of_run), _cached(forms.begins)
        self.spellings = _cached(forms.spellings)
        """The forms that a prepared word may be."""

    def prepare(self, text: str) -> str:
        """Running text as `tokens` and `spellings` take it."""
        return tidy(text, self.orthography.unify)

    def tokens(self, sentence: str) -> list[WordToken]:
        """The words of a prepared sentence."""
        return list(self._tokens(sentence))

    def _tokens(self, sentence: str) -> Iterator[WordToken]:
        if _MAY_HAVE_ENDINGS.search(sentence):
            sentence = _ENDING.sub(self._without_ending, sentence)
        runs = [run.span() for run in self._runs.finditer(sentence)]
        joins = self._spaced or ZERO_WIDTH_SPACE in sentence or "- " in sentence
        done = 0
        for index, (start, end) in enumerate(runs):
            if start < done:
                continue
            if joins and (phrase := self._phrase(sentence, runs, index)):
                done = phrase.end
                yield phrase
                continue
            for token in self._in_run(sentence[start:end]):
                yield WordToken(start + token.start, start + token.end, token.word, token.known)

    def locate(self, text: str) -> Iterator[tuple[int, int, tuple[str, ...]]]:
        """The start, the end and the forms of each word of a text that has not been prepared."""
        prepared = Prepared(text, self.prepare)
        for start, end, _, known in self._tokens(prepared.text):
            forms = self.spellings(prepared.text[start:end]) if known else ()
            yield *prepared.span(start, end), forms

    def key(self, word: str) -> str:
        """What an unknown word is filed under, whatever its capitals and optional marks."""
        word = self.orthography.without_optional(word) or word
        first = next((at for at, letter in enumerate(word) if letter.lower() != letter.upper()), 0)
        if word.isupper() or word[first + 1 :].islower() or len(word) == 1:
            return self.orthography.lower(word.replace("İ", "i"))
        return word

    def _without_ending(self, found: regex.Match[str]) -> str:
        """Blanks out a number with its ending, which is no word. `10-vuotias` holds one."""
        number, sign, ending = found["number"], found["sign"], found["ending"]
        is_spelling = (number or found["capitals"]) and self._letters.issuperset(number or sign)
        if is_spelling or self._forms.begins(found[0]):
            return found[0]
        if sign in ("-", None) and self.spellings(ending):
            return ending.rjust(len(found[0]), "\0")
        return (found["capitals"] or "").ljust(len(found[0]), "\0")

    def _phrase(self, sentence: str, runs: list[_Span], first: int) -> WordToken | None:
        """The longest form that starts in this run and goes on past a space.

        A form without a space is put together only from pieces that are not all words themselves.
        """
        if not _STARTS_A_FORM.search(sentence, *runs[first]):
            return None
        found, limit = None, min(len(runs), first + _MOST_PIECES)
        for start in self._starts(sentence, *runs[first]):
            last = first + 1
            while last < limit and self._may_begin(sentence, start, runs[last][0]):
                for end in self._ends(sentence, *runs[last]):
                    if forms := self.spellings(sentence[start:end]):
                        pieces = (self._in_run(sentence[a:b]) for a, b in runs[first : last + 1])
                        if " " in forms[0] or not all(map(_all_known, pieces)):
                            found = WordToken(start, end, forms[0], True)
                        break
                last += 1
            if found:
                break
        return found

    def _may_begin(self, sentence: str, start: int, end: int) -> bool:
        if end - start > MAX_WORD_LENGTH:
            return False
        if self._spaced or sentence.endswith((ZERO_WIDTH_SPACE, "- "), start, end):
            return self._begins(sentence[start:end])
        return False

    def _tokens_of_run(self, run: str) -> tuple[WordToken, ...]:
        starts, ends = list(self._starts(run, 0, len(run))), list(self._ends(run, 0, len(run)))
        spans = sorted(((s, e) for s in starts for e in ends if s < e), key=lambda s: s[0] - s[1])
        for start, end in spans:
            if forms := self.spellings(run[start:end]):
                return (WordToken(start, end, forms[0], True),)
        if not _HAS_LETTER.search(run):
            return ()
        parts = list(_PARTS.finditer(run))
        start, end = parts[0].start(), parts[-1].end()
        if (
            pieces := self._unquoted(run)
            or self._elided(run, start, end)
            or self._apart(run, parts)
        ):
            return pieces
        start -= start > 0 and run[start - 1] in self._firsts
        end += end < len(run) and run[end] in self._lasts
        written = run[start:end].strip(JOINERS)
        start = run.index(written, start)
        word = without_ligatures(written).replace(LINE_END_HYPHEN, "").translate(self._interrupting)
        word = word if word == written else normalize(word) or written
        return (WordToken(start, start + len(written), word, False),)

    def _unquoted(self, run: str) -> tuple[WordToken, ...]:
        """Where forms such as `l'` end in an apostrophe, `‘arbre’` is still a word in quotes."""
        if self._forms.apostrophe is Apostrophe.LETTER or run[0] in self._firsts:
            return ()
        quoted = run[0] in APOSTROPHES and run[-1] in APOSTROPHES and run[1] not in APOSTROPHES
        return _shifted(self._in_run(run[1:-1]), 1) if quoted else ()

    def _elided(self, run: str, start: int, end: int) -> tuple[WordToken, ...]:
        """`l'arbre` as two words. The more the apostrophe is like a letter, the more it takes."""
        use = self._forms.apostrophe
        signs = ELISION_SIGNS if use is not Apostrophe.LETTER else "'’"
        cuts = [at for at in range(start + 1, end - 1) if run[at] in signs]
        if not 0 < len(cuts) <= _MOST_ELISIONS:
            return ()
        head, cut = self._in_run(run[: cuts[0] + 1]), cuts[0]
        is_elided_form = _all_known(head) and head[-1].end > cut
        head = head if is_elided_form else self._in_run(run[:cut])
        tail = _shifted(self._in_run(run[cut + 1 :]), cut + 1)
        if is_elided_form and _all_known(tail) and self._forms.letters.intersection("'’"):
            return head + tail
        some_known = any(token.known for token in head + tail)
        if use is Apostrophe.RARE or (use is Apostrophe.COMMON and some_known):
            return head + tail
        return ()

    def _apart(self, run: str, parts: list[regex.Match[str]]) -> tuple[WordToken, ...]:
        """The pieces between signs if all are known, and in any case those between parentheses."""
        joined_by = set(_PARTS.sub("", run[parts[0].start() : parts[-1].end()]))
        if asides := (joined_by & _ASIDES) - self._declared:
            parts = list(regex.finditer(f"[^{''.join(map(_escape, sorted(asides)))}]+", run))
        elif not joined_by or not joined_by.isdisjoint(self._declared | APOSTROPHES):
            return ()
        pieces = [_shifted(self._in_run(part[0]), part.start()) for part in parts]
        if asides or all(map(_all_known, pieces)):
            return tuple(token for piece in pieces for token in piece)
        return ()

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


def _cached(function: Callable[[str], _T]) -> Callable[[str], _T]:
    kept = lru_cache(_WORDS_KEPT)(function)
    return lambda text: kept(text) if len(text) <= _LONGEST_KEPT else function(text)


def _all_known(tokens: tuple[WordToken, ...]) -> bool:
    return bool(tokens) and all(token.known for token in tokens)


def _shifted(tokens: Iterable[WordToken], by: int) -> tuple[WordToken, ...]:
    return tuple(WordToken(start + by, end + by, word, known) for start, end, word, known in tokens)


def _stays(letter: str, at_this_edge: set[str]) -> bool:
    """An apostrophe that is a letter never comes off: `ꞌanaꞌ` is not `ana`."""
    return bool(_IS_CORE.match(letter)) or (letter in APOSTROPHES and letter in at_this_edge)


def _with_apostrophes(letters: set[str]) -> set[str]:
    """People type whichever apostrophe their keyboard has, so one of them brings in all."""
    return letters | APOSTROPHES if letters & APOSTROPHES else letters


def _escape(sign: str) -> str:
    return f"\\U{ord(sign):08x}"
