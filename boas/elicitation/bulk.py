"""Many rows at once, in plain SQL.

SQLite has one writer at a time, so whoever writes much makes every speaker wait. Turning values
into what the database stores is most of the cost, and with these it can be done before the
transaction begins.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, groupby, islice
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction

Model = type[models.Model]
Values = tuple[Any, ...]
Item = TypeVar("Item")

# SQLite builds from before 2020 take at most 999 parameters in a query.
_PARAMETERS = 900


def chunks(items: Iterable[Item], size: int = _PARAMETERS) -> Iterator[list[Item]]:
    """Few enough at a time for one query."""
    iterator = iter(items)
    while chunk := list(islice(iterator, size)):
        yield chunk


def storer(model: Model, names: Sequence[str]) -> Callable[[Iterable[Any]], Values]:
    """A function from the values of these fields to what the database stores for them."""
    fields = {field.attname: field for field in model._meta.concrete_fields}
    steps, database = [fields[n].get_db_prep_save for n in names], connections[DEFAULT_DB_ALIAS]
    return lambda row: tuple([step(it, database) for step, it in zip(steps, row, strict=True)])


def insert_rows(model: Model, names: Sequence[str], rows: Iterable[Values]) -> None:
    """Insert values from `storer` as they are: no field gets a default, or today's date."""
    fields, quote = model._meta.concrete_fields, connection.ops.quote_name
    column = {field.attname: quote(str(field.column)) for field in fields}
    columns, places = ", ".join(column[name] for name in names), ", ".join("%s" for _ in names)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES"
    bulky = any(isinstance(field, models.BinaryField) for field in fields)
    with connection.cursor() as cursor:
        for size, alike in groupby(chunks(rows, 1 if bulky else _PARAMETERS // len(names)), len):
            statement = f"{insert} {', '.join([f'({places})'] * size)}"
            values: Any = (list(chain.from_iterable(chunk)) for chunk in alike)
            cursor.executemany(statement, values)


@transaction.atomic
def reserve_ids(model: Model, count: int) -> Sequence[int]:
    """Ids in rising order that the database will never hand out again."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)"
            cursor.execute(query, [table, count])
            return sorted(number for (number,) in cursor.fetchall())
        cursor.execute("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = %s", [table])
        (last,) = cursor.fetchone()
        cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
        cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last + count])
        return range(last + 1, last + count + 1)


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction that only reads. It sees one moment, and holds up no writer."""
    if connection.in_atomic_block:
        yield
        return
    postgresql = connection.vendor == "postgresql"
    # Not `atomic`, which on SQLite takes the write lock from its first statement.
    with connection.cursor() as cursor:
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ" if postgresql else "BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
