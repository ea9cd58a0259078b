"""Telling bursts of an alert's tone from noise, bangs and speech.

The prescribed band-pass rings before and after anything loud, so it cannot say by itself which burst is the first.
Short-time spectra do not ring: they choose the burst, and the filter then times it.
"""

from dataclasses import dataclass

import numpy as np

from analysis.alerts.spectrogram import HOPS_PER_FRAME, Spectrogram
from analysis.signals import Array, stretches

# Power ratios.
_ABOVE_FLOOR = 5.0
_CLEARLY_ABOVE_FLOOR = 20.0
_ABOVE_NEIGHBOURS = 3.0
_VOICE_HARMONIC = 1 / 300

_MAIN_LOBE_BINS = 3
_NEIGHBOUR_BINS = 10
_VOICE_PITCH_HZ = (75, 330)
_PITCH_TOLERANCE = 0.004


@dataclass(frozen=True)
class Burst:
    """A stretch with a tone in the band. A clear one is an alert by itself; another only as part of its train."""

    start: float
    end: float
    hz: float
    power: float
    above_floor: float
    clear: bool

    @property
    def loud(self) -> bool:
        return self.above_floor >= _CLEARLY_ABOVE_FLOOR


def find_bursts(spectra: Spectrogram, hz: float) -> list[Burst]:
    """Every stretch in which a peak near the frequency holds above the noise and above the bands beside it."""
    power, frames = spectra.power, np.arange(len(spectra.power))
    centre, half_width = hz / spectra.bin_hz, max(spectra.medium.pass_band * hz / spectra.bin_hz, 0.5)
    band = np.arange(max(np.ceil(centre - half_width), 1), min(centre + half_width, power.shape[1] - 2) + 1e-9)
    if not len(band):
        return []
    bins = band.astype(int)
    peak = bins[np.argmax(power[:, bins] - _ABOVE_FLOOR * spectra.floor[bins], axis=1)]
    level = power[frames, peak]

    def excess(offsets: Array) -> Array:
        beside = (peak[:, None] + offsets.astype(int)).clip(0, power.shape[1] - 1)
        return np.asarray((power[frames[:, None], beside] - spectra.floor[beside]).max(axis=1))

    # A bang or a voice fills both sides. Another chime fills one at most, and must not hide the alert.
    side = np.arange(_MAIN_LOBE_BINS, _NEIGHBOUR_BINS + 1, dtype=float)
    tonal = (
        (level > _ABOVE_FLOOR * spectra.floor[peak])
        & (level > _ABOVE_NEIGHBOURS * np.minimum(excess(-side), excess(side)))
        & (level > 0.7 * excess(np.array([-1.0, 1.0])))  # Not the skirt of a tone outside the band.
    )
    below, above = np.log(power[frames, peak - 1]), np.log(power[frames, peak + 1])
    curvature = np.minimum(below + above - 2 * np.log(level), -1e-9)
    pitch = (peak + ((below - above) / (2 * curvature)).clip(-1, 1)) * spectra.bin_hz

    # A jump in pitch begins another sound.
    continues = np.r_[False, tonal[:-1] & (np.abs(np.diff(pitch)) < spectra.bin_hz)]
    continues &= tonal
    found = (_burst(spectra, slice(a - 1, b), level, pitch) for a, b in stretches(continues) if b - a >= 2)
    return [burst for burst in found if burst]


def _burst(spectra: Spectrogram, frames: slice, levels: Array, pitches: Array) -> Burst | None:
    level = levels[frames]
    # A click is as long as the frame that it passes through; a tone is longer.
    if np.count_nonzero(level > level.max() / 10) < HOPS_PER_FRAME:
        return None
    core = level > level.max() / 4
    hz = float(np.average(pitches[frames][core], weights=level[core]))
    wander = np.sqrt(np.average((pitches[frames][core] - hz) ** 2, weights=level[core]))
    power = float(level[core].mean())
    above_floor = power / float(spectra.floor[round(hz / spectra.bin_hz)])
    held = np.count_nonzero(level > level.max() / 10) > HOPS_PER_FRAME + 1
    clear = bool(above_floor >= _CLEARLY_ABOVE_FLOOR and held)
    if clear and spectra.medium.has_speech:
        steady = wander < pitch_tolerance(spectra, hz)
        clear = steady and not _is_voiced(spectra, spectra.power[frames][core].mean(axis=0), hz)
    times = spectra.times[frames][level > level.max() / 100]
    return Burst(float(times[0]), float(times[-1]), hz, power, above_floor, clear)


def pitch_tolerance(spectra: Spectrogram, hz: float) -> float:
    """How far a tone may seem to stray. A chime keeps its pitch; a vibration motor need not."""
    share = _PITCH_TOLERANCE if spectra.medium.has_speech else spectra.medium.pass_band / 2
    return max(share * hz, spectra.bin_hz / 6)


def _is_voiced(spectra: Spectrogram, spectrum: Array, hz: float) -> bool:
    """Whether the tone is one tooth of a comb: a harmonic, with the next below and above it present too."""
    lowest, highest = _VOICE_PITCH_HZ
    pitches = hz / np.arange(max(np.ceil(hz / highest), 2), hz / lowest)
    teeth = np.round((hz + np.array([[-1], [1]]) * pitches) / spectra.bin_hz).astype(int).clip(2, len(spectrum) - 3)
    least = np.maximum(_ABOVE_FLOOR * spectra.floor[teeth], _VOICE_HARMONIC * spectrum[round(hz / spectra.bin_hz)])
    stands_out = spectrum[teeth] > np.maximum(spectrum[teeth - 2], spectrum[teeth + 2])
    return bool(((spectrum[teeth] > least) & stands_out).all(axis=0).any())


def trains(spectra: Spectrogram, bursts: list[Burst], pause_s: float) -> list[list[Burst]]:
    """The alerts among the bursts: each a clear burst, with those of its pitch that lead up to it or follow it."""
    found: list[list[Burst]] = []
    for anchor in sorted((burst for burst in bursts if burst.clear), key=lambda burst: -burst.power):
        if any(anchor in train for train in found):
            continue
        groups: list[list[Burst]] = []
        for burst in bursts:
            if abs(burst.hz - anchor.hz) <= pitch_tolerance(spectra, anchor.hz):
                if not groups or burst.start - groups[-1][-1].end > pause_s:
                    groups.append([])
                groups[-1].append(burst)
        found.append(next(group for group in groups if anchor in group))
    return sorted(found, key=lambda train: train[0].start)
