"""Checks on when something happens, or how long it lasts."""

from dataclasses import dataclass, replace

from analysis.core import units
from analysis.core.channels import CHANNELS
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Mark, Status
from analysis.core.signals import Signal
from analysis.rules.checks import Check, Reading
from analysis.rules.instants import END
from analysis.rules.run import Instant, Run, Window

_ACCURACY_S = 0.01


@dataclass(frozen=True)
class Delay(Check):
    """A limit on the time from the window's start to an event. It is negative if the event comes first."""

    event: Instant = END

    measures = units.TIME

    @property
    def described_window(self) -> Window:
        return Window(self.window.start, self.event)

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        """Judge the delay, unless the validity period ended before the event was due."""
        if run.when(self.event) is None and run.end < self._cue(run) + limit.bounds[-1]:
            return replace(result, status=Status.NOT_APPLICABLE, detail="the validity period ended before it was due")
        return super().judge(run, result, span, limit)

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """The delay, in seconds."""
        event = run.when(self.event)
        if event is None:
            return Reading(None, detail=f"the validity period ended without {self.event.name}")
        return Reading(event - self._cue(run), event, _ACCURACY_S)

    def _cue(self, run: Run) -> float:
        cue = run.when(self.window.start)
        assert cue is not None  # Otherwise the window never opened.
        return cue


class Never(Check):
    """Fails if its window opens in the period."""

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """A reading without a value, which fails."""
        return Reading(None, detail=f"it came at {window.start:.2f} s, before the run was complete")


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
    """A limit on how long the channel takes to fall to `level`, from the start of the window."""

    mark = Mark.CROSSING

    def seconds(self, run: Run, window: Signal, level: float) -> float | None:
        """Seconds until the channel first falls to the level, or None if it never does."""
        reached = window.first_falls_to(level)
        return None if reached is None else reached - window.start

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """That time, with the span in which the crossing was allowed."""
        seconds = self.seconds(run, window, self.level)
        if seconds is None:
            return Reading(None, detail="that level was never reached")
        allowed = window.start + limit.bounds[0], window.start + limit.bounds[-1]
        return Reading(seconds, window.start + seconds, self.accuracy(run, window, seconds), span=allowed)


@dataclass(frozen=True)
class TimeBelow(_Timed):
    """A limit on how long the channel stays below `level` around one peak."""

    peak: Instant = END

    def seconds(self, run: Run, window: Signal, level: float) -> float:
        """Seconds between the level crossings on either side of the peak."""
        peak = run.when(self.peak)
        if peak is None or window.at(peak) >= level:
            return 0.0
        falls, rises = window.falls(level), window.rises(level)
        return float(rises[rises >= peak].min(initial=window.end) - falls[falls <= peak].max(initial=window.start))

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        """That duration, at the time of the peak."""
        seconds = self.seconds(run, window, self.level)
        return Reading(seconds, run.when(self.peak), self.accuracy(run, window, seconds))
