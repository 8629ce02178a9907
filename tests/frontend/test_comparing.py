"""The pages that compare two builds leave large ones to a worker."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from boas.builds import comparisons
from boas.corpora import runs
from boas.corpora.texts import add_text
from tests.support.languages import answer_plural, small_language

WAITING = "Boas is comparing"
POLL = {"HX-Request": "true"}
both_pages = pytest.mark.parametrize("route", ["grammar:compare", "texts:compare"])


@pytest.fixture
def language(owner, client, run_jobs):
    client.force_login(owner)
    language = small_language(owner)
    run_jobs("build")
    answer_plural(language, "sek", "segni")
    add_text(language, owner, "Talni segni.")
    run_jobs("build", runs.TEST)
    return language


@pytest.fixture
def large(language, monkeypatch):
    monkeypatch.setattr(comparisons, "QUICKLY_COMPARED", 0)
    return language


@pytest.fixture
def compare(run_jobs):
    return lambda: run_jobs("compare-grammars", "compare-analyses")


def url(route, language):
    return reverse(route, args=[language.pk], query={"old": 1, "new": 2})


@both_pages
def test_small_builds_are_compared_at_once(client, language, route):
    assert "segni" in client.get(url(route, language)).text
    assert not language.jobs.filter(kind__startswith="compare").exists()


@both_pages
def test_the_page_waits_for_one_job_and_then_shows_its_result(client, large, route, compare):
    address = url(route, large)
    assert WAITING in client.get(address).text
    assert client.get(address, headers=POLL).status_code == 204
    compare()
    assert client.get(address, headers=POLL)["HX-Refresh"] == "true"
    assert "segni" in client.get(address).text
    assert large.jobs.filter(kind__startswith="compare").count() == 1


def test_a_new_text_is_compared_too(client, large, owner, run_jobs, compare):
    address = url("texts:compare", large)
    client.get(address)
    compare()
    assert "sekni" not in client.get(address).text
    add_text(large, owner, "Sekni.")
    run_jobs(runs.TEST)
    assert WAITING in client.get(address).text
    compare()
    assert "sekni" in client.get(address).text.lower()


def test_a_failure_is_shown_and_later_tried_again(client, large):
    address = url("grammar:compare", large)
    client.get(address)
    job = large.jobs.filter(kind="compare-grammars")
    job.update(state="failed", error="No room.", finished=timezone.now())
    assert "No room." in client.get(address).text
    job.update(finished=timezone.now() - timedelta(minutes=2))
    assert WAITING in client.get(address).text
