"""Collects the affixes of a whole dictionary, with the words in which each was found (§5).

    find_affixes([HeadwordExample("1", "abtik", "Naabtikan sad ku.")], Orthography())

gives `na-…-an`, found once, in `naabtikan`.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from analyzers.dictionary.matching import AddedAffix, AffixMatch, match
from analyzers.dictionary.words import Span, Splitter
from learner.model.orthography import Orthography, Word

# The paper keeps an affix only if it was once found exactly. Where headwords have endings of their
# own, as infinitives do, most affixes never are; so enough different headwords will do as well.
_WITNESSES = 3
_WORDS_KEPT = 1 << 16
# An example that is longer is a text, in which some word will look like any headword by chance.
MAX_SENTENCE_LENGTH = 2000


class HeadwordExample(NamedTuple):
    lexeme: str
    headword: str
    sentence: str
    pos: str = ""
    translation: str = ""


class AffixOccurrence(NamedTuple):
    example: HeadwordExample
    """With its sentence as `Orthography.unify` spells it."""
    start: int
    end: int
    form: str
    """That part of the sentence, without the capitals that it has only there."""
    exact: bool


@dataclass(frozen=True)
class Finding:
    """An affix in one part of speech."""

    affix: AddedAffix
    pos: str
    occurrences: tuple[AffixOccurrence, ...]

    @property
    def lexemes(self) -> int:
        return len({each.example.lexeme for each in self.occurrences})

    @property
    def exact(self) -> int:
        return sum(each.exact for each in self.occurrences)

    @property
    def approximate(self) -> int:
        return len(self.occurrences) - self.exact


class _ExampleMatch(NamedTuple):
    example: HeadwordExample
    span: Span
    changed: Word
    """The headword, or the one word of a phrase that has the affix."""
    readings: tuple[AffixMatch, ...]


def find_affixes(examples: Sequence[HeadwordExample], orthography: Orthography) -> list[Finding]:
    """Those found with most lexemes come first."""
    finder = _HeadwordFinder({example.headword for example in examples}, orthography)
    matches = [example_match for example in examples if (example_match := finder.find(example))]
    support = _support(matches)
    found: dict[tuple[AddedAffix, str], list[AffixOccurrence]] = defaultdict(list)
    for example, (start, end), _, readings in matches:
        if credible := [reading for reading in readings if reading.affix in support]:
            affix, exact = max(credible, key=lambda reading: support[reading.affix])
            form = _uncapitalised(example.sentence[start:end], example.headword, orthography)
            found[affix, example.pos].append(AffixOccurrence(example, start, end, form, exact))
    findings = (Finding(affix, pos, tuple(places)) for (affix, pos), places in found.items())
    return sorted(findings, key=lambda f: (-f.lexemes, -len(f.occurrences), f.affix, f.pos))


class _HeadwordFinder:
    def __init__(self, headwords: Collection[str], orthography: Orthography) -> None:
        self._orthography = orthography
        self._splitter = Splitter(headwords, orthography)
        self._symbols = lru_cache(_WORDS_KEPT)(lambda w: orthography.split(orthography.lower(w)))

    def find(self, example: HeadwordExample) -> _ExampleMatch | None:
        """Of a headword that is a phrase, one word may change, and the others must be in place."""
        if len(example.sentence) > MAX_SENTENCE_LENGTH:
            return None
        sentence = self._orthography.unify(example.sentence)
        parts = self._words(example.headword, self._splitter.words(example.headword))
        runs = [
            (self._words(sentence, spans), (spans[0][0], spans[-1][1]))
            for spans in self._splitter.phrases(sentence, len(parts))
        ]
        for index, part in enumerate(parts):
            others = _without(parts, index)
            fitting = [(run[index], span) for run, span in runs if _without(run, index) == others]
            if found := match(part, [word for word, _ in fitting]):
                span = fitting[found.place][1]
                return _ExampleMatch(
                    example._replace(sentence=sentence), span, part, found.readings
                )
        return None

    def _words(self, text: str, spans: Sequence[Span]) -> list[Word]:
        return [self._symbols(text[start:end]) for start, end in spans]


def _without(words: list[Word], index: int) -> list[Word]:
    return words[:index] + words[index + 1 :]


def _support(matches: Sequence[_ExampleMatch]) -> Mapping[AddedAffix, int]:
    """The affixes that are more than chance, each with how many headwords could have it."""
    headwords: dict[AddedAffix, set[Word]] = defaultdict(set)
    exact = set()
    for example_match in matches:
        for reading in example_match.readings:
            headwords[reading.affix].add(example_match.changed)
            if reading.exact:
                exact.add(reading.affix)
    counts = {affix: len(words) for affix, words in headwords.items()}
    return {affix: n for affix, n in counts.items() if affix in exact or n >= _WITNESSES}


def _uncapitalised(word: str, headword: str, orthography: Orthography) -> str:
    small = orthography.lower(word)
    incidental = word.isupper() or word[1:] == orthography.lower(word[1:])
    return small if incidental and headword == orthography.lower(headword) else word
