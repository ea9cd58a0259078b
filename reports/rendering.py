"""The job that makes a report's PDF and, once it is approved, its bundle."""

import tempfile
from collections.abc import Callable

from django.core.files import File
from django.db import transaction
from django.dispatch import Signal

from analysis.records.bundle import write_bundle
from analysis.records.signatures import signed_pdf
from programs import audit, files
from programs.certificates import signing_certificate
from programs.models import Certificate, StoredFile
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


def _signed_files(report: Report, snapshot: Snapshot, pdf: bytes, certificate: Certificate) -> dict[str, StoredFile]:
    assert report.snapshot_id
    reason = f"Approval of report {snapshot.text['report_number']}, revision {report.revision}"
    pdf = signed_pdf(pdf, certificate.identity, report.signatures["approved"]["name"], reason)
    decisions = {"decisions": snapshot.decisions, "waivers": snapshot.waivers}
    with tempfile.TemporaryFile() as bundle:
        approved = files.read(report.snapshot_id)
        write_bundle(
            bundle, pdf, approved, snapshot.evidence, decisions, files.read, certificate.identity, files.open_intact
        )
        return {"final_pdf": files.write(pdf), "bundle": files.write(File(bundle, "bundle.zip"))}


def render_report(report_id: int, progress: Progress = lambda share: None) -> None:
    report = Report.objects.filter(pk=report_id).first()
    if report is None or report.snapshot_id is None:
        return
    if report.bundle_id if report.is_final else report.draft_of == draft_key(report):
        return
    snapshot, key = Snapshot.stored(report.snapshot_id), draft_key(report)
    pdf = render_pdf(snapshot, Stamp(report.snapshot_id, report.signatures, report.is_final), progress)
    certificate = signing_certificate(report.owner.lab) if report.is_final else None
    made = _signed_files(report, snapshot, pdf, certificate) if certificate else {"draft_pdf": files.write(pdf)}

    with transaction.atomic():
        current = locked(report.test_id).reports.get(pk=report_id)
        # It may have been submitted anew meanwhile, or another worker may have finished first.
        if draft_key(current) == key and current.bundle_id is None:
            files.keep(*made.values())
            update(current, **made, **({"certificate": certificate} if current.is_final else {"draft_of": key}))
            if current.is_final:
                audit.log(None, "stored the final PDF of", current, {"SHA-256": [None, current.final_pdf_id]})
                report_approved.send(Report, report=current)
            else:
                current.drafts.create(file=made["draft_pdf"])
