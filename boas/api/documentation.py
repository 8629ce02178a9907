"""The OpenAPI schema, the page that shows it, and the answer to an unknown address."""

from django.http import HttpRequest, HttpResponse
from django.urls import resolve
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.negotiation import DefaultContentNegotiation

from boas.accounts.permissions import public
from boas.api.errors import error

schema = public(SpectacularAPIView.as_view(content_negotiation_class=DefaultContentNegotiation))
# The split view serves its script as a file, as the content security policy demands.
docs = public(SpectacularSwaggerSplitView.as_view(url_name="api-schema"))


@public
@csrf_exempt
def unknown(request: HttpRequest, rest: str = "") -> HttpResponse:
    """A missing final slash is forgiven, because a redirect would lose a request's body."""
    if rest and not rest.endswith("/"):
        match = resolve(f"{request.path_info}/")
        response: HttpResponse = match.func(request, **match.kwargs)
        return response
    return error(404, "not_found", "There is no such route. They are listed at /api/docs/.")
