"""Recordings that another test also uses."""

import json

import pytest

from programs.errors import Refused
from programs.models import AuditEntry, Membership, Role
from reports import services as reports
from reports.gathering import gather
from reports.models import Report
from runs import jobs
from runs.models import Test
from runs.services import tests, uploads
from runs.services.withdrawals import withdraw_upload
from tests.api.calls import Api
from tests.lab import DAY, PASSWORD, as_uploads, day, fresh, run
from tests.world import SECRETS
from vehicles.models import Vehicle
from vehicles.services import save_vehicle

STOPPED = "fcw-stopped"
FINDING = "Another test also uses recordings of run 1."


def flagged(cast, test, user=None):
    runs = Api(user or cast.viewer).get(f"tests/{test.pk}/score/")["runs"]
    return [each["number"] for each in runs if "used_in_another_test" in (flag["code"] for flag in each["flags"])]


def blockers(test):
    return [each.message for each in gather(Report(test=fresh(test)))[1] if each.is_open]


@pytest.fixture
def other(cast):
    return cast.test(cast.vehicle(model="Coyote"), "fcw")


def test_both_tests_are_flagged_and_blocked_even_under_another_name_and_number(cast, fcw, other):
    cast.drop(fcw, day(run(1, STOPPED), run(2, STOPPED)))
    cast.drop(other, day(run(7, STOPPED, seed=1), run(8, STOPPED)))
    assert (flagged(cast, fcw), flagged(cast, other)) == ([1], [7])
    assert FINDING in blockers(fcw) and FINDING in cast.page(fcw)
    assert f"also used by run 7 of {other} (2026 Acme Coyote)" in cast.page(fcw.runs.get(number=1))
    with pytest.raises(Refused, match=FINDING):
        reports.submit(cast.engineer, reports.start_report(cast.engineer, fcw))


@pytest.mark.slow
def test_a_copy_in_another_program_neither_reveals_nor_disturbs_the_approved_test(cast, fcw):
    files = day(run(1, STOPPED))
    cast.drop(fcw, files)
    report = cast.approved(fresh(fcw))
    before = (Api(cast.viewer).get(f"tests/{fcw.pk}/score/"), fresh(fcw).updated_at, cast.page(report))

    car = save_vehicle(cast.outsider, Vehicle(program=cast.other_program, year=2026, make="Rival", model="Copycat"))
    rival = tests.create_test(cast.outsider, Test(vehicle=car, procedure="fcw", report_number="Rival-1"))
    uploads.upload(cast.outsider, rival, DAY, as_uploads(files))
    jobs.drain()
    assert flagged(cast, rival, cast.outsider) == [1] and FINDING in blockers(rival)
    pages = [rival, rival.runs.get(), f"/tests/{rival.pk}/uploads/", f"/tests/{rival.pk}/report/"]
    told = [cast.page(page, cast.outsider) for page in pages]
    told += [json.dumps(Api(cast.outsider).get(path)) for path in (f"tests/{rival.pk}/score/", "uploads/", "audit/")]
    told.append(gather(Report(test=fresh(rival)))[0].to_bytes().decode())
    assert "a test that you do not have access to" in told[1]
    assert [secret for secret in (*SECRETS, fcw.report_number) if secret in " ".join(told)] == []
    assert (Api(cast.viewer).get(f"tests/{fcw.pk}/score/"), fresh(fcw).updated_at, cast.page(report)) == before

    Membership.objects.create(program=cast.program, user=cast.outsider, role=Role.VIEWER)
    assert fcw.report_number in cast.page(rival.runs.get(), cast.outsider)


@pytest.mark.slow
def test_a_copy_that_turns_up_after_submission_stops_the_approval(cast, fcw, other):
    cast.drop(fcw, day(run(1, STOPPED)))
    report = cast.submitted(fresh(fcw))
    copy = cast.drop(other, day(run(1, STOPPED)))
    with pytest.raises(Refused):
        reports.approve(cast.manager, report, PASSWORD, report.snapshot_id)
    withdraw_upload(cast.engineer, copy, "Wrong vehicle")
    assert reports.approve(cast.manager, report, PASSWORD, report.snapshot_id).is_final


def test_a_voided_copy_flags_neither_test(cast, fcw, other):
    for test in (fcw, other):
        cast.drop(test, day(run(1, STOPPED)))
    entries = AuditEntry.objects.filter(page=f"run:{fcw.runs.get().pk}").count()
    cast.decide(other, 1, "void")
    assert flagged(cast, fcw) == flagged(cast, other) == [] and FINDING not in blockers(fcw)
    assert AuditEntry.objects.filter(page=f"run:{fcw.runs.get().pk}").count() == entries


def test_the_same_run_sheet_is_no_recording(cast, fcw, other):
    cast.drop(fcw, day(run(1, STOPPED)))
    cast.drop(other, day(run(1, STOPPED, seed=11)))
    assert flagged(cast, fcw) == flagged(cast, other) == []


def test_a_static_run_may_serve_the_tests_of_its_own_vehicle_only(cast, cib, dbs):
    for test in (cib, dbs):
        cast.drop(test, day(run(1, "static")))
    assert flagged(cast, cib) == flagged(cast, dbs) == []
    another = cast.test(cast.vehicle(model="Coyote"), "cib")
    cast.drop(another, day(run(1, "static")))
    assert flagged(cast, another) == [1]


def test_a_scored_run_may_not_serve_two_tests_of_one_vehicle(cast, vehicle, fcw):
    for test in (fcw, cast.test(vehicle, "fcw")):
        cast.drop(test, day(run(1, STOPPED)))
    assert flagged(cast, fcw) == [1]


def test_the_same_run_log_in_two_tests_gives_a_warning(cast, fcw, other):
    for test in (fcw, other):
        cast.import_log(test)
    assert "Another test has imported the same run log." in cast.page(f"/tests/{fcw.pk}/report/")
