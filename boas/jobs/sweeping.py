"""Seeing that no job waits or runs for ever.

The process that watches over a worker renews the leases of its running jobs. The job cannot do that
itself, because pynini holds the interpreter's lock while it compiles. `watching` keeps its time.
"""

import logging
import os
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from boas import disk
from boas.jobs import failures, jobs
from boas.jobs.models import Job

logger = logging.getLogger(__name__)

# Enough for a restart or two, and an end to a job that itself kills its worker.
MAX_ATTEMPTS = 3
KEEP_FINISHED = timedelta(days=7)
# A lease also runs out while it cannot be renewed: the job has the database locked to store its
# work, the database is away, or the machine is asleep. So from the moment that a lease is found to
# have run out, with its row free, its worker gets this long to renew it after all.
LAST_CHANCE_SECONDS = 3
# A job that is too large for the room that is left must not keep a worker busy with trying.
REST_PER_SECOND_RUN = 10

# When each lease that has run out, known by its job and its deadline, was first found so.
_lapsed: dict[tuple[int, datetime], float] = {}


def sweep(workers: Collection[str] = ()) -> None:
    """One round. `workers` names the live workers whose processes are on this machine."""
    now = timezone.now()
    half_spent = now + timedelta(seconds=settings.JOB_LEASE_SECONDS / 2)
    running = list(Job.objects.filter(state=Job.State.RUNNING).defer("arguments"))
    for ended in _lapsed.keys() - {(job.pk, job.deadline) for job in running}:
        del _lapsed[ended]
    for job in running:
        here = job.worker in workers
        if not (_exists(job.pid) if here else job.deadline > now):
            with _unless_busy(jobs.held(job).filter(deadline=job.deadline)) as free:
                if not free:
                    _lapsed.pop((job.pk, job.deadline), None)
                elif (here or _had_last_chance(job)) and _recover(job):
                    logger.warning("%s lost its worker, and will be tried again", job)
        elif here and job.deadline < half_spent:
            _renew(jobs.held(job))
    waiting = Job.objects.filter(state=Job.State.QUEUED, deadline__lte=now)
    for job in waiting.defer("arguments").order_by("id"):
        if _renew(waiting.filter(pk=job.pk)) and not jobs.send(job):
            break


def release(worker: str) -> None:
    """Give back the jobs of a worker that is known to have stopped."""
    for job in Job.objects.filter(state=Job.State.RUNNING, worker=worker):
        _recover(job)


def resume_after_full_disk() -> None:
    """Once there is room, retry the jobs that Boas itself started, such as builds.

    A person's import or export stays failed, and says why: they may no longer want it.
    """
    failed = Job.objects.filter(state=Job.State.FAILED, error=failures.DISK_FULL, user=None)
    for job in failed.filter(parent=None, language__deleted=False):
        twins = Job.objects.filter(language=job.language_id, kind=job.kind, key=job.key)
        if job.started and job.finished and not twins.filter(pk__gt=job.pk).exists():
            rest = REST_PER_SECOND_RUN * (job.finished - job.started)
            if timezone.now() > job.finished + rest and not disk.is_full():
                jobs.retry(job)


def forget_finished() -> None:
    Job.objects.filter(finished__lt=timezone.now() - KEEP_FINISHED).delete()


@contextmanager
def _unless_busy(row: QuerySet[Job]) -> Iterator[bool]:
    """Lock a job's row if no one else has, and say whether that worked.

    A job keeps its row locked while it stores its work. Waiting for it would let the leases of all
    the other jobs run out, and what was decided before the wait may be wrong after it.
    """
    with transaction.atomic():
        yield row.select_for_update(skip_locked=True, no_key=True).exists()


def _renew(row: QuerySet[Job]) -> bool:
    with _unless_busy(row) as free:
        return free and row.update(deadline=jobs.lease()) > 0


def _recover(job: Job) -> bool:
    """Whether the job is queued again."""
    if job.attempts >= MAX_ATTEMPTS:
        error = failures.WORKER_DIED % {"number": job.attempts}
        jobs.finish(job, Job.State.FAILED, error=error)
    else:
        try:
            with transaction.atomic():
                return jobs.held(job).update(state=Job.State.QUEUED, deadline=timezone.now()) > 0
        except IntegrityError:  # A newer request is waiting, and will do the same work.
            jobs.finish(job, Job.State.CANCELLED)
    return False


def _had_last_chance(job: Job) -> bool:
    found = _lapsed.setdefault((job.pk, job.deadline), time.monotonic())
    return time.monotonic() - found >= LAST_CHANCE_SECONDS


def _exists(pid: int) -> bool:
    try:
        os.kill(pid, 0)
    except OSError:
        return False
    return True
