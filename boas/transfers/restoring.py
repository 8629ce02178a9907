"""Makes a new language from a backup, whole or not at all.

A job needs a language, so `request` makes an empty one that is hidden and has no members. The job
fills it, and hands it to its owner in the same transaction.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, count
from pathlib import PurePosixPath
from typing import Any
from zipfile import ZipFile, ZipInfo

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from boas.accounts.models import Membership, Role, User
from boas.accounts.permissions import languages_of
from boas.builds.operations import request_build
from boas.elicitation.bulk import Model, Values, insert_rows, storer
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.history import spelled_out, wording
from boas.elicitation.models import MAX_NAME, Language
from boas.jobs.models import Job
from boas.readers import File, ReadError
from boas.readers.archives import is_archive, open_archive, read_member
from boas.transfers.backup import FORMAT, MANIFEST, VERSION
from boas.transfers.belongings import foreign_keys, labelled, paths
from boas.transfers.importing import KEEP
from boas.transfers.models import Import
from boas.transfers.renumbering import Record, Tables, renumber

RESTORE = "restore"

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


def request(file: File, owner: User) -> Job:
    """Have the backup restored. What is plainly no backup, or too new, is refused at once."""
    with _damage_refused():
        _manifest(file)
    with transaction.atomic():
        never_filled = Language.with_deleted.filter(deleted=True, name="", memberships=None)
        never_filled.filter(created__lt=timezone.now() - KEEP).delete()
        language = Language.with_deleted.create(deleted=True)
        upload = Import.objects.create(language=language)
        upload.files.create(name="backup", data=file.data)
        return upload.queue(RESTORE, owner)


def requests_of(user: User) -> QuerySet[Job]:
    return Job.objects.filter(kind=RESTORE, user=user)


def carry_out(upload: Import, owner: User) -> None:
    """The language comes back private, with this owner as its only member, and is learned anew."""
    stored = upload.files.get()
    with _damage_refused():
        tables = _tables(File(stored.name, bytes(stored.data)))
        _check_links(tables)
        renumber(tables, upload.language_id, owner.pk)
        (record,) = tables.pop(Language)
        rows = {model: _storable(model, records) for model, records in tables.items()}
        with transaction.atomic():
            if Import.objects.filter(pk=upload.pk).delete()[0]:  # Or another try got here first.
                record["name"] = _free_name(record["name"], owner)
                _fill(upload.language_id, record, rows)
                _hand_over(Language.objects.get(pk=upload.language_id), owner)


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Refusal:
        raise
    except ReadError as error:
        raise Refusal(str(error)) from error
    except _DAMAGE as error:
        raise Refusal(_("The backup is damaged, so nothing was restored.")) from error


def _manifest(file: File) -> dict[str, list[str]]:
    """The names of each table's fields."""
    text = None
    if is_archive(file):
        with open_archive(file) as archive:
            if member := _by_name(archive).get(MANIFEST):
                text = read_member(archive, member)
    if text is None:
        raise Refusal(_("This is not a Boas backup. To add words from a file, use Import instead."))
    manifest = json.loads(text)
    if manifest["format"] != FORMAT:
        raise ValueError(manifest["format"])
    if manifest["version"] > VERSION:
        raise _too_new()
    return dict(manifest["tables"])


def _by_name(archive: ZipFile) -> dict[str, ZipInfo]:
    """Safari unpacks what it downloads, and zipping that again puts the members in a folder."""
    return {PurePosixPath(member.filename).name: member for member in archive.infolist()}


def _too_new() -> Refusal:
    return Refusal(_("This backup was made by a newer Boas. Upgrade, and restore it then."))


def _tables(file: File) -> Tables:
    with open_archive(file) as archive:
        members = {name: read_member(archive, member) for name, member in _by_name(archive).items()}
    tables: Tables = {}
    for label, names in _manifest(file).items():
        if lines := members.pop(f"{label}.jsonl").splitlines():
            model = labelled().get(label)
            if model is None or not set(names) <= _fields(model).keys():
                raise _too_new()
            tables[model] = [dict(zip(names, json.loads(line), strict=True)) for line in lines]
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


def _storable(model: Model, records: list[Record]) -> list[Values]:
    """A field that is newer than the backup gets its default."""
    fields = _fields(model)
    store = storer(model, list(fields))
    return [
        store(f.to_python(record[n]) if n in record else f.get_default() for n, f in fields.items())
        for record in records
    ]


def _free_name(name: str, owner: User) -> str:
    """`Polish`; or, if the owner has that, `Polish (restored)`, `Polish (restored 2)` and so on."""
    taken = set(languages_of(owner).values_list("name", flat=True))
    word = _("restored")
    numbers = (f" {number}" if number > 1 else "" for number in count(1))
    endings = (f" ({word}{number})" for number in numbers)
    others = (name[: MAX_NAME - len(ending)] + ending for ending in endings)
    return next(each for each in chain([name], others) if each not in taken)


def _fill(language_id: int, record: Record, rows: dict[Model, list[Values]]) -> None:
    fields = _fields(Language)
    own = {name: fields[name].to_python(value) for name, value in record.items()}
    Language.with_deleted.filter(pk=language_id).update(**own | {"public": False, "deleted": False})
    for model, values in rows.items():
        insert_rows(model, list(_fields(model)), values)


def _hand_over(language: Language, owner: User) -> None:
    # Reading it all once shows damage now, while the transaction can still be taken back.
    describe(language)
    for change in language.changes.defer("edits").iterator():
        wording(change)
        spelled_out(change)
    Membership.objects.create(language=language, user=owner, role=Role.OWNER)
    request_build(language)
