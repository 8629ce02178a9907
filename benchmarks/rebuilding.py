"""How long a build takes after one cell changes, beside a full build of the same description.

    python -m benchmarks.rebuilding DATA [--tables 20] [--lemmas 80]

DATA holds `nouns-50k.tsv`. Its ten commonest kinds of noun, by gender and last letter, are ten
paradigms. What is timed, in CPU seconds, is the worker's whole job on a temporary SQLite database:
reading the description, learning, compiling, finding the changed forms, and storing the build.
"""

import argparse
import os
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import django
from django.core.management import call_command

from boas.readers import File, read_description

if TYPE_CHECKING:
    from boas.elicitation.models import Language

PARADIGMS = 10
_GENITIVE = "N;GEN;SG"


class Change(NamedTuple):
    lemma: str
    form: str


class Run(NamedTuple):
    seconds: float
    archive: bytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--tables", type=int, default=20, help="whole tables in each paradigm")
    parser.add_argument("--lemmas", type=int, default=80, help="words with no answers in each")
    arguments = parser.parse_args()
    header, kinds = _read(arguments.data / "nouns-50k.tsv", arguments.tables + arguments.lemmas)
    with tempfile.TemporaryDirectory() as folder:
        _set_up(folder)
        language = _stored(_table(header, kinds, arguments.tables))
        _build(language)
        # An ending that the table's word does not take, so that its paradigm must be relearned.
        odd = [Change(words[1][0], f"{words[1][0]}um") for words in kinds.values()]
        _measure("An answer corrected", language, odd)
        column = header.index(_GENITIVE)
        true = [Change(words[-1][0], words[-1][column].split(" / ")[0]) for words in kinds.values()]
        _measure("A word's first answer", language, true)


def _read(path: Path, size: int) -> tuple[list[str], dict[str, list[list[str]]]]:
    """The header, and so many rows of each of the commonest kinds."""
    header, *rows = (line.split("\t") for line in path.read_text("utf-8").splitlines())
    kinds = defaultdict(list)
    for row in rows:
        kinds[f"{row[1]} -{row[0][-1]}"].append(row)
    commonest = sorted(kinds, key=lambda kind: -len(kinds[kind]))[:PARADIGMS]
    return header, {kind: kinds[kind][:size] for kind in commonest}


def _table(header: list[str], kinds: dict[str, list[list[str]]], tables: int) -> Iterator[str]:
    yield "\t".join(["paradigm", *header])
    for kind, words in kinds.items():
        yield from ("\t".join([kind, *row]) for row in words[:tables])
        yield from ("\t".join([kind, *row[:2], *[""] * len(row[2:])]) for row in words[tables:])


def _set_up(folder: str) -> None:
    """As a worker does. Models can be imported only after this."""
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)
    os.environ.update(BOAS_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="boas.settings")
    django.setup()
    call_command("migrate", verbosity=0)
    from boas.server.supervising import calm_collector

    calm_collector()


def _stored(lines: Iterator[str]) -> "Language":
    from boas.elicitation.languages import create_language
    from boas.elicitation.storing import store_description

    language = create_language("Polish")
    description = read_description([File("nouns.tsv", "\n".join(lines).encode())]).description
    store_description(language, description, None)
    return language


def _measure(title: str, language: "Language", changes: list[Change]) -> None:
    """The full build comes second, so it is the one that finds the process's caches warm."""
    from boas.elicitation.answers import set_answer

    selective = full = 0.0
    for change in changes:
        lexeme = language.lexemes.filter(lemma=change.lemma)[0]
        set_answer(lexeme, lexeme.pos.cells.get(tags=_GENITIVE), None, [change.form])
        rebuilt = _build(language)
        language.builds.all().delete()
        built = _build(language)
        if rebuilt.archive != built.archive:
            sys.exit(f"After the change to {change.lemma}, the two builds differ.")
        selective, full = selective + rebuilt.seconds, full + built.seconds
    print(
        f"{title}: {selective / len(changes):.2f} s, a full build {full / len(changes):.2f} s; "
        f"ratio {selective / full:.2f}; the same bytes"
    )


def _build(language: "Language") -> Run:
    from boas.builds import cache, operations
    from boas.jobs import jobs

    job = operations.request_build(language)
    start = time.process_time()
    jobs.run(job.pk)
    seconds = time.process_time() - start
    status = operations.status(language)
    if status.build is None or status.error or status.build.paradigms != PARADIGMS:
        sys.exit(f"There is no build of {PARADIGMS} paradigms. {status.error}")
    return Run(seconds, cache.archive(status.build))


if __name__ == "__main__":
    main()
