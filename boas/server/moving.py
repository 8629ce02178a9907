"""Copying a laptop's whole SQLite database into an empty PostgreSQL one."""

from itertools import islice
from pathlib import Path

from django.apps import apps
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection, connections, models, transaction
from django.db.migrations.recorder import MigrationRecorder
from psycopg2.extras import execute_values

from boas.accounts.models import User

LAPTOP = "laptop"
ROWS_AT_ONCE = 2000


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
    """Plain SQL, because saving a model would stamp it with today's date."""
    fields, quote = model._meta.concrete_fields, connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES %s"
    stored = model._base_manager.using(LAPTOP).values_list(*(field.attname for field in fields))
    bulky = any(isinstance(field, models.BinaryField) for field in fields)
    size = 1 if bulky else ROWS_AT_ONCE
    rows = (
        [
            field.get_db_prep_save(value, connection)
            for field, value in zip(fields, row, strict=True)
        ]
        for row in stored.iterator(size)
    )
    with connection.cursor() as cursor:
        while batch := list(islice(rows, size)):
            execute_values(cursor.cursor, insert, batch, page_size=size)
    _continue_ids(model._meta.db_table)
    return stored.count()


def _continue_ids(table: str) -> None:
    """From the last id ever given, not the last in use: undo brings deleted rows back by id."""
    with connections[LAPTOP].cursor() as laptop, connection.cursor() as server:
        laptop.execute("SELECT seq FROM sqlite_sequence WHERE name = %s AND seq > 0", [table])
        if last := laptop.fetchone():
            server.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, last[0]])
