"""The measurements that turn GNSS positions into range and lateral offset."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.core.errors import InputError
from analysis.core.geodesy import Point

# The believable values, in meters. They catch a length that was given in inches or millimeters.
LENGTHS_M = (0.0, 25.0)
SIDEWAYS_M = (-1.5, 1.5)


@dataclass(frozen=True)
class Geometry:
    """Where the antennas, the lane and the fixed targets are. A length that is None is unknown, and never taken as 0.

    `sv_front_m` is from the SV's antenna forward to its front, and `pov_rear_m` from the POV's antenna back to its
    rear. `sv_left_m` and `pov_left_m` are how far each antenna is to the left of its vehicle's centerline.

    `lane_heading_deg` is clockwise from true north, and `lane_point` is anywhere on the lane's centerline.
    `target_point` is the middle of a standing target's rear, and `plate_point` that of the plate's near edge.

    A mannequin takes the POV's values, as the SV's driver sees them: its contact plane is its rear.
    """

    sv_front_m: float | None = None
    pov_rear_m: float | None = None
    sv_left_m: float = 0.0
    pov_left_m: float = 0.0
    lane_heading_deg: float | None = None
    lane_point: Point | None = None
    target_point: Point | None = None
    plate_point: Point | None = None

    def __post_init__(self) -> None:
        for name, value, (low, high), unit in (
            ("sv_front", self.sv_front_m, LENGTHS_M, "m"),
            ("pov_rear", self.pov_rear_m, LENGTHS_M, "m"),
            ("sv_left", self.sv_left_m, SIDEWAYS_M, "m"),
            ("pov_left", self.pov_left_m, SIDEWAYS_M, "m"),
            ("lane_heading", self.lane_heading_deg, (-360, 360), "degrees"),
        ):
            if value is not None and not low <= value <= high:
                raise InputError(f"{name} must be from {low:g} to {high:g} {unit}, not {value:g}")
        if self.lane_point and self.lane_heading_deg is None:
            raise InputError("a point on the lane's centerline (lane_point) needs the lane's heading (lane_heading)")


class Reference(StrEnum):
    """What range was measured to."""

    POV_ANTENNA = "pov_antenna"
    PED_ANTENNA = "ped_antenna"
    TARGET_POINT = "target_point"
    PLATE_POINT = "plate_point"

    @property
    def is_antenna(self) -> bool:
        return self in (Reference.POV_ANTENNA, Reference.PED_ANTENNA)


class HeadingFrom(StrEnum):
    """Where the direction in which range was measured came from."""

    LANE = "lane"
    SV_TRACK = "sv_track"
    LINE_OF_SIGHT = "line_of_sight"  # An SV that stands still has no track.


@dataclass(frozen=True)
class Positioning:
    """How a run's `channels` were computed from positions. The lengths and points are in its setup's geometry."""

    channels: tuple[str, ...]
    reference: Reference
    heading_deg: float
    heading_from: HeadingFrom
