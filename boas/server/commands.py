"""`boas serve`, `worker` and `admin`. Django is set up before what needs it is imported."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django import db
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from boas import disk

EVERY_ADDRESS = {"0.0.0.0", "::", ""}


def serve(host: str = "127.0.0.1", port: int = 8000) -> int:
    """Run the web app until stopped, with a worker unless REDIS_URL says there are others."""
    with _explained():
        _set_up()
        from boas.server import starting, supervising, web, workers

        try:
            listener = web.listen(host, port)
        except (OSError, OverflowError) as error:
            raise ImproperlyConfigured(
                f"Cannot listen on {host} port {port}: {error}. Choose another with --port."
            ) from error
        address = _address(host, listener.getsockname()[1])
        path = starting.prepare()
    services = [web.service(listener), *([] if settings.REDIS_URL else workers.services())]
    if settings.REDIS_URL:
        print("Builds are made by `boas worker`: start at least one.", file=sys.stderr)
    print(f"Boas is running. Open {address}{path}", flush=True)
    supervising.supervise(services)
    return 0


def worker() -> int:
    """Do jobs until stopped."""
    with _explained():
        _set_up()
        from boas.server import supervising, workers

    print("A Boas worker is running.", file=sys.stderr, flush=True)
    supervising.supervise(workers.services())
    return 0


def password_link(username: str) -> int:
    """For when no administrator can sign in to hand one over."""
    with _explained():
        _set_up()
        from boas.accounts import links
        from boas.accounts.models import Link, User

        try:
            user = User.objects.get_by_natural_key(username)
        except User.DoesNotExist:
            raise ImproperlyConfigured(f"Nobody has the sign-in name “{username}”.") from None
        address = settings.PUBLIC_URL or "http://127.0.0.1:8000"
        print(address + links.issue(user, Link.Purpose.RESET))
    return 0


def move_in(folder: Path) -> int:
    with _explained():
        _set_up()
        from boas.server import moving

        print(f"Copied {moving.move_in(folder):,} rows.", file=sys.stderr)
    return 0


def _set_up() -> None:
    if sys.platform == "win32":
        raise ImproperlyConfigured("On Windows, the server runs under WSL or Docker.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "boas.settings"
    # Work is shared out by process. numpy's own threads would only count against the memory limit.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    django.setup()


def _address(host: str, port: int) -> str:
    """Where a browser finds the server, which from now on answers to that name."""
    if settings.PUBLIC_URL:
        return str(settings.PUBLIC_URL)
    if host in EVERY_ADDRESS:
        # Phones on the local network come by an address that the machine cannot know for certain.
        settings.ALLOWED_HOSTS.append("*")
        host = "localhost"
    name = f"[{host}]" if ":" in host else host
    settings.ALLOWED_HOSTS.append(name)
    return f"http://{name}:{port}"


@contextmanager
def _explained() -> Iterator[None]:
    """A fault in the set-up is one line and status 2."""
    try:
        yield
    except ImproperlyConfigured as error:
        print(f"boas: {error}", file=sys.stderr)
        raise SystemExit(2) from None
    except db.DatabaseError as error:
        cause = "the disk is full" if disk.caused(error) else " ".join(str(error).split())
        print(f"boas: The database cannot be used: {cause}", file=sys.stderr)
        raise SystemExit(2) from None
