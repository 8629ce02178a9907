"""Checks and moves that several browser tests share."""

import re

from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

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


def open_word(page, language, lemma):
    page.goto(reverse("word", args=[language.pk, language.lexemes.get(lemma=lemma).pk]))


def cell(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def expect_state(field, *states):
    expect(field.locator("..")).to_have_attribute("data-state", re.compile("|".join(states)))
