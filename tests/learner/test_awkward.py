"""Ordinary language data that tends to break tools like this one."""

import random
from dataclasses import replace
from itertools import product

import pytest

from learner.learning import learn
from learner.model.description import (
    Answer,
    Cell,
    Description,
    DescriptionError,
    Grouping,
    PartOfSpeech,
)
from learner.model.grammar import Why
from learner.prediction.predictor import Predictor
from tests.learner.words import PL, SG, describe, in_one_paradigm, listed, rules, table, word


@pytest.fixture(params=["grouped by Boas", "grouped by a person"])
def learned(request):
    group = in_one_paradigm if "person" in request.param else lambda description: description
    return lambda *lines, **orthography: learn(group(describe(*lines, **orthography)))


@pytest.mark.parametrize(
    ("given", "lemma", "plural"),
    [
        (["ba: ba, bá", "ko: ko, kó", "mɛ: mɛ, mɛ́"], "tu", "tú"),
        (["लड़का: लड़का, लड़के", "कमरा: कमरा, कमरे"], "बेटा", "बेटे"),
        (
            [
                "tak: tak, taklar",
                "tek: tek, tekler",
                "kalem: kalem, kalemler",
                "tesa: tesa, tesalar",
            ],
            "marest",
            "marestler",
        ),
        (["max: max, maki", "lox: lox, loki", "tax̌: tax̌, tax̌i"], "rux̌", "rux̌i"),
        (["max: max, maki", "lox: lox, loki", "tax̌: tax̌, tax̌i"], "rux", "ruki"),
        (["kél: kél, kéli"], "me\u0301r", "méri"),
        (["kʷa²: kʷa², kʷa²ni"], "tʰo³", "tʰo³ni"),
        (["𞤢𞤣𞤤: 𞤢𞤣𞤤, 𞤢𞤣𞤤𞤭"], "𞤥𞤢𞤤", "𞤥𞤢𞤤𞤭"),
        (["ꞌana: ꞌana, ꞌanaꞌ"], "ꞌole", "ꞌoleꞌ"),
        (["ka:n: ka:n, ka:ne:"], "t7an", "t7ane:"),
        (["کتاب: کتاب, کتاب\u200cها"], "درخت", "درخت\u200cها"),
        (["מלך: מלך, מלכים", "דרך: דרך, דרכים", "ספר: ספר, ספרים"], "ערך", "ערכים"),
        (["tal: tal, ma tal"], "sum", "ma sum"),
    ],
)
def test_a_new_word_is_inflected(learned, given, lemma, plural):
    new = word(lemma)
    assert table(learned(*given, new), new.lemma) == [new.lemma, plural]


@pytest.mark.parametrize(
    "lemma",
    ["ma0", "!xa", "a+b", "a#", "k@t", "a%", "a;b", "a[97]", "[EOS]", "a\\b", "a<b", "=1+1"],
)
def test_no_character_is_special(learned, lemma):
    grammar = learned("tal: tal, talni", "pos: pos, posni", "rum: rum, rummi", lemma)
    assert table(grammar, lemma) == [lemma, f"{lemma}ni"]


def test_a_multigraph_may_seem_to_span_a_boundary(learned):
    grammar = learned("tan: tan, tanga", "lang: lang, langga", "sun", "pel", letters=("ng",))
    assert [table(grammar, lemma)[1] for lemma in ("tan", "lang", "sun", "pel")] == [
        "tanga",
        "langga",
        "sunga",
        "pelga",
    ]
    assert not listed(grammar)


def test_capitals_make_another_word(learned):
    grammar = learned("taN: taN, taNi", "tan: tan, tanu")
    assert (table(grammar, "taN"), table(grammar, "tan")) == (["taN", "taNi"], ["tan", "tanu"])


def test_a_look_alike_is_a_warning_and_no_rule(learned):
    grammar = learned("стол: стол, столы", "кот: кот, кoты", "рот")
    (message,) = grammar.messages
    assert (message.code, message.lexeme, message.cell) == ("look-alike", "кот", PL)
    assert not rules(grammar)
    assert (table(grammar, "кот")[1], table(grammar, "рот")[1]) == ("кoты", "роты")


def test_forms_with_hyphens_are_kept(learned):
    assert table(learned("tal: tal, ma tal", "rumo: rumo, rumo-rumo"), "rumo")[1] == "rumo-rumo"


