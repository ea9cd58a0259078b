"""A check as it is drawn: its band, the samples that it judged, and its close-up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from analysis.core.channels import CHANNELS
from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Mark, Status
from analysis.core.signals import Array, Signal, stretches
from analysis.core.units import System
from analysis.figures.figure import Area, CloseUp, Color, Line, Note, Panel, Point
from analysis.procedures import Scenario
from analysis.rules.checks import ClearOfNoise, Throughout
from analysis.rules.mannequins import OnItsMark

BANDS = {Mark.THROUGHOUT: Color.STAY_INSIDE, Mark.AT_ENDS: Color.INSIDE_AT_ENDS, Mark.MEAN: Color.MEAN_INSIDE}
# A band that fills less of its panel's height than this cannot be read there.
LEGIBLE_SHARE = 0.4
SMOOTHED = ", smoothed"
# Histories are stored in single precision.
_ROUNDING = 1e-5
_AROUND_A_CROSSING_S = 0.25

Span = tuple[float, float]
Shown = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Tolerance:
    """A check that was made, with its limit, window and trace in SI units.

    A `steady` trace is kept in its close-up however far off it is, since otherwise none of it would show.
    """

    check: CheckResult
    limit: Limit
    window: Span
    trace: Signal
    rule: Throughout | None
    steady: bool = False

    @cached_property
    def judged(self) -> Signal:
        """The samples that the check judged, as far as the history has them."""
        samples = self.trace.between(*np.clip(self.window, self.trace.start, self.trace.end))
        return self.rule.judged(samples) if self.rule and len(samples) > 2 else samples

    @property
    def span(self) -> Span:
        """The window, without a first rise that is not judged."""
        return (max(self.window[0], self.judged.start), self.window[1]) if self.rule else self.window

    @property
    def smoothed(self) -> bool:
        return isinstance(self.rule, ClearOfNoise)

    @property
    def allowed(self) -> Span:
        """The band's edges, with what the check allows for noise. An open side is infinite."""
        allowance = CHANNELS[self.check.channel].accuracy if self.smoothed else 0
        low, high = self.limit.low, self.limit.high
        return -np.inf if low is None else low - allowance, np.inf if high is None else high + allowance

    @property
    def passed(self) -> bool:
        return self.check.status is Status.PASS

    def band(self, shown: Shown, y_range: Span) -> Area:
        low, high = shown(np.array(self.allowed)).clip(*y_range)
        return box(self.span, (low, high), BANDS[self.check.mark])

    def excesses(self, shown: Shown) -> Iterator[Area]:
        """Where the trace left a green band."""
        if self.check.mark is Mark.THROUGHOUT and not self.passed:
            times, values = self.judged.times, self.judged.values
            inside = values.clip(*self.allowed)
            for first, after in stretches(inside != values):
                x, out, edge = times[first:after], values[first:after], inside[first:after]
                yield Area(np.r_[x, x[::-1]], shown(np.r_[out, edge[::-1]]), Color.EXCESS)

    def seems_broken_by(self, line: Line, shown: Shown) -> bool:
        """Whether a line is outside the band at some time in its span."""
        low, high = shown(np.array(self.allowed))
        y = line.y[(line.x >= self.span[0]) & (line.x <= self.span[1])]
        return bool(np.any((y < low - _ROUNDING) | (y > high + _ROUNDING)))

    def crossing(self, shown: Shown) -> Iterator[Point]:
        """Where the trace reached the level that it had to cross."""
        check = self.check
        if check.mark is Mark.CROSSING and check.level is not None and check.worst_at_s is not None:
            yield Point(check.worst_at_s, shown(np.array([check.level]))[0], self.passed)

    def close_up(self, line_of: Callable[[Signal], Line], system: System) -> CloseUp:
        """The check's own trace alone, over its window and scaled to its limit."""
        check, unit = self.check, CHANNELS[self.check.channel].quantity.unit(system)

        def shown(values: Array) -> Array:
            return np.asarray(unit.from_stored(values))

        x_range, samples, points = self.span, self.judged, list(self.crossing(shown))
        if check.mark is Mark.CROSSING:
            times = [*x_range, *(point.x for point in points)]
            x_range = min(times) - _AROUND_A_CROSSING_S, max(times) + _AROUND_A_CROSSING_S
            samples = self.trace.between(*np.clip(x_range, self.trace.start, self.trace.end))
        elif x_range[1] - x_range[0] < 0.01:
            x_range = x_range[0] - 0.01, x_range[1] + 0.01
        levels, y_range = self._scale(samples)
        y_range = float(unit.from_stored(y_range[0])), float(unit.from_stored(y_range[1]))

        span, lines = np.array(self.span), [line_of(samples)]
        if check.level is not None:
            lines.append(Line(span, shown(np.full(2, check.level)), width=1.2, dashed=check.mark is not Mark.CROSSING))
        elif check.mark is Mark.MEAN and check.worst is not None:
            lines.append(Line(span, shown(np.full(2, check.worst)), width=0.8, dashed=True))
        elif check.mark is Mark.AT_ENDS:
            for time, value in zip(span, self.trace.on(span), strict=True):
                points.append(Point(time, unit.from_stored(value), self.passed or self.limit.holds(value)))
        panel = Panel(
            check.label + (SMOOTHED if self.smoothed else ""),
            unit.symbol,
            y_range,
            tuple(lines),
            (self.band(shown, y_range), *self.excesses(shown)) if check.mark in BANDS else (),
            tuple(points),
            (Note(check.worst_text(system) or "no value", check.limit_text(system), self.passed),),
        )
        return CloseUp(panel, x_range, tuple(float(f"{level:.3g}") for level in shown(levels)))

    def _scale(self, samples: Signal) -> tuple[Array, Span]:
        """The levels to label, and the range to show."""
        if self.check.mark in BANDS:
            levels = np.array(self.limit.bounds)
        else:
            levels = samples.values[[0, -1]] if self.check.level is None else np.array([self.check.level])
        values = np.r_[levels, samples.values]
        if self.check.mark in BANDS and len(levels) == 2 and not self.steady:
            # A large excess runs off the panel, or it would flatten the band.
            reach = 0.45 * np.ptp(levels)
            values = values.clip(levels[0] - reach, levels[1] + reach)
        padding = 0.15 * float(np.ptp(values)) or CHANNELS[self.check.channel].accuracy or 0.5
        return levels, (float(values.min()) - padding, float(values.max()) + padding)


