"""A fixed cast: a lab administrator, a program's manager, engineer and viewer, and an outsider with a program too."""

import pytest
from django.db import connection

from tests import lab


@pytest.fixture
def cast(db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return lab.Cast()


@pytest.fixture
def committed(transactional_db):
    """For tests with several connections. SQLite's tables are emptied by deleting, which the audit trail refuses."""
    yield
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            (trigger,) = cursor.execute("SELECT sql FROM sqlite_master WHERE name = 'audit_delete'").fetchone()
            for statement in ("DROP TRIGGER audit_delete", "DELETE FROM programs_auditentry", trigger):
                cursor.execute(statement)


@pytest.fixture
def vehicle(cast):
    return cast.vehicle()


@pytest.fixture
def fcw(cast, vehicle):
    return cast.test(vehicle, "fcw")


@pytest.fixture
def cib(cast, vehicle):
    return cast.test(vehicle, "cib")


@pytest.fixture
def dbs(cast, vehicle):
    return cast.test(vehicle, "dbs")
