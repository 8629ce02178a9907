"""Looking through a language's examples for affixes, again whenever the examples have changed."""

import hashlib
import json
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet

from analyzers.dictionary import affixes
from boas.dictionary.models import Affix, Occurrence, Search
from boas.elicitation.describing import orthography_of
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.jobs.models import Job
from boas.transfers.models import Example

SEARCH = "find-affixes"


@dataclass(frozen=True)
class SearchStatus:
    examples: int
    job: Job | None = None
    """The search that is under way or has failed. None if the affixes are up to date."""


def examples_of(language: Language) -> QuerySet[Example]:
    return Example.objects.filter(lexeme__language=language)


def affixes_of(language: Language) -> QuerySet[Affix]:
    """As last found, those with most lexemes first."""
    parts = language.parts_of_speech.values("pk")
    return Affix.objects.filter(search__language=language, pos__in=parts)


def refresh(language: Language, *, retry: bool = False) -> SearchStatus:
    """Have a search made if the last is out of date. One that failed waits for `retry`."""
    stamp, count = _stamp(language)
    last = Search.objects.filter(language=language).values_list("stamp", flat=True).first()
    if stamp == last or not (count or last):
        return SearchStatus(count)
    job = language.jobs.filter(kind=SEARCH).first()
    same = job and job.arguments["stamp"] == stamp
    if not (job and same and (job.active or (job.state != Job.State.DONE and not retry))):
        job = jobs.enqueue(SEARCH, language, {"stamp": stamp})
    return SearchStatus(count, job)


def search(job: Job) -> None:
    language = job.language
    # Taken first, so that a change during the search leaves its result out of date.
    stamp, count = _stamp(language)
    rows = examples_of(language).values_list(
        "lexeme", "lexeme__lemma", "text", "lexeme__pos", "translation"
    )
    examples = [
        affixes.HeadwordExample(str(lexeme), lemma, text, str(pos), translation)
        for lexeme, lemma, text, pos, translation in rows
    ]
    findings = affixes.find_affixes(examples, orthography_of(language))
    with transaction.atomic():
        jobs.report(job, count, count)
        made, _ = Search.objects.update_or_create(language=language, defaults={"stamp": stamp})
        made.affixes.all().delete()
        Affix.objects.bulk_create((_row(made, finding) for finding in findings), batch_size=500)


def _stamp(language: Language) -> tuple[str, int]:
    """An example is never edited, so its id stands for it."""
    rows = list(examples_of(language).values_list("pk", "lexeme__lemma"))
    source = json.dumps([language.orthography, rows], sort_keys=True)
    return hashlib.sha256(source.encode()).hexdigest(), len(rows)


def _row(made: Search, finding: affixes.Finding) -> Affix:
    return Affix(
        search=made,
        pos=int(finding.pos),
        text=str(finding.affix),
        kind=finding.affix.kind,
        lexemes=finding.lexemes,
        exact=finding.exact,
        approximate=finding.approximate,
        found=[
            Occurrence(int(ex.lexeme), ex.headword, form, ex.sentence, start, end, ex.translation)
            for ex, start, end, form, _ in finding.occurrences
        ],
    )
