"""Print the analyses of each word, as foma's flookup does unless another format is asked for."""

import argparse
import gc
import json
from collections.abc import Callable
from functools import partial

from analyzers import MAX_DISTANCE, Analysis, Analyzer, NearMiss, load
from analyzers.lookup.nested_tags import nested_tags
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
    parser.add_argument(
        "--guess", action="store_true", help="for an unknown word, guesses at its lemma and tags"
    )
    parser.add_argument(
        "--gloss", action="store_true", help="each analysis cut into morphemes, with their glosses"
    )
    parser.add_argument("--format", choices=list(_FORMATS), default="flookup")


def run(arguments: argparse.Namespace) -> None:
    if arguments.format == "unimorph" and arguments.near:
        raise CommandError("--format unimorph has no place for near misses; use flookup or json.")
    if arguments.format == "unimorph" and arguments.guess:
        raise CommandError("--format unimorph cannot mark a guess; use flookup or json.")
    if arguments.format == "unimorph" and arguments.gloss:
        raise CommandError("--format unimorph has no place for glosses; use flookup or json.")
    if arguments.format == "flookup" and arguments.gloss and (arguments.near or arguments.guess):
        raise CommandError(
            "Glosses take the columns of near misses and guesses; use --format json."
        )
    format = _guessed if arguments.guess else _FORMATS[arguments.format]
    show = partial(format, load(arguments.analyzer), arguments)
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
    if not arguments.gloss:
        return analyzer.flookup(words, arguments.near)
    blocks = []
    for word, analyses in zip(words, analyzer.analyze_many(words), strict=True):
        lines = dict.fromkeys("\t".join((str(a), *analyzer.gloss(a))) for a in analyses) or ["+?"]
        blocks.append("".join(f"{word}\t{line}\n" for line in lines) + "\n")
    return "".join(blocks)


def _unimorph(analyzer: Analyzer, _: argparse.Namespace, words: list[str]) -> str:
    return "".join(
        line
        for word, analyses in zip(words, analyzer.analyze_many(words), strict=True)
        for line in dict.fromkeys(f"{a.lemma}\t{word}\t{nested_tags(a.tags)}\n" for a in analyses)
    )


def _json(analyzer: Analyzer, arguments: argparse.Namespace, words: list[str]) -> str:
    lines, plain = [], partial(_plain, analyzer if arguments.gloss else None)
    for word, analyses in zip(words, analyzer.analyze_many(words), strict=True):
        result: dict[str, object] = {"word": word, "analyses": list(map(plain, analyses))}
        if arguments.near:
            near = [] if analyses else analyzer.near(word, arguments.near)
            result["near"] = _plain_near(near, plain)
        lines.append(json.dumps(result, ensure_ascii=False) + "\n")
    return "".join(lines)


def _guessed(analyzer: Analyzer, arguments: argparse.Namespace, words: list[str]) -> str:
    # Guessing needs the grammar and its statistics, which plain look-up never waits for.
    from analyzers.diagnosis.wording import plain_guess
    from boas.cli import _guessing

    answers = _guessing.answers(analyzer, words, arguments.near)
    if arguments.format == "flookup":
        return "".join(_guessing.flookup(analyzer, answer) for answer in answers)
    plain = partial(_plain, analyzer if arguments.gloss else None)
    results = (
        {"word": word, "analyses": list(map(plain, analyses))}
        | ({"near": _plain_near(near, plain)} if arguments.near else {})
        | {"guesses": list(map(plain_guess, guesses))}
        for word, analyses, near, guesses in answers
    )
    return "".join(json.dumps(result, ensure_ascii=False) + "\n" for result in results)


def _plain_near(
    misses: list[NearMiss], plain: Callable[[Analysis], object]
) -> list[dict[str, object]]:
    return [
        {"form": form, "distance": distance, "analyses": list(map(plain, found))}
        for form, distance, found in misses
    ]


def _plain(glosser: Analyzer | None, analysis: Analysis) -> dict[str, object]:
    return {
        "lemma": analysis.lemma,
        "tags": analysis.tags,
        "lexeme": analysis.lexeme,
        "paradigm": analysis.paradigm,
        **(glosser.gloss(analysis)._asdict() if glosser else {}),
    }


_FORMATS: dict[str, Callable[[Analyzer, argparse.Namespace, list[str]], str]] = {
    "flookup": _flookup,
    "unimorph": _unimorph,
    "json": _json,
}
