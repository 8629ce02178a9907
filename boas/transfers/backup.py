"""A whole language as one zip archive: `backup.json`, and a file of JSON lines for each table."""

import base64
import io
import json
import zipfile
from datetime import date

from boas.elicitation.bulk import Model, snapshot
from boas.elicitation.models import Language
from boas.transfers.belongings import foreign_keys, paths

FORMAT = "boas-backup"
# Version 2 adds fields to answers and to the history, and equivalents that are sequences or empty.
# A server refuses a field that it does not know, even an empty one.
VERSION = 2
MANIFEST = "backup.json"


def back_up(language: Language) -> bytes:
    buffer = io.BytesIO()
    tables = {}
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive, snapshot():
        for model, path in paths().items():
            label, fields = model._meta.label_lower, _fields(model)
            rows = model._base_manager.filter(**{path: language.pk}).order_by("pk")
            member = archive.open(f"{label}.jsonl", "w")
            with io.TextIOWrapper(member, "utf-8", newline="\n") as text:
                text.writelines(_line(row) for row in rows.values_list(*fields).iterator())
            tables[label] = fields
        manifest = {"format": FORMAT, "version": VERSION, "name": language.name, "tables": tables}
        archive.writestr(MANIFEST, json.dumps(manifest, ensure_ascii=False, indent=2))
    return buffer.getvalue()


def _fields(model: Model) -> list[str]:
    """Keys to users, builds and jobs would mean nothing elsewhere."""
    outward = {key.attname for key in foreign_keys(model) if key.related_model not in paths()}
    return [field.attname for field in model._meta.concrete_fields if field.attname not in outward]


def _line(row: tuple[object, ...]) -> str:
    return json.dumps(row, ensure_ascii=False, separators=(",", ":"), default=_as_text) + "\n"


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, date) else str(value)
