"""Learn a grammar from tables or dictionaries and compile it, with no server or database."""

import argparse
from dataclasses import replace
from pathlib import Path

from analyzers.compiling import compile_grammar
from boas.cli import counted, say
from boas.cli._sources import add_sources, read_sources
from boas.cli._streams import check_output, write_whole
from learner.learning import learn
from learner.model.description import Description, Message
from learner.model.grammar import Grammar


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="NAME.boas", type=Path, required=True)
    parser.add_argument("--name", default="", help="the language's name, for exports to carry")
    add_sources(parser)


def run(arguments: argparse.Namespace) -> None:
    check_output(arguments.output, arguments.files)
    description = replace(read_sources(arguments).description, name=arguments.name)
    say(f"Read {_given(description)}.")
    grammar = learn(description)
    for message in grammar.messages:
        say(_placed(message, grammar))
    say(f"Learned {_learned(grammar)}.")
    write_whole(arguments.output, compile_grammar(grammar).to_bytes())
    say(f"Wrote {arguments.output}.")


def _placed(message: Message, grammar: Grammar) -> str:
    """A message about a cell names its word already, as does one that quotes it."""
    found = grammar.by_id.get(message.lexeme)
    if found is None or message.cell is not None or f"“{found[1].lemma}”" in message.text:
        return message.text
    return f"{found[1].lemma}: {message.text}"


def _given(description: Description) -> str:
    answers = sum(len(lexeme.answers) for lexeme in description.lexemes)
    return f"{counted(len(description.lexemes), 'lexeme')} with {counted(answers, 'answer')}"


def _learned(grammar: Grammar) -> str:
    rules = sum(len(paradigm.rules) for paradigm in grammar.paradigms)
    listed = sum(
        len(kept.forms) for _, entry in grammar.entries() for kept in entry.listed.values()
    )
    paradigms = counted(len(grammar.paradigms), "paradigm")
    return f"{paradigms}, {counted(rules, 'rule')} and {counted(listed, 'listed form')}"
