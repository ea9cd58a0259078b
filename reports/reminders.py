"""Reminding people of reports that are due soon or overdue."""

import datetime
import time
from typing import Any

from django.db import transaction
from django.utils import timezone

from programs.models import Role
from reports import signals
from reports.models import Notice, Reminder
from reports.notices import is_reachable, members, notify
from reports.stages import WITH_SPONSOR, with_stage
from runs.models import Test

DUE_SOON = datetime.timedelta(days=7)
_LOOK_EVERY_S = 600

_looked_at = -float("inf")


def on_swept(**_: Any) -> None:
    global _looked_at
    if time.monotonic() - _looked_at >= _LOOK_EVERY_S:
        _looked_at = time.monotonic()
        send_reminders()


def send_reminders() -> None:
    """Each due date gets one reminder in the week before it, and one after it has passed."""
    tests = with_stage(Test.objects.all()).exclude(stage__in=WITH_SPONSOR)
    for test in tests.filter(due_on__lte=timezone.localdate() + DUE_SOON).prefetch_related("reminders"):
        kind = Notice.Kind.OVERDUE if test.overdue else Notice.Kind.DUE_SOON
        if not any((each.kind, each.due_on) == (kind, test.due_on) for each in test.reminders.all()):
            _remind(test, kind, test.due_on)


@transaction.atomic
def _remind(test: Test, kind: Notice.Kind, due_on: datetime.date) -> None:
    reminder, is_new = Reminder.objects.get_or_create(test=test, kind=kind, due_on=due_on)
    if not is_new:  # Another sweeper was quicker.
        return
    is_overdue = kind is Notice.Kind.OVERDUE
    managers = members(test.owner, Role.MANAGER) if is_overdue or not is_reachable(test.assignee, test) else ()
    text = f"The report for {test}, {test.vehicle} {'was' if is_overdue else 'is'} due on {due_on}."
    notify([test.assignee, *managers], None, kind, text, test)
    signals.report_falling_due.send(Reminder, reminder=reminder)
