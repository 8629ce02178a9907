"""So many requests a minute for each user, and a tenth of that for each stranger's address.

All web processes share the counts: in Redis, or else as the sizes of files in the data folder.
The database would make every look-up a write, and on SQLite one that waits its turn.
"""

import hashlib
import shutil
from contextlib import suppress
from functools import cache
from time import time
from typing import Any

import redis
from django.conf import settings
from redis.backoff import NoBackoff
from redis.retry import Retry
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from boas.addresses import client_address

# Look-ups go on while Redis is away, and should hardly notice.
PATIENCE_SECONDS = 0.2


class Throttle(BaseThrottle):
    def allow_request(self, request: Request, view: Any) -> bool:
        limit = settings.API_REQUESTS_PER_MINUTE
        if request.user.is_authenticated:
            return count(f"user {request.user.pk}") <= limit
        return count(f"address {client_address(request)}") <= max(limit // 10, 1)

    def wait(self) -> float:
        return 60 - time() % 60


def count(caller: str) -> int:
    """Count a request, and say how many the caller has made in this minute of the clock."""
    name, minute = hashlib.sha256(caller.encode()).hexdigest()[:32], int(time() // 60)
    if settings.REDIS_URL:
        with suppress(redis.RedisError):
            key = f"boas:requests:{minute}:{name}"
            together = _redis(settings.REDIS_URL).pipeline()
            together.incr(key)
            together.expire(key, 60)
            return int(together.execute()[0])
    with suppress(OSError):  # A full disk is no reason to refuse a look-up.
        return _count_in_folder(name, minute)
    return 0


@cache
def _redis(url: str) -> redis.Redis:
    return redis.Redis.from_url(
        url,
        socket_timeout=PATIENCE_SECONDS,
        socket_connect_timeout=PATIENCE_SECONDS,
        retry=Retry(NoBackoff(), 0),
    )


def _count_in_folder(name: str, minute: int) -> int:
    folder = settings.DATA_DIR / "requests" / str(minute)
    if not folder.exists():
        folder.mkdir(parents=True, exist_ok=True)
        for other in folder.parent.iterdir():
            if other.name not in {str(minute), str(minute + 1)}:
                shutil.rmtree(other, ignore_errors=True)
    # Appending is atomic, so each request lands at a place of its own.
    with (folder / name).open("ab", buffering=0) as tally:
        tally.write(b".")
        return int(tally.tell())
