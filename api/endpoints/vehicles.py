"""Vehicles, and what is kept with them."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.procedures import procedures
from analysis.records.serialize import dump
from analysis.rules.paperwork import PHOTOGRAPHS
from analysis.scoring.standard_summary import StandardSummary
from api.base import Creates, Edits, Fields, Removes
from api.endpoints.lab import EDITED
from api.parsers import JsonParser
from api.schema import FILE, JPEG, shape
from programs import files
from programs.dates import read_month
from programs.facts import names_in
from reports.standards import standard_summaries
from vehicles import services
from vehicles.models import Examination, Excerpt, Photograph, System, TargetPhotograph, Vehicle
from vehicles.photographs import OF_TARGET
from vehicles.standards import checklist_items


class VehicleSerializer(Fields):
    vin_warning = serializers.CharField(read_only=True)
    manufactured_in = serializers.CharField(
        label="Month of manufacture",
        max_length=30,
        required=False,
        allow_blank=True,
        help_text="Send it as 2026-10, or as on the label, 10/26. It is stored and returned as 2026-10.",
    )

    class Meta:
        model = Vehicle
        fields = ["id", "program", *names_in(Vehicle.DETAILS), "vin_warning", *EDITED]
        fixed = ["program"]

    def validate_manufactured_in(self, typed: str) -> str:
        return read_month(typed) if typed else ""


class Vehicles(Creates, Edits, Removes):
    """Data sheet 2."""

    serializer_class = VehicleSerializer
    filters = {"program": "program", "vin": "vin", "year": "year", "make": "make", "model": "model"}
    ordered = ["year", "make", "model"]
    on_create = on_edit = services.save_vehicle
    on_remove = services.remove

    @extend_schema(
        summary="Sum up the vehicle's tests against each standard that they belong to",
        description="The list is empty for a vehicle without such a test. It is not a statement of compliance.",
        responses={200: shape(list[StandardSummary])},
    )
    @action(detail=True, pagination_class=None, filter_backends=[])
    def standards(self, request: Request, pk: str) -> Response:
        return Response(dump(standard_summaries(self.get_object())))


class ExaminationSerializer(Fields):
    item = serializers.ChoiceField(list(checklist_items()), help_text="A vehicle's `standards` describe the items.")

    class Meta:
        model = Examination
        fields = ["id", "vehicle", "item", "outcome", "note", *EDITED]
        fixed = ["vehicle", "item"]


class Examinations(Creates, Edits):
    """The lab's answers to a standard's checklist, one for each vehicle and item. No answer means not examined."""

    serializer_class = ExaminationSerializer
    filters = {"vehicle": "vehicle", "item": "item", "outcome": "outcome"}
    on_create = on_edit = services.save_examination


class SystemSerializer(Fields):
    class Meta:
        model = System
        fields = ["id", "vehicle", *names_in(System.SHEET), *EDITED]
        fixed = ["vehicle"]


class Systems(Creates, Edits, Removes):
    """Data sheet 4."""

    serializer_class = SystemSerializer
    filters = {"vehicle": "vehicle"}
    on_create = on_edit = services.save_system
    on_remove = services.remove


class _AttachmentSerializer(Fields):
    file = serializers.FileField(
        write_only=True, max_length=255, help_text="Can be set only when the record is created."
    )
    caption = serializers.CharField(max_length=300, required=False)
    procedure = serializers.ChoiceField(
        list(procedures()), required=False, allow_blank=True, help_text="Leave this blank to include it in all reports."
    )
    file_name = serializers.CharField(read_only=True)
    sha256 = serializers.CharField(source="original_id", read_only=True)

    def validate_file(self, file: Any) -> Any:
        if self.instance:
            raise serializers.ValidationError("A file cannot be changed. Add another, and remove this one.")
        return file


_ATTACHMENT = ["file", "file_name", "sha256", "caption", "procedure", "position", *EDITED]


class _Attachments(Creates, Edits, Removes):
    parser_classes = [JsonParser, parsers.MultiPartParser]
    filters = {"vehicle": "vehicle"}
    ordered = ["position"]
    on_edit = services.save_attachment
    on_remove = services.remove

    @extend_schema(summary="Download the original file", responses=FILE)
    @action(detail=True)
    def original(self, request: Request, pk: str) -> FileResponse:
        attachment = self.get_object()
        return files.download(attachment.original_id, attachment.file_name)


class PhotographSerializer(_AttachmentSerializer):
    subject = serializers.ChoiceField(list(PHOTOGRAPHS), required=False, allow_blank=True)

    class Meta:
        model = Photograph
        fields = ["id", "vehicle", *_ATTACHMENT, "subject"]
        fixed = ["vehicle"]


class Photographs(_Attachments):
    """Photographs for Appendix A of a vehicle's reports."""

    serializer_class = PhotographSerializer
    on_create = services.add_photograph

    @extend_schema(summary="Download the image as it appears in reports", responses=JPEG)
    @action(detail=True)
    def picture(self, request: Request, pk: str) -> FileResponse:
        return files.download(self.get_object().printable_id, "photograph.jpg", "image/jpeg")


class TargetPhotographSerializer(_AttachmentSerializer):
    subject = serializers.ChoiceField(OF_TARGET, required=False, allow_blank=True)

    class Meta:
        model = TargetPhotograph
        fields = ["id", "target", *_ATTACHMENT, "subject"]
        fixed = ["target"]


class TargetPhotographs(Photographs):
    """Photographs of a POV or a steel trench plate, for Appendix A of every test that uses the target."""

    serializer_class = TargetPhotographSerializer  # type: ignore[assignment]
    filters = {"target": "target"}


class ExcerptSerializer(_AttachmentSerializer):
    page_count = serializers.IntegerField(read_only=True)

    class Meta:
        model = Excerpt
        fields = ["id", "vehicle", *_ATTACHMENT, "description", "page_count"]
        fixed = ["vehicle"]


class Excerpts(_Attachments):
    """Pages of the owner's manual, as PDF or image files."""

    serializer_class = ExcerptSerializer
    on_create = services.add_excerpt
