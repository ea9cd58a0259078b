"""Runs toward a pedestrian mannequin: when it moved, where it would have been met, and the checks on both."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from analysis.core import units
from analysis.core.channels import LATERAL_ACCURACY_M
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Flag, Mark, Value
from analysis.core.signals import Signal, last
from analysis.rules.checks import Check, Mean, Reading, recording_fault
from analysis.rules.instants import LEAST_RANGE, instant
from analysis.rules.maneuver import Mannequin
from analysis.rules.metrics import Metric
from analysis.rules.run import Instant, Run, Window

# A position or a speed is averaged over this long, so that one sample's noise does not decide.
_AVERAGED_S = 0.3
# A mannequin has begun to move this long before its speed shows it, and to slow before that shows.
_UNSEEN_S = 0.2
# Below this share of its top speed, it is stopping.
_STOPPING = 0.9


def mannequin_of(run: Run) -> Mannequin:
    """The mannequin of a scenario that has one."""
    assert run.scenario.target and run.scenario.target.mannequin
    return run.scenario.target.mannequin


def _walking(run: Run) -> float | None:
    """The first time from the period's start at which it has half its intended speed."""
    return run.recording["ped_speed"].first_reaches(mannequin_of(run).speed / 2, run.start)


@instant("the moment the mannequin starts to move", "mannequin_start")
def DEPARTURE(run: Run) -> float | None:
    """The last time that it leaves a standstill before it walks, which may be before the validity period."""
    starts, walking = run.recording["ped_speed"].rises(run.lab.stop_speed_mps), _walking(run)
    return None if walking is None else last(starts[starts <= walking])


def walked(distance: float) -> Instant:
    """The instant at which the mannequin's speed, integrated from its departure, reaches a distance in meters."""

    def find(run: Run) -> float | None:
        speed, departure = run.recording["ped_speed"], run.when(DEPARTURE)
        if departure is None:  # It never walks, or it was already walking when the recording began.
            return None if _walking(run) is None else speed.integral().first_reaches(distance)
        return speed.between(departure, speed.end).integral().first_reaches(distance)

    return Instant(f"the moment the mannequin has moved {distance:g} m", find)


@instant("the moment the mannequin leaves the path on the far side", "mannequin_clear")
def CLEAR(run: Run) -> float | None:
    """When a crossing mannequin is no longer in the SV's path."""
    if not mannequin_of(run).crosses:
        return None
    beyond = -mannequin_of(run).side * run.mannequin_offset.values > 0
    gap = Signal(run.clearance.times, np.where(beyond, run.clearance.values, -np.abs(run.clearance.values) - 1e-6))
    return gap.first_reaches(1e-9, run.start)


@instant("the moment the SV draws level with the mannequin", "arrival")
def LEVEL(run: Run) -> float | None:
    """When range reaches zero with the mannequin out of the path. Nothing after that can be a frontal contact."""
    return None if run.arrival is None or run.in_path(run.arrival) else run.arrival


SPEEDS_MATCH = replace(LEAST_RANGE, name="the moment the SV slows to the mannequin's speed")


def unbraked_arrival(acts: Instant) -> Instant:
    """The instant at which the SV would have reached the mannequin, had it kept the speed that it had at `acts`."""

    def find(run: Run) -> float | None:
        time = run.when(acts)
        if time is None:
            return run.arrival if run.contact is None else run.contact
        ttc = run.ttc_at(time)
        return None if ttc is None else time + ttc

    return Instant("the moment the SV would have arrived without braking", find, "unbraked_arrival")


