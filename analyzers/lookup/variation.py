"""The ways in which a text may write a word otherwise than the lexicon does.

Each is a `Substitution`: at this place the text has one string, and the lexicon may have another.
Either may be empty. `forms` follows them all through the automaton of forms at once.

    text         lexicon      substitutions
    книга        кни́га        ∅ for an optional mark
    ΔΡΟΜΟΣ       δρόμος       Δ for δ, ∅ for the accent of a capital, Σ for ς
    STRASSE      straße       SS for ß
    tUisce       t-uisce      U for -u, where the stem begins
    ta[lo]ssa    talossa      an editor's bracket for ∅

Both sides are compared decomposed and without ligatures, so that a mark is a character of its own.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from itertools import groupby
from typing import NamedTuple

import regex

from learner.model.orthography import Orthography

APOSTROPHES = frozenset("'’‘`´ʼʻʽʾʿꞌꞋ′")
# Those that stand for a letter left out. A keyboard or a word processor chooses between them.
ELISION_SIGNS = "'’ʼ"
JOINERS = "\u200c\u200d"
HYPHENS = "-\u2010\u2011"
ZERO_WIDTH_SPACE = "\u200b"
# How a sentence holds the hyphen of a word that went on in the next line.
LINE_END_HYPHEN = f"-{ZERO_WIDTH_SPACE}"
OPENING_BRACKETS, CLOSING_BRACKETS = "[(<{⟨〈⟦⌈⌊⸢⸤‹", "])>}⟩〉⟧⌉⌋⸣⸥›"
# Armenian writes its question, exclamation and emphasis marks over the stressed vowel.
INNER_SIGNS = f"{OPENING_BRACKETS}{CLOSING_BRACKETS}\u055b\u055c\u055e\u055f"

# Shapes that a typesetter chose: ligatures, Arabic positional forms, the long s and wide letters.
# Unicode's other compatibility forms, such as the ʷ and ² of kʷa², are spelling.
_TYPESET = regex.compile(r"[ĲĳſǄ-ǌǱ-ǳ\ufb00-\ufdf9\ufe70-\ufefcＡ-Ｚａ-ｚ]")
_UNVARIED = regex.compile(r"[\p{Ll}\p{Lo}\p{Lm}\p{M}]*")
# Greek capitals lose their accent, and a diaeresis then keeps two vowels apart: Μάιος, ΜΑΪΟΣ.
_PARTED_VOWELS = regex.compile("[ΑΕΗΟΥ][ΙΥ]")
_DOTTED_I, _DIAERESIS = "I\u0307", "\u0308"


class Substitution(NamedTuple):
    text: str
    lexicon: str
    loss: int = 0
    """1 if it overlooks something that the text has or should have. Forms that need fewest win."""
    recased: bool = False
    at_stem: bool = False
    """It takes a capital after a small letter, which is right only where the stem begins."""


class VariationPoint(NamedTuple):
    """What may happen at one character of a word, or at its end."""

    substitutions: list[Substitution]
    unwritten: list[Substitution]
    """What the lexicon may have before that character, and the text leaves out."""


def without_ligatures(text: str) -> str:
    """`ﬁori` is `fiori`."""
    return _TYPESET.sub(lambda shape: unicodedata.normalize("NFKC", shape[0]).strip(), text)


def decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", without_ligatures(text))


def is_accent(character: str) -> bool:
    return "\u0300" <= character <= "\u036f"


class Variation:
    """The substitutions of one language. `letters` are the characters of its forms."""

    def __init__(
        self,
        orthography: Orthography,
        letters: Collection[str],
        is_optional: Callable[[str], bool],
        *,
        apostrophes_alike: bool,
    ) -> None:
        parts = sorted(set(decomposed("".join(letters))))
        self._is_optional, self._multigraphs = is_optional, frozenset(orthography.letters)
        self._optional = [Substitution("", part) for part in parts if is_optional(part)]
        accents = [part for part in parts if is_accent(part) and not is_optional(part)]
        self._after_capital = self._optional + [
            Substitution("", accent, loss=1) for accent in accents
        ]
        # An affix can complete a sequence that the tables never hold, so forms may have either.
        self._equivalent = [
            Substitution(decomposed(new), decomposed(old))
            for old, new in orthography.replacements.items()
            if new and set(old).issubset(letters)
        ]
        self._apostrophes = [sign for sign in ELISION_SIGNS if apostrophes_alike and sign in parts]
        self._declared = {
            decomposed(capital): decomposed(small)
            for capital, small in orthography.capitals.items()
        }
        self._smalls: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for part in parts:
            for capital in sorted({part.upper(), part.title()} - {part}):
                self._smalls[capital[0]].append((decomposed(capital), part))
        self._smalls["I"].append((_DOTTED_I, "i"))
        self.is_loose = bool(
            orthography.optional
            or self._optional
            or self._equivalent
            or _TYPESET.search("".join(letters))
        )
        """Whether even a word in small letters may stand for forms that are spelled otherwise."""

    def can_vary(self, word: str) -> bool:
        """If not, which is usual, the word can only be the form that is spelled just so."""
        return self.is_loose or not _UNVARIED.fullmatch(word) or bool(_TYPESET.search(word))

    def simplified(self, word: str) -> str:
        """The word decomposed, with no optional mark twice on one letter, as a long tatweel is."""
        word = decomposed(word)
        if not self.is_loose:
            return word
        runs = groupby(word, self._is_optional)
        return "".join("".join(dict.fromkeys(run) if optional else run) for optional, run in runs)

    def places(self, word: str, *, running: bool) -> Iterator[VariationPoint]:
        """One for each character of a simplified word, and one for its end.

        Unless it is a word of `running` text, only optional marks vary.
        """
        after_small = on_capital = False
        for at, character in enumerate(word):
            substitutions = [Substitution(character, character)]
            if self._is_optional(character):
                substitutions.append(Substitution(character, "", loss=1))
            if running:
                substitutions += [
                    substitution
                    for substitution in self._equivalent
                    if word.startswith(substitution.text, at)
                ]
                if character.lower() != character or character in self._declared:
                    substitutions += self._capitals(word, at, after_small)
                elif not character.isalpha() or character in ELISION_SIGNS:
                    substitutions += self._signs(word, at)
            yield VariationPoint(
                substitutions, self._after_capital if on_capital else self._optional
            )
            if not unicodedata.category(character).startswith("M"):
                on_capital = running and character.isupper()
                if not character.isalpha() or character.isupper():
                    after_small = False
                elif character.islower() and character.upper() != character:
                    # A letter with no capital of its own, such as ß, may stay small among capitals.
                    after_small |= len(character.upper()) == 1
        yield VariationPoint([], self._after_capital if on_capital else self._optional)

    def _capitals(self, word: str, at: int, after_small: bool) -> list[Substitution]:
        """A word may begin with capitals, or be all capitals: `ʻAe`, `IJzer`, `ILIKLAR`."""
        end = at + 1
        while is_accent(word[end : end + 1]):
            end += 1
        letter, capital = word[at:end], word[at]
        if letter in self._declared:
            pairs = [(letter, self._declared[letter])]
        else:
            pairs = [(capital, capital.lower()), *self._smalls.get(capital, ())]
            pairs = [pair for pair in dict.fromkeys(pairs) if word.startswith(pair[0], at)]
        if after_small and word[: at + 1].lower() not in self._multigraphs:
            return [
                Substitution(text, hyphen + small, recased=True, at_stem=True)
                for text, small in pairs
                for hyphen in ("", "-")
            ]
        return [Substitution(text, small, recased=True) for text, small in pairs]

    def _signs(self, word: str, at: int) -> Iterator[Substitution]:
        sign, inside = word[at], 0 < at < len(word) - 1
        if sign == ZERO_WIDTH_SPACE:
            yield from (Substitution(sign, ""), Substitution(sign, " "))
        elif sign in INNER_SIGNS and inside:
            yield Substitution(sign, "", loss=1)
        elif sign in ELISION_SIGNS and at:
            yield from (
                Substitution(sign, other, loss=1) for other in self._apostrophes if other != sign
            )
        elif sign in HYPHENS and inside:
            yield Substitution(sign, "-")
            if word[at + 1] in (ZERO_WIDTH_SPACE, " ") and word[at - 1] != " ":
                yield Substitution(word[at : at + 2], "", loss=1)
        elif sign == _DIAERESIS and _PARTED_VOWELS.fullmatch(word[max(at - 2, 0) : at]):
            yield Substitution(sign, "", loss=1)
