import pytest

from boas.elicitation.errors import Refusal
from boas.elicitation.history import undo, wording
from boas.review.decisions import decide
from boas.review.models import RuleDecision
from boas.review.rules import NotationMistake
from tests.boas.review.language import LOC, PL

VOICING = "d → z / _ + e"


def verdicts():
    return list(RuleDecision.objects.values_list("notation", "verdict"))


def test_a_rejected_change_stays_away_and_answers_still_win(linguist):
    assert linguist.forms("bit", LOC) == ["bice"]
    linguist.on_rule("reject", linguist.rule("t → c"))
    linguist.answer("pod", PL, "podu")
    assert not [rule for rule in linguist.rules() if "c" in rule]
    assert linguist.forms("bit", LOC) == ["bite"]
    assert linguist.forms("mat", LOC) == ["mace"]


def test_a_written_rule_reaches_predictions_but_no_answer(linguist):
    linguist.on_rule("write", "d->z/_+e")
    assert linguist.forms("pod", LOC) == ["poze"]
    linguist.answer("pod", LOC, "pode")
    assert VOICING in linguist.rules()
    assert linguist.forms("pod", LOC) == ["pode"]


def test_an_approved_rule_changes_nothing_and_outlasts_its_support(linguist):
    rule, before = linguist.rule("u → i"), linguist.rules()
    linguist.on_rule("approve", rule)
    assert sorted(linguist.rules()) == sorted(before)
    linguist.answer("bok", PL)
    linguist.answer("bok", "N;LOC;PL")
    assert rule in linguist.rules()


def test_editing_a_learned_rule_rejects_it_and_editing_a_written_one_does_not(linguist):
    learned, narrow, narrower = linguist.rule("t → c"), "t → c / {a, o} _ + e", "t → c / a _ + e"
    linguist.on_rule("write", narrow, replaces=learned)
    assert linguist.forms("bit", LOC) == ["bite"]
    assert [rule for rule in linguist.rules() if "c" in rule] == [narrow]
    linguist.on_rule("write", narrower, replaces=narrow)
    assert sorted(verdicts()) == sorted([(learned, "rejected"), (narrower, "written")])


def test_the_order_that_a_person_gave_decides_what_feeds_what(linguist):
    second = "z → ž / _ + e"
    linguist.on_rule("write", VOICING)
    linguist.on_rule("write", second, before=VOICING)
    assert linguist.forms("pod", LOC) == ["poze"]
    linguist.on_rule("move", VOICING, position=linguist.rules().index(second) + 1)
    assert linguist.forms("pod", LOC) == ["pože"]


def test_moving_a_learned_rule_approves_those_that_it_passes(linguist):
    first, second = linguist.rules()
    linguist.on_rule("move", second, position=1)
    assert verdicts() == [(second, "approved"), (first, "approved")]
    assert linguist.rules() == [second, first]


def test_decisions_made_before_the_next_build_keep_their_order(linguist):
    rules, paradigm = ["d → z / _ + e", "z → s / _ + e", "s → h / _ + e"], linguist.paradigm().id
    for rule in rules:
        decide(linguist.language, None, "write-rule", {"paradigm": paradigm, "rule": rule})
    assert [rule for rule in linguist.rules() if rule in rules] == rules


def test_the_first_edit_makes_a_proposed_paradigm_a_persons_and_undo_gives_it_back(linguist):
    before = linguist.paradigm()
    linguist.on_rule("reject", rule := linguist.rule("t → c"))
    after, change = linguist.paradigm(), linguist.language.changes.first()
    assert (before.declared, after.declared, after.id) == (False, True, before.id)
    assert wording(change) == f"Rejected the rule {rule}"
    undo(change, linguist.user)
    assert (linguist.paradigm().declared, linguist.paradigm().rules) == (False, before.rules)


def test_withdrawing_a_rejection_lets_the_rule_be_learned_again(linguist):
    linguist.on_rule("reject", rule := linguist.rule("t → c"))
    linguist.on_rule("withdraw", rule)
    assert (verdicts(), linguist.forms("bit", LOC)) == ([], ["bice"])


def test_a_written_rule_follows_its_class(linguist):
    linguist.decide("set-class", name="round vowels", letters=["u"])
    linguist.on_rule("write", "d → z / {round vowels} _ + e")
    assert linguist.forms("pod", LOC) == ["pode"]
    linguist.decide("set-class", name="round vowels", letters=["u", "o"])
    assert linguist.forms("pod", LOC) == ["poze"]
    with pytest.raises(Refusal, match="uses this class"):
        linguist.decide("delete-class", name="round vowels")


def test_a_rule_whose_class_was_undone_is_passed_over_and_can_be_withdrawn(linguist):
    linguist.decide("set-class", name="round vowels", letters=["u", "o"])
    naming = linguist.language.changes.first()
    linguist.on_rule("write", rule := "d → z / {round vowels} _ + e")
    undo(naming, linguist.user)
    assert linguist.forms("pod", LOC) == ["pode"]
    linguist.on_rule("withdraw", rule)
    assert verdicts() == []


def test_a_mistake_has_its_position_and_saves_nothing(linguist):
    with pytest.raises(NotationMistake, match="DUAL") as caught:
        linguist.on_rule("write", "d → z [DUAL]")
    assert caught.value.position == 7
    assert not linguist.paradigm().declared


def test_rules_that_could_exhaust_a_worker_are_refused(linguist):
    for rule, cause in {
        "a" * 1001: "at most 1000 characters",
        "a → e / a" + " ?" * 10 + " _": "at most 10 letters",
        "a → e / ?* a ?* _ ?* a ?*": "at most 3 stars",
        "∅ → a": "Say where",
    }.items():
        with pytest.raises(Refusal, match=cause):
            linguist.on_rule("write", rule)
    with pytest.raises(Refusal, match="very long"):
        for letter in "wxyz":
            linguist.on_rule("write", f"q → {'q' * 9}{letter}")
