"""The Celery application: on Redis where REDIS_URL is set, and otherwise on a folder."""

from typing import Any

from celery import Celery
from django.conf import settings

RUN_JOB = "boas.run_job"
# A broker that does not answer must not hold up a speaker's save. The sweep sends the job later.
PATIENCE_SECONDS = 1


def _broker() -> dict[str, Any]:
    if settings.REDIS_URL:
        return {
            "broker_url": settings.REDIS_URL,
            "broker_transport_options": {"socket_connect_timeout": PATIENCE_SECONDS},
        }
    folder = settings.DATA_DIR / "queue"
    folder.mkdir(exist_ok=True)
    return {
        "broker_url": "filesystem://localhost",
        "broker_transport": "boas.server.broker:FolderTransport",
        "broker_transport_options": {
            "data_folder_in": str(folder),
            "data_folder_out": str(folder),
            "control_folder": str(folder / "control"),
            "polling_interval": 0.1,
        },
    }


app = Celery("boas", fixups=[])
app.conf.update(
    **_broker(),
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    task_acks_late=True,
    task_ignore_result=True,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    # Until Celery gives up on a process that was killed, it takes no job in that one's place.
    worker_lost_wait=0.5,
    worker_prefetch_multiplier=1,
    # In KiB: a process that a large build has swollen is replaced after it.
    worker_max_memory_per_child=settings.JOB_MEMORY_BYTES // 4 // 1024,
)


def send(job_id: int, queue: str) -> None:
    """Tell the workers about a job, or raise at once."""
    options = {"max_retries": 0, "socket_timeout": PATIENCE_SECONDS}
    with app.connection_for_write(transport_options=options) as connection:
        app.send_task(RUN_JOB, [job_id], queue=queue, connection=connection, retry=False)
