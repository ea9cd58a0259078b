"""Checks on what applies the brakes besides the system: the driver, the brake controller and the abort brake."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from analysis.core import units
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Flag, Mark, Status
from analysis.core.signals import Signal
from analysis.rules.checks import Check, Mean, Reading, Throughout
from analysis.rules.instants import ABORT, END, PERIOD, SYSTEM_BRAKING
from analysis.rules.metrics import ttc_accuracy
from analysis.rules.run import Instant, Run, Window

_UNTIL_SYSTEM_BRAKING = "met until the system began to brake"


class DriverForce(Throughout):
    """A limit on the driver's pedal force.

    A system that brakes may pull the pedal, and its load cell then shows force with no foot on it. So force that begins
    only after system braking onset does not fail the check. It holds the run, and the engineer decides.
    """

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        """Judge the whole window, or only the part before system braking if the force begins after it."""
        whole, braking = super().judge(run, result, span, limit), run.when(SYSTEM_BRAKING)
        if whole.status is not Status.FAIL or braking is None or not span[0] < braking < span[1]:
            return whole
        before = super().judge(run, replace(result, end_s=braking), (span[0], braking), limit)
        return whole if before.status is Status.FAIL else replace(before, detail=_UNTIL_SYSTEM_BRAKING)

    def flags(self, run: Run) -> Iterator[Flag]:
        """Hold the run if pedal force appeared only after the system began to brake."""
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


@dataclass(frozen=True)
class PedalRate(Check):
    """A limit on the pedal's application rate: the slope of a least-squares line, which noise barely affects."""

    fit: Window = PERIOD

    mark = Mark.FIT
    measures = units.PEDAL_RATE

    @property
    def described_window(self) -> Window:
        return self.fit

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The slope between the two instants of `fit`, in m/s."""
        start, end = run.when(self.fit.start), run.when(self.fit.end)
        if start is None or end is None:
            return Reading(None, detail=f"the validity period ends before {self.fit.end.clause}")
        return Reading(window.between(start, end).line()[0], end, span=(start, end))


@dataclass(frozen=True)
class MeanOnceThere(Mean):
    """A limit on a mean that is taken after the pedal reaches its command, at the instant `there`.

    The pedal must get there `within` seconds of `since`. If the validity period ends too soon for the mean, the check
    does not apply, unless the mean is `needed`.
    """

    there: Instant = END
    since: Instant = END
    within: Callable[[Run], float] = lambda run: 0.0
    needed: bool = False

    def evaluate(self, run: Run) -> CheckResult:
        """The result of the mean, or a failure if the pedal did not reach its command in time."""
        result, since = super().evaluate(run), run.when(self.since)
        applies = all(condition.holds(run) for condition in self.only)
        if applies and since is not None and run.when(self.there) is None and run.end - since > self.within(run):
            return replace(result, status=Status.FAIL, detail=f"the validity period ends before {self.there.clause}")
        if self.needed and result.status is Status.NOT_APPLICABLE:
            return replace(result, status=Status.FAIL, detail=f"{self.there.clause} too late")
        return result


class AbortTtc(Check):
    """A limit on TTC at the abort brake. One that fires early makes the run invalid instead of failing the vehicle."""

    measures = units.TIME

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """TTC at the abort brake, with an allowance of one sample plus the accuracy of TTC."""
        abort = run.when(ABORT)
        # An abort brake that is set to the limit fires right on it, so measurement error falls on either side.
        error = min(run.recording["abort_brake"].step, run.lab.longest_gap_s) + (ttc_accuracy(run, abort) or 0)
        return Reading(
            run.ttc_at(abort), abort, error, "it fired while the SV was not on a collision course", allowance=error
        )
