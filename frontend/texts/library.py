"""The list of a language's texts, and adding, testing and deleting one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import operations as builds
from boas.corpora import checking, runs
from boas.corpora.texts import AddedText, add_text, delete_text, texts_of
from boas.elicitation.errors import Refusal
from boas.elicitation.models import MAX_NAME, Language
from boas.readers import File
from frontend.site.option_hints import without_options
from frontend.texts.showing import get_text

_PROBLEMS_SHOWN = 5


class TextForm(forms.Form):
    pasted = forms.CharField(
        label=gettext_lazy("Paste a text"),
        required=False,
        widget=forms.Textarea({"rows": 6, "dir": "auto", "spellcheck": "false"}),
    )
    file = forms.FileField(
        label=gettext_lazy("Or upload a file"),
        required=False,
        help_text=gettext_lazy(
            "Plain text, a word list with counts, CoNLL-U, ELAN, FLExText or Toolbox. Up to 20 MB."
        ),
    )
    title = forms.CharField(
        label=gettext_lazy("Title (optional)"),
        required=False,
        max_length=MAX_NAME,
        widget=forms.TextInput({"dir": "auto"}),
    )
    tier = forms.CharField(
        label=gettext_lazy("The tier that holds the text"), required=False, max_length=500
    )
    encoding = forms.CharField(
        label=gettext_lazy("The file’s encoding"), required=False, max_length=40
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors and bool(data["pasted"]) == bool(data["file"]):
            raise forms.ValidationError(_("Either paste a text or choose a file."))
        return data


@language_view(Action.VIEW, write=Action.ANSWER)
def texts(request: SignedInRequest, language: Language) -> HttpResponse:
    form = TextForm(request.POST, request.FILES) if request.method == "POST" else TextForm()
    if form.is_valid() and (added := _add(request, language, form)):
        _tell_problems(request, added)
        return redirect("texts:text", language.pk, added.text.pk)
    build = builds.latest(language)
    context = {
        "language": language,
        "form": form,
        "rows": [(text, text.runs.filter(complete=True).first()) for text in texts_of(language)],
        "failures": len(checking.failures(build)) if build else 0,
    }
    return render(request, "texts/list.html", context, status=400 if form.errors else 200)


@language_view(Action.ANSWER)
@require_POST
def test(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    runs.start(get_text(language, text_id), request.user)
    return redirect("texts:text", language.pk, text_id)


@language_view(Action.ANSWER)
@require_POST
def cancel(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    runs.cancel(get_text(language, text_id))
    return redirect("texts:text", language.pk, text_id)


@language_view(Action.ANSWER)
@require_POST
def delete(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    delete_text(get_text(language, text_id), request.user)
    messages.success(request, _("The text is deleted. You can undo that in the history."))
    return redirect("texts:list", language.pk)


def _add(request: SignedInRequest, language: Language, form: TextForm) -> AddedText | None:
    data = form.cleaned_data
    source = data["pasted"] or File(data["file"].name, data["file"].read())
    try:
        options = {name: data[name] for name in ("title", "encoding", "tier")}
        return add_text(language, request.user, source, **options)
    except Refusal as refusal:
        form.add_error(None, without_options(str(refusal)))
        return None


def _tell_problems(request: SignedInRequest, added: AddedText) -> None:
    for problem in added.problems[:_PROBLEMS_SHOWN]:
        messages.warning(request, without_options(str(problem)))
    if (more := len(added.problems) - _PROBLEMS_SHOWN) > 0:
        text = ngettext(
            "%(count)s more line was left out.", "%(count)s more lines were left out.", more
        )
        messages.warning(request, text % {"count": more})
