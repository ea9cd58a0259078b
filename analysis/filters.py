"""The zero-phase low-pass for accelerations and yaw rates."""

from functools import lru_cache

import numpy as np
from scipy.signal import butter, sosfiltfilt

from analysis.settings import LabSettings
from analysis.signals import Array, Signal, joined

# Both in periods of the cut-off frequency.
_TREND_PERIODS = 1.5
_PADDING_PERIODS = 10


def low_pass(signal: Signal, lab: LabSettings) -> Signal:
    """Filter each unbroken stretch by itself, so that nothing is invented across a gap."""
    breaks = np.flatnonzero(np.diff(signal.times) > max(lab.longest_gap_s, 2 * signal.step)) + 1
    pieces = zip(np.split(signal.times, breaks), np.split(signal.values, breaks), strict=True)
    return joined(*(_filtered(Signal(times, values), lab) for times, values in pieces))


def low_pass_until(signal: Signal, end: float, lab: LabSettings, guard: float = 0.0) -> Signal:
    """Filter with no knowledge of what follows `end`, nor of the last `guard` seconds before it."""
    known = signal.samples(end=end - guard)
    if len(known) in (0, len(signal)):
        return low_pass(signal, lab)
    smooth = low_pass(known, lab)
    if smooth.end >= end:
        return smooth
    return joined(smooth, Signal(np.array([end]), smooth.values[-1:]))


def _filtered(piece: Signal, lab: LabSettings) -> Signal:
    rate = 1 / piece.step
    if len(piece) < 3 or rate <= 2.01 * lab.filter_hz:
        return piece  # Sampled this slowly, it holds nothing above the cut-off.
    even = piece.evenly_sampled()
    span, padding = _TREND_PERIODS / lab.filter_hz, round(_PADDING_PERIODS * rate / lab.filter_hz)
    # scipy's own padding pins each end to its raw sample, vibration included. Continuing the trend does not.
    backwards = Signal(-even.times[::-1], even.values[::-1])
    padded = np.r_[_continued(backwards, span, padding)[::-1], even.values, _continued(even, span, padding)]
    smooth = sosfiltfilt(_sections(lab.filter_order, lab.filter_hz, round(rate, 3)), padded, padlen=0)
    return Signal(piece.times, np.interp(piece.times, even.times, smooth[padding:-padding]))


def _continued(signal: Signal, span: float, count: int) -> Array:
    slope, last = signal.samples(start=signal.end - span).line()
    return last + slope * signal.step * np.arange(1, count + 1, dtype=float)


@lru_cache(maxsize=32)
def _sections(order: int, cutoff_hz: float, rate_hz: float) -> Array:
    return np.asarray(butter(order, cutoff_hz, fs=rate_hz, output="sos"))
