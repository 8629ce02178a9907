"""A PostgreSQL and a Redis of our own, on loopback, which tests may stop and start.

`python -m tests.support.services COMMAND...` runs a command with DATABASE_URL and REDIS_URL set.
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import psycopg2
import redis

from tests.support.processes import free_port, wait_for
from tests.support.tools import need


class Service:
    stop_signal = signal.SIGTERM

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="boas-service-"))
        self.port = free_port()
        self.prepare()
        self.start()
        return self

    def __exit__(self, *exception):
        self.stop()
        shutil.rmtree(self.folder)

    def prepare(self):
        self.options = {}

    def start(self):
        self.process = subprocess.Popen(
            self.command(), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **self.options
        )
        wait_for(self.answers)

    def stop(self):
        self.process.send_signal(self.stop_signal)
        self.process.wait(30)


class Redis(Service):
    """It keeps nothing on disk, so stopping it loses every message."""

    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def command(self):
        where = ["--bind", "127.0.0.1", "--port", str(self.port), "--dir", self.folder]
        return [need("redis-server"), *where, "--save", ""]

    def answers(self):
        try:
            with redis.Redis.from_url(self.url) as client:
                return client.ping()
        except redis.ConnectionError:
            return False

    def waiting(self, queue):
        with redis.Redis.from_url(self.url) as client:
            return client.llen(queue)


class PostgreSQL(Service):
    """Stopping it is a crash: it does not shut down cleanly, and recovers from its log."""

    stop_signal = signal.SIGQUIT

    def __init__(self, durable=False):
        self.durable = durable

    @property
    def url(self):
        return f"postgres://boas@127.0.0.1:{self.port}/postgres"

    def prepare(self):
        self.options = {"cwd": self.folder}
        initdb = need("initdb")
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            self.options["user"] = "postgres"
            shutil.chown(self.folder, "postgres")
        flags = ["--username=boas", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
        # Sort as the en_US.utf8 of Docker's image does, passing over spaces and punctuation.
        flags += ["--locale-provider=icu", "--icu-locale=en-US-u-ka-shifted"]
        subprocess.run([initdb, *flags, "data"], check=True, capture_output=True, **self.options)

    def command(self):
        where = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        # Without fsync a process may crash with nothing lost; only the machine may not.
        return [need("postgres"), *where, *(() if self.durable else ("-c", "fsync=off"))]

    def answers(self):
        try:
            psycopg2.connect(self.url).close()
        except psycopg2.OperationalError:
            return False
        return True

    def create(self, name):
        """The address of a new, empty database."""
        connection = psycopg2.connect(self.url)
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name}")
        connection.close()
        return f"{self.url.rpartition('/')[0]}/{name}"


if __name__ == "__main__":
    with PostgreSQL(durable=True) as database, Redis() as broker:
        variables = os.environ | {"DATABASE_URL": database.url, "REDIS_URL": broker.url}
        sys.exit(subprocess.run(sys.argv[1:], env=variables, check=False).returncode)
