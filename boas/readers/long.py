"""Long tables, with a form a row: UniMorph's three columns, or a spreadsheet with a header."""

from collections.abc import Iterable, Sequence
from functools import cache

from analyzers.translation import gettext
from boas.readers.annotations import CellReader, SameAs
from boas.readers.captions import Caption
from boas.readers.columns import role_of_heading
from boas.readers.contents import PREDICTED, FileContents, Forms, Head, Triple
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, Marks
from boas.readers.heads import HeadReader
from boas.readers.labels import cells_of_labels
from boas.readers.pointers import follow
from boas.readers.sheets import TableLayout
from boas.readers.tags import (
    looks_like_tags,
    only_likely_pos,
    parse_tags,
    parts_of_speech_in,
    with_pos,
)
from learner.model.description import Cell


def read_unimorph(
    rows: Iterable[SheetRow], sample: Sequence[SheetRow], contents: FileContents
) -> None:
    contents.format = "unimorph"
    # UniMorph 4 adds a column of segmentations to every row.
    segmented = 2 * sum(bool(_extra(row)) for row in sample) > len(sample)
    if segmented:
        contents.note(0, gettext("only the first three columns are read: lemma, form and tags."))
    parse, account = cache(parse_tags), contents.account
    annotated = CellReader(contents) if contents.options.marks == Marks.NOTES else None
    for row in rows:
        fields, size = row.fields, row.size()
        account.found += size
        headed = row is sample[0] and role_of_heading(row.at(2)) in (
            ColumnRole.TAGS,
            ColumnRole.FEATURES,
        )
        if headed or (fields[0].startswith("#") and size == 1):
            account.leave_out(gettext("titles and notes"), row.line, fields[0], size)
        elif len(fields) < 3 or (not segmented and _extra(row)):
            contents.skip(row.line, _wrong_width(len(fields)), size)
        elif not (cell := parse(fields[2])):
            contents.skip(row.line, gettext("there are no tags."), size)
        elif ";" in fields[1] and looks_like_tags(fields[1]) and not looks_like_tags(fields[2]):
            cause = gettext("the tags stand before the form; expected lemma, form, tags.")
            contents.skip(row.line, cause, size)
        elif not (lemma := contents.lemma(fields[0], row.line)):
            account.unusable += size
        else:
            forms = _unimorph_forms(row, lemma, contents, annotated)
            contents.add_triple(Head(lemma), cell, forms, row.line)
            account.read += 2 + (forms is not None)


def _unimorph_forms(
    row: SheetRow, lemma: str, contents: FileContents, annotated: CellReader | None
) -> Forms | None:
    text, more = row.fields[1], [field for field in row.fields[3:] if field]
    if more and more[0] == PREDICTED:
        contents.account.leave_out(gettext("predictions"), row.line, text, len(more) + bool(text))
        return None
    if more:
        contents.account.leave_out(gettext("further columns"), row.line, more[0], len(more))
    forms = annotated.read(text, lemma, row.line) if annotated else contents.forms(text, row.line)
    if isinstance(forms, SameAs):
        forms = follow(forms, Cell(), lemma, {}, contents, row.line)
    contents.account.unusable += forms is None and bool(text)
    return forms


def _wrong_width(count: int) -> str:
    if count == 1:
        return gettext("expected lemma, form and tags, but found 1 column.")
    return gettext("expected lemma, form and tags, but found %(count)s columns.", count=count)


def _extra(row: SheetRow) -> str:
    return "".join(row.fields[3:]).strip().removeprefix(PREDICTED)


def read_long(layout: TableLayout, captions: Sequence[Caption], reader: CellReader) -> None:
    contents, heads = layout.block.sheet.contents, HeadReader(layout)
    places, start = layout.places(ColumnRole.FORM), len(contents.triples)
    whole = cache(lambda *cells: Cell(tag for cell in cells for tag in cell))
    titled: list[str] = []
    pointers: dict[int, tuple[SameAs, SheetRow]] = {}
    for section, caption in zip(layout.block.sections, captions, strict=True):
        titles = cells_of_labels(caption.labels).values()
        for row, fields in heads.rows(section):
            if (head := heads.head(row, fields, caption.head)) is None:
                continue
            line, filled = layout.line(row, places[0]), [i for i in places if fields[i]]
            forms = reader.read("\n".join(fields[i] for i in filled), head.lemma, line)
            labels = heads.labels(fields)
            if filled and (forms is None or not any(labels)):
                layout.lose(row, *filled)
            if any(labels):
                if isinstance(forms, SameAs):
                    pointers[len(contents.triples)], forms = (forms, row), None
                contents.add_triple(head, whole(*titles, *labels), forms, line)
                titled.append(caption.head.pos)
            elif forms is None:
                contents.add_table(head._replace(pos=head.pos or caption.head.pos), {}, line)
            else:
                contents.skip(line, gettext("there are no tags."))
    _follow_pointers(pointers, layout)
    contents.triples[start:] = _with_pos(contents.triples[start:], titled, contents.options.pos)


def _follow_pointers(pointers: dict[int, tuple[SameAs, SheetRow]], layout: TableLayout) -> None:
    contents = layout.block.sheet.contents
    answers: dict[Head, dict[Cell, Forms]] = {contents.triples[i].head: {} for i in pointers}
    for triple in contents.triples if pointers else ():
        if triple.head in answers and triple.forms is not None:
            answers[triple.head].setdefault(triple.cell, triple.forms)
    for index, (pointer, row) in pointers.items():
        head, cell, _, _, line = triple = contents.triples[index]
        forms = follow(pointer, cell, head.lemma, answers[head], contents, line)
        contents.triples[index] = triple._replace(forms=forms)
        if forms is None:
            layout.lose(row, *(i for i in layout.places(ColumnRole.FORM) if row.at(i)))


def _with_pos(triples: list[Triple], titled: Sequence[str], chosen: str) -> list[Triple]:
    """As in a wide table, rows that name no part of speech get their title's, or the likely one."""
    cells = {triple.cell for triple in triples}
    if any(map(parts_of_speech_in, cells)):
        return triples
    default = chosen or only_likely_pos(cells)
    return [
        row._replace(head=row.head._replace(pos=pos), cell=with_pos(row.cell, pos))
        for row, title in zip(triples, titled, strict=True)
        for pos in [row.head.pos or title or default]
    ]
