"""How much a language may hold. Each operation that adds something checks it here.

So a page, the API and an import meet the same limit and give the same message. A language that is
already past a limit, as an earlier release allowed, stays as it is and can still be edited.
"""

from collections import Counter
from collections.abc import Iterable, Sized

from django.db.models import Count
from django.utils.translation import gettext as _

from boas.elicitation.bulk import chunks
from boas.elicitation.cleaning import clean_text
from boas.elicitation.errors import Refusal
from boas.elicitation.models import MAX_TAG, Language, Lexeme
from boas.readers.contents import MAX_PARTS_OF_SPEECH
from boas.readers.merging import MAX_HOMONYMS
from learner.model.orthography import Orthography

# Enough for a syllabary, or for the Chinese characters in common use.
MAX_LETTERS = 10_000
# The learner tries every class at every place of a context.
MAX_CLASSES = 50
# Of a part of speech, or inherent in one word.
MAX_FEATURES = 100
# In one step. An import has no such limit, as a worker does it.
MAX_NEW_LEXEMES = 10_000


def check_new_part_of_speech(language: Language) -> None:
    if language.parts_of_speech.count() >= MAX_PARTS_OF_SPEECH:
        text = _("A language can have at most %(limit)s kinds of word.")
        raise Refusal(text % {"limit": MAX_PARTS_OF_SPEECH})


def check_new_lemmas(language_id: int, lemmas: Iterable[str]) -> None:
    """Refuse words that would give a lemma too many homonyms."""
    counts = Counter(lemmas)
    stored = Lexeme.objects.filter(language=language_id).order_by().values_list("lemma")
    for some in chunks(list(counts)):
        counts.update(dict(stored.filter(lemma__in=some).annotate(Count("pk"))))
    for lemma, count in counts.most_common(1):
        if count > MAX_HOMONYMS:
            text = _("At most %(limit)s words can be spelled “%(word)s”.")
            raise Refusal(text % {"limit": MAX_HOMONYMS, "word": lemma})


def check_new_lexemes(words: Sized) -> None:
    if len(words) > MAX_NEW_LEXEMES:
        text = _("Add at most %(limit)s words at a time, or import them from a file.")
        raise Refusal(text % {"limit": MAX_NEW_LEXEMES})


def check_features(features: Sized) -> None:
    if len(features) > MAX_FEATURES:
        raise Refusal(_("There can be at most %(limit)s features.") % {"limit": MAX_FEATURES})


def check_orthography(new: Orthography, old: Orthography) -> None:
    if len(new.classes) > max(MAX_CLASSES, len(old.classes)):
        raise Refusal(_("There can be at most %(limit)s classes.") % {"limit": MAX_CLASSES})
    if max(map(len, _lists(new))) > max(MAX_LETTERS, *map(len, _lists(old))):
        raise Refusal(_("An alphabet can have at most %(limit)s letters.") % {"limit": MAX_LETTERS})
    for symbol in sorted(set().union(*_lists(new)).difference(*_lists(old))):
        clean_text(symbol, MAX_TAG)


def _lists(writing: Orthography) -> list[list[str]]:
    pairs = (writing.equivalents, writing.equivalents.values(), writing.capitals.values())
    named = (writing.classes, *writing.classes.values())
    return [list(each) for each in (writing.letters, writing.vowels, writing.marks, *pairs, *named)]
