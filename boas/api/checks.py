"""Analyses that people approved or rejected, and guesses at words outside the lexicon."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.choosing import chosen_build, numbered_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.api.lookup import WordQuery
from boas.corpora import checking, models, tools
from learner.model.description import Cell


class Verdict(Serializer):
    word = serializers.CharField()
    lemma = serializers.CharField()
    tags = serializers.CharField(help_text="Such as N;LOC;SG.")
    approved = serializers.BooleanField(allow_null=True, help_text="Null takes a verdict back.")


class Guess(Serializer):
    lemma = text()
    tags = strings()
    paradigm = text()
    probability = serializers.FloatField()


class Guesses(Serializer):
    build = serializers.IntegerField()
    guesses = Guess(many=True)


@endpoint(Action.VIEW, returns=Verdict, paged=True)
def list_verdicts(call: Call) -> QuerySet[models.Verdict]:
    """List the analyses that every build is checked against."""
    return call.language.verdicts.all()


@endpoint(Action.ANSWER, body=Verdict)
def judge_analysis(call: Call) -> None:
    """Say that an analysis is right or wrong. Nothing is relearned."""
    tags = Cell.parse(call.body.pop("tags"))
    checking.judge(call.language, call.user, tags=tags, **call.body)


@endpoint(Action.VIEW, returns=Verdict, paged=True)
def list_failures(call: Call, number: int) -> list[models.Verdict]:
    """List the verdicts that a build goes against."""
    return checking.failures(numbered_build(call, number))


@endpoint(Action.VIEW, query=WordQuery, returns=Guesses)
def guess(call: Call) -> dict[str, Any]:
    """Guess the lemma and cell of a word that is not in the lexicon, likeliest first."""
    build = chosen_build(call)
    return {"build": build.number, "guesses": tools.ranker(build).guesser.guess(call.query["word"])}
