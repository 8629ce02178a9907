"""The Celery workers: one for quick relearning, and one at low priority for all else."""

import logging
import os
import resource
from contextlib import suppress
from functools import partial

from celery import signals
from django import db
from django.conf import settings

from boas.builds import jobs
from boas.builds.models import Job
from boas.celery import RUN_JOB, app
from boas.server.supervising import Service

logger = logging.getLogger(__name__)

NICENESS = {Job.Lane.QUICK: 0, Job.Lane.SLOW: 10}


def services() -> list[Service]:
    jobs.handlers()
    return [Service(lane, partial(_work, lane)) for lane in Job.Lane]


@app.task(name=RUN_JOB)
def run_job(job_id: int) -> None:
    db.close_old_connections()
    try:
        jobs.run(job_id, run_job.request.hostname or "")
    except db.Error as error:
        # This process cannot record that it has let go of the job. Its death says so instead.
        logger.error("Job %s lost the database: %s", job_id, " ".join(str(error).split()))
        os._exit(1)


def _work(lane: Job.Lane, name: str) -> None:
    os.nice(NICENESS[lane])
    os.environ["C_FORCE_ROOT"] = "1"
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


def _keep_logging(**kwargs: object) -> None:
    """That this receiver exists stops Celery from replacing Django's logging."""


def _limit_memory(**kwargs: object) -> None:
    with suppress(ValueError, OSError):  # The system already has a lower limit, or takes none.
        resource.setrlimit(resource.RLIMIT_DATA, (settings.JOB_MEMORY_BYTES,) * 2)
