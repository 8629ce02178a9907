"""A language's history, and undoing."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts.permissions import Action, check_undo
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Confirmation, Serializer, identifier, text
from boas.builds import undoing
from boas.elicitation import history, models


class Change(serializers.ModelSerializer[models.Change]):
    summary = serializers.SerializerMethodField()
    details = serializers.SerializerMethodField(
        help_text="What it did to each row, where the summary does not say it all."
    )
    lexeme = serializers.IntegerField(source="word", allow_null=True)

    class Meta:
        model = models.Change
        fields = ["id", "time", "author", "summary", "details", "lexeme", "undoes"]

    def get_summary(self, change: models.Change) -> str:
        return history.exact_wording(change)

    def get_details(self, change: models.Change) -> list[str]:
        return history.spelled_out(change)


class UndoConfirmation(Confirmation):
    seen = text(default="", help_text="The `seen` of the warning that is being confirmed.")


class HistoryFilter(Serializer):
    lexeme = identifier(required=False, source="word")
    author = text(required=False)


@endpoint(Action.VIEW, query=HistoryFilter, returns=Change, paged=True)
def list_changes(call: Call) -> QuerySet[models.Change]:
    """List the history, newest first."""
    return call.language.changes.filter(**call.query).defer("edits")


@endpoint(Action.ANSWER, query=UndoConfirmation, returns=Change, status=201)
def undo_change(call: Call, change_id: int) -> models.Change:
    """Take a change back. Undoing that does it again."""
    change = get_object_or_404(call.language.changes.defer("edits"), pk=change_id)
    check_undo(call.rights, change)
    return undoing.undo_and_wait(change, call.user, **call.query)
