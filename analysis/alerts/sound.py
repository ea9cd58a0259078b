"""Measuring an auditory alert: its fundamental frequency, pulses per second and duty cycle."""

import math
from dataclasses import replace

import numpy as np

from analysis.alerts.baseband import Baseband
from analysis.alerts.fundamental import fundamental, pitch_of
from analysis.alerts.notes import FRAME_S, Note, Overtone, find_notes, new_tones
from analysis.alerts.rhythm import ECHO_S, Envelope, Rhythm, rhythm
from analysis.core.measurements import Measurement, Sound
from analysis.core.signals import Signal, quantile, stretches

_BACKGROUND_S, _LEAST_BACKGROUND_S = 0.6, 0.2
_ALERT_S, _LEAST_ALERT_S = 2.0, 0.1
_LEAST_RATE_HZ = 4000
# A pulse's edges spread this far to each side of its tone.
_BANDWIDTH_HZ = 400
# The sharpest filter resolves a gap of 3 ms. The others let in less noise, or less of a neighboring tone.
_BLURS_S = (0.0006, 0.0009, 0.0014, 0.002, 0.003, 0.0045)
# A blur of this many cycles of the difference in frequency passes 2 % of a neighboring tone.
_SEPARATION = 0.45
_LOUD_NEIGHBOR = 0.003
_LEAST_PITCH_BLUR_S = 0.002
# The noise's RMS as a share of the alert's amplitude: what is aimed for, and the most that can be worked with.
_QUIET, _NOISIEST = 0.07, 0.12

_TOO_NOISY = "The alert is too faint against the noise in the cabin."


def measure_sound(
    microphone: Signal, onset: float, hz: float | None = None, end: float = math.inf, ended_by: str = "contact"
) -> Sound:
    """Measure the auditory alert that begins at `onset`, from at most its first two seconds.

    Times are in seconds. `hz` is any one tone of the alert, if that is known. Nothing after `end` is used, and
    `ended_by` names what happened then. Whatever cannot be measured has a reason in place of a value.
    """
    track = microphone.samples(onset - _BACKGROUND_S, min(end, onset + _ALERT_S))
    if len(track) < 3:
        return Sound.unmeasured("The microphone was not recorded at the time of the alert.")
    rate = 1 / track.step
    if round(rate) < max(_LEAST_RATE_HZ, 2 * ((hz or 0) + _BANDWIDTH_HZ)):
        return Sound.unmeasured(f"The microphone was sampled at {rate:.0f} Hz, which is too slow for this alert.")
    whole = _without_dropouts(track, onset)
    if min(end, microphone.end, onset + _ALERT_S) - whole.end > _longest_step(track):
        ended_by = "a gap in the recording"
    elif end >= min(microphone.end, onset + _ALERT_S):
        ended_by = "the end of the recording" if microphone.end < onset + _ALERT_S else ""
    cut_off = f"The alert was cut off by {ended_by} before enough of it had sounded." if ended_by else ""
    if whole.end < onset + _LEAST_ALERT_S:
        return Sound.unmeasured(cut_off)
    if whole.start > onset - _LEAST_BACKGROUND_S:
        return Sound.unmeasured("Too little was recorded before the alert to tell it from the sound of the vehicle.")

    track = Signal(whole.times, whole.values - whole.values.mean())
    tones = new_tones(track, onset)
    notes = find_notes(tones, onset, hz)
    if not notes:
        return Sound.unmeasured(_TOO_NOISY)
    band = Baseband(track)
    ringing = [tone for note in notes for tone in note if _only_rings(band, tone, notes[0][0], tones)]
    notes = [own for note in notes if (own := [tone for tone in note if tone not in ringing])]
    return _measured(band, notes, tones, onset, cut_off)


def _only_rings(band: Baseband, tone: Overtone, lead: Overtone, tones: list[Overtone]) -> bool:
    """Whether a tone beside the alert's is a resonance of the cabin, which the edges of the pulses strike."""

    def longest_s(each: Overtone) -> float:
        levels = np.abs(band.around(each.hz, _least_blur(each, tones)))
        return float(np.diff(stretches(levels > levels.max() / 2)).max()) * band.step

    beside = tone is not lead and abs(tone.hz - lead.hz) < _BANDWIDTH_HZ
    return beside and longest_s(tone) < min(ECHO_S, 0.7 * longest_s(lead))


