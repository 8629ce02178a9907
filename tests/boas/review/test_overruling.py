"""Affixes, stems, citation forms, classes and the make-up of paradigms."""

import pytest

from boas.builds.changes import changed_forms
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.history import undo, wording
from boas.review.decisions import DECISIONS
from learner.display.notation import show_affix
from learner.model.description import Cell
from tests.boas.review.language import LOC, LOC_PL, PL, TABLE, Linguist

HARMONY = """lemma,N;SG,N;PSS1S
kız,kız,kızım
dal,dal,dalım
ev,ev,evim
diş,diş,dişim
kol,kol,kolum
kuş,kuş,kuşum
göz,göz,gözüm
gül,gül,gülüm
yol,,
el,,
"""
VELARS = """lemma,paradigm,N;SG,N;PL
tal,p,tal,taly
ron,p,ron,rony
lub,p,lub,luby
mot,p,mot,moty
rok,p,rok,roki
lug,p,lug,lugi
max,p,,
"""


def affix(linguist, cell):
    return show_affix(linguist.paradigm().affixes[Cell.parse(cell)])


def test_the_rules_are_relearned_for_an_overridden_affix(linguist):
    paradigm = linguist.paradigm().id
    linguist.decide("set-affix", paradigm=paradigm, cell="SG;LOC;N", suffix="je")
    assert affix(linguist, LOC) == "-je"
    assert (linguist.forms("tal", LOC), linguist.forms("pod", LOC)) == (["tale"], ["pode"])
    linguist.decide("reset-affix", paradigm=paradigm, cell=LOC)
    assert affix(linguist, LOC) == "-e"


def test_naming_a_proposed_paradigm_changes_no_form(owner, run_jobs):
    linguist = Linguist(owner, run_jobs, TABLE + "lut,INAN,,luce,,\nsok,INAN,,,soki,\n")
    before = linguist.grammar()
    linguist.decide("rename-paradigm", paradigm=linguist.paradigm().id, name="Hard")
    members = [one for one in describe(linguist.language).lexemes if one.paradigm]
    assert members and not any(one.vouched for one in members)
    assert not list(changed_forms(before, linguist.grammar()))


def test_learned_rules_spell_out_an_abstract_symbol(owner, run_jobs):
    linguist = Linguist(owner, run_jobs, HARMONY)
    paradigm = linguist.paradigm("ev").id
    for other in {p.id for p in linguist.grammar().paradigms} - {paradigm}:
        linguist.decide("merge-paradigms", paradigm=other, into=paradigm)
    linguist.decide("set-affix", paradigm=paradigm, cell="N;PSS1S", suffix="Hm")
    assert any(rule.startswith("H →") for rule in linguist.rules("ev"))
    assert not any(entry.listed for entry in linguist.paradigm("ev").entries)
    assert linguist.forms("yol", "N;PSS1S") + linguist.forms("el", "N;PSS1S") == ["yolum", "elim"]


def test_the_learner_generalises_by_a_named_class(owner, run_jobs):
    linguist = Linguist(owner, run_jobs, VELARS)
    assert linguist.forms("max", "N;PL") == ["maxy"]
    linguist.decide("set-class", name="velars", letters=["k", "g", "x"])
    assert linguist.rules() == ["y → i / {velars} + _"]
    assert linguist.forms("max", "N;PL") == ["maxi"]


def test_a_stem_can_be_overridden_and_given_back(linguist):
    linguist.decide("set-stem", word=linguist.id("pod"), stem="podl")
    assert linguist.forms("pod", PL) == ["podlu"]
    linguist.decide("set-stem", word=linguist.id("pod"), stem="")
    assert linguist.forms("pod", PL) == ["podu"]


def test_each_citation_form_serves_its_own_cells(linguist):
    word = linguist.id("fena")
    linguist.decide("set-citation", word=word, form="luda", cells=[PL, LOC_PL])
    assert [linguist.forms("fena", c) for c in (LOC, PL, LOC_PL)] == [
        ["fenoj"],
        ["ludy"],
        ["ludach"],
    ]
    linguist.decide("set-citation", word=word, form="luda", cells=[PL])
    assert linguist.forms("fena", LOC_PL) == ["fenach"]


def test_a_split_takes_the_decisions_along_and_a_merge_undoes_it(linguist):
    old = linguist.paradigm().id
    linguist.on_rule("reject", linguist.rule("t → c"))
    words = [linguist.id(lemma) for lemma in ("mat", "kot", "bit")]
    linguist.decide("split-paradigm", paradigm=old, words=words, name="Dental")
    new = linguist.paradigm("bit")
    assert (new.name, linguist.paradigm().id) == ("Dental", old)
    assert linguist.forms("bit", LOC) == ["bite"]
    linguist.decide("merge-paradigms", paradigm=new.id, into=old)
    assert linguist.paradigm("mat").id == old
    assert [len(g.rejected_rules) for g in describe(linguist.language).groupings] == [1]


