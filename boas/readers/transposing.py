"""Finds out whether a block has a column for each word, and if so turns it.

In a table with a row for each word, the first cell of a row resembles the rest of it. With a
column for each word, it is the cell at the top that resembles those below.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations, islice, pairwise, zip_longest

from analyzers.translation import gettext
from boas.readers.annotations import bare
from boas.readers.columns import choices_for, names_a_lemma, role_of_heading
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, RowRole
from boas.readers.headers import has_its_word_in_the_corner, is_heading, likeness_down
from boas.readers.labels import LabelKind, kind_of, words_among
from boas.readers.likeness import OF_LEMMAS, alike, likeness, mean, share
from boas.readers.sheets import Block, Sheet

_ROWS, _COLUMNS = 24, 24
# Two mean likenesses that differ by less than this may do so by chance.
_CLEARLY = 10
# No label is this much like the forms beside it by chance.
_OWN_FORMS = 75


def has_a_column_for_each_word(block: Block) -> bool:
    sheet, header = block.sheet, block.header
    said = {sheet.said(row) for row in header}
    if sheet.lines or said & {RowRole.LEMMAS, RowRole.HEADER, RowRole.WORD}:
        return RowRole.LEMMAS in said
    rows = islice(block.rows(), len(header), None)
    body = list(islice((row for row in rows if row.size() > 1), _ROWS))
    if not body:
        return False
    left = min(min(row.filled()) for row in (*header, *body))
    down, top = max(((likeness_down(row, body, left), row) for row in header), default=(0.0, None))
    headings = {i: role_of_heading(text) for row in header for i, text in row.filled().items()}
    first = next((index for index, role in headings.items() if role == ColumnRole.LEMMA), left)
    scores = [_across(row, first, headings) for row in body if row.at(first)]
    across = mean(score for score in scores if score is not None)
    # English has the verbs "pass" and "sing", which are no labels beside their own forms.
    firsts = [row.at(left) for row in body if row.at(left)]
    labels = [row.at(left) for row in body if (_across(row, left, headings) or 0) < _OWN_FORMS]
    labelled = 2 * sum(map(is_heading, labels)) >= len(firsts) and LabelKind.CELL in map(
        kind_of, labels
    )
    choices = sheet.contents.options.columns
    named = any(names_a_lemma(row.fields, choices) for row in header)
    if top and down >= OF_LEMMAS:
        if labelled or down > across + _CLEARLY:
            return True
        if not named and down > across - _CLEARLY and not any(choices_for(top.fields, choices)):
            return _ask(sheet, top)
    # One gloss, such as "person", may be spelled like a heading.
    tops = [text for row in header for text in row.fields[left + 1 :] if text]
    if any(map(kind_of, tops)) or share(map(is_heading, tops)) >= 0.5:
        return False
    # What is left has no lemmas at the top, or suppletive ones.
    # Other words may be alike in a long affix, but not in the first row, which seldom has one.
    alike_across = share(alike(*pair) for row in body for pair in pairwise(_words(row, left)))
    first_row = share(alike(*pair) for pair in combinations(_words(body[0], left), 2))
    if alike_across >= 0.5 and (not labelled or first_row >= 0.5):
        return False
    corner = header[0].at(left) if header else ""
    if labelled and role_of_heading(corner):
        return True
    if has_its_word_in_the_corner(block, left):
        return False
    if named or max(row.size() for row in body) < 3 or not _runs_down(body, left):
        return False
    if not header or role_of_heading(corner):
        return True
    return (
        across < OF_LEMMAS
        and not any(choices_for(header[0].fields, choices))
        and _ask(sheet, header[0])
    )


def _ask(sheet: Sheet, top: SheetRow) -> bool:
    choices = {
        RowRole.HEADER: gettext("This row labels the columns"),
        RowRole.LEMMAS: gettext("Each word has a column, and this row names the words"),
    }
    sheet.ask(top, gettext("the table can be read across or down. Which is meant?"), choices)
    return False


def _across(row: SheetRow, first: int, headings: Mapping[int, ColumnRole | None]) -> float | None:
    """How much a row's first cell resembles the rest, leaving aside glosses and the like."""
    cells = (
        text for index, text in row.filled().items() if index > first and not headings.get(index)
    )
    words = [word for text in islice(cells, _COLUMNS) if (word := bare(text))]
    return mean(likeness(row.at(first), word) for word in words) if words else None


def _words(row: SheetRow, left: int) -> list[str]:
    return words_among(map(bare, row.fields[left + 1 :][:_COLUMNS]))


def _runs_down(body: Sequence[SheetRow], left: int) -> bool:
    """Whether cells resemble those below them, without being the same."""
    pairs = (
        pair
        for above, below in pairwise(body)
        for pair in zip(above.fields[left + 1 :][:_COLUMNS], below.fields[left + 1 :], strict=False)
    )
    return share(alike(a, b) for a, b in pairs if a and b and a != b) >= 0.6


def turned(block: Block, above: list[SheetRow]) -> tuple[Sheet, list[SheetRow]]:
    """The block with a row for each word, and the notes or titles below it.

    Rows such as "gloss | rose | table" that stand above the lemmas are taken out of `above`.
    """
    rows = list(block.rows())
    left = min(min(row.filled()) for row in rows)
    while above and above[-1].size() > 1 and role_of_heading(above[-1].at(left)):
        rows.insert(0, above.pop())
    notes: list[SheetRow] = []
    while rows[-1].size() == 1 and not kind_of(rows[-1].at(left)) and len(rows) > 1:
        notes.insert(0, rows.pop())
    rows = _with_subheadings(rows, left)
    columns = enumerate(zip_longest(*(row.fields for row in rows), fillvalue=""), 1)
    fields = [SheetRow(number, list(column)) for number, column in columns if any(column)]
    return Sheet(fields, block.sheet.contents, [row.line for row in rows]), notes


def _with_subheadings(rows: list[SheetRow], left: int) -> list[SheetRow]:
    """Where the same labels stand under "Singular" and again under "Plural", each gets its own."""
    labels = [row.at(left) for row in rows if row.size() > 1 and row.at(left)]
    if len(set(labels)) == len(labels):
        return rows
    above, changed = "", []
    for row in rows:
        label = row.at(left)
        if row.size() == 1 and label and label not in labels:
            above = label
        elif above and label and not role_of_heading(label):
            row = row._replace(
                fields=[*row.fields[:left], f"{label} {above}", *row.fields[left + 1 :]]
            )
        changed.append(row)
    return changed
