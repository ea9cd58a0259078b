"""Everything recorded in one run: named channels in SI units, each at its own rate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from analysis.core.signals import Signal

# The longest part of a recording that is analyzed at once. It keeps memory bounded, and no run comes near it.
LONGEST_STRETCH_S = 120.0


@dataclass(frozen=True)
class Stretch:
    """A part of a continuous recording, in seconds from the recording's first sample."""

    start_s: float
    end_s: float

    def __contains__(self, time: float) -> bool:
        return self.start_s <= time <= self.end_s

    def overlaps(self, other: "Stretch") -> bool:
        """Return whether the two share more than a boundary."""
        return self.start_s < other.end_s and other.start_s < self.end_s

    def text(self) -> str:
        """Return its times, for a message."""
        return f"from {self.start_s:.1f} s to {self.end_s:.1f} s"


@dataclass(frozen=True)
class LongTrack:
    """An audio file that is too long to hold in memory.

    It runs from `start` to `end` on its recording's clock. `read` decodes a window, given in the file's own time.
    """

    start: float
    end: float
    read: Callable[[float, float], "Recording"]


@dataclass(frozen=True)
class Recording:
    """The channels of one run by name, in SI units, timed in seconds from the first sample.

    `notes` say what a reader had to assume. `maps` has the channel map that each file was read through, by file name.
    The analysis does not look into them. `long_tracks` are not among the channels until a window of them is `loaded`.
    """

    channels: Mapping[str, Signal]
    files: tuple[str, ...] = ()
    simulated: bool = False
    notes: tuple[str, ...] = ()
    maps: Mapping[str, object] = field(default_factory=dict)
    long_tracks: tuple[LongTrack, ...] = ()

    def __contains__(self, name: str) -> bool:
        return name in self.channels

    def __getitem__(self, name: str) -> Signal:
        return self.channels[name]

    @property
    def end(self) -> float:
        """The time of its last sample."""
        ends = [signal.end for signal in self.channels.values()] + [track.end for track in self.long_tracks]
        return max(ends, default=0.0)

    def loaded(self, start: float, end: float) -> "Recording":
        """Return the recording with its long tracks decoded from `start` to `end`. Other channels stay whole."""
        channels, notes = dict(self.channels), list(self.notes)
        for track in self.long_tracks:
            window = track.read(start - track.start, end - track.start)
            channels |= {name: _later(signal, track.start) for name, signal in window.channels.items()}
            notes += [note for note in window.notes if note not in notes]
        return replace(self, channels=channels, notes=tuple(notes), long_tracks=())

    def cut(self, stretch: Stretch) -> "Recording":
        """Return a stretch as a recording of its own, whose times count from the stretch's start."""
        whole = self.loaded(stretch.start_s, stretch.end_s)
        parts = {name: _later(_within(signal, stretch), -stretch.start_s) for name, signal in whole.channels.items()}
        return replace(whole, channels=parts)

    def completed(self, longest_gap_s: float) -> "Recording":
        """Return the recording with the third lateral channel derived from the other two, if it is missing.

        Lateral offset is the SV's lateral position minus the POV's. Gaps over `longest_gap_s` are not interpolated.
        """
        channels = dict(self.channels)
        for name, a, b, sign in (
            ("lateral_offset", "sv_lateral", "pov_lateral", -1),
            ("pov_lateral", "sv_lateral", "lateral_offset", -1),
            ("sv_lateral", "pov_lateral", "lateral_offset", 1),
        ):
            if name not in self and a in self and b in self:
                third = _sum(self[a], self[b], sign, longest_gap_s)
                if len(third) > 1:
                    channels[name] = third
        return replace(self, channels=channels)


def _sum(a: Signal, b: Signal, sign: int, longest_gap_s: float) -> Signal:
    """a + sign·b, with a gap wherever either has one."""
    a = a.samples(b.start, b.end)
    after = np.searchsorted(b.times, a.times).clip(max=len(b) - 1)
    before = (np.searchsorted(b.times, a.times, side="right") - 1).clip(min=0)
    known = b.times[after] - b.times[before] <= longest_gap_s * 1.0001
    return Signal(a.times[known], (a.values + sign * b.on(a.times))[known])


def _later(signal: Signal, seconds: float) -> Signal:
    return Signal(signal.times + seconds, signal.values, signal.labels) if seconds else signal


def _within(signal: Signal, stretch: Stretch) -> Signal:
    """A channel with no samples there keeps the two nearest, so that it shows as a gap and not as missing."""
    if len(inside := signal.samples(stretch.start_s, stretch.end_s)) > 1:
        return inside
    first = int(np.clip(signal.times.searchsorted(stretch.start_s) - 1, 0, max(len(signal) - 2, 0)))
    return Signal(signal.times[first : first + 2], signal.values[first : first + 2], signal.labels)
