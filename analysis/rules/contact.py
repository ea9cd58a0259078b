"""Whether and when the SV reached its target, from range, the speeds and the signs of an impact.

Range alone cannot tell: it may be an unsigned distance, stop short as a soft target is pushed along, or freeze.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.core.channels import RANGE_ACCURACY_M, ZERO_TOLERANCE_M
from analysis.core.recording import Recording
from analysis.core.signals import Signal, median
from analysis.core.units import G
from analysis.rules.impacts import find_bang, find_blow, find_shove

# At a true contact, range may read this much: its own accuracy, and the error that a static run allows in its zero.
TOUCHING_M = RANGE_ACCURACY_M + ZERO_TOLERANCE_M
# Signs of an impact are accepted up to this range. Farther away, they contradict range.
NEAR_M = 0.5
# Two sources that time a contact this close together agree on it.
SAME_INSTANT_S = 0.05

# The speeds must carry the SV this far past the target. A lag of 25 ms between them and range gives as much.
_MIN_OVERRUN_M = 0.02
_STILL_CLOSING_MPS = 0.05
_POV_SPEED_S = 0.1
_HARDEST_BRAKING = 1.0 * G
# The signs of one impact come within this time of each other and of the closest approach.
_SAME_IMPACT_S = 0.25
_FAR_SEARCH_S = 1.5


@dataclass(frozen=True)
class Marks:
    """When each sign of an impact came, in seconds, or None where there was none.

    `blow` is a pulse in SV acceleration, `bang` a broadband sound in the cabin, and `shove` a jump in POV speed.
    """

    blow: float | None = None
    bang: float | None = None
    shove: float | None = None

    @property
    def times(self) -> list[float]:
        return [time for time in (self.blow, self.bang, self.shove) if time is not None]

    @property
    def agree(self) -> bool:
        """Whether two of them came together, which no single faulty sensor can cause."""
        return bool((np.diff(sorted(self.times)) <= _SAME_IMPACT_S).any())

    @property
    def time(self) -> float | None:
        """The time of the impact. Motion channels are preferred, since the audio's clock may be slightly offset."""
        return min((time for time in (self.blow, self.shove) if time is not None), default=self.bang)


@dataclass(frozen=True)
class Reckoning:
    """Range by dead reckoning: the closing speed integrated from just before measured range stopped falling.

    `gap` is in meters, and stays at its minimum once the SV no longer gains.
    """

    gap: Signal

    @property
    def since(self) -> float:
        return self.gap.start

    @property
    def zero(self) -> float | None:
        return self.gap.first_falls_to(0)

    @property
    def minimum(self) -> float:
        return float(self.gap.values.min())


