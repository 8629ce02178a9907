"""Seeing that no job waits or runs for ever.

The process that watches over a worker renews the leases of its running jobs. The job cannot do that
itself, because pynini holds the interpreter's lock while it compiles.
"""

import logging
import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from boas.builds import failures, jobs
from boas.builds.models import Job

logger = logging.getLogger(__name__)

# Enough for a restart or two, and an end to a job that itself kills its worker.
MAX_ATTEMPTS = 3
KEEP_FINISHED = timedelta(days=7)


def sweep(workers: Collection[str] = ()) -> None:
    """One round. `workers` names the live workers whose processes are on this machine."""
    now = timezone.now()
    half_spent = now + timedelta(seconds=settings.JOB_LEASE_SECONDS / 2)
    for job in Job.objects.filter(state=Job.State.RUNNING).defer("arguments"):
        alive = _exists(job.pid) if job.worker in workers else job.deadline > now
        if not alive or _overdue(job):
            with _unless_busy(jobs.held(job)) as free:
                if free and _recover(job):
                    logger.warning("%s lost its worker, and will be tried again", job)
        elif job.worker in workers and job.deadline < half_spent:
            _renew(jobs.held(job))
    waiting = Job.objects.filter(state=Job.State.QUEUED, deadline__lte=now)
    for job in waiting.defer("arguments").order_by("id"):
        if _renew(waiting.filter(pk=job.pk)) and not jobs.send(job):
            break


def release(worker: str) -> None:
    """Give back the jobs of a worker that is known to have stopped."""
    for job in Job.objects.filter(state=Job.State.RUNNING, worker=worker):
        _recover(job)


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
    if _overdue(job):
        error = failures.TOO_SLOW % {"number": settings.JOB_SECONDS}
        jobs.finish(job, Job.State.FAILED, error=error)
    elif job.attempts >= MAX_ATTEMPTS:
        error = failures.WORKER_DIED % {"number": job.attempts}
        jobs.finish(job, Job.State.FAILED, error=error)
    else:
        try:
            with transaction.atomic():
                return jobs.held(job).update(state=Job.State.QUEUED, deadline=timezone.now()) > 0
        except IntegrityError:  # A newer request is waiting, and will do the same work.
            jobs.finish(job, Job.State.CANCELLED)
    return False


def _overdue(job: Job) -> bool:
    limit = timedelta(seconds=settings.JOB_SECONDS)
    return job.started is not None and timezone.now() - job.started >= limit


def _exists(pid: int) -> bool:
    try:
        os.kill(pid, 0)
    except OSError:
        return False
    return True
