"""A program's tests, laid out as vehicles by procedures."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from analysis.procedures import Procedure, procedures
from programs.models import Program
from reports.stages import Stage, Standing, with_stage
from reports.worklist import WorklistForm
from runs.models import Test
from vehicles.models import Vehicle


@dataclass(frozen=True)
class Totals:
    vehicles: int
    tests: int
    overdue: int
    stages: dict[Stage, int]


@dataclass(frozen=True)
class Row:
    """`cells` has one entry for each column. A vehicle that was retested has several tests in a cell."""

    vehicle: Vehicle
    cells: list[list[Standing]]


def tests_of(program: Program) -> QuerySet[Any]:
    return with_stage(Test.objects.filter(vehicle__program=program))


def totals_of(program: Program) -> Totals:
    found = list(tests_of(program).order_by().values_list("stage", "overdue"))
    stages = {stage: sum(each == stage for each, _ in found) for stage in Stage}
    return Totals(program.vehicles.count(), len(found), sum(overdue for _, overdue in found), stages)


def columns_of(program: Program, form: WorklistForm) -> list[Procedure]:
    """The procedures that the program uses. Filters leave the columns in place, except the filter by procedure."""
    used = set(Test.objects.filter(vehicle__program=program).values_list("procedure", flat=True))
    wanted = {form.chosen["procedure"]} if "procedure" in form.chosen else used
    return [procedure for procedure in procedures().values() if procedure.id in wanted]


def rows_of(
    program: Program, standings: Sequence[Standing], columns: Sequence[Procedure], form: WorklistForm
) -> list[Row]:
    """A vehicle takes the place of its first test in `standings`. Those with no test come last."""
    by_vehicle: dict[Vehicle, list[Standing]] = {}
    for standing in standings:
        by_vehicle.setdefault(standing.test.vehicle, []).append(standing)
    if form.chosen.keys() <= {"q"}:
        words = form.chosen.get("q", "").casefold().split()
        for vehicle in program.vehicles.filter(tests=None):
            known = f"{vehicle} {'' if form.for_sponsor else vehicle.vin}".casefold()
            if all(word in known for word in words):
                by_vehicle[vehicle] = []
    vehicles = list(by_vehicle)
    if form.sorted_by == "vehicle":
        vehicles.sort(key=lambda each: (-each.year, each.make.casefold(), each.model.casefold(), each.pk))
    return [
        Row(vehicle, [[each for each in by_vehicle[vehicle] if each.test.procedure == column.id] for column in columns])
        for vehicle in vehicles
    ]
