"""Waiting for a job inside a request, for routes that reply with the result and not with a job.

The work is done by a worker, where it has limits on its time and memory, and does not hold up the
web process. The request's thread only sleeps meanwhile.
"""

import time

from django.utils.translation import gettext_noop

from boas.jobs import jobs
from boas.jobs.models import Job

# A worker that has not taken a job by now is busy with long work, or is not running.
PICK_UP_SECONDS = 5
POLL_SECONDS = 0.05


class NoWorker(Exception):
    """No worker took the job in time."""


def result(job: Job, *, patience: float = PICK_UP_SECONDS, or_here: bool = True) -> jobs.Json:
    """The job's result. Raises `jobs.Failure` if it fails.

    If no worker takes it within `patience` seconds, this process does the work, or without
    `or_here` raises `NoWorker`.
    """
    deadline = time.monotonic() + patience
    while job.active:
        if job.state == Job.State.QUEUED and time.monotonic() >= deadline:
            if not or_here:
                raise NoWorker
            return jobs.handlers()[job.kind](job) or {}
        time.sleep(POLL_SECONDS)
        job.refresh_from_db(fields=["state", "result", "error"])
    if job.state != Job.State.DONE:
        raise jobs.Failure(job.error or gettext_noop("A part of the work was cancelled."))
    return dict(job.result or {})
