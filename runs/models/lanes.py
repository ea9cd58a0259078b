from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from analysis.core.geodesy import Point
from programs.measures import AntennaLength, require_finite

_POINTS = ("lane", "target", "plate")
_ONLY_IF = "Leave this blank to use the value that is kept with the"


def _degrees(label: str, low: int, high: int, help_text: str) -> "models.FloatField[float | None, float | None]":
    validators: list[Any] = [require_finite, MinValueValidator(low), MaxValueValidator(high)]
    return models.FloatField(f"{label} (deg)", null=True, blank=True, validators=validators, help_text=help_text)


def _latitude(of: str) -> "models.FloatField[float | None, float | None]":
    return _degrees(f"{of} latitude", -90, 90, "WGS 84, positive to the north.")


def _longitude(of: str) -> "models.FloatField[float | None, float | None]":
    return _degrees(f"{of} longitude", -180, 180, "WGS 84, negative to the west.")


class WithLane(models.Model):
    """What a test day adds to the antennas' offsets, where range is computed from GNSS positions."""

    LANE = {
        "Lane": ["lane_heading_deg", "lane_latitude_deg", "lane_longitude_deg"],
        "Middle of a standing target's rear, or of a standing mannequin's contact plane": [
            "target_latitude_deg",
            "target_longitude_deg",
        ],
        "Middle of the steel trench plate's near edge": ["plate_latitude_deg", "plate_longitude_deg"],
        "Antennas on this day": ["sv_front_m", "pov_rear_m"],
    }

    lane_heading_deg = _degrees(
        "lane heading",
        0,
        360,
        "Clockwise from true north. If this is blank, the SV's own track in each run is used, except toward a "
        "mannequin, which needs the heading and a point on the centerline.",
    )
    lane_latitude_deg = _latitude("centerline")
    lane_longitude_deg = _longitude("centerline")
    target_latitude_deg = _latitude("target")
    target_longitude_deg = _longitude("target")
    plate_latitude_deg = _latitude("plate")
    plate_longitude_deg = _longitude("plate")
    sv_front_m = AntennaLength("SV antenna to front", f"{_ONLY_IF} vehicle.")
    pov_rear_m = AntennaLength("POV antenna to rear", f"{_ONLY_IF} target.")

    class Meta:
        abstract = True

    def clean(self) -> None:
        for name in _POINTS:
            pair = {field: getattr(self, field) for field in (f"{name}_latitude_deg", f"{name}_longitude_deg")}
            if len(blank := [field for field, value in pair.items() if value is None]) == 1:
                raise ValidationError({blank[0]: "A point needs both its latitude and its longitude."})
        if self.lane_latitude_deg is not None and self.lane_heading_deg is None:
            raise ValidationError({"lane_heading_deg": "A point on the centerline needs the lane's heading."})

    def point(self, name: str) -> Point | None:
        latitude, longitude = getattr(self, f"{name}_latitude_deg"), getattr(self, f"{name}_longitude_deg")
        return None if latitude is None or longitude is None else Point(latitude, longitude)
