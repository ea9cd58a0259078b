"""The numbers, for a program or for the lab. The API gives these types as they are."""

import datetime
import statistics
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import Case, Count, Exists, F, OuterRef, Q, QuerySet, Subquery, TextField, When
from django.db.models.fields.json import KeyTextTransform, KeyTransform
from django.db.models.functions import TruncDate

from analysis.core.results import INVALID_IN_LOG
from analysis.procedures import Role, procedures
from analysis.scoring.causes import cause_name
from planning.exports.labels import origin
from reports.models import Report
from reports.stages import days_with_runs
from runs.models import Run, Test

_NOT_DRIVEN_HERE = Q(simulated=True) | ~Q(credit="")


@dataclass(frozen=True)
class InvalidShare:
    """`share` is `invalid` over `driven`, from 0 to 1."""

    name: str
    invalid: int
    driven: int
    share: float

    @property
    def percent(self) -> float:
        return 100 * self.share


@dataclass(frozen=True)
class InvalidCause(InvalidShare):
    """`code` is as in a run's `invalid_reasons`. `only_cause` counts the runs that had no other cause."""

    code: str
    only_cause: int


@dataclass(frozen=True)
class ApprovalWait:
    """`last_day` and `days` are null if every test day is dated after the approval."""

    test: int
    name: str
    origin: str
    last_day: datetime.date | None
    approved_on: datetime.date
    days: int | None


@dataclass(frozen=True)
class Losses:
    """`driven` is the runs that are valid or invalid, apart from static runs. A run counts under each of its causes.

    Tests that are simulated or were published elsewhere are counted only with `all_tests`. Months are named as 2026-11.
    """

    is_demo: bool
    all_tests: bool
    simulated_tests: int
    published_tests: int
    driven: int
    invalid: int
    share: float | None
    static_runs: int
    unjudged_runs: int
    by_cause: list[InvalidCause]
    by_scenario: list[InvalidShare]
    by_month: list[InvalidShare]
    approvals: list[ApprovalWait]
    median_days: float | None

    @property
    def percent(self) -> float:
        return 100 * (self.share or 0)


def losses_of(tests: QuerySet[Test], is_demo: bool, all_tests: bool | None = None) -> Losses:
    """Takes the same number of queries for any number of tests. `all_tests` is true by default only for the demo."""
    all_tests = is_demo if all_tests is None else all_tests
    tests = tests.filter(Exists(Run.objects.filter(test=OuterRef("pk"))))
    others = tests.aggregate(
        simulated_tests=Count("pk", filter=Q(simulated=True)), published_tests=Count("pk", filter=~Q(credit=""))
    )
    if not all_tests:
        tests = tests.exclude(_NOT_DRIVEN_HERE)

    tally = _Tally()
    for group in _groups(tests):
        tally.add(group)
    driven, invalid = tally.driven_in_month.total(), tally.invalid_in_month.total()
    approvals = list(_approvals(tests))
    days = [each.days for each in approvals if each.days is not None]
    return Losses(
        is_demo=is_demo,
        all_tests=all_tests,
        **others,
        driven=driven,
        invalid=invalid,
        share=invalid / driven if driven else None,
        static_runs=tally.static,
        unjudged_runs=tally.unjudged,
        by_cause=tally.causes(driven),
        by_scenario=sorted(_shares(tally.invalid_in_scenario, tally.driven_in_scenario), key=lambda row: -row.invalid),
        by_month=_shares(tally.invalid_in_month, tally.driven_in_month),
        approvals=approvals,
        median_days=statistics.median(days) if days else None,
    )


def _groups(tests: QuerySet[Test]) -> QuerySet[Any]:
    """Runs that are alike in all that is counted. One query gives every figure, so they always agree."""
    # A logged run's only check holds the log's own words. The run's notes may have been edited since.
    detail = KeyTextTransform("detail", KeyTransform("0", KeyTransform("checks", "result__data")))
    words = Case(When(from_log=True, valid=False, then=detail), output_field=TextField())
    runs = Run.objects.filter(test__in=tests).order_by()
    named = {"procedure": F("test__procedure"), "date": F("day__date"), "logged": words}
    return runs.values("series_key", "valid", "invalid_reasons", **named).annotate(runs=Count("pk"))