def test_variants_keep_their_order(learned):
    assert table(learned("nip: nip, nipaw / nipanaw"), "nip") == ["nip", "nipaw / nipanaw"]


def test_a_form_that_does_not_exist_is_not_made(learned):
    grammar = learned("tal: tal, tali", "sorni: —, sorni")
    assert table(grammar, "sorni") == ["", "sorni"]


def test_homonyms_stay_apart():
    past = Cell.parse("V;PST")
    description = describe(word("pon: pon, poni", id="1"), word("pon: pon, pona", id="2"))
    verb = word("pon: poni", [past], id="3", pos="V")
    grammar = learn(replace(description, lexemes=(*description.lexemes, verb)))
    found = {entry.id: p.forms(entry, PL) + p.forms(entry, past) for p, entry in grammar.entries()}
    assert found == {"1": ("poni",), "2": ("pona",), "3": ("poni",)}


def test_suppletion_is_listed_and_harms_no_other_word(learned):
    regular = [f"{verb}: {verb}, {verb}ed" for verb in ("walk", "jump", "play", "call")]
    grammar = learned(*regular, "go: go, went", "echo", "tango")
    assert (listed(grammar), rules(grammar)) == (["went"], [])
    assert (table(grammar, "echo")[1], table(grammar, "tango")[1]) == ("echoed", "tangoed")


def test_the_order_of_tags_means_nothing():
    reordered = word("sum: sumi", [Cell.parse("PL;N")])
    grammar = learn(describe("tal: tal, tali", reordered))
    assert table(grammar, "sum") == ["sum", "sumi"]


def test_where_nothing_changes_there_are_no_rules(learned):
    grammar = learned("sip: sip, sip", "tal")
    assert (rules(grammar), table(grammar, "tal")) == ([], ["tal", "tal"])


def test_where_nothing_is_given_there_is_a_message():
    with pytest.raises(DescriptionError, match="no word has an inflected form"):
        learn(describe("sip"))
    description = replace(describe("sip: sip, sipi"), groupings=(Grouping("e", "Empty", "N"),))
    assert [message.code for message in learn(description).messages] == ["empty-paradigm"]


def test_an_unsure_answer_is_listed_and_supports_no_rule(learned):
    doubtful = word("rat", answers={PL: Answer(("raci",), unsure=True)})
    grammar = learned("tal: tal, tali", doubtful, "mat")
    assert grammar.by_id["rat"][1].listed[PL].why is Why.UNSURE
    assert (table(grammar, "rat")[1], table(grammar, "mat")[1]) == ("raci", "mati")


def test_reduplication_gives_no_confident_wrong_form():
    grammar = learn(describe("tala: tala, tatala", "bilu: bilu, bibilu", "kome: kome, kokome"))
    prediction = Predictor(grammar).table(word("suna"))[PL]
    assert prediction.form == "susuna" or not prediction.confident


def test_forty_unrelated_plurals_are_all_kept(learned):
    chance = random.Random(1)
    words = ["".join(chance.choice(c) for c in ["ptkmnsl", "aeiou"] * 3) for _ in range(80)]
    plurals = dict(zip(words[:40], words[40:], strict=True))
    grammar = learned(*(f"{lemma}: {lemma}, {plural}" for lemma, plural in plurals.items()))
    assert {lemma: table(grammar, lemma)[1] for lemma in plurals} == plurals


def test_4096_cells_are_learned_and_one_more_is_refused():
    values = list(product(range(8), repeat=4))
    cells = [Cell(["N", *map("{}{}".format, "ABCD", value)]) for value in values]
    endings = [
        "".join("ptkmnslr"[v] + vowel for v, vowel in zip(value, "aeio", strict=True))
        for value in values
    ]
    answers = {cell: Answer((f"bud{end}",)) for cell, end in zip(cells, endings, strict=True)}
    description = describe(word("bud", answers=answers), "gad", cells=cells)
    assert table(learn(description), "gad") == [f"gad{end}" for end in endings]
    with pytest.raises(DescriptionError, match="4,097 cells; the limit is 4,096"):
        learn(Description((PartOfSpeech("N", (*cells, SG)),), description.lexemes))


def test_an_endless_word_gets_a_message():
    grammar = learn(describe("tal: tal, tali", "a" * 2000))
    assert [message.code for message in grammar.messages] == ["length"]
