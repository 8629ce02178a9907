"""How a language is written: the one place where text is normalised and cut into symbols.

With `sz` among the letters, `kosz` is the three symbols k, o, sz. A letter keeps its marks (`x̌` is
one symbol and no `x`), unless a mark inflects on its own: with the acute among `marks`, `bá` is
b, a, ◌́. Joining symbols gives the text back.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

import regex

Symbol = str
Word = tuple[Symbol, ...]

# Far above the longest real words, and low enough to keep alignment, which is quadratic, quick.
MAX_WORD_LENGTH = 200

# Soft hyphen, zero-width space, direction marks, word joiner, byte-order mark, controls and lone
# surrogates. The joiners U+200C and U+200D are spelling in Persian and Indic scripts, and stay.
_INVISIBLE = regex.compile(
    r"[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\p{Cs}"
    r"\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f]"
)

# The accents that all alphabets share. A script's own marks, such as Indic vowel signs and Arabic
# harakat, stand for sounds, and so are always symbols of their own.
_ACCENTS = r"\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f"
_LETTER = regex.compile(rf".[{_ACCENTS}]*", regex.DOTALL)

# Python puts a run of marks in order in quadratic time, so a longer run than this is sorted first.
_MANY_MARKS = regex.compile(r"(?<!\p{M})\p{M}{64,}")
# Normalising joins up to four characters into one. The rest leaves room for invisible extras.
_MOST_SHRINKING = 10


def is_overlong(text: str, limit: int = MAX_WORD_LENGTH) -> bool:
    """Whether a text is so far past a limit on its length that it is not worth normalising."""
    return len(text) > _MOST_SHRINKING * limit


def normalize(text: str) -> str:
    """A word or phrase as Boas stores it: NFC, single spaces, and no invisible extras."""
    if not (text.isascii() and text.isprintable()):
        text = _composed(_INVISIBLE.sub("", text))
    return " ".join(text.split())


def letters_of(text: str) -> list[str]:
    """Each character of the text, together with its accents."""
    return _LETTER.findall(text)


def join(symbols: Iterable[Symbol]) -> str:
    """The text that the symbols spell, with marks joined to their bases again."""
    return _composed("".join(symbols))


def _composed(text: str) -> str:
    """NFC, in a time that grows only with the text's length."""
    if len(text) > MAX_WORD_LENGTH:
        text = _MANY_MARKS.sub(_in_canonical_order, text)
    return unicodedata.normalize("NFC", text)


def _in_canonical_order(marks: regex.Match[str]) -> str:
    """Marks are ordered by their combining class, but none moves past one of class 0."""
    parts = marks[0].translate({ord(m): unicodedata.normalize("NFD", m) for m in set(marks[0])})
    runs = groupby(parts, lambda mark: unicodedata.combining(mark) > 0)
    return "".join("".join(sorted(run, key=unicodedata.combining)) for _, run in runs)


