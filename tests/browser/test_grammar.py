"""A linguist at work on the Polish example."""

from django.urls import reverse
from playwright.sync_api import expect

from boas.builds import cache
from boas.builds import operations as builds
from tests.boas.review.language import CHAINS, Linguist
from tests.browser.driving import cell, check_page, open_word
from tests.support.processes import wait_for


def open_paradigm(page, language):
    page.goto(language.get_absolute_url())
    page.get_by_role("link", name="Grammar", exact=True).click()
    page.get_by_role("link", name="Paradigm 1").click()


def save(page):
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", name="Paradigm 1")).to_be_visible()


def answer_and_rebuild(page, language, lemma, form):
    number = wait_for(lambda: fresh_build(language)).number
    open_word(page, language, lemma)
    field = cell(page, "in, at · one")
    field.fill(form)
    field.press("Enter")
    wait_for(lambda: (build := fresh_build(language)) and build.number > number)


def fresh_build(language):
    language.refresh_from_db()
    status = builds.status(language)
    return status.fresh and status.build


def locative(language, lemma):
    return cache.analyzer(builds.latest(language)).forms(lemma, "N;LOC;SG")


def test_a_rejected_and_a_written_rule_hold_after_new_answers(page, polish):
    rules = page.get_by_role("list", name="Rules")
    open_paradigm(page, polish)
    check_page(page)
    rules.get_by_role("link", name="r → rz").click()
    check_page(page)
    page.get_by_role("button", name="Reject").click()
    expect(page.get_by_role("row", name="numer N;LOC;SG")).to_contain_text("numerze")
    check_page(page)
    assert locative(polish, "numer") == ["numerze"]
    save(page)

    page.get_by_role("link", name="Write a rule").click()
    field = page.get_by_role("textbox", name="Rule")
    field.fill("m -> mm / _ {ie")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("At character 13")
    assert field.evaluate("node => node.selectionStart") == 12
    check_page(page)
    field.fill("w -> f / _ + ie")
    field.press("Enter")
    expect(page.get_by_role("row", name="śpiew N;LOC;SG")).to_contain_text("śpiefie")
    save(page)
    expect(rules).to_contain_text("w → f / _ + i e written by ola")

    # This answer is one more reason to learn the rejected rule.
    answer_and_rebuild(page, polish, "kolor", "kolorze")
    open_paradigm(page, polish)
    expect(rules).to_contain_text("w → f / _ + i e written by ola")
    expect(rules).not_to_contain_text("rz")
    expect(page.get_by_role("list", name="Not in use")).to_contain_text("rejected by ola")
    assert locative(polish, "śpiew") == ["śpiefie"]
    assert locative(polish, "kolor") == ["kolorze"]
    assert "rz" not in locative(polish, "numer")[0]


def test_a_word_is_tried_through_the_layers_and_every_page_is_usable(page, polish):
    def visit(route, *args, query=""):
        page.goto(reverse(f"grammar:{route}", args=[polish.pk, *args]) + query)
        check_page(page)

    visit("diagram")
    page.get_by_role("textbox", name="Written form").fill("liście")
    page.keyboard.press("Enter")
    expect(page.get_by_role("textbox", name="Lemma and tags")).to_have_value("list+N+LOC+SG")
    page.get_by_role("textbox", name="Stem and affixes").fill("bank+em")
    page.keyboard.press("Enter")
    expect(page.get_by_role("textbox", name="Written form")).to_have_value("bankiem")

    for route in ("index", "weak", "listed", "classes", "constraints", "builds", "sketch"):
        visit(route)
    visit("word", word := polish.lexemes.get(lemma="most").pk)
    visit("citation", word)
    visit("add-lexical", polish.parts_of_speech.get().pk)


def test_a_corrected_chart_of_slots_holds_and_shows_in_glosses(page, server, owner):
    language = Linguist(owner, None, CHAINS).language
    wait_for(lambda: fresh_build(language))
    page.goto(reverse("grammar:index", args=[language.pk]))
    page.get_by_role("link", name="nouns").click()
    expect(page.get_by_role("list", name="Slots")).to_contain_text("plural")
    page.get_by_role("link", name="Correct the slots").click()
    for slot, letters in (("Suffix 1", "lAr"), ("Suffix 2", "dA")):
        page.get_by_role("group", name=slot).get_by_role("textbox", name="Letters 2").fill(letters)
    page.get_by_role("button", name="More rows").click()
    check_page(page)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("listitem").filter(has_text="-lAr [PL]")).to_contain_text("new")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("list", name="Slots")).to_contain_text("-lAr plural")
    check_page(page)

    open_word(page, language, "yol")
    field = cell(page, "in, at · one")
    field.fill("yolda")
    with page.expect_response(lambda response: response.request.method == "POST"):
        field.press("Enter")
    wait_for(lambda: fresh_build(language))
    page.goto(reverse("grammar:word", args=[language.pk, language.lexemes.get(lemma="yol").pk]))
    expect(page.get_by_role("main")).to_contain_text("yol+lArdA")
    expect(page.get_by_role("main")).to_contain_text("yol-lar-da road-PL-LOC")
