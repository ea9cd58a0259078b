"""A program's status as a short PDF, for the sponsor's monthly report."""

import datetime
import re
import threading
from collections.abc import Iterator
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.template.loader import render_to_string
from django.utils import timezone

from planning.exports.status import Status, status_of
from programs.models import Program
from reports.models import Transmittal
from reports.pdf.renderer import PdfRenderer, failing_on_render_errors, joined
from reports.stages import Stage, Standing, days_with_runs

DAYS_AHEAD = 45

# A web process has threads. They would share WeasyPrint's log, and so be refused for each other's errors.
_rendering = threading.Lock()


@dataclass(frozen=True)
class Event:
    date: datetime.date
    standing: Standing
    what: str


def month_of(text: str) -> datetime.date:
    """The first day of a month written as 2026-11, or of the current month if the text is empty."""
    current = timezone.localdate().replace(day=1)
    if not text:
        return current
    if not re.fullmatch("(19|2[0-9])[0-9]{2}-(0[1-9]|1[0-2])", text):
        raise ValidationError({"month": f"Write the month as a year and a number, such as {current:%Y-%m}."})
    if (month := datetime.date.fromisoformat(f"{text}-01")) > current:
        raise ValidationError({"month": f"{month:%B %Y} has not begun yet."})
    return month


def status_pdf(program: Program, month: datetime.date) -> bytes:
    """It goes to the sponsor, so it has only delivered verdicts, whoever asks for it."""
    status, today = status_of(program, for_sponsor=True), timezone.localdate()
    standings = status.standings
    context = {
        "status": status,
        "program": program,
        "month": month,
        "today": today,
        "is_earlier": month != today.replace(day=1),
        "totals": list(status.totals.items()),
        "test_count": len(standings),
        "happened": sorted(_happened(status, month), key=lambda event: event.date),
        "days_ahead": DAYS_AHEAD,
        "coming": sorted(_coming(standings, today), key=lambda event: event.date),
        "late": sorted(
            (each for each in standings if each.lateness),
            key=lambda each: (-each.days_overdue, -each.days_late_to_start),
        ),
        "credited": [each for each in standings if each.test.credit],
        "simulated": any(each.simulated for each in standings),
    }
    html = render_to_string("status/status.html", context)
    with _rendering, failing_on_render_errors():
        return joined([PdfRenderer(render_to_string("status/status.css")).lay_out(html)])


def _happened(status: Status, month: datetime.date) -> Iterator[Event]:
    driven: dict[int, list[datetime.date]] = {}
    days = days_with_runs().filter(test__vehicle__program=status.program)
    for test_id, date in days.filter(date__year=month.year, date__month=month.month).values_list("test", "date"):
        driven.setdefault(test_id, []).append(date)
    for standing in status.standings:
        if dates := driven.get(standing.test.pk):
            more = f" on {len(dates)} days, through {max(dates):%B} {max(dates).day}" if len(dates) > 1 else ""
            yield Event(min(dates), standing, f"Tested{more}")
        for moment, what in _milestones(standing):
            if (date := timezone.localdate(moment)).replace(day=1) == month:
                yield Event(date, standing, what)


def _milestones(standing: Standing) -> Iterator[tuple[datetime.datetime, str]]:
    for report in reversed(standing.test.reports.all()):
        name = "Report" if report.revision == 1 else f"Revision {report.revision}"
        if report.approved_at:
            yield report.approved_at, f"{name} approved"
        for sent in reversed(report.transmittals.all()):
            yield sent.created_at, f"{name} delivered"
            if sent.answered_at:
                accepted = sent.answer == Transmittal.Answer.ACCEPTED
                yield sent.answered_at, f"{name} accepted" if accepted else "Revision requested by the sponsor"


def _coming(standings: list[Standing], today: datetime.date) -> Iterator[Event]:
    horizon = today + datetime.timedelta(DAYS_AHEAD)
    for standing in standings:
        start, due = standing.test.planned_start, standing.due_on
        if start and standing.stage is Stage.PLANNED and today <= start <= horizon:
            yield Event(start, standing, "Testing starts")
        if due and not standing.is_with_sponsor and today <= due <= horizon:
            yield Event(due, standing, "Report due")
