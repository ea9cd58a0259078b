"""One channel's samples, and what can be read between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Times closer than this are one instant: a clock that starts at 1.7e9 s keeps no finer digits.
INSTANT_S = 1e-6
# A time step this many times the usual one is a dropout.
_DROPOUT_STEPS = 1.75
# A long signal is first searched for gaps at only every so many samples.
_GAP_STRIDE = 64


def stretches(mask: Mask) -> NDArray[np.intp]:
    """Return the unbroken runs of True, as rows of (first index, index after the last)."""
    closed = np.concatenate(([False], mask, [False]))
    return np.flatnonzero(closed[1:] != closed[:-1]).reshape(-1, 2)


def median(values: Array) -> float:
    """Return the median. On short arrays this is several times faster than numpy's."""
    ordered = np.sort(values, axis=None)
    return float(ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2


def quantile(values: Array, share: float) -> float:
    """Return the quantile at `share`, from 0 to 1, interpolated linearly as numpy's is, but faster on short arrays."""
    ordered = np.sort(values, axis=None)
    below, beyond = divmod(share * (len(ordered) - 1), 1)
    low, high = ordered[int(below)], ordered[int(below) + (beyond > 0)]
    return float(low + beyond * (high - low))


@dataclass(frozen=True, eq=False)
class Signal:
    """Finite samples at increasing times, in seconds. Missing data is absent, so it shows as a gap in time.

    Values between samples are interpolated linearly. A channel of text has `labels`, and its values index them.
    """

    times: Array
    values: Array
    labels: tuple[str, ...] = ()

    @classmethod
    def of_finite(cls, times: Array, values: Array, labels: tuple[str, ...] = ()) -> "Signal":
        """Return a signal of only those samples whose values are finite."""
        finite = np.isfinite(values)
        return cls(times, values, labels) if finite.all() else cls(times[finite], values[finite], labels)

    def __len__(self) -> int:
        return len(self.times)

    def __neg__(self) -> "Signal":
        return Signal(self.times, -self.values)

    @property
    def start(self) -> float:
        return float(self.times[0])

    @property
    def end(self) -> float:
        return float(self.times[-1])

    @cached_property
    def step(self) -> float:
        """The sample interval in seconds.

        It is the mean of the steps that are not dropouts. A median would be biased by rounded time stamps.
        """
        steps = np.diff(self.times[:20_000])
        if not len(steps):
            return 1.0
        unbroken = steps.max() < _DROPOUT_STEPS * steps.min()
        return float((steps if unbroken else steps[steps < _DROPOUT_STEPS * median(steps)]).mean())

    def at(self, time: float) -> float:
        """Return the value at one time. Beyond its ends, the signal keeps its first or last value."""
        return float(np.interp(time, self.times, self.values))

    def on(self, times: Array) -> Array:
        """Return the values at several times, as `at` does."""
        return np.interp(times, self.times, self.values)

    def samples(self, start: float = -np.inf, end: float = np.inf) -> "Signal":
        """Return the recorded samples from `start` to `end`, inclusive."""
        first, last = self.times.searchsorted((start - INSTANT_S, end + INSTANT_S))
        return Signal(self.times[first:last], self.values[first:last], self.labels)

    def between(self, start: float, end: float) -> "Signal":
        """Return the samples inside a window, with interpolated values at its two ends."""
        inner = self.samples(start + 2 * INSTANT_S, end - 2 * INSTANT_S)
        times = np.concatenate(([start], inner.times, [end]))
        return Signal(times, np.concatenate(([self.at(start)], inner.values, [self.at(end)])))

    def held_until(self, end: float, guard: float = 0.0) -> "Signal":
        """Return the signal up to `end`, holding the last value from more than `guard` seconds before it.

        Unlike interpolation, this keeps later samples, such as those of an impact, from affecting the result.
        """
        kept = self.samples(end=end - guard - 2 * INSTANT_S)
        if len(kept) in (0, len(self)):
            return self
        return Signal(np.append(kept.times, end), np.append(kept.values, kept.values[-1]), self.labels)

    def evenly_sampled(self) -> "Signal":
        """Return the signal with gaps filled by interpolation at its usual step, as filters need it."""
        count = round((self.end - self.start) / self.step) + 1
        if count == len(self):
            return self
        times = np.linspace(self.start, self.end, count)
        return Signal(times, self.on(times))

    def mean(self) -> float:
        """Return the time-weighted mean, by the trapezoid rule, so that uneven sampling does not bias it."""
        if self.end - self.start < INSTANT_S:
            return float(self.values[0])
        return float(np.trapezoid(self.values, self.times) / (self.end - self.start))

    def integral(self) -> "Signal":
        """Return the running integral from the first sample, by the trapezoid rule."""
        areas = np.diff(self.times) * (self.values[1:] + self.values[:-1]) / 2
        return Signal(self.times, np.r_[0, np.cumsum(areas)])

    def line(self) -> tuple[float, float]:
        """Return the least-squares line, as its slope per second and its value at the last sample."""
        if self.end - self.start < INSTANT_S:
            return 0.0, float(self.values[-1])
        slope, last = np.polyfit(self.times - self.end, self.values, 1)
        return float(slope), float(last)

    def rises(self, level: float) -> Array:
        """Return every time at which the signal rises to the level, interpolated between samples."""
        reached = self._reached(level)
        before = np.flatnonzero(~reached[:-1] & reached[1:])
        share = (level - self.values[before]) / (self.values[before + 1] - self.values[before])
        return self.times[before] + np.minimum(share, 1) * (self.times[before + 1] - self.times[before])

    def falls(self, level: float) -> Array:
        """Return every time at which the signal falls to the level, interpolated between samples."""
        return (-self).rises(-level)

    def first_reaches(self, level: float, start: float = -np.inf, end: float = np.inf) -> float | None:
        """Return the first time in a window at which the signal is at or above the level, or None."""
        start, end = max(start, self.start), min(end, self.end)
        if end < start:
            return None
        window = self.between(start, end)
        return start if window._reached(level)[0] else first(window.rises(level))

    def first_falls_to(self, level: float, start: float = -np.inf, end: float = np.inf) -> float | None:
        """Return the first time in a window at which the signal is at or below the level, or None."""
        return (-self).first_reaches(-level, start, end)

    def gap(self, start: float, end: float, longest: float) -> tuple[float, float] | None:
        """Return the start and end of the first stretch of a window that lacks data, or None.

        That is a part of the window outside the signal, or more than `longest` seconds between two samples.
        """
        if self.start > start + INSTANT_S:
            return start, min(self.start, end)
        if self.end < end - INSTANT_S:
            return max(self.end, start), end
        first_index, last_index = self.times.searchsorted((start + INSTANT_S, end - INSTANT_S))
        times = self.times[max(first_index - 1, 0) : last_index + 1]
        # At audio rates, a coarse search is enough to show that there is no gap.
        if len(times) > _GAP_STRIDE**2 and np.diff(times[::_GAP_STRIDE], append=times[-1]).max() <= longest:
            return None
        holes = np.flatnonzero(times[1:] - times[:-1] > longest + INSTANT_S)
        return (float(times[holes[0]]), float(times[holes[0] + 1])) if len(holes) else None

    def _reached(self, level: float) -> Mask:
        return self.values >= level - 1e-9 * abs(level)


def first(times: Array) -> float | None:
    """Return the first of some times, or None if there are none."""
    return float(times[0]) if len(times) else None


def last(times: Array) -> float | None:
    """Return the last of some times, or None if there are none."""
    return float(times[-1]) if len(times) else None


def joined(*pieces: Signal) -> Signal:
    """Concatenate signals that follow one another in time."""
    return Signal(np.concatenate([p.times for p in pieces]), np.concatenate([p.values for p in pieces]))
