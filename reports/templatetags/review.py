"""Parts of a test's and a run's pages that draw on its reports."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.urls import reverse

from programs.access import role_in
from programs.models import Role
from reports.models import Comment, Report
from reports.review.comments import may_comment, threads_of
from reports.review.views import CommentForm
from reports.stages import Standing, standing_of, standings_of, with_stage
from runs.models import Run, Test

register = template.Library()
register.filter(standing_of)


@register.filter
def with_standings(tests: Iterable[Test]) -> list[Standing]:
    return standings_of(with_stage(Test.objects.filter(pk__in=[test.pk for test in tests])))


@register.inclusion_tag("reports/comments.html", takes_context=True)
def comments_on(context: template.RequestContext, subject: Report | Run) -> dict[str, Any]:
    """A report's page shows all of the test's comments, and a run's page those on that run."""
    user, threads = context["user"], threads_of(context["user"], subject.test)
    is_run = isinstance(subject, Run)
    new = Comment(run=subject) if isinstance(subject, Run) else Comment(report=subject)
    return {
        "threads": threads.filter(run=subject.pk) if is_run else threads,
        "is_sponsor": role_in(user, subject.owner) is Role.SPONSOR,
        "may_comment": may_comment(user, subject),
        "form": subject.pk and CommentForm(user=user, instance=new, auto_id="comment_%s"),
        "action": subject.pk and reverse("run-comment" if is_run else "report-comment", args=[subject.pk]),
    }
