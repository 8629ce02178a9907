"""A dictionary's entries as its reader hands them on, the same for LIFT and for Toolbox.

Every field of the file that holds anything is somewhere in a `DictionaryEntry`: in its `items`,
in its `unused` fields, or counted in its `own_size`. That is what lets each one be accounted for.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from boas.readers.contents import ExampleSentence
from boas.readers.files import ColumnRole


class Field(NamedTuple):
    """Something that an entry says about its word, such as a gloss or a plural."""

    name: str
    text: str
    line: int
    role: ColumnRole = ColumnRole.IGNORE
    """What it holds, unless a person says otherwise."""
    tags: str = ""
    """For a form: its cell, several cells with ` / ` between them, or `VARIANT`."""
    size: int = 1
    """How many of the file's fields it stands for: `\\pdl` with `\\pdv` is two."""
    reason: str = ""
    """Why it is left out while its role is to be ignored, if there is more to say than its name."""


class EntryExample(NamedTuple):
    """An example, with the number of fields that it and its translation took up."""

    example: ExampleSentence
    size: int


Item = Field | EntryExample


class Reference(NamedTuple):
    """What a minor entry says of its main entry: *went* is the "Past" of *go*."""

    main: str
    """One of that entry's `names`."""
    label: str = ""


@dataclass(eq=False)
class DictionaryEntry:
    headword: str
    line: int
    id: str = ""
    is_affix: bool = False
    own_size: int = 0
    """How many fields went into the headword, its number, its senses' numbers and `references`."""
    items: list[Item] = field(default_factory=list)
    """In order. A part of speech holds for the items after it, and those before the first are
    about the entry as a whole."""
    ends_with_forms: bool = False
    """Forms after the last part of speech may belong to an earlier one, as in Toolbox."""
    unused: list[Field] = field(default_factory=list)
    """Fields that can be given no role, such as a headword in another writing system."""
    names: set[str] = field(default_factory=set)
    """What other entries may call it."""
    references: list[Reference] = field(default_factory=list)
    """If there are any, it is a minor entry: a variant or a form of another word."""
    minor_forms: list[Field] = field(default_factory=list)
    """The headwords of the minor entries that refer to it."""
    subentries: set[str] = field(default_factory=set)
    """The headwords of the entries that stand inside it."""

    def fields(self, *roles: ColumnRole) -> list[Field]:
        return [each for each in fields_in(self.items) if not roles or each.role in roles]

    def size_without_examples(self) -> int:
        others = (*self.fields(), *self.unused, *self.minor_forms)
        return self.own_size + sum(each.size for each in others)


def fields_in(items: list[Item]) -> list[Field]:
    return [each for each in items if isinstance(each, Field)]


def sentences_in(items: list[Item]) -> list[EntryExample]:
    return [each for each in items if isinstance(each, EntryExample)]
