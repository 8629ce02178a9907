"""What is said when a request cannot be served: as JSON to the API, and as a page to people."""

import sys

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from boas import disk
from boas.api.errors import error
from boas.middleware import bodies


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, bodies.BodyTooLarge):
        return too_large(request, exception.limit)
    if isinstance(exception, RequestDataTooBig):
        return too_large(request, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    message = _("Boas could not read that request.")
    if isinstance(exception, bodies.BadChunks):
        message = _("The request’s chunks are damaged or too small. Send it with a Content-Length.")
    if isinstance(exception, DisallowedHost):
        message = _("This server does not answer to that name. Its administrator can set BOAS_URL.")
    return _refuse(request, 400, "invalid", message)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = str(exception) or _("Your role in this language does not allow that.")
    return _refuse(request, 403, "permission_denied", message)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _(
        "That page was out of date, so nothing was saved. Go back, reload it and try again."
    )
    return _refuse(request, 403, "permission_denied", message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = _("There is no such page, or it belongs to a language that you have not joined.")
    return _refuse(request, 404, "not_found", message)


def too_large(request: HttpRequest, limit: int, status: int = 413) -> HttpResponse:
    message = _("That is too large: the limit is %(size)s MB.") % {"size": limit // 2**20}
    if limit < 2**20:
        message = _("That is too large: the limit is %(size)s kB.") % {"size": limit // 2**10}
    return _refuse(request, status, "too_large", message)


def length_required(request: HttpRequest) -> HttpResponse:
    """Under a web server that leaves chunks as they come. `boas serve` reads them."""
    return _refuse(request, 411, "invalid", _("Send this request with a Content-Length."))


def server_error(request: HttpRequest) -> HttpResponse:
    if disk.caused(sys.exception()):  # Met outside a view, as when a session is saved.
        return disk_full(request)
    message = _("Boas met a fault of its own. The server's log has more.")
    return _refuse(request, 500, "server_error", message)


def unavailable(request: HttpRequest) -> HttpResponse:
    message = _("The database is not answering. Try again in a moment.")
    return _for_now(request, "unavailable", message)


def disk_full(request: HttpRequest) -> HttpResponse:
    message = _("The server’s disk is full, so this could not be saved.")
    return _for_now(request, "disk_full", message)


def _for_now(request: HttpRequest, code: str, message: str) -> HttpResponse:
    response = _refuse(request, 503, code, message)
    response["Retry-After"] = "5"
    return response


def _refuse(request: HttpRequest, status: int, code: str, message: str) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return error(status, code, message)
    # Rendered without the request, so that it needs neither a session nor the database.
    page = render_to_string("accounts/refusal.html", {"message": message})
    return HttpResponse(page, status=status)
