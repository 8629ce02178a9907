import io
import zipfile
from functools import cache, reduce

import pynini
import pytest
from hypothesis import given

from analyzers import AnalyzerError, load
from analyzers.compiling import compile_grammar, far
from analyzers.exports import FORMATS, Credit, export
from learner.model.description import Cell
from learner.model.grammar import Affix
from learner.model.orthography import Orthography
from tests.analyzers import tools
from tests.analyzers.grammars import (
    RESERVED,
    SG,
    awkward,
    defined,
    entry,
    examples,
    grammar,
    grammars,
    paradigm,
    sample,
)
from tests.support.tools import need

TWO_WAY = ["foma-att", "hfst-att", "foma", "lexc"]
CREDIT = Credit("CC BY 4.0", 'The speakers of "Żabno";\nregex a;')


@cache
def compiled(make):
    return compile_grammar(make())


def probes(analyzer):
    """Every form, and as many strings that are nearly one."""
    forms = {form for form, *_ in defined(analyzer.grammar)}
    return sorted({*forms, *(f"{form}a" for form in forms)})


def assert_same_results(analyzer, name, folder):
    words = probes(analyzer)
    expected = {(word, str(found)) for word in words for found in analyzer.analyze(word)}
    tools.save(analyzer, name, folder, CREDIT)
    assert tools.analyses(name, folder, words) == expected
    if name in TWO_WAY:
        generated = tools.generations(name, folder, {analysis for _, analysis in expected})
        assert generated == {(analysis, word) for word, analysis in expected}


@pytest.mark.parametrize("make", [sample, awkward])
@pytest.mark.parametrize("name", [*TWO_WAY, "lttoolbox-att", "far"])
def test_the_real_tool_gives_the_same_results(name, make, tmp_path):
    assert_same_results(compiled(make), name, tmp_path)


@pytest.mark.parametrize(
    ("name", "commands"),
    [
        ("foma", "cp test.foma all.xfst"),
        (
            "lexc",
            "hfst-lexc test.lexc -o lexicon.hfst && "
            "(echo load stack lexicon.hfst; cat test.rules.foma) > all.xfst",
        ),
    ],
)
def test_hfst_compiles_the_sources_too(name, commands, tmp_path):
    need("hfst-xfst")
    # A word that spells one of the script's inner symbols takes a command that only foma has.
    source = awkward(RESERVED.replace("{sz}", "{s}"))
    tools.save(compile_grammar(source), name, tmp_path)
    tools.run(f"{commands} && echo save stack test.hfst >> all.xfst", tmp_path)
    tools.run("hfst-xfst -F all.xfst", tmp_path)
    assert set(tools.run("hfst-fst2strings test.hfst", tmp_path).splitlines()) == {
        f"{'+'.join((lemma, *tags))}:{form}" for form, lemma, tags, _ in defined(source)
    }


@examples(25)
@given(grammars())
def test_foma_agrees_on_generated_grammars(tmp_path_factory, source):
    if defined(source):
        analyzer = compile_grammar(source)
        for name in ("foma", "lexc", "foma-att"):
            assert_same_results(analyzer, name, tmp_path_factory.mktemp("foma"))


@pytest.mark.parametrize("make", [sample, awkward])
def test_hunspell_accepts_the_forms_and_no_others(make, tmp_path):
    analyzer = compiled(make)
    tools.save(analyzer, "hunspell", tmp_path, CREDIT)
    words = {word for probe in probes(analyzer) for word in probe.split()}
    known = {word for form, *_ in defined(make()) for word in form.split()}
    checked = {word for word in words if not word.endswith(":")}
    rejected = tools.look_up("hunspell", tmp_path, sorted(checked), "--check-url")
    assert set(rejected.split()) == checked - known


def test_hunspell_takes_equivalent_and_decomposed_letters(tmp_path):
    words = paradigm("p", {SG: Affix()}, [entry("ꞌaś")])
    analyzer = compile_grammar(grammar(words, orthography=sample().orthography))
    tools.save(analyzer, "hunspell", tmp_path)
    assert tools.look_up("hunspell", tmp_path, ["’as\u0301", "aś"]).split() == ["aś"]


