"""Finds the approaches in a recording, so that a run is judged on the right one."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.alerts.onsets import find_alert
from analysis.core.errors import InputError
from analysis.core.recording import LONGEST_STRETCH_S, Recording
from analysis.core.results import Flag
from analysis.core.run_setup import Setup
from analysis.judging.coarse_motion import (
    APART_S,
    COMPLETED_TTC_S,
    MIN_GAIN_M,
    STEP_S,
    TEST_SPEED_SHARE,
    CoarseMotion,
)
from analysis.procedures import Scenario

# How much of a long track is read on either side of an approach. Every validity period lies well within it.
_LISTENED_S = 20.0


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


def the_approach(recording: Recording, scenario: Scenario, setup: Setup) -> tuple[Recording, list[Flag]]:
    """The part of a recording that holds its one completed approach, and a flag for each abandoned one.

    Times still count from the recording's first sample. With no completed approach, the one that came nearest is
    taken, so that its checks can say what went wrong. Raises InputError if several were completed.
    """
    found = find_approaches(recording, scenario, setup)
    if not found:
        return recording.loaded(0, 2 * _LISTENED_S), []
    completed = [approach for approach in found if approach.completed]
    if len(completed) > 1:
        listed = "; ".join(approach.text() for approach in completed)
        cause = (
            f"it contains {len(completed)} completed approaches, but a run must have only one: {listed}. Analyze it "
            "as a continuous recording, or save each approach as its own run"
        )
        raise InputError(cause, ", ".join(recording.files))
    chosen = completed[0] if completed else min(found, key=lambda approach: approach.minimum_ttc)
    flags = [
        Flag("abandoned_approach", f"The approach {other.text()} was abandoned and is not judged.")
        for other in found
        if other is not chosen
    ]
    return _cut(_heard_around(recording, chosen), *chosen.stretch), flags


def find_approaches(recording: Recording, scenario: Scenario, setup: Setup) -> list[Approach]:
    """Every approach, in time order. One is completed if it holds an alert, or TTC falls below 2.5 s in it."""
    target = scenario.target
    if target is None or any(name not in recording for name in target.needs):
        return []
    track = CoarseMotion.of(
        recording, scenario.sv_speed, bool(target.speed), bool(target.deceleration), bool(target.mannequin)
    )
    if track is None:
        return []
    spans = [span for span in track.near_spans() if track.is_approach(*span)]
    spans = [span for span in spans if not track.drives_on(span, spans)]
    spans = [span for index, span in enumerate(spans) if index == 0 or not _is_leaving(track, scenario, *span)]
    found = []
    for index, (first, after) in enumerate(spans):
        previous_end = spans[index - 1][1] if index else 0
        following = track.times[spans[index + 1][0] - 1] if index + 1 < len(spans) else np.inf
        start, end = float(track.times[first]), float(track.times[after - 1])
        stretch = track.run_up(previous_end, first, following=bool(target.deceleration)), float(following)
        minimum_ttc = float(track.ttc[first:after].min())
        found.append(Approach(start, end, minimum_ttc, stretch, completed=minimum_ttc < COMPLETED_TTC_S))
    return [
        each
        if each.completed or len(found) == 1
        else replace(each, completed=_warned(recording, scenario, setup, each))
        for each in found
    ]


def _is_leaving(track: CoarseMotion, scenario: Scenario, first: int, after: int) -> bool:
    """Whether a span is only the driver passing the target after a run, well under the test speed."""
    slow = track.speed[first:after].max() < TEST_SPEED_SHARE * scenario.sv_speed
    return bool(slow and track.distance[first:after].min() > MIN_GAIN_M)


def _heard_around(recording: Recording, approach: Approach) -> Recording:
    start = approach.start - _LISTENED_S
    return recording.loaded(start, min(approach.end + _LISTENED_S, start + LONGEST_STRETCH_S))


def _warned(recording: Recording, scenario: Scenario, setup: Setup, approach: Approach) -> bool:
    own = _cut(_heard_around(recording, approach), approach.stretch[0], approach.end + APART_S)
    kinds = scenario.alert.kinds if scenario.alert else ()
    onsets = (find_alert(own, kind, setup, approach.start, np.inf).onset for kind in kinds)
    return any(onset is not None and approach.stretch[0] <= onset <= approach.end + STEP_S for onset in onsets)


def _cut(recording: Recording, start: float, end: float) -> Recording:
    """A channel with no samples in the stretch is left whole, so that it shows as a gap and not as missing."""
    if (start, end) == (-np.inf, np.inf):
        return recording
    parts = {name: signal.samples(start, end) for name, signal in recording.channels.items()}
    return replace(
        recording, channels={name: part if len(part) > 1 else recording[name] for name, part in parts.items()}
    )
