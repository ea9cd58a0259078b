"""Telling bursts of a tone from noise, bangs and speech.

The prescribed band-pass rings before and after anything loud, so it cannot say by itself which burst is the first.
Short-time spectra do not ring: they choose the burst, and the filter then times it.
"""

from dataclasses import dataclass

import numpy as np

from analysis.alerts.ridges import ABOVE_FLOOR, BESIDE, Ridge, find_ridges
from analysis.alerts.spectrogram import HOPS_PER_FRAME, VOICE_HZ, Spectrogram
from analysis.core.signals import Array, median

# Power ratios.
_LOUD = 20.0  # A burst over the noise.
_VERY_LOUD = 500.0  # The same, for a burst that is louder than speech.
_SUDDEN = 6.0  # A burst's opening over the frame before it.
_COMPANION = 1 / 1000  # The weakest simultaneous tone that is counted, over the burst.
_OTHER_SOUND = 10.0  # An earlier sound over the noise.

# In frames. A click has some width too, as it passes through the window.
_CLICK_WIDTH = 0.38
_LEAST_WIDTH = 0.43
_HELD = 1.5
_LONG = 4.0

# How far the pitch may wander, as a share of itself, beyond what noise explains. A vibration may do so freely.
_STEADY = 0.003
_PURE = 0.0006
_PITCH_NOISE_BINS = 0.6

# Signs of speech: this many simultaneous tones, or other sounds in this share of the frames of the time before a
# burst. Sounds that stay in two bins for `_CHIME_SHARE` of those frames are a chime instead.
_CROWD = 4
_LULL_S = 1.0
_BUSY_SHARE = 0.15
_CHIME_SHARE = 0.8

# Engine and rain noise stay under this much evidence.
CONVINCING = 15.0


@dataclass(frozen=True)
class Burst:
    """A stretch of tone, with the features that tell an alert from noise, speech or a knock. Times are in seconds.

    `opening` is its peak power within the first frame, and `edge` is when it reaches half that amplitude. `width` is
    its energy over its peak power, in frames. `above_noise` is a ratio of powers.
    """

    start: float
    edge: float
    end: float
    width: float
    hz: float
    power: float
    opening: float
    above_noise: float
    held: bool  # It stays within 10 dB of its peak for `_HELD` frames.
    long: bool  # It stays within 15 dB of its peak for `_LONG` frames.
    sudden: bool  # It starts abruptly.
    steady: bool  # Its pitch wanders by less than `_STEADY`.
    pure: bool  # Its pitch wanders by less than `_PURE`.
    dominant: bool  # It is not spectral leakage from a stronger tone close by.
    crowded: bool  # Several other tones sound with it.
    busy: bool  # It is no louder than a word, and other sounds lead up to it.
    knock: bool  # A vibration that rings down, as after a bump.

    @property
    def loud(self) -> bool:
        """Whether it is at least 13 dB above the noise."""
        return self.above_noise >= _LOUD

    @property
    def evidence(self) -> float:
        """A score for being a tone: its power above the noise, times its width beyond that of a click."""
        return (self.above_noise - ABOVE_FLOOR) * (self.width - _CLICK_WIDTH)

    @property
    def voice_like(self) -> bool:
        """Whether it resembles a vowel: many tones at once that, unlike a chord's, do not hold their pitch."""
        return self.crowded and not (self.pure and self.long)

    @property
    def stands_out(self) -> bool:
        """Whether it begins as an alert does, and not as a word or a knock."""
        in_talk = self.voice_like or (self.busy and not (self.pure and self.long))
        return self.sudden and self.steady and not (in_talk or self.knock)

    @property
    def clear(self) -> bool:
        """Whether it would be an alert even if it came only once."""
        return self.stands_out and self.held and self.evidence >= CONVINCING


def find_bursts(spectra: Spectrogram, lowest_hz: float, highest_hz: float) -> list[Burst]:
    """Return the bursts of tone between two frequencies, in order of time."""
    ridges = find_ridges(spectra, lowest_hz - spectra.bin_hz, highest_hz + spectra.bin_hz)
    bursts = (_burst(spectra, ridge) for ridge in ridges if _width(ridge) >= _LEAST_WIDTH)
    return sorted((burst for burst in bursts if lowest_hz <= burst.hz <= highest_hz), key=lambda burst: burst.start)


def _width(ridge: Ridge) -> float:
    return float(ridge.power.sum() / ridge.power.max()) / HOPS_PER_FRAME


