"""Chromium, against the real server and its worker."""

import os

import pytest
from playwright.sync_api import expect, sync_playwright

from boas.builds import operations as builds
from boas.jobs.models import Job
from boas.server.example import add_example
from tests.browser.driving import PHONE, WIDE, learned
from tests.support.languages import small_language
from tests.support.processes import wait_for
from tests.support.tools import need

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]
# Relearning happens in another process, on a machine that may be busy.
PATIENCE_MS = 30_000


@pytest.fixture(scope="session")
def _chromium_path():
    return need("chromium")


@pytest.fixture(scope="module")
def browser(_chromium_path):
    # Playwright keeps an event loop running in this thread, which Django takes for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=_chromium_path, args=QUIET)
        yield browser
        browser.close()
    del os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"]


@pytest.fixture
def open_page(browser, server):
    """open_page(user) is a new browser signed in as the user; None stays signed out."""
    contexts, faults = [], []

    def note_foreign(request):
        if not request.url.startswith((server.url, "data:", "blob:")):
            faults.append(f"asked another host for {request.url}")

    def note_blocked(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_as(user, *, phone=False, **options):
        device = {"viewport": PHONE, "has_touch": True, "is_mobile": True} if phone else {}
        context = browser.new_context(base_url=server.url, **{"viewport": WIDE} | device | options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", note_foreign)
        context.on("console", note_blocked)
        context.on("weberror", lambda failure: faults.append(str(failure.error)))
        page = context.new_page()
        if user:
            page.goto(f"{server.sign_in_url(user)}?next=/")
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(open_page, owner):
    return open_page(owner)


@pytest.fixture
def talian(server, owner):
    return learned(small_language(owner))


@pytest.fixture
def polish(server, owner):
    """The example, learned by the worker."""
    language = add_example(owner)
    wait_for(lambda: builds.status(language).fresh)
    # Measuring its accuracy takes longer than most tests, and they would wait for it to end.
    language.jobs.filter(kind=builds.EVALUATE, state=Job.State.QUEUED).delete()
    return language
