import subprocess
import sys

import pytest

from analyzers import load
from analyzers.compiling import compile_grammar
from analyzers.lookup import flookup
from analyzers.storage import grammar_json
from learner.model.description import Cell
from learner.model.grammar import Affix, Listed, Why
from tests.analyzers.grammars import LOC, PL, SG, entry, grammar, paradigm, sample


@pytest.fixture(scope="module")
def analyzer():
    return load(compile_grammar(sample()).to_bytes())


def test_an_analysis_names_its_lexeme_cell_and_paradigm(analyzer):
    [found] = analyzer.analyze("moście")
    assert found == ("moście", "most", ("N", "MASC", "LOC", "SG"), "most", LOC, "hard")
    assert str(found) == "most+N+MASC+LOC+SG"


@pytest.mark.parametrize("word", ["mos\u0301cie", " moś\u00adcie\u200f", "\ufeffmoście\u00a0"])
def test_words_are_normalised(analyzer, word):
    assert analyzer.analyze(word) == analyzer.analyze("moście") != []


@pytest.mark.parametrize("word", ["", "mostie", "Most", "m😀t", "\ud800", "\0x", "most" * 500])
def test_other_words_are_unknown(analyzer, word):
    assert analyzer.analyze(word) == []


def test_equivalent_characters_match():
    words = paradigm("p", {PL: Affix(suffix=("ꞌ",))}, [entry("ꞌana")])
    analyzer = compile_grammar(grammar(words, orthography=sample().orthography))
    assert [found.form for found in analyzer.analyze("’ana’")] == ["ꞌanaꞌ"]
    assert analyzer.forms("’ana", PL) == ["ꞌanaꞌ"]


@pytest.mark.parametrize("tags", ["N;LOC;SG", "SG;LOC", "MASC;SG;N;LOC", ["LOC", "SG"], LOC])
def test_tags_come_in_any_order_and_some_are_optional(analyzer, tags):
    assert analyzer.forms("most", tags) == ["moście"]


@pytest.mark.parametrize("tags", ["", "N;SG", "N;LOC;SG;FEM", "V;LOC;SG", "N;LOC;SG;PL"])
def test_other_tags_name_no_cell(analyzer, tags):
    assert analyzer.generate("most", tags) == []


def test_variants_gaps_and_other_stems(analyzer):
    assert analyzer.forms("akt", PL) == ["akty", "akta"]
    assert analyzer.forms("tlen", PL) == analyzer.analyze("tleny") == []
    assert [found.form for found in analyzer.table("pies")] == ["pies", "psie", "psy"]


def test_homonyms_are_united_and_told_apart(analyzer):
    assert [(a.form, a.lexeme) for a in analyzer.generate("pon", PL)] == [
        ("pony", "pon-1"),
        ("pona", "pon-2"),
    ]
    assert analyzer.forms("pon", SG) == ["pon"]
    assert [found.lexeme for found in analyzer.analyze("pony")] == ["pon-1", "pon-3"]


def test_a_gap_is_not_filled_from_a_cell_that_differs_by_an_inherent_tag():
    plain, feminine = Cell.parse("N;PL"), Cell.parse("N;PL;FEM")
    word = entry("ta", features=("FEM",), listed={feminine: Listed((), Why.ABSENT)})
    analyzer = compile_grammar(grammar(paradigm("p", {plain: Affix(), feminine: Affix()}, [word])))
    assert (analyzer.forms("ta", plain), analyzer.forms("ta", feminine)) == (["ta"], [])


def test_flookup_format(analyzer):
    assert analyzer.flookup(["pony", "mosti"]) == (
        "pony\tpon+N+NOM+PL\npony\tpon+V+PST\n\nmosti\t+?\n\n"
    )
    assert analyzer.flookup(["pon", "biletyy", "xxxxx"], near=1) == (
        "pon\tpon+N+NOM+SG\n\nbiletyy\tbilet+N+MASC+NOM+PL\tbilety\t1\n\nxxxxx\t+?\n\n"
    )


def test_flookup_says_the_same_when_it_has_had_to_forget(monkeypatch):
    monkeypatch.setattr(flookup, "MAX_CHARACTERS", 30)
    analyzer = compile_grammar(sample())
    words = ["pony", "most", "x", "most", "akta"]
    assert "".join(analyzer.flookup([word]) for word in words * 2) == analyzer.flookup(words) * 2


def test_look_up_needs_neither_pynini_nor_django(analyzer, tmp_path, pytestconfig):
    analyzer.save(tmp_path / "sample.boas")
    program = (
        "import sys; sys.modules.update(pynini=None, pywrapfst=None, django=None);"
        "import analyzers; a = analyzers.load(sys.argv[1]);"
        "print(*a.analyze('psy'), *a.forms('akt', 'NOM;PL'), a.near('psu')[0].form, a.grammar.name)"
    )
    command = [sys.executable, "-c", program, tmp_path / "sample.boas"]
    printed = subprocess.check_output(command, text=True, cwd=pytestconfig.rootpath)
    assert printed == "pies+N+NOM+PL akty akta psy Sample\n"


def test_a_gloss_reads_only_its_own_paradigm_of_the_grammar(monkeypatch):
    whole = compile_grammar(sample())
    loaded, read, loads = load(whole.to_bytes()), [], grammar_json.loads
    monkeypatch.setattr(
        grammar_json, "loads", lambda *given: read.append(loads(*given)) or read[-1]
    )
    analyses = [found for _, entry in whole.grammar.entries() for found in whole.table(entry.lemma)]
    assert list(map(loaded.gloss, analyses)) == list(map(whole.gloss, analyses))
    assert [[one.id for one in grammar.paradigms] for grammar in read] == [["hard"], ["verbs"]]
