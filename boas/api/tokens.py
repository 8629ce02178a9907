"""The caller's own account and personal tokens."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts import models
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, text


class Me(Serializer):
    username = text()
    name = text()


class Token(serializers.ModelSerializer[models.Token]):
    class Meta:
        model = models.Token
        fields = ["id", "name", "read_only", "created", "last_used"]


class Issued(Serializer):
    token = Token()
    secret = text(help_text="Shown this once.")


@endpoint("user", returns=Me)
def get_me(call: Call) -> models.User:
    """Say whose token this is."""
    return call.user


@endpoint("user", returns=Token, paged=True)
def list_tokens(call: Call) -> QuerySet[models.Token]:
    """List your tokens, without their secrets."""
    return call.user.tokens.all()


@endpoint("user", body=Token, returns=Issued, status=201)
def create_token(call: Call) -> dict[str, Any]:
    """Make a token. It outlasts the one that made it."""
    token = models.Token(user=call.user, **call.body)
    return {"secret": token.issue(), "token": token}


@endpoint("user")
def revoke_token(call: Call, token_id: int) -> None:
    """Revoke a token at once."""
    get_object_or_404(call.user.tokens, pk=token_id).delete()
