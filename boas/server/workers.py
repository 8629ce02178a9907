"""The Celery workers: one for quick relearning, and one at low priority for all else."""

import logging
import os
import resource
import warnings
from contextlib import suppress
from functools import partial
from pathlib import Path

from billiard.process import current_process
from celery import signals
from celery.exceptions import SecurityWarning
from django import db
from django.conf import settings
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created

from boas.celery import RUN_JOB, app
from boas.jobs import jobs
from boas.jobs.models import Job
from boas.jobs.watching import Post
from boas.server.supervising import Service

logger = logging.getLogger(__name__)

NICENESS = {Job.Lane.QUICK: 0, Job.Lane.SLOW: 10}

# In a worker: one for each of its processes.
_posts: list[Post] = []


def services() -> list[Service]:
    jobs.handlers()
    posts = {lane: [Post.shared() for _ in range(settings.WORKER_PROCESSES)] for lane in Job.Lane}
    return [Service(lane, partial(_work, lane, own), posts=own) for lane, own in posts.items()]


@app.task(name=RUN_JOB)
def run_job(job_id: int) -> None:
    db.close_old_connections()
    post = _posts[current_process().index]  # type: ignore[attr-defined]
    try:
        jobs.run(job_id, run_job.request.hostname or "", post.doing)
    except db.Error as error:
        # This process cannot record that it has let go of the job. Its death says so instead.
        logger.error("Job %s lost the database: %s", job_id, " ".join(str(error).split()))
        os._exit(1)


def _work(lane: Job.Lane, posts: list[Post], name: str) -> None:
    _posts[:] = posts
    for logged in ("multiprocessing", "celery.worker.request"):
        logging.getLogger(logged).addFilter(_is_not_about_a_killed_process)
    os.nice(NICENESS[lane])
    # Celery warns root because of pickle, which is not accepted here, and names an option we lack.
    warnings.simplefilter("ignore", SecurityWarning)
    connection_created.connect(_let_go_when_killed)
    signals.setup_logging.connect(_keep_logging)
    signals.worker_process_init.connect(_limit_memory)
    app.worker_main(
        [
            "--quiet",
            "worker",
            f"--hostname={name}",
            f"--queues={lane}",
            f"--concurrency={settings.WORKER_PROCESSES}",
            "--without-gossip",
            "--without-mingle",
            "--without-heartbeat",
        ]
    )


def _let_go_when_killed(connection: BaseDatabaseWrapper, **kwargs: object) -> None:
    """Or a dead process's locks would last as long as the statement that it was waiting for."""
    if connection.vendor == "postgresql":
        with suppress(db.DataError), connection.cursor() as cursor:  # Not every system can tell.
            cursor.execute("SET client_connection_check_interval = 500")


def _is_not_about_a_killed_process(record: logging.LogRecord) -> bool:
    """Cancelling kills on purpose. The sweep reports any other death, and names its job."""
    return "SIGKILL" not in record.getMessage()


def _keep_logging(**kwargs: object) -> None:
    """That this receiver exists stops Celery from replacing Django's logging."""


def _limit_memory(**kwargs: object) -> None:
    """On top of what the process starts with. Only Linux enforces this."""
    with suppress(ValueError, OSError):  # There is a lower limit already, or no /proc.
        held = int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_DATA, (held + settings.JOB_MEMORY_BYTES,) * 2)
