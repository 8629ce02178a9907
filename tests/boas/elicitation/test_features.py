import pytest

from boas.elicitation.answers import set_answer
from boas.elicitation.combinations import FeatureSpec, ValueSpec, infer_features, plan_cells
from boas.elicitation.describing import describe_lexemes
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.features import delete_part_of_speech, set_cells, set_features
from boas.elicitation.lexicon import update_lexeme
from learner.model.description import Cell
from tests.support.languages import SG


def feature(name, *tags, inherent=False):
    return FeatureSpec(name, tuple(map(ValueSpec, tags)), inherent)


NUMBER, CASE = feature("number", "SG", "PL"), feature("case", "NOM", "ACC")


def table(lexeme):
    answers = describe_lexemes([lexeme])[0].answers
    return {str(cell): answer.forms[0] for cell, answer in answers.items()}


def planned(cells, old, new):
    plan = plan_cells("N", [Cell.parse(cell) for cell in cells.split()], old, new, {})
    return " ".join(map(str, plan.cells))


def test_a_combination_left_out_stays_out():
    new = [NUMBER, CASE, feature("possessor", "", "PSS1S")]
    assert planned("N;SG;NOM N;SG;ACC N;PL;NOM", [NUMBER, CASE], new) == (
        "N;SG;NOM N;SG;NOM;PSS1S N;SG;ACC N;SG;ACC;PSS1S N;PL;NOM N;PL;NOM;PSS1S"
    )


def test_a_form_outside_the_table_is_not_multiplied():
    cells = planned("N;SG N;PL N;BOUND", [NUMBER], [NUMBER, CASE])
    assert cells == "N;SG;NOM N;SG;ACC N;PL;NOM N;PL;ACC N;BOUND"


def test_too_many_cells_are_refused_before_they_are_made():
    many = [feature(f"f{n}", *(f"T{n}.{v}" for v in range(10))) for n in range(30)]
    with pytest.raises(Refusal, match="4096"):
        planned("N", [], many)


def test_a_new_feature_keeps_every_answer_under_the_chosen_value(nouns, tal, owner):
    set_features(nouns, owner, [NUMBER, CASE], existing={"case": "ACC"})
    assert table(tal) == {"N;SG;ACC": "tal", "N;PL;ACC": "talni"}
    assert nouns.cells.count() == 4


def test_renaming_and_adding_values_keeps_every_answer(nouns, tal, owner):
    set_features(nouns, owner, [feature("count", "SG", "DU", "PL")])
    assert table(tal) == {"N;SG": "tal", "N;PL": "talni"}
    assert [cell.tags for cell in nouns.cells.all()] == ["N;SG", "N;DU", "N;PL"]


def test_removing_a_feature_keeps_the_cells_that_have_answers(nouns, tal, owner):
    set_features(nouns, owner, [NUMBER, CASE], existing={"case": "ACC"})
    set_features(nouns, owner, [NUMBER])
    assert table(tal) == {"N;SG": "tal", "N;PL": "talni"}


def test_losing_answers_is_shown_and_asked_first(nouns, tal, owner):
    for change in (
        lambda **options: set_cells(nouns, owner, [SG], **options),
        lambda **options: set_features(nouns, owner, [feature("number", "SG")], **options),
    ):
        with pytest.raises(NeedsConfirmation, match="3 answers") as raised:
            change()
        assert "tal (several): talni" in raised.value.examples
        assert len(table(tal)) == 2
    change(confirmed=True)
    assert table(tal) == {"N;SG": "tal"}


def test_merging_two_answered_cells_is_asked_first(nouns, tal, owner):
    set_features(nouns, owner, [NUMBER, CASE])
    set_answer(tal, nouns.cells.get(tags="N;SG;ACC"), owner, ["talu"])
    with pytest.raises(NeedsConfirmation, match="1 answer"):
        set_features(nouns, owner, [NUMBER])


def test_an_inherent_feature_makes_no_cells_and_leaves_no_tags_behind(nouns, tal, owner):
    set_features(nouns, owner, [NUMBER, feature("gender", "MASC", "FEM", inherent=True)])
    update_lexeme(tal, owner, features=["FEM"])
    assert nouns.cells.count() == 2
    with pytest.raises(NeedsConfirmation):
        set_features(nouns, owner, [NUMBER])
    set_features(nouns, owner, [NUMBER], confirmed=True)
    tal.refresh_from_db()
    assert tal.features == []


@pytest.mark.parametrize(
    "features",
    [
        [NUMBER, feature("other", "SG")],
        [NUMBER, feature("number", "DU")],
        [feature("x", "N")],
        [feature("x", "A;B")],
        [feature("x", "", "", "A")],
        [feature("x")],
        [feature(" ", "A")],
    ],
)
def test_ambiguous_features_are_refused(nouns, owner, features):
    with pytest.raises(Refusal) as raised:
        set_features(nouns, owner, features, confirmed=True)
    assert type(raised.value) is Refusal


def test_deleting_a_part_of_speech_with_words_is_asked_first(nouns, owner):
    with pytest.raises(NeedsConfirmation, match="5 words"):
        delete_part_of_speech(nouns, owner)


def test_imported_tags_are_sorted_into_features():
    cells = [Cell.parse(c) for c in ["N;SG;NEAR", "N;PL;FAR", "N;PL;NEAR;PSS1S", "N;SG;FAR;X"]]
    inferred = infer_features("N", cells, [], inherent=False)
    assert [f.tags for f in inferred] == [("SG", "PL"), ("NEAR", "FAR"), ("", "PSS1S"), ("X",)]


def test_compound_and_rare_tags_join_their_feature():
    cells = [Cell.parse(c) for c in ["N;NOM;SG", "N;IN+ESS;SG", "N;TRANS;DU/PL"]]
    inferred = infer_features("N", cells, [], inherent=False)
    assert [f.tags for f in inferred] == [("NOM", "IN+ESS", "TRANS"), ("SG", "DU/PL")]
