import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import redirect_stdout
from typing import Any

from django.core.management import BaseCommand, CommandError

from analysis import VERSION
from analysis.procedures import Procedure
from analysis.records.serialize import dump
from config.management.database import require_migrated
from reports.models import Report
from reports.recheck import Difference, Rechecked, recheck

DIFFERENT, WRONG_CALL, NOT_CHECKED = 1, 2, 3


class Command(BaseCommand):
    help = (
        "Analyze approved tests again without changing anything, and list every verdict that would now differ. "
        "The exit status is 0 if none would, 1 if some would, and 3 if a report could not be checked."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "numbers", nargs="*", metavar="REPORT", help="report numbers (default: all that are approved)"
        )
        parser.add_argument("--json", action="store_true", help="print JSON instead of a table")

    def handle(self, *args: Any, numbers: list[str], **options: Any) -> None:
        checked = []
        for report in _approved(numbers):
            with redirect_stdout(sys.stderr):  # asammdf prints what it finds in a damaged file.
                checked.append(recheck(report))
            if not options["json"]:
                self.stdout.write("\n".join(map(_printable, _lines(checked[-1], report.test.rules))) + "\n\n")
        differing, failed = sum(bool(each.differences) for each in checked), sum(bool(each.error) for each in checked)
        if options["json"]:
            found = {"analysis_version": VERSION, "differing": differing, "not_checked": failed, "reports": checked}
            self.stdout.write(json.dumps(dump(found), indent=1))
        else:
            self.stdout.write(f"Approved reports checked with analysis version {VERSION}: {len(checked) - failed}.")
            self.stdout.write(f"Reports with a verdict that would differ: {differing}. Nothing was changed.")
        if failed:
            raise CommandError(f"{failed} of {len(checked)} reports could not be checked", returncode=NOT_CHECKED)
        if differing:
            sys.exit(DIFFERENT)


def _approved(numbers: list[str]) -> list[Report]:
    require_migrated(NOT_CHECKED)
    reports = list(Report.objects.filter(state=Report.State.APPROVED).select_related("test__vehicle__program"))
    if unknown := set(numbers) - {report.test.report_number for report in reports}:
        raise CommandError(f"no approved report has the number {min(unknown)}", returncode=WRONG_CALL)
    return [report for report in reports if not numbers or report.test.report_number in numbers]


def _lines(found: Rechecked, procedure: Procedure) -> Iterator[str]:
    yield f"{found.report_number or f'Test {found.test}'}, revision {found.revision}: {found.vehicle} ({found.program})"
    if found.error:
        yield f"  It could not be checked: {found.error}."
    elif not found.differences:
        yield "  Every verdict is the same."
    else:
        rows = [("Item", "Approved", "Now", "Why")]
        for each in found.differences:
            rows.append((_subject(each, procedure), each.approved, each.now, each.why))
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield from (f"  {'  '.join(map(str.ljust, row, widths))}".rstrip() for row in rows)


def _subject(difference: Difference, procedure: Procedure) -> str:
    if difference.subject is None:
        return "The test"
    if difference.level == "series" and (scenario := procedure.scenarios.get(str(difference.subject))):
        return f"{scenario.title} ({difference.subject})"
    return f"{difference.level.capitalize()} {difference.subject}"


def _printable(line: str) -> str:
    """People's text must not steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in line)
