"""The table of Polish nouns: a lemma, a gender, then the cells."""

from dataclasses import dataclass
from pathlib import Path

Row = list[str]


@dataclass(frozen=True)
class Nouns:
    header: Row
    rows: list[Row]

    @classmethod
    def read(cls, path: Path, rows: int | None) -> "Nouns":
        header, *lines = path.read_text(encoding="utf-8").splitlines()
        return cls(header.split("\t"), [line.split("\t") for line in lines[:rows]])

    def table(self, whole: int | None = None, lexemes: int | None = None) -> str:
        """A file with so many lexemes, of which the first have their whole tables."""
        rows = self.rows[:lexemes]
        shown = rows if whole is None else [*rows[:whole], *(row[:2] for row in rows[whole:])]
        return "".join("\t".join(row) + "\n" for row in [self.header, *shown])

    def cells(self, row: Row) -> list[tuple[str, str]]:
        """The tags and the text of each cell that has a form."""
        pairs = zip(self.header[2:], row[2:], strict=False)
        return [(tags, text) for tags, text in pairs if text not in {"", "—"}]
