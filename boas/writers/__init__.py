"""Writes a language's words and forms for other tools. Nothing here needs Django."""

from analyzers.exports import Export, Format
from analyzers.translation import gettext_noop
from boas.writers import giella, paralex, unimorph, workbook
from boas.writers.lexicon import ExportedLexicon, description_of, predictions_of

__all__ = ["DATA_FORMATS", "ExportedLexicon", "description_of", "export_data", "predictions_of"]


def export_data(lexicon: ExportedLexicon, name: str) -> Export:
    chosen = DATA_FORMATS[name]
    return Export(chosen.write(lexicon), chosen.file_name(lexicon.stem), tuple(lexicon.notes))


_FORMATS = (
    Format(
        "xlsx",
        gettext_noop("Excel workbook"),
        gettext_noop(
            "A row for each word, to read, print or fill in offline, and to import again."
        ),
        ".xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        ("libreoffice NAME.xlsx", "boas build NAME.xlsx -o NAME.boas"),
        workbook.write,
    ),
    Format(
        "unimorph",
        gettext_noop("UniMorph table"),
        gettext_noop(
            "Lemma, form and tags on each line, for scripts and for training other models."
        ),
        ".tsv",
        "text/tab-separated-values; charset=utf-8",
        ("cut -f 2 NAME.tsv > words.txt", "boas build NAME.tsv -o NAME.boas"),
        unimorph.write,
    ),
    Format(
        "paralex",
        gettext_noop("Paralex package"),
        gettext_noop(
            "Linked tables with their metadata, for archiving and for quantitative morphology."
        ),
        ".paralex.zip",
        "application/zip",
        ("python3 -m zipfile -e NAME.paralex.zip .", "paralex validate NAME.package.json"),
        paralex.write,
    ),
    Format(
        "giella",
        gettext_noop("GiellaLT YAML tests"),
        gettext_noop("Each form as a test, to check any transducer for the language against."),
        ".yaml",
        "application/yaml; charset=utf-8",
        (
            "hfst-txt2fst NAME.hfst.att | tee generator.hfst | hfst-invert > analyser.hfst",
            "gtmorphtest NAME.yaml",
        ),
        giella.write,
    ),
)
DATA_FORMATS = {format.name: format for format in _FORMATS}
