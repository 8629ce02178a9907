"""Finds out whether rows are a long or a wide table, and where its header is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from analyzers.translation import gettext
from boas.readers.columns import assign_roles, heading_key, names_a_lemma, suggest_lemma
from boas.readers.contents import Contents
from boas.readers.delimited import SEPARATORS, Row, is_blank, split_rows
from boas.readers.files import Column, ColumnsError, ReadError, Role
from boas.readers.long import read_long, read_unimorph
from boas.readers.tags import looks_like_tags
from boas.readers.wide import read_wide
from learner.description import MAX_CELLS

_SAMPLE_ROWS = 100
_FENCE = re.compile(r"```[a-z]*\s*$")
_MAX_COLUMNS = MAX_CELLS + len(Role)


def read_text_table(text: str, contents: Contents) -> None:
    # A table that was pasted from a chat or a README may still have its fence around it.
    lines = ["" if _FENCE.match(line) else line for line in text.split("\n")]
    separator = max(SEPARATORS, key=lambda each: _fit(_sample(lines, each), contents))
    rows = split_rows(lines, separator)
    if separator == ";":
        rows = _rejoin_tags(rows, _sample(lines, separator), contents)
    read_rows(rows, contents)


def read_rows(rows: Iterator[Row], contents: Contents) -> None:
    sample = list(islice(rows, _SAMPLE_ROWS))
    if not sample:
        raise ReadError(contents.name, gettext("the file is empty."))
    if (margin := _margin(sample)) and _named_header(sample, contents) is None:
        sample, rows = list(_indented(sample, margin)), _indented(rows, margin)
    if _has_tags_second(sample, contents):
        contents.note(0, gettext("the columns are read as lemma, tags and form."))
        sample, rows = list(map(_swapped, sample)), map(_swapped, rows)
    start = _header_index(sample, contents)
    if start is None:
        contents.format = "unimorph"
        read_unimorph(_sound(chain(sample, rows), contents), sample, contents)
        return
    header, body = sample[start], sample[start + 1 :]
    columns = _columns(header, body, contents)
    contents.columns = columns
    long = any(column.role == Role.FORM for column in columns)
    contents.format = "long" if long else "wide"
    below = (row for row in _sound(chain(body, rows), contents) if row.fields != header.fields)
    (read_long if long else read_wide)(below, columns, contents)


def _sample(lines: Sequence[str], separator: str) -> list[Row]:
    return list(islice(split_rows(lines, separator), _SAMPLE_ROWS))


def _sound(rows: Iterable[Row], contents: Contents) -> Iterator[Row]:
    for row in rows:
        if row.fault:
            contents.skip(row.line, row.fault)
        else:
            yield row


def _margin(sample: Sequence[Row]) -> int:
    """How many empty columns stand before rows that are UniMorph's from there on."""
    margin = min(next((i for i, f in enumerate(row.fields) if f.strip()), 0) for row in sample)
    return margin if 2 * sum(map(_is_triple, _indented(sample, margin))) > len(sample) else 0


def _indented(rows: Iterable[Row], margin: int) -> Iterator[Row]:
    for row in rows:
        yield row._replace(fields=row.fields[margin:]) if is_blank(row.fields[:margin]) else row


def _is_triple(row: Row) -> bool:
    return len(row.fields) >= 3 and looks_like_tags(row.fields[2])


def _has_tags_second(sample: Sequence[Row], contents: Contents) -> bool:
    """Some of the SIGMORPHON shared tasks put the tags before the form."""
    swapped = [row for row in sample if len(row.fields) == 3 and _is_triple(_swapped(row))]
    most = 2 * sum(";" in row.fields[1] and not _is_triple(row) for row in swapped) > len(sample)
    return most and _named_header(sample[:1], contents) is None


def _has_tags(row: Row) -> bool:
    return any(";" in field and looks_like_tags(field) for field in row.fields)


def _swapped(row: Row) -> Row:
    fields = row.fields
    return row._replace(fields=[*fields[:1], *fields[2:3], *fields[1:2], *fields[3:]])


def _fit(sample: Sequence[Row], contents: Contents) -> tuple[bool, int, int]:
    """How well a separator cuts the rows: to a header, to triples, or at least to columns."""
    index = _named_header(sample, contents)
    headed = index is not None and not any("\t" in field.strip() for field in sample[index].fields)
    triples = sum(_is_triple(row) and "\t" not in "".join(row.fields) for row in sample)
    return headed, triples, sum(len(row.fields) > 1 for row in sample)


