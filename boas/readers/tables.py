"""Finds a text table's separator, and tells UniMorph's rows from a sheet that has labels."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from analyzers.translation import gettext
from boas.readers.columns import names_a_lemma, role_of_heading
from boas.readers.contents import FileContents
from boas.readers.delimited import SEPARATORS, SheetRow, is_blank, split_rows
from boas.readers.files import ColumnRole, NoTableError, ReadError
from boas.readers.finding import read_sheet, unknown_table
from boas.readers.groups import tell_groups_apart
from boas.readers.headers import is_heading
from boas.readers.labels import words_among
from boas.readers.likeness import alike, share
from boas.readers.long import read_unimorph
from boas.readers.sheets import rows_chosen
from boas.readers.tags import looks_like_tags, parts_of_speech_in
from learner.model.description import MAX_CELLS

_SAMPLE_ROWS = 100
_BLANKS = " \t\r\n\xa0\ufeff\u200b\u200e\u200f"
_FENCE = re.compile(r"```[a-z]*\s*$")
_MAX_COLUMNS = MAX_CELLS + len(ColumnRole)


def read_text_table(text: str, contents: FileContents) -> None:
    # A table that was pasted from a chat or a README may still have its fence around it.
    lines = ["" if _FENCE.match(line) else line for line in text.split("\n")]
    separator = max(SEPARATORS, key=lambda each: _fit(_sample(lines, each), contents))
    rows = split_rows(lines, separator)
    if separator == ";":
        rows = _rejoin_tags(rows, _sample(lines, separator), contents)
    read_rows(rows, contents)
    tell_groups_apart([contents])


def read_rows(rows: Iterator[SheetRow], contents: FileContents) -> None:
    rows = _sound(rows, contents)
    sample = list(islice(rows, _SAMPLE_ROWS))
    if not sample:
        if contents.problems:
            contents.require_words()
        raise NoTableError(contents.name, gettext("the file is empty."))
    margin = _margin(sample)
    triples = list(_indented(sample, margin))
    swapped = _has_tags_second(triples, contents)
    triples = list(map(_swapped, triples)) if swapped else triples
    if _is_unimorph(triples, contents):
        if swapped:
            contents.note(0, gettext("the columns are read as lemma, tags and form."))
        rows = _indented(rows, margin) if margin else rows
        read_unimorph(chain(triples, map(_swapped, rows) if swapped else rows), triples, contents)
    elif all(map(_has_tags, sample[:10])) and _named_header(sample, contents) is None:
        raise unknown_table(contents, sample[0].line)
    else:
        read_sheet([*sample, *rows], contents)


def _sample(lines: Sequence[str], separator: str) -> list[SheetRow]:
    return list(islice(split_rows(lines, separator), _SAMPLE_ROWS))


def _sound(rows: Iterable[SheetRow], contents: FileContents) -> Iterator[SheetRow]:
    """The rows that could be cut into fields, with no spaces around those."""
    for row in rows:
        if row.fault:
            contents.account.found += 1
            contents.skip(row.line, row.fault, 1)
        else:
            fields = [field.strip(_BLANKS) for field in row.fields]
            if any(fields):
                yield SheetRow(row.line, fields, "", row.spanned)


def _margin(sample: Sequence[SheetRow]) -> int:
    """How many empty columns stand before rows that are UniMorph's from there on."""
    margin = min(next((i for i, f in enumerate(row.fields) if f.strip()), 0) for row in sample)
    return margin if 2 * sum(map(_is_triple, _indented(sample, margin))) > len(sample) else 0


def _indented(rows: Iterable[SheetRow], margin: int) -> Iterator[SheetRow]:
    for row in rows:
        yield row._replace(fields=row.fields[margin:]) if is_blank(row.fields[:margin]) else row


def _is_triple(row: SheetRow) -> bool:
    return len(row.fields) >= 3 and looks_like_tags(row.fields[2])


def _has_tags_second(sample: Sequence[SheetRow], contents: FileContents) -> bool:
    """Some of the SIGMORPHON shared tasks put the tags before the form."""
    swapped = [row for row in sample if len(row.fields) == 3 and _is_triple(_swapped(row))]
    most = 2 * sum(";" in row.fields[1] and not _is_triple(row) for row in swapped) > len(sample)
    return most and _named_header(sample[:1], contents) is None


def _has_tags(row: SheetRow) -> bool:
    return any(";" in field and looks_like_tags(field) for field in row.fields)


def _swapped(row: SheetRow) -> SheetRow:
    fields = row.fields
    return row._replace(fields=[*fields[:1], *fields[2:3], *fields[1:2], *fields[3:]])


