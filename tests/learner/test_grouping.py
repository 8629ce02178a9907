from dataclasses import replace

from learner.learning import learn
from tests.learner.words import describe, in_one_paradigm, polish, word

CELLS = ("N;NOM", "N;GEN", "N;DAT", "N;INS")
MASCULINE = [f"{s}: {s}, {s}u, {s}owi, {s}em" for s in ("tom", "sad", "klub", "raz")]
FEMININE = [f"{s}a: {s}a, {s}y, {s}ie, {s}ą" for s in ("ryb", "map", "głow")]


def members(grammar):
    return {one.name: [entry.lemma for entry in one.entries] for one in grammar.paradigms}


def test_tables_are_grouped_and_named_after_their_primary_examples():
    grammar = learn(describe(*MASCULINE, *FEMININE, "lampa", "sklep", cells=CELLS))
    assert members(grammar) == {
        "tom": ["tom", "sad", "klub", "raz", "sklep"],
        "ryba": ["ryba", "mapa", "głowa", "lampa"],
    }


def test_a_persons_grouping_stands_and_a_split_is_proposed():
    grammar = learn(in_one_paradigm(describe(*MASCULINE, *FEMININE, cells=CELLS)))
    assert members(grammar) == {"P": ["tom", "sad", "klub", "raz", "ryba", "mapa", "głowa"]}
    assert {message.code for message in grammar.messages} == {"split"}
    assert "ryba, mapa, głowa" in grammar.messages[0].text


def test_no_split_is_proposed_for_what_rules_explain():
    assert not learn(polish("paper-paradigm-1.tsv")).messages


def test_a_proposed_paradigm_keeps_its_id_when_its_primary_example_goes():
    description = describe(*MASCULINE, *FEMININE, cells=CELLS)
    before = learn(description)
    after = learn(replace(description, lexemes=description.lexemes[1:]), before)
    assert after.by_id["sad"][0].name == "sad"
    assert after.by_id["sad"][0].id == before.by_id["sad"][0].id


def test_only_the_paradigm_that_changed_is_searched_again(searches):
    description = describe(*MASCULINE, *FEMININE, cells=CELLS)
    cells = description.parts_of_speech[0].cells
    changed = replace(
        description,
        lexemes=(*description.lexemes, word("bank: bank, banku, bankowi, bankiem", cells)),
    )
    before = learn(description)
    searches.clear()
    learn(changed, before)
    assert len(searches) == 1
    assert learn(changed, learn(description)) == learn(changed)
