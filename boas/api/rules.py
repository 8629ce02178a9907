"""A build's grammar: affixes, rules and listed forms."""

from typing import Any

from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.choosing import numbered_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.api.slots import ChartSlot
from boas.builds import cache
from boas.review import plain_slots
from learner.display.notation import show_rule
from learner.model import grammar
from learner.model.orthography import join


class Affix(Serializer):
    cell = text()
    prefix = text()
    suffix = text()
    processes = strings(help_text="What is done to the stem, such as an infix.")


class LearnedParadigm(Serializer):
    key = text()
    name = text()
    pos = text()
    primary = text(help_text="The id of its primary example.")
    lexemes = serializers.IntegerField()
    affixes = Affix(many=True)
    slots = ChartSlot(many=True, help_text="Empty if its affixes are whole. set-slots takes this.")
    rules = strings()


class Listed(Serializer):
    paradigm = text()
    lexeme = text()
    lemma = text()
    cell = text()
    forms = strings()
    why = text()


@endpoint(Action.VIEW, returns=LearnedParadigm, paged=True)
def list_rules(call: Call, number: int) -> list[dict[str, Any]]:
    """List a build's paradigms, each with its affixes and ordered rules."""
    return list(map(plain_paradigm, cache.grammar(numbered_build(call, number)).paradigms))


@endpoint(Action.VIEW, returns=Listed, paged=True)
def list_listed_forms(call: Call, number: int) -> list[dict[str, Any]]:
    """List the forms that a build's rules do not derive."""
    return [
        {"paradigm": paradigm.id, "lexeme": entry.id, "lemma": entry.lemma, "cell": cell}
        | {"forms": listed.forms, "why": listed.why}
        for paradigm, entry in cache.grammar(numbered_build(call, number)).entries()
        for cell, listed in entry.listed.items()
    ]


def plain_paradigm(paradigm: grammar.Paradigm) -> dict[str, Any]:
    affixes = [
        {"cell": cell, "prefix": join(affix.prefix), "suffix": join(affix.suffix)}
        | {"processes": map(str, affix.processes)}
        for cell, affix in paradigm.affixes.items()
    ]
    return vars(paradigm) | {
        "key": paradigm.id,
        "lexemes": len(paradigm.entries),
        "affixes": affixes,
        "slots": map(plain_slots.plain, paradigm.slots),
        "rules": map(show_rule, paradigm.rules),
    }
