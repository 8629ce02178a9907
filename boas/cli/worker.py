"""Run a Celery worker, which learns, compiles and tests for a team server."""

import argparse

from boas.server.commands import worker


def configure(parser: argparse.ArgumentParser) -> None:
    """A worker takes all its settings from the environment."""


def run(arguments: argparse.Namespace) -> int:
    return worker()
