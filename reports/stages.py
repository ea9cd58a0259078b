"""How far a test has come. The database works it out from the runs, reports and deliveries, so it is never stale."""

import datetime
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Cast, Coalesce
from django.template.defaultfilters import pluralize
from django.utils import timezone

from analysis.core.results import Verdict
from reports.models import Report, Transmittal
from runs.models import Run, Test, TestDay


class Stage(models.TextChoices):
    PLANNED = "planned", "Planned"
    TESTING = "testing", "Testing"
    REPORTING = "reporting", "Reporting"
    IN_REVIEW = "in_review", "In review"
    APPROVED = "approved", "Approved"
    DELIVERED = "delivered", "Delivered"
    ACCEPTED = "accepted", "Accepted"


WITH_SPONSOR = (Stage.DELIVERED, Stage.ACCEPTED)
ACTIVE = (Stage.TESTING, Stage.REPORTING, Stage.IN_REVIEW, Stage.APPROVED)
# A due date that followed a test day mistyped as later than this could pass the year 9999, which no date can hold.
_END_OF_CALENDAR = datetime.date(9990, 1, 1)


class _DaysAfter(models.Func):
    """A date plus a column of days, for which Django has no expression that works on both databases."""

    arity, arg_joiner, template, output_field = 2, " + ", "(%(expressions)s)", models.DateField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, template="date(%(expressions)s || ' days')", arg_joiner=", '+' || ")


def days_with_runs() -> QuerySet[TestDay]:
    """A day can be entered before it is driven, or be left empty by a withdrawn upload."""
    return TestDay.objects.filter(Exists(Run.objects.filter(day=OuterRef("pk"))))


def with_stage(tests: QuerySet[Test]) -> QuerySet[Any]:
    """Add `stage`, `last_day`, `due_on` and `overdue`, for filtering and sorting. `Standing` reads them."""
    # A report's text can be drafted before the first run, and the test is then still to be driven.
    is_begun = Exists(Run.objects.filter(test=OuterRef("test"))) | ~Q(state=Report.State.DRAFT, revision=1)
    reports = Report.objects.filter(is_begun, test=OuterRef("pk")).order_by("-revision")
    answer = Transmittal.objects.filter(report=OuterRef("pk")).values("answer")[:1]
    stage_of_report = Case(
        When(state=Report.State.SUBMITTED, then=Value(Stage.IN_REVIEW)),
        When(~Q(state=Report.State.APPROVED), then=Value(Stage.REPORTING)),
        When(answer=Transmittal.Answer.REVISION_REQUESTED, then=Value(Stage.REPORTING)),
        When(answer=Transmittal.Answer.ACCEPTED, then=Value(Stage.ACCEPTED)),
        When(answer="", then=Value(Stage.DELIVERED)),
        default=Value(Stage.APPROVED),
    )
    stage_of_runs = Case(
        When(~Exists(Run.objects.filter(test=OuterRef("pk"))), then=Value(Stage.PLANNED)),
        When(Q(verdict=Verdict.INCOMPLETE) | Q(series_decided__lt=F("series_total")), then=Value(Stage.TESTING)),
        default=Value(Stage.REPORTING),
    )
    days = days_with_runs().filter(test=OuterRef("pk")).order_by("-date").values("date")
    allowed = Cast("vehicle__program__report_days", models.IntegerField())
    return tests.annotate(
        stage=Coalesce(
            Subquery(reports.alias(answer=Subquery(answer)).annotate(stage=stage_of_report).values("stage")[:1]),
            stage_of_runs,
            output_field=models.CharField(),
        ),
        last_day=Subquery(days[:1]),
        due_on=Coalesce("report_due", _DaysAfter(Subquery(days.filter(date__lt=_END_OF_CALENDAR)[:1]), allowed)),
        overdue=Case(When(Q(due_on__lt=timezone.localdate()) & ~Q(stage__in=WITH_SPONSOR), then=True), default=False),
    )


@dataclass(frozen=True)
class Standing:
    """One test as a board, a list or a status report shows it.

    `verdict` is empty, and `runs` None, where a sponsor may not know them. `transmittal` is the latest delivery.
    """

    test: Test
    stage: Stage
    verdict: str
    simulated: bool
    runs: int | None
    last_day: datetime.date | None
    due_on: datetime.date | None
    overdue: bool
    approved_on: datetime.date | None
    transmittal: Transmittal | None

    @property
    def is_with_sponsor(self) -> bool:
        return self.stage in WITH_SPONSOR

    @property
    def days_overdue(self) -> int:
        return (timezone.localdate() - self.due_on).days if self.overdue and self.due_on else 0

    @property
    def days_late_to_start(self) -> int:
        start = self.test.planned_start
        return max((timezone.localdate() - start).days, 0) if start and self.stage is Stage.PLANNED else 0

    @property
    def lateness(self) -> str:
        if days := self.days_overdue:
            return f"{days} day{pluralize(days)} overdue"
        if days := self.days_late_to_start:
            return f"{days} day{pluralize(days)} late to start"
        return ""


def standings_of(tests: QuerySet[Any], for_sponsor: bool = False) -> list[Standing]:
    """Read tests that went through `with_stage`, in a fixed number of queries. They may be filtered and sliced.

    A sponsor learns a verdict only from a revision that was delivered.
    """
    count = Run.objects.filter(test=OuterRef("pk")).order_by().values("test").annotate(n=models.Count("pk")).values("n")
    found = tests.annotate(run_count=Coalesce(Subquery(count), 0)).select_related("vehicle__program", "assignee")
    return [_standing(test, for_sponsor) for test in found.prefetch_related("reports__transmittals")]


def standing_of(test: Test) -> Standing:
    return standings_of(with_stage(Test.objects.filter(pk=test.pk)))[0]


def _standing(test: Any, for_sponsor: bool) -> Standing:
    reports = list(test.reports.all())
    transmittal = next((each for report in reports for each in report.transmittals.all()), None)
    approved_at = next((report.approved_at for report in reports if report.approved_at), None)
    if for_sponsor:
        verdict = transmittal.verdict if transmittal else ""
    else:
        verdict = test.outcome if test.run_count else ""
    return Standing(
        test=test,
        stage=Stage(test.stage),
        verdict=verdict,
        simulated=test.simulated or bool(for_sponsor and transmittal and transmittal.simulated),
        runs=None if for_sponsor else test.run_count,
        last_day=test.last_day,
        due_on=test.due_on,
        overdue=test.overdue,
        approved_on=approved_at and timezone.localdate(approved_at),
        transmittal=transmittal,
    )