def _named_header(sample: Sequence[Row], contents: Contents) -> int | None:
    """English has the lemmas `lemma` and `word`, so a triple among triples is no header."""
    triples = 2 * sum(map(_is_triple, sample)) > len(sample)
    for index, row in enumerate(sample):
        if _is_triple(row) and triples and not looks_like_tags(row.fields[1]):
            return None
        if names_a_lemma(row.fields[:_MAX_COLUMNS], contents.options.columns):
            return index
    return None


def _header_index(sample: Sequence[Row], contents: Contents) -> int | None:
    """Where the header is, below any title. None for UniMorph's rows, which have none."""
    if (index := _named_header(sample, contents)) is not None:
        return index
    triples = [row for row in sample if _is_triple(row) and not looks_like_tags(row.fields[1])]
    widths = [sum(bool(field.strip()) for field in row.fields) for row in sample]
    long = 2 * len(triples) > len(sample) or (triples and max(widths) <= 4) or _has_own_tags(sample)
    if long and not contents.options.columns:
        return None
    if max(widths) < 2 or all(map(_has_tags, sample[:10])):
        raise ReadError(
            f"{contents.name}:{sample[0].line}",
            gettext(
                "this is no table that Boas knows. Expected lemma, form and tags separated by "
                "tabs, or a header with a “lemma” column."
            ),
        )
    return next(i for i, width in enumerate(widths) if width > 1 and 2 * width >= max(widths))


def _has_own_tags(sample: Sequence[Row]) -> bool:
    """Three columns, with tags that UniMorph lacks: unlike a heading, the first row's recur."""
    thirds = [row.fields[2].strip() for row in sample if len(row.fields) == 3]
    if 2 * len(thirds) <= len(sample) or not thirds[0]:
        return False
    if all(_has_tags(row._replace(fields=row.fields[:1])) for row in sample[:10]):
        return False
    return thirds[0] in thirds[1:] or all(";" in third for third in thirds)


def _columns(header: Row, body: Sequence[Row], contents: Contents) -> list[Column]:
    place = f"{contents.name}:{header.line}"
    if len(header.fields) > _MAX_COLUMNS:
        raise ReadError(
            place,
            gettext("the table is over the limit of %(limit)s cells.", limit=f"{MAX_CELLS:,}"),
        )
    columns = assign_roles(header, body, contents.options.columns)
    if not any(column.role == Role.LEMMA for column in columns):
        suggested = suggest_lemma(columns, body)
        likely = next(column.heading for column in suggested if column.role == Role.LEMMA)
        raise ColumnsError(
            place,
            gettext(
                "no column is headed “lemma”. Say which holds the lemmas; it looks like "
                "“%(heading)s” (--column '%(heading)s=lemma').",
                heading=likely,
            ),
            suggested,
        )
    chosen = set(map(heading_key, contents.options.columns))
    for number, column in enumerate(columns, 1):
        key = heading_key(column.heading)
        usual = column.role in (key, Role.CELL, Role.TAGS, Role.FORM)
        if key and not usual and chosen.isdisjoint((key, str(number))):
            contents.note(header.line, _how_read(column))
    return columns


def _how_read(column: Column) -> str:
    if column.role == Role.IGNORE:
        return gettext("the column “%(heading)s” is left out (--column).", heading=column.heading)
    return gettext(
        "the column “%(heading)s” is read as “%(role)s” (--column).",
        heading=column.heading,
        role=column.role,
    )


def _rejoin_tags(rows: Iterator[Row], sample: list[Row], contents: Contents) -> Iterator[Row]:
    """Between semicolons, tags that were not quoted have come apart."""
    index = _named_header(sample, contents)
    if index is None:
        if 2 * sum(map(_is_triple, sample)) <= len(sample):
            return rows
        return (row._replace(fields=[*row.fields[:2], ";".join(row.fields[2:])]) for row in rows)
    headings = [field.strip() for field in sample[index].fields if field.strip()]
    if len(set(headings)) < len(headings) and not any(";" in field for field in headings):
        raise ReadError(
            f"{contents.name}:{sample[index].line}",
            gettext(
                "semicolons separate both columns and tags. Put each heading in quotation "
                'marks ("N;NOM;SG"), or save the file with tabs.'
            ),
        )
    return rows
