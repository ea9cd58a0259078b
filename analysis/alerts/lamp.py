"""The onset of an alert that is a level: a light sensor or a recorded flag."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import maximum_filter1d, median_filter

from analysis.alerts.episodes import Detection, Episode, merged
from analysis.core.settings import LabSettings
from analysis.core.signals import Array, Signal, median, quantile, stretches

_GLITCH_S = 0.02
_RISE_S = 0.15
_LEVEL_S = 0.3
_SHADOW_S = 1.0
_COARSEST_STEP_S = 0.025

# The minimum step: as a multiple of the spread in a quiet half second, and as shares of the ambient level and of the
# largest step. Below the second share of each pair, a step is in doubt.
_QUIET_S = 0.5
_ABOVE_SPREAD = 2.0
_SHARES_OF_AMBIENT = (0.02, 0.1)
_SHARES_OF_LARGEST = (0.15, 0.4)


def detect_flag(signal: Signal, lab: LabSettings) -> Detection:
    """Return the alerts in an on/off channel. A pulse of a single sample is reported, but not counted."""
    lone = lone_samples(signal)
    episodes = merged((pulse for pulse in switched_on(signal) if pulse not in lone), lab.alert_pause_s)
    coarse = "its samples are too far apart to time it"
    return Detection(
        signal,
        tuple(replace(e, doubt=coarse) if signal.gap(e.onset, e.onset, _COARSEST_STEP_S) else e for e in episodes),
        tuple(replace(pulse, doubt="the flag is on for a single sample, which is not counted") for pulse in lone),
    )


def lone_samples(signal: Signal) -> list[Episode]:
    """Return the pulses that may be noise: one brief sample, with no other as close as a relay's bounce."""
    if signal.step > _COARSEST_STEP_S:
        return []
    pulses = merged(switched_on(signal), max(_GLITCH_S, signal.step) + signal.step / 2)
    return [pulse for pulse in pulses if pulse.end - pulse.onset < 1.5 * signal.step]


def switched_on(signal: Signal) -> list[Episode]:
    """Return the stretches in which an on/off signal is on. Each edge is placed halfway between two samples."""
    edges = np.concatenate(([signal.start], (signal.times[1:] + signal.times[:-1]) / 2, [signal.end]))
    return [Episode(float(edges[a]), float(edges[b])) for a, b in stretches(signal.values > 0.5)]


def detect_light(signal: Signal, lab: LabSettings) -> Detection:
    """Return the visual alerts in a light sensor's signal.

    A median filter removes glitches without blurring edges. An alert is then a step above the running maximum of the
    preceding samples. A fixed threshold would not do: daylight drifts, and flicker keeps returning to the same level.
    """
    signal = signal.evenly_sampled()
    smooth = median_filter(signal.values, 2 * _count(signal, _GLITCH_S) + 1, mode="mirror")
    lag, memory = _count(signal, _RISE_S), _count(signal, lab.alert_pause_s)
    if len(smooth) <= lag:
        return Detection(None)
    ups, downs = _steps(smooth, lag, memory), _steps(-smooth, lag, memory)
    dark, bright = quantile(smooth, 0.05), _SHARES_OF_LARGEST[1] * ups.max()
    noise = max(_ABOVE_SPREAD * _quiet_spread(signal, smooth), _quiet_spread(signal, signal.values))
    least = max(noise, _SHARES_OF_AMBIENT[0] * abs(dark), _SHARES_OF_LARGEST[0] * ups.max())
    rising, falling = stretches(ups > least), stretches(downs > max(least, bright))
    # Without a lamp the noise is drawn low, not stretched to fill the plot.
    full_scale = (smooth.max() - dark if len(rising) + len(falling) else max(4 * least, np.ptp(smooth))) or 1.0
    trace, steady = (Signal(signal.times, (values - dark) / full_scale) for values in (signal.values, smooth))

    episodes: list[Episode] = []
    suspects: list[Episode] = []
    for a, b in rising:
        pulse, height = _switching(trace, steady, float(signal.times[a]), lab), ups[a:b].max()
        ends_shadow = smooth[a : b + lag].max() - median(smooth[: a + 1]) < height / 2
        if pulse is None or ends_shadow or (episodes and pulse.onset <= episodes[-1].end):
            continue
        if height < bright:
            pulse = replace(pulse, doubt="the light steps up, but gets much brighter at another time")
        elif height < _SHARES_OF_AMBIENT[1] * abs(dark):
            pulse = replace(pulse, doubt="the light gets only a little brighter")
        # A faint step counts only as the first blink of a lamp that soon blinks brightly.
        blinks = steady.first_falls_to(pulse.threshold, pulse.onset + _GLITCH_S, pulse.onset + lab.alert_pause_s)
        counts = height >= bright or (blinks is not None and ups[a : b + 2 * memory].max() >= bright)
        (episodes if counts else suspects).append(pulse)
    if len(falling):
        moment = float(signal.times[falling[0, 0] + lag])
        if not episodes or moment < episodes[0].onset:
            # A rise that follows soon may be the same shadow's end.
            end = min(moment + _SHADOW_S, episodes[0].onset) if episodes else trace.end
            doubt = "the light level falls, so the sensor may be shaded or inverted"
            suspects.append(Episode(moment, end, doubt=doubt))
    return Detection(trace, tuple(episodes), tuple(suspects))


def _quiet_spread(signal: Signal, values: Array) -> float:
    """Return the noise, as the 20th percentile of the peak-to-peak values of half-second blocks."""
    count = max(len(values) // _count(signal, _QUIET_S), 1)
    size, longer = divmod(len(values), count)
    starts = size * np.arange(count) + np.minimum(np.arange(count), longer)
    return quantile(np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts), 0.2)


def _count(signal: Signal, seconds: float) -> int:
    return max(round(seconds / signal.step), 1)


def _steps(values: Array, lag: int, memory: int) -> Array:
    """How far the value `lag` samples on is above the highest of the last `memory` samples."""
    ceiling = maximum_filter1d(values, memory, mode="nearest", origin=(memory - 1) // 2)
    return np.asarray(values[lag:] - ceiling[:-lag])


def _switching(trace: Signal, steady: Signal, start: float, lab: LabSettings) -> Episode | None:
    """The alert that begins within a rise time of `start`, with all its blinks. `steady` is without glitches."""
    before = median(steady.samples(start - _LEVEL_S, start).values)
    after = steady.samples(start, start + _RISE_S + _LEVEL_S).values - before
    opening = steady.samples(start, start + _RISE_S + 3 * _GLITCH_S).values.max() - before
    # The first blink may be dimmer than the next, so the level is read only until the lamp goes out again.
    lit = stretches(after > opening / 2)
    if not len(lit):
        return None
    height = median(after[slice(*lit[0])])
    threshold = before + lab.alert_threshold * height
    onset = steady.first_reaches(threshold, start)
    if onset is None:
        return None
    on = switched_on(Signal(steady.times, steady.values - before - 0.8 * (threshold - before) + 0.5))
    end = merged((pulse for pulse in on if pulse.end >= onset), lab.alert_pause_s)[0].end
    # The median filter delays the edge of a flickering lamp, so a jump in the raw signal is used where there is one.
    edge = trace.samples(onset - 3 * _GLITCH_S, onset + trace.step)
    if np.diff(edge.values).max(initial=0) > height / 2 and len(jumps := edge.rises(threshold)):
        onset = float(jumps[0])
    return Episode(onset, end, threshold)
