"""The form under a preview, on which a person says how the files are to be read."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from boas.readers.files import Role
from boas.transfers.importing import Choices
from boas.transfers.models import Import
from learner.orthography import normalize

ROLES = {
    Role.LEMMA: _("The word (lemma)"),
    Role.CELL: _("One of its forms"),
    Role.GLOSS: _("Meaning"),
    Role.POS: _("Part of speech"),
    Role.FEATURES: _("Gender or class"),
    Role.PARADIGM: _("Paradigm"),
    Role.ID: _("Id"),
    Role.FORM: _("The row’s form"),
    Role.TAGS: _("The row’s tags"),
    Role.IGNORE: _("Leave out"),
}
FORMAT_NAMES = {
    "unimorph": "UniMorph",
    "wide": _("table with a row for each word"),
    "long": _("table with a row for each form"),
    "paralex": "Paralex",
    "giella": "GiellaLT YAML",
    "conllu": "CoNLL-U",
    "lift": "LIFT",
    "sfm": "Toolbox",
}
ENCODINGS = ("utf-8", "utf-16", *(f"windows-{page}" for page in range(1250, 1259)), "mac-roman")


def choices_from(data: QueryDict, row: Import) -> Choices:
    """Only a column that was changed counts as chosen, so the others still follow from it."""
    shown: list[dict[str, Any]] = row.preview["columns"] if row.preview else []
    columns: dict[str, str] = dict(row.options["columns"]) if shown else {}
    for number, column in enumerate(shown):
        role = data.get(f"role-{number}", column["role"])
        tags = normalize(data.get(f"tags-{number}", column["tags"]))
        if role in ROLES and (role, tags) != (column["role"], column["tags"]):
            if role == Role.LEMMA:
                columns = {name: chosen for name, chosen in columns.items() if chosen != role}
            columns[column["heading"]] = tags if role == Role.CELL and tags else role
    texts = ("encoding", "variants", "pos", "writing_system")
    return Choices(columns=columns, **{name: normalize(data.get(name, ""))[:60] for name in texts})
