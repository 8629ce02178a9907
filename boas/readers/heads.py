"""The columns that describe a lexeme, which long and wide tables share."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from analyzers.translation import gettext
from boas.readers.columns import heading_key
from boas.readers.contents import Contents, Head
from boas.readers.delimited import Row, is_blank
from boas.readers.files import Column, ReadError, Role
from boas.readers.tags import parse_features, parse_genders, parse_pos
from learner.orthography import normalize

# Rows times columns, filled or not.
MAX_TABLE_SIZE = 10_000_000

_GENDER = ("gender", "género")
_Parser = Callable[[str], tuple[str, ...]]


class HeadReader:
    def __init__(self, columns: Sequence[Column], contents: Contents) -> None:
        self._contents = contents
        self._width = len(columns)
        self._size = 0
        self._unnamed = [
            i for i, c in enumerate(columns) if not c.heading and c.role == Role.IGNORE
        ]
        self._places = {
            role: [i for i, column in enumerate(columns) if column.role == role] for role in Role
        }
        self._features: list[tuple[int, _Parser]] = [
            (i, lru_cache(parse_genders if heading_key(c.heading) in _GENDER else parse_features))
            for i, c in enumerate(columns)
            if c.role == Role.FEATURES
        ]
        tags = {tag for column in columns for tag in column.tags.split(";")}
        self._pos = lru_cache(lambda label: (label, ()) if label in tags else parse_pos(label))

    def fields(self, row: Row) -> Sequence[str] | None:
        """A field for each column. A row that runs past the header is reported instead."""
        if not is_blank(row.fields[self._width :]):
            cause = gettext(
                "there are %(count)s columns, but the header has %(width)s.",
                count=len(row.fields),
                width=self._width,
            )
            self._contents.skip(row.line, cause)
            return None
        self._size += self._width
        if self._size > MAX_TABLE_SIZE:
            raise ReadError(
                self._contents.name,
                gettext(
                    "the table is over the limit of %(limit)s cells.", limit=f"{MAX_TABLE_SIZE:,}"
                ),
            )
        fields = [*row.fields, *[""] * (self._width - len(row.fields))]
        for index in self._unnamed:
            if fields[index].strip():
                self._contents.skip(
                    row.line,
                    gettext("column %(number)s has no heading; it is left out.", number=index + 1),
                )
        return fields

    def texts(self, fields: Sequence[str], role: Role) -> list[str]:
        return [text for index in self._places[role] if (text := normalize(fields[index]))]

    def head(self, fields: Sequence[str], line: int) -> Head | None:
        lemma = self._contents.lemma(fields[self._places[Role.LEMMA][0]], line)
        if not lemma:
            return None
        pos, genders = self._pos(self._text(fields, Role.POS))
        features = (tag for index, parse in self._features for tag in parse(fields[index]))
        return Head(
            lemma,
            pos,
            id=self._text(fields, Role.ID),
            gloss=self._text(fields, Role.GLOSS),
            paradigm=self._text(fields, Role.PARADIGM),
            features=tuple(dict.fromkeys((*features, *genders))),
        )

    def _text(self, fields: Sequence[str], role: Role) -> str:
        return "; ".join(self.texts(fields, role)) if self._places[role] else ""
