"""Deceleration against pedal travel and force in the initial brake runs, with the fitted lines."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from analysis.core.channels import CHANNELS
from analysis.core.units import G, System
from analysis.figures.figure import SERIES_COLORS, Figure, Line, Panel, Point
from analysis.judging.history import History
from analysis.procedures.ncap.brake_robot import FITTED, TARGET_G
from analysis.scoring.run_score import RunScore


def brake_fits(runs: Sequence[tuple[RunScore, History]], system: System = "us") -> list[Figure]:
    """Two figures of deceleration, against pedal travel and against force. Empty without a valid run."""
    valid = [(run, history) for run, history in runs if run.valid and run.result]
    return [_fit(valid, channel, system) for channel in FITTED] if valid else []


def _fit(runs: Sequence[tuple[RunScore, History]], channel: str, system: System) -> Figure:
    unit, (at_target, slope) = CHANNELS[channel].quantity.unit(system), FITTED[channel]
    lines, points = [], []
    for (run, history), color in zip(runs, cycle(SERIES_COLORS)):
        assert run.result
        lab, deceleration = run.result.setup.lab, -history.traces["sv_ax"]
        start = run.result.instants["period_start"]
        rising = deceleration.samples(start, deceleration.first_reaches(lab.fit_to_g * G, start) or np.inf)
        pedal = unit.from_stored(history.traces[channel].on(rising.times))
        lines.append(Line(pedal, rising.values / G, color, label=f"Run {run.number}"))
        command, gain = run.metrics[at_target.key], run.metrics[slope.key]
        if command and gain:
            ends = np.array([lab.fit_from_g, lab.fit_to_g])
            lines.append(Line(unit.from_stored(command + (ends - TARGET_G) / gain), ends, color, dashed=True))
            points.append(Point(unit.from_stored(command), TARGET_G, good=True))
    x_range = 0.0, 1.05 * max(float(line.x.max()) for line in lines)
    lines.append(Line(np.array(x_range), np.full(2, TARGET_G), width=0.8, dashed=True))
    top = 1.1 * max(float(line.y.max()) for line in lines)
    panel = Panel("Deceleration", "g", (0, top), tuple(lines), points=tuple(points))
    simulated = any(run.result and run.result.simulated for run, _ in runs)
    label = CHANNELS[channel].label
    return Figure(
        f"Deceleration vs. {label.lower()}", "", x_range, (panel,), None, simulated, f"{label} ({unit.symbol})"
    )
