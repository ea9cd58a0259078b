"""A track at a lower sample rate. Most of a 48 kHz recording lies far above anything that is listened for."""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.signal import firwin, kaiserord

from analysis.alerts.spectrogram import Medium
from analysis.core.signals import Array, Signal

# What folds back is weaker than the last bit of 16, and what is kept changes by 0.001 %.
_STOP_BAND_DB = 100
# The least new rate, as a multiple of the highest frequency that is kept. Nearer to 2, the low-pass grows long.
_LEAST_OVERSAMPLING = 2.3
_OUTPUTS_A_BLOCK = 16
# A product this small stays in the processor's cache, and on one thread.
_BLOCKS_AT_ONCE = 64


def decimated(signal: Signal, medium: Medium, highest_hz: float, least_rate_hz: float = 0.0) -> Signal:
    """Every few samples of an evenly sampled track, whose spectra keep their shape up to a frequency."""
    rate, kept_hz = 1 / signal.step, medium.spectra_hz(highest_hz)
    most = int(round(rate) / max(_LEAST_OVERSAMPLING * kept_hz, least_rate_hz))
    length, hop = medium.frame_and_hop(rate)
    # A factor of both leaves every frame of the spectra where it was.
    factor = max((each for each in range(1, most + 1) if length % each == hop % each == 0), default=1)
    if factor == 1 or len(signal) < length:
        return signal

    times, weights = signal.times[::factor], _weights(factor, round(kept_hz / rate, 6))
    block = factor * _OUTPUTS_A_BLOCK
    margin = (len(weights) - block) // 2
    values = np.empty((-(-len(signal) // (block * _BLOCKS_AT_ONCE)), _BLOCKS_AT_ONCE, _OUTPUTS_A_BLOCK))
    stretch = np.empty(block * _BLOCKS_AT_ONCE + 2 * margin, np.float32)
    blocks = sliding_window_view(stretch, len(weights))[::block]
    for batch in range(len(values)):
        samples = _held(signal.values, batch * block * _BLOCKS_AT_ONCE - margin, len(stretch))
        # Single precision is quicker, and ample once a sensor's offset is taken off.
        np.subtract(samples, signal.values[0], out=stretch)
        values[batch] = blocks.copy() @ weights
    return Signal(times, values.ravel()[: len(times)])


def _held(values: Array, first: int, count: int) -> Array:
    """Beyond its ends a track keeps its value, as the band-pass assumes too."""
    if 0 <= first <= len(values) - count:
        return values[first : first + count]
    return values.take(np.arange(first, first + count), mode="clip")


@lru_cache(maxsize=32)
def _weights(factor: int, kept: float) -> NDArray[np.float32]:
    """A low-pass without delay, as a matrix from a block of samples and its margins to the block's outputs.

    A matrix product is several times faster than scipy's decimation. `kept` is in cycles a sample.
    """
    count, beta = kaiserord(_STOP_BAND_DB, 2 * (1 / factor - 2 * kept))
    taps = firwin(count | 1, 1 / factor, window=("kaiser", beta))
    weights = np.zeros((factor * _OUTPUTS_A_BLOCK + len(taps) - 1, _OUTPUTS_A_BLOCK), np.float32)
    for output in range(_OUTPUTS_A_BLOCK):
        weights[factor * output : factor * output + len(taps), output] = taps
    return weights
