"""Ending a worker's process when its job is cancelled or runs out of time.

A job cannot be relied on to stop itself: pynini holds the interpreter's lock for as long as it
compiles. So each process notes the job that it is doing in a `Post`, which is memory that it shares
with the supervisor. The supervisor reads the posts every second, and kills a process whose job is
no longer wanted. Celery then starts a fresh one. No broker takes part, so all behave alike.

Time is measured on the monotonic clock, which stands still while a laptop sleeps.
"""

import ctypes
import os
import signal
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.sharedctypes import RawValue

from django.conf import settings

from boas.jobs import failures, jobs
from boas.jobs.models import Job

# Most jobs notice by themselves within this time, and their process keeps what it has loaded.
GRACE_SECONDS = 2


class Post(ctypes.Structure):
    """What one process is doing. `job` is 0 between jobs."""

    _fields_ = [
        ("job", ctypes.c_int64),
        ("pid", ctypes.c_int64),
        ("started", ctypes.c_double),
        ("last_wanted", ctypes.c_double),
    ]

    @classmethod
    def shared(cls) -> "Post":
        """A post that processes forked from this one can write to."""
        return RawValue(cls)

    @contextmanager
    def doing(self, job: Job) -> Iterator[None]:
        self.pid = os.getpid()
        self.started = self.last_wanted = time.monotonic()
        self.job = job.pk
        try:
            yield
        finally:
            self.job = 0


def end_unwanted(worker: str, posts: Sequence[Post]) -> None:
    """Kill each of a worker's processes whose job is overdue, cancelled, or given to another."""
    for post in posts:
        seen, now = Post.from_buffer_copy(post), time.monotonic()
        if not seen.job:
            continue
        row = Job.objects.filter(pk=seen.job, state=Job.State.RUNNING, worker=worker, pid=seen.pid)
        if now - seen.started >= settings.JOB_SECONDS:
            # Killed first, because it may hold the lock that recording its failure needs.
            _kill(post, seen)
            error = failures.TOO_SLOW % {"number": settings.JOB_SECONDS}
            for job in row.defer("arguments"):
                jobs.finish(job, Job.State.FAILED, error=error)
        elif row.exists():
            post.last_wanted = now
        elif now - seen.last_wanted >= GRACE_SECONDS and _kill(post, seen):
            for job in Job.objects.filter(pk=seen.job).defer("arguments"):
                jobs.wake_next(job)


def _kill(post: Post, seen: Post) -> bool:
    """Unless the process has left that job since the post was read."""
    if (post.job, post.started) != (seen.job, seen.started):
        return False
    post.job = 0
    with suppress(ProcessLookupError):  # It has crashed.
        os.kill(seen.pid, signal.SIGKILL)
    return True
