"""The onset of a sound or haptic alert, from the prescribed band-pass filter."""

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.signal import ellip, sosfiltfilt

from analysis.alerts.bursts import Burst, find_bursts, trains
from analysis.alerts.episodes import Detection, Episode
from analysis.alerts.spectrogram import Medium, Spectrogram
from analysis.settings import LabSettings
from analysis.signals import Signal

FILTER_ORDER = 5
RIPPLE_DB = 3
STOP_BAND_DB = 60

_ENVELOPE_HZ = 1000
# Of two tones in the band, one this much further from the frequency (as a share of the band) is another chime.
_OTHER_CHIME = 0.3


def envelope(signal: Signal, hz: float, medium: Medium) -> Signal:
    """Band-passed forward and backward, rectified, and averaged over two cycles."""
    rate = 1 / signal.step
    band = (hz * (1 - medium.pass_band), hz * (1 + medium.pass_band))
    sections = ellip(FILTER_ORDER, RIPPLE_DB, STOP_BAND_DB, band, "bandpass", fs=rate, output="sos")
    rectified = np.abs(sosfiltfilt(sections, signal.values - signal.values.mean(), padlen=0))
    smooth = uniform_filter1d(rectified, round(max(2 / hz, 2 / _ENVELOPE_HZ) * rate) | 1)
    stride = max(int(rate / _ENVELOPE_HZ), 1)
    return Signal(signal.times[::stride], smooth[::stride])


def detect_tone(signal: Signal, hz: float, medium: Medium, lab: LabSettings) -> Detection:
    signal = signal.evenly_sampled()
    spectra = Spectrogram.of(signal, medium)
    bursts = find_bursts(spectra, hz)
    found = trains(spectra, bursts, lab.alert_pause_s)
    level = envelope(signal, hz, medium)

    def off_centre(train: list[Burst]) -> float:
        return abs(train[0].hz / hz - 1) / medium.pass_band

    nearest = min(map(off_centre, found), default=0.0)
    alerts = [train for train in found if off_centre(train) <= nearest + _OTHER_CHIME]
    heard = [burst for train in alerts for burst in train]
    suspects = tuple(
        Episode(burst.start, burst.end, doubt=f"a tone at {burst.hz:.0f} Hz is too faint, unsteady or far off to count")
        for burst in bursts
        if burst.loud and burst not in heard and burst.end - burst.start > 1.5 * medium.frame_s
    )
    # Without an alert the noise is drawn low, not stretched to fill the plot.
    peaks = [level.between(burst.start, burst.end).values.max() for burst in heard]
    full_scale = max(peaks, default=10 * np.median(level.values)) or 1.0
    trace = Signal(level.times, level.values / full_scale)
    return Detection(trace, tuple(_timed(trace, train, hz, medium, lab) for train in alerts), suspects)


def _timed(trace: Signal, train: list[Burst], hz: float, medium: Medium, lab: LabSettings) -> Episode:
    """The onset is where the trace first crosses a share of the first burst's own level."""
    burst, frame = train[0], medium.frame_s
    rise_s = max(frame, 1 / (2 * medium.pass_band * hz))
    level = np.quantile(trace.between(burst.start, min(burst.end, burst.start + 3 * rise_s)).values, 0.8)
    threshold = lab.alert_threshold * float(level)
    earliest = max(burst.start - rise_s, trace.start)
    rises = trace.between(earliest, burst.end).rises(threshold)
    # Noise may touch the threshold first; the burst is the crossing that stays above it.
    lasting = [t for t in rises if np.mean(trace.between(t, t + frame / 2).values >= 0.9 * threshold) > 0.9]
    onset = float(lasting[0]) if lasting else burst.start
    before = trace.samples(onset - lab.alert_pause_s, onset - rise_s)
    doubt = ""
    if not lasting:
        doubt = "its start is hidden by another sound or by the start of the recording"
    elif np.count_nonzero(before.values > max(level, 0.5)) * trace.step > frame / 2:
        doubt = "another sound in its band comes just before it and may hide an earlier pulse"
    elif not burst.loud:
        doubt = "its first pulse is barely above the noise"
    return Episode(onset, train[-1].end, threshold, doubt)
