"""A build's grammar, and a linguist's decisions about it."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.urls import URLPattern
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action
from boas.api.choosing import numbered_build
from boas.api.endpoints import Call, endpoint, route
from boas.api.fields import Serializer, identifier, identifiers, strings, text
from boas.api.jobs import Job, accepted
from boas.api.slots import ChartSlot
from boas.builds import cache, operations
from boas.review import decisions, models
from boas.review.plain_slots import PlainSlot
from learner import grammar
from learner.notation import show_rule
from learner.orthography import join

MAX_ITEMS = 10_000

_FIELDS: dict[Any, Callable[..., serializers.Field[Any, Any, Any, Any]]] = {
    str: text,
    int: identifier,
    Sequence[str]: partial(strings, max_length=MAX_ITEMS),
    Sequence[int]: partial(identifiers, max_length=MAX_ITEMS),
    Sequence[PlainSlot]: partial(ChartSlot, many=True),
}


class Affix(Serializer):
    cell = text()
    prefix = text()
    suffix = text()


class LearnedParadigm(Serializer):
    key = text()
    name = text()
    pos = text()
    primary = text(help_text="The id of its primary example.")
    lexemes = serializers.IntegerField()
    affixes = Affix(many=True)
    rules = strings()


class Listed(Serializer):
    paradigm = text()
    lexeme = text()
    lemma = text()
    cell = text()
    forms = strings()
    why = text()


class RuleDecision(Serializer):
    paradigm = text(source="paradigm.key")
    rule = text(source="notation")
    verdict = text()
    author = text()


class Preview(Serializer):
    preview = serializers.BooleanField(
        default=False, help_text="Store nothing; the job's result says what would change."
    )


@endpoint(Action.VIEW, returns=LearnedParadigm, paged=True)
def list_rules(call: Call, number: int) -> list[dict[str, Any]]:
    """List a build's paradigms, each with its affixes and ordered rules."""
    return list(map(_plain, cache.grammar(numbered_build(call, number)).paradigms))


@endpoint(Action.VIEW, returns=Listed, paged=True)
def list_listed_forms(call: Call, number: int) -> list[dict[str, Any]]:
    """List the forms that a build's rules do not derive."""
    return [
        {"paradigm": paradigm.id, "lexeme": entry.id, "lemma": entry.lemma, "cell": cell}
        | {"forms": listed.forms, "why": listed.why}
        for paradigm, entry in cache.grammar(numbered_build(call, number)).entries()
        for cell, listed in entry.listed.items()
    ]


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


def _plain(paradigm: grammar.Paradigm) -> dict[str, Any]:
    affixes = [
        {"cell": cell, "prefix": join(affix.prefix), "suffix": join(affix.suffix)}
        for cell, affix in paradigm.affixes.items()
    ]
    return vars(paradigm) | {
        "key": paradigm.id,
        "lexemes": len(paradigm.entries),
        "affixes": affixes,
        "rules": map(show_rule, paradigm.rules),
    }
