"""Telling people that a report has moved on: in the app, and by e-mail where that is set up."""

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import QuerySet
from django.utils import timezone

from programs.access import may
from programs.models import Role, User
from reports.models import Notice, Report
from runs import jobs
from runs.scores import update


def tell(people: QuerySet[User], by: User, report: Report, what: str) -> None:
    text = f"Report for {report.test}, {report.test.vehicle}: {by} {what.rstrip('.')}."
    told = [person for person in people.exclude(pk=by.pk) if may(person, report, Role.VIEWER)]
    notices = [Notice.objects.create(report=report, user=person, text=text) for person in told]
    if settings.EMAIL_HOST:
        jobs.enqueue("email_notice", (notice.pk for notice in notices if notice.user.email), report.test_id)


def email_notice(notice_id: int) -> None:
    """The mail says only that there is news: results are confidential, and mail is not."""
    if notice := Notice.objects.filter(pk=notice_id, emailed_at=None).first():
        report = notice.report
        assert report
        subject = " ".join(f"Headway: {report.test}, revision {report.revision}, is {report.state}".split())
        body = f"{subject}.\n\n{settings.SITE_URL}{report.get_absolute_url()}\n"
        send_mail(subject, body, None, [notice.user.email])
        update(notice, emailed_at=timezone.now())
