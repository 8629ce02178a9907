"""What a page needs to know of a script: its direction, and the keys that keyboards lack."""

import unicodedata
from dataclasses import dataclass

from boas.elicitation.describing import orthography_of
from boas.elicitation.models import Language
from learner.model.orthography import Orthography, letters_of

# A bar longer than this would hide the table; such scripts have input methods of their own.
_MAX_KEYS = 64
_SAMPLE_WORDS = 200


@dataclass(frozen=True)
class Key:
    text: str
    capital: str

    @property
    def face(self) -> str:
        return visible(self.text)


def visible(symbol: str) -> str:
    """A mark on a dotted circle, and a joiner by its initials."""
    category = unicodedata.category(symbol[0])
    if category == "Cf":
        return "".join(word[0] for word in unicodedata.name(symbol[0]).replace("-", " ").split())
    return f"◌{symbol}" if category.startswith("M") else symbol


def direction(text: str) -> str:
    kinds = (unicodedata.bidirectional(character) for character in text)
    return "ltr" if next((k for k in kinds if k in {"L", "R", "AL"}), "L") == "L" else "rtl"


def keys_of(language: Language) -> list[Key]:
    """The letters beyond a to z; with no alphabet declared, those of the first words."""
    orthography = orthography_of(language)
    letters = list(orthography.letters)
    if not letters:
        lemmas = language.lexemes.values_list("lemma", flat=True)[:_SAMPLE_WORDS]
        letters = sorted(set(letters_of(orthography.lower("".join(lemmas)))))
    symbols = dict.fromkeys([*letters, *sorted(orthography.marks)])
    wanted = [symbol for symbol in symbols if len(symbol) > 1 or not symbol.isascii()]
    return [Key(symbol, _capital(symbol, orthography)) for symbol in wanted[:_MAX_KEYS]]


def _capital(symbol: str, orthography: Orthography) -> str:
    paired = {small: capital for capital, small in orthography.capitals.items()}
    return paired.get(symbol[0], symbol[0].title()) + symbol[1:]
