"""Languages as wholes."""

from django.db.models import F, QuerySet
from rest_framework import serializers

from boas.accounts.members import found_language
from boas.accounts.models import Role
from boas.accounts.permissions import Action, languages_of
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, text
from boas.elicitation import languages, models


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


def _with_role(call: Call, language: models.Language) -> models.Language:
    vars(language)["role"] = language.memberships.get(user=call.user).role
    return language
