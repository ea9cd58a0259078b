"""A program's status and records as files, and where its track days are lost."""

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.records.serialize import dump
from api.base import Resource
from api.schema import shape
from planning.exports.calendars import program_calendar
from planning.exports.comparison import comparison_file
from planning.exports.services import download_status, download_status_pdf
from planning.losses.counting import Losses
from planning.losses.services import lab_losses, program_losses
from programs.downloads import TYPES
from programs.models import Role

CSV, CALENDAR, PDF, XLSX = (
    {(200, TYPES[extension]): OpenApiTypes.BINARY} for extension in ("csv", "ics", "pdf", "xlsx")
)

_MONTH = OpenApiParameter("month", str, description="Such as 2026-11. The default is the current month.")


class LossesQuery(serializers.Serializer):
    all_tests = serializers.BooleanField(
        required=False, help_text="Also count tests that are simulated or were published elsewhere."
    )


class ProgramExports(Resource):
    # The actions that `Programs` has for this.

    @extend_schema(summary="The status of each test as XLSX. A sponsor gets only delivered verdicts", responses=XLSX)
    @action(detail=True)
    def status(self, request: Request, pk: str) -> FileResponse:
        return download_status(self.user, self.fetch(Role.SPONSOR))

    @extend_schema(summary="The monthly status as a PDF for the sponsor", parameters=[_MONTH], responses=PDF)
    @action(detail=True, url_path="status-pdf")
    def status_pdf(self, request: Request, pk: str) -> FileResponse:
        return download_status_pdf(self.user, self.fetch(Role.SPONSOR), request.query_params.get("month", ""))

    @extend_schema(summary="The planned starts and due dates as iCalendar", responses=CALENDAR)
    @action(detail=True)
    def calendar(self, request: Request, pk: str) -> FileResponse:
        return program_calendar(self.user, self.fetch(Role.SPONSOR), request.build_absolute_uri)

    @extend_schema(summary="The comparison of vehicles as CSV", responses=CSV)
    @action(detail=True, url_path="comparison-csv")
    def comparison_csv(self, request: Request, pk: str) -> FileResponse:
        return comparison_file(self.user, self.fetch(Role.VIEWER), "csv")

    @extend_schema(summary="The comparison of vehicles as XLSX", responses=XLSX)
    @action(detail=True, url_path="comparison-xlsx")
    def comparison_xlsx(self, request: Request, pk: str) -> FileResponse:
        return comparison_file(self.user, self.fetch(Role.VIEWER), "xlsx")

    @extend_schema(
        summary="Invalid runs by cause, scenario and month, and the days from last run to approval",
        parameters=[LossesQuery],
        responses={200: shape(Losses)},
    )
    @action(detail=True)
    def losses(self, request: Request, pk: str) -> Response:
        return Response(dump(program_losses(self.user, self.fetch(Role.VIEWER), self._all_tests())))

    @extend_schema(
        operation_id="programs_lab_losses_retrieve",
        summary="The losses of all the programs in which the caller is at least a viewer",
        parameters=[LossesQuery],
        responses={200: shape(Losses)},
    )
    @action(detail=False, url_path="losses", filter_backends=[], pagination_class=None)
    def lab_losses(self, request: Request) -> Response:
        return Response(dump(lab_losses(self.user, self._all_tests())))

    def _all_tests(self) -> bool | None:
        # As a plain dict, since a box that is missing from form data would count as false.
        query = LossesQuery(data=self.request.query_params.dict())
        query.is_valid(raise_exception=True)
        chosen: bool | None = query.validated_data.get("all_tests")
        return chosen
