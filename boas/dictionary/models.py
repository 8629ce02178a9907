"""What people said about affixes, which lasts, and what was found, which is derived."""

from typing import NamedTuple

from django.db import models

from boas.elicitation.models import Cell, Language, Lexeme, PartOfSpeech

_EXAMPLES = 5


class Search(models.Model):
    """The last look through a language's examples."""

    language = models.OneToOneField(Language, models.CASCADE, related_name="affix_search")
    stamp = models.CharField(max_length=64)
    """A digest of all that it was made from."""

    backed_up = False

    def __str__(self) -> str:
        return self.stamp


class Occurrence(NamedTuple):
    lexeme: int
    lemma: str
    form: str
    sentence: str
    start: int
    end: int
    translation: str

    @property
    def pieces(self) -> tuple[str, str, str]:
        """The sentence before the form, the form as it is written there, and the rest."""
        text = self.sentence
        return text[: self.start], text[self.start : self.end], text[self.end :]


class Affix(models.Model):
    """It has no keys into the description, or the history would take it for people's work."""

    search = models.ForeignKey(Search, models.CASCADE, related_name="affixes")
    pos = models.PositiveBigIntegerField()
    text = models.TextField()
    """With a hyphen on the side of the stem: `na-`, `-an`, `na-…-an`, `-um-`."""
    kind = models.CharField(max_length=10)
    lexemes = models.PositiveIntegerField()
    exact = models.PositiveIntegerField()
    approximate = models.PositiveIntegerField()
    found = models.JSONField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text

    @property
    def occurrences(self) -> list[Occurrence]:
        return [Occurrence(*each) for each in self.found]

    @property
    def examples(self) -> list[Occurrence]:
        """A few different words, those with the shortest sentences first."""
        first: dict[int, Occurrence] = {}
        for each in sorted(self.occurrences, key=lambda each: len(each.sentence)):
            first.setdefault(each.lexeme, each)
        return list(first.values())[:_EXAMPLES]


class Meaning(models.Model):
    """A cell that an affix marks; it may mark several. No cell means that it marks none."""

    pos = models.ForeignKey(PartOfSpeech, models.CASCADE, related_name="meanings")
    affix = models.TextField()
    cell = models.ForeignKey(Cell, models.CASCADE, null=True, related_name="meanings")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.affix


class Rejection(models.Model):
    """A form that a person said is not this cell's, so that it is not offered again."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="rejections")
    cell = models.ForeignKey(Cell, models.CASCADE, related_name="rejections")
    form = models.TextField()

    def __str__(self) -> str:
        return self.form