def _burst(spectra: Spectrogram, ridge: Ridge) -> Burst:
    """Measure a ridge. Medians are used where possible, so that one noisy frame does not decide a feature."""
    level, peak, speech = ridge.power, ridge.power.max(), spectra.medium.has_speech
    core, body = level > peak / 4, level > peak / 30
    hz, power = median(ridge.hz[body]), float(level[core].mean())
    at = round(hz / spectra.bin_hz)
    spectrum = spectra.power[ridge.frames[core]].mean(axis=0)
    sides = (at + np.array([-BESIDE, BESIDE])).clip(0, len(spectrum) - 1)
    rivals = np.where(spectrum[sides] > ABOVE_FLOOR * spectra.floor[sides], spectrum[sides], 0)

    # The noise may be stronger now than in the quiet frames that gave the floor.
    swell = min(median(spectra.power[ridge.frames[body, None], side] / spectra.floor[side]) for side in sides)
    above_noise = power / float(spectra.floor[at] * max(swell, 1))
    # Noise alone scatters a pitch estimate in proportion to 1/√SNR. Only what exceeds that counts as wander.
    jitter = _PITCH_NOISE_BINS * spectra.bin_hz / np.sqrt(above_noise * level[body] / power)
    wander = median(np.abs(ridge.hz[body] - hz) - jitter)

    first = _first_frame(ridge, hz, spectra.bin_hz)
    frame, opening = int(ridge.frames[first]), float(level[first : first + HOPS_PER_FRAME + 1].max())
    earlier = spectra.power[max(frame - HOPS_PER_FRAME, 0) : frame, at]
    return Burst(
        start=float(spectra.times[frame]),
        edge=float(spectra.times[frame]) + spectra.hop_s * _hops_to(opening / 4, earlier, level[first:]),
        end=float(spectra.times[ridge.frames[level > peak / 100][-1]]),
        width=_width(ridge),
        hz=hz,
        power=power,
        opening=opening,
        above_noise=above_noise,
        held=bool(np.count_nonzero(level > peak / 10) >= _HELD * HOPS_PER_FRAME),
        long=bool(np.count_nonzero(body) >= _LONG * HOPS_PER_FRAME),
        sudden=opening > _SUDDEN * median(earlier) if len(earlier) else above_noise >= _LOUD,
        steady=not speech or wander < _STEADY * hz,
        pure=not speech or wander < _PURE * hz,
        dominant=bool((rivals < power * BESIDE).all()),
        crowded=speech and _companions(spectra, spectrum, hz) >= _CROWD,
        busy=speech and above_noise < _VERY_LOUD and _is_busy(spectra, int(ridge.frames[0])),
        knock=not speech and _dies_away(level),
    )


def _first_frame(ridge: Ridge, hz: float, bin_hz: float) -> int:
    """Return the index at which the tone begins, skipping a lead-in that is off pitch, or brief and far weaker."""
    on_pitch = np.abs(ridge.hz - hz) < bin_hz / 3
    first = int(np.argmax((ridge.power > ridge.power.max() / 100) & on_pitch))
    return int(np.argmax(on_pitch)) if np.count_nonzero(on_pitch[:first]) > HOPS_PER_FRAME else first


def _hops_to(power: float, earlier: Array, levels: Array) -> float:
    """Return the hops from the first of `levels` to where `power` is reached, by interpolating the amplitude.

    The result is negative if that point lies among the `earlier` levels.
    """
    amplitudes = np.sqrt(np.append(earlier, levels[: np.argmax(levels >= power) + 1]) / power)
    below = np.flatnonzero(amplitudes < 1)
    if not len(below):
        return 0.0
    return float(below[-1] - len(earlier) + np.interp(1, amplitudes[below[-1] : below[-1] + 2], (0, 1)))


def _companions(spectra: Spectrogram, spectrum: Array, hz: float) -> int:
    """How many other tones sound with it in the range of a voice, its own harmonics apart."""
    bins = np.arange(len(spectrum))[_voice_bins(spectra)]
    level = spectrum[bins]
    peak = (level > spectrum[bins - 1]) & (level >= spectrum[bins + 1])
    heard = level > np.maximum(2 * ABOVE_FLOOR * spectra.floor[bins], _COMPANION * spectrum[round(hz / spectra.bin_hz)])
    pitches = bins[peak & heard] * spectra.bin_hz
    return int(np.count_nonzero(np.abs(pitches - hz * np.round(pitches / hz).clip(1)) > 2 * spectra.bin_hz))


def _is_busy(spectra: Spectrogram, frame: int) -> bool:
    """Return whether speech precedes a frame. Faint speech shows one harmonic at a time, but has earlier syllables."""
    bins, count = _voice_bins(spectra), round(_LULL_S / spectra.hop_s)
    levels = spectra.power[max(frame - count, 0) : frame, bins] / spectra.floor[bins]
    strongest = levels.argmax(axis=1)[np.count_nonzero(levels > _OTHER_SOUND, axis=1) > 1]
    # Unlike speech, another chime stays in one or two bins.
    chiming = np.sort(np.bincount(strongest))[-2:].sum() > _CHIME_SHARE * len(strongest)
    return len(strongest) > _BUSY_SHARE * count and not chiming


def _voice_bins(spectra: Spectrogram) -> slice:
    lowest, highest = (round(hz / spectra.bin_hz) for hz in VOICE_HZ)
    return slice(lowest, min(highest, len(spectra.floor) - 1))


def _dies_away(level: Array) -> bool:
    """Return whether a vibration decays as a struck part does. An alert's motor holds its level."""
    strong, faint = np.flatnonzero(level > level.max() / 2), np.flatnonzero(level > level.max() / 20)
    rise, fall = strong[0] - faint[0], faint[-1] - strong[-1]
    return bool(fall > max(0.6 * len(strong), rise))
