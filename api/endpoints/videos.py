"""The videos of runs."""

from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.base import Edits, Fields, Input, Removes, Visible
from api.endpoints.lab import EDITED
from api.parsers import JsonParser
from programs.byte_ranges import ranged
from runs.models import Run, Video
from runs.services import videos as services


class NewVideoSerializer(Input):
    run = Visible(queryset=Run.objects.none())
    file = serializers.FileField(max_length=255, help_text="An MP4. It is stored as it is.")
    offset_s = serializers.FloatField(required=False, help_text="The time in the run at which the video starts.")


class VideoSerializer(Fields):
    sha256 = serializers.CharField(source="file_id", read_only=True)
    size = serializers.IntegerField(source="file.size", read_only=True)

    class Meta:
        model = Video
        fields = ["id", "test", "run", "upload", "name", "sha256", "size", "offset_s", *EDITED]


class Videos(Edits, Removes):
    """A video in an upload joins the run that its name gives. Its `run` is null until that run arrives."""

    serializer_class = VideoSerializer
    filters = {name: name for name in ("test", "run", "upload")}
    joined = ["file"]
    parser_classes = [JsonParser, parsers.MultiPartParser]
    on_edit, on_remove = services.save_video, services.remove_video

    @extend_schema(request={"multipart/form-data": NewVideoSerializer}, responses={201: VideoSerializer})
    def create(self, request: Request) -> Response:
        values: dict[str, Any] = self.given(NewVideoSerializer)
        content = values.pop("file")
        return self.shown(services.add_video(self.user, Video(**values), content), 201)

    @extend_schema(
        summary="Download the video, or one range of its bytes",
        parameters=[OpenApiParameter("Range", str, OpenApiParameter.HEADER, description="Such as `bytes=0-1023`.")],
        responses={
            (200, Video.CONTENT_TYPE): OpenApiTypes.BINARY,
            (206, Video.CONTENT_TYPE): OpenApiTypes.BINARY,
            416: OpenApiResponse(description="The range starts past the end of the file."),
        },
    )
    @action(detail=True)
    def file(self, request: Request, pk: str) -> HttpResponseBase:
        video = self.get_object()
        return ranged(request, video.file, video.name, Video.CONTENT_TYPE)
