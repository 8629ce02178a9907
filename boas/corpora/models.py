"""Texts and people's decisions, which last, and test runs, which are derived from them."""

from typing import ClassVar

from django.db import models
from django.utils import timezone

from analyzers.corpus import checks, coverage
from analyzers.diagnosis.suggestions import Remedy
from analyzers.lookup.sentences import Gold, Sentence
from boas.builds.models import Build
from boas.corpora.reading import TextFormat
from boas.elicitation.models import MAX_NAME, Change, Language
from learner.model.description import Cell

SENTENCES_A_PASSAGE = 50


class Text(models.Model):
    language = models.ForeignKey(Language, models.CASCADE, related_name="texts")
    title = models.CharField(max_length=MAX_NAME)
    format = models.CharField(
        max_length=8, choices=[(kind.value, kind.value) for kind in TextFormat]
    )
    sentences = models.PositiveIntegerField()
    created = models.DateTimeField(default=timezone.now)
    deleted = models.BooleanField(default=False)
    """Only hidden, so that undoing costs the history no copy of the text."""

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title


class Passage(models.Model):
    """A page of a text, and the unit in which it is shared among workers."""

    text = models.ForeignKey(Text, models.CASCADE, related_name="passages", db_index=False)
    number = models.PositiveIntegerField()
    """From 0. Each but the last has `SENTENCES_A_PASSAGE` sentences."""
    content = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("text", "number", name="one_passage_a_number")]

    def __str__(self) -> str:
        return f"Passage {self.number}"

    def sentences(self) -> list[Sentence]:
        return [
            Sentence(text, times, tuple(Gold(*token) for token in gold))
            for text, times, gold in self.content
        ]


class RunManager(models.Manager["Run"]):
    def get_queryset(self) -> models.QuerySet["Run"]:
        return super().get_queryset().defer("tally", "diagnoses")


class Run(models.Model):
    """One text under one build. It outlasts the build, for the chart of coverage."""

    text = models.ForeignKey(Text, models.CASCADE, related_name="runs", db_index=False)
    build = models.PositiveIntegerField()
    """The build's number."""
    stamp = models.UUIDField()
    revision = models.PositiveBigIntegerField()
    complete = models.BooleanField(default=False)
    figures = models.JSONField()
    gold = models.JSONField(null=True)
    """For a treebank: the tokens that are `right`, the `total`, and the commonest `wrong`."""
    gained = models.JSONField(default=list)
    lost = models.JSONField(default=list)
    """The commonest words that the run before this one did not know, and did."""
    # Only a text's newest run keeps these two. Read them through `runs.results`.
    tally = models.JSONField(default=dict)
    diagnoses = models.JSONField(default=list)

    objects: ClassVar[RunManager] = RunManager()
    backed_up = False

    class Meta:
        ordering = ["-build"]
        constraints = [models.UniqueConstraint("text", "build", name="one_run_a_build")]

    def __str__(self) -> str:
        return f"Text {self.text_id} under build {self.build}"

    @property
    def coverage(self) -> coverage.Coverage:
        return coverage.Coverage(**self.figures)

    @property
    def other_lemmas(self) -> int:
        """A treebank's tokens that are known, but not with their gold lemma."""
        return int(self.gold["total"] - self.gold["right"] - self.gold["unknown"])


class Decision(models.Model):
    """What a person did about a rejected word. Undoing its change removes it."""

    language = models.ForeignKey(Language, models.CASCADE, related_name="decisions")
    word = models.TextField()
    action = models.CharField(max_length=8, choices=[(one.value, one.value) for one in Remedy])
    version = models.PositiveBigIntegerField(default=0)
    """The first revision of the description that has what it changed."""
    change = models.ForeignKey(Change, models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.action} {self.word}"


class Verdict(models.Model):
    """An analysis that a person approved or rejected. It names no lexeme, and so outlives any."""

    language = models.ForeignKey(Language, models.CASCADE, related_name="verdicts")
    word = models.TextField()
    lemma = models.TextField()
    tags = models.TextField()
    approved = models.BooleanField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.word}: {self.lemma} {self.tags}"

    @property
    def value(self) -> checks.Verdict:
        return checks.Verdict(self.word, self.lemma, Cell.parse(self.tags), self.approved)


class Checkup(models.Model):
    """How a build fared on the verdicts that had been given when it was made."""

    build = models.OneToOneField(Build, models.CASCADE, related_name="checkup")
    total = models.PositiveIntegerField()
    failed = models.JSONField(default=list)
    """The words of those that did not hold."""

    backed_up = False

    def __str__(self) -> str:
        return f"{len(self.failed)} of {self.total} failed"
