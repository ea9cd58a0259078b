"""Where to cut a signal near an impact, so that the impact cannot leak into a result.

A zero-phase low-pass filter spreads an impact pulse backward in time, where it would pass for braking. So signals are
cut before they are filtered, a short guard time ahead of the impact.
"""

import numpy as np

from analysis.core.filters import low_pass_until
from analysis.core.recording import Recording
from analysis.core.settings import LabSettings
from analysis.core.signals import INSTANT_S, Signal
from analysis.core.units import G
from analysis.rules.contact import TOUCHING_M

_SHORTEST_GUARD_S = 0.005
_LONGEST_GUARD_S = 0.1
# An impact changes acceleration faster than brakes can (this jerk, in m/s³), on top of a multiple of the largest
# sample-to-sample change in the quiet time just before it.
_FASTEST_BRAKING_JERK = 8 * G
_NOISE_MULTIPLE = 1.5
_QUIET_S = 0.3
# A contact sensor closes late, so a pulse is also looked for this long before the guard time.
_EARLY_PULSE_S = 0.03


def guard_time(recording: Recording, closing_speed: Signal, time: float, struck: bool) -> float:
    """Seconds by which the SV may have reached its target before `time`.

    That is the uncertainty of range divided by the closing speed, held between 5 and 100 ms. If the target was
    `struck` and SV acceleration shows the pulse sooner still, the guard reaches back to that pulse.
    """
    closing = max(closing_speed.at(time - _LONGEST_GUARD_S), 0.01)
    guard = float(np.clip(TOUCHING_M / closing, _SHORTEST_GUARD_S, _LONGEST_GUARD_S))
    if not struck:
        return guard
    return max(guard, time - _before_pulse(recording, time - guard - _EARLY_PULSE_S, time - guard))


def filtered_until_impact(recording: Recording, name: str, end: float, guard: float, lab: LabSettings) -> Signal:
    """A channel low-pass filtered up to `end`, leaving out any impact pulse in the `guard` seconds before it."""
    clean_until = _before_pulse(recording, end - guard, end) if guard else end
    return low_pass_until(recording[name], end, lab, guard, clean_until)


def filtered_until_plate(
    recording: Recording, name: str, end: float, guard: float, lab: LabSettings, abort: float | None
) -> Signal:
    """A channel low-pass filtered up to `end`, for a run in which nothing is struck.

    Peak deceleration decides these runs, so the filter is given real samples past the end instead of extrapolated
    ones: up to 0.3 s of them, stopping at the plate's bump or at the abort brake.
    """
    raw = recording[name]
    latest = min(end + _QUIET_S, abort or np.inf)
    clean_until = _before_pulse(recording, end - guard, latest)
    if clean_until < latest:
        clean_until -= raw.step  # The plate's bump may have begun a sample sooner.
    return low_pass_until(raw, end, lab, guard, clean_until, guess=False)


def _before_pulse(recording: Recording, start: float, end: float) -> float:
    """The time of the last sample before a pulse in SV acceleration between two times, or `end` if there is none."""
    if "sv_ax" not in recording:
        return end
    ax = recording["sv_ax"].samples(start - _QUIET_S, end)
    changes, inside = np.abs(np.diff(ax.values)), ax.times[1:] > start + INSTANT_S
    threshold = _NOISE_MULTIPLE * changes[~inside].max(initial=0) + _FASTEST_BRAKING_JERK * np.diff(ax.times)
    pulses = inside & (changes > threshold)
    return float(ax.times[np.argmax(pulses)]) + 10 * INSTANT_S if pulses.any() else end
