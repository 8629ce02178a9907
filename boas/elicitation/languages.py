"""Operations on a language as a whole."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation import limits
from boas.elicitation.actions import Action
from boas.elicitation.cleaning import clean_forms, clean_morphs, clean_text, clean_word, search_text
from boas.elicitation.describing import orthography_fields, orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.history.journal import Journal
from boas.elicitation.models import MAX_NAME, Answer, Language
from learner.model.orthography import Orthography


def create_language(name: str) -> Language:
    """A language with no members yet: give it an owner in the same transaction."""
    return Language.objects.create(name=_clean_name(name))


def update_language(
    language: Language,
    user: Author,
    *,
    name: str | None = None,
    note: str | None = None,
    licence: str | None = None,
    credit: str | None = None,
    public: bool | None = None,
) -> None:
    """Change what is given, and leave the rest."""
    summary = gettext_noop("Changed the language’s name, note, licence, credit or visibility")
    renamed = name is not None and name != language.name
    with recording(language, user, summary, describes=renamed, right=Action.MANAGE) as journal:
        language.refresh_from_db()
        journal.update(
            language,
            name=language.name if name is None else _clean_name(name),
            note=language.note if note is None else clean_text(note),
            licence=language.licence if licence is None else clean_text(licence),
            credit=language.credit if credit is None else clean_text(credit),
            public=language.public if public is None else public,
        )


def delete_language(language: Language, user: Author) -> None:
    """Hide it from `Language.objects`. Its rows stay, so that the deletion can be undone."""
    summary = gettext_noop("Deleted the language")
    with recording(language, user, summary, describes=False, right=Action.MANAGE) as journal:
        journal.update(language, deleted=True)


def restore_language(language: Language, user: Author) -> None:
    summary = gettext_noop("Brought the language back")
    with recording(language, user, summary, right=Action.MANAGE) as journal:
        journal.update(language, deleted=False)


def set_orthography(language: Language, user: Author, orthography: Orthography) -> None:
    """Words already given are respelled where characters now count as the same."""
    with recording(language, user, gettext_noop("Changed the alphabet")) as journal:
        language.refresh_from_db()
        limits.check_orthography(orthography, orthography_of(language))
        before = orthography_of(language).replacements
        journal.update(language, orthography=orthography_fields(orthography))
        if orthography.replacements and orthography.replacements != before:
            _respell(journal, language, orthography)


def _respell(journal: Journal, language: Language, orthography: Orthography) -> None:
    for lexeme in language.lexemes.all():
        if (lemma := clean_word(lexeme.lemma, orthography)) != lexeme.lemma:
            journal.update(lexeme, lemma=lemma, search=search_text(lemma, lexeme.gloss))
    for answer in Answer.objects.filter(lexeme__language=language):
        if (forms := clean_forms(answer.forms, orthography)) != answer.forms:
            morphs = clean_morphs(answer.morphs, forms, orthography)
            journal.update(answer, forms=forms, morphs=morphs)


def _clean_name(name: str) -> str:
    if not (name := clean_text(name, MAX_NAME)):
        raise Refusal(_("Give the language a name."))
    return name
