"""Delivering an approved report, and the sponsor's answer. Neither changes the report."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from programs import audit
from programs.access import require, role_in
from programs.errors import Refused
from programs.models import Role, User
from reports import signals
from reports.models import Comment, Notice, Report, Transmittal
from reports.notices import members, news_of, notify
from reports.review.comments import add_comment
from runs.pipeline import locked
from runs.scores import mark_test_changed, update

Answer = Transmittal.Answer


def objection_to_delivery(report: Report) -> str:
    """Why this revision cannot be delivered now, or "" if it can."""
    last = report.transmittals.first()
    if report.state != Report.State.APPROVED:
        return "Only the approved revision of a report can be delivered."
    if report != report.test.reports.first():
        return "A later revision has been started. Deliver that one when it is approved."
    if report.final_pdf_id is None:
        return "The final PDF is still being made. Try again in a moment."
    if last and last.answer == Answer.ACCEPTED:
        return "The sponsor has already accepted this revision."
    return ""


@transaction.atomic
def deliver(user: User, report: Report, sent_to: str = "", note: str = "", with_evidence: bool = False) -> Transmittal:
    """Record the delivery, and open this revision to the program's sponsors."""
    require(user, report, Role.MANAGER)
    test = locked(report.test_id)
    report = test.reports.get(pk=report.pk)
    if cause := objection_to_delivery(report):
        raise Refused(cause)
    sent_to = sent_to.strip() or test.owner.sponsor or "the sponsor"
    sent = {"sent_to": sent_to, "note": note.strip(), "with_evidence": with_evidence}
    if report.transmittals.filter(answer="", **sent).exists():
        raise Refused("This revision has already been delivered, and the sponsor has not answered yet.")
    transmittal = report.transmittals.create(sent_by=user, verdict=test.verdict, simulated=test.simulated, **sent)
    details: audit.Changes = {"Sent to": [None, sent_to], "SHA-256": [None, report.final_pdf_id]}
    audit.log(user, "delivered", report, details | {"With the evidence": [None, with_evidence]}, transmittal.note)
    mark_test_changed(test.pk)
    people = [*members(test.owner, Role.SPONSOR), test.assignee, report.submitted_by]
    text = news_of(report, user, f"delivered revision {report.revision}")
    notify(people, user, Notice.Kind.DELIVERED, text, test, report, least=Role.SPONSOR)
    signals.report_delivered.send(Transmittal, transmittal=transmittal)
    return transmittal


def may_answer(user: User, report: Report) -> bool:
    """A manager records the answer only where the sponsor has no account to give it with."""
    role = role_in(user, report.owner)
    return role is Role.SPONSOR or (role is Role.MANAGER and not members(report.owner, Role.SPONSOR).exists())


def require_answering(user: User, report: Report) -> None:
    if not may_answer(user, report):
        raise PermissionDenied("Only the sponsor can accept a report or ask for a revision.")


def objection_to_answer(report: Report) -> str:
    last = report.transmittals.first()
    if last is None:
        return "This revision has not been delivered."
    if last.answer:
        return "This delivery has already been answered."
    return "A later revision has replaced this one." if report.state == Report.State.SUPERSEDED else ""


def accept(user: User, report: Report, note: str = "") -> Transmittal:
    return _answer(user, report, Answer.ACCEPTED, note.strip())


@transaction.atomic
def request_revision(user: User, report: Report, note: str) -> Transmittal:
    """The request also becomes a comment, so that the lab answers it and it is still there in the next revision."""
    transmittal = _answer(user, report, Answer.REVISION_REQUESTED, note.strip())
    add_comment(user, Comment(report=report, text=note, shared=True))
    return transmittal


@transaction.atomic
def _answer(user: User, report: Report, answer: Transmittal.Answer, note: str) -> Transmittal:
    require_answering(user, report)
    test = locked(report.test_id)
    report = test.reports.get(pk=report.pk)
    if cause := objection_to_answer(report):
        raise Refused(cause)
    is_own = role_in(user, report.owner) is Role.SPONSOR
    if not note and answer is Answer.REVISION_REQUESTED:
        raise ValidationError({"note": "Describe what must be changed."})
    if not note and not is_own:
        raise ValidationError({"note": "State who accepted the report for the sponsor, and how they told you."})
    transmittal = report.transmittals.all()[0]
    update(transmittal, answer=answer, answer_note=note, answered_by=user, answered_at=timezone.now())
    if answer is Answer.ACCEPTED:
        action = "accepted" if is_own else "recorded the acceptance of"
    else:
        action = "asked for changes to" if is_own else "recorded a request for changes to"
    audit.log(user, action, report, reason=note)
    mark_test_changed(test.pk)
    people = [*members(test.owner, Role.MANAGER), test.assignee, report.submitted_by]
    text = news_of(report, user, f"{action} revision {report.revision}")
    notify(people, user, Notice.Kind.ANSWERED, text, test, report)
    signals.sponsor_answered.send(Transmittal, transmittal=transmittal)
    return transmittal
