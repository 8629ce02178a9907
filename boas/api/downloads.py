"""Files going out: the analyzer, its exports, the data and backups."""

from collections.abc import Callable

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action, require
from boas.api.choosing import BuildChoice, chosen_build
from boas.api.endpoints import Call, endpoint
from boas.api.errors import NotReady
from boas.api.fields import Serializer, strings, text
from boas.api.jobs import Job, accepted
from boas.server.addresses import absolute
from boas.transfers import exporting, models


class NewExport(BuildChoice):
    format = serializers.ChoiceField(exporting.NAMES)
    predictions = serializers.BooleanField(default=False, help_text="For the data formats.")
    iso_code = text(default="", help_text="The language's ISO 639-3 code, for Paralex.")


class Export(Serializer):
    id = serializers.IntegerField()
    format = text()
    job = Job(allow_null=True)
    file = serializers.SerializerMethodField(help_text="Where to get it once the job is done.")
    file_name = text(help_text="Empty until it is ready.")
    notes = strings(help_text="What the format could not hold.")

    def get_file(self, row: models.Download) -> str:
        path = reverse("api:download_export", args=[row.language_id, row.pk])
        return absolute(self.context["request"], path)


@endpoint(Action.USE, query=BuildChoice, download=True)
def download_analyzer(call: Call) -> HttpResponseBase:
    """Download a build's .boas file."""
    wish = exporting.Wish(chosen_build(call).number)
    return _file(
        call,
        f"{exporting.stem_of(call.language)}.boas",
        exporting.media_type("boas"),
        exporting.stamp_of(call.language, "boas", wish),
        lambda: exporting.make(call.language, "boas", wish).data,
    )


@endpoint(Action.VIEW, body=NewExport, returns=Export, status=202, harmless=True)
def request_export(call: Call) -> Response:
    """Have an export made. A backup is for owners only."""
    name, call.query = call.body["format"], call.body
    require(call.rights, exporting.action_for(name))
    build = chosen_build(call).number if "build" in call.body else None
    wish = exporting.Wish(build, call.body["predictions"], call.body["iso_code"])
    return accepted(call, exporting.request(call.language, call.user, name, wish), Export)


@endpoint(Action.VIEW, returns=Export)
def get_export(call: Call, export_id: int) -> models.Download:
    """Read an export's state and notes. Exports are kept for a day."""
    return _export(call, export_id)


@endpoint(Action.VIEW, download=True)
def download_export(call: Call, export_id: int) -> HttpResponseBase:
    """Download an export."""
    row = _export(call, export_id)
    if not row.file_name:
        raise NotReady(row.error or "The file is not ready yet.")
    kind = exporting.media_type(row.format)
    return _file(call, row.file_name, kind, f"{row.stamp}-{row.pk}", lambda: bytes(row.data))


def _export(call: Call, export_id: int) -> models.Download:
    row = get_object_or_404(call.language.downloads.defer("data"), pk=export_id)
    require(call.rights, exporting.action_for(row.format))
    return row


def _file(
    call: Call, name: str, media_type: str, stamp: str, data: Callable[[], bytes]
) -> HttpResponseBase:
    etag = f'"{stamp}"'
    response = get_conditional_response(call.request, etag=etag)
    if response is None:
        response = HttpResponse(data(), content_type=media_type)
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
    response["ETag"], response["Cache-Control"] = etag, "private, no-cache"
    return response
