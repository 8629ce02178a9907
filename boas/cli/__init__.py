"""The `boas` command.

Each command is the module of its name, with `configure(parser)` and `run(arguments)`. Only the one
that is asked for gets imported, so that a look-up never waits for Django or pynini.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

COMMANDS = {
    "serve": "run the web app",
    "worker": "run a worker for a team server",
    "admin": "look after a team server",
    "build": "learn an analyzer from tables or dictionaries",
    "generate": "give the forms for lemmas and tags",
    "analyze": "give the lemmas and tags of words",
    "rules": "show each paradigm's affixes, rules and listed forms",
    "export": "write the analyzer or its data for another tool",
    "test": "try an analyzer on a text, and diagnose what it rejects",
    "affixes": "list the affixes in a dictionary's example sentences",
    "evaluate": "measure accuracy on held-out words",
}

UNUSABLE = 2
# What a shell reports for a process that SIGINT or SIGPIPE ended.
INTERRUPTED = 130
BROKEN_PIPE = 141


class CommandError(ValueError):
    """The command cannot do what was asked. The text says why."""


def say(text: object) -> None:
    """Progress and warnings, kept apart from results."""
    print(text, file=sys.stderr)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def main(argv: Sequence[str] | None = None) -> int:
    # numpy's threads are never used here, and starting them takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _write_utf8()
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] not in COMMANDS:
        return _overview(words)
    command = import_module(f"{__name__}.{words[0]}")
    parser = argparse.ArgumentParser(prog=f"boas {words[0]}", description=command.__doc__)
    command.configure(parser)
    try:
        status = command.run(parser.parse_intermixed_args(words[1:]))
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again on exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except KeyboardInterrupt:
        return INTERRUPTED
    except (OSError, ValueError) as error:
        say(f"boas: {_explain(error)}")
        return UNUSABLE
    return int(status or 0)


def _write_utf8() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def _overview(words: Sequence[str]) -> int:
    from importlib.metadata import version

    parser = argparse.ArgumentParser(
        prog="boas",
        description="Build a morphological analyzer from inflection tables, and use it.",
        epilog="`boas COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=f"boas {version('boas-morph')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    parser.parse_args(words)
    parser.print_help(sys.stderr)
    return UNUSABLE


def _explain(error: OSError | ValueError) -> str:
    """The message for a mistake in the input. Any other error is a bug, and keeps its traceback."""
    from analyzers import AnalyzerError
    from boas.readers import ReadError
    from learner.model.description import DescriptionError

    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}." if error.filename else str(error)
    if isinstance(error, CommandError | AnalyzerError | ReadError | DescriptionError):
        return str(error)
    raise error
