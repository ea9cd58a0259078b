"""Peaks of the short-time spectra, followed from frame to frame."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.signal import find_peaks

from analysis.alerts.spectrogram import Spectrogram
from analysis.core.signals import Array

# Power ratios: a peak over the noise floor, a peak over the bins beside it, and the dip that separates two pulses.
ABOVE_FLOOR = 5.0
_ABOVE_NEIGHBORS = 3.0
_VALLEY = 4.0

# The bins beside a peak that its own main lobe does not reach.
BESIDE = np.arange(3, 11)
_FEWEST_FRAMES = 3


@dataclass(frozen=True, eq=False)
class Ridge:
    """A peak's pitch and power in consecutive frames."""

    frames: NDArray[np.intp]
    hz: Array
    power: Array


def find_ridges(spectra: Spectrogram, lowest_hz: float, highest_hz: float) -> list[Ridge]:
    """Return the spectral peaks between two frequencies, linked from frame to frame and split into pulses."""
    frames, bins = _peaks(spectra, round(lowest_hz / spectra.bin_hz), round(highest_hz / spectra.bin_hz))
    below, level, above = (np.log(spectra.power[frames, bins + offset], dtype=float) for offset in (-1, 0, 1))
    # A parabola through the log power of three bins gives the frequency to a fraction of a bin.
    pitch = bins + (below - above) / (2 * np.minimum(below + above - 2 * level, -1e-9))

    # Each peak continues the ridge of one near it in the previous frame. A jump in pitch begins another sound.
    ridges: list[list[int]] = []
    ends: dict[tuple[int, int], list[int]] = {}
    for peak, (frame, at) in enumerate(zip(frames.tolist(), bins.tolist(), strict=True)):
        for before in ((frame - 1, at), (frame - 1, at - 1), (frame - 1, at + 1)):
            if before in ends and abs(pitch[ends[before][-1]] - pitch[peak]) < 1:
                ridge = ends.pop(before)
                break
        else:
            ridges.append(ridge := [])
        ridge.append(peak)
        ends[frame, at] = ridge
    hz, power = pitch * spectra.bin_hz, np.exp(level)
    pulses = (pulse for ridge in ridges if len(ridge) >= _FEWEST_FRAMES for pulse in _pulses(np.array(ridge), power))
    return [Ridge(frames[pulse], hz[pulse], power[pulse]) for pulse in pulses if len(pulse) >= _FEWEST_FRAMES]


def _pulses(ridge: NDArray[np.intp], power: Array) -> list[NDArray[np.intp]]:
    """Split a ridge at its dips in power. A pause shorter than a frame does not break a ridge, but leaves a dip."""
    valleys, _ = find_peaks(-np.log(power[ridge]), prominence=np.log(_VALLEY))
    return np.split(ridge, valleys)


def _peaks(spectra: Spectrogram, first: int, last: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The frames and bins of the peaks that stand above the noise and above the bins beside them."""
    power, floor = spectra.power, spectra.floor
    first, last = max(first, 1), min(last, len(floor) - 2)
    frames, bins = np.nonzero(power[:, first : last + 1] > ABOVE_FLOOR * floor[first : last + 1])
    bins = bins + first
    top = (power[frames, bins] > power[frames, bins - 1]) & (power[frames, bins] >= power[frames, bins + 1])
    frames, bins = frames[top], bins[top]

    def excess(offsets: NDArray[np.intp]) -> Array:
        beside = (bins[:, None] + offsets).clip(0, len(floor) - 1)
        return np.asarray((power[frames[:, None], beside] - floor[beside]).max(axis=1))

    # A bang or a voice fills both sides. Another chime fills one at most, and must not hide the alert.
    tonal = power[frames, bins] > _ABOVE_NEIGHBORS * np.minimum(excess(-BESIDE), excess(BESIDE))
    return frames[tonal], bins[tonal]
