"""Filtering without delay, and the low-pass for accelerations and yaw rates."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.signal import butter, sosfilt, sosfilt_zi

from analysis.core.settings import LabSettings
from analysis.core.signals import INSTANT_S, Array, Signal, joined, median

# All in periods of the cut-off frequency.
_TREND_PERIODS = 1.5
_NOISE_PERIODS = 0.2
_VIBRATION_PERIODS = 6
_PADDING_PERIODS = 10
_REACH_PERIODS = 0.25
_SEEN_PERIODS = 3
# As a multiple of the cut-off frequency. The filter leaves under 1 % of anything faster.
_SLOWEST_VIBRATION = 1.5
_NOISE_DEVIATIONS = 2.0
# The spectrum that finds a vibration is this much finer than its bins, and sines within a bin of its peak are tried.
_FINER_BINS = 16
_TRIED_BINS = np.linspace(-1, 1, 21)
# At half the sample rate the cosine or the sine vanishes. Under this share of the other's energy, it is left out.
_FAINTEST_WAVE = 0.05**2


@dataclass(frozen=True, eq=False)
class ZeroPhase:
    """scipy's `sosfiltfilt` without padding, which would work out the filter's settled state anew for each signal."""

    sections: Array
    settled: Array

    @classmethod
    def of(cls, sections: Array) -> "ZeroPhase":
        return cls(sections, sosfilt_zi(sections))

    def __call__(self, values: Array) -> Array:
        for _ in ("forward", "backward"):
            values = sosfilt(self.sections, values, zi=self.settled * values[0])[0][::-1]
        return values


def low_pass(signal: Signal, lab: LabSettings) -> Signal:
    return joined(*(_filtered(piece, piece.times, lab) for piece in _unbroken(signal, lab)))


def low_pass_until(
    signal: Signal, end: float, lab: LabSettings, guard: float = 0.0, seen: float = -np.inf, guess: bool = True
) -> Signal:
    """Filter up to `end`, from the samples that are at least `guard` seconds before it and their trend.

    The later samples, as far as `seen`, can only hold that trend back. With `guess` it is followed past them to `end`.
    """
    known = signal.samples(end=end - guard)
    if len(known) in (0, len(signal)):
        return low_pass(signal, lab)
    *earlier, piece = _unbroken(known, lab)
    later = signal.samples(piece.end, max(piece.end, min(seen, piece.end + _SEEN_PERIODS / lab.filter_hz)))
    count = int(np.argmax(np.r_[np.diff(later.times) > 1.5 * piece.step, True]))
    # Braking that is still building up at `end` has its peak there, not at the last sample that may be used.
    reach = float(np.clip(end, piece.end, later.times[count] + guess * _REACH_PERIODS / lab.filter_hz))
    times = np.append(piece.times, sorted({reach, max(end, piece.end)} - {piece.end}))
    last = Signal(times, _filtered(piece, times.clip(max=reach), lab, later.values[1 : count + 1]).values)
    return joined(*(_filtered(each, each.times, lab) for each in earlier), last)


def _unbroken(signal: Signal, lab: LabSettings) -> list[Signal]:
    """Each stretch is filtered by itself, so that nothing is invented across a gap."""
    breaks = np.flatnonzero(np.diff(signal.times) > max(lab.longest_gap_s, 2 * signal.step) + INSTANT_S) + 1
    if not len(breaks):
        return [signal]
    return list(map(Signal, np.split(signal.times, breaks), np.split(signal.values, breaks)))


def _filtered(piece: Signal, times: Array, lab: LabSettings, later: Array | None = None) -> Signal:
    """A piece that was cut has `later`: the samples after it that may be looked at, if any."""
    rate = 1 / piece.step
    if len(piece) < 3 or rate <= 2.01 * lab.filter_hz:
        return Signal(times, piece.on(times))  # Sampled this slowly, it holds nothing above the cut-off.
    even = piece.evenly_sampled()
    padding = round(_PADDING_PERIODS * rate / lab.filter_hz)
    # scipy's own padding pins each end to its raw sample, vibration included. Continuing the signal does not.
    before = _continued(even.values[::-1], lab.filter_hz / rate, padding)
    after = _continued(even.values, lab.filter_hz / rate, padding, later)
    smooth = _butterworth(lab.filter_order, lab.filter_hz, round(rate, 3))(
        np.concatenate((before[::-1], even.values, after))
    )
    beyond = piece.step * np.arange(1, padding + 1)
    padded_times = np.concatenate((even.start - beyond[::-1], even.times, even.end + beyond))
    return Signal(times, np.interp(times, padded_times, smooth))


def _continued(values: Array, cutoff: float, count: int, later: Array | None = None) -> Array:
    """The next samples, from the last ones' vibration and trend. `cutoff` is in cycles a sample."""
    recent = values[-round(_VIBRATION_PERIODS / cutoff) :]
    vibration = _vibration(recent, count, cutoff)
    steady, vibration = recent - vibration[:-count], vibration[-count:]
    slope, last = _trend(steady, cutoff)
    line = last + slope * np.arange(1, count + 1)
    if later is None:
        return np.asarray(line + vibration)
    # Real samples show where a trend levels off. Kept between its last level and itself, give or take a moment,
    # they add no bump and no new braking.
    slack = slope * _NOISE_PERIODS / cutoff
    bounds, level = line[: len(later)] + slack, last - slack
    shown = np.clip(later - vibration[: len(later)], np.minimum(bounds, level), np.maximum(bounds, level))
    steady = np.concatenate((steady, shown))
    newest, last = _trend(steady, cutoff) if len(shown) else (slope, last)
    # One sample makes no trend: it may be the first of an impact.
    slopes = slope, newest, _trend(steady[:-1], cutoff)[0] if len(steady) > 3 else 0.0
    slope = float(np.clip(0, min(slopes), max(slopes)))
    return np.asarray(np.concatenate((shown, last + slope * np.arange(1, count - len(shown) + 1))) + vibration)


