from functools import cached_property
from typing import ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse

from analysis.core import units
from analysis.core.recording import Stretch
from analysis.core.results import RunResult
from analysis.readers import maps
from analysis.records.serialize import load
from programs.measures import Measure
from programs.models import Editable, Record, StoredFile
from runs.models.maps import ChannelMap
from runs.models.tests import Series, Test, TestDay, WithBrakeCommand
from runs.models.timelines import Timeline
from runs.models.uploads import Upload, UploadedFile

GIVEN_UP = "the analysis was given up"


class StandingRuns(models.Manager["Run"]):
    """The default, so that no list or score can count a withdrawn run by oversight."""

    def get_queryset(self) -> models.QuerySet["Run"]:
        return super().get_queryset().exclude(state=Run.State.WITHDRAWN)


class Run(WithBrakeCommand, Editable):
    """`scenario` is the key of the series that the run was driven for; a decision can move it to another."""

    OWNER = "test__vehicle__program"

    class State(models.TextChoices):
        WAITING = "waiting"
        NEEDS_MAP = "needs_map"
        NEEDS_SCENARIO = "needs_scenario"
        ERROR = "error"
        ANALYSED = "analysed", "Analyzed"
        WITHDRAWN = "withdrawn"  # With its upload. It is kept, but is no part of the test and has freed its number.

    test = models.ForeignKey(Test, models.PROTECT, related_name="runs")
    day = models.ForeignKey(TestDay, models.PROTECT, related_name="runs")
    number = models.PositiveIntegerField(validators=[MaxValueValidator(2 * 10**9)])
    file_number = models.PositiveIntegerField(
        editable=False, help_text="The run number used in the files of its test day."
    )
    scenario = models.CharField(max_length=120, blank=True)
    # It was taken from the series being driven, and is checked again whenever the run's files change.
    scenario_assumed = models.BooleanField(default=False, editable=False)
    brake_temperature_c = Measure(
        "brake pad temperature", units.TEMPERATURE, (-50, 800), "Enter this only if the logger did not record it."
    )
    notes = models.TextField(blank=True, help_text="Printed in the run log.")
    from_log = models.BooleanField(default=False, editable=False)
    # Its row of the run sheet as it last came, so that the same row again does not undo an engineer's edits.
    sheet_row = models.JSONField(null=True, editable=False)
    sheet_error = models.TextField(blank=True)
    # A file that could not be unpacked, or a job that was given up. A new file clears it.
    problem = models.TextField(blank=True)

    # For a run from a continuous recording, its stretch of the files.
    timeline = models.ForeignKey(Timeline, models.PROTECT, null=True, editable=False, related_name="runs")
    recording_start_s = models.FloatField(
        null=True, editable=False, help_text="Where it starts in a continuous recording. Its times count from there."
    )
    recording_end_s = models.FloatField(null=True, editable=False)

    # What the analysis made of it.
    survey = models.JSONField(null=True, editable=False)
    state = models.CharField(max_length=20, choices=State, default=State.WAITING, editable=False)
    result = models.ForeignKey("Result", models.SET_NULL, null=True, editable=False, related_name="+")
    error = models.TextField(editable=False)

    # Kept up to date from the test's score, for lists.
    series_key = models.CharField(max_length=120, editable=False)
    judged_as = models.CharField(
        max_length=120, editable=False, help_text="The scenario in the series key, without its conditions."
    )
    announced = models.BigIntegerField(
        null=True, editable=False, help_text="The last result that webhooks were told of."
    )
    series = models.ForeignKey(Series, models.SET_NULL, null=True, editable=False, related_name="runs")
    valid = models.BooleanField(null=True, editable=False)
    invalid_reasons = models.JSONField(default=list, editable=False)
    verdict = models.CharField(max_length=10, editable=False)
    counted = models.BooleanField(default=False, editable=False)
    judged_error = models.TextField(editable=False)

    objects = StandingRuns()
    with_withdrawn: ClassVar[models.Manager["Run"]] = models.Manager()

    class Meta:
        ordering = ["test", "number"]
        constraints = [
            models.UniqueConstraint(
                fields=["test", "number"], condition=~models.Q(state="withdrawn"), name="one_number"
            )
        ]

    def __str__(self) -> str:
        return f"Run {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    def clean(self) -> None:
        # Django skips a constraint whose condition has a field that cannot be edited.
        if Run.objects.filter(test=self.test_id, number=self.number).exclude(pk=self.pk).exists():
            raise ValidationError("Another run has that number.")

    @property
    def stretch(self) -> Stretch | None:
        start, end = self.recording_start_s, self.recording_end_s
        return None if start is None or end is None else Stretch(start, end)

    @property
    def is_uncut(self) -> bool:
        """Whether it stands for a whole continuous recording, in which no run has been found yet."""
        return self.timeline_id is not None and self.stretch is None

    @property
    def is_asking(self) -> bool:
        """Whether it waits for a person, not for a worker."""
        return self.state in (self.State.NEEDS_MAP, self.State.NEEDS_SCENARIO)

    @property
    def unmapped(self) -> "Recording | None":
        wanted = self.survey["needs_map"] if self.survey and self.state == self.State.NEEDS_MAP else None
        return next((recording for recording in self.current_recordings if recording.name == wanted), None)

    @property
    def any_error(self) -> str:
        """Scoring can refuse a result that the analysis gave."""
        return self.error or self.judged_error

    @property
    def was_given_up(self) -> bool:
        return self.problem.startswith(GIVEN_UP)

    @property
    def current_recordings(self) -> list["Recording"]:
        return [each for each in self.recordings.all() if each.replaced_at is None and each.kind != Recording.UNREAD]

    @property
    def unread_files(self) -> list["Recording"]:
        """Those that may be recordings, but cannot be read."""
        return [each for each in self.recordings.all() if each.replaced_at is None and each.kind == Recording.UNREAD]

    @property
    def held_by(self) -> list["Recording"]:
        return [each for each in self.recordings.all() if each.is_holding]


