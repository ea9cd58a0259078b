"""A fixed cast: a lab administrator, a program's manager, engineer and viewer, and an outsider with a program too."""

import pytest
from django.db import connection

from demo.loading import start_demo
from programs.first_start import first_administrator
from reports.pdf.parts import Printer
from runs.models import Test
from tests import lab


@pytest.fixture(autouse=True)
def shared_report_parts(request, monkeypatch):
    """Tests print the same pages over and over, so here a final PDF reuses parts as a draft does."""
    if not request.node.get_closest_marker("own_parts"):
        monkeypatch.setattr("reports.pdf.document.Printer", lambda renderer, reuses: Printer(renderer, reuses=True))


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


@pytest.fixture
def demo(db, settings, tmp_path, monkeypatch):
    settings.MEDIA_ROOT = tmp_path / "files"
    monkeypatch.setenv("HEADWAY_DEMO_PASSWORD", "for the demo")
    first_administrator()
    start_demo()
    return Test.objects.filter(vehicle__program__lab__is_demo=True)
