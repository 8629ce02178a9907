"""One process that starts the web server and the workers, keeps them up, and sweeps the jobs."""

import gc
import logging
import multiprocessing
import os
import secrets
import signal
import socket
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess

from django import db
from django.conf import settings

from boas import disk
from boas.jobs import sweeping, watching
from boas.server import broker

logger = logging.getLogger(__name__)

SWEEP_SECONDS = 1
TIDY_SECONDS = 3600
ORPHAN_CHECK_SECONDS = 0.2
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


@dataclass
class Service:
    """A child process with its own children. `run` is given the name of this incarnation."""

    label: str
    run: Callable[[str], None]
    grace_seconds: float = 0
    """How long it may take over stopping. A job needs none: it is given back and done again."""
    posts: Sequence[watching.Post] = ()
    """Where a worker's processes note their jobs."""
    name: str = field(init=False, default="")
    process: BaseProcess = field(init=False)

    def start(self) -> None:
        self.name = f"{self.label}@{socket.gethostname()[:60]}-{secrets.token_hex(4)}"
        db.connections.close_all()
        self.process = multiprocessing.get_context("fork").Process(target=self._main)
        self.process.start()

    def stop(self) -> None:
        if self.grace_seconds:
            self.process.terminate()
            self.process.join(self.grace_seconds)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid or os.getpid(), signal.SIGKILL)
        self.process.kill()
        self.process.join()
        for post in self.posts:
            post.job = 0
        with suppress(db.Error):  # Then its jobs come back when their leases run out.
            sweeping.release(self.name)

    def _main(self) -> None:
        os.setpgid(0, 0)
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        threading.Thread(target=_die_with_parent, daemon=True).start()
        calm_collector()
        self.run(self.name)


def calm_collector() -> None:
    """Learning makes many small objects, and each hunt for cycles would walk Django's too.

    A hunt stops every thread. So those among young objects are kept to a few milliseconds, and
    those through everything, a large grammar included, are rare.
    """
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000, 5, 200)


def supervise(services: Sequence[Service]) -> None:
    """Run until told to stop."""
    stopping = threading.Event()
    for number in STOP_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
            signal.signal(number, lambda *_: stopping.set())
    for service in services:
        service.start()
    try:
        _watch(services, stopping)
    finally:
        for service in services:
            service.stop()


def _watch(services: Sequence[Service], stopping: threading.Event) -> None:
    next_tidy, last_trouble = time.monotonic(), ""
    while not stopping.wait(SWEEP_SECONDS):
        for service in services:
            if not service.process.is_alive():
                logger.error("%s stopped, and is being started again", service.name)
                service.stop()
                service.start()
        try:
            _see_to_jobs(services)
            (settings.DATA_DIR / "heartbeat").touch()
            if time.monotonic() >= next_tidy:
                sweeping.forget_finished()
                broker.remove_old_drafts(settings.DATA_DIR / "queue")
                next_tidy += TIDY_SECONDS
            last_trouble = ""
        except (db.Error, OSError) as error:
            trouble = "the disk is full" if disk.caused(error) else " ".join(str(error).split())
            if trouble != last_trouble:
                logger.warning("Jobs cannot be swept: %s", trouble)
            last_trouble = trouble
            # SQLite could not open its files again while the disk is full.
            db.connection.close_if_unusable_or_obsolete()


def _see_to_jobs(services: Sequence[Service]) -> None:
    disk.reclaim()
    for service in services:
        watching.end_unwanted(service.name, service.posts)
    sweeping.sweep([service.name for service in services])
    sweeping.resume_after_full_disk()


def _die_with_parent() -> None:
    """A supervisor that is killed outright must leave nothing holding its port or its queue."""
    parent = multiprocessing.parent_process()
    while parent and os.getppid() == parent.pid:
        time.sleep(ORPHAN_CHECK_SECONDS)
    os.killpg(0, signal.SIGKILL)
