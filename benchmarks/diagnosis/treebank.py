"""Coverage of a treebank's nouns after 50 accepted suggestions, and after 50 random corrections.

The gold annotation plays the speaker. It goes down the groups, looks at each one's commonest word,
and accepts the first of three suggestions that has the right lemma, choosing the cell as a person
can. Boas relearns once, after all 50.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from analyzers import Analyzer
from analyzers.corpus.checks import Reader, check_gold, count_gold
from analyzers.corpus.coverage import Tally, count, measure
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.diagnosis.grouping import group
from analyzers.diagnosis.ranking import Ranker
from analyzers.diagnosis.suggestions import Cause
from analyzers.lookup.sentences import Gold, Sentence
from benchmarks.diagnosis.lexicon import build
from boas.readers.conllu import ConlluToken, read_sentences
from learner.model.description import Answer, Cell, Description, Lexeme

CORRECTIONS = 50
DRAWS = 3


class Correction(NamedTuple):
    word: str
    lemma: str
    features: tuple[str, ...]
    cell: Cell
    beside: tuple[str, ...] = ()


def report(data: Path, description: Description, ranker: Ranker) -> Iterator[str]:
    path = data / "field" / "conllu" / "pl_pud-ud-test.conllu"
    sentences = read_sentences(path.read_text(encoding="utf-8"))
    nouns = [token for sentence in sentences for token in sentence.tokens if token.pos == "N"]
    text = [Sentence(t.form, gold=(Gold(t.form, t.lemma, t.pos),)) for t in nouns]
    reader = Reader(ranker.analyzer)
    tally = count(reader.tokenizer, text)
    gold = _usable(nouns, description, reader, tally)
    relevant = _relevant(description, nouns, reader)

    def after(corrections: Sequence[Correction]) -> tuple[float, ...]:
        return _figures(build(_corrected(relevant, corrections)), text)

    looked_at: list[str] = []
    accepted = list(islice(_accepted(ranker, tally, gold, looked_at), CORRECTIONS))
    lemmas = {lexeme.lemma for lexeme in description.lexemes}
    added = sum(correction.lemma not in lemmas for correction in accepted)
    yield f"Treebank: {len(nouns):,} nouns; tokens, types and gold lemmas found"
    yield _line("before", [_figures(ranker.analyzer, text)])
    yield _line("before, relevant lexemes only", [after([])])
    yield _line(f"{len(accepted)} suggestions", [after(accepted)])
    yield f"    of {len(looked_at)} groups looked at; {added} add a word"
    for name, words in (("types", list(gold)), ("tokens", [w for w in gold for _ in gold[w]])):
        draws = [after(_drawn(words, gold, description, seed)) for seed in range(DRAWS)]
        yield _line(f"{CORRECTIONS} random {name}, {DRAWS} draws", draws)


def _usable(
    nouns: list[ConlluToken], description: Description, reader: Reader, tally: Tally
) -> dict[str, list[ConlluToken]]:
    """The tokens of each rejected word that the annotation puts in a cell of the table."""
    cells = set(description.parts_of_speech[0].cells)
    gold = defaultdict(list)
    for token in nouns:
        if (word := reader.tokenizer.key(token.form)) in tally.unknown and token.cell in cells:
            gold[word].append(token._replace(lemma=reader.tokenizer.key(token.lemma)))
    return gold


def _relevant(description: Description, nouns: list[ConlluToken], reader: Reader) -> Description:
    """Without the bare lemmas that the text has nothing to do with, so that relearning is quick."""
    lemmas = {reader.tokenizer.key(token.lemma) for token in nouns}
    lemmas |= {analysis.lemma for token in nouns for analysis in reader.analyze(token.form)}
    kept = (lexeme for lexeme in description.lexemes if lexeme.answers or lexeme.lemma in lemmas)
    return replace(description, lexemes=tuple(kept))


def _accepted(
    ranker: Ranker, tally: Tally, gold: dict[str, list[ConlluToken]], looked_at: list[str]
) -> Iterator[Correction]:
    diagnoser = Diagnoser(ranker, tally.words)
    for found in group(diagnoser.diagnose(rejected.word) for rejected in tally.rejected()):
        word = found.members[0].word
        looked_at.append(word)
        for suggestion in found.members[0].suggestions[:3]:
            cells = Counter(t.cell for t in gold.get(word, ()) if t.lemma == suggestion.lemma)
            if cells and suggestion.cause is not Cause.TYPO:
                cell = suggestion.cell if suggestion.cell in cells else cells.most_common(1)[0][0]
                variant = suggestion.cause is Cause.VARIANT and cell == suggestion.cell
                beside = (suggestion.form,) * variant
                yield Correction(word, suggestion.lemma, suggestion.features, cell, beside)
                break


def _drawn(
    words: list[str], gold: dict[str, list[ConlluToken]], description: Description, seed: int
) -> list[Correction]:
    """Different words in a random order, each corrected wholly as the annotation has it."""
    shuffled = random.Random(seed).sample(words, len(words))
    sorts = list(dict.fromkeys(lexeme.features for lexeme in description.lexemes))
    corrections = []
    for word in islice(dict.fromkeys(shuffled), CORRECTIONS):
        token = gold[word][0]
        # The treebank's NHUM, animate but not human, is the dictionary's ANIM.
        tags = {"ANIM" if tag == "NHUM" else tag for tag in token.features}
        features = max(sorts, key=lambda sort: len(tags.intersection(sort)))
        corrections.append(Correction(word, token.lemma, features, token.cell))
    return corrections


def _corrected(description: Description, corrections: Sequence[Correction]) -> Description:
    lexemes = {lexeme.id: lexeme for lexeme in description.lexemes}
    for word, lemma, features, cell, beside in corrections:
        homonyms = [lexeme for lexeme in lexemes.values() if lexeme.lemma == lemma]
        new = Lexeme(f"added-{lemma}", lemma, "N", features=features)
        lexeme = max(homonyms, key=lambda lexeme: lexeme.features == features, default=new)
        kept = lexeme.answers[cell].forms if cell in lexeme.answers else beside
        answers = {**lexeme.answers, cell: Answer((*kept, word))}
        lexemes[lexeme.id] = replace(lexeme, answers=answers)
    return replace(description, lexemes=tuple(lexemes.values()))


def _figures(analyzer: Analyzer, text: list[Sentence]) -> tuple[float, ...]:
    reader = Reader(analyzer)
    coverage = measure(analyzer, count(reader.tokenizer, text))
    lemmas = check_gold(reader, count_gold(text))
    return coverage.token_share, coverage.type_share, lemmas.right / lemmas.total


def _line(name: str, draws: list[tuple[float, ...]]) -> str:
    shares = "  ".join(f"{mean(column):.1%}" for column in zip(*draws, strict=True))
    spread = f"  (tokens {min(draws)[0]:.1%} to {max(draws)[0]:.1%})" * (len(draws) > 1)
    return f"  {name:<32}{shares}{spread}"
