import random
import subprocess
import sys
from collections import defaultdict
from dataclasses import replace
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers import AnalyzerError, load
from analyzers.compiling import assembling, chains, compile_grammar
from analyzers.compiling.paradigms import compile_paradigm
from analyzers.storage.symbols import FINAL, symbol_arcs
from learner.model.description import Cell
from learner.model.grammar import Affix
from learner.model.rules import SUFFIX_START, Letters, Rule
from tests.analyzers.grammars import (
    PL,
    SG,
    defined,
    entry,
    examples,
    grammar,
    grammars,
    paradigm,
    sample,
)


def assert_agrees(source):
    analyzer = load(compile_grammar(source).to_bytes())
    expected = defined(source)
    lemmas = {entry.lemma for _, entry in source.entries()}
    forms = {form for form, *_ in expected}
    assert sorted(found[:4] for lemma in lemmas for found in analyzer.table(lemma)) == sorted(
        expected
    )
    assert sorted(found[:4] for form in forms for found in analyzer.analyze(form)) == sorted(
        expected
    )
    many = [*sorted(forms), "", "\0", *(f" {form}" for form in forms), *map(str, range(100))]
    assert analyzer.analyze_many(many) == [analyzer.analyze(word) for word in many]
    lines = [dict.fromkeys(map(str, analyzer.analyze(word))) or ["+?"] for word in many]
    assert analyzer.flookup(many) == "".join(
        "".join(f"{word}\t{line}\n" for line in each) + "\n"
        for word, each in zip(many, lines, strict=True)
    )
    return analyzer


@examples(100)
@given(grammars())
def test_the_transducer_agrees_with_the_interpreter(source):
    analyzer = assert_agrees(source)
    for group, word in source.entries():
        for cell in group.cells(word):
            generated = [a.form for a in analyzer.generate(word.lemma, cell) if a.lexeme == word.id]
            assert tuple(generated) == group.forms(word, cell)
    assert analyzer.grammar == source


@examples(20)
@given(grammars())
def test_chains_of_slots_agree_too_and_are_exported_as_the_same_relation(source):
    flat = compile_grammar(source)
    with patch.object(chains, "MAX_FLAT_CELLS", 0):
        chained = assert_agrees(source)
        assert compile_grammar(source, chained).to_bytes() == chained.to_bytes()
    assert att_paths(chained) == att_paths(flat)


def att_paths(analyzer):
    arcs = defaultdict(list)
    for source, *rest in symbol_arcs(analyzer.contents, tuple, whole_letters=True):
        arcs[source].append(rest)
    done, going = set(), {(0, (), ())}
    while going := {
        (target, (*above, *[upper] * bool(upper)), (*below, *[lower] * bool(lower)))
        for state, above, below in going
        for target, upper, lower in arcs[state]
    }:
        done |= {(above, below) for state, above, below in going if state == FINAL}
    return done


def test_many_long_distance_rules_on_a_large_lexicon():
    chance = random.Random(1)
    vowels, consonants = "aeiou", "ptkmnsl"
    cells = {
        Cell(["N", f"C{number}", f"G{number % 3}"]): Affix(
            suffix=tuple(chance.choices("aeltn", k=3))
        )
        for number in range(12)
    }
    lemmas = {
        "".join(chance.choice(consonants) + chance.choice(vowels) for _ in range(3))
        for _ in range(400)
    }
    gap = Letters(frozenset(vowels), negated=True, repeated=True)
    anything = Letters(frozenset(), negated=True, repeated=True)
    rules = tuple(
        Rule(
            (chance.choice("aeltn"),),
            (chance.choice(vowels + consonants),),
            (Letters.of(*chance.sample(vowels, 2)), gap, Letters.of(SUFFIX_START), anything),
            tags=frozenset(chance.choice([[], [], ["G1"], ["C4"]])),
        )
        for _ in range(60)
    )
    assert_agrees(grammar(paradigm("p", cells, [entry(lemma) for lemma in sorted(lemmas)], rules)))


def test_a_form_that_the_rules_erase_is_no_form():
    erase = Rule(("a",), ())
    words = paradigm("p", {SG: Affix(), PL: Affix(suffix=("n",))}, [entry("a")], (erase,))
    analyzer = assert_agrees(grammar(words))
    assert [found.form for found in analyzer.table("a")] == ["n"]
    assert analyzer.analyze("") == []


@pytest.mark.parametrize(
    "paradigms", [(), (paradigm("p", {SG: Affix()}, []),), (paradigm("p", {}, [entry("a")]),)]
)
def test_a_grammar_without_forms_knows_no_word(paradigms):
    analyzer = load(compile_grammar(grammar(*paradigms)).to_bytes())
    assert analyzer.analyze("a") == analyzer.table("a") == analyzer.near("a", 2) == []
    assert analyzer.analyze_many(["a", ""] * 200) == [[]] * 400


@examples(20)
@given(grammars(), grammars(), st.randoms(use_true_random=False))
def test_a_build_on_top_of_another_equals_a_full_build(old, other, chance):
    paradigms = [*old.paradigms[1:], *(replace(p, id=f"new-{p.id}") for p in other.paradigms[:1])]
    chance.shuffle(paradigms)
    new = grammar(*paradigms)
    previous = load(compile_grammar(old).to_bytes())
    assert compile_grammar(new, previous).to_bytes() == compile_grammar(new).to_bytes()


def test_only_changed_paradigms_are_compiled_again(monkeypatch):
    old = sample()
    previous = compile_grammar(old)
    compiled = []

    def noting(paradigm):
        compiled.append(paradigm.id)
        return compile_paradigm(paradigm)

    monkeypatch.setattr(assembling, "compile_paradigm", noting)
    nouns, verbs = old.paradigms
    new = replace(old, paradigms=(nouns, replace(verbs, entries=(entry("tak"),))))
    assert compile_grammar(new, previous).forms("tak", "V;PST") == ["taky"]
    assert compiled == ["verbs"]


def test_the_file_is_the_same_whatever_the_hash_seed(pytestconfig):
    program = (
        "import sys; from analyzers.compiling import compile_grammar;"
        "from tests.analyzers.grammars import sample;"
        "sys.stdout.buffer.write(compile_grammar(sample()).to_bytes())"
    )
    for seed in ("1", "2"):
        built = subprocess.check_output(
            [sys.executable, "-c", program], env={"PYTHONHASHSEED": seed}, cwd=pytestconfig.rootpath
        )
        assert built == compile_grammar(sample()).to_bytes()


def test_building_without_pynini_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pynini", None)
    with pytest.raises(AnalyzerError, match="conda install -c conda-forge pynini"):
        compile_grammar(sample())
