"""List the affixes in a dictionary's example sentences, those found with most headwords first."""

import argparse

from analyzers.dictionary.affixes import HeadwordExample, find_affixes
from boas.cli import CommandError
from boas.cli._sources import add_sources, read_sources
from boas.readers import ParsedFiles

_FORMS_SHOWN = 3


def configure(parser: argparse.ArgumentParser) -> None:
    add_sources(parser)


def run(arguments: argparse.Namespace) -> None:
    reading = read_sources(arguments)
    if not (examples := examples_of(reading)):
        raise CommandError("No headword has an example sentence. Give a LIFT or Toolbox file.")
    for found in find_affixes(examples, reading.description.orthography):
        pairs = dict.fromkeys(f"{o.example.headword} → {o.form}" for o in found.occurrences)
        counts = found.lexemes, found.exact, found.approximate
        print(found.affix, found.pos, *counts, ", ".join(list(pairs)[:_FORMS_SHOWN]), sep="\t")


def examples_of(reading: ParsedFiles) -> list[HeadwordExample]:
    lexemes = {lexeme.id: lexeme for lexeme in reading.description.lexemes}
    return [
        HeadwordExample(word.id, word.lemma, example.text, word.pos)
        for example in reading.examples
        if (word := lexemes.get(example.lexeme))
    ]
