"""Detectors for the signs of an impact: a pulse in SV acceleration, a jump in POV speed and a sound in the cabin."""

import numpy as np
from scipy.ndimage import median_filter

from analysis.core.signals import Signal
from analysis.core.units import G

# Each sign must exceed this multiple of the most that its channel showed in the quiet time just before.
_CALM_S = 0.5
_ABOVE_CALM = 2.0

# A running median this long follows braking, even a step in it, but not a pulse of under half its length.
_MEDIAN_S = 0.25
_MIN_BLOW = 0.25 * G
# At this share of its peak, a pulse is clear of the noise.
_BLOW_ONSET_SHARE = 0.25

# A target does not gain speed this quickly by itself.
_SHOVE_S = 0.1
_MIN_SHOVE_MPS = 0.3

_FRAME_S = 0.02
_BANG_BAND_HZ = (200, 4000)
_FEWEST_BINS = 16
_MIN_BANG = 4.0


def find_blow(acceleration: Signal, start: float, end: float) -> float | None:
    """When a brief pulse of SV deceleration begins between two times, in seconds, or None.

    The pulse is the signal's departure from its running median. Unlike a linear filter, a median follows a step in
    braking, so hard braking does not look like an impact.
    """
    part = acceleration.samples(start - _CALM_S, end + _MEDIAN_S)
    size = max(round(_MEDIAN_S / acceleration.step) | 1, 5)
    if len(part) < size:
        return None
    pulse = Signal(part.times, median_filter(part.values, size, mode="nearest") - part.values)
    calm = np.abs(pulse.samples(end=start).values[:-1]).max(initial=0)
    window = pulse.samples(start, end)
    peak = window.values.max(initial=0)
    threshold = max(_MIN_BLOW, _ABOVE_CALM * calm)
    return _first_above(window, max(threshold, _BLOW_ONSET_SHARE * peak))


def find_shove(pov_speed: Signal, start: float, end: float) -> float | None:
    """When the POV is knocked forward between two times, in seconds, or None. It shows as a speed gain within 0.1 s."""
    part = pov_speed.samples(start - _CALM_S, end + _SHOVE_S)
    if len(part) < 3:
        return None
    # Take the smaller of the gains now and 50 ms later, because a real push lasts and a glitch does not.
    before = part.on(part.times - _SHOVE_S)
    gain = Signal(part.times, np.minimum(part.values, part.on(part.times + _SHOVE_S / 2)) - before)
    calm = gain.samples(end=start).values[:-1].max(initial=0)
    return _first_above(gain.samples(start, end), max(_MIN_SHOVE_MPS, _ABOVE_CALM * calm))


def can_hear_bang(sound: Signal) -> bool:
    """Whether a track is sampled fast enough to tell a bang from a tone."""
    return (1 / sound.step / 2 - _BANG_BAND_HZ[0]) * _FRAME_S >= _FEWEST_BINS


def find_bang(sound: Signal, start: float, end: float) -> float | None:
    """When a sudden broadband sound begins between two times, if one does.

    Each short frame's spectrum is divided by the spectrum just before `start`. The median of that ratio over frequency
    rises with a bang, and not with an alert's beep, which fills only a few bins.
    """
    part = sound.samples(start - _CALM_S, end + _FRAME_S)
    size = round(_FRAME_S / sound.step)
    count = len(part) // max(size, 1)
    if not can_hear_bang(sound) or count < 3:
        return None
    times = part.times[size // 2 : count * size : size]
    frequencies = np.fft.rfftfreq(size, sound.step)
    band = (frequencies >= _BANG_BAND_HZ[0]) & (frequencies < _BANG_BAND_HZ[1])
    frames = part.values[: count * size].reshape(count, size)
    power = np.abs(np.fft.rfft(frames * np.hanning(size))[:, band]) ** 2
    calm = times < start - _FRAME_S / 2
    if np.count_nonzero(calm) < 3 or not (usual := power[calm].mean(axis=0)).all():
        return None
    level = np.median(power / usual, axis=1)
    return _first_above(Signal(times[~calm], level[~calm]), max(_MIN_BANG, _ABOVE_CALM * level[calm].max()))


def _first_above(signal: Signal, level: float) -> float | None:
    above = np.flatnonzero(signal.values > level)
    return float(signal.times[above[0]]) if len(above) else None
