"""Short-time spectra of a microphone or an accelerometer."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import next_fast_len, rfft
from scipy.signal.windows import hann

from analysis.run_setup import AlertKind
from analysis.signals import Array, Signal


@dataclass(frozen=True)
class Medium:
    """How a tone travels to its sensor. `pass_band` is the filter's half-width, as a share of the frequency."""

    pass_band: float
    lowest_hz: float
    highest_hz: float
    least_rate_hz: float
    frame_s: float
    has_speech: bool


MEDIA = {
    AlertKind.SOUND: Medium(0.05, 250, 10_000, 1000, frame_s=0.04, has_speech=True),
    AlertKind.HAPTIC: Medium(0.20, 20, 500, 100, frame_s=0.125, has_speech=False),
}

HOPS_PER_FRAME = 4
# The noise floor is read from the quietest frames, so that a long alert does not raise it.
_QUIET_SHARE = 0.3
_DYNAMIC_RANGE = 1e-7


@dataclass(frozen=True, eq=False)
class Spectrogram:
    """Power by frame and frequency bin, and each bin's mean power when only noise is heard."""

    medium: Medium
    times: Array
    bin_hz: float
    power: Array
    floor: Array

    @classmethod
    def of(cls, signal: Signal, medium: Medium) -> "Spectrogram":
        rate = 1 / signal.step
        length = round(medium.frame_s * rate)
        hop, size = max(length // HOPS_PER_FRAME, 1), next_fast_len(length, real=True)
        values = (signal.values - signal.values.mean()).astype(np.float32)
        frames = sliding_window_view(np.pad(values, (0, max(length - len(values), 0))), length)[::hop]
        bins = round(1.3 * medium.highest_hz * size / rate)
        spectra = rfft(frames * hann(length, sym=False).astype(np.float32), size)[:, :bins]
        power = np.square(np.abs(spectra), dtype=float) + np.finfo(float).tiny
        times = signal.start + (np.arange(len(frames)) * hop + length / 2) / rate
        return cls(medium, times, rate / size, power, _noise_floor(power))

    @property
    def hop_s(self) -> float:
        return self.medium.frame_s / HOPS_PER_FRAME


def _noise_floor(power: Array) -> Array:
    independent = power[:: HOPS_PER_FRAME // 2]
    total = independent.sum(axis=1)
    live = independent[total > 1e-6 * np.median(total)]  # Digital silence says nothing of the noise.
    # Noise power in one bin is exponentially distributed, which gives the mean from any quantile.
    floor = np.quantile(live, _QUIET_SHARE, axis=0) / -np.log(1 - _QUIET_SHARE)
    return np.asarray(np.maximum(floor, _DYNAMIC_RANGE * power.max()))
