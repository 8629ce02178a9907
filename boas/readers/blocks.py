"""Cuts a sheet into blocks, at each header.

An empty row is no proof of a new table, since people also leave them inside one.
A new table starts where a header does, and a header is known by any of these:

- it has a heading such as "lemma", or labels such as "Plural" above words;
- it repeats an earlier header, which is how a grid for each word looks in any language;
- it stands apart, and its cells resemble neither each other nor the forms below.
"""

from collections.abc import Sequence

from analyzers.translation import gettext
from boas.readers.annotations import bare
from boas.readers.columns import heading_key, names_a_feature, names_a_lemma, role_of_heading
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, RowRole
from boas.readers.headers import (
    continues,
    has_repeats,
    is_heading,
    is_word_of_grid,
    labels_over_words,
    likeness_down,
)
from boas.readers.labels import LabelKind, kind_of, words_among
from boas.readers.likeness import OF_LEMMAS, alike, any_alike, is_lemma_of, share
from boas.readers.sheets import SAMPLE_ROWS, Block, Sheet, TableSection

_MAX_HEADER_ROWS = 6
_AHEAD = 8
_HEADERS = (RowRole.HEADER, RowRole.LEMMAS)


def cut_at_headers(sheet: Sheet) -> tuple[list[SheetRow], list[Block]]:
    """The rows above the first table, and the blocks. Later titles are still in the bodies."""
    return _Cutter(sheet).cut()


