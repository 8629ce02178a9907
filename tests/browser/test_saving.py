"""What a person enters in a table is saved, or shown as a conflict, or visibly waiting."""

import json
import time

import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from playwright.sync_api import expect

from boas.elicitation.answers import set_answer
from boas.elicitation.history import wording
from boas.elicitation.lexicon import delete_lexeme
from tests.browser.driving import (
    answers,
    cell,
    check_page,
    enter,
    expect_state,
    open_word,
    until,
    write_note,
)
from tests.browser.network import Network
from tests.support.languages import answer_plural


@pytest.fixture
def tabs(page, talian):
    """Two tabs of one browser, on one word."""
    both = page, page.context.new_page()
    for tab in both:
        open_word(tab, talian, "sek")
        expect(cell(tab, "several")).to_have_value("sekni")
    return both


def history(language):
    return [wording(change) for change in language.changes.exclude(word=None).order_by("pk")]


def test_two_tabs_that_answer_offline_get_a_conflict_that_either_can_settle(tabs, talian):
    first, second = tabs
    first.context.set_offline(True)
    enter(first, "several", "seki")
    expect(second.locator(".remarks").last).to_contain_text("not saved yet: seki")
    enter(second, "several", "seku")
    first.context.set_offline(False)
    for tab in tabs:
        expect(tab.get_by_role("button", name="Keep what is saved seki")).to_be_visible()
    first.get_by_role("button", name="Keep both").click()
    for tab in tabs:
        expect(cell(tab, "several")).to_have_value("seki\nseku")
        expect(tab.get_by_role("alert")).to_have_count(0)
    assert answers(talian, "sek")["N;PL"].forms == ["seki", "seku"]


def test_typing_in_one_tab_outlasts_a_save_in_another(tabs, talian):
    first, second = tabs
    cell(first, "several").fill("seki")
    enter(second, "several", "seku")
    expect_state(cell(second, "several"), "answered")
    cell(first, "several").press("Enter")
    first.get_by_role("button", name="Keep what is saved seku").click()
    expect(cell(first, "several")).to_have_value("seku")
    expect(second.get_by_role("alert")).to_have_count(0)


def test_a_note_written_before_the_reply_leaves_the_accepted_form(page, talian):
    network = Network(page.context, "delay reply")
    open_word(page, talian, "sek")
    cell(page, "several").press("Enter")
    until(page, lambda: network.delayed)
    note = write_note(page, "several", "from Ada")
    network.mend()
    until(page, lambda: "1 of 2" in page.locator("#count").inner_text())
    note.press("Enter")
    until(page, lambda: len(history(talian)) > 1)
    assert history(talian) == [
        "sek (N;PL): answered sekni",
        "sek (N;PL): wrote the note “from Ada”",
    ]
    assert answers(talian, "sek")["N;PL"].source == "accepted"


def test_notes_from_two_devices_conflict_but_a_note_and_a_form_do_not(
    page, open_page, owner, talian
):
    phone = open_page(owner)
    for device in (page, phone):
        open_word(device, talian, "sek")
    late = write_note(phone, "several", "ask Bo")
    write_note(page, "several", "ask Ada").press("Enter")
    until(page, lambda: history(talian))
    late.press("Enter")
    expect(phone.get_by_role("button", name="Keep what is saved ask Ada")).to_be_visible()
    cell(page, "several").fill("seki")
    phone.get_by_role("button", name="Keep mine ask Bo").click()
    expect(cell(page, "Note: several")).to_have_value("ask Bo")
    cell(page, "several").press("Enter")
    expect_state(cell(page, "several"), "answered")
    assert answers(talian, "sek")["N;PL"].note == "ask Bo"
    assert "sek (N;PL): changed the note “ask Ada” to “ask Bo”" in history(talian)


def test_accepting_the_rest_outlasts_a_reload_and_overwrites_nobody(page, talian):
    network = Network(page.context, "delay request")
    open_word(page, talian, "sek")
    page.get_by_role("button", name="The rest are right").click()
    until(page, lambda: network.delayed)
    answer_plural(talian, "sek", "seko")
    network.fate = lambda: "pass"
    page.reload()
    expect(page.get_by_role("button", name="Keep mine sekni")).to_be_visible()
    network.mend()
    said = answers(talian, "sek")
    assert (said["N;SG"].forms, said["N;PL"].forms) == (["sek"], ["seko"])


def test_a_save_that_is_sent_again_does_not_undo_a_later_removal(page, talian):
    fates = iter(["lose reply"])
    network = Network(page.context, lambda: next(fates, "delay request"))
    open_word(page, talian, "sek")
    enter(page, "several", "seki")
    until(page, lambda: network.delayed)
    answers(talian, "sek")["N;PL"].delete()
    network.mend()
    expect_state(cell(page, "several"), "predicted", "doubtful", "answered")
    assert not answers(talian, "sek")


def typing_in_a_tab_that_will_not_say_goodbye(context, language):
    doomed = context.new_page()
    # Before the page's own listener is added, or that one would still run first.
    doomed.add_init_script("addEventListener('pagehide', (e) => e.stopImmediatePropagation())")
    open_word(doomed, language, "sek")
    cell(doomed, "several").fill("seki")
    return doomed


