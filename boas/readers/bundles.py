"""Folders, zip archives and Paralex packages, opened out into the files that they hold."""

import json
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from analyzers.translation import gettext
from boas.readers.archives import is_archive, open_archive, read_member
from boas.readers.files import File, ReadError

_DATA_ENDINGS = frozenset(
    {".tsv", ".csv", ".xlsx", ".yaml", ".yml", ".conllu", ".lift", ".sfm", ".db"}
)
_PARALEX_TABLES = ("forms", "lexemes", "cells")
_WORKBOOK = "xl/workbook.xml"


def open_out(source: File | Path) -> list[File]:
    if isinstance(source, File):
        return _members(source) if is_archive(source) else [source]
    if source.is_dir():
        paths = sorted(path for path in source.iterdir() if _is_data(path.name) and path.is_file())
        return _some([File.open(path) for path in paths], str(source))
    file = File.open(source)
    if source.suffix.lower() == ".json":
        return _some([File.open(path) for path in _resources(file, source.parent)], file.name)
    if source.name == "forms.csv" and b"form_id" in file.data[:1000]:
        beside = (source.with_name(f"{table}.csv") for table in _PARALEX_TABLES)
        return [File.open(path) for path in beside if path.is_file()]
    return open_out(file)


def _is_data(name: str) -> bool:
    path = PurePosixPath(name)
    hidden = any(part.startswith((".", "__MACOSX", "~$")) for part in path.parts)
    return path.suffix.lower() in _DATA_ENDINGS and not hidden


def _some(files: list[File], name: str) -> list[File]:
    if not files:
        raise ReadError(
            name, gettext("it holds no %(endings)s file.", endings=", ".join(sorted(_DATA_ENDINGS)))
        )
    return files


def _members(file: File) -> list[File]:
    with open_archive(file) as archive:
        names = archive.namelist()
        if _WORKBOOK in names:
            return [file]
        if "content.xml" in names or "word/document.xml" in names:
            raise ReadError(
                file.name, gettext("Boas cannot read this; save the table as xlsx or CSV.")
            )
        if any(PurePosixPath(name).name == "backup.json" for name in names):
            raise ReadError(
                file.name, gettext("this is a backup; restore it as a language of its own.")
            )
        if file.name.endswith(".boas"):
            raise ReadError(
                file.name, gettext("this is an analyzer, not the data to learn one from.")
            )
        members = [member for member in archive.infolist() if _is_data(member.filename)]
        files = [File(f"{file.name}/{m.filename}", read_member(archive, m)) for m in members]
    if inner := next((each for each in files if is_archive(each)), None):
        raise ReadError(inner.name, gettext("take the workbook out of the archive first."))
    return _some(files, file.name)


def _resources(file: File, folder: Path) -> Iterator[Path]:
    """The tables that a Paralex package's metadata names, if they lie in its folder."""
    try:
        resources = json.loads(file.data)["resources"]
        named = [each["path"] for each in resources if each["name"] in _PARALEX_TABLES]
        parts = [part for each in named for part in (each if isinstance(each, list) else [each])]
        paths = [(folder / part, (folder / part).resolve()) for part in parts]
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise ReadError(
            file.name, gettext("this is not the metadata of a Paralex package.")
        ) from error
    for path, real in paths:
        if not real.is_relative_to(folder.resolve()):
            raise ReadError(
                file.name,
                gettext("the table %(path)s lies outside the package's folder.", path=path),
            )
        yield path
