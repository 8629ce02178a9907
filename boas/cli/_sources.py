"""The arguments that name data files and say how to read them."""

import argparse
import gc
import sys
from collections.abc import Iterator
from pathlib import Path

from boas.cli import CommandError, counted, say
from boas.readers import File, ParsedFiles, ReadOptions, read_description, read_orthography
from boas.readers.files import ColumnRole, Marks, RowRole
from learner.model.orthography import Orthography


def add_sources(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="*", help="tables or dictionaries (default: standard input)"
    )
    group = parser.add_argument_group("how to read the files")
    group.add_argument("--orthography", metavar="FILE.toml", type=Path, help="the alphabet")
    group.add_argument("--encoding", metavar="E", default="", help="such as windows-1250")
    group.add_argument(
        "--strict", action="store_true", help="if a line cannot be used, write nothing and fail"
    )
    group.add_argument(
        "--column",
        metavar="HEADING=ROLE",
        type=_column,
        action="append",
        default=[],
        help=f"what a column holds: a cell's tags, or one of {', '.join(ColumnRole)}; repeatable",
    )
    group.add_argument(
        "--row",
        metavar="[SHEET:]NUMBER=ROLE",
        type=_row,
        action="append",
        default=[],
        help=f"what a row of a sheet is: one of {', '.join(RowRole)}; repeatable",
    )
    group.add_argument(
        "--cuts", action="store_true", help="take a hyphen in a form as a cut between morphs"
    )
    group.add_argument(
        "--marks",
        choices=list(map(str, Marks)),
        default="",
        help="whether ? * ( ) and commas in a sheet's cells are notes, as usual, or letters",
    )
    group.add_argument(
        "--variants", metavar="CHARS", default="", help="characters that also separate variants"
    )
    group.add_argument(
        "--writing-system", metavar="NAME", default="", help="which of a dictionary's spellings"
    )
    group.add_argument(
        "--pos", metavar="TAG", default="", help="the part of speech of words that are given none"
    )


def _column(text: str) -> tuple[str, str]:
    heading, _, role = text.rpartition("=")
    if not heading.strip() or not role.strip():
        raise argparse.ArgumentTypeError(f"expected HEADING=ROLE, such as word=lemma, not {text}")
    return heading.strip(), role.strip()


def _row(text: str) -> tuple[str, str]:
    row, _, role = text.rpartition("=")
    return row.strip(), role.strip().lower()


def read_sources(arguments: argparse.Namespace) -> ParsedFiles:
    """Reads the files, and prints what was wrong with them."""
    # Nearly all that is read lives to the end, so frequent collections would only cost time.
    gc.set_threshold(100_000)
    path = arguments.orthography
    options = ReadOptions(
        encoding=arguments.encoding,
        columns=dict(arguments.column),
        rows=dict(arguments.row),
        cuts=arguments.cuts,
        marks=arguments.marks,
        variants=arguments.variants,
        writing_system=arguments.writing_system,
        pos=arguments.pos.strip(),
        orthography=read_orthography(File.open(path)) if path else Orthography(),
    )
    reading = read_description(_files(arguments.files or ["-"]), options)
    for problem in reading.problems:
        say(problem)
    if arguments.strict and (count := sum(problem.skipped for problem in reading.problems)):
        raise CommandError(f"{counted(count, 'line')} could not be used, and --strict is set.")
    return reading


def _files(names: list[str]) -> Iterator[File | Path]:
    for name in names:
        yield File.load("<stdin>", sys.stdin.buffer) if name == "-" else Path(name)
