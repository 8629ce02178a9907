"""Starts a server and workers of our own, and talks to them as a browser or a program would."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import requests

PATIENCE_SECONDS = 600


@contextmanager
def boas(*arguments: str, core: int | None = None, **variables: str) -> Iterator[str]:
    """Runs the command, and gives its first line of output. Only warnings reach the terminal."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        given = {"BOAS_DATA_DIR": folder, "BOAS_URL": "", "BOAS_API_REQUESTS_PER_MINUTE": "100000"}
        confined = [] if core is None else ["taskset", "--cpu-list", str(core)]
        process = subprocess.Popen(
            [*confined, sys.executable, "-m", "boas.cli", *arguments],
            env=os.environ | given | variables,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
        )
        try:
            if arguments[0] == "worker":
                wait_for(lambda: os.access(f"{folder}/heartbeat", os.F_OK))
            yield process.stdout.readline() if process.stdout and arguments[0] == "serve" else ""
        finally:
            process.terminate()
            process.communicate()
            log.seek(0)
            sys.stderr.writelines(line for line in log if " INFO " not in line)


def wait_for(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.1)


class Visitor:
    """One person's browser. With its session it can call the API too."""

    def __init__(self, link: str) -> None:
        self.origin = "/".join(link.split("/")[:3])
        self.session = requests.Session()
        self.session.trust_env = False
        self.session.get(link, timeout=60).raise_for_status()

    def send(self, method: str, path: str, **options: Any) -> requests.Response:
        url = path if path.startswith(self.origin) else self.origin + path
        headers = {"X-CSRFToken": self.session.cookies.get("csrftoken") or "", "HX-Request": "true"}
        response = self.session.request(method, url, headers=headers, timeout=60, **options)
        response.raise_for_status()
        return response

    def api(self, method: str, path: str, **options: Any) -> Any:
        url = path if path.startswith(self.origin) else f"/api/v1/{path}"
        return self.send(method, url, **options).json()

    def finish(self, job: Any) -> Any:
        wait_for(lambda: self.api("GET", job["url"])["finished"])
        job = self.api("GET", job["url"])
        if job["error"]:
            raise RuntimeError(job["error"])
        return job

    def start_import(self, language: str, table: str) -> Any:
        upload = self.api("POST", f"{language}imports/", files={"files": ("nouns.tsv", table)})
        self.finish(upload["job"])
        return self.api("POST", f"{language}imports/{upload['id']}/confirm/")["job"]

    def new_language(self, table: str) -> str:
        """Imports a table and waits until its jobs have ended. Gives the language's path."""
        language = f"languages/{self.api('POST', 'languages/', json={'name': 'Load'})['id']}/"
        self.finish(self.start_import(language, table))
        self.finish(self.api("POST", f"{language}builds/"))
        # Measuring the new build would otherwise run into whatever is timed next.
        for job in self.api("GET", f"{language}jobs/?kind=evaluate")["results"]:
            self.api("POST", f"{job['url']}cancel/")
        wait_for(
            lambda: all(job["finished"] for job in self.api("GET", f"{language}jobs/")["results"])
        )
        return language

    def invite(self, language: str, name: str) -> "Visitor":
        link = self.api("POST", f"{language}invitations/", json={"role": "speaker"})["link"]
        guest, password = Visitor(link), f"{time.time()} reeds"
        guest.send(
            "POST", link, data={"username": name, "password1": password, "password2": password}
        )
        return guest


@contextmanager
def server() -> Iterator[Visitor]:
    """The owner of a new server."""
    with boas("serve", "--host", "127.0.0.1", "--port", "0", BOAS_OPEN_REGISTRATION="yes") as line:
        if not (link := re.search(r"http://127\.0\.0\.1:\d+/enter/\w+", line)):
            raise SystemExit(
                "The server gave no sign-in link. DATABASE_URL must name an empty database."
            )
        yield Visitor(link[0])
