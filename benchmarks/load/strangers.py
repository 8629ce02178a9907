"""The CPU time that the worst request which a stranger can send to each public route costs.

It is the time of the server's web processes, read from /proc, so this runs on Linux only. Each
request is sent once, and so the first of each kind pays for whatever must be loaded.
"""

import http.client
import json
import os
import random
import re
import socket
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, urlencode, urlsplit

from benchmarks.load.hosting import Visitor
from benchmarks.load.nouns import Nouns

MAX_SECONDS = 1.0
WHOLE_TABLES = 200
BODY = 10 * 2**20 - 1000
BATCH = 4 * 2**20 - 100_000
TEXT = 10_000
FORM = 64 * 2**10 - 1000
TOKEN = "a" * 32
JSON, URLENCODED = "application/json", "application/x-www-form-urlencoded"
MULTIPART = "multipart/form-data; boundary=b"


@dataclass
class Request:
    name: str
    path: str
    body: bytes | None = None
    kind: str = JSON
    headers: dict[str, str] = field(default_factory=dict)


def report_strangers(owner: Visitor, nouns: Nouns) -> bool:
    """Whether every request took at most `MAX_SECONDS`, and none got a server error."""
    language = owner.new_language(nouns.table(whole=WHOLE_TABLES))
    owner.api("PUT", f"{language}published/", json={"build": 1})
    owner.api("PATCH", language, json={"public": True})
    invitation = owner.api("POST", f"{language}invitations/", json={"role": "viewer"})["link"]
    handed = re.search(r"/reset/\w{40}", owner.send("POST", "/people/1/reset/").text)
    assert handed, "an administrator is shown the link"
    pages = _pages(language, urlsplit(invitation).path, handed[0])
    port, sound = urlsplit(owner.origin).port or 80, True
    processes = _web_processes()
    for request in (*_lookups(language, nouns), *_bodies(language), *pages):
        before = _cpu_seconds(processes)
        status = _send(port, request)
        spent = _cpu_seconds(processes) - before
        print(f"{spent:5.2f} s  {status}  {request.name}", flush=True)
        sound &= spent <= MAX_SECONDS and status < 500
    return sound


