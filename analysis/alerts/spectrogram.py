"""Short-time spectra of a microphone or an accelerometer."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import next_fast_len, rfft
from scipy.signal.windows import hann

from analysis.core.run_setup import AlertKind
from analysis.core.signals import Array, Signal, median


@dataclass(frozen=True)
class Medium:
    """The detection settings for sound or for vibration.

    `pass_band` is the filter's half-width, as a fraction of the frequency. Alerts are looked for from `lowest_hz` to
    `highest_hz`. `frame_s` is the length of one spectrum, and `accuracy_s` is how well an onset can be timed.
    """

    pass_band: float
    lowest_hz: float
    highest_hz: float
    least_rate_hz: float
    frame_s: float
    accuracy_s: float
    has_speech: bool

    def band(self, hz: float) -> tuple[float, float]:
        """Return the lower and upper edge, in Hz, of the pass band around a frequency."""
        return hz * (1 - self.pass_band), hz * (1 + self.pass_band)

    def frame_and_hop(self, rate_hz: float) -> tuple[int, int]:
        """Return the length of a frame and the step between frames, in samples."""
        length = round(self.frame_s * rate_hz)
        return length, max(length // HOPS_PER_FRAME, 1)

    def spectra_hz(self, highest_hz: float) -> float:
        """Return the highest frequency that the spectra must keep, in a search for tones up to `highest_hz`."""
        return max(highest_hz, VOICE_HZ[1]) + _SPARE_BINS / self.frame_s


MEDIA = {
    AlertKind.SOUND: Medium(0.05, 250, 10_000, 1000, frame_s=0.04, accuracy_s=0.01, has_speech=True),
    AlertKind.HAPTIC: Medium(0.20, 20, 500, 100, frame_s=0.125, accuracy_s=0.04, has_speech=False),
}

VOICE_HZ = (80, 4000)
HOPS_PER_FRAME = 4
_QUANTILES = np.array([0.3, 0.7])
_DYNAMIC_RANGE = 1e-7
_LEAST_POWER = 1e-30
_SPARE_BINS = 14
# This many frames fit in the processor's cache.
_FRAMES_AT_ONCE = 128


@dataclass(frozen=True, eq=False)
class Spectrogram:
    """Power by frame and frequency bin, and each bin's mean power when only noise is heard."""

    medium: Medium
    times: Array
    bin_hz: float
    power: Array
    floor: Array

    @classmethod
    def of(cls, signal: Signal, medium: Medium, highest_hz: float) -> "Spectrogram":
        """Return the short-time Fourier power spectra of an evenly sampled signal.

        Frames overlap by 75 % and have a Hann window, whose low leakage keeps engine noise out of an alert's bins. To
        save time, the spectra are in single precision and end a little above `highest_hz` or the range of speech.
        """
        rate = 1 / signal.step
        length, hop = medium.frame_and_hop(rate)
        size = next_fast_len(length, real=True)
        values = np.zeros(max(len(signal), length), np.float32)
        np.subtract(signal.values, signal.values.mean(), out=values[: len(signal)])
        frames = sliding_window_view(values, length)[::hop]
        bins = round(max(highest_hz, VOICE_HZ[1]) * size / rate) + _SPARE_BINS
        window = hann(length, sym=False).astype(np.float32)
        batches = (frames[at : at + _FRAMES_AT_ONCE] for at in range(0, len(frames), _FRAMES_AT_ONCE))
        power = np.concatenate([np.abs(rfft(batch * window, size)[:, :bins]) ** 2 + _LEAST_POWER for batch in batches])
        times = signal.start + (np.arange(len(frames)) * hop + length / 2) / rate
        return cls(medium, times, rate / size, power, _noise_floor(power))

    @property
    def hop_s(self) -> float:
        return self.medium.frame_s / HOPS_PER_FRAME


def _noise_floor(power: Array) -> Array:
    """Estimate each bin's mean noise power from quantiles over time, which an alert barely moves."""
    independent = power[:: HOPS_PER_FRAME // 2]
    total = independent.sum(axis=1)
    live = independent[total > 1e-6 * median(total)]  # Digital silence says nothing of the noise.
    # Noise power in one bin is exponentially distributed, which gives the mean from any quantile. A long alert
    # raises the upper one, and the lower one overstates a steady hum.
    quantiles = np.sort(live.T, axis=1)[:, (_QUANTILES * len(live)).astype(int)]
    floor = (quantiles / -np.log(1 - _QUANTILES)).min(axis=1)
    return np.asarray(np.maximum(floor, _DYNAMIC_RANGE * power.max()))
