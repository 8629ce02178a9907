import pytest
from django.db import OperationalError
from django.test import Client

from boas.accounts.models import Token
from boas.builds import operations
from tests.support.api import Api, token_for


def code(response):
    assert set(response.json()["error"]) == {"code", "message", "details"}
    return response.status_code, response.json()["error"]["code"]


def test_a_token_is_stored_hashed_and_can_be_revoked(language, owner):
    secret = token_for(owner)
    api = Api(language, secret)
    assert api.get("/me/").json() == {"username": "ola", "name": "Ola"}
    assert secret not in str(list(Token.objects.values()))
    assert Token.objects.get().last_used
    Token.objects.all().delete()
    assert code(api.get("/me/")) == (401, "authentication_failed")


def test_tokens_are_made_listed_and_revoked(api, language):
    made = api.post("/tokens/", {"name": "site", "read_only": True}).json()
    reader = Api(language, made["secret"])
    listed = reader.get("/tokens/")
    assert [token["name"] for token in listed.json()["results"]] == ["site", "test"]
    assert made["secret"] not in listed.text
    assert code(reader.post("/tokens/", {"name": "more"})) == (403, "permission_denied")
    assert api.delete(f"/tokens/{made['token']['id']}/").status_code == 204
    assert reader.get("/me/").status_code == 401


def test_a_closed_accounts_token_stops_working(api, owner):
    owner.is_active = False
    owner.save()
    assert api.get("/me/").status_code == 401


def test_a_read_only_token_reads_and_looks_up(language, owner):
    api = Api(language, token_for(owner, read_only=True))
    assert api.get("lexemes/").status_code == 200
    assert api.post("analyze/", {"words": ["tal"]}).status_code == 200
    assert code(api.post("builds/")) == code(api.delete("")) == (403, "permission_denied")
    assert api.post("/languages/", {"name": "New"}).status_code == 403


def test_a_session_needs_its_csrf_token_to_write(api, owner):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    assert client.get(api.url("builds/")).status_code == 200
    assert client.post(api.url("builds/")).status_code == 403


def test_paging_and_filters(api):
    first = api.get("lexemes/", limit=3).json()
    second = api.get(first["next"]).json()
    lemmas = [lexeme["lemma"] for page in (first, second) for lexeme in page["results"]]
    assert (first["count"], second["next"]) == (5, None)
    assert lemmas == ["tal", "rum", "pon", "sek", "mak"]
    assert api.get("lexemes/", search="É").json()["results"][0]["lemma"] == "sek"
    assert api.get("lexemes/", pos="V").json()["count"] == 0


@pytest.mark.parametrize(
    "body", [b"{", b"\xff\xfe\xfd", b'{"words": ["\\ud800"]}', b"[" * 100_000, b'{"words": NaN}']
)
def test_a_body_that_is_not_json_text(api, body):
    assert code(api.post("analyze/", body)) == (400, "parse_error")


def test_every_error_has_one_shape(api, settings):
    assert code(api.get("/nowhere")) == code(api.get("lexemes/0/")) == (404, "not_found")
    assert code(api.get("lexemes/", limit=0)) == (400, "invalid")
    assert code(api.put("analyze/", {})) == (405, "method_not_allowed")
    assert code(api.client.post(api.url("analyze/"), {})) == (415, "unsupported_media_type")
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 10
    assert code(api.post("analyze/", {"words": ["talni"]})) == (413, "too_large")
    settings.MAX_UPLOAD_BYTES = 10
    assert code(api.client.post(api.url("imports/"), {"a": "b"})) == (413, "too_large")


@pytest.mark.parametrize(
    ("fault", "expected"),
    [(OperationalError, (503, "unavailable")), (KeyError, (500, "server_error"))],
)
def test_the_servers_own_faults_have_that_shape_too(api, monkeypatch, fault, expected):
    def broken(language):
        raise fault

    monkeypatch.setattr(operations, "status", broken)
    api.client.raise_request_exception = False
    assert code(api.get("status/")) == expected


def test_the_final_slash_may_be_left_out(api):
    assert api.post("analyze", {"words": ["tal"]}).json()["results"][0]["analyses"]


def test_cors_is_off_until_an_origin_is_named(api, settings):
    origin = {"Origin": "https://dictionary.example"}
    assert "Access-Control-Allow-Origin" not in api.get("/me/", origin)
    settings.CORS_ALLOWED_ORIGINS = [origin["Origin"]]
    response = api.get("/me/", origin)
    assert response["Access-Control-Allow-Origin"] == origin["Origin"]
    assert "Access-Control-Allow-Credentials" not in response
    assert "Access-Control-Allow-Origin" not in api.client.get("/sign-in/", headers=origin)
