"""LIFT dictionaries, as FieldWorks, WeSay and The Combine write them.

Each entry is parsed by itself, so that one that is broken costs no other.
"""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

import regex
from defusedxml.ElementTree import fromstring

from analyzers.translation import gettext
from boas.readers.contents import Contents, Example
from boas.readers.dictionary import Entry, Field, add_entries, choose_writing_system
from boas.readers.files import ReadError, Role
from boas.readers.tags import cell_of_label, is_known_label
from learner.orthography import normalize

_AFFIX_TYPES = ("fix", "clitic")
_FEATURE = regex.compile(r"([^\s\[\]{}:]++):([^\s\[\]{}:]++)")


def read_lift(text: str, contents: Contents) -> None:
    contents.format = "lift"
    if "<!ENTITY" in text:
        raise ReadError(
            contents.name, gettext("it declares XML entities, which Boas does not read.")
        )
    elements = [pair for pair in _elements(text, contents) if not pair[1].get("dateDeleted")]
    spellings = Counter(
        form.get("lang", "") for _, entry in elements for form in entry.findall("lexical-unit/form")
    )
    system = choose_writing_system([name for name, _ in spellings.most_common()], contents)
    glossing = Counter(g.get("lang", "") for _, entry in elements for g in entry.iter("gloss"))
    reader = _EntryReader(system, next(iter(glossing.most_common()), ("", 0))[0])
    entries = []
    for line, element in elements:
        entry = reader.entry(element, line)
        if entry.headword:
            entries.append(entry)
        else:
            contents.skip(
                line, gettext("the entry has no headword in “%(system)s”.", system=system)
            )
    add_entries(entries, contents)


def _elements(text: str, contents: Contents) -> Iterator[tuple[int, Element]]:
    text = regex.sub(r"(?s)<!--.*?(?:-->|\Z)", lambda found: "\n" * found[0].count("\n"), text)
    before, *chunks = regex.split(r"(?=<entry[\s>/])", text)
    line = 1 + before.count("\n")
    for chunk in chunks:
        body, end, _ = chunk.rpartition("</entry>")
        try:
            yield line, fromstring(body + end or "".join(chunk.partition(">")[:2]))
        except ParseError as error:
            cause = str(error).rpartition(": line")[0]
            contents.skip(
                line + error.position[0] - 1,
                gettext("the entry is not valid XML: %(cause)s.", cause=cause),
            )
        line += chunk.count("\n")


def _text(parent: Element, path: str, language: str, *, or_any: bool = False) -> str:
    texts = {
        form.get("lang", ""): text
        for form in reversed(parent.findall(path))
        if (found := form.find("text")) is not None
        and (text := normalize("".join(found.itertext())))
    }
    return texts.get(language) or (next(reversed(texts.values()), "") if or_any else "")


class _EntryReader:
    def __init__(self, system: str, glossing: str) -> None:
        self._system, self._glossing = system, glossing

    def entry(self, element: Element, line: int) -> Entry:
        cited = _text(element, "citation/form", self._system)
        kinds = [trait.get("value", "") for trait in element.findall("trait[@name='morph-type']")]
        entry = Entry(
            cited or _text(element, "lexical-unit/form", self._system),
            line,
            normalize(element.get("guid") or element.get("id", "")),
            is_affix=any(kind.endswith(_AFFIX_TYPES) for kind in kinds),
        )
        entry.items += self._custom_fields(element, line)
        for part in element.iter():
            if part.tag in ("sense", "subsense"):
                entry.items += self._sense(part, line)
            elif part.tag == "example":
                translation = _text(part, "translation/form", self._glossing, or_any=True)
                entry.items.append(Example(_text(part, "form", self._system), translation))
        return entry

    def _sense(self, sense: Element, line: int) -> Iterator[Field]:
        for info in sense.findall("grammatical-info"):
            yield Field("grammatical-info", normalize(info.get("value", "")), line, Role.POS)
            for trait in info.findall("trait"):
                name, value = trait.get("name", ""), normalize(trait.get("value", ""))
                if name == "inflection-feature":
                    tags = ";".join(map("=".join, _FEATURE.findall(value[:1000])))
                    yield Field(name, tags, line, Role.FEATURES)
                elif name.endswith(("infl-class", "inflection-class")):
                    yield Field("inflection-class", value, line, Role.PARADIGM)
        gloss = _text(sense, "gloss", self._glossing, or_any=True)
        gloss = gloss or _text(sense, "definition/form", self._glossing, or_any=True)
        yield Field("gloss", gloss, line, Role.GLOSS)
        yield from self._custom_fields(sense, line)

    def _custom_fields(self, parent: Element, line: int) -> Iterator[Field]:
        """A field called `Plural` is a cell. The others wait for a person to name them."""
        for element in parent.findall("field"):
            name = normalize(element.get("type") or element.get("name", ""))
            if is_known_label(name):
                text = _text(element, "form", self._system)
                yield Field(name, text, line, Role.CELL, str(cell_of_label(name)))
            else:
                yield Field(
                    name, _text(element, "form", self._system, or_any=True), line, Role.IGNORE
                )
