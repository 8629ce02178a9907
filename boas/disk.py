"""Noticing that the disk is full, and giving back the room that SQLite's log has taken.

SQLite writes each transaction to a log first. An import that fills the disk is rolled back, but the
log keeps its size, and so the disk stays full. Emptying the log needs a little room of its own,
for the entries that must still be copied into the database. A reserve file holds that room.
"""

import errno
import shutil
import sqlite3
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.http import HttpRequest

# With less room than this, a save or the build that follows it may not fit.
LEAST_ROOM = 2**20
# SQLite copies its log into the database whenever the log has reached about this size.
RESERVE_BYTES = 4 * 2**20
# PostgreSQL's disk cannot be looked at from here. It counts as full this long after a failed write.
REMEMBERED_SECONDS = 10

_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
_POSTGRESQL_DISK_FULL = "53100"
_postgresql_full_until = 0.0


def is_full() -> bool:
    """Whether new work may fail to be saved for want of room."""
    if time.monotonic() < _postgresql_full_until:
        return True
    if connection.vendor != "sqlite" and settings.REDIS_URL:  # Nothing is kept in the data folder.
        return False
    try:
        # A quota does not show in the free space, so a write is tried too.
        with tempfile.TemporaryFile(dir=settings.DATA_DIR, buffering=0) as trial:
            trial.write(b"\0")
        return shutil.disk_usage(settings.DATA_DIR).free < LEAST_ROOM
    except OSError as error:
        return error.errno in _NO_ROOM


def caused(error: BaseException | None) -> bool:
    """Whether an error, or one that led to it, came of a full disk."""
    global _postgresql_full_until
    while error is not None:
        if getattr(error, "pgcode", None) == _POSTGRESQL_DISK_FULL:
            _postgresql_full_until = time.monotonic() + REMEMBERED_SECONDS
            return True
        if isinstance(error, OSError) and error.errno in _NO_ROOM:
            return True
        name = getattr(error, "sqlite_errorname", "")
        if name == "SQLITE_FULL" or (name.startswith("SQLITE_IOERR") and is_full()):
            return True
        error = error.__cause__ or error.__context__
    return False


def reclaim() -> None:
    """Empty SQLite's log if the disk is full, and keep the reserve that this takes."""
    if connection.vendor != "sqlite":
        return
    database, reserve = connection.settings_dict["NAME"], settings.DATA_DIR / "reserve"
    if _size(Path(f"{database}-wal")) > LEAST_ROOM and is_full():
        reserve.unlink(missing_ok=True)
        # A connection of its own, which gives up soon if a long transaction is under way.
        with suppress(sqlite3.Error), closing(sqlite3.connect(database, timeout=1)) as other:
            other.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    with suppress(OSError):
        spare = shutil.disk_usage(settings.DATA_DIR).free - 2 * LEAST_ROOM
        if (wanted := min(RESERVE_BYTES - _size(reserve), spare)) > 0:
            with reserve.open("ab") as file:
                file.write(bytes(wanted))


def template_context(request: HttpRequest) -> dict[str, object]:
    """Lets a page write `{% if disk_is_full %}`. A page that does not ask costs nothing."""
    return {"disk_is_full": is_full}


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0
