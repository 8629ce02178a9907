"""A server of our own on loopback, and a browser that times it."""

import json
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from django.conf import settings

from benchmarks.load.hosting import boas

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


@contextmanager
def serving() -> Iterator[str]:
    """The address of a server on this process's database."""
    with boas("serve", "--port", "0", BOAS_DATA_DIR=str(settings.DATA_DIR)) as line:
        if not (address := re.search(r"http://127\.0\.0\.1:\d+", line)):
            raise SystemExit("The server did not start.")
        yield address[0]
