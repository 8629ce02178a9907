"""Builds: making, comparing and publishing them."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action
from boas.api import paging
from boas.api.choosing import numbered_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, identifier, strings, text
from boas.api.jobs import Job, accepted
from boas.builds import models, operations
from boas.corpora import checking
from boas.jobs import waiting
from boas.review import comparing


class Build(serializers.ModelSerializer[models.Build]):
    class Meta:
        model = models.Build
        fields = read_only_fields = [
            "number", "revision", "created", "seconds", "published",
            "lexemes", "paradigms", "rules",
        ]  # fmt: skip


class Status(Serializer):
    build = Build(allow_null=True, help_text="The last good build.")
    working = serializers.BooleanField(help_text="Another is waiting or being made.")
    fresh = serializers.BooleanField(help_text="The build has everything that has been said.")
    error = text(help_text="Why the newest attempt failed, if it did.")
    evaluation = serializers.DictField(allow_null=True, help_text="Accuracy on held-out lexemes.")


class Since(Serializer):
    since = identifier(required=False, help_text="A build's number. By default the one before.")


class ChangedForm(Serializer):
    lexeme = text()
    lemma = text()
    cell = text()
    before = strings()
    after = strings()


class ChangedWord(Serializer):
    word = text()
    tokens = serializers.IntegerField()
    before = strings()
    after = strings()


class Comparison(Serializer):
    paradigms = serializers.ListField(child=serializers.DictField())
    gained = ChangedWord(many=True)
    lost = ChangedWord(many=True)
    changed = ChangedWord(many=True)


class Publication(Serializer):
    build = identifier(help_text="Its number.")


@endpoint(Action.VIEW, returns=Status)
def get_status(call: Call) -> dict[str, Any]:
    """Say whether the latest build is up to date, and how well it predicts."""
    evaluation = operations.latest_evaluation(call.language)
    return vars(operations.status(call.language)) | {"evaluation": evaluation}


@endpoint(Action.VIEW, returns=Build, paged=True)
def list_builds(call: Call) -> QuerySet[models.Build]:
    """List the builds, newest first."""
    return call.language.builds.defer("evaluation")


@endpoint(Action.ANSWER, returns=Job, status=202)
def request_build(call: Call) -> Response:
    """Get a build of everything said so far. The job's result has its number."""
    return accepted(call, operations.request_build(call.language))


@endpoint(Action.VIEW, returns=Build)
def get_build(call: Call, number: int) -> models.Build:
    """Read a build."""
    return numbered_build(call, number)


@endpoint(Action.VIEW, query=Since, returns=ChangedForm, paged=True)
def compare_builds(call: Call, number: int) -> paging.Lazy:
    """List the forms that differ from an earlier build's, for the lexemes that both have."""
    window = paging.window(call.request)
    old, new = _pair(call, number)
    found = waiting.result(comparing.request_comparison(old, new, window.start, len(window)))
    return paging.Lazy(found["total"], lambda _: found["forms"])


@endpoint(Action.VIEW, query=Since, returns=Comparison)
def compare_grammars(call: Call, number: int) -> dict[str, Any]:
    """Say how a build's rules and affixes, and its analyses of the texts, differ from another's."""
    old, new = _pair(call, number)
    grammars = comparing.request_comparison(old, new)
    analyses = checking.request_comparison(old, new, whole=True)
    words = {name: found["first"] for name, found in waiting.result(analyses).items()}
    return {"paradigms": waiting.result(grammars)["paradigms"], **words}


@endpoint(Action.DESCRIBE, body=Publication, returns=Build)
def publish(call: Call) -> models.Build:
    """Make a build the one that downloads and look-ups use unless told otherwise."""
    operations.publish(build := numbered_build(call, call.body["build"]))
    return build


@endpoint(Action.DESCRIBE)
def unpublish(call: Call) -> None:
    """Publish no build. Members get the latest, and the public nothing."""
    operations.unpublish(call.language)


def _pair(call: Call, number: int) -> tuple[models.Build, models.Build]:
    new = numbered_build(call, number)
    if "since" in call.query:
        return numbered_build(call, call.query["since"]), new
    return call.language.builds.filter(number__lt=number).first() or new, new
