"""The real settings, with a data folder that lasts only as long as the test run."""

import os
import tempfile
from urllib.parse import urlsplit

_folder = tempfile.TemporaryDirectory(prefix="boas-tests-")
os.environ["BOAS_DATA_DIR"] = _folder.name

from boas.settings import *  # noqa: E402, F403
from boas.settings import DATA_DIR, DATABASES, REDIS_URL  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that a server started by a test can share it.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "boas.sqlite3")}
API_REQUESTS_PER_MINUTE = 1_000_000
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
if REDIS_URL:
    # Each pytest-xdist process has its own database, so it needs its own queues too.
    _number = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
    _url = urlsplit(REDIS_URL)
    REDIS_URL = _url._replace(path=f"/{int(_url.path[1:] or 0) + _number}").geturl()
