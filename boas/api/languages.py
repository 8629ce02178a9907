"""Languages, their orthography and their history."""

from typing import Any

from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts.members import found_language
from boas.accounts.models import Role
from boas.accounts.permissions import Action, check_undo, languages_of
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Confirmation, Serializer, identifier, strings, text
from boas.elicitation import history, languages, models
from boas.elicitation.describing import orthography_fields, orthography_of
from boas.elicitation.errors import Refusal
from boas.readers.orthography import parse_orthography
from learner.alphabet import propose


class Language(serializers.ModelSerializer[models.Language]):
    role = serializers.ChoiceField(Role.choices, read_only=True, help_text="Yours.")

    class Meta:
        model = models.Language
        fields = read_only_fields = [
            "id", "name", "role", "revision", "licence", "credit", "note", "public", "created",
        ]  # fmt: skip


class LanguageFilter(Serializer):
    deleted = serializers.BooleanField(default=False, help_text="Those that you could restore.")


class NewLanguage(Serializer):
    name = serializers.CharField()


class LanguageChanges(Serializer):
    name = serializers.CharField(required=False)
    licence = text(required=False)
    credit = text(required=False)
    note = text(required=False)
    public = serializers.BooleanField(required=False)


class Orthography(Serializer):
    letters = strings(default=list, max_length=languages.MAX_LETTERS)
    vowels = strings(default=list, max_length=languages.MAX_LETTERS)
    marks = strings(default=list, max_length=languages.MAX_LETTERS)
    equivalents = serializers.DictField(child=serializers.CharField(), default=dict)
    capitals = serializers.DictField(child=serializers.CharField(), default=dict)
    classes = serializers.DictField(child=strings(), default=dict)


class Sample(Serializer):
    words = strings(max_length=100_000)


class Change(serializers.ModelSerializer[models.Change]):
    summary = serializers.SerializerMethodField()
    lexeme = serializers.IntegerField(source="word", allow_null=True)

    class Meta:
        model = models.Change
        fields = ["id", "time", "author", "summary", "lexeme", "undoes"]

    def get_summary(self, change: models.Change) -> str:
        return history.wording(change)


class HistoryFilter(Serializer):
    lexeme = identifier(required=False, source="word")
    author = text(required=False)


@endpoint("user", query=LanguageFilter, returns=Language, paged=True)
def list_languages(call: Call) -> QuerySet[models.Language]:
    """List the languages of which you are a member."""
    return languages_of(call.user, **call.query).annotate(role=F("memberships__role"))


@endpoint("user", body=NewLanguage, returns=Language, status=201)
def create_language(call: Call) -> models.Language:
    """Create a private language, with you as its owner."""
    return _with_role(call, found_language(call.body["name"], call.user))


@endpoint(Action.VIEW, returns=Language)
def get_language(call: Call) -> models.Language:
    """Read a language."""
    return _with_role(call, call.language)


@endpoint(Action.MANAGE, body=LanguageChanges, returns=Language)
def update_language(call: Call) -> models.Language:
    """Change a language's name, licence, credit or visibility."""
    languages.update_language(call.language, call.user, **call.body)
    return _with_role(call, call.language)


@endpoint(Action.MANAGE)
def delete_language(call: Call) -> None:
    """Delete a language. An owner can restore it."""
    languages.delete_language(call.language, call.user)


@endpoint(Action.MANAGE, returns=Language, deleted=True)
def restore_language(call: Call) -> models.Language:
    """Bring a deleted language back."""
    languages.restore_language(call.language, call.user)
    return _with_role(call, call.language)


@endpoint(Action.VIEW, returns=Orthography)
def get_orthography(call: Call) -> dict[str, Any]:
    """Read what has been declared about the writing."""
    return orthography_fields(orthography_of(call.language))


@endpoint(Action.DESCRIBE, body=Orthography, returns=Orthography)
def set_orthography(call: Call) -> dict[str, Any]:
    """Declare the alphabet, vowels, marks, equivalents, capitals and letter classes."""
    try:
        orthography = parse_orthography(call.body)
    except ValueError as error:
        raise Refusal(f"{error}.") from error
    languages.set_orthography(call.language, call.user, orthography)
    return orthography_fields(orthography_of(call.language))


@endpoint(Action.VIEW, body=Sample, returns=Orthography, harmless=True)
def propose_orthography(call: Call) -> dict[str, Any]:
    """Propose letters and vowels from sample words. Nothing is stored."""
    declared = orthography_of(call.language)
    return orthography_fields(propose(map(declared.unify, call.body["words"]), declared))


@endpoint(Action.VIEW, query=HistoryFilter, returns=Change, paged=True)
def list_changes(call: Call) -> QuerySet[models.Change]:
    """List the history, newest first."""
    return call.language.changes.filter(**call.query).defer("edits")


@endpoint(Action.ANSWER, query=Confirmation, returns=Change, status=201)
def undo_change(call: Call, change_id: int) -> models.Change:
    """Take a change back. Undoing that does it again."""
    change = get_object_or_404(call.language.changes, pk=change_id)
    check_undo(call.rights, change)
    return history.undo(change, call.user, **call.query)


def _with_role(call: Call, language: models.Language) -> models.Language:
    vars(language)["role"] = language.memberships.get(user=call.user).role
    return language
