"""Converts between text and the *coded* strings that the learner works on, one character a symbol.

With `sz` in the alphabet, `kosz` is coded as three characters, so that slicing, edit distance and
regexes all treat `sz` as one letter. Its skeleton is `CVC`.
"""

from collections.abc import Callable

from learner.model.orthography import Orthography, join
from learner.model.rules import BOUNDARIES, EDGE, PREFIX_END, SUFFIX_START, Coding

VOWEL, CONSONANT = "V", "C"


class _Translation(dict[int, str]):
    """A table for `str.translate` that fills itself."""

    def __init__(self, translate: Callable[[str], str]) -> None:
        self._translate = translate

    def __missing__(self, code: int) -> str:
        return self.setdefault(code, self._translate(chr(code)))


class Script:
    """An orthography, with the coding of its symbols."""

    def __init__(self, orthography: Orthography) -> None:
        self.orthography = orthography
        self.coding = Coding()
        self._kinds = _Translation(self._kind)
        self._vowels = _Translation(lambda code: code * (self._kind(code) == VOWEL))
        self._consonants = _Translation(lambda code: EDGE if self._kind(code) == VOWEL else code)
        self._classed = _Translation(lambda code: chr(0xD800 + ord(self._kind(code))) + code)
        self._framed = _Translation(
            lambda code: self.classed(code) if self._kind(code) == CONSONANT else code * 2
        )

    def encode(self, text: str) -> str:
        """Codes a text. Equivalent characters are kept as they were typed, as answers must be."""
        plain = self.orthography.is_plain(text)
        return text if plain else self.coding.encode(self.orthography.split(text))

    def decode(self, coded: str) -> str:
        """The text of a coded string, with any boundaries erased."""
        return join(self.coding.text(coded.replace(PREFIX_END, "").replace(SUFFIX_START, "")))

    def skeleton(self, coded: str) -> str:
        """`VOWEL` for each vowel and `CONSONANT` for every other symbol; boundaries stay."""
        return coded.translate(self._kinds)

    def vowels(self, coded: str) -> str:
        return coded.translate(self._vowels)

    def consonants(self, coded: str) -> str:
        """With one and the same sign for every vowel."""
        return coded.translate(self._consonants)

    def classed(self, coded: str) -> str:
        """Each symbol after a sign of its kind.

        Counting insertions and deletions between two such strings prices vowel for vowel, or
        consonant for consonant, at half of vowel for consonant.
        """
        return coded.translate(self._classed)

    def framed(self, coded: str) -> str:
        """Like `classed`, but only consonants are cheap to exchange."""
        return coded.translate(self._framed)

    def _kind(self, code: str) -> str:
        (symbol,) = self.coding.decode(code)
        if symbol in BOUNDARIES or symbol == EDGE:
            return symbol
        return VOWEL if symbol in self.orthography.vowels else CONSONANT
