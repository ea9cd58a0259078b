"""Making, answering and resolving comments. They are never edited or deleted, and no report prints them."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from programs import audit
from programs.access import role_in, visible
from programs.errors import Refused
from programs.models import Record, Role, User
from reports import signals
from reports.models import Comment, Notice
from reports.notices import is_reachable, members, notify
from runs.models import Run, Test
from runs.scores import update

_COMMENTING = (Role.SPONSOR, Role.ENGINEER, Role.MANAGER)


def may_comment(user: User, record: Record) -> bool:
    return role_in(user, record.owner) in _COMMENTING


def require_commenting(user: User, record: Record) -> None:
    if not may_comment(user, record):
        raise PermissionDenied("A viewer can read comments, but cannot write or resolve them.")


def threads_of(user: User, test: Test) -> QuerySet[Comment]:
    """The comments that this person may read, each with its answers. Open ones come first."""
    comments = visible(Comment, user).filter(test=test, answer_to=None)
    comments = comments.select_related("author", "report", "run", "resolved_by").prefetch_related("answers__author")
    return comments.order_by(F("resolved_at").asc(nulls_first=True), "pk")


@transaction.atomic
def add_comment(user: User, comment: Comment, run_number: int | None = None) -> Comment:
    """Save a comment that names its `report`, its `run` or both, or else the comment that it is an `answer_to`.

    A sponsor cannot see runs, but can name one by the `run_number` that the report prints.
    """
    subject = comment.answer_to or comment.report or comment.run
    if subject is None:
        raise ValidationError("A comment must be about a report or a run, or answer another comment.")
    require_commenting(user, subject)
    comment.test, comment.author = subject.test, user
    is_sponsor = role_in(user, subject.owner) is Role.SPONSOR
    if comment.answer_to:
        _join_thread(comment, comment.answer_to.answer_to or comment.answer_to, is_sponsor)
    else:
        _start_thread(comment, run_number, is_sponsor)
    comment.text = comment.text.strip()
    comment.full_clean(exclude=["resolved_by", "resolved_at"])
    comment.save()
    audit.log(user, "wrote", comment, reason=comment.text)
    _tell_of(comment, is_sponsor)
    signals.comment_added.send(Comment, comment=comment)
    return comment


def _start_thread(comment: Comment, run_number: int | None, is_sponsor: bool) -> None:
    comment.shared |= is_sponsor
    if comment.shared and not (comment.report and comment.report.transmittals.exists()):
        raise Refused("The sponsor can see comments only on a revision that has been delivered.")
    if run_number is not None:
        comment.run = _run_numbered(comment, run_number)
    if comment.run and comment.run.test_id != comment.test_id:
        raise ValidationError({"run": "This run belongs to another test."})
    if comment.page_number and not comment.report:
        raise ValidationError({"page_number": "Name the report that this page is in."})


def _run_numbered(comment: Comment, number: int) -> Run:
    """An approved revision means the runs that it had. Later ones may reuse a number, and are not the sponsor's."""
    runs, within = comment.test.runs.all(), "This test"
    if (report := comment.report) and report.approved_at:
        runs = Run._base_manager.filter(test=comment.test, created_at__lte=report.approved_at)
        within = f"Revision {report.revision}"
    if (run := runs.filter(number=number).order_by("pk").last()) is None:
        raise ValidationError({"run_number": f"{within} has no run {number}."})
    return run


def _join_thread(comment: Comment, thread: Comment, is_sponsor: bool) -> None:
    if is_sponsor and not thread.shared:
        raise PermissionDenied("This comment is not shared with the sponsor.")
    comment.answer_to, comment.shared = thread, thread.shared
    comment.test, comment.report = thread.test, thread.report
    comment.run, comment.page_number = thread.run, thread.page_number


def _tell_of(comment: Comment, is_sponsor: bool) -> None:
    test, thread = comment.test, comment.answer_to or comment
    people = [thread.author, *(each.author for each in thread.answers.all()), test.assignee]
    people += [report.submitted_by for report in test.reports.all()[:1]]
    if is_sponsor or not any(person != comment.author and is_reachable(person, test) for person in people):
        people += members(test.owner, Role.MANAGER)
    if comment.shared:
        people += members(test.owner, Role.SPONSOR)
    verb = "answered a comment" if comment.answer_to else "commented"
    text = f"{comment.author} {verb} on {test}, {test.vehicle} ({comment.subject}): {comment.text}"
    least = Role.SPONSOR if comment.shared else Role.VIEWER
    notify(people, comment.author, Notice.Kind.COMMENT, text, test, comment.report, comment.run, least)


@transaction.atomic
def resolve_comment(user: User, comment: Comment, resolved: bool = True) -> Comment:
    """Resolve the thread that a comment is in, or reopen it."""
    require_commenting(user, comment)
    thread = Comment.objects.select_for_update().get(pk=comment.answer_to_id or comment.pk)
    if not thread.shared and role_in(user, thread.owner) is Role.SPONSOR:
        raise PermissionDenied("This comment is not shared with the sponsor.")
    if resolved != (thread.resolved_at is not None):
        update(thread, resolved_by=user if resolved else None, resolved_at=timezone.now() if resolved else None)
        audit.log(user, "resolved" if resolved else "reopened", thread)
    return thread
