"""The affixes found, what one of them marks, and the forms that wait to be confirmed."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.dictionary import meanings, searching
from boas.dictionary.models import Affix
from boas.elicitation.errors import Refusal
from boas.elicitation.labels import Labels
from boas.elicitation.models import Cell, Language, PartOfSpeech
from frontend.dictionary.showing import address, show
from frontend.site.shared import get_pos, number, refuse, reload_unless
from learner.model.orthography import normalize

_AFFIXES_A_PAGE = 25
_FORMS_A_PAGE = 15
_VERDICTS = {"right": True, "wrong": False}
# Up to so many cells are laid out to be seen at once; more go in a list that drops down.
_CELLS_LAID_OUT = 24


@language_view(Action.VIEW, write=Action.ANSWER)
def affixes(request: SignedInRequest, language: Language) -> HttpResponse:
    status = searching.refresh(language, retry=request.method == "POST")
    if request.method == "POST":
        return redirect("dictionary:affixes", language.pk)
    if request.htmx:
        return reload_unless(bool(status.job and status.job.active))
    found = searching.affixes_of(language)
    page = Paginator(found, _AFFIXES_A_PAGE).get_page(request.GET.get("page"))
    following = meanings.unexplained(found).first()
    context = {
        "language": language,
        "status": status,
        "page": page,
        "rows": show(language, page),
        "following": following and show(language, [following])[0],
    }
    return render(request, "dictionary/affixes.html", context)


@language_view(Action.VIEW, write=Action.ANSWER)
def affix(request: SignedInRequest, language: Language, pos_id: int) -> HttpResponse:
    pos = get_pos(language, pos_id)
    if (found := _affix(request, language, pos)) is None:
        return _gone(request, language)
    if request.method == "POST":
        try:
            return _say(request, language, pos, found)
        except Refusal as refusal:
            refuse(request, refusal)
            return redirect(address(language, found))
    labels, known, cells = Labels(pos), meanings.known_cells(found), list(pos.cells.all())
    marked = [meaning.cell for meaning in meanings.meanings_of(found) if meaning.cell]
    choices = [(cell, labels.cell(cell), known[cell.pk]) for cell in cells if cell not in marked]
    context = {
        "language": language,
        "pos": pos,
        "shown": show(language, [found])[0],
        "marked": [
            (c, labels.cell(c), len(meanings.offers(found, c)), address(language, found, c))
            for c in marked
        ],
        "has_table": len(cells) > 1,
        "choices": sorted(choices, key=lambda choice: -choice[2]),
        "laid_out": len(cells) <= _CELLS_LAID_OUT,
    }
    return render(request, "dictionary/affix.html", context)


@language_view(Action.VIEW, write=Action.ANSWER)
def forms(request: SignedInRequest, language: Language, pos_id: int, cell_id: int) -> HttpResponse:
    pos = get_pos(language, pos_id)
    cell = get_object_or_404(pos.cells, pk=cell_id)
    if (found := _affix(request, language, pos)) is None:
        return _gone(request, language)
    if request.method == "POST":
        try:
            _judge(request, language, found, cell)
        except Refusal as refusal:
            refuse(request, refusal)
        return redirect(request.get_full_path())
    offers = meanings.offers(found, cell)
    context = {
        "language": language,
        "shown": show(language, [found])[0],
        "label": Labels(pos).cell(cell),
        "page": Paginator(offers, _FORMS_A_PAGE).get_page(request.GET.get("page")),
        "onward": _onward(language),
    }
    return render(request, "dictionary/forms.html", context)


def _affix(request: SignedInRequest, language: Language, pos: PartOfSpeech) -> Affix | None:
    text = normalize(request.GET.get("affix", ""))
    return searching.affixes_of(language).filter(pos=pos.pk, text=text).first()


def _gone(request: SignedInRequest, language: Language) -> HttpResponse:
    messages.error(request, _("The example sentences no longer have that word part."))
    return redirect("dictionary:affixes", language.pk)


def _onward(language: Language) -> str:
    """The commonest affix that nobody has explained, or else the list."""
    following = meanings.unexplained(searching.affixes_of(language)).first()
    if following is None:
        return reverse("dictionary:affixes", args=[language.pk])
    return address(language, following)


def _say(
    request: SignedInRequest, language: Language, pos: PartOfSpeech, found: Affix
) -> HttpResponse:
    if "forget" in request.POST:
        cell = pos.cells.filter(pk=number(request.POST, "forget") or 0).first()
        meanings.unmark(language, request.user, found, cell)
        return redirect(address(language, found))
    if "none" in request.POST:
        meanings.mark(language, request.user, found, None)
        messages.success(request, _("That word part is set aside."))
        return redirect(_onward(language))
    if (cell := pos.cells.filter(pk=number(request.POST, "cell") or 0).first()) is None:
        raise Refusal(_("Choose one of the forms."))
    meanings.mark(language, request.user, found, cell)
    return redirect(address(language, found, cell))


def _judge(request: SignedInRequest, language: Language, found: Affix, cell: Cell) -> None:
    if not (verdicts := _verdicts(request.POST)):
        raise Refusal(_("Mark at least one form as right or wrong."))
    right, wrong = meanings.judge(language, request.user, found, cell, verdicts)
    saved = _("Saved. Forms added to the tables: %(right)s. Forms set aside: %(wrong)s.")
    messages.success(request, saved % {"right": right, "wrong": wrong})


def _verdicts(data: QueryDict) -> dict[meanings.Key, bool]:
    """Each row spells out its word and form, so a new search cannot change what it means."""
    return {
        (number(data, f"word-{row}") or 0, data.get(f"form-{row}", "")): _VERDICTS[verdict]
        for row in range(_FORMS_A_PAGE)
        if (verdict := data.get(f"verdict-{row}", "")) in _VERDICTS
    }
