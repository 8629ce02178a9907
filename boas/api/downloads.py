"""Files going out: the analyzer, its exports, the data and backups."""

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action, require
from boas.addresses import absolute
from boas.api.choosing import BuildChoice, chosen_build
from boas.api.endpoints import Call, endpoint
from boas.api.errors import NotReady
from boas.api.fields import Serializer, strings, text
from boas.api.jobs import Job, accepted
from boas.transfers import exporting, models, serving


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
    return serving.analyzer(call.request, chosen_build(call))


@endpoint(Action.VIEW, body=NewExport, returns=Export, status=202, harmless=True)
def request_export(call: Call) -> Response:
    """Have an export made. A backup is for owners only."""
    name = call.body["format"]
    require(call.rights, exporting.action_for(name))
    build = chosen_build(call, call.body["build"]).number if "build" in call.body else None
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
    return serving.download(call.request, row)


def _export(call: Call, export_id: int) -> models.Download:
    row = get_object_or_404(call.language.downloads.defer("data"), pk=export_id)
    require(call.rights, exporting.action_for(row.format))
    return row
