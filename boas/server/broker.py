"""Celery's folder transport, made safe for a reader and a writer at once."""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps

# Filling a draft takes a moment, so one of this age was left by a process that died.
DRAFT_SECONDS = 60


class FolderChannel(filesystem.Channel):
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """Fill the file before giving it its name: an empty message would end the worker."""
        draft = Path(self.data_folder_out, f"{time.time_ns()}_{uuid.uuid4()}.draft")
        try:
            draft.write_text(dumps(payload))
            draft.rename(draft.with_suffix(f".{queue}.msg"))
        except OSError:
            draft.unlink(missing_ok=True)
            raise


class FolderTransport(filesystem.Transport):
    Channel = FolderChannel

    def drain_events(self, connection: Any, timeout: float | None = None, **kwargs: Any) -> None:
        """Come back after each poll.

        Celery acknowledges a finished task only between calls, and takes no new one until it has.
        Its own timeout would leave two seconds between one job and the next.
        """
        super().drain_events(connection, timeout=self.polling_interval)


def remove_old_drafts(folder: Path) -> None:
    for draft in folder.glob("*.draft"):
        if draft.stat().st_mtime < time.time() - DRAFT_SECONDS:
            draft.unlink(missing_ok=True)
