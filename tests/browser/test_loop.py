"""Elicit, build and test: once round the whole loop, on the Polish example."""

import pytest
from playwright.sync_api import expect

import analyzers
from tests.browser.driving import cell, check_page, expect_state


@pytest.mark.database
@pytest.mark.slow
def test_a_correction_reaches_other_words_the_rules_a_text_and_the_download(page, polish):
    def go_to(tab):
        page.get_by_role("navigation", name="This language").get_by_text(tab).click()

    page.goto(polish.get_absolute_url())
    go_to("Words")
    page.get_by_role("link", name="Add a word").click()
    page.get_by_label("The word").fill("obiad")
    page.get_by_role("button", name="Add it").click()
    expect(cell(page, "to, for · one")).to_have_value("obiadowi")

    go_to("Words")
    page.get_by_role("searchbox").fill("wyklad")
    page.get_by_role("link", name="wykład", exact=True).click()
    locative = cell(page, "in, at · one")
    expect_state(locative, "predicted", "doubtful")
    expect(locative).not_to_have_value("wykładzie")
    locative.fill("wykładzie")
    locative.press("Enter")
    expect_state(locative, "answered")
    expect(page.locator("#news")).to_contain_text("This also changed")
    check_page(page)
    page.locator("#news").get_by_role("link", name="sadzie").click()
    expect(locative).to_have_value("sadzie")
    expect_state(locative, "predicted", "doubtful")

    go_to("Grammar")
    page.get_by_role("link", name="Paradigm 1").first.click()
    expect(page.locator("main")).to_contain_text("wykładzie")
    expect(page.locator(".rule", has_text="→").first).to_be_visible()

    go_to("Texts")
    page.get_by_label("Paste a text").fill("w sadzie, na mostie")
    page.get_by_role("button", name="Test this text").click()
    page.get_by_role("link", name="Unknown words").click()
    expect(page.get_by_role("row", name="mostie")).to_contain_text("most")
    expect(page.get_by_role("row", name="sadzie")).to_have_count(0)

    go_to("Download")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the analyzer").click()
    analyzer = analyzers.load(download.value.path())
    assert [str(analysis) for analysis in analyzer.analyze("sadzie")] == ["sad+N+LOC+SG"]
    assert analyzer.forms("obiad", "N;DAT;SG") == ["obiadowi"]