def _longest_step(track: Signal) -> float:
    """Samples that are further apart than this have a dropout between them."""
    return max(1.75 * track.step, 0.0002)


def _without_dropouts(track: Signal, onset: float) -> Signal:
    """The unbroken stretch around the onset. Missing samples would look like a gap between pulses."""
    breaks = np.flatnonzero(np.diff(track.times) > _longest_step(track)) + 1
    at = np.searchsorted(track.times[breaks], onset, side="right")
    first, last = np.r_[0, breaks, len(track)][at : at + 2]
    return Signal(track.times[first:last], track.values[first:last])


def _measured(band: Baseband, notes: list[Note], tones: list[Overtone], onset: float, cut_off: str) -> Sound:
    envelopes = [_clearest(band, note, tones, onset) for note in notes]
    noise = max(envelope.noise for envelope in envelopes)
    if noise > 2 * _NOISIEST:
        return Sound.unmeasured(_TOO_NOISY)
    blurs_s = {tone: max(_LEAST_PITCH_BLUR_S, _least_blur(tone, tones)) for tone in tones}
    pitches = [
        [pitch_of(band, tone.hz, tone.power, blurs_s[tone], envelope.levels > 0.5) for tone in note]
        for note, envelope in zip(notes, envelopes, strict=True)
    ]
    lowest = min(map(fundamental, pitches), key=lambda each: each.value or 0)
    # A chime that has died away was not cut off, however soon the recording ends.
    sounding = any((each.levels[each.times > each.times[-1] - 0.2] > 0.5).any() for each in envelopes)
    beat = rhythm(envelopes, cut_off if sounding else "") if noise <= _NOISIEST else Rhythm.unmeasured(_TOO_NOISY)
    several = ("The alert has several notes, and the fundamental frequency is that of the lowest.",)
    return Sound(
        _stated(lowest, 0),
        _stated(beat.pulses_per_s, 2),
        _stated(beat.duty_cycle, 3),
        tuple(sorted(round(pitch.hz, 0) for note in pitches for pitch in note)),
        (several if len(notes) > 1 else ()) + beat.remarks,
    )


def _least_blur(tone: Overtone, tones: list[Overtone]) -> float:
    """The blur that keeps the other tones from beating with this one."""
    others = [each.hz for each in tones if each is not tone and each.power > _LOUD_NEIGHBOR * tone.power]
    return min(_SEPARATION / min(abs(hz - tone.hz) for hz in (0, *others)), _BLURS_S[-1])


def _clearest(band: Baseband, note: Note, tones: list[Overtone], onset: float) -> Envelope:
    """The note's envelope through the sharpest filter that leaves little noise in it, or else the least."""
    lead = note[0]
    least = _least_blur(lead, tones)
    before = (band.times > band.times[0] + FRAME_S / 2) & (band.times < onset - FRAME_S)
    during = band.times >= onset - FRAME_S
    for blur_s in dict.fromkeys(max(blur_s, least) for blur_s in _BLURS_S):
        levels = np.abs(band.around(lead.hz, blur_s))
        alert = levels[during]
        height = quantile(alert[alert >= 0.5 * quantile(alert, 0.99)], 0.5)
        noise = float(np.sqrt(np.mean(levels[before] ** 2))) / height
        if noise <= _QUIET:
            break
    return Envelope(band.times, np.where(during, levels / height, 0), noise, blur_s, len(note) > 1)


def _stated(measured: Measurement, decimals: int) -> Measurement:
    """The measurement to a resolution that is finer than its uncertainty, which is rounded up."""
    if measured.value is None or measured.uncertainty is None:
        return measured
    return replace(
        measured,
        value=round(measured.value, decimals),
        uncertainty=math.ceil(measured.uncertainty * 10**decimals) / 10**decimals,
        alternative=measured.alternative and round(measured.alternative, decimals),
    )
