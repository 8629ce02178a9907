"""The affixes in a dictionary's example sentences, and the forms that they offer as answers."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint, route
from boas.api.errors import NotReady
from boas.api.fields import Serializer, identifier, text
from boas.dictionary import meanings, models, searching
from boas.elicitation.features import find_cell
from boas.elicitation.models import Cell, PartOfSpeech
from learner.model.orthography import normalize


class Occurrence(Serializer):
    lexeme = serializers.IntegerField()
    lemma = text()
    form = text()
    sentence = text()
    translation = text()


class FoundAffix(Serializer):
    affix = text(source="text", help_text="Such as na-, -an, na-…-an or -um-.")
    kind = text(help_text="prefix, suffix, circumfix or infix.")
    pos = serializers.IntegerField(help_text="The id of its part of speech.")
    lexemes = serializers.IntegerField()
    exact = serializers.IntegerField(help_text="Sentences that hold the whole headword.")
    approximate = serializers.IntegerField()
    examples = Occurrence(many=True)


class NamedAffix(Serializer):
    affix = serializers.CharField()


class AffixCell(NamedAffix):
    cell = serializers.CharField(help_text="Such as N;LOC;SG, in any order.")


class AffixMeaning(NamedAffix):
    cell = serializers.CharField(default=None, allow_null=True, help_text="Null: it marks none.")


class OfferedForm(Serializer):
    lexeme = serializers.IntegerField(source="lexeme.pk")
    form = text()
    occurrences = Occurrence(many=True)


class JudgedForm(Serializer):
    lexeme = identifier()
    form = serializers.CharField()
    right = serializers.BooleanField()


class JudgedForms(AffixCell):
    forms = JudgedForm(many=True)


class JudgedCounts(Serializer):
    right = serializers.IntegerField()
    wrong = serializers.IntegerField()


@endpoint(Action.VIEW, returns=FoundAffix, paged=True)
def list_affixes(call: Call) -> QuerySet[models.Affix]:
    """List the affixes in the example sentences, those with most lexemes first.

    When the sentences have changed it starts a job, and gives 409 until that is done.
    """
    if job := searching.refresh(call.language).job:
        raise NotReady(f"Job {job.pk}, which finds the affixes, is {job.state}.")
    return searching.affixes_of(call.language)


@endpoint(Action.VIEW, returns=AffixMeaning, paged=True)
def list_meanings(call: Call, pos_id: int) -> list[dict[str, Any]]:
    """List which cells people said that the affixes of a part of speech mark."""
    pos = get_object_or_404(call.language.parts_of_speech, pk=pos_id)
    said = pos.meanings.values_list("affix", "cell__tags")
    return [{"affix": affix, "cell": cell} for affix, cell in said]


@endpoint(Action.ANSWER, body=AffixMeaning)
def add_meaning(call: Call, pos_id: int) -> None:
    """Say that an affix marks a cell, beside any others, or that it marks none."""
    meanings.mark(call.language, call.user, *_meaning(call, pos_id, call.body))


@endpoint(Action.ANSWER, query=AffixMeaning)
def remove_meaning(call: Call, pos_id: int) -> None:
    """Take that back. The forms that were confirmed stay answers."""
    meanings.unmark(call.language, call.user, *_meaning(call, pos_id, call.query))


@endpoint(Action.VIEW, query=AffixCell, returns=OfferedForm, paged=True)
def list_offered_forms(call: Call, pos_id: int) -> list[meanings.OfferedForm]:
    """List the forms with an affix that nobody has judged for a cell."""
    affix = _affix(call, pos_id, call.query["affix"])
    return meanings.offers(affix, _cell(affix, call.query["cell"]))


@endpoint(Action.ANSWER, body=JudgedForms, returns=JudgedCounts)
def judge_forms(call: Call, pos_id: int) -> dict[str, int]:
    """Make answers of the right forms, and set the wrong aside. Any not on offer is passed over."""
    affix = _affix(call, pos_id, call.body["affix"])
    cell = _cell(affix, call.body["cell"])
    said = {(each["lexeme"], normalize(each["form"])): each["right"] for each in call.body["forms"]}
    right, wrong = meanings.judge(call.language, call.user, affix, cell, said)
    return {"right": right, "wrong": wrong}


def _affix(call: Call, pos_id: int, name: str) -> models.Affix:
    return get_object_or_404(searching.affixes_of(call.language), pos=pos_id, text=normalize(name))


def _cell(affix: models.Affix, tags: str) -> Cell:
    return find_cell(PartOfSpeech.objects.get(pk=affix.pos), tags)


def _meaning(call: Call, pos_id: int, given: dict[str, Any]) -> tuple[models.Affix, Cell | None]:
    affix = _affix(call, pos_id, given["affix"])
    return affix, _cell(affix, given["cell"]) if given["cell"] else None


routes = [
    route("affixes/", get=list_affixes),
    route(
        "affixes/<int:pos_id>/meanings/", get=list_meanings, post=add_meaning, delete=remove_meaning
    ),
    route("affixes/<int:pos_id>/forms/", get=list_offered_forms, post=judge_forms),
]
