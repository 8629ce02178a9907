"""Folders, zip archives and Paralex packages, opened out into the files that they hold.

A folder holds more than data: thumbnails, recordings, Toolbox's settings. A file is taken if its
ending is that of a data format, or if the ending says little (`.txt`, `.db`) and it starts as data
does. The others are passed over and named.
"""

import json
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.archives import is_archive, open_archive, read_member
from boas.readers.files import File, FileProblem, ReadError

_DATA_ENDINGS = frozenset({".tsv", ".csv", ".xlsx", ".conllu", ".lift", ".sfm"})
_VAGUE_ENDINGS = frozenset(
    {"", ".txt", ".db", ".dic", ".lex", ".mdf", ".tab", ".conll", ".xml", ".yaml", ".yml"}
)
_START = 100_000
_FORMAT_SIGNS = regex.compile(
    rb"(?mi)^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[ \t]*(?:\\lx(?:_\S+)?\s|Tests *:)|<lift[\s>]"
)
_CONTROL = regex.compile(rb"[\0-\x08\x0e-\x19]")
_SYSTEM_FILE = regex.compile(r"(?i)(?:eh)?thumbs\.db|desktop\.ini|\.DS_Store")
_DOCUMENT = regex.compile(r"(?i)(?:readme|licen[cs]e|copying|citation)\b.*|.*\.(?:md|bib|json)")
_NAMED = 10
_PARALEX_TABLES = ("forms", "lexemes", "cells")
_WORKBOOK = "xl/workbook.xml"


class Bundle(NamedTuple):
    files: list[File]
    remarks: Sequence[FileProblem] = ()
    """What was passed over."""


def open_out(source: File | Path) -> Bundle:
    if isinstance(source, File):
        if _SYSTEM_FILE.fullmatch(PurePosixPath(source.name).name):
            return Bundle([], _passed_over(source.name, [PurePosixPath(source.name).name]))
        return _members(source) if is_archive(source) else Bundle([source])
    if source.is_dir():
        return _folder(source)
    file = File.open(source)
    if source.suffix.lower() == ".json":
        paths, others = _resources(file, source.parent)
        return _some([File.open(path) for path in paths], others, file.name)
    if source.name == "forms.csv" and b"form_id" in file.data[:1000]:
        beside = (source.with_name(f"{table}.csv") for table in _PARALEX_TABLES)
        return Bundle([File.open(path) for path in beside if path.is_file()])
    return open_out(file)


def _folder(folder: Path) -> Bundle:
    files, others = [], []
    for path in sorted(path for path in folder.iterdir() if not _is_hidden(path.name)):
        if path.is_file() and _is_data(path.name, _start_of(path)):
            files.append(replace(File.open(path), bundled=True))
        else:
            others.append(path.name + "/" * path.is_dir())
    return _some(files, others, str(folder))


def _start_of(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(_START)
    except OSError:
        return b""


def _is_hidden(name: str) -> bool:
    return any(part.startswith((".", "__MACOSX", "~$")) for part in PurePosixPath(name).parts)


def _is_data(name: str, start: bytes) -> bool:
    path = PurePosixPath(name)
    if path.suffix.lower() not in _VAGUE_ENDINGS or _DOCUMENT.fullmatch(path.name):
        return path.suffix.lower() in _DATA_ENDINGS
    utf16 = start.startswith((BOM_UTF16_LE, BOM_UTF16_BE))
    if not utf16 and len(_CONTROL.findall(start)) > len(start) // 100:
        return False
    # Without its zero bytes, UTF-16 shows its markers and tabs as any other encoding does.
    start = start.replace(b"\0", b"").replace(b"\r", b"\n")
    lines = [line for line in start.split(b"\n") if line.strip() and not line.startswith(b"#")]
    tabbed = sum(b"\t" in line.strip() for line in lines)
    return bool(_FORMAT_SIGNS.search(start)) or 2 * tabbed > len(lines)


def _some(files: list[File], others: Iterable[str], name: str) -> Bundle:
    if not files:
        raise ReadError(
            name, gettext("it holds no %(endings)s file.", endings=", ".join(sorted(_DATA_ENDINGS)))
        )
    return Bundle(files, _passed_over(name, others))


def _passed_over(bundle: str, names: Iterable[str]) -> list[FileProblem]:
    """A remark that names the files, but for a read-me and the like, which nobody would miss."""
    names = [name for name in names if not _DOCUMENT.fullmatch(PurePosixPath(name).name)]
    cause = gettext(
        "files that are not read (%(count)s): %(names)s.",
        count=f"{len(names):,}",
        names=", ".join(names[:_NAMED]) + ", …" * (len(names) > _NAMED),
    )
    return [FileProblem(bundle, 0, cause, skipped=False)] if names else []


def _members(file: File) -> Bundle:
    with open_archive(file) as archive:
        names = archive.namelist()
        if _WORKBOOK in names:
            return Bundle([file])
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
        files, others = [], []
        for member in archive.infolist():
            if member.is_dir() or _is_hidden(name := member.filename):
                continue
            if _is_data(name, read_member(archive, member, _START)):
                data = read_member(archive, member)
                files.append(File(f"{file.name}/{name}", data, bundled=True))
            else:
                others.append(name)
    if inner := next((each for each in files if is_archive(each)), None):
        raise ReadError(inner.name, gettext("take the workbook out of the archive first."))
    return _some(files, others, file.name)


def _resources(file: File, folder: Path) -> tuple[list[Path], list[str]]:
    """The tables to read, which must lie in a Paralex package's folder, and its other files."""
    try:
        resources = json.loads(file.data)["resources"]
        named = [each["path"] for each in resources if each["name"] in _PARALEX_TABLES]
        others = [
            str(e.get("path", e["name"])) for e in resources if e["name"] not in _PARALEX_TABLES
        ]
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
    return [path for path, _ in paths], others
