"""The top of the address tree."""

from django.urls import include, path

from boas.api import documentation
from boas.server.health import healthz

_areas = [
    path("setup/", include("frontend.setup.urls")),
    path("", include("frontend.words.urls")),
    path("texts/dictionary/", include("frontend.dictionary.urls")),
    path("texts/", include("frontend.texts.urls")),
    path("grammar/", include("frontend.grammar.urls")),
]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("boas.api.urls")),
    path("api/schema/", documentation.schema, name="api-schema"),
    path("api/docs/", documentation.docs, name="api-docs"),
    path("", include("frontend.accounts.urls")),
    path("", include("frontend.languages.urls")),
    path("languages/<int:language_id>/", include(_areas)),
    path("", include("frontend.transfers.urls")),
]

handler400 = "boas.middleware.refusals.bad_request"
handler403 = "boas.middleware.refusals.forbidden"
handler404 = "boas.middleware.refusals.not_found"
handler500 = "boas.middleware.refusals.server_error"
