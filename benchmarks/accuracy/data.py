"""The shared task's files, read the way `boas build` reads them."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from boas.readers import File, read_description
from learner.model.description import Description

TABLES = {10: "low", 50: "medium", 200: "high"}
FORMS = {100: "low", 1000: "medium"}


class Row(NamedTuple):
    lemma: str
    form: str
    tags: str


@dataclass(frozen=True)
class Language:
    folder: Path
    name: str

    def rows(self, kind: str, part: str) -> list[Row]:
        lines = (self.folder / kind / f"{self.name}-{part}.tsv").read_text("utf-8").splitlines()
        return [Row(*line.split("\t")) for line in lines if line]


def languages(folder: Path) -> list[Language]:
    files = sorted((folder / "tables").glob("*-train-low.tsv"))
    return [Language(folder, file.name.removesuffix("-train-low.tsv")) for file in files]


def blanked(rows: Iterable[Row]) -> list[Row]:
    return [row._replace(form="") for row in rows]


def describe(rows: Iterable[Row]) -> Description:
    text = "".join("\t".join(row) + "\n" for row in rows)
    return read_description([File("rows.tsv", text.encode())]).description
