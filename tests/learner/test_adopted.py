"""Adopting a paradigm that Boas proposed."""

from dataclasses import replace

import pytest

from learner.learning import learn
from learner.model.description import Grouping
from tests.learner.words import describe, polish


def adopted(description, paradigm, members):
    lexemes = (
        replace(one, paradigm=paradigm.id, held=True) if one.id in members else one
        for one in description.lexemes
    )
    grouping = Grouping(paradigm.id, paradigm.name, paradigm.pos, paradigm.primary)
    return replace(description, lexemes=tuple(lexemes), groupings=(grouping,))


def outcome(grammar):
    return {one.id: (one.affixes, one.rules, one.entries) for one in grammar.paradigms}


def test_adopting_changes_no_rule_and_no_form():
    named = polish("nouns.tsv")
    lexemes = tuple(replace(one, paradigm="") for one in named.lexemes)
    description = replace(named, lexemes=lexemes, groupings=())
    before = learn(description)
    for paradigm in before.paradigms:
        members = {entry.id for entry in paradigm.entries if entry.answered}
        after = learn(adopted(description, paradigm, members), before)
        assert outcome(after) == outcome(before)
        assert [one.id for one in after.paradigms if one.declared] == [paradigm.id]


@pytest.mark.parametrize("held", [("tal", "mira"), ("ron",)], ids=["two groups", "part of one"])
def test_an_adopted_paradigm_keeps_its_words_however_boas_would_sort_them(held):
    description = describe(
        "tal: tal, talu, tale, talom",
        "ron: ron, ronu, rone, ronom",
        "mira: mira, kamiry, semiroj, tumirach",
        cells=("N;NOM", "N;GEN", "N;LOC", "N;DAT"),
    )
    before = learn(description)
    assert len(before.paradigms) == 2
    paradigm = replace(before.by_id[held[0]][0], primary=held[0])
    after = learn(adopted(description, paradigm, held), before)
    assert {after.by_id[id][0].id for id in held} == {paradigm.id}
    assert after.by_id[held[0]][0].primary == held[0]
    assert len({one.id for one in after.paradigms}) == len(after.paradigms)
