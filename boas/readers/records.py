"""One record of a Toolbox dictionary, read into an entry.

The format is flat: nothing but their order says which gloss goes with which part of speech, or
which translation with which example, and lexicographers keep to more than one order.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

from boas.readers.contents import ExampleSentence
from boas.readers.entries import DictionaryEntry, EntryExample, Field, Item, Reference
from boas.readers.files import ColumnRole
from boas.readers.form_labels import MDF_LABELS, VARIANT, cell_of_mdf_label, inflection_named

HEADWORDS = ("lc", "lx", "se")
_GLOSSES = ("ge", "g", "gn", "de", "d", "dn")
_TRANSLATIONS = ("xe", "x", "xn")
# An example never runs on past one of these.
_ENDS_EXAMPLE = frozenset({"rf", "sn", "ps", "xr", *_GLOSSES, *_TRANSLATIONS})
# Those that may say what kind of variant the field before them is, or the entry that they are in.
_VARIANT_LABELS = ("ve", "vet", "vt")
_ENDS_SENTENCE = regex.compile(r"\p{STerm}[\p{Pf}\p{Pe}\"']?$")
_BETWEEN_SENTENCES = regex.compile(r"\p{STerm}[\p{Pf}\p{Pe}\"']? ")
_NO_ROLE = frozenset({"xv", *HEADWORDS, *_TRANSLATIONS})


class Marked(NamedTuple):
    """`\\lc_Sid gaxare` has the marker `lc`, in the writing system `Sid`."""

    marker: str
    system: str
    text: str
    line: int

    @property
    def name(self) -> str:
        return f"{self.marker}_{self.system}" if self.system else self.marker


class Conventions(NamedTuple):
    """What holds for all the records of one file."""

    spellings: Sequence[str]
    """The names of the headwords' writing system. The empty name is that of an unmarked field."""
    other_spellings: frozenset[str]
    example_spelling: str | None
    pos_markers: Sequence[str]
    """The commonest first, if parts of speech are given in several languages."""
    cells: Mapping[str, str]
    """The tags for each `\\pdl` label."""


def read_record(record: Sequence[Marked], conventions: Conventions) -> DictionaryEntry:
    return _RecordReader(record, conventions).entry()


