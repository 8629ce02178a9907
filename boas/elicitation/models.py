"""A language's description as rows. Change them only inside `history.recording`."""

from collections.abc import Iterable
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone

from learner.model import description
from learner.model.orthography import MAX_WORD_LENGTH

MAX_NAME = 100
MAX_TAG = 60
MAX_TEXT = 1000
# PostgreSQL can index this many characters even if each takes four bytes.
MAX_CELL_TAGS = 600


class LivingLanguages(models.Manager["Language"]):
    def get_queryset(self) -> models.QuerySet["Language"]:
        return super().get_queryset().filter(deleted=False)


class Language(models.Model):
    name = models.CharField(max_length=MAX_NAME)
    revision = models.PositiveBigIntegerField(default=0)
    """Goes up with each change to the description; a build is stamped with it."""
    orthography = models.JSONField(default=dict, blank=True)
    """Read it with `describing.orthography_of`."""
    note = models.CharField(max_length=MAX_TEXT, blank=True)
    """Shown to the team on the overview. A word between asterisks links to its table."""
    licence = models.CharField(max_length=MAX_TEXT, blank=True)
    credit = models.CharField(max_length=MAX_TEXT, blank=True)
    public = models.BooleanField(default=False)
    """Anyone may use the published analyzer. The description stays private."""
    deleted = models.BooleanField(default=False)
    created = models.DateTimeField(default=timezone.now)

    objects = LivingLanguages()
    with_deleted = models.Manager["Language"]()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("overview", args=[self.pk])


class PartOfSpeech(models.Model):
    language = models.ForeignKey(Language, models.CASCADE, related_name="parts_of_speech")
    tag = models.CharField(max_length=MAX_TAG, blank=True)
    name = models.CharField(max_length=MAX_NAME, blank=True)
    """Empty for those that the catalogue names, in the reader's language."""

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("language", "tag", name="one_part_for_a_tag")]

    def __str__(self) -> str:
        return self.name or self.tag


class Feature(models.Model):
    pos = models.ForeignKey(PartOfSpeech, models.CASCADE, related_name="features")
    name = models.CharField(max_length=MAX_NAME)
    """A key of the catalogue, such as `case`, or the team's own name for it."""
    inherent = models.BooleanField(default=False)
    """Each word has one value for good, as a noun has its gender, and makes no cells of it."""
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name


class Value(models.Model):
    feature = models.ForeignKey(Feature, models.CASCADE, related_name="values")
    tag = models.CharField(max_length=MAX_TAG, blank=True)
    """Empty for the unmarked value, such as a noun with no possessor."""
    name = models.CharField(max_length=MAX_NAME, blank=True)
    """Empty for those that the catalogue names, in the reader's language."""
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name or self.tag


class Cell(models.Model):
    pos = models.ForeignKey(PartOfSpeech, models.CASCADE, related_name="cells")
    tags = models.CharField(max_length=MAX_CELL_TAGS, blank=True)
    """As first given: `N;LOC;SG`."""
    key = models.CharField(max_length=MAX_CELL_TAGS, blank=True)
    """The same tags in the one order of `key_of`, to find the cell by."""
    prompt = models.CharField(max_length=MAX_TEXT, blank=True)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint("pos", "key", name="one_cell_for_a_combination")]

    def __str__(self) -> str:
        return self.tags

    @staticmethod
    def key_of(tags: Iterable[str]) -> str:
        return ";".join(sorted(set(tags)))

    @cached_property
    def value(self) -> description.Cell:
        """The cell as the learner knows it."""
        return description.Cell.parse(self.tags)


class Paradigm(models.Model):
    """A paradigm that a person named or chose. Those that Boas proposes live in builds."""

    pos = models.ForeignKey(PartOfSpeech, models.CASCADE, related_name="paradigms")
    key = models.CharField(max_length=MAX_WORD_LENGTH + MAX_NAME)
    """Its id in descriptions and grammars."""
    name = models.CharField(max_length=MAX_WORD_LENGTH + MAX_NAME)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("pos", "key", name="one_paradigm_for_a_key")]

    def __str__(self) -> str:
        return self.name


