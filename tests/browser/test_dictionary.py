"""From a dictionary's example sentences to answers, as a speaker on a phone."""

from playwright.sync_api import expect

from boas.jobs.jobs import ACTIVE
from boas.jobs.models import Job
from tests.browser.driving import cell, check_page, open_word
from tests.support.dictionary import dictionary_language
from tests.support.processes import wait_for


def test_a_speaker_explains_an_affix_and_confirms_its_forms(open_page, owner, member):
    language = dictionary_language(owner, _await_jobs)
    page = open_page(member(language, "speaker"), phone=True)
    page.goto(language.get_absolute_url())
    page.get_by_role("link", name="Find forms in the examples").click()
    expect(page.locator(".affixes > li").first).to_contain_text("at the end · in 4 words")
    check_page(page)

    page.get_by_role("link", name="Say what -ni does").click()
    check_page(page)
    page.get_by_role("radio", name="several").check()
    page.get_by_role("button", name="Check the words").click()
    expect(page.locator("mark")).to_have_text(["rumni", "Rumni", "Ponni", "sekni"])
    page.get_by_role("radiogroup", name="rumni").get_by_label("Right").check()
    page.get_by_role("radiogroup", name="sekni").get_by_label("Wrong").check()
    check_page(page)
    page.get_by_role("button", name="Save these answers").click()
    expect(page.locator("mark")).to_have_text(["Ponni"])

    page.get_by_role("link", name="Next word part").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("-ak")
    page.get_by_role("button", name="It makes no form").click()
    expect(page.get_by_text("have no table of forms yet")).to_be_visible()
    page.get_by_role("link", name="All word parts").click()
    expect(page.locator(".affixes .badge")).to_have_text(
        ["several", "set aside"], use_inner_text=True
    )

    open_word(page, language, "rum")
    expect(cell(page, "several")).to_have_value("rumni")
    menu = page.get_by_role("navigation", name="This language")
    menu.get_by_text("More", exact=True).click()
    menu.get_by_role("link", name="History").click()
    page.get_by_role("listitem").filter(has_text="Checked forms").get_by_role("button").click()
    expect(page.get_by_text("That is undone.")).to_be_visible()
    assert not language.lexemes.get(lemma="rum").answers.filter(cell__tags="N;PL")


def _await_jobs(kind):
    """The server's own worker does them."""
    wait_for(lambda: not Job.objects.filter(kind=kind, state__in=ACTIVE).exists())
