"""`boas analyze --guess`: guesses for unknown words, and near misses ranked with the grammar."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from analyzers import Analysis, Analyzer, NearMiss
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.diagnosis.ranking import Ranker
from analyzers.guesser.guessing import Guess

_ranker = cache(Ranker)


class LookupResult(NamedTuple):
    word: str
    analyses: list[Analysis]
    near: list[NearMiss]
    guesses: list[Guess]


def answers(analyzer: Analyzer, words: list[str], distance: int) -> Iterator[LookupResult]:
    """Words that are read together count as one text, and support each other's guesses."""
    text = Counter(map(analyzer.orthography.unify, words))
    for word, analyses in zip(words, analyzer.analyze_many(words), strict=True):
        if analyses:
            yield LookupResult(word, analyses, [], [])
            continue
        ranker, unified = _ranker(analyzer), analyzer.orthography.unify(word)
        near = analyzer.near(word, distance) if distance else []
        near = near and Diagnoser(ranker, text).rank_near(unified, near)
        yield LookupResult(word, [], near, ranker.guesser.guess(word, text))


def flookup(analyzer: Analyzer, answer: LookupResult) -> str:
    """A guess has its paradigm where a near miss has its form, and then the word `guess`."""
    lines = [str(analysis) for analysis in answer.analyses]
    lines += [f"{a}\t{form}\t{edits}" for form, edits, found in answer.near for a in found]
    for guess in answer.guesses:
        paradigm = _ranker(analyzer).guesser.statistics.paradigms[guess.paradigm]
        lines.append(f"{guess}\t{paradigm.name}\tguess")
    return "".join(f"{answer.word}\t{line}\n" for line in dict.fromkeys(lines or ["+?"])) + "\n"