def marks(count: int) -> str:
    """Accents in the order that takes longest to normalise."""
    return "\u0301" * (count // 2) + "\u0323" * (count // 2)


def _words(words: object) -> bytes:
    return json.dumps({"words": words}, ensure_ascii=False, separators=(",", ":")).encode()


def worst_texts(lemmas: list[str]) -> dict[str, str]:
    """Texts of the greatest length, whose words all differ and can be read in many ways."""
    shouted = [lemma.upper() for lemma in lemmas]
    texts = {
        "capitals": " ".join(shouted),
        "short words in capitals": " ".join(word[:3] for word in shouted),
        "zero-width spaces": "\u200b".join("".join(shouted)),
        "broken words": "- ".join(word[at : at + 2] for word in shouted for at in (0, 2, 4)),
        "brackets": " ".join("[".join(word) for word in shouted),
        "signs around words": " ".join(f"-'-'{word[:4]}'{word[4:]}-'-'" for word in shouted),
        "numbers with endings": " ".join(f"{at}-{word}" for at, word in enumerate(lemmas)),
        "marks": marks(TEXT),
    }
    return {name: text[:TEXT] for name, text in texts.items()}


def _lookups(language: str, nouns: Nouns) -> Iterator[Request]:
    api, chance = f"/api/v1/{language}", random.Random(1)
    rows = chance.choices(nouns.rows, k=10_000)
    lemmas = [row[0] for row in rows]
    short = sorted({row[0] for row in nouns.rows}, key=lambda lemma: (len(lemma), lemma))
    yield Request("analyze: the first request", f"{api}analyze/?word={quote(lemmas[0])}")
    for lemma in lemmas[:5]:
        yield Request(f"analyze: glossing {lemma}", f"{api}analyze/?gloss=1&word={quote(lemma)}")
    yield Request("analyze: an address full of marks", f"{api}analyze/?word={quote(marks(660))}")
    yield Request("analyze: 10,000 words", f"{api}analyze/", _words(lemmas))
    yield Request("analyze: 10,000 words, glossed", f"{api}analyze/?gloss=1", _words(lemmas))
    for size in (160_000, BATCH // 2, BODY // 2):
        yield Request(f"analyze: a word of {size:,} marks", f"{api}analyze/", _words([marks(size)]))
    for size in (200, 500, 2000):
        many = [marks(size)] * min(10_000, BATCH // (2 * size))
        yield Request(
            f"analyze: {len(many):,} words of {size} marks", f"{api}analyze/", _words(many)
        )
    for name, text in worst_texts(lemmas).items():
        body = json.dumps({"text": text}).encode()
        yield Request(f"analyze-text: {name}", f"{api}analyze-text/?gloss=1", body)
    huge = json.dumps({"text": marks(BODY // 2)}, ensure_ascii=False).encode()
    yield Request("analyze-text: 10 MB of marks", f"{api}analyze-text/", huge)
    wanted = [{"lemma": lemma, "tags": "N;LOC;PL"} for lemma in lemmas]
    yield Request("generate: 10,000 lemmas", f"{api}generate/", _words(wanted))
    tagged = [{"lemma": lemma, "tags": "é;" * 130} for lemma in lemmas]
    yield Request("generate: 10,000 long lists of tags", f"{api}generate/", _words(tagged))
    endless = [{"lemma": "a", "tags": "é;" * (BATCH // 3)}]
    yield Request("generate: 4 MB of tags", f"{api}generate/", _words(endless))
    yield Request("generate: 10,000 faulty items", f"{api}generate/", _words([{}] * 10_000))
    numbered = [{"lemma": 1, "tags": 1}] * 10_000
    yield Request("generate: 10,000 numbers for text", f"{api}generate/", _words(numbered))
    yield Request("suggest: distance 3", f"{api}suggest/?distance=3&word=karaka")
    for distance, count in ((1, 1000), (2, 100), (3, 10)):
        near = json.dumps({"words": short[len(short) // 50 :][:count], "distance": distance})
        yield Request(f"suggest: {count} at distance {distance}", f"{api}suggest/", near.encode())
    yield Request("the analyzer's file", f"{api}analyzer/")


def _bodies(language: str) -> Iterator[Request]:
    path, chunked = f"/api/v1/{language}analyze/", {"Transfer-Encoding": "chunked"}
    items = {
        "empty lists": b"[]",
        "empty strings": b'""',
        "long fractions": b"1.%be-300" % (b"7" * 36),
        "long integers": b"7" * 4000,
        "escapes and commas": b'"%b"' % (b"\\n," * 13),
    }
    for name, item in items.items():
        body = b'{"words":[%b]}' % b",".join([item] * (BODY // (len(item) + 1)))
        yield Request(f"JSON: 10 MB of {name}", path, body)
    yield Request("JSON: deep nesting", path, b"[" * 200_000)
    yield Request("chunks of one byte", path, b"1\r\n \r\n" * 2**20 + b"0\r\n\r\n", JSON, chunked)
    body = _words([marks(200)] * 10_000)
    pieces = (body[at : at + 150] for at in range(0, len(body), 150))
    small = b"".join(b"%x\r\n%b\r\n" % (len(piece), piece) for piece in pieces)
    yield Request("a slow batch in small chunks", path, small + b"0\r\n\r\n", JSON, chunked)
    padded = b"1%b\r\n \r\n" % (b";a" * 4000)
    yield Request("chunks with long extensions", path, padded * 4000 + b"0\r\n\r\n", JSON, chunked)


def _pages(language: str, invitation: str, reset: str) -> Iterator[Request]:
    def form(**fields: str) -> bytes:
        return urlencode({"csrfmiddlewaretoken": TOKEN, **fields}).encode()

    for path in ("/api/schema/", "/api/schema/?format=json", "/api/schema/?lang=es", "/api/docs/"):
        yield Request(path, path)
    yield Request("/api/docs/?script", "/api/docs/?script")
    script = "/static/drf_spectacular_sidecar/swagger-ui-dist/swagger-ui-bundle.js"
    yield Request("the largest script", script, headers={"Accept-Encoding": "gzip"})
    for path in ("/healthz", "/sign-in/", "/register/", "/enter/x", f"/{language}download/"):
        yield Request(path, path)
    yield Request("the page's download", f"/{language}download/analyzer/")
    yield Request("an unknown address", f"/api/v1/{'a/' * 2000}x")
    for header in ("Accept", "Accept-Language", "Content-Type", "Cookie", "If-None-Match"):
        yield Request(f"a long {header}", "/api/schema/", headers={header: 'a/b;c=";,' * 900})
    long, password = marks(FORM // 24), "seven tall reeds"
    for name, word in (("fields full of marks", long), ("usual fields", "ana")):
        filled = form(username=word, password=word)
        yield Request(f"signing in: {name}", "/sign-in/", filled, URLENCODED)
        secret = password if word == "ana" else word
        filled = form(new_password1=secret, new_password2=password)
        yield Request(f"a new password: {name}", reset, filled, URLENCODED)
        for page, path in (("registering", "/register/"), ("joining", invitation)):
            filled = form(username=f"{word}{page}", name=word, password1=secret, password2=secret)
            yield Request(f"{page}: {name}", path, filled, URLENCODED)
    part = b'--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n\r\n'
    for path in ("/sign-in/", "/sign-out/", "/language/", f"/{language}download/"):
        yield Request(f"{path}: many fields", path, form() + b"&a" * 19_000, URLENCODED)
        yield Request(f"{path}: many parts", path, part * (FORM // len(part)), MULTIPART)
        yield Request(f"{path}: 99 MB", path, part + b"\r\n--" * (99 * 2**18), MULTIPART)


def _send(port: int, request: Request) -> int:
    """The reply's status. The server may give one without reading the whole body."""
    headers = {"Host": "127.0.0.1", "Cookie": f"csrftoken={TOKEN}", "Content-Type": request.kind}
    if request.body and "Transfer-Encoding" not in request.headers:
        headers["Content-Length"] = str(len(request.body))
    lines = [f"{'POST' if request.body else 'GET'} {request.path} HTTP/1.1"]
    lines += [f"{name}: {value}" for name, value in (headers | request.headers).items()]
    with socket.create_connection(("127.0.0.1", port), timeout=120) as connection:
        with suppress(ConnectionError):
            connection.sendall("\r\n".join([*lines, "", ""]).encode() + (request.body or b""))
        response = http.client.HTTPResponse(connection)
        response.begin()
        with suppress(ConnectionError):
            response.read()
        return response.status


def _web_processes() -> list[int]:
    """This process started the supervisor, whose oldest child is gunicorn, whose children serve."""
    return _children(_children(_children(os.getpid())[0])[0])


def _children(pid: int) -> list[int]:
    return list(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))


def _cpu_seconds(processes: list[int]) -> float:
    rows = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in processes)
    return sum(int(row[11]) + int(row[12]) for row in rows) / os.sysconf("SC_CLK_TCK")
