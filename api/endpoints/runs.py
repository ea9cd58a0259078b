"""Runs, with their recordings, results and decisions."""

from typing import Any

import numpy as np
from django.http import FileResponse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.recording import Stretch
from analysis.core.results import Metrics, RunResult
from analysis.core.run_setup import AlertKind
from analysis.readers.inspection import Inspection, inspect
from analysis.readers.maps import ChannelMap
from analysis.records.serialize import dump, load, run_json
from analysis.scoring.decisions import Kind, Ruling
from api import shapes
from api.base import STAMPS, Conditions, Data, Edits, Fields, Input, OrNull, Reason, Resource, Visible
from api.endpoints.lab import EDITED
from api.endpoints.maps import MappingSerializer
from api.schema import FILE, shape
from programs import files
from programs.access import visible
from programs.errors import NotReady
from programs.models import Role
from runs.inputs import stored_source
from runs.models import Decision, Recording, Result, Run, Test
from runs.plots import history_of
from runs.scores import computed_entry, score_of
from runs.services import decisions
from runs.services import runs as services
from runs.services.holds import release_hold
from runs.services.maps import map_recording
from runs.services.timelines import correct_run


class RunSerializer(Fields):
    scenario = OrNull(source="judged_as", help_text="The scenario that the run is judged as. A decision can change it.")
    conditions = Conditions("series_key")
    series = OrNull(source="series_key", help_text="The key of its series: its scenario and any conditions.")
    series_id = serializers.IntegerField(read_only=True, allow_null=True)
    driven_as = serializers.CharField(source="scenario", required=False, allow_blank=True, max_length=120)
    suggestions = serializers.SerializerMethodField(
        help_text="The scenarios that match the run's data, most likely first."
    )
    invalid_reasons = Data(list[str], read_only=True)
    verdict = OrNull()
    error = OrNull(
        source="any_error", help_text="The reason that the run has no verdict. An analyzed run can also have an error."
    )
    metrics = serializers.SerializerMethodField()
    simulated = serializers.SerializerMethodField()
    reason = serializers.CharField(
        write_only=True,
        required=False,
        max_length=1000,
        help_text="Required to change the run number or override a run sheet error.",
    )

    class Meta:
        model = Run
        fields = [
            *("id", "test", "day", "number", "scenario", "conditions", "series", "series_id"),
            *("state", "valid", "invalid_reasons", "verdict"),
            *("metrics", "counted", "error", "simulated", "result", "from_log", "driven_as", "suggestions"),
            "scenario_assumed",
            *("timeline", "recording_start_s", "recording_end_s"),
            *(*Run.COMMAND, "brake_temperature_c", "notes", "reason", *EDITED),
        ]
        read_only_fields = ["test"]

    def _stored(self, run: Run) -> dict[str, Any]:
        return (run.result and run.state == Run.State.ANALYSED and run.result.data) or {}

    @extend_schema_field(shape(Metrics))
    def get_metrics(self, run: Run) -> Any:
        return self._stored(run).get("metrics", {})

    def get_simulated(self, run: Run) -> bool:
        return bool(self._stored(run).get("simulated"))

    def get_suggestions(self, run: Run) -> list[str]:
        return list(run.survey["suggestions"]) if run.survey else []


class CorrectionSerializer(Input):
    version = serializers.IntegerField(help_text="The version of the run that the correction is based on.")
    start_s = serializers.FloatField(required=False, help_text="In seconds from the start of the recording.")
    end_s = serializers.FloatField(required=False)
    scenario = serializers.CharField(required=False, max_length=120)
    reason = serializers.CharField(
        required=False, max_length=1000, help_text="Required unless the run only gets its first scenario."
    )


class Runs(Edits):
    """Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

    A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
    """

    serializer_class = RunSerializer
    filters = {
        "program": "test__vehicle__program",
        "scenario": "judged_as",
        "series": "series_key",
        "series_id": "series",
        **{name: name for name in ("test", "day", "timeline", "number", "state", "valid", "verdict", "counted")},
    }
    ordered = ["number"]
    joined = ["result"]
    on_edit = services.save_run

    def records(self) -> Any:
        asked = self.action == "list" and any(
            self.request.query_params.get(name) for name in ("state", "changed_since")
        )
        if asked or self.action == "retrieve":
            return Run.with_withdrawn.filter(test__in=visible(Test, self.user))
        return super().records()

    @extend_schema(summary="Get the run's verdict with every check and flag", responses={200: shape(shapes.RunScore)})
    @action(detail=True)
    def score(self, request: Request, pk: str) -> Response:
        run = self.get_object()
        return Response(run_json(score_of(run.test).run(run.number)))

    @extend_schema(
        summary="Correct the boundaries or the scenario of a run from a continuous recording",
        request=CorrectionSerializer,
    )
    @action(["post"], detail=True)
    def correct(self, request: Request, pk: str) -> Response:
        run, given = self.fetch(Role.ENGINEER), self.given(CorrectionSerializer)
        run.version = given["version"]
        stretch = Stretch(given.get("start_s", run.recording_start_s), given.get("end_s", run.recording_end_s))
        return self.shown(correct_run(self.user, run, stretch, given.get("scenario", ""), given.get("reason", "")))

    @extend_schema(summary="Get the run's time history", responses={200: shape(shapes.TimeHistory)})
    @action(detail=True, url_path="time-history")
    def time_history(self, request: Request, pk: str) -> Response:
        run = self.get_object()
        history, result = history_of(run), computed_entry(run).result
        if run.state == Run.State.WAITING:
            raise NotReady("This run is still being analyzed. Try again in a moment.")
        if history is None or result is None:
            raise NotFound("This run has no time history, because it came from a run log or could not be judged.")
        traces = {
            name: shapes.Trace(
                CHANNELS[name].quantity.stored if name in CHANNELS else "s",
                np.round(trace.times, 5).tolist(),
                np.round(trace.values, 6).tolist(),
            )
            for name, trace in history.traces.items()
        }
        return Response(dump(shapes.TimeHistory(result.simulated, result.instants, traces)))


