from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.urls import reverse

from analysis.core.geometry import SIDEWAYS_M
from analysis.core.run_setup import LENGTHS_M, WIDTHS_M, AlertKind
from analysis.core.units import ANTENNA_LENGTH, SPEED
from analysis.rules.standard import ANSWERS
from programs.measures import ODOMETER, PRESSURE, AntennaLength, Measure
from programs.models import Editable, Program, StoredFile, Target
from vehicles.standards import checklist_items
from vehicles.vin import vin_warning

TIRE_PRESSURES = (100_000, 900_000)


def _text(label: str, help_text: str = "") -> "models.CharField[str, str]":
    return models.CharField(label, max_length=100, blank=True, help_text=help_text)


def _prose(label: str) -> "models.TextField[str, str]":
    return models.TextField(label, max_length=5000, blank=True)


def _question(label: str) -> "models.BooleanField[bool | None, bool | None]":
    return models.BooleanField(label, null=True, blank=True)


class Vehicle(Editable):
    """Data sheet 2. It is entered once, for all of the vehicle's tests."""

    OWNER = "program"
    SHEET = {
        "Vehicle": ["year", "make", "model", "trim", "vin", "body_style", "color", "received_on", "odometer_m"],
        "Certification label": ["manufacturer", "manufactured_in", "vehicle_type"],
        "Tire placard": ["front_tire_size", "rear_tire_size", "front_pressure_pa", "rear_pressure_pa"],
        "Installed tires": [
            "tire_model",
            "front_designation",
            "rear_designation",
            "front_dot_prefix",
            "rear_dot_prefix",
        ],
    }
    # Not on the data sheet: only a lab that computes range from positions has these.
    ANTENNA = ["sv_front_m", "sv_left_m"]
    # Needed only by some procedures, whose reports print them.
    SIZE = ["width_m", "length_m"]
    DETAILS = {**SHEET, "Size": SIZE, "GNSS antenna": ANTENNA}

    program = models.ForeignKey(Program, models.PROTECT, related_name="vehicles")
    year = models.PositiveSmallIntegerField("model year", validators=[MinValueValidator(1950), MaxValueValidator(2100)])
    make = models.CharField(max_length=100)
    model = models.CharField(max_length=100)
    trim = _text("trim")
    vin = models.CharField("VIN", max_length=30, blank=True, help_text="You may mask the last characters with x.")
    body_style = _text("body style")
    color = _text("color")
    received_on = models.DateField("date received", null=True, blank=True)
    odometer_m = Measure("odometer", ODOMETER, (0, 2e9))
    manufacturer = _text("manufacturer")
    manufactured_in = models.CharField(
        "month of manufacture",
        max_length=7,
        blank=True,
        help_text="For example, 2021-03.",
        validators=[RegexValidator(r"^[0-9]{4}-(0[1-9]|1[0-2])$", "Enter the year and month, such as 2021-03.")],
    )
    vehicle_type = _text("vehicle type")
    front_tire_size = _text("tire size, front")
    rear_tire_size = _text("tire size, rear")
    front_pressure_pa = Measure("cold pressure, front", PRESSURE, TIRE_PRESSURES)
    rear_pressure_pa = Measure("cold pressure, rear", PRESSURE, TIRE_PRESSURES)
    tire_model = _text("manufacturer and model")
    front_designation = _text("designation, front")
    rear_designation = _text("designation, rear")
    front_dot_prefix = _text("DOT prefix, front")
    rear_dot_prefix = _text("DOT prefix, rear")
    width_m = Measure(
        "overall width", ANTENNA_LENGTH, WIDTHS_M, "Without the mirrors. Needed for runs toward a pedestrian mannequin."
    )
    length_m = Measure("overall length", ANTENNA_LENGTH, LENGTHS_M, "Used to find the end of a pass-through run.")
    sv_front_m = AntennaLength(
        "antenna to front",
        "Needed only if range is computed from GNSS positions. Measure from the point that the unit reports.",
    )
    sv_left_m = Measure(
        "antenna left of centerline",
        ANTENNA_LENGTH,
        SIDEWAYS_M,
        "Negative to the right. Blank means on the centerline.",
    )

    class Meta:
        ordering = ["-year", "make", "model", "pk"]

    def __str__(self) -> str:
        return f"{self.year} {self.make} {self.model} {self.trim}".strip()

    def get_absolute_url(self) -> str:
        return reverse("vehicle", args=[self.pk])

    def clean(self) -> None:
        self.vin = "".join(self.vin.split()).upper()

    @property
    def vin_warning(self) -> str:
        return vin_warning(self.vin)


