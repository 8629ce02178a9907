"""The alphabet page's fields, to and from an `Orthography`, and what a sample text suggests."""

import unicodedata
from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import regex
from django.http import QueryDict
from django.utils.translation import gettext as _

from analyzers.diagnosis.marks import could_be_optional
from boas.elicitation.cleaning import fold
from boas.elicitation.errors import Refusal
from frontend.site.writing import visible
from learner.model.orthography import Orthography, letters_of, normalize
from learner.symbols.alphabet import propose

# A few pages show all of an alphabet.
_SAMPLE_LENGTH = 200_000
_APOSTROPHES = "ꞌʼ’'‘ʻ`´"
_WORD = regex.compile(r"[\p{L}\p{M}\u200c\u200d]+")
_INSIDE_A_WORD = regex.compile(r"(?<=[\p{L}\p{M}])[^\p{L}\p{M}\s.,\u200c\u200d](?=\p{L})")
# A vowel stands with no other beside it more often than this, even where diphthongs are common.
_ALONE_AS_A_VOWEL = 0.2
_DOTLESS_PAIRS = {"I": "ı", "İ": "i"}


class Chip(NamedTuple):
    symbol: str
    face: str
    hint: str
    ticked: bool


def suggest(sample: str, declared: Orthography) -> Orthography:
    """What is declared, with the sample's letters, the signs inside its words, and its vowels."""
    text = normalize(sample[:_SAMPLE_LENGTH])
    if not _WORD.search(text):
        raise Refusal(_("Paste a few sentences first, or type the letters in yourself."))
    if not declared.capitals and ("ı" in text or "İ" in text):
        declared = replace(declared, capitals=_DOTLESS_PAIRS)
    apostrophes = [sign for sign in _APOSTROPHES if sign in text]
    if not declared.replacements and len(apostrophes) > 1:
        same = dict.fromkeys(apostrophes[1:], apostrophes[0])
        declared = replace(declared, equivalents={**same, **declared.equivalents})
    text = declared.unify(text)
    found = propose(_WORD.findall(text), replace(declared, vowels=frozenset()))
    signs = sorted(set(_INSIDE_A_WORD.findall(text)))
    new = sorted(set(found.letters) - set(declared.letters), key=lambda x: (fold(x) or x, x))
    return replace(
        declared,
        letters=tuple(dict.fromkeys([*declared.letters, *new, *signs])),
        vowels=declared.vowels | (_without_glide(found.vowels, declared.lower(text)) & set(new)),
    )


def with_letter(declared: Orthography, typed: str) -> Orthography:
    """The alphabet with one more letter, in its small shape. It is a vowel if its base is one."""
    letter = declared.lower(declared.unify(typed))
    if len(letters_of(letter)) != 1:
        raise Refusal(_("Add one letter at a time."))
    if letter in declared.letters:
        return declared
    base = unicodedata.normalize("NFD", letter)[0]
    usual = propose([letter]).vowels if base not in declared.letters else ()
    is_vowel = declared.vowels and (base in declared.vowels or letter in usual)
    vowels = declared.vowels | {letter} if is_vowel else declared.vowels
    return replace(declared, letters=(*declared.letters, letter), vowels=vowels)


def _without_glide(vowels: frozenset[str], text: str) -> frozenset[str]:
    """A few sentences cannot overrule a letter's usual class, but y has none: `ryba`, `ayak`."""
    others = vowels - {"y"}
    beside = [
        {*word[:at][-1:], *word[at + 1 : at + 2]}
        for word in map(letters_of, set(_WORD.findall(text)))
        for at, letter in enumerate(word)
        if letter == "y" and len(word) > 1
    ]
    alone = sum(map(others.isdisjoint, beside))
    return vowels if alone > _ALONE_AS_A_VOWEL * len(beside) else others


def read_ticks(data: QueryDict, stored: Orthography) -> Orthography:
    """The letters and what is ticked. Settings that the page does not show stay as stored."""
    # People also part letters with commas, and a mark is shown on a dotted circle.
    typed = normalize(data.get("letters", "").replace("◌", "")).split()
    letters = [letter.removesuffix(",") for letter in typed]
    signs = map(normalize, data.getlist("signs"))
    return replace(
        stored,
        letters=tuple(dict.fromkeys(filter(None, [*letters, *signs]))),
        vowels=frozenset(filter(None, map(normalize, data.getlist("vowels")))),
        marks=frozenset(filter(_is_mark, data.getlist("marks"))),
    )


