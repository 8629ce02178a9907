"""How long does a speaker wait for a save, for other words to follow it, and for a page?

    python -m benchmarks.saving DATA/polish/nouns-50k.tsv [--words 50000] [--saves 45]

The language has the file's first 200 tables and the next rows' lemmas. A speaker types true forms,
one a second, into a real `boas serve` on loopback, whose worker relearns and builds all the while.
The first form of each word corrects a mistake that Boas also makes in a rhyming word, and that
word's table is polled as its page polls it. Pages are timed when they cost most: in turn straight
after the first build, and each as the first request after a correction has been learned. Their
queries are counted beside those for a lexicon of 500 words.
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
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from statistics import median, quantiles
from typing import Any, NamedTuple
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from boas.readers import File, read_description
from learner.description import Description, Lexeme

TABLES = 200
FEW_WORDS = 500
# The true forms of so many words are read, to be typed.
KNOWN_WORDS = 5000
SECONDS_BETWEEN_SAVES = 1.0
SECONDS_BETWEEN_POLLS = 0.5
CELLS_A_WORD = 3
RHYME = 4
SPEAKERS_PAGES = (
    "words/",
    "",
    "try/?word=kotekk",
    "words/?q=a&page=500",
    "words/{word}/",
    "words/{word}/group/",
    "words/add/",
    "next/",
    "history/",
    "setup/",
    "texts/",
    "download/",
)
GRAMMAR_PAGES = (
    "grammar/",
    "grammar/words/{word}/",
    "grammar/paradigm/?id={paradigm}",
    "grammar/weak/",
    "grammar/listed/",
    "grammar/analyzer/",
    "grammar/sketch/",
)
PAGES = SPEAKERS_PAGES + GRAMMAR_PAGES
CSRF = "b" * 32


class Form(NamedTuple):
    word: str
    """The address of its table."""
    cell: int
    text: str


class Correction(NamedTuple):
    forms: list[Form]
    """What is typed into one table. Boas predicts the first wrongly."""
    rhyme: Form
    """The true form of that cell in another word, which Boas gets wrong too."""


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


class Watcher(threading.Thread):
    """Another word's open page. It notes when its predictions follow each revision."""

    def __init__(self, browser: Browser, word: str) -> None:
        super().__init__(daemon=True)
        self.browser, self.word, self.done = browser, word, threading.Event()
        self.state = browser.state(word)
        self.learned: list[tuple[int, float]] = []

    def run(self) -> None:
        since = self.state["build"]
        while not self.done.wait(SECONDS_BETWEEN_POLLS):
            if state := self.browser.state(self.word, since=since, seen=self.state["stamp"]):
                self.state = state
                self.learned.append((state["learned"], time.perf_counter()))

    def reached(self, revision: int) -> float:
        wait_for(lambda: self.learned and self.learned[-1][0] >= revision)
        return next(moment for learned, moment in self.learned if learned >= revision)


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


def read_truth(path: Path, words: int) -> Description:
    """Reading forms that will never be typed would take longer than the measuring."""
    header, *rows = path.read_bytes().splitlines()[: words + 1]
    kept = sum(b";" not in title for title in header.split(b"\t"))
    bare = [b"\t".join(row.split(b"\t")[:kept]) for row in rows[KNOWN_WORDS:]]
    text = b"\n".join([header, *rows[:KNOWN_WORDS], *bare])
    return read_description([File("nouns.tsv", text)]).description


def stored(truth: Description, words: int, user: Any) -> Any:
    from boas.accounts.members import found_language
    from boas.elicitation.storing import store_description

    bare = [replace(lexeme, answers={}) for lexeme in truth.lexemes[TABLES:words]]
    language = found_language("Benchmark", user)
    store_description(language, replace(truth, lexemes=(*truth.lexemes[:TABLES], *bare)), user)
    return language


def wait_for_build(language: Any) -> None:
    from boas.builds import operations as builds

    wait_for(lambda: not builds.status(language).working)
    if error := builds.status(language).error:
        raise SystemExit(error)


def wait_for_grammar(browser: Browser, language: Any) -> None:
    wait_for(lambda: b"paradigm/?id=" in browser.ask(f"{language.get_absolute_url()}grammar/")[0])


def corrections(truth: Description, language: Any) -> Iterator[Correction]:
    from boas.builds import cores

    core = cores.latest(language)
    assert core
    cells = {cell.value: cell.pk for cell in language.parts_of_speech.get().cells.all()}

    def true_forms(word: Lexeme) -> dict[Any, Form]:
        row = language.lexemes.filter(lemma=word.lemma).first()
        address = f"{language.get_absolute_url()}words/{row.pk}/"
        return {c: Form(address, cells[c], " / ".join(a.forms)) for c, a in word.answers.items()}

    def mistakes(word: Lexeme) -> list[Any]:
        table = core.predictor.table(replace(word, id="", answers={}))
        plain = {cell: said.forms[0] for cell, said in word.answers.items() if len(said.forms) == 1}
        return [cell for cell, form in plain.items() if table[cell].form != form]

    words = sorted(truth.lexemes[TABLES:KNOWN_WORDS], key=lambda w: (w.features, w.lemma[::-1]))
    rhymes = {
        one.lemma[-RHYME:]: (one, other)
        for one, other in pairwise(words)
        if one.lemma[-RHYME:] == other.lemma[-RHYME:] and one.features == other.features
    }
    for _, (word, rhyme) in sorted(rhymes.items()):
        wrong = mistakes(word)
        if shared := wrong and [cell for cell in mistakes(rhyme) if cell in wrong]:
            forms = true_forms(word)
            order = [cell for cell in dict.fromkeys([*shared, *forms]) if forms[cell].text]
            yield Correction([forms[c] for c in order[:CELLS_A_WORD]], true_forms(rhyme)[shared[0]])


