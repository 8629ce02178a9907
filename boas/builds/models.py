"""Builds, and the cores that pages predict from."""

import uuid
from typing import ClassVar

from django.db import models
from django.db.models import Q

import boas.jobs.models  # noqa: F401  (it belongs to this app, so Django must load it here)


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
    networks = models.BinaryField(default=b"")
    """What the edit model learned from these words, so that no web request has to train it."""

    def __str__(self) -> str:
        return f"Core {self.number}"
