"""Validity checks. One object gives the verdict, the band in the plot and the sentence in the report."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from scipy.signal import savgol_filter

from analysis.core import units
from analysis.core.channels import CHANNELS
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Flag, Mark, Status
from analysis.core.run_setup import BrakeMode
from analysis.core.signals import INSTANT_S, Signal
from analysis.core.units import Quantity
from analysis.rules.instants import ABORT, END, PERIOD, SYSTEM_BRAKING, first_turn
from analysis.rules.metrics import ttc_accuracy
from analysis.rules.run import Instant, Run, Window

RECORDING = "recording"
_SMOOTHING_S = 0.5
_UNTIL_SYSTEM_BRAKING = "met until the system began to brake"


@dataclass(frozen=True)
class Reading:
    """The value that a check judges. Without one the check fails, and `detail` says why.

    It may be outside its limit by the `allowance`, where a run is set up to be on that limit.
    """

    value: float | None
    at: float | None = None
    accuracy: float | None = None
    detail: str = ""
    span: tuple[float, float] | None = None
    allowance: float = 0.0


@dataclass(frozen=True)
class Condition:
    """When a check applies, and what to say when it does not."""

    holds: Callable[[Run], bool]
    otherwise: str


def after(instant: Instant) -> Condition:
    return Condition(lambda run: run.when(instant) is not None, f"applies only after {instant.bare_name}")


def without(*instants: Instant) -> Condition:
    names = " or ".join(instant.name for instant in instants)
    return Condition(lambda run: all(run.when(i) is None for i in instants), f"does not apply after {names}")


@dataclass(frozen=True)
class Check:
    """A limit on a channel in a window. The window is cut to the period, or with `past_period` to contact."""

    code: str
    channel: str
    limit: Limit | Callable[[Run], Limit]
    window: Window = PERIOD
    label: str = ""
    optional: bool = False
    past_period: bool = False
    only: tuple[Condition, ...] = ()
    limit_text: str = ""  # For a limit that is no fixed number.
    paragraph: str = ""
    mode: BrakeMode | None = None  # For a check of one mode of the robot.

    mark: ClassVar[Mark] = Mark.NONE
    measures: ClassVar[Quantity | None] = None
    minds_gaps: ClassVar[bool] = True

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        raise NotImplementedError

    @property
    def title(self) -> str:
        """Its label, or else its channel's. An engineer's overrule names the check by this."""
        return self.label or CHANNELS[self.channel].label

    def flags(self, run: Run) -> Iterator[Flag]:
        """What the check leaves for an engineer to decide."""
        yield from ()

    @property
    def described_window(self) -> Window:
        return self.window

    def span(self, run: Run) -> tuple[float, float] | None:
        """None when the window never opens. One whose end never comes lasts as long as it may."""
        start, end = run.when(self.window.start), run.when(self.window.end)
        if start is None:
            return None
        latest = (run.cutoff or np.inf) if self.past_period else run.end
        start, end = max(start, run.start), max(min(latest if end is None else end, latest), run.start)
        return (start, max(start, end)) if end >= start - INSTANT_S else None

    def evaluate(self, run: Run) -> CheckResult:
        channel = CHANNELS[self.channel]
        quantity = self.measures or channel.quantity
        result = CheckResult(
            self.code,
            self.title,
            Status.NOT_APPLICABLE,
            self.channel,
            self.mark,
            quantity.name,
            quantity.stored,
            level=getattr(self, "level", None),
            paragraph=self.paragraph,
        )
        if unmet := next((condition for condition in self.only if not condition.holds(run)), None):
            return replace(result, detail=unmet.otherwise)
        limit = self.limit if isinstance(self.limit, Limit) else self.limit(run)
        result = replace(result, limit=limit if limit.bounds else None)
        if (span := self.span(run)) is None:
            return replace(result, detail=f"the validity period ended before {self.window.start.clause}")
        result = replace(result, start_s=span[0], end_s=span[1])
        if self.channel not in run.recording:
            return replace(result, status=Status.NOT_RECORDED, detail="not recorded")

        raw = run.recording[self.channel]
        # An optional status or temperature may be logged slowly; it has a gap where it misses its own samples.
        gap = raw.gap(*span, max(run.lab.longest_gap_s, 2.5 * raw.step if self.optional else 0))
        if gap is None or not self.minds_gaps:
            return self.judge(run, result, span, limit)
        missing = f"{channel.label_and_name} has no data from {gap[0]:.2f} s to {gap[1]:.2f} s"
        if not self.optional:
            return recording_fault(missing, *gap)
        # Only real samples: across the gap, a value at the window's edge would come from outside the window.
        known = raw.samples(*span)
        if known and (partial := self.judge(run, result, (known.start, known.end), limit)).status is Status.FAIL:
            return partial
        return replace(result, status=Status.NOT_RECORDED, detail=missing)

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        reading = self.read(run, run.signal(self.channel).between(*span), limit)
        if reading.value is None:
            return replace(result, status=Status.FAIL, detail=reading.detail)
        accuracy = CHANNELS[self.channel].accuracy if reading.accuracy is None else reading.accuracy
        start, end = reading.span or (result.start_s, result.end_s)
        holds = limit.holds(reading.value) or limit.is_near(reading.value, reading.allowance)
        return replace(
            result,
            status=Status.PASS if holds else Status.FAIL,
            start_s=start,
            end_s=end,
            worst=reading.value,
            worst_at_s=reading.at,
            margin=limit.margin(reading.value),
            marginal=limit.is_near(reading.value, accuracy),
        )


def recording_fault(detail: str, start: float | None = None, end: float | None = None) -> CheckResult:
    return CheckResult(RECORDING, "Recording", Status.FAIL, start_s=start, end_s=end, worst_at_s=start, detail=detail)


def _worst(signal: Signal, limit: Limit) -> Reading:
    index = np.argmin(limit.margins(signal.values))
    return Reading(float(signal.values[index]), float(signal.times[index]))


class Throughout(Check):
    mark = Mark.THROUGHOUT

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        return _worst(window, limit)


class DriverForce(Throughout):
    """A limit on the driver's pedal force.

    A system that brakes may pull the pedal, and its load cell then shows force with no foot on it. So force that begins
    only after system braking onset does not fail the check. It holds the run, and the engineer decides.
    """

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        whole, braking = super().judge(run, result, span, limit), run.when(SYSTEM_BRAKING)
        if whole.status is not Status.FAIL or braking is None or not span[0] < braking < span[1]:
            return whole
        before = super().judge(run, replace(result, end_s=braking), (span[0], braking), limit)
        return whole if before.status is Status.FAIL else replace(before, detail=_UNTIL_SYSTEM_BRAKING)

    def flags(self, run: Run) -> Iterator[Flag]:
        result = self.evaluate(run)
        if result.detail != _UNTIL_SYSTEM_BRAKING or result.end_s is None:
            return
        force = run.signal(self.channel).between(result.end_s, run.end)
        peak = int(np.argmax(force.values))
        message = (
            f"Brake pedal force reaches {units.FORCE.in_both(force.values[peak])} at {force.times[peak]:.2f} s, but "
            f"it begins only after the system began to brake, at {result.end_s:.2f} s. The system may have pulled the "
            "pedal. Void the run if the driver braked."
        )
        yield Flag("pedal_force", message, holds=True)


class ClearOfNoise(Throughout):
    """For a slow channel that may be planned on its limit: smoothed, and allowed the instrument's accuracy."""

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        even = window.evenly_sampled()
        count = round(_SMOOTHING_S / even.step) | 1
        if 3 <= count <= len(even):
            window = Signal(even.times, savgol_filter(even.values, count, 1))
        return replace(_worst(window, limit), allowance=CHANNELS[self.channel].accuracy)


