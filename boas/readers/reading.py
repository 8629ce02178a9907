"""Files in, one description out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from analyzers.translation import gettext
from boas.readers.bundles import open_out
from boas.readers.columns import heading_key
from boas.readers.contents import Contents, Example
from boas.readers.files import File, Options, Problem, ReadError
from boas.readers.formats import read_files
from boas.readers.merging import merge
from learner.description import Description


@dataclass(frozen=True)
class Reading:
    description: Description
    problems: tuple[Problem, ...]
    """In the order of the files and their lines."""
    examples: tuple[Example, ...]
    files: tuple[Contents, ...]
    """How each file was understood."""


def read_description(files: Iterable[File | Path], options: Options | None = None) -> Reading:
    """Raises `ReadError` for a file that cannot be used; a bad line is only a `Problem`."""
    options = options or Options()
    contents = read_files([file for source in files for file in open_out(source)], options)
    if not contents:
        raise ReadError("", gettext("None of the files holds any words."))
    _check_choices(contents, options)
    for each in contents:
        each.require_words()
        each.problems += each.account.problems(each.name)
    description, examples, late = merge(contents, options)
    problems = [*(problem for each in contents for problem in each.problems), *late]
    examples += [example for each in contents for example in each.examples]
    return Reading(
        description, _in_order(problems), tuple(dict.fromkeys(examples)), tuple(contents)
    )


def _check_choices(contents: Sequence[Contents], options: Options) -> None:
    """A misspelt heading would otherwise change nothing, and say nothing."""
    headings = [column.heading for each in contents for column in each.columns]
    numbers = (str(number + 1) for each in contents for number in range(len(each.columns)))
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


def _in_order(problems: Sequence[Problem]) -> tuple[Problem, ...]:
    files = {name: i for i, name in enumerate(dict.fromkeys(each.file for each in problems))}
    return tuple(sorted(dict.fromkeys(problems), key=lambda each: (files[each.file], each.line)))
