from datetime import timedelta

import pytest
from django.utils import timezone

from analyzers import AnalyzerError
from analyzers.compiling import compile_grammar
from boas.builds import cache, changes, operations, tasks
from boas.builds.models import Build
from boas.builds.signals import build_finished
from boas.elicitation.lexicon import delete_lexeme
from boas.jobs.models import Job
from tests.support.languages import answer_plural, small_language


@pytest.fixture
def language(owner, run_jobs):
    language = small_language(owner)
    run_jobs("build")
    return language


def plural(build, lemma):
    return cache.analyzer(build).forms(lemma, "N;PL")


def test_a_build_is_stamped_with_its_revision(language):
    status = operations.status(language)
    assert (status.fresh, status.working, status.error) == (True, False, "")
    assert (status.build.number, status.build.revision) == (1, language.revision)
    assert status.build.lexemes == 5
    assert plural(status.build, "sek") == ["sekni"]


def test_rapid_edits_make_one_build(language, run_jobs):
    for form in ("seka", "seke", "seki"):
        answer_plural(language, "sek", form)
    assert (operations.status(language).working, operations.status(language).fresh) == (True, False)
    run_jobs("build")
    assert language.builds.count() == 2
    assert plural(operations.latest(language), "sek") == ["seki"]


def test_asking_again_with_nothing_changed_makes_no_build(language, run_jobs):
    job = operations.request_build(language)
    run_jobs("build")
    job.refresh_from_db()
    assert (job.result, language.builds.count()) == ({"build": 1}, 1)


def test_a_build_knows_whose_forms_changed(language, run_jobs):
    for lemma in ("tal", "rum", "pon"):
        answer_plural(language, lemma, f"{lemma}u")
    run_jobs("build")
    new, old = language.builds.all()
    assert sorted(new.changed) == sorted(str(lexeme.pk) for lexeme in language.lexemes.all())
    found = changes.changed_forms(cache.grammar(old), cache.grammar(new))
    assert [(str(c.cell), c.before, c.after) for c in found if c.lemma == "sek"] == [
        ("N;PL", ("sekni",), ("seku",))
    ]
    answer_plural(language, "sek", "seku")
    run_jobs("build")
    assert operations.latest(language).changed == []


def test_a_failed_build_leaves_the_last_good_one(language, owner, run_jobs, monkeypatch):
    def failing(*arguments):
        raise AnalyzerError("It cannot be compiled.")

    delete_lexeme(language.lexemes.get(lemma="tal"), owner)
    monkeypatch.setattr(tasks, "compile_grammar", failing)
    run_jobs("build")
    language.refresh_from_db()
    status = operations.status(language)
    assert status.error
    assert (status.fresh, status.working, status.build.number) == (False, False, 1)
    assert plural(status.build, "tal") == ["talni"]


def test_a_stale_build_never_replaces_a_newer_one(language, run_jobs, monkeypatch):
    def overtaken(*arguments):
        Build.objects.update(revision=language.revision + 1)
        return compile_grammar(*arguments)

    answer_plural(language, "sek", "seka")
    monkeypatch.setattr(tasks, "compile_grammar", overtaken)
    run_jobs("build")
    assert language.builds.count() == 1


def test_a_damaged_build_does_not_stop_the_next(language, run_jobs):
    Build.objects.update(archive=b"damaged", stamp="0" * 32)
    answer_plural(language, "sek", "seka")
    run_jobs("build")
    assert plural(operations.latest(language), "sek") == ["seka"]


def test_a_receiver_hears_of_each_build_and_cannot_spoil_it(language, run_jobs):
    heard = []

    def receiver(build, **kwargs):
        heard.append(build.number)
        raise RuntimeError

    build_finished.connect(receiver)
    answer_plural(language, "sek", "seka")
    run_jobs("build")
    build_finished.disconnect(receiver)
    assert heard == [2]
    assert language.jobs.filter(kind="build").first().state == Job.State.DONE


def test_accuracy_is_measured_afterwards_in_the_slow_lane(language, run_jobs):
    assert operations.latest_evaluation(language) is None
    assert language.jobs.get(kind="evaluate").lane == Job.Lane.SLOW
    run_jobs("evaluate")
    evaluation = operations.latest_evaluation(language)
    assert (evaluation["accuracy"], evaluation["lexemes"]) == (1, 3)
    assert evaluation["by_cell"]["N;PL"] == {"right": 3, "total": 3}


def test_publishing_and_going_back(language, run_jobs):
    answer_plural(language, "sek", "seka")
    run_jobs("build")
    new, old = language.builds.all()
    assert operations.stable(language) == new
    operations.publish(new)
    operations.publish(old)
    assert operations.stable(language) == operations.published(language) == old
    operations.unpublish(language)
    assert (operations.published(language), operations.stable(language)) == (None, new)


def test_pruning_keeps_the_newest_each_days_last_and_the_published(language):
    Build.objects.bulk_create(Build(language=language, number=n, revision=n) for n in range(2, 31))
    for numbers, days in (([1, 2, 3], 40), ([4, 5, 6], 3)):
        then = timezone.now() - timedelta(days=days)
        Build.objects.filter(number__in=numbers).update(created=then)
    operations.publish(Build.objects.get(number=2))
    operations.unpublish(language)
    operations.prune(language)
    assert sorted(build.number for build in language.builds.all()) == [2, 6, *range(11, 31)]


def test_a_loaded_build_costs_no_query(language, django_assert_num_queries):
    build = operations.latest(language)
    grammar = cache.grammar(build)
    with django_assert_num_queries(0):
        assert cache.grammar(build) is grammar
