"""Print the analyses of each word, as foma's flookup does unless another format is asked for."""

import argparse
import gc
import json
from collections.abc import Callable
from functools import partial

from analyzers import MAX_DISTANCE, Analysis, Analyzer, load
from boas.cli import CommandError
from boas.cli._streams import Batch, Input, add_input


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "one word a line")
    parser.add_argument(
        "--near",
        metavar="N",
        type=int,
        choices=range(MAX_DISTANCE + 1),
        default=0,
        help=f"for an unknown word, the forms within N edits (at most {MAX_DISTANCE})",
    )
    parser.add_argument("--format", choices=list(_FORMATS), default="flookup")


def run(arguments: argparse.Namespace) -> None:
    if arguments.format == "unimorph" and arguments.near:
        raise CommandError("--format unimorph has no place for near misses; use flookup or json.")
    show = partial(_FORMATS[arguments.format], load(arguments.analyzer), arguments)
    # The analyzer lives as long as the process, so the collector need not look at it again.
    gc.freeze()
    source = Input(arguments)
    source.answer(lambda batch: show(_words(source, batch)))


def _words(source: Input, batch: Batch) -> list[str]:
    words = list(map(str.strip, batch.lines))
    if "\t" in "".join(words):
        for index, word in enumerate(words):
            if "\t" in word:
                source.skip(batch.first_line + index, "expected one word, but found a tab.")
                words[index] = ""
    return list(filter(None, words))


def _flookup(analyzer: Analyzer, arguments: argparse.Namespace, words: list[str]) -> str:
    return analyzer.flookup(words, arguments.near)


def _unimorph(analyzer: Analyzer, _: argparse.Namespace, words: list[str]) -> str:
    return "".join(
        line
        for word, analyses in zip(words, analyzer.analyze_many(words), strict=True)
        for line in dict.fromkeys(f"{a.lemma}\t{word}\t{';'.join(a.tags)}\n" for a in analyses)
    )


def _json(analyzer: Analyzer, arguments: argparse.Namespace, words: list[str]) -> str:
    lines = []
    for word, analyses in zip(words, analyzer.analyze_many(words), strict=True):
        result: dict[str, object] = {"word": word, "analyses": list(map(_plain, analyses))}
        if arguments.near:
            result["near"] = [
                {"form": form, "distance": distance, "analyses": list(map(_plain, found))}
                for form, distance, found in (
                    [] if analyses else analyzer.near(word, arguments.near)
                )
            ]
        lines.append(json.dumps(result, ensure_ascii=False) + "\n")
    return "".join(lines)


def _plain(analysis: Analysis) -> dict[str, object]:
    return {
        "lemma": analysis.lemma,
        "tags": analysis.tags,
        "lexeme": analysis.lexeme,
        "paradigm": analysis.paradigm,
    }


_FORMATS: dict[str, Callable[[Analyzer, argparse.Namespace, list[str]], str]] = {
    "flookup": _flookup,
    "unimorph": _unimorph,
    "json": _json,
}
