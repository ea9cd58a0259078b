"""The board and the home page."""

import datetime
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from programs.models import Calibration
from reports import services as reports
from reports.review import delivery
from runs.models import Test
from tests.api.calls import Api
from tests.lab import day, run
from vehicles.models import Vehicle


def in_days(days):
    return timezone.localdate() + datetime.timedelta(days)


def models_in(text):
    return list(dict.fromkeys(re.findall(r"2026 Acme (\w+)", text)))


@pytest.fixture
def fleet(cast):
    cast.vehicle(model="Bare")
    cast.test(cast.vehicle(model="Empty"), "fcw", planned_start=in_days(3))
    cast.test(cast.vehicle(model="Late"), "cib", report_due=in_days(-4), assignee=cast.manager)
    cast.drop(cast.test(cast.vehicle(model="Mine"), "fcw", assignee=cast.engineer), day(run(1, "fcw-stopped")))
    cast.test(cast.vehicle(model="Newest"), "dbs")


@pytest.mark.parametrize(
    ("query", "models"),
    [
        ("", ["Late", "Mine", "Empty", "Newest", "Bare"]),
        ("sort=vehicle", ["Bare", "Empty", "Late", "Mine", "Newest"]),
        ("overdue=true", ["Late"]),
        ("stage=testing", ["Mine"]),
        ("assignee=me", ["Mine"]),
        ("assignee=none&procedure=fcw", ["Empty"]),
        ("q=bare", ["Bare"]),
        ("stage=lost&procedure=dbs", ["Newest"]),
    ],
)
def test_the_board_and_home_sort_and_filter_by_their_address(cast, fleet, query, models):
    assert models_in(cast.page(f"/programs/{cast.program.pk}/?{query}").partition("Timeline")[0]) == models
    listed = cast.page(f"/?{query}").partition("Sort by")[2]
    assert models_in(listed) == [model for model in models if model != "Bare"]


def test_home_puts_my_work_first_and_the_board_has_totals(cast, fleet):
    assert models_in(cast.page("/"))[0] == "Mine" and models_in(cast.page("/", cast.manager))[0] == "Late"
    board = cast.page(cast.program)
    assert "4 tests, 5 vehicles 3 Planned 1 Testing 0 Reporting" in board and "1 Overdue" in board
    assert "4 days overdue" in board and "0 of 3 series, 1 run" in board


@pytest.mark.slow
def test_a_verdict_is_marked_until_it_is_approved_and_a_sponsor_sees_it_once_delivered(cast):
    test, api = cast.ready_test(), Api(cast.sponsor)

    def sponsors_verdict():
        (shown,) = api.get(f"programs/{cast.program.pk}/board/")["tests"]
        assert ("Fail" in cast.page(cast.program, cast.sponsor)) == (shown["verdict"] == "fail")
        return shown["verdict"]

    cast.submitted(test)
    assert "In review ✗ Fail not approved" in cast.page(cast.program)
    reports.return_report(cast.manager, test.reports.get(), "Again")
    report = cast.approved(test)
    assert "not approved" not in cast.page(cast.program) and sponsors_verdict() is None
    delivery.deliver(cast.manager, report)
    assert sponsors_verdict() == "fail"
    reports.start_report(cast.engineer, test, "A correction")
    Test.objects.update(verdict="pass")
    assert sponsors_verdict() == "fail"


def test_calibrations_that_run_out_before_a_planned_test_are_named(cast, vehicle):
    gauge, scales, retired = (cast.lab.instruments.create(type=name) for name in ("Gauge", "Scales", "Old cell"))
    for instrument in (gauge, scales, retired):
        Calibration.objects.create(instrument=instrument, calibrated_on=in_days(-300), due_on=in_days(10))
    cast.lab.instruments.filter(pk=retired.pk).update(retired=True)
    cast.test(vehicle, "fcw", planned_start=in_days(10))
    listed, unlisted = (cast.test(vehicle, "cib", planned_start=in_days(days)) for days in (11, 12))
    listed.instruments.set([gauge])
    lapses = Api(cast.viewer).get(f"programs/{cast.program.pk}/board/")["calibration_lapses"]
    assert {each["instrument"]: each["tests"] for each in lapses} == {
        gauge.pk: [listed.pk, unlisted.pk],
        scales.pk: [unlisted.pk],
    }
    assert "Gauge is calibrated only until" in cast.page(cast.program)
    assert "Gauge" not in cast.page(cast.program, cast.sponsor)


@pytest.mark.slow
def test_a_board_of_300_vehicles_makes_no_more_queries_than_one_of_30(cast):
    delivery.deliver(cast.manager, cast.approved(cast.ready_test()))
    clients = cast.client(), cast.client(cast.sponsor)

    def queries(count):
        new = (Vehicle(program=cast.program, year=2026, make="Acme", model=str(n)) for n in range(count))
        schedule = {"planned_start": in_days(40), "report_due": in_days(60), "assignee": cast.engineer}
        vehicles = Vehicle.objects.bulk_create(new)
        Test.objects.bulk_create(Test(vehicle=v, procedure=p, **schedule) for v in vehicles for p in ("fcw", "cib"))
        with CaptureQueriesContext(connection) as made:
            for url in ("/", cast.program.get_absolute_url(), f"/api/v1/programs/{cast.program.pk}/board/"):
                assert [client.get(url).status_code for client in clients] == [200, 200]
        return len(made)

    assert queries(29) == queries(270)


def test_the_first_start_has_a_checklist_until_it_is_done(cast):
    assert "Create a program ✓ Done" in cast.page("/", cast.admin) and "Set up your lab" not in cast.page("/")
    cast.lab.instruments.create(type="Scales")
    assert "Set up your lab" in cast.page("/", cast.admin)
    type(cast.lab).objects.update(name="Acme Proving Ground", address="1 Track Road")
    assert "Set up your lab" not in cast.page("/", cast.admin)
