"""Writes a language's words and forms for other tools. Nothing here needs Django."""

from collections.abc import Callable
from dataclasses import dataclass

from analyzers.exports import Export
from boas.writers import giella, paralex, unimorph, workbook
from boas.writers.lexicon import Lexicon, description_of, predictions_of

__all__ = ["DATA_FORMATS", "DataFormat", "Lexicon", "description_of", "predictions_of"]


@dataclass(frozen=True)
class DataFormat:
    """As `analyzers.exports.Format`, for data. `stem` is a file's name without its ending."""

    name: str
    title: str
    purpose: str
    ending: str
    media_type: str
    commands: tuple[str, str]
    write: Callable[[Lexicon, str], bytes]

    def file_name(self, stem: str) -> str:
        return stem + self.ending

    def usage(self, stem: str) -> tuple[str, str]:
        first, second = (line.replace("NAME", stem) for line in self.commands)
        return first, second

    def export(self, lexicon: Lexicon, stem: str) -> Export:
        return Export(self.write(lexicon, stem), self.file_name(stem), tuple(lexicon.notes))


_FORMATS = (
    DataFormat(
        "xlsx",
        "Excel workbook",
        "A row for each word, to read, print or fill in offline, and to import again.",
        ".xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        ("libreoffice NAME.xlsx", "boas build NAME.xlsx -o NAME.boas"),
        lambda lexicon, _: workbook.write(lexicon),
    ),
    DataFormat(
        "unimorph",
        "UniMorph table",
        "Lemma, form and tags on each line, for scripts and for training other models.",
        ".tsv",
        "text/tab-separated-values; charset=utf-8",
        ("cut -f 2 NAME.tsv > words.txt", "boas build NAME.tsv -o NAME.boas"),
        lambda lexicon, _: unimorph.write(lexicon),
    ),
    DataFormat(
        "paralex",
        "Paralex package",
        "Linked tables with their metadata, for archiving and for quantitative morphology.",
        ".paralex.zip",
        "application/zip",
        ("python3 -m zipfile -e NAME.paralex.zip .", "paralex validate NAME.package.json"),
        paralex.write,
    ),
    DataFormat(
        "giella",
        "GiellaLT YAML tests",
        "Each form as a test, to check any transducer for the language against.",
        ".yaml",
        "application/yaml; charset=utf-8",
        (
            "hfst-txt2fst NAME.hfst.att | tee generator.hfst | hfst-invert > analyser.hfst",
            "gtmorphtest NAME.yaml",
        ),
        lambda lexicon, _: giella.write(lexicon),
    ),
)
DATA_FORMATS = {format.name: format for format in _FORMATS}
