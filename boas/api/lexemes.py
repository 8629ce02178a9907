"""The lexicon."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.api.paradigms import keyed, tagged
from boas.elicitation import lexicon, models
from boas.elicitation.describing import orthography_of
from boas.elicitation.limits import MAX_FEATURES, MAX_NEW_LEXEMES


class Lexeme(Serializer):
    id = serializers.IntegerField()
    lemma = text()
    pos = text(source="pos.tag")
    gloss = text()
    features = strings()
    paradigm = text(
        source="paradigm.key", allow_null=True, help_text="Null leaves the choice to Boas."
    )
    primary = serializers.BooleanField()


class LexemeFilter(Serializer):
    search = text(required=False, help_text="Part of a lemma or gloss, in any case and accents.")
    lemma = text(required=False)
    pos = text(required=False, source="pos__tag")
    paradigm = text(required=False, source="paradigm__key")


class NewWord(Serializer):
    lemma = serializers.CharField()
    gloss = text(default="")
    features = strings(default=list, max_length=MAX_FEATURES)


class NewLexemes(Serializer):
    pos = text(help_text="The tag of a part of speech.")
    lexemes = NewWord(many=True, min_length=1, max_length=MAX_NEW_LEXEMES)  # type: ignore[call-arg]


class Added(Serializer):
    lexemes = Lexeme(many=True)


class LexemeChanges(Serializer):
    lemma = serializers.CharField(required=False)
    gloss = text(required=False)
    features = strings(required=False, max_length=MAX_FEATURES)


class Placing(Serializer):
    paradigm = text(allow_null=True, help_text="Its key. Null leaves the choice to Boas.")
    primary = serializers.BooleanField(default=False)


@endpoint(Action.VIEW, query=LexemeFilter, returns=Lexeme, paged=True)
def list_lexemes(call: Call) -> QuerySet[models.Lexeme]:
    """List or search the lexicon."""
    found = lexicon.find_lexemes(call.language, call.query.pop("search", ""))
    if "lemma" in call.query:
        call.query["lemma"] = orthography_of(call.language).unify(call.query["lemma"])
    return found.filter(**call.query).select_related("pos", "paradigm")


@endpoint(Action.ANSWER, body=NewLexemes, returns=Added, status=201)
def add_lexemes(call: Call) -> dict[str, Any]:
    """Add lexemes. One whose lemma is there already becomes its homonym."""
    words = [lexicon.NewWord(**word) for word in call.body["lexemes"]]
    return {"lexemes": lexicon.add_lexemes(tagged(call, call.body["pos"]), call.user, words)}


@endpoint(Action.VIEW, returns=Lexeme)
def get_lexeme(call: Call, lexeme_id: int) -> models.Lexeme:
    """Read a lexeme."""
    return find(call, lexeme_id)


@endpoint(Action.ANSWER, body=LexemeChanges, returns=Lexeme)
def update_lexeme(call: Call, lexeme_id: int) -> models.Lexeme:
    """Change a lexeme's lemma, gloss or inherent features."""
    lexeme = find(call, lexeme_id)
    lexicon.update_lexeme(lexeme, call.user, **call.body)
    return lexeme


@endpoint(Action.ANSWER)
def delete_lexeme(call: Call, lexeme_id: int) -> None:
    """Delete a lexeme and its answers."""
    lexicon.delete_lexeme(find(call, lexeme_id), call.user)


@endpoint(Action.ANSWER, body=Placing, returns=Lexeme)
def move_lexeme(call: Call, lexeme_id: int) -> models.Lexeme:
    """Put a lexeme in a paradigm, a person's or one that the latest build proposes."""
    lexeme, key = find(call, lexeme_id), call.body["paradigm"]
    paradigm = None if key is None else keyed(call, key)
    lexicon.move_lexeme(lexeme, call.user, paradigm, primary=call.body["primary"])
    return lexeme


def find(call: Call, lexeme_id: int) -> models.Lexeme:
    return get_object_or_404(call.language.lexemes, pk=lexeme_id)
