"""The vehicles' motion, read coarsely enough that noise and glitches make no approach."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter

from analysis.core.kinematics import time_to_collision
from analysis.core.recording import Recording
from analysis.core.signals import Array, Mask, stretches
from analysis.core.units import DEG
from analysis.rules.instants import APPROACH_TTC_S, UNDER_WAY

COMPLETED_TTC_S = 2.5
STEP_S = 0.05
TEST_SPEED_SHARE = 0.75
MIN_GAIN_M = 1.0
# Two approaches are this far apart in time, and between them the SV slowed right down or range opened by this much.
APART_S = 2.0
_REOPENED_M = 5.0

_MEDIAN_SAMPLES = 7
# Driving straight at the target, as opposed to turning around or passing by. Validity is far stricter.
_MAX_YAW_RATE = 10 * DEG
MAX_OFFSET_M = 2.0
_SHORTEST_S = 1.0
# No validity period starts longer than this before a braking POV is near.
_LONGEST_LEAD_S = 12.0

# A mannequin that is faster than this walks. A run keeps this much of the time before that, to show it on its mark.
WALKING_MPS = 0.7
_ON_ITS_MARK_S = 2.5
_STANDING_MPS = 0.5


def steps(seconds: float) -> int:
    """The number of coarse samples in a time."""
    return round(seconds / STEP_S)


@dataclass(frozen=True)
class CoarseMotion:
    """Running medians at 20 Hz, in SI units. `aimed` is where the SV is under way and heading for the target.

    A span is a pair of indices: its first sample, and the one after its last. Toward a mannequin, `offset` is the SV's
    from the intended path, and `pov_speed` is the part of `ped_speed` that is along the path.
    """

    times: Array
    distance: Array
    offset: Array
    speed: Array
    pov_speed: Array
    ttc: Array
    under_way: Mask
    turning: Mask
    aimed: Mask
    mannequin: bool = False
    ped_speed: Array | None = None
    ped_lateral: Array | None = None

    @classmethod
    def of(
        cls, recording: Recording, test_speed: float, pov_moves: bool, pov_brakes: bool, mannequin: bool = False
    ) -> "CoarseMotion | None":
        """The motion in a recording that has range and SV speed, or None if it is too short."""
        times = np.arange(recording["range"].start, recording["range"].end, STEP_S, dtype=float)
        if len(times) < _MEDIAN_SAMPLES:
            return None

        def coarse(name: str, used: bool = True) -> Array:
            if not used or name not in recording:
                return np.zeros_like(times)
            return np.asarray(median_filter(recording[name].on(times), _MEDIAN_SAMPLES, mode="nearest"))

        distance, offset, speed = coarse("range"), coarse("lateral_offset"), coarse("sv_speed")
        pov_speed, pov_ax = coarse("pov_speed", pov_moves), coarse("pov_ax", pov_brakes)
        ped_speed = np.abs(coarse("ped_speed")) if mannequin and "ped_speed" in recording else None
        ped_lateral = coarse("ped_lateral") if mannequin and "ped_lateral" in recording else None
        if mannequin:
            offset, pov_ax = coarse("sv_lateral"), np.zeros_like(times)
            pov_speed = _along_the_path(times, ped_speed if pov_moves else None, ped_lateral)
        ttc = time_to_collision(distance, speed, pov_speed, -pov_ax)
        under_way = speed > UNDER_WAY * test_speed
        turning = np.abs(coarse("sv_yaw_rate")) > _MAX_YAW_RATE
        aimed = under_way & (np.abs(offset) < MAX_OFFSET_M) & (distance > 0) & ~turning
        return cls(
            times, distance, offset, speed, pov_speed, ttc, under_way, turning, aimed, mannequin, ped_speed, ped_lateral
        )

    @property
    def walking(self) -> Mask:
        """Where a mannequin walks."""
        return np.zeros(len(self.times), dtype=bool) if self.ped_speed is None else self.ped_speed > WALKING_MPS

    def departure(self, first: int, after: int) -> int | None:
        """The sample at which the mannequin began its last walk in a span, which may be before the span."""
        walks = stretches(self.walking[:after])
        return int(walks[-1][0]) if len(walks) and walks[-1][1] > first else None

    def drives_on(self, span: tuple[int, int], spans: Sequence[tuple[int, int]]) -> bool:
        """Whether one of the spans is only the SV driving on from where it stopped for a mannequin.

        Nothing is in its way any more, so range passes zero. A new run needs a new run-up or a new walk.
        """
        if not self.mannequin or (at := spans.index(span)) == 0:
            return False
        (earlier, previous_end), (first, after) = spans[at - 1], span
        was_run = self.ttc[earlier:previous_end].min() < COMPLETED_TTC_S or self.walking[earlier:previous_end].any()
        between = slice(previous_end - 1, first + 1)
        changes = np.diff(self.distance[between])
        # Range also opens while the mannequin walks away from an SV that stands.
        walks_off = (np.abs(self.speed[between]) < _STANDING_MPS) & self.walking[between]
        gone_back = np.cumsum(np.r_[0, np.where(walks_off[1:] & (changes < MIN_GAIN_M), 0, changes)])
        reopened = (gone_back - np.minimum.accumulate(gone_back)).max() > _REOPENED_M
        return bool(was_run and not reopened and (self.departure(first, after) or 0) < previous_end)

    def near_spans(self) -> list[tuple[int, int]]:
        """Where the target is near. An SV that brakes and then gains again is still on the same approach."""
        spans: list[tuple[int, int]] = []
        for first, after in stretches(self.aimed & (self.ttc <= APPROACH_TTC_S)).tolist():
            if spans and not self._starts_anew(spans[-1][1], first):
                first = spans.pop()[0]
            spans.append((first, after))
        return spans

    def _starts_anew(self, previous_end: int, first: int) -> bool:
        between = self.distance[previous_end - 1 : first + 1]
        reopened = (between - np.minimum.accumulate(between)).max() > _REOPENED_M
        slowed = not self.under_way[previous_end:first].all()
        return (first - previous_end) * STEP_S >= APART_S and bool(reopened or slowed)

    def is_approach(self, first: int, after: int) -> bool:
        """Whether a span is a real approach: it lasts, starts far enough away and closes the gap.

        Driving around the target after a run starts too near, and driving away from it does not close the gap.
        """
        aimed = next(slice(a, b) for a, b in stretches(self.aimed) if a <= first < b)
        lasts = np.count_nonzero(self.aimed[aimed.start : max(aimed.stop, after)]) * STEP_S >= _SHORTEST_S
        from_afar = self.ttc[aimed.start : first + 1].max() > COMPLETED_TTC_S
        gains = self.distance[aimed.start : first + 1].max() - self.distance[first:after].min() > MIN_GAIN_M
        return bool(lasts and from_afar and gains)

    def run_up(self, previous_end: int, first: int, following: bool) -> float:
        """When the run-up to an approach began. Minus infinity if nothing else was driven before it."""
        if following:
            # The SV follows at a steady gap, so range does not show where the run-up begins.
            maneuvering = np.flatnonzero(~self.under_way[:first] | self.turning[:first])
            earliest = max(previous_end, first - steps(_LONGEST_LEAD_S), int(maneuvering.max(initial=-1)) + 1)
        else:
            # Going back in time, range grows until the point where the SV set off.
            backward = self.distance[previous_end : first + 1][::-1]
            smaller = np.flatnonzero(backward < np.maximum.accumulate(backward) - _REOPENED_M)
            earliest = first - int(np.argmax(backward[: smaller[0]])) if len(smaller) else previous_end
        if (departure := self.departure(first, first + steps(APPROACH_TTC_S - COMPLETED_TTC_S))) is not None:
            earliest = min(earliest, max(departure - steps(_ON_ITS_MARK_S), previous_end))
        return float(self.times[earliest]) if earliest else -np.inf


def _along_the_path(times: Array, speed: Array | None, lateral: Array | None) -> Array:
    """A mannequin's speed wherever it is in the lane and not moving across it, and zero elsewhere."""
    if speed is None or lateral is None:
        return np.zeros_like(times) if speed is None else speed
    across = (np.interp(times + 0.25, times, lateral) - np.interp(times - 0.25, times, lateral)) / 0.5
    return np.where((np.abs(lateral) < MAX_OFFSET_M) & (np.abs(across) < speed / 3), speed, 0.0)
