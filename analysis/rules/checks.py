"""Validity checks, and the kinds that put a limit on any channel's values.

One object gives the verdict, the band in the plot and the sentence in the report.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np
from scipy.signal import savgol_filter

from analysis.core.channels import CHANNELS
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Flag, Mark, Status
from analysis.core.run_setup import BrakeMode
from analysis.core.signals import INSTANT_S, Signal
from analysis.core.units import Quantity
from analysis.rules.instants import PERIOD, first_turn
from analysis.rules.run import Instant, Run, Window

RECORDING = "recording"
_SMOOTHING_S = 0.5


@dataclass(frozen=True)
class Reading:
    """The value that a check judges, in SI units, and its time. Without a value the check fails, and `detail` says why.

    The value may exceed its limit by `allowance`, for runs that are set up to be right on that limit.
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
    """The condition that an instant happened."""
    return Condition(lambda run: run.when(instant) is not None, f"applies only after {instant.bare_name}")


def without(*instants: Instant) -> Condition:
    """The condition that none of the instants happened."""
    names = " or ".join(instant.name for instant in instants)
    return Condition(lambda run: all(run.when(i) is None for i in instants), f"does not apply after {names}")


@dataclass(frozen=True)
class Check:
    """A limit, in SI units, on one channel in a time window. Subclasses choose the value to judge, in `read`.

    The window is clipped to the validity period or, with `past_period`, to the cutoff. `code` is the reason stored with
    an invalid run. An `optional` check is skipped if its channel was not recorded.
    """

    code: str
    channel: str
    limit: Limit | Callable[[Run], Limit]
    window: Window = PERIOD
    label: str = ""
    optional: bool = False
    past_period: bool = False
    only: tuple[Condition, ...] = ()
    limit_text: str = ""  # The limit in words, where numbers alone do not say it.
    paragraph: str = ""
    mode: BrakeMode | None = None  # Set if it applies in only one mode of the brake controller.
    lab_rule: str = field(default="", kw_only=True)  # The part of it that is the lab's and not NHTSA's, in words.

    mark: ClassVar[Mark] = Mark.NONE
    measures: ClassVar[Quantity | None] = None
    minds_gaps: ClassVar[bool] = True

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The value to judge, from the channel's samples in the window."""
        raise NotImplementedError

    @property
    def title(self) -> str:
        """Its label, or else its channel's. An engineer's overrule names the check by this."""
        return self.label or CHANNELS[self.channel].label

    def flags(self, run: Run) -> Iterator[Flag]:
        """Flags for what the check leaves an engineer to decide."""
        yield from ()

    @property
    def described_window(self) -> Window:
        return self.window

    def span(self, run: Run) -> tuple[float, float] | None:
        """The window's start and end in seconds, or None if it never opens.

        A window whose end never comes lasts to the end of the validity period or, with `past_period`, to the cutoff.
        """
        start, end = run.when(self.window.start), run.when(self.window.end)
        if start is None:
            return None
        latest = (run.cutoff or np.inf) if self.past_period else run.end
        start, end = max(start, run.start), max(min(latest if end is None else end, latest), run.start)
        return (start, max(start, end)) if end >= start - INSTANT_S else None

    def evaluate(self, run: Run) -> CheckResult:
        """The check's result for a run, including whether it applies and whether its channel has data."""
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
            return replace(result, detail=f"the validity period ends before {self.window.start.clause}")
        result = replace(result, start_s=span[0], end_s=span[1])
        if self.channel not in run.recording:
            return replace(result, status=Status.NOT_RECORDED, detail="not recorded")

        raw = run.recording[self.channel]
        # An optional status or temperature may be logged slowly, so its gaps are relative to its own sample rate.
        gap = raw.gap(*span, max(run.lab.longest_gap_s, 2.5 * raw.step if self.optional else 0))
        if gap is None or not self.minds_gaps:
            return self.judge(run, result, span, limit)
        missing = f"{channel.label_and_name} has no data from {gap[0]:.2f} s to {gap[1]:.2f} s"
        if not self.optional:
            return recording_fault(missing, *gap)
        # Use real samples only: interpolating across the gap would bring in values from outside the window.
        known = raw.samples(*span)
        if known and (partial := self.judge(run, result, (known.start, known.end), limit)).status is Status.FAIL:
            return partial
        return replace(result, status=Status.NOT_RECORDED, detail=missing)

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        """Fill in `result` with the reading over `span`, its margin and its status."""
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
    """A failed check for a recording that is incomplete or corrupt between two times, in seconds."""
    return CheckResult(RECORDING, "Recording", Status.FAIL, start_s=start, end_s=end, worst_at_s=start, detail=detail)


def _worst(signal: Signal, limit: Limit) -> Reading:
    index = np.argmin(limit.margins(signal.values))
    return Reading(float(signal.values[index]), float(signal.times[index]))


class Throughout(Check):
    """Every sample in the window must meet the limit."""

    mark = Mark.THROUGHOUT

    def judged(self, window: Signal) -> Signal:
        """The samples that must meet the limit. A plot draws its band over the same ones."""
        return window

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The sample with the smallest margin."""
        return _worst(self.judged(window), limit)


class ClearOfNoise(Throughout):
    """A limit on a slow channel that may be planned right on that limit, where noise alone would fail it.

    The channel is smoothed by a 0.5 s first-order Savitzky-Golay filter, which keeps a ramp unbiased up to the window's
    ends. It is also allowed the instrument's accuracy.
    """

    def judged(self, window: Signal) -> Signal:
        """The smoothed samples."""
        even = window.evenly_sampled()
        count = round(_SMOOTHING_S / even.step) | 1
        return Signal(even.times, savgol_filter(even.values, count, 1)) if 3 <= count <= len(even) else window

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The smoothed sample with the smallest margin."""
        return replace(super().read(run, window, limit), allowance=CHANNELS[self.channel].accuracy)


class HeldAfterRising(Throughout):
    """A limit whose window opens as the channel rises through it. That first rise is not judged."""

    def judged(self, window: Signal) -> Signal:
        """The samples from the first local maximum on."""
        return window.samples(start=window.times[first_turn(window)])


class AtEnds(Check):
    """The values at both ends of the window must meet the limit."""

    mark = Mark.AT_ENDS

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The end with the smaller margin."""
        return _worst(Signal(window.times[[0, -1]], window.values[[0, -1]]), limit)


class AtInstant(AtEnds):
    """The value at one instant must meet the limit."""

    mark = Mark.INSTANT


class Mean(Check):
    """The mean over the window must meet the limit."""

    mark = Mark.MEAN

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The mean over the window."""
        return Reading(window.mean(), window.end)


class Reaches(Check):
    """The best value in the window must meet the limit."""

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The sample with the largest margin."""
        index = np.argmax(limit.margins(window.values))
        return Reading(float(window.values[index]), float(window.times[index]))
