"""Continuous recordings, and what was found in them."""

from dataclasses import dataclass
from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.core.recording import Stretch
from analysis.judging.continuous.events import Event
from analysis.records.serialize import dump
from api.base import STAMPS, Fields, OrNull, Reason, Resource
from api.endpoints.runs import RunSerializer
from api.schema import shape
from programs.models import Role
from runs.models import Timeline
from runs.services import timelines as services
from runs.timelines import items_of


@dataclass(frozen=True)
class TimelineItem:
    """`found` is null for a run that was added where nothing was found. An `open` item blocks the report."""

    span: Stretch
    found: Event | None
    run: int | None
    run_number: int | None
    dismissed_because: str | None
    open: bool


class TimelineSerializer(Fields):
    error = OrNull(help_text="Why the recording could not be searched or has no runs.")
    sheet_error = OrNull(help_text="How its run sheet differs from what was driven. Such a sheet is not used.")
    items = serializers.SerializerMethodField()

    class Meta:
        model = Timeline
        fields = ["id", "test", "upload", "name", "duration_s", "error", "sheet_error", "items", *STAMPS]

    @extend_schema_field(shape(list[TimelineItem]))
    def get_items(self, timeline: Timeline) -> Any:
        return dump(
            [
                TimelineItem(
                    item.span,
                    item.event,
                    item.run.pk if item.run else None,
                    item.run.number if item.run else None,
                    item.dismissal.reason if item.dismissal else None,
                    item.is_open,
                )
                for item in items_of(timeline)
            ]
        )


class AddedRunSerializer(Reason):
    start_s = serializers.FloatField(help_text="In seconds from the start of the recording.")
    end_s = serializers.FloatField()
    scenario = serializers.CharField(max_length=120)


class DismissalSerializer(Reason):
    at_s = serializers.FloatField(help_text="Any time in the span of an open item.")


class Timelines(Resource):
    """An upload with `continuous` has a timeline. Times are in seconds from the start of the recording."""

    serializer_class = TimelineSerializer
    filters = {name: name for name in ("test", "upload")}
    fetched = ["runs", "dismissals"]
    is_numerous = False  # About one for each test day, so choosing how to find them would take longer than looking.

    @extend_schema(summary="Add a stretch as a run", request=AddedRunSerializer, responses={201: RunSerializer})
    @action(["post"], detail=True, url_path="add-run")
    def add_run(self, request: Request, pk: str) -> Response:
        timeline, given = self.fetch(Role.ENGINEER), self.given(AddedRunSerializer)
        stretch = Stretch(given["start_s"], given["end_s"])
        run = services.add_run(self.user, timeline, stretch, given["scenario"], given["reason"])
        run.refresh_from_db()
        return Response(RunSerializer(run, context=self.get_serializer_context()).data, 201)

    @extend_schema(summary="Record why an approach is not a run", request=DismissalSerializer)
    @action(["post"], detail=True)
    def dismiss(self, request: Request, pk: str) -> Response:
        timeline, given = self.fetch(Role.ENGINEER), self.given(DismissalSerializer)
        services.dismiss(self.user, timeline, given["at_s"], given["reason"])
        return self.shown(timeline)
