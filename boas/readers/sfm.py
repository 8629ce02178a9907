"""Toolbox dictionaries in standard format, with MDF's markers or those that FieldWorks exports."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.contents import Contents, Example
from boas.readers.dictionary import Entry, Field, add_entries, choose_writing_system
from boas.readers.files import Role
from boas.readers.tags import cell_of_label
from learner.orthography import normalize

_UNMARKED = "lx"
_HEADWORDS = ("lc", "lx", "se")
_AFFIXES = ("sfx", "pfx", "suffix", "prefix")
_GLOSSES = ("ge", "g", "gn", "de", "d", "dn")
_TRANSLATIONS = ("xe", "x", "xn")
_ROLES = {"ps": Role.POS, "pd": Role.PARADIGM}
_NUMBERS = {"s": "SG", "d": "DU", "p": "PL", "e": "PL;EXCL", "i": "PL;INCL"}
_CELLS = {"sg": "SG", "pl": "PL"} | {
    f"{person}{letter}": f"{person};{tags}"
    for person in "1234"
    for letter, tags in _NUMBERS.items()
}
_MARKED = regex.compile(r"\s*\\(\S+)(.*)")


class Marked(NamedTuple):
    """`\\lc_Sid gaxare` has the marker `lc`, in the writing system `Sid`."""

    marker: str
    system: str
    text: str
    line: int

    @property
    def name(self) -> str:
        return f"{self.marker}_{self.system}" if self.system else self.marker


def read_sfm(text: str, contents: Contents) -> None:
    contents.format = "sfm"
    fields = marked_fields(text)
    offered = Counter(each.system or _UNMARKED for each in fields if each.marker in ("lx", "lc"))
    systems = sorted(offered, key=lambda name: (name != _UNMARKED, -offered[name]))
    system = choose_writing_system(systems, contents)
    system = "" if system == _UNMARKED else system
    spelling = _spelling_of_examples(fields, system, contents)
    starter = next((each.name for each in fields if each.marker == "lx"), "")
    records: list[list[Marked]] = []
    for each in fields:
        if each.name == starter or (each.marker == "se" and each.text):
            records.append([])
        if records:
            records[-1].append(each)
    add_entries((_entry(record, system, spelling) for record in records), contents)


def marked_fields(text: str) -> list[Marked]:
    """A line with no marker continues the field before it."""
    fields: list[tuple[str, list[str], int]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if found := _MARKED.match(line):
            fields.append((found[1], [found[2]], number))
        elif fields:
            fields[-1][1].append(line)
    return [
        Marked(
            name.partition("_")[0].lower(), name.partition("_")[2], normalize(" ".join(parts)), n
        )
        for name, parts, n in fields
    ]


def _spelling_of_examples(fields: Sequence[Marked], system: str, contents: Contents) -> str | None:
    """The writing system of the examples that are spelled as the headwords are.

    FieldWorks writes its main one under two names: `\\lx`, and `\\lx_ipa` beside `\\xv_ipa`.
    """
    headwords: dict[str, set[str]] = defaultdict(set)
    for each in fields:
        if each.marker in _HEADWORDS:
            headwords[each.system].add(each.text)
    offered = Counter(each.system for each in fields if each.marker == "xv" and each.text)
    for name in sorted(offered, key=lambda name: (name != system, -offered[name])):
        if 2 * len(headwords[name] & headwords[system]) >= len(headwords[name]):
            return name
    if offered:
        contents.note(
            0, gettext("the examples are left out: none is in the headwords’ writing system.")
        )
    return None


def _entry(record: Sequence[Marked], system: str, spelling: str | None) -> Entry:
    texts = {(each.marker, each.system): each.text for each in reversed(record) if each.text}
    headword = next(filter(None, (texts.get((marker, system)) for marker in _HEADWORDS)), "")
    number = texts.get(("hm", ""))
    return Entry(
        headword,
        record[0].line,
        id=f"{record[0].text}-{number}" if number else "",
        is_affix=any(each.marker == "ps" and each.text.lower() in _AFFIXES for each in record),
        items=list(_items([each for each in record if each.marker not in _HEADWORDS], spelling)),
    )


def _items(record: Sequence[Marked], spelling: str | None) -> Iterator[Field | Example]:
    given = [each for each in record if each.text and each.marker in _GLOSSES]
    gloss = min(given, key=lambda each: _GLOSSES.index(each.marker)).name if given else ""
    label = ""
    for place, each in enumerate(record):
        if each.marker == "pdl":
            label = each.text
        elif each.marker == "pdv" and label:
            cell = cell_of_label(label.replace(";", " "))
            yield Field(f"pdl {label}", each.text, each.line, Role.CELL, str(cell))
        elif each.marker in _CELLS:
            yield Field(each.name, each.text, each.line, Role.CELL, _CELLS[each.marker])
        elif each.marker == "xv" and each.system == spelling:
            yield Example(each.text, _translation(record, place))
        elif each.marker not in ("xv", "hm", "sn", *_TRANSLATIONS):
            role = Role.GLOSS if each.name == gloss else _ROLES.get(each.marker, Role.IGNORE)
            yield Field(each.name, each.text, each.line, role)


def _translation(record: Sequence[Marked], place: int) -> str:
    """The first that follows the example at this place, before the next example."""
    for each in (record[later] for later in range(place + 1, len(record))):
        if each.name == record[place].name:
            break
        if each.marker in _TRANSLATIONS and each.text:
            return each.text
    return ""