def read_pairs(data: QueryDict, stored: Orthography) -> Orthography:
    """The spellings that count as the same, the optional marks, and how capitals pair."""
    equivalents = _read_equivalents(data.get("equivalents", ""))
    optional = _read_optional(data.get("optional", _shown_optional(stored)), stored)
    if twice := equivalents.keys() & optional:
        raise _on_two_lines(min(twice))
    equivalents |= dict.fromkeys(optional, "")
    return replace(
        stored, equivalents=equivalents, capitals=_read_capitals(data.get("capitals", ""))
    )


def fields(orthography: Orthography) -> dict[str, Any]:
    letters = [letter for letter in orthography.letters if not _is_sign(letter)]
    signs = [letter for letter in orthography.letters if _is_sign(letter)]
    names = {"'": _("straight apostrophe"), "’": _("curly apostrophe"), "-": _("hyphen")}
    same: dict[str, list[str]] = {}
    for other, standard in orthography.equivalents.items():
        if standard:
            same.setdefault(standard, [standard]).append(other)
    return {
        "letters": " ".join(visible(x) if _is_mark(x) else x for x in letters),
        "signs": _chips([*signs, *names], signs, names),
        "equivalents": "\n".join(" ".join(group) for group in same.values()),
        "optional": _shown_optional(orthography),
        "capitals": "\n".join(f"{big} {small}" for big, small in orthography.capitals.items()),
        **_letter_chips(letters, orthography),
    }


def _letter_chips(letters: list[str], orthography: Orthography) -> dict[str, list[Chip]]:
    """Each mark is offered beside the letters that carry it."""
    carriers: dict[str, str] = {}
    for letter in letters:
        for part in unicodedata.normalize("NFD", letter):
            if len(letters_of(f"a{part}")) == 1:
                carriers[part] = f"{carriers.get(part, '')} {letter}"
    return {
        "vowels": _chips(letters or sorted(orthography.vowels), orthography.vowels, {}),
        "marks": _chips([*carriers, *sorted(orthography.marks)], orthography.marks, carriers),
    }


def _chips(symbols: Iterable[str], ticked: Container[str], hints: Mapping[str, str]) -> list[Chip]:
    return [Chip(s, visible(s), hints.get(s, ""), s in ticked) for s in dict.fromkeys(symbols)]


def _read_equivalents(text: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for line in filter(None, map(normalize, text.splitlines())):
        standard, *others = (part.lstrip("◌") or part for part in line.split())
        if not others:
            message = _("“%(line)s”: write two or more spellings, with spaces between them.")
            raise Refusal(message % {"line": line})
        pairs |= {other: standard for other in others if other != standard}
    standards = " ".join(set(pairs.values()))
    if twice := [other for other in pairs if other in standards]:
        raise _on_two_lines(min(twice))
    return pairs


def _on_two_lines(spelling: str) -> Refusal:
    message = _("“%(character)s” is on two lines. Put all that count as the same on one.")
    return Refusal(message % {"character": spelling})


def _shown_optional(orthography: Orthography) -> str:
    empty = [old for old, new in orthography.equivalents.items() if not new]
    return " ".join(visible(old) if _is_mark(old) else old for old in empty)


def _read_optional(text: str, stored: Orthography) -> list[str]:
    """A mark is hard to type alone, so it may come on any letter: `а́` means the acute."""
    optional: list[str] = []
    for typed in normalize(text.replace("◌", "")).split():
        parts = unicodedata.normalize("NFD", typed)
        marks = [part for part in parts if _is_mark(part) or could_be_optional(part)]
        if stored.equivalents.get(typed) == "" or (len(typed) == 1 and not marks):
            optional.append(typed)
        elif marks:
            optional += marks
        else:
            message = _("“%(line)s”: write one mark or sign at a time, with spaces between them.")
            raise Refusal(message % {"line": typed})
    return optional


def _read_capitals(text: str) -> dict[str, str]:
    pairs = {}
    for line in filter(None, map(normalize, text.splitlines())):
        parts = line.split()
        if len(parts) != 2 or len(parts[0]) != 1:
            message = _("“%(line)s”: write a capital, a space, and its small letter.")
            raise Refusal(message % {"line": line})
        pairs[parts[0]] = parts[1]
    return pairs


def _is_mark(text: str) -> bool:
    return len(text) == 1 and unicodedata.category(text).startswith("M")


def _is_sign(letter: str) -> bool:
    return len(letter) == 1 and unicodedata.category(letter)[0] not in "LM"
