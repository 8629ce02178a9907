"""How long does a speaker wait for a cell to be saved and the word to be predicted again?

    python -m benchmarks.saving DATA/polish/nouns-50k.tsv [--words 5000] [--saves 100]

The language has the file's first 200 tables and the next rows' lemmas. A speaker types true forms,
one a second, into a real `boas serve` on loopback, whose worker relearns all the while and whose
news is polled as the page polls it. Pages are then drawn in this process, to count their queries
beside those of a lexicon a tenth the size.
"""

import argparse
import json
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from boas.readers import File, read_description
from learner.description import Description

TABLES = 200
SECONDS_BETWEEN_SAVES = 1.0
SECONDS_BETWEEN_POLLS = 0.7
CELLS_A_WORD = 3
PAGES = ("", "words/", "words/?q=a&page=2", "next/", "history/", "words/{}/", "words/{}/group/")
CSRF = "b" * 32


@dataclass
class Browser:
    address: str
    session: str
    word: str = ""
    build: int = 0
    seen: str = ""

    def ask(self, path: str, **fields: object) -> Any:
        headers = {"Cookie": f"sessionid={self.session}; csrftoken={CSRF}", "X-CSRFToken": CSRF}
        request = Request(self.address + path, urlencode(fields).encode() or None, headers)
        with build_opener(ProxyHandler({})).open(request, timeout=120) as response:
            return json.loads(response.read() or "null")

    def poll(self) -> None:
        if state := self.ask(f"{self.word}state/?since={self.build}&seen={self.seen}"):
            self.build, self.seen = state["build"], state["stamp"]

    def keep_polling(self, done: threading.Event) -> None:
        while not done.wait(SECONDS_BETWEEN_POLLS):
            self.poll()


@contextmanager
def serving() -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    command = [
        sys.executable,
        "-c",
        "from boas.cli import main; main()",
        "serve",
        "--port",
        str(port),
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            if not server.stdout or not server.stdout.readline():
                raise SystemExit("The server did not start.")
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()


def partly_answered(truth: Description, words: int) -> Description:
    bare = [replace(lexeme, answers={}) for lexeme in truth.lexemes[TABLES:words]]
    return replace(truth, lexemes=(*truth.lexemes[:TABLES], *bare))


def type_forms(browser: Browser, typing: list[tuple[str, int, str]]) -> list[float]:
    """Milliseconds from sending each form to having the word's new predictions."""
    waits, done = [], threading.Event()
    browser.word = typing[0][0]
    browser.poll()
    threading.Thread(target=browser.keep_polling, args=[done]).start()
    try:
        for browser.word, cell, form in typing:
            start = time.perf_counter()
            reply = browser.ask(f"{browser.word}cells/{cell}/", text=form, build=browser.build)
            waits.append(1000 * (time.perf_counter() - start))
            if not any(c["state"] in {"predicted", "doubtful"} for c in reply["cells"].values()):
                raise SystemExit("A save came back with no predictions.")
            time.sleep(SECONDS_BETWEEN_SAVES)
    finally:
        done.set()
    return waits


def draw(client: Any, url: str) -> str:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    client.get(url)
    with CaptureQueriesContext(connection) as queries:
        start = time.process_time()
        if (status := client.get(url).status_code) != 200:
            raise SystemExit(f"{url} answered {status}.")
    return f"{len(queries):3} queries {1000 * (time.process_time() - start):4.0f} ms"


def save_here(client: Any, typing: list[tuple[str, int, str]]) -> list[float]:
    """Milliseconds of CPU time for each save, which a busy machine does not distort."""
    costs = []
    for word, cell, form in typing:
        start = time.process_time()
        client.post(f"{word}cells/{cell}/", {"text": form}).json()["cells"]
        costs.append(1000 * (time.process_time() - start))
    return costs


def summary(times: list[float]) -> str:
    return f"median {median(times):.0f} ms, 95th percentile {quantiles(times, n=20)[-1]:.0f} ms"


def stored(truth: Description, words: int, user: Any) -> tuple[Any, list[tuple[str, int, str]]]:
    """A language of that many words, and forms to type into it: address, cell and text."""
    from boas.accounts.members import found_language
    from boas.elicitation.storing import store_description

    language = found_language("Benchmark", user)
    ids = store_description(language, partly_answered(truth, words), user).ids
    cells = {cell.value: cell.pk for cell in language.parts_of_speech.get().cells.all()}
    return language, [
        (f"{language.get_absolute_url()}words/{ids[word.id]}/", cells[cell], " / ".join(said.forms))
        for word in truth.lexemes[TABLES:words]
        for cell, said in list(word.answers.items())[2 : 2 + CELLS_A_WORD]
    ]


def wait_for_builds(*languages: Any) -> None:
    from boas.builds import operations as builds

    for language in languages:
        while (status := builds.status(language)).working:
            time.sleep(0.5)
        if status.error:
            raise SystemExit(status.error)


def measure(truth: Description, words: int, saves: int) -> None:
    from django.test import Client

    from boas.accounts.models import User

    user, client = User.objects.create_user("speaker"), Client(SERVER_NAME="localhost")
    client.force_login(user)
    small, few = stored(truth, max(words // 10, TABLES + 1), user)
    large, typing = stored(truth, words, user)
    save_here(client, few[:1])
    with serving() as address:
        wait_for_builds(small, large)
        browser = Browser(address, client.session.session_key or "")
        waits = type_forms(browser, typing[:saves])
        load = os.getloadavg()[0]
        wait_for_builds(large)
    print(f"{saves} saves over HTTP, during {browser.build - 1} builds: {summary(waits)}")
    print(f"load average {load:.1f} on {os.cpu_count()} cores")
    print(
        f"{'page, CPU time':20}", *(f"{each.lexemes.count():12} words" for each in (small, large))
    )
    for page in PAGES:
        urls = [
            e.get_absolute_url() + page.format(e.lexemes.latest("pk").pk) for e in (small, large)
        ]
        print(f"/{page:19}", *(draw(client, url) for url in urls))
    print(f"{saves} more saves, CPU time: {summary(save_here(client, typing[saves : 2 * saves]))}")


def main() -> None:
    import django
    from django.core.management import call_command

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nouns", type=Path)
    parser.add_argument("--words", type=int, default=5000)
    parser.add_argument("--saves", type=int, default=100)
    options = parser.parse_args()
    lines = options.nouns.read_bytes().splitlines(keepends=True)[: options.words + 1]
    truth = read_description([File("nouns.tsv", b"".join(lines))]).description
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(BOAS_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="boas.settings")
        # Always a database of its own, whatever this shell is set up for.
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        django.setup()
        call_command("migrate", verbosity=0)
        measure(truth, options.words, options.saves)


if __name__ == "__main__":
    main()
