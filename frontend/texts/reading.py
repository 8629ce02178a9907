"""Reading a text with its analyses, and all that Boas has to say about one of its words."""

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from analyzers import Analysis
from analyzers.corpus.checks import Reader
from analyzers.lookup.sentences import MAX_SENTENCE
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.corpora import decisions, runs, tools
from boas.corpora.models import Text
from boas.corpora.texts import occurrences
from boas.elicitation.labels import Label
from boas.elicitation.models import Language
from frontend.site.shared import reload_unless
from frontend.texts.showing import ResultLabels, SentencePiece, get_text, marked, pieces


@dataclass(frozen=True)
class Glossed:
    piece: SentencePiece
    first: Analysis | None = None
    label: Label | None = None
    others: int = 0
    """How many more analyses it has."""


@language_view(Action.VIEW)
def read(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    text, build = get_text(language, text_id), builds.latest(language)
    page = Paginator(text.passages.all(), 1).get_page(request.GET.get("page"))
    sentences = [sentence.text for passage in page for sentence in passage.sentences()]
    if build:
        reader, wording = tools.reader(build), ResultLabels(language)
        lines = [
            [_gloss(piece, reader, wording) for piece in pieces(reader.tokenizer, sentence)]
            for sentence in sentences
        ]
    else:
        lines = [[Glossed(SentencePiece(sentence))] for sentence in sentences]
    context = {"language": language, "text": text, "page": page, "lines": lines}
    return render(request, "texts/read.html", context)


@language_view(Action.VIEW)
def word(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    text, build = get_text(language, text_id), builds.latest(language)
    if build is None:
        raise Http404(_("Boas has not learned anything about this language yet."))
    reader, wording = tools.reader(build), ResultLabels(language)
    asked = reader.analyzer.orthography.unify(request.GET.get("word", ""))[: 4 * MAX_SENTENCE]
    if not asked:
        raise Http404(_("A word cannot be empty."))
    context: dict[str, Any] = {"language": language, "text": text, "word": asked}
    if analyses := reader.analyze(asked):
        analyses = [one for one in analyses if one.form == analyses[0].form]
        context |= {"word": analyses[0].form, "readings": _readings(language, analyses, wording)}
    else:
        context |= _rejected(text, asked, build, wording)
    if request.htmx:
        return reload_unless(context.get("pending", False))
    return render(request, "texts/word.html", context)


def _gloss(piece: SentencePiece, reader: Reader, wording: ResultLabels) -> Glossed:
    if not (piece.token and piece.token.known):
        return Glossed(piece)
    first, *others = reader.analyze(piece.text)
    return Glossed(piece, first, wording.label(first.tags), len(others))


def _readings(
    language: Language, analyses: list[Analysis], wording: ResultLabels
) -> list[tuple[Analysis, Label, bool | None]]:
    """Each analysis, with its label and what people have said of it."""
    verdicts = language.verdicts.filter(word=analyses[0].form)
    said = {(verdict.lemma, verdict.value.tags): verdict.approved for verdict in verdicts}
    return [(a, wording.label(a.tags), said.get((a.lemma, frozenset(a.tags)))) for a in analyses]


def _rejected(text: Text, asked: str, build: Build, wording: ResultLabels) -> dict[str, Any]:
    reader = tools.reader(build)
    met, run = occurrences(text, reader.tokenizer, asked), text.runs.filter(complete=True).first()
    pending = not runs.is_quickly_diagnosed(text, build, met.word)
    diagnosis = None if pending else runs.diagnose(text, met.word)
    offers = [wording.offer(met.word, one) for one in diagnosis.suggestions] if diagnosis else []
    return {
        "word": met.word,
        "tokens": met.tokens,
        "sentences": [marked(reader.tokenizer, sentence, met.word) for sentence in met.sentences],
        "settled": run and decisions.settled(text.language, run.revision).get(met.word),
        "pending": pending,
        "diagnosis": diagnosis,
        "offers": [(offer, wording.cells(offer.suggestion)) for offer in offers],
    }
