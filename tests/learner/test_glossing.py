from dataclasses import replace

import pytest
from hypothesis import given

from learner.display.glossing import gloss
from learner.learning import learn
from learner.model.description import Cell
from learner.model.grammar import Listed, Why
from tests.analyzers.grammars import PLAIN, examples, grammars
from tests.learner.test_processes import language
from tests.learner.test_slots import noun, nouns
from tests.learner.words import describe, polish


def lines(grammar, lemma, tags, **changes):
    ((paradigm, entry),) = [found for found in grammar.entries() if found[1].lemma == lemma]
    entry, (cell,) = (
        replace(entry, **changes),
        [c for c in paradigm.cells(entry) if c == Cell.parse(tags)],
    )
    return tuple(gloss(paradigm, entry, cell, paradigm.forms(entry, cell)[0], grammar.orthography))


def test_a_chain_is_cut_where_its_allomorphs_meet():
    grammar = learn(nouns(*map(noun, ["ev", "diz", "kol", "oda"])))
    assert lines(grammar, "ev", "N;LOC;PL;PSS1S", gloss="house") == (
        "ev-ler-im-de",
        "house-PL-PSS1S-LOC",
    )
    assert lines(grammar, "kol", "N;ABL;SG;PSS1P") == ("kol-umuz-dan", "kol-PSS1P-ABL[SG]")
    assert lines(grammar, "oda", "N;NOM;SG;PSS1S") == ("oda-m", "oda-PSS1S[NOM.SG]")
    assert lines(grammar, "oda", "N;DAT;SG", gloss="small room") == ("oda-ya", "small.room-DAT[SG]")


def test_a_whole_ending_carries_all_the_values():
    grammar = learn(polish("paper-paradigm-1.tsv"))
    assert lines(grammar, "most", "N;LOC;SG", gloss="") == ("mośc-ie", "most-LOC.SG")
    assert lines(grammar, "most", "N;NOM;SG", gloss="") == ("most", "most[NOM.SG]")


@pytest.mark.parametrize(
    ("form", "expected"), [("went", ("went", "go.PL")), ("guni", ("gu-ni", "go-PL"))]
)
def test_a_listed_form_is_cut_only_if_it_has_the_affix(form, expected):
    grammar = learn(describe("tak: tak, takni", "lom: lom, lomni", "go"))
    listed = {Cell.parse("N;PL"): Listed((form,), Why.IRREGULAR)}
    assert lines(grammar, "go", "N;PL", listed=listed) == expected


@pytest.mark.parametrize(
    ("name", "lemma", "tag", "expected"),
    [
        ("infixes and a copy", "sulat", "C0", ("s<um>ulat", "<C0>sulat")),
        ("infixes and a copy", "alis", "C0", ("<um>alis", "<C0>alis")),
        ("infixes and a copy", "sulat", "C2", ("su~sulat", "C2~sulat")),
        ("infixes and a copy", "sulat", "C3", ("s<um>u~sulat", "<C3>C3~sulat")),
        ("whole word copied", "rumo", "C1", ("rumo~rumo", "rumo~C1")),
        ("root and pattern", "kataba", "C2", ("kutib-a", "kataba\\C2-C2")),
    ],
)
def test_processes_have_the_leipzig_signs(name, lemma, tag, expected):
    assert lines(learn(language(name)[0]), lemma, f"N;{tag}") == expected


@examples(40)
@given(grammars([PLAIN]))
def test_both_lines_have_the_same_breaks_and_the_first_spells_the_form(grammar):
    for paradigm, entry in grammar.entries():
        for cell in paradigm.cells(entry):
            for form in paradigm.forms(entry, cell):
                found = gloss(paradigm, entry, cell, form, grammar.orthography)
                assert sorted(found.morphemes.translate(dict.fromkeys(b"-~<>"))) == sorted(form)
                first, second = ([sign for sign in line if sign in "-~<>"] for line in found)
                assert first == second
