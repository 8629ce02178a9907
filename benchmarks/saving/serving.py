"""A server of our own on loopback, and a browser that times it."""

import json
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

CSRF = "b" * 32


class Form(NamedTuple):
    word: str
    """The address of its table."""
    cell: int
    text: str


@dataclass
class Browser:
    address: str
    session: str

    def ask(self, path: str, **fields: object) -> tuple[bytes, float]:
        """The reply, and the seconds that it took."""
        headers = {"Cookie": f"sessionid={self.session}; csrftoken={CSRF}", "X-CSRFToken": CSRF}
        request = Request(self.address + path, urlencode(fields).encode() or None, headers)
        start = time.perf_counter()
        with build_opener(ProxyHandler({})).open(request, timeout=120) as response:
            return response.read(), time.perf_counter() - start

    def state(self, word: str, **query: object) -> Any:
        return json.loads(self.ask(f"{word}state/?{urlencode(query)}")[0] or "null")

    def save(self, form: Form, core: int) -> tuple[int, float]:
        """The revision that it made, and the seconds until the word's new predictions came."""
        reply, seconds = self.ask(f"{form.word}cells/{form.cell}/", text=form.text, core=core)
        state = json.loads(reply)
        if not any(cell["state"] in {"predicted", "doubtful"} for cell in state["cells"].values()):
            raise SystemExit("A save came back with no predictions.")
        return state["revision"], seconds


def wait_for(condition: Callable[[], object], seconds: float = 900) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise SystemExit("The worker has not finished.")
        time.sleep(0.1)


@contextmanager
def serving() -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    command = [sys.executable, "-m", "boas.cli", "serve", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            if not server.stdout or not server.stdout.readline():
                raise SystemExit("The server did not start.")
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()
