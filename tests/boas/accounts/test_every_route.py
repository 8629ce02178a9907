"""Every page and route, with every method, as each kind of visitor."""

import re
from contextlib import contextmanager

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from boas.accounts.members import found_language
from boas.accounts.models import User
from boas.accounts.permissions import Action
from tests.support.world import furnish, routes

PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")
CATCH_ALL = r"/api/v1/^(?P<rest>[\s\S]*)$"
# What some pages take from the query instead of the path.
QUERY = "?old=1&new=1&paradigm=plain&word=talni"

OPEN_TO_ALL = {
    "/api/docs/", "/api/schema/", CATCH_ALL, "/healthz", "/language/", "/register/", "/sign-in/",
    "/sign-out/", "/enter/<slug:secret>", "/join/<slug:secret>", "/reset/<slug:secret>",
}  # fmt: skip

# Written out again, and not imported, so that a slip in the product's own table shows.
MAY = {
    "owner": {"anyone", "user", "use", "view", "answer", "describe", "manage"},
    "linguist": {"anyone", "user", "use", "view", "answer", "describe"},
    "speaker": {"anyone", "user", "use", "view", "answer"},
    "viewer": {"anyone", "user", "use", "view"},
    "owner of another language": {"anyone", "user"},
    "administrator": {"anyone", "user", "administrator"},
    "signed out": {"anyone"},
    "the public": {"anyone", "use"},
}

# What someone who may only read can still cause to be written.
HARMLESS_TABLES = {"builds_job", "transfers_download", "django_session"}


@pytest.fixture
def world(owner, run_jobs):
    return furnish(owner, run_jobs)


def calls(ids):
    for route, view in routes():
        if route != CATCH_ALL:
            url = PARAMETER.sub(lambda name: str(ids.get(name[1], 1)), route)
            url += "" if route.startswith("/api/") else QUERY
            for method, need in view.needs.items():
                yield route, url, method, need


@contextmanager
def rolled_back():
    """Gives a function that names the tables written so far."""
    with transaction.atomic(), CaptureQueriesContext(connection) as queries:
        write = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"')
        yield lambda: {found[1] for query in queries if (found := write.match(query["sql"]))}
        transaction.set_rollback(True)


def client_of(user):
    client = Client(raise_request_exception=False)
    if user:
        client.force_login(user)
    return client


def visitor(kind, language, member):
    if kind == "the public":
        language.public = True
        language.save()
    if kind in {"signed out", "the public"}:
        return None
    if kind == "administrator":
        return User.objects.create_user("admin", is_admin=True)
    if kind == "owner of another language":
        return member(found_language("Other", member(language, "viewer")), "owner")
    return member(language, kind)


def refusal(kind, route, need):
    if "user" not in MAY[kind]:
        return 401 if route.startswith("/api/") else "sign in"
    return 403 if "view" in MAY[kind] or need == "administrator" else 404


def outcome(response):
    asked = response.get("Location", "").startswith("/sign-in/?next=")
    return "sign in" if asked else response.status_code


def test_every_route_has_a_permission_check():
    assert [route for route, view in routes() if not hasattr(view, "needs")] == []
    needs = {route: set(view.needs.values()) for route, view in routes()}
    assert {route for route in needs if "anyone" in needs[route]} == OPEN_TO_ALL
    for route, needed in needs.items():
        about_a_language = all(isinstance(need, Action) for need in needed)
        assert about_a_language == ("language_id" in route), route


@pytest.mark.slow
@pytest.mark.parametrize("kind", MAY)
def test_every_route_as(kind, world, member):
    language, ids = world
    client, faults = client_of(visitor(kind, language, member)), []
    for route, url, method, need in calls(ids):
        if route == "/sign-out/":
            continue
        with rolled_back() as written:
            got = outcome(client.generic(method, url))
            tables = written()
        if need not in MAY[kind]:
            deleted_only = got == 404 and route.endswith("/restore/")
            right = (got == refusal(kind, route, need) or deleted_only) and not tables
        else:
            right = got not in {401, 403, 500, "sign in"}
            if method == "GET" and "language_id" in route and knows_all(ids, route):
                right &= got != 404
            if "language_id" in route and (method == "GET" or "answer" not in MAY[kind]):
                right &= tables <= HARMLESS_TABLES
        if not right:
            faults.append(f"{method} {route} needs {need}, gave {got} and wrote {tables}")
    assert not faults, "\n".join(faults)


def knows_all(ids, route):
    return set(PARAMETER.findall(route)) <= ids.keys() and not route.endswith("/restore/")


def test_ones_own_language_is_no_way_to_anothers_rows(world, run_jobs):
    _, theirs = world
    intruder = User.objects.create_user("intruder")
    _, mine = furnish(intruder, run_jobs)
    client, faults = client_of(intruder), []
    for name in sorted(theirs.keys() - {"language_id", "number", "build_number"}):
        for route, url, method, _ in calls(mine | {name: theirs[name]}):
            if name in PARAMETER.findall(route):
                with rolled_back() as written:
                    got = client.generic(method, url).status_code
                    if got not in {400, 404, 405} or written():
                        faults.append(f"{method} {route} with their {name} gave {got}")
    assert not faults, "\n".join(faults)


def test_a_deleted_language_is_gone_for_its_members(world, owner):
    language, ids = world
    language.deleted = True
    language.save()
    client = client_of(owner)
    reachable = {
        route
        for route, url, method, _ in calls(ids)
        if "language_id" in route and not route.endswith("/restore/")
        if client.generic(method, url).status_code != 404
    }
    assert reachable == set()
