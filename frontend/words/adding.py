"""Adding words, one at a time or as a pasted list."""

from dataclasses import dataclass, replace
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.cleaning import clean_word
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import recording
from boas.elicitation.labels import Labels
from boas.elicitation.lexicon import NewWord, abridged, add_lexemes, adopt_paradigm
from boas.elicitation.models import Language, Paradigm, PartOfSpeech
from boas.review.groups import Groups, ParadigmRanking
from frontend.site.notices import spelling_warnings
from frontend.site.shared import get_pos, is_confirmed, number, refuse
from frontend.words.wordlists import inherent_questions, inherent_tags, read_list, without_list_mark
from learner.model import description, grammar
from learner.model.orthography import MAX_WORD_LENGTH

# Each word gets a row to look over. Longer lists are a job for importing a file.
MAX_LIST = 1000
# A suggestion takes some milliseconds, so later rows ask for theirs as they come into view.
_SUGGESTED_AT_ONCE = 6


@dataclass(frozen=True)
class WordToAdd:
    word: NewWord
    known: bool
    suggestion: ParadigmRanking | None
    warnings: list[str]


@language_view(Action.ANSWER)
def one(request: SignedInRequest, language: Language) -> HttpResponse:
    labels, context = _start(request, language)
    context["lemma"] = request.POST.get("lemma", request.GET.get("lemma", ""))
    if labels and request.method == "POST":
        data = request.POST
        try:
            lemma = clean_word(
                without_list_mark(data.get("lemma", "").strip()), orthography_of(language)
            )
            context["namesakes"] = labels.pos.lexemes.filter(lemma=lemma)
            if is_confirmed(request) or not context["namesakes"]:
                tags = inherent_tags(labels, data.getlist("features"))
                word = NewWord(lemma, data.get("gloss", ""), tags)
                [lexeme] = add_lexemes(labels.pos, request.user, [word])
                return redirect("word", language.pk, lexeme.pk)
        except Refusal as refusal:
            refuse(request, refusal)
    return render(request, "words/add.html", context)


@language_view(Action.ANSWER)
def many(request: SignedInRequest, language: Language) -> HttpResponse:
    labels, context = _start(request, language)
    if labels and request.method == "POST":
        try:
            words = _pasted(request.POST.get("list", ""), language)
            groups = Groups(labels.pos)
            if is_confirmed(request):
                count = _add(request, labels, groups, words)
                text = ngettext("Added %(count)s word.", "Added %(count)s words.", count)
                messages.success(request, text % {"count": count})
                return redirect("words", language.pk)
            context["candidates"] = _candidates(labels, groups, words)
            return render(request, "words/review.html", context)
        except Refusal as refusal:
            refuse(request, refusal)
    return render(request, "words/add_list.html", context)


@language_view(Action.ANSWER)
def suggest(request: SignedInRequest, language: Language, pos_id: int) -> HttpResponse:
    """The choice of groups for one row of a list, given the inherent features chosen in it."""
    pos, place = get_pos(language, pos_id), number(request.GET, "place") or 0
    lemma = orthography_of(language).unify(request.GET.get("lemma", ""))[:MAX_WORD_LENGTH]
    features = tuple(inherent_tags(Labels(pos), request.GET.getlist(f"features-{place}")))
    word = description.Lexeme("", lemma, pos.tag, features=features)
    context = {
        "lemma": lemma,
        "place": place,
        "chosen": request.GET.get(f"group-{place}"),
        "suggestion": lemma and Groups(pos).suggest(word),
    }
    return render(request, "words/suggestion.html", context)


def _start(request: SignedInRequest, language: Language) -> tuple[Labels | None, dict[str, Any]]:
    """The kind of word that is asked for; else that of the word added last."""
    kinds = Labels.for_language(language)
    wanted = number(request.GET, "kind") or language.lexemes.values_list("pos", flat=True).last()
    labels = kinds.get(wanted or 0) or next(iter(kinds.values()), None)
    return labels, {
        "language": language,
        "kinds": kinds.values(),
        "kind": labels,
        "first": labels and not labels.pos.lexemes.exists(),
        "questions": labels and inherent_questions(labels, request.POST.getlist("features")),
    }


def _pasted(text: str, language: Language) -> list[NewWord]:
    orthography = orthography_of(language)
    words = read_list(text, orthography)
    if not words:
        raise Refusal(_("The list is empty."))
    if len(words) > MAX_LIST:
        message = _("Paste at most %(limit)s words at a time, or import them from a file.")
        raise Refusal(message % {"limit": MAX_LIST})
    return [replace(word, lemma=clean_word(word.lemma, orthography)) for word in words]


def _candidates(labels: Labels, groups: Groups, words: list[NewWord]) -> list[WordToAdd]:
    pos, orthography = labels.pos, orthography_of(labels.pos.language)
    known = _known(pos, words)
    return [
        WordToAdd(
            word,
            word.lemma in known,
            groups.suggest(description.Lexeme("", word.lemma, pos.tag))
            if place < _SUGGESTED_AT_ONCE
            else None,
            spelling_warnings([word.lemma], word.lemma, orthography),
        )
        for place, word in enumerate(words)
    ]


def _known(pos: PartOfSpeech, words: list[NewWord]) -> set[str]:
    namesakes = pos.language.lexemes.filter(pos=pos, lemma__in=[word.lemma for word in words])
    return set(namesakes.order_by().values_list("lemma", flat=True))


def _add(request: SignedInRequest, labels: Labels, groups: Groups, words: list[NewWord]) -> int:
    data, language = request.POST, labels.pos.language
    ticked = _ticked(data, words)
    chosen = {place: groups.get(data.get(f"group-{place}", "")) for place in ticked}
    summary = gettext_noop("Added words from a list (%(count)s)")

    def row_of(paradigm: Paradigm | grammar.Paradigm | None) -> Paradigm | None:
        if isinstance(paradigm, grammar.Paradigm):
            return adopt_paradigm(language, request.user, paradigm)
        return paradigm

    with recording(language, request.user, summary, right=Action.ANSWER) as journal:
        # A homonym is added only if it was ticked with "already there" beside it.
        known, shown_as_new = _known(labels.pos, words), set(data.getlist("new"))
        late = [p for p, word in ticked.items() if word.lemma in known and str(p) in shown_as_new]
        if late:
            text = _("These had been added in the meantime, and were left out: %(words)s")
            lemmas = [ticked.pop(place).lemma for place in late]
            messages.info(request, text % {"words": abridged(lemmas)})
        journal.details["count"] = len(ticked)
        new = [
            replace(
                word,
                features=inherent_tags(labels, data.getlist(f"features-{place}")),
                paradigm=row_of(chosen[place]),
            )
            for place, word in ticked.items()
        ]
        return len(add_lexemes(labels.pos, request.user, new))


def _ticked(data: QueryDict, words: list[NewWord]) -> dict[int, NewWord]:
    ticks = set(data.getlist("add"))
    return {place: word for place, word in enumerate(words) if str(place) in ticks}
