"""Files in, one description out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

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
    opened = [File.open(file) if isinstance(file, Path) else file for file in files]
    contents = read_files(opened, options)
    for each in contents:
        _require_words(each)
    description, late = merge(contents, options)
    problems = [*(problem for each in contents for problem in each.problems), *late]
    examples = dict.fromkeys(example for each in contents for example in each.examples)
    return Reading(description, _in_order(problems), tuple(examples), tuple(contents))


def _require_words(contents: Contents) -> None:
    if not contents.tables and not contents.triples:
        causes = [str(problem) for problem in contents.problems if problem.skipped][:3]
        raise ReadError(" ".join([f"{contents.name}: the file holds no usable words.", *causes]))


def _in_order(problems: Sequence[Problem]) -> tuple[Problem, ...]:
    files = {name: i for i, name in enumerate(dict.fromkeys(each.file for each in problems))}
    return tuple(sorted(dict.fromkeys(problems), key=lambda each: (files[each.file], each.line)))
