"""Checks on when something happens."""

from dataclasses import dataclass, replace

from analysis.core import units
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Status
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
