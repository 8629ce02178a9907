"""What every request and response passes through."""

import logging
import time
from collections.abc import Callable

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from boas import disk
from boas.accounts.permissions import ask_to_sign_in
from boas.middleware import bodies, refusals

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponse]

# All of a request's headers together. A browser with many cookies sends a few thousand bytes.
MAX_HEADER_BYTES = 32 * 2**10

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
    """Refuses what is too large before reading it, and names faults of database and disk."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        if sum(map(len, request.headers.values())) > MAX_HEADER_BYTES:
            return refusals.too_large(request, MAX_HEADER_BYTES, status=431)
        if bodies.declared_length(request) > settings.MAX_UPLOAD_BYTES:
            return refusals.too_large(request, settings.MAX_UPLOAD_BYTES)
        if bodies.is_chunked(request) and not request.META.get("wsgi.input_terminated"):
            return refusals.length_required(request)
        return None

    def process_view(self, request: HttpRequest, view: object, *_: object) -> HttpResponse | None:
        """A page's form is read, to check its CSRF token, before the page asks who sent it.

        So a stranger's must be small. The API asks first, and has limits of its own.
        """
        chunked, limit = bodies.is_chunked(request), bodies.usual_limit(request)
        large = bodies.declared_length(request) > bodies.STRANGERS_FORM_BYTES
        is_page = not request.path_info.startswith("/api/")
        if (large or chunked) and is_page and not request.user.is_authenticated:
            limit = bodies.STRANGERS_FORM_BYTES
            if getattr(view, "needs", {}).get("POST") != "anyone":
                return ask_to_sign_in(request)
            if large:
                return refusals.too_large(request, limit)
        if chunked:
            bodies.read_in_chunks(request, limit)
        return None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if disk.caused(exception):
            logger.error("The disk is full: %s", " ".join(str(exception).split()))
            return refusals.disk_full(request)
        if not isinstance(exception, OperationalError | InterfaceError):
            return None
        logger.error("The database cannot be used: %s", " ".join(str(exception).split()))
        return refusals.unavailable(request)
