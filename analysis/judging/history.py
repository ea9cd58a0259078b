"""The signals that a run's plot shows, small enough to keep with each result."""

import io
import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from analysis.core.signals import Signal

_LEAD_S = 1.5
_TAIL_S = 1.5
_MOST_POINTS = 4000
_THRESHOLD = "threshold:"
_GPS_FIX = "note:gps_fix"


@dataclass(frozen=True)
class History:
    """Traces in SI as the rules read them; alert traces and their thresholds are normalized.

    `gps_fix` is the worst fix, in words, of a run that has no check of it.
    """

    traces: Mapping[str, Signal]
    thresholds: Mapping[str, float] = field(default_factory=dict)
    gps_fix: str = ""

    @classmethod
    def of(
        cls,
        traces: Mapping[str, Signal],
        thresholds: Mapping[str, float] | None = None,
        period: tuple[float, float] = (-np.inf, np.inf),
    ) -> "History":
        """The traces from 1.5 s before `period` to 1.5 s after it, each reduced to about 4,000 points."""
        shown = {name: trace.samples(period[0] - _LEAD_S, period[1] + _TAIL_S) for name, trace in traces.items()}
        return cls(
            {name: thinned(shown[name], _MOST_POINTS) for name in sorted(shown) if shown[name]}, thresholds or {}
        )

    def to_bytes(self) -> bytes:
        """The history as a compressed NumPy archive, with traces in single precision."""
        arrays = {name: np.array([trace.times, trace.values], dtype=np.float32) for name, trace in self.traces.items()}
        arrays |= {_THRESHOLD + name: np.array(level) for name, level in self.thresholds.items()}
        arrays |= {_GPS_FIX: np.array(self.gps_fix)} if self.gps_fix else {}
        buffer = io.BytesIO()
        np.savez_compressed(buffer, allow_pickle=False, **arrays)
        return buffer.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> "History":
        """Read what `to_bytes` wrote."""
        with np.load(io.BytesIO(data), allow_pickle=False) as stored:
            arrays = {name: stored[name].astype(float) for name in stored.files if name != _GPS_FIX}
            gps_fix = str(stored[_GPS_FIX]) if _GPS_FIX in stored.files else ""
        return cls(
            {name: Signal(*array) for name, array in arrays.items() if not name.startswith(_THRESHOLD)},
            {name.removeprefix(_THRESHOLD): float(a) for name, a in arrays.items() if name.startswith(_THRESHOLD)},
            gps_fix,
        )


def thinned(signal: Signal, most: int) -> Signal:
    """A signal reduced to about `most` samples by min-max decimation, which unlike averaging keeps every peak."""
    if len(signal) <= most:
        return signal
    size = math.ceil(2 * len(signal) / most)
    blocks = np.pad(signal.values, (0, -len(signal) % size), mode="edge").reshape(-1, size)
    firsts = np.arange(len(blocks)) * size
    kept = np.zeros(len(signal), dtype=bool)
    kept[np.r_[0, firsts + blocks.argmin(axis=1), firsts + blocks.argmax(axis=1), -1]] = True
    return Signal(signal.times[kept], signal.values[kept])