def type_forms(browser: Browser, typing: Sequence[Correction]) -> None:
    watcher = Watcher(browser, typing[0].rhyme.word)
    watcher.start()
    waits, sent = [], {}
    for correction in typing:
        watcher.word = correction.rhyme.word
        for form in correction.forms:
            start = time.perf_counter()
            revision, seconds = browser.save(form, watcher.state["core"])
            waits.append(seconds)
            sent[revision] = start
            time.sleep(max(0, SECONDS_BETWEEN_SAVES - seconds))
    delays = [watcher.reached(revision) - start for revision, start in sent.items()]
    watcher.done.set()
    watcher.join()
    mended = sum(
        browser.state(word)["cells"][str(cell)]["text"] == text for _, (word, cell, text) in typing
    )
    print(f"{len(waits)} saves: {summary(waits)}")
    print(f"until another word is predicted from the save: {summary(delays)}")
    print(f"rhyming words whose mistake was mended: {mended} of {len(typing)}")


def summary(seconds: list[float]) -> str:
    times = [1000 * each for each in seconds]
    high = quantiles(times, n=20, method="inclusive")[-1]
    return f"median {median(times):.0f} ms, 95th percentile {high:.0f} ms, most {max(times):.0f} ms"


def pages_of(language: Any, pages: Sequence[str] = PAGES) -> list[str]:
    """For the last word, and the paradigm with the most examples."""
    from boas.builds import cores

    core = cores.latest(language)
    assert core
    paradigm = max(core.grammar.paradigms, key=lambda one: len(one.entries)).id
    word = language.lexemes.latest("pk").pk
    return [language.get_absolute_url() + p.format(word=word, paradigm=paradigm) for p in pages]


def after_building(browser: Browser, language: Any) -> list[float]:
    """The grammar's pages ask for patience until the server has read it, and are timed after."""
    seconds = [browser.ask(url)[1] for url in pages_of(language, SPEAKERS_PAGES)]
    urls, start = pages_of(language, GRAMMAR_PAGES), time.perf_counter()
    asking = browser.ask(urls[0])[1]
    wait_for_grammar(browser, language)
    waited = time.perf_counter() - start
    print(f"first visit to the grammar: a reply in {1000 * asking:.0f} ms, it in {waited:.1f} s")
    return seconds + [browser.ask(url)[1] for url in urls]


def after_correcting(browser: Browser, language: Any, url: str, form: Form) -> float:
    from boas.builds.models import Core

    revision, _ = browser.save(form, 0)
    wait_for(Core.objects.filter(language=language, revision__gte=revision).exists)
    return browser.ask(url)[1]


def queries(client: Any, url: str) -> int:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    client.get(url)
    with CaptureQueriesContext(connection) as made:
        if (status := client.get(url).status_code) != 200:
            raise SystemExit(f"{url} answered {status}.")
    return len(made)


def measure(truth: Description, small: Any, large: Any, user: Any, saves: int) -> None:
    from django.test import Client

    from boas.elicitation.answers import set_answer

    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    with serving() as address:
        browser = Browser(address, client.session.session_key or "")
        wait_for_build(small)
        wait_for_grammar(browser, small)
        for url in pages_of(small):  # A new process compiles each template once.
            browser.ask(url)
        wait_for_build(large)
        built = after_building(browser, large)
        found = corrections(truth, large)
        typing = list(islice(found, saves // CELLS_A_WORD))
        more = list(islice((form for one in found for form in one.forms), len(PAGES)))
        type_forms(browser, typing)
        corrected = [
            after_correcting(browser, large, url, form)
            for url, form in zip(pages_of(large), more, strict=True)
        ]
        load = os.getloadavg()[0]
    # A page makes a query or two more while a build is awaited, so both languages await one.
    word = small.lexemes.first()
    set_answer(word, word.pos.cells.first(), user, [word.lemma], unsure=True)
    print(f"{'page':32} after a build  after a correction  queries at {FEW_WORDS} words and at all")
    rows = zip(PAGES, built, corrected, pages_of(small), pages_of(large), strict=True)
    for page, first, second, *urls in rows:
        counts = (f"{queries(client, url):12}" for url in urls if page in SPEAKERS_PAGES)
        print(f"/{page:31} {1000 * first:10.0f} ms {1000 * second:16.0f} ms", *counts)
    print(f"load average {load:.1f} on {os.cpu_count()} cores")


def main() -> None:
    import django
    from django.core.management import call_command

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nouns", type=Path)
    parser.add_argument("--words", type=int, default=50_000)
    parser.add_argument("--saves", type=int, default=45)
    options = parser.parse_args()
    truth = read_truth(options.nouns, options.words)
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(BOAS_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="boas.settings")
        # Always a database of its own, whatever this shell is set up for.
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        django.setup()
        call_command("migrate", verbosity=0)
        from boas.accounts.models import User

        user = User.objects.create_user("speaker")
        small, large = (stored(truth, words, user) for words in (FEW_WORDS, options.words))
        measure(truth, small, large, user, options.saves)


if __name__ == "__main__":
    main()
