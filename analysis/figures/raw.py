"""A recording as it was read, for a run that has no result: to check a map by, or to see what is missing."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from analysis.core import units
from analysis.core.channels import CHANNELS, Form
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.settings import LabSettings
from analysis.core.signals import INSTANT_S, Signal
from analysis.core.tracks import POSITIONS, separation
from analysis.core.units import System, Unit
from analysis.figures.figure import Color, Figure, Line, Note, Panel
from analysis.judging.history import thinned

# Slower than this, the speeds' noise decides TTC.
LEAST_CLOSING_MPS = 1.0

_LONGEST_TTC_S = 10.0
_MOST_POINTS = 2000
_PANELS = (
    ("Range (headway)", ("range",)),
    ("Speed", ("sv_speed", "pov_speed", "ped_speed")),
    ("Acceleration", ("sv_ax", "pov_ax")),
    ("Yaw rate", ("sv_yaw_rate", "pov_yaw_rate")),
    ("Lateral", ("lateral_offset", "sv_lateral", "pov_lateral", "ped_lateral")),
)
_COLORS = {"range": Color.BETWEEN, "lateral_offset": Color.BETWEEN, "ped_speed": Color.POV, "ped_lateral": Color.POV}


def recording_figure(recording: Recording, title: str, system: System = "us") -> Figure:
    """A figure of every channel in a recording, unfiltered, with TTC if it can be computed."""
    groups = {name: (label, names) for label, names in _PANELS for name in names}
    plotted = [name for name in CHANNELS if name in recording and name not in POSITIONS]
    shown = dict.fromkeys(groups.get(name, (CHANNELS[name].label, (name,))) for name in plotted)
    panels = (
        *_ttc_panel(recording),
        *_separation_panel(recording, system),
        *(_panel(recording, label, names, system) for label, names in shown),
    )
    end = max((signal.end for signal in recording.channels.values()), default=1.0)
    return Figure(title, ", ".join(recording.files), (0.0, end), panels, simulated=recording.simulated)


def closing_ttc(recording: Recording) -> Signal:
    """TTC in seconds as range ÷ closing speed, wherever the SV is closing. A POV speed that is absent is zero."""
    distance = recording["range"]
    closing = _on(recording["sv_speed"], distance)
    if "pov_speed" in recording:
        closing = closing - _on(recording["pov_speed"], distance)
    gaining = closing > LEAST_CLOSING_MPS
    return Signal(distance.times[gaining], distance.values[gaining].clip(min=0) / closing[gaining])


def _on(signal: Signal, other: Signal) -> np.ndarray:
    """At the other's times, with NaN in this one's gaps."""
    after = np.searchsorted(signal.times, other.times - INSTANT_S)
    before = np.searchsorted(signal.times, other.times + INSTANT_S) - 1
    inside = (before >= 0) & (after < len(signal))
    apart = signal.times[after.clip(max=len(signal) - 1)] - signal.times[before]
    return np.where(inside & (apart < 1.75 * signal.step), signal.on(other.times), np.nan)


def _ttc_panel(recording: Recording) -> Iterator[Panel]:
    if "range" not in recording or "sv_speed" not in recording:
        return
    ttc, seconds = closing_ttc(recording), units.TIME.si
    label = f"Minimum TTC while closing faster than {LEAST_CLOSING_MPS:g} m/s"
    notes = [Note("never closing", label)]
    if len(ttc):
        lowest = int(np.argmin(ttc.values))
        notes = [Note(f"{ttc.values[lowest]:.3f} s", label), Note(f"at {ttc.times[lowest]:.2f} s")]
    if "pov_speed" not in recording and ("ped_speed" in recording or "ped_lateral" in recording):
        # Only the scenario says which way it walks.
        notes.append(Note("not subtracted", "The mannequin's speed is"))
    elif "pov_speed" not in recording:
        notes.append(Note("POV assumed stopped"))
    near = ttc.values <= _LONGEST_TTC_S
    line = _line(Signal(ttc.times[near], ttc.values[near]), recording["range"].step, seconds, Color.BETWEEN, "TTC")
    yield Panel("TTC", seconds.symbol, (0.0, _LONGEST_TTC_S), (line,) if near.any() else (), notes=tuple(notes))


def _separation_panel(recording: Recording, system: System) -> Iterator[Panel]:
    """Latitude and longitude say nothing to the eye, but the distance between two positions does."""
    with suppress(InputError):
        if len(apart := separation(recording, LabSettings().longest_gap_s)) > 1:
            panel = _panel(Recording({"range": apart}), "Distance between the antennas", ("range",), system)
            yield replace(panel, lines=tuple(replace(line, label="Distance") for line in panel.lines))


def _panel(recording: Recording, title: str, names: tuple[str, ...], system: System) -> Panel:
    unit, lines = CHANNELS[names[0]].quantity.unit(system), []
    for name in (name for name in names if name in recording):
        color = _COLORS.get(name, Color.POV if name.startswith("pov_") else Color.SV)
        lines.append(_line(recording[name], recording[name].step, unit, color, CHANNELS[name].label))
    values = np.hstack([line.y for line in lines])
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    padding = 0.1 * (high - low) or 0.5 + 0.1 * abs(high)
    notes: tuple[Note, ...] = ()
    if CHANNELS[names[0]].form is Form.TEXT:
        signal = recording[names[0]]
        notes = tuple(Note(f"{at:.0f}: {signal.labels[int(at)]}") for at in np.unique(signal.values)[:4])
    return Panel(title, unit.symbol, (low - padding, high + padding), tuple(lines), notes=notes)


def _line(signal: Signal, step: float, unit: Unit, color: Color, label: str) -> Line:
    """A gap in the data stays a gap in the line."""
    gaps = signal.times[:-1][np.diff(signal.times) > 4 * step][:_MOST_POINTS] + step
    thin = thinned(signal, _MOST_POINTS)
    at = np.searchsorted(thin.times, gaps)
    values = np.insert(unit.from_stored(thin.values), at, np.nan)
    return Line(np.insert(thin.times, at, gaps), values, color, 1.2, label=label)
