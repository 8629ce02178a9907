import re
from datetime import timedelta

import pytest
from django.contrib.auth import get_user
from django.test import Client
from django.utils import timezone

from boas.accounts import links, members
from boas.accounts.models import Invitation, Link, User
from boas.elicitation.errors import Refusal
from tests.support.api import Api

PASSWORD = "seven tall reeds"
NEW = {"username": "Ana", "name": "Ana Ruiz", "password1": PASSWORD, "password2": PASSWORD}


@pytest.fixture
def language(owner):
    return members.found_language("Talian", owner)


def shown_secret(response):
    return re.search(r'id="secret"[^>]*>([^<]+)', response.text)[1]


def sign_in(client, username, password, **extra):
    return client.post("/sign-in/", {"username": username, "password": password}, **extra)


def test_the_printed_link_works_once_and_opens_the_only_language(client, owner, language):
    link = links.issue(owner, Link.Purpose.SIGN_IN)
    assert client.get(link).url == client.get(link).url == language.get_absolute_url()
    assert get_user(client) == owner
    assert Client().get(link).status_code == 410


@pytest.mark.parametrize("target", ["https://elsewhere.example/", "//elsewhere.example", "home"])
def test_the_link_leads_nowhere_else(client, owner, target):
    assert client.get(links.issue(owner, Link.Purpose.SIGN_IN), {"next": target}).url == "/"


def test_links_run_out_and_serve_one_purpose(client, owner):
    reset = links.issue(owner, Link.Purpose.RESET)
    assert client.get(reset.replace("reset", "enter")).status_code == 410
    Link.objects.update(expires=timezone.now())
    assert client.get(reset).status_code == 410


def test_an_invitation_makes_an_account_for_one_person(client, owner, language):
    _, link = members.invite(language, owner, "speaker")
    assert "Talian" in client.get(link).text
    assert client.post(link, NEW | {"password2": "other"}).status_code == 200
    assert client.post(link, NEW).url == language.get_absolute_url()
    assert language.memberships.get(user=get_user(client)).role == "speaker"
    assert Client().post(link, NEW | {"username": "eve"}).status_code == 410
    assert sign_in(Client(), "ANA ", PASSWORD).status_code == 302


def test_a_name_that_is_taken_in_any_case_is_refused(client, owner, language):
    _, link = members.invite(language, owner, "speaker")
    assert "already has" in client.post(link, NEW | {"username": "OLA"}).text
    assert Invitation.objects.count() == 1


def test_an_invitation_never_lowers_a_role(client, owner, language, member):
    client.force_login(linguist := member(language, "linguist"))
    client.post(members.invite(language, owner, "viewer")[1])
    assert language.memberships.get(user=linguist).role == "linguist"


def test_an_invitation_runs_out(client, owner, language):
    _, link = members.invite(language, owner, "viewer")
    Invitation.objects.update(expires=timezone.now() - timedelta(seconds=1))
    assert client.post(link, NEW).status_code == 410
    assert User.objects.count() == 1


def test_a_removed_owner_cannot_come_back_by_their_own_invitation(client, owner, language, member):
    with pytest.raises(Refusal, match="needs an owner"):
        members.set_role(language.memberships.get(), "viewer")
    _, link = members.invite(language, owner, "owner")
    member(language, "owner")
    members.remove(language.memberships.get(user=owner))
    assert client.get(link).status_code == 410


def test_registration_is_closed_unless_opened(client, db, settings):
    assert client.post("/register/", NEW).status_code == 404
    settings.OPEN_REGISTRATION = True
    client.post("/register/", NEW)
    assert (get_user(client).username, get_user(client).is_admin) == ("ana", False)


def test_guessing_is_throttled_until_a_reset(client, db):
    ana = User.objects.create_user("ana", PASSWORD)
    for name in ("ana", "ANA") * 5:
        sign_in(client, name, "wrong")
    assert sign_in(client, "ana", PASSWORD).status_code == 429
    assert sign_in(Client(), "ana", PASSWORD, REMOTE_ADDR="127.0.0.2").status_code == 302
    chosen = {"new_password1": "nine short reeds", "new_password2": "nine short reeds"}
    client.post(links.issue(ana, Link.Purpose.RESET), chosen)
    assert sign_in(Client(), "ana", "nine short reeds").status_code == 302


def test_an_administrator_hands_over_a_reset(client, owner):
    old_session, person = Client(), Client()
    old_session.force_login(owner)
    client.force_login(User.objects.create_user("admin", is_admin=True))
    link = shown_secret(client.post(f"/people/{owner.pk}/reset/"))
    assert (
        "too common"
        in person.post(link, {"new_password1": "password", "new_password2": "password"}).text
    )
    person.post(link, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert get_user(person) == owner
    assert get_user(old_session).is_anonymous
    assert Client().get(link).status_code == 410


def test_an_administrator_opens_and_closes_accounts_but_not_their_own(client, db):
    client.force_login(admin := User.objects.create_user("admin", is_admin=True))
    link = shown_secret(client.post("/people/", {"username": "Ana"}))
    assert Client().get(link).status_code == 200
    client.post(f"/people/{User.objects.get(username='ana').pk}/", {})
    assert Client().get(link).status_code == 410
    assert client.post(f"/people/{admin.pk}/", {}).status_code == 404


def test_changing_a_password_needs_the_old_one(client, owner):
    client.force_login(owner)
    first = {"new_password1": PASSWORD, "new_password2": PASSWORD}
    assert client.post("/account/password/", first).status_code == 302
    assert client.post("/account/password/", first).status_code == 200
    assert client.post("/account/password/", first | {"old_password": PASSWORD}).status_code == 302


def test_a_token_is_shown_once_and_revoked_only_by_its_holder(client, owner, language, member):
    client.force_login(owner)
    secret = shown_secret(client.post("/account/tokens/", {"name": "script"}))
    assert secret not in client.get("/account/tokens/").text
    revoke, other = f"/account/tokens/{owner.tokens.get().pk}/revoke/", Client()
    other.force_login(member(language, "owner"))
    assert other.post(revoke).status_code == 404
    assert Api(language, secret).get("/me/").status_code == 200
    client.post(revoke)
    assert Api(language, secret).get("/me/").status_code == 401


def test_a_script_that_is_signed_out_is_not_redirected(client, language):
    assert client.post(language.get_absolute_url(), headers={"HX-Request": "1"}).status_code == 401