class HeldAfterRising(Throughout):
    """For a window that opens as the channel rises through its limit: that rise is not its worst value."""

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        return _worst(window.samples(start=window.times[first_turn(window)]), limit)


class AtEnds(Check):
    mark = Mark.AT_ENDS

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        return _worst(Signal(window.times[[0, -1]], window.values[[0, -1]]), limit)


class AtInstant(AtEnds):
    mark = Mark.INSTANT


class Mean(Check):
    mark = Mark.MEAN

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        return Reading(window.mean(), window.end)


class Reaches(Check):
    """The best value in the window must meet the limit."""

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        index = np.argmax(limit.margins(window.values))
        return Reading(float(window.values[index]), float(window.times[index]))


@dataclass(frozen=True)
class _Timed(Check):
    """A limit on a time, read where the channel falls to a level."""

    level: float = 0.0

    measures = units.TIME

    def seconds(self, run: Run, window: Signal, level: float) -> float | None:
        raise NotImplementedError

    def accuracy(self, run: Run, window: Signal, seconds: float) -> float:
        """How far the time moves when the level is off by the instrument's accuracy."""
        error = CHANNELS[self.channel].accuracy
        shifted = (self.seconds(run, window, self.level + sign * error) for sign in (-1, 1))
        return max((abs(other - seconds) for other in shifted if other is not None), default=0.0)


