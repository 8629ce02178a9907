"""Charts of slots: what is found, what it predicts, and what a person can decide."""

import re
from collections import Counter
from dataclasses import replace
from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.compiling import compile_grammar
from learner.learning import learn
from learner.model.description import Answer, Cell, Description, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography
from learner.model.slots import Morpheme, Side, Slot
from learner.paradigms import training_data
from learner.prediction.predictor import Predictor
from learner.segmentation.charts import SeenAffix, find_chart
from learner.segmentation.stems import Frame
from learner.symbols.script import Script
from tests.analyzers.grammars import examples
from tests.learner.words import in_one_paradigm, listed, polish, rules, word

# A and I are the vowels that harmonise, and a bracketed sound keeps two of a kind apart.
NUMBER = {"SG": "", "PL": "lAr"}
OWNER = {"": "", "PSS1S": "(I)m", "PSS2S": "(I)n", "PSS1P": "(I)mIz"}
CASE = {"NOM": "", "LOC": "dA", "ABL": "dAn", "DAT": "(y)A", "ACC": "(y)I"}
CELLS = [Cell.parse(f"N;{c};{n};{o}") for c, n, o in product(CASE, NUMBER, OWNER)]
CHAIN = Cell.parse("N;LOC;PL;PSS1S")
FEW = ["NOM;SG", "NOM;PL", "LOC;SG", "NOM;SG;PSS1S", "LOC;PL", "LOC;SG;PSS1S", "NOM;PL;PSS1S"]


def turkish(lemma, cell):
    form = lemma
    for suffix in (slot[tag] for slot in (NUMBER, OWNER, CASE) for tag in slot if tag in cell):
        after_vowel = form[-1] in "aeıiouöü"
        suffix = suffix.replace("(I)", "I" * (not after_vowel)).replace("(y)", "y" * after_vowel)
        for letter in suffix:
            last = "aıoueiöü".index(re.findall("[aeıiouöü]", form)[-1])
            form += {"A": "aaaaeeee", "I": "ııuuiiüü"}.get(letter, letter * 8)[last]
    return form


def noun(lemma, cells=CELLS):
    cells = [Cell.parse(f"N;{cell}") if isinstance(cell, str) else cell for cell in cells]
    return Lexeme(lemma, lemma, "N", {cell: Answer((turkish(lemma, cell),)) for cell in cells})


def nouns(*lexemes):
    return Description((PartOfSpeech("N", tuple(CELLS)),), lexemes)


def chart(paradigm):
    return [
        " ".join(f"{'.'.join(one.tags)}:{''.join(one.form)}" for one in slot.morphemes)
        for slot in paradigm.slots
    ]


def test_a_few_chains_give_a_cell_that_nobody_has_answered():
    grammar = learn(nouns(noun("ev", FEW), word("diz")))
    (paradigm,) = grammar.paradigms
    assert chart(paradigm) == ["SG: PL:ler", "PSS1S:im", "NOM: LOC:de"]
    assert paradigm.affixes[CHAIN].suffix == tuple("lerimde")
    assert CHAIN not in paradigm.exceptions
    assert compile_grammar(grammar).forms("diz", CHAIN) == ["dizlerimde"]
    assert Predictor(grammar).table(word("el"))[CHAIN].form == "ellerimde"


def test_a_morpheme_seen_alone_takes_the_slot_of_its_feature_and_an_unseen_value_none():
    grammar = learn(nouns(noun("ev", [*FEW, "ABL;SG", "NOM;SG;PSS2S"])))
    (paradigm,) = grammar.paradigms
    assert chart(paradigm) == ["SG: PL:ler", "PSS1S:im PSS2S:in", "NOM: LOC:de ABL:den"]
    assert set(paradigm.affixes) == {c for c in CELLS if c.isdisjoint({"DAT", "ACC", "PSS1P"})}
    assert paradigm.forms(paradigm.entries[0], Cell.parse("N;ABL;PL;PSS2S")) == ("evlerinden",)


@pytest.mark.parametrize(
    ("primary", "owners", "exceptions"),
    [("kol", "PSS1S:ım PSS2S:ın PSS1P:ımız", 0), ("ütü", "PSS1S:im PSS2S:in PSS1P:imiz", 2)],
)
def test_allomorphs_are_one_morpheme(primary, owners, exceptions):
    (paradigm,) = learn(in_one_paradigm(nouns(noun(primary)))).paradigms
    assert [len(slot.morphemes) for slot in paradigm.slots] == [2, 3, 5]
    assert chart(paradigm)[1] == owners
    assert paradigm.rules
    assert paradigm.entries[0].listed == {}
    assert len(paradigm.stated_affixes()) == 10 + exceptions


def test_harmony_reaches_the_cells_that_no_word_has():
    asked = [cell for cell in CELLS if len(cell - {"N", "SG", "NOM"}) < 3]
    lemmas = ["ev", "kol", "göz", "kız", "dal", "diz", "kul", "gül", "oda", "kedi", "ütü", "kapı"]
    grammar = learn(nouns(*(noun(lemma, asked) for lemma in lemmas), word("yol"), word("dil")))
    unseen = [(p, e, cell) for p, e in grammar.entries() for cell in CELLS if cell not in asked]
    wrong = [cell for p, e, cell in unseen if p.forms(e, cell) != (turkish(e.lemma, cell),)]
    # No answer shows whether rounding spreads past the plural to a second high vowel.
    assert all("ACC" in cell for cell in wrong)
    assert len(wrong) < 0.05 * len(unseen)
    # There a word's own harmony may mend what the rules give.
    mended = [(e, cell) for _, e in grammar.entries() for cell in e.listed]
    assert all("ACC" in c and e.listed[c].forms == (turkish(e.lemma, c),) for e, c in mended)


