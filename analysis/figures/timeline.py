"""The whole of a continuous recording, with what was found in it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from html import escape

import numpy as np

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.recording import Recording, Stretch
from analysis.core.run_setup import Setup
from analysis.core.signals import Signal
from analysis.core.units import System
from analysis.figures.figure import Color, Figure, Line, Panel
from analysis.figures.plotly import Json, plotly_figure
from analysis.judging.history import History, thinned
from analysis.judging.positions import located
from analysis.procedures import Procedure

_POINTS_A_SECOND = 5
_GAP_S = 2.0
_PANELS = {
    "Range": {"range": Color.BETWEEN},
    "Speed": {"sv_speed": Color.SV, "pov_speed": Color.POV, "ped_speed": Color.POV},
    "Mannequin lateral position": {"ped_lateral": Color.POV},
    "SV yaw rate": {"sv_yaw_rate": Color.SV},
}
# There are no notes on the right, and the labels stand above the first panel's title.
_MARGIN = {"l": 44, "r": 12, "t": 48, "b": 48}


@dataclass(frozen=True)
class Shading:
    """A stretch to mark on the timeline, with a short label above it."""

    stretch: Stretch
    label: str
    color: Color


def overview_of(recording: Recording, setup: Setup, procedure: Procedure | None = None) -> History:
    """The traces of a timeline, thinned to five points a second so that a page can load them all."""
    with suppress(InputError):  # The speeds are still worth showing.
        recording = located(recording, setup, procedure=procedure).recording
    most = max(round(recording.end * _POINTS_A_SECOND), 2000)
    return History(
        {name: thinned(recording[name], most) for own in _PANELS.values() for name in own if name in recording}
    )


def timeline_plot(overview: History, shadings: Sequence[Shading], shown: Stretch, system: System) -> Json | None:
    """The timeline for plotly.js, zoomed to `shown`, or None if it has no traces."""
    panels = [panel for title in _PANELS if (panel := _panel(overview, title, shown, system))]
    if not panels:
        return None
    plot = plotly_figure(
        Figure("", "", (shown.start_s, shown.end_s), tuple(panels), x_title="Time in the recording (s)")
    )
    layout = plot["layout"]
    narrow = layout["meta"]["narrow"]
    for own in (layout, narrow):
        own["height"] += _MARGIN["t"] - own["margin"]["t"]
        own["margin"] = _MARGIN
    for each in shadings:
        start, end = each.stretch.start_s, each.stretch.end_s
        where = {"xref": "x", "yref": "paper"}
        look = {"fillcolor": each.color, "opacity": 0.2, "line": {"width": 0}, "layer": "below"}
        layout["shapes"].append(where | look | {"type": "rect", "x0": start, "x1": end, "y0": 0, "y1": 1})
        text = {"text": f"<b>{escape(each.label)}</b>", "font": {"color": each.color}, "showarrow": False}
        label = where | text | {"x": (start + end) / 2, "y": 1, "yanchor": "bottom", "yshift": 18}
        layout["annotations"].append(label)
        narrow["annotations"].append(label | {"yshift": 0})
    return plot


def _panel(overview: History, title: str, shown: Stretch, system: System) -> Panel | None:
    traces = {name: overview.traces[name] for name in _PANELS[title] if name in overview.traces}
    if not traces:
        return None
    unit = CHANNELS[next(iter(traces))].quantity.unit(system)
    lines = []
    for name, trace in traces.items():
        gaps = np.flatnonzero(np.diff(trace.times) > _GAP_S) + 1
        values = np.insert(unit.from_stored(trace.values), gaps, np.nan)
        times = np.insert(trace.times, gaps, trace.times[gaps])
        lines.append(Line(times, values, _PANELS[title][name], label=CHANNELS[name].label))
    visible = unit.from_stored(np.hstack([_values_in(trace, shown) for trace in traces.values()]))
    padding = 0.1 * float(np.ptp(visible)) or 1.0
    return Panel(title, unit.symbol, (float(visible.min()) - padding, float(visible.max()) + padding), tuple(lines))


def _values_in(trace: Signal, shown: Stretch) -> np.ndarray:
    return trace.between(shown.start_s, shown.end_s).values
