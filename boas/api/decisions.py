"""A linguist's decisions about the grammar."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.urls import URLPattern
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint, route
from boas.api.fields import Serializer, identifier, identifiers, strings, text
from boas.api.jobs import Job, accepted
from boas.api.slots import ChartSlot
from boas.builds import operations
from boas.review import decisions, models
from boas.review.plain_slots import PlainSlot

MAX_ITEMS = 10_000

_FIELDS: dict[Any, Callable[..., serializers.Field[Any, Any, Any, Any]]] = {
    str: text,
    int: identifier,
    Sequence[str]: partial(strings, max_length=MAX_ITEMS),
    Sequence[int]: partial(identifiers, max_length=MAX_ITEMS),
    Sequence[PlainSlot]: partial(ChartSlot, many=True),
}


class RuleDecision(Serializer):
    paradigm = text(source="paradigm.key")
    rule = text(source="notation")
    verdict = text()
    author = text()


class Preview(Serializer):
    preview = serializers.BooleanField(
        default=False, help_text="Store nothing; the job's result says what would change."
    )


@endpoint(Action.VIEW, returns=RuleDecision, paged=True)
def list_rule_decisions(call: Call) -> QuerySet[models.RuleDecision]:
    """List the rules that people approved, wrote or rejected."""
    rows = models.RuleDecision.objects.filter(paradigm__pos__language=call.language)
    return rows.select_related("paradigm")


def decision_routes() -> list[URLPattern]:
    """A route for each decision, whose body is the arguments of its operation."""
    return [_route(name, operation) for name, operation in decisions.DECISIONS.items()]


def _route(name: str, operation: Callable[..., None]) -> URLPattern:
    def decide(call: Call) -> Response:
        if call.query["preview"]:
            return accepted(
                call, decisions.request_preview(call.language, call.user, name, call.body)
            )
        decisions.decide(call.language, call.user, name, call.body)
        return accepted(call, operations.request_build(call.language))

    decide.__name__ = "decide_" + operation.__name__
    decide.__doc__ = f"{name.replace('-', ' ').capitalize()}.\n{operation.__doc__ or ''}"
    fields = {
        argument.name: _FIELDS[argument.annotation](required=argument.default is argument.empty)
        for argument in inspect.signature(operation).parameters.values()
        if argument.kind == argument.KEYWORD_ONLY
    }
    body = type(name.title().replace("-", ""), (Serializer,), fields)
    declared = endpoint(Action.DESCRIBE, query=Preview, body=body, returns=Job, status=202)
    return route(f"decisions/{name}/", post=declared(decide))
