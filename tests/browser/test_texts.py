"""From a text, through a suggestion, to higher coverage."""

from playwright.sync_api import expect

from tests.browser.driving import check_page

# The example has no locative for `wykład` or `sad`, and predicts them without their `z`.
TEXT = "Na wykładzie był telefon. Po wykładzie czekałem w sadzie na telefon z banku."


def add_text(page, polish, **how):
    page.goto(polish.get_absolute_url())
    page.get_by_role("link", name="Texts").first.click()
    if "file" in how:
        page.get_by_label("Or upload a file").set_input_files(how["file"])
    else:
        page.get_by_label("Paste a text").fill(how["pasted"])
    page.get_by_role("button", name="Test this text").click()


def test_an_accepted_suggestion_raises_the_coverage_of_an_uploaded_text(page, polish, tmp_path):
    file = tmp_path / "lecture.txt"
    file.write_text(TEXT, encoding="utf-16")
    add_text(page, polish, file=file)
    expect(page.locator("#coverage")).to_have_text("23.1%")
    first = page.locator(".group").first
    expect(first.get_by_role("heading")).to_contain_text("2 words: a spelling change not yet")
    expect(first.locator(".alignment").first).to_contain_text("wykładie")
    check_page(page)

    first.get_by_role("button", name="Accept this form").first.click()
    expect(page.locator("#coverage")).to_have_text("46.2%")
    expect(page.locator("#gain")).to_contain_text("Gained: wykładzie, sadzie.")
    expect(page.locator(".chart circle")).to_have_count(2)
    check_page(page)

    page.get_by_role("link", name="Compare builds").click()
    expect(page.get_by_role("row", name="sadzie")).to_contain_text("sad+N+LOC+SG")
    check_page(page)

    page.get_by_role("link", name="Decisions").click()
    check_page(page)
    page.get_by_role("button", name="Undo").click()
    page.get_by_role("link", name="All texts").click()
    check_page(page)
    page.get_by_role("link", name="lecture.txt").click()
    expect(page.locator("#coverage")).to_have_text("23.1%")


def test_a_pasted_text_is_read_with_its_analyses_and_near_misses(page, polish):
    add_text(page, polish, pasted=f"{TEXT} <script>alert(1)</script>")
    expect(page.locator("#coverage")).to_be_visible()
    page.get_by_role("link", name="Unknown words").click()
    expect(page.get_by_role("row", name="wykładzie")).to_contain_text("wykład·ie")
    check_page(page)

    page.get_by_role("link", name="wykładzie").click()
    expect(page.locator(".sentence mark")).to_have_count(2)
    check_page(page)

    page.go_back()
    page.get_by_role("link", name="Read", exact=True).click()
    expect(page.locator("main")).to_contain_text("<script>alert(1)</script>")
    check_page(page)

    page.get_by_role("link", name="banku bank").click()
    page.get_by_role("button", name="Wrong").first.click()
    expect(page.get_by_role("button", name="Wrong", pressed=True)).to_have_count(1)
    check_page(page)
    page.get_by_role("link", name="Texts").first.click()
    page.get_by_role("link", name="1 check fails.").click()
    expect(page.get_by_text("wrong, but given")).to_be_visible()
    check_page(page)