def _vibration(recent: Array, count: int, cutoff: float) -> Array:
    """The strongest sine above the cut-off, and `count` samples more. Broken off, it would pass as a bump."""
    none = np.zeros(len(recent) + count)
    if len(recent) < _VIBRATION_PERIODS / cutoff / 2 or _SLOWEST_VIBRATION * cutoff >= 0.5:
        return none
    # In second differences, braking is small beside vibration.
    wiggle = np.diff(recent, 2)
    # Near half the sample rate a spectrum's peak is off, so the best fit around it decides.
    frequencies = _strongest_frequency(wiggle, cutoff) + _TRIED_BINS / len(wiggle)
    # Timed from the middle, a cosine and a sine are orthogonal, so each is fitted by itself.
    steps: Array = np.arange(len(none), dtype=float) - (len(recent) - 1) / 2
    waves = _waves(frequencies, steps[1 : len(recent) - 1])
    wiggles = waves * (-4 * np.sin(np.pi * frequencies[:, None]) ** 2)
    energies, matches = np.square(wiggles).sum(axis=2), wiggles @ wiggle
    sizes = matches / np.where(energies > _FAINTEST_WAVE * energies.max(axis=0), energies, np.inf)
    best = np.argmax((sizes * matches).sum(axis=0))
    # A corner in the signal has some of every frequency, but is no vibration.
    if median(np.abs(wiggle - sizes[:, best] @ wiggles[:, best])) >= median(np.abs(wiggle)):
        return none
    return np.asarray(sizes[:, best] @ _waves(frequencies[best], steps))


def _strongest_frequency(wiggle: Array, cutoff: float) -> float:
    """Of the signal whose second differences these are."""
    window, frequencies, weights = _spectrum_plan(len(wiggle), cutoff)
    strength = np.abs(np.fft.rfft(wiggle * window, _FINER_BINS * len(wiggle))[-len(frequencies) :])
    return float(frequencies[np.argmax(strength * weights)])


@lru_cache(maxsize=32)
def _spectrum_plan(count: int, cutoff: float) -> tuple[Array, Array, Array]:
    """A window, the frequencies that are vibration, and what undoes the second difference at each."""
    frequencies = np.fft.rfftfreq(_FINER_BINS * count).astype(float)
    fast = frequencies[frequencies >= _SLOWEST_VIBRATION * cutoff]
    return np.hanning(count).astype(float), fast, 1 / np.sin(np.pi * fast) ** 2


def _waves(frequencies: Array, steps: Array) -> Array:
    """The cosines, then the sines."""
    phases = np.multiply.outer(2 * np.pi * frequencies, steps)
    return np.array([np.cos(phases), np.sin(phases)])


def _trend(values: Array, cutoff: float) -> tuple[float, float]:
    """The slope and last value of the longest line that ends the signal and fits it within its noise.

    A line across the corner where braking levels off would overshoot, and a short one would follow the noise.
    """
    # Over this lag, vibration that is left counts as noise at any sample rate.
    lag = max(min(round(_NOISE_PERIODS / cutoff), len(values) // 3), 1)
    noise = 1.4826 * median(np.abs(values[2 * lag :] - 2 * values[lag:-lag] + values[: -2 * lag])) / np.sqrt(6)
    last_first = values[::-1][: round(_TREND_PERIODS / cutoff) + 1]
    back, counts = np.arange(len(last_first)), np.arange(2, len(last_first) + 1)
    means = np.cumsum(last_first)[1:] / counts
    falls = (np.cumsum(back * last_first)[1:] / counts - means * (counts - 1) / 2) * 12 / (counts**2 - 1)
    ends = means - falls * (counts - 1) / 2
    doubt = _NOISE_DEVIATIONS * noise * np.sqrt((4 * counts - 2) / (counts * (counts + 1)))
    agree = np.maximum.accumulate(ends - doubt) <= np.minimum.accumulate(ends + doubt)
    longest = np.count_nonzero(agree) - 1
    return float(-falls[longest]), float(ends[longest])


@lru_cache(maxsize=32)
def _butterworth(order: int, cutoff_hz: float, rate_hz: float) -> ZeroPhase:
    return ZeroPhase.of(butter(order, cutoff_hz, fs=rate_hz, output="sos"))
