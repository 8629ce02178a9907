"""Bodies that come in chunks, and bodies and headers that are too large, on a real server."""

import http.client
import json
from contextlib import suppress

import pytest

from tests.support.api import token_for
from tests.support.languages import small_language

pytestmark = pytest.mark.slow

JSON = "application/json"


@pytest.fixture
def send(server, owner):
    """send(method, path, chunks) gives the status and text. Paths start at the language's API."""
    language, token = small_language(owner), token_for(owner)

    def send(method, path, body, kind=JSON, encode=True):
        connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
        headers = {"Authorization": f"Bearer {token}", "Content-Type": kind}
        headers |= {"Transfer-Encoding": "chunked", "Cookie": f"csrftoken={'a' * 32}"}
        url = path if path.startswith("/") else f"/api/v1/languages/{language.pk}/{path}"
        with suppress(ConnectionError):  # It may be refused before its end.
            connection.request(method, url, iter(body), headers, encode_chunked=encode)
        response = connection.getresponse()
        return response.status, response.read().decode()

    send.language = language
    return send


def test_a_body_in_chunks_is_read_like_any_other(send):
    status, text = send("PATCH", "", [b'{"note": "Spoken ', "by the Łyna".encode(), b'"}'])
    assert (status, json.loads(text)["note"]) == (200, "Spoken by the Łyna")
    assert send("POST", "builds/", [])[0] == 202

    table = b"bil\tbilni\tN;PL\n" * 1000
    head = b'--b\r\nContent-Disposition: form-data; name="files"; filename="a.tsv"\r\n\r\n'
    parts = [head, table, b"\r\n--b--\r\n"]
    assert send("POST", "imports/", parts, "multipart/form-data; boundary=b")[0] == 202
    assert bytes(send.language.imports.get().files.get().data) == table

    form = [b"csrfmiddlewaretoken=" + b"a" * 32, b"&username=nobody&password=wrong"]
    status, text = send("POST", "/sign-in/", form, "application/x-www-form-urlencoded")
    assert (status, 'value="nobody"' in text) == (200, True)


def test_chunks_that_are_too_many_or_damaged_are_refused_with_the_cause(send):
    status, text = send("PATCH", "", [b" " * 2**20] * 10 + [b"{}"])
    assert (status, "10 MB" in text) == (413, True)
    status, text = send("PATCH", "", [b"zz\r\n{}\r\n0\r\n\r\n"], encode=False)
    assert (status, "chunks are damaged" in text) == (400, True)
    status, text = send("POST", "/sign-in/", [b"a" * 66_000], "application/x-www-form-urlencoded")
    assert (status, "64 kB" in text) == (413, True)


def test_a_web_server_that_cannot_read_chunks_asks_for_a_length(client):
    response = client.post("/api/v1/languages/", headers={"Transfer-Encoding": "chunked"})
    assert response.status_code == 411


def test_a_strangers_form_and_everyones_headers_must_be_small(client, owner):
    large = {"username": "a" * 70_000}
    assert client.post("/sign-in/", large).status_code == 413
    assert client.post("/account/", large).url.startswith("/sign-in/")
    assert client.get("/sign-in/", headers={"Cookie": "a=b;" * 9000}).status_code == 431
    client.force_login(owner)
    assert client.post("/account/", large).status_code == 200
