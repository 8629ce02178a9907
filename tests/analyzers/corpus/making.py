"""Analyzers with exactly the rules and forms that a test needs, whatever the learner would say."""

from analyzers.compiling import compile_grammar
from analyzers.corpus.coverage import count
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.diagnosis.ranking import Ranker
from analyzers.lookup.sentences import split_sentences
from analyzers.lookup.tokens import Tokenizer
from learner.model.description import Cell, PartOfSpeech
from learner.model.grammar import Affix, Entry, Grammar, Listed, Paradigm, Why
from learner.model.orthography import Orthography
from learner.model.rules import SUFFIX_START, Letters, Rule

SG, PL, LOC, INS = (Cell.parse(f"N;{tag}") for tag in ("SG", "PL", "LOC", "INS"))
LATIN = Orthography(vowels=frozenset("aeiou"))


def paradigm(name, affixes, words, rules=(), citation="", declared=False):
    """`affixes` are as `-ie` or `ma-`. A word with `!` after it has had every cell answered."""
    entries = tuple(
        Entry(
            lemma,
            lemma,
            tuple(lemma.removesuffix(citation)),
            answered=frozenset(affixes if word.endswith("!") else ()),
        )
        for word in words.split()
        for lemma in [word.rstrip("!")]
    )
    parsed = {
        cell: Affix(*map(tuple, affix.split("-"))) if affix else Affix()
        for cell, affix in affixes.items()
    }
    cited = (Affix(suffix=tuple(citation)),)
    return Paradigm(name, name, "N", entries[0].id, parsed, tuple(rules), entries, cited, declared)


def before_suffix(old, new, suffix):
    return Rule(tuple(old), tuple(new), right=tuple(map(Letters.of, SUFFIX_START + suffix)))


def analyzer_of(*paradigms, orthography=LATIN):
    cells = tuple(dict.fromkeys(cell for one in paradigms for cell in one.affixes))
    return compile_grammar(Grammar(orthography, (PartOfSpeech("N", cells),), paradigms))


def listing(plurals, orthography=LATIN):
    """An analyzer of `{lemma: plural}`, all answered."""
    entries = tuple(
        Entry(
            lemma,
            lemma,
            orthography.split(lemma),
            listed={PL: Listed((plural,), Why.IRREGULAR)},
            answered=frozenset({SG, PL}),
        )
        for lemma, plural in plurals.items()
    )
    affixes = {SG: Affix(), PL: Affix()}
    one = Paradigm("all", "all", "N", entries[0].id, affixes, (), entries)
    return analyzer_of(one, orthography=orthography)


def diagnose(analyzer, text):
    """Each rejected word's diagnosis."""
    tally = count(Tokenizer(analyzer), split_sentences(text))
    diagnoser = Diagnoser(Ranker(analyzer), tally.words)
    return {found.word: diagnoser.diagnose(found.word) for found in tally.rejected()}
