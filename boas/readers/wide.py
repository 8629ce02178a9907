"""Tables with a column for each cell. A word has one row, or several that have labels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from analyzers.translation import gettext
from boas.readers.annotations import CellReader, SameAs
from boas.readers.captions import Caption
from boas.readers.contents import FileContents, Forms, Head, TitledGroup, joined
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole
from boas.readers.heads import HeadReader
from boas.readers.labels import cells_of_labels, combined
from boas.readers.pointers import follow
from boas.readers.sheets import TableLayout, TableSection, too_many_cells
from boas.readers.tags import (
    likely_pos,
    meaning_of_cell,
    only_likely_pos,
    parts_of_speech_in,
    with_pos,
)
from learner.model.description import MAX_CELLS, Cell


@dataclass(slots=True)
class _GatheredWord:
    head: Head
    line: int
    answers: dict[Cell, Forms] = field(default_factory=dict)
    pointers: tuple[tuple[Cell, SameAs, SheetRow, int], ...] = ()


def read_wide(layout: TableLayout, captions: Sequence[Caption], cells: CellReader) -> None:
    groups: dict[tuple[str, str, str], _WordGatherer] = {}
    heads = HeadReader(layout)
    for section, caption in zip(layout.block.sections, captions, strict=True):
        key = caption.head.pos, caption.name, _kind_of_grid(layout, section, caption)
        if section.body or (not groups and caption is captions[-1]):
            if key not in groups:
                groups[key] = _WordGatherer(layout, heads, cells)
            groups[key].read(section, caption)
    contents = layout.block.sheet.contents
    for (pos, name, _), rows in groups.items():
        tables, declared = len(contents.tables), len(contents.cells)
        sheet = _PartsOfSpeech(list(rows.cells), contents, pos)
        for word in rows.finished():
            sheet.add(word.head, word.answers, word.line)
        sheet.declare_cells()
        contents.groups.append(
            TitledGroup(name, contents.tables[tables:], contents.cells[declared:])
        )


def _kind_of_grid(layout: TableLayout, section: TableSection, caption: Caption) -> str:
    """Grids of nouns and of verbs may have one header, and differ only in their row labels."""
    if layout.places(ColumnRole.LEMMA) or caption.head.pos:
        return ""
    labels = {row.at(index) for index in layout.places(ColumnRole.TAGS) for row in section.body}
    return likely_pos(map(meaning_of_cell, cells_of_labels(labels).values()))


class _WordGatherer:
    """Gathers rows into words."""

    def __init__(self, layout: TableLayout, heads: HeadReader, reader: CellReader) -> None:
        self._layout, self._heads, self._reader = layout, heads, reader
        self._contents = layout.block.sheet.contents
        self._columns = {
            index: Cell.parse(column.tags)
            for index, column in enumerate(layout.columns)
            if column.role == ColumnRole.CELL or column.tags
        }
        self._labelled = bool(layout.places(ColumnRole.TAGS))
        self._lemma = next(iter(layout.places(ColumnRole.LEMMA)), None)
        self._cells_of = cache(self._cells_under)
        self._words: list[_GatheredWord] = []
        self.cells: dict[Cell, None] = {}

    def _cells_under(self, labels: tuple[Cell, ...]) -> dict[int, Cell]:
        cells = {index: combined([*labels, cell]) for index, cell in self._columns.items()}
        self.cells |= dict.fromkeys(filter(None, cells.values()))
        if len(self.cells) > 2 * MAX_CELLS:
            raise too_many_cells(self._contents.name)
        return cells

    def read(self, section: TableSection, caption: Caption) -> None:
        titles = tuple(cells_of_labels(caption.labels).values())
        if not self._labelled:
            self._cells_of(titles)
        word: _GatheredWord | None = None
        seen: set[tuple[Cell, ...]] = set()
        for row, fields in self._heads.rows(section):
            if (head := self._heads.head(row, fields, caption.head)) is None:
                continue
            labels = tuple(self._heads.labels(fields)) if self._labelled else ()
            # A word that comes again with the same labels is a homonym, or a repetition.
            if not word or word.head != head or (labels in seen and self._lemma is not None):
                word, seen = _GatheredWord(head, self._layout.line(row, 0)), set()
                self._words.append(word)
            seen.add(labels)
            if any(labels) or not self._labelled:
                self._answer(word, row, fields, self._cells_of((*titles, *labels)))
            elif filled := [index for index in self._columns if fields[index]]:
                self._contents.skip(
                    self._layout.line(row, filled[0]), gettext("there are no tags.")
                )
                self._layout.lose(row, *filled)

    def _answer(
        self, word: _GatheredWord, row: SheetRow, fields: Sequence[str], cells: dict[int, Cell]
    ) -> None:
        answers, lemma, lines = word.answers, word.head.lemma, self._layout.block.sheet.lines
        # Several cells of a word often have one form.
        known: dict[str, Forms | SameAs | None] = {}
        for index, cell in cells.items():
            if not (text := fields[index]):
                continue
            if (forms := known.get(text)) is None:
                line = lines[index] if lines else row.line
                word_itself = index == self._lemma and not self._contents.options.cuts
                forms = known[text] = self._reader.read(lemma if word_itself else text, lemma, line)
            if forms is None:
                self._layout.lose(row, index)
            elif isinstance(forms, SameAs):
                word.pointers += ((cell, forms, row, index),)
            else:
                answers[cell] = joined(answers[cell], forms) if cell in answers else forms

    def finished(self) -> list[_GatheredWord]:
        """The words, with each "same as" followed."""
        for word in self._words:
            for cell, pointer, row, index in word.pointers:
                line = self._layout.line(row, index)
                forms = follow(pointer, cell, word.head.lemma, word.answers, self._contents, line)
                if forms is None:
                    self._layout.lose(row, index)
                else:
                    word.answers[cell] = forms
        return self._words


class _PartsOfSpeech:
    """Works out each row's part of speech, since nouns and verbs may share a sheet."""

    def __init__(self, cells: Sequence[Cell], contents: FileContents, titled: str) -> None:
        self._contents = contents
        self._owners = {cell: parts_of_speech_in(cell) for cell in cells}
        named = list(dict.fromkeys(owners[0] for owners in self._owners.values() if owners))
        given = titled or contents.options.pos
        choices = (named, [given], [] if named else [only_likely_pos(cells)])
        self._default = next((each[0] for each in choices if len(each) == 1 and each[0]), "")
        self._used: dict[str, set[Cell]] = {}
        self._named = {pos for owners in self._owners.values() for pos in owners}
        # Most tables have one part of speech, and then there is nothing to work out.
        self._only = self._default if self._named <= {self._default} else ""
        self._full = cache(lambda pos: {cell: self._as_cell_of(pos, cell) for cell in cells})

    def add(self, head: Head, answers: dict[Cell, Forms], line: int) -> None:
        if self._only and head.pos in ("", self._only):
            self._add(head._replace(pos=self._only), answers, line)
            return
        # A dash under another part of speech's column only says that the column does not apply.
        filled = [cell for cell, forms in answers.items() if forms]
        for pos in [head.pos] if head.pos else self._parts_of_speech(filled):
            own = {cell: forms for cell, forms in answers.items() if self._suits(cell, pos)}
            if pos not in self._named and not filled:
                own = {cell: forms for cell, forms in own.items() if not self._owners[cell]}
            self._add(head._replace(pos=pos), own, line)
        if head.pos and (foreign := [c for c in filled if not self._suits(c, head.pos)]):
            cause = gettext(
                "the word is %(pos)s, so its form under %(cell)s is left out.",
                pos=head.pos,
                cell=foreign[0],
            )
            self._contents.skip(line, cause, len(foreign))
            self._contents.account.read -= len(foreign)

    def _add(self, head: Head, answers: dict[Cell, Forms], line: int) -> None:
        self._used.setdefault(head.pos, set()).update(answers)
        full = self._full(head.pos)
        self._contents.add_table(head, {full[cell]: forms for cell, forms in answers.items()}, line)

    def _suits(self, cell: Cell, pos: str) -> bool:
        """A part of speech with no columns of its own borrows: a name takes those of a noun."""
        return not self._owners[cell] or pos in self._owners[cell] or pos not in self._named

    def _as_cell_of(self, pos: str, cell: Cell) -> Cell:
        if pos and pos not in self._named:
            cell = Cell(tag for tag in cell if tag not in self._owners[cell])
        return with_pos(cell, pos)

    def _parts_of_speech(self, filled: Sequence[Cell]) -> list[str]:
        owners = [self._owners[cell] for cell in filled if self._owners[cell]]
        named = list(dict.fromkeys(each[0] for each in owners if len(each) == 1))
        for each in owners:
            if not any(pos in named for pos in each):
                named.append(each[0])
        return named or [self._default or likely_pos(filled)]

    def declare_cells(self) -> None:
        """A column with no part of speech belongs to those that use it, or to the only one."""
        for cell, owners in self._owners.items():
            users = [pos for pos, used in self._used.items() if cell in used]
            only = self._used if len(self._used) == 1 and not owners else ()
            for pos in dict.fromkeys((*users, *owners[:1], *only)):
                self._contents.cells.append((pos, self._full(pos)[cell]))
