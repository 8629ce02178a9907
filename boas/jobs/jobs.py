"""Queueing, claiming and running jobs.

A job is a row, written in the same transaction as the edit that needs it. The message that wakes a
worker may be lost or come twice: `sweep` sends it again, and only one worker wins the claim.
"""

import gc
import logging
import os
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from datetime import datetime, timedelta
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.db import IntegrityError, InterfaceError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from boas import celery, disk
from boas.accounts.models import User
from boas.elicitation.models import Language
from boas.jobs import failures
from boas.jobs.models import Job

logger = logging.getLogger(__name__)

Json = dict[str, Any]
Handler = Callable[[Job], Json | None]
Watch = Callable[[Job], AbstractContextManager[object]]
State = Job.State
ACTIVE = (State.QUEUED, State.RUNNING)

_handlers: dict[str, Handler] = {}


class Failure(Exception):
    """The job cannot be done, for a reason that its user should read."""


class Stopped(Exception):
    """The job was cancelled, or given to another worker."""


def handler(kind: str) -> Callable[[Handler], Handler]:
    """Name the function that does jobs of a kind. After a crash it may run a second time."""

    def register(function: Handler) -> Handler:
        _handlers[kind] = function
        return function

    return register


@cache
def handlers() -> dict[str, Handler]:
    autodiscover_modules("tasks")
    return _handlers


def enqueue(
    kind: str,
    language: Language,
    arguments: Json | None = None,
    *,
    key: str = "",
    user: User | None = None,
    lane: str = Job.Lane.SLOW,
    delay: float = 0,
) -> Job:
    """Queue a job, or join the one of this kind and key that is still waiting.

    Joining locks the row until the caller commits, so the job cannot start without its edit.
    """
    job, created = Job.objects.update_or_create(
        language=language,
        kind=kind,
        key=key,
        state=State.QUEUED,
        defaults={
            "arguments": arguments or {},
            "user": user,
            "lane": lane,
            "deadline": _after(delay) if delay else lease(),
        },
    )
    if created and not delay:
        transaction.on_commit(partial(send, job), robust=True)
    return job


def send(job: Job) -> bool:
    """Wake a worker. If the broker is down, leave the job for the next sweep."""
    try:
        celery.send(job.pk, job.lane)
    except Exception as error:
        logger.warning("%s waits for the broker: %s", job, error)
        Job.objects.filter(pk=job.pk, state=State.QUEUED).update(deadline=timezone.now())
        return False
    return True


def cancel(job: Job) -> None:
    """A running job stops when it next reports its progress, or else its process is killed."""
    _end(Job.objects.filter(pk=job.pk, state__in=ACTIVE), State.CANCELLED)
    _end(job.shards.filter(state__in=ACTIVE), State.CANCELLED)
    job.refresh_from_db()


def retry(job: Job) -> Job:
    """Queue a failed or cancelled job again, as the same row, so that what points to it follows."""
    ended = Job.objects.filter(pk=job.pk, state__in=[State.FAILED, State.CANCELLED])
    try:
        with transaction.atomic():
            ended.update(
                state=State.QUEUED, attempts=0, done=0, error="", finished=None, deadline=lease()
            )
    except IntegrityError:  # The same work is already waiting.
        return enqueue(
            job.kind, job.language, job.arguments, key=job.key, user=job.user, lane=job.lane
        )
    job.refresh_from_db()
    transaction.on_commit(partial(send, job), robust=True)
    return job


def report(job: Job, done: int, total: int) -> None:
    """Record progress, or raise `Stopped` if the work is no longer wanted."""
    if not held(job).update(done=done, total=total):
        raise Stopped
    job.done, job.total = done, total


def run(job_id: int, worker: str = "", watch: Watch = nullcontext) -> bool:
    """Do a job if it is still to be done, and say whether it was.

    Losing the database is not the job's fault: that error is passed on, and the job tried again.
    The work itself is done inside `with watch(job)`.
    """
    job = _claim(job_id, worker)
    if job is None:
        return False
    try:
        _attempt(job, watch)
        return True
    except MemoryError:
        pass
    # Only out here is the exception gone, and with it all that the job had built up.
    gc.collect()
    limit = settings.JOB_MEMORY_BYTES // 2**20
    finish(job, State.FAILED, error=failures.TOO_LARGE % {"number": limit})
    return True


def _attempt(job: Job, watch: Watch) -> None:
    try:
        with watch(job):
            result = handlers()[job.kind](job)
        finish(job, State.DONE, result=result)
    except Stopped:
        finish(job, State.CANCELLED)
    except Failure as failure:
        finish(job, State.FAILED, error=str(failure))
    except Exception as error:
        if disk.caused(error):
            disk.reclaim()
            finish(job, State.FAILED, error=failures.DISK_FULL)
        elif isinstance(error, MemoryError | OperationalError | InterfaceError):
            raise
        else:
            logger.exception("%s raised", job)
            finish(job, State.FAILED, error=failures.FAULT)


def finish(job: Job, state: str, *, result: Json | None = None, error: str = "") -> None:
    """End this attempt, and wake the job that waited for it."""
    if _end(held(job), state, result=result, error=error):
        _end(job.shards.filter(state__in=ACTIVE), State.CANCELLED)
        seconds = (timezone.now() - (job.started or job.created)).total_seconds()
        logger.info("%s %s after %.2f s%s", job, state, seconds, f": {error}" if error else "")
    wake_next(job)


def wake_next(job: Job) -> None:
    """Send the request for the same work that could not be claimed while this job ran."""
    twins = Job.objects.filter(language=job.language_id, kind=job.kind, key=job.key)
    for waiting in twins.filter(state=State.QUEUED):
        send(waiting)


def held(job: Job) -> QuerySet[Job]:
    """The job's row, for as long as this attempt is the one running."""
    return Job.objects.filter(pk=job.pk, state=State.RUNNING, started=job.started)


def lease() -> datetime:
    return _after(settings.JOB_LEASE_SECONDS)


def _claim(job_id: int, worker: str) -> Job | None:
    try:
        with transaction.atomic():
            claimed = Job.objects.filter(pk=job_id, state=State.QUEUED).update(
                state=State.RUNNING,
                attempts=F("attempts") + 1,
                started=timezone.now(),
                deadline=lease(),
                worker=worker,
                pid=os.getpid(),
            )
            return Job.objects.get(pk=job_id) if claimed else None
    except IntegrityError:  # Its twin is running, and will wake it when it ends.
        return None


def _end(rows: QuerySet[Job], state: str, **fields: object) -> int:
    return rows.update(state=state, finished=timezone.now(), **fields)


def _after(seconds: float) -> datetime:
    return timezone.now() + timedelta(seconds=seconds)
