"""Measure how well Boas predicts words that it has not seen, by holding lexemes out."""

import argparse

from boas.cli._sources import add_sources, read_sources
from learner.evaluation import evaluate, show


def configure(parser: argparse.ArgumentParser) -> None:
    add_sources(parser)


def run(arguments: argparse.Namespace) -> None:
    print(show(evaluate(read_sources(arguments).description)).rstrip("\n"))
