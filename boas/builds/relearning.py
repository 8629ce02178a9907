"""Renewing a language's core: from a build, or ahead of one from the answered words alone."""

from dataclasses import replace

from django.db import transaction
from django.db.models import Count, Min

from analyzers import Analyzer
from analyzers.storage import archive, grammar_json
from boas.builds import operations
from boas.builds.models import Core
from boas.elicitation.describing import describe
from boas.elicitation.models import Answer, Language
from learner.learning import learn
from learner.model.grammar import Grammar

# The learner takes no more models than this, the fullest first.
WORDS = 1000


def relearn(language: Language, previous: Grammar | None) -> Grammar:
    """Learn the core and keep it. Raises `DescriptionError` if there is nothing to learn from."""
    description = describe(language, only=_teachers(language))
    if previous and not description.orthography.vowels:
        # A build finds the vowels in more words, and other vowels would mean other rules.
        orthography = replace(description.orthography, vowels=previous.orthography.vowels)
        description = replace(description, orthography=orthography)
    grammar = learn(description, previous)
    _keep(language, grammar_json.dumps(grammar), replacing=language.revision - 1)
    return grammar


def core_of(analyzer: Analyzer) -> bytes:
    if len(analyzer.grammar.by_id) > WORDS:
        return grammar_json.dumps(_trimmed(analyzer.grammar))
    return archive.unzipped(analyzer.contents.grammar)


def follow_build(language: Language, core: bytes) -> None:
    """Take the core from a build, so that the two agree on paradigms' ids and names."""
    _keep(language, core, replacing=language.revision)


@transaction.atomic
def _keep(language: Language, grammar: bytes, replacing: int) -> None:
    """Unless the core that is there has a later revision than `replacing`."""
    old = Core.objects.filter(language=operations.lock(language)).defer("grammar").first()
    if old is None or old.revision <= replacing:
        number = old.number + 1 if old else 1
        Core(language=language, number=number, revision=language.revision, grammar=grammar).save()


def _teachers(language: Language) -> set[int]:
    """The fullest tables, and a word of each part of speech and of each person's paradigm."""
    answers = Answer.objects.filter(cell__pos__language=language).values("lexeme")
    fullest = answers.annotate(size=Count("pk")).order_by("-size", "lexeme")[:WORDS]
    firsts = language.lexemes.values("pos", "paradigm").annotate(first=Min("pk")).order_by()
    return {
        *(row["lexeme"] for row in fullest),
        *(row["first"] for row in firsts),
        *language.lexemes.filter(primary=True).values_list("pk", flat=True),
    }


def _trimmed(grammar: Grammar) -> Grammar:
    answered = [entry for _, entry in grammar.entries() if entry.answered]
    answered.sort(key=lambda entry: (-len(entry.answered), int(entry.id)))
    kept = {entry.id for entry in answered[:WORDS]} | {one.primary for one in grammar.paradigms}
    paradigms = (
        replace(one, entries=tuple(entry for entry in one.entries if entry.id in kept))
        for one in grammar.paradigms
    )
    return replace(grammar, paradigms=tuple(paradigms))