def test_without_locks_a_killed_tabs_typing_is_offered(page, talian):
    # A browser gives no locks to a server on plain HTTP, unless that is on its own machine.
    page.context.add_init_script("delete Navigator.prototype.locks")
    typing_in_a_tab_that_will_not_say_goodbye(page.context, talian).close()
    open_word(page, talian, "sek")
    expect(page.locator(".remarks").last).to_contain_text("not saved yet: seki")
    assert not answers(talian, "sek")
    page.get_by_role("button", name="Save it").click()
    expect(cell(page, "several")).to_have_value("seki")
    expect_state(cell(page, "several"), "answered")
    assert answers(talian, "sek")["N;PL"].forms == ["seki"]


def test_typing_in_a_tab_that_was_killed_is_saved(page, talian):
    doomed = typing_in_a_tab_that_will_not_say_goodbye(page.context, talian)
    page.reload()
    expect(page.locator("#unsent")).to_contain_text("sek: seki")
    assert not answers(talian, "sek")
    doomed.close()
    until(page, lambda: page.reload() and answers(talian, "sek"))
    assert answers(talian, "sek")["N;PL"].forms == ["seki"]


def test_what_cannot_be_saved_stays_on_show_and_holds_nothing_up(page, owner, talian):
    open_word(page, talian, "sek")
    page.context.set_offline(True)
    enter(page, "several", "seki")
    delete_lexeme(talian.lexemes.get(lemma="sek"), owner)
    page.context.set_offline(False)
    expect(page.get_by_role("alert")).to_contain_text("the word is gone")
    open_word(page, talian, "mak")
    enter(page, "several", "maki")
    expect_state(cell(page, "several"), "answered")
    expect(page.locator("#unsent")).to_contain_text("sek: seki")
    check_page(page)
    page.get_by_role("button", name="Discard it").click()
    expect(page.locator("#unsent")).to_be_hidden()


def test_a_fault_of_the_server_is_named_and_holds_up_only_its_own_cell(page, talian):
    open_word(page, talian, "sek")
    faulty = f"**/cells/{talian.parts_of_speech.get().cells.first().pk}/"
    refusal = render_to_string("accounts/refusal.html", {"message": "The moon is in the way."})
    page.route(faulty, lambda route: route.fulfill(status=500, body=refusal))
    enter(page, "one", "seke")
    enter(page, "several", "seki")
    expect_state(cell(page, "several"), "answered")
    expect(page.locator(".remarks").first).to_contain_text("The moon is in the way.")
    page.unroute(faulty)
    expect_state(cell(page, "one"), "answered")


def test_answers_left_waiting_by_the_first_release_are_sent(page, owner, talian):
    """The letters are as that release's script stored them."""
    plural = talian.parts_of_speech.get().cells.get(tags="N;PL")
    seen = {lemma: answers(talian, lemma)["N;PL"].version for lemma in ("tal", "rum", "pon")}
    answer_plural(talian, "rum", "rumo")
    letters = [
        ("sek", "ready", [], {"text": "seki\nseku", "unsure": True, "note": "ask Ada"}),
        ("tal", "typing", [], {"text": "tale"}),
        ("rum", "held", ["rume"], {"text": "rume"}),
        ("pon", "ready", [], {"text": "", "accepted": True, "note": "sure"}),
        ("mak", "ready", ["makni"], {"text": "makni", "accepted": True}),
    ]
    for order, (lemma, stage, tried, fields) in enumerate(letters):
        path = reverse("word", args=[talian.pk, talian.lexemes.get(lemma=lemma).pk])
        usual = {"unsure": False, "note": "", "accepted": False, "core": 1}
        letter = {"url": f"{path}cells/{plural.pk}/", "page": path, "word": lemma, "stage": stage}
        letter |= {"time": 1.7e12 + order + 0.5, "tried": tried}
        letter["fields"] = usual | {"version": seen.get(lemma, 0)} | fields
        item = [f"boas:{owner.pk}:{letter['url']}", json.dumps(letter)]
        page.evaluate("item => localStorage.setItem(...item)", item)
    page.reload()
    until(page, lambda: answers(talian, "mak"))
    said = {lemma: answers(talian, lemma)["N;PL"] for lemma, *_ in letters}
    assert {lemma: (a.forms, a.unsure, a.note, a.source) for lemma, a in said.items()} == {
        "sek": (["seki", "seku"], True, "ask Ada", "typed"),
        "tal": (["tale"], False, "", "typed"),
        "rum": (["rumo"], False, "", "typed"),
        "pon": (["ponni"], False, "sure", "imported"),
        "mak": (["makni"], False, "", "accepted"),
    }
    page.get_by_role("link", name="rum: rume").click()
    page.get_by_role("button", name="Keep mine rume").click()
    until(page, lambda: answers(talian, "rum")["N;PL"].forms == ["rume"])


@pytest.mark.parametrize("keys", ["Enter", "Control+Enter"])
def test_a_suggestion_that_has_just_changed_is_not_accepted_unread(page, owner, talian, keys):
    page.clock.set_fixed_time(now := time.time())
    open_word(page, talian, "sek")
    several = cell(page, "several")
    cell(page, "one").press("ArrowDown")
    word = talian.lexemes.get(lemma="sek")
    set_answer(word, word.pos.cells.get(tags="N;SG"), owner, ["sek"])
    for lemma in ("tal", "rum", "pon"):
        answer_plural(talian, lemma, f"{lemma}su")
    expect(several).to_have_value("seksu")
    page.keyboard.press(keys)
    expect(page.locator(".remarks").last).to_contain_text("has just changed")
    expect(several).to_be_focused()
    assert "N;PL" not in answers(talian, "sek")
    page.clock.set_fixed_time(now + 2)
    page.keyboard.press(keys)
    expect_state(several, "answered")
