"""What LIFT and Toolbox dictionaries share: entries with senses, forms and examples."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.columns import heading_key
from boas.readers.contents import Contents, Example, Forms, Head, joined
from boas.readers.files import Column, ReadError, Role
from boas.readers.tags import cell_of_label, parse_genders, parse_pos, with_pos
from learner.description import Cell
from learner.orthography import normalize

_AFFIX = regex.compile(r"^[-=]\S|\S[-=]$")


class Field(NamedTuple):
    name: str
    text: str
    line: int
    role: Role
    """What it holds, unless a person says otherwise."""
    tags: str = ""


@dataclass
class Entry:
    headword: str
    line: int
    id: str = ""
    is_affix: bool = False
    items: list[Field | Example] = field(default_factory=list)
    """In order: a part of speech holds for the items after it, and the first for those before."""


def choose_writing_system(offered: list[str], contents: Contents) -> str:
    """The one that a person named, or else the first."""
    chosen = contents.options.writing_system or next(iter(offered), "")
    if offered and chosen not in offered:
        raise ReadError(
            contents.name, gettext("its writing systems are %(names)s.", names=", ".join(offered))
        )
    others = [name for name in offered if name != chosen]
    contents.writing_systems = [chosen, *others] if offered else []
    if others and not contents.options.writing_system:
        also = ", ".join(others)
        contents.note(
            0,
            gettext(
                "headwords are in “%(chosen)s”; there is also %(others)s (--writing-system).",
                chosen=chosen,
                others=also,
            ),
        )
    return chosen


def add_entries(entries: Iterable[Entry], contents: Contents) -> None:
    contents.cites_lemmas = True
    choices = {heading_key(name): role for name, role in contents.options.columns.items()}
    columns: dict[str, Column] = {}
    affixes = 0
    for entry in entries:
        items = [_as_chosen(each, choices) for each in entry.items if each.text]
        fields = _fields(items)
        for each in fields:
            columns.setdefault(each.name, Column(each.name, each.role, each.tags, each.text[:60]))
        headword = next((each.text for each in fields if each.role == Role.LEMMA), entry.headword)
        is_affix = entry.is_affix or _is_affix(headword)
        affixes += is_affix
        lemma = "" if is_affix else contents.lemma(headword, entry.line)
        if not lemma:
            contents.examples += _examples(items)
            continue
        for pos, group in _by_pos(items, contents.options.pos).items():
            head = _head(Head(lemma, pos, entry.id), _fields(group))
            answers = _answers(pos, _fields(group), contents)
            contents.add_table(head, answers, entry.line, _examples(group))
    contents.columns = list(columns.values())
    if affixes:
        contents.note(
            0,
            gettext(
                "left out as affixes or clitics: %(count)s of the entries.", count=f"{affixes:,}"
            ),
        )


def _fields(items: list[Field | Example]) -> list[Field]:
    return [each for each in items if isinstance(each, Field)]


def _examples(items: list[Field | Example]) -> tuple[Example, ...]:
    return tuple(each for each in items if isinstance(each, Example))


def _is_affix(text: str) -> bool:
    """A hyphen at the end may also mark a bound stem, which is a word to inflect."""
    return text.startswith(("-", "=")) and bool(_AFFIX.search(text))


def _as_chosen(given: Field | Example, choices: Mapping[str, str]) -> Field | Example:
    if isinstance(given, Example) or not choices:
        return given
    if not (choice := choices.get(heading_key(given.name))):
        return given
    if choice.lower() in set(Role) - {Role.CELL}:
        return given._replace(role=Role(choice.lower()), tags="")
    label = given.tags or given.name if choice.lower() == Role.CELL else choice
    return given._replace(role=Role.CELL, tags=str(cell_of_label(label)))


def _by_pos(items: list[Field | Example], default: str) -> dict[str, list[Field | Example]]:
    named = (parse_pos(each.text)[0] for each in _fields(items) if each.role == Role.POS)
    pos = next(named, default)
    groups: dict[str, list[Field | Example]] = {pos: []}
    for each in items:
        if isinstance(each, Field) and each.role == Role.POS:
            pos = parse_pos(each.text)[0]
        groups.setdefault(pos, []).append(each)
    return groups


def _head(head: Head, fields: list[Field]) -> Head:
    def texts(role: Role) -> list[str]:
        return list(dict.fromkeys(each.text for each in fields if each.role == role))

    genders = next((parse_pos(text)[1] for text in texts(Role.POS)), ())
    features = (tag for text in texts(Role.FEATURES) for tag in parse_genders(text))
    return head._replace(
        id=next(iter(texts(Role.ID)), head.id),
        gloss="; ".join(texts(Role.GLOSS)),
        paradigm=next(iter(texts(Role.PARADIGM)), ""),
        features=Cell((*genders, *features)).tags,
    )


def _answers(pos: str, fields: list[Field], contents: Contents) -> dict[Cell, Forms]:
    answers: dict[Cell, Forms] = {}
    for each in fields:
        if each.role != Role.CELL or not each.tags:
            continue
        parts = [normalize(part) for part in regex.split(r"[,;]", each.text)]
        whole = [part for part in parts if not _AFFIX.search(part) or not part.strip("-")]
        if len(whole) < len(parts):
            contents.skip(
                each.line,
                gettext("“%(text)s” gives an affix, not the whole form.", text=each.text[:60]),
            )
        if (forms := contents.forms(" / ".join(whole), each.line)) is not None:
            cell = with_pos(Cell.parse(each.tags), pos)
            answers[cell] = joined(answers.get(cell, ()), forms)
    return answers