class _Cutter:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._rows = sheet, sheet.rows
        self._choices = sheet.contents.options.columns
        self._blocks: list[Block] = []
        self._seen: set[tuple[str, ...]] = set()
        self._seen_last: set[str] = set()
        self._section = TableSection([])
        self._left = 0
        self._labels: list[dict[int, str]] = []
        self._lemma: int | None = None
        # Columns in which a label or a heading is nothing unusual, such as those of glosses.
        self._described: set[int] = set()

    def cut(self) -> tuple[list[SheetRow], list[Block]]:
        rows, (index, headed) = self._rows, self._first()
        above = self._section.body = rows[:index]
        if index < len(rows):
            index = self._open(index, headed)
        if not headed:
            self._section.body.append(rows[index])
            index += 1
        while index < len(rows):
            if self._may_be_header(index) and self._is_header(index):
                index = self._open(index, headed=True)
            else:
                self._section.body.append(rows[index])
                index += 1
        return above, [block for block in self._blocks if any(block.rows())]

    def _first(self) -> tuple[int, bool]:
        """Where the first table starts, and whether it does so with a header."""
        rows = self._rows[:SAMPLE_ROWS]
        plain = next((i for i in range(len(rows)) if self._is_plain_header(i)), None)
        widest = max((row.size() for row in rows), default=0)
        for index, row in enumerate(rows[:plain]):
            # A row that names a word, and is as wide as its grid, has that word in the corner.
            corner = self._sheet.said(row) == RowRole.WORD and row.size() == widest > 2
            if row.size() < 2 or 2 * row.size() < widest or (self._sheet.said(row) and not corner):
                continue
            if self._starts_without_header(index):
                return index, False
            below = rows[index + 1 : plain][:_AHEAD]
            if plain is None and not self._is_title(row, below):
                return index, True
            again = plain is not None and _texts(row)[1:] == _texts(rows[plain])[1:]
            if (again or any(map(_inflects, below))) and not self._is_title(row, below):
                return index, True
        return (len(self._rows) if plain is None else plain), True

    def _is_title(self, row: SheetRow, below: Sequence[SheetRow]) -> bool:
        """A word and its gloss, say, above a wider header."""
        if len(below) < 2 or max(below[0].filled()) <= max(row.filled()) or below[0].size() < 2:
            return False
        return not below[0].at(min(row.filled())) or is_lemma_of(
            _texts(row)[0], _texts(below[1])[1:]
        )

    def _starts_without_header(self, index: int) -> bool:
        """A label beside a form, under the word's title, needs no header."""
        row, below = self._rows[index], self._rows[index + 1 : index + 2]
        label, *forms = _texts(row)
        if len(words_among(forms)) < len(forms) or not below or alike(label, forms[0]):
            return False
        if kind_of(label) == LabelKind.CELL:
            return kind_of(_texts(below[0])[0]) == LabelKind.CELL
        titles = [each for each in self._rows[max(index - 2, 0) : index] if each.size() == 1]
        return len(forms) == 1 and any(alike(_texts(title)[0], forms[0]) for title in titles)

    def _is_plain_header(self, index: int) -> bool:
        row = self._rows[index]
        if (said := self._sheet.said(row)) and said != RowRole.WORD:
            return said in _HEADERS
        below = self._rows[index + 1 : index + _AHEAD]
        if names_a_lemma(row.fields, self._choices):
            return not self._names_a_word(index) and (index == 0 or not _is_entry(row))
        return labels_over_words(row, below, wholly=False)

    def _names_a_word(self, index: int) -> bool:
        """Whether it is a title such as "Word | rosa", above the header of a grid."""
        if self._rows[index].size() != 2 or len(words_among(_texts(self._rows[index]))) != 2:
            return False
        for below in range(index + 1, min(index + 4, len(self._rows))):
            row = self._rows[below]
            if labels_over_words(row, self._rows[below + 1 : below + _AHEAD], wholly=True):
                return True
            if row.size() != 2 or not role_of_heading(_texts(row)[0]):
                break
        return False

    def _may_be_header(self, index: int) -> bool:
        """A quick test that nearly every row of a large table fails."""
        row, header = self._rows[index], self._blocks[-1].header
        if row.line > self._rows[index - 1].line + 1 or self._sheet.said(row):
            return True
        texts = [text for text in row.fields if text]
        lemma = "" if self._lemma is None else row.at(self._lemma)
        if lemma.islower() and texts[-1].startswith(lemma[:3]) and texts[-1] not in self._seen_last:
            return False
        if texts[-1] in self._seen_last or self._rows[index - 1].size() == 1:
            return True
        if header and row.at(corner := min(header[-1].filled())) == header[-1].at(corner):
            return True
        labelled = len(row.fields) - 1 not in self._described and is_heading(texts[-1])
        return labelled or is_heading(texts[0]) or not row.at(self._left)

    def _is_header(self, index: int) -> bool:
        row, above = self._rows[index], self._rows[index - 1]
        said = self._sheet.said(row)
        if said and said != RowRole.WORD:
            return said in _HEADERS
        texts, below = _texts(row), self._rows[index + 1 : index + _AHEAD]
        if not self._seen.isdisjoint((tuple(texts), tuple(texts[1:]))):
            return True
        if self._fits_the_table(row):
            return False
        apart = self._sheet.apart(above, row) or above.size() == 1
        own = [text for i, text in row.filled().items() if i not in self._described]
        named = len(texts) > 1 and names_a_lemma(own, self._choices) and not _is_entry(row)
        if named and (apart or any(map(kind_of, own)) or self._repeats_corner(row)):
            return not self._names_a_word(index)
        unusual = set() if apart else self._described
        if self._section.body and not apart:
            unusual = unusual | {i for i, text in above.filled().items() if kind_of(text)}
        if labels_over_words(row, below, wholly=not apart, but=unusual):
            return apart or len(texts) > 1
        if len(texts) < 2 or not below or not self._blocks[-1].header:
            return False
        return self._starts_again(row, below[0]) or (apart and self._is_foreign_header(row, below))

    def _fits_the_table(self, row: SheetRow) -> bool:
        """Under a heading "lemma", a word that has a form like it, or has no forms yet."""
        if self._lemma is None or not (lemma := row.at(self._lemma)):
            return False
        forms = [
            t for i, t in row.filled().items() if i != self._lemma and i not in self._described
        ]
        words = [word for form in forms if (word := bare(form))]
        if not words:
            return not (is_heading(lemma) and lemma[0].isupper() and row.size() > 1)
        return any(
            alike(lemma, word) and (word[0].islower() or not is_heading(word)) for word in words
        )

    def _repeats_corner(self, row: SheetRow) -> bool:
        header = self._blocks[-1].header
        return any(heading_key(h.at(self._left)) == heading_key(row.at(self._left)) for h in header)

    def _starts_again(self, row: SheetRow, below: SheetRow) -> bool:
        """Whether the first heading comes again, or the row labels do under an empty corner."""
        if not self._repeats_corner(row):
            return False
        if corner := row.at(self._left):
            return not any(alike(corner, text) for text in _texts(row)[1:])
        labels = [each.at(self._left) for each in self._section.body[:2]]
        return len(labels) == 2 and all(labels) and below.at(self._left) == labels[0]

    def _is_foreign_header(self, row: SheetRow, below: Sequence[SheetRow]) -> bool:
        """Labels that Boas does not know look like a suppletive word, but for where they are."""
        corner, labels = row.at(self._left), [t for i, t in row.filled().items() if i > self._left]
        if len(words_among(labels)) < max(len(labels), below[0].size() - 1) or not _inflects(
            below[0]
        ):
            return False
        if _inflects_down(row, below[0], self._left + 1) or any(alike(corner, t) for t in labels):
            return False
        if not corner:
            return len(labels) > 1 and bool(below[0].at(self._left))
        forms = _texts(below[0])[1:]
        if is_lemma_of(corner, forms) and not is_lemma_of(_texts(below[0])[0], forms):
            return True
        header = self._blocks[-1].header
        wider = max(row.filled()) > max(max(each.filled()) for each in header) and len(labels) > 1
        capitals = all(text[0].isupper() for text in labels) and all(f[0].islower() for f in forms)
        if wider or capitals or _inflects(row) or self._sheet.lines:
            return wider or capitals
        titled = len(self._section.body) > 1 and self._section.body[-1].size() == 1
        if titled and not self._sheet.apart(*self._section.body[-2:]):
            return False
        known = any(kind_of(text) for each in header for text in _texts(each))
        if not titled and (known or self._lemma is not None):
            cause = gettext(
                "“%(text)s” is read as a word with irregular forms, and not as a header (--row).",
                text=" | ".join(_texts(row)[:4]),
            )
            self._sheet.contents.note(row.line, cause)
            return False
        question = gettext(
            "nothing in the row “%(text)s” looks like a form of the rest. What is it?",
            text=" | ".join(_texts(row)[:4]),
        )
        choices = {
            RowRole.HEADER: gettext("The header of another table"),
            RowRole.FORMS: gettext("A word with its forms"),
        }
        self._sheet.ask(row, question, choices)
        return True

    def _open(self, index: int, headed: bool) -> int:
        """Starts a section with the header at `index`, and says where its body starts."""
        rows, header = self._rows, self._rows[index : index + headed]
        end = index + headed
        while header and end < len(rows) and len(header) < _MAX_HEADER_ROWS:
            if said := self._sheet.said(rows[end]):
                if said not in _HEADERS:
                    break
            elif not continues(header, rows[end], rows[end + 1 : end + _AHEAD]):
                break
            header.append(rows[end])
            end += 1
        self._left = min(min(row.filled()) for row in rows[index : end + 2])
        above = self._section.body
        while (
            header and above and len(header) < _MAX_HEADER_ROWS and self._groups(above[-1], header)
        ):
            header.insert(0, above.pop())
        self._section = TableSection(header)
        earlier, self._labels = self._labels, self._key(header, rows[end : end + 3])
        if self._blocks and earlier == self._labels:
            self._blocks[-1].sections.append(self._section)
        else:
            self._blocks.append(Block(self._sheet, [self._section]))
        self._remember(header, rows[end : end + 3])
        return end

    def _groups(self, row: SheetRow, header: Sequence[SheetRow]) -> bool:
        """Whether a row above a header tells apart the headings that it repeats."""
        if self._sheet.said(row) or self._sheet.apart(row, header[0]):
            return False
        groups = [index for index in row.filled() if index > self._left]
        return len(groups) > 1 and has_repeats(header)

    def _key(self, header: Sequence[SheetRow], below: Sequence[SheetRow]) -> list[dict[int, str]]:
        """A header without its corner, if that may be the word of a grid."""
        cells = [row.filled() for row in header]
        for each in cells:
            corner = each.get(self._left, "")
            if not role_of_heading(corner) or is_word_of_grid(corner, below, self._left):
                each.pop(self._left, None)
        return cells

    def _remember(self, header: Sequence[SheetRow], below: Sequence[SheetRow]) -> None:
        for row in header:
            self._seen.add(tuple(_texts(row)))
            self._seen_last.add(_texts(row)[-1])
            labels = tuple(text for i, text in row.filled().items() if i > self._left)
            # Lemmas at the top of their columns may come again as forms.
            lemmas = likeness_down(row, below, self._left) >= OF_LEMMAS
            if labels and (kind_of(labels[0]) or (len(labels) > 1 and not lemmas)):
                self._seen.add(labels)
            elif lemmas and not row.at(self._left):
                self._seen.discard(labels)
        named = (
            i
            for row in header
            for i, t in row.filled().items()
            if role_of_heading(t) == ColumnRole.LEMMA
        )
        self._lemma = next(named, None)
        self._described = {
            index
            for row in header
            for index, text in row.filled().items()
            if role_of_heading(text) not in (None, ColumnRole.LEMMA) or names_a_feature(text)
        }


def _texts(row: SheetRow) -> list[str]:
    return [text for text in row.fields if text]


def _inflects(row: SheetRow) -> bool:
    return any_alike(words_among(_texts(row)))


def _inflects_down(row: SheetRow, below: SheetRow, start: int) -> bool:
    """Whether the cells of a row, from a column on, resemble those below them."""
    pairs = zip(row.fields[start:], below.fields[start:], strict=False)
    return share(alike(a, b) for a, b in pairs if a and b) >= 0.5


def _is_entry(row: SheetRow) -> bool:
    """Whether a row with "word" in it is only the English word, or a gloss, among its forms."""
    words = words_among(_texts(row))
    named = [text for text in words if role_of_heading(text) == ColumnRole.LEMMA]
    others = [text for text in words if not role_of_heading(text)]
    if any(alike(name, other) for name in named for other in others):
        return True
    return bool(others) and words[0] == others[0] and is_lemma_of(others[0], others[1:])
