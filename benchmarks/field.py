"""Reads and builds each data set in a folder of linguists' files, and analyses every form read.

python -m benchmarks.field FOLDER [--only PART_OF_A_NAME] [--read-only]
"""

import argparse
import sys
import time
from pathlib import Path

from analyzers.compiling import compile_grammar
from boas.readers import ParsedFiles, ReadOptions, read_description
from boas.readers.files import ColumnRole, ColumnsError
from learner.learning import learn
from learner.model.description import Description

_ENDINGS = (".lift", ".sfm", ".yaml", ".conllu", ".csv", ".tsv", ".xlsx", ".json")


def data_sets(folder: Path) -> list[Path]:
    """A Paralex package counts once, by its metadata."""
    paths = sorted(path for path in folder.rglob("*") if path.suffix in _ENDINGS)
    packages = {path.parent for path in paths if path.suffix == ".json"}
    return [path for path in paths if path.suffix == ".json" or path.parent not in packages]


def read(path: Path) -> ParsedFiles:
    """With no option, but for the lemma column that Boas suggests where none is named."""
    try:
        return read_description([path])
    except ColumnsError as error:
        heading = next(
            column.heading for column in error.columns if column.role == ColumnRole.LEMMA
        )
        return read_description([path], ReadOptions(columns={heading: ColumnRole.LEMMA}))


def missed(description: Description) -> int:
    """How many forms lack the analysis that they were given with."""
    analyzer = compile_grammar(learn(description))
    return sum(
        (lexeme.id, cell) not in {(found.lexeme, found.cell) for found in analyzer.analyze(form)}
        for lexeme in description.lexemes
        for cell, answer in lexeme.answers.items()
        for form in answer.forms
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default="")
    parser.add_argument("--read-only", action="store_true")
    arguments = parser.parse_args()
    headings = ("lexemes", "forms", "sentences", "unusable", "left out", "unexplained", "missed")
    print("file", *headings, "CPU s", sep="\t")
    failures = 0
    for path in (path for path in data_sets(arguments.folder) if arguments.only in path.name):
        start = time.process_time()
        reading = read(path)
        lexemes = reading.description.lexemes
        forms = sum(len(answer.forms) for lexeme in lexemes for answer in lexeme.answers.values())
        unusable = sum(problem.skipped for problem in reading.problems)
        lost = None if arguments.read_only else missed(reading.description)
        unexplained = sum(abs(file.account.unexplained) for file in reading.files)
        failures += bool(lost or unexplained)
        figures = (
            len(lexemes),
            forms,
            len(reading.examples),
            unusable,
            sum(file.account.left_out for file in reading.files),
            unexplained,
            "" if lost is None else lost,
        )
        print(path.name, *figures, f"{time.process_time() - start:.1f}", sep="\t", flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
