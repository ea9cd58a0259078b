"""Uploads, and the jobs that work on them."""

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.records.serialize import dump
from api.base import STAMPS, Data, Fields, Input, OrNull, Reason, Resource, Visible
from api.parsers import JsonParser
from api.schema import FILE, shape
from programs import files
from programs.models import Role
from runs.models import Job, Test, Upload, UploadedFile
from runs.services import uploads as services
from runs.services.jobs import retry
from runs.services.withdrawals import move_upload, withdraw_upload
from runs.status import Queues, queue_status

_ON_CLASH = [choice for choice in Upload.OnClash.values if choice != Upload.OnClash.DISCARD]


class NewUploadSerializer(Input):
    test = Visible(queryset=Test.objects.none())
    date = serializers.DateField(help_text="The test day.")
    files = serializers.ListField(
        child=serializers.FileField(max_length=255, allow_empty_file=True),
        min_length=1,
        help_text="Recordings and videos with or without a run sheet, a zip of them, or a run log.",
    )
    scenario = serializers.CharField(
        required=False, help_text="The scenario for any runs that are not listed in a run sheet."
    )
    continuous = serializers.BooleanField(
        required=False, help_text="The files are one recording of many runs, which are found in it."
    )
    on_clash = serializers.ChoiceField(
        _ON_CLASH, required=False, help_text="If omitted, an upload that conflicts with existing runs is held."
    )
    skip_undriven = serializers.BooleanField(
        required=False, help_text="Skip the rows of the run sheet whose runs have no files yet."
    )
    key = serializers.CharField(
        max_length=64,
        required=False,
        help_text="Your own name for this upload. If the test already has it, that upload is returned.",
    )


class ResolutionSerializer(Input):
    choice = serializers.ChoiceField(Upload.OnClash.values)


class MoveSerializer(Reason):
    test = Visible(queryset=Test.objects.none(), help_text="The test that its files belong to.")


class UploadSerializer(Fields):
    date = serializers.DateField(source="day.date")
    messages = Data(list[str])
    run_numbers = Data(list[int])
    on_clash = OrNull()
    finished = serializers.SerializerMethodField(
        help_text="True when all background work on the upload and its test is finished."
    )
    withdrawn_because = OrNull()
    moved = serializers.BooleanField(source="was_moved", help_text="True if the upload was moved to another test.")

    class Meta:
        model = Upload
        fields = [
            "id",
            "test",
            "date",
            "state",
            "finished",
            "messages",
            "run_numbers",
            "continuous",
            "on_clash",
            "uploaded_by",
            "withdrawn_at",
            "withdrawn_by",
            "withdrawn_because",
            "moved",
            *STAMPS,
        ]

    def get_finished(self, upload: Upload) -> bool:
        return upload.state != Upload.State.WAITING and not upload.test.runs_waiting


class Uploads(Resource):
    """Files as they were sent. Sending the same files again does not create duplicate runs."""

    serializer_class = UploadSerializer
    filters = {"test": "test", "state": "state"}
    joined = ["day", "test", "moved_to"]
    parser_classes = [parsers.MultiPartParser, JsonParser]

    @extend_schema(request={"multipart/form-data": NewUploadSerializer}, responses={202: UploadSerializer})
    def create(self, request: Request) -> Response:
        values = self.given(NewUploadSerializer)
        return self.shown(services.upload(self.user, dropped=values.pop("files"), **values), 202)

    @extend_schema(summary="Resolve a held upload", request=ResolutionSerializer)
    @action(["post"], detail=True)
    def resolve(self, request: Request, pk: str) -> Response:
        upload = self.fetch(Role.ENGINEER)
        services.resolve_clash(self.user, upload, Upload.OnClash(self.given(ResolutionSerializer)["choice"]))
        return self.shown(upload)

    @extend_schema(summary="Withdraw the upload and its runs from the test without deleting them", request=Reason)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        upload = self.fetch(Role.ENGINEER)
        return self.shown(withdraw_upload(self.user, upload, self.given(Reason)["reason"]))

    @extend_schema(
        summary="Move the upload to another test and return the new upload",
        request=MoveSerializer,
        responses={202: UploadSerializer},
    )
    @action(["post"], detail=True)
    def move(self, request: Request, pk: str) -> Response:
        upload, given = self.fetch(Role.ENGINEER), self.given(MoveSerializer)
        return self.shown(move_upload(self.user, upload, given["test"], given["reason"]), 202)


class UploadedFileSerializer(Fields):
    sha256 = serializers.CharField(source="file_id")
    size = serializers.IntegerField(source="file.size")

    class Meta:
        model = UploadedFile
        fields = ["id", "upload", "name", "sha256", "size", *STAMPS]


class UploadedFiles(Resource):
    """Each file of an upload, kept whether or not it could be used."""

    serializer_class = UploadedFileSerializer
    filters = {"test": "upload__test", "upload": "upload"}
    joined = ["file"]

    @extend_schema(summary="Download the original file", responses=FILE)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        uploaded = self.get_object()
        return files.download(uploaded.file_id, uploaded.name)


class JobSerializer(Fields):
    error = OrNull()

    class Meta:
        model = Job
        fields = ["id", "test", "task", "subject", "queue", "state", "progress", "attempts", "error", *STAMPS]


class Jobs(Resource):
    """Background work. `subject` is the id of the upload, run or report. A job that is done is kept for a week."""

    serializer_class = JobSerializer
    filters = {name: name for name in ("test", "task", "subject", "state")}

    @extend_schema(summary="Each queue's workers and unfinished jobs", responses={200: shape(Queues)})
    @action(detail=False, filter_backends=[], pagination_class=None)
    def queues(self, request: Request) -> Response:
        return Response(dump(queue_status(self.user)))

    @extend_schema(summary="Retry a failed job", request=None)
    @action(["post"], detail=True)
    def retry(self, request: Request, pk: str) -> Response:
        job = self.fetch(Role.ENGINEER)
        retry(self.user, job)
        return self.shown(job)