class System(Editable):
    """Data sheet 4. One usually serves all of a vehicle's tests."""

    OWNER = "vehicle__program"
    PAGE = "vehicle"
    SHEET = {
        "System": ["name", "sensors", "software_version"],
        "Alert types": ["warns_by_light", "warns_by_sound", "warns_by_vibration", "warns_otherwise", "warning"],
        "Controls": [
            "can_switch_off",
            "switching_off",
            "timing_adjustable",
            "timing",
            "weakened_by_modes",
            "modes",
        ],
        "Automatic braking": [
            "lowest_speed_mps",
            "highest_speed_mps",
            "needs_initialization",
            "initialization",
            "shuts_off",
            "shutting_off",
        ],
        "Notes": ["notes"],
    }
    # A yes needs its description.
    DESCRIPTIONS = {
        "can_switch_off": "switching_off",
        "timing_adjustable": "timing",
        "weakened_by_modes": "modes",
        "needs_initialization": "initialization",
        "shuts_off": "shutting_off",
    }

    vehicle = models.ForeignKey(Vehicle, models.CASCADE, related_name="systems")
    name = models.CharField("name of the option or package", max_length=200)
    sensors = _prose("sensor types and locations")
    software_version = _text("software version", "If known.")
    warns_by_light = models.BooleanField("visual alert", default=False)
    warns_by_sound = models.BooleanField("auditory alert", default=False)
    warns_by_vibration = models.BooleanField("haptic alert", default=False)
    warns_otherwise = models.BooleanField("other alert", default=False)
    warning = _prose("description of the warning")
    can_switch_off = _question("can the system be turned off?")
    switching_off = _prose("how the system is turned off")
    timing_adjustable = _question("can the alert timing be adjusted?")
    timing = _prose("how the alert timing is adjusted")
    weakened_by_modes = _question("do other modes or conditions reduce its effectiveness?")
    modes = _prose("modes or conditions that reduce its effectiveness")
    lowest_speed_mps = Measure("minimum operating speed", SPEED, (0, 100))
    highest_speed_mps = Measure("maximum operating speed", SPEED, (0, 100), "Leave this blank if there is no maximum.")
    needs_initialization = _question("does the system require initialization?")
    initialization = _prose("initialization procedure")
    shuts_off = _question("does the system shut off after repeated activations?")
    shutting_off = _prose("when the system shuts off")
    notes = _prose("notes")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def sheet_for(self, brakes: bool) -> dict[str, list[str]]:
        return {title: names for title, names in self.SHEET.items() if brakes or title != "Automatic braking"}

    @property
    def warns_by(self) -> tuple[AlertKind, ...]:
        stated = {
            AlertKind.SOUND: self.warns_by_sound,
            AlertKind.HAPTIC: self.warns_by_vibration,
            AlertKind.LIGHT: self.warns_by_light,
        }
        return tuple(kind for kind, used in stated.items() if used)


class Examination(Editable):
    """What the lab found for one item of a standard's checklist. An item without one was not examined."""

    OWNER = "vehicle__program"
    PAGE = "vehicle"

    vehicle = models.ForeignKey(Vehicle, models.CASCADE, related_name="examinations")
    item = models.CharField(max_length=60)
    outcome = models.CharField(
        "finding", max_length=20, choices=[(each.value, each.label) for each in ANSWERS], default="not_examined"
    )
    note = models.TextField(max_length=1000, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["vehicle", "item"],
                name="one_examination",
                violation_error_message="This item already has an answer. Change that one instead.",
            )
        ]

    def __str__(self) -> str:
        item = checklist_items().get(self.item)
        return f"Checklist, {item.paragraph} ({item.subject})" if item else f"Checklist, {self.item}"

    def clean(self) -> None:
        if self.item not in checklist_items():
            raise ValidationError({"item": "No checklist has this item."})


class Captioned(Editable):
    """A picture for reports. `original` is the upload, and `printable` what a report shows of it."""

    file_name = models.CharField(max_length=255)
    original = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    printable = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    caption = models.CharField(max_length=300)
    procedure = models.CharField("report", max_length=30, blank=True)
    position = models.PositiveIntegerField(default=0, validators=[MaxValueValidator(10**6)])

    class Meta:
        abstract = True
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.caption


class Attachment(Captioned):
    OWNER = "vehicle__program"
    PAGE = "vehicle"

    vehicle = models.ForeignKey(Vehicle, models.CASCADE, related_name="%(class)ss")

    class Meta(Captioned.Meta):
        abstract = True


class Photograph(Attachment):
    ROUTE = "photograph"

    subject = models.CharField("shows", max_length=40, blank=True)
    thumbnail = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")


class TargetPhotograph(Captioned):
    """Of the POV or the steel trench plate. It is printed in the report of every test that uses the target."""

    OWNER = "target__lab"
    PAGE = "target"
    ROUTE = "target-photograph"

    target = models.ForeignKey(Target, models.CASCADE, related_name="photographs")
    subject = models.CharField("shows", max_length=40, blank=True)
    thumbnail = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")


class Excerpt(Attachment):
    """Pages of the owner's manual: a PDF, or a picture of one page."""

    description = models.TextField(
        max_length=2000, blank=True, help_text="What these pages say, for readers who use a screen reader."
    )
    is_pdf = models.BooleanField(default=False)
    page_count = models.PositiveIntegerField(default=1)
