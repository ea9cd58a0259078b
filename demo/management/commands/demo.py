import time
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command

from demo.accounts import account, demo_sign_in
from demo.loading import start_demo
from programs import files
from programs.errors import Refused
from programs.models import Role
from reports import services
from reports.libraries import require_pdf_libraries
from runs import jobs
from runs.models import Job, Test


class Command(BaseCommand):
    help = "Load the demo program and analyze its runs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--pdf", type=Path, metavar="DIR", help="also write its reports there")

    def handle(self, *args: Any, pdf: Path | None, **options: Any) -> None:
        if pdf:
            require_pdf_libraries()
            try:
                pdf.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise CommandError(f"{pdf} cannot be used as a folder: {error.strerror}") from error
        call_command("migrate", verbosity=0)
        try:
            start_demo()
        except Refused as refusal:
            raise CommandError(str(refusal)) from refusal
        _finish_jobs()
        for test in Test.objects.filter(vehicle__program__lab__is_demo=True).exclude(uploads=None):
            origin = " (SIMULATED)" if test.simulated else " (published run log)" if test.credit else ""
            self.stdout.write(f"{test}, {test.vehicle}: {test.verdict}{origin}")
            if pdf:
                self.stdout.write(f"  {_write_report(test, pdf)}")
        self.stdout.write(demo_sign_in())


def _finish_jobs() -> None:
    """A server that is running on the same data takes its share of them."""
    of_the_demo = Job.objects.filter(test__vehicle__program__lab__is_demo=True)
    started = of_the_demo.filter(state=Job.State.FAILED).count()
    while of_the_demo.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING]).exists():
        jobs.drain()
        jobs.sweep()
        time.sleep(0.05)
    if (failed := of_the_demo.filter(state=Job.State.FAILED)).count() > started:
        raise CommandError(f"{failed[0]} failed: {failed[0].error}")


def _write_report(test: Test, folder: Path) -> Path:
    engineer = account(Role.ENGINEER)
    report = test.reports.first() or services.start_report(engineer, test)
    services.render(engineer, report)
    _finish_jobs()
    report.refresh_from_db()
    assert report.pdf_id
    path = folder / f"{files.plain_name(report.file_name)}.pdf"
    path.write_bytes(files.read(report.pdf_id))
    return path
