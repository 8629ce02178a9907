"""An orthography from a TOML file, whose keys are the fields of `Orthography`."""

import tomllib
import unicodedata
from dataclasses import fields

from analyzers.translation import gettext
from boas.readers.decoding import decode
from boas.readers.files import File, ReadError
from learner.model.orthography import Orthography, normalize


def read_orthography(file: File) -> Orthography:
    decoded = decode(file)
    if lost := next((problem for problem in decoded.problems if problem.skipped), None):
        raise ReadError(
            f"{file.name}:{lost.line}",
            gettext("the line is not valid %(encoding)s.", encoding=decoded.encoding),
        )
    try:
        return parse_orthography(tomllib.loads(decoded.text))
    except (ValueError, RecursionError) as error:
        raise ReadError(file.name, f"{str(error).rstrip('.')}.") from error


def parse_orthography(settings: dict[str, object]) -> Orthography:
    """Raises `ValueError`, naming the setting that is wrong."""
    known = [field.name for field in fields(Orthography)]
    if unknown := [key for key in settings if key not in known]:
        raise ValueError(f"“{unknown[0]}” is not a setting; there are {', '.join(known)}")
    marks = [mark.lstrip("◌") for mark in _symbols("marks", settings.get("marks", []))]
    for mark in marks:
        if len(mark) != 1 or not unicodedata.category(mark).startswith("M"):
            raise ValueError(f"marks: “{mark}” is not one combining mark, such as ◌́")
    return Orthography(
        letters=_symbols("letters", settings.get("letters", [])),
        vowels=frozenset(_symbols("vowels", settings.get("vowels", []))),
        marks=frozenset(marks),
        equivalents=_equivalents(settings),
        capitals=_capitals(settings),
        classes={
            normalize(name): frozenset(_symbols(f"classes.{name}", members))
            for name, members in _table("classes", settings).items()
        },
    )


def _symbols(key: str, value: object) -> tuple[str, ...]:
    items = value.split() if isinstance(value, str) else value
    if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
        raise ValueError(f'{key} must be a list such as ["a", "sz"], or a string such as "a sz"')
    return tuple(dict.fromkeys(symbol for item in items if (symbol := normalize(item))))


def _table(key: str, settings: dict[str, object]) -> dict[str, object]:
    table = settings.get(key, {})
    if not isinstance(table, dict):
        raise ValueError(f"{key} must be a table, under the heading [{key}]")
    return table


def _equivalents(settings: dict[str, object]) -> dict[str, str]:
    pairs = {}
    for written, new in _table("equivalents", settings).items():
        old = normalize(written.replace("◌", "") or written)
        if written.strip() and not old and new == "":
            continue  # Invisible extras are always passed over.
        if not old or " " in old or not isinstance(new, str):
            raise ValueError(
                f"equivalents: “{written}” must pair characters without spaces with text, as in "
                '"aa" = "ā", or with "" if they are optional'
            )
        pairs[old] = normalize(new.replace("◌", ""))
    return pairs


def _capitals(settings: dict[str, object]) -> dict[str, str]:
    pairs = {}
    for old, new in _table("capitals", settings).items():
        if len(normalize(old)) != 1 or not isinstance(new, str) or not normalize(new):
            raise ValueError(
                f'capitals: “{old}” must pair one character with text, as in "I" = "ı"'
            )
        pairs[normalize(old)] = normalize(new)
    return pairs
