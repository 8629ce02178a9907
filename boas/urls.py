"""The top of the address tree."""

from django.urls import include, path
from django.views.i18n import set_language

from boas.accounts.permissions import public
from boas.server.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("language/", public(set_language), name="set_language"),
    path("", include("frontend.accounts.urls")),
    path("", include("frontend.urls")),
]
