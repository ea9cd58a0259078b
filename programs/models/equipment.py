import datetime

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone

from analysis.core.geometry import SIDEWAYS_M
from analysis.core.units import ANTENNA_LENGTH
from programs.measures import AntennaLength, Measure
from programs.models.base import Editable
from programs.models.files import StoredFile
from programs.models.people import Lab

DUE_SOON = datetime.timedelta(days=30)


class Instrument(Editable):
    OWNER = "lab"

    lab = models.ForeignKey(Lab, models.PROTECT, related_name="instruments")
    type = models.CharField(max_length=100, help_text="For example, load cell, tire gauge or inertial unit.")
    output = models.CharField(max_length=200, blank=True, help_text="The quantity that the instrument measures.")
    range = models.CharField(max_length=200, blank=True)
    accuracy = models.CharField(max_length=200, blank=True)
    model = models.CharField("manufacturer and model", max_length=200, blank=True)
    serial_number = models.CharField(max_length=100, blank=True)
    needs_calibration = models.BooleanField(default=True)
    retired = models.BooleanField(
        default=False, help_text="Retired equipment stays on past tests but cannot be selected for new ones."
    )

    class Meta:
        ordering = ["type", "serial_number", "pk"]

    def __str__(self) -> str:
        return f"{self.type} {self.serial_number}".strip()

    def get_absolute_url(self) -> str:
        return reverse("instrument", args=[self.pk])

    def calibration_on(self, date: datetime.date) -> "Calibration | None":
        """The last one made by then, whether or not it had run out."""
        made = (calibration for calibration in self.calibrations.all() if calibration.calibrated_on <= date)
        return max(made, key=lambda calibration: (calibration.calibrated_on, calibration.pk), default=None)

    def is_calibrated_on(self, date: datetime.date) -> bool:
        calibration = self.calibration_on(date)
        return not self.needs_calibration or (calibration is not None and date <= calibration.due_on)

    @property
    def calibration(self) -> "Calibration | None":
        return self.calibration_on(timezone.localdate())

    @property
    def standing(self) -> str:
        """Empty while nothing needs doing."""
        today, calibration = timezone.localdate(), self.calibration
        if self.retired or not self.needs_calibration:
            return ""
        if calibration is None:
            return "never calibrated"
        if calibration.due_on < today:
            return "overdue"
        return "due soon" if calibration.due_on <= today + DUE_SOON else ""


class Calibration(Editable):
    OWNER = "instrument__lab"
    PAGE = "instrument"

    instrument = models.ForeignKey(Instrument, models.CASCADE, related_name="calibrations")
    calibrated_by = models.CharField(max_length=200)
    calibrated_on = models.DateField()
    due_on = models.DateField("next due on")
    # No report prints it, so it can be added or replaced at any time.
    certificate = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name="certificate SHA-256"
    )
    certificate_name = models.CharField("certificate file", max_length=255, blank=True, default="")

    class Meta:
        ordering = ["-calibrated_on", "-pk"]

    def __str__(self) -> str:
        return f"Calibration of {self.calibrated_on}"

    def clean(self) -> None:
        if self.calibrated_on and self.due_on and self.due_on <= self.calibrated_on:
            raise ValidationError({"due_on": "The due date must be after the calibration date."})


class Target(Editable):
    """What an SV is driven toward. Its text goes into every report that used it."""

    OWNER = "lab"
    ANTENNA = ["pov_rear_m", "pov_left_m"]

    lab = models.ForeignKey(Lab, models.PROTECT, related_name="targets")
    name = models.CharField(max_length=200)
    description = models.TextField(blank=True, max_length=5000)
    brake_actuator = models.TextField(
        blank=True, max_length=5000, help_text="Describe how the target's brakes are applied."
    )
    pov_rear_m = AntennaLength(
        "GNSS antenna to rear",
        "Needed only if range is computed from GNSS positions. A change applies to every test that is not approved.",
    )
    pov_left_m = Measure(
        "GNSS antenna left of centerline",
        ANTENNA_LENGTH,
        SIDEWAYS_M,
        "Negative to the right. Blank means on the centerline.",
    )
    retired = models.BooleanField(
        default=False, help_text="Retired equipment stays on past tests but cannot be selected for new ones."
    )

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("target", args=[self.pk])
