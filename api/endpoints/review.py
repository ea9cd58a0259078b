"""Comments, deliveries to the sponsor, and notices."""

from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.base import STAMPS, Creates, Fields, Input, OrNull, Resource
from reports.models import Comment, Notice, Transmittal
from reports.notices import mark_read
from reports.review import comments


class CommentSerializer(Fields):
    author_name = serializers.CharField(source="author", read_only=True)
    run_number = serializers.IntegerField(source="run.number", read_only=True, allow_null=True)

    class Meta:
        model = Comment
        fields = [
            *("id", "test", "report", "run", "run_number", "page_number", "answer_to", "text", "shared"),
            *("author", "author_name", "resolved_by", "resolved_at", *STAMPS),
        ]
        read_only_fields = ["test", "author"]


class NewCommentSerializer(Fields):
    run_number = serializers.IntegerField(
        min_value=0, max_value=2 * 10**9, required=False, help_text="With `report`, another way to name a run."
    )

    class Meta:
        model = Comment
        fields = ["report", "run", "run_number", "page_number", "answer_to", "text", "shared"]


class Comments(Creates):
    """Comments on a report, one of its pages or a run, and their answers. A sponsor sees only the `shared` ones."""

    serializer_class = CommentSerializer
    filters = {"program": "test__vehicle__program", **{name: name for name in ("test", "report", "run", "answer_to")}}
    other_filters = {"resolved": django_filters.BooleanFilter("resolved_at", "isnull", exclude=True)}
    joined = ["author", "run"]
    on_create = comments.add_comment

    def get_serializer_class(self) -> Any:
        return NewCommentSerializer if self.action == "create" else CommentSerializer

    @extend_schema(responses={201: CommentSerializer})
    def create(self, request: Request) -> Response:
        return super().create(request)

    @extend_schema(summary="Resolve a comment", request=None)
    @action(["post"], detail=True)
    def resolve(self, request: Request, pk: str) -> Response:
        return self.shown(comments.resolve_comment(self.user, self.get_object()))

    @extend_schema(summary="Reopen a resolved comment", request=None)
    @action(["post"], detail=True)
    def reopen(self, request: Request, pk: str) -> Response:
        return self.shown(comments.resolve_comment(self.user, self.get_object(), resolved=False))


class NewTransmittalSerializer(Fields):
    class Meta:
        model = Transmittal
        fields = ["sent_to", "note", "with_evidence"]


class AnswerSerializer(Input):
    note = serializers.CharField(
        max_length=3000, default="", allow_blank=True, help_text="Required, unless a sponsor is accepting the report."
    )


class TransmittalSerializer(Fields):
    test = serializers.IntegerField(source="report.test_id")
    revision = serializers.IntegerField(source="report.revision")
    answer = OrNull(help_text="`accepted` or `revision_requested`.")

    class Meta:
        model = Transmittal
        fields = [
            *("id", "test", "report", "revision", "verdict", "simulated", "sent_by", "sent_to", "note"),
            *("with_evidence", "answer", "answer_note", "answered_by", "answered_at", *STAMPS),
        ]


class Transmittals(Resource):
    """Who delivered which revision to the sponsor, when (`created_at`), and what the sponsor answered."""

    serializer_class = TransmittalSerializer
    filters = {"program": "report__test__vehicle__program", "test": "report__test", "report": "report"}
    joined = ["report"]


class NoticeSerializer(Fields):
    class Meta:
        model = Notice
        fields = ["id", "kind", "text", "test", "report", "run", "read_at", *STAMPS]


class Notices(Resource):
    """What the caller has been told."""

    serializer_class = NoticeSerializer
    filters = {"test": "test", "kind": "kind"}
    other_filters = {"unread": django_filters.BooleanFilter("read_at", "isnull")}

    def records(self) -> Any:
        return super().records().filter(user=self.user)

    @extend_schema(summary="Mark a notice as read", request=None)
    @action(["post"], detail=True)
    def read(self, request: Request, pk: str) -> Response:
        mark_read(self.user, pk=(notice := self.get_object()).pk)
        return self.shown(notice)
