"""Planned starts and due dates as iCalendar files. Calendars get shared, so these hold no result."""

import datetime
import io
import re
import uuid
from collections.abc import Callable
from typing import Any

import icalendar
from django.db.models import QuerySet
from django.http import FileResponse
from django.utils import timezone

from planning.exports import labels
from programs.access import may, require, visible
from programs.downloads import attachment
from programs.models import Program, Role, User
from reports.stages import with_stage
from runs.models import Test

# Makes a whole address from a path.
Absolute = Callable[[str], str]

# The format allows no control characters in text, apart from tabs and escaped line breaks.
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def program_calendar(user: User, program: Program, absolute: Absolute) -> FileResponse:
    require(user, program, Role.SPONSOR)
    tests = Test.objects.filter(vehicle__program=program)
    data = _calendar(program.name, tests, absolute, for_sponsor=not may(user, program, Role.VIEWER))
    return attachment(io.BytesIO(data), labels.file_name(program, "schedule"), "ics")


def own_calendar(user: User, absolute: Absolute) -> FileResponse:
    data = _calendar(f"Tests assigned to {user}", visible(Test, user).filter(assignee=user), absolute)
    return attachment(io.BytesIO(data), "my-tests", "ics")


def _calendar(name: str, tests: QuerySet[Test], absolute: Absolute, for_sponsor: bool = False) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//Headway//Test schedule//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", icalendar.vText(_CONTROLS.sub(" ", name)))
    for test in with_stage(tests).select_related("vehicle__program__lab", "assignee").order_by("pk"):
        for kind, what, date in (("start", "test starts", test.planned_start), ("due", "report due", test.due_on)):
            if date:
                event = _event(test, kind, what, date, for_sponsor)
                event.add("url", absolute((test.vehicle.program if for_sponsor else test).get_absolute_url()))
                calendar.add_component(event)
    return bytes(calendar.to_ical())


def _event(test: Any, kind: str, what: str, date: datetime.date, for_sponsor: bool) -> icalendar.Event:
    program = test.vehicle.program
    origin = labels.origin(program, test)
    summary = f"{test.abbreviation} {what}: {test.vehicle}" + (f" [{origin}]" if origin else "")
    facts = {
        "Program": program.name,
        "Report number": test.report_number,
        "Assignee": None if for_sponsor else test.assignee,
        "Credit": test.credit,
    }
    description = "\n".join(f"{label}: {value}" for label, value in facts.items() if value)
    event = icalendar.Event()
    # The time of its creation tells this test from one with the same id in another installation, whatever the host.
    event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"headway:{test.pk}:{test.created_at.timestamp()}:{kind}")))
    # A calendar takes a new date only with a higher sequence. The program's days allowed can move a due date too.
    event.add(
        "sequence",
        sum(int((each.updated_at - each.created_at).total_seconds()) + each.version for each in (test, program)),
    )
    event.add("dtstamp", timezone.now())
    event.add("dtstart", date)
    event.add("dtend", date + datetime.timedelta(1))
    event.add("transp", "TRANSPARENT")
    event.add("summary", _CONTROLS.sub(" ", summary))
    event.add("description", _CONTROLS.sub("", description))
    return event
