"""Loading the demo, through the same services as people's own work."""

import datetime
from dataclasses import dataclass
from importlib.resources import files as package_files

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from analysis.procedures import procedures
from analysis.simulator.whole_test import complete_test, day_files, zipped
from demo import fiction, schedule
from demo.accounts import account, create_accounts
from programs import audit
from programs.errors import Refused
from programs.models import AuditEntry, Lab, Program, Role, User
from programs.models.people import own_lab
from runs import jobs
from runs.models import Test, TestDay
from runs.services import settings, tests, uploads
from vehicles.models import Vehicle
from vehicles.services import save_vehicle

LOADED = "loaded the demo into"

_FIRST_WORKDAYS_AGO = 17
_OVERDUE = "dbs"
_FAILING = ("dbs-decelerating-35",)
_CREDIT = (
    "The results are from report {number}, which Dynamic Research, Inc. prepared for NHTSA in 2021 under contract "
    "DTNH22-14-D-00333."
)


@dataclass(frozen=True)
class Published:
    procedure: str
    file: str
    number: str
    date: datetime.date
    vehicle: tuple[str, str, str]


_RAM = ("Ram", "1500", "Laramie Crew Cab 4x4")
_DURANGO = ("Dodge", "Durango", "GT Blacktop RWD")
PUBLISHED = (
    Published("fcw", "fcw-2021-dodge-durango.csv", "NCAP-DRI-FCW-21-03", datetime.date(2021, 3, 18), _DURANGO),
    Published("cib", "cib-2021-ram-1500.csv", "NCAP-DRI-CIB-21-14", datetime.date(2021, 3, 16), _RAM),
    Published("dbs", "dbs-2021-ram-1500.csv", "NCAP-DRI-DBS-21-14", datetime.date(2021, 3, 15), _RAM),
)


@transaction.atomic
def start_demo(once: bool = False) -> None:
    """Its accounts are there on return; workers make its runs. With `once`, a demo that was deleted stays deleted."""
    if Lab.objects.filter(is_demo=True).exists() or (once and AuditEntry.objects.filter(action=LOADED).exists()):
        return
    if taken := User.objects.filter(username__in=Role.values).first():
        raise Refused(f"The demo needs the username {taken.username}, which is already in use.")
    program = fiction.lab_and_program()
    create_accounts(program)
    audit.log(None, LOADED, own_lab())
    engineer, today = account(Role.ENGINEER), timezone.localdate()

    for log in PUBLISHED:
        _import_log(engineer, program, log)
    first_day = schedule.workday(today, -_FIRST_WORKDAYS_AGO)
    car, (instruments, target) = fiction.vehicle(engineer, program, first_day), fiction.equipment(engineer, today)
    # The test that fails was driven first, so its report is the one that is overdue.
    for number, procedure in enumerate(sorted(procedures().values(), key=lambda each: each.id != _OVERDUE)):
        date, confirmed = schedule.workday(first_day, 4 * number), list(procedure.paperwork.confirmations)
        test = Test(vehicle=car, procedure=procedure.id, system_setting="Far", target=target, simulated=True)
        test.planned_start, test.report_due, test.assignee = date, date + schedule.REPORT_DAYS, engineer
        tests.create_test(engineer, test, instruments)
        tests.save_day(engineer, TestDay(test=test, date=date, confirmed=confirmed, **fiction.DAY))
        jobs.enqueue("simulate_test", [test.pk], test.pk, jobs.BACKGROUND)
    schedule.plan_vehicles(program, today, instruments, target)


def _import_log(user: User, program: Program, log: Published) -> None:
    named = dict(zip(("make", "model", "trim"), log.vehicle, strict=True))
    vehicle = program.vehicles.filter(**named).first() or save_vehicle(
        user, Vehicle(program=program, year=2021, **named)
    )
    test = tests.create_test(
        user,
        Test(
            vehicle=vehicle,
            procedure=log.procedure,
            report_number=f"RECOMPUTED-{log.procedure.upper()}",
            credit=_CREDIT.format(number=log.number),
        ),
    )
    data = (package_files("demo") / "published" / log.file).read_bytes()
    uploads.upload(user, test, log.date, [ContentFile(data, log.file)])


def simulate_test(test_id: int) -> None:
    test = Test.objects.filter(pk=test_id, uploads=None).first()
    if test is None:
        return
    drives = complete_test(test.rules, failing=_FAILING)
    day = ContentFile(zipped(day_files(drives)), f"simulated-{test.procedure}.zip")
    with transaction.atomic():
        test = Test.objects.get(pk=test_id)
        if test.rules.has_robot:
            test.set_command(drives[0].command)
            settings.accept_command(account(Role.ENGINEER), test)
        uploads.upload(account(Role.ENGINEER), test, test.days.all()[0].date, [day])
