"""LIFT dictionaries, as FieldWorks, WeSay and The Combine write them.

Each entry is parsed by itself, so that one that is broken costs no other. What counts as a field is
each `<text>` that holds anything, and each element that says something by an attribute, such as a
`<trait>` or a `<relation>`.
"""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

import regex
from defusedxml.ElementTree import fromstring

from analyzers.translation import gettext
from boas.readers.contents import ExampleSentence, FileContents
from boas.readers.dictionary import add_entries, choose_writing_system
from boas.readers.entries import DictionaryEntry, EntryExample, Field, Item, Reference, sentences_in
from boas.readers.files import ColumnRole, ReadError
from boas.readers.form_labels import VARIANT, inflection_named, relation_named
from boas.readers.tags import cell_of_label, is_known_label
from learner.model.orthography import normalize

_AFFIX_TYPES = ("fix", "clitic")
_FEATURE = regex.compile(r"([^\s\[\]{}:]++):([^\s\[\]{}:]++)")
_SENSES = ("sense", "subsense")


def read_lift(text: str, contents: FileContents) -> None:
    contents.format = "lift"
    if "<!ENTITY" in text:
        raise ReadError(
            contents.name, gettext("it declares XML entities, which Boas does not read.")
        )
    elements = []
    for line, element in _elements(text, contents):
        size = sum(bool(_content(part)) for part in element.iter())
        contents.account.found += size
        if not element.get("dateDeleted"):
            elements.append((line, element))
        elif size:
            contents.account.leave_out(gettext("the fields of deleted entries"), line, count=size)
    spellings = Counter(
        form.get("lang", "")
        for _, entry in elements
        for form in entry.findall("lexical-unit/form") or entry.findall("citation/form")
    )
    system = choose_writing_system([name for name, _ in spellings.most_common()], contents)
    glosses = Counter(g.get("lang", "") for _, entry in elements for g in entry.iter("gloss"))
    glossing = next(iter(glosses.most_common()), ("", 0))[0]
    entries = []
    for line, element in elements:
        entry = _EntryReader(system, glossing, line).entry(element)
        if entry.headword:
            entries.append(entry)
        else:
            contents.skip(
                line,
                gettext("the entry has no headword in “%(system)s”.", system=system),
                entry.size_without_examples() + sum(e.size for e in sentences_in(entry.items)),
            )
    add_entries(entries, contents)


def _elements(text: str, contents: FileContents) -> Iterator[tuple[int, Element]]:
    text = regex.sub(r"(?s)<!--.*?(?:-->|\Z)", lambda found: "\n" * found[0].count("\n"), text)
    before, *chunks = regex.split(r"(?=<entry[\s>/])", text)
    line = 1 + before.count("\n")
    for chunk in chunks:
        body, end, _ = chunk.rpartition("</entry>")
        try:
            yield line, fromstring(body + end or "".join(chunk.partition(">")[:2]))
        except ParseError as error:
            cause = str(error).rpartition(": line")[0]
            contents.account.found += 1
            contents.skip(
                line + error.position[0] - 1,
                gettext("the entry is not valid XML: %(cause)s.", cause=cause),
                count=1,
            )
        line += chunk.count("\n")


def _content(element: Element) -> str:
    """What the element says if it is a field, and nothing if it only holds others."""
    if element.tag == "text":
        return normalize("".join(element.itertext()))
    given = element.get("value") or element.get("ref") or element.get("href")
    return normalize(given) if given and element.tag != "span" else ""


def _traits(parent: Element, name: str) -> list[Element]:
    return [trait for trait in parent.findall("trait") if trait.get("name") == name]


def _spelled(parent: Element, path: str, language: str, *, or_any: bool = False) -> Element | None:
    """The first `<text>` under the path that is in the language."""
    texts = [
        (form.get("lang", ""), text)
        for form in parent.findall(path)
        if (text := form.find("text")) is not None and _content(text)
    ]
    wanted = [text for lang, text in texts if lang == language]
    return next(iter(wanted or [text for _, text in texts if or_any]), None)


