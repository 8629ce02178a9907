"""Testing a text as a job: shards, cancelling, and runs over builds."""

import pytest

from analyzers.diagnosis.suggestions import Cause
from boas.accounts.members import found_language
from boas.corpora import runs, tasks
from boas.corpora.texts import add_text, delete_text, sentences_at, texts_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import undo
from boas.elicitation.storing import store_description
from boas.jobs.models import Job
from tests.support.languages import answer_plural, small_description

LONG = "Talni rumni. " * 120 + "Tal segni bo. Segni bolu."


@pytest.fixture
def shards(monkeypatch):
    """Cuts even a short text into shards."""
    monkeypatch.setattr(tasks, "PASSAGES_A_SHARD", 1)
    monkeypatch.setattr(tasks, "WORDS_A_SHARD", 2)


def test_a_run_has_coverage_and_rejected_words_with_their_sentences(tested):
    text = tested(LONG)
    run, results = runs.results(text)
    assert (run.coverage.known_tokens, run.coverage.tokens) == (241, 245)
    assert list(results.rejected) == ["segni", "bo", "bolu"]
    sentences = sentences_at(text, results.rejected["segni"].places)
    assert [sentence.text for sentence in sentences.values()] == ["Tal segni bo.", "Segni bolu."]
    lead = runs.groups(text)[0].lead
    assert (lead.cause, lead.lemma, lead.form) == (Cause.CHANGE, "sek", "sekni")


def test_shards_give_what_one_worker_gives(tested, request):
    whole = runs.results(tested(LONG))
    request.getfixturevalue("shards")
    kinds = request.getfixturevalue("helped")
    shared = runs.results(tested(LONG))
    assert (kinds.count(tasks.COUNT), kinds.count(tasks.DIAGNOSE)) == (2, 1)
    assert (shared[0].figures, shared[1]) == (whole[0].figures, whole[1])


@pytest.mark.parametrize("stage", ["count", "Diagnoser"])
def test_a_cancelled_test_keeps_the_last_run_and_can_be_started_again(
    language, tested, settle, shards, monkeypatch, stage
):
    text = tested(LONG)
    answer_plural(language, "sek", "segni")
    with monkeypatch.context() as patch:
        work = getattr(tasks, stage)
        patch.setattr(tasks, stage, lambda *arguments: (runs.cancel(text), work(*arguments))[1])
        patch.setattr(tasks, "WORDS_A_SHARD", 1)
        settle()
    status = runs.status(text)
    assert (status.job.state, status.run.build, status.fresh) == (Job.State.CANCELLED, 1, False)
    assert "segni" in runs.results(text)[1].rejected

    runs.start(text)
    settle()
    assert runs.status(text).fresh
    assert "segni" not in runs.results(text)[1].rejected


def test_each_build_tests_again_and_says_what_was_gained_and_lost(language, tested, settle):
    text = tested("Segni segni sekni talni.")
    answer_plural(language, "sek", "segni")
    settle()
    new, old = text.runs.all()
    assert (old.coverage.known_tokens, new.coverage.known_tokens) == (2, 3)
    assert (new.gained, new.lost) == (["segni"], ["sekni"])
    assert (old.tally, old.diagnoses) == ({}, [])


def test_a_text_added_before_any_table_is_tested_after_the_first_build(owner, settle):
    language = found_language("Talian", owner)
    text = add_text(language, owner, "Talni bo.").text
    settle()
    assert (runs.status(text).built, runs.groups(text)) == (False, [])
    store_description(language, small_description(), owner)
    settle()
    assert runs.status(text).run.coverage.token_share == 0.5


def test_a_rare_word_is_diagnosed_when_it_is_asked_for(tested, monkeypatch):
    monkeypatch.setattr(tasks, "WORDS_DIAGNOSED", 1)
    text = tested("bo bo segni")
    assert list(runs.results(text)[1].diagnoses) == ["bo"]
    assert runs.diagnose(text, "segni").suggestions[0].lemma == "sek"
    assert runs.diagnose(text, "Talni") is None


def test_a_word_list_counts_each_word_as_often_as_it_says(tested):
    coverage = runs.status(tested("talni\t900\nbo\t100\n")).run.coverage
    assert (coverage.token_share, coverage.type_share) == (0.9, 0.5)


def test_deleting_a_text_can_be_undone_and_starts_no_build(language, owner, tested):
    text = tested("Talni bo.")
    delete_text(text, owner)
    assert not texts_of(language)
    undo(language.changes.first(), owner)
    assert list(texts_of(language)) == [text]
    assert runs.status(text).fresh and not runs.status(text).working


def test_a_text_without_words_is_refused_and_leaves_nothing(language, owner):
    with pytest.raises(Refusal, match="no words"):
        add_text(language, owner, "1, 2, 3")
    assert not language.texts.exists()
