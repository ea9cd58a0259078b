"""A report's way from draft to approval."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.http import FileResponse
from django.utils import timezone

from analysis.procedures import get_procedure
from programs import audit, files, throttle
from programs.access import require
from programs.certificates import signing_certificate
from programs.errors import NotReady, Refused
from programs.facts import names_in
from programs.models import Role, User
from reports.gathering import gather, moment
from reports.models import Passage, Report, Waiver
from reports.notices import tell
from reports.prose.defaults import default_text, sections_of
from reports.prose.passages import require_known_names
from reports.readiness import verdicts_of
from reports.rendering import draft_key
from runs import jobs
from runs.models import Job, Test
from runs.pipeline import locked, refresh
from runs.scores import mark_test_changed, score_of, update

State = Report.State


@contextmanager
def _changing(user: User, report: Report, role: Role) -> Iterator[Report]:
    """The report as it is now. Whoever comes second waits here, and then finds what the first has done."""
    require(user, report, role)
    refresh(report.test_id)  # After an upgrade, results may be those of an older analysis.
    with transaction.atomic():
        test = locked(report.test_id)
        current = test.reports.get(pk=report.pk)
        if current.is_final:
            raise Refused("This revision is approved and cannot be changed. To correct it, start a new revision.")
        yield current
        mark_test_changed(test.pk)


@transaction.atomic
def start_report(user: User, test: Test, reason: str = "") -> Report:
    """The first revision, or the correction of an approved one, which opens the test for changes again."""
    require(user, test, Role.ENGINEER)
    test = locked(test.pk)
    report, last = Report(test=test, authors=str(user)[:300]), test.reports.first()
    if last:
        if not last.is_final:
            raise Refused(f"Revision {last.revision} is still open.")
        if not reason.strip():
            raise Refused("A new revision needs a reason.")
        text = {name: getattr(last, name) for name in names_in(Report.TEXT)}
        report = Report(test=test, revision=last.revision + 1, reason=reason, abstract_of=last.abstract_of, **text)
    audit.save(user, report, reason)
    for passage in last.passages.all() if last else ():
        passage.pk, passage.report, passage._state.adding = None, report, True
        audit.save(user, passage)
    update(test, is_frozen=False)
    refresh(test.pk)
    return report


def save_text(user: User, report: Report) -> Report:
    with _changing(user, report, Role.ENGINEER) as current:
        if (report.test_id, report.revision) != (current.test_id, current.revision):
            raise Refused("A report's test and revision number cannot be changed.")
        audit.save(user, report)
        update(current, abstract_of=verdicts_of(score_of(current.test)))
        return report


@contextmanager
def _writing(user: User, passage: Passage) -> Iterator[None]:
    """An engineer writes a report's text, and a program manager the program's."""
    if passage.report:
        with _changing(user, passage.report, Role.ENGINEER):
            yield
    else:
        require(user, passage, Role.MANAGER)
        yield


def save_passage(user: User, passage: Passage) -> Passage:
    with _writing(user, passage):
        report, procedure = passage.report, get_procedure(passage.procedure)
        if report and (report.owner, report.test.procedure) != (passage.program, passage.procedure):
            raise Refused("The report belongs to another program or procedure.")
        if passage.section not in sections_of(procedure):
            raise Refused(f"A {procedure.abbreviation} report has no section “{passage.section}”.")
        passage.text, passage.added = ("\n".join(text.strip().splitlines()) for text in (passage.text, passage.added))
        # Headway's own text is not stored, so that the section keeps following Headway's corrections.
        if passage.text == default_text(procedure, passage.section):
            passage.text = ""
        require_known_names(passage, report.test.rules if report else procedure)
        return audit.save(user, passage)


def remove_passage(user: User, passage: Passage) -> None:
    with _writing(user, passage):
        audit.delete(user, passage)


def render(user: User, report: Report) -> None:
    """A draft shows the data as it is now. Any other state shows what was submitted, so this only tries again."""
    require(user, report, Role.ENGINEER)
    with transaction.atomic():
        refresh(report.test_id)
        current = locked(report.test_id).reports.get(pk=report.pk)
        if current.state in (State.DRAFT, State.RETURNED):
            update(current, snapshot=files.store(gather(current)[0].to_bytes()))
        jobs.enqueue("render_report", [current.pk], current.test_id)


def waive(user: User, report: Report, finding: str, reason: str) -> Waiver:
    with _changing(user, report, Role.MANAGER) as current:
        if finding not in (each.message for each in gather(current)[1] if each.is_open):
            raise Refused("That finding no longer blocks the report.")
        if not reason.strip():
            raise Refused("A waiver needs a reason.")
        waiver = Waiver.objects.create(report=current, finding=finding, reason=reason, waived_by=user)
        audit.log(user, "waived", waiver, reason=reason)
        return waiver


def withdraw_waiver(user: User, waiver: Waiver) -> None:
    with _changing(user, waiver.report, Role.MANAGER):
        audit.log(user, "withdrew the waiver of", waiver)
        waiver.delete()


def _signature(user: User) -> dict[str, str]:
    return {"name": str(user), "title": user.title, "at": moment()}


def submit(user: User, report: Report) -> Report:
    """Also again, when the data has changed since the last time."""
    with _changing(user, report, Role.ENGINEER) as current:
        snapshot, found = gather(current)
        if blockers := [each.message for each in found if each.is_open]:
            raise Refused(f"The report is not ready. {' '.join(blockers)}")
        if current.state == State.SUBMITTED and current.snapshot_id == snapshot.sha256:
            raise Refused("This report has already been submitted.")
        update(
            current,
            state=State.SUBMITTED,
            snapshot=files.store(snapshot.to_bytes()),
            submitted_by=user,
            submitted_at=timezone.now(),
            signatures={"prepared": _signature(user)},
        )
        audit.log(user, "submitted", current, {"Snapshot": [None, current.snapshot_id]})
        jobs.enqueue("render_report", [current.pk], current.test_id)
        managers = User.objects.filter(memberships__program=current.owner, memberships__role=Role.MANAGER)
        tell(managers, user, current, "submitted it for approval")
        return current


def return_report(user: User, report: Report, comments: str) -> Report:
    with _changing(user, report, Role.MANAGER) as current:
        if current.state != State.SUBMITTED:
            raise Refused("Only a submitted report can be returned.")
        if not comments.strip():
            raise Refused("Describe what must be changed.")
        update(current, state=State.RETURNED, comments=f"{user}: {comments}", signatures={})
        audit.log(user, "returned", current, reason=comments)
        tell(User.objects.filter(pk=current.submitted_by_id or 0), user, current, f"returned it: {comments}")
        return current


def objection_to_approval(user: User, report: Report) -> str:
    """Why this manager cannot approve it now, the data aside."""
    if report.state != State.SUBMITTED:
        return "Only a submitted report can be approved."
    if report.submitted_by_id == user.pk and not report.owner.allows_self_approval:
        return "You submitted this report, so another program manager must approve it."
    if report.draft_of != draft_key(report):
        return "The PDF has not been rendered yet. You must read it before you approve the report."
    return ""


def approve(user: User, report: Report, password: str, snapshot_sha256: str) -> Report:
    """`snapshot_sha256` names what the manager was shown."""
    require(user, report, Role.MANAGER)
    with throttle.attempt(throttle.password_of(user.pk)):
        if not user.check_password(password):
            audit.log(user, "gave a wrong password for", report)
            raise Refused("The password is incorrect.")
    with _changing(user, report, Role.MANAGER) as current:
        if cause := objection_to_approval(user, current):
            raise Refused(cause)
        if snapshot_sha256 != current.snapshot_id:
            raise Refused("The report was submitted again while you were reading it. Read it again.")
        snapshot, found = gather(current)
        if snapshot.sha256 != current.snapshot_id or any(each.is_open for each in found):
            raise Refused("The data has changed since the report was submitted. It must be submitted again.")

        signing_certificate(current.owner.lab)  # It refuses if the report could not be signed.
        signature = _signature(user) | ({"own": "yes"} if current.submitted_by_id == user.pk else {})
        for earlier in current.test.reports.filter(state=State.APPROVED):
            update(earlier, state=State.SUPERSEDED)
            audit.log(user, "superseded", earlier, reason=current.reason)
        signed = {"approved_by": user, "approved_at": timezone.now()}
        update(current, state=State.APPROVED, signatures=current.signatures | {"approved": signature}, **signed)
        update(current.test, is_frozen=True)
        audit.log(user, "approved", current, {"Snapshot": [None, current.snapshot_id]})
        jobs.enqueue("render_report", [current.pk], current.test_id)
        tell(User.objects.filter(memberships__program=current.owner), user, current, "approved it")
        return current


def download(user: User, report: Report, kind: str) -> FileResponse | None:
    """The `pdf` or the `bundle`; None until it has been made."""
    delivered = report.transmittals.all() if kind == "pdf" else report.transmittals.filter(with_evidence=True)
    require(user, report, Role.SPONSOR if delivered.exists() else Role.VIEWER)
    sha256 = report.pdf_id if kind == "pdf" else report.bundle_id
    if sha256 is None:
        return None
    if kind == "pdf":
        response = files.download(sha256, f"{report.file_name}.pdf", "application/pdf")
    else:
        response = files.download(sha256, f"{report.file_name}.zip")
    audit.log(user, f"downloaded the {'PDF' if kind == 'pdf' else kind} of", report, {"SHA-256": [None, sha256]})
    return response


def is_busy(job: Job | None) -> bool:
    return job is not None and job.state in (Job.State.QUEUED, Job.State.RUNNING)


def require_no_rendering(report: Report) -> None:
    """For a file that is not there: raise NotReady if it is being made, so that it does not seem not to exist."""
    if is_busy(report.job):
        raise NotReady("This file is still being made. Try again in a moment.")
