"""An alert's frequency: the tone that a test's runs share as the target nears."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import minimum_filter1d
from scipy.signal import find_peaks

from analysis.alerts.bursts import find_bursts, trains
from analysis.alerts.spectrogram import HOPS_PER_FRAME, MEDIA, Medium, Spectrogram
from analysis.run_setup import AlertKind, Frequency
from analysis.signals import Signal

_MOST_PEAKS = 12
_PEAK_ABOVE_FLOOR = 6
# From a tone's onset to something that shows it was the warning: the lamp or flag, and the driver's lifting.
_LAMP_LAG_S = (-0.5, 0.6)
_LIFT_LAG_S = (0.0, 0.8)
_RIVAL_SHARE = 0.75
_ONE_ALERT_S = 0.6


@dataclass(frozen=True)
class Approach:
    """When the target was near, and what else marked a warning."""

    near: float
    horizon: float
    lamps: tuple[float, ...] = ()
    lift: float | None = None


@dataclass(frozen=True)
class Tone:
    """A tone that began as the target neared. `weight` is 1, and more for each sign that it was the warning."""

    hz: float
    onset_s: float
    power: float
    weight: float


@dataclass(frozen=True)
class Survey:
    """The tones of one run. A run toward a plate should have none, so their absence there is no evidence."""

    tones: dict[AlertKind, tuple[Tone, ...]]
    expects_alert: bool = True


def find_tones(signal: Signal, medium: Medium, approach: Approach, pause_s: float) -> tuple[Tone, ...]:
    signal = signal.samples(end=approach.horizon)
    if len(signal) < 3 or round(1 / signal.step) < medium.least_rate_hz:
        return ()
    spectra = Spectrogram.of(signal.evenly_sampled(), medium)
    highest = min(medium.highest_hz, 0.495 / signal.step / (1 + medium.pass_band))
    tones: list[Tone] = []
    for hz in _density_peaks(spectra, medium.lowest_hz, highest):
        own = [t for t in trains(spectra, find_bursts(spectra, hz), pause_s) if abs(t[0].hz - hz) < spectra.bin_hz]
        also_far = any(train[0].start < approach.near for train in own)
        heard = []
        for train in own:
            onset, loudest = train[0].start, max(train, key=lambda burst: burst.power)
            lamp = any(_LAMP_LAG_S[0] <= time - onset <= _LAMP_LAG_S[1] for time in approach.lamps)
            lift = approach.lift is not None and _LIFT_LAG_S[0] <= approach.lift - onset <= _LIFT_LAG_S[1]
            # A chime that also sounds far from the target is not about the target, unless something says so.
            weight = float(not also_far) + lamp + 0.5 * (lift and onset >= approach.near)
            if weight:
                heard.append(Tone(loudest.hz, onset, loudest.power, weight))
        if heard:
            tones.append(max(heard, key=lambda tone: tone.weight))
    return tuple(tones)


def _density_peaks(spectra: Spectrogram, lowest_hz: float, highest_hz: float) -> list[float]:
    """Peaks of the power spectral density that each bin holds for a frame's length, against its own noise floor."""
    density = minimum_filter1d(spectra.power, HOPS_PER_FRAME, axis=0).max(axis=0)
    peaks, _ = find_peaks(np.maximum(density - _PEAK_ABOVE_FLOOR * spectra.floor, 0), distance=2)
    peaks = peaks[(peaks >= lowest_hz / spectra.bin_hz - 0.5) & (peaks <= highest_hz / spectra.bin_hz)]
    strongest = peaks[np.argsort(-density[peaks] / spectra.floor[peaks])][:_MOST_PEAKS]
    return [float(peak * spectra.bin_hz) for peak in strongest]


# One tone, by the runs that have it.
_Shared = dict[int, Tone]


def identify(surveys: Sequence[Survey]) -> dict[AlertKind, Frequency]:
    found = {kind: _identify(kind, surveys) for kind in MEDIA}
    return {kind: frequency for kind, frequency in found.items() if frequency}


def _identify(kind: AlertKind, surveys: Sequence[Survey]) -> Frequency | None:
    groups = _grouped([survey.tones.get(kind, ()) for survey in surveys], MEDIA[kind])
    if not groups:
        return None
    best = max(groups, key=_weight)
    contenders = [group for group in groups if _weight(group) >= _RIVAL_SHARE * _weight(best)]
    notes = [group for group in contenders if _is_one_alert(group, best, MEDIA[kind])]
    # An alert of several notes or harmonics is timed by the strongest of those that open it.
    opening = min(_lag(note, best) for note in notes) + MEDIA[kind].frame_s
    chosen = max((note for note in notes if _lag(note, best) <= opening), key=_power)
    hz = _hz(chosen)

    rivals = [group for group in contenders if not any(group is note for note in notes)]
    expected = sum(survey.expects_alert and kind in survey.tones for survey in surveys)
    doubt = ""
    if len(chosen) == 1:
        doubt = f"its frequency, {hz:.0f} Hz, comes from a single run and may be another chime's"
    elif rivals:
        doubt = f"its frequency was taken to be {hz:.0f} Hz, but the runs also share {_hz(rivals[0]):.0f} Hz"
    elif len(chosen) < expected / 2:
        doubt = f"its frequency, {hz:.0f} Hz, is in fewer than half of the runs and may be another chime's"
    return Frequency(hz, identified=True, doubt=doubt)


def _grouped(tones_by_run: Sequence[Sequence[Tone]], medium: Medium) -> list[_Shared]:
    groups: list[_Shared] = []
    tones = [(run, tone) for run, tones in enumerate(tones_by_run) for tone in tones]
    for run, tone in sorted(tones, key=lambda pair: (-pair[1].weight, -pair[1].power)):
        group = next((g for g in groups if abs(tone.hz / _hz(g) - 1) < medium.pass_band / 2), None)
        if group is None:
            groups.append({run: tone})
        else:
            group.setdefault(run, tone)
    return groups


def _hz(group: _Shared) -> float:
    return round(float(np.median([tone.hz for tone in group.values()])), 1)


def _weight(group: _Shared) -> float:
    return sum(tone.weight for tone in group.values())


def _power(group: _Shared) -> float:
    return float(np.median([tone.power for tone in group.values()]))


def _lags(group: _Shared, reference: _Shared) -> list[float]:
    return [group[run].onset_s - reference[run].onset_s for run in group.keys() & reference.keys()]


def _lag(group: _Shared, reference: _Shared) -> float:
    return float(np.median(_lags(group, reference)))


def _is_one_alert(a: _Shared, b: _Shared, medium: Medium) -> bool:
    """Notes of one alert follow each other closely, and by the same time in every run."""
    lags = np.array(_lags(a, b))
    if not len(lags):
        return False
    return bool(abs(np.median(lags)) <= _ONE_ALERT_S and np.median(np.abs(lags - np.median(lags))) <= medium.frame_s)
