"""The parts of the benchmark in their order, and its report."""

import os
from itertools import islice
from pathlib import Path

from django.test import Client

from benchmarks.load.hosting import wait_for
from benchmarks.saving import nouns
from benchmarks.saving.correcting import type_forms
from benchmarks.saving.pages import (
    PAGES,
    SPEAKERS_PAGES,
    after_building,
    after_correcting,
    follow_links,
    pages_of,
    queries,
    wait_for_grammar,
)
from benchmarks.saving.serving import Browser, serving
from boas.accounts.models import User
from boas.builds import operations as builds
from boas.corpora import runs
from boas.corpora.texts import add_text
from boas.elicitation.answers import set_answer
from boas.elicitation.models import Language
from boas.jobs import jobs

FEW_WORDS = 500
SLOWEST_SHOWN = 5


def measure(path: Path, words: int, saves: int) -> None:
    truth, user = nouns.read_truth(path, words), User.objects.create_user("speaker")
    small, large = (nouns.stored(truth, size, user) for size in (FEW_WORDS, words))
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
        found = nouns.corrections(truth, large)
        typing = list(islice(found, saves // nouns.CELLS_A_WORD))
        more = list(islice((form for one in found for form in one.forms), len(PAGES)))
        type_forms(browser, typing)
        corrected = [
            after_correcting(browser, large, url, form)
            for url, form in zip(pages_of(large), more, strict=True)
        ]
        load = os.getloadavg()[0]
        wait_for_build(large)
        for language in (small, large):
            add_text(language, user, nouns.text_of(truth))
        wait_for(lambda: not large.jobs.filter(kind=runs.TEST, state__in=jobs.ACTIVE).exists())
        linked = follow_links(browser, large.get_absolute_url())
    print(f"{'page':32} after a build  after a correction  queries at {FEW_WORDS} words and at all")
    counted = count_queries(client, user, small, large)
    for page, first, second in zip(PAGES, built, corrected, strict=True):
        counts = (f"{count:12}" for count in counted.get(page, ()))
        print(f"/{page:31} {1000 * first:10.0f} ms {1000 * second:16.0f} ms", *counts)
    print(f"the slowest of {len(linked)} kinds of page that links lead to, after the last build:")
    for url in sorted(linked, key=linked.__getitem__, reverse=True)[:SLOWEST_SHOWN]:
        print(f"{1000 * linked[url]:6.0f} ms {url}")
    print(f"load average {load:.1f} on {len(os.sched_getaffinity(0))} cores")


def count_queries(client: Client, user: User, *languages: Language) -> dict[str, list[int]]:
    """A page makes a query or two more while a build is awaited, so each language awaits one."""
    for language in languages:
        word = language.lexemes.earliest("pk")
        set_answer(word, word.pos.cells.earliest("pk"), user, [word.lemma], unsure=True)
    return {
        page: [queries(client, *pages_of(language, [page])) for language in languages]
        for page in SPEAKERS_PAGES
    }


def wait_for_build(language: Language) -> None:
    wait_for(lambda: not builds.status(language).working)
    if error := builds.status(language).error:
        raise SystemExit(error)
