"""The home page, which draws on every app."""

from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.template.defaultfilters import pluralize

from programs.access import visible
from programs.models import Instrument, Role
from programs.pages import Request
from reports.models import Notice, Report
from runs.models import Test, Upload

_TESTS_A_PAGE = 25
_MOST_LISTED = 10


def search(tests: QuerySet[Test], query: str) -> QuerySet[Test]:
    """Every word must be in the vehicle's name, its VIN or the report number."""
    names = ("vehicle__make", "vehicle__model", "vehicle__trim", "vehicle__vin", "vehicle__year", "report_number")
    for word in query.replace("\0", "").split()[:10]:
        tests = tests.filter(Q(*((f"{name}__icontains", word) for name in names), _connector=Q.OR))
    return tests


def home(request: Request) -> HttpResponse:
    user, query = request.user, request.GET.get("q", "").strip()
    tests = search(visible(Test, user), query).select_related("vehicle__program").prefetch_related("reports")
    memberships = list(user.memberships.select_related("program").order_by("program__name"))
    working = [each.program_id for each in memberships if each.role != Role.VIEWER]
    managing = [each.program_id for each in memberships if each.role == Role.MANAGER]

    reports = Report.objects.select_related("test__vehicle")
    others = ~Q(submitted_by=user) | Q(test__vehicle__program__allows_self_approval=True)
    own_tests = Test.objects.filter(vehicle__program__in=working, is_frozen=False).select_related("vehicle")
    stuck = Upload.objects.filter(Upload.UNSETTLED).exclude(state=Upload.State.WAITING)
    waiting = [
        *(
            (report, report.test, "Approve the report")
            for report in reports.filter(others, state=Report.State.SUBMITTED, test__vehicle__program__in=managing)
        ),
        *(
            (report, report.test, "Correct the returned report")
            for report in reports.filter(state=Report.State.RETURNED, test__vehicle__program__in=working)
        ),
        *((test, test, "Resolve an upload") for test in own_tests.filter(pk__in=stuck.values("test"))),
        *(
            (test, test, f"Review {test.runs_needing_attention} run{pluralize(test.runs_needing_attention)}")
            for test in own_tests.filter(runs_needing_attention__gt=0)[:_MOST_LISTED]
        ),
    ]
    instruments = visible(Instrument, user).filter(retired=False).prefetch_related("calibrations")
    context = {
        "query": query,
        "page": Paginator(tests, _TESTS_A_PAGE).get_page(request.GET.get("page")),
        "memberships": memberships,
        "waiting": waiting,
        "notices": visible(Notice, user).filter(user=user, read_at=None).select_related("report")[:_MOST_LISTED],
        "due": [instrument for instrument in instruments if instrument.standing],
    }
    return render(request, "reports/home.html", context)
