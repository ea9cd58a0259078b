"""Reports, from draft to approval."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.procedures import procedures
from analysis.records.serialize import dump
from api import shapes
from api.base import STAMPS, Creates, Edits, Fields, Input, Reason, Removes, Visible
from api.endpoints.lab import EDITED
from api.endpoints.review import AnswerSerializer, NewTransmittalSerializer
from api.schema import FILE, shape
from programs.access import is_member
from programs.errors import Refused
from programs.facts import names_in
from programs.models import Role
from reports import services
from reports.changes import shown_snapshot, since_revision, since_submission
from reports.gathering import gather
from reports.models import Passage, Report, Waiver
from reports.prose.defaults import SECTIONS
from reports.prose.passages import departures
from reports.rendering import draft_key
from reports.review import delivery
from runs.models import Test


def _hash(source: str) -> serializers.CharField:
    return serializers.CharField(source=source, read_only=True, allow_null=True)


class ReportSerializer(Fields):
    snapshot_sha256 = _hash("snapshot_id")
    pdf_sha256 = _hash("pdf_id")
    bundle_sha256 = _hash("bundle_id")
    rendered = serializers.SerializerMethodField(help_text="Whether the PDF shows the last snapshot and signatures.")

    class Meta:
        model = Report
        fields = [
            *(
                "id",
                "test",
                "revision",
                "reason",
                "state",
                "rendered",
                "snapshot_sha256",
                "pdf_sha256",
                "bundle_sha256",
                "certificate",
            ),
            *(
                "submitted_by",
                "submitted_at",
                "approved_by",
                "approved_at",
                "comments",
                *names_in(Report.TEXT),
                *EDITED,
            ),
        ]
        read_only_fields = ["test", "revision", "reason"]

    def to_representation(self, report: Any) -> Any:
        shown = super().to_representation(report)
        if getattr(report, "is_sponsors", False):  # What the manager wrote when returning it is the lab's own affair.
            shown["comments"] = ""
        return shown

    def get_rendered(self, report: Report) -> bool:
        return report.final_pdf_id is not None if report.is_final else report.draft_of == draft_key(report)


class NewReportSerializer(Input):
    test = Visible(queryset=Test.objects.none())
    reason = serializers.CharField(
        required=False, max_length=1000, help_text="Required for every revision after the first."
    )


class ReturnSerializer(Input):
    comments = serializers.CharField(max_length=3000)


class ApprovalSerializer(Input):
    password = serializers.CharField(trim_whitespace=False, help_text="The approving manager's password.")
    snapshot_sha256 = serializers.CharField(help_text="The snapshot hash of the report that the manager read.")


class Reports(Edits):
    """Revisions of a test's report: draft, submitted or returned, then approved, and finally superseded."""

    serializer_class = ReportSerializer
    filters = {"program": "test__vehicle__program", "test": "test", "state": "state"}
    on_edit = services.save_text

    def computed(self, records: Any) -> Any:
        return records.annotate(is_sponsors=~is_member(self.user, Report.OWNER))

    @extend_schema(request=NewReportSerializer, responses={201: ReportSerializer})
    def create(self, request: Request) -> Response:
        return self.shown(services.start_report(self.user, **self.given(NewReportSerializer)), 201)

    @extend_schema(summary="List the readiness findings", responses={200: shape(list[shapes.Finding])})
    @action(detail=True, pagination_class=None, filter_backends=[])
    def findings(self, request: Request, pk: str) -> Response:
        found = gather(self.fetch(Role.VIEWER))[1]
        return Response(dump([shapes.Finding(f.blocks, f.waiver is not None, f.message, f.url) for f in found]))

    @extend_schema(
        summary="List the changes since submission, since the previous revision and from the default text",
        responses={200: shape(shapes.Changes)},
    )
    @action(detail=True)
    def changes(self, request: Request, pk: str) -> Response:
        shown, _ = shown_snapshot(report := self.fetch(Role.VIEWER))
        found = since_submission(report, shown), since_revision(report, shown)
        submission, revision = (None if rows is None else [shapes.Change(*row) for row in rows] for rows in found)
        own_text = [shapes.Change(each.title, each.default, each.text) for each in departures(shown)]
        return Response(dump(shapes.Changes(submission, revision, own_text)))

    def _after(self, role: Role, service: Any, form: type[Input] = Input) -> Response:
        report = self.fetch(role)
        service(self.user, report, **self.given(form))
        return self.shown(report)

    @extend_schema(summary="Render the report's PDF", request=None)
    @action(["post"], detail=True)
    def render(self, request: Request, pk: str) -> Response:
        return self._after(Role.ENGINEER, services.render)

    @extend_schema(summary="Submit the report for approval", request=None)
    @action(["post"], detail=True)
    def submit(self, request: Request, pk: str) -> Response:
        return self._after(Role.ENGINEER, services.submit)

    @extend_schema(summary="Return the report with comments", request=ReturnSerializer)
    @action(["post"], detail=True, url_path="return", url_name="return")
    def return_report(self, request: Request, pk: str) -> Response:
        return self._after(Role.MANAGER, services.return_report, ReturnSerializer)

    @extend_schema(summary="Approve the report", request=ApprovalSerializer)
    @action(["post"], detail=True)
    def approve(self, request: Request, pk: str) -> Response:
        return self._after(Role.MANAGER, services.approve, ApprovalSerializer)

    @extend_schema(summary="Deliver the approved report to the sponsor", request=NewTransmittalSerializer)
    @action(["post"], detail=True)
    def deliver(self, request: Request, pk: str) -> Response:
        return self._after(Role.MANAGER, delivery.deliver, NewTransmittalSerializer)

    @extend_schema(summary="Accept the delivered report", request=AnswerSerializer)
    @action(["post"], detail=True)
    def accept(self, request: Request, pk: str) -> Response:
        return self._after(Role.SPONSOR, delivery.accept, AnswerSerializer)

    @extend_schema(summary="Ask for a revision of the delivered report", request=AnswerSerializer)
    @action(["post"], detail=True, url_path="request-revision")
    def request_revision(self, request: Request, pk: str) -> Response:
        return self._after(Role.SPONSOR, delivery.request_revision, AnswerSerializer)

    def _download(self, kind: str) -> FileResponse:
        if response := services.download(self.user, report := self.get_object(), kind):
            return response
        if kind == "bundle" and not report.is_final:
            raise NotFound("Only an approved report has an evidence bundle.")
        services.require_no_rendering(report)
        if (job := report.job) and job.error:
            raise Refused(f"The file could not be made: {job.error}")
        raise NotFound("This report has not been rendered. Request that at render/.")

    @extend_schema(summary="Download the report's PDF", responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> FileResponse:
        return self._download("pdf")

    @extend_schema(summary="The evidence bundle of an approved report", responses=FILE)
    @action(detail=True)
    def bundle(self, request: Request, pk: str) -> FileResponse:
        return self._download("bundle")


class PassageSerializer(Fields):
    procedure = serializers.ChoiceField(list(procedures()))
    section = serializers.ChoiceField(list(SECTIONS))

    class Meta:
        model = Passage
        fields = ["id", "program", "procedure", "section", "report", "text", "added", *EDITED]
        fixed = ["program", "procedure", "section", "report"]


class Passages(Creates, Edits, Removes):
    """The lab's own text for one section of a program's reports or, with `report`, of one report."""

    serializer_class = PassageSerializer
    filters = {"program": "program", "procedure": "procedure", "section": "section", "report": "report"}
    on_create = on_edit = services.save_passage
    on_remove = services.remove_passage


class NewWaiverSerializer(Reason):
    report = Visible(queryset=Report.objects.none())
    finding = serializers.CharField(help_text="The finding's `message`.")


class WaiverSerializer(Fields):
    class Meta:
        model = Waiver
        fields = ["id", "report", "finding", "reason", "waived_by", *STAMPS]


class Waivers(Removes):
    """A manager's permission to submit a report despite a blocking finding. It appears in the report."""

    serializer_class = WaiverSerializer
    filters = {"report": "report"}
    on_remove = services.withdraw_waiver

    @extend_schema(request=NewWaiverSerializer, responses={201: WaiverSerializer})
    def create(self, request: Request) -> Response:
        return self.shown(services.waive(self.user, **self.given(NewWaiverSerializer)), 201)
