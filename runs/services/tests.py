"""Changes to a test and its days."""

import datetime
import re
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from analysis.procedures import get_procedure
from programs import audit
from programs.access import is_member, require
from programs.errors import Refused
from programs.models import Instrument, Role, Target, User
from programs.services import require_settings
from runs.models import Test, TestDay
from runs.models.tests import TEST_YEARS
from runs.pipeline import changing, refresh
from runs.services.schedules import announce_schedule
from runs.services.settings import reanalysing


@transaction.atomic
def create_test(user: User, test: Test, instruments: Iterable[Instrument] = (), copy_from: Test | None = None) -> Test:
    """`copy_from` supplies the instruments, the target and the lab settings, each unless it is given."""
    require(user, test, Role.ENGINEER)
    if copy_from:
        require(user, copy_from, Role.VIEWER)
        carried, target = equipment_of(copy_from)
        instruments, test.target = list(instruments) or carried, test.target or target
    test.clean_fields(exclude=[field.name for field in Test._meta.fields if field.name != "procedure"])
    test.analysis_settings = test.analysis_settings or (copy_from or test.vehicle.program.lab).analysis_settings
    test.plan = test.plan or list(get_procedure(test.procedure).plan)
    test.system = test.system or test.vehicle.systems.first()
    test.report_number = test.report_number or _next_report_number(test)
    _save(user, test, instruments)
    announce_schedule(user, Test(), test)
    refresh(test.pk)
    return test


def earlier_tests(user: User) -> QuerySet[Test]:
    """Those that a new test can be copied from, newest first."""
    return Test.objects.filter(is_member(user, Test.OWNER))


def equipment_of(test: Test) -> tuple[list[Instrument], Target | None]:
    """The instruments and the target of a test, without those that have been retired since."""
    target = test.target if test.target and not test.target.retired else None
    return list(test.instruments.filter(retired=False)), target


def save_test(user: User, test: Test, instruments: Iterable[Instrument] | None = None) -> Test:
    with reanalysing(user, test, "The test's settings were changed") as stored:
        if (test.procedure, test.vehicle_id) != (stored.procedure, stored.vehicle_id):
            raise Refused("A test's vehicle and procedure cannot be changed.")
        _save(user, test, stored.instruments.all() if instruments is None else instruments)
        announce_schedule(user, stored, test)
        return test


def _save(user: User, test: Test, instruments: Iterable[Instrument]) -> Test:
    require_settings(test.analysis_settings)
    program, used = test.vehicle.program, list(instruments)
    if any(instrument.lab_id != program.lab_id for instrument in used):
        raise Refused("That instrument belongs to another lab.")
    others = Test.objects.filter(vehicle__program=program, report_number=test.report_number).exclude(pk=test.pk)
    if test.report_number and others.exists():
        raise Refused(f"Another test of this program has the report number {test.report_number}.")
    return audit.save(user, test, instruments=used)


def _next_report_number(test: Test) -> str:
    program = test.vehicle.program
    prefix, code = program.report_prefix.strip("-– "), program.lab.code.strip("-– ")
    # People type the start of a report number as they know it, with the lab's code in it.
    if re.search(rf"(?<![^\W_]){re.escape(code)}(?![^\W_])", prefix, re.IGNORECASE):
        code = ""
    stem = "-".join(filter(None, [prefix, code, test.abbreviation.replace(" ", "")]))
    stem = f"{stem}-{timezone.localdate():%y}-"
    used = Test.objects.filter(vehicle__program=program, report_number__startswith=stem)
    serials = (number.removeprefix(stem) for number in used.values_list("report_number", flat=True))
    return f"{stem}{max((int(serial) for serial in serials if serial.isdecimal()), default=0) + 1:02}"


def plan_series(user: User, test: Test, key: str) -> None:
    with changing(user, test) as stored:
        if key in stored.plan:
            raise Refused("That series is already in the plan.")
        # Beside the others of its scenario.
        families = [family.id for family in stored.rules.families]
        stored.plan = sorted([*stored.plan, key], key=lambda each: families.index(stored.rules.scenarios[each].family))
        audit.save(user, stored)


def unplan_series(user: User, test: Test, key: str) -> None:
    """If it has runs, they still count."""
    with changing(user, test) as stored:
        stored.plan = [each for each in stored.plan if each != key]
        audit.save(user, stored)


def remove_test(user: User, test: Test) -> None:
    """Only one that was made by mistake: nothing that was uploaded is ever deleted."""
    require(user, test, Role.ENGINEER)
    if test.uploads.exists():
        raise Refused("This test cannot be removed because it has uploads, which are kept permanently.")
    audit.delete(user, test)


def save_day(user: User, day: TestDay) -> TestDay:
    with reanalysing(user, day.test, "A test day's lane was changed") as test:
        known = test.rules.paperwork.confirmations
        if not isinstance(day.confirmed, list) or not all(
            isinstance(key, str) and key in known for key in day.confirmed
        ):
            raise Refused(f"The conditions to confirm are {', '.join(known)}.")
        # A day that was stored with a wrong year can still have its other fields edited.
        if not test.days.filter(pk=day.pk, date=day.date).exists():
            _require_believable(day.date)
        return audit.save(user, day)


def _require_believable(date: datetime.date) -> None:
    if date.year not in TEST_YEARS:
        years = f"{TEST_YEARS[0]} to {TEST_YEARS[-1]}"
        raise ValidationError({"date": f"The year {date.year} is probably a typing mistake. Enter one from {years}."})


def remove_day(user: User, day: TestDay) -> None:
    with changing(user, day.test):
        audit.delete(user, day)


def day_on(user: User, test: Test, date: datetime.date) -> TestDay:
    if day := test.days.filter(date=date).first():
        return day
    _require_believable(date)
    return audit.save(user, TestDay(test=test, date=date))
