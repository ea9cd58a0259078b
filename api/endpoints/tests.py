"""Tests, their days, series and static calibrations."""

import io
from collections.abc import Collection
from typing import Any

import django_filters
from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.core.run_setup import AlertKind, Frequency
from analysis.records.export import log_csv, log_xlsx
from analysis.records.serialize import dump, score_json
from analysis.scoring.characterization import characterization
from analysis.scoring.next_run import next_run
from analysis.scoring.progress import recurring_faults, standings
from api import shapes
from api.base import STAMPS, Conditions, Creates, Data, Edits, Fields, Input, OrNull, Removes, Resource, Visible
from api.endpoints.lab import EDITED
from api.schema import FILE, shape
from programs.facts import names_in
from programs.models import Role
from reports.stages import Stage, with_stage
from runs.models import Reanalysis, Series, StaticCalibration, Test, TestDay
from runs.scores import score_of
from runs.services import schedules
from runs.services import tests as services
from runs.services.driving import choose_series
from runs.services.runs import confirm_scenarios
from runs.services.settings import accept_command


class TestSerializer(Fields):
    program = serializers.IntegerField(source="vehicle.program_id", read_only=True)
    analysis_settings = Data(
        dict[str, int | float], required=False, help_text="The settings that differ from the defaults."
    )
    plan = Data(list[str], required=False, help_text="Keys of series, for a procedure with `families`.")
    identified = Data(
        dict[AlertKind, Frequency], read_only=True, help_text="The alert frequencies identified from the runs."
    )
    driving = OrNull(help_text="The key of the series being driven. A choice lasts 12 hours.")
    copy_from = Visible(
        queryset=Test.objects.none(),
        write_only=True,
        required=False,
        help_text="For a new test: an earlier one to take the instruments, target and settings from.",
    )
    stage = serializers.ChoiceField(Stage.choices, read_only=True, help_text="It follows from the work.")
    last_day = serializers.DateField(read_only=True, allow_null=True, help_text="The last test day that has runs.")
    due_on = serializers.DateField(
        read_only=True, allow_null=True, help_text="`report_due`, or else `last_day` plus the program's `report_days`."
    )
    overdue = serializers.BooleanField(
        read_only=True, help_text="`due_on` has passed, and the report is not delivered."
    )

    class Meta:
        model = Test
        fields = [
            *("id", "program", "vehicle", "procedure", "report_number", "verdict", "simulated", "is_frozen"),
            *(*Test.SCHEDULE, "stage", "last_day", "due_on", "overdue", "copy_from"),
            *("series_decided", "series_total", "runs_waiting", "runs_needing_attention"),
            *("system", "system_setting", "target", "instruments", "notes", "credit", "plan", "driving"),
            *(
                "sound_hz",
                "haptic_hz",
                "identified",
                "analysis_settings",
                *Test.COMMAND,
                "command_accepted_by",
                *EDITED,
            ),
        ]
        read_only_fields = [*Test.COMMAND, "command_accepted_by"]
        fixed = ["vehicle", "procedure"]


class RescheduleSerializer(Fields):
    tests = Visible(queryset=Test.objects.none(), many=True, allow_empty=False)
    shift_days = serializers.IntegerField(
        min_value=-schedules.LONGEST_SHIFT_DAYS,
        max_value=schedules.LONGEST_SHIFT_DAYS,
        required=False,
        help_text="Moves the dates that each test already has.",
    )

    class Meta:
        model = Test
        fields = ["tests", *Test.SCHEDULE, "shift_days"]


