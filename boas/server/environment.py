"""Reading the environment variables that configure a server."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

import dj_database_url
import platformdirs
from django.core.exceptions import ImproperlyConfigured

# A wheel has the example languages inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent.parent
FIXTURES = (
    _PACKAGE / "fixtures" if (_PACKAGE / "fixtures").is_dir() else _PACKAGE.parent / "fixtures"
)


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def items(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def number(name: str, default: int) -> int:
    value = text(name) or str(default)
    if not value.isdecimal() or int(value) == 0:
        raise ImproperlyConfigured(f"{name} must be a whole number above 0, not {value!r}.")
    return int(value)


def flag(name: str) -> bool:
    value = text(name).lower()
    if value not in {"", "0", "no", "false", "1", "yes", "true"}:
        raise ImproperlyConfigured(f"{name} must be yes or no, not {value!r}.")
    return value in {"1", "yes", "true"}


def origin(name: str) -> str:
    """An address such as https://boas.example.org, or nothing."""
    value = text(name).rstrip("/")
    parts = urlsplit(value)
    if value and (parts.scheme not in {"http", "https"} or not parts.hostname or parts.path):
        raise ImproperlyConfigured(f"{name} must look like https://example.org, not {value!r}.")
    return value


def database(name: str) -> dj_database_url.DBConfig:
    """The refusal does not quote the value, which holds a password."""
    with suppress(ValueError):
        config = dj_database_url.parse(text(name))
        if "postgresql" in config["ENGINE"]:
            config["OPTIONS"] = {"connect_timeout": 5} | config.get("OPTIONS", {})
            return config
    raise ImproperlyConfigured(f"{name} must look like postgres://user:password@host:5432/boas.")


def redis(name: str) -> str:
    """Over TLS, Celery checks no certificate unless the address says so. So that is added."""
    if text(name) and not text(name).startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured(f"{name} must look like redis://host:6379/0.")
    parts = urlsplit(text(name))
    given = dict(parse_qsl(parts.query))
    if parts.scheme != "rediss" or "ssl_cert_reqs" in given:
        return text(name)
    checked = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"} | given
    return parts._replace(query=urlencode(checked)).geturl()


def data_folder() -> Path:
    folder = Path(text("BOAS_DATA_DIR") or platformdirs.user_data_dir("boas"))
    folder = folder.expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be made: {error.strerror}. Set BOAS_DATA_DIR."
        ) from error
    return folder


def stored_secret(path: Path) -> str:
    """The key in a private file, made on first use. Processes that race get the same key."""
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with suppress(FileExistsError):
                try:
                    os.link(draft.name, path)
                except PermissionError:  # Memory sticks have no hard links.
                    path.write_text(Path(draft.name).read_text())
    return path.read_text().strip()