@dataclass(frozen=True, eq=False)
class Encounter:
    """The SV's closest approach to its target after `start`. `closing` is the closing speed in m/s.

    `in_path` says whether the target is ahead of the SV at a time. `target_speed` names the channel of its own speed.
    """

    recording: Recording
    closing: Signal
    start: float
    stop_speed: float
    solid: bool
    in_path: Callable[[float], bool] = lambda time: True
    target_speed: str = "pov_speed"

    @cached_property
    def range_zero(self) -> float | None:
        """When range itself reaches zero."""
        distance = self.recording["range"]
        time = distance.first_falls_to(0, self.start)
        if time is None or distance.at(time + distance.step / 2) != 0:
            return time
        # A logger that clamps range at zero shows it up to a sample late, so extrapolate from the sample before.
        before = distance.samples(self.start, time - distance.step / 2)
        closing = self.closing.at(before.end) if before else 0
        return min(time, before.end + float(before.values[-1]) / closing) if closing > 0 else time

    @cached_property
    def distance(self) -> Signal:
        """Range from the start until it reaches zero or the SV stops."""
        stop = self.recording["sv_speed"].first_falls_to(self.stop_speed, self.start)
        whole = self.recording["range"]
        end = min(time for time in (stop, self.range_zero, whole.end) if time is not None)
        return whole.between(self.start, max(end, self.start))

    @cached_property
    def lowest(self) -> float:
        """The minimum of that range, in meters."""
        return max(float(self.distance.values.min()), 0.0)

    @cached_property
    def reckoning(self) -> Reckoning:
        """Range by dead reckoning, over the last few centimeters only so that an error in speed cannot accumulate.

        In a near miss, range and closing speed reach zero together, and the reckoning ends where range does.
        """
        touches = self.lowest <= RANGE_ACCURACY_M and self.range_zero is not None
        level = TOUCHING_M if touches else self.lowest + RANGE_ACCURACY_M
        # The last sample above that level was taken while range was still falling.
        index = max(int(np.argmax(self.distance.values <= level)) - 1, 0)
        since, remaining = float(self.distance.times[index]), float(self.distance.values[index])
        speed = self.recording["sv_speed"]
        speed = speed.between(since, max(speed.end, since))
        # A target that speeds up from here on has been struck, so its gain does not widen the gap.
        pov_speed = speed.values - self.closing.on(speed.times)
        just_before = np.linspace(since - _POV_SPEED_S, since, 11, dtype=float)
        pov_before = median(self.recording["sv_speed"].on(just_before) - self.closing.on(just_before))
        closing = speed.values - np.minimum(pov_speed, pov_before)
        # Nor can the closing speed grow faster than a POV can brake, whatever the sensors read after an impact.
        closing = np.minimum(closing, closing[0] + _HARDEST_BRAKING * (speed.times - since))
        gaining = np.logical_and.accumulate(closing > _STILL_CLOSING_MPS)
        return Reckoning(Signal(speed.times, remaining - Signal(speed.times, closing * gaining).integral().values))

    @cached_property
    def touching_m(self) -> float:
        """The most that range's lowest sample can read at a true contact, which may fall between two samples."""
        return TOUCHING_M + max(self.closing.at(self.reckoning.since), 0) * self.recording["range"].step

    @property
    def leaps_to_zero(self) -> bool:
        """Whether range reaches zero while the speeds still leave a gap."""
        return self.range_zero is not None and self.reckoning.gap.at(self.range_zero) > self.touching_m

    @cached_property
    def arrival(self) -> float | None:
        """When the SV reached the target: by range, or by the speeds where range stopped following them."""
        reckoned = self.reckoning.zero if self.reckoning.minimum < -_MIN_OVERRUN_M else None
        if reckoned is None or self.range_zero is None:
            return self.range_zero if reckoned is None else reckoned
        # Range that rests just above zero may dip below it later, by its noise alone.
        late_s = self.range_zero - reckoned
        late_m = late_s * self.closing.at(self.reckoning.since)
        return reckoned if late_s > self.recording["range"].step and late_m > RANGE_ACCURACY_M else self.range_zero

    @cached_property
    def closest(self) -> float:
        """When the SV reached the target or came closest to it. Driving on after a stop does not count."""
        if self.arrival is not None and self.arrival <= self.distance.end + _SAME_IMPACT_S:
            return self.arrival
        return float(self.distance.times[np.argmin(self.distance.values)])

    @cached_property
    def marks(self) -> Marks:
        """The signs of an impact while range puts the SV near the target, or the speeds put it on the target."""
        near = self.distance.first_falls_to(NEAR_M)
        if near is None and self.closest != self.arrival:
            return Marks()
        first = self.closest if near is None else min(near, self.closest)
        return self._marks(first - SAME_INSTANT_S, self.closest + _SAME_IMPACT_S)

    @cached_property
    def far_marks(self) -> Marks:
        """Signs that agree on an impact up to 1.5 s from the closest approach, as they would if range were offset."""
        start = max(min(self.closest, self.reckoning.since) - _FAR_SEARCH_S, self.start)
        found = self._marks(start, self.closest + _FAR_SEARCH_S, with_bang=False)
        if found.time is None:
            return Marks()
        around = self._marks(found.time - _SAME_IMPACT_S, found.time + _SAME_IMPACT_S)
        return around if around.agree else Marks()

    @cached_property
    def contact(self) -> float | None:
        """When the SV struck a solid target, leaving the contact sensor aside."""
        time = self._touch if self.solid else None
        return time if time is not None and self.in_path(time) else None

    @property
    def _touch(self) -> float | None:
        impact = self.marks.time if self.marks.agree else None
        if impact is None or self.arrival is None:
            return self.arrival if impact is None else impact
        # An impact shows a moment after the first touch. If it shows clearly sooner, range reads too long.
        return impact if impact < self.arrival - SAME_INSTANT_S else self.arrival

    def _marks(self, start: float, end: float, with_bang: bool = True) -> Marks:
        channels = self.recording.channels
        return Marks(
            find_blow(channels["sv_ax"], start, end) if "sv_ax" in channels else None,
            find_bang(channels["alert_sound"], start, end) if with_bang and "alert_sound" in channels else None,
            find_shove(channels[self.target_speed], start, end) if self.target_speed in channels else None,
        )
