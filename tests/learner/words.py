"""Small descriptions, written the way a grammar lists its examples."""

from dataclasses import replace
from pathlib import Path

from boas.readers import read_description
from learner.display.notation import show_rule
from learner.model.description import Answer, Cell, Description, Grouping, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography, normalize

POLISH = Path(__file__).resolve().parents[2] / "fixtures" / "polish"
SG, PL = Cell.parse("N;SG"), Cell.parse("N;PL")


def word(line, cells=(SG, PL), **fields):
    """`tal: tal, ma tal`. `?` is not asked, `—` does not exist, and ` / ` parts variants."""
    lemma, _, forms = normalize(line).partition(": ")
    answers = {
        cell: Answer(() if form == "—" else tuple(form.split(" / ")))
        for cell, form in zip(cells, forms.split(", "), strict=False)
        if form not in ("", "?")
    }
    return Lexeme(**{"id": lemma, "lemma": lemma, "pos": "N", "answers": answers, **fields})


def describe(*lines, cells=(SG, PL), **orthography):
    cells = tuple(Cell.parse(cell) if isinstance(cell, str) else cell for cell in cells)
    lexemes = tuple(word(line, cells) if isinstance(line, str) else line for line in lines)
    return Description((PartOfSpeech("N", cells),), lexemes, (), Orthography(**orthography))


def in_one_paradigm(description, **decisions):
    lexemes = tuple(replace(lexeme, paradigm="p") for lexeme in description.lexemes)
    return replace(description, lexemes=lexemes, groupings=(Grouping("p", "P", "N", **decisions),))


def polish(name):
    return read_description([POLISH / name]).description


def table(grammar, lemma):
    """A word's forms, cell by cell."""
    ((paradigm, entry),) = [found for found in grammar.entries() if found[1].lemma == lemma]
    (cells,) = [pos.cells for pos in grammar.parts_of_speech if pos.tag == paradigm.pos]
    return [" / ".join(paradigm.forms(entry, cell)) for cell in cells]


def rules(grammar):
    return [show_rule(rule) for paradigm in grammar.paradigms for rule in paradigm.rules]


def listed(grammar):
    return [form for _, e in grammar.entries() for kept in e.listed.values() for form in kept.forms]
