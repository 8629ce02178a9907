"""What every request and response passes through."""

import logging
import time
from collections.abc import Callable

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from boas.server import disk, refusals

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    """Pages run no inline script and load nothing from another host."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def log_requests(get_response: Handler) -> Handler:
    """One line a request, with neither a link's secret nor the words that were asked about."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        match = request.resolver_match
        if logger.isEnabledFor(logging.INFO) and request.path != "/healthz":
            path = f"/{match.route}" if match and "secret" in match.kwargs else request.path
            user = getattr(request, "user", None) if match and response.status_code < 500 else None
            who = getattr(user, "username", "") or "-"
            spent = (time.monotonic() - started) * 1000
            logger.info(
                "%s %r %d %.0f ms %s", request.method, path, response.status_code, spent, who
            )
        return response

    return middleware


class Guard(MiddlewareMixin):
    """Refuses what is too large before reading it, and says so when the database is away."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length[:30]) > settings.MAX_UPLOAD_BYTES:
            return refusals.too_large(request, settings.MAX_UPLOAD_BYTES)
        return None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if disk.caused(exception):
            logger.error("The disk is full: %s", " ".join(str(exception).split()))
            return refusals.disk_full(request)
        if not isinstance(exception, OperationalError | InterfaceError):
            return None
        logger.error("The database cannot be used: %s", " ".join(str(exception).split()))
        return refusals.unavailable(request)
