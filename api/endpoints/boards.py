"""A program's board, which its sponsor can read too."""

import datetime
from dataclasses import dataclass

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.records.serialize import dump
from api.base import Resource
from api.schema import shape
from planning.board import tests_of, totals_of
from planning.lapses import lapses_of
from programs.access import role_in
from programs.models import Role
from reports.stages import Standing, standings_of


@dataclass(frozen=True)
class BoardTest:
    """For a sponsor, `verdict` is that of the last delivered revision, and `runs` and `assignee` are null."""

    test: int
    vehicle: int
    vehicle_name: str
    procedure: str
    report_number: str
    stage: str
    verdict: str | None
    simulated: bool
    series_decided: int
    series_total: int
    runs: int | None
    assignee: int | None
    planned_start: datetime.date | None
    due_on: datetime.date | None
    overdue: bool
    delivered_report: int | None


@dataclass(frozen=True)
class CalibrationLapse:
    instrument: int
    due_on: datetime.date | None
    tests: list[int]


@dataclass(frozen=True)
class Board:
    vehicles: int
    overdue: int
    stages: dict[str, int]
    tests: list[BoardTest]
    calibration_lapses: list[CalibrationLapse]


class ProgramBoard(Resource):
    # An action of `Programs`.

    @extend_schema(summary="Get the program's totals and the standing of each test", responses={200: shape(Board)})
    @action(detail=True)
    def board(self, request: Request, pk: str) -> Response:
        program = self.fetch(Role.SPONSOR)
        for_sponsor, totals = role_in(self.user, program) is Role.SPONSOR, totals_of(program)
        standings = standings_of(tests_of(program).order_by("pk"), for_sponsor)
        lapses = [] if for_sponsor else lapses_of(program, standings)
        board = Board(
            vehicles=totals.vehicles,
            overdue=totals.overdue,
            stages={stage.value: count for stage, count in totals.stages.items()},
            tests=[_shown(each, for_sponsor) for each in standings],
            calibration_lapses=[
                CalibrationLapse(each.instrument.pk, each.due_on, [test.pk for test in each.tests]) for each in lapses
            ],
        )
        return Response(dump(board))


def _shown(standing: Standing, for_sponsor: bool) -> BoardTest:
    test = standing.test
    return BoardTest(
        test=test.pk,
        vehicle=test.vehicle_id,
        vehicle_name=str(test.vehicle),
        procedure=test.procedure,
        report_number=test.report_number,
        stage=standing.stage.value,
        verdict=(test.verdict if standing.verdict == "waiting" else standing.verdict) or None,
        simulated=standing.simulated,
        series_decided=test.series_decided,
        series_total=test.series_total,
        runs=standing.runs,
        assignee=None if for_sponsor else test.assignee_id,
        planned_start=test.planned_start,
        due_on=standing.due_on,
        overdue=standing.overdue,
        delivered_report=standing.transmittal.report_id if standing.transmittal else None,
    )
