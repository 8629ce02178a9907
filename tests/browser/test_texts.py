"""From a text, through a suggestion, to higher coverage."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.driving import check_page
from tests.support.languages import answer_plural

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


def test_marks_become_optional_with_a_click_and_sequences_on_the_alphabet_page(page, talian):
    answer_plural(talian, "tal", "ta\u030dlni")
    add_text(page, talian, pasted="TALNI talni ru\u0331mni roomni\u200bpon 3:ni")
    expect(page.locator("#coverage")).to_have_text("40.0%")
    expect(page.locator(".group").first).to_contain_text("marks that may be optional")
    check_page(page)
    page.get_by_role("button", name="Make these marks optional").first.click()
    expect(page.locator("#coverage")).to_have_text("80.0%")
    report = page.url

    page.goto(reverse("alphabet", args=[talian.pk]))
    expect(page.get_by_label("Marks that writers may leave out")).to_have_value("◌\u030d ◌\u0331")
    page.get_by_label("Marks that writers may leave out").fill("◌\u030d u\u0331 á")
    page.get_by_label("Characters that count as the same").fill("u oo")
    check_page(page)
    page.get_by_role("button", name="Save and continue").click()
    page.goto(report)
    expect(page.locator("#coverage")).to_have_text("100.0%")
    talian.refresh_from_db()
    optional = dict.fromkeys("\u030d\u0331\u0301", "")
    assert talian.orthography["equivalents"] == {"oo": "u"} | optional
    assert talian.lexemes.get(lemma="tal").answers.get(cell__tags="N;PL").forms == ["ta\u030dlni"]
