"""The zero-phase low-pass for accelerations and yaw rates."""

from functools import lru_cache

import numpy as np
from scipy.signal import butter, sosfiltfilt

from analysis.settings import LabSettings
from analysis.signals import INSTANT_S, Array, Signal, joined

# All in periods of the cut-off frequency.
_TREND_PERIODS = 1.5
_NOISE_PERIODS = 0.2
_VIBRATION_PERIODS = 6
_PADDING_PERIODS = 10
_REACH_PERIODS = 0.25
# As a multiple of the cut-off frequency. The filter leaves under 1 % of anything faster.
_SLOWEST_VIBRATION = 1.5
_NOISE_DEVIATIONS = 2.0


def low_pass(signal: Signal, lab: LabSettings) -> Signal:
    return joined(*(_filtered(piece, piece.times, lab) for piece in _unbroken(signal, lab)))


def low_pass_until(signal: Signal, end: float, lab: LabSettings, guard: float = 0.0) -> Signal:
    """Filter with no knowledge of what follows `end`, nor of the last `guard` seconds before it."""
    known = signal.samples(end=end - guard)
    if len(known) in (0, len(signal)):
        return low_pass(signal, lab)
    *earlier, piece = _unbroken(known, lab)
    # Braking that is still building up at `end` has its peak there, not at the last sample that may be used.
    reach = float(np.clip(end, piece.end, piece.end + _REACH_PERIODS / lab.filter_hz))
    times = np.unique(np.r_[piece.times, reach, max(end, piece.end)])
    last = Signal(times, _filtered(piece, times.clip(max=reach), lab).values)
    return joined(*(_filtered(each, each.times, lab) for each in earlier), last)


def _unbroken(signal: Signal, lab: LabSettings) -> list[Signal]:
    """Each stretch is filtered by itself, so that nothing is invented across a gap."""
    breaks = np.flatnonzero(np.diff(signal.times) > max(lab.longest_gap_s, 2 * signal.step) + INSTANT_S) + 1
    return list(map(Signal, np.split(signal.times, breaks), np.split(signal.values, breaks)))


def _filtered(piece: Signal, times: Array, lab: LabSettings) -> Signal:
    rate = 1 / piece.step
    if len(piece) < 3 or rate <= 2.01 * lab.filter_hz:
        return Signal(times, piece.on(times))  # Sampled this slowly, it holds nothing above the cut-off.
    even = piece.evenly_sampled()
    padding = round(_PADDING_PERIODS * rate / lab.filter_hz)
    # scipy's own padding pins each end to its raw sample, vibration included. Continuing the signal does not.
    before, after = (_continued(values, lab.filter_hz / rate, padding) for values in (even.values[::-1], even.values))
    padded = np.r_[before[::-1], even.values, after]
    smooth = sosfiltfilt(_sections(lab.filter_order, lab.filter_hz, round(rate, 3)), padded, padlen=0)
    beyond = piece.step * np.arange(1, padding + 1)
    return Signal(times, np.interp(times, np.r_[even.start - beyond[::-1], even.times, even.end + beyond], smooth))


def _continued(values: Array, cutoff: float, count: int) -> Array:
    """The next samples, from the last ones' vibration and trend. `cutoff` is in cycles a sample."""
    recent = values[-round(_VIBRATION_PERIODS / cutoff) :]
    steps = np.arange(1 - len(recent), count + 1, dtype=float)
    vibration = _vibration(recent, steps, cutoff)
    slope, last = _trend(recent - vibration[:-count], cutoff)
    return np.asarray(last + slope * steps[-count:] + vibration[-count:])


def _vibration(recent: Array, steps: Array, cutoff: float) -> Array:
    """The strongest sine above the cut-off. Broken off at the end, it would pass the filter as a bump."""
    if len(recent) < _VIBRATION_PERIODS / cutoff / 2 or _SLOWEST_VIBRATION * cutoff >= 0.5:
        return np.zeros_like(steps)
    # In second differences, braking is small beside vibration.
    wiggle = np.diff(recent, 2)
    points = 16 * len(wiggle)
    frequencies = np.fft.rfftfreq(points)
    strength = np.abs(np.fft.rfft(wiggle * np.hanning(len(wiggle)), points))
    fast = frequencies >= _SLOWEST_VIBRATION * cutoff
    rough = frequencies[fast][np.argmax(strength[fast] / np.sin(np.pi * frequencies[fast]) ** 2)]
    # Near half the sample rate a spectrum's peak is off, so the best fit around it decides.
    phases = 2 * np.pi * np.outer(rough + np.linspace(-1, 1, 21) / len(wiggle), steps)
    waves = np.stack([np.cos(phases), np.sin(phases)], axis=2)
    wiggles = np.diff(waves[:, : len(recent)], 2, axis=1)
    sizes = np.linalg.pinv(wiggles, rcond=0.05) @ wiggle
    best = np.argmin(np.square(np.einsum("fsw,fw->fs", wiggles, sizes) - wiggle).sum(axis=1))
    vibration = waves[best] @ sizes[best]
    # A corner in the signal has some of every frequency, but is no vibration.
    rest = wiggle - wiggles[best] @ sizes[best]
    return np.asarray(vibration * (np.median(np.abs(rest)) < np.median(np.abs(wiggle))))


def _trend(values: Array, cutoff: float) -> tuple[float, float]:
    """The slope and last value of the longest line that ends the signal and fits it within its noise.

    A line across the corner where braking levels off would overshoot, and a short one would follow the noise.
    """
    # Over this lag, vibration that is left counts as noise at any sample rate.
    lag = max(min(round(_NOISE_PERIODS / cutoff), len(values) // 3), 1)
    noise = 1.4826 * np.median(np.abs(values[2 * lag :] - 2 * values[lag:-lag] + values[: -2 * lag])) / np.sqrt(6)
    last_first = values[::-1][: round(_TREND_PERIODS / cutoff) + 1]
    back, counts = np.arange(len(last_first)), np.arange(2, len(last_first) + 1)
    means = np.cumsum(last_first)[1:] / counts
    falls = (np.cumsum(back * last_first)[1:] / counts - means * (counts - 1) / 2) * 12 / (counts**2 - 1)
    ends = means - falls * (counts - 1) / 2
    doubt = _NOISE_DEVIATIONS * noise * np.sqrt((4 * counts - 2) / (counts * (counts + 1)))
    agree = np.maximum.accumulate(ends - doubt) <= np.minimum.accumulate(ends + doubt)
    longest = np.count_nonzero(agree) - 1
    return float(-falls[longest]), float(ends[longest])


@lru_cache(maxsize=32)
def _sections(order: int, cutoff_hz: float, rate_hz: float) -> Array:
    return np.asarray(butter(order, cutoff_hz, fs=rate_hz, output="sos"))