def _fit(sample: Sequence[SheetRow], contents: FileContents) -> tuple[bool, int, int]:
    """How well a separator cuts the rows: to a header, to triples, or at least to columns."""
    index = _named_header(sample, contents)
    headed = index is not None and not any("\t" in field.strip() for field in sample[index].fields)
    triples = sum(_is_triple(row) and "\t" not in "".join(row.fields) for row in sample)
    return headed, triples, sum(len(row.fields) > 1 for row in sample)


def _named_header(sample: Sequence[SheetRow], contents: FileContents) -> int | None:
    """English has the lemmas `lemma` and `word`, so a triple among triples is no header."""
    triples = 2 * sum(map(_is_triple, sample)) > len(sample)
    for index, row in enumerate(sample):
        headings = row.size() > 1 and all(role_of_heading(field) for field in row.fields if field)
        if not headings and _is_triple(row) and triples and not looks_like_tags(row.fields[1]):
            return None
        if names_a_lemma(row.fields[:_MAX_COLUMNS], contents.options.columns):
            return index
    return None


def _is_unimorph(sample: Sequence[SheetRow], contents: FileContents) -> bool:
    """Whether the rows are a lemma, a form and its tags, with no header."""
    if _named_header(sample, contents) is not None or rows_chosen(contents):
        return False
    triples = [row for row in sample if _is_triple(row) and not looks_like_tags(row.fields[1])]
    many = 2 * len(triples) > len(sample) or (triples and max(map(SheetRow.size, sample)) <= 4)
    if not many and not _has_own_tags(sample):
        return False
    rows = [row for row in triples or sample if len(row.fields) > 2]
    if share(";" in row.fields[2] for row in rows) > 0.5:
        return not _is_header(sample[0]) or not contents.options.columns
    # A word in capitals is no proof of a tag, so the rest must look like a lemma and its form.
    pairs = [row.fields[:2] for row in rows if row.fields[1]]
    inflects = not pairs or share(alike(*pair) for pair in pairs) >= 0.3
    parts = share(parts_of_speech_in([row.fields[2]]) for row in rows) > 0.5
    return (
        (inflects or parts)
        and not _is_header(sample[0])
        and not _has_header_below_titles(sample)
        and not contents.options.columns
        and _recur(sample)
    )


def _is_header(row: SheetRow) -> bool:
    texts = [text for text in row.fields if text]
    return len(texts) > 1 and not _is_triple(row) and 2 * sum(map(is_heading, texts)) >= len(texts)


def _has_header_below_titles(sample: Sequence[SheetRow]) -> bool:
    first = next((row for row in sample if row.size() > 1), sample[0])
    return all(map(is_heading, first.filled().values()))


def _recur(sample: Sequence[SheetRow]) -> bool:
    """In a grid for each word, it is the first column that has labels, and not the third."""
    return len(words_among(row.fields[0] for row in sample)) >= len(sample) / 2


def _has_own_tags(sample: Sequence[SheetRow]) -> bool:
    """Three columns, with tags that UniMorph lacks: unlike a heading, the first row's recur."""
    thirds = [row.fields[2].strip() for row in sample if len(row.fields) == 3]
    if 2 * len(thirds) <= len(sample) or not thirds[0]:
        return False
    if all(_has_tags(row._replace(fields=row.fields[:1])) for row in sample[:10]):
        return False
    return thirds[0] in thirds[1:] or all(";" in third for third in thirds)


def _rejoin_tags(
    rows: Iterator[SheetRow], sample: list[SheetRow], contents: FileContents
) -> Iterator[SheetRow]:
    """Between semicolons, tags that were not quoted have come apart."""
    index = _named_header(sample, contents)
    if index is None:
        if 2 * sum(map(_is_triple, sample)) <= len(sample) or _is_header(sample[0]):
            return rows
        return (row._replace(fields=[*row.fields[:2], ";".join(row.fields[2:])]) for row in rows)
    headings = [field.strip() for field in sample[index].fields if field.strip()]
    widest = max((len(row.fields) for row in sample[index + 1 :]), default=0)
    apart = len(set(headings)) < len(headings) or parts_of_speech_in(headings)
    if apart and len(headings) > widest > 0 and not any(";" in field for field in headings):
        raise ReadError(
            f"{contents.name}:{sample[index].line}",
            gettext(
                "semicolons separate both columns and tags. Put each heading in quotation "
                'marks ("N;NOM;SG"), or save the file with tabs.'
            ),
        )
    return rows
