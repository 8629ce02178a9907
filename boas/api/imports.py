"""Files coming in: uploaded, previewed by a job, and carried out once confirmed."""

from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, text
from boas.api.jobs import Job, accepted
from boas.elicitation.namesakes import Namesakes
from boas.readers import File
from boas.readers.files import Marks, RowRole
from boas.transfers import importing, models, restoring


class Choices(Serializer):
    encoding = text(default="")
    variants = text(default="", help_text="What separates variants in a cell.")
    pos = text(default="", help_text="The part of speech of rows that have none.")
    writing_system = text(default="", help_text="For a LIFT file that has several.")
    cuts = serializers.BooleanField(default=False, help_text="Hyphens are cuts between morphs.")
    marks = serializers.ChoiceField(
        list(map(str, Marks)),
        default="",
        allow_blank=True,
        help_text="Whether ? * ( ) and commas in a sheet's cells are notes or letters.",
    )


class Upload(Choices):
    files = serializers.ListField(child=serializers.FileField(), max_length=importing.MAX_FILES)


class Reading(Choices):
    columns = serializers.DictField(
        child=serializers.CharField(), default=dict, help_text="Each heading's role or tags."
    )
    rows = serializers.DictField(
        child=serializers.ChoiceField(list(map(str, RowRole))),
        default=dict,
        help_text="What rows of a sheet are, by NUMBER or SHEET:NUMBER.",
    )


class Overwrite(Serializer):
    overwrite = serializers.BooleanField(
        default=False, help_text="Replace the answers that the preview showed to differ."
    )
    namesakes = serializers.ChoiceField(
        [choice.value for choice in Namesakes],
        default=Namesakes.KEEP.value,
        help_text="For the words under the preview's `differences`: keep the stored gloss and "
        "features, replace them, or add the file's word as a homonym.",
    )


class Backup(Serializer):
    file = serializers.FileField()


class Import(Serializer):
    id = serializers.IntegerField()
    name = text()
    job = Job(allow_null=True)
    options = serializers.DictField()
    preview = serializers.DictField(allow_null=True)
    result = serializers.DictField(allow_null=True)
    change = serializers.IntegerField(
        source="change_id", allow_null=True, help_text="The history entry to undo."
    )


@endpoint(Action.DESCRIBE, returns=Import, paged=True)
def list_imports(call: Call) -> QuerySet[models.Import]:
    """List the last week's imports."""
    return call.language.imports.select_related("job")


@endpoint(Action.DESCRIBE, body=Upload, returns=Import, status=202, upload=True)
def upload_files(call: Call) -> Response:
    """Upload files, to be previewed. Nothing is added until the import is confirmed."""
    files = list(map(read_file, call.body.pop("files")))
    row = importing.upload(call.language, call.user, files, importing.Choices(**call.body))
    return accepted(call, row, Import)


@endpoint(Action.DESCRIBE, returns=Import)
def get_import(call: Call, import_id: int) -> models.Import:
    """Read an import's preview or result."""
    return _import(call, import_id)


@endpoint(Action.DESCRIBE, body=Reading, returns=Import, status=202)
def reread_import(call: Call, import_id: int) -> Response:
    """Have the files previewed again, read in another way."""
    row = importing.choose(_import(call, import_id), call.user, importing.Choices(**call.body))
    return accepted(call, row, Import)


@endpoint(Action.DESCRIBE, query=Overwrite, returns=Import, status=202)
def confirm_import(call: Call, import_id: int) -> Response:
    """Carry a previewed import out, in one transaction."""
    return accepted(
        call, importing.confirm(_import(call, import_id), call.user, **call.query), Import
    )


@endpoint(Action.DESCRIBE)
def discard_import(call: Call, import_id: int) -> None:
    """Throw away an import that has not been carried out."""
    importing.discard(_import(call, import_id))


@endpoint("user", body=Backup, returns=Job, status=202, upload=True)
def restore_backup(call: Call) -> Response:
    """Have a new language made from a backup, with you as its owner."""
    return accepted(call, restoring.request(read_file(call.body["file"]), call.user))


@endpoint("user", returns=Job)
def get_restoring(call: Call, restoring_id: int) -> object:
    """Poll the job that restores a backup. Its result has the new language's id."""
    return get_object_or_404(restoring.requests_of(call.user), pk=restoring_id)


def read_file(upload: "UploadedFile[bytes]") -> File:
    return File(upload.name or "upload", upload.read())


def _import(call: Call, import_id: int) -> models.Import:
    return get_object_or_404(call.language.imports, pk=import_id)
