"""Operations on words, and on the paradigms that people put them in."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import uuid4

from django.db import connection
from django.db.models import Exists, OuterRef, QuerySet
from django.db.models.functions import Collate
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation import limits
from boas.elicitation.actions import Action
from boas.elicitation.cleaning import clean_tag, clean_text, clean_word, fold, search_text
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.models import MAX_NAME, Answer, Cell, Language, Lexeme, Paradigm, PartOfSpeech
from learner.model import grammar
from learner.model.orthography import MAX_WORD_LENGTH, Orthography


@dataclass(frozen=True)
class NewWord:
    lemma: str
    gloss: str = ""
    features: Sequence[str] = ()
    paradigm: Paradigm | None = None


def find_lexemes(language: Language, text: str) -> QuerySet[Lexeme]:
    """Words whose lemma or gloss holds the text, whatever its case and accents."""
    return language.lexemes.filter(search__contains=fold(orthography_of(language).unify(text)))


def alphabetical(lexemes: QuerySet[Lexeme]) -> QuerySet[Lexeme]:
    """By lemma and then gloss, without case or accents, in the same order on every database.

    A locale's collation passes over the line break between the two, and so mixes them up.
    """
    bytewise = "C" if connection.vendor == "postgresql" else "BINARY"
    return lexemes.order_by(Collate("search", bytewise), "pk")


def unfinished(language: Language) -> QuerySet[Lexeme]:
    """Words that have an unanswered cell."""
    answers = Answer.objects.filter(lexeme=OuterRef(OuterRef("pk")), cell=OuterRef("pk"))
    return language.lexemes.filter(
        Exists(Cell.objects.filter(~Exists(answers), pos=OuterRef("pos")))
    )


def add_lexemes(pos: PartOfSpeech, user: Author, words: Sequence[NewWord]) -> Sequence[Lexeme]:
    """Add every word: one whose lemma is there already becomes its homonym."""
    limits.check_new_lexemes(words)
    orthography = orthography_of(pos.language)
    rows = [new_lexeme(pos, word, orthography) for word in words]
    summary = gettext_noop("Added %(count)s words: %(words)s")
    with recording(pos.language, user, summary, right=Action.ANSWER) as journal:
        limits.check_new_lemmas(pos.language_id, (row.lemma for row in rows))
        journal.create_many(rows)
        if len(rows) == 1:
            journal.summary = gettext_noop("Added the word %(word)s")
            journal.about(rows[0])
        else:
            journal.details |= {"count": len(rows), "words": abridged([r.lemma for r in rows])}
    return rows


def abridged(lemmas: Sequence[str]) -> str:
    """The first few of some words, for a sentence: `kot, pies, dom, las, sok, …`."""
    return ", ".join([*lemmas[:5], *["…"] * (len(lemmas) > 5)])


def new_lexeme(pos: PartOfSpeech, word: NewWord, orthography: Orthography) -> Lexeme:
    """A checked row that is not saved yet."""
    _check_paradigm(pos.pk, word.paradigm)
    lemma, gloss = clean_word(word.lemma, orthography), clean_text(word.gloss)
    return Lexeme(
        language=pos.language,
        pos=pos,
        lemma=lemma,
        gloss=gloss,
        features=_clean_features(word.features),
        paradigm=word.paradigm,
        search=search_text(lemma, gloss),
    )


def ask_before_homonym(lexeme: Lexeme, lemma: str) -> None:
    """Raise `NeedsConfirmation` if this new spelling is that of another word of the same kind."""
    lemma = clean_word(lemma, orthography_of(lexeme.language))
    others = lexeme.language.lexemes.filter(pos=lexeme.pos_id, lemma=lemma)
    if lemma != lexeme.lemma and others:
        text = _(
            "There is already a word “%(word)s”%(meanings)s. If you go ahead, there will be two "
            "words that are spelled the same, each with its own table."
        )
        glosses = abridged([other.gloss for other in others if other.gloss])
        raise NeedsConfirmation(text % {"word": lemma, "meanings": glosses and f" ({glosses})"})


def update_lexeme(
    lexeme: Lexeme,
    user: Author,
    *,
    lemma: str | None = None,
    gloss: str | None = None,
    features: Sequence[str] | None = None,
) -> None:
    """Change what is given, and leave the rest."""
    orthography = orthography_of(lexeme.language)
    summary = gettext_noop("Edited the word %(word)s")
    with recording(lexeme.language, user, summary, right=Action.ANSWER) as journal:
        lexeme.refresh_from_db()
        lemma = lexeme.lemma if lemma is None else clean_word(lemma, orthography)
        if lemma != lexeme.lemma:
            limits.check_new_lemmas(lexeme.language_id, [lemma])
        gloss = lexeme.gloss if gloss is None else clean_text(gloss)
        tags = lexeme.features if features is None else _clean_features(features)
        if lemma != lexeme.lemma:
            journal.summary = gettext_noop("Respelled the word %(spelling)s as %(word)s")
            journal.details["spelling"] = lexeme.lemma
        journal.update(
            lexeme, lemma=lemma, gloss=gloss, features=tags, search=search_text(lemma, gloss)
        )
        journal.about(lexeme)


def delete_lexeme(lexeme: Lexeme, user: Author) -> None:
    summary = gettext_noop("Deleted the word %(word)s")
    with recording(lexeme.language, user, summary, right=Action.ANSWER) as journal:
        journal.about(lexeme)
        journal.delete(Lexeme.objects.filter(pk=lexeme.pk))


def create_paradigm(pos: PartOfSpeech, user: Author, name: str, *, key: str = "") -> Paradigm:
    """An empty paradigm. `key` keeps the id under which Boas proposed it."""
    name = _clean_name(name)
    with recording(
        pos.language, user, gettext_noop("Named the group %(name)s"), name=name
    ) as journal:
        return journal.create(Paradigm(pos=pos, name=name, key=key or uuid4().hex[:12]))


def rename_paradigm(paradigm: Paradigm, user: Author, name: str) -> None:
    name = _clean_name(name)
    summary = gettext_noop("Named the group %(name)s")
    with recording(paradigm.pos.language, user, summary, name=name) as journal:
        paradigm.refresh_from_db()
        journal.update(paradigm, name=name)


def delete_paradigm(paradigm: Paradigm, user: Author) -> None:
    """Its words stay, and Boas groups them again."""
    summary = gettext_noop("Dissolved the group %(name)s")
    with recording(paradigm.pos.language, user, summary, name=paradigm.name) as journal:
        for lexeme in paradigm.lexemes.filter(primary=True):
            journal.update(lexeme, primary=False)
        journal.delete(Paradigm.objects.filter(pk=paradigm.pk))


def adopt_paradigm(language: Language, user: Author, proposed: grammar.Paradigm) -> Paradigm:
    """The row for a build's paradigm. One that Boas proposed gets a row and keeps its examples."""
    summary = gettext_noop("Named the group %(name)s")
    with recording(language, user, summary, name=proposed.name) as journal:
        pos = language.parts_of_speech.filter(tag=proposed.pos).first()
        if pos is None:
            raise Refusal(_("That group is for another kind of word."))
        if paradigm := pos.paradigms.filter(key=proposed.id).first():
            return paradigm
        paradigm = create_paradigm(pos, user, proposed.name, key=proposed.id)
        examples = {entry.id for entry in proposed.entries if entry.answered}
        for lexeme in pos.lexemes.filter(paradigm=None, answers__isnull=False).distinct():
            if (key := str(lexeme.pk)) in examples:
                journal.update(
                    lexeme, paradigm=paradigm, primary=key == proposed.primary, held=True
                )
        return paradigm


