from datetime import timedelta
from functools import cached_property

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.alerts.spectrogram import MEDIA
from analysis.core import units
from analysis.core.errors import InputError
from analysis.core.geometry import Geometry
from analysis.core.results import Verdict
from analysis.core.run_setup import AlertKind, BrakeCommand, BrakeMode, Frequency
from analysis.core.settings import LabSettings
from analysis.procedures import Procedure, get_procedure, procedures
from analysis.records.serialize import load
from analysis.rules.paperwork import Light
from programs.measures import DAYLIGHT, MASS, PRESSURE, WIND, Measure
from programs.models import Editable, Instrument, Record, Target, User
from runs.models.lanes import WithLane
from vehicles.models import TIRE_PRESSURES, System, Vehicle

# Yesterday's choice must not name today's runs.
_CHOICE_LASTS = timedelta(hours=12)
TEST_YEARS = range(1990, 2101)


def procedure_choices() -> list[tuple[str, str]]:
    return [(each.id, f"{each.abbreviation}: {each.title}") for each in procedures().values()]


def _frequency(kind: AlertKind) -> Measure:
    within = MEDIA[kind].lowest_hz, MEDIA[kind].highest_hz
    return Measure(
        f"{kind.label} alert frequency",
        units.FREQUENCY,
        within,
        "Leave this blank to have Headway identify it from the runs.",
    )


class WithBrakeCommand(models.Model):
    COMMAND = ["brake_mode", "brake_stroke_m", "brake_force_n"]

    brake_mode = models.CharField(
        "brake controller mode", max_length=20, blank=True, choices=[(m.value, m.title()) for m in BrakeMode]
    )
    brake_stroke_m = Measure("commanded stroke", units.TRAVEL, (0.002, 0.3))
    brake_force_n = Measure("commanded force", units.FORCE, (1, 1500), "Not used in displacement mode.")

    class Meta:
        abstract = True

    @property
    def command(self) -> BrakeCommand:
        return BrakeCommand(
            BrakeMode(self.brake_mode) if self.brake_mode else None, self.brake_stroke_m, self.brake_force_n
        )

    def set_command(self, command: BrakeCommand) -> None:
        self.brake_mode, self.brake_stroke_m, self.brake_force_n = command.mode or "", command.stroke_m, command.force_n


class Test(WithBrakeCommand, Editable):
    """One vehicle under one procedure. Its brake controller command is the accepted one, which runs get by default."""

    __test__ = False
    OWNER = "vehicle__program"
    # No report prints these, so they can change while the test is frozen.
    SCHEDULE = ["planned_start", "report_due", "assignee"]

    vehicle = models.ForeignKey(Vehicle, models.PROTECT, related_name="tests")
    procedure = models.CharField(max_length=30, choices=procedure_choices)
    report_number = models.CharField(max_length=60, blank=True, db_index=True)
    system = models.ForeignKey(System, models.PROTECT, null=True, blank=True, related_name="tests")
    system_setting = models.CharField(
        "setting tested", max_length=200, blank=True, help_text="For example, Far or Default."
    )
    target = models.ForeignKey(Target, models.PROTECT, null=True, blank=True, related_name="tests")
    instruments = models.ManyToManyField(Instrument, blank=True, related_name="tests")
    notes = models.TextField(blank=True, max_length=5000, help_text="Printed on the results summary.")
    credit = models.TextField(
        blank=True,
        max_length=1000,
        help_text="If another lab published these results, state who published them, where and when.",
    )

    planned_start = models.DateField(null=True, blank=True)
    report_due = models.DateField(null=True, blank=True)
    assignee = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="assigned_tests")

    plan = models.JSONField(
        default=list, blank=True, help_text="The keys of the series whose conditions the lab chose."
    )
    sound_hz = _frequency(AlertKind.SOUND)
    haptic_hz = _frequency(AlertKind.HAPTIC)
    analysis_settings = models.JSONField(default=dict, blank=True)
    command_accepted_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    is_frozen = models.BooleanField(default=False, editable=False)
    chosen_series = models.CharField(max_length=120, blank=True, editable=False)
    chosen_at = models.DateTimeField(null=True, editable=False)

    # Kept up to date from the runs, for lists.
    identified = models.JSONField(default=dict, editable=False)
    verdict = models.CharField(max_length=10, default=Verdict.INCOMPLETE.value, editable=False)
    announced = models.CharField(
        max_length=10, editable=False, help_text="The last verdict that webhooks were told of."
    )
    simulated = models.BooleanField(default=False, editable=False)
    series_decided = models.PositiveIntegerField(default=0, editable=False)
    series_total = models.PositiveIntegerField(default=0, editable=False)
    runs_waiting = models.PositiveIntegerField(default=0, editable=False)
    runs_needing_attention = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.abbreviation} test {self.report_number}".strip()

    def get_absolute_url(self) -> str:
        return reverse("test", args=[self.pk])

    def clean(self) -> None:
        try:
            self.plan = list(get_procedure(self.procedure, plan=self.plan).plan) if self.plan else []
        except InputError as error:
            raise ValidationError({"plan": str(error)}) from error
        if self.planned_start and self.report_due and self.report_due < self.planned_start:
            raise ValidationError({"report_due": "The report cannot be due before the planned start."})
        for name in ("planned_start", "report_due"):
            if (date := getattr(self, name)) and date.year not in TEST_YEARS:
                raise ValidationError({name: f"The year {date.year} is probably a typing mistake."})
        if self.system and self.system.vehicle_id != self.vehicle_id:
            raise ValidationError({"system": "This system belongs to another vehicle."})
        if self.target and self.target.lab_id != self.vehicle.program.lab_id:
            raise ValidationError({"target": "This target belongs to another lab."})

    @property
    def abbreviation(self) -> str:
        return get_procedure(self.procedure).abbreviation

    @property
    def driving(self) -> str:
        """The key of the series that is being driven, if an engineer has chosen one lately."""
        return self.chosen_series if self.chosen_at and timezone.now() - self.chosen_at < _CHOICE_LASTS else ""

    @property
    def outcome(self) -> str:
        return "waiting" if self.runs_waiting else self.verdict

    @cached_property
    def lab_settings(self) -> LabSettings:
        return load(self.analysis_settings, LabSettings)

    @cached_property
    def rules(self) -> Procedure:
        return get_procedure(self.procedure, self.lab_settings, self.plan)

    @property
    def identified_frequencies(self) -> dict[AlertKind, Frequency]:
        return load(self.identified, dict[AlertKind, Frequency])

    @property
    def frequencies(self) -> dict[AlertKind, Frequency]:
        given = {AlertKind.SOUND: self.sound_hz, AlertKind.HAPTIC: self.haptic_hz}
        return self.identified_frequencies | {kind: Frequency(hz) for kind, hz in given.items() if hz}


