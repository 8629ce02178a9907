"""Zip archives, opened only if they unpack to a sensible size."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from analyzers.translation import gettext
from boas.readers.files import File, ReadError

MAX_UNPACKED_BYTES = 500 * 2**20
MAX_MEMBERS = 20_000
# Repetitive spreadsheet XML packs about 30 to 1, and a bomb 1,000 to 1.
_MAX_RATIO = 150
_HARMLESS_BYTES = 10 * 2**20


def is_archive(file: File) -> bool:
    return file.data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def open_archive(file: File) -> Iterator[zipfile.ZipFile]:
    """Damage that shows only while a member is read becomes a `ReadError` too."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            _check(file, archive.infolist())
            yield archive
    except ReadError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise ReadError(file.name, gettext("the archive is damaged or has a password.")) from error


def read_member(
    archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int = MAX_UNPACKED_BYTES
) -> bytes:
    """No more is unpacked than the member declares, even if it holds more."""
    with archive.open(member) as stream:
        return stream.read(min(member.file_size, limit))


def _check(file: File, members: list[zipfile.ZipInfo]) -> None:
    size = sum(member.file_size for member in members)
    if len(members) > MAX_MEMBERS:
        raise ReadError(
            file.name,
            gettext("the archive is over the limit of %(limit)s files.", limit=f"{MAX_MEMBERS:,}"),
        )
    if size > min(MAX_UNPACKED_BYTES, max(_HARMLESS_BYTES, _MAX_RATIO * len(file.data))):
        raise ReadError(
            file.name,
            gettext(
                "the archive would unpack to %(size)s MB. The limit is %(limit)s MB, and "
                "%(ratio)s times its packed size.",
                size=f"{size >> 20:,}",
                limit=MAX_UNPACKED_BYTES >> 20,
                ratio=_MAX_RATIO,
            ),
        )
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise ReadError(
            file.name, gettext("the archive is packed in an unusual way; zip it again.")
        )