class _RecordReader:
    """Takes each field once, so that those left over can be named."""

    def __init__(self, record: Sequence[Marked], conventions: Conventions) -> None:
        self._record, self._conventions = record, conventions
        self._filled = [each for each in record if each.text]
        self._taken: set[Marked] = set()

    def entry(self) -> DictionaryEntry:
        first = self._record[0]
        spellings = [
            each
            for marker in HEADWORDS
            for system in self._conventions.spellings
            for each in self._having(marker)
            if each.system == system
        ]
        headword = spellings[0].text if spellings else ""
        number = next((each.text for each in self._having("hm") if not each.system), "")
        self._taken.update(each for each in spellings if each.text == headword)
        self._taken.update(self._having("hm", "sn"))
        names = {each.text for each in self._having(*HEADWORDS)}
        entry = DictionaryEntry(
            headword,
            first.line,
            id=f"{first.text or headword}-{number}" if number else "",
            is_affix=any(each.text.endswith(("fix", "clitic")) for each in self._having("mt")),
            ends_with_forms=True,
            names=names | {f"{name}{space}{number}" for name in names for space in ("", " ")},
            references=list(self._references()),
        )
        entry.own_size = len(self._taken)
        entry.items = list(self._items())
        left = (each for each in self._filled if each not in self._taken)
        entry.unused = [Field(each.name, each.text, each.line) for each in left]
        return entry

    def _having(self, *markers: str) -> list[Marked]:
        return [each for each in self._filled if each.marker in markers]

    def _references(self) -> Iterator[Reference]:
        if mains := self._having("mn"):
            labels = self._having("vt")[:1]
            self._taken.update(mains, labels)
            for name in (name for each in mains for name in regex.split(r" ?[,;] ?", each.text)):
                yield Reference(name, labels[0].text if labels else "")

    def _items(self) -> Iterator[Item]:
        names = {each.name for each in self._having("ps")}
        pos = next((name for name in self._conventions.pos_markers if name in names), "")
        glosses = self._having(*_GLOSSES)
        gloss = min(glosses, key=lambda e: _GLOSSES.index(e.marker)).name if glosses else ""
        roles = {pos: ColumnRole.POS, gloss: ColumnRole.GLOSS}
        examples = self._examples()
        fields = _pos_first(
            [each for each in self._record if each.text or each.marker == "sn"], pos
        )
        label = None
        for place, each in enumerate(fields):
            if each in examples:
                yield examples[each]
            elif each.marker == "pdl":
                label = each
            elif each.text and each not in self._taken and each.marker not in _NO_ROLE:
                role = (
                    ColumnRole.PARADIGM
                    if each.marker == "pd"
                    else roles.get(each.name, ColumnRole.IGNORE)
                )
                form = self._form(each, label, fields[place + 1 : place + 2])
                self._taken.add(each)
                yield form or Field(each.name, each.text, each.line, role)

    def _form(self, given: Marked, label: Marked | None, after: Sequence[Marked]) -> Field | None:
        """The field as a form, if it is one and is spelled as the headwords are."""
        if given.system in self._conventions.other_spellings:
            return None
        form = Field(given.name, given.text, given.line, ColumnRole.CELL)
        if given.marker in MDF_LABELS:
            return form._replace(tags=str(cell_of_mdf_label(given.marker)))
        if given.marker == "pdv" and label:
            tags = self._conventions.cells[label.text]
        elif given.marker == "va":
            label = next((each for each in after if each.marker in _VARIANT_LABELS), None)
            if not label or not (tags := inflection_named(label.text)):
                return form._replace(tags=VARIANT)
        else:
            return None
        size = 1 + (label not in self._taken)
        self._taken.add(label)
        return form._replace(name=f"{label.marker} {label.text}", tags=tags, size=size)

    def _examples(self) -> dict[Marked, EntryExample]:
        """Each example by its first line. Lines that share one translation are one example."""
        examples: dict[Marked, EntryExample] = {}
        references = {each.line for each in self._after_references()}
        for lines, translation in self._runs():
            self._taken.update(lines, translation)
            start = len(lines)
            if translation:
                start = 0 if lines[0].line in references else _start(lines, translation[0].text)
            examples |= {
                each: EntryExample(ExampleSentence(each.text), 1) for each in lines[:start]
            }
            if shared := lines[start:]:
                example = ExampleSentence(
                    " ".join(each.text for each in shared), translation[0].text
                )
                examples[shared[0]] = EntryExample(example, len(shared) + 1)
        return examples

    def _after_references(self) -> Iterator[Marked]:
        """In MDF, `\\rf` opens an example, so all the lines after it are one."""
        return (after for before, after in pairwise(self._filled) if before.marker == "rf")

    def _runs(self) -> Iterator[tuple[list[Marked], list[Marked]]]:
        """Each run of `\\xv` lines, with the first translation after it if there is one."""
        lines: list[Marked] = []
        ended = False
        for each in self._record:
            if each.marker == "xv" and each.system == self._conventions.example_spelling:
                if ended or not each.text:
                    yield lines, []
                    lines, ended = [], False
                lines += [each] if each.text else []
            elif lines and each.marker in _TRANSLATIONS and each.text:
                yield lines, [each]
                lines, ended = [], False
            elif lines and each.marker in _ENDS_EXAMPLE:
                ended = True
        yield lines, []


def _start(lines: Sequence[Marked], translation: str) -> int:
    """The first of the lines that the translation after them is for.

    A whole sentence before it is an example with no translation, unless the translation has enough
    sentences to cover that too.
    """
    ends = [place for place, each in enumerate(lines[:-1], 1) if _ENDS_SENTENCE.search(each.text)]
    covered = len(_BETWEEN_SENTENCES.findall(translation))
    return ends[-1] if len(ends) > covered else 0


def _pos_first(fields: Sequence[Marked], marker: str) -> list[Marked]:
    """The fields, with each part of speech moved to the start of its sense.

    MDF puts `\\ps` above its senses, but `\\sn 2`, `\\ge build`, `\\ps v` is common too.
    """
    places = [place for place, each in enumerate(fields) if each.name == marker]
    if len(places) < 2:
        return list(fields)
    opening = {each.marker for each in fields[: places[0]]}
    glossed_first = not opening.isdisjoint(_GLOSSES)
    ordered = list(fields)
    for previous, place, following in zip(places, places[1:], [*places[2:], None], strict=False):
        between = range(previous + 1, place)
        numbers = [at for at in between if fields[at].marker == "sn"]
        glosses = [at for at in between if fields[at].marker in _GLOSSES]
        trails = glossed_first or not any(e.marker in _GLOSSES for e in fields[place:following])
        start = place
        # The part of speech before must be left with a gloss.
        spare = glossed_first or (bool(glosses) and glosses[:1] < numbers[-1:])
        if numbers and ("sn" in opening or (trails and spare)):
            start = numbers[-1]
        elif trails and glosses:
            # A sense opens with the marker that the entry's first gloss has.
            opener = next(each.name for each in fields if each.marker in _GLOSSES)
            starts = [at for at in glosses if fields[at].name == opener]
            if glossed_first:
                start = starts[0] if starts else place
            elif len(starts) > 1:
                start = starts[-1]
        ordered.insert(start, ordered.pop(place))
    return ordered