def move_lexeme(
    lexeme: Lexeme,
    user: Author,
    paradigm: Paradigm | grammar.Paradigm | None,
    *,
    primary: bool = False,
) -> None:
    """Put a word in a paradigm, a person's or a build's; None leaves the choice to Boas."""
    summary = gettext_noop("Left the group of %(word)s for Boas to choose")
    with recording(lexeme.language, user, summary, right=Action.ANSWER) as journal:
        if isinstance(paradigm, grammar.Paradigm):
            paradigm = adopt_paradigm(lexeme.language, user, paradigm)
        _check_paradigm(lexeme.pos_id, paradigm)
        lexeme.refresh_from_db()
        journal.about(lexeme)
        if paradigm is None:
            journal.update(lexeme, paradigm=None, primary=False, held=False)
            return
        if primary:
            for other in paradigm.lexemes.filter(primary=True).exclude(pk=lexeme.pk):
                journal.update(other, primary=False)
        stays_primary = lexeme.primary and lexeme.paradigm_id == paradigm.pk
        journal.update(lexeme, paradigm=paradigm, primary=primary or stays_primary, held=False)
        journal.summary = gettext_noop("Put %(word)s in the group %(name)s")
        journal.details["name"] = paradigm.name


def start_paradigm(lexeme: Lexeme, user: Author) -> None:
    """Make a word the primary example of a new paradigm, named after it."""
    summary = gettext_noop("Started a new group with %(word)s")
    with recording(lexeme.language, user, summary, right=Action.ANSWER) as journal:
        move_lexeme(lexeme, user, create_paradigm(lexeme.pos, user, lexeme.lemma), primary=True)
        journal.about(lexeme)


def _check_paradigm(pos: int, paradigm: Paradigm | None) -> None:
    if paradigm and paradigm.pos_id != pos:
        raise Refusal(_("That group is for another kind of word."))


def _clean_features(tags: Sequence[str]) -> list[str]:
    limits.check_features(tags)
    return list(dict.fromkeys(map(clean_tag, tags)))


def _clean_name(name: str) -> str:
    if not (name := clean_text(name, MAX_WORD_LENGTH + MAX_NAME)):
        raise Refusal(_("Give the group a name."))
    return name
