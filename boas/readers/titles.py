"""Tells a table's titles and notes from its words."""

from collections import Counter
from itertools import islice

import regex

from boas.readers.annotations import bare
from boas.readers.columns import role_of_heading
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, RowRole
from boas.readers.labels import LabelKind, kind_of, pos_in_title, words_among
from boas.readers.likeness import alike, is_lemma_of
from boas.readers.sheets import SAMPLE_ROWS, TableLayout, TableSection
from boas.readers.tags import cell_of_label, feature_of, meaning_of_cell

_TITLE = regex.compile(
    r"(?i)(?:notes?|notas?|source|fuente|n\.?b\.?|key|total)\s*[:.] |[*†‡#]+ |\d+[.)] "
    r"|(?:table|tabla|cuadro|class|clase|group|grupo|type|tipo|paradigma?) (?:\d|[IVX]+\b|[A-Z]\b)"
    r"|.*\w \w*(?:declension|conjugation|declinación|conjugación|stems)\b"
)
_WORDS_IN_A_SENTENCE = 4
_TITLE_ROWS = 3


def separate_titles(layout: TableLayout, above: list[SheetRow]) -> list[SheetRow]:
    """Moves each title out of the body, to start a section. Those at the very end are returned.

    `above` are the rows before the block, which are its first titles.
    """
    sheet, judge = layout.block.sheet, _Judge(layout)
    sections: list[TableSection] = []
    titles = above
    for piece in layout.block.sections:
        sections.append(section := TableSection(piece.header, titles=titles))
        titles, earlier = [], dict[tuple[str, ...], SheetRow]()
        for index, row in enumerate(piece.body):
            if sheet.said(row) == RowRole.IGNORE:
                layout.ignored.append(row)
            elif judge.is_title(piece, index):
                titles.append(row)
            else:
                if titles or judge.starts_a_word(row, earlier):
                    sections.append(section := TableSection([], titles=titles))
                    titles, earlier = [], {}
                    judge.starts_a_word(row, earlier)
                section.body.append(row)
    layout.block.sections = sections
    if not layout.places(ColumnRole.LEMMA):
        for section, below in zip(
            sections, [*(s.titles for s in sections[1:]), titles], strict=True
        ):
            if below and judge.is_caption_below(below[0], section):
                section.titles.append(below.pop(0))
    return titles


