from django.core.management import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor


def require_migrated(returncode: int = 1) -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        cause = "the database is empty or from an earlier release; check HEADWAY_DATA_DIR, or run `headway setup` first"
        raise CommandError(cause, returncode=returncode)
