"""Telling people what concerns them: in the app, and by e-mail where that is set up."""

from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from programs.access import may, visible
from programs.models import Program, Role, User
from reports.models import Comment, Notice, Report
from runs import jobs
from runs.models import Run, Test


def members(program: Program, role: Role) -> QuerySet[User]:
    """Those with exactly this role."""
    return User.objects.filter(is_active=True, memberships__program=program, memberships__role=role)


def is_reachable(person: User | None, test: Test) -> bool:
    """Someone who has left the program, or whose account is disabled, stays on its tests but is told nothing."""
    return person is not None and may(person, test, Role.VIEWER)


def notify(
    people: Iterable[User | None],
    by: User | None,
    kind: Notice.Kind,
    text: str,
    test: Test,
    report: Report | None = None,
    run: Run | None = None,
    least: Role = Role.VIEWER,
) -> None:
    """Tell each of `people` once, except `by` and anyone who does not have the role `least` in the program."""
    told = [person for person in dict.fromkeys(people) if person and person != by and may(person, test, least)]
    about = {"test": test, "report": report, "run": run, "kind": kind, "text": text}
    notices = [Notice.objects.create(user=person, **about) for person in told]
    if settings.EMAIL_HOST:
        jobs.enqueue("email_notice", (notice.pk for notice in notices if notice.user.email), test.pk)


def tell(people: Iterable[User], by: User, report: Report, what: str) -> None:
    notify(people, by, Notice.Kind.REPORT, news_of(report, by, what), report.test, report)


def news_of(report: Report, by: User, what: str) -> str:
    return f"Report for {report.test}, {report.test.vehicle}: {by} {what.rstrip('.')}."


def on_test_scheduled(test: Test, user: User, changed: list[str], **_: Any) -> None:
    start = f" It is planned to start on {test.planned_start}." if test.planned_start else ""
    due = f" Its report is due on {test.report_due}." if test.report_due else ""
    if "assignee" in changed:
        kind, text = Notice.Kind.ASSIGNED, f"{user} assigned {test}, {test.vehicle} to you."
    else:
        kind, text = Notice.Kind.RESCHEDULED, f"{user} changed the dates of {test}, {test.vehicle}."
    notify([test.assignee], user, kind, text + start + due, test)


def address_of(record: Comment | Notice) -> str:
    """A run that was withdrawn has no page, so its comments are read with the test's report."""
    if isinstance(page := record.page, Run) and page.state == Run.State.WITHDRAWN:
        return reverse("test-report", args=[record.test_id])
    return page.get_absolute_url()


def unread(user: User) -> QuerySet[Notice]:
    return visible(Notice, user).filter(user=user, read_at=None)


def mark_read(user: User, **about: object) -> None:
    """Mark all of a person's notices as read, or those that match `about`."""
    if (notices := unread(user).filter(**about)).exists():  # Even an empty update would take SQLite's write lock.
        notices.update(read_at=timezone.now(), updated_at=timezone.now())


def email_notice(notice_id: int) -> None:
    """The mail says only that there is news: results are confidential, and mail is not.

    Later notices for the same person go with it, so that assigning fifty tests does not send fifty mails.
    """
    first = Notice.objects.filter(pk=notice_id, emailed_at=None).first()
    if first is None:
        return
    notices = list(first.user.notices.filter(pk__gte=notice_id, emailed_at=None).order_by("pk"))
    subject = _headline(first) if len(notices) == 1 else f"{len(notices)} new notices"
    body = "\n".join(f"{_headline(each)}.\n{settings.SITE_URL}{address_of(each)}\n" for each in notices)
    send_mail(f"Headway: {subject}", body, None, [first.user.email])
    now = timezone.now()
    Notice.objects.filter(pk__in=[each.pk for each in notices]).update(emailed_at=now, updated_at=now)


def _headline(notice: Notice) -> str:
    if notice.report and notice.kind == Notice.Kind.REPORT:
        words = f"{notice.test}, revision {notice.report.revision}, is {notice.report.state}"
    else:
        words = f"{notice.get_kind_display()} ({notice.test})"
    return " ".join(words.split())
