import json
from pathlib import Path

import pytest

import analyzers
from analyzers.compiling import compile_grammar
from boas.readers import read_description
from learner.model.description import Cell, PartOfSpeech
from learner.model.grammar import Affix, Entry, Grammar, Paradigm
from learner.model.orthography import Orthography
from tests.boas.readers.helpers import SAMPLES

TABLE = "tak⇥tak⇥N;SG\ntak⇥taki⇥N;PL\nbroken\nlom⇥⇥N;PL\n"


def test_a_bad_line_gets_a_warning_and_is_skipped(boas):
    result = boas("build", "-o", "a.boas", stdin=TABLE)
    assert (result.status, result.out) == (0, "")
    assert "<stdin>:3: expected lemma, form and tags" in result.err
    assert analyzers.load("a.boas").forms("lom", "N;PL") == ["lomi"]


@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        (["--strict"], TABLE, "<stdin>:3:"),
        (["missing.tsv"], "", "missing.tsv: No such file"),
        ([], "", "empty"),
        ([], "lemma⇥paradigm⇥N;SG\ntak⇥one⇥\n", "boas: "),
        (["--encoding", "klingon"], TABLE, "not an encoding"),
        (["--orthography", "missing.toml"], TABLE, "missing.toml"),
    ],
)
def test_what_cannot_be_used_exits_with_2_and_writes_nothing(boas, arguments, stdin, cause):
    Path("a.boas").write_text("older")
    result = boas("build", "-o", "a.boas", *arguments, stdin=stdin)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err
    assert Path("a.boas").read_text() == "older"
    assert sorted(path.name for path in Path().iterdir()) == ["a.boas", "stdin"]


@pytest.mark.parametrize(("output", "cause"), [("no/a", "does not exist"), ("stdin", "overwrite")])
def test_a_bad_output_path_is_refused(boas, output, cause):
    result = boas("build", "stdin", "-o", output, stdin=TABLE)
    assert result.status == 2
    assert cause in result.err


def test_the_options_for_reading_reach_the_analyzer(boas):
    Path("o.toml").write_text('letters = "ng"\nequivalents = {"\'" = "ꞌ"}', "utf-8")
    Path("t.csv").write_bytes("a,b\n'ręk,'ręki|'ręka\n".encode("cp1250"))
    options = "--encoding cp1250 --column a=lemma --column b=PL --pos N --variants | --name Test"
    assert (
        boas("build", *options.split(), "t.csv", "--orthography", "o.toml", "-o", "a").status == 0
    )
    analyzer = analyzers.load("a")
    assert analyzer.forms("ꞌręk", "N;PL") == ["ꞌręki", "ꞌręka"]
    assert (analyzer.name, "ng" in analyzer.orthography.letters) == ("Test", True)


@pytest.mark.parametrize("path", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_every_format_builds_and_each_of_its_forms_is_analysed(boas, path):
    assert boas("build", path, "-o", "a.boas").status == 0
    analyzer = analyzers.load("a.boas")
    for lexeme in read_description([path]).description.lexemes:
        for cell, answer in lexeme.answers.items():
            for form in answer.forms:
                assert (lexeme.id, cell) in {(a.lexeme, a.cell) for a in analyzer.analyze(form)}


def test_rules_as_text_and_as_json(boas, polish):
    boas("build", polish / "paper-nouns.tsv", "-o", "a.boas")
    paradigms = json.loads(boas("rules", "a.boas", "--format", "json").out)["paradigms"]
    text = boas("rules", "a.boas").out
    assert [paradigm["name"] for paradigm in paradigms] == [f"Paradigm {n}" for n in range(1, 5)]
    dative = {"cell": "N;DAT;SG", "prefix": "", "suffix": "owi"}
    assert dative | {"processes": [], "exception": False} in paradigms[0]["affixes"]
    assert "N;DAT;SG  -owi" in text
    assert paradigms[0]["rules"]
    assert all(rule in text for rule in paradigms[0]["rules"])
    variants = [item for item in paradigms[2]["listed"] if item["lemma"] == "pasierb"]
    assert {"pasierbowie", "pasierbi"} <= {item.get("form") for item in variants}


def test_another_stem_is_listed_once(boas):
    affixes = {
        Cell.parse("N;GEN"): Affix(suffix=("i", "s")),
        Cell.parse("N;DAT"): Affix(suffix=("i",)),
    }
    rex = Entry("1", "rex", tuple("rex"), other_stems=dict.fromkeys(affixes, tuple("reg")))
    paradigm = Paradigm("p", "rex", "N", "1", affixes, (), (rex,))
    compile_grammar(Grammar(Orthography(), (PartOfSpeech("N", tuple(affixes)),), (paradigm,))).save(
        "a"
    )
    assert json.loads(boas("rules", "a", "--format", "json").out)["paradigms"][0]["listed"] == [
        {"kind": "stem", "lemma": "rex", "lexeme": "1", "stem": "reg", "cells": ["N;GEN", "N;DAT"]}
    ]
    assert "rex  stem reg  in N;GEN, N;DAT" in boas("rules", "a").out


def test_evaluate(boas):
    table = "".join(
        f"{w}⇥{w}⇥N;SG\n{w}⇥{w}ni⇥N;PL\n" for w in (a + b for a in "bkmt" for b in "aou")
    )
    result = boas("evaluate", stdin=table)
    assert result.status == 0
    assert "100" in result.out
    assert boas("evaluate", stdin="a⇥ani⇥N;PL\n").status == 2


def test_help_lists_the_commands(boas):
    result = boas()
    assert result.status == 2
    assert "generate" in result.err


def test_a_warning_names_its_word_and_cell_once(boas):
    result = boas("build", "-o", "a.boas", stdin="кот⇥кoты⇥N;PL\nдом⇥домы⇥N;PL\n")
    assert "\nкот, N;PL: “кoты” has the Latin letter" in result.err


def test_a_dictionarys_variants_are_analysed_and_its_unused_fields_named(boas):
    entries = "\\lx dor\n\\ps n\n\\va tor\n\\dt May\n\\lx ka-\n\\ps pref\n\\lx gim\n\\ps n\n"
    result = boas("build", "--strict", "-o", "a.boas", stdin=entries)
    assert result.status == 0 and "these fields are left out: dt (1)." in result.err
    analyzer = analyzers.load("a.boas")
    assert [found.lemma for found in analyzer.analyze("tor")] == ["dor"]
    assert not analyzer.analyze("ka-")
