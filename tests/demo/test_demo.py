import pytest
from django.core.exceptions import ValidationError
from django.test import Client

from demo.loading import start_demo
from programs import files, services
from programs.errors import Refused
from programs.first_start import first_administrator
from programs.models import AuditEntry, Lab, Membership, StoredFile, User
from reports.gathering import gather
from reports.models import Report
from runs import jobs
from runs.models import Job, Test
from tests.forms import fill
from tests.lab import text_of


@pytest.fixture
def demo(db, settings, tmp_path, monkeypatch):
    settings.MEDIA_ROOT = tmp_path / "files"
    monkeypatch.setenv("HEADWAY_DEMO_PASSWORD", "for the demo")
    first_administrator()
    start_demo()
    return Test.objects.filter(vehicle__program__lab__is_demo=True)


def test_the_demo_has_complete_simulated_tests_and_credited_published_ones(demo):
    client = Client()
    assert client.post("/accounts/login/", {"username": "viewer", "password": "for the demo"}).status_code == 302
    assert "SIMULATED" in text_of(client.get("/")), "it answers before anything is analyzed"
    jobs.drain()
    driven = demo.exclude(uploads=None)
    assert sorted(driven.values_list("simulated", "procedure", "verdict")) == [
        *((False, "cib", "pass"), (False, "dbs", "fail"), (False, "fcw", "fail")),
        *((True, "cib", "pass"), (True, "dbs", "fail"), (True, "fcw", "pass"), (True, "fmvss127", "pass")),
        (True, "paeb", "pass"),
    ]
    for test in demo.filter(simulated=True):
        assert {len(series.counted) for series in test.series.exclude(verdict="")} == {1 if test.plan else 7}
        assert test.runs.filter(valid=False).exists()
        assert [each.message for each in gather(Report(test=test))[1] if each.blocks] == []
    for test in driven.filter(simulated=False):
        assert "Dynamic Research, Inc. prepared for NHTSA" in text_of(client.get(test.get_absolute_url()))

    approved, waiting = Report.objects.order_by("state")
    assert (approved.state, waiting.state) == ("approved", "submitted") and approved.bundle_id and waiting.draft_pdf_id
    client.force_login(User.objects.get(username="manager"))
    assert "Approve the report" in text_of(client.get("/")) and "Deliver the report" in text_of(client.get("/"))
    board = text_of(client.get(approved.owner.get_absolute_url()))
    assert "its schedule are fictional" in board and "1 Overdue" in board and "Tire gauge DEMO-1 is calibrated" in board


def test_only_the_demo_is_deleted_whole_and_it_stays_deleted(demo, settings, django_capture_on_commit_callbacks):
    Job.objects.filter(task="simulate_test").delete()
    jobs.drain()
    admin, client = User.objects.get(username="admin"), Client()
    admin.lab.logo = files.store(
        files.read(demo.filter(simulated=True).first().vehicle.photographs.first().printable_id)
    )
    admin.lab.save()
    client.force_login(admin)
    with django_capture_on_commit_callbacks(execute=True):
        assert fill(client, "/demo/remove/").status_code == 302
    assert [user.username for user in User.objects.all()] == ["admin"] and Lab.objects.count() == 1
    assert not Test.objects.exists() and not AuditEntry.objects.filter(is_demo=True).exists()
    assert [path.name for path in settings.MEDIA_ROOT.rglob("*/*")] == [StoredFile.objects.get().sha256]
    start_demo(once=True)
    assert not demo.exists()


def test_demo_accounts_cannot_join_a_real_program(demo):
    admin = User.objects.get(username="admin")
    program = services.save_program(admin, admin.lab.programs.model(lab=admin.lab, name="Real"))
    with pytest.raises(ValidationError, match="can join only the demo program"):
        services.save_membership(admin, Membership(program=program, user=User.objects.get(username="engineer")))


def test_the_demo_does_not_take_over_a_persons_username(cast):
    with pytest.raises(Refused, match="already in use"):
        start_demo()
