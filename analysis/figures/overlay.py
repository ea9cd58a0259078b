"""The runs of a series on top of each other, aligned at the alert."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from analysis.core.channels import CHANNELS
from analysis.core.units import System
from analysis.figures.figure import SERIES_COLORS, Figure, Line, Panel
from analysis.figures.time_history import trace_label, trace_unit
from analysis.judging.history import History, thinned
from analysis.procedures import Scenario
from analysis.scoring.run_score import RunScore

_TRACES = ("ttc", "range", "sv_speed", "sv_ax", "lateral_offset", "ped_lateral", "ped_speed", "brake_force")
_MOST_POINTS = 600


def overlay(scenario: Scenario, runs: Sequence[tuple[RunScore, History]], system: System = "us") -> Figure:
    """A figure of a series' runs, aligned at the alert. Runs without an alert are left out.

    If no run has one, as at a steel trench plate, all are aligned at the start of the validity period.
    """
    instants = {run.number: run.result.instants for run, _ in runs if run.result}
    anchor = "alert" if any("alert" in each for each in instants.values()) else "period_start"
    drawn = [(run, history, instants[run.number]) for run, history in runs if anchor in instants.get(run.number, ())]
    plotted = {name for panel in scenario.panels for name in panel.traces}

    panels, spans = [], [(0.0, 1.0)]
    for name in (name for name in _TRACES if name in plotted):
        unit, lines = trace_unit(name, system), []
        for index, ((run, history, at), color) in enumerate(zip(drawn, cycle(SERIES_COLORS))):
            if name in history.traces:
                trace = thinned(
                    history.traces[name].samples(at["period_start"], max(at["period_end"], at[anchor])), _MOST_POINTS
                )
                values = unit.from_stored(trace.values if name in CHANNELS else trace.values.clip(max=10))
                label = f"Run {run.number} ({run.outcome})"
                lines.append(Line(trace.times - at[anchor], values, color, 1.1, index >= len(SERIES_COLORS), label))
                spans.append((at["period_start"] - at[anchor], at["period_end"] - at[anchor]))
        if lines and len(values := np.hstack([line.y for line in lines])):
            padding = 0.1 * float(np.ptp(values)) or 1.0
            y_range = float(values.min()) - padding, float(values.max()) + padding
            zero = Line(np.zeros(2), np.array(y_range), width=1.6)
            panels.append(Panel(trace_label(name), unit.symbol, y_range, (*lines, zero)))

    left_out = [str(run.number) for run, _ in runs if anchor not in instants.get(run.number, ())]
    return Figure(
        scenario.title,
        f"Runs not shown because they have no alert: {', '.join(left_out)}" if left_out else "",
        (min(start for start, _ in spans), max(end for _, end in spans)),
        tuple(panels),
        simulated=any(run.result and run.result.simulated for run, _ in runs),
        x_title="Time from the alert (s)" if anchor == "alert" else "Time from the start of the validity period (s)",
        one_key=True,
    )
