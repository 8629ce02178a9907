"""Learning again with the last grammar at hand: less work, and the same result."""

from dataclasses import replace

import pytest

from learner.display.parsing import parse_rule
from learner.learning import learn
from learner.model.description import Answer, Cell, Description, Grouping, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography
from tests.learner.words import word

CELLS = tuple(map(Cell.parse, ["N;SG", "N;PL", "N;LOC"]))
PARADIGMS = {
    "hard": ["tal: tal, talu, tale", "mat: mat, matu, mace", "kot: ?, ?, koce", "bit"],
    "soft": ["mira: mira, miry, miroj", "soba: soba, soby / sobi, soboj", "fena"],
    "mixed": ["ron: ron, roni, rone", "gul: gul, guli, —", "ses: kases, meses, tuses", "dom"],
}
START = Description(
    (PartOfSpeech("N", CELLS),),
    (
        *(word(line, CELLS, paradigm=id) for id, lines in PARADIGMS.items() for line in lines),
        word("lek: lek, leki, leke", CELLS, paradigm="mixed"),
        word("pup: kapup, mepup, tupup", CELLS, paradigm="mixed"),
        Lexeme("unplaced", "vit", "N"),
    ),
    tuple(Grouping(id, id, "N") for id in PARADIGMS),
)


def with_word(id, **changes):
    lexemes = (replace(one, **changes) if one.id == id else one for one in START.lexemes)
    return replace(START, lexemes=tuple(lexemes))


def with_answer(id, answer):
    (answers,) = [one.answers for one in START.lexemes if one.id == id]
    return with_word(id, answers={**answers, CELLS[2]: answer})


def with_decision(**changes):
    return replace(START, groupings=(replace(START.groupings[0], **changes), *START.groupings[1:]))


EDITS = {
    "a form": with_answer("mat", Answer(("mate",))),
    "a variant": with_answer("mat", Answer(("mace", "mate"))),
    "a doubt": with_answer("mat", Answer(("mace",), unsure=True)),
    "a gap": with_answer("bit", Answer(())),
    "a first answer": with_answer("bit", Answer(("bite",))),
    "a table that nobody placed": with_answer("unplaced", Answer(("vite",))),
    "a lemma": with_word("bit", lemma="bet"),
    "a gloss": with_word("bit", gloss="bite"),
    "a feature": with_word("mat", features=("ANIM",)),
    "a stem": with_word("bit", stem="bet"),
    "a citation form": with_word("bit", citations={CELLS[1]: "lud"}),
    "a word moved": with_word("mat", paradigm="soft"),
    "a word let go": with_word("kot", paradigm=""),
    "a word deleted": replace(START, lexemes=START.lexemes[1:]),
    "a name": with_decision(name="Hard"),
    "the primary example": with_decision(primary="mat"),
    "a fixed rule": with_decision(fixed_rules=(parse_rule("b → p / < _", Orthography()),)),
    "a rejected rule": with_decision(rejected_rules=(parse_rule("t → c", Orthography()),)),
    "an affix": with_decision(affixes={CELLS[1]: ("", "H")}),
    "the order of paradigms": replace(START, groupings=START.groupings[::-1]),
    "the order of cells": replace(START, parts_of_speech=(PartOfSpeech("N", CELLS[::-1]),)),
    "a letter": replace(START, orthography=Orthography(letters=("ob",))),
}


@pytest.fixture(scope="module")
def before():
    return learn(START)


@pytest.mark.parametrize("edit", EDITS)
def test_after_an_edit_and_after_its_undoing_the_grammar_is_that_of_a_full_build(before, edit):
    after = learn(EDITS[edit], before)
    assert after == learn(EDITS[edit]) and repr(after) != repr(before)
    assert learn(START, after) == before


def test_a_paradigm_whose_rules_are_reused_keeps_its_proposal_to_split(before):
    messages = learn(EDITS["a form"], before).messages
    assert {(one.code, one.lexeme) for one in messages} == {("split", "ses"), ("split", "pup")}


def test_only_the_paradigm_that_changed_is_learned_again(before, searches):
    learn(EDITS["a form"], before)
    assert len(searches) == 1
