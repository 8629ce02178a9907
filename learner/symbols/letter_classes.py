"""The sets of symbols that a rule can name: `V`, `C`, `?` and the classes that a team declared.

In `a → e / V C* + _`, `V` is any vowel and `C*` any number of consonants. `?` is any letter, and a
declared class is written by its name: `{velars}`.
"""

from learner.model.orthography import Orthography
from learner.model.rules import BOUNDARIES, Letters
from learner.symbols.script import CONSONANT, VOWEL

ANY = "?"


def named_letters(orthography: Orthography) -> dict[str, Letters]:
    """What each name stands for: the declared classes, `V`, `C` and `?`."""
    return {
        **{name: Letters(symbols, name=name) for name, symbols in orthography.classes.items()},
        VOWEL: Letters(orthography.vowels, name=VOWEL),
        CONSONANT: Letters(orthography.vowels | BOUNDARIES, negated=True, name=CONSONANT),
        ANY: Letters(BOUNDARIES, negated=True, name=ANY),
    }
