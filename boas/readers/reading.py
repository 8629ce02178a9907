"""Files in, one description out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from analyzers.translation import gettext
from boas.readers.bundles import open_out
from boas.readers.columns import heading_key
from boas.readers.contents import ExampleSentence, FileContents
from boas.readers.files import File, FileProblem, ReadError, ReadOptions, RowRole
from boas.readers.formats import read_files
from boas.readers.merging import merge
from learner.model.description import Description


@dataclass(frozen=True)
class ParsedFiles:
    description: Description
    problems: tuple[FileProblem, ...]
    """In the order of the files and their lines."""
    examples: tuple[ExampleSentence, ...]
    files: tuple[FileContents, ...]
    """How each file was understood."""


def read_description(
    files: Iterable[File | Path], options: ReadOptions | None = None
) -> ParsedFiles:
    """Raises `ReadError` for a file that cannot be used; a bad line is only a `FileProblem`."""
    options = options or ReadOptions()
    _check_options(options)
    bundles = [open_out(source) for source in files]
    contents = read_files([file for bundle in bundles for file in bundle.files], options)
    if not contents:
        raise ReadError("", gettext("None of the files holds any words."))
    _check_choices(contents, options)
    for each in contents:
        if not each.left_out:
            each.require_words()
        each.problems += each.account.problems(each.name)
    description, examples, late = merge(contents, options)
    problems = [*(problem for each in contents for problem in each.problems), *late]
    problems += (remark for bundle in bundles for remark in bundle.remarks)
    examples += [example for each in contents for example in each.examples]
    return ParsedFiles(
        description, _in_order(problems), tuple(dict.fromkeys(examples)), tuple(contents)
    )


def _check_options(options: ReadOptions) -> None:
    for name, role in options.rows.items():
        if not re.fullmatch(r"(?s)(?:.+:)?[0-9]{1,9}", name) or role not in set(RowRole):
            cause = gettext(
                "“%(choice)s” is not a row’s number and one of %(roles)s.",
                choice=f"{name}={role}",
                roles=", ".join(RowRole),
            )
            raise ReadError("", cause)


def _check_choices(contents: Sequence[FileContents], options: ReadOptions) -> None:
    """A misspelt heading would otherwise change nothing, and say nothing."""
    sheets = {name.casefold() for each in contents for name in ("", each.sheet, each.name)}
    for sheet in (name.rpartition(":")[0] for name in options.rows):
        if sheet.casefold() not in sheets:
            raise ReadError("", gettext("There is no sheet “%(name)s”.", name=sheet))
    headings = [column.heading for each in contents for column in each.columns]
    numbers = (str(c.number or n) for each in contents for n, c in enumerate(each.columns, 1))
    known = {*map(heading_key, headings), *numbers}
    for name in options.columns:
        if heading_key(name) not in known:
            there = ", ".join(dict.fromkeys(filter(None, headings[:40]))) or gettext(
                "none with a heading"
            )
            raise ReadError(
                "",
                gettext(
                    "There is no column “%(name)s”; there are %(others)s.", name=name, others=there
                ),
            )


def _in_order(problems: Sequence[FileProblem]) -> tuple[FileProblem, ...]:
    files = {name: i for i, name in enumerate(dict.fromkeys(each.file for each in problems))}
    return tuple(sorted(dict.fromkeys(problems), key=lambda each: (files[each.file], each.line)))
