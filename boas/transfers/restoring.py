"""Makes a new language from a backup, whole or not at all."""

import json
import zipfile
from typing import Any

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, transaction
from django.utils.translation import gettext as _

from boas.accounts.models import Membership, Role, User
from boas.builds.operations import request_build
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.history import wording
from boas.elicitation.models import Language
from boas.readers import File, ReadError
from boas.readers.archives import is_archive, open_archive, read_member
from boas.transfers.backup import FORMAT, MANIFEST, VERSION
from boas.transfers.belongings import Model, foreign_keys, paths
from boas.transfers.renumbering import Record, Tables, renumber

_BATCH = 2000
_DAMAGE = (
    ArithmeticError,
    AttributeError,
    DataError,
    IntegrityError,
    LookupError,
    RecursionError,
    TypeError,
    ValidationError,
    ValueError,
)


def restore(file: File, owner: User) -> Language:
    """The language comes back private, with this owner as its only member, and is learned anew."""
    try:
        tables = _tables(_members(file))
        _check_links(tables)
        with transaction.atomic():
            return _insert(tables, owner)
    except Refusal:
        raise
    except ReadError as error:
        raise Refusal(str(error)) from error
    except _DAMAGE as error:
        raise Refusal(_("The backup is damaged, so nothing was restored.")) from error


def _members(file: File) -> dict[str, bytes]:
    if is_archive(file):
        with open_archive(file) as archive:
            if MANIFEST in archive.namelist():
                return _unpack(archive)
    raise Refusal(_("This is not a Boas backup. To add words from a file, use Import instead."))


def _unpack(archive: zipfile.ZipFile) -> dict[str, bytes]:
    return {member.filename: read_member(archive, member) for member in archive.infolist()}


def _tables(members: dict[str, bytes]) -> Tables:
    manifest = json.loads(members[MANIFEST])
    if manifest["format"] != FORMAT:
        raise ValueError(manifest["format"])
    newer = Refusal(_("This backup was made by a newer Boas. Upgrade, and restore it then."))
    if manifest["version"] > VERSION:
        raise newer
    models = {model._meta.label_lower: model for model in paths()}
    tables: Tables = {}
    for label, names in manifest["tables"].items():
        lines = members.pop(f"{label}.jsonl").splitlines()
        if not lines:
            continue
        if label not in models or not set(names) <= _fields(models[label]).keys():
            raise newer
        tables[models[label]] = [dict(zip(names, json.loads(line), strict=True)) for line in lines]
    return tables


def _fields(model: Model) -> dict[str, Any]:
    return {field.attname: field for field in model._meta.concrete_fields}


def _check_links(tables: Tables) -> None:
    ids = {model: {record["id"] for record in records} for model, records in tables.items()}
    for model, records in tables.items():
        for key in foreign_keys(model):
            named = {record.get(key.attname) for record in records} - {None}
            if key.related_model in paths() and not named <= ids.get(key.related_model, set()):
                raise ValueError(key)


def _insert(tables: Tables, owner: User) -> Language:
    (record,) = tables[Language]
    record.update(public=False, deleted=False)
    renumber(tables, owner.pk)
    for model, records in tables.items():
        for start in range(0, len(records), _BATCH):
            _insert_batch(model, records[start : start + _BATCH])
    language = Language.objects.get(pk=record["id"])
    Membership.objects.create(language=language, user=owner, role=Role.OWNER)
    # Reading it all once shows damage now, while the transaction can still be taken back.
    describe(language)
    for change in language.changes.defer("edits").iterator():
        wording(change)
    request_build(language)
    return language


def _insert_batch(model: Model, records: list[Record]) -> None:
    fields = _fields(model)
    values = [{name: fields[name].to_python(v) for name, v in record.items()} for record in records]
    model._base_manager.bulk_create(model(**each) for each in values)
    # Inserting stamps these with the present time.
    stamped = [
        name
        for name in records[0]
        if getattr(fields[name], "auto_now", False) or getattr(fields[name], "auto_now_add", False)
    ]
    if stamped:
        model._base_manager.bulk_update([model(**each) for each in values], stamped)
