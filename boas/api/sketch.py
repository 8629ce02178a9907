"""What a grammar rests on: each rule's evidence, the constraints, and the sketch of the whole."""

from typing import Any

from django.http import Http404
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.choosing import numbered_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.api.orthography import Orthography
from boas.api.rules import LearnedParadigm, plain_paradigm
from boas.builds import cache
from boas.elicitation.describing import orthography_fields
from boas.review import evidence, sketch
from boas.review.finding import paradigm_in
from learner.display.evidence import Support
from learner.display.notation import show_rule
from learner.display.sentences import sentence

Json = dict[str, Any]


class Instance(Serializer):
    lexeme = text(source="entry.id")
    lemma = text(source="entry.lemma")
    cell = text()
    form = text()
    otherwise = text(help_text="Without the rule or, for a form that escapes it, with it.")


class Rule(Serializer):
    rule = text()
    sentence = text(help_text="The rule in English.")
    words = serializers.IntegerField(help_text="How many lexemes support it.")
    weak = serializers.BooleanField()
    examples = Instance(many=True)


class Evidence(Rule):
    supporting = Instance(many=True)
    escaping = Instance(many=True, help_text="Answers that it fits, but is wrong for.")
    dependent = Instance(many=True, help_text="Predictions that rest on it.")


class OneParadigm(Serializer):
    paradigm = text(help_text="Its key.")


class Constraint(Serializer):
    pos = text()
    tags = text(help_text="No form has all of these.")
    lexemes = serializers.ListField(
        child=serializers.IntegerField(), help_text="Empty if it holds for all."
    )


class Exemption(Serializer):
    lexeme = text(source="entry.id")
    lemma = text(source="entry.lemma")
    cells = strings()
    forms = strings()
    why = text(source="reason", allow_null=True, help_text="Null for a second stem.")


class Chapter(LearnedParadigm):
    lemma = text(help_text="Of its primary example.")
    table = serializers.DictField(child=strings(), help_text="That word's forms, by cell.")
    rules = Rule(many=True)  # type: ignore[assignment]
    exceptions = Exemption(many=True, help_text="The first hundred that people are sure of.")
    more_exceptions = serializers.IntegerField()


class Contributor(Serializer):
    name = text()
    answers = serializers.IntegerField()


class Sketch(Serializer):
    name = text()
    orthography = Orthography()
    paradigms = Chapter(many=True)
    constraints = Constraint(many=True)
    contributors = Contributor(many=True)
    credit = text()
    licence = text()


@endpoint(Action.VIEW, query=OneParadigm, returns=Evidence, paged=True)
def list_evidence(call: Call, number: int) -> list[Json]:
    """List a paradigm's rules, each with the forms that bear on it."""
    build = numbered_build(call, number)
    if paradigm := paradigm_in(cache.grammar(build), call.query["paradigm"]):
        return list(map(_rule, evidence.survey_of(build, paradigm).rules))
    raise Http404(f"Build {number} has no paradigm with that key.")


@endpoint(Action.VIEW, returns=Constraint, paged=True)
def list_constraints(call: Call) -> list[Json]:
    """List the combinations of values that people have ruled out."""
    lexical = evidence.lexical_constraints(call.language)
    return _constraints([*lexical, *evidence.feature_constraints(call.language)])


@endpoint(Action.VIEW, returns=Sketch)
def get_sketch(call: Call, number: int) -> Json:
    """Give all that the printed sketch of a build's grammar says."""
    language = call.language
    found = sketch.sketch_of(language, numbered_build(call, number))
    return {
        "name": language.name,
        "orthography": orthography_fields(found.orthography),
        "paradigms": map(_chapter, found.chapters),
        "constraints": _constraints([*found.lexical_constraints, *found.feature_constraints]),
        "contributors": [{"name": who, "answers": n} for who, n in found.contributors],
        "credit": language.credit,
        "licence": language.licence,
    }


def _chapter(chapter: sketch.Chapter) -> Json:
    paradigm, primary = chapter.paradigm, chapter.primary
    return plain_paradigm(paradigm) | {
        "lemma": primary.lemma if primary else "",
        "table": {c: paradigm.forms(primary, c) for c in paradigm.affixes} if primary else {},
        "rules": map(_rule, chapter.rules),
        "exceptions": chapter.exemptions,
        "more_exceptions": chapter.more,
    }


def _rule(support: Support) -> Json:
    return vars(support) | {
        "rule": show_rule(support.rule),
        "sentence": sentence(support.rule),
        "words": support.words,
        "weak": support.weak,
        "examples": support.examples,
    }


def _constraints(found: list[evidence.Constraint]) -> list[Json]:
    return [
        {"pos": pos, "tags": tags, "lexemes": [word.pk for word in words]}
        for pos, tags, words in found
    ]
