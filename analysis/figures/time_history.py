"""A run's time history: its traces, with every band and mark taken from the checks that judged it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from analysis.core import units
from analysis.core.channels import CHANNELS
from analysis.core.results import CheckResult, Mark, RunResult, Status, Verdict
from analysis.core.signals import Array, Signal
from analysis.core.units import System, Unit
from analysis.figures.figure import Area, CloseUp, Color, Figure, Governed, Line, Panel, Point
from analysis.figures.impact_points import impact_points
from analysis.figures.margin import footer_note, margin_notes
from analysis.figures.tolerances import BANDS, LEGIBLE_SHARE, Tolerance, box, tolerance_of
from analysis.judging.history import History
from analysis.procedures import Scenario
from analysis.rules.panels import TTC, PanelLayout
from analysis.scoring.run_score import RunScore

_COLORS = {
    "range": Color.BETWEEN,
    "lateral_offset": Color.BETWEEN,
    TTC: Color.BETWEEN,
    "ped_speed": Color.POV,
    "ped_lateral": Color.POV,
    "alert_haptic": Color.POV,
    "alert_light": Color.OTHER,
    "alert_flag": Color.BETWEEN,
    "brake_position": Color.OTHER,
}
_VERTICAL_LINES = {
    "alert": (Color.INK, 1.6, False),
    "pov_braking": (Color.INK, 0.8, True),
    "abort_brake": (Color.BAD, 1.6, False),
}
_LONGEST_TTC_S = 8.0
_NARROWEST_BAND_S = 0.3


def time_history(scenario: Scenario, run: RunScore, history: History, vehicle: str, system: System = "us") -> Figure:
    """The time-history figure of a run that has a result. `vehicle` is its subtitle."""
    result = run.result
    assert result
    traces = history.traces.values()
    x_range = min((t.start for t in traces), default=0.0), max((t.end for t in traces), default=1.0)
    drawings = [_Drawing(layout, scenario, run, result, history, x_range, system) for layout in scenario.panels]
    plotted = {name for layout in scenario.panels for name in layout.traces}
    unplotted = (check for check in result.checks if check.channel not in plotted)
    enlarged = [
        *(each for drawing in drawings for each in drawing.tolerances if not drawing.is_legible(each)),
        *filter(None, (tolerance_of(check, scenario, history.traces.get(check.channel)) for check in unplotted)),
    ]
    labels = {name: label for layout in scenario.panels for name, label in layout.labels}
    close_ups = [_close_up(each, result, labels, system) for each in enlarged]
    if impact := impact_points(scenario, result):
        close_ups += impact.close_ups(history.traces[impact.check.channel], result.instants.get("contact"), system)
    return Figure(
        f"{scenario.title}, run {run.number}: {run.outcome}",
        vehicle,
        x_range,
        tuple(drawing.panel() for drawing in drawings),
        footer_note(scenario, result, history),
        result.simulated,
        close_ups=tuple(close_ups),
    )


def trace_unit(name: str, system: System) -> Unit:
    """The display unit of a channel or of TTC."""
    return (units.TIME if name == TTC else CHANNELS[name].quantity).unit(system)


def trace_label(name: str) -> str:
    """The label of a channel or of TTC."""
    return "TTC" if name == TTC else CHANNELS[name].label


def _trace_line(name: str, label: str, trace: Signal, result: RunResult, shown: Callable[[Array], Array]) -> Line:
    color = _COLORS.get(name, Color.POV if name.startswith("pov_") else Color.SV)
    x, y = trace.times, trace.values
    if len(trace) > 1:
        # A gap in the data stays a gap in the line.
        gaps = np.flatnonzero(np.diff(x) > max(result.setup.lab.longest_gap_s, 4 * trace.step)) + 1
        x, y = np.insert(x, gaps, x[gaps]), np.insert(y, gaps, np.nan)
    return Line(x, shown(y), color, 1.2, label=label)


def _close_up(tolerance: Tolerance, result: RunResult, labels: dict[str, str], system: System) -> CloseUp:
    name = tolerance.check.channel
    shown, label = trace_unit(name, system).from_stored, labels.get(name) or trace_label(name)
    return tolerance.close_up(partial(_trace_line, name, label, result=result, shown=shown), system)


@dataclass(frozen=True)
class _Drawing:
    layout: PanelLayout
    scenario: Scenario
    run: RunScore
    result: RunResult
    history: History
    x_range: tuple[float, float]
    system: System

    def panel(self) -> Panel:
        y_range = self.y_range
        # Green first, so that the narrower yellow and blue bands stay visible on it.
        banded = [each for mark in BANDS for each in self.tolerances if each.check.mark is mark and self.is_clear(each)]
        bands = [each.band(self.scale_of(each), y_range) for each in banded]
        excesses = [area for each in self.tolerances for area in each.excesses(self.scale_of(each))]
        return Panel(
            self.layout.title,
            "" if self.layout.scales else trace_unit(self.layout.traces[0], self.system).symbol,
            y_range,
            (*self.references(), *self.trace_lines.values(), *self.check_lines(), *self.vertical_lines(y_range)),
            (*self.outside_period(y_range), *bands, *excesses),
            tuple(self.points()),
            tuple(margin_notes(self.layout, self.scenario, self.run, self.checks, self.system)),
            tuple(
                dict.fromkeys(
                    Governed(self.label(each.check.channel), BANDS[each.check.mark], each.span) for each in banded
                )
            ),
        )

    @cached_property
    def tolerances(self) -> list[Tolerance]:
        found = (tolerance_of(check, self.scenario, self.traces.get(check.channel)) for check in self.checks)
        return [each for each in found if each]

    def label(self, name: str) -> str:
        return dict(self.layout.labels).get(name) or trace_label(name)

    def scale_of(self, tolerance: Tolerance) -> Callable[[Array], Array]:
        return partial(self.shown, tolerance.check.channel)

    def is_clear(self, tolerance: Tolerance) -> bool:
        """Whether its band can be drawn here. A green one cannot if a trace that did not break it would seem to."""
        check = tolerance.check
        innocent = (line for name, line in self.trace_lines.items() if tolerance.passed or name != check.channel)
        return check.mark is not Mark.THROUGHOUT or not any(
            tolerance.seems_broken_by(line, self.scale_of(tolerance)) for line in innocent
        )

    def is_legible(self, tolerance: Tolerance) -> bool:
        """Whether it can be audited in this panel, without a close-up."""
        if tolerance.check.mark not in BANDS or not self.is_clear(tolerance):
            return False
        band = tolerance.band(self.scale_of(tolerance), self.y_range)
        return bool(np.ptp(band.y) >= LEGIBLE_SHARE * np.ptp(self.y_range) and np.ptp(band.x) >= _NARROWEST_BAND_S)

    @property
    def traces(self) -> dict[str, Signal]:
        return {name: self.history.traces[name] for name in self.layout.traces if name in self.history.traces}

    @property
    def checks(self) -> list[CheckResult]:
        made = (
            check for check in self.result.checks if check.status not in (Status.NOT_RECORDED, Status.NOT_APPLICABLE)
        )
        return [check for check in made if check.channel in self.layout.traces]

    @property
    def period(self) -> tuple[float, float]:
        instants = self.result.instants
        return instants.get("period_start", self.x_range[0]), instants.get("period_end", self.x_range[1])

    def shown(self, name: str, *values: float | Array) -> Array:
        scale = dict(self.layout.scales).get(name)
        stored = np.hstack(values).astype(float)
        return trace_unit(name, self.system).from_stored(stored) if scale is None else stored * scale

    @cached_property
    def y_range(self) -> tuple[float, float]:
        """Scaled to the period and its limits: the swerve after it would flatten everything that matters."""
        first = self.layout.traces[0]
        if first.startswith("alert_"):
            return -0.1, 1.15
        start, end = self.period
        end = max(end, self.result.instants.get("alert", end))
        levels = [self.shown(first, np.array(self.layout.references))]
        levels += [self.shown(name, trace.between(start, end).values) for name, trace in self.traces.items()]
        for check in self.checks:
            if check.limit and check.mark in (*BANDS, Mark.INSTANT):
                levels.append(self.shown(check.channel, *check.limit.bounds))
            elif check.level is not None:
                levels.append(self.shown(check.channel, check.level))
        if (impact := impact_points(self.scenario, self.result)) and impact.check.channel in self.traces:
            levels.append(self.shown(impact.check.channel, *impact.places))
        values = np.hstack(levels)
        if first == TTC:
            values = np.r_[0, values.clip(max=_LONGEST_TTC_S)]
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        least = 20 * float(np.ptp(self.shown(first, 0, CHANNELS[first].accuracy))) if first in CHANNELS else 0
        padding = max(0.15 * (high - low), (least - (high - low)) / 2) or 0.5
        return low - padding, high + padding

    def level(self, name: str, value: float, span: tuple[float, float], dashed: bool = True) -> Line:
        return Line(np.array(span), self.shown(name, value, value), width=0.8 if dashed else 1.6, dashed=dashed)

    def references(self) -> Iterator[Line]:
        for value in self.layout.references:
            yield self.level(self.layout.traces[0], value, self.x_range)
        # Draw only the first alert's threshold: several nearly equal ones would overlap.
        timed = [name for name in self.history.thresholds if name in self.traces]
        for name in sorted(timed, key=lambda name: self.result.instants.get(name, np.inf))[:1]:
            yield self.level(name, self.history.thresholds[name], self.x_range)

    @cached_property
    def trace_lines(self) -> dict[str, Line]:
        return {
            name: _trace_line(name, self.label(name), trace, self.result, partial(self.shown, name))
            for name, trace in self.traces.items()
        }

    def check_lines(self) -> Iterator[Line]:
        for check in self.checks:
            if check.start_s is None or check.end_s is None or check.channel not in self.traces:
                continue
            span = check.start_s, check.end_s
            if check.level is not None:
                yield self.level(check.channel, check.level, span, dashed=check.mark is not Mark.CROSSING)
            elif check.mark is Mark.FIT and check.worst is not None:
                yield Line(
                    np.array(span), self.shown(check.channel, self.traces[check.channel].on(np.array(span))), width=3.2
                )

    def vertical_lines(self, y_range: tuple[float, float]) -> Iterator[Line]:
        for key, (color, width, dashed) in _VERTICAL_LINES.items():
            if key in self.result.instants:
                yield Line(np.full(2, self.result.instants[key]), np.array(y_range), color, width, dashed)

    def outside_period(self, y_range: tuple[float, float]) -> Iterator[Area]:
        for span in ((self.x_range[0], self.period[0]), (self.period[1], self.x_range[1])):
            if span[0] < span[1]:
                yield box(span, y_range, Color.OUTSIDE_PERIOD)

    def points(self) -> Iterator[Point]:
        for each in self.tolerances:
            yield from each.crossing(self.scale_of(each))
        for check in self.checks:
            at_an_instant = check.mark is Mark.INSTANT or (
                check.mark is Mark.AT_ENDS and check.status is not Status.PASS
            )
            if at_an_instant and check.worst is not None and check.worst_at_s is not None:
                yield Point(check.worst_at_s, self.shown(check.channel, check.worst)[0], check.status is Status.PASS)
        impact = impact_points(self.scenario, self.result)
        if impact and impact.check.channel in self.traces and impact.time is not None and impact.predicted is not None:
            # An SV that stops early would have arrived after the plot ends. Only the close-up has the mark then.
            point = Point(impact.time, self.shown(impact.check.channel, impact.predicted)[0], impact.passed)
            if point.x <= self.x_range[1]:
                yield point
        name = self.layout.traces[0]
        for instant, key in self.layout.points:
            value, time = self.run.metrics.get(key), self.result.instants.get(instant)
            if value is None or value is False or time is None or name not in self.traces:
                continue
            judged = self.run.judgement is not None and self.run.judgement.metric.key == key
            good = value is not True and not (judged and self.run.verdict is Verdict.FAIL)
            touching = time == self.result.instants.get("contact")
            yield Point(time, self.shown(name, 0.0 if touching else self.traces[name].at(time))[0], good)
            return
