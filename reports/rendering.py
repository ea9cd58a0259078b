"""The job that makes a report's PDF and, once it is approved, its bundle."""

import tempfile
from collections.abc import Callable

from django.core.files import File
from django.db import transaction
from django.dispatch import Signal

from analysis.records.bundle import write_bundle
from programs import audit, files
from reports.models import Report
from reports.pdf.document import Stamp, render_pdf
from reports.snapshot import Snapshot
from runs.inputs import key_of
from runs.pipeline import locked
from runs.scores import update

Progress = Callable[[float], None]

# Sent with `report` once its final PDF can be downloaded.
report_approved = Signal()


def draft_key(report: Report) -> str:
    return key_of((report.snapshot_id, report.signatures))


def render_report(report_id: int, progress: Progress = lambda share: None) -> None:
    report = Report.objects.filter(pk=report_id).first()
    if report is None or report.snapshot_id is None:
        return
    if report.bundle_id if report.is_final else report.draft_of == draft_key(report):
        return
    snapshot, key = Snapshot.stored(report.snapshot_id), draft_key(report)
    pdf = render_pdf(snapshot, Stamp(report.snapshot_id, report.signatures, report.is_final), progress)
    made = {"final_pdf" if report.is_final else "draft_pdf": files.write(pdf)}
    if report.is_final:
        with tempfile.TemporaryFile() as bundle:
            decisions = {"decisions": snapshot.decisions, "waivers": snapshot.waivers}
            write_bundle(bundle, pdf, files.read(report.snapshot_id), snapshot.evidence, decisions, files.read)
            made["bundle"] = files.write(File(bundle, "bundle.zip"))

    with transaction.atomic():
        current = locked(report.test_id).reports.get(pk=report_id)
        # It may have been submitted anew meanwhile, or another worker may have finished first.
        if draft_key(current) == key and current.bundle_id is None:
            files.keep(*made.values())
            update(current, **made, **({} if current.is_final else {"draft_of": key}))
            if current.is_final:
                audit.log(None, "stored the final PDF of", current, {"SHA-256": [None, current.final_pdf_id]})
                report_approved.send(Report, report=current)