def test_the_primary_example_and_the_name_are_a_persons_to_choose(linguist):
    paradigm = linguist.paradigm().id
    linguist.decide("choose-primary", paradigm=paradigm, word=linguist.id("lub"))
    linguist.decide("rename-paradigm", paradigm=paradigm, name="Hard stems")
    chosen = linguist.paradigm()
    assert (chosen.primary, chosen.name) == (str(linguist.id("lub")), "Hard stems")


def everything(linguist):
    """One of each decision, in an order in which each changes something."""
    hard, soft = linguist.paradigm().id, linguist.paradigm("mira").id
    rule, word = {"paradigm": hard, "rule": "d → z / _ + e"}, linguist.id("mat")
    return {
        "approve-rule": {"paradigm": hard, "rule": linguist.rule("u → i")},
        "reject-rule": {"paradigm": hard, "rule": linguist.rule("t → c")},
        "write-rule": rule,
        "move-rule": rule | {"position": 1},
        "withdraw-rule": rule,
        "set-class": {"name": "dentals", "letters": ["t", "d"]},
        "delete-class": {"name": "dentals"},
        "set-slots": {"paradigm": hard, "slots": [{"side": "prefix", "morphemes": [{}]}]},
        "reset-slots": {"paradigm": hard},
        "set-affix": {"paradigm": hard, "cell": PL, "prefix": "ma␣"},
        "reset-affix": {"paradigm": hard, "cell": PL},
        "set-stem": {"word": word, "stem": "mot"},
        "set-citation": {"word": word, "form": "lud", "cells": [PL]},
        "rename-paradigm": {"paradigm": hard, "name": "Hard"},
        "choose-primary": {"paradigm": hard, "word": word},
        "split-paradigm": {"paradigm": hard, "words": [word], "name": "Dental"},
        "merge-paradigms": {"paradigm": soft, "into": hard},
        "dissolve-paradigm": {"paradigm": hard},
        "add-lexical-constraint": {"tags": ["PL"], "words": [linguist.id("pod")]},
        "remove-lexical-constraint": {"tags": ["PL"], "words": [linguist.id("pod")]},
        "add-feature-constraint": {"pos": "N", "tags": ["INAN", "PL"]},
        "remove-feature-constraint": {"pos": "N", "tags": ["PL", "INAN"]},
    }


def test_every_decision_is_one_entry_of_the_history_that_can_be_undone(linguist):
    decisions, language = everything(linguist), linguist.language
    assert set(decisions) == set(DECISIONS)
    done = []
    for name, arguments in decisions.items():
        before, count = describe(language), language.changes.count()
        DECISIONS[name](language, linguist.user, **arguments)
        assert describe(language) != before, name
        assert language.changes.count() == count + 1, name
        assert "%(" not in wording(language.changes.first())
        done.append((language.changes.first(), before))
    for change, before in reversed(done):
        undo(change, linguist.user)
        language.refresh_from_db()
        assert describe(language) == before, change


def test_what_a_decision_names_must_exist_in_its_own_language(linguist, owner, run_jobs):
    stranger = Linguist(owner, run_jobs).id("tal")
    hard, tal, pod = linguist.paradigm().id, linguist.id("tal"), linguist.id("pod")
    refused = [
        ("no such paradigm", "rename-paradigm", {"paradigm": "gone\0", "name": "A"}),
        ("no such rule", "approve-rule", {"paradigm": hard, "rule": "x → y"}),
        (
            "from 1 to 2",
            "move-rule",
            {"paradigm": hard, "rule": linguist.rules()[0], "position": 3},
        ),
        ("no such word", "set-stem", {"word": stranger, "stem": "a"}),
        ("no such word", "set-stem", {"word": 10**30, "stem": "a"}),
        ("no cell", "set-citation", {"word": tal, "form": "a", "cells": ["N;DU"]}),
        ("needs forms", "choose-primary", {"paradigm": hard, "word": pod}),
        ("another paradigm", "merge-paradigms", {"paradigm": hard, "into": hard}),
        ("needs a word", "split-paradigm", {"paradigm": hard, "words": [pod], "name": "A"}),
        ("not one letter", "set-class", {"name": "a", "letters": ["kg"]}),
        ("already stand", "set-class", {"name": "V", "letters": ["a"]}),
        ("no class", "delete-class", {"name": "a"}),
        ("not a tag", "add-lexical-constraint", {"tags": ["DU"], "words": [tal]}),
        ("nothing to rule out", "add-feature-constraint", {"pos": "N", "tags": ["SG", "PL"]}),
        ("at least two", "add-feature-constraint", {"pos": "N", "tags": ["PL"]}),
        ("no part of speech", "add-feature-constraint", {"pos": "V", "tags": ["LOC", "PL"]}),
    ]
    before = describe(linguist.language)
    for cause, decision, arguments in refused:
        with pytest.raises(Refusal, match=cause):
            linguist.decide(decision, **arguments)
    assert describe(linguist.language) == before
