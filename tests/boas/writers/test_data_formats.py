import io
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.compiling import compile_grammar
from analyzers.exports import export
from boas.writers import DATA_FORMATS, ExportedLexicon, description_of, export_data, predictions_of
from learner.learning import learn
from learner.model.description import Answer, Cell, Description, Grouping, Lexeme, PartOfSpeech
from learner.model.orthography import normalize
from tests.boas.readers.helpers import read, sample, skipped
from tests.support.tools import need

CELLS = {"N": ("N;SG", "N;PL", "N;Ess"), "V": ("V;PST;3", "V.PTCP;PRS"), "Num": ("Num;Sg",)}
CELLS = {pos: tuple(map(Cell.parse, cells)) for pos, cells in CELLS.items()}
AWKWARD = [
    *("ma0", "!xa", "a+b", "a#", "k@t", "a%", "a;b", "a[97]", "[EOS]", "a\\b", "=1+1", "-ni"),
    *("+a", "@a", "no", "007", "1e3", "3/4", "null"),
    *('"a"', '"a', "a,b", "a: b", "#a", "'a'", "*a", "&a", "<script>", "ma tal", "kʷa²", "tax̌"),
    *("lemma", "𞤀𞤣", "מלך", "کتاب\u200cها", "लड़के", "mɛ́", "NA", "TRUE"),
]
WORDS = (st.sampled_from(AWKWARD) | st.text("abłж\"',;:#=\\[] ", max_size=4).map("{}a".format)).map(
    normalize
)


@st.composite
def descriptions(draw):
    lexemes = []
    for number in range(draw(st.integers(1, 5))):
        pos = draw(st.sampled_from(sorted(CELLS)))
        forms = st.lists(WORDS, max_size=2, unique=True).map(tuple).map(Answer)
        answers = draw(st.dictionaries(st.sampled_from(CELLS[pos]), forms, min_size=number == 0))
        features = draw(st.sampled_from([(), ("FEM",), ("MASC", "Class9")]))
        gloss, paradigm = draw(st.just("") | WORDS), draw(st.sampled_from(["", f"{pos}:weak"]))
        lexemes.append(Lexeme(f"w{number}", draw(WORDS), pos, answers, features, gloss, paradigm))
    parts = tuple(PartOfSpeech(pos, cells) for pos, cells in CELLS.items())
    groupings = tuple(Grouping(f"{pos}:weak", "weak", pos) for pos in CELLS)
    return Description(parts, tuple(lexemes), groupings)


def written(name, description, predictions=None, **more):
    return export_data(ExportedLexicon(description, predictions or {}, stem="x", **more), name)


def by_id(description):
    return {lexeme.id: lexeme for lexeme in description.lexemes}


def triples(description):
    """What is left once homonyms are merged, and features are tags like any other."""
    found = {}
    for x in description.lexemes:
        for cell, answer in x.answers.items():
            found.setdefault((x.lemma, cell.union(x.features)), set()).update(answer.forms)
    return found


def guesses(description):
    return {
        x.id: {cell: ("guess",) for cell in CELLS[x.pos] if cell not in x.answers}
        for x in description.lexemes
    }


quick = settings(max_examples=30, derandomize=True, deadline=None)


@pytest.mark.parametrize("name", ["xlsx", "paralex"])
@quick
@given(description=descriptions())
def test_lexemes_come_back_whole_and_no_prediction_as_an_answer(name, description):
    reading = read(written(name, description, guesses(description)).data)
    assert by_id(reading.description) == by_id(description)
    assert not skipped(reading)


@pytest.mark.parametrize("name", ["unimorph", "giella"])
@quick
@given(description=descriptions())
def test_forms_come_back_and_no_prediction_as_an_answer(name, description):
    lexemes = tuple({(x.lemma, x.pos): x for x in reversed(description.lexemes)}.values())
    description = replace(description, lexemes=lexemes)
    reading = read(written(name, description, guesses(description)).data)
    assert triples(reading.description) == triples(description)
    assert not skipped(reading)


@pytest.fixture(scope="module")
def nouns():
    description = sample("wide.tsv").description
    grammar = learn(description)
    return description, predictions_of(description, grammar), grammar


def test_a_grammar_gives_back_exactly_its_answers(nouns):
    description, predictions, grammar = nouns
    assert by_id(description_of(grammar)) == by_id(description)
    assert {x.lemma: len(predictions[x.id]) for x in description.lexemes if predictions[x.id]} == {
        "pociąg": 1,
        "list": 3,
    }


