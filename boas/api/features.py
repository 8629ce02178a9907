"""Parts of speech, with their features and cells."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Confirmation, Serializer, strings, text
from boas.elicitation import features, limits, models
from boas.elicitation.combinations import FeatureSpec, ValueSpec
from learner.model import description


class Value(Serializer):
    tag = text()
    name = text(default="")


class Feature(Serializer):
    name = serializers.CharField()
    inherent = serializers.BooleanField(default=False)
    values = Value(many=True)


class Cell(Serializer):
    id = serializers.IntegerField(read_only=True)
    tags = text(read_only=True)
    prompt = text()


class PartOfSpeech(Serializer):
    id = serializers.IntegerField(read_only=True)
    tag = serializers.CharField()
    name = text(default="")
    features = Feature(many=True, read_only=True)
    cells = Cell(many=True, read_only=True)


class Features(Serializer):
    features = Feature(many=True, max_length=limits.MAX_FEATURES)  # type: ignore[call-arg]
    existing = serializers.DictField(
        child=text(),
        default=dict,
        help_text="For each added feature, the tag that the answers so far have; else its first.",
    )


class Cells(Serializer):
    cells = strings(max_length=description.MAX_CELLS, help_text="Each such as N;LOC;SG.")


@endpoint(Action.VIEW, returns=PartOfSpeech, paged=True)
def list_parts_of_speech(call: Call) -> QuerySet[models.PartOfSpeech]:
    """List the parts of speech."""
    return call.language.parts_of_speech.prefetch_related("features__values", "cells")


@endpoint(Action.DESCRIBE, body=PartOfSpeech, returns=PartOfSpeech, status=201)
def add_part_of_speech(call: Call) -> models.PartOfSpeech:
    """Add a part of speech. It starts with one cell."""
    return features.add_part_of_speech(call.language, call.user, **call.body)


@endpoint(Action.VIEW, returns=PartOfSpeech)
def get_part_of_speech(call: Call, pos_id: int) -> models.PartOfSpeech:
    """Read a part of speech."""
    return _part(call, pos_id)


@endpoint(Action.DESCRIBE, query=Confirmation)
def delete_part_of_speech(call: Call, pos_id: int) -> None:
    """Delete a part of speech, and its lexemes."""
    features.delete_part_of_speech(_part(call, pos_id), call.user, **call.query)


@endpoint(Action.DESCRIBE, query=Confirmation, body=Features, returns=PartOfSpeech)
def set_features(call: Call, pos_id: int) -> models.PartOfSpeech:
    """Replace the features. The cells follow, and answers stay in theirs."""
    pos = _part(call, pos_id)
    specs = [
        FeatureSpec(
            given["name"], tuple(ValueSpec(**value) for value in given["values"]), given["inherent"]
        )
        for given in call.body["features"]
    ]
    features.set_features(pos, call.user, specs, existing=call.body["existing"], **call.query)
    return pos


@endpoint(Action.DESCRIBE, query=Confirmation, body=Cells, returns=PartOfSpeech)
def set_cells(call: Call, pos_id: int) -> models.PartOfSpeech:
    """Say which combinations exist, and in which order."""
    pos = _part(call, pos_id)
    cells = map(description.Cell.parse, call.body["cells"])
    features.set_cells(pos, call.user, cells, **call.query)
    return pos


@endpoint(Action.DESCRIBE, body=Cell, returns=Cell)
def set_prompt(call: Call, pos_id: int, cell_id: int) -> models.Cell:
    """Give a cell a sentence that calls for its form."""
    cell = get_object_or_404(_part(call, pos_id).cells, pk=cell_id)
    features.set_prompt(cell, call.user, call.body["prompt"])
    return cell


def _part(call: Call, pos_id: int) -> models.PartOfSpeech:
    return get_object_or_404(call.language.parts_of_speech, pk=pos_id)
