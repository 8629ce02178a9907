"""Detects typing mistakes that would otherwise be learned as morphology.

The plural of Cyrillic `кот`, typed with a Latin `o`, looks right to a reader, but to the learner it
looks like evidence for a rule `о → o`. Such a form gets a warning, and no rule is learned from it.
"""

import unicodedata
from functools import lru_cache

from learner.model.description import Message
from learner.model.orthography import Orthography, letters_of

LOOK_ALIKE = "look-alike"
OUTSIDE_ALPHABET = "outside-alphabet"

# Each group has one shape in the Latin, Cyrillic and Greek scripts.
_SHAPES = (
    "aаα cсϲ eе iіι jј oоο pрρ sѕ xхχ yу vν hһ əәǝ ɛε ɣγ "
    "AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ"
)
_TWINS = {letter: group.replace(letter, "") for group in _SHAPES.split() for letter in group}


def check(form: str, lemma: str, orthography: Orthography) -> tuple[Message, ...]:
    """Warnings about a form. None of them is a reason to refuse it."""
    messages = [
        Message(LOOK_ALIKE, f"“{form}” has {_name(letter)}, which only looks like {_name(twin)}.")
        for letter, twin in look_alikes(form, lemma, orthography)
    ]
    if orthography.letters and not messages and (strangers := _strangers(form, orthography)):
        listed = ", ".join(f"“{letter}”" for letter in strangers)
        messages.append(Message(OUTSIDE_ALPHABET, f"“{form}” has {listed}: not in the alphabet."))
    return tuple(messages)


def look_alikes(form: str, lemma: str, orthography: Orthography) -> list[tuple[str, str]]:
    """Letters of another script than the citation form's, each with the one probably meant."""
    if form.isascii() and lemma.isascii():
        return []
    scripts = frozenset(map(_script, lemma))
    if (foreign := _foreign(scripts)).isdisjoint(form):
        return []
    return [
        (letter, twin)
        for letter in dict.fromkeys(form)
        if letter in foreign
        if orthography.lower(letter) not in orthography.letters
        for twin in _TWINS[letter]
        # Some orthographies mix in Greek letters on purpose, so these count only as replacements.
        if twin in lemma or (_script(twin) in scripts and _script(letter) != "GREEK")
    ]


def _strangers(form: str, orthography: Orthography) -> list[str]:
    known = {"", " ", *orthography.letters, *orthography.marks}
    known.update(part for letter in orthography.letters for part in orthography.split(letter))
    known.update(part for letter in orthography.letters for part in letters_of(letter))
    symbols = dict.fromkeys(orthography.split(orthography.unify(form)))
    return [
        symbol
        for symbol in symbols
        for small in [orthography.lower(symbol)]
        if known.isdisjoint({symbol, small, orthography.without_optional(small)})
    ]


@lru_cache(maxsize=64)
def _foreign(scripts: frozenset[str]) -> frozenset[str]:
    """The letters of other scripts that have twins."""
    return frozenset(letter for letter in _TWINS if _script(letter) not in scripts)


@lru_cache(maxsize=4096)
def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def _name(letter: str) -> str:
    return f"the {_script(letter).capitalize()} letter “{letter}”"
