"""A language's members and invitations."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from boas.accounts import members, models
from boas.accounts.permissions import Action
from boas.addresses import absolute
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, text


class Member(serializers.ModelSerializer[models.Membership]):
    username = text(source="user.username", read_only=True)
    name = text(source="user.name", read_only=True)

    class Meta:
        model = models.Membership
        fields = ["id", "username", "name", "role"]


class Invitation(serializers.ModelSerializer[models.Invitation]):
    class Meta:
        model = models.Invitation
        fields = read_only_fields = ["id", "role", "note", "expires"]


class NewInvitation(Serializer):
    role = serializers.ChoiceField(models.Role.choices)
    note = text(max_length=100, default="")
    days = serializers.IntegerField(
        min_value=1, max_value=members.MAX_INVITATION_DAYS, default=members.INVITATION_DAYS
    )


class Invited(Serializer):
    invitation = Invitation()
    link = text(help_text="Shown this once.")


@endpoint(Action.MANAGE, returns=Member, paged=True)
def list_members(call: Call) -> QuerySet[models.Membership]:
    """List the members."""
    return call.language.memberships.select_related("user")


@endpoint(Action.MANAGE, body=Member, returns=Member)
def set_role(call: Call, member_id: int) -> models.Membership:
    """Change a member's role. The last owner stays one."""
    membership = get_object_or_404(call.language.memberships, pk=member_id)
    members.set_role(membership, call.body["role"])
    return membership


@endpoint(Action.MANAGE)
def remove_member(call: Call, member_id: int) -> None:
    """Remove a member. Their answers stay."""
    members.remove(get_object_or_404(call.language.memberships, pk=member_id))


@endpoint(Action.MANAGE, returns=Invitation, paged=True)
def list_invitations(call: Call) -> QuerySet[models.Invitation]:
    """List the invitations that can still be used."""
    return members.open_invitations().filter(language=call.language)


@endpoint(Action.MANAGE, body=NewInvitation, returns=Invited, status=201)
def invite(call: Call) -> dict[str, Any]:
    """Make a link that gives one person a role."""
    invitation, path = members.invite(call.language, call.user, **call.body)
    return {"invitation": invitation, "link": absolute(call.request, path)}


@endpoint(Action.MANAGE)
def withdraw_invitation(call: Call, invitation_id: int) -> None:
    """Revoke an invitation."""
    get_object_or_404(call.language.invitations, pk=invitation_id).delete()
