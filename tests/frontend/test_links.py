"""Every link that an owner can reach leads to a page."""

import re
from html import unescape
from urllib.parse import urljoin, urlsplit

from django.urls import resolve

from boas.corpora.texts import add_text
from tests.support.languages import small_language


def test_no_link_leads_to_an_error(client, owner, run_jobs):
    client.force_login(owner)
    add_text(small_language(owner), owner, "Talni sekmi.")
    run_jobs()
    waiting, routes = [("/", "")], set()
    while waiting:
        url, origin = waiting.pop()
        if url.startswith("/static/") or (route := resolve(urlsplit(url).path).route) in routes:
            continue
        routes.add(route)
        reply = client.get(url, follow=True)
        assert reply.status_code == 200, f"{origin} links to {url}"
        if reply["Content-Type"].startswith("text/html"):
            links = re.findall(r'<a [^>]*href="([/?][^"#]*)', reply.text)
            waiting += [(urljoin(url, unescape(link)), url) for link in links]
    assert len(routes) > 40
