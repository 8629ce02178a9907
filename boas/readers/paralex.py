"""Paralex packages: the forms table, with the lexemes and cells tables where they are given."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.columns import heading_key
from boas.readers.contents import PREDICTED, Contents, Head
from boas.readers.delimited import SEPARATORS, split_rows
from boas.readers.tags import cell_of_label, parse_features, parse_pos
from learner.description import Cell
from learner.orthography import normalize

Source = tuple[Contents, str]
_Record = dict[str, str]


class _Header(NamedTuple):
    line: int
    separator: str
    names: list[str]


def _header(text: str) -> _Header:
    """The first line that names an id column or a lexeme and a cell, below any title."""
    for line, written in enumerate(text[:10_000].split("\n")[:20], 1):
        separator = max(SEPARATORS, key=written.count)
        names = [
            heading_key(name.strip(' "')).replace(" ", "_") for name in written.split(separator)
        ]
        ids = any(name.endswith("_id") for name in names)
        if len(names) > 1 and (ids or {"lexeme", "cell"} <= set(names)):
            return _Header(line, separator, names)
    return _Header(0, "", [])


def is_forms_table(text: str) -> bool:
    names = set(_header(text).names)
    return {"lexeme", "cell"} <= names and not names.isdisjoint({"orth_form", "phon_form"})


def is_package_table(text: str) -> bool:
    """A table with ids and lemmas is somebody's spreadsheet."""
    names = _header(text).names
    return is_forms_table(text) or (bool(names) and "lemma" not in names)


def lacks_forms(text: str) -> bool:
    """Whether it is one of the tables that only make sense beside the forms."""
    return not {"cell_id", "form_id"}.isdisjoint(_header(text).names)


def read_paralex(sources: Sequence[Source]) -> Contents:
    forms = [source for source in sources if is_forms_table(source[1])]
    package = forms[0][0]
    package.format = "paralex"
    others = [source for source in sources if not is_forms_table(source[1])]
    tags = {r["cell_id"]: r.get("unimorph", "") for _, _, r in _table(others, "cell_id")}
    heads = {
        record["lexeme_id"]: (_head(contents, line, record), contents, line)
        for contents, line, record in _table(others, "lexeme_id")
    }
    if not heads:
        package.note(
            0, gettext("there is no lexemes table, so the lexemes' ids are taken as their lemmas.")
        )
    cell = cache(lambda name: _cell(name, tags.get(name, "")))
    for contents, line, record in _table(forms, "lexeme"):
        key = record["lexeme"]
        head = heads[key][0] if key in heads else _head(contents, line, {"lexeme_id": key})
        if not cell(record["cell"]):
            contents.skip(line, gettext("there is no cell."))
        elif head.lemma:
            text = "" if record.get("epistemic_tag") == PREDICTED else _form(record)
            contents.add_triple(head, cell(record["cell"]), contents.forms(text, line), line)
    for contents, _ in sources:
        if contents is not package:
            package.triples += contents.triples
            package.problems += contents.problems
    inflected = {triple.head.id for triple in package.triples}
    for head, _, line in heads.values():
        if head.lemma and head.id not in inflected:
            package.add_table(head, {}, line)
    return package


def _table(sources: Sequence[Source], key: str) -> Iterator[tuple[Contents, int, _Record]]:
    for contents, text in sources:
        start, separator, names = _header(text)
        if key not in names:
            continue
        for row in split_rows(text.split("\n"), separator):
            if row.line <= start or row.fields == names:
                continue
            if row.fault or len(row.fields) != len(names):
                count = gettext(
                    "there are %(count)s columns, but the header has %(width)s.",
                    count=len(row.fields),
                    width=len(names),
                )
                contents.skip(row.line, row.fault or count)
            else:
                yield contents, row.line, dict(zip(names, map(str.strip, row.fields), strict=True))


def _head(contents: Contents, line: int, record: _Record) -> Head:
    lexinfo = regex.sub(r"(?=[A-Z][a-z])", " ", record.get("pos", ""))
    return Head(
        contents.lemma(record.get("label") or record["lexeme_id"], line),
        pos=normalize(record.get("pos_code", "")) or parse_pos(lexinfo)[0],
        id=normalize(record["lexeme_id"]),
        gloss=normalize(record.get("gloss") or record.get("meaning", "")),
        paradigm=normalize(record.get("inflection_class", "")),
        features=parse_features(record.get("inherent_features", "")),
    )


def _form(record: _Record) -> str:
    """The spelling, or where a package has none, the sounds without their spaces."""
    return record["orth_form"] if "orth_form" in record else record["phon_form"].replace(" ", "")


def _cell(name: str, unimorph: str) -> Cell:
    if unimorph:
        return Cell.parse(normalize(unimorph))
    known = cell_of_label(name)
    return Cell.parse(normalize(name).upper().replace(".", ";")) if name in known else known
