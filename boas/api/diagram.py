"""How a build's analyzer is composed, and a word's paths through its layers."""

from collections import Counter
from typing import Any

from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.choosing import numbered_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.builds import cache
from boas.review import layers
from learner.display.notation import show_rule, show_segmented
from learner.model import grammar


class Component(Serializer):
    key = text()
    name = text()
    lexemes = serializers.IntegerField()
    cells = serializers.IntegerField()
    rules = serializers.IntegerField()
    listed = serializers.IntegerField(help_text="Cells whose forms bypass the rules.")
    absent = serializers.IntegerField(help_text="Cells that are ruled out.")


class Diagram(Serializer):
    states = serializers.IntegerField()
    arcs = serializers.IntegerField()
    paradigms = Component(many=True, help_text="The analyzer is their union.")


class Tried(Serializer):
    analysis = text(required=False, help_text="Such as most+N+LOC+SG. Tags may be left out.")
    segmented = text(required=False, help_text="Stem and affixes, such as most+ie.")
    rewritten = text(required=False, help_text="After the rules, such as mośc+ie.")
    form = text(required=False, help_text="Such as moście.")

    def validate(self, attrs: dict[str, str]) -> dict[str, str]:
        if len(attrs) != 1:
            raise serializers.ValidationError(f"Give one of {', '.join(layers.Layer)}.")
        return attrs


class Step(Serializer):
    rule = text()
    result = text()


class Derivation(Serializer):
    paradigm = text()
    lexeme = text(allow_null=True, help_text="Null for a path through the rules alone.")
    cell = text()
    analysis = text()
    segmented = text()
    steps = Step(many=True)
    rewritten = text()
    forms = strings()
    listed = text(allow_null=True, help_text="Why the lexicon holds these forms, if it does.")


@endpoint(Action.VIEW, returns=Diagram)
def get_diagram(call: Call, number: int) -> dict[str, Any]:
    """Give the size of a build's analyzer, and of each paradigm's layers."""
    build = numbered_build(call, number)
    analyzer, paradigms = cache.analyzer(build), cache.grammar(build).paradigms
    components = list(map(_component, paradigms))
    return {"states": analyzer.states, "arcs": analyzer.arcs, "paradigms": components}


@endpoint(Action.VIEW, query=Tried, returns=Derivation, paged=True)
def derive(call: Call, number: int) -> list[dict[str, Any]]:
    """Follow a string from any one layer, both up and down, with each rule that fired."""
    ((layer, tried),) = call.query.items()
    analyzer = cache.analyzer(numbered_build(call, number))
    return list(map(_derivation, layers.follow(analyzer, layers.Layer(layer), tried)))


def _component(paradigm: grammar.Paradigm) -> dict[str, Any]:
    reasons = Counter(item.why for entry in paradigm.entries for item in entry.listed.values())
    return {
        "key": paradigm.id,
        "name": paradigm.name,
        "lexemes": len(paradigm.entries),
        "cells": len(paradigm.affixes),
        "rules": len(paradigm.rules),
        "listed": reasons.total() - reasons[grammar.Why.ABSENT],
        "absent": reasons[grammar.Why.ABSENT],
    }


def _derivation(trace: layers.Trace) -> dict[str, Any]:
    return {
        "paradigm": trace.paradigm.id,
        "lexeme": trace.entry and trace.entry.id,
        "cell": trace.cell,
        "analysis": trace.analysis,
        "segmented": show_segmented(trace.segmented),
        "steps": [
            {"rule": show_rule(step.rule), "result": show_segmented(step.result)}
            for step in trace.steps
        ],
        "rewritten": show_segmented(trace.rewritten),
        "forms": trace.forms,
        "listed": trace.listed and trace.listed.why,
    }
