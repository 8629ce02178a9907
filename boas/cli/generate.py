"""Print lemma, form and tags for each line of lemma and tags: a line a variant, best first."""

import argparse
from functools import lru_cache

from analyzers import Analyzer, load
from boas.cli._streams import Batch, Input, add_input


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "lines of lemma⇥tags, or of lemma⇥form⇥tags with the form ignored")


def run(arguments: argparse.Namespace) -> None:
    analyzer = load(arguments.analyzer)
    source = Input(arguments)
    source.answer(lambda batch: _respond(analyzer, source, batch))


def _respond(analyzer: Analyzer, source: Input, batch: Batch) -> str:
    results = []
    for number, line in enumerate(batch.lines, batch.first_line):
        fields = line.rstrip().split("\t")
        if fields == [""]:
            continue
        if len(fields) not in (2, 3) or not fields[0].strip():
            source.skip(number, "expected lemma⇥tags or lemma⇥form⇥tags, with ⇥ a tab.")
            continue
        lemma, tags = fields[0], fields[-1]
        forms = analyzer.forms(lemma, tags) or analyzer.forms(lemma, _as_read(tags))
        results += [f"{lemma}\t{form}\t{tags}\n" for form in forms or [""]]
    return "".join(results)


@lru_cache(maxsize=8192)
def _as_read(tags: str) -> tuple[str, ...]:
    """A table's heading `nom_sg` became `NOM;SG`, and may be asked for as it was written."""
    from boas.readers.tags import cell_of_label

    return cell_of_label(tags).tags
