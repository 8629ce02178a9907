"""Print each paradigm's slots or affixes, its rules in order, and what its lexicon lists."""

import argparse
import json
from collections.abc import Iterator
from typing import Any

from analyzers import load
from boas.cli import counted
from learner.display.notation import show_affix, show_process, show_rule, slot_parts
from learner.model.description import Cell
from learner.model.grammar import Entry, Paradigm
from learner.model.orthography import Word, join
from learner.model.slots import Morpheme


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="NAME.boas")
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> None:
    paradigms = load(arguments.analyzer).grammar.paradigms
    if arguments.format == "json":
        print(json.dumps({"paradigms": list(map(_plain, paradigms))}, ensure_ascii=False, indent=2))
    else:
        print("\n\n".join("\n".join(_lines(paradigm)) for paradigm in paradigms))


def _plain(paradigm: Paradigm) -> dict[str, object]:
    return {
        "id": paradigm.id,
        "name": paradigm.name,
        "pos": paradigm.pos,
        "primary": _primary(paradigm),
        "lexemes": [entry.lemma for entry in paradigm.entries],
        "slots": [
            {"side": slot.side, "morphemes": list(map(_plain_morpheme, slot.morphemes))}
            for slot in paradigm.slots
        ],
        "affixes": [
            {
                "cell": str(cell),
                "prefix": join(affix.prefix),
                "suffix": join(affix.suffix),
                "processes": list(map(str, affix.processes)),
                "exception": bool(paradigm.slots) and cell in paradigm.exceptions,
            }
            for cell, affix in paradigm.affixes.items()
        ],
        "rules": list(map(show_rule, paradigm.rules)),
        "listed": [item for entry in paradigm.entries for item in _listed(entry)],
    }


def _plain_morpheme(morpheme: Morpheme) -> dict[str, object]:
    process = morpheme.process and str(morpheme.process)
    return {"tags": morpheme.tags, "form": join(morpheme.form), "process": process}


def _primary(paradigm: Paradigm) -> str:
    return next((entry.lemma for entry in paradigm.entries if entry.id == paradigm.primary), "")


def _listed(entry: Entry) -> Iterator[dict[str, Any]]:
    """An item for each of the entry's other stems, and one for each listed form."""
    word = {"lemma": entry.lemma, "lexeme": entry.id}
    stems: dict[Word, list[Cell]] = {}
    for cell, stem in entry.other_stems.items():
        stems.setdefault(stem, []).append(cell)
    for stem, cells in stems.items():
        yield {"kind": "stem", **word, "stem": join(stem), "cells": list(map(str, cells))}
    for cell, listed in entry.listed.items():
        for form in listed.forms or (None,):
            yield {"kind": "form", **word, "cell": str(cell), "form": form, "why": listed.why}


def _lines(paradigm: Paradigm) -> Iterator[str]:
    facts = (paradigm.pos, counted(len(paradigm.entries), "lexeme"), f"like {_primary(paradigm)}")
    yield f"{paradigm.name} ({', '.join(filter(None, facts))})"
    whole = paradigm.exceptions
    width = max((len(str(cell)) for cell in whole), default=0)
    slots = [f"{slot.side}  {' '.join(slot_parts(slot))}" for slot in paradigm.slots]
    processes = dict.fromkeys(p for affix in paradigm.affixes.values() for p in affix.processes)
    sections = {
        **({"Slots": slots} if slots else {}),
        "Exceptions" if slots else "Affixes": [
            f"{c!s:{width}}  {show_affix(whole[c])}" for c in whole
        ],
        **({"Processes": [f"{show_process(p)}  {p}" for p in processes]} if processes else {}),
        "Rules": [f"{n:2}. {show_rule(rule)}" for n, rule in enumerate(paradigm.rules, 1)],
        "Listed": [_show_listed(item) for entry in paradigm.entries for item in _listed(entry)],
    }
    for title, items in sections.items():
        yield f"  {title}" if items else f"  {title}: none"
        yield from (f"    {item}" for item in items)


def _show_listed(item: dict[str, Any]) -> str:
    if item["kind"] == "stem":
        return f"{item['lemma']}  stem {item['stem']}  in {', '.join(item['cells'])}"
    return f"{item['lemma']}  {item['cell']}  {item['form'] or '—'}  ({item['why']})"
