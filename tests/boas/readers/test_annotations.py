"""What linguists write in a cell besides a form, hyphens as cuts, and tags in brackets."""

import pytest

from analyzers.compiling import compile_grammar
from boas.writers import ExportedLexicon, description_of, export_data
from learner.learning import learn
from learner.model.description import Answer, Cell
from learner.model.orthography import Orthography
from tests.boas.readers.helpers import answers, drawn, notes, read, skipped, tables, workbook

PL = Cell.parse("N;PL")


def plural(text, lemma="nuka", **options):
    reading = read(workbook(S=[["lemma", "N;SG", "N;PL"], [lemma, lemma, text]]), **options)
    assert reading.files[0].account.unexplained == 0
    return reading.description.lexemes[0].answers.get(PL), reading


@pytest.mark.parametrize("between", ["\n", "_x000D_\n", " ~ ", "~", ", ", "; ", "/", " or ", " o "])
def test_variants(between):
    assert plural(f"nukati{between}nukasi")[0] == Answer(("nukati", "nukasi"))


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("nuk(k)ati", ("nukati", "nukkati")),
        ("nukati (nukasi)", ("nukati", "nukasi")),
        ("nukati (rare, old)", ("nukati",)),
        ("nukati ‘boats’", ("nukati",)),
        ("nukati†", ("nukati",)),
        ("nukati_x000D_", ("nukati",)),
        ("nukati, *nukasi", ("nukati",)),
        ("nukati / -si", ("nukati",)),
        ("same as singular", ("nuka",)),
        ("igual que el singular", ("nuka",)),
        ("= sg", ("nuka",)),
        ("= lemma", ("nuka",)),
        ("no existe", ()),
        ("None", ()),
        ("nu?ati", ("nu?ati",)),
        ("as nukas", ("as nukas",)),
        ("nuka-nuka", ("nuka-nuka",)),
    ],
)
def test_what_is_read_as_meant(text, forms):
    assert plural(text)[0] == Answer(forms)


@pytest.mark.parametrize("text", ["nukati?", "?nukati", "¿nukati?", "nukati (?)", "(nukati)"])
def test_doubts(text):
    assert plural(text)[0] == Answer(("nukati",), unsure=True)


@pytest.mark.parametrize(
    "text",
    [
        "*nukati",
        "-ti",
        "ti-",
        "-Ø",
        "=ti",
        "???",
        "n/a",
        "no sé",
        "=",
        "same",
        "= dual",
        "nukati/si",
    ],
)
def test_what_is_reported_and_never_becomes_a_form(text):
    answer, reading = plural(text)
    assert answer is None
    assert text in skipped(reading)[2]


def test_same_as_means_the_nearest_cell():
    reading = drawn("via|sg|pl\nnom|via|viae\nvoc|= nom|same as nominative")
    assert {"via N;SG;VOC via", "via N;PL;VOC viae"} < answers(reading)


def test_a_sign_is_a_letter_where_the_lemma_the_alphabet_or_a_person_says_so():
    assert plural("nu?at?", lemma="nu?a")[0] == Answer(("nu?at?",))
    assert plural("nuka?", orthography=Orthography(letters=("n", "?")))[0] == Answer(("nuka?",))
    assert plural("*nuka?", marks="letters")[0] == Answer(("*nuka?",))


def test_hyphens_are_cuts_only_on_request():
    answer, reading = plural("nuka-ti")
    assert answer == Answer(("nuka-ti",))
    assert "--cuts" in notes(reading)
    answer, _ = plural("nuka-ti-n / nuka-Ø?", cuts=True)
    morphs = (("nuka", "ti", "n"), ("nuka", ""))
    assert answer == Answer(("nukatin", "nuka"), unsure=True, morphs=morphs)
    (word,) = read("nuk-a⇥nuk-i⇥N;PL", cuts=True).description.lexemes
    assert (word.lemma, word.answers[PL].morphs) == ("nuka", (("nuk", "i"),))


BRACKETS = """\
göl	gölden	N;ABL(SG)
göl	göllerden	N;ABL(PL)
göl	göllerimden	N;ABL(PL;PSS(1,SG))
göl	göllere	N;DAT(PL)
penda	nawapenda	V;NOM(1;SG);ACC(3;PL)
penda	twampenda	V;NOM(1;PL);ACC(3;SG)
"""


def test_tags_in_brackets_stay_apart_and_go_out_as_they_came():
    description = read(BRACKETS).description
    nouns, verbs = description.parts_of_speech
    assert [sum("PL" in cell for cell in nouns.cells), len(verbs.cells)] == [3, 2]
    grammar = learn(description)
    analyzer = compile_grammar(grammar)
    for lemma, form, tags in (line.split("\t") for line in BRACKETS.splitlines()):
        assert analyzer.forms(lemma, tags) == analyzer.forms(lemma, tags.split(";")) == [form]
    written = export_data(ExportedLexicon(description_of(grammar), {}, stem="x"), "unimorph")
    assert sorted(written.data.decode().splitlines()) == sorted(BRACKETS.splitlines())


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("no plural", {"lampa PL —"}),
        ("sin plural", {"lampa PL —"}),
        ("sg. only", {"lampa PL —"}),
        ("no change", set()),
        ("invariable", set()),
        ("ask Berit", set()),
        ("lampor!", {"lampa PL lampor"}),
        ("%lampor", {"lampa PL lampor"}),
        ("no lampor", {"lampa PL no lampor"}),
    ],
)
def test_a_phrase_about_a_form_is_no_form(cell, expected):
    found = answers(read(f"lemma⇥plural\nlampa⇥{cell}\nros⇥rosor\nko⇥kor"))
    assert {each for each in found if each.startswith("lampa")} == expected


def test_a_remark_on_usage_is_no_variant_even_where_it_looks_like_one():
    assert answers(read("lemma⇥plural\nrar⇥rara (rare)")) == {"rar PL rara"}


def test_same_as_names_a_cell_in_either_language():
    sheet = "lema⇥nominativo plural⇥acusativo plural\nrex⇥reges⇥igual que el nom."
    assert "rex acusativo plural reges" in answers(read(sheet))


def test_a_label_that_is_only_understood_keeps_its_tag():
    sheet = "lemma⇥genitivo plural⇥partitive⇥1st sg⇥Past part.⇥PL(rare)\n"
    sheet += "kala⇥kalain⇥kalaa⇥kalani⇥kalattu⇥kaloi"
    ((_, forms),) = tables(read(sheet))
    assert list(forms) == ["genitivo plural", "partitive", "1st sg", "Past part.", "PL(rare)"]
