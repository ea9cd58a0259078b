"""A backup: one zip with every row and every stored file, which restores into either database.

Rows are written as the models were when it was made. A later release restores them into that older schema and then
migrates, so a backup never needs a converter of its own.
"""

import hashlib
import io
import json
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any

import msgspec
from django.apps import apps as installed
from django.apps.registry import Apps
from django.core.files import File
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from programs import files
from programs.models import StoredFile

FORMAT = 1
_MANIFEST = "backup.json"
# Django makes the first two again by itself, and sessions end with the old installation.
_LEFT_OUT = {"auth", "contenttypes", "sessions"}
_ROWS_AT_ONCE = 500


def _tables(apps: Apps) -> list[Any]:
    return [model for model in apps.get_models(include_auto_created=True) if model._meta.app_label not in _LEFT_OUT]


@contextmanager
def _one_moment() -> Iterator[None]:
    """Reads that all see the same state of the database, and keep no writer waiting."""
    begin = "BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def back_up(out: IO[bytes]) -> tuple[int, list[str]]:
    """The number of files, and the hashes of those that were missing or altered."""
    executor = MigrationExecutor(connection)
    targets = executor.loader.graph.leaf_nodes()
    if executor.migration_plan(targets):
        raise CommandError("the database is empty or from another release; back it up with the release that made it")
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with _one_moment():
            tables = {model._meta.label: _write_rows(archive, model) for model in _tables(installed)}
            stored = list(StoredFile.objects.all())
        # Files never change, so they need not be of the same moment.
        damaged = [file.sha256 for file in stored if not files.is_intact(file)]
        for file in (file for file in stored if file.sha256 not in damaged):
            with file.open() as source, archive.open(f"files/{file.sha256}", "w", force_zip64=True) as member:
                shutil.copyfileobj(source, member)
        archive.writestr(_MANIFEST, json.dumps({"format": FORMAT, "migrations": targets, "tables": tables}))
    return len(stored), damaged


def _write_rows(archive: zipfile.ZipFile, model: type[models.Model]) -> str:
    digest, rows, batch = hashlib.sha256(), model._base_manager.order_by("pk").values(), None
    with archive.open(f"rows/{model._meta.label}.jsonl", "w", force_zip64=True) as member:
        while batch := list((rows.filter(pk__gt=batch[-1][model._meta.pk.attname]) if batch else rows)[:_ROWS_AT_ONCE]):
            lines = msgspec.json.Encoder().encode_lines(batch)
            digest.update(lines)
            member.write(lines)
    return digest.hexdigest()


def restore(archive: zipfile.ZipFile) -> int:
    """Into an empty installation. Nothing is written unless the whole backup is intact."""
    manifest = json.loads(archive.read(_MANIFEST))
    executor, targets = MigrationExecutor(connection), [tuple(target) for target in manifest["migrations"]]
    if manifest["format"] > FORMAT or not set(targets) <= executor.loader.graph.nodes.keys():
        raise CommandError("this backup is from a later release of Headway; upgrade first")
    _require_empty(executor, targets)
    stored = [name for name in archive.namelist() if name.startswith("files/")]
    hashes = {f"rows/{label}.jsonl": sha256 for label, sha256 in manifest["tables"].items()}
    for name, sha256 in (hashes | {name: name.removeprefix("files/") for name in stored}).items():
        with archive.open(name) as member:
            if hashlib.file_digest(member, "sha256").hexdigest() != sha256:  # type: ignore[call-overload]
                raise CommandError(f"the backup is damaged: {name} has been altered")

    for name in stored:
        with archive.open(name) as member:
            content = File(member)
            content.size = archive.getinfo(name).file_size
            files.write(content)
    tables = _tables(executor.migrate(targets).apps)
    with transaction.atomic(), connection.cursor() as cursor:
        for model in tables:
            _read_rows(archive, model)
        for statement in connection.ops.sequence_reset_sql(no_style(), tables):
            cursor.execute(statement)
    call_command("migrate", verbosity=0)
    return len(stored)


def _require_empty(executor: MigrationExecutor, targets: list[Any]) -> None:
    existing = connection.introspection.table_names()
    has_rows = any(model._meta.db_table in existing and model._base_manager.exists() for model in _tables(installed))
    if has_rows or any(backward for _, backward in executor.migration_plan(targets)):
        raise CommandError("this installation is not empty; restore into a new data folder or a new database")


def _read_rows(archive: zipfile.ZipFile, model: Any) -> None:
    dates = [field for field in model._meta.fields if isinstance(field, models.DateField)]
    for field in dates:  # These are the migration's own copies of the fields.
        field.auto_now = field.auto_now_add = False
    with io.BufferedReader(archive.open(f"rows/{model._meta.label}.jsonl")) as lines:  # type: ignore[type-var]
        while batch := [msgspec.json.decode(line) for line in islice(lines, _ROWS_AT_ONCE)]:
            rows = (row | {field.attname: field.to_python(row[field.attname]) for field in dates} for row in batch)
            model._base_manager.bulk_create(model(**row) for row in rows)