@dataclass(frozen=True)
class Orthography:
    """What a team declared about its writing. `learner.symbols.alphabet` works out what is left
    empty."""

    letters: tuple[Symbol, ...] = ()
    """The alphabet: multi-letter symbols, and punctuation that counts as a letter, included."""
    vowels: frozenset[Symbol] = frozenset()
    marks: frozenset[str] = frozenset()
    """Accents that inflect on their own, such as tones."""
    equivalents: Mapping[str, str] = field(default_factory=dict)
    """Characters or sequences, each with what stands for it: ’ to ꞌ, or `aa` to `ā`.

    A character that has nothing standing for it is `optional`.
    """
    capitals: Mapping[str, str] = field(default_factory=dict)
    """Capitals that pair otherwise than in Unicode, each with its small letter: I to ı."""
    classes: Mapping[str, frozenset[Symbol]] = field(default_factory=dict)
    """Named sets of symbols that rules may use, such as the front vowels."""

    def unify(self, text: str) -> str:
        """The text normalised, with each equivalent in its standard shape. Optional marks stay."""
        text = normalize(text)
        if not self.replacements or not self._equivalent.search(text):
            return text
        return normalize(self._equivalent.sub(self._standard, text))

    def unify_for(self, text: str, is_stored: Callable[[str], object]) -> str:
        """Like `unify`, but the capital of an equivalent stays if the word is stored with it.

        Older analyzers hold such words: with ţ for ț, `Ţuţora` was stored as `Ţuțora`.
        """
        unified = self.unify(text)
        if unified == text or text.islower():
            return unified
        declared = {ord(old): new for old, new in self.equivalents.items() if len(old) == 1 and new}
        older = normalize(normalize(text).translate(declared))
        return older if older != unified and is_stored(older) else unified

    @cached_property
    def optional(self) -> frozenset[str]:
        """Marks that a text may write or leave out, such as stress marks and harakat.

        Words are stored with them as they were given. Only look-up passes over them.
        """
        empty = (old for old, new in self.equivalents.items() if not new)
        return frozenset(old for old in empty if len(unicodedata.normalize("NFD", old)) == 1)

    @cached_property
    def replacements(self) -> dict[str, str]:
        """The equivalents that `unify` replaces, with their capitals: ѳ to ө brings Ѳ to Ө."""
        declared = {
            old: new for old, new in self.equivalents.items() if old and old not in self.optional
        }
        # A capital that is a letter in its own right, or a standard shape, is left alone.
        taken = {*self.letters, *self.equivalents.values()}
        capitals = {
            capital: self._upper(new, count)
            for old, new in declared.items()
            for count in (len(old) + len(new), 1)
            if (capital := self._upper(old, count)) not in taken and self.lower(capital) == old
        }
        return {old: new for old, new in capitals.items() if old != new} | declared

    @property
    def has_only_simple_equivalents(self) -> bool:
        """Whether each puts text in place of one character, as in format version 1 of files."""
        return all(len(old) == 1 and new for old, new in self.equivalents.items())

    def without_optional(self, text: str) -> str:
        """The text with no optional marks: `книга` for `кни́га`."""
        if not self.optional or is_overlong(text):
            return text
        parts = unicodedata.normalize("NFD", text)
        return join(part for part in parts if part not in self.optional)

    def lower(self, text: str) -> str:
        """The text in small letters, by this language's pairing."""
        paired = text.translate(self._capitals) if self.capitals else text
        return _composed(paired.lower())

    def split(self, text: str) -> Word:
        """The symbols of a text, taking the longest declared letter at each point."""
        if self.is_plain(text):
            return tuple(text)
        letters = self._whole_letters.findall(text)
        if not self.marks:
            return tuple(letters)
        return tuple(symbol for letter in letters for symbol in self._detach_marks(letter))

    def is_plain(self, text: str) -> bool:
        """Whether each character of a text is a symbol, which is the usual case and a quick one."""
        return not (self.marks or self._not_plain.search(text))

    @cached_property
    def _not_plain(self) -> re.Pattern[str]:
        long = [re.escape(letter) for letter in self.letters if len(letter) > 1]
        return re.compile("|".join([*long, rf"[{_ACCENTS}\U00010000-\U0010ffff]"]))

    def _detach_marks(self, letter: str) -> Word:
        """Only the outermost marks come off, so that joining restores their order."""
        parts = unicodedata.normalize("NFD", letter)
        end = len(parts)
        while end > 1 and parts[end - 1] in self.marks:
            end -= 1
        return (join(parts[:end]), *parts[end:])

    @cached_property
    def _whole_letters(self) -> regex.Pattern[str]:
        multigraphs = [letter for letter in self.letters if len(letters_of(letter)) > 1]
        multigraphs.sort(key=len, reverse=True)
        choices = [rf"{regex.escape(letter)}(?![{_ACCENTS}])" for letter in multigraphs]
        return regex.compile("|".join([*choices, _LETTER.pattern]), regex.DOTALL)

    @cached_property
    def _equivalent(self) -> re.Pattern[str]:
        longest_first = sorted(self.replacements, key=len, reverse=True)
        return re.compile("|".join(map(re.escape, longest_first)))

    def _standard(self, found: re.Match[str]) -> str:
        """With x for ks, `X` is `Ks` at the start of a word and `KS` among capitals."""
        new = self.replacements[found[0]]
        if len(new) > 1 and found[0] not in self.equivalents:
            before, after = found.string[found.start() - 1 : found.start()], found.end()
            if before.isupper() or found.string[after : after + 1].isupper():
                return self._upper(new, len(new))
        return new

    def _upper(self, text: str, count: int) -> str:
        """The text with its first characters as capitals, by this language's pairing."""
        paired = {small: capital for capital, small in self.capitals.items()}
        start = (paired.get(letter) or letter.upper() for letter in text[:count])
        return _composed("".join(start) + text[count:])

    @cached_property
    def _capitals(self) -> dict[int, str]:
        return {ord(old): new for old, new in self.capitals.items() if len(old) == 1}
