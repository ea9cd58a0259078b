"""The home page, which draws on every app."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.views.decorators.http import require_POST

from programs.access import visible
from programs.first_start import first_steps
from programs.models import Instrument, Membership, Record, Role, User
from programs.pages import Request
from reports.models import Notice, Report, Transmittal
from reports.notices import address_of, mark_read, unread
from reports.stages import WITH_SPONSOR, Stage, Standing, standings_of, with_stage
from reports.worklist import WorklistForm, ordered, search
from runs.models import Test, Upload

__all__ = ["home", "open_notice", "read_notices", "search"]

_TESTS_A_PAGE = 25
_MOST_LISTED = 10
_MOST_NOTICES = 5
_STARTING_SOON = timedelta(days=7)

Task = tuple[Record, Test, str]


def home(request: Request) -> HttpResponse:
    user, tests = request.user, with_stage(visible(Test, request.user))
    memberships = list(user.memberships.select_related("program").order_by("program__name"))
    people = User.objects.filter(pk__in=visible(Test, user).values("assignee"))
    form = WorklistForm(request.GET, user=user, people=people, sort="urgency")
    page = Paginator(form.apply(tests).values_list("pk", flat=True), _TESTS_A_PAGE).get_page(request.GET.get("page"))
    context: dict[str, Any] = {
        "query": form.chosen.get("q", ""),
        "filter": form,
        "page": page,
        "standings": _standings(list(page)),
        "memberships": memberships,
    }
    if not form.chosen and page.number == 1:
        mine = tests.filter(assignee=user).exclude(stage__in=WITH_SPONSOR)
        later = Q(stage=Stage.PLANNED, overdue=False, planned_start__gt=timezone.localdate() + _STARTING_SOON)
        mine = ordered(mine.exclude(later), "urgency")
        instruments = visible(Instrument, user).filter(retired=False).prefetch_related("calibrations")
        context |= {
            "is_overview": True,
            "steps": first_steps(user),
            "notices": unread(user)[:_MOST_NOTICES],
            "notice_count": unread(user).count(),
            "mine": _standings(list(mine.values_list("pk", flat=True)[:_MOST_LISTED])),
            "waiting": [*_reports_waiting(user, memberships), *_tests_waiting(memberships)],
            "due": [instrument for instrument in instruments if instrument.standing],
            "delivered": _delivered_to(memberships).select_related("report__test__vehicle")[:_TESTS_A_PAGE],
        }
    return render(request, "reports/home.html", context)


def _standings(ids: Sequence[int]) -> list[Standing]:
    """In a second step, so that runs are counted only for the tests that are shown."""
    return sorted(standings_of(with_stage(Test.objects.filter(pk__in=ids))), key=lambda each: ids.index(each.test.pk))


def _programs(memberships: Sequence[Membership], *roles: Role) -> list[int]:
    return [each.program_id for each in memberships if each.role in roles]


def _delivered_to(memberships: Sequence[Membership]) -> QuerySet[Transmittal]:
    return Transmittal.objects.filter(report__test__vehicle__program__in=_programs(memberships, Role.SPONSOR))


def _reports_waiting(user: User, memberships: Sequence[Membership]) -> Iterator[Task]:
    reports = Report.objects.select_related("test__vehicle")
    managed = reports.filter(test__vehicle__program__in=_programs(memberships, Role.MANAGER))
    worked_on = reports.filter(test__vehicle__program__in=_programs(memberships, Role.ENGINEER, Role.MANAGER))
    others = ~Q(submitted_by=user) | Q(test__vehicle__program__allows_self_approval=True)
    approved = Q(state=Report.State.APPROVED, test__is_frozen=True)

    def at(stage: Stage) -> Q:
        return Q(test__in=with_stage(visible(Test, user)).filter(is_frozen=True, stage=stage).values("pk"))

    tasks = {
        "Approve the report": managed.filter(others, state=Report.State.SUBMITTED),
        "Correct the returned report": worked_on.filter(state=Report.State.RETURNED),
        "Revise the report for the sponsor": worked_on.filter(approved, at(Stage.REPORTING))[:_MOST_LISTED],
        "Deliver the report": managed.filter(approved, at(Stage.APPROVED))[:_MOST_LISTED],
    }
    for what, found in tasks.items():
        yield from ((report, report.test, what) for report in found)
    unanswered = _delivered_to(memberships).filter(report__state=Report.State.APPROVED).select_related("report__test")
    for report, latest in {each.report: each for each in unanswered.order_by("pk")}.items():
        if not latest.answer:
            yield report, report.test, "Review the delivered report"


def _tests_waiting(memberships: Sequence[Membership]) -> Iterator[Task]:
    working = _programs(memberships, Role.ENGINEER, Role.MANAGER)
    tests = Test.objects.filter(vehicle__program__in=working, is_frozen=False).select_related("vehicle")
    stuck = Upload.objects.filter(Upload.UNSETTLED).exclude(state=Upload.State.WAITING)
    for test in tests.filter(pk__in=stuck.values("test")):
        yield test, test, "Resolve an upload"
    for test in tests.filter(runs_needing_attention__gt=0)[:_MOST_LISTED]:
        yield test, test, f"Review {test.runs_needing_attention} run{pluralize(test.runs_needing_attention)}"


@require_POST
def open_notice(request: Request, pk: int) -> HttpResponse:
    notice = get_object_or_404(visible(Notice, request.user), pk=pk, user=request.user)
    mark_read(request.user, pk=pk)
    return redirect(address_of(notice) + ("#comments" if notice.kind == Notice.Kind.COMMENT else ""))


@require_POST
def read_notices(request: Request) -> HttpResponse:
    mark_read(request.user)
    return redirect("home")