def test_predictions_are_marked(nouns):
    description, predictions, _ = nouns
    assert b"list" not in written("unimorph", description).data
    marked = written("unimorph", description, predictions).data.decode()
    assert "list\tlist\tN;MASC;NOM;SG\tpredicted\n" in marked
    assert "most\tmost\tN;MASC;NOM;SG\n" in marked
    book = openpyxl.load_workbook(io.BytesIO(written("xlsx", description, predictions).data))
    assert [row[0] for row in book["N (predicted)"].values] == ["lemma", "pociąg", "list"]
    tests = yaml.safe_load(written("giella", description, predictions).data)["Tests"]
    assert tests["N - list (predicted)"]["list+N+MASC+NOM+SG"] == "list"


def test_a_correction_typed_over_a_prediction_is_an_answer_and_the_rest_are_not(nouns):
    description, predictions, _ = nouns
    book = openpyxl.load_workbook(io.BytesIO(written("xlsx", description, predictions).data))
    sheet = book["N (predicted)"]

    def answers_of_list():
        book.save(buffer := io.BytesIO())
        lexemes = read(buffer.getvalue()).description.lexemes
        (word,) = (x for x in lexemes if x.lemma == "list")
        return {str(cell): answer.forms for cell, answer in word.answers.items()}

    sheet["H3"] = "list"
    assert answers_of_list() == {sheet["H1"].value: ("list",)}
    sheet["G1"] = "N;VOC;SG"
    assert answers_of_list() == {}


def test_what_a_format_cannot_hold_is_said():
    description = read("lemma⇥gloss⇥N;IN+ESS\npon⇥cat⇥poni\npon⇥⇥~pona\nbare\n").description
    said = " ".join(written("giella", description).notes)
    for loss in ("Words left out", "Homonyms", "Glosses", "~ at the start", "hold +"):
        assert loss in said
    assert not written("xlsx", description).notes


def test_text_that_looks_like_a_formula_is_text_in_a_workbook():
    data = written("xlsx", read("lemma⇥gloss⇥N;PL\n=a⇥#N/A⇥=1+1\n").description).data
    row = openpyxl.load_workbook(io.BytesIO(data))["N"][2]
    assert {(cell.value, cell.data_type) for cell in row} >= {(v, "s") for v in ("=1+1", "#N/A")}


@pytest.mark.parametrize("name", ["xlsx", "paralex", "giella"])
def test_the_credit_travels_with_the_data(name, nouns):
    data = written(name, nouns[0], notice="Credit: Ola").data
    if name != "giella":
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            data = b"".join(map(archive.read, archive.namelist()))
    assert b"Credit: Ola" in data


def test_the_giella_tests_pass_on_the_hfst_export(nouns, tmp_path):
    description, predictions, grammar = nouns
    need("hfst-lookup")
    (tmp_path / "x.hfst.att").write_bytes(export(compile_grammar(grammar), "hfst-att").data)
    subprocess.run(DATA_FORMATS["giella"].usage("x")[0], shell=True, cwd=tmp_path, check=True)
    file = yaml.safe_load(written("giella", description, predictions).data)
    tests = {key: forms for section in file["Tests"].values() for key, forms in section.items()}
    lookup = ["hfst-lookup", "-q", file["Config"]["hfst"]["Gen"]]
    out = subprocess.check_output(
        lookup, input="\n".join(tests) + "\n", cwd=tmp_path, encoding="utf-8"
    )
    found = {tuple(row.split("\t")[:2]) for row in out.splitlines() if row and "+?" not in row}
    assert found == {(k, f) for k, v in tests.items() for f in (v if isinstance(v, list) else [v])}


def test_the_paralex_validator_finds_every_requirement_met(nouns, tmp_path):
    beside = Path(sys.executable).with_name("paralex")
    validator = beside if beside.exists() else need("paralex")
    awkward = read("lemma⇥pos⇥PL⇥Ж;IN+ESS\n" + "".join(f"{w}⇥V⇥{w}ni⇥—\n" for w in AWKWARD[:13]))
    more = tuple(replace(x, id=f"v{x.id}") for x in awkward.description.lexemes)
    description = replace(nouns[0], lexemes=nouns[0].lexemes + more)
    data = written("paralex", description, nouns[1], iso_code="pol").data
    zipfile.ZipFile(io.BytesIO(data)).extractall(tmp_path)
    out = subprocess.check_output(
        [validator, "validate", "x.package.json"], cwd=tmp_path, encoding="utf-8"
    )
    musts = out.partition("Checking MUSTs")[2].partition("Looking for potential")[0]
    assert "Pass frictionless validation" in musts
    assert "❌" not in musts
