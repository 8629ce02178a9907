import json
from dataclasses import asdict

import pytest
from django.db import connection

from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.review import comparing
from boas.review.comparing import compare
from boas.review.decisions import request_preview
from tests.boas.review.language import LOC


@pytest.fixture
def preview(linguist, run_jobs):
    def run(decision, **arguments):
        job = request_preview(linguist.language, linguist.user, decision, arguments)
        run_jobs("preview")
        job.refresh_from_db()
        return job

    return run


def changes(result):
    return [(form["lemma"], form["before"], form["after"]) for form in result["forms"]]


def test_a_preview_saves_nothing_and_shows_what_saving_then_does(linguist, preview):
    language, before = linguist.language, linguist.grammar()
    said, entries = describe(language), language.changes.count()
    arguments = {"paradigm": linguist.paradigm().id, "rule": "d → z / _ + e"}
    job = preview("write-rule", **arguments)
    assert changes(job.result) == [("pod", ["pode"], ["poze"])]
    assert job.arguments["summary"] == "Wrote the rule d → z / _ + e"
    assert (describe(language), language.changes.count()) == (said, entries)
    assert not language.jobs.filter(kind="build", state="queued").exists()
    linguist.decide("write-rule", **arguments)
    really = json.loads(json.dumps(asdict(compare(before, linguist.grammar()))))
    assert {name: job.result[name] for name in really} == really


def test_an_answer_that_is_not_built_yet_does_not_pass_for_the_decisions_work(linguist, preview):
    linguist.grammar()
    linguist.answer("sal", LOC, "salo")
    job = preview("add-lexical-constraint", tags=["NOM", "PL"], words=[linguist.id("pod")])
    assert changes(job.result) == [("pod", ["podu"], [])]


def test_what_cannot_be_decided_is_refused_at_once_or_when_it_ceases_to_be(linguist, run_jobs):
    arguments = {"word": linguist.id("pod"), "stem": "pot"}
    job = request_preview(linguist.language, linguist.user, "set-stem", arguments)
    linguist.language.lexemes.filter(lemma="pod").delete()
    run_jobs("preview")
    job.refresh_from_db()
    assert "no such word" in job.error
    with pytest.raises(Refusal, match="no such word"):
        request_preview(linguist.language, linguist.user, "set-stem", arguments)


def test_a_comparison_has_rules_words_and_pages_of_forms(linguist, monkeypatch):
    old, kept, removed = linguist.grammar(), linguist.rule("u → i"), linguist.rule("t → c")
    linguist.answer("mat", LOC, "mate")
    linguist.answer("kot", LOC, "kote")
    linguist.language.lexemes.filter(lemma="fena").delete()
    monkeypatch.setattr(comparing, "SHOWN", 2)
    first, second = (compare(old, linguist.grammar(), start) for start in (0, 2))
    lines = {" ".join(line.parts): line.status for p in first.paradigms for line in p.rules}
    assert lines == {removed: "removed", kept: "kept"}
    assert (first.total, first.words, first.removed.lemmas) == (3, 3, ["fena"])
    assert [change.after[0] for change in first.forms + second.forms] == ["mate", "kote", "bite"]


def test_a_preview_reads_the_answers_before_it_makes_others_wait(linguist, run_jobs):
    arguments = {"paradigm": linguist.paradigm().id, "name": "Hard"}
    request_preview(linguist.language, linguist.user, "rename-paradigm", arguments)
    usual, locked = len(connection.atomic_blocks), []

    def watch(execute, sql, *more):
        if sql.startswith("SELECT") and '"elicitation_answer"."forms"' in sql:
            locked.append(len(connection.atomic_blocks) > usual)
        return execute(sql, *more)

    with connection.execute_wrapper(watch):
        run_jobs("preview")
    assert locked == [False]
