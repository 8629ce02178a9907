"""Who belongs to a language, and the invitations that bring people in."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from boas.accounts.models import Invitation, Membership, Role, User
from boas.elicitation.cleaning import clean_text
from boas.elicitation.errors import Refusal
from boas.elicitation.languages import create_language
from boas.elicitation.models import Language

INVITATION_DAYS = 14
MAX_INVITATION_DAYS = 90


@transaction.atomic
def found_language(name: str, owner: User) -> Language:
    language = create_language(name)
    Membership.objects.create(language=language, user=owner, role=Role.OWNER)
    return language


@transaction.atomic
def set_role(membership: Membership, role: str) -> None:
    if role != Role.OWNER:
        _step_down(membership)
    membership.role = role
    membership.save(update_fields=["role"])


@transaction.atomic
def remove(membership: Membership) -> None:
    """Their answers stay, under their name."""
    _step_down(membership)
    membership.delete()


def invite(
    language: Language, user: User, role: str, note: str = "", days: int = INVITATION_DAYS
) -> tuple[Invitation, str]:
    """A new invitation for one person, and its path, which cannot be had again."""
    invitation = Invitation(
        language=language,
        invited_by=user,
        role=role,
        note=clean_text(note),
        expires=timezone.now() + timedelta(days=days),
    )
    return invitation, reverse("accounts:join", args=[invitation.issue()])


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(
        expires__gt=timezone.now(), language__deleted=False, invited_by__is_active=True
    )


def find_invitation(secret: str) -> Invitation | None:
    return open_invitations().filter(digest=Invitation.hash(secret)).first()


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """Give the role, and use the invitation up. It never lowers a role that the user has."""
    if not open_invitations().filter(pk=invitation.pk).delete()[0]:
        raise Refusal(_("This invitation has been used, withdrawn, or has run out."))
    membership, _created = Membership.objects.get_or_create(
        language=invitation.language, user=user, defaults={"role": invitation.role}
    )
    set_role(membership, min(membership.role, invitation.role, key=Role.values.index))


@transaction.atomic
def check_may_step_down(membership: Membership) -> None:
    """Refuse if this is the language's only owner."""
    owners = membership.language.memberships.filter(role=Role.OWNER).select_for_update()
    if list(owners) == [membership]:
        raise Refusal(_("A language needs an owner. Make someone else an owner first."))


def _step_down(membership: Membership) -> None:
    """Keep one owner, and withdraw the invitations by which a former owner could come back."""
    check_may_step_down(membership)
    membership.language.invitations.filter(invited_by=membership.user).delete()
