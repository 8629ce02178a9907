"""Rules go as far as the evidence does, and no further."""

import pytest

from learner.display.parsing import parse_rule
from learner.learning import learn
from learner.model.description import Cell
from tests.learner.words import PL, describe, in_one_paradigm, listed, polish, rules, table, word

CASES = ("N;NOM", "N;GEN", "N;LOC", "N;INS", "N;NOM;PL", "N;ACC;PL")
TELEFON = "telefon: telefon, telefonu, telefonie, telefonem, telefony, telefony"


@pytest.fixture(params=["grouped by Boas", "grouped by a person"])
def learned(request):
    group = in_one_paradigm if "person" in request.param else lambda description: description
    return lambda *lines, cells=CASES, **more: learn(group(describe(*lines, cells=cells, **more)))


def test_paradigm_1_comes_out_whole_by_few_rules():
    grammar = learn(polish("paper-paradigm-1.tsv"))
    gold = [
        one
        for one in polish("paper-nouns.tsv").lexemes
        if one.lemma in {e.lemma for _, e in grammar.entries()}
    ]
    expected = {one.lemma: [answer.forms[0] for answer in one.answers.values()] for one in gold}
    assert sum(map(len, expected.values())) == 540
    assert {lemma: table(grammar, lemma) for lemma in expected} == expected
    assert not any(entry.listed or entry.other_stems for _, entry in grammar.entries())
    assert len(rules(grammar)) <= 16
    assert "y → i / {g, k} + _" in rules(grammar)
    section_6_1 = {"t → c", "d → d z", "s t → ś c", "z → ź", "ł → l", "r → r z", "s ł → ś l"}
    assert section_6_1 <= {rule.partition(" /")[0] for rule in rules(grammar)}


def test_one_word_licenses_a_short_change_at_a_boundary(learned):
    grammar = learned(TELEFON, "teatr: ?, ?, teatrze", "numer", "sklep")
    assert table(grammar, "numer")[:4] == ["numer", "numeru", "numerze", "numerem"]
    assert table(grammar, "sklep")[2] == "sklepie"


def test_a_change_stays_at_its_boundary(learned):
    grammar = learned(TELEFON, "akcent: ?, ?, akcencie", "tom", "bilet")
    assert table(grammar, "tom")[2] == "tomie"
    assert table(grammar, "bilet")[1:4] == ["biletu", "bilecie", "biletem"]


def test_cells_with_one_affix_change_together(learned):
    grammar = learned(TELEFON, "pociąg: ?, ?, ?, ?, pociągi", "brzeg")
    assert table(grammar, "pociąg")[4:] == ["pociągi", "pociągi"]
    assert table(grammar, "brzeg")[4:] == ["brzegi", "brzegi"]


def test_a_feature_is_named_where_letters_cannot_decide():
    description = describe(TELEFON, "bank: ?, ?, ?, ?, banki, banky", "krok", cells=CASES)
    grammar = learn(in_one_paradigm(description))
    assert rules(grammar) == ["y → i / k + _ [NOM]"]
    assert table(grammar, "krok")[4:] == ["kroki", "kroky"]


def test_harmony_looks_past_consonants():
    back = [f"{stem}: {stem}, {stem}lar" for stem in ("tak", "kol", "bust", "tesa", "kitap")]
    front = [f"{stem}: {stem}, {stem}ler" for stem in ("tek", "dil", "kalem", "kasip", "sest")]
    grammar = learn(in_one_paradigm(describe(*back, *front, "marest", "silort")))
    assert rules(grammar) == ["a → e / {e, i} C* + l _"]
    assert [table(grammar, new)[1] for new in ("marest", "silort")] == ["marestler", "silortlar"]


def test_a_declared_class_takes_in_letters_not_yet_seen():
    lines = ("sad: sad, sady", "tom: tom, tomy", "bank: bank, banki", "róg: róg, rógi", "max")
    grammar = learn(in_one_paradigm(describe(*lines, classes={"velars": frozenset("kgx")})))
    assert rules(grammar) == ["y → i / {velars} + _"]
    assert table(grammar, "max")[1] == "maxi"


def test_prefixes_have_rules_too(learned):
    lines = ["tala: tala, intala", "sumu: sumu, insumu", "kori: kori, inkori", "pata: pata, impata"]
    grammar = learned(*lines, "pile: pile, impile", "poku", "toku", cells=("N;SG", "N;PL"))
    assert [table(grammar, new)[1] for new in ("poku", "toku")] == ["impoku", "intoku"]


