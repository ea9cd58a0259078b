"""How range was obtained, in words for a run's page and the report."""

from analysis.core.geometry import Geometry, HeadingFrom, Positioning, Reference
from analysis.core.units import ANTENNA_LENGTH

_DIRECTIONS = {
    HeadingFrom.LANE: "along the lane, at a heading of {heading:.2f}° from true north",
    HeadingFrom.SV_TRACK: "along the SV's own track in the approach",
    HeadingFrom.LINE_OF_SIGHT: "in a straight line",
}
_FROM_PATH = {"sv_lateral": "the SV", "ped_lateral": "the mannequin"}


def range_source(positioning: Positioning | None, geometry: Geometry | None) -> str:
    """Return whole sentences on where a run's range and lateral offset came from."""
    recorded = "Range was read from the recorded range channel."
    if positioning is None:
        return recorded
    geometry, length = geometry or Geometry(), ANTENNA_LENGTH.in_both
    by_antenna = positioning.reference.is_antenna
    mannequin = positioning.reference is Reference.PED_ANTENNA or "ped_lateral" in positioning.channels
    noun, rear = ("mannequin", "contact plane") if mannequin else ("POV", "rear")
    surveyed = "the mannequin's contact plane" if mannequin else "the target's rear"
    target = {
        Reference.POV_ANTENNA: "the POV's antenna",
        Reference.PED_ANTENNA: "the mannequin's antenna",
        Reference.TARGET_POINT: f"{surveyed}, surveyed at {geometry.target_point},",
        Reference.PLATE_POINT: f"the plate's near edge, surveyed at {geometry.plate_point},",
    }[positioning.reference]
    between = f"the distance from the SV's antenna to {target}"
    direction = _DIRECTIONS[positioning.heading_from].format(heading=positioning.heading_deg)
    sentences = [recorded]
    if "range" in positioning.channels:
        lengths = f"{length(geometry.sv_front_m or 0)} from the SV's antenna to its front"
        if by_antenna:
            lengths += f" and {length(geometry.pov_rear_m or 0)} from the {noun}'s antenna to its {rear}"
        sentences = [f"Range was computed from GNSS positions on WGS 84. It is {between} {direction}, less {lengths}."]
        if "lateral_offset" in positioning.channels:
            sentences.append("Lateral offset is their separation across that direction.")
    elif "lateral_offset" in positioning.channels:
        sentences.append(f"Lateral offset is {between} across the direction of travel, which was taken {direction}.")
    from_path = [whose for name, whose in _FROM_PATH.items() if mannequin and name in positioning.channels]
    if from_path:
        which = f"positions of {' and '.join(from_path)} were" if from_path[1:] else f"position of {from_path[0]} was"
        sentences.append(f"The lateral {which} computed from GNSS positions, and measured from the lane's centerline.")
    for vehicle, left in (("SV", geometry.sv_left_m), (noun, geometry.pov_left_m if by_antenna else 0)):
        if left and (from_path or "lateral_offset" in positioning.channels):
            side = "left" if left > 0 else "right"
            sentences.append(f"The {vehicle}'s antenna was {length(abs(left))} to the {side} of its centerline.")
    if from_path or "sv_lateral" in positioning.channels:
        sentences.append(f"The lane's centerline passes through {geometry.lane_point}.")
    return " ".join(sentences)
