"""Lowering a track's sample rate, to save time. Most of a 48 kHz recording's bandwidth is far above any alert."""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.signal import firwin, kaiserord

from analysis.alerts.spectrogram import Medium
from analysis.core.signals import Array, Signal

# Aliases stay below the resolution of 16-bit audio, and the passband ripple is 0.001 %.
_STOP_BAND_DB = 100
# The minimum new rate, as a multiple of the highest frequency that is kept. Nearer to 2, the low-pass grows long.
_LEAST_OVERSAMPLING = 2.3
_OUTPUTS_A_BLOCK = 16
# A product this small stays in the processor's cache, and on one thread.
_BLOCKS_AT_ONCE = 64


def decimated(signal: Signal, medium: Medium, highest_hz: float, least_rate_hz: float = 0.0) -> Signal:
    """Return an evenly sampled track at a lower rate that keeps its spectrum up to `highest_hz`.

    The rate falls by a whole factor, and not below `least_rate_hz`. The anti-alias filter is a centered, linear-phase
    FIR with a Kaiser window, so it shifts no onset. A decimated track also loses a constant offset.
    """
    rate, kept_hz = 1 / signal.step, medium.spectra_hz(highest_hz)
    most = int(round(rate) / max(_LEAST_OVERSAMPLING * kept_hz, least_rate_hz))
    length, hop = medium.frame_and_hop(rate)
    # A factor that divides both the frame and the hop leaves every frame of the spectra at the same time.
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
        samples = _edge_padded(signal.values, batch * block * _BLOCKS_AT_ONCE - margin, len(stretch))
        # Single precision is quicker, and ample once a sensor's offset is taken off.
        np.subtract(samples, signal.values[0], out=stretch)
        values[batch] = blocks.copy() @ weights
    return Signal(times, values.ravel()[: len(times)])


def _edge_padded(values: Array, first: int, count: int) -> Array:
    """Return `count` samples from index `first`, repeating the end values beyond the ends as the band-pass does."""
    if 0 <= first <= len(values) - count:
        return values[first : first + count]
    return values.take(np.arange(first, first + count), mode="clip")


@lru_cache(maxsize=32)
def _weights(factor: int, kept: float) -> NDArray[np.float32]:
    """A low-pass without delay, as a matrix from a block of samples and its margins to the block's outputs.

    A matrix product is several times faster than scipy's decimation. `kept` is in cycles per sample.
    """
    count, beta = kaiserord(_STOP_BAND_DB, 2 * (1 / factor - 2 * kept))
    taps = firwin(count | 1, 1 / factor, window=("kaiser", beta))
    weights = np.zeros((factor * _OUTPUTS_A_BLOCK + len(taps) - 1, _OUTPUTS_A_BLOCK), np.float32)
    for output in range(_OUTPUTS_A_BLOCK):
        weights[factor * output : factor * output + len(taps), output] = taps
    return weights