def test_prefix_and_suffix_at_once(learned):
    grammar = learned("machen: gemacht", "sagen: gesagt", "loben", cells=("N;PTCP",))
    assert (table(grammar, "loben"), listed(grammar)) == (["gelobt"], [])


def test_a_change_inside_the_stem(learned):
    lines = ["fot: fot, fet", "gos: gos, ges", "tomb: tomb, temb", "lod", "rost"]
    grammar = learned(*lines, cells=("N;SG", "N;PL"))
    assert [table(grammar, new)[1] for new in ("lod", "rost")] == ["led", "rest"]


def test_a_deep_change_in_one_word_is_its_second_stem():
    odd = "kalatostrom: kalatostrom, kalotostromu, kalotostromie, kalotostromem"
    grammar = learn(in_one_paradigm(describe(TELEFON, odd, "salatostrom", cells=CASES)))
    assert (rules(grammar), listed(grammar)) == ([], [])
    assert set(grammar.by_id["kalatostrom"][1].other_stems.values()) == {tuple("kalotostrom")}
    assert table(grammar, "salatostrom")[1] == "salatostromu"


def test_no_table_needs_to_be_whole(learned):
    grammar = learned("tom: ?, tomu", "sklep: ?, ?, sklepie", "klub: klub, ?, ?, klubem", "raz")
    assert table(grammar, "raz")[:4] == ["raz", "razu", "razie", "razem"]


class TestDecisions:
    description = describe("tal: tal, tali", "rum: rum, rumi", "mat: mat, maci", "kot", "sun")

    def learn(self, **written):
        orthography = learn(self.description).orthography
        decisions = {name: (parse_rule(text, orthography),) for name, text in written.items()}
        return learn(in_one_paradigm(self.description, **decisions))

    def test_a_rejected_change_is_listed_and_spreads_no_further(self):
        assert table(self.learn(), "kot")[1] == "koci"
        grammar = self.learn(rejected_rules="t → c / _ + i")
        assert (rules(grammar), listed(grammar), table(grammar, "kot")[1]) == ([], ["maci"], "koti")

    def test_a_written_rule_holds_where_no_answer_contradicts_it(self):
        grammar = self.learn(fixed_rules="n → ń / _ + i")
        assert table(grammar, "sun")[1] == "suńi"

    def test_an_answer_wins_over_a_written_rule(self):
        grammar = self.learn(fixed_rules="l → r / _ + i")
        assert (table(grammar, "tal")[1], listed(grammar)) == ("tali", ["tali"])

    def test_an_abstract_symbol_in_an_affix_is_resolved_by_learned_rules(self):
        lines = [f"{stem}: {stem}, {stem}{stem[1]}m" for stem in ("kul", "dil", "suk", "pit")]
        description = describe(*lines, "mus", "ris")
        grammar = learn(in_one_paradigm(description, affixes={PL: ("", "Hm")}))
        assert [table(grammar, new)[1] for new in ("mus", "ris")] == ["musum", "risim"]

    def test_a_stem_or_a_further_citation_form_can_be_given(self):
        lexemes = ("tal: tal, tali", word("sun", stem="sunn"), word("pes", citations={PL: "lud"}))
        grammar = learn(in_one_paradigm(describe(*lexemes)))
        assert table(grammar, "sun") == ["sunn", "sunni"]
        assert table(grammar, "pes") == ["pes", "ludi"]


def test_inherent_features_tell_words_apart():
    lines = {"tal: tal, tali": "MASC", "rum: rum, rumi": "MASC", "pal: pal, pale": "FEM"}
    lines |= {"sum: sum, sume": "FEM", "kon": "MASC", "lon": "FEM"}
    grammar = learn(describe(*(word(line, features=(gender,)) for line, gender in lines.items())))
    assert [table(grammar, new)[1] for new in ("kon", "lon")] == ["koni", "lone"]


def test_a_cell_that_nobody_answered_follows_from_the_words_other_cells():
    cells = [Cell(["N", case, number]) for number in ("SG", "PL") for case in ("DAT", "LOC", "ABL")]
    description = describe("ev: eve, evde, evden, evlere, evlerde", cells=cells)
    assert table(learn(description), "ev")[5] == "evlerden"


def test_one_words_rule_holds_against_many_words_that_end_otherwise():
    lines = [f"{stem}: {stem}, {stem}u" for stem in ("tal", "ron", "lub", "mat", "kot")]
    assert table(learn(describe(*lines, "bok: bok, boki", "sak")), "sak")[1] == "saki"
