"""Copying a laptop's whole SQLite database into an empty PostgreSQL one."""

from pathlib import Path

from django.apps import apps
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection, connections, models, transaction
from django.db.migrations.recorder import MigrationRecorder

from boas.accounts.models import User
from boas.elicitation.bulk import insert_rows, storer

LAPTOP = "laptop"


def move_in(folder: Path) -> int:
    """Copy every row with its id, all or nothing, and say how many. The folder is left as it is."""
    _open(folder / "boas.sqlite3")
    if connection.vendor != "postgresql":
        raise ImproperlyConfigured("Set DATABASE_URL to the PostgreSQL database to move into.")
    call_command("migrate", interactive=False, verbosity=0)
    if User.objects.exists():
        raise ImproperlyConfigured(
            "That database is in use. Move into an empty one, before `boas serve` first starts."
        )
    laptop, server = (MigrationRecorder(each) for each in (connections[LAPTOP], connection))
    if laptop.applied_migrations().keys() != server.applied_migrations().keys():
        raise ImproperlyConfigured(
            f"{folder} is from another version. Run this version's `boas serve` on it once."
        )
    ours = [model for model in apps.get_models(True) if model.__module__.startswith("boas.")]
    with transaction.atomic(), transaction.atomic(using=LAPTOP):
        return sum(map(_copy, ours))


def _open(path: Path) -> None:
    if not path.is_file():
        raise ImproperlyConfigured(f"There is no {path}. Name the laptop's data folder.")
    laptop = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[LAPTOP] = connections.configure_settings({"default": laptop})["default"]


def _copy(model: type[models.Model]) -> int:
    names = [field.attname for field in model._meta.concrete_fields]
    stored = model._base_manager.using(LAPTOP).values_list(*names)
    # One at a time, because a row may hold a whole analyzer.
    insert_rows(model, names, map(storer(model, names), stored.iterator(1)))
    _continue_ids(model._meta.db_table)
    return stored.count()


def _continue_ids(table: str) -> None:
    """From the last id ever given, not the last in use: undo brings deleted rows back by id."""
    with connections[LAPTOP].cursor() as laptop, connection.cursor() as server:
        laptop.execute("SELECT seq FROM sqlite_sequence WHERE name = %s AND seq > 0", [table])
        if last := laptop.fetchone():
            server.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, last[0]])
