from types import SimpleNamespace

import pytest

from boas import celery
from boas.accounts.members import found_language
from boas.jobs import jobs, shards
from boas.jobs.models import Job


@pytest.fixture
def squares(owner, monkeypatch):
    """squares(meanwhile) spreads 0 to 3, and gives the job."""
    sent = []
    monkeypatch.setattr(celery, "send", lambda job_id, queue: sent.append(job_id))

    def part(job):
        if job.arguments["n"] == 1:
            raise jobs.Failure("Too long.")
        return [job.arguments["n"] ** 2, "there"]

    def distribute(meanwhile):
        def here(item):
            if item["n"] == 0:
                meanwhile(sent)
            return [item["n"] ** 2, "here"]

        def work(job):
            return {"all": shards.distribute(job, "part", here, [{"n": n} for n in range(4)])}

        monkeypatch.setitem(jobs.handlers(), "work", work)
        monkeypatch.setitem(jobs.handlers(), "part", part)
        job = jobs.enqueue("work", found_language("Talian", owner))
        jobs.run(job.pk)
        return Job.objects.get(pk=job.pk)

    return distribute


def test_a_job_ends_with_no_other_worker(squares):
    job = squares(lambda sent: None)
    assert job.result["all"] == [[n**2, "here"] for n in range(4)]
    assert (job.done, job.total, job.shards.count()) == (4, 4, 0)


def test_others_start_from_the_back_and_the_results_are_in_order(squares):
    job = squares(lambda sent: jobs.run(sent[0]))
    assert job.result["all"] == [[n**2, "there" if n == 3 else "here"] for n in range(4)]


def test_a_shard_is_taken_back_from_a_worker_that_is_slow_or_dead(squares):
    def claim(sent):
        Job.objects.filter(pk=sent[0]).update(state=Job.State.RUNNING)

    assert squares(claim).result["all"][3] == [9, "here"]


def test_a_shard_is_waited_for_as_long_as_the_largest_item_took(squares, monkeypatch):
    now = [0]

    def claim(sent):
        Job.objects.filter(pk=sent[0]).update(state=Job.State.RUNNING)
        now[0] += 10

    def sleep(seconds):
        now[0] += 3
        if now[0] == 19:
            running = Job.objects.filter(kind="part", state=Job.State.RUNNING)
            running.update(state=Job.State.DONE, result=[9, "there"])

    monkeypatch.setattr(shards, "time", SimpleNamespace(monotonic=lambda: now[0], sleep=sleep))
    assert squares(claim).result["all"][3] == [9, "there"]


def test_a_failed_shard_fails_the_job_and_cancels_the_rest(squares):
    assert squares(lambda sent: jobs.run(sent[-1])).error == "Too long."
    assert not Job.objects.filter(state__in=jobs.ACTIVE).exists()