class Recording(Record):
    """One file of a run. One that was replaced stays. It is read with `own_map` if it has one, or else with `map`.

    One of the kind `UNREAD` holds its run until it has a `release`.
    """

    OWNER = "run__test__vehicle__program"
    PAGE = "run"
    UNREAD = "unread"

    run = models.ForeignKey(Run, models.CASCADE, related_name="recordings")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="recordings")
    name = models.TextField()
    kind = models.CharField(max_length=20)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    signature = models.CharField(max_length=64, blank=True, db_index=True)
    map = models.ForeignKey(ChannelMap, models.PROTECT, null=True, related_name="recordings")
    own_map = models.JSONField(null=True)
    # Also when its upload was withdrawn.
    replaced_at = models.DateTimeField(null=True)
    release = models.ForeignKey("Amendment", models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_holding(self) -> bool:
        return self.kind == self.UNREAD and self.replaced_at is None and self.release_id is None

    @property
    def rules(self) -> maps.ChannelMap | None:
        return load(self.own_map, maps.ChannelMap) if self.own_map else self.map.rules if self.map else None


class Result(Record):
    """One analysis of a run, never changed. `inputs` is a hash of the files, settings and version that gave it."""

    OWNER = "run__test__vehicle__program"
    PAGE = "run"

    run = models.ForeignKey(Run, models.CASCADE, related_name="results")
    inputs = models.CharField(max_length=64)
    data = models.JSONField(null=True)
    error = models.TextField(blank=True)
    log = models.ForeignKey(UploadedFile, models.PROTECT, null=True, related_name="+")
    history = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    # The audio around the alert, if the run's files are too long for a page to read.
    excerpt = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["run", "inputs"], name="one_result")]

    def __str__(self) -> str:
        return f"Result {self.pk}"

    @cached_property
    def computed(self) -> RunResult | None:
        return None if self.data is None else load(self.data, RunResult)


class StaticCalibration(Record):
    """A static run's zero, and the series on either side of it. It is kept up to date from the runs."""

    OWNER = "run__test__vehicle__program"
    PAGE = "run"

    run = models.OneToOneField(Run, models.CASCADE, related_name="static_calibration")
    zero_m = models.FloatField(null=True)
    good = models.BooleanField()
    closes = models.ForeignKey(Series, models.SET_NULL, null=True, related_name="closing_statics")
    opens = models.ForeignKey(Series, models.SET_NULL, null=True, related_name="opening_statics")

    class Meta:
        ordering = ["run"]

    def __str__(self) -> str:
        return f"Static calibration, run {self.run.number}"
