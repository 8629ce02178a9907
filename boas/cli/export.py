"""Write the analyzer, or the answers that it was learned from, for another tool."""

import argparse
import re
from pathlib import Path

from analyzers import Analyzer, load
from analyzers.exports import FORMATS, Credit, Export, export
from boas.cli import CommandError, say
from boas.cli._streams import check_output, write_whole
from boas.writers import DATA_FORMATS, ExportedLexicon, description_of, export_data, predictions_of


def configure(parser: argparse.ArgumentParser) -> None:
    purposes = {
        name: each.purpose for table in (FORMATS, DATA_FORMATS) for name, each in table.items()
    }
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "formats:\n" + "\n".join(f"  {n:14} {text}" for n, text in purposes.items())
    parser.add_argument("analyzer", metavar="NAME.boas")
    parser.add_argument("--format", metavar="F", choices=list(purposes), required=True)
    parser.add_argument(
        "-o", "--output", metavar="PATH", type=Path, required=True, help="a file, a folder, or -"
    )
    parser.add_argument(
        "--predictions", action="store_true", help="add predicted forms to data, marked as such"
    )
    parser.add_argument("--licence", default="", help="the data's licence, for the file to carry")
    parser.add_argument("--credit", default="", help="whom to name for the data")
    parser.add_argument("--iso", type=_iso, default="", help="the ISO 639-3 code, for Paralex")


def _iso(text: str) -> str:
    if not re.fullmatch(r"([a-z]{3})?", text):
        raise argparse.ArgumentTypeError(f"expected three small letters, such as pol, not {text}")
    return text


def run(arguments: argparse.Namespace) -> None:
    if arguments.predictions and arguments.format not in DATA_FORMATS:
        raise CommandError(f"--predictions is for {', '.join(DATA_FORMATS)}.")
    path: Path = arguments.output
    if not path.is_dir():
        check_output(path, [arguments.analyzer])
    stem = Path(arguments.analyzer).stem
    result = _export(load(arguments.analyzer), stem, arguments)
    if path.is_dir():
        path /= result.file_name
        check_output(path, [arguments.analyzer])
    write_whole(path, result.data)
    for note in result.notes:
        say(note)


def _export(analyzer: Analyzer, stem: str, arguments: argparse.Namespace) -> Export:
    credit = Credit(arguments.licence, arguments.credit)
    if arguments.format in FORMATS:
        return export(analyzer, arguments.format, stem, credit)
    description = description_of(analyzer.grammar)
    predictions = predictions_of(description, analyzer.grammar) if arguments.predictions else {}
    notice = credit.notice() or analyzer.contents.notice
    lexicon = ExportedLexicon(description, predictions, notice, arguments.iso, stem)
    return export_data(lexicon, arguments.format)
