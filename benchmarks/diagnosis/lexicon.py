"""An analyzer built from a few tables and many bare lemmas, and the true forms that it rejects."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from analyzers import Analyzer, load
from analyzers.compiling import compile_grammar
from boas.readers import read_description
from learner.learning import learn
from learner.model.description import Cell, Description, Lexeme
from learner.model.grammar import Grammar

TABLES = 200
# The ranking is tuned on the last fifth of the rows. Its figures come from the others.
_TUNING_SHARE = 0.2

Owners = dict[str, set[tuple[str, Cell]]]
"""For each true form, the lexemes and cells that have it."""


def read_nouns(data: Path, rows: int | None = None) -> Description:
    whole = read_description([data / "polish" / "nouns-50k.tsv"]).description
    return replace(whole, lexemes=whole.lexemes[:rows])


def split(nouns: Description) -> tuple[Sequence[Lexeme], Sequence[Lexeme]]:
    """The rows to report on, and those to tune on."""
    cut = len(nouns.lexemes) - round(_TUNING_SHARE * len(nouns.lexemes))
    return nouns.lexemes[TABLES:cut], nouns.lexemes[cut:]


def hide(truth: Description, tables: int = TABLES) -> Description:
    """The first tables, and of the other rows only lemma and inherent features."""
    bare = (replace(lexeme, answers={}) for lexeme in truth.lexemes[tables:])
    return replace(truth, lexemes=(*truth.lexemes[:tables], *bare))


def build(description: Description, cache: Path | None = None) -> Analyzer:
    if cache and cache.exists():
        return load(cache)
    analyzer = compile_grammar(learn(description))
    if cache:
        analyzer.save(cache)
    return analyzer


def without(grammar: Grammar, lexemes: Iterable[Lexeme]) -> Grammar:
    """The grammar with these lemmas, and their homonyms, out of its lexicon."""
    gone = {lexeme.lemma for lexeme in lexemes}
    paradigms = (
        replace(paradigm, entries=tuple(e for e in paradigm.entries if e.lemma not in gone))
        for paradigm in grammar.paradigms
    )
    return replace(grammar, paradigms=tuple(paradigms))


def forms_of(lexeme: Lexeme) -> list[str]:
    return list(dict.fromkeys(form for answer in lexeme.answers.values() for form in answer.forms))


def rejected(analyzer: Analyzer, lexemes: Iterable[Lexeme]) -> list[str]:
    """Their true forms that have no analysis at all, each once."""
    forms = list(dict.fromkeys(form for lexeme in lexemes for form in forms_of(lexeme)))
    found = analyzer.analyze_many(forms)
    return [form for form, analyses in zip(forms, found, strict=True) if not analyses]


def owners(truth: Description, words: Iterable[str]) -> Owners:
    wanted = set(words)
    found: Owners = defaultdict(set)
    for lexeme in truth.lexemes:
        for cell, answer in lexeme.answers.items():
            for form in wanted.intersection(answer.forms):
                found[form].add((lexeme.id, cell))
    return found
