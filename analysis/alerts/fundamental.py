"""The fundamental frequency of one note, which need not be its strongest tone, or even be present."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.alerts.baseband import Baseband
from analysis.alerts.notes import SIDEBANDS_HZ
from analysis.core.measurements import Measurement
from analysis.core.signals import Mask, stretches

# The phase is compared over this long, which is unambiguous within 50 Hz and fits in a short pulse.
_LAG_S = 0.01
_EDGE_S = 0.003
# A recorder's clock is far better than this share, which covers the method's own error.
_LEAST_UNCERTAINTY = 0.001
# As its echoes build up, they can turn each pulse's phase by this many cycles.
_ECHO_CYCLES = 0.2
# A tempered major third is 0.8 % from 5:4, so it is not taken for two harmonics.
_HARMONIC_WITHIN, _HARMONIC_AT_MOST = 0.003, 0.006
_TOO_ROUGH = 0.02
_HIGHEST_LOWEST_HARMONIC = 6
_HIGHEST_RATIO = 3.6
# Shares of the strongest tone's power: one that is surely part of the note, and one that may be.
_STRONG = 1e-2
_WEAK = 1e-3


@dataclass(frozen=True)
class Pitch:
    """A tone's frequency and uncertainty in Hz, and its power."""

    hz: float
    uncertainty: float
    power: float


def pitch_of(band: Baseband, hz: float, power: float, blur_s: float, sounding: Mask) -> Pitch:
    """Return a tone's exact frequency, from how its phase turns within the pulses.

    A spectrum's peak would be pulled aside where each pulse starts at a new phase. `sounding` is true in the pulses.
    """
    values, lag, edge = band.around(hz, blur_s), round(_LAG_S / band.step), round(_EDGE_S / band.step)
    turns = values[lag:] * values[:-lag].conj()
    spans = stretches(sounding) + np.array([edge, -edge - lag])
    spans = spans[spans[:, 1] - spans[:, 0] >= 3]
    if not len(spans):
        return Pitch(hz, 1 / (2 * _LAG_S), power)
    sums = np.r_[0, np.cumsum(turns)]
    halves = np.diff(sums[np.column_stack([spans[:, 0], spans.sum(axis=1) // 2, spans[:, 1]])], axis=1)
    to_hz, whole = 1 / (2 * np.pi * lag * band.step), halves.sum()
    # Noise shows as scatter among the pulses. A glide or an echo shows between their first and second halves.
    scatter = np.sqrt(np.sum((halves.sum(axis=1) * whole.conj()).imag ** 2)) / abs(whole) ** 2
    drift = abs(np.angle(halves[:, 0].sum() * halves[:, 1].sum().conj()))
    exact = band.center(hz) + to_hz * float(np.angle(whole))
    pulse_s = float(np.median(spans[:, 1] - spans[:, 0]) + lag + 2 * edge) * band.step
    return Pitch(exact, _LEAST_UNCERTAINTY * exact + _ECHO_CYCLES / pulse_s + to_hz * float(3 * scatter + drift), power)


def fundamental(tones: list[Pitch]) -> Measurement:
    """Return the frequency of which a note's tones are harmonics or, if there is none, the lowest tone of the chord."""
    top = max(tone.power for tone in tones)
    lowest = min((tone for tone in tones if tone.power >= _STRONG * top), key=lambda tone: tone.hz)
    # Far enough up, any tone is near some harmonic, and a bell's overtones are no harmonics at all.
    tones = [tone for tone in tones if tone.hz < _HIGHEST_RATIO * lowest.hz]
    strong = [tone for tone in tones if tone.power >= _STRONG * top]
    heard = [tone for tone in tones if tone.power >= _WEAK * top]
    for number in range(_HIGHEST_LOWEST_HARMONIC, 1, -1):
        if not all(_harmonic(tone, lowest, number) for tone in strong):
            continue
        if any(_harmonic(tone, lowest, number) == 1 for tone in tones):
            hz, uncertainty = lowest.hz / number, lowest.uncertainty / number
            if any(_harmonic(tone, lowest, number) % number for tone in heard):
                return Measurement(hz, uncertainty)
            reason = f"A very faint tone at {hz:.0f} Hz may be the fundamental of the tone at {lowest.hz:.0f} Hz."
            return Measurement(hz, uncertainty, lowest.hz, reason)
    for number in range(2, _HIGHEST_LOWEST_HARMONIC + 1):
        harmonics = {_harmonic(tone, lowest, number) for tone in tones} - {0}
        near = {each for each in harmonics if each <= number + (4 if number <= 3 else 3)}
        if math.gcd(*near) == 1 and all(_harmonic(tone, lowest, number) for tone in strong):
            return _without_fundamental(lowest, number, len(near))
    # Echoes can pull a harmonic aside, or add tones among the harmonics. What is left of the series is less sure.
    for number in (2, 3):
        multiples = np.array([tone.hz for tone in tones]) * number / lowest.hz
        rough = {round(each) for each in multiples if abs(each - round(each)) < _TOO_ROUGH * each}
        if {number, number + 1, number + 2} <= rough:
            return _without_fundamental(lowest, number, 2)
    if len(strong) > 1 and lowest.uncertainty > _TOO_ROUGH * lowest.hz:
        return Measurement(reason="The alert's tones are too brief or unsteady to tell whether they are harmonics.")
    # A tone this close below a stronger one may be a sideband of its pulses, raised by the cabin's resonance.
    if above := [t.hz - lowest.hz for t in strong if t.power > lowest.power and t.hz - lowest.hz < SIDEBANDS_HZ]:
        return Measurement(lowest.hz, lowest.uncertainty + max(above))
    faint = min(tone.hz for tone in heard)
    if faint < lowest.hz:
        reason = f"A faint tone at {faint:.0f} Hz sounds together with the tone at {lowest.hz:.0f} Hz."
        return Measurement(lowest.hz, lowest.uncertainty, faint, reason)
    return Measurement(lowest.hz, lowest.uncertainty)


def _harmonic(tone: Pitch, lowest: Pitch, number: int) -> int:
    """Which harmonic a tone is if `lowest` is harmonic `number`, or 0 if it is none."""
    hz = lowest.hz / number
    nearest = round(tone.hz / hz)
    unsure = min(tone.uncertainty + lowest.uncertainty * tone.hz / lowest.hz, _HARMONIC_AT_MOST * tone.hz)
    return nearest if abs(tone.hz - nearest * hz) <= min(max(_HARMONIC_WITHIN * tone.hz, unsure), 0.1 * hz) else 0


def _without_fundamental(lowest: Pitch, number: int, count: int) -> Measurement:
    """The fundamental of `count` harmonics that begin with harmonic `number`. A few high ones may be a chord."""
    if count >= (3 if number <= 3 else 4):
        return Measurement(lowest.hz / number, lowest.uncertainty / number)
    if number > 3 and count == 2:  # Almost any two tones are near some ratio of larger numbers.
        return Measurement(lowest.hz, lowest.uncertainty)
    reason = (
        f"The tones may be a chord whose lowest note is {lowest.hz:.0f} Hz, or harmonics of a missing fundamental of "
        f"{lowest.hz / number:.0f} Hz."
    )
    return Measurement(lowest.hz, lowest.uncertainty, lowest.hz / number, reason)
