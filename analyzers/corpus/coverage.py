"""Measures coverage: how many of a text's tokens and types the analyzer knows.

If the analyzer knows `moście` and not `na`, then `na moście, na moście` has 4 tokens of 2 types,
and half of each are known. `count` tokenizes sentences into a `Tally`, and `measure` turns that
into a `Coverage`. Tallies can be added up, so several workers can share a long text.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from analyzers.lookup.analyzer import Analyzer
from analyzers.lookup.sentences import Gold, Sentence
from analyzers.lookup.tokens import Tokenizer

# Sentences kept for each rejected word.
MAX_PLACES = 20


class Rejected(NamedTuple):
    """A word that the analyzer does not know, with its number of tokens in the text."""

    word: str
    tokens: int
    places: tuple[int, ...] = ()
    """The numbers of its first sentences."""


@dataclass(frozen=True)
class Coverage:
    tokens: int
    known_tokens: int
    types: int
    known_types: int
    ambiguous_tokens: int
    """Known tokens with more than one analysis."""
    analyses: int
    """Summed over the known tokens."""

    @property
    def token_share(self) -> float:
        return self.known_tokens / (self.tokens or 1)

    @property
    def type_share(self) -> float:
        return self.known_types / (self.types or 1)

    @property
    def ambiguity(self) -> float:
        """Analyses for each known token."""
        return self.analyses / (self.known_tokens or 1)


@dataclass
class Tally:
    """The word counts of a text, as plain JSON values.

    The tallies of a text's parts, added in order, equal the tally of the whole.
    """

    known: dict[str, int] = field(default_factory=dict)
    unknown: dict[str, int] = field(default_factory=dict)
    places: dict[str, list[int]] = field(default_factory=dict)
    spellings: dict[str, str] = field(default_factory=dict)
    """How unknown words are written inside a sentence, where a capital means something."""
    lemmas: dict[str, dict[str, int]] = field(default_factory=dict)
    """For a treebank's unknown words: the tokens of each `lemma⇥part of speech`."""
    either: dict[str, int] = field(default_factory=dict)
    """Tokens that may be any of several forms, `за́мок⇥замо́к`. `known` has them under the first."""

    def add(self, other: "Tally") -> None:
        counts = (self.known, other.known), (self.unknown, other.unknown)
        for mine, theirs in (*counts, (self.either, other.either)):
            for word, tokens in theirs.items():
                mine[word] = mine.get(word, 0) + tokens
        for word, places in other.places.items():
            self.places[word] = (self.places.get(word, []) + places)[:MAX_PLACES]
        for key, spelling in other.spellings.items():
            self.spell(key, spelling)
        for key, lemmas in other.lemmas.items():
            self.lemmas[key] = dict(Counter(self.lemmas.get(key)) + Counter(lemmas))

    def spell(self, key: str, spelling: str) -> None:
        """A word keeps its capital only if it is never written without one."""
        if spelling == key or key not in self.spellings:
            self.spellings[key] = spelling

    def rejected(self) -> list[Rejected]:
        """The commonest first, then in the order of the text."""
        return [
            Rejected(self.spellings.get(key, key), tokens, tuple(self.places[key]))
            for key, tokens in Counter(self.unknown).most_common()
        ]

    @property
    def words(self) -> dict[str, int]:
        """Every word of the text, with its tokens."""
        return {self.spellings.get(key, key): n for key, n in self.unknown.items()} | self.known

    @property
    def gold(self) -> dict[str, list[Gold]]:
        """What a treebank says of each rejected word, the commonest annotation first."""
        return {
            self.spellings.get(key, key): [
                Gold(key, *said.split("\t")) for said, _ in Counter(lemmas).most_common()
            ]
            for key, lemmas in self.lemmas.items()
        }


def count(tokenizer: Tokenizer, sentences: Iterable[Sentence], first: int = 0) -> Tally:
    """The tally of sentences that are numbered from `first`."""
    tally = Tally()
    for number, sentence in enumerate(sentences, first):
        text = tokenizer.prepare(sentence.text)
        for index, token in enumerate(tokenizer.tokens(text)):
            if token.known:
                tally.known[token.word] = tally.known.get(token.word, 0) + sentence.times
                if len(forms := tokenizer.spellings(text[token.start : token.end])) > 1:
                    either = "\t".join(forms)
                    tally.either[either] = tally.either.get(either, 0) + sentence.times
                continue
            key = tokenizer.key(token.word)
            tally.unknown[key] = tally.unknown.get(key, 0) + sentence.times
            places = tally.places.setdefault(key, [])
            if len(places) < MAX_PLACES and number not in places[-1:]:
                places.append(number)
            if token.word == key or (index and not token.word.isupper()):
                tally.spell(key, token.word)
        for form, lemma, pos in sentence.gold:
            if (key := tokenizer.key(tokenizer.orthography.unify(form))) in tally.unknown:
                lemmas, said = tally.lemmas.setdefault(key, {}), f"{lemma}\t{pos}"
                lemmas[said] = lemmas.get(said, 0) + 1
    return tally


def measure(analyzer: Analyzer, tally: Tally) -> Coverage:
    """The coverage and ambiguity of a text whose words have been counted."""
    alone, readings = dict(tally.known), []
    for either, tokens in tally.either.items():
        forms = either.split("\t")
        alone[forms[0]] -= tokens
        readings.append((tokens, sum(map(len, analyzer.analyze_many(forms)))))
    readings += zip(alone.values(), map(len, analyzer.analyze_many(alone)), strict=True)
    known = sum(tally.known.values())
    return Coverage(
        tokens=known + sum(tally.unknown.values()),
        known_tokens=known,
        types=len(tally.known) + len(tally.unknown),
        known_types=len(tally.known),
        ambiguous_tokens=sum(tokens for tokens, analyses in readings if analyses > 1),
        analyses=sum(tokens * analyses for tokens, analyses in readings),
    )
