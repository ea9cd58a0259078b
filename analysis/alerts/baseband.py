"""The amplitude and phase of one tone over time, through a Gaussian band-pass, which neither rings nor delays."""

import numpy as np
from numpy.typing import NDArray
from scipy.fft import ifft, next_fast_len, rfft

from analysis.core.signals import Array, Signal

_RATE_HZ = 4000
# Silence after the track, so that the filter does not wrap its end around to its start.
_PADDING_S = 0.05


class Baseband:
    """The spectrum of an evenly sampled track, from which any narrow band can be taken cheaply."""

    def __init__(self, track: Signal) -> None:
        size = next_fast_len(len(track) + round(_PADDING_S / track.step), real=True)
        self._spectrum = rfft(track.values.astype(np.float32), size)
        self._seconds = size * track.step
        self._count = next_fast_len(round(_RATE_HZ * self._seconds))
        self.step = self._seconds / self._count
        self.times: Array = track.start + self.step * np.arange(int((track.end - track.start) / self.step))

    def center(self, hz: float) -> float:
        """Return the frequency against which `around` gives the phase."""
        return round(hz * self._seconds) / self._seconds

    def around(self, hz: float, blur_s: float) -> NDArray[np.complex128]:
        """Return the band around `hz` as complex amplitudes. `blur_s` is the filter's standard deviation in time."""
        offsets = np.fft.ifftshift(np.arange(self._count) - self._count // 2)
        bins = round(hz * self._seconds) + offsets
        gains = np.exp(-2 * (np.pi * blur_s * offsets / self._seconds) ** 2) * (bins > 0) * (bins < len(self._spectrum))
        return np.asarray(ifft(self._spectrum.take(bins, mode="clip") * gains)[: len(self.times)])
