"""Everything recorded in one run: named channels in SI units, each at its own rate."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from analysis.core.signals import Signal


@dataclass(frozen=True)
class Recording:
    """The channels of one run by name, in SI units, timed in seconds from the first sample.

    `notes` say what a reader had to assume. `maps` has the channel map that each file was read through, by file name.
    The analysis does not look into them.
    """

    channels: Mapping[str, Signal]
    files: tuple[str, ...] = ()
    simulated: bool = False
    notes: tuple[str, ...] = ()
    maps: Mapping[str, object] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.channels

    def __getitem__(self, name: str) -> Signal:
        return self.channels[name]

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
