"""Finds the approaches in a recording, so that a run is judged on the right one."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import median_filter

from analysis.alerts.onsets import find_alert
from analysis.core.errors import InputError
from analysis.core.kinematics import time_to_collision
from analysis.core.recording import Recording
from analysis.core.results import Flag
from analysis.core.run_setup import Setup
from analysis.core.signals import Array, Mask, stretches
from analysis.core.units import DEG
from analysis.procedures import Scenario
from analysis.rules.instants import APPROACH_TTC_S, UNDER_WAY

COMPLETED_TTC_S = 2.5

# The motion is read coarsely and through a running median, so that noise and glitches make no approach.
_STEP_S = 0.05
_MEDIAN_SAMPLES = 7
# Driving straight at the target, as opposed to turning around or passing by. Validity is far stricter.
_MAX_YAW_RATE = 10 * DEG
_MAX_OFFSET_M = 2.0
_TEST_SPEED_SHARE = 0.75
_SHORTEST_S = 1.0
_MIN_GAIN_M = 1.0
# Two approaches are this far apart in time, and between them the SV slowed right down or range opened by this much.
_APART_S = 2.0
_REOPENED_M = 5.0
# No validity period starts longer than this before a braking POV is near.
_LONGEST_LEAD_S = 12.0


@dataclass(frozen=True)
class Approach:
    """A drive straight at the target, from `start` to `end` in seconds, during which TTC was under 5.1 s.

    `stretch` is the part of the recording that belongs to it alone.
    """

    start: float
    end: float
    minimum_ttc: float
    stretch: tuple[float, float]
    completed: bool

    def text(self) -> str:
        """Its times and minimum TTC, for a message."""
        return f"from {self.start:.1f} s to {self.end:.1f} s (minimum TTC {self.minimum_ttc:.1f} s)"


@dataclass(frozen=True)
class _Track:
    """The coarse motion. `aimed` is where the SV is under way and heading straight for the target."""

    times: Array
    distance: Array
    speed: Array
    ttc: Array
    under_way: Mask
    turning: Mask
    aimed: Mask


def the_approach(recording: Recording, scenario: Scenario, setup: Setup) -> tuple[Recording, list[Flag]]:
    """The part of a recording that holds its one completed approach, and a flag for each abandoned one.

    Times still count from the recording's first sample. With no completed approach, the one that came nearest is
    taken, so that its checks can say what went wrong. Raises InputError if several were completed.
    """
    found = find_approaches(recording, scenario, setup)
    if not found:
        return recording, []
    completed = [approach for approach in found if approach.completed]
    if len(completed) > 1:
        listed = "; ".join(approach.text() for approach in completed)
        cause = (
            f"it contains {len(completed)} completed approaches, but a run must have only one: {listed}. Save each as "
            "its own run"
        )
        raise InputError(cause, ", ".join(recording.files))
    chosen = completed[0] if completed else min(found, key=lambda approach: approach.minimum_ttc)
    flags = [
        Flag("abandoned_approach", f"The approach {other.text()} was abandoned and is not judged.")
        for other in found
        if other is not chosen
    ]
    return _cut(recording, *chosen.stretch), flags


def find_approaches(recording: Recording, scenario: Scenario, setup: Setup) -> list[Approach]:
    """Every approach, in time order. One is completed if it holds an alert, or TTC falls below 2.5 s in it."""
    track = _track(recording, scenario)
    if track is None:
        return []
    spans = [span for span in _near_spans(track) if _is_approach(track, *span)]
    spans = [span for index, span in enumerate(spans) if index == 0 or not _is_leaving(track, scenario, *span)]
    found = []
    for index, (first, after) in enumerate(spans):
        previous_end = spans[index - 1][1] if index else 0
        following = track.times[spans[index + 1][0] - 1] if index + 1 < len(spans) else np.inf
        start, end = float(track.times[first]), float(track.times[after - 1])
        stretch = _run_up(track, scenario, previous_end, first), float(following)
        minimum_ttc = float(track.ttc[first:after].min())
        found.append(Approach(start, end, minimum_ttc, stretch, completed=minimum_ttc < COMPLETED_TTC_S))
    return [
        each
        if each.completed or len(found) == 1
        else replace(each, completed=_warned(recording, scenario, setup, each))
        for each in found
    ]


def _track(recording: Recording, scenario: Scenario) -> _Track | None:
    target = scenario.target
    if target is None or any(name not in recording for name in target.needs):
        return None
    times = np.arange(recording["range"].start, recording["range"].end, _STEP_S, dtype=float)
    if len(times) < _MEDIAN_SAMPLES:
        return None

    def coarse(name: str, used: bool = True) -> Array:
        if not used or name not in recording:
            return np.zeros_like(times)
        return np.asarray(median_filter(recording[name].on(times), _MEDIAN_SAMPLES, mode="nearest"))

    distance, speed = coarse("range"), coarse("sv_speed")
    pov_speed, pov_ax = coarse("pov_speed", bool(target.speed)), coarse("pov_ax", bool(target.deceleration))
    ttc = time_to_collision(distance, speed, pov_speed, -pov_ax)
    under_way = speed > UNDER_WAY * scenario.sv_speed
    turning = np.abs(coarse("sv_yaw_rate")) > _MAX_YAW_RATE
    in_line = (np.abs(coarse("lateral_offset")) < _MAX_OFFSET_M) & (distance > 0)
    return _Track(times, distance, speed, ttc, under_way, turning, aimed=under_way & in_line & ~turning)


def _near_spans(track: _Track) -> list[tuple[int, int]]:
    """Where the target is near. An SV that brakes and then gains again is still on the same approach."""
    spans: list[tuple[int, int]] = []
    for first, after in stretches(track.aimed & (track.ttc <= APPROACH_TTC_S)).tolist():
        if spans and not _starts_anew(track, spans[-1][1], first):
            first = spans.pop()[0]
        spans.append((first, after))
    return spans


def _starts_anew(track: _Track, previous_end: int, first: int) -> bool:
    between = track.distance[previous_end - 1 : first + 1]
    reopened = (between - np.minimum.accumulate(between)).max() > _REOPENED_M
    slowed = not track.under_way[previous_end:first].all()
    return (first - previous_end) * _STEP_S >= _APART_S and bool(reopened or slowed)


def _is_approach(track: _Track, first: int, after: int) -> bool:
    """Whether a span is a real approach: it lasts, starts far enough away and closes the gap.

    Driving around the target after a run starts too near, and driving away from it does not close the gap.
    """
    aimed = next(slice(a, b) for a, b in stretches(track.aimed) if a <= first < b)
    lasts = np.count_nonzero(track.aimed[aimed.start : max(aimed.stop, after)]) * _STEP_S >= _SHORTEST_S
    from_afar = track.ttc[aimed.start : first + 1].max() > COMPLETED_TTC_S
    gains = track.distance[aimed.start : first + 1].max() - track.distance[first:after].min() > _MIN_GAIN_M
    return bool(lasts and from_afar and gains)


def _is_leaving(track: _Track, scenario: Scenario, first: int, after: int) -> bool:
    """Whether a span is only the driver passing the target after a run, well under the test speed."""
    slow = track.speed[first:after].max() < _TEST_SPEED_SHARE * scenario.sv_speed
    return bool(slow and track.distance[first:after].min() > _MIN_GAIN_M)


def _run_up(track: _Track, scenario: Scenario, previous_end: int, first: int) -> float:
    """When the run-up to an approach began. Minus infinity if nothing else was driven before it."""
    assert scenario.target
    if scenario.target.deceleration:
        # The SV follows at a steady gap, so range does not show where the run-up begins.
        maneuvering = np.flatnonzero(~track.under_way[:first] | track.turning[:first])
        earliest = max(previous_end, first - round(_LONGEST_LEAD_S / _STEP_S), int(maneuvering.max(initial=-1)) + 1)
    else:
        # Going back in time, range grows until the point where the SV set off.
        backward = track.distance[previous_end : first + 1][::-1]
        smaller = np.flatnonzero(backward < np.maximum.accumulate(backward) - _REOPENED_M)
        earliest = first - int(np.argmax(backward[: smaller[0]])) if len(smaller) else previous_end
    return float(track.times[earliest]) if earliest else -np.inf


def _warned(recording: Recording, scenario: Scenario, setup: Setup, approach: Approach) -> bool:
    own = _cut(recording, approach.stretch[0], approach.end + _APART_S)
    kinds = scenario.alert.kinds if scenario.alert else ()
    onsets = (find_alert(own, kind, setup, approach.start, np.inf).onset for kind in kinds)
    return any(onset is not None and approach.stretch[0] <= onset <= approach.end + _STEP_S for onset in onsets)


def _cut(recording: Recording, start: float, end: float) -> Recording:
    """A channel with no samples in the stretch is left whole, so that it shows as a gap and not as missing."""
    if (start, end) == (-np.inf, np.inf):
        return recording
    parts = {name: signal.samples(start, end) for name, signal in recording.channels.items()}
    return replace(
        recording, channels={name: part if len(part) > 1 else recording[name] for name, part in parts.items()}
    )