class _Judge:
    def __init__(self, layout: TableLayout) -> None:
        self._sheet, self._block = layout.block.sheet, layout.block
        self._lemma = next(iter(layout.places(ColumnRole.LEMMA)), None)
        self._labels, self._forms = (
            layout.places(ColumnRole.TAGS),
            layout.places(ColumnRole.CELL, ColumnRole.FORM),
        )
        rows = list(islice(layout.block.body(), 10 * SAMPLE_ROWS))
        full = [row for row in rows if self._forms_in(row) and row.size() > 1]
        entries = (row for row in full if not self._is_footer(row, _only(row)))
        lemmas = [] if self._lemma is None else [row.at(self._lemma) for row in entries]
        self._small = bool(lemmas) and not any(lemma[:1].isupper() for lemma in lemmas)
        self._most_words = max((lemma.count(" ") + 1 for lemma in lemmas), default=0)
        self._colons = any(":" in lemma for lemma in lemmas)
        lone = [_only(row) for row in rows if row.size() == 1]
        self._has_bare_words = any(text[0].islower() for text in lone)
        self._opens_with_title = bool(rows) and rows[0].size() == 1
        self._row_labels = {row.at(index) for row in full for index in self._labels} - {""}
        self._captions_are_below = False
        self._counts = Counter(row.at(index) for row in full for index in self._labels)
        self._features = {feature for text in self._row_labels for feature in _features(text)}

    def _forms_in(self, row: SheetRow) -> list[str]:
        return [text for index in self._forms if (text := row.at(index))]

    def starts_a_word(self, row: SheetRow, earlier: dict[tuple[str, ...], SheetRow]) -> bool:
        """In grids that have no titles, whether the labels come round again with other forms."""
        if self._lemma is not None:
            return False
        labels = tuple(row.at(index) for index in self._labels)
        first = earlier.setdefault(labels, row)
        if first is row or not all(labels):
            return False
        pairs = zip(self._forms_in(first), self._forms_in(row), strict=False)
        return len(earlier) > 1 and (
            first is next(iter(earlier.values())) or not any(alike(*p) for p in pairs)
        )

    def is_caption_below(self, row: SheetRow, section: TableSection) -> bool:
        """Whether a text right under a grid names its word, which nothing above it does."""
        if not section.body or self._sheet.apart(section.body[-1], row) or self._sheet.said(row):
            return False
        forms = [bare(form) for each in section.body[:_TITLE_ROWS] for form in self._forms_in(each)]

        def names_it(each: SheetRow) -> bool:
            return any(is_lemma_of(word, forms) for word in _only(each)[:200].split())

        opens = section is self._block.sections[0] or self._captions_are_below
        found = opens and names_it(row) and not any(map(names_it, section.titles + section.header))
        self._captions_are_below |= found
        return found

    def is_title(self, piece: TableSection, index: int) -> bool:
        row = piece.body[index]
        if said := self._sheet.said(row):
            return said in (RowRole.TITLE, RowRole.WORD)
        if self._lemma is None:
            return self._is_grid_title(piece, index)
        text = _only(row)
        if row.size() > 1:
            return self._small and text[0].isupper() and self._is_footer(row, text)
        if text in self._row_labels or (any(row.at(i) for i in self._labels) and kind_of(text)):
            return False
        if row.spanned or self._is_worded_as_title(text):
            return True
        if not row.at(self._lemma):
            return min(row.filled()) < self._lemma and self._stands_as_title(piece, index)
        return not self._is_lemma_below(piece, index) and self._stands_as_title(piece, index)

    def _is_footer(self, row: SheetRow, text: str) -> bool:
        """A row such as "Total | 12", or "Source: | a school grammar"."""
        others = [each for each in row.fields if each][1:]
        counts = all(map(str.isdigit, others)) and bool(self._forms_in(row))
        return (counts or text.endswith(":")) and not any(alike(text, each) for each in others)

    def _is_lemma_below(self, piece: TableSection, index: int) -> bool:
        """A lemma may have a row to itself, above its labelled rows."""
        below = piece.body[index + 1 : index + 2]
        return bool(self._labels and below) and not below[0].at(self._lemma or 0)

    def _is_worded_as_title(self, text: str) -> bool:
        words = text.count(" ") + 1
        if _TITLE.match(text[:200]) or (
            text.endswith(":") and not self._colons and text[0].isupper()
        ):
            return True
        if pos_in_title(text) and (
            words > 1 or (text[0].isupper() and (self._small or text[-1] in "sS"))
        ):
            return True
        if (
            self._small
            and text[0].isupper()
            and kind_of(text) in (LabelKind.CELL, LabelKind.GENDER)
        ):
            return True
        long = words >= max(_WORDS_IN_A_SENTENCE, self._most_words + 2)
        return long and bool(self._most_words) and (text[0].isupper() or text.endswith("."))

    def _stands_as_title(self, piece: TableSection, index: int) -> bool:
        """A title in a language that Boas does not know looks like a word that has no forms yet."""
        row, last = piece.body[index], index + 1 == len(piece.body)
        text, above = _only(row), (piece.body[index - 1 : index] or piece.header or [row])[-1]
        apart = self._sheet.apart(above, row)
        capital = self._small and text[0].isupper()
        if last:
            headed = row.line < self._sheet.rows[-1].line
            if not headed:
                return capital and apart and " " in text
            return capital or (apart and not self._has_other_bare_rows(piece, index))
        if not self._forms_in(piece.body[index + 1]):
            return capital and apart and " " in text
        if capital and not self._has_bare_words:
            return (
                apart
                or " " in text
                or (self._opens_with_title and self._has_other_bare_rows(piece, index))
            )
        return self._opens_with_title and self._each_stands_apart(piece)

    def _has_other_bare_rows(self, piece: TableSection, index: int) -> bool:
        rows = enumerate(piece.body[:SAMPLE_ROWS])
        return any(row.size() == 1 and number != index for number, row in rows)

    def _each_stands_apart(self, piece: TableSection) -> bool:
        """Whether each lone text but the first has an empty row above it, and forms below."""
        rows = piece.body[:SAMPLE_ROWS]
        lone = [i for i in range(1, len(rows) - 1) if rows[i].size() == 1]
        return bool(lone) and all(
            self._sheet.apart(rows[i - 1], rows[i]) and rows[i + 1].size() > 1 for i in lone
        )

    def _is_grid_title(self, piece: TableSection, index: int) -> bool:
        row = piece.body[index]
        labels = [text for i in self._labels if (text := row.at(i))]
        if row.size() == 1:
            if not labels:
                # A form with no label is a variant of the one above it.
                above = self._forms_in(piece.body[index - 1]) if index else []
                return not is_lemma_of(_only(row), above) or self._sheet.apart(
                    piece.body[index - 1], row
                )
            known = labels[0] in self._row_labels or _features(labels[0]) & self._features
            return not known
        if not labels or row.size() > _TITLE_ROWS or any(map(kind_of, labels)):
            return False
        # "mensa | table" is a title if the forms below resemble it, and it is not one's label.
        below = self._forms_below(piece, index)
        if self._counts[labels[0]] > 1 and not role_of_heading(labels[0]):
            return False
        if is_lemma_of(labels[0], below):
            return not all(is_lemma_of(form, below) for form in self._forms_in(row))
        near = len(piece.body) - index <= _TITLE_ROWS and row.line < self._sheet.rows[-1].line
        above = [
            form for each in piece.body[max(index - 3, 0) : index] for form in self._forms_in(each)
        ]
        return (
            near
            and not any(is_lemma_of(form, above) for form in self._forms_in(row))
            and (
                role_of_heading(labels[0]) is not None
                or self._sheet.apart(piece.body[index - 1], row)
            )
        )

    def _forms_below(self, piece: TableSection, index: int) -> list[str]:
        rows = piece.body[index + 1 : index + 1 + _TITLE_ROWS]
        return words_among(bare(form) for row in rows for form in self._forms_in(row))


def _only(row: SheetRow) -> str:
    return next(text for text in row.fields if text)


def _features(label: str) -> set[str]:
    return set(map(feature_of, meaning_of_cell(cell_of_label(label)))) if kind_of(label) else set()
