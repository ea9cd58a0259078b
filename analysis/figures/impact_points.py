"""The intended and the predicted point of impact on a mannequin, from the stored check of the overlap."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from analysis.core import units
from analysis.core.results import CheckResult, RunResult, Status
from analysis.core.signals import Signal
from analysis.core.units import System
from analysis.figures.figure import CloseUp, Color, Line, Note, Panel, Point
from analysis.procedures import Scenario
from analysis.rules.mannequins import Overlap

_AROUND_S = 0.25


@dataclass(frozen=True)
class ImpactPoints:
    """Lateral positions in meters, positive to the left. `side` is the one that the mannequin starts on.

    The predicted point is worked back from the stored error, so that a picture cannot disagree with the number.
    """

    check: CheckResult
    side: int
    intended: float
    error: float | None

    @property
    def time(self) -> float | None:
        """When the SV would have arrived without braking."""
        return self.check.worst_at_s

    @property
    def passed(self) -> bool:
        return self.check.status is Status.PASS

    @property
    def predicted(self) -> float | None:
        return None if self.error is None else self.intended - self.side * self.error

    @property
    def places(self) -> list[float]:
        return [self.intended] if self.predicted is None else [self.intended, self.predicted]

    @property
    def allowed(self) -> tuple[float, float]:
        """The positions between which the predicted point must be."""
        assert self.check.limit
        low, high = sorted(self.intended - self.side * bound for bound in self.check.limit.bounds)
        return low, high

    def close_ups(self, lateral: Signal, struck: float | None, system: System) -> Iterator[CloseUp]:
        """The error that an arrival at each time would give, with a mark at the one predicted. None without that."""
        if self.error is None or self.time is None or self.check.limit is None:
            return
        unit, passed = units.DISTANCE.unit(system), self.passed
        # Once it is struck, the mannequin's position says nothing of the overlap.
        last = min(self.time + _AROUND_S, lateral.end, np.inf if struck is None else struck)
        x_range = min(self.time, last) - _AROUND_S, self.time + _AROUND_S
        seen = lateral.samples(x_range[0], last)
        errors = unit.from_stored(self.side * (self.intended - seen.values))
        bounds, error = unit.from_stored(np.array(self.check.limit.bounds)), unit.from_stored(self.error)
        levels = np.r_[bounds, error]
        padding = 0.3 * float(np.ptp(levels))
        panel = Panel(
            self.check.label,
            unit.symbol,
            (float(levels.min()) - padding, float(levels.max()) + padding),
            (
                Line(seen.times, errors, Color.POV, 1.2, label="Error if the SV arrived then"),
                *(Line(np.array(x_range), np.full(2, bound), width=0.8, dashed=True) for bound in bounds),
            ),
            points=(Point(self.time, error, passed),),
            notes=(Note(self.check.worst_text(system), self.check.limit_text(system), passed),),
        )
        yield CloseUp(panel, x_range, tuple(float(f"{bound:.3g}") for bound in bounds))


def impact_points(scenario: Scenario, result: RunResult) -> ImpactPoints | None:
    """None unless the result has a check of the overlap with a mannequin."""
    mannequin, width = scenario.target and scenario.target.mannequin, result.setup.sv_width_m
    rule = next((each for each in scenario.checks if isinstance(each, Overlap)), None)
    check = next((each for each in result.checks if rule and each.code == rule.code), None)
    if not (mannequin and width and rule and check):
        return None
    return ImpactPoints(check, mannequin.side, mannequin.intended(width), result.metrics.get(rule.error.key))