def test_large_tables_share_the_examples_so_that_every_word_teaches(monkeypatch, searches):
    monkeypatch.setattr(training_data, "_MAX_PAIRS", len(CELLS) - 1)
    monkeypatch.setattr(training_data, "_PAIRS_OF_A_WORD", 1)
    description = in_one_paradigm(nouns(*map(noun, ["ev", "dal", "göz"])))
    learn(description)
    assert Counter(example.lexeme for example in searches[0]) == {0: 13, 1: 13, 2: 13}


def test_prefixes_and_morphemes_with_two_values():
    subjects = {"1;SG": "ni", "2;SG": "u", "1;PL": "tu", "2;PL": "m"}
    tenses, objects = {"PST": "li", "FUT": "ta", "PRS": "na"}, {"": "", "OBJ": "ki"}
    forms = {
        Cell.parse(f"V;{t};{s};{o}"): f"{subjects[s]}{tenses[t]}{objects[o]}soma"
        for t, s, o in product(tenses, subjects, objects)
    }
    *given, hidden = forms
    lexeme = Lexeme("1", "soma", "V", {cell: Answer((forms[cell],)) for cell in given})
    (paradigm,) = learn(Description((PartOfSpeech("V", tuple(forms)),), (lexeme,))).paradigms
    assert chart(paradigm) == ["1.SG:ni 2.SG:u 1.PL:tu 2.PL:m", "PST:li FUT:ta PRS:na", "OBJ:ki"]
    assert {slot.side for slot in paradigm.slots} == {Side.PREFIX}
    assert "".join(paradigm.affixes[hidden].prefix) == "mnaki"


def test_a_cell_that_no_chain_fits_is_an_exception():
    odd = Cell.parse("N;DAT;PL;PSS1P")
    lexemes = [noun(lemma) for lemma in ("ev", "diz")]
    lexemes = [replace(x, answers={**x.answers, odd: Answer((x.lemma + "kof",))}) for x in lexemes]
    grammar = learn(nouns(*lexemes))
    (paradigm,) = grammar.paradigms
    assert {cell: affix.suffix for cell, affix in paradigm.exceptions.items()} == {odd: (*"kof",)}
    assert (len(paradigm.slots), rules(grammar), listed(grammar)) == (3, [], [])


@pytest.mark.parametrize("name", ["paper-paradigm-1.tsv", "paper-nouns.tsv", "nouns.tsv"])
def test_polish_nouns_keep_their_whole_endings(name):
    assert not any(paradigm.slots for paradigm in learn(polish(name)).paradigms)


def suffixes(*slots):
    return tuple(
        Slot(Side.SUFFIX, tuple(Morpheme((tag,), (form,)) for tag, form in slot.items()))
        for slot in slots
    )


def test_a_persons_chart_is_used_as_given_and_outlasts_relearning():
    description = nouns(noun("ev", FEW[:4]), noun("kol", FEW[:4]), word("dal"))
    before = learn(in_one_paradigm(description))
    drawn = suffixes({"PL": "ler"}, {"PSS1S": "im"}, {"LOC": "de", "ABL": "den"})
    corrected = in_one_paradigm(description, slots=drawn)
    grammar = learn(corrected, before)
    (paradigm,) = grammar.paradigms
    assert (chart(paradigm), paradigm.fixed_slots) == (
        ["PL:ler", "PSS1S:im", "LOC:de ABL:den"],
        True,
    )
    assert compile_grammar(grammar).forms("ev", "ABL;PL;PSS1S") == ["evlerimden"]
    assert grammar == learn(corrected) == learn(corrected, grammar)
    assert learn(in_one_paradigm(description), grammar) == before


def test_a_person_can_do_without_a_chart_or_overrule_one_cell():
    description = nouns(noun("ev", FEW))
    (paradigm,) = learn(in_one_paradigm(description, slots=())).paradigms
    assert (paradigm.slots, paradigm.fixed_slots) == ((), True)
    (paradigm,) = learn(in_one_paradigm(description, affixes={CHAIN: ("", "ko")})).paradigms
    assert paradigm.slots
    assert paradigm.forms(paradigm.entries[0], CHAIN) == ("evko",)


def test_a_wrong_chart_changes_no_answer():
    drawn = suffixes({"LOC": "de"}, {"PL": "xoqqux"}, {"PSS1S": "im"})
    lexeme = noun("ev", FEW)
    grammar = learn(in_one_paradigm(nouns(lexeme), slots=drawn))
    paradigm, entry = grammar.by_id["ev"]
    assert all(paradigm.forms(entry, c) == answer.forms for c, answer in lexeme.answers.items())
    assert Cell.parse("N;NOM;PL") in paradigm.exceptions
    assert listed(grammar) == []


@examples(60)
@given(st.data())
def test_a_chart_gives_back_each_affix_that_it_speaks_for(data):
    letters = st.text("ptkmns", max_size=3)
    slots = [{tag: data.draw(letters) for tag in slot} for slot in (NUMBER, OWNER, CASE)]
    order = data.draw(st.permutations(slots))
    cells = data.draw(st.permutations(CELLS))[: data.draw(st.integers(4, len(CELLS)))]
    affixes = {c: "".join(slot[tag] for slot in order for tag in slot if tag in c) for c in cells}
    affixes |= data.draw(st.dictionaries(st.sampled_from(cells), letters, max_size=2))
    seen = {cell: SeenAffix(Frame("", affix), "l") for cell, affix in affixes.items()}
    with patch("learner.segmentation.charts.RULE_LENGTH", 1000):
        found = find_chart(seen, CELLS, (), Script(Orthography()))
    assert all(frame == seen[cell].frame for cell, frame in found.frames.items() if cell in seen)
