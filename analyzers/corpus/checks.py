"""Checks an analyzer against people's verdicts, against a treebank, and against another build.

`Reader.holds` tests one verdict: if someone approved `moście` as `most+N+LOC+SG`, the analyzer must
give that analysis. `check_gold` counts a treebank's tokens as right, unknown, or known under the
wrong lemma. `compare` lists the words that a new build gained, lost or analyses differently.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from analyzers.lookup.analyzer import Analysis, Analyzer
from analyzers.lookup.sentences import Gold, Sentence


class Verdict(NamedTuple):
    """A person's approval or rejection of one analysis of a word."""

    word: str
    lemma: str
    tags: frozenset[str]
    approved: bool


class WrongLemma(NamedTuple):
    word: str
    gold: str
    found: tuple[str, ...]
    tokens: int


@dataclass(frozen=True)
class GoldCheck:
    """Tokens of a treebank, in the parts of speech that the analyzer has."""

    right: int
    """One of the analyses has the gold lemma."""
    unknown: int
    wrong: tuple[WrongLemma, ...]
    """The word is known, but not with that lemma. The commonest first."""
    parts: tuple[str, ...] = ()
    """The parts of speech that were checked; none where every word was."""
    unchecked: int = 0
    """Tokens of the other parts of speech."""

    @property
    def total(self) -> int:
        return self.right + self.unknown + sum(wrong.tokens for wrong in self.wrong)


class AnalysisDifference(NamedTuple):
    word: str
    tokens: int
    before: tuple[str, ...]
    after: tuple[str, ...]


@dataclass(frozen=True)
class AnalyzerComparison:
    """Each list has the commonest words first."""

    gained: tuple[AnalysisDifference, ...]
    lost: tuple[AnalysisDifference, ...]
    changed: tuple[AnalysisDifference, ...]


class Reader:
    """An analyzer that takes words as a text writes them."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer, self.tokenizer = analyzer, analyzer.tokenizer

    def analyze(self, word: str) -> list[Analysis]:
        forms = self.tokenizer.spellings(self.tokenizer.prepare(word))
        return [analysis for form in forms for analysis in self.analyzer.analyze(form)]

    def holds(self, verdict: Verdict) -> bool:
        """An approved analysis must be given, and a rejected one must not."""
        lemma = self.analyzer.orthography.unify(verdict.lemma)
        given = any(
            analysis.lemma == lemma and verdict.tags == set(analysis.tags)
            for analysis in self.analyze(verdict.word)
        )
        return given == verdict.approved


def count_gold(sentences: Iterable[Sentence]) -> Counter[Gold]:
    """The number of tokens of each annotated form, lemma and part of speech."""
    return Counter(gold for sentence in sentences for gold in sentence.gold)


def check_gold(reader: Reader, gold: Mapping[Gold, int]) -> GoldCheck:
    """Compares the analyzer's lemmas with a treebank's. `gold` counts each annotation's tokens."""
    parts = {pos.tag for pos in reader.analyzer.grammar.parts_of_speech}
    # A language whose tags are its own shares none with the treebank, and has every word checked.
    shared = parts.intersection(token.pos for token in gold)
    unify, key = reader.analyzer.orthography.unify, reader.tokenizer.key
    right = unknown = unchecked = 0
    wrong: Counter[tuple[str, str, tuple[str, ...]]] = Counter()
    for (word, lemma, pos), tokens in gold.items():
        if shared and pos not in shared:
            unchecked += tokens
            continue
        analyses = reader.analyze(word)
        found = tuple(dict.fromkeys(analysis.lemma for analysis in analyses))
        if not found:
            unknown += tokens
        elif key(unify(lemma)) in map(key, found):
            right += tokens
        else:
            wrong[analyses[0].form, lemma, found] += tokens
    listed = tuple(WrongLemma(*lemmas, tokens) for lemmas, tokens in wrong.most_common())
    return GoldCheck(right, unknown, listed, tuple(sorted(shared)), unchecked)


def compare(old: Reader, new: Reader, words: Mapping[str, int]) -> AnalyzerComparison:
    """What became of the words, each given with its tokens."""
    differences = []
    for word, tokens in Counter(words).most_common():
        before, after = old.analyze(word), new.analyze(word)
        if _meanings(before) != _meanings(after):
            differences.append(AnalysisDifference(word, tokens, _shown(before), _shown(after)))
    return AnalyzerComparison(
        tuple(found for found in differences if not found.before),
        tuple(found for found in differences if not found.after),
        tuple(found for found in differences if found.before and found.after),
    )


def _meanings(analyses: list[Analysis]) -> set[tuple[str, frozenset[str]]]:
    return {(analysis.lemma, frozenset(analysis.tags)) for analysis in analyses}


def _shown(analyses: list[Analysis]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(str, analyses)))
