"""From nothing to an analyzer."""

from playwright.sync_api import expect

from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.models import Language
from tests.browser.driving import cell, check_page, expect_state, tab_to
from tests.support.processes import wait_for


def test_a_prefixing_language_by_keyboard_alone(page):
    keys = page.keyboard

    def press_on(role, name, key="Enter"):
        tab_to(page, page.get_by_role(role, name=name).first)
        keys.press(key)

    def type_in(label, text):
        tab_to(page, page.get_by_label(label).first)
        keys.type(text)

    type_in("Name of the language", "Kiswahili\n")
    type_in("Paste a few sentences", "Watoto wanasoma. Ninapika chakula, tunalima shamba.")
    press_on("button", "Find the letters")
    tab_to(page, page.get_by_label("The letters"))
    keys.press("Control+End")
    keys.type(" ch sh")
    expect(page.get_by_role("checkbox", name="sh", exact=True)).not_to_be_checked()
    expect(page.get_by_role("checkbox", name="u", exact=True)).to_be_checked()
    check_page(page)
    press_on("button", "Save and continue")

    press_on("checkbox", "Words for doing and being", "Space")
    keys.press("Enter")
    press_on("checkbox", "Who does it", "Space")
    press_on("checkbox", "How many", "Space")
    check_page(page)
    keys.press("Enter")
    expect(page.get_by_text("6 forms for each word")).to_be_visible()
    press_on("button", "Save and continue")

    type_in("The word", "kusoma\n")
    expect(cell(page, "I, we · one")).to_be_focused()
    keys.type("ninasoma\ntunasoma\nunasoma\nmnasoma\nanasoma\nwanasoma\n")
    expect(page.get_by_text("6 of 6 checked")).to_be_visible()
    press_on("link", "Add another word")
    type_in("The word", "kupika\n")
    expect(cell(page, "he, she, it, they · several")).to_have_value("wanapika")
    expect_state(cell(page, "I, we · one"), "predicted", "doubtful")

    press_on("link", "Overview")
    language = Language.objects.get()
    wait_for(lambda: builds.status(language).fresh)
    type_in("Try the analyzer", "tunapika\n")
    expect(page.locator("#readings")).to_contain_text("kupika")
    analyzer = cache.analyzer(builds.latest(language))
    assert analyzer.forms("kupika", "V;2;PL") == ["mnapika"]
    assert "sh" in analyzer.orthography.letters
