"""Long tables, with a form a row: UniMorph's three columns, or a spreadsheet with a header."""

from collections.abc import Iterable, Sequence
from functools import cache

from analyzers.translation import gettext
from boas.readers.contents import PREDICTED, Contents, Head
from boas.readers.delimited import Row, is_blank
from boas.readers.files import Column, Role
from boas.readers.heads import HeadReader
from boas.readers.tags import (
    cell_of_label,
    looks_like_tags,
    only_likely_pos,
    parse_tags,
    parts_of_speech_in,
    with_pos,
)
from learner.description import Cell


def read_unimorph(rows: Iterable[Row], sample: Sequence[Row], contents: Contents) -> None:
    # UniMorph 4 adds a column of segmentations to every row.
    segmented = 2 * sum(bool(_extra(row)) for row in sample) > len(sample)
    if segmented:
        contents.note(0, gettext("only the first three columns are read: lemma, form and tags."))
    parse = cache(parse_tags)
    for row in rows:
        fields = row.fields
        if fields[0].startswith("#") and is_blank(fields[1:]):
            continue
        if len(fields) < 3 or (not segmented and _extra(row)):
            contents.skip(row.line, _wrong_width(len(fields)))
        elif not (cell := parse(fields[2])):
            contents.skip(row.line, gettext("there are no tags."))
        elif ";" in fields[1] and looks_like_tags(fields[1]) and not looks_like_tags(fields[2]):
            contents.skip(
                row.line, gettext("the tags stand before the form; expected lemma, form, tags.")
            )
        elif lemma := contents.lemma(fields[0], row.line):
            predicted = len(fields) > 3 and fields[3].strip() == PREDICTED
            forms = None if predicted else contents.forms(fields[1], row.line)
            contents.add_triple(Head(lemma), cell, forms, row.line)


def _wrong_width(count: int) -> str:
    if count == 1:
        return gettext("expected lemma, form and tags, but found 1 column.")
    return gettext("expected lemma, form and tags, but found %(count)s columns.", count=count)


def _extra(row: Row) -> str:
    return "".join(row.fields[3:]).strip().removeprefix(PREDICTED)


def read_long(rows: Iterable[Row], columns: Sequence[Column], contents: Contents) -> None:
    reader = HeadReader(columns, contents)
    parse = cache(cell_of_label)
    for row in rows:
        fields = reader.fields(row)
        if fields is None or (head := reader.head(fields, row.line)) is None:
            continue
        cell = Cell(tag for text in reader.texts(fields, Role.TAGS) for tag in parse(text))
        forms = contents.forms(" / ".join(reader.texts(fields, Role.FORM)), row.line)
        if cell:
            contents.add_triple(head, cell, forms, row.line)
        elif forms is None:
            contents.add_table(head, {}, row.line)
        else:
            contents.skip(row.line, gettext("there are no tags."))
    _supply_pos(contents)


def _supply_pos(contents: Contents) -> None:
    """As in a wide table, a sheet that names no part of speech is given the likely one."""
    cells = {triple.cell for triple in contents.triples}
    if not any(map(parts_of_speech_in, cells)):
        default = contents.options.pos or only_likely_pos(cells)
        contents.triples = [
            row._replace(head=row.head._replace(pos=pos), cell=with_pos(row.cell, pos))
            for row in contents.triples
            for pos in [row.head.pos or default]
        ]
