"""Aligns a rejected word with a near form letter by letter, to show and name their difference.

    m o s t i e      the analyzer's form
    m o ś c i e      the word in the text

Here the difference is `st → śc`. `looks_the_same` finds differences that a reader cannot see, such
as a Latin `o` in a Cyrillic word.
"""

import unicodedata

from rapidfuzz.distance import Levenshtein

from analyzers.lookup.variation import APOSTROPHES, JOINERS
from learner.model.orthography import Orthography, letters_of
from learner.symbols.spelling import look_alikes

Alignment = tuple[tuple[str, str], ...]
"""Pairs of the form's letter and the word's. One of a pair is empty where a letter is missing."""

_PLAIN = {ord(sign): "'" for sign in APOSTROPHES} | {ord(joiner): "" for joiner in JOINERS}


def align(form: str, word: str) -> Alignment:
    old, new = letters_of(form), letters_of(word)
    pairs: list[tuple[str, str]] = []
    for _, start, end, other_start, other_end in Levenshtein.opcodes(old, new).as_list():
        size = max(end - start, other_end - other_start)
        pairs += zip(
            old[start:end] or [""] * size, new[other_start:other_end] or [""] * size, strict=True
        )
    return tuple(pairs)


def difference(alignment: Alignment, toward: int = 0) -> tuple[str, str]:
    """What the form and the word have from their first unlike letter to their last.

    Where letters are only added, `toward` takes in the one before (-1) or after (1): `d → dz`.
    """
    unlike = [at for at, (old, new) in enumerate(alignment) if old != new]
    if unlike and not any(alignment[at][0] for at in unlike):
        unlike = [max(min(unlike[0], unlike[0] + toward), 0), max(unlike[-1], unlike[-1] + toward)]
    stretch = alignment[unlike[0] : unlike[-1] + 1] if unlike else ()
    return "".join(old for old, _ in stretch), "".join(new for _, new in stretch)


def looks_the_same(form: str, word: str, orthography: Orthography) -> bool:
    """They differ only in which apostrophe they use, in joiners, or in another script's twins."""
    if form.isascii() and word.isascii():
        return form.translate(_PLAIN) == word.translate(_PLAIN)
    twins = {ord(letter): twin for letter, twin in look_alikes(word, form, orthography)}
    return form.translate(_PLAIN) == word.translate(twins).translate(_PLAIN)


def name(letter: str) -> str:
    """`U+200C ZERO WIDTH NON-JOINER`, for letters that the eye cannot tell apart."""
    return " ".join(f"U+{ord(part):04X} {unicodedata.name(part, '')}".strip() for part in letter)
