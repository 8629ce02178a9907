"""Charts: what is compiled, stored and exported grows with the morphemes and not with the cells."""

from dataclasses import replace
from functools import cache
from itertools import product
from unittest.mock import patch

import pytest

from analyzers import AnalyzerError, load
from analyzers.compiling import chains, compile_grammar
from analyzers.exports import export
from analyzers.storage import archive, grammar_json
from learner.model.description import Cell, PartOfSpeech
from learner.model.grammar import Affix, Listed, Why, chain
from learner.model.rules import SUFFIX_START, Letters, Rule
from learner.model.slots import Morpheme, Side, Slot
from tests.analyzers import tools
from tests.analyzers.grammars import defined, entry, grammar, paradigm
from tests.analyzers.test_compiling import assert_agrees
from tests.analyzers.test_exports import assert_same_results
from tests.support.tools import need


def agglutinating(count, values=4):
    """Half of the slots are prefixes, and the tags stand in the opposite order to the slots."""
    slots = tuple(
        Slot(
            Side.PREFIX if 2 * at < count else Side.SUFFIX,
            tuple(
                Morpheme((f"{name}{n}",), ("ptkmnsl"[at], "aiu"[n - 1])) for n in range(1, values)
            ),
        )
        for at, name in enumerate("ABCDEF"[:count])
    )
    features = [[f"{name}{n}" for n in range(values)] for name in "ABCDEF"[:count]][::-1]
    cells = tuple(Cell(["N", *tags]) for tags in product(*features))
    affixes = {cell: chain(slots, cell) for cell in cells[:-1]} | {cells[5]: Affix(suffix=("o",))}
    entries = [
        entry("bod"),
        entry("gez", listed={cells[7]: Listed(("went",), Why.IRREGULAR)}),
        entry("gez", "gez-2", features=("FEM",), other_stems=dict.fromkeys(cells[2:4], ("g",))),
    ]
    rule = Rule(("d",), ("t",), right=(Letters.of(SUFFIX_START),), tags=frozenset({"A1"}))
    words = replace(paradigm("p", affixes, entries, (rule,)), slots=slots)
    return replace(grammar(words), parts_of_speech=(PartOfSpeech("N", cells),))


@cache
def compiled(count):
    with patch.object(chains, "MAX_FLAT_CELLS", 0):
        return compile_grammar(agglutinating(count))


def test_sixteen_times_the_cells_take_less_than_twice_the_room():
    def sizes(analyzer):
        scripts = [len(export(analyzer, name).data) for name in ("foma", "lexc", "foma-rules")]
        return [analyzer.arcs, len(grammar_json.lines(analyzer.grammar)[1]), *scripts]

    assert all(
        large < 2 * small
        for small, large in zip(sizes(compiled(3)), sizes(compiled(5)), strict=True)
    )


def test_a_large_chart_is_looked_up_and_read_back():
    source = agglutinating(6, values=3)
    analyzer = assert_agrees(source)
    assert any(ending.step for _, ending in analyzer.contents.index.endings)
    assert analyzer.grammar == source


@pytest.mark.parametrize("name", ["foma", "lexc", "foma-att", "far"])
def test_the_real_tool_gives_the_same_results(name, tmp_path):
    with patch.object(chains, "MAX_FLAT_CELLS", 0):
        assert_same_results(compile_grammar(agglutinating(3, values=3)), name, tmp_path)


def test_hfst_compiles_a_chain_too(tmp_path):
    need("hfst-xfst")
    source = agglutinating(3, values=3)
    tools.save(compile_grammar(source), "foma", tmp_path)
    tools.run("echo save stack test.hfst >> test.foma && hfst-xfst -F test.foma", tmp_path)
    assert set(tools.run("hfst-fst2strings test.hfst", tmp_path).splitlines()) == {
        f"{'+'.join((lemma, *tags))}:{form}" for form, lemma, tags, _ in defined(source)
    }


def test_a_paradigm_is_compiled_again_when_only_its_cells_change():
    old = agglutinating(2)
    (words,) = old.paradigms
    gone = old.parts_of_speech[0].cells[-2]
    new = replace(
        old,
        parts_of_speech=(
            PartOfSpeech("N", tuple(c for c in old.parts_of_speech[0].cells if c != gone)),
        ),
        paradigms=(replace(words, affixes={c: a for c, a in words.affixes.items() if c != gone}),),
    )
    assert compile_grammar(old).forms("bod", gone)
    assert compile_grammar(new, compile_grammar(old)).forms("bod", gone) == []


@pytest.mark.parametrize("order", [(), (10**6,) * 2000])
def test_a_file_whose_steps_lead_nowhere_is_refused(order):
    contents = compiled(3).contents
    sections = tuple(replace(section, order=order) for section in contents.index.sections)
    forged = replace(contents, index=replace(contents.index, sections=sections))
    with pytest.raises(AnalyzerError, match="damaged"):
        load(archive.write(forged))