def position_at(run: Run, time: float) -> float:
    """The mannequin's lateral position at a time, in meters. Once it is struck or stopped, it is extrapolated."""
    mannequin, lateral = mannequin_of(run), run.recording["ped_lateral"]
    struck = np.inf if run.contact is None else run.contact - run.impact_guard(run.contact)
    if not mannequin.crosses:
        known = min(time, struck, run.end)
        return lateral.between(known - _AVERAGED_S, known).mean()
    hole = lateral.gap(min(run.end, time), time, run.lab.longest_gap_s)
    known = _walking_until(run, min(time, struck, hole[0] if hole else np.inf))
    # A line's end has less noise than one sample and, unlike a mean, no lag.
    position = lateral.between(known - _AVERAGED_S, known).line()[1]
    speed = run.recording["ped_speed"].between(known - _AVERAGED_S, known).mean()
    return position - mannequin.side * speed * (time - known)


def _walking_until(run: Run, time: float) -> float:
    """`time` or, if the mannequin has stopped by then or is stopping after the run, the last time that it walked."""
    speed = run.recording["ped_speed"].samples(run.start, time)
    if not len(speed) or (top := speed.values.max()) < mannequin_of(run).speed / 2:
        return time
    has_stopped = speed.values[-1] <= (_STOPPING * top if time > run.end else run.lab.stop_speed_mps)
    return float(speed.times[speed.values >= _STOPPING * top][-1]) - _UNSEEN_S if has_stopped else time


def overlap_error(arrival: Instant) -> Metric:
    """The metric for how much more overlap than intended there would have been at `arrival`, in meters."""

    def measure(run: Run) -> Value:
        mannequin, time = mannequin_of(run), run.when(arrival)
        return None if time is None else mannequin.side * (mannequin.intended(run.sv_width) - position_at(run, time))

    return Metric("overlap_error_m", "Overlap error", units.DISTANCE, measure, accuracy=LATERAL_ACCURACY_M)


def _clearance(run: Run) -> Value:
    """Only where the SV got as far as the mannequin, and before an impact can have moved either."""
    return (
        None if run.arrival is None or run.arrival > (run.when(CLEAR) or run.end) + 1 else run.clearance.at(run.arrival)
    )


CLEARANCE = Metric(
    "clearance_m", "Sideways clearance at zero range", units.DISTANCE, _clearance, accuracy=2 * LATERAL_ACCURACY_M
)
WALKED_CLEAR = Metric(
    "walked_clear", "The mannequin walked clear", None, lambda run: run.when(CLEAR) == run.end and run.cutoff != run.end
)


@dataclass(frozen=True)
class OnItsMark(Mean):
    """A limit on a crossing mannequin's position just before it moves, even if that is before the validity period."""

    mark = Mark.NONE

    def span(self, run: Run) -> tuple[float, float] | None:
        """A short time while it still stands. One that never moves is read at the start of the period."""
        departure, first = run.when(DEPARTURE), run.recording[self.channel].start
        end = run.start if departure is None else max(departure - _UNSEEN_S, first)
        return max(end - _AVERAGED_S, min(first, end)), end

    def evaluate(self, run: Run) -> CheckResult:
        """The check's result, or a fault in the recording if that began too late to show it."""
        departure = run.when(DEPARTURE)
        if _walking(run) is not None and (departure is None or departure < run.recording[self.channel].start):
            return recording_fault("the mannequin is already moving when it starts, so its mark cannot be checked")
        return super().evaluate(run)


@dataclass(frozen=True, kw_only=True)
class Overlap(Check):
    """A limit on the `error` in overlap, which is read at the instant `arrival`."""

    error: Metric
    arrival: Instant

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The error, in meters."""
        value = self.error.value(run, {})
        if value is None:
            return Reading(None, detail="the SV did not reach the mannequin, and no arrival can be predicted")
        return Reading(value, run.when(self.arrival))

    @property
    def described_window(self) -> Window:
        return Window(self.arrival, self.arrival)


def passed_by(run: Run) -> Iterator[Flag]:
    """Hold a run in which the SV missed a mannequin that had not walked clear. Steering must not pass for braking."""
    if run.when(LEVEL) == run.end and run.cutoff != run.end:
        gap = units.DISTANCE.in_both(run.clearance.at(run.end))
        message = f"The SV passed {gap} to the side of the mannequin without stopping. Did the driver steer around it?"
        yield Flag("passed_beside", message, holds=True)