class _EntryReader:
    """Reads one entry, and remembers which fields it took, so that it can name the others."""

    def __init__(self, system: str, glossing: str, line: int) -> None:
        self._system, self._glossing, self._line = system, glossing, line
        self._taken: set[Element] = set()

    def entry(self, element: Element) -> DictionaryEntry:
        stem = _spelled(element, "lexical-unit/form", self._system)
        cited = _spelled(element, "citation/form", self._system)
        headword = self._take(stem if cited is None else cited)
        is_stem = stem is not None and _content(stem) != headword
        if not is_stem:
            self._take(stem)
        kinds = [self._take(trait) for trait in _traits(element, "morph-type")]
        senses = [part for part in element.iter() if part.tag in _SENSES]
        ids = (element.get("guid"), *(each.get("id") for each in (element, *senses)))
        entry = DictionaryEntry(
            headword,
            self._line,
            normalize(element.get("guid") or element.get("id", "")),
            is_affix=any(kind.endswith(_AFFIX_TYPES) for kind in kinds),
            names={normalize(each) for each in ids if each},
            references=list(self._references(element)),
        )
        entry.own_size = len(self._taken)
        items: list[Item] = [*self._custom_fields(element), *self._examples(element)]
        items += (self._variant(each, headword, is_stem) for each in element.findall("variant"))
        for sense in senses:
            items += (*self._sense(sense), *self._custom_fields(sense), *self._examples(sense))
        entry.items = [each for each in items if isinstance(each, EntryExample) or each.text]
        entry.unused = list(self._unused(element))
        return entry

    def _take(self, element: Element | None) -> str:
        if element is None or not (text := _content(element)):
            return ""
        self._taken.add(element)
        return text

    def _text(self, parent: Element, path: str, language: str, *, or_any: bool = False) -> str:
        return self._take(_spelled(parent, path, language, or_any=or_any))

    def _references(self, element: Element) -> Iterator[Reference]:
        """FieldWorks gives a variant or an irregular form an entry, which refers to its word.

        A compound or a derivative refers to its parts in the same way, but has no `variant-type`.
        """
        for relation in element.findall("relation"):
            if (types := _traits(relation, "variant-type")) and _content(relation):
                labels = [self._take(trait) for trait in types]
                label = max(labels, key=lambda e: (bool(inflection_named(e)), relation_named(e)))
                yield Reference(self._take(relation), label or VARIANT)

    def _variant(self, element: Element, headword: str, of_stem: bool) -> Field:
        """Another spelling of the headword, unless a trait names a cell or makes it an allomorph.

        FieldWorks writes a stem's allomorphs as variants too. One that needs an environment, or
        whose stem is not the headword, is not a whole word.
        """
        text = self._text(element, "form", self._system)
        kinds = [_content(trait) for trait in _traits(element, "morph-type")]
        bound = any(of_stem or kind.startswith("bound") for kind in kinds)
        if text != headword and (bound or _traits(element, "environment")):
            reason = gettext("allomorphs of stems, which are not whole words")
            return Field("allomorph", text, self._line, reason=reason)
        for trait in element.findall("trait"):
            if text and (tags := inflection_named(_content(trait))):
                return Field(self._take(trait), text, self._line, ColumnRole.CELL, tags, size=2)
        return Field(VARIANT, text, self._line, ColumnRole.CELL, VARIANT)

    def _sense(self, sense: Element) -> Iterator[Field]:
        for info in sense.findall("grammatical-info"):
            yield Field("grammatical-info", self._take(info), self._line, ColumnRole.POS)
            for trait in info.findall("trait"):
                name, pairs = trait.get("name", ""), _FEATURE.findall(_content(trait)[:1000])
                if name == "inflection-feature" and pairs:
                    self._take(trait)
                    yield Field(
                        name, ";".join(map("=".join, pairs)), self._line, ColumnRole.FEATURES
                    )
                elif name.endswith(("infl-class", "inflection-class")):
                    yield Field(
                        "inflection-class", self._take(trait), self._line, ColumnRole.PARADIGM
                    )
        gloss = self._text(sense, "gloss", self._glossing, or_any=True)
        gloss = gloss or self._text(sense, "definition/form", self._glossing, or_any=True)
        yield Field("gloss", gloss, self._line, ColumnRole.GLOSS)

    def _examples(self, parent: Element) -> Iterator[EntryExample]:
        for example in parent.findall("example"):
            if text := self._text(example, "form", self._system):
                translation = self._text(example, "translation/form", self._glossing, or_any=True)
                yield EntryExample(ExampleSentence(text, translation), 1 + bool(translation))

    def _custom_fields(self, parent: Element) -> Iterator[Field]:
        """A field called `Plural` is a cell. The others wait for a person to name them."""
        for element in parent.findall("field"):
            name = normalize(element.get("type") or element.get("name", ""))
            tags = str(cell_of_label(name)) if is_known_label(name) else inflection_named(name)
            text = self._text(element, "form", self._system, or_any=not tags)
            yield Field(
                name, text, self._line, ColumnRole.CELL if tags else ColumnRole.IGNORE, tags
            )

    def _unused(self, entry: Element) -> Iterator[Field]:
        """Every field that was not taken, named by its place: `etymology`, `gloss/pt`."""
        ahead: list[tuple[Element, tuple[str, ...]]] = [(each, ()) for each in reversed(entry)]
        while ahead:
            element, path = ahead.pop()
            if element.tag in ("trait", "field"):
                path += (element.get("name") or element.get("type") or element.tag,)
            elif element.tag not in (*_SENSES, "form", "text"):
                path += (element.tag,)
            if language := element.get("lang"):
                path += (language,)
            if element not in self._taken and (text := _content(element)):
                whole = path[:1] in (("etymology",), ("note",), ("relation",))
                yield Field("/".join(path[: 1 if whole else 2]), text, self._line)
            ahead += ((child, path[:2]) for child in reversed(element))
