"""A program's status as an Excel workbook."""

import io
from collections.abc import Iterator

from django.utils import timezone

from analysis.records.spreadsheets import Cell, Sheet, write_xlsx
from planning.exports import labels
from planning.exports.status import Status
from reports.stages import Standing
from vehicles.models import Vehicle

_HEADINGS = (
    *("Vehicle", "VIN", "Procedure", "Report number", "Origin", "Stage", "Verdict", "Verdict status", "Assignee"),
    *("Planned start", "Last test day", "Report due", "Days late to start", "Days overdue"),
    *("Runs", "Series decided", "Series in all", "Approved on", "Delivered on", "Delivered revision"),
    *("Sponsor's answer", "Answered on", "Credit"),
)
# The count of runs can give a verdict away, and reports may mask the VIN.
_LAB_ONLY = ("VIN", "Assignee", "Runs")


def workbook(status: Status) -> bytes:
    out = io.BytesIO()
    sheets = [
        Sheet("Status", _rows(status)),
        Sheet("Totals", _totals(status), filtered=False),
        Sheet("About", _about(status), filtered=False),
    ]
    write_xlsx(out, sheets)
    return out.getvalue()


def _rows(status: Status) -> Iterator[list[Cell]]:
    headings = [heading for heading in _HEADINGS if not (status.for_sponsor and heading in _LAB_ONLY)]
    yield list(headings)
    for vehicle, standing in status.lines:
        cells = _cells(status, vehicle, standing)
        yield [cells.get(heading) for heading in headings]


def _cells(status: Status, vehicle: Vehicle, standing: Standing | None) -> dict[str, Cell]:
    cells: dict[str, Cell] = {"Vehicle": str(vehicle), "VIN": vehicle.vin}
    if standing is None:
        return cells | {"Stage": "No test", "Origin": labels.origin(status.program)}
    test = standing.test
    cells |= {
        "Procedure": test.abbreviation,
        "Report number": test.report_number,
        "Origin": labels.origin(status.program, test, standing.simulated),
        "Stage": standing.stage.label,
        "Assignee": str(test.assignee or ""),
        "Planned start": test.planned_start,
        "Last test day": standing.last_day,
        "Report due": standing.due_on,
        "Days late to start": standing.days_late_to_start or None,
        "Days overdue": standing.days_overdue or None,
        "Runs": standing.runs,
        "Series decided": test.series_decided,
        "Series in all": test.series_total,
        "Approved on": standing.approved_on,
        "Credit": test.credit,
    }
    if standing.verdict:
        cells["Verdict"] = labels.verdict_word(standing.verdict)
        cells["Verdict status"] = "As delivered" if status.for_sponsor else labels.approval(test)
    if sent := standing.transmittal:
        cells |= {
            "Delivered on": timezone.localdate(sent.created_at),
            "Delivered revision": sent.report.revision,
            "Sponsor's answer": sent.get_answer_display(),
            "Answered on": timezone.localdate(sent.answered_at) if sent.answered_at else None,
        }
    return cells


def _totals(status: Status) -> Iterator[list[Cell]]:
    standings = status.standings
    yield ["Stage", "Tests", "Overdue", "Late to start", "SIMULATED", "Published elsewhere"]
    groups = {str(stage.label): [each for each in standings if each.stage is stage] for stage in status.totals}
    for label, own in (groups | {"All tests": standings}).items():
        yield [
            label,
            len(own),
            sum(each.overdue for each in own),
            sum(each.days_late_to_start > 0 for each in own),
            sum(each.simulated for each in own),
            sum(bool(each.test.credit) for each in own),
        ]


def _about(status: Status) -> Iterator[list[Cell]]:
    program = status.program
    yield ["Item", "Value"]
    yield ["Program", program.name]
    yield ["Contract number", program.contract_number]
    yield ["Sponsor", program.sponsor]
    yield ["Lab", program.lab.name]
    yield ["Status as of", timezone.localdate()]
    if status.for_sponsor:
        yield ["Verdicts", "A verdict is shown only as the latest delivered revision of its report states it."]
    else:
        yield ["Verdicts", "This is the lab's copy. It includes verdicts that have not been approved or delivered."]
    for note in status.notes:
        yield ["Note", note]
