"""When a test is planned, and whose it is. None of this touches its results or its report."""

import datetime
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from programs import audit
from programs.access import require, roles_from
from programs.errors import Refused, Stale
from programs.models import Program, Role, User
from runs import signals
from runs.models import Test
from runs.pipeline import locked

LONGEST_SHIFT_DAYS = 3650


def assignable(program: Program) -> QuerySet[User]:
    working = {"memberships__program": program, "memberships__role__in": roles_from(Role.ENGINEER)}
    return User.objects.filter(is_active=True, **working)


def announce_schedule(user: User, stored: Test, test: Test) -> None:
    """Check a new assignee and tell of what changed. Call it in the transaction that saves `test` over `stored`."""
    changed = [name for name in Test.SCHEDULE if getattr(stored, name) != getattr(test, name)]
    if "assignee" in changed and test.assignee and test.assignee not in assignable(test.owner):
        raise ValidationError({"assignee": f"{test.assignee} is not an engineer or a manager in this program."})
    if changed:
        signals.test_scheduled.send(Test, test=test, user=user, changed=changed)


@transaction.atomic
def save_schedule(user: User, test: Test) -> Test:
    """Save the dates and the assignee of `test`, and nothing else, even if its report is approved."""
    require(user, test, Role.ENGINEER)
    current = locked(test.pk)
    if current.version != test.version:
        raise Stale(audit.STALE)
    return _change(user, current, {name: getattr(test, name) for name in Test.SCHEDULE})


@transaction.atomic
def reschedule(user: User, tests: Iterable[Test], shift_days: int = 0, **values: object) -> list[Test]:
    """Move the dates of several tests by `shift_days`, then set the fields in `values`. All are changed, or none."""
    changed = []
    for test in sorted(set(tests), key=lambda each: each.pk):  # One order of locking, so that two cannot deadlock.
        require(user, test, Role.ENGINEER)
        current = locked(test.pk)
        dates = {name: getattr(current, name) for name in ("planned_start", "report_due")}
        shifted = {name: date + datetime.timedelta(shift_days) for name, date in dates.items() if date}
        try:
            changed.append(_change(user, current, shifted | values))
        except ValidationError as error:
            raise Refused(f"Nothing was changed. {current}, {current.vehicle}: {' '.join(error.messages)}") from error
    return changed


def _change(user: User, test: Test, values: dict[str, object]) -> Test:
    before = Test(**{name: getattr(test, name) for name in Test.SCHEDULE})
    for name in values.keys() & Test.SCHEDULE:
        setattr(test, name, values[name])
    audit.save(user, test)
    announce_schedule(user, before, test)
    return test
