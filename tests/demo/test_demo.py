import pytest
from django.core.exceptions import ValidationError
from django.test import Client

from demo.loading import start_demo
from programs import files, services
from programs.errors import Refused
from programs.models import AuditEntry, Lab, Membership, StoredFile, User
from runs import jobs
from runs.models import Job, Test
from tests.forms import fill


@pytest.mark.slow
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
