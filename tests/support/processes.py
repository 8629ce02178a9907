"""Real `boas serve` and `boas worker` processes, on loopback."""

import os
import re
import socket
import subprocess
import sys
import time
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parents[2]
BOAS = [sys.executable, "-c", "import sys; from boas.cli import main; sys.exit(main())"]


def wait_for(condition, seconds=60):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def environment(**variables):
    """This process's environment with none of Boas's own variables but those given."""
    ours = ("BOAS_", "DJANGO_", "DATABASE_URL", "REDIS_URL")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return kept | {name: str(value) for name, value in variables.items()}


class Process:
    def __init__(self, command, variables, log, cwd=ROOT):
        self.command, self.variables, self.log, self.cwd = command, variables, log, cwd
        self.process = None

    @property
    def running(self):
        return self.process is not None and self.process.poll() is None

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                self.command,
                env=environment(**self.variables),
                cwd=self.cwd,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        return self

    def stop(self):
        if self.running:
            self.process.terminate()
        self._wait()

    def kill(self):
        self.process.kill()
        self._wait()

    def _wait(self):
        """Its children hold the same output, so the end of that means they have all gone."""
        if self.process:
            self.process.communicate(timeout=30)
            self.process = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *exception):
        self.stop()


class Worker(Process):
    def __init__(self, variables, log, boas=BOAS):
        super().__init__([*boas, "worker"], variables, log)


class Server(Process):
    def __init__(self, variables, log, boas=BOAS, cwd=ROOT):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        super().__init__([*boas, "serve", "--port", str(self.port)], variables, log, cwd)

    def start(self):
        super().start()
        line = self.process.stdout.readline()
        assert "http" in line, self.log.read_text()
        self.link = line.split()[-1]
        self.browser = requests.Session()
        self.browser.trust_env = False
        self.browser.get(f"{self.url}/healthz", timeout=60).raise_for_status()
        return self

    def first_token(self):
        """Follow the printed link and make a token, as the first user would."""
        self.browser.get(self.link).raise_for_status()
        return re.search(r'id="secret"[^>]*>(\w+)', self.submit("/account/tokens/", name="t").text)[
            1
        ]

    def submit(self, path, **fields):
        self.browser.get(self.url + path)
        fields["csrfmiddlewaretoken"] = self.browser.cookies["csrftoken"]
        return self.browser.post(self.url + path, fields)

    def sign_in_url(self, user):
        from boas.accounts import links
        from boas.accounts.models import Link

        return self.url + links.issue(user, Link.Purpose.SIGN_IN)
