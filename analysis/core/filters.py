"""Zero-phase filtering, and the low-pass filter for accelerations and yaw rates.

The low-pass is a Butterworth filter, for its flat passband. It runs forward and backward, so that it delays no event.
That needs samples beyond both ends of the signal, and those after a cut, such as contact, must not be used: the impact
would spread backward into the braking. Each end is therefore padded with a prediction, which is the sum of a straight
line (`_trend`) and the strongest vibration (`_vibration`).
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.signal import butter, sosfilt, sosfilt_zi

from analysis.core.settings import LabSettings
from analysis.core.signals import INSTANT_S, Array, Signal, joined, median

# Durations, in periods of the cutoff frequency.
_TREND_PERIODS = 1.5  # The longest stretch to which the trend is fitted.
_NOISE_PERIODS = 0.2  # The lag of the differences that estimate the noise.
_VIBRATION_PERIODS = 6  # The stretch to which the vibration is fitted.
_PADDING_PERIODS = 10  # The padding at each end, in which the filter settles.
_REACH_PERIODS = 0.25  # How far the output may be extrapolated past the last sample.
_SEEN_PERIODS = 3  # How far past a cut samples may be used to limit the trend.
# As a multiple of the cutoff frequency. The filter leaves under 1 % of anything faster.
_SLOWEST_VIBRATION = 1.5
# The half-width of a fitted value's confidence interval, in standard deviations.
_NOISE_DEVIATIONS = 2.0
# The FFT that finds a vibration is zero-padded by this factor, and sines within one bin of its peak are fitted.
_FINER_BINS = 16
_TRIED_BINS = np.linspace(-1, 1, 21)
# At half the sample rate the cosine or the sine vanishes. Under this share of the other's energy, it is left out.
_FAINTEST_WAVE = 0.05**2


@dataclass(frozen=True, eq=False)
class ZeroPhase:
    """A filter that runs forward and then backward, which cancels its phase shift and squares its gain.

    It equals scipy's `sosfiltfilt` without padding, but computes the steady-state initial conditions (`settled`) only
    once, and not for every signal.
    """

    sections: Array
    settled: Array

    @classmethod
    def of(cls, sections: Array) -> "ZeroPhase":
        """Return the zero-phase filter for second-order sections."""
        return cls(sections, sosfilt_zi(sections))

    def __call__(self, values: Array) -> Array:
        """Return the filtered values."""
        for _ in ("forward", "backward"):
            values = sosfilt(self.sections, values, zi=self.settled * values[0])[0][::-1]
        return values


def low_pass(signal: Signal, lab: LabSettings) -> Signal:
    """Return the signal low-pass filtered at the lab's cutoff and order, with no delay and at its own times."""
    return joined(*(_filtered(piece, piece.times, lab) for piece in _unbroken(signal, lab)))


