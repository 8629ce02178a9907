"""Try an analyzer on a text: its coverage, and a diagnosis of each word that it rejects."""

import argparse
import json
import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from analyzers import load
from analyzers.corpus.checks import Reader, check_gold, compare, count_gold
from analyzers.corpus.coverage import Tally, count, measure
from analyzers.diagnosis import wording
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.diagnosis.grouping import group
from analyzers.diagnosis.ranking import Ranker
from analyzers.diagnosis.suggestions import Diagnosis
from analyzers.lookup.sentences import Sentence
from boas.cli import CommandError, counted, say
from boas.corpora.reading import read_text
from boas.readers import File

_Json = dict[str, Any]
# The text format shows this many groups, and this many lines of any other list.
_GROUPS, _LINES = 50, 10


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="NAME.boas")
    parser.add_argument(
        "text",
        metavar="TEXT",
        nargs="?",
        default="-",
        help="plain text, a word list with counts, CoNLL-U, ELAN, FLExText or Toolbox "
        "(default: standard input)",
    )
    parser.add_argument("--format", choices=["text", "json"], default="text")
    parser.add_argument("--against", metavar="OLD.boas", help="an earlier build to compare with")
    parser.add_argument(
        "--limit", metavar="N", type=int, help="diagnose only the N commonest rejected words"
    )
    parser.add_argument("--encoding", metavar="E", default="", help="the text's encoding")
    parser.add_argument(
        "--tier", metavar="T", default="", help="the tiers that hold an annotated file's text"
    )
    parser.add_argument(
        "--strict", action="store_true", help="if a line cannot be used, write nothing and fail"
    )


def run(arguments: argparse.Namespace) -> None:
    if (arguments.limit or 0) < 0:
        raise CommandError("--limit cannot be negative.")
    reader = Reader(load(arguments.analyzer))
    old = Reader(load(arguments.against)) if arguments.against else None
    sentences = _sentences(arguments)
    tally = count(reader.tokenizer, sentences)
    coverage = measure(reader.analyzer, tally)
    report: _Json = {
        "coverage": asdict(coverage)
        | {name: getattr(coverage, name) for name in ("token_share", "type_share", "ambiguity")},
        **_misses(reader, tally, sentences, arguments.limit),
    }
    if gold := count_gold(sentences):
        checked = check_gold(reader, gold)
        wrong = [lemma._asdict() for lemma in checked.wrong]
        report["gold"] = asdict(checked) | {"total": checked.total, "wrong": wrong}
    if old:
        lists = vars(compare(old, reader, tally.words))
        report["comparison"] = {name: [d._asdict() for d in lists[name]] for name in lists}
    if arguments.format == "json":
        print(json.dumps(report, ensure_ascii=False))
    else:
        print(*_lines(report), sep="\n")


def _sentences(arguments: argparse.Namespace) -> list[Sentence]:
    piped = arguments.text == "-"
    file = File.load("<stdin>", sys.stdin.buffer) if piped else File.open(Path(arguments.text))
    reading = read_text(file, arguments.encoding, arguments.tier)
    for problem in reading.problems:
        if problem.skipped and arguments.strict:
            raise CommandError(str(problem))
        say(problem)
    return reading.sentences


def _misses(reader: Reader, tally: Tally, sentences: list[Sentence], limit: int | None) -> _Json:
    rejected = tally.rejected()
    diagnoses = {}
    if chosen := rejected[:limit]:
        diagnoser = Diagnoser(Ranker(reader.analyzer), tally.words, tally.gold)
        diagnoses = {word: diagnoser.diagnose(word) for word, _, _ in chosen}
    return {
        "groups": [
            {
                "cause": found.lead.cause if found.lead else None,
                "diagnosis": wording.cause(found.lead),
                "tokens": found.tokens,
                "words": [member.word for member in found.members],
            }
            for found in group(diagnoses.values())
        ],
        "rejected": [
            wording.plain_diagnosis(diagnoses.get(word) or Diagnosis(word, tokens))
            | {"sentences": [sentences[place].text for place in places]}
            for word, tokens, places in rejected
        ],
    }


def _lines(report: _Json) -> Iterator[str]:
    figures = report["coverage"]
    yield "Tokens     {known_tokens:,} of {tokens:,} known ({token_share:.1%})".format(**figures)
    yield "Types      {known_types:,} of {types:,} known ({type_share:.1%})".format(**figures)
    yield "Ambiguity  {ambiguity:.2f} analyses for each known token".format(**figures)
    if gold := report.get("gold"):
        yield "Lemmas     {right:,} of {total:,} gold lemmas found".format(**gold)
        for wrong in gold["wrong"][:_LINES]:
            yield f"  {wrong['word']}: {wrong['gold']}, not {', '.join(wrong['found'])}"
    for name, words in report.get("comparison", {}).items():
        shown = ", ".join(
            [found["word"] for found in words[:_LINES]] + ["…"] * (len(words) > _LINES)
        )
        yield f"{name.capitalize():<11}{counted(len(words), 'word')}{': ' * bool(words)}{shown}"
    rejected = {found["word"]: found for found in report["rejected"]}
    for found in report["groups"][:_GROUPS]:
        words, tokens = counted(len(found["words"]), "word"), counted(found["tokens"], "token")
        yield f"\n{words}, {tokens}: {found['diagnosis']}"
        for word in found["words"][:_LINES]:
            yield from _word_lines(rejected[word])
    if (more := len(report["groups"]) - _GROUPS) > 0:
        yield f"\n… and {counted(more, 'smaller group')}; --format json has them all."


def _word_lines(found: _Json) -> Iterator[str]:
    advice = "".join(f": {suggestion['text']}" for suggestion in found["suggestions"][:1])
    yield f"  {found['word']} ×{found['tokens']:,}{advice}"
    if found["near"]:
        yield "    near: " + ", ".join(_marked(near["alignment"]) for near in found["near"][:3])


def _marked(alignment: list[tuple[str, str]]) -> str:
    """`bile[t→c]ie`: the analyzer's form, and what the text has in its place."""
    return "".join(o if o == n else f"[{o or '∅'}→{n or '∅'}]" for o, n in alignment)
