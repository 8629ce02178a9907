"""How far a language has come, and the one thing to do next."""

from dataclasses import dataclass

from django.db.models import Count, Q
from django.urls import reverse
from django.utils.translation import gettext as _

from boas.elicitation.labels import pos_name
from boas.elicitation.models import Answer, Cell, Language, Lexeme, PartOfSpeech

# With fewer words than this there is little for Boas to generalise to, so adding comes first.
_ENOUGH_TO_CHECK = 5


@dataclass(frozen=True)
class PartOfSpeechProgress:
    pos: PartOfSpeech
    name: str
    words: int
    cells: int
    answers: int
    typed: int
    imported: int

    @property
    def forms(self) -> int:
        return self.words * self.cells


@dataclass(frozen=True)
class NextStep:
    title: str
    reason: str
    button: str
    url: str


def kinds_of(language: Language) -> list[PartOfSpeechProgress]:
    cells = dict(
        Cell.objects.filter(pos__language=language).values_list("pos").annotate(Count("pk"))
    )
    words = dict(language.lexemes.values_list("pos").annotate(Count("pk")))
    answers = Answer.objects.filter(cell__pos__language=language).values_list("cell__pos")
    counted = answers.annotate(
        all=Count("pk"),
        typed=Count("pk", filter=Q(source="typed")),
        imported=Count("pk", filter=Q(source="imported")),
    )
    counts = {row[0]: row[1:] for row in counted}
    return [
        PartOfSpeechProgress(
            pos,
            pos_name(pos),
            words.get(pos.pk, 0),
            cells.get(pos.pk, 0),
            *counts.get(pos.pk, (0, 0, 0)),
        )
        for pos in language.parts_of_speech.all()
    ]


def next_step(
    language: Language, kinds: list[PartOfSpeechProgress], *, may_set_up: bool
) -> NextStep | None:
    if may_set_up and (step := _setting_up(language, kinds)):
        return step
    if not kinds:
        return None
    add = reverse("add-word", args=[language.pk])
    for kind in kinds:
        if not kind.words:
            return NextStep(
                _("%(kind)s: give a first example") % {"kind": kind.name},
                _("Choose an ordinary, everyday word. You will fill in its table yourself."),
                _("Add a word"),
                f"{add}?kind={kind.pos.pk}",
            )
        if kind.answers < kind.cells and (word := _fullest(kind.pos)):
            return NextStep(
                _("Finish the table of “%(word)s”") % {"word": word.lemma},
                _("Boas learns the most from one whole table."),
                _("Open the table"),
                reverse("word", args=[language.pk, word.pk]),
            )
    if sum(k.words for k in kinds) >= _ENOUGH_TO_CHECK and any(k.answers < k.forms for k in kinds):
        return NextStep(
            _("Check what Boas suggests"),
            _("Correct one form, and Boas mends the words that go the same way."),
            _("Check a word"),
            reverse("next-word", args=[language.pk]),
        )
    return NextStep(
        _("Add more words"),
        _("Boas fills in their tables, and you only correct what is wrong."),
        _("Add a word"),
        add,
    )


def _setting_up(language: Language, kinds: list[PartOfSpeechProgress]) -> NextStep | None:
    if not kinds and not language.orthography:
        title, url = _("Start with the alphabet"), reverse("alphabet", args=[language.pk])
    elif not kinds:
        title, url = _("Choose the kinds of words"), reverse("kinds", args=[language.pk])
    elif bare := next((kind for kind in kinds if not kind.words and kind.cells <= 1), None):
        title = _("%(kind)s: say what they change for") % {"kind": bare.name}
        url = reverse("features", args=[language.pk, bare.pos.pk])
    else:
        return None
    reason = _(
        "A few questions tell Boas what tables your words need. You can change any answer later."
    )
    return NextStep(title, reason, _("Continue the set-up"), url)


def _fullest(pos: PartOfSpeech) -> Lexeme | None:
    return pos.lexemes.annotate(count=Count("answers")).order_by("-count", "pk").first()
