"""Paralex packages: the forms table, with the lexemes and cells tables where they are given.

All the tables of a package are accounted for together, field by field.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import PurePath
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.columns import heading_key
from boas.readers.contents import PREDICTED, FileContents, Forms, Head, means_absent
from boas.readers.delimited import SEPARATORS, SheetRow, split_rows
from boas.readers.tags import cell_of_label, parse_features, parse_pos, parts_of_speech_in
from learner.model.description import Cell
from learner.model.orthography import normalize

Source = tuple[FileContents, str]
_Record = dict[str, str]

_MISSING = "#MISSING#"
_FORMS = ("orth_form", "phon_form")
# The columns that are read, for each table by the column that tells it.
_READ = {
    "lexeme": {"form_id", "lexeme", "cell", *_FORMS},
    "lexeme_id": {"lexeme_id", "label", "pos", "pos_code", "gloss", "meaning"}
    | {"inflection_class", "inherent_features"},
    "cell_id": {"cell_id", "unimorph", "pos"},
}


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


def read_paralex(sources: Sequence[Source]) -> FileContents:
    package = next(contents for contents, text in sources if is_forms_table(text))
    package.format = "paralex"
    tables: dict[str, list[Source]] = defaultdict(list)
    for contents, text in sources:
        contents.account = package.account
        names = _header(text).names
        key = next((name for name in ("cell_id", "lexeme_id") if name in names), "")
        tables["lexeme" if is_forms_table(text) else key].append((contents, text))
    cells = {record["cell_id"]: record for _, _, record in _table(tables["cell_id"], "cell_id")}
    heads = {
        record["lexeme_id"]: (_head(contents, line, record), line)
        for contents, line, record in _table(tables["lexeme_id"], "lexeme_id")
    }
    if not heads:
        package.note(
            0, gettext("there is no lexemes table, so the lexemes' ids are taken as their lemmas.")
        )
    _read_forms(list(_table(tables["lexeme"], "lexeme")), cells, heads)
    _leave_out_tables(tables[""], package)
    for contents, _ in sources:
        if contents is not package:
            package.triples += contents.triples
            package.problems += contents.problems
    inflected = {triple.head.id for triple in package.triples}
    for head, line in heads.values():
        if head.lemma and head.id not in inflected:
            package.add_table(head, {}, line)
    return package


def _read_forms(
    rows: Sequence[tuple[FileContents, int, _Record]],
    cells: dict[str, _Record],
    heads: dict[str, tuple[Head, int]],
) -> None:
    """A lexeme that is given no part of speech has that of most of its cells."""
    cell_of = cache(lambda name: _cell(name, cells.get(name, {}).get("unimorph", "")))
    pos_of = {n: _pos(record) for n, record in cells.items() if not parts_of_speech_in(cell_of(n))}
    parts: dict[str, Counter[str]] = defaultdict(Counter)
    for _, _, record in rows:
        if pos := pos_of.get(record["cell"]):
            parts[record["lexeme"]][pos] += 1
    spelled = any(record.get("orth_form") for _, _, record in rows)
    for contents, line, record in rows:
        key = record["lexeme"]
        head = heads[key][0] if key in heads else _head(contents, line, {"lexeme_id": key})
        if not head.pos and key in parts:
            head = head._replace(pos=parts[key].most_common(1)[0][0])
        if not (cell := cell_of(record["cell"])):
            contents.skip(line, gettext("there is no cell."))
        if cell and head.lemma:
            contents.add_triple(head, cell, _forms(contents, line, record, spelled), line)
        else:
            contents.account.unusable += sum(bool(record.get(name)) for name in _FORMS)


def _forms(contents: FileContents, line: int, record: _Record, spelled: bool) -> Forms | None:
    """The spelling, or where a package has none at all, the sounds without their spaces."""
    account = contents.account
    spelling, sounds = (record.get(name, "") for name in _FORMS)
    size = bool(spelling) + bool(sounds)
    text = spelling or sounds.replace(" ", "")
    if not size:
        return None
    if text.upper() == _MISSING:
        account.leave_out(gettext("forms that are marked as missing"), line, text, size)
        return None
    if record.get("epistemic_tag") == PREDICTED:
        account.leave_out(gettext("predicted forms"), line, count=size)
        return None
    if spelled and not spelling and not means_absent(text):
        cause = gettext(
            "there is only a phon_form, “%(sounds)s”, where other rows have a spelling.",
            sounds=sounds[:60],
        )
        contents.skip(line, cause, size)
        return None
    if spelling and sounds:
        account.leave_out(gettext("the column “%(heading)s”", heading="phon_form"), line, sounds)
    forms = contents.forms(text, line)
    account.read += forms is not None
    account.unusable += forms is None
    return forms


def _rows(text: str) -> Iterator[SheetRow]:
    start, separator, names = _header(text)
    rows = split_rows(text.split("\n"), separator)
    return (row for row in rows if row.line > start and row.fields != names)


def _size(row: SheetRow) -> int:
    return sum(bool(field.strip()) for field in row.fields) or 1


def _table(sources: Sequence[Source], key: str) -> Iterator[tuple[FileContents, int, _Record]]:
    """Each row by its columns' names. All its fields but the forms are accounted for here."""
    for contents, text in sources:
        account, names = contents.account, _header(text).names
        read = [place for place, name in enumerate(names) if name in _READ[key] - set(_FORMS)]
        unused = {
            place: gettext("the column “%(heading)s”", heading=name)
            for place, name in enumerate(names)
            if name not in _READ[key]
        }
        for row in _rows(text):
            account.found += _size(row)
            if row.fault or len(row.fields) != len(names):
                count = gettext(
                    "there are %(count)s columns, but the header has %(width)s.",
                    count=len(row.fields),
                    width=len(names),
                )
                contents.skip(row.line, row.fault or count, _size(row))
                continue
            fields = [field.strip() for field in row.fields]
            account.read += sum(bool(fields[place]) for place in read)
            for place, reason in unused.items():
                if fields[place]:
                    account.leave_out(reason, text=fields[place])
            yield contents, row.line, dict(zip(names, fields, strict=True))


def _leave_out_tables(sources: Sequence[Source], package: FileContents) -> None:
    for contents, text in sources:
        size = sum(map(_size, _rows(text)))
        package.account.found += size
        reason = gettext("the table “%(name)s”", name=PurePath(contents.name).name)
        package.account.leave_out(reason, count=size)


def _pos(record: _Record) -> str:
    """LexInfo's names are written as one word: `properNoun`."""
    lexinfo = regex.sub(r"(?=[A-Z][a-z])", " ", record.get("pos", ""))
    return normalize(record.get("pos_code", "")) or parse_pos(lexinfo)[0]


def _head(contents: FileContents, line: int, record: _Record) -> Head:
    return Head(
        contents.lemma(record.get("label") or record["lexeme_id"], line),
        pos=_pos(record),
        id=normalize(record["lexeme_id"]),
        gloss=normalize(record.get("gloss") or record.get("meaning", "")),
        paradigm=normalize(record.get("inflection_class", "")),
        features=parse_features(record.get("inherent_features", "")),
    )


def _cell(name: str, unimorph: str) -> Cell:
    if unimorph:
        return Cell.parse(normalize(unimorph))
    known = cell_of_label(name)
    return Cell.parse(normalize(name).upper().replace(".", ";")) if name in known else known
