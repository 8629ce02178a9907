import errno
import os
import subprocess
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from boas import celery
from boas.accounts.members import found_language
from boas.jobs import jobs, sweeping
from boas.jobs.models import Job
from boas.jobs.watching import Post, end_unwanted

State = Job.State


@pytest.fixture
def language(owner):
    return found_language("Talian", owner)


@pytest.fixture
def handle(monkeypatch):
    return lambda function, kind="work": monkeypatch.setitem(jobs.handlers(), kind, function)


@pytest.fixture(autouse=True)
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(celery, "send", lambda job_id, queue: messages.append(job_id))
    return messages


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(sweeping, "LAST_CHANCE_SECONDS", 0)


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


def running(language, **fields):
    usual = {"attempts": 1, "started": ago(1), "deadline": ago(-20), "worker": "elsewhere"}
    return Job.objects.create(language=language, kind="work", state=State.RUNNING, **usual | fields)


def fresh(job):
    return Job.objects.get(pk=job.pk)


def test_requests_merge_while_the_job_waits(language, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        first = jobs.enqueue("work", language, {"n": 1})
        second = jobs.enqueue("work", language, {"n": 2})
        other = jobs.enqueue("work", language, key="other")
        assert sent == []
    assert first == second != other
    assert fresh(first).arguments == {"n": 2}
    assert sent == [first.pk, other.pk]


def test_a_job_delivered_twice_runs_once(language, handle):
    calls = []
    handle(lambda job: calls.append(jobs.run(job.pk)) or {"answer": 42})
    job = jobs.enqueue("work", language)
    assert [jobs.run(job.pk), jobs.run(job.pk)] == [True, False]
    assert calls == [False]
    assert (fresh(job).state, fresh(job).result) == (State.DONE, {"answer": 42})


def test_a_request_during_a_run_waits_for_it_and_is_then_woken(language, handle, sent):
    seen = {}

    def work(job):
        seen["twin"] = jobs.enqueue("work", language)
        seen["ran"] = jobs.run(seen["twin"].pk)

    handle(work)
    jobs.run(jobs.enqueue("work", language).pk)
    assert seen["ran"] is False
    assert sent == [seen["twin"].pk]


@pytest.mark.parametrize(
    ("raised", "said"),
    [
        (jobs.Failure("No words."), "No words."),
        (MemoryError(), "limit of 4096 MB"),
        (KeyError("private"), "a fault of its own"),
    ],
)
def test_a_failure_is_shown_and_can_be_retried(language, handle, raised, said):
    def work(job):
        raise raised

    handle(work)
    job = jobs.enqueue("work", language, {"n": 1})
    jobs.run(job.pk)
    assert fresh(job).state == State.FAILED
    assert said in fresh(job).error
    handle(lambda job: job.arguments)
    again = jobs.retry(job)
    jobs.run(again.pk)
    assert (fresh(job).result, fresh(job).error) == ({"n": 1}, "")


def test_losing_the_database_is_not_the_jobs_failure(language, handle):
    def work(job):
        raise OperationalError

    handle(work)
    job = jobs.enqueue("work", language)
    with pytest.raises(OperationalError):
        jobs.run(job.pk, "here")
    sweeping.release("here")
    assert fresh(job).state == State.QUEUED


def test_stopping_a_worker_gives_its_job_back_without_a_warning(language, caplog):
    job = running(language)
    sweeping.release(job.worker)
    assert (fresh(job).state, caplog.text) == (State.QUEUED, "")


def test_a_cancelled_job_stops_at_its_next_report(language, handle):
    def work(job):
        for step in range(1, 5):
            jobs.report(job, step, 4)
            if step == 2:
                jobs.cancel(fresh(job))

    handle(work)
    job = jobs.enqueue("work", language)
    jobs.run(job.pk)
    assert (fresh(job).state, fresh(job).done, fresh(job).total) == (State.CANCELLED, 2, 4)


def test_a_worker_that_was_given_up_on_cannot_end_the_next_attempt(language):
    job = running(language)
    Job.objects.update(started=ago(0))
    jobs.finish(job, State.FAILED)
    assert fresh(job).state == State.RUNNING


def test_a_job_is_sent_again_once_the_broker_is_back(language, monkeypatch, sent):
    job = jobs.enqueue("work", language)
    with monkeypatch.context() as broken:
        broken.setattr(celery, "send", lambda *_: 1 / 0)
        assert not jobs.send(job)
        sweeping.sweep()
    sweeping.sweep()
    sweeping.sweep()
    assert sent == [job.pk]


def test_a_delayed_job_is_sent_only_when_due(language, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        job = jobs.enqueue("work", language, delay=60)
    sweeping.sweep()
    assert sent == []
    Job.objects.update(deadline=ago(1))
    sweeping.sweep()
    assert sent == [job.pk]


def test_a_live_workers_lease_is_renewed_and_a_dead_ones_job_is_taken_back(language, impatient):
    with subprocess.Popen(["true"]) as gone:
        pass
    alive = running(language, key="a", worker="here", pid=os.getpid(), deadline=ago(1))
    dead = running(language, key="b", worker="here", pid=gone.pid)
    silent = running(language, key="c", deadline=ago(1))
    leased = running(language, key="d")
    sweeping.sweep(["here"])
    states = [fresh(job).state for job in (alive, dead, silent, leased)]
    assert states == [State.RUNNING, State.QUEUED, State.QUEUED, State.RUNNING]
    assert fresh(alive).deadline > timezone.now()


def test_a_job_is_not_tried_for_ever(language, impatient):
    job = running(language, attempts=3, deadline=ago(1))
    sweeping.sweep(["here"])
    assert fresh(job).state == State.FAILED
    assert "each of 3 tries" in fresh(job).error


def test_the_time_that_a_laptop_slept_does_not_count_against_its_job(language):
    job = running(language, worker="here", pid=os.getpid(), started=ago(3600), deadline=ago(3570))
    post = Post()
    with post.doing(job):
        end_unwanted("here", [post])
        sweeping.sweep(["here"])
    assert fresh(job).state == State.RUNNING


def test_a_job_whose_lease_ran_out_while_it_stored_its_work_is_left_to_end(language, handle):
    def work(job):
        jobs.held(job).update(deadline=ago(10))
        sweeping.sweep(["another machine"])

    handle(work)
    job = jobs.enqueue("work", language)
    jobs.run(job.pk, "here")
    assert (fresh(job).state, fresh(job).attempts) == (State.DONE, 1)


def test_a_build_that_met_a_full_disk_says_so_and_is_tried_again(language, owner, handle):
    def work(job):
        raise OSError(errno.ENOSPC, "No space left on device")

    handle(work)
    build, upload = (
        jobs.enqueue("work", language),
        jobs.enqueue("work", language, key="a", user=owner),
    )
    for job in (build, upload):
        jobs.run(job.pk)
        assert "disk is full" in fresh(job).error
    Job.objects.update(started=ago(3), finished=ago(1))
    sweeping.resume_after_full_disk()
    assert fresh(build).state == State.FAILED
    Job.objects.update(started=ago(32), finished=ago(30))
    sweeping.resume_after_full_disk()
    assert (fresh(build).state, fresh(upload).state) == (State.QUEUED, State.FAILED)


def test_a_lost_job_gives_way_to_a_newer_request(language, sent, impatient):
    lost = running(language, deadline=ago(1))
    newer = jobs.enqueue("work", language)
    sweeping.sweep()
    assert (fresh(lost).state, sent) == (State.CANCELLED, [newer.pk])


def test_old_jobs_are_forgotten(language):
    old, recent = (jobs.enqueue("work", language, key=key) for key in "ab")
    Job.objects.filter(pk=old.pk).update(state=State.DONE, finished=ago(8 * 24 * 3600))
    sweeping.forget_finished()
    assert list(Job.objects.all()) == [recent]
