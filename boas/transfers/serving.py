"""Handing a file over, to a page's link or to the API. Asking again for the same costs a 304."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header

from boas.builds.models import Build
from boas.transfers import exporting
from boas.transfers.models import Download


def analyzer(request: HttpRequest, build: Build) -> HttpResponseBase:
    """The `.boas` file is there already, so it needs no worker."""
    language, wish = build.language, exporting.Wish(build.number)
    name, stamp = f"{exporting.stem_of(language)}.boas", exporting.stamp_of(language, "boas", wish)
    return _file(request, name, "boas", stamp, lambda: exporting.make(language, "boas", wish).data)


def download(request: HttpRequest, row: Download) -> HttpResponseBase:
    stamp = f"{row.stamp}-{row.pk}"
    return _file(request, row.file_name, row.format, stamp, lambda: bytes(row.data))


def _file(
    request: HttpRequest, name: str, kind: str, stamp: str, data: Callable[[], bytes]
) -> HttpResponseBase:
    etag = f'"{stamp}"'
    response = get_conditional_response(request, etag=etag)
    if response is None:
        response = HttpResponse(data(), content_type=exporting.media_type(kind))
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
    response["ETag"], response["Cache-Control"] = etag, "private, no-cache"
    return response
