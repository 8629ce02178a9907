"""The download page. A worker makes each file, and says what its format could not hold."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from analyzers.exports import FORMATS, Format
from boas.accounts.permissions import Action, SignedInRequest, language_view, require
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from boas.transfers import exporting, serving
from boas.transfers.models import Download
from boas.writers import DATA_FORMATS

_FOR_EVERYONE = ("boas", "hunspell")


@language_view(Action.USE)
@require_safe
def page(request: SignedInRequest, language: Language) -> HttpResponse:
    stem = exporting.stem_of(language)
    context = {
        "language": language,
        "build": _offered_build(request, language),
        "fresh": builds.status(language).fresh,
        "own": _offer(FORMATS["boas"], stem),
        "speller": _offer(FORMATS["hunspell"], stem),
        "tools": [
            _offer(each, stem) for each in FORMATS.values() if each.name not in _FOR_EVERYONE
        ],
        "data": [_offer(each, stem) for each in DATA_FORMATS.values()],
    }
    return render(request, "transfers/downloads.html", context)


def _offer(offered: Format[Any], stem: str) -> dict[str, object]:
    return {
        "name": offered.name,
        "title": _(offered.title),
        "purpose": _(offered.purpose),
        "usage": "\n".join(offered.usage(stem)),
    }


def _offered_build(request: SignedInRequest, language: Language) -> Build | None:
    return builds.offered(language, member=Action.VIEW in request.rights)


@language_view(Action.USE)
@require_safe
def analyzer(request: SignedInRequest, language: Language) -> HttpResponseBase:
    build = _offered_build(request, language)
    if build is None:
        raise Http404(_("There is no analyzer yet. Boas makes one as soon as a word has forms."))
    return serving.analyzer(request, build)


@language_view(Action.VIEW)
@require_POST
def prepare(request: SignedInRequest, language: Language) -> HttpResponse:
    name = request.POST.get("format", "")
    require(request.rights, exporting.action_for(name))
    wish = exporting.Wish(
        predictions=name in DATA_FORMATS and "predictions" in request.POST,
        iso_code=request.POST.get("iso_code", "").strip().lower() if name == "paralex" else "",
    )
    try:
        download = exporting.request(language, request.user, name, wish)
    except Refusal as refusal:
        return _progress(request, language, refusal=str(refusal))
    return _progress(request, language, download=download)


@language_view(Action.VIEW)
@require_safe
def progress(request: SignedInRequest, language: Language, download_id: int) -> HttpResponse:
    return _progress(request, language, download=_download(request, language, download_id))


def _progress(
    request: SignedInRequest,
    language: Language,
    download: Download | None = None,
    refusal: str = "",
) -> HttpResponse:
    working = download is not None and download.working
    # The job is read first: a file that is finished in between then shows as ready, not as failed.
    if download and not working:
        download.refresh_from_db(fields=["file_name", "notes"])
    context = {"language": language, "download": download, "working": working, "refusal": refusal}
    return render(request, f"transfers/{'progress' if request.htmx else 'download'}.html", context)


@language_view(Action.VIEW)
@require_safe
def file(request: SignedInRequest, language: Language, download_id: int) -> HttpResponseBase:
    download = _download(request, language, download_id)
    if not download.file_name:
        raise Http404
    return serving.download(request, download)


def _download(request: SignedInRequest, language: Language, download_id: int) -> Download:
    download = get_object_or_404(language.downloads.defer("data"), pk=download_id)
    require(request.rights, exporting.action_for(download.format))
    return download
