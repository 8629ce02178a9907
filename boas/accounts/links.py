"""One-time links: to sign in, and to choose a new password."""

from datetime import timedelta

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from boas.accounts.models import Link, User

LIFETIME = timedelta(days=3)


def issue(user: User, purpose: Link.Purpose) -> str:
    """The path of a new link. The user's older links of that purpose stop working."""
    user.links.filter(purpose=purpose).delete()
    secret = Link(user=user, purpose=purpose, expires=timezone.now() + LIFETIME).issue()
    name = "accounts:enter" if purpose == Link.Purpose.SIGN_IN else "accounts:reset"
    return reverse(name, args=[secret])


def holder(secret: str, purpose: Link.Purpose) -> User | None:
    link = _valid(secret, purpose).first()
    return link.user if link else None


def spend(secret: str, purpose: Link.Purpose) -> User | None:
    """The link's user, for the one caller that uses it up."""
    user = holder(secret, purpose)
    return user if user and _valid(secret, purpose).delete()[0] else None


def _valid(secret: str, purpose: Link.Purpose) -> QuerySet[Link]:
    return Link.objects.filter(
        digest=Link.hash(secret), purpose=purpose, expires__gt=timezone.now(), user__is_active=True
    )
