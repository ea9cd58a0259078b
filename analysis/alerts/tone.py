"""The auditory or haptic alerts in one track, and the reasons to review them."""

import math
from collections.abc import Iterator

import numpy as np

from analysis.alerts.band_pass import LEAST_SAMPLES_A_CYCLE, crossing, envelope, opening_level
from analysis.alerts.bursts import Burst, find_bursts
from analysis.alerts.decimation import decimated
from analysis.alerts.episodes import Detection, Episode
from analysis.alerts.spectrogram import HOPS_PER_FRAME, Medium, Spectrogram
from analysis.alerts.trains import Train, find_trains, near_misses, same_pitch
from analysis.core.run_setup import Frequency
from analysis.core.settings import LabSettings
from analysis.core.signals import Signal, quantile

# Distances from the frequency, as shares of the pass band: as far as the alert's own tone may be, and how much
# further off than the nearest tone another is taken for another chime.
_OWN_TONE = 0.5
_OTHER_CHIME = 0.3

# The weakest earlier pulse that another sound is suspected of hiding, against the noise and the first pulse found.
_HIDDEN_ABOVE_FLOOR = 3.0
_HIDDEN_SHARE = 1 / 300


def detect_tone(signal: Signal, frequency: Frequency, medium: Medium, lab: LabSettings) -> Detection:
    """Return the alerts near a frequency in a microphone's or an accelerometer's track.

    Short-time spectra choose the bursts, because they do not ring. The prescribed band-pass then times each alert's
    onset. The trace is its envelope, scaled so that the loudest alert reaches 1.
    """
    hz = frequency.hz
    lowest, highest = medium.band(hz)
    signal = decimated(signal.evenly_sampled(), medium, highest, LEAST_SAMPLES_A_CYCLE * hz)
    spectra = Spectrogram.of(signal, medium, highest)
    bursts = find_bursts(spectra, lowest, highest)
    trains = find_trains(spectra, bursts, lab.alert_pause_s)

    farthest = min((_off_center(train.hz, hz, medium) for train in trains), default=0.0) + _OTHER_CHIME
    if frequency.identified and medium.has_speech:  # An identified frequency is exact; a typed one may be rough.
        farthest = min(farthest, _OWN_TONE)
    alerts = [train for train in trains if _off_center(train.hz, hz, medium) <= farthest]
    heard = {burst for train in alerts for burst in train.bursts}

    # Without an alert the noise is drawn low, not stretched to fill the plot.
    level = envelope(signal, hz, medium)
    peaks = [level.between(burst.start, burst.end).values.max() for burst in heard]
    trace = Signal(level.times, level.values / ((max(peaks) if peaks else 10 * np.median(level.values)) or 1.0))

    suspects = tuple(
        Episode(
            burst.start, burst.end, doubt=f"a tone at {burst.hz:.0f} Hz is too faint, unsteady or off pitch to count"
        )
        for burst in near_misses(spectra, [burst for burst in bursts if burst not in heard], lab.alert_pause_s)
        if _could_be_alert(spectra, burst, alerts, hz, lab)
    )
    return Detection(trace, tuple(_timed(spectra, trace, train, hz, lab) for train in alerts), suspects)


def _off_center(tone_hz: float, hz: float, medium: Medium) -> float:
    return abs(tone_hz / hz - 1) / medium.pass_band


def _could_be_alert(spectra: Spectrogram, burst: Burst, alerts: list[Train], hz: float, lab: LabSettings) -> bool:
    """Once the alert's own tone has been heard, another in the band matters only if it may be its opening note."""
    medium = spectra.medium
    own = [train for train in alerts if _off_center(train.hz, hz, medium) <= _OWN_TONE]
    near = _off_center(burst.hz, hz, medium) <= _OWN_TONE
    if not (own and medium.has_speech):
        return near or burst.clear
    leads = any(train.first.start - burst.end < lab.alert_pause_s / 2 for train in own)
    return any(same_pitch(spectra, burst, train.hz) for train in own) or (burst.clear and (near or leads))


def _timed(spectra: Spectrogram, trace: Signal, train: Train, hz: float, lab: LabSettings) -> Episode:
    """The onset is where the trace crosses a share of the first burst's own level."""
    threshold = lab.alert_threshold * opening_level(trace, train.first, spectra.medium)
    onset = crossing(trace, train.first, spectra.medium, threshold)
    if onset is None:
        return Episode(train.first.edge, train.end, threshold, "its start is hidden by another sound or not recorded")
    return Episode(onset, train.end, threshold, next(_doubts(spectra, trace, train, hz, lab), ""))


def _doubts(spectra: Spectrogram, trace: Signal, train: Train, hz: float, lab: LabSettings) -> Iterator[str]:
    if _off_center(train.hz, hz, spectra.medium) > _OWN_TONE:
        yield f"its tone is at {train.hz:.0f} Hz, not {hz:.0f} Hz, and may be another chime"
    if _is_preceded(spectra, train, lab) or any(
        _could_hide_pulse(spectra, train, period) for period in train.periods[:2]
    ):
        yield "another sound comes just before it and may be, or hide, an earlier pulse"
    if not train.first.loud:
        yield "its first pulse is barely above the noise"
    if _is_blurred(trace, train, spectra.medium) or _opens_low(train):
        yield "its start is blurred by another sound"


def _is_preceded(spectra: Spectrogram, train: Train, lab: LabSettings) -> bool:
    """Whether sound at the alert's pitch, and about as strong, lasts for a while in the pause before it."""
    first = train.first
    before = (spectra.times > first.edge - lab.alert_pause_s) & (spectra.times < first.edge - spectra.medium.frame_s)
    levels = spectra.power[before, round(train.hz / spectra.bin_hz)]
    return bool(first.loud and np.count_nonzero(levels > first.power / 3) > 1.5 * HOPS_PER_FRAME)


def _opens_low(train: Train) -> bool:
    """A word at the alert's pitch that runs into the first pulse gives it a low step that the next one lacks."""
    first, *following = (burst.opening / burst.power for burst in train.bursts[:2])
    return first < 0.5 and any(other > 1.8 * first for other in following)


def _could_hide_pulse(spectra: Spectrogram, train: Train, period: float) -> bool:
    """Whether there is sound at the alert's pitch all through the place of a pulse, one period before the first."""
    first, frame_s = train.first, spectra.medium.frame_s
    start = first.edge - period
    slot = (spectra.times >= start) & (spectra.times <= min(start + first.width * frame_s, first.edge - frame_s / 2))
    at = round(train.hz / spectra.bin_hz)
    least = max(_HIDDEN_ABOVE_FLOOR * spectra.floor[at], _HIDDEN_SHARE * first.power)
    return bool(slot.any() and quantile(spectra.power[slot, at], 0.3) > least)


def _is_blurred(trace: Signal, train: Train, medium: Medium) -> bool:
    """The filter and the spectra must agree on the start, or differ alike at the next pulse, as for a gliding one."""

    def difference(burst: Burst) -> float:
        half = crossing(trace, burst, medium, opening_level(trace, burst, medium) / 2)
        return math.inf if half is None else half - burst.edge

    first, *following = map(difference, train.bursts[:2])
    usual = any(abs(first - other) < medium.accuracy_s / 3 for other in following)
    return abs(first) > 0.8 * medium.accuracy_s and not usual
