"""A language that is too large to wait for, in small: every limit is lowered."""

import pytest
from django.urls import reverse

from analyzers import Analyzer
from boas.builds import cache, cores, operations, relearning, shortlisting
from boas.builds.models import Build, Core
from boas.elicitation.describing import describe, describe_lexemes
from boas.elicitation.lexicon import NewWord, add_lexemes, start_paradigm
from boas.elicitation.queue import by_doubt
from tests.support.languages import PL, answer_plural, small_language
from tests.support.processes import wait_for


@pytest.fixture
def language(owner, client, run_jobs, monkeypatch):
    monkeypatch.setattr(operations, "QUICKLY_BUILT", 4)
    monkeypatch.setattr(relearning, "WORDS", 4)
    monkeypatch.setattr(cache, "WORTH_WAITING_FOR", 4)
    client.force_login(owner)
    language = small_language(owner)
    run_jobs("relearn", "build")
    return language


def predicted(language, lemma):
    [word] = describe_lexemes(language.lexemes.filter(lemma=lemma))
    return cores.latest(language).predictor.table(word)[PL].form


def change_the_ending(language, ending):
    for lemma in ("tal", "rum", "pon"):
        answer_plural(language, lemma, lemma + ending)


def lemmas(language):
    return {entry.lemma for _, entry in cores.latest(language).grammar.entries()}


def test_a_correction_reaches_other_words_before_the_build(language, client, run_jobs):
    change_the_ending(language, "su")
    assert predicted(language, "mak") == "makni"
    run_jobs("relearn")
    assert (predicted(language, "mak"), language.builds.count()) == ("maksu", 1)
    url = reverse("word-state", args=[language.pk, language.lexemes.get(lemma="tal").pk])
    assert "going through the other words" in client.get(url, {"since": 1}).json()["news"]
    run_jobs("build")
    assert "changed 4 other words" in client.get(url, {"since": 1}).json()["news"]
    assert lemmas(language) == {"tal", "rum", "pon"}


def test_a_small_language_is_only_built(owner):
    assert [job.kind for job in small_language(owner).jobs.all()] == ["build"]


def test_a_dictionarys_build_leaves_the_quick_lane_to_relearning(language, monkeypatch):
    monkeypatch.setattr(operations, "DICTIONARY", 4)
    change_the_ending(language, "su")
    lanes = dict(language.jobs.filter(state="queued").values_list("kind", "lane"))
    assert (lanes["relearn"], lanes["build"]) == ("quick", "slow")


def test_an_older_build_never_takes_back_a_correction(language, run_jobs):
    stale = Build.objects.select_related("language").get()
    change_the_ending(language, "su")
    run_jobs("relearn")
    relearning.follow_build(stale.language, relearning.core_of(cache.grammar(stale)))
    assert predicted(language, "mak") == "maksu"


def test_a_persons_group_is_relearned_even_with_no_answers(language, owner, run_jobs):
    start_paradigm(language.lexemes.get(lemma="mak"), owner)
    run_jobs("relearn")
    assert lemmas(language) == {"tal", "rum", "pon", "mak"}
    assert [one.code for one in cores.latest(language).grammar.messages] == ["empty-paradigm"]


def test_a_damaged_core_is_replaced(language, run_jobs):
    Core.objects.update(grammar=b"damaged", stamp="0" * 32)
    assert cores.latest(language) is None
    change_the_ending(language, "su")
    run_jobs("relearn")
    assert predicted(language, "mak") == "maksu"


def test_no_speakers_page_reads_the_whole_grammar(language, client, run_jobs, monkeypatch):
    change_the_ending(language, "su")
    run_jobs("build")
    monkeypatch.delattr(Analyzer, "grammar")
    word = language.lexemes.get(lemma="mak").pk
    for name in ("overview", "queue", "add-word"):
        assert client.get(reverse(name, args=[language.pk])).status_code == 200
    for name in ("word", "word-group", "word-state"):
        assert client.get(reverse(name, args=[language.pk, word]), {"since": 1}).status_code == 200
    line = client.get(reverse("words", args=[language.pk])).context["lines"][0]
    assert (line.word.lemma, line.forms, line.group in lemmas(language)) == ("mak", ["maksu"], True)


def test_a_large_grammar_is_read_while_the_one_before_is_shown(language, run_jobs):
    def prepare(build, analyzer):
        prepared.append(build.number)

    def shown():
        status = cache.readable(operations.status(language), prepare)
        return status.build and status.build.number, status.working

    prepared = []
    assert shown() == (None, True)
    wait_for(lambda: shown() == (1, False))
    change_the_ending(language, "su")
    run_jobs("build")
    assert shown() == (1, True)
    wait_for(lambda: shown() == (2, False))
    assert prepared == [1, 2]


def test_the_queue_draws_from_the_workers_shortlist(language, owner, run_jobs, monkeypatch):
    monkeypatch.setattr(shortlisting, "MANY_ANSWERED", 2)
    plain = [NewWord(f"{a}{b}al") for a in "bdfgklmnprs" for b in "aeiou"]
    odd = [NewWord(f"{a}{b}zaxyé") for a in "bdfgklmnprs" for b in "aeiou"]
    add_lexemes(language.parts_of_speech.get(), owner, plain + odd)
    run_jobs("relearn", "shortlist")
    listed = language.jobs.get(kind="shortlist").result["lexemes"]
    core = cores.latest(language)
    shares = {int(d.lexeme.id): d.share for d in by_doubt(core.predictor, describe(language))}
    kept = [shares.pop(word) for word in listed]
    assert min(kept) >= max(shares.values())
    assert max(kept) > min(shares.values())
    doubts = shortlisting.doubts(language, core)
    assert len(doubts) == 6
    assert {int(doubt.lexeme.id) for doubt in doubts} < set(listed)
