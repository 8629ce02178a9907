"""A lexeme's table: what people answered, and what Boas predicts."""

from typing import Any

from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint
from boas.api.errors import NotReady
from boas.api.fields import Serializer, identifier, strings, text
from boas.api.lexemes import find
from boas.builds import cores, operations, shortlisting, tables
from boas.elicitation import answers, models, queue
from boas.elicitation.describing import describe_lexemes
from boas.elicitation.features import find_cell
from boas.review.groups import Groups
from learner.display.notation import show_rule
from learner.model.orthography import MAX_WORD_LENGTH


def _morphs(**options: Any) -> serializers.ListField:
    morph = serializers.CharField(
        allow_blank=True, trim_whitespace=False, max_length=MAX_WORD_LENGTH
    )
    return serializers.ListField(
        child=serializers.ListField(child=morph, max_length=MAX_WORD_LENGTH),
        help_text='The variants that a person cut into morphs, such as [["tama", "ni"]].',
        **options,
    )


class Answer(Serializer):
    forms = strings(help_text="Variants, best first. None means that the form does not exist.")
    morphs = _morphs()
    unsure = serializers.BooleanField()
    note = text()
    source = text()  # type: ignore[assignment]
    author = text()
    version = serializers.IntegerField()


class Prediction(Serializer):
    form = text()
    confidence = serializers.FloatField()
    confident = serializers.BooleanField()
    like = text(help_text="The lemma of the word on which it is modelled, if any.")
    rules = serializers.SerializerMethodField()

    def get_rules(self, prediction: Any) -> list[str]:
        return [show_rule(rule) for rule in prediction.rules]


class Row(Serializer):
    cell = text(source="cell.tags")
    answer = Answer(allow_null=True)
    prediction = Prediction(allow_null=True)


class Table(Serializer):
    build = serializers.IntegerField(
        allow_null=True, help_text="The latest. Predictions may be newer."
    )
    cells = Row(many=True)


class Place(Serializer):
    cell = text(help_text="Such as N;LOC;SG, in any order.")
    version = identifier(
        required=False,
        help_text="That of the answer you saw, or 0 for none. If it has changed you get 409.",
    )


class NewAnswer(Place):
    forms = strings(max_length=100)
    morphs = _morphs(required=False, max_length=100)
    unsure = serializers.BooleanField(default=False)
    note = text(required=False)


class Accepted(Serializer):
    forms = serializers.DictField(
        child=serializers.CharField(), help_text="The predictions that you confirm, by cell."
    )


class Choice(Serializer):
    paradigm = text(source="key")
    name = text()
    probability = serializers.FloatField()


class Ranking(Serializer):
    choices = Choice(many=True)
    telling_cell = text(allow_null=True, help_text="The cell that best tells the leaders apart.")


class Doubt(Serializer):
    lexeme = serializers.IntegerField(source="lexeme.id")
    lemma = text(source="lexeme.lemma")
    share = serializers.FloatField(help_text="How much of its table Boas expects to get wrong.")


@endpoint(Action.VIEW, returns=Doubt, paged=True)
def what_next(call: Call) -> list[queue.Doubt]:
    """Draw some unfinished lexemes at random, and list the most doubtful first."""
    core = cores.latest(call.language)
    return shortlisting.doubts(call.language, core) if core else []


@endpoint(Action.VIEW, returns=Table)
def get_table(call: Call, lexeme_id: int) -> dict[str, Any]:
    """Read a lexeme's answers, with a prediction for each cell that has none."""
    return _table(call, find(call, lexeme_id))


@endpoint(Action.ANSWER, body=NewAnswer, returns=Answer)
def set_answer(call: Call, lexeme_id: int) -> models.Answer:
    """Say what a cell holds. Relearning follows in the background."""
    lexeme = find(call, lexeme_id)
    cell = find_cell(lexeme.pos, call.body.pop("cell"))
    return answers.set_answer(lexeme, cell, call.user, **call.body)


@endpoint(Action.ANSWER, query=Place)
def clear_answer(call: Call, lexeme_id: int) -> None:
    """Make a cell unanswered again."""
    lexeme = find(call, lexeme_id)
    answers.clear_answer(
        lexeme, find_cell(lexeme.pos, call.query.pop("cell")), call.user, **call.query
    )


@endpoint(Action.ANSWER, body=Accepted, returns=Table)
def accept_predictions(call: Call, lexeme_id: int) -> dict[str, Any]:
    """Confirm predictions. Cells that are answered already are left alone."""
    lexeme = find(call, lexeme_id)
    forms = {find_cell(lexeme.pos, tags).pk: form for tags, form in call.body["forms"].items()}
    answers.accept_predictions(lexeme, call.user, forms)
    return _table(call, lexeme)


@endpoint(Action.VIEW, returns=Ranking)
def rank_paradigms(call: Call, lexeme_id: int) -> dict[str, Any]:
    """Rank the paradigms to which a lexeme may belong, best first."""
    lexeme = find(call, lexeme_id)
    if cores.latest(call.language) is None:
        raise NotReady("The language has no build yet.")
    suggestion = Groups(lexeme.pos).suggest(describe_lexemes([lexeme])[0])
    return {"choices": suggestion.ranked, "telling_cell": suggestion.telling_cell}


def _table(call: Call, lexeme: models.Lexeme) -> dict[str, Any]:
    build, core = operations.latest(call.language), cores.latest(call.language)
    return {"build": build and build.number, "cells": tables.table_of(lexeme, core)}
