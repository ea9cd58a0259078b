"""The onset of an alert that is a level: a light sensor or a recorded flag."""

import numpy as np
from scipy.ndimage import median_filter

from analysis.alerts.episodes import Detection, Episode, merged
from analysis.settings import LabSettings
from analysis.signals import Signal, stretches

_GLITCH_S = 0.02
_RISE_S = 0.1
_NOISE_DEVIATIONS = 8
_SHARE_OF_LARGEST_STEP = 0.2
_SHARE_OF_AMBIENT = 0.1


def detect_flag(signal: Signal, lab: LabSettings) -> Detection:
    return Detection(signal, merged(switched_on(signal), lab.alert_pause_s))


def switched_on(signal: Signal) -> list[Episode]:
    """The stretches in which an on/off signal is on. It changes somewhere between two samples, so halfway."""
    edges = np.r_[signal.start, (signal.times[1:] + signal.times[:-1]) / 2, signal.end]
    return [Episode(float(edges[a]), float(edges[b])) for a, b in stretches(signal.values > 0.5)]


def detect_light(signal: Signal, lab: LabSettings) -> Detection:
    """A lamp comes on in a step. Daylight drifts, and noise does not hold."""
    signal = signal.evenly_sampled()
    smooth = median_filter(signal.values, 2 * max(round(_GLITCH_S / signal.step), 1) + 1, mode="nearest")
    lag = max(round(_RISE_S / signal.step), 1)
    if len(smooth) <= lag:
        return Detection(None)
    steps = smooth[lag:] - smooth[:-lag]
    noise = max(1.4826 * np.median(np.abs(steps)), np.median(np.abs(np.diff(signal.values))) / 2)
    dark = np.quantile(smooth, 0.05)
    least = max(_NOISE_DEVIATIONS * noise, _SHARE_OF_AMBIENT * abs(dark), _SHARE_OF_LARGEST_STEP * steps.max())
    rising, falling = stretches(steps > least), stretches(steps < -least)
    full_scale = (smooth.max() - dark if len(rising) + len(falling) else max(2 * least, np.ptp(smooth))) or 1.0
    trace = Signal(signal.times, (smooth - dark) / full_scale)

    pulses, suspects = [], []
    for a, b in rising:
        before, height = trace.values[a], trace.values[a : b + lag].max() - trace.values[a]
        threshold = float(before + lab.alert_threshold * height)
        onset = trace.first_reaches(threshold, trace.times[a])
        if onset is None:
            continue
        end = trace.first_falls_to(before + 0.8 * (threshold - before), onset) or trace.end
        faint = height * full_scale < steps.max() / 2
        pulses.append(Episode(onset, end, threshold, "the light gets much brighter at another time" if faint else ""))
    if len(falling) and not (len(rising) and rising[0, 0] < falling[0, 0]):
        # Dark first: the step back up is then no lamp coming on, if the sensor is wired the other way round.
        moment = float(trace.times[falling[0, 1]])
        suspects.append(Episode(moment, moment, doubt="the light level falls: the sensor may be shaded or inverted"))
    return Detection(
        Signal(signal.times, (signal.values - dark) / full_scale), merged(pulses, lab.alert_pause_s), tuple(suspects)
    )
