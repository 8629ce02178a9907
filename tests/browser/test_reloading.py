"""A page that waits for a build reloads when it comes, but never under someone's hands."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from boas.builds.operations import BUILD
from boas.jobs import jobs


@pytest.fixture
def end_build(page, polish):
    """The page waits for a build that no worker is told of, until this is called."""
    job = jobs.enqueue(BUILD, polish, delay=600)
    page.goto(reverse("grammar:diagram", args=[polish.pk]))
    expect(page.get_by_text("Boas is relearning")).to_be_visible()
    return lambda: jobs.cancel(job)


def told_twice_to_reload(page):
    """A page that obeyed the first time would have no build to wait for, and poll no more."""
    for _ in range(2):
        page.wait_for_event("response", lambda response: "hx-refresh" in response.headers)


def test_an_idle_page_reloads(page, end_build):
    end_build()
    expect(page.get_by_text("Boas is relearning")).to_be_hidden()


def test_typing_is_not_wiped(page, end_build):
    field = page.get_by_role("textbox", name="Written form")
    field.fill("liście")
    end_build()
    told_twice_to_reload(page)
    expect(field).to_have_value("liście")


def test_a_link_that_is_still_loading_is_followed(page, polish, end_build):
    held = []
    page.route(f"**{reverse('grammar:weak', args=[polish.pk])}", lambda route: held.append(route))
    page.get_by_role("link", name="Weak rules").click(no_wait_after=True)
    end_build()
    told_twice_to_reload(page)
    held[0].continue_()
    expect(page.get_by_role("heading", name="Weak rules")).to_be_visible()
