"""Decisions as rows. Change them only inside `history.recording`, so that they can be undone."""

from django.db import models

from boas.elicitation.models import MAX_CELL_TAGS, Cell, Lexeme, Paradigm, PartOfSpeech
from learner.model.orthography import MAX_WORD_LENGTH


class RuleVerdict(models.TextChoices):
    APPROVED = "approved"
    WRITTEN = "written"
    REJECTED = "rejected"


class RuleDecision(models.Model):
    paradigm = models.ForeignKey(Paradigm, models.CASCADE, related_name="rule_decisions")
    notation = models.TextField()
    """Read afresh for each build, so that the rule follows the alphabet and the classes."""
    verdict = models.CharField(max_length=10, choices=RuleVerdict)
    position = models.PositiveIntegerField(default=0)
    """Its place among the paradigm's approved and written rules."""
    author = models.CharField(max_length=150, blank=True)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.notation


class AffixOverride(models.Model):
    paradigm = models.ForeignKey(Paradigm, models.CASCADE, related_name="affix_overrides")
    cell = models.ForeignKey(Cell, models.CASCADE, related_name="affix_overrides")
    prefix = models.CharField(max_length=MAX_WORD_LENGTH, blank=True)
    suffix = models.CharField(max_length=MAX_WORD_LENGTH, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("paradigm", "cell", name="one_affix_for_a_cell")]

    def __str__(self) -> str:
        return f"{self.prefix}…{self.suffix}"


class SlotChart(models.Model):
    paradigm = models.ForeignKey(Paradigm, models.CASCADE, related_name="slot_charts")
    slots = models.JSONField(default=list, blank=True)
    """As `plain_slots` has them. With none, each cell has its own affixes."""

    class Meta:
        constraints = [models.UniqueConstraint("paradigm", name="one_chart_for_a_paradigm")]

    def __str__(self) -> str:
        return f"The slots of paradigm {self.paradigm_id}"


class StemOverride(models.Model):
    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="stem_overrides")
    stem = models.CharField(max_length=MAX_WORD_LENGTH)

    class Meta:
        constraints = [models.UniqueConstraint("lexeme", name="one_stem_for_a_lexeme")]

    def __str__(self) -> str:
        return self.stem


class Citation(models.Model):
    """A further citation form, which one cell is built on in place of the lemma."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="citations")
    cell = models.ForeignKey(Cell, models.CASCADE, related_name="citations")
    form = models.CharField(max_length=MAX_WORD_LENGTH)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("lexeme", "cell", name="one_citation_for_a_cell")]

    def __str__(self) -> str:
        return self.form


class LexicalConstraint(models.Model):
    """The lexeme has no form in a cell with all of these tags."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="lexical_constraints")
    tags = models.CharField(max_length=MAX_CELL_TAGS)
    """In the order of `Cell.key_of`."""

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("lexeme", "tags", name="one_gap_for_a_lexeme")]

    def __str__(self) -> str:
        return self.tags


class FeatureConstraint(models.Model):
    """These tags, inherent or not, never stand together on a word of the part of speech."""

    pos = models.ForeignKey(PartOfSpeech, models.CASCADE, related_name="feature_constraints")
    tags = models.CharField(max_length=MAX_CELL_TAGS)
    """In the order of `Cell.key_of`."""

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("pos", "tags", name="one_ban_for_a_combination")]

    def __str__(self) -> str:
        return self.tags
