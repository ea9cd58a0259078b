"""Whether channels show motion that a vehicle can have. A sensor's fault must not pass for a result."""

from dataclasses import dataclass

import numpy as np

from analysis.channels import CHANNELS
from analysis.run import Run
from analysis.signals import Signal
from analysis.units import G

# Between two samples, a channel changes by no more than a step plus a rate. Impacts are left out.
_MOST_CHANGE = {"range": (1.0, 60.0), "sv_speed": (2.0, 3 * G), "pov_speed": (2.0, 3 * G)}

# Two channels that differ by this factor have a wrong unit or sign. Smaller changes than these prove nothing.
_DISAGREEMENT = 2.0
_LEAST_SPEED_CHANGE_MPS = 2.0
_LEAST_RANGE_CHANGE_M = 10.0


@dataclass(frozen=True)
class Jump:
    detail: str
    start: float
    end: float


def first_jump(run: Run) -> Jump | None:
    """A dropout to zero would pass for contact or for a stop, and so end the period."""
    for name in (name for name in _MOST_CHANGE if name in run.scenario.needs and run.scenario.sv_speed):
        signal = run.recording[name]
        if run.end != run.cutoff or (name == "range" and run.end == run.arrival):
            # The sample after the period's end may be what ended it.
            following = signal.samples(start=run.end).times[:1]
            signal = signal.samples(run.start, following.max(initial=run.end))
        else:
            signal = run.signal(name).samples(run.start, run.end)
        step, rate = _MOST_CHANGE[name]
        jumps = np.abs(np.diff(signal.values)) > step + rate * np.diff(signal.times)
        if jumps.any():
            at, unit = int(np.argmax(jumps)), CHANNELS[name].quantity.stored
            before, after = signal.values[at : at + 2]
            start, end = map(float, signal.times[at : at + 2])
            return Jump(f"{name} jumps from {before:.1f} {unit} to {after:.1f} {unit} at {end:.2f} s", start, end)
    return None


def require_agreement(run: Run) -> None:
    """Refuse a run whose speed, acceleration and range tell different stories."""
    if "sv_ax" in run.scenario.needs:
        # Second by second, so that a slope in the track or a sensor's offset does not add up.
        speed = run.signal("sv_speed").between(run.start, run.end)
        by_sv_ax = _integral(run.signal("sv_ax").between(run.start, run.end))
        changes = np.array([each.on(speed.times + 1) - each.on(speed.times) for each in (speed, by_sv_ax)])
        at = np.argmax(np.abs(changes).max(axis=0))
        change, summed = changes[:, at]
        if _disagree(change, summed, _LEAST_SPEED_CHANGE_MPS):
            raise run.refusal(
                f"in the second from {speed.times[at]:.2f} s sv_speed changes by {change:z.1f} m/s, but sv_ax adds up "
                f"to {summed:z.1f} m/s: check its unit, and that it is negative when braking"
            )
    if run.scenario.target:
        distance = run.signal("range")
        change = distance.at(run.start) - distance.at(run.end)
        summed = _integral(run.closing_speed.held_until(run.end).between(run.start, run.end)).at(run.end)
        if _disagree(change, summed, _LEAST_RANGE_CHANGE_M):
            raise run.refusal(
                f"from {run.start:.2f} s to {run.end:.2f} s range falls by {change:.1f} m, but the speeds add up to "
                f"{summed:.1f} m: check the units of range and time, and the scenario"
            )


def _integral(signal: Signal) -> Signal:
    areas = np.diff(signal.times) * (signal.values[1:] + signal.values[:-1]) / 2
    return Signal(signal.times, np.r_[0, np.cumsum(areas)])


def _disagree(a: float, b: float, least: float) -> bool:
    small, large = sorted((a, b), key=abs)
    return abs(large) > least and small / large < 1 / _DISAGREEMENT
