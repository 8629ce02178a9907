"""Which build a request means."""

from django.http import Http404
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call
from boas.api.errors import NotReady
from boas.api.fields import Serializer
from boas.builds import operations
from boas.builds.models import Build


class BuildChoice(Serializer):
    build = serializers.RegexField(
        r"^(latest|published|[0-9]{1,9})$",
        required=False,
        help_text="latest, published or a number. By default the published build, else the latest.",
        error_messages={"invalid": "Give latest, published or a build's number."},
    )


def chosen_build(call: Call, name: str = "") -> Build:
    """By default the query's. Those who are not members get the published build and no other."""
    name = name or call.query.get("build", "")
    member = Action.VIEW in call.rights
    if member and name.isdecimal():
        return numbered_build(call, int(name))
    if member and name == "latest":
        return ready(operations.latest(call.language))
    any_build = member and name != "published"
    build = operations.offered(call.language, member=any_build)
    if name not in {"", "published", str(build and build.number)}:
        raise Http404("Only the published build is open to the public.")
    return ready(build) if any_build else ready(build, "No build has been published.")


def numbered_build(call: Call, number: int) -> Build:
    build = call.language.builds.filter(number=number).first()
    if build is None:
        raise Http404(f"There is no build {number}. Old unpublished builds are pruned.")
    return build


def ready(build: Build | None, message: str = "The language has no build yet.") -> Build:
    if build is None:
        raise NotReady(message)
    return build