class CommandSerializer(Fields):
    version = serializers.IntegerField(help_text="The current version of the test.")
    from_run = serializers.IntegerField(
        min_value=0, required=False, help_text="Also apply the command to uploaded runs, starting with this number."
    )

    class Meta:
        model = Test
        fields = [*Test.COMMAND, "from_run", "version"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return attrs


class ScenariosSerializer(Input):
    scenarios = Data(dict[int, str], help_text="The scenario for each run number.")


class DrivingSerializer(Input):
    series = serializers.CharField(allow_null=True, max_length=120, help_text="The key of a series, or null for none.")


class Tests(Creates, Edits, Removes):
    """One vehicle under one procedure. Its verdict is `incomplete` while runs are waiting."""

    serializer_class = TestSerializer
    filters = {
        "program": "vehicle__program",
        **{name: name for name in ("vehicle", "procedure", "report_number", "verdict", "assignee")},
    }
    other_filters = {
        "stage": django_filters.ChoiceFilter("stage", choices=Stage.choices),
        "overdue": django_filters.BooleanFilter("overdue"),
    }
    ordered = ["report_number", "procedure", "planned_start", "report_due", "due_on"]
    joined, fetched = ["vehicle"], ["instruments"]
    on_create, on_edit, on_remove = services.create_test, services.save_test, services.remove_test

    def computed(self, records: Any) -> Any:
        return with_stage(records)

    def edit(self, record: Any, changed: Collection[str], **others: Any) -> Any:
        """The schedule can change while the test is frozen."""
        if "copy_from" in others:
            raise serializers.ValidationError({"copy_from": ["Only a new test can copy an earlier one."]})
        if not others and set(changed) <= {*Test.SCHEDULE, "version"} and changed != {"version"}:
            return schedules.save_schedule(self.user, record)
        return super().edit(record, changed, **others)

    @extend_schema(
        summary="Assign or reschedule several tests", request=RescheduleSerializer, responses=TestSerializer(many=True)
    )
    @action(["post"], detail=False, pagination_class=None, filter_backends=[])
    def reschedule(self, request: Request) -> Response:
        changed = schedules.reschedule(self.user, **self.given(RescheduleSerializer))
        tests = self.get_queryset().filter(pk__in=[test.pk for test in changed])
        return Response(self.get_serializer(tests, many=True).data)

    @extend_schema(
        summary="Every verdict, as `headway analyze --json` prints them", responses={200: shape(shapes.Score)}
    )
    @action(detail=True)
    def score(self, request: Request, pk: str) -> Response:
        test = self.get_object()
        scored = score_of(test)
        shown = score_json(scored)
        versions = [run.result.analysis_version for run in scored.runs if run.result and run.verdict]
        if test.is_frozen and versions:  # An approved test keeps the results of the version that judged it.
            shown["analysis_version"] = max(versions, key=int)
        return Response(dump(shown))

    @extend_schema(
        summary="Get the next runs to drive and the brake controller command to use",
        responses={200: shape(shapes.Progress)},
    )
    @action(detail=True)
    def progress(self, request: Request, pk: str) -> Response:
        test = self.get_object()
        scored = score_of(test)
        steps, brakes = (
            {each.series.scenario.id: list(each.steps) for each in standings(scored)},
            characterization(scored),
        )
        recurring = dict(recurring_faults(scored))
        following = next_run(scored, test.driving)
        return Response(dump(shapes.Progress(steps, recurring, brakes.next_command, brakes.confirmed, following)))

    @extend_schema(
        summary="Choose the series being driven, which new runs join unless their data contradicts it",
        request=DrivingSerializer,
    )
    @action(["post"], detail=True)
    def driving(self, request: Request, pk: str) -> Response:
        test = self.fetch(Role.ENGINEER)
        return self.shown(choose_series(self.user, test, self.given(DrivingSerializer)["series"] or ""))

    @extend_schema(summary="The run log as CSV", responses=FILE)
    @action(detail=True, url_path="run-log-csv")
    def csv(self, request: Request, pk: str) -> FileResponse:
        return _file(log_csv(score_of(self.get_object()), self.user.system), "run-log.csv")

    @extend_schema(summary="The run log as XLSX", responses=FILE)
    @action(detail=True, url_path="run-log-xlsx")
    def xlsx(self, request: Request, pk: str) -> FileResponse:
        return _file(log_xlsx(score_of(self.get_object()), self.user.system), "run-log.xlsx")

    @extend_schema(summary="Accept the brake controller command", request=CommandSerializer)
    @action(["post"], detail=True, url_path="accept-command")
    def accept_command(self, request: Request, pk: str) -> Response:
        test, values = self.fetch(Role.ENGINEER), dict.fromkeys(Test.COMMAND) | self.given(CommandSerializer)
        from_run = values.pop("from_run", None)
        vars(test).update(values, brake_mode=values["brake_mode"] or "")
        return self.shown(accept_command(self.user, test, from_run))

    @extend_schema(
        summary="Set the scenarios of runs that were uploaded without a run sheet", request=ScenariosSerializer
    )
    @action(["post"], detail=True)
    def scenarios(self, request: Request, pk: str) -> Response:
        test, named = self.fetch(Role.ENGINEER), self.given(ScenariosSerializer)["scenarios"]
        confirm_scenarios(self.user, test, {int(number): scenario for number, scenario in named.items()})
        return self.shown(test)


def _file(data: bytes, name: str) -> FileResponse:
    return FileResponse(io.BytesIO(data), as_attachment=True, filename=name, content_type="application/octet-stream")


class DaySerializer(Fields):
    confirmed = Data(list[str], required=False, help_text="Keys of the procedure's `confirmations`.")

    class Meta:
        model = TestDay
        fields = [
            "id",
            "test",
            *names_in(TestDay.SHEET),
            *TestDay.ILLUMINATION.values(),
            "confirmed",
            *names_in(TestDay.LANE),
            *EDITED,
        ]
        fixed = ["test"]


class Days(Creates, Edits, Removes):
    """Data sheet 3. An upload adds its test day if the test does not have it yet."""

    serializer_class = DaySerializer
    filters = {"test": "test", "date": "date"}
    ordered = ["date"]
    on_create = on_edit = services.save_day
    on_remove = services.remove_day


class SeriesSerializer(Fields):
    verdict = OrNull()
    series = serializers.CharField(source="key")
    conditions = Conditions("key")
    counted = Data(list[int], help_text="Run numbers.")

    class Meta:
        model = Series
        fields = [
            "id",
            "test",
            "scenario",
            "conditions",
            "series",
            "verdict",
            "counted",
            "passed",
            "failed",
            "mean",
            *STAMPS,
        ]


class SeriesList(Resource):
    """The runs of one scenario in a test."""

    serializer_class = SeriesSerializer
    filters = {"test": "test", "scenario": "scenario", "verdict": "verdict"}
    ordered = ["position"]


class StaticCalibrationSerializer(Fields):
    test = serializers.IntegerField(source="run.test_id")
    number = serializers.IntegerField(source="run.number")

    class Meta:
        model = StaticCalibration
        fields = ["id", "test", "run", "number", "zero_m", "good", "closes", "opens", *STAMPS]


class StaticCalibrations(Resource):
    """A static run's zero, and the series that it closes and opens. It is uploaded like any other run."""

    serializer_class = StaticCalibrationSerializer
    filters = {"test": "run__test", "good": "good"}
    joined = ["run"]


class ReanalysisSerializer(Fields):
    before = Data(dict[str, dict[str, str]])
    after = Data(dict[str, dict[str, str]], allow_null=True)

    class Meta:
        model = Reanalysis
        fields = ["id", "test", "cause", "started_by", "before", "after", *STAMPS]


class Reanalyses(Resource):
    """What a changed setting did to each run. `after` is null until all are analyzed."""

    serializer_class = ReanalysisSerializer
    filters = {"test": "test"}
