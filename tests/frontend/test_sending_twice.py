"""A double tap, a reload, or Back and Send again must never do a thing twice."""

import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from threading import Barrier
from urllib.parse import urljoin, urlsplit

import pytest
import requests
from django.apps import apps
from django.db import transaction
from django.db.models import F
from django.test import Client
from django.urls import resolve, reverse

from boas.accounts import members
from boas.accounts.models import Receipt, User
from boas.elicitation.lexicon import NewWord, add_lexemes
from boas.transfers.backup import back_up
from frontend.site.resending import REPLAYED
from tests.support.forms import form_with, forms_of
from tests.support.languages import small_language
from tests.support.world import furnish, routes


@pytest.fixture
def client(owner):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    return client


@pytest.fixture
def language(owner):
    return small_language(owner)


def sizes():
    models = [model for model in apps.get_models() if model is not Receipt]
    return {model.__name__: model._base_manager.count() for model in models}


def let_time_pass():
    Receipt.objects.update(time=F("time") - 2 * REPLAYED)


def every_form(client):
    """One of each, on all pages that links lead to."""
    waiting, pages, forms = ["/"], set(), {}
    while waiting:
        url = waiting.pop()
        if url.startswith("/static/") or (route := resolve(urlsplit(url).path).route) in pages:
            continue
        pages.add(route)
        reply = client.get(url, follow=True)
        if reply["Content-Type"].startswith("text/html"):
            links = re.findall(r'<a [^>]*href="([/?][^"#]*)', reply.text)
            waiting += [urljoin(url, unescape(link)) for link in links]
            forms |= {kind_of(form): form for form in forms_of(reply)}
    return forms


def kind_of(form):
    return resolve(urlsplit(form.url).path).view_name, frozenset(form.fields)


@pytest.mark.slow
def test_no_form_of_the_site_does_anything_the_second_time(client, owner, run_jobs):
    User.objects.filter(pk=owner.pk).update(is_admin=True)
    language, _ = furnish(owner, run_jobs)
    files = {"transfers:restore": back_up(language), "transfers:imports": b"bol\tbolni\tN;PL\n"}
    forms, creating = every_form(client), set()

    def send_twice(form, follow=True):
        name = kind_of(form)[0]
        filled = {
            field: files.get(name, b"Talni rumni.") if kind == "file" else "zu"
            for field, kind in form.blanks.items()
            if kind == "file" or "file" not in form.blanks.values()
        }
        with transaction.atomic():
            before, first = sizes(), form.send(client, **filled)
            once = sizes()
            for _ in range(2):
                assert form.send(client, **filled).status_code < 500
                assert sizes() == once, name
                let_time_pass()
            if any(once[model] > before[model] for model in once):
                creating.add(name)
            transaction.set_rollback(True)
        for further in forms_of(first) if follow else ():
            if forms.setdefault(kind_of(further), further) is further:
                send_twice(further, follow=False)

    for (name, _), form in list(forms.items()):
        if name not in {"accounts:sign-out", "set_language"}:
            send_twice(form)
    assert creating >= {
        "home", "add-word", "add-words", "texts:list", "transfers:imports", "transfers:restore",
        "accounts:members", "accounts:tokens", "accounts:people", "undo",
    }  # fmt: skip
    exempt = [route for route, view in routes() if getattr(view, "repeatable", False)]
    assert exempt == ["/sign-in/"]


def test_a_double_tap_shows_the_one_secret_and_a_late_reload_does_not(client, owner):
    form = form_with(client.get(reverse("accounts:tokens")), "name")
    first, second = (form.send(client, name="script") for _ in range(2))
    secret = re.search(r'id="secret"[^>]*>(\w+)', first.text)[1]
    assert secret in second.text
    assert secret.encode() not in bytes(Receipt.objects.get().reply)
    let_time_pass()
    late = form.send(client, name="script")
    assert "has not done it a second time" in late.text
    assert secret not in late.text
    assert owner.tokens.count() == 1
    form_with(late, "name").send(client)
    assert owner.tokens.count() == 2


def test_the_same_thing_from_a_new_page_or_another_from_the_old_is_done(client, language):
    form = form_with(client.get(reverse("accounts:members", args=[language.pk])), "note")
    form_with(form.send(client), "note").send(client)
    form.send(client, note="Ewa")
    assert language.invitations.count() == 3


def test_going_back_to_an_earlier_value_is_never_dropped_in_silence(client, language):
    word = language.lexemes.first()
    form = form_with(client.get(reverse("edit-word", args=[language.pk, word.pk])), "gloss")
    *_, last = (form.send(client, gloss=gloss) for gloss in ("hill", "dale", "hill"))
    form_with(last, "gloss").send(client)
    assert language.lexemes.first().gloss == "hill"


def test_a_question_or_a_refusal_can_be_sent_again(client, language):
    form = form_with(client.get(reverse("add-word", args=[language.pk])), "lemma")
    assert "already there" in form.send(client, lemma="tal").text
    language.lexemes.filter(lemma="tal").delete()
    assert form.send(client, lemma="tal").status_code == 302
    assert language.lexemes.filter(lemma="tal").count() == 1


def test_a_double_tap_on_joining_still_signs_the_newcomer_in(owner, language):
    _, path = members.invite(language, owner, "speaker")
    browser, cut_off = Client(), Client()
    form = form_with(browser.get(path), "username")
    cut_off.cookies.update(browser.cookies)
    filled = dict.fromkeys(form.blanks, "long enough, surely") | {"username": "ewa"}
    assert form.send(cut_off, **filled).url == form.send(browser, **filled)["Location"]
    assert browser.get(language.get_absolute_url()).status_code == 200


def test_a_list_that_was_looked_over_twice_is_added_once(client, language):
    paste = form_with(client.get(reverse("add-words", args=[language.pk])), "list")
    for review in [paste.send(client, list="bol\nkim") for _ in range(2)]:
        reply = form_with(review, "confirmed").send(client)
    assert language.lexemes.filter(lemma__in=["bol", "kim"]).count() == 2
    assert "left out: bol, kim" in client.get(reply.url).text


def test_editing_a_word_into_another_asks_first(client, owner, language):
    [word] = add_lexemes(language.parts_of_speech.get(), owner, [NewWord("tak")])
    form = form_with(client.get(reverse("edit-word", args=[language.pk, word.pk])), "gloss")
    question = form.send(client, lemma="tal")
    assert "already a word “tal”" in question.text
    assert language.lexemes.filter(lemma="tal").count() == 1
    form_with(question, "confirmed").send(client)
    assert language.lexemes.filter(lemma="tal").count() == 2


def test_sendings_at_the_same_moment_make_one(server, owner, client):
    form, start = form_with(client.get("/"), "name"), Barrier(4)
    cookies = {name: morsel.value for name, morsel in client.cookies.items()}

    def send(_):
        start.wait()
        data = form.fields | {"name": "Talian"}
        return requests.post(server.url + "/", data, cookies=cookies, allow_redirects=False)

    with ThreadPoolExecutor(4) as pool:
        places = {reply.headers["Location"] for reply in pool.map(send, range(4))}
    assert places == {reverse("alphabet", args=[owner.memberships.get().language_id])}