def low_pass_until(
    signal: Signal, end: float, lab: LabSettings, guard: float = 0.0, seen: float = -np.inf, guess: bool = True
) -> Signal:
    """Return the signal low-pass filtered up to `end`, unaffected by an impact there. Times are in seconds.

    Only samples at least `guard` before `end` are filtered, and the signal is extrapolated from them. Later samples, up
    to the time `seen`, can flatten that extrapolation but never steepen it. With `guess`, the output follows the
    extrapolation a short way past those samples toward `end`; without it, the output is held.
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
    """Split a signal at its gaps. Each piece is filtered by itself, so that nothing is invented across a gap."""
    breaks = np.flatnonzero(np.diff(signal.times) > max(lab.longest_gap_s, 2 * signal.step) + INSTANT_S) + 1
    if not len(breaks):
        return [signal]
    return list(map(Signal, np.split(signal.times, breaks), np.split(signal.values, breaks)))


def _filtered(piece: Signal, times: Array, lab: LabSettings, later: Array | None = None) -> Signal:
    """Pad and filter a piece without gaps, and return it at `times`.

    `later` is given for a piece that was cut. It has the samples after the cut that may limit the extrapolation.
    """
    rate = 1 / piece.step
    if len(piece) < 3 or rate <= 2.01 * lab.filter_hz:
        return Signal(times, piece.on(times))  # Sampled this slowly, it holds nothing above the cutoff.
    even = piece.evenly_sampled()
    padding = round(_PADDING_PERIODS * rate / lab.filter_hz)
    # scipy's odd reflection would force the output to equal the raw end sample, vibration included.
    before = _extrapolated(even.values[::-1], lab.filter_hz / rate, padding)
    after = _extrapolated(even.values, lab.filter_hz / rate, padding, later)
    smooth = _butterworth(lab.filter_order, lab.filter_hz, round(rate, 3))(
        np.concatenate((before[::-1], even.values, after))
    )
    beyond = piece.step * np.arange(1, padding + 1)
    padded_times = np.concatenate((even.start - beyond[::-1], even.times, even.end + beyond))
    return Signal(times, np.interp(times, padded_times, smooth))


def _extrapolated(values: Array, cutoff: float, count: int, later: Array | None = None) -> Array:
    """Predict the next `count` samples as a line plus a sine. `cutoff` is in cycles per sample."""
    recent = values[-round(_VIBRATION_PERIODS / cutoff) :]
    vibration = _vibration(recent, count, cutoff)
    steady, vibration = recent - vibration[:-count], vibration[-count:]
    slope, last = _trend(steady, cutoff)
    line = last + slope * np.arange(1, count + 1)
    if later is None:
        return np.asarray(line + vibration)
    # The later samples show where a trend levels off. They are clipped to lie between the last level and the line,
    # with a little slack, so that they can add neither an impact nor new braking.
    slack = slope * _NOISE_PERIODS / cutoff
    bounds, level = line[: len(later)] + slack, last - slack
    clipped = np.clip(later - vibration[: len(later)], np.minimum(bounds, level), np.maximum(bounds, level))
    steady = np.concatenate((steady, clipped))
    newest, last = _trend(steady, cutoff) if len(clipped) else (slope, last)
    # Of three estimates, take the slope nearest zero. One leaves out the last sample, which may begin an impact.
    slopes = slope, newest, _trend(steady[:-1], cutoff)[0] if len(steady) > 3 else 0.0
    slope = float(np.clip(0, min(slopes), max(slopes)))
    return np.asarray(np.concatenate((clipped, last + slope * np.arange(1, count - len(clipped) + 1))) + vibration)


def _vibration(recent: Array, count: int, cutoff: float) -> Array:
    """Fit the strongest sine above the cutoff by least squares, and return it over `recent` and `count` more samples.

    A vibration that stopped at the end of the signal would pass through the filter as a bump. The result is all zeros
    if no sine fits.
    """
    none = np.zeros(len(recent) + count)
    if len(recent) < _VIBRATION_PERIODS / cutoff / 2 or _SLOWEST_VIBRATION * cutoff >= 0.5:
        return none
    # Second differences act as a high-pass filter, so that braking does not disturb the fit.
    curvature = np.diff(recent, 2)
    # Near the Nyquist frequency the FFT's peak is biased, so nearby frequencies are fitted and the best is kept.
    frequencies = _strongest_frequency(curvature, cutoff) + _TRIED_BINS / len(curvature)
    # Timed from the middle, a cosine and a sine are orthogonal, so each is fitted by itself.
    steps: Array = np.arange(len(none), dtype=float) - (len(recent) - 1) / 2
    waves = _waves(frequencies, steps[1 : len(recent) - 1])
    wave_curvatures = waves * (-4 * np.sin(np.pi * frequencies[:, None]) ** 2)
    energies, projections = np.square(wave_curvatures).sum(axis=2), wave_curvatures @ curvature
    amplitudes = projections / np.where(energies > _FAINTEST_WAVE * energies.max(axis=0), energies, np.inf)
    best = np.argmax((amplitudes * projections).sum(axis=0))
    # A corner in the signal has energy at every frequency. Only a real vibration lowers the median residual.
    if median(np.abs(curvature - amplitudes[:, best] @ wave_curvatures[:, best])) >= median(np.abs(curvature)):
        return none
    return np.asarray(amplitudes[:, best] @ _waves(frequencies[best], steps))


def _strongest_frequency(curvature: Array, cutoff: float) -> float:
    """Return the strongest frequency above the cutoff, in cycles per sample, from second differences.

    It is the peak of a Hann-windowed, zero-padded FFT, corrected for the gain of the differencing.
    """
    window, frequencies, weights = _spectrum_plan(len(curvature), cutoff)
    strength = np.abs(np.fft.rfft(curvature * window, _FINER_BINS * len(curvature))[-len(frequencies) :])
    return float(frequencies[np.argmax(strength * weights)])


@lru_cache(maxsize=32)
def _spectrum_plan(count: int, cutoff: float) -> tuple[Array, Array, Array]:
    """Return the Hann window, the frequencies that count as vibration, and the gain correction at each."""
    frequencies = np.fft.rfftfreq(_FINER_BINS * count).astype(float)
    fast = frequencies[frequencies >= _SLOWEST_VIBRATION * cutoff]
    return np.hanning(count).astype(float), fast, 1 / np.sin(np.pi * fast) ** 2


def _waves(frequencies: Array, steps: Array) -> Array:
    """The cosines, then the sines."""
    phases = np.multiply.outer(2 * np.pi * frequencies, steps)
    return np.array([np.cos(phases), np.sin(phases)])


def _trend(values: Array, cutoff: float) -> tuple[float, float]:
    """Return the slope per sample and the last value of the longest line that fits the end of a signal within its
    noise.

    A long line across the corner where braking levels off would overshoot, and a short one would follow the noise. So
    the length is chosen by the intersection of confidence intervals: least-squares lines are fitted to the last 2, 3,
    4... samples, for as long as the intervals of their end values all overlap.
    """
    # The noise comes from the median absolute second difference, which ignores corners: 1.4826 scales a median to a
    # standard deviation, and √6 is the gain of the difference. At this lag, leftover vibration counts as noise too.
    lag = max(min(round(_NOISE_PERIODS / cutoff), len(values) // 3), 1)
    noise = 1.4826 * median(np.abs(values[2 * lag :] - 2 * values[lag:-lag] + values[: -2 * lag])) / np.sqrt(6)
    last_first = values[::-1][: round(_TREND_PERIODS / cutoff) + 1]
    back, counts = np.arange(len(last_first)), np.arange(2, len(last_first) + 1)
    # Running sums give the least-squares line of every length at once.
    means = np.cumsum(last_first)[1:] / counts
    backward_slopes = (np.cumsum(back * last_first)[1:] / counts - means * (counts - 1) / 2) * 12 / (counts**2 - 1)
    ends = means - backward_slopes * (counts - 1) / 2
    uncertainty = _NOISE_DEVIATIONS * noise * np.sqrt((4 * counts - 2) / (counts * (counts + 1)))
    agree = np.maximum.accumulate(ends - uncertainty) <= np.minimum.accumulate(ends + uncertainty)
    longest = np.count_nonzero(agree) - 1
    return float(-backward_slopes[longest]), float(ends[longest])


@lru_cache(maxsize=32)
def _butterworth(order: int, cutoff_hz: float, rate_hz: float) -> ZeroPhase:
    return ZeroPhase.of(butter(order, cutoff_hz, fs=rate_hz, output="sos"))
