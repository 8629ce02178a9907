"""The columns that describe a lexeme or label a row, which long and wide tables share."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice, pairwise

import regex

from analyzers.translation import gettext
from boas.readers.annotations import is_literal
from boas.readers.columns import heading_key, role_of_heading
from boas.readers.contents import Head
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole
from boas.readers.labels import LabelKind, cells_of_labels, kind_of
from boas.readers.likeness import share
from boas.readers.sheets import SAMPLE_ROWS, TableLayout, TableSection
from boas.readers.tags import parse_features, parse_genders, parse_pos
from learner.model.description import Cell
from learner.model.orthography import normalize

_DESCRIBED = regex.compile(r"(\S.*?)(?: \(([^()]+)\))?(?: [‘“](.+)[’”]| '(.+)')?")
_ABOUT_A_WORD = (
    ColumnRole.LEMMA,
    ColumnRole.ID,
    ColumnRole.POS,
    ColumnRole.GLOSS,
    ColumnRole.FEATURES,
    ColumnRole.PARADIGM,
)
_Parser = Callable[[str], tuple[str, ...]]


class HeadReader:
    def __init__(self, layout: TableLayout) -> None:
        self._layout, self._contents = layout, layout.block.sheet.contents
        columns = layout.columns
        self._places = {role: layout.places(role) for role in ColumnRole}
        self._lemma = next(iter(self._places[ColumnRole.LEMMA]), None)
        self._about = layout.places(*_ABOUT_A_WORD)
        # The rows of one word say the same about it.
        self._latest: tuple[object, Head | None] = None, None
        self._features: list[tuple[int, _Parser]] = [
            (i, lru_cache(parse_genders if self._holds_genders(i) else parse_features))
            for i in self._places[ColumnRole.FEATURES]
        ]
        tags = {tag for column in columns for tag in column.tags.split(";")}
        self._pos = lru_cache(lambda label: (label, ()) if label in tags else parse_pos(label))
        labels = self._places[ColumnRole.TAGS]
        texts = dict.fromkeys(row.at(i) for i in labels for row in layout.block.body())
        self._cells = cells_of_labels(filter(None, texts))
        self._spanning = [index for index in labels[:-1] if self._is_written_once(index)]
        self._continued = (
            self._lemma is not None and bool(labels) and self._is_written_once(self._lemma)
        )

    def _holds_genders(self, index: int) -> bool:
        column = self._layout.columns[index]
        key, options = heading_key(column.heading), self._contents.options
        found = not role_of_heading(column.heading) and not options.columns
        return key in ("gender", "género") or found

    def _is_written_once(self, index: int) -> bool:
        """Whether a column's value stands in one row, and holds for the blank ones below."""
        values = [row.at(index) for row in islice(self._layout.block.body(), SAMPLE_ROWS)]
        again = any(a and a == b for a, b in pairwise(values))
        return not again and share(not value for value in values) >= 1 / 3

    def rows(self, section: TableSection) -> Iterator[tuple[SheetRow, Sequence[str]]]:
        """Each row with a field for each column, where blanks that stand for a value have it.

        A row that runs past the header is reported instead.
        """
        width, above = len(self._layout.columns), self._spanning
        previous: Sequence[str] = [""] * width
        lemmas = self._lemmas(section) if self._continued else {}
        for row in section.body:
            fields = row.fields
            if any(fields[width:]):
                cause = gettext(
                    "there are %(count)s columns, but the header has %(width)s.",
                    count=len(fields),
                    width=width,
                )
                self._contents.skip(row.line, cause)
                self._layout.lose(row)
                continue
            if len(fields) < width or above or lemmas or self._lemma is None:
                fields = [*fields, *[""] * (width - len(fields))]
                unlabelled = not any(fields[index] for index in self._places[ColumnRole.TAGS])
                for index in (
                    self._places[ColumnRole.TAGS] if unlabelled and self._lemma is None else above
                ):
                    fields[index] = fields[index] or previous[index]
                if word := lemmas.get(row.line):
                    for index in self._about:
                        fields[index] = fields[index] or word.at(index)
            previous = fields
            yield row, fields

    def _lemmas(self, section: TableSection) -> dict[int, SheetRow]:
        """For each row that has no lemma, the row that has it: above, or midway down its word."""
        assert self._lemma is not None
        found: dict[int, SheetRow] = {}
        word: SheetRow | None = None
        waiting: list[SheetRow] = []
        seen: set[tuple[str, ...]] = set()
        midway = bool(section.body) and not section.body[0].at(self._lemma)
        for row in section.body:
            labels = tuple(row.at(index) for index in self._places[ColumnRole.TAGS])
            if midway and labels in seen and all(labels):
                word, seen = None, set()
            seen.add(labels)
            if row.at(self._lemma):
                word = row
                found |= {each.line: row for each in waiting}
                waiting = []
            elif word:
                found[row.line] = word
            else:
                waiting.append(row)
        return found

    def labels(self, fields: Sequence[str]) -> list[Cell]:
        """The tags of each of the row's labels."""
        return [
            self._cells[text] for index in self._places[ColumnRole.TAGS] if (text := fields[index])
        ]

    def head(self, row: SheetRow, fields: Sequence[str], given: Head) -> Head | None:
        """What the row says of its word, on top of what its titles have `given`."""
        said = given, [fields[index] for index in self._about]
        if said != self._latest[0] or self._latest[1] is None:
            self._latest = said, self._head(row, fields, given)
        return self._latest[1]

    def _head(self, row: SheetRow, fields: Sequence[str], given: Head) -> Head | None:
        text = given.lemma if self._lemma is None else fields[self._lemma]
        if text.endswith((")", "’", "”", "'")):
            text, given = self._described(text, given)
        lemma = self._contents.lemma(text, self._layout.line(row, self._lemma or 0))
        if not lemma:
            self._layout.lose(row)
            return None
        pos, genders = self._pos(self._text(fields, ColumnRole.POS))
        features = (tag for index, parse in self._features for tag in parse(fields[index]))
        return Head(
            lemma,
            pos,
            id=self._text(fields, ColumnRole.ID),
            gloss=self._text(fields, ColumnRole.GLOSS) or given.gloss,
            paradigm=self._text(fields, ColumnRole.PARADIGM),
            features=tuple(dict.fromkeys((*features, *genders, *given.features))),
        )

    def _described(self, text: str, given: Head) -> tuple[str, Head]:
        """Takes the gender and the gloss out of "rosa (f.) ‘rose’"."""
        match = _DESCRIBED.fullmatch(text[:1000])
        if (
            not match
            or is_literal(self._contents)
            or (match[2] and kind_of(match[2]) != LabelKind.GENDER)
        ):
            return text, given
        features = parse_genders(match[2]) if match[2] else given.features
        return match[1], given._replace(
            gloss=normalize(match[3] or match[4] or ""), features=features
        )

    def _text(self, fields: Sequence[str], role: ColumnRole) -> str:
        if not (places := self._places[role]):
            return ""
        return "; ".join(text for index in places if (text := normalize(fields[index])))
