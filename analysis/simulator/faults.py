"""A catalog of the ways in which a sensor or a logger goes wrong, on any channel and at any moment."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from analysis.core.recording import Recording
from analysis.core.signals import Array, Signal


class FaultKind(StrEnum):
    """The ways in which a channel can go wrong."""

    FREEZE = "freeze"  # The last good value is repeated.
    ZERO = "zero"
    OFFSET = "offset"  # `size` is added.
    LAG = "lag"  # The values come `size` seconds late, or early if it is negative.
    SIGN = "sign"
    DROPOUT = "dropout"  # The samples are missing.
    SATURATION = "saturation"  # The values are limited to ±`size`.
    UNSIGNED = "unsigned"  # As a straight-line distance, which never goes below zero.
    FLOOR = "floor"  # The values never go below `size`, as when a soft target is pushed along.
    REPEAT = "repeat"  # The channel is updated only every `size` seconds, and repeated in between.


@dataclass(frozen=True)
class SensorFault:
    """One fault in one channel, from `start_s` for `duration_s`. `size` is in the channel's SI unit, or in seconds."""

    kind: FaultKind
    channel: str
    start_s: float = 0.0
    duration_s: float = math.inf
    size: float = 0.0

    def applied_to(self, recording: Recording) -> Recording:
        """Return the recording with this fault in it. A channel with no samples left is dropped."""
        signal = recording[self.channel]
        during = (signal.times >= self.start_s) & (signal.times < self.start_s + self.duration_s)
        faulty = Signal.of_finite(signal.times, np.where(during, self._values(signal), signal.values), signal.labels)
        channels = {**recording.channels, self.channel: faulty}
        return replace(recording, channels={name: each for name, each in channels.items() if len(each) > 1})

    def _values(self, signal: Signal) -> Array | float:
        times, values = signal.times, signal.values

        def last_sample_at(instants: Array | float) -> Array:
            return np.asarray(values[(np.searchsorted(times, instants + 1e-9, side="right") - 1).clip(0)])

        match self.kind:
            case FaultKind.FREEZE:
                return last_sample_at(self.start_s)
            case FaultKind.ZERO:
                return 0.0
            case FaultKind.OFFSET:
                return values + self.size
            case FaultKind.LAG:
                return last_sample_at(times - self.size)
            case FaultKind.SIGN:
                return -values
            case FaultKind.DROPOUT:
                return math.nan
            case FaultKind.SATURATION:
                return values.clip(-self.size, self.size)
            case FaultKind.UNSIGNED:
                return np.abs(values)
            case FaultKind.FLOOR:
                return values.clip(self.size)
            case FaultKind.REPEAT:
                return last_sample_at(np.floor(times / self.size + 1e-9) * self.size)
