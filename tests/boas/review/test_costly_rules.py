"""No rule, and no set of rules, keeps a language from being built."""

import pytest

from analyzers.exports import export
from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Paradigm
from boas.readers import File
from boas.review.decisions import decide, request_preview
from boas.review.models import RuleDecision
from boas.transfers import restoring
from boas.transfers.backup import back_up
from learner.display.parsing import parse_rule
from learner.model.orthography import Orthography
from learner.model.rule_cost import cost
from tests.boas.review.language import LOC, PL, TABLE, Linguist

FAR = " ?" * 9
WIDE = f"a → e / V{FAR} _{FAR} V"


@pytest.mark.parametrize(
    ("context", "expected"),
    [
        ("_", 1),
        ("V C _", 3),
        ("V ? ? ? _", 16),
        ("V ? ? ? _ ? V", 64),
        ("_ ? ? ? ? ? V", 256),
        ("V C* _", 2),
        (f"#{FAR} _", 11),
    ],
)
def test_a_rule_costs_what_its_contexts_must_remember(context, expected):
    writing = Orthography(vowels=frozenset("aeiou"))
    assert cost(parse_rule(f"a → e / {context}", writing)) == expected


@pytest.mark.parametrize("rule", [WIDE, f"a → e / _{FAR} V"])
def test_a_rule_that_would_not_compile_in_seconds_is_refused(linguist, rule):
    with pytest.raises(Refusal, match="too long to compile: each"):
        linguist.on_rule("write", rule)


def test_rules_are_weighed_together_when_written_and_when_merged(linguist):
    for letter in "wxyz":
        linguist.on_rule("write", f"{letter} → e / V{FAR} _")
    with pytest.raises(Refusal, match="Together, the paradigm’s rules"):
        linguist.on_rule("write", f"q → e / V{FAR} _")
    other = linguist.paradigm("mira").id
    linguist.decide("write-rule", paradigm=other, rule=f"q → e / V{FAR} _")
    with pytest.raises(Refusal, match="Together, the paradigm’s rules"):
        linguist.decide("merge-paradigms", paradigm=other, into=linguist.paradigm().id)


def test_rules_that_make_real_words_many_times_as_long_are_refused(linguist):
    linguist.on_rule("write", f"l → {'l' * 9}a")
    linguist.on_rule("write", f"l → {'l' * 9}u")
    with pytest.raises(Refusal, match="very long"):
        linguist.on_rule("write", f"l → {'l' * 9}o")


def restored_with(linguist, *rules):
    """Go on in a copy of the language, from a backup that holds rules which nobody checked."""
    linguist.decide("rename-paradigm", paradigm=linguist.paradigm().id, name="Hard")
    row = Paradigm.objects.get(name="Hard")
    for rule in rules:
        RuleDecision.objects.create(paradigm=row, notation=rule, verdict="written")
    return restoring.request(File("backup.zip", back_up(linguist.language)), linguist.user).language


def test_a_costly_rule_that_is_stored_keeps_its_meaning(owner, run_jobs):
    long = "obrombolkarombolkstal"
    linguist = Linguist(owner, run_jobs, f"{TABLE}{long},INAN,,,,\n")
    rule = WIDE.replace(f"V{FAR} _", f"V{FAR[2:]} _")
    linguist.language = restored_with(linguist, rule)
    run_jobs("restore")
    assert linguist.forms(long, LOC) == ["obrombolkerombolkstale"]
    assert linguist.forms("sal", PL) == ["salu"]
    analyzer = cache.analyzer(builds.latest(linguist.language))
    assert "too large to compile" in " ".join(export(analyzer, "far").notes)
    linguist.on_rule("write", "d → z / _ + e")


@pytest.mark.parametrize(
    ("rules", "said"),
    [
        (["a → e / " + "?* " * 9 + "x _"], "has too many stars"),
        ([f"a → {'a' * 9}{letter}" for letter in "bcdfghk"], "endlessly long"),
    ],
)
def test_a_build_names_the_rule_that_it_could_never_apply(linguist, run_jobs, rules, said):
    language = restored_with(linguist, *rules)
    run_jobs("restore", "build")
    language.refresh_from_db()
    error = builds.status(language).error
    assert (said in error, "a → " in error, "Hard" in error) == (True, True, True)


def test_withdrawing_a_rule_cancels_the_build_that_is_busy_with_it(linguist):
    arguments = {"paradigm": linguist.paradigm().id, "rule": "d → z / _ + e"}
    linguist.decide("write-rule", **arguments)
    job = linguist.language.jobs.get(kind="build", state="queued")
    linguist.language.jobs.filter(pk=job.pk).update(state="running")
    request_preview(linguist.language, linguist.user, "withdraw-rule", arguments)
    job.refresh_from_db()
    assert job.state == "running"
    decide(linguist.language, linguist.user, "withdraw-rule", arguments)
    job.refresh_from_db()
    assert job.state == "cancelled"