class TestDay(WithLane, Editable):
    """Data sheet 3. `number_offset` is added to the run numbers in the day's files."""

    __test__ = False
    OWNER = "test__vehicle__program"
    PAGE = "test"
    SHEET = {
        "Weather": ["date", "air_temperature_c", "wind_speed_mps"],
        "Tire pressures": ["front_pressure_pa", "rear_pressure_pa"],
        "Weight as tested": ["left_front_kg", "right_front_kg", "left_rear_kg", "right_rear_kg"],
    }
    # For a procedure that limits it. One day can have runs in both.
    ILLUMINATION = {Light.DAYLIGHT: "daylight_lux", Light.DARKNESS: "darkness_lux"}

    test = models.ForeignKey(Test, models.CASCADE, related_name="days")
    date = models.DateField()
    air_temperature_c = Measure("air temperature", units.TEMPERATURE, (-50, 60))
    wind_speed_mps = Measure("wind speed", WIND, (0, 60))
    daylight_lux = Measure(
        "illumination in daylight", DAYLIGHT, (0, 200_000), "The lowest during the day's daylight runs."
    )
    darkness_lux = Measure(
        "illumination in darkness", units.ILLUMINATION, (0, 200_000), "The highest during the day's runs in darkness."
    )
    front_pressure_pa = Measure("tire pressure, front", PRESSURE, TIRE_PRESSURES)
    rear_pressure_pa = Measure("tire pressure, rear", PRESSURE, TIRE_PRESSURES)
    left_front_kg = Measure("left front", MASS, (50, 3000))
    right_front_kg = Measure("right front", MASS, (50, 3000))
    left_rear_kg = Measure("left rear", MASS, (50, 3000))
    right_rear_kg = Measure("right rear", MASS, (50, 3000))
    confirmed = models.JSONField("confirmed conditions", default=list, blank=True)
    number_offset = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        ordering = ["date"]
        constraints = [
            models.UniqueConstraint(
                fields=["test", "date"],
                name="one_day",
                violation_error_message="The test already has a test day with that date.",
            )
        ]

    def __str__(self) -> str:
        return f"Test day {self.date}"

    def sheet_for(self, test: Test) -> dict[str, list[str]]:
        """`SHEET`, with the illumination that the test's procedure asks for."""
        light = [self.ILLUMINATION[each] for each in test.rules.paperwork.illumination]
        return self.SHEET | {"Weather": [*self.SHEET["Weather"], *light]}

    def geometry(self, test: Test) -> Geometry | None:
        """The day's lane with the antennas of the test's vehicle and target, or None if nothing has been entered."""
        vehicle, target = test.vehicle, test.target or Target()
        geometry = Geometry(
            sv_front_m=vehicle.sv_front_m if self.sv_front_m is None else self.sv_front_m,
            pov_rear_m=target.pov_rear_m if self.pov_rear_m is None else self.pov_rear_m,
            sv_left_m=vehicle.sv_left_m or 0.0,
            pov_left_m=target.pov_left_m or 0.0,
            lane_heading_deg=self.lane_heading_deg,
            lane_point=self.point("lane"),
            target_point=self.point("target"),
            plate_point=self.point("plate"),
        )
        return None if geometry == Geometry() else geometry

    @property
    def total_kg(self) -> float | None:
        corners = [self.left_front_kg, self.right_front_kg, self.left_rear_kg, self.right_rear_kg]
        return None if None in corners else sum(filter(None, corners))


class Series(Record):
    """The runs of one scenario, at one set of conditions, in a test. Its figures are kept up to date from them."""

    OWNER = "test__vehicle__program"
    PAGE = "test"

    test = models.ForeignKey(Test, models.CASCADE, related_name="series")
    key = models.CharField(max_length=120)
    scenario = models.CharField(max_length=60)
    position = models.PositiveIntegerField(default=0)
    verdict = models.CharField(max_length=10, blank=True)
    counted = models.JSONField(default=list)
    passed = models.PositiveIntegerField(default=0)
    failed = models.PositiveIntegerField(default=0)
    mean = models.FloatField(
        null=True, help_text="Computed over the counted runs, for the value that the pass criterion applies to."
    )

    class Meta:
        ordering = ["test", "position"]
        verbose_name_plural = "series"
        constraints = [models.UniqueConstraint(fields=["test", "key"], name="one_series")]

    def __str__(self) -> str:
        return self.test.rules.scenarios[self.key].title
