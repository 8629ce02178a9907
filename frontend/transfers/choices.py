"""The form under a preview, on which a person says how the files are to be read."""

import re
from collections.abc import Sequence
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from boas.readers.columns import as_chosen
from boas.readers.files import ColumnRole, Marks, RowRole
from boas.readers.ledger import Use
from boas.transfers.importing import Choices
from boas.transfers.models import Import
from learner.model.orthography import normalize

ROLES = {
    ColumnRole.LEMMA: _("The word (lemma)"),
    ColumnRole.CELL: _("One of its forms"),
    ColumnRole.GLOSS: _("Meaning"),
    ColumnRole.POS: _("Part of speech"),
    ColumnRole.FEATURES: _("Gender or class"),
    ColumnRole.PARADIGM: _("Paradigm"),
    ColumnRole.ID: _("Id"),
    ColumnRole.FORM: _("The row’s form"),
    ColumnRole.TAGS: _("The row’s tags"),
    ColumnRole.IGNORE: _("Leave out"),
}
ROW_ROLES = {
    RowRole.HEADER: _("Headings"),
    RowRole.FORMS: _("Forms"),
    RowRole.LEMMAS: _("A word for each column"),
    RowRole.WORD: _("The word of the grid"),
    RowRole.TITLE: _("Title or note"),
    RowRole.IGNORE: _("Leave out"),
}
USES = {
    Use.LEMMA: _("word"),
    Use.FORM: _("form"),
    Use.LABEL: _("label"),
    Use.ABOUT: _("meaning, gender or the like"),
    Use.LEFT_OUT: _("left out"),
}
MARKS = {
    "": _("As usual for the file"),
    Marks.NOTES: _("Notes on the form"),
    Marks.LETTERS: _("Letters"),
}
FORMAT_NAMES = {
    "unimorph": "UniMorph",
    "wide": _("table with a row for each word"),
    "long": _("table with a row for each form"),
    "grid": _("table with several rows for each word"),
    "turned": _("table with a column for each word"),
    "paralex": "Paralex",
    "giella": "GiellaLT YAML",
    "conllu": "CoNLL-U",
    "lift": "LIFT",
    "sfm": "Toolbox",
}
ENCODINGS = ("utf-8", "utf-16", *(f"windows-{page}" for page in range(1250, 1259)), "mac-roman")


def choices_from(data: QueryDict, row: Import) -> Choices:
    """Only a column or a row that was changed counts as chosen, so the others follow from it."""
    preview: dict[str, Any] = row.preview or {}
    earlier = (
        Choices(**row.options) if (preview or row.unread) and "reset" not in data else Choices()
    )
    chosen = {"column": dict(earlier.columns), "row": dict(earlier.rows)}
    if "reset" not in data:
        chosen["column"] = _columns(data, preview.get("columns", ()), chosen["column"])
        for number, sheet in enumerate(row.sheets):
            for shown in sheet["rows"]:
                role = data.get(f"row-{number}-{shown['line']}", "")
                if role in ROW_ROLES and role != shown["role"]:
                    chosen["row"][shown["name"]] = role
            line, role = data.get(f"line-{number}", ""), data.get(f"line-role-{number}", "")
            if re.fullmatch(r"[0-9]{1,9}", line) and role in ROW_ROLES:
                chosen["row"][f"{sheet['file']}:{int(line)}"] = role
        for number, question in enumerate(preview.get("questions", ())):
            for index, choice in enumerate(question["choices"]):
                if data.get(f"question-{number}") == str(index):
                    chosen[choice["option"]][choice["name"]] = choice["role"]
    texts = ("encoding", "variants", "pos", "writing_system")
    return Choices(
        columns=chosen["column"],
        rows=chosen["row"],
        cuts="cuts" in data,
        marks=next((str(each) for each in Marks if each == data.get("marks")), ""),
        **{name: normalize(data.get(name, ""))[:60] for name in texts},
    )


def _columns(
    data: QueryDict, shown: Sequence[dict[str, Any]], columns: dict[str, str]
) -> dict[str, str]:
    for number, column in enumerate(shown):
        role = data.get(f"role-{number}", column["role"])
        tags = normalize(data.get(f"tags-{number}", column["tags"]))
        if role not in ROLES or (role, tags) == (column["role"], column["tags"]):
            continue
        if role == ColumnRole.LEMMA:
            columns = {
                name: c for name, c in columns.items() if as_chosen(c)[0] != ColumnRole.LEMMA
            }
            role = f"{role}+{tags}" if tags != column["tags"] else role
        columns[column["heading"]] = tags if role == ColumnRole.CELL and tags else role
    return columns
