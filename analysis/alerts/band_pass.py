"""The prescribed band-pass filter, and the instant at which its output shows a burst."""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.signal import ellip

from analysis.alerts.bursts import Burst
from analysis.alerts.spectrogram import Medium
from analysis.core.filters import ZeroPhase
from analysis.core.signals import Signal, quantile

FILTER_ORDER = 5
RIPPLE_DB = 3
STOP_BAND_DB = 60

# With fewer, the mean of a rectified tone depends on where in its cycle the samples fall.
LEAST_SAMPLES_A_CYCLE = 5

_ENVELOPE_HZ = 1000


def envelope(signal: Signal, hz: float, medium: Medium) -> Signal:
    """Return the amplitude envelope of the tone at `hz`, in the signal's unit, at about 1 kHz or the signal's rate.

    The procedure prescribes the elliptic band-pass, run forward and backward so that it adds no delay. Its output is
    rectified, and a centered moving average over two cycles (at least 2 ms) removes the ripple.
    """
    rate = 1 / signal.step
    passed = _elliptic(medium.band(hz), round(rate, 3))(signal.values - signal.values.mean())
    half, stride = round(max(2 / hz, 2 / _ENVELOPE_HZ) * rate) // 2, max(int(round(rate) / _ENVELOPE_HZ), 1)
    rectified = np.pad(np.abs(passed, out=passed), half, mode="symmetric")
    around = sliding_window_view(rectified, 2 * half + 1)[::stride]
    return Signal(signal.times[::stride].copy(), np.einsum("ij->i", around) / around.shape[1])


@lru_cache(maxsize=32)
def _elliptic(band_hz: tuple[float, float], rate_hz: float) -> ZeroPhase:
    return ZeroPhase.of(ellip(FILTER_ORDER, RIPPLE_DB, STOP_BAND_DB, band_hz, "bandpass", fs=rate_hz, output="sos"))


def opening_level(trace: Signal, burst: Burst, medium: Medium) -> float:
    """Return the envelope's level at the start of a burst, as its 80th percentile during the filter's rise.

    The burst's peak is not used, because it would time a tone that swells too late.
    """
    return quantile(trace.between(burst.edge, _risen(burst, medium)).values, 0.8)


def crossing(trace: Signal, burst: Burst, medium: Medium, threshold: float) -> float | None:
    """Return the time in seconds at which the envelope rises through the threshold at a burst's start, or None.

    Noise and the filter's ringing also cross it, so the crossing nearest to the start in the spectra is taken.
    """
    around = trace.between(burst.edge - max(medium.frame_s, _rise_s(burst, medium)), _risen(burst, medium))
    return min(around.rises(threshold).tolist(), key=lambda time: abs(time - burst.edge), default=None)


def _rise_s(burst: Burst, medium: Medium) -> float:
    """Return the filter's rise time, which is the reciprocal of its bandwidth."""
    return 1 / (2 * medium.pass_band * burst.hz)


def _risen(burst: Burst, medium: Medium) -> float:
    """Return the time by which the filter's output has reached the burst's level."""
    return min(burst.end, burst.edge + max(0.75 * medium.frame_s, 1.2 * _rise_s(burst, medium)))
