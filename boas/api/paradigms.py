"""The paradigms that people have named. Those that Boas proposes are in a build's grammar."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, text
from boas.elicitation import lexicon, models
from boas.elicitation.errors import Refusal
from boas.review.finding import find_paradigm
from learner.model import grammar


class Named(Serializer):
    name = serializers.CharField()


class NewParadigm(Named):
    pos = text(help_text="The tag of a part of speech.")


class Paradigm(Named):
    id = serializers.IntegerField()
    key = text(help_text="What grammars and lexemes call it.")
    pos = text(source="pos.tag")


@endpoint(Action.VIEW, returns=Paradigm, paged=True)
def list_paradigms(call: Call) -> QuerySet[models.Paradigm]:
    """List the paradigms that people have named."""
    return _paradigms(call)


@endpoint(Action.DESCRIBE, body=NewParadigm, returns=Paradigm, status=201)
def create_paradigm(call: Call) -> models.Paradigm:
    """Name an empty paradigm."""
    return lexicon.create_paradigm(tagged(call, call.body["pos"]), call.user, call.body["name"])


@endpoint(Action.DESCRIBE, body=Named, returns=Paradigm)
def rename_paradigm(call: Call, paradigm_id: int) -> models.Paradigm:
    """Rename a paradigm."""
    paradigm = get_object_or_404(_paradigms(call), pk=paradigm_id)
    lexicon.rename_paradigm(paradigm, call.user, call.body["name"])
    return paradigm


@endpoint(Action.DESCRIBE)
def delete_paradigm(call: Call, paradigm_id: int) -> None:
    """Dissolve a paradigm. Its lexemes stay, and Boas groups them again."""
    lexicon.delete_paradigm(get_object_or_404(_paradigms(call), pk=paradigm_id), call.user)


def tagged(call: Call, tag: str) -> models.PartOfSpeech:
    if pos := call.language.parts_of_speech.filter(tag=tag).first():
        return pos
    raise Refusal(f"No part of speech has the tag “{tag}”.")


def keyed(call: Call, key: str) -> models.Paradigm | grammar.Paradigm:
    if paradigm := find_paradigm(call.language, key):
        return paradigm
    raise Refusal(f"No paradigm has the key “{key}”.")


def _paradigms(call: Call) -> QuerySet[models.Paradigm]:
    return models.Paradigm.objects.filter(pos__language=call.language).select_related("pos")