class Lexeme(models.Model):
    """Its id in descriptions and grammars is `str(pk)`."""

    language = models.ForeignKey(Language, models.CASCADE, related_name="lexemes")
    pos = models.ForeignKey(PartOfSpeech, models.CASCADE, related_name="lexemes")
    lemma = models.CharField(max_length=MAX_WORD_LENGTH)
    gloss = models.CharField(max_length=MAX_TEXT, blank=True)
    features = models.JSONField(default=list, blank=True)
    """The tags of its inherent features."""
    paradigm = models.ForeignKey(
        Paradigm, models.SET_NULL, null=True, blank=True, related_name="lexemes"
    )
    """Empty leaves the choice to Boas."""
    primary = models.BooleanField(default=False)
    """It is the primary example of its paradigm."""
    held = models.BooleanField(default=False)
    """Boas put it in its paradigm, which a person then adopted."""
    search = models.TextField(blank=True, editable=False)
    """Lemma and gloss without case or accents, which SQLite cannot ignore by itself."""

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["language", "lemma"])]

    def __str__(self) -> str:
        return self.lemma


class Answer(models.Model):
    """What a person said for one lexeme and cell. No row means not asked yet."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="answers", db_index=False)
    cell = models.ForeignKey(Cell, models.CASCADE, related_name="answers")
    forms = models.JSONField(default=list, blank=True)
    """Its variants, best first; none for "does not exist"."""
    morphs = models.JSONField(default=list, blank=True)
    """The variants that a person cut into morphs: `[["tama", "ni"]]`."""
    unsure = models.BooleanField(default=False)
    note = models.CharField(max_length=MAX_TEXT, blank=True)
    source = models.CharField(
        max_length=10, choices=[(source.value, source.value) for source in description.AnswerSource]
    )
    author = models.CharField(max_length=150, blank=True)
    """A user name and no key, so that credit outlasts the account and travels in a backup."""
    version = models.PositiveBigIntegerField(default=0)
    """The revision that wrote it. An editor sends it back, to learn of an edit in between."""

    class Meta:
        constraints = [models.UniqueConstraint("lexeme", "cell", name="one_answer_for_a_cell")]

    def __str__(self) -> str:
        return answer_text(self.forms)


def answer_text(forms: Iterable[str]) -> str:
    return " / ".join(forms) or "—"


class Note(models.Model):
    """A note on a cell that has no answer yet. Answering the cell moves it into the answer."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="notes", db_index=False)
    cell = models.ForeignKey(Cell, models.CASCADE, related_name="notes")
    text = models.CharField(max_length=MAX_TEXT)

    class Meta:
        constraints = [models.UniqueConstraint("lexeme", "cell", name="one_note_for_a_cell")]

    def __str__(self) -> str:
        return self.text


class Mention(models.Model):
    """An import gave a word that the language already had. See `mentions`."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="mentions")
    file = models.TextField()
    answers = models.JSONField(default=list)
    """The word's answers that the file gave too, each as its `answer_text`."""
    time = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.file


class Change(models.Model):
    """One entry of the history: one thing that a person did, however many rows it touched."""

    language = models.ForeignKey(Language, models.CASCADE, related_name="changes")
    author = models.CharField(max_length=150, blank=True)
    time = models.DateTimeField(default=timezone.now)
    summary = models.TextField()
    """An untranslated message with `%(name)s` places, which `details` fill."""
    details = models.JSONField(default=dict, blank=True)
    word = models.PositiveBigIntegerField(null=True, blank=True, db_index=True)
    """The id of the one lexeme that it is about, which may be gone."""
    edits = models.JSONField(default=list)
    """A list of `journal.RowEdit`. An import's is large: defer it when listing."""
    describes = models.BooleanField(default=True)
    """It changed what is learned from, and so the revision."""
    right = models.CharField(max_length=16)
    """The `permissions.Action` that someone needs in order to undo it."""
    undoes = models.OneToOneField(
        "self", models.CASCADE, null=True, blank=True, related_name="undone_by"
    )

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.summary


class UndoWarning(models.Model):
    """The last time that a person was told what later work an undo would take with it."""

    change = models.ForeignKey(Change, models.CASCADE, related_name="+")
    username = models.CharField(max_length=150, blank=True)
    digest = models.CharField(max_length=64)
    """Stands for exactly that work. Their confirmation covers no other."""

    backed_up = False

    class Meta:
        constraints = [models.UniqueConstraint("change", "username", name="one_warning_each")]

    def __str__(self) -> str:
        return self.digest
