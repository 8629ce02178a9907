"""Checks and moves that several browser tests share."""

import re
import time

from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from boas.builds import operations as builds
from tests.support.processes import wait_for

WIDE = {"width": 1200, "height": 800}
PHONE = {"width": 375, "height": 667}


def check_page(page):
    """axe finds nothing serious or critical, and the page is no wider than a phone."""
    assert not serious_faults(page), page.url
    size = page.viewport_size
    page.set_viewport_size(PHONE)
    width = page.evaluate("document.documentElement.scrollWidth")
    page.set_viewport_size(size)
    assert width <= PHONE["width"], page.url


def serious_faults(page):
    return [
        f"{violation['id']}: {node['html'][:200]}"
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in {"serious", "critical"}
        for node in violation["nodes"]
    ]


def tab_to(page, target):
    """Press Tab until the target has the focus, as someone without a mouse does."""
    target.wait_for()
    for _ in range(120):
        if target.evaluate("node => node === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {target}")


def until(page, condition, failure=lambda: "It never came about."):
    """Wait for a condition, while the browser's requests go on being served."""
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, failure()
        page.wait_for_timeout(50)


def learned(language):
    wait_for(lambda: builds.status(language).fresh)
    return language


def answers(language, lemma):
    return {a.cell.tags: a for a in language.lexemes.get(lemma=lemma).answers.all()}


def open_word(page, language, lemma):
    page.goto(reverse("word", args=[language.pk, language.lexemes.get(lemma=lemma).pk]))


def cell(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def enter(page, label, text):
    cell(page, label).fill(text)
    cell(page, label).press("Enter")


def write_note(page, label, text):
    """Type a note, and stay in its field."""
    cell(page, label).focus()
    page.get_by_role("button", name="Note", exact=True).dispatch_event("click")
    (field := cell(page, f"Note: {label}")).fill(text)
    return field


def expect_state(field, *states):
    expect(field.locator("..")).to_have_attribute("data-state", re.compile("|".join(states)))