def test_exports_follow_optional_marks_and_sequences_or_say_that_they_cannot(tmp_path):
    words = paradigm("p", {SG: Affix()}, [entry("ру́ка"), entry("māja"), entry("téma")])
    orthography = Orthography(equivalents={"\u0301": "", "aa": "ā"})
    analyzer = compile_grammar(grammar(words, orthography=orthography))
    for name in ("foma", "lexc", "hfst-att", "far"):
        notes = " ".join(export(analyzer, name, "x").notes)
        assert "aa by ā" in notes and "U+0301 COMBINING ACUTE ACCENT" in notes
    tools.save(analyzer, "hunspell", tmp_path)
    asked = ["рука", "ру́ка", "maaja", "tema", "téma", "temá", "maja"]
    assert tools.look_up("hunspell", tmp_path, asked).split() == ["maja"]


def relation(fst):
    paths = fst.paths(fst.input_symbols(), fst.output_symbols())
    return {(upper, lower) for upper, lower, _ in paths.items()}


@pytest.mark.parametrize("make", [sample, awkward])
def test_the_layers_of_the_far_compose_to_its_analyzer(make, tmp_path):
    tools.save(compiled(make), "far", tmp_path)
    members = dict(iter(pynini.Far(tmp_path / "test.far")))
    found = set()
    for number in range(1, len(make().paradigms) + 1):
        layers = {k.split("/")[1]: v for k, v in members.items() if k.startswith(f"p{number}/")}
        rules = [fst for name, fst in layers.items() if name.startswith("rule")]
        regular = relation(reduce(pynini.compose, [layers["lexicon"], *rules, layers["spelling"]]))
        if rules:
            assert relation(layers["lexicon"] @ layers["cascade"] @ layers["spelling"]) == regular
        found |= regular | relation(layers["listed"])
    assert found == relation(members["analyzer"]) != set()


def test_what_a_tool_cannot_express_is_said(monkeypatch):
    def notes(source, name, credit=None):
        return " ".join(export(compile_grammar(source), name, credit=credit).notes)

    assert "ma tal" in notes(awkward(), "hunspell")
    assert "ka:ne:" in notes(awkward(), "hunspell")
    assert "a" * 100 in notes(grammar(paradigm("p", {SG: Affix()}, [entry("a" * 100)])), "hunspell")
    assert "’ by ꞌ" in notes(sample(), "foma")
    assert "CC BY 4.0" in notes(sample(), "hfst-att", CREDIT)
    odd = grammar(paradigm("p", {Cell.parse("N;1>3"): Affix()}, [entry("a")]))
    assert "1>3" in notes(odd, "lttoolbox-att")
    assert notes(odd, "foma-att") == ""
    monkeypatch.setattr(far, "MAX_CASCADE_ARCS", 1)
    assert "p1 has no cascade" in notes(sample(), "far")


@pytest.mark.parametrize("name", ["foma", "lexc", "foma-rules", "hunspell", "far"])
def test_licence_and_credit_go_from_the_boas_file_into_exports(name, tmp_path):
    analyzer = load(export(compiled(sample), "boas", credit=CREDIT).data)
    data = export(analyzer, name, "test").data
    if name == "hunspell":
        data = zipfile.ZipFile(io.BytesIO(data)).read("test.aff")
    if name == "far":
        (tmp_path / "test.far").write_bytes(data)
        data = pynini.Far(tmp_path / "test.far")["credit"].string().encode()
    assert "Licence: CC BY 4.0" in data.decode()
    assert "Żabno" in data.decode()


def test_the_script_shows_the_real_rules():
    script = export(compiled(sample), "foma").data.decode()
    assert '# t → c / _ + i e\ndefine P1Rule1 t -> c || _ "[+]" i e;' in script
    assert "moście" not in script


def test_names_are_safe_in_a_shell_and_unknown_formats_are_refused():
    assert FORMATS["foma"].file_name("../Język 'polski'; $(x)") == "Język-polski-x.foma"
    assert FORMATS["boas"].usage("")[0] == "boas analyze analyzer.boas words.txt"
    with pytest.raises(AnalyzerError, match="Choose from boas, foma-att"):
        export(compiled(sample), "xml")
