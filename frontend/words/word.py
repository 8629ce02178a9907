"""One word: its table, its details and its group."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cores
from boas.builds import operations as builds
from boas.elicitation.describing import describe_lexemes, orthography_of
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.labels import Labels
from boas.elicitation.lexicon import (
    ask_before_homonym,
    delete_lexeme,
    move_lexeme,
    start_paradigm,
    unfinished,
    update_lexeme,
)
from boas.elicitation.models import Cell, Language, Lexeme
from boas.review.groups import Groups
from frontend.site import layout
from frontend.site.notices import missing_letters, spelling_warnings, word_notices
from frontend.site.shared import ask_first, get_lexeme, is_confirmed, refuse
from frontend.site.writing import direction
from frontend.words.cells import table_state
from frontend.words.cellstate import OPEN, editor_wording, state_names
from frontend.words.question_order import question_order
from frontend.words.wordlists import inherent_questions, inherent_tags


@language_view(Action.VIEW)
def table(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    word = get_lexeme(language, lexeme_id)
    labels, cells = Labels(word.pos), list(word.pos.cells.all())
    state = table_state(request, word, builds.status(language), cores.latest(language))
    states = {cell["state"] for cell in state["cells"].values()}
    context = {
        "language": language,
        "word": word,
        "kind": labels.name,
        "features": labels.tags(word.features),
        "direction": direction(word.lemma),
        "warnings": spelling_warnings([word.lemma], word.lemma, orthography_of(language)),
        "letters": missing_letters([word.lemma], word.lemma, orthography_of(language)),
        "unlisted": not states & OPEN and not _holds_lemma(word),
        "panes": layout.panes(labels, cells),
        "leading": question_order(word, cells) if states & OPEN else [],
        "state": state,
        "states": states,
        "more": unfinished(language).exclude(pk=word.pk).exists(),
        "wording": editor_wording(),
        "legend": state_names().items(),
    }
    return render(request, "words/table.html", context)


def _holds_lemma(word: Lexeme) -> bool:
    return any(word.lemma in forms for forms in word.answers.values_list("forms", flat=True))


@language_view(Action.ANSWER)
def edit(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    word = get_lexeme(language, lexeme_id)
    labels, data = Labels(word.pos), request.POST
    if request.method == "POST":
        unoffered = [tag for tag in word.features if not inherent_tags(labels, [tag])]
        try:
            if not is_confirmed(request):
                ask_before_homonym(word, data.get("lemma", word.lemma))
            update_lexeme(
                word,
                request.user,
                lemma=data.get("lemma"),
                gloss=data.get("gloss"),
                features=[*inherent_tags(labels, data.getlist("features")), *unoffered],
            )
        except NeedsConfirmation as question:
            return ask_first(request, language, question)
        except Refusal as refusal:
            refuse(request, refusal)
        else:
            return redirect("word", language.pk, word.pk)
    context = {
        "language": language,
        "word": word,
        "lemma": data.get("lemma", word.lemma),
        "gloss": data.get("gloss", word.gloss),
        "questions": inherent_questions(labels, data.getlist("features") or word.features),
    }
    return render(request, "words/edit.html", context)


@language_view(Action.ANSWER)
@require_POST
def delete(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    word = get_lexeme(language, lexeme_id)
    delete_lexeme(word, request.user)
    text = _("Deleted “%(word)s”. You can bring it back in the history.")
    messages.success(request, text % {"word": word.lemma})
    return redirect("words", language.pk)


@language_view(Action.VIEW, write=Action.ANSWER)
def group(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    word = get_lexeme(language, lexeme_id)
    groups, core = Groups(word.pos), cores.latest(language)
    if request.method == "POST":
        try:
            if "own" in request.POST:
                start_paradigm(word, request.user)
            else:
                move_lexeme(word, request.user, groups.get(request.POST.get("group", "")))
        except Refusal as refusal:
            refuse(request, refusal)
        return redirect("word", language.pk, word.pk)
    suggestion = groups.suggest(describe_lexemes([word])[0])
    telling = None
    if suggestion.telling_cell is not None and word.paradigm is None:
        telling = word.pos.cells.filter(key=Cell.key_of(suggestion.telling_cell)).first()
    context = {
        "language": language,
        "word": word,
        "suggestion": suggestion,
        "telling": telling,
        "notices": word_notices(core.grammar, str(word.pk)) if core else [],
        "telling_label": telling and Labels(word.pos).cell(telling),
    }
    return render(request, "words/group.html", context)