class RecordingSerializer(Fields):
    sha256 = serializers.CharField(source="file_id")
    size = serializers.IntegerField(source="file.size")
    own_map = Data(
        ChannelMap, allow_null=True, help_text="A channel map for this file only. It takes precedence over `map`."
    )
    holds_run = serializers.BooleanField(
        source="is_holding", help_text="True if the file cannot be read and its hold has not been released."
    )
    released_because = serializers.CharField(source="release.reason", allow_null=True, read_only=True)

    class Meta:
        model = Recording
        fields = [
            *("id", "run", "upload", "name", "kind", "sha256", "size"),
            *("signature", "map", "own_map", "replaced_at", "holds_run", "released_because", *STAMPS),
        ]


class ReleaseSerializer(Reason):
    whole_test = serializers.BooleanField(
        required=False, help_text="Also release the test's other held files of this type."
    )


class Recordings(Resource):
    """The files of a run. Replaced and withdrawn files are kept. An unreadable file has the kind `unread`."""

    serializer_class = RecordingSerializer
    filters = {"test": "run__test", "run": "run", "upload": "upload", "sha256": "file__sha256"}
    joined = ["file", "release"]

    @extend_schema(summary="Download the original file", responses=FILE)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        recording = self.get_object()
        return files.download(recording.file_id, recording.name)

    @extend_schema(summary="List the file's contents, as `headway inspect` does", responses={200: shape(Inspection)})
    @action(detail=True)
    def columns(self, request: Request, pk: str) -> Response:
        recording = self.get_object()
        try:
            return Response(dump(inspect(stored_source(recording.name, recording.file_id))))
        except InputError as error:
            raise serializers.ValidationError(str(error)) from error

    @extend_schema(
        summary="Apply a channel map to this file and to similar files in the test", request=MappingSerializer
    )
    @action(["post"], detail=True)
    def map(self, request: Request, pk: str) -> Response:
        recording, given = self.fetch(Role.ENGINEER), self.given(MappingSerializer)
        return self.shown(map_recording(self.user, recording, load(given.pop("map"), ChannelMap), **given))

    @extend_schema(summary="Judge the run without this unreadable file", request=ReleaseSerializer)
    @action(["post"], detail=True)
    def release(self, request: Request, pk: str) -> Response:
        recording = self.fetch(Role.ENGINEER)
        return self.shown(release_hold(self.user, recording, **self.given(ReleaseSerializer)))


class ResultSerializer(Fields):
    computed = Data(RunResult, source="data", allow_null=True)
    error = OrNull()

    class Meta:
        model = Result
        fields = ["id", "run", "computed", "error", *STAMPS]


class Results(Resource):
    """Every analysis of a run, before decisions, with the settings and the version that made it."""

    serializer_class = ResultSerializer
    filters = {"test": "run__test", "run": "run"}


class RulingSerializer(Reason):
    run = Visible(queryset=Run.objects.none())
    kind = serializers.ChoiceField([kind.value for kind in Kind])
    result = serializers.IntegerField(
        required=False, help_text="The result that you reviewed. Returns 409 `stale` if the run has a newer one."
    )
    check = serializers.CharField(required=False, help_text="The label of the check to overrule.")
    scenario = serializers.CharField(required=False, help_text="The scenario to move the run to.")
    alert = serializers.ChoiceField(
        [kind.value for kind in AlertKind], required=False, help_text="The alert whose onset is being set."
    )
    onset_s = serializers.FloatField(required=False, allow_null=True, help_text="Null if there was no such alert.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        wanted = {Kind.OVERRULE: {"check"}, Kind.MOVE: {"scenario"}, Kind.ONSET: {"alert", "onset_s"}}.get(
            attrs["kind"], set()
        )
        if attrs.keys() - {"run", "kind", "reason", "result"} != wanted:
            raise serializers.ValidationError(
                f"Besides run, kind and reason, this decision takes {' and '.join(sorted(wanted)) or 'nothing'}."
            )
        return attrs


class DecisionSerializer(Fields):
    ruling = Data(Ruling, source="data")
    in_force = serializers.BooleanField()

    class Meta:
        model = Decision
        fields = [
            *("id", "run", "ruling", "in_force", "before", "decided_by"),
            *("undone_at", "undone_by", "undone_because", *STAMPS),
        ]


class Decisions(Resource):
    """An engineer's decisions: void, overrule, move, set an onset, or confirm a held run or a doubtful failure."""

    serializer_class = DecisionSerializer
    filters = {"test": "run__test", "run": "run"}
    joined = ["run__result", "result"]

    @extend_schema(request=RulingSerializer, responses={201: DecisionSerializer})
    def create(self, request: Request) -> Response:
        values = self.given(RulingSerializer)
        run, seen = values.pop("run"), values.pop("result", None)
        values |= {"kind": Kind(values["kind"]), "alert": AlertKind(values["alert"]) if "alert" in values else None}
        return self.shown(decisions.decide(self.user, run, Ruling(**values), seen), 201)

    @extend_schema(summary="Undo the decision", request=Reason)
    @action(["post"], detail=True)
    def undo(self, request: Request, pk: str) -> Response:
        decision = self.fetch(Role.ENGINEER)
        decisions.undo(self.user, decision, self.given(Reason)["reason"])
        return self.shown(decision)
