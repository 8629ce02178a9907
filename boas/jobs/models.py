"""The row that stands for one job."""

from django.conf import settings
from django.db import models
from django.db.models import Q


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
        # Its table and migrations are those of the app that first held it.
        app_label = "builds"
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
