"""Pages, timed when they cost most: straight after a build, or after a correction."""

import re
import time
from collections.abc import Sequence
from html import unescape
from urllib.parse import urljoin

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.load.hosting import wait_for
from benchmarks.saving.serving import Browser, Form
from boas.builds import cores
from boas.builds.models import Core
from boas.elicitation.models import Language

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
POLLING = b'hx-trigger="every'
SECONDS_BETWEEN_RELOADS = 0.5


def pages_of(language: Language, pages: Sequence[str] = PAGES) -> list[str]:
    """For the last word, and the paradigm with the most examples."""
    core = cores.latest(language)
    assert core
    paradigm = max(core.grammar.paradigms, key=lambda one: len(one.entries)).id
    word = language.lexemes.latest("pk").pk
    return [language.get_absolute_url() + p.format(word=word, paradigm=paradigm) for p in pages]


def wait_for_grammar(browser: Browser, language: Language) -> None:
    wait_for(lambda: b"paradigm/?id=" in browser.ask(f"{language.get_absolute_url()}grammar/")[0])


def after_building(browser: Browser, language: Language) -> list[float]:
    """The grammar's pages ask for patience until the server has read it, and are timed after."""
    seconds = [browser.ask(url)[1] for url in pages_of(language, SPEAKERS_PAGES)]
    urls, start = pages_of(language, GRAMMAR_PAGES), time.perf_counter()
    asking = browser.ask(urls[0])[1]
    wait_for_grammar(browser, language)
    waited = time.perf_counter() - start
    print(f"first visit to the grammar: a reply in {1000 * asking:.0f} ms, it in {waited:.1f} s")
    return seconds + [browser.ask(url)[1] for url in urls]


def after_correcting(browser: Browser, language: Language, url: str, form: Form) -> float:
    revision, _ = browser.save(form, 0)
    wait_for(Core.objects.filter(language=language, revision__gte=revision).exists)
    return browser.ask(url)[1]


def follow_links(browser: Browser, start: str) -> dict[str, float]:
    """One page of each kind that links lead to, with its slowest reply.

    A page that says it is waiting is asked for again until it is whole.
    """
    waiting, kinds, slowest = [start], set(), {}
    while waiting:
        url = waiting.pop(0)
        if (kind := re.sub(r"\d+|=[^&]*", "", url)) in kinds or url.startswith("/api/"):
            continue
        kinds.add(kind)
        replies = [browser.ask(url)]
        while POLLING in replies[-1][0]:
            time.sleep(SECONDS_BETWEEN_RELOADS)
            replies.append(browser.ask(url))
        slowest[url] = max(seconds for _, seconds in replies)
        links = re.findall(rb'<a [^>]*href="([/?][^"#]*)', replies[-1][0])
        waiting += [urljoin(url, unescape(link.decode())) for link in links]
    return slowest


def queries(client: Client, url: str) -> int:
    client.get(url)
    with CaptureQueriesContext(connection) as made:
        if (status := client.get(url).status_code) != 200:
            raise SystemExit(f"{url} answered {status}.")
    return len(made)
