"""Switches the language of the pages, and comes back to the page that the reader was on.

Some pages answer a form: a question before an undo, or a pasted list to look over. Such a page has
no address to come back to. So its language buttons send that form's fields here, and the browser is
told to send them on to where they first went. `frontend.site.resending` sees that nothing is done
twice.
"""

from copy import copy
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from boas.accounts.permissions import public


@public
@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    """When the body is a form to send on, `language` and `next` are in the query."""
    if "language" not in request.GET:
        return set_language(request)
    choice = copy(request)
    choice.POST = request.GET
    response = set_language(choice)
    if response.status_code == HTTPStatus.FOUND:
        response.status_code = HTTPStatus.TEMPORARY_REDIRECT
    return response
