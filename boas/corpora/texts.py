"""Adding, finding and deleting a language's texts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from analyzers.lookup.sentences import Sentence
from analyzers.lookup.tokens import Tokenizer
from boas.accounts.models import User
from boas.accounts.permissions import Action
from boas.corpora import runs
from boas.corpora.models import SENTENCES_A_PASSAGE, Passage, Text
from boas.corpora.reading import read_text
from boas.elicitation.cleaning import clean_text
from boas.elicitation.errors import Refusal
from boas.elicitation.history import recording
from boas.elicitation.models import MAX_NAME, Language
from boas.readers import File, ReadError
from boas.readers.files import FileProblem
from learner.model.orthography import normalize

# Each build tests every text again.
MAX_TEXTS = 200
_TITLE_WORDS = 6


@dataclass(frozen=True)
class AddedText:
    text: Text
    problems: list[FileProblem]
    """Lines that were left out, and a note if the encoding was a guess."""


@dataclass(frozen=True)
class Concordance:
    word: str
    """As the text usually spells it."""
    tokens: int = 0
    sentences: tuple[str, ...] = ()


def texts_of(language: Language) -> QuerySet[Text]:
    return language.texts.filter(deleted=False)


def add_text(
    language: Language,
    user: User | None,
    source: File | str,
    title: str = "",
    encoding: str = "",
    tier: str = "",
) -> AddedText:
    """Store an uploaded file or a pasted text, and have it tested."""
    pasted = isinstance(source, str)
    if isinstance(source, str):
        source, encoding = File(_("Pasted text"), source.encode(errors="replace")), "utf-8"
    if texts_of(language).count() >= MAX_TEXTS:
        raise Refusal(_("A language can have at most %(limit)s texts.") % {"limit": MAX_TEXTS})
    try:
        reading = read_text(source, encoding, tier)
    except ReadError as error:
        raise Refusal(str(error)) from error
    sentences = reading.sentences
    opening = " ".join(sentences[0].text.split(" ")[:_TITLE_WORDS])
    title = clean_text(title, MAX_NAME) or normalize(opening if pasted else source.name)[:MAX_NAME]
    with transaction.atomic():
        text = language.texts.create(
            title=title, format=reading.format.value, sentences=len(sentences), deleted=True
        )
        Passage.objects.bulk_create(_passages(text, sentences), batch_size=200)
        _show(text, user, gettext_noop("Added the text %(title)s"), deleted=False)
        runs.start(text, user)
    return AddedText(text, reading.problems)


def delete_text(text: Text, user: User | None) -> None:
    """The decisions that it led to stay."""
    _show(text, user, gettext_noop("Deleted the text %(title)s"), deleted=True)
    runs.cancel(text)


def sentences_at(text: Text, places: Iterable[int]) -> dict[int, Sentence]:
    """Sentences by their numbers."""
    wanted = {place: divmod(place, SENTENCES_A_PASSAGE) for place in places}
    rows = text.passages.filter(number__in={number for number, _ in wanted.values()})
    passages = {row.number: row.sentences() for row in rows}
    return {place: passages[number][index] for place, (number, index) in wanted.items()}


def occurrences(text: Text, tokenizer: Tokenizer, word: str) -> Concordance:
    """Where the newest run met a word that it rejected. A word list has no sentences."""
    if (found := runs.results(text)) is None:
        return Concordance(word)
    tally, key = found[1].tally, tokenizer.key(word)
    word = tally.spellings.get(key, key)
    sentences = sentences_at(text, tally.places.get(key, ())).values()
    shown = tuple(sentence.text for sentence in sentences if sentence.text != word)
    return Concordance(word, tally.unknown.get(key, 0), shown)


def _passages(text: Text, sentences: list[Sentence]) -> Iterator[Passage]:
    for number, start in enumerate(range(0, len(sentences), SENTENCES_A_PASSAGE)):
        content = sentences[start : start + SENTENCES_A_PASSAGE]
        yield Passage(text=text, number=number, content=content)


def _show(text: Text, user: User | None, summary: str, *, deleted: bool) -> None:
    with recording(
        text.language, user, summary, describes=False, right=Action.ANSWER, title=text.title
    ) as journal:
        text.refresh_from_db()
        journal.update(text, deleted=deleted)
