"""Writes and reads the `.boas` file, a zip archive of plain data.

`polish.boas` holds a manifest, the symbol table (`index`), the transducer and two automata of its
forms (`machine`), and the grammar (`grammar_json`). docs/python.md describes each member. The same
grammar always gives the same bytes.
"""

import io
import json
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass

from analyzers.errors import AnalyzerError, damaged
from analyzers.storage import plain
from analyzers.storage.index import Index
from analyzers.storage.machine import Machine

FORMAT = "boas-analyzer"
# Version 2 adds equivalents that are sequences or empty. A file without those is written as
# version 1, so that older programs still read it.
VERSION = 2

# Unpacked. Some twenty times what 50,000 lexemes take, and little enough for a laptop to hold.
MAX_BYTES = 512 * 2**20

_MANIFEST, _INDEX, _GRAMMAR = "manifest.json", "symbols.json", "grammar.jsonl.gz"
# The higher levels of compression take much longer and save little.
_LEVEL = 3
_GZIP = 31
_NOTICE = "CREDIT.txt"
_MACHINES = ("transducer.bin", "forward.bin", "backward.bin")
_FOREIGN = "This is not a Boas analyzer. `boas build` makes one."
_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
)


@dataclass(frozen=True)
class ArchiveContents:
    """All that an analyzer consists of."""

    index: Index
    transducer: Machine
    forward: Machine
    """The minimal automaton of the forms alone."""
    backward: Machine
    """The same for the forms spelled from the right."""
    grammar: bytes
    """Still gzipped, so that look-up does not wait for it to be unpacked."""
    notice: str = ""
    """The licence of the language's data, and whom to credit."""


def write(contents: ArchiveContents) -> bytes:
    machines = (contents.transducer, contents.forward, contents.backward)
    version = 1 if contents.index.orthography.has_only_simple_equivalents else VERSION
    return pack(
        {
            _MANIFEST: json.dumps({"format": FORMAT, "version": version}).encode(),
            _INDEX: plain.dumps(contents.index),
            **{name: part.to_bytes() for name, part in zip(_MACHINES, machines, strict=True)},
            _GRAMMAR: contents.grammar,
            **({_NOTICE: contents.notice.encode()} if contents.notice else {}),
        }
    )


def pack(members: Mapping[str, bytes]) -> bytes:
    """A zip archive that shows neither when nor where it was made."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            info = zipfile.ZipInfo(name)
            info.create_system, info.external_attr = 3, 0o644 << 16
            archive.writestr(info, data, zipfile.ZIP_DEFLATED, compresslevel=_LEVEL)
    return buffer.getvalue()


def read(data: bytes) -> ArchiveContents:
    if not data.startswith(b"PK"):
        raise AnalyzerError(_FOREIGN)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(member.file_size for member in archive.infolist()))
            _check_manifest(archive)
            index = plain.loads(Index, _member(archive, _INDEX))
            index.check()
            transducer, forward, backward = (_member(archive, name) for name in _MACHINES)
            return ArchiveContents(
                index,
                Machine.from_bytes(transducer, index.first_ending + len(index.endings)),
                Machine.from_bytes(forward, index.first_ending),
                Machine.from_bytes(backward, index.first_ending),
                _member(archive, _GRAMMAR),
                _member(archive, _NOTICE).decode() if _NOTICE in archive.namelist() else "",
            )
    except AnalyzerError:
        raise
    except _UNREADABLE as error:
        raise damaged(error) from error


def zipped(data: bytes) -> bytes:
    return zlib.compress(data, _LEVEL, _GZIP)


def unzipped(data: bytes) -> bytes:
    try:
        unpacked = zlib.decompressobj(_GZIP).decompress(data, MAX_BYTES + 1)
    except zlib.error as error:
        raise ValueError(error) from error
    check_size(len(unpacked))
    return unpacked


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise AnalyzerError(f"An analyzer may take at most {MAX_BYTES >> 20} MB when unpacked.")


def _check_manifest(archive: zipfile.ZipFile) -> None:
    manifest = json.loads(_member(archive, _MANIFEST)) if _MANIFEST in archive.namelist() else None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise AnalyzerError(_FOREIGN)
    version = manifest.get("version")
    if not isinstance(version, int):
        raise damaged("it names no version")
    if version > VERSION:
        raise AnalyzerError(
            f"This analyzer has format version {version}, and this Boas reads up to version "
            f"{VERSION}. Upgrade Boas to open it."
        )


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    if name not in archive.namelist():
        raise damaged(f"{name} is missing")
    info = archive.getinfo(name)
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise damaged(f"{name} is packed in an unknown way")
    with archive.open(info) as member:
        # Asking for the declared size keeps a member that lies about it from unpacking further.
        return member.read(info.file_size)
