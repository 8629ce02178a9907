from playwright.sync_api import expect

from boas.accounts.members import found_language
from tests.browser.driving import check_page

PASSWORD = "seven tall reeds"


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_an_invited_speaker_joins_on_a_phone_and_signs_in_again(page, open_page, owner):
    language = found_language("Talian", owner)
    page.goto(language.get_absolute_url())
    page.get_by_role("link", name="Members").click()
    page.get_by_label("Who it is for").fill("<b>Ana</b>")
    button(page, "Make an invitation link").click()
    expect(page.get_by_text("<b>Ana</b>")).to_be_visible()
    check_page(page)

    ana = open_page(None, phone=True)
    ana.goto(link := page.locator("#secret").inner_text())
    check_page(ana)
    ana.get_by_label("Sign-in name").fill("Ana")
    for field in ana.locator("[type=password]").all():
        field.fill(PASSWORD)
    button(ana, "Make an account and join").click()
    expect(ana.get_by_role("heading", name="Talian")).to_be_visible()
    assert ana.goto(f"/languages/{language.pk}/members/").status == 403
    check_page(ana)
    assert ana.goto(link).status == 410

    button(ana, "Sign out").click()
    check_page(ana)
    ana.get_by_label("Sign-in name").fill("ana")
    ana.get_by_label("Password").fill(PASSWORD)
    button(ana, "Sign in").click()
    expect(ana.get_by_role("link", name="Talian")).to_be_visible()


def test_an_administrators_pages(page, owner, member):
    owner.is_admin = True
    owner.save()
    member(found_language("Talian", owner), "speaker")
    page.goto("/account/")
    check_page(page)
    page.get_by_role("link", name="Everyone’s accounts").click()
    check_page(page)
    button(page, "Password link").click()
    page.goto(page.locator("#secret").inner_text())
    expect(page.get_by_text("speaker1")).to_be_visible()
    check_page(page)


def test_a_token_is_made_and_the_interactive_docs_work_offline(page):
    page.goto("/account/tokens/")
    page.get_by_label("What it is for").fill("Dictionary site")
    button(page, "Make a token").click()
    expect(page.locator("#secret")).to_be_visible()
    check_page(page)
    page.get_by_role("link", name="See what the API offers.").click()
    page.get_by_text("Say whose token this is.").click()
    button(page, "Try it out").click()
    button(page, "Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"username": "ola"')


def test_the_apis_own_docs_work_offline_and_call_it(page):
    page.goto("/api/docs/")
    page.get_by_text("Say whose token this is.").click()
    button(page, "Try it out").click()
    button(page, "Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"username": "ola"')
