"""The demo's schedule, which is made up, and the two reports that give a visitor something to read and to do."""

import datetime
from collections.abc import Sequence
from typing import Any

import numpy as np

from analysis.procedures import procedures
from demo.accounts import account, password
from programs.models import Instrument, Program, Role, Target
from reports import services
from reports.models import Comment, Report
from reports.rendering import render_report
from reports.review.comments import add_comment
from runs import jobs
from runs.models import Test
from runs.services.tests import create_test
from vehicles.models import Vehicle
from vehicles.services import save_vehicle

REPORT_DAYS = datetime.timedelta(days=21)
# Each model, the workdays from today to its first test, and how many procedures it goes through.
_TO_COME = (("Hatchback", -2, 2), ("Pickup", 6, 3), ("Minivan", 19, 3), ("Crossover", 31, 5))
_APPROVED, _SUBMITTED = "fcw", "cib"


def workday(today: datetime.date, days_away: int) -> datetime.date:
    return datetime.date.fromisoformat(str(np.busday_offset(today, days_away, roll="backward")))


def plan_vehicles(program: Program, today: datetime.date, instruments: Sequence[Instrument], target: Target) -> None:
    engineer = account(Role.ENGINEER)
    for model, days_away, count in _TO_COME:
        vehicle = save_vehicle(engineer, Vehicle(program=program, year=today.year, make="Fictional", model=model))
        for number, procedure in enumerate(list(procedures())[:count]):
            start = workday(today, days_away + number)
            test = Test(vehicle=vehicle, procedure=procedure, target=target, planned_start=start)
            test.report_due, test.assignee = start + REPORT_DAYS, engineer if days_away < 30 else None
            create_test(engineer, test, instruments)


def on_test_decided(test: Test, **_: Any) -> None:
    """Only for the demo's own tests, never for one that a visitor added."""
    is_chosen = test.simulated and test.procedure in (_APPROVED, _SUBMITTED)
    if is_chosen and test.jobs.filter(task="simulate_test").exists() and not test.reports.exists():
        jobs.enqueue("report_demo", [test.pk], test.pk, jobs.BACKGROUND)


def report_demo(test_id: int) -> None:
    """Take one test's report as far as the demo shows it. It carries on from where an earlier try stopped."""
    if (test := Test.objects.filter(pk=test_id).first()) is None:
        return
    engineer = account(Role.ENGINEER)
    report = test.reports.first() or services.start_report(engineer, test)
    if report.state == Report.State.DRAFT:
        report = services.submit(engineer, report)
    if test.procedure == _SUBMITTED and not test.comments.exists():
        add_comment(engineer, Comment(report=report, text="The photographs are placeholders, since this is a demo."))
    if test.procedure == _APPROVED and report.state == Report.State.SUBMITTED and report.snapshot_id:
        render_report(report.pk)
        services.approve(account(Role.MANAGER), report, password(), report.snapshot_id)
