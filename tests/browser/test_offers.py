"""The editor's offers to mend a form or the alphabet, and its tools on a phone."""

import pytest
from playwright.sync_api import expect

from boas.elicitation.describing import orthography_of
from boas.elicitation.languages import set_orthography
from learner.model.orthography import Orthography
from tests.browser.driving import PHONE, answers, cell, check_page, enter, expect_state, open_word


def test_a_slash_or_a_dash_is_saved_as_typed_with_an_offer(page, talian):
    open_word(page, talian, "sek")
    enter(page, "one", "-")
    enter(page, "several", "seki/seku")
    two_forms = page.get_by_role("button", name="Another form seki / seku")
    expect(two_forms).to_be_visible()
    assert {a.forms[0] for a in answers(talian, "sek").values()} == {"-", "seki/seku"}
    check_page(page)
    two_forms.click()
    page.locator(".remarks").get_by_role("button", name="Does not exist").click()
    expect_state(cell(page, "one"), "absent")
    assert answers(talian, "sek")["N;PL"].forms == ["seki", "seku"]
    expect(page.locator(".remarks button")).to_have_count(0)


def test_a_hyphen_is_a_cut_once_someone_says_so(page, talian):
    open_word(page, talian, "sek")
    enter(page, "several", "sek-ni")
    offer = page.get_by_role("button", name="It only divides sekni")
    expect(offer).to_be_visible()
    assert answers(talian, "sek")["N;PL"].forms == ["sek-ni"]
    offer.click()
    expect(page.locator("#reason")).to_contain_text("It divides as")
    answer = answers(talian, "sek")["N;PL"]
    assert (answer.forms, answer.morphs) == (["sekni"], [["sek", "ni"]])


def test_a_letter_is_added_to_the_alphabet_from_its_warning(page, owner, talian):
    set_orthography(talian, owner, Orthography(tuple("sein"), frozenset("ei")))
    open_word(page, talian, "sek")
    page.get_by_role("button", name="Add “k” to the alphabet").click()
    expect(page.get_by_text("Not in the alphabet")).to_have_count(0)
    enter(page, "several", "sékni")
    page.get_by_role("button", name="Add “é” to the alphabet").click()
    expect(page.get_by_text("Not in the alphabet")).to_have_count(0)
    talian.refresh_from_db()
    alphabet = orthography_of(talian)
    assert (alphabet.letters, alphabet.vowels) == (tuple("seinké"), set("eié"))


@pytest.mark.parametrize("locale", ["en", "es"])
def test_a_phone_has_one_row_of_menu_and_every_tool_on_screen(open_page, owner, talian, locale):
    page = open_page(owner, phone=True, locale=locale)
    links = page.locator(".masthead nav a:visible")

    def rows():
        return len({round(link.bounding_box()["y"] / 10) for link in links.all()})

    open_word(page, talian, "sek")
    assert rows() == 1
    page.locator("textarea").first.tap()
    expect(page.locator("[data-command=note]")).to_be_visible()
    for button in page.locator(".commands button").all():
        box = button.bounding_box()
        assert box["x"] >= 0
        assert box["x"] + box["width"] <= PHONE["width"]
    page.locator(".masthead summary").tap()
    expect(links).to_have_count(10)
    links.nth(8).tap()
    page.wait_for_url("**/setup/")
    expect(page.locator(".masthead [aria-current]")).to_be_visible()
    assert rows() == 1
