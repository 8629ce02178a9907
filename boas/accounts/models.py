"""Users, their memberships, and the secrets that let them in."""

import hashlib
import secrets
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from learner.model.orthography import normalize


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))

    def create_user(self, username: str, password: str | None = None, **fields: object) -> "User":
        user = self.model(username=User.normalize_username(username), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    """An administrator looks after accounts, and has no role in a language by that alone."""

    username = models.CharField(_("sign-in name"), max_length=150, unique=True)
    name = models.CharField(_("full name"), max_length=150, blank=True)
    is_admin = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)

    objects: ClassVar[UserManager] = UserManager()
    USERNAME_FIELD = "username"

    def __str__(self) -> str:
        return self.name or self.username

    @classmethod
    def normalize_username(cls, username: str) -> str:
        """Phones capitalise the first letter unasked, so case means nothing."""
        return normalize(username.lower())


def attempted_username(request: HttpRequest, credentials: dict[str, str] | None) -> str:
    """The name under which failed sign-ins are counted, however it was capitalised."""
    return User.normalize_username((credentials or request.POST).get("username") or "")[:150]


class Role(models.TextChoices):
    """From the most rights to the fewest."""

    OWNER = "owner", _("Owner")
    LINGUIST = "linguist", _("Linguist")
    SPEAKER = "speaker", _("Speaker")
    VIEWER = "viewer", _("Viewer")


class Membership(models.Model):
    language = models.ForeignKey("elicitation.Language", models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["language", "user"], name="one_role_each")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"


class Secret(models.Model):
    """Something shown once and stored only as a hash."""

    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True
        ordering = ["-id"]

    def issue(self) -> str:
        """Save, and return the secret itself."""
        secret = secrets.token_hex(20)
        self.digest = self.hash(secret)
        self.save()
        return secret

    @staticmethod
    def hash(secret: str) -> str:
        # A secret is 160 random bits, so a slow hash would add nothing.
        return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Link(Secret):
    """An address that works once, for one user."""

    class Purpose(models.TextChoices):
        SIGN_IN = "sign-in"
        RESET = "reset"

    user = models.ForeignKey(User, models.CASCADE, related_name="links")
    purpose = models.CharField(max_length=16, choices=Purpose)
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.purpose} link for {self.user}"


class Token(Secret):
    """A personal key to the REST API."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("what it is for"), max_length=100)
    read_only = models.BooleanField(_("read-only"), default=False)
    last_used = models.DateField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name


class Invitation(Secret):
    """An address that gives one person a role in a language."""

    language = models.ForeignKey("elicitation.Language", models.CASCADE, related_name="invitations")
    role = models.CharField(_("role"), max_length=16, choices=Role, default=Role.SPEAKER)
    note = models.CharField(_("who it is for"), max_length=100, blank=True)
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return self.note or self.role


class Receipt(models.Model):
    """A form or a table's edit that was sent, so that sending it again does nothing.

    See `frontend.site.resending` and `boas.accounts.edits`.
    """

    digest = models.CharField(max_length=64, unique=True)
    """Stands for the page that the form was on, and all that was filled in."""
    browser = models.CharField(max_length=64, db_index=True)
    time = models.DateTimeField(default=timezone.now, db_index=True)
    done = models.BooleanField(default=False)
    reply = models.BinaryField(null=True)
    """What the browser was told, encrypted, for as long as it may be told the same again."""

    def __str__(self) -> str:
        return self.digest
