"""Range and lateral offset from GNSS positions, for a lab that has no range unit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from analysis.core.channels import CHANNELS, ZERO_TOLERANCE_M
from analysis.core.errors import InputError
from analysis.core.geodesy import Places, Point, ahead_and_left, direction_of, heading_of
from analysis.core.geometry import Geometry, HeadingFrom, Positioning, Reference
from analysis.core.recording import Recording
from analysis.core.results import Flag
from analysis.core.run_setup import Setup
from analysis.core.signals import Array, Signal, median
from analysis.core.tracks import POSITIONS, Track, fixes, has_position, middle_of, track_of
from analysis.core.units import DISTANCE, TRAVEL
from analysis.judging import lane
from analysis.judging.mannequin_unit import is_toward_mannequin, on_the_path, with_own_names
from analysis.procedures import Procedure, Role, Scenario
from analysis.rules.gps import worse_fix

_LATERALS = ("lateral_offset", "sv_lateral", "pov_lateral")
_FROM_PATH = ("sv_lateral", "ped_lateral")
# No mannequin waits farther than this from the lane, and no platform has its antenna farther behind the mannequin.
_ASIDE_M = 7.0
_PLATFORM_M = 1.0
# A driver who stays within tolerance is well under a degree off the lane's heading.
_NOTED_TURN_DEG = 1.0
_REFUSED_TURN_DEG = 5.0
_STANDING_M = 1.0
# A recorded range is compared with the positions this close to the target, and must agree this well.
_COMPARED_M = (2.0, 50.0)
_SAME_RANGE_M = 0.15
# A millionth of a degree is 11 cm.
_COARSE_DECIMALS = 6

_NO_LENGTH = {
    "sv_front": "from the SV's antenna forward to its front (enter it with the vehicle, or give --sv-front)",
    "pov_rear": "from the POV's antenna back to its rear (enter it with the test's target, or give --pov-rear)",
    "ped_rear": (
        "from the mannequin's antenna back to its contact plane (enter it with the test's target, or give --pov-rear)"
    ),
}
_NO_PATH = (
    "lateral positions are measured from the intended path, so computing them needs the lane's heading and a point on "
    "its centerline (enter them with the test day, or give --lane-heading and --lane-point)"
)


@dataclass(frozen=True)
class Located:
    """A recording whose positions have been replaced by what they give.

    If they gave nothing, `positioning` is None and `why_not` may say why.
    """

    recording: Recording
    positioning: Positioning | None = None
    flags: tuple[Flag, ...] = ()
    why_not: str = ""


def located(
    recording: Recording, setup: Setup, scenario: Scenario | None = None, procedure: Procedure | None = None
) -> Located:
    """Compute the range and the lateral channels that a recording lacks from its positions.

    Range is the antennas' separation along the lane, less the two lengths. Lateral offset is their separation across
    it, SV minus POV, positive to the left. A channel that was recorded is kept. The recording may be one run or a
    whole day. Without a scenario, range is to whichever target the SV came nearest, and the `procedure` says
    whether that is a mannequin. Toward one, the lateral positions of both are from the lane's centerline.

    Raises InputError if range is needed and a length is unknown, if the lane's heading is not the one that was driven,
    or if a run toward a mannequin needs the lane's centerline and that is unknown.
    """
    if mannequin := is_toward_mannequin(recording, scenario, procedure):
        recording = with_own_names(recording)
    channels = {name: signal for name, signal in recording.channels.items() if name not in POSITIONS}
    pov_fix, ped_fix = channels.pop("pov_gps_fix", None), channels.pop("ped_gps_fix", None)
    # A POV's unit that has positions of its own beside the mannequin's takes no part in the run.
    if target_fix := (ped_fix or (None if has_position(recording, "pov") else pov_fix)) if mannequin else pov_fix:
        channels["gps_fix"] = worse_fix(channels.get("gps_fix"), target_fix, "mannequin" if mannequin else "POV")
    plain = replace(recording, channels=channels)
    if scenario and not scenario.target and scenario.role is not Role.STATIC:
        return Located(plain)
    if not has_position(recording, "sv"):
        return Located(plain, why_not="the recording lacks the SV's position (sv_latitude and sv_longitude)")
    try:
        found = _Locating(recording, setup, scenario, mannequin).located()
    except _Unusable as error:
        lacks_laterals = error.needs_an_engineer and _lacks_laterals(recording, scenario)
        if ("range" in recording and not lacks_laterals) or (scenario is None and not error.needs_an_engineer):
            return Located(plain, why_not=error.cause)
        raise InputError(error.cause, ", ".join(recording.files)) from error
    return replace(found, recording=replace(plain, channels={**channels, **found.recording.channels}))


def _lacks_laterals(recording: Recording, scenario: Scenario | None) -> bool:
    """Whether a run toward a mannequin needs the positions for a lateral position."""
    target = scenario.target if scenario else None
    return bool(target and target.mannequin) and any(name not in recording for name in _FROM_PATH)


class _Unusable(Exception):
    """Why positions give no range. Unless it `needs_an_engineer`, the run may simply be one without a target."""

    def __init__(self, cause: str, needs_an_engineer: bool = False) -> None:
        self.cause, self.needs_an_engineer = cause, needs_an_engineer


class _Locating:
    def __init__(self, recording: Recording, setup: Setup, scenario: Scenario | None, mannequin: bool) -> None:
        self.recording, self.scenario, self.mannequin = recording, scenario, mannequin
        self.noun = "mannequin" if mannequin else "POV"
        self.geometry = setup.geometry or Geometry()
        middle = middle_of(recording, "sv")
        center = self.geometry.lane_point or middle
        sv = track_of(recording, "sv", center) if center and middle else None
        if center is None or sv is None:
            raise _Unusable("the SV's latitude and longitude hold no usable positions; check their unit")
        self.sv = sv
        self.reference, self.target = self._mannequin(center) if mannequin else self._target(center)
        known = self.target.covers(sv.times, setup.lab.longest_gap_s)
        if np.count_nonzero(known) < 2:
            cause = f"the SV and the {self.noun} have no positions at the same times; check the files' clocks"
            raise _Unusable(cause, True)
        self.times, self.sv_places = sv.times[known], sv.places[known]
        self.target_places = self.target.on(self.times)
        self.flags: list[Flag] = []

    def _mannequin(self, center: Point) -> tuple[Reference, Track]:
        target, point = self.scenario.target if self.scenario else None, self.geometry.target_point
        moves = bool(target and target.mannequin and target.mannequin.speed)
        own = track_of(self.recording, "ped", center)
        if own and (len(own.times) > 1 or not moves):
            return Reference.PED_ANTENNA, own
        if point and not moves:
            return Reference.TARGET_POINT, Track.standing(center.place(point))
        if own:
            raise _Unusable("the mannequin's position never changes, though it was to walk; check its radio link", True)
        wanted = f"the {'moving ' if moves else ''}mannequin's position (ped_latitude and ped_longitude)"
        if not moves:
            wanted += " or its surveyed point (enter it with the test day, or give --target-point)"
        raise _Unusable(f"the recording has the SV's position but no range, so it also needs {wanted}")

    def _target(self, center: Point) -> tuple[Reference, Track]:
        points = {Reference.TARGET_POINT: self.geometry.target_point, Reference.PLATE_POINT: self.geometry.plate_point}
        tracks = {each: Track.standing(center.place(point)) for each, point in points.items() if point}
        target = self.scenario.target if self.scenario else None
        pov = track_of(self.recording, "pov", center)
        if pov and (len(pov.times) > 1 or not (target and target.speed)):
            tracks[Reference.POV_ANTENNA] = pov
        if target is None:
            # The POV's own antenna is a length away from the point at which it was surveyed, and knows better.
            fitting = [each for each in tracks if each is not Reference.TARGET_POINT or not pov]
            fitting.sort(key=lambda each: np.abs(tracks[each].on(self.sv.times) - self.sv.places).min())
            wanted = "the POV's position (pov_latitude and pov_longitude) or a surveyed point"
        elif target.speed:
            fitting, wanted = [Reference.POV_ANTENNA], "the moving POV's position (pov_latitude and pov_longitude)"
        elif target.solid or target.passage:
            fitting = [Reference.POV_ANTENNA, Reference.TARGET_POINT][:: 1 if target.solid else -1]
            wanted = (
                "the POV's position (pov_latitude and pov_longitude) or its surveyed point (enter it with the test "
                "day, or give --target-point)"
            )
        else:
            fitting = [Reference.PLATE_POINT, Reference.POV_ANTENNA]
            wanted = "the plate's surveyed point (enter it with the test day, or give --plate-point)"
        for each in fitting:
            if each in tracks:
                return each, tracks[each]
        raise _Unusable(f"the recording has the SV's position but no range, so it also needs {wanted}")

    def located(self) -> Located:
        """Only the channels that the positions add."""
        geometry, by_antenna = self.geometry, self.reference.is_antenna
        rear = "ped_rear" if self.mannequin else "pov_rear"
        lengths = {"sv_front": geometry.sv_front_m, rear: geometry.pov_rear_m if by_antenna else 0.0}
        unknown = [_NO_LENGTH[name] for name, length in lengths.items() if length is None]
        if unknown and "range" not in self.recording:
            needed = " and the distance ".join(unknown)
            raise _Unusable(f"range must be computed from positions, which needs the distance {needed}", True)
        if not geometry.lane_point and _lacks_laterals(self.recording, self.scenario):
            raise _Unusable(_NO_PATH, True)
        ways, heading, heading_from = self._lane()
        sv_ahead, sv_left = ahead_and_left(self.sv_places, ways)
        target_ahead, target_left = ahead_and_left(self.target_places, ways)
        distance = target_ahead - sv_ahead - sum(length or 0.0 for length in lengths.values())
        sv_left, target_left = sv_left - geometry.sv_left_m, target_left - (geometry.pov_left_m if by_antenna else 0)

        values = {"range": distance, **self._laterals(sv_left, target_left, heading_from)}
        added = {name: Signal(self.times, each) for name, each in values.items() if name not in self.recording}

        flags = [*self.flags, *self._coarseness()] if added else []
        if "range" in added:
            flags += self._doubts(distance)
        elif not unknown:
            flags += self._disagreement(distance)
        flags += self._lateral_disagreement(values, distance)
        positioning = Positioning(tuple(added), self.reference, heading, heading_from) if added else None
        return Located(Recording(added), positioning, tuple(flags))

    def _laterals(self, sv_left: Array, target_left: Array, heading_from: HeadingFrom) -> dict[str, Array]:
        """The two arrays are from the map's center, which is on the lane's centerline if that is known."""
        if self.mannequin:
            return dict(zip(_FROM_PATH, (sv_left, target_left), strict=True)) if self.geometry.lane_point else {}
        values = {}
        # Two recorded lateral channels give the third, and one gives it together with the lateral offset.
        recorded = sum(name in self.recording for name in _LATERALS)
        if recorded < 2 and heading_from is not HeadingFrom.LINE_OF_SIGHT:
            values["lateral_offset"] = sv_left - target_left
        if self.geometry.lane_point and not recorded:
            values |= {"sv_lateral": sv_left, "pov_lateral": target_left}
        return values

    def _straights(self, given: complex | None) -> list[lane.Straight]:
        speed = self.recording.channels.get("sv_speed")
        if not self.mannequin:
            return lane.straights(self.sv, self.target, speed)
        if given is not None and self.geometry.lane_point:
            found = lane.straights(self.sv, on_the_path(self.target, given), speed)
        else:
            found = []
        # A mannequin that is being taken back to its mark leads no run in the other direction.
        found = found or lane.straights(self.sv, self.target, speed, _ASIDE_M)
        return [replace(each, following=False) for each in found]

    def _lane(self) -> tuple[Places | complex, float, HeadingFrom]:
        """The direction of travel at each time, its heading in the approach, and where that came from."""
        stated = self.geometry.lane_heading_deg
        given = None if stated is None else direction_of(stated)
        is_static = self.scenario is not None and self.scenario.role is Role.STATIC
        if is_static or np.abs(self.sv_places - self.sv_places[0]).max() < _STANDING_M:
            apart = self.target_places - self.sv_places
            sight = complex(np.exp(1j * np.angle(median(apart.real) + 1j * median(apart.imag))))
            if given is None:
                # Antennas off the centerlines are not in line with the lane.
                across = self.geometry.pov_left_m * self.reference.is_antenna - self.geometry.sv_left_m
                sight *= np.exp(1j * np.arcsin(np.clip(across / max(median(np.abs(apart)), 1e-3), -1, 1)))
                return sight, heading_of(sight), HeadingFrom.LINE_OF_SIGHT
            way = given if (sight / given).real >= 0 else -given
            return way, heading_of(way), HeadingFrom.LANE

        found = self._straights(given)
        if not found:
            raise _Unusable(
                f"by their positions, the SV never drives toward the target. Check that the SV and the {self.noun} are "
                "not swapped, the positions' units, and any surveyed point"
            )
        main = lane.main_straight(found, given)
        way = main.direction if given is None else given if main.runs_along(given) else -given
        turn = abs(float(np.angle(main.direction / way, deg=True)))
        differ = f"lane's heading is given as {stated or 0:g}°, but the SV drove at {heading_of(main.direction):.1f}°"
        advice = "The heading must be clockwise from true north, and longitude positive to the east"
        if turn > _REFUSED_TURN_DEG:
            raise _Unusable(f"the {differ}. {advice}", True)
        if turn > _NOTED_TURN_DEG:
            self.flags.append(Flag("lane_heading", f"The {differ}. {advice}.", doubt=True))
        heading_from = HeadingFrom.SV_TRACK if given is None else HeadingFrom.LANE
        return lane.directions(found, main, way, self.times), heading_of(way), heading_from

    def _coarseness(self) -> Iterator[Flag]:
        """Positions that were exported with too few digits, or in single precision, give a range that looks fine."""
        moving = {"sv": "SV"}
        if self.reference.is_antenna and len(self.target.times) > 1:
            moving["ped" if self.mannequin else "pov"] = self.noun
        for vehicle, noun in moving.items():
            radians = np.array(fixes(self.recording, vehicle)[1:])
            degrees = np.degrees(radians)
            roundings = (
                degrees.round(_COARSE_DECIMALS),
                degrees.astype(np.float32),
                np.degrees(radians.round(_COARSE_DECIMALS + 1)),
            )
            if any(np.abs(degrees - rounded).max() < 1e-11 for rounded in roundings):
                message = (
                    f"The {noun}'s positions are rounded to 10 cm or more, which is too coarse for range. "
                    "Export them in degrees with at least eight decimals."
                )
                yield Flag("coarse_position", message, holds=True)

    def _doubts(self, distance: Array) -> Iterator[Flag]:
        scenario, rear = self.scenario, self.geometry.pov_rear_m
        if scenario is None:
            return
        if scenario.role is Role.STATIC and abs(zero := float(distance.mean())) > ZERO_TOLERANCE_M:
            message = (
                "Range is computed from positions. If the SV was touching the target, the distances from the antennas "
                f"add up to {TRAVEL.in_both(abs(zero))} too {'little' if zero > 0 else 'much'}. Measure them again, "
                "and check any surveyed point."
            )
            yield Flag("antenna_lengths", message)
        if scenario.target and not scenario.target.solid and self.reference is Reference.POV_ANTENNA and rear:
            message = (
                f"This scenario has no surveyed point, so range ends {DISTANCE.in_both(rear)} before the position "
                "that was recorded for the POV. Check that this is where the target begins."
            )
            yield Flag("no_surveyed_point", message, doubt=True)
        if self.reference is Reference.PED_ANTENNA and rear and rear > _PLATFORM_M:
            message = (
                f"Range ends {DISTANCE.in_both(rear)} before the mannequin's antenna, which is far for a mannequin's "
                "platform. Check that this distance is not that of another target."
            )
            yield Flag("antenna_lengths", message, holds=True)

    def _lateral_disagreement(self, computed: dict[str, Array], distance: Array) -> Iterator[Flag]:
        """A recorded lateral position decides whether a mannequin was in the path, so it gets a second witness too."""
        for name in (name for name in _FROM_PATH if self.mannequin and name in computed and name in self.recording):
            recorded = self.recording[name]
            near = (distance > _COMPARED_M[0]) & (distance < _COMPARED_M[1]) & (np.gradient(distance) < 0)
            near &= (self.times >= recorded.start) & (self.times <= recorded.end)
            if near.any() and (error := median(np.abs(recorded.on(self.times) - computed[name])[near])) > _SAME_RANGE_M:
                message = (
                    f"{CHANNELS[name].label_and_name} as recorded is {DISTANCE.in_both(error)} from what the positions "
                    "give. The recorded channel was used."
                )
                yield Flag("channels_disagree", message, holds=True)

    def _disagreement(self, distance: Array) -> Iterator[Flag]:
        """Where a range unit was used too, the positions are a second witness."""
        recorded = self.recording["range"]
        own = recorded.on(self.times)
        near = (own > _COMPARED_M[0]) & (own < _COMPARED_M[1]) & (np.gradient(own) < 0)
        near &= (self.times >= recorded.start) & (self.times <= recorded.end)
        if near.any() and abs(error := median((own - distance)[near])) > _SAME_RANGE_M:
            message = (
                f"{CHANNELS['range'].label} as recorded is {DISTANCE.in_both(abs(error))} "
                f"{'longer' if error > 0 else 'shorter'} than the positions give. The recorded range was used."
            )
            yield Flag("channels_disagree", message, holds=True)
