"""The prescribed band-pass filter, and the instant at which its output shows a burst."""

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.signal import ellip, sosfiltfilt

from analysis.alerts.bursts import Burst
from analysis.alerts.spectrogram import Medium
from analysis.signals import Signal

FILTER_ORDER = 5
RIPPLE_DB = 3
STOP_BAND_DB = 60

_ENVELOPE_HZ = 1000


def envelope(signal: Signal, hz: float, medium: Medium) -> Signal:
    """Band-passed forward and backward, rectified, and averaged over two cycles."""
    rate = 1 / signal.step
    sections = ellip(FILTER_ORDER, RIPPLE_DB, STOP_BAND_DB, medium.band(hz), "bandpass", fs=rate, output="sos")
    rectified = np.abs(sosfiltfilt(sections, signal.values - signal.values.mean(), padlen=0))
    smooth = uniform_filter1d(rectified, round(max(2 / hz, 2 / _ENVELOPE_HZ) * rate) | 1)
    stride = max(int(rate / _ENVELOPE_HZ), 1)
    return Signal(signal.times[::stride], smooth[::stride])


def opening_level(trace: Signal, burst: Burst, medium: Medium) -> float:
    """The burst's level once the filter has risen: a tone that swells later has begun all the same."""
    return float(np.quantile(trace.between(burst.edge, _risen(burst, medium)).values, 0.8))


def crossing(trace: Signal, burst: Burst, medium: Medium, threshold: float) -> float | None:
    """Noise and the filter's ringing cross the threshold too, but not where the spectra show the tone to begin."""
    around = trace.between(burst.edge - max(medium.frame_s, _rise_s(burst, medium)), _risen(burst, medium))
    return min(around.rises(threshold).tolist(), key=lambda time: abs(time - burst.edge), default=None)


def _rise_s(burst: Burst, medium: Medium) -> float:
    return 1 / (2 * medium.pass_band * burst.hz)


def _risen(burst: Burst, medium: Medium) -> float:
    return min(burst.end, burst.edge + max(0.75 * medium.frame_s, 1.2 * _rise_s(burst, medium)))
