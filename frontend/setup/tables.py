"""The set-up of one kind of word: what it changes for, which forms exist, and their prompts."""

from collections.abc import Sequence

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_noop

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.catalogue import LOOSE
from boas.elicitation.combinations import FeatureSpec, added_features, all_combinations, in_order
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.features import features_of, set_cells, set_features, set_prompt
from boas.elicitation.history import recording
from boas.elicitation.labels import Labels, pos_name
from boas.elicitation.models import Answer, Cell, Language, PartOfSpeech
from frontend.setup import feature_form
from frontend.site import layout
from frontend.site.shared import ask_first, get_pos, is_confirmed, refuse, resent
from learner.model import description

# Many languages name a verb by a form that has no person or tense. Without a cell for it, the
# analyzer would not know the very word that the speaker typed first.
_INFINITIVE = description.Cell(["V", "NFIN"])


@language_view(Action.DESCRIBE)
def features(request: SignedInRequest, language: Language, pos_id: int) -> HttpResponse:
    pos = get_pos(language, pos_id)
    shown = features_of(pos)
    context = {"language": language, "pos": pos, "kind": pos_name(pos), "step": 3}
    if request.method == "POST":
        old, shown = shown, feature_form.read(request.POST)
        added = added_features(old, shown)
        existing = {f.name: request.POST.get(f"existing-{f.name}") for f in added}
        if None in existing.values() and _needs_placing(pos, added):
            cards = [card for card in feature_form.cards(pos.tag, added) if card.chosen]
            asking = {"cards": cards, "fields": resent(request)}
            return render(request, "setup/existing.html", context | asking)
        try:
            placed = {name: tag for name, tag in existing.items() if tag is not None}
            set_features(
                pos,
                request.user,
                shown,
                existing=placed,
                confirmed=is_confirmed(request),
                ask_about_prompts=True,
            )
        except NeedsConfirmation as question:
            return ask_first(request, language, question)
        except Refusal as refusal:
            refuse(request, refusal)
        else:
            return redirect("combinations", language.pk, pos.pk)
    cards = feature_form.cards(pos.tag, shown)
    return render(request, "setup/features.html", context | {"cards": cards})


@language_view(Action.DESCRIBE)
def combinations(request: SignedInRequest, language: Language, pos_id: int) -> HttpResponse:
    pos = get_pos(language, pos_id)
    labels, specs = Labels(pos), features_of(pos)
    present = [cell.value for cell in pos.cells.all()]
    offered = list(dict.fromkeys([*present, *all_combinations(pos.tag, specs)]))
    offered = offered if len(offered) == len(present) else in_order(offered, specs)
    loose = [
        cell
        for term in (LOOSE if pos.tag == "V" else ())
        if not any(term.tag in other for other in offered)
        for cell in [description.Cell([term.tag] if "." in term.tag else [pos.tag, term.tag])]
    ]
    ticked = {str(cell) for cell in present}
    if _is_new(pos, specs):
        ticked |= {str(_INFINITIVE)} & set(map(str, loose))
    if request.method == "POST":
        ticked = set(request.POST.getlist("cell"))
        own = feature_form.parse_values(request.POST.get("own", ""))
        wanted = [cell for cell in (*offered, *loose) if str(cell) in ticked]
        wanted += [description.Cell(filter(None, [pos.tag, value.tag])) for value in own]
        try:
            set_cells(
                pos, request.user, wanted, confirmed=is_confirmed(request), ask_about_prompts=True
            )
        except NeedsConfirmation as question:
            return ask_first(request, language, question)
        except Refusal as refusal:
            refuse(request, refusal)
        else:
            return redirect(
                reverse("prompts", args=[language.pk, pos.pk])
                if "prompts" in request.POST
                else _onward(pos)
            )
    context = {
        "language": language,
        "pos": pos,
        "kind": labels.name,
        "panes": layout.panes(labels, [Cell(tags=str(cell)) for cell in offered]),
        "loose": [(str(cell), labels.cell(cell)) for cell in loose if cell != _INFINITIVE],
        "infinitive": (str(_INFINITIVE), labels.cell(_INFINITIVE))
        if _INFINITIVE in loose
        else None,
        "ticked": ticked,
        "step": 4,
    }
    return render(request, "setup/combinations.html", context)


@language_view(Action.DESCRIBE)
def prompts(request: SignedInRequest, language: Language, pos_id: int) -> HttpResponse:
    pos = get_pos(language, pos_id)
    labels, cells = Labels(pos), list(pos.cells.all())
    if request.method == "POST":
        stored = {cell.pk: cell.prompt for cell in cells}
        for cell in cells:
            cell.prompt = request.POST.get(f"prompt-{cell.pk}", cell.prompt)
        summary = gettext_noop("%(pos)s: changed the example sentences")
        try:
            with recording(language, request.user, summary, describes=False, pos=str(pos)):
                for cell in cells:
                    if cell.prompt != stored[cell.pk]:
                        set_prompt(Cell.objects.get(pk=cell.pk), request.user, cell.prompt)
        except Refusal as refusal:
            refuse(request, refusal)
        else:
            return redirect(_onward(pos))
    context = {"language": language, "kind": labels.name, "panes": layout.panes(labels, cells)}
    return render(request, "setup/prompts.html", context | {"step": 4})


def _is_new(pos: PartOfSpeech, features: Sequence[FeatureSpec]) -> bool:
    """Whether it inflects, and nobody has yet added a word of this kind.

    A word that never changes has one cell, which holds its citation form already.
    """
    return any(not feature.inherent for feature in features) and not pos.lexemes.exists()


def _needs_placing(pos: PartOfSpeech, added: Sequence[FeatureSpec]) -> bool:
    """Whether there are answers, of which a person must say what value they have."""
    usable = all(feature.values and feature.name.strip() for feature in added)
    return usable and Answer.objects.filter(cell__pos=pos).exists()


def _onward(pos: PartOfSpeech) -> str:
    """A first example while the table is fresh in mind; the overview leads on from there."""
    if pos.lexemes.exists():
        return reverse("setup", args=[pos.language_id])
    return reverse("add-word", args=[pos.language_id], query={"kind": pos.pk})
