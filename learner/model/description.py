"""The learner's whole input: what people have said about a language (Oflazer et al. 2001, §4.3).

A `Description` holds parts of speech with their cells, and lexemes with the answers given so far.
The smallest useful one has one word with one form:

    locative = Cell.parse("N;LOC;SG")
    most = Lexeme("1", "most", "N", answers={locative: Answer(("moście",))})
    Description((PartOfSpeech("N", (locative,)),), (most,))

A `Grouping` adds a person's decisions about one paradigm, such as the rules that they approved.
Every text in a description has been through `orthography.normalize`.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Self

from learner.model.orthography import Orthography
from learner.model.rules import Rule
from learner.model.slots import Slot

# The most cells that one part of speech may have.
MAX_CELLS = 4096


class Cell(frozenset[str]):
    """One combination of feature values. Order means nothing, but is kept for display."""

    __slots__ = ("tags",)
    tags: tuple[str, ...]

    def __new__(cls, tags: Iterable[str] = ()) -> Self:
        ordered = tuple(dict.fromkeys(tags))
        cell = super().__new__(cls, ordered)
        cell.tags = ordered
        return cell

    @classmethod
    def parse(cls, text: str) -> Self:
        """The cell that UniMorph writes as `N;LOC;SG`."""
        return cls(tag for part in text.split(";") if (tag := part.strip()))

    def __iter__(self) -> Iterator[str]:
        return iter(self.tags)

    def __str__(self) -> str:
        return ";".join(self.tags)

    def __repr__(self) -> str:
        return f"Cell.parse({str(self)!r})"

    def __reduce__(self) -> tuple[type[Self], tuple[tuple[str, ...]]]:
        return type(self), (self.tags,)


def analysis_tags(pos: str, features: tuple[str, ...], cell: Cell) -> tuple[str, ...]:
    """Tags in the order of an analysis: part of speech, inherent features, then the cell's.

    A cell that has only a kind of its part of speech (`V.PTCP` for `V`) leads with that.
    """
    kin = [tag for tag in cell if tag.startswith(f"{pos}.")]
    head = kin[0] if kin and pos not in cell else pos
    return tuple(tag for tag in dict.fromkeys((head, *features, *cell)) if tag)


class AnswerSource(StrEnum):
    """How an answer was given."""

    TYPED = "typed"
    ACCEPTED = "accepted"
    IMPORTED = "imported"


@dataclass(frozen=True, slots=True)
class Answer:
    """What a person said for one cell: its variants, best first, or none for "does not exist"."""

    forms: tuple[str, ...]
    source: AnswerSource = AnswerSource.IMPORTED
    unsure: bool = False
    author: str = ""
    morphs: tuple[tuple[str, ...], ...] = ()
    """The variants that a person cut into morphs: `("tama", "ni")`. A zero morph is empty."""


@dataclass(frozen=True, slots=True)
class Lexeme:
    """A word. A cell that is missing from `answers` has not been asked yet."""

    id: str
    lemma: str
    pos: str
    answers: Mapping[Cell, Answer] = field(default_factory=dict)
    features: tuple[str, ...] = ()
    """Inherent features, such as gender."""
    gloss: str = ""
    paradigm: str = ""
    """The id of the `Grouping` that a person put it in; empty leaves the choice to Boas."""
    stem: str = ""
    """The stem, where a person has overruled Boas."""
    citations: Mapping[Cell, str] = field(default_factory=dict)
    """Further citation forms (§4.3), by the cells that they serve in place of the lemma."""
    held: bool = False
    """It was Boas that put it in `paradigm`, which a person then adopted with its examples."""

    @property
    def vouched(self) -> bool:
        """Whether a person chose its paradigm."""
        return bool(self.paradigm) and not self.held


@dataclass(frozen=True)
class PartOfSpeech:
    """A part of speech, with its cells in the order in which they are shown."""

    tag: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Grouping:
    """A paradigm that a person named, with their decisions about it.

    A lexeme joins it through `Lexeme.paradigm`. Boas never takes out a word that a person put in.
    """

    id: str
    name: str
    pos: str
    primary: str = ""
    """The id of its primary example; empty means a typical member with the most answers."""
    fixed_rules: tuple[Rule, ...] = ()
    """Rules that a person approved or wrote. They keep this order, among the learned ones."""
    rejected_rules: tuple[Rule, ...] = ()
    """Rules that a person rejected. Their changes are neither learned nor predicted again."""
    affixes: Mapping[Cell, tuple[str, str]] = field(default_factory=dict)
    """A prefix and a suffix for cells where a person has overruled Boas."""
    slots: tuple[Slot, ...] | None = None
    """A person's chart, or an empty one for whole affixes; None leaves the choice to Boas."""


@dataclass(frozen=True)
class Description:
    """Everything that a grammar is learned from. Lexemes are in the order they were given."""

    parts_of_speech: tuple[PartOfSpeech, ...]
    lexemes: tuple[Lexeme, ...]
    groupings: tuple[Grouping, ...] = ()
    orthography: Orthography = field(default_factory=Orthography)
    name: str = ""


@dataclass(frozen=True)
class Message:
    """Something that a person should know about their data, tied to its place where it has one."""

    code: str
    """The kind of message, for pages that word it in another language."""
    text: str
    lexeme: str = ""
    cell: Cell | None = None


class DescriptionError(ValueError):
    """Nothing can be learned from the description; the text says why."""