class _Tally:
    def __init__(self) -> None:
        self.static = self.unjudged = 0
        self.driven_in_month: Counter[str] = Counter()
        self.invalid_in_month: Counter[str] = Counter()
        self.driven_in_scenario: Counter[str] = Counter()
        self.invalid_in_scenario: Counter[str] = Counter()
        # Each cause is its code and its name in lower case, and has the spellings of its name.
        self.spellings: dict[tuple[str, str], Counter[str]] = {}
        self.alone: Counter[tuple[str, str]] = Counter()
        self.scenarios: dict[tuple[str, str], str | None] = {}

    def add(self, group: dict[str, Any]) -> None:
        runs, month, series = group["runs"], group["date"].isoformat()[:7], (group["procedure"], group["series_key"])
        if series not in self.scenarios:
            self.scenarios[series] = _scenario_name(*series)
        if (scenario := self.scenarios[series]) is None:
            self.static += runs
        elif group["valid"] is None:
            self.unjudged += runs
        else:
            self.driven_in_month[month] += runs
            self.driven_in_scenario[scenario] += runs
            if not group["valid"]:
                self.invalid_in_month[month] += runs
                self.invalid_in_scenario[scenario] += runs
                self._add_causes(group["invalid_reasons"], group["logged"], runs)

    def _add_causes(self, codes: list[str], logged: object, runs: int) -> None:
        for code in codes:
            name = cause_name(code)
            if code == INVALID_IN_LOG and logged is not None:
                name = f"Run log: {' '.join(str(logged).split()).rstrip('.')}"
            self.spellings.setdefault((code, name.casefold()), Counter())[name] += runs
            if len(codes) == 1:
                self.alone[code, name.casefold()] += runs

    def causes(self, driven: int) -> list[InvalidCause]:
        found = []
        for key, names in self.spellings.items():
            commonest, runs = max(sorted(names), key=names.__getitem__), names.total()
            found.append(InvalidCause(commonest, runs, driven, runs / driven, key[0], self.alone[key]))
        return sorted(found, key=lambda cause: (-cause.invalid, cause.name))


def _scenario_name(procedure_id: str, key: str) -> str | None:
    """None for a static run. Series that differ only in conditions that the lab chose are one scenario."""
    procedure = procedures()[procedure_id]
    if procedure.role_of(key) is Role.STATIC:
        return None
    scenario = procedure.family_of(key) or procedure.scenarios.get(key)
    return f"{procedure.abbreviation}: {scenario.title if scenario else 'No scenario'}"


def _shares(invalid: Counter[str], driven: Counter[str]) -> list[InvalidShare]:
    return [InvalidShare(name, invalid[name], runs, invalid[name] / runs) for name, runs in sorted(driven.items())]


def _approvals(tests: QuerySet[Test]) -> Iterator[ApprovalWait]:
    approved = Report.objects.filter(test=OuterRef("pk"), approved_at__isnull=False).order_by("approved_at")
    first = Subquery(approved.annotate(on=TruncDate("approved_at")).values("on")[:1])
    # Runs that were driven later, for a revision, are no part of the wait for the first approval.
    driven = days_with_runs().filter(test=OuterRef("pk"), date__lte=OuterRef("approved_on"))
    last = Subquery(driven.order_by("-date").values("date")[:1])
    found: QuerySet[Any] = tests.annotate(approved_on=first).filter(approved_on__isnull=False).annotate(last_day=last)
    for test in found.select_related("vehicle__program__lab").order_by("-approved_on", "-pk"):
        days = (test.approved_on - test.last_day).days if test.last_day else None
        name, label = f"{test.vehicle}, {test}", origin(test.vehicle.program, test)
        yield ApprovalWait(test.pk, name, label, test.last_day, test.approved_on, days)