class TimeToFallTo(_Timed):
    mark = Mark.CROSSING

    def seconds(self, run: Run, window: Signal, level: float) -> float | None:
        reached = window.first_falls_to(level)
        return None if reached is None else reached - window.start

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        seconds = self.seconds(run, window, self.level)
        if seconds is None:
            return Reading(None, detail="that level was never reached")
        allowed = window.start + limit.bounds[0], window.start + limit.bounds[-1]
        return Reading(seconds, window.start + seconds, self.accuracy(run, window, seconds), span=allowed)


@dataclass(frozen=True)
class TimeBelow(_Timed):
    """How long the channel stays below the level around one peak."""

    peak: Instant = END

    def seconds(self, run: Run, window: Signal, level: float) -> float:
        peak = run.when(self.peak)
        if peak is None or window.at(peak) >= level:
            return 0.0
        falls, rises = window.falls(level), window.rises(level)
        return float(rises[rises >= peak].min(initial=window.end) - falls[falls <= peak].max(initial=window.start))

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        seconds = self.seconds(run, window, self.level)
        return Reading(seconds, run.when(self.peak), self.accuracy(run, window, seconds))


@dataclass(frozen=True)
class PedalRate(Check):
    """The slope of a least-squares line through the channel between two instants."""

    fit: Window = PERIOD

    mark = Mark.FIT
    measures = units.PEDAL_RATE

    @property
    def described_window(self) -> Window:
        return self.fit

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        start, end = run.when(self.fit.start), run.when(self.fit.end)
        if start is None or end is None:
            return Reading(None, detail=f"the pedal did not reach {self.fit.end.name} in the validity period")
        return Reading(window.between(start, end).line()[0], end, span=(start, end))


@dataclass(frozen=True)
class MeanOnceThere(Mean):
    """A mean from some time after the pedal gets `there`, which it must do `within` seconds of `since`.

    A period that ends too soon for the mean is excused, unless the mean is `needed`.
    """

    there: Instant = END
    since: Instant = END
    within: Callable[[Run], float] = lambda run: 0.0
    needed: bool = False

    def evaluate(self, run: Run) -> CheckResult:
        result, since = super().evaluate(run), run.when(self.since)
        applies = all(condition.holds(run) for condition in self.only)
        if applies and since is not None and run.when(self.there) is None and run.end - since > self.within(run):
            return replace(result, status=Status.FAIL, detail=f"the pedal never reached {self.there.name}")
        if self.needed and result.status is Status.NOT_APPLICABLE:
            return replace(result, status=Status.FAIL, detail=f"the pedal reached {self.there.name} too late")
        return result


class AbortTtc(Check):
    """An abort brake that fires early takes away the vehicle's chance, so it must not fail it."""

    measures = units.TIME

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        abort = run.when(ABORT)
        # A robot that is set to the limit fires on it, and is measured on either side.
        error = min(run.recording["abort_brake"].step, run.lab.longest_gap_s) + (ttc_accuracy(run, abort) or 0)
        return Reading(
            run.ttc_at(abort), abort, error, "it fired while the SV was not on a collision course", allowance=error
        )
