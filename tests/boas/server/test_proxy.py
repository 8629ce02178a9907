import logging

from django.test import RequestFactory

from boas.accounts import links
from boas.accounts.models import Link
from boas.addresses import absolute, client_address


def test_only_a_proxys_own_word_on_the_address_is_believed(settings):
    request = RequestFactory().get("/", headers={"X-Forwarded-For": "127.0.0.8, 127.0.0.9"})
    assert client_address(request) == "127.0.0.1"
    settings.BEHIND_TLS_PROXY = True
    assert client_address(request) == "127.0.0.9"


def test_links_carry_the_public_address(settings):
    settings.PUBLIC_URL = "https://boas.example.org"
    assert absolute(RequestFactory().get("/"), "/join/a") == "https://boas.example.org/join/a"


def test_a_strange_host_name_is_refused_with_the_remedy(client):
    response = client.get("/healthz", headers={"Host": "boas.example.org"})
    assert response.status_code == 400
    assert "BOAS_URL" in response.text


def test_the_log_has_neither_secrets_nor_words(client, owner, caplog):
    link = links.issue(owner, Link.Purpose.SIGN_IN)
    with caplog.at_level(logging.INFO, "boas"):
        client.get(link)
        client.get("/api/v1/languages/1/analyze/?word=private")
    assert [message.split()[:3] for message in caplog.messages] == [
        ["GET", "'/enter/<slug:secret>'", "302"],
        ["GET", "'/api/v1/languages/1/analyze/'", "404"],
    ]
