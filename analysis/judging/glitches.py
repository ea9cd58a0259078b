"""Finds spikes that are too brief to be the motion of a vehicle or of a foot."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import median_filter

from analysis.core.channels import CHANNELS
from analysis.core.recording import Recording
from analysis.core.signals import Signal, median
from analysis.core.units import DEG, G

# A running median this long follows steps and ramps, and leaves out a pulse of up to half its length.
_MEDIAN_S = 0.11
_NOISE_DEVIATIONS = 8.0
# The smallest departure from that median that counts as a spike, in SI units.
_MIN_SPIKE = {
    "sv_speed": 0.3,
    "pov_speed": 0.3,
    "sv_ax": 0.3 * G,
    "pov_ax": 0.3 * G,
    "sv_yaw_rate": 3 * DEG,
    "pov_yaw_rate": 3 * DEG,
    "lateral_offset": 0.15,
    "sv_lateral": 0.15,
    "pov_lateral": 0.15,
    "ped_lateral": 0.15,
    "ped_speed": 0.3,
    "accelerator": 0.1,
    "brake_force": 25.0,
    "brake_position": 0.015,
}


@dataclass(frozen=True)
class Glitch:
    """The largest spike in a channel, and the recording with that channel's spikes smoothed over."""

    message: str
    without: Recording


def find_glitches(recording: Recording, names: set[str], start: float, end: float) -> list[Glitch]:
    """For each of the channels that has a spike between two times, that spike.

    This is a Hampel filter: a spike is a sample far from the running median, measured against the channel's own noise.
    """
    found = []
    for name in (name for name in _MIN_SPIKE if name in names and name in recording):
        signal = recording[name]
        size = max(round(_MEDIAN_S / signal.step) | 1, 3)
        if len(signal) < size:
            continue
        smooth = median_filter(signal.values, size, mode="nearest")
        away = np.abs(signal.values - smooth) * ((signal.times >= start) & (signal.times <= end))
        if away.max() <= _MIN_SPIKE[name]:
            continue
        # A robust standard deviation: the median absolute first difference, scaled for Gaussian noise.
        noise = 1.4826 * median(np.abs(np.diff(signal.values))) / np.sqrt(2)
        spikes = away > max(_MIN_SPIKE[name], _NOISE_DEVIATIONS * noise)
        if spikes.any():
            at, channel = int(np.argmax(away)), CHANNELS[name]
            value = channel.quantity.in_both(float(signal.values[at]))
            message = f"{channel.label} spikes to {value} at {signal.times[at]:.2f} s, too briefly to be real motion."
            cleaned = Signal(signal.times, np.where(spikes, smooth, signal.values))
            found.append(Glitch(message, replace(recording, channels={**recording.channels, name: cleaned})))
    return found
