"""Builds, and the jobs that make them and do all other long work."""

import uuid
from typing import ClassVar

from django.conf import settings
from django.db import models
from django.db.models import Q


class BuildManager(models.Manager["Build"]):
    def get_queryset(self) -> models.QuerySet["Build"]:
        return super().get_queryset().defer("archive", "changed")


class Build(models.Model):
    """One grammar and analyzer. A build that failed leaves only its job."""

    language = models.ForeignKey("elicitation.Language", models.CASCADE, related_name="builds")
    number = models.PositiveIntegerField()
    revision = models.PositiveBigIntegerField()
    # Unlike an id, never used again after a restore, so that caches and ETags can rest on it.
    stamp = models.UUIDField(default=uuid.uuid4, editable=False)
    created = models.DateTimeField(auto_now_add=True)
    seconds = models.FloatField(default=0)
    published = models.BooleanField(default=False)
    was_published = models.BooleanField(default=False)
    archive = models.BinaryField()
    lexemes = models.PositiveIntegerField(default=0)
    paradigms = models.PositiveIntegerField(default=0)
    rules = models.PositiveIntegerField(default=0)
    # How many cells it fills, over all lexemes.
    cells = models.PositiveBigIntegerField(default=0)
    # The ids of the lexemes whose forms differ from those of the build before.
    changed = models.JSONField(default=list)
    evaluation = models.JSONField(null=True)

    objects: ClassVar[BuildManager] = BuildManager()

    class Meta:
        ordering = ["-number"]
        base_manager_name = "objects"
        constraints = [
            models.UniqueConstraint(fields=["language", "number"], name="one_build_a_number"),
            models.UniqueConstraint(
                fields=["language"], condition=Q(published=True), name="one_published_build"
            ),
        ]

    def __str__(self) -> str:
        return f"Build {self.number}"


class Core(models.Model):
    """The grammar that a language's predictions come from. See `cores`."""

    language = models.OneToOneField(
        "elicitation.Language", models.CASCADE, primary_key=True, related_name="+"
    )
    number = models.PositiveIntegerField()
    revision = models.PositiveBigIntegerField()
    stamp = models.UUIDField(default=uuid.uuid4, editable=False)
    grammar = models.BinaryField()

    def __str__(self) -> str:
        return f"Core {self.number}"


class Job(models.Model):
    """Work for a worker. This row is the truth; a message in the broker only points to it."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    class Lane(models.TextChoices):
        QUICK = "quick"
        SLOW = "slow"

    language = models.ForeignKey("elicitation.Language", models.CASCADE, related_name="jobs")
    kind = models.CharField(max_length=32)
    key = models.CharField(max_length=100, blank=True)
    arguments = models.JSONField(default=dict)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="shards")
    lane = models.CharField(max_length=8, choices=Lane, default=Lane.SLOW)

    state = models.CharField(max_length=16, choices=State, default=State.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    # Queued: when to send its message, or send it again. Running: when its worker counts as dead.
    deadline = models.DateTimeField()
    worker = models.CharField(max_length=100, blank=True)
    pid = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    result = models.JSONField(null=True)
    error = models.TextField(blank=True)

    created = models.DateTimeField(auto_now_add=True)
    started = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["state", "deadline"]),
            models.Index(fields=["language", "kind", "-id"]),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["language", "kind", "key", "state"],
                condition=Q(state__in=["queued", "running"]),
                name="one_queued_and_one_running",
            )
        ]

    def __str__(self) -> str:
        return f"Job {self.pk} ({self.kind}, language {self.language_id})"

    @property
    def active(self) -> bool:
        return self.state in {self.State.QUEUED, self.State.RUNNING}
