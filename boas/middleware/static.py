"""Styles and scripts: compressed, and kept by browsers until they change.

Pages link to `/static/VERSION/boas.js`, where the version is a digest of all the static files. So
an address never changes its content, and the modules that a script imports by relative address get
the version too. Files are served from the installed packages: no step collects them.
"""

import gzip
import hashlib
from functools import cache
from http import HTTPStatus
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders, storage
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from whitenoise.middleware import WhiteNoiseMiddleware

_TEXT = (".css", ".js", ".svg")
_FOR_EVER = "max-age=31536000, public, immutable"


@cache
def version() -> str:
    """Names, sizes and times would differ between web servers that have the same files."""
    found = (item for finder in finders.get_finders() for item in finder.list(["*.map"]))
    digest = hashlib.sha256()
    for name, path in sorted((name, source.path(name)) for name, source in found):
        digest.update(name.encode() + Path(path).read_bytes())
    return digest.hexdigest()[:12]


class Storage(storage.StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(f"{version()}/{name}")


class Middleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    """An address with no version is served too, and kept for a minute."""

    def __call__(self, request: HttpRequest) -> Any:
        path = request.path_info.replace(
            f"{settings.STATIC_URL}{version()}/", settings.STATIC_URL, 1
        )
        file = self.files.get(path)
        if file is None:
            return self.get_response(request)
        response: HttpResponseBase = self.serve(file, request)
        if path != request.path_info:
            response["Cache-Control"] = _FOR_EVER
        if path.endswith(_TEXT):
            response["Vary"] = "Accept-Encoding"
            whole = request.method == "GET" and response.status_code == HTTPStatus.OK
            if whole and "gzip" in request.headers.get("Accept-Encoding", ""):
                return _compressed(response, path.removeprefix(settings.STATIC_URL))
        return response


def _compressed(plain: Any, name: str) -> HttpResponse:
    plain.file_to_stream.close()
    response = HttpResponse(body := _gzipped(name), headers=dict(plain.headers))
    response["Content-Encoding"], response["Content-Length"] = "gzip", len(body)
    response["ETag"] = f"W/{plain['ETag']}"
    return response


@cache
def _gzipped(name: str) -> bytes:
    return gzip.compress(Path(str(finders.find(name))).read_bytes(), compresslevel=6, mtime=0)
