"""The table editor, on good days and bad."""

from playwright.sync_api import expect

from boas.accounts.members import found_language
from boas.elicitation.storing import store_description
from learner.model.description import Answer, Description, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography
from tests.browser.driving import PHONE, answers, cell, check_page, expect_state, learned, open_word
from tests.support.languages import PL, SG, answer_plural
from tests.support.processes import wait_for


def test_every_kind_of_answer_by_keyboard(page, talian):
    keys, one, several = page.keyboard, cell(page, "one"), cell(page, "several")
    open_word(page, talian, "sek")
    expect(one).to_be_focused()
    keys.type("--\nseki")
    keys.press("Shift+Enter")
    keys.type("seku")
    for key in ["Escape", *["ArrowRight"] * 3, "Enter"]:
        keys.press(key)
    expect_state(several, "unsure")
    for key in ["Escape", *["ArrowRight"] * 4, "Enter"]:
        keys.press(key)
    keys.type("ask Ada\n")
    wait_for(lambda: answers(talian, "sek")["N;PL"].note == "ask Ada")
    expect_state(one, "absent")
    said = answers(talian, "sek")
    assert (said["N;SG"].forms, said["N;PL"].forms, said["N;PL"].unsure) == (
        [],
        ["seki", "seku"],
        True,
    )

    open_word(page, talian, "mak")
    expect(one).to_be_focused()
    keys.press("ArrowDown")
    expect(several).to_be_focused()
    keys.press("Shift+Tab")
    for key in ["Escape", *["ArrowRight"] * 4, "Enter"]:
        keys.press(key)
    keys.type("ask Bo\n")
    wait_for(talian.lexemes.get(lemma="mak").notes.exists)
    expect_state(one, "predicted", "doubtful")
    assert not answers(talian, "mak")
    keys.press("Control+Enter")
    expect(page.get_by_text("2 of 2 checked")).to_be_visible()
    assert {answer.source for answer in answers(talian, "mak").values()} == {"accepted"}


def test_a_right_to_left_language_on_a_phone(open_page, owner):
    sefer = Lexeme("1", "ספר", "N", {SG: Answer(("ספר",)), PL: Answer(("ספרים",))})
    lexemes = (sefer, Lexeme("2", "מלך", "N"))
    alphabet = Orthography(tuple(map(chr, range(ord("א"), ord("ת") + 1))))
    hebrew = found_language("עברית", owner)
    store_description(
        hebrew, Description((PartOfSpeech("N", (SG, PL)),), lexemes, (), alphabet), None
    )
    page = open_page(owner, phone=True, color_scheme="dark")
    open_word(page, learned(hebrew), "מלך")
    several = cell(page, "several")
    expect(several).to_have_value("מלךים")
    expect(several).to_have_css("direction", "rtl")

    several.tap()
    several.evaluate("field => field.setSelectionRange(2, 3)")
    page.get_by_role("button", name="כ", exact=True).tap()
    expect(several).to_be_focused()
    field, dock = several.bounding_box(), page.locator(".dock").bounding_box()
    assert field["y"] + field["height"] <= dock["y"]
    assert dock["height"] < PHONE["height"] / 4
    check_page(page)
    page.get_by_role("button", name="Next ↵").tap()
    expect_state(several, "answered")
    assert answers(hebrew, "מלך")["N;PL"].forms == ["מלכים"]


def test_a_tapped_cell_is_never_left_under_the_dock(open_page, owner, talian):
    page = open_page(owner, phone=True)
    open_word(page, talian, "sek")
    box = cell(page, "several").bounding_box()
    page.set_viewport_size(PHONE | {"height": round(box["y"] + box["height"])})
    page.touchscreen.tap(box["x"] + 20, box["y"] + 20)
    expect(cell(page, "several")).to_be_focused()
    field, dock = cell(page, "several").bounding_box(), page.locator(".dock").bounding_box()
    assert field["y"] + field["height"] <= dock["y"]
    assert not answers(talian, "sek")


def test_two_people_editing_one_cell_both_see_both_values(page, open_page, talian, member):
    other = open_page(member(talian, "speaker"))
    for each in (page, other):
        open_word(each, talian, "tal")
    cell(page, "several").fill("tale")
    cell(other, "several").fill("talu")
    cell(other, "several").press("Enter")
    expect(other.locator("[data-saving=saved]")).to_be_visible()
    cell(page, "several").press("Enter")

    conflict = page.get_by_role("alert")
    expect(conflict.get_by_role("button", name="Keep what speaker1 wrote")).to_contain_text("talu")
    expect(cell(page, "several")).to_have_value("tale")
    assert answers(talian, "tal")["N;PL"].forms == ["talu"]
    check_page(page)
    conflict.get_by_role("button", name="Keep mine tale").click()
    expect(cell(other, "several")).to_have_value("tale")
    other.reload()
    expect(other.locator(".remarks").last).to_contain_text("You had written: \u2068talu")
    assert answers(talian, "tal")["N;PL"].forms == ["tale"]


def test_a_refresh_never_touches_the_field_being_typed_in(page, talian):
    open_word(page, talian, "sek")
    expect(cell(page, "one")).to_be_focused()
    page.keyboard.type("\nse")
    answer_plural(talian, "sek", "seko")
    expect(page.get_by_text("2 of 2 checked")).to_be_visible()
    page.keyboard.type("ki")
    expect(cell(page, "several")).to_have_value("seki")


def test_typing_outlasts_a_server_that_is_down_and_a_reload(page, open_page, owner, talian, server):
    adding = open_page(owner)
    adding.goto(f"/languages/{talian.pk}/words/add/")
    adding.get_by_label("The word").fill("bor")
    adding.reload()
    open_word(page, talian, "sek")
    address = page.url
    server.stop()

    adding.get_by_label("The word").press("Enter")
    expect(adding.get_by_role("alert")).to_contain_text("kept on this device")
    cell(page, "several").fill("seki")
    cell(page, "several").press("Enter")
    expect(page.locator(".remarks").last).to_contain_text("kept on this device")
    cell(page, "one").fill("seke")
    page.goto("about:blank")
    assert not answers(talian, "sek")

    server.start()
    page.goto(address)
    expect(page.get_by_text("2 of 2 checked")).to_be_visible()
    assert [a.forms for a in answers(talian, "sek").values()] in (
        [["seke"], ["seki"]],
        [["seki"], ["seke"]],
    )
    expect(adding.get_by_role("heading", level=1)).to_have_text("bor")


def test_a_save_is_sent_when_the_connection_returns(page, talian):
    open_word(page, talian, "sek")
    page.context.set_offline(True)
    cell(page, "several").fill("seki")
    cell(page, "several").press("Enter")
    expect(page.locator("[data-saving=waiting]")).to_be_visible()
    page.context.set_offline(False)
    expect_state(cell(page, "several"), "answered")
    assert answers(talian, "sek")["N;PL"].forms == ["seki"]


def test_every_word_of_a_long_list_gets_a_suggested_group(page, talian):
    page.goto(f"/languages/{talian.pk}/words/add/list/")
    page.get_by_label("One word on each line").fill("\n".join(f"zu{n}" for n in range(40)))
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("checkbox", name="zu39").scroll_into_view_if_needed()
    expect(page.get_by_label("zu39: Group")).to_contain_text("Suggested:")
    page.get_by_label("zu39: Group").select_option(index=1)
    page.get_by_role("button", name="Add the ticked words").click()
    expect(page.get_by_text("Added 40 words.")).to_be_visible()
    assert talian.lexemes.get(lemma="zu39").paradigm