def tolerance_of(check: CheckResult, scenario: Scenario, trace: Signal | None) -> Tolerance | None:
    """None for a check that was not made, has nothing to draw, or whose trace the history lacks."""
    on_its_mark = any(isinstance(each, OnItsMark) and each.code == check.code for each in scenario.checks)
    if on_its_mark:
        # It is a mean, but may have been taken before the history begins.
        if not trace or check.start_s is None or check.start_s < trace.start - _ROUNDING:
            return None
        check = replace(check, mark=Mark.MEAN)
    drawn = check.mark in (*BANDS, Mark.FIT) or check.level is not None
    made = check.status not in (Status.NOT_RECORDED, Status.NOT_APPLICABLE)
    if not (drawn and made and trace and check.limit) or check.start_s is None or check.end_s is None:
        return None
    rules = (each for each in scenario.checks if isinstance(each, Throughout) and check.mark is Mark.THROUGHOUT)
    same = [each for each in rules if (each.code, each.channel) == (check.code, check.channel)]
    # A result of an earlier version may have another label.
    rule = next((each for each in same if each.title == check.label), same[0] if same else None)
    return Tolerance(check, check.limit, (check.start_s, check.end_s), trace, rule, steady=on_its_mark)


def box(x: Span, y: Span, color: Color) -> Area:
    """A filled rectangle."""
    return Area(np.array([x[0], x[1], x[1], x[0]]), np.array([y[0], y[0], y[1], y[1]]), color)
