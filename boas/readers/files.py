"""A file to be read, how to read it, and what can go wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from shlex import quote
from typing import BinaryIO, NamedTuple, Self

from analyzers.translation import gettext
from learner.model.orthography import Orthography

# Ten times a table of 50,000 nouns with all their forms.
MAX_FILE_BYTES = 100 * 2**20


class ReadError(ValueError):
    """A file cannot be used at all. `place` is its name, with a line if one is to blame."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)


class ShownRow(NamedTuple):
    """A row of a sheet for the preview: the text and the kind of each of its cells."""

    line: int
    role: str
    """The `RowRole` that it was read in."""
    cells: list[tuple[str, str]]


class Excerpt(NamedTuple):
    """Some rows of a sheet, on which a person can say what each is."""

    file: str
    sheet: str
    rows: list[ShownRow]


class NoTableError(ReadError):
    """Some rows are no table of words. Other tables of the file can still be read."""

    excerpt: Excerpt | None = None
    """If nothing in their sheet could be read."""


@dataclass(frozen=True)
class File:
    name: str
    data: bytes = field(repr=False)
    bundled: bool = field(default=False, compare=False)
    """It was found in a folder or an archive, and not named by a person."""

    @classmethod
    def load(cls, name: str, stream: BinaryIO) -> Self:
        data = stream.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise ReadError(
                name,
                gettext("the file is over the limit of %(limit)s MB.", limit=MAX_FILE_BYTES >> 20),
            )
        return cls(name, data)

    @classmethod
    def open(cls, path: Path) -> Self:
        try:
            with path.open("rb") as stream:
                return cls.load(str(path), stream)
        except OSError as error:
            raise ReadError(str(path), f"{error.strerror}.") from error


class ColumnRole(StrEnum):
    """What a column of a table, or a field of a dictionary, holds."""

    LEMMA = "lemma"
    ID = "id"
    POS = "pos"
    PARADIGM = "paradigm"
    GLOSS = "gloss"
    FEATURES = "features"
    CELL = "cell"
    FORM = "form"
    TAGS = "tags"
    IGNORE = "ignore"


class RowRole(StrEnum):
    """What a person says that a row of a sheet is."""

    HEADER = "header"
    """It labels the columns below it."""
    LEMMAS = "lemmas"
    """It has a lemma at the top of each column."""
    WORD = "word"
    """Its first cell is the lemma of the grid below it."""
    TITLE = "title"
    FORMS = "forms"
    """It is an ordinary row of its table."""
    IGNORE = "ignore"


class Marks(StrEnum):
    """What question marks, asterisks, brackets and commas are in the cells of a sheet."""

    NOTES = "notes"
    LETTERS = "letters"


@dataclass(frozen=True)
class ReadOptions:
    """What a person said about the files. Whatever is left empty is detected."""

    encoding: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    """For a column's heading or number, its `ColumnRole` or the tags of its cell."""
    rows: Mapping[str, str] = field(default_factory=dict)
    """For a row's number, or `SHEET:NUMBER`, its `RowRole`."""
    marks: str = ""
    """One of `Marks`. They are notes, except in UniMorph's columns and in Boas's own workbooks."""
    cuts: bool = False
    """A hyphen in a form is a cut between morphs, and no letter."""
    guess: bool = False
    """Of two readings, take the likelier and keep the `SheetQuestion` for a page to ask."""
    variants: str = ""
    """Characters that separate variants, besides ` / `."""
    pos: str = ""
    """The part of speech of words that are given none."""
    writing_system: str = ""
    """Which of a dictionary's spellings to take."""
    inherent: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """For a part of speech, tags that are known to be inherent."""
    orthography: Orthography = field(default_factory=Orthography)


@dataclass(frozen=True)
class FileProblem:
    """Something about a line of a file, or about the whole file if `line` is 0."""

    file: str
    line: int
    cause: str
    skipped: bool = True
    """Data was left out. Otherwise this only says how the file was understood."""

    def __str__(self) -> str:
        return f"{self.file}{f':{self.line}' if self.line else ''}: {self.cause}"


@dataclass(frozen=True)
class SheetColumn:
    """One column of a table, as it was understood."""

    heading: str
    role: ColumnRole
    tags: str = ""
    """For a column that is a cell."""
    sample: str = ""
    number: int = 0
    """Its place in its table, from 1. A dictionary's fields have none."""


@dataclass(frozen=True)
class QuestionChoice:
    """One answer to a `SheetQuestion`, with the option that gives it: `--row 4=header`."""

    text: str
    option: str
    """`row` or `column`."""
    name: str
    role: str


@dataclass(frozen=True)
class SheetQuestion:
    """Two readings of a sheet, between which only a person can decide. The likelier is first."""

    file: str
    line: int
    text: str
    choices: tuple[QuestionChoice, ...]

    def refusal(self) -> ReadError:
        options = (f"{c.text} (--{c.option} {quote(f'{c.name}={c.role}')})" for c in self.choices)
        return ReadError(f"{self.file}:{self.line}", f"{self.text} {'; '.join(options)}.")


class ColumnsError(NoTableError):
    """A table cannot be read until a person says which column is what."""

    def __init__(self, place: str, cause: str, columns: tuple[SheetColumn, ...]) -> None:
        super().__init__(place, cause)
        self.columns = columns
        """The likeliest roles, to be confirmed."""
