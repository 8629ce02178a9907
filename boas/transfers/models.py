"""Files on their way in and out, kept in the database because workers share no disk."""

from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import get_language

from boas.accounts.models import User
from boas.elicitation.models import Change, Language, Lexeme
from boas.jobs import jobs
from boas.jobs.models import Job


class Transfer(models.Model):
    """Something that a job works on. `Job.error` says why it failed."""

    language = models.ForeignKey(Language, models.CASCADE, related_name="%(class)ss")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(default=timezone.now)

    backed_up = False

    class Meta:
        abstract = True
        ordering = ["-id"]

    def queue(self, kind: str, user: User | None, **more: object) -> Job:
        """Save the row with a new job."""
        arguments = {"id": self.pk, "locale": get_language(), **more}
        self.job = job = jobs.enqueue(kind, self.language, arguments, key=str(self.pk), user=user)
        self.save()
        return job

    @property
    def working(self) -> bool:
        return self.job is not None and self.job.active

    @property
    def error(self) -> str:
        return self.job.error if self.job else ""


class Import(Transfer):
    name = models.TextField()
    options = models.JSONField(default=dict)
    """What a person said about the files: see `importing.Choices`."""
    preview = models.JSONField(null=True)
    """What `previewing.summarize` found, with those options."""
    unread = models.JSONField(null=True)
    """In place of a preview, the first rows of a sheet in which no table was found."""
    result = models.JSONField(null=True)
    """What was added. It is empty until the import has been carried out."""
    change = models.ForeignKey(Change, models.SET_NULL, null=True, related_name="+")
    """The entry of the history that undoes it."""

    def __str__(self) -> str:
        return self.name

    @property
    def sheets(self) -> list[dict[str, Any]]:
        """The excerpts on which a person can say what a row is."""
        return list(self.preview.get("sheets", ()) if self.preview else filter(None, [self.unread]))

    @property
    def undone(self) -> bool:
        """An undo can be undone in its turn, so the links of the chain are counted."""
        undone, link = False, self.change_id
        while link and (
            link := Change.objects.filter(undoes=link).values_list("pk", flat=True).first()
        ):
            undone = not undone
        return undone


class ImportFile(models.Model):
    upload = models.ForeignKey(Import, models.CASCADE, related_name="files")
    name = models.TextField()
    data = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class Download(Transfer):
    format = models.CharField(max_length=32)
    options = models.JSONField(default=dict)
    stamp = models.CharField(max_length=64)
    """A digest of all that the file is made from, which also serves as its ETag."""
    file_name = models.TextField(blank=True)
    """Empty until the file is ready."""
    data = models.BinaryField(default=b"")
    notes = models.JSONField(default=list)
    """What the format could not hold."""

    def __str__(self) -> str:
        return self.file_name or self.format


class Example(models.Model):
    """A sentence from an imported dictionary, with the word that it illustrates."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="examples")
    text = models.TextField()
    translation = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text
