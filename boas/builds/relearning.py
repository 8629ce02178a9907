"""Renewing a language's core: from a build, or ahead of one from the answered words alone."""

from dataclasses import replace
from typing import NamedTuple

from django.db import transaction
from django.db.models import Count, Min

from analyzers.storage import grammar_json
from boas.builds import operations
from boas.builds.models import Core
from boas.elicitation.describing import describe
from boas.elicitation.models import Answer, Language
from learner.candidates import MAX_EXEMPLARS
from learner.edit_model.source import dump_networks
from learner.learning import learn
from learner.model.grammar import Grammar
from learner.prediction.predictor import networks_for

WORDS = MAX_EXEMPLARS


class CoreContents(NamedTuple):
    grammar: bytes
    networks: bytes


def relearn(language: Language, previous: Grammar | None) -> Grammar:
    """Learn the core and keep it. Raises `DescriptionError` if there is nothing to learn from."""
    description = describe(language, only=_training_words(language))
    if previous and not description.orthography.vowels:
        # A build finds the vowels in more words, and other vowels would mean other rules.
        orthography = replace(description.orthography, vowels=previous.orthography.vowels)
        description = replace(description, orthography=orthography)
    grammar = learn(description, previous)
    _keep(language, _contents(grammar), replacing=language.revision - 1)
    return grammar


def core_of(grammar: Grammar) -> CoreContents:
    """The core of a build's grammar. Where answers are scattered this takes seconds."""
    return _contents(_trimmed(grammar) if len(grammar.by_id) > WORDS else grammar)


def _contents(grammar: Grammar) -> CoreContents:
    return CoreContents(grammar_json.dumps(grammar), dump_networks(networks_for(grammar)))


def follow_build(language: Language, core: CoreContents) -> None:
    """Take the core from a build, so that the two agree on paradigms' ids and names."""
    _keep(language, core, replacing=language.revision)


@transaction.atomic
def _keep(language: Language, core: CoreContents, replacing: int) -> None:
    """Unless the core that is there has a later revision than `replacing`."""
    old = Core.objects.filter(language=operations.lock(language)).defer(*core._fields).first()
    if old is None or old.revision <= replacing:
        number = old.number + 1 if old else 1
        Core(language=language, number=number, revision=language.revision, **core._asdict()).save()


def _training_words(language: Language) -> set[int]:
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
