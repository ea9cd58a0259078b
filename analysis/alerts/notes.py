"""Which tones belong to an auditory alert, and which of them sound together as one note."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import next_fast_len, rfft
from scipy.ndimage import maximum_filter1d

from analysis.core.signals import Array, Signal, stretches

FRAME_S = 0.04
_HOP_S = 0.01
_LOWEST_HZ, _HIGHEST_HZ = 100, 10_000
_MOST_TONES = 12
# The following are ratios of power. A tone must stand above the sound before the alert, and above the spectrum on both
# sides of it. The clicks at a pulse's edges have no such peak.
_ABOVE_BACKGROUND = 3.0
_ABOVE_NEIGHBORS = 3.0
_FAINTEST = 1e-4
_FAINTEST_NOTE = 0.02
_NEIGHBOR_BINS = 4
# Pulsing spreads a tone into sidebands. A cabin's resonance can raise one of them into a peak of its own.
SIDEBANDS_HZ, _SIDEBAND = 130, 0.1
_OFF_PITCH = 0.05
_IN_STEP = 0.5
_OPENING_S = 0.025
_NEXT_NOTE_S = 0.35


@dataclass(frozen=True, eq=False)
class Overtone:
    """One tone: its rough frequency, its mean power, and its amplitude at each of `times`."""

    hz: float
    power: float
    times: Array
    levels: Array

    def starts(self, onset: float) -> Array:
        """Return the times, from the alert's onset on, at which it rises to half of its greatest amplitude."""
        loud = (self.levels > self.levels.max() / 2) & (self.times > onset - FRAME_S)
        return self.times[stretches(loud)[:, 0]]

    def power_in(self, start: float, end: float) -> float:
        """Return its mean power in a window, which is zero if no frame is centered there."""
        within = self.levels[(self.times >= start) & (self.times <= end)]
        return float(np.mean(within**2)) if len(within) else 0.0


# Tones that rise and fall together. The first is the one by which the note is timed.
Note = list[Overtone]


def new_tones(track: Signal, onset: float) -> list[Overtone]:
    """Return the tones that an evenly sampled track has after `onset` and did not have before, the strongest first."""
    length, hop = round(FRAME_S / track.step), round(_HOP_S / track.step)
    size = next_fast_len(length, real=True)
    bin_hz = 1 / (size * track.step)
    frames = sliding_window_view(track.values.astype(np.float32), length)[::hop]
    times = track.start + (np.arange(len(frames)) * hop + length / 2) * track.step
    levels = np.abs(rfft(frames * np.hanning(length).astype(np.float32), size)[:, : int(_HIGHEST_HZ / bin_hz)])
    power = levels**2
    # An engine's harmonics drift a little, so the bins beside them count as background too.
    before = maximum_filter1d(power[times < onset - FRAME_S].mean(axis=0), 3).astype(float)
    after = power[times >= onset].mean(axis=0).astype(float) + 1e-30
    around = sliding_window_view(np.pad(after, _NEIGHBOR_BINS, mode="edge"), 2 * _NEIGHBOR_BINS + 1)
    valley = np.maximum(around[:, :_NEIGHBOR_BINS].min(axis=1), around[:, -_NEIGHBOR_BINS:].min(axis=1))
    peaks = np.flatnonzero(
        (after == maximum_filter1d(after, 3))
        & (after > _ABOVE_NEIGHBORS * valley)
        & (after > _ABOVE_BACKGROUND * before)
        & (np.arange(len(after)) * bin_hz >= _LOWEST_HZ)
    )
    peaks = peaks[np.argsort(-after[peaks])[:_MOST_TONES]]
    left, top, right = (np.log(after[peaks + side]) for side in (-1, 0, 1))
    centers = (peaks + (right - left) / (2 * (2 * top - left - right) + 1e-12)) * bin_hz
    near = times > onset - 5 * FRAME_S
    beside = np.abs(centers[:, None] - centers) < SIDEBANDS_HZ
    sidebands = (beside & (after[peaks, None] < _SIDEBAND * after[peaks])).any(axis=1)
    return [
        Overtone(float(hz), float(after[peak]), times[near], levels[near, peak].astype(float))
        for hz, peak in zip(centers[~sidebands], peaks[~sidebands], strict=True)
        if after[peak] > _FAINTEST * after[peaks[0]]
    ]


def find_notes(tones: list[Overtone], onset: float, hz: float | None) -> list[Note]:
    """Return the alert's notes, beginning with the one at `hz`, or without `hz` with the strongest one at the onset.

    A tone that is new but keeps no time with the alert, such as a brake pump or a slowing engine, is left out.
    """
    if hz:
        own = [tone for tone in tones if abs(tone.hz / hz - 1) <= _OFF_PITCH]
    else:
        own = [tone for tone in tones if (tone.starts(onset) < onset + 2 * FRAME_S).any()]
    if not own or not len(own[0].starts(onset)):
        return []
    notes = [[own[0]]]
    for tone in tones:
        if tone is own[0]:
            continue
        if note := next((note for note in notes if _in_step(tone, note[0], onset)), None):
            note.append(tone)
        elif tone.power > _FAINTEST_NOTE * own[0].power and _is_another_note(tone, own[0], onset):
            notes.append([tone])
    return notes


def _in_step(tone: Overtone, lead: Overtone, onset: float) -> bool:
    """Whether a tone begins with the note's first pulse, and then rises and falls with the note."""
    start = lead.starts(onset)[0]
    opening, earlier = (start, start + _OPENING_S), (start - 2 * FRAME_S, start - FRAME_S)
    expected = lead.power_in(*opening) * tone.power / lead.power
    begins = tone.power_in(*opening) > max(0.2 * expected, 2 * tone.power_in(*earlier))
    return begins and bool(np.corrcoef(tone.levels, lead.levels)[0, 1] > _IN_STEP)


def _is_another_note(tone: Overtone, lead: Overtone, onset: float) -> bool:
    """Whether a tone repeats as the alert does, or follows an alert that sounds only once."""
    own, leads = tone.starts(onset), lead.starts(onset)
    if not len(own):
        return False
    if len(own) > 1 and len(leads) > 1:
        # Each of its pulses has the same place in the alert's pattern.
        lags = own[:, None] - leads
        return any((np.abs(lags - lag).min(axis=1) < 2.5 * _HOP_S).mean() > 0.7 for lag in lags[0, :3])
    ends = tone.levels[-1] < tone.levels.max() / 2
    return bool(len(leads) <= 2 and abs(own[0] - leads[0]) < _NEXT_NOTE_S and ends)
