"""Checks and moves that several browser tests share."""

from axe_playwright_python.sync_playwright import Axe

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
