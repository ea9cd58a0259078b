"""The pulses of an auditory alert, from its amplitude over time: how fast they come, and how long each lasts."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from analysis.core.measurements import Measurement
from analysis.core.signals import Array, Mask, stretches

FEWEST_PULSES = 3
_SHORTEST_PULSE_S = 0.008
_STEADY_S = 0.5
# A cabin rings for up to this long at half of a sound's amplitude.
ECHO_S = 0.025
# The amplitudes, as shares of the alert's, at which pulses are told apart. The lowest that gives a rhythm is used.
_CUTS = (0.1, 0.25, 0.5, 0.7)
# Noise alone exceeds this many times its RMS in 5 samples of a million.
_NOISE_PEAK = 3.5
# Shares of the period: how far one beat may be from it, how long a pause is, and how far pulses' lengths may differ.
_ON_THE_BEAT = 0.08
_PAUSE = 1.4
_SAME_LENGTH = 0.2
# A step that passed a Gaussian filter is at 1/4 and at 3/4 of its height this many deviations from its middle.
_QUARTILE = 0.6745
_EDGE_UNCERTAINTY_S = 0.0003
# A pulse whose length differs by this share of the period between two levels has no single length.
_FADES = 0.05
_MOSTLY_GAPS = 0.3
_SHARP_S = 0.0015

_UNEVEN = "The pulses are uneven, or other sounds hide them."
_NO_SILENCE = "The sound does not fall to half of its amplitude between pulses."


@dataclass(frozen=True, eq=False)
class Envelope:
    """A note's amplitude as a share of its full level, the RMS of the noise in it, and the filter's blur in seconds."""

    times: Array
    levels: Array
    noise: float
    blur_s: float
    has_overtones: bool


@dataclass(frozen=True)
class Rhythm:
    """An alert's pulses per second and duty cycle, with a remark if its pulses come in groups."""

    pulses_per_s: Measurement
    duty_cycle: Measurement
    remarks: tuple[str, ...] = ()

    @classmethod
    def unmeasured(cls, reason: str) -> "Rhythm":
        """Return a rhythm that could not be measured."""
        return cls(Measurement(reason=reason), Measurement(reason=reason))


@dataclass(frozen=True, eq=False)
class _Pulses:
    """Each pulse's start, its lengths at 1/4, 1/2 and 3/4 of its own amplitude, and how many dips it has."""

    starts: Array
    lengths: Array
    dips: Array


def rhythm(notes: list[Envelope], cut_off: str) -> Rhythm:
    """Return the rhythm of an alert's notes together. `cut_off` is the reason to give if they end too soon."""
    most, longest = 0, 0.0
    for cut in dict.fromkeys(max(cut, _NOISE_PEAK * max(note.noise for note in notes)) for cut in _CUTS):
        table = np.array(sorted(row for note in notes for row in _pulse_rows(note, cut))).reshape(-1, 5)
        pulses = _Pulses(table[:, 0], table[:, 1:4], table[:, 4])
        most, longest = max(most, len(table)), max(longest, pulses.lengths[:, 1].max(initial=0))
        blur_s = max(note.blur_s for note in notes)
        if len(notes) > 1 and cut <= 0.5 and (np.diff(pulses.starts) < pulses.lengths[:-1, 1] + blur_s).any():
            return Rhythm.unmeasured("The alert's notes run into one another, so it has no separate pulses.")
        if cut > 0.5 and blur_s > _SHARP_S:  # Such shallow gaps may show only now and then.
            break
        if (beats := _beats(pulses)) is not None:
            if _may_be_echoes(pulses, beats) or _gaps_alternate(pulses, beats, notes[0]):
                return Rhythm.unmeasured(
                    "The pulses come in pairs, and each pair may be one pulse that an echo splits."
                )
            duty = _duty_cycle(pulses, beats, notes) if cut <= 0.5 else Measurement(reason=_NO_SILENCE)
            return Rhythm(_tempo(pulses, beats), duty, _grouping(pulses, beats))
    if most >= FEWEST_PULSES and not (most == FEWEST_PULSES and cut_off):
        return Rhythm.unmeasured(_UNEVEN)
    if most == 1 and longest >= _STEADY_S:
        return Rhythm.unmeasured("The alert is a steady tone: no gaps were found in it.")
    return Rhythm.unmeasured(cut_off or f"The alert has fewer than {FEWEST_PULSES} pulses.")


def _pulse_rows(note: Envelope, cut: float) -> Iterator[list[float]]:
    """The start, three lengths and dips of each stretch that is above `cut`."""
    spans = stretches(note.levels > cut)
    spans = spans[(spans[:, 0] > 0) & (note.times[spans[:, 1] - 1] - note.times[spans[:, 0]] >= _SHORTEST_PULSE_S)]
    # A pulse's edges are looked for no further than the middle of the gap on either side of it.
    bounds = np.r_[0, (spans[:-1, 1] + spans[1:, 0]) // 2, len(note.levels) - 1]
    reach = round(0.02 / (note.times[1] - note.times[0]))
    for (first, last), earliest, latest in zip(spans, bounds, bounds[1:], strict=False):
        inside = note.levels[first:last]
        top = inside[inside >= 0.7 * inside.max()]
        height = float(np.sort(top)[len(top) // 2])
        if height < 1.25 * cut:
            continue
        near = slice(max(first - reach, earliest), min(last + 4 * reach, latest) + 1)
        edges = np.array([_edges(note, near, first, last, share * height) for share in (0.25, 0.5, 0.75)])
        yield [edges[1, 0], *(edges[:, 1] - edges[:, 0]), _dips(inside / height, note.noise / height)]


def _edges(note: Envelope, near: slice, first: int, last: int, level: float) -> tuple[float, float]:
    """When the pulse from `first` to `last` first rises to a level, and last falls from it."""
    times, levels = note.times[near], note.levels[near]
    spans = stretches(levels >= level)
    spans = spans[(spans[:, 1] > first - near.start) & (spans[:, 0] < last - near.start)]
    rise, fall = spans[0, 0], spans[-1, 1]
    before, after = [max(rise - 1, 0), rise], [min(fall, len(times) - 1), fall - 1]
    return float(np.interp(level, levels[before], times[before])), float(np.interp(level, levels[after], times[after]))


def _dips(levels: Array, noise: float) -> int:
    """How often a pulse sinks and recovers by more than noise explains. Each may be a gap too short to resolve."""
    rim = np.minimum(np.maximum.accumulate(levels), np.maximum.accumulate(levels[::-1])[::-1])
    return len(stretches(np.minimum(rim, 1) - levels > max(0.25, _NOISE_PEAK * noise)))


def _beats(pulses: _Pulses) -> Mask | None:
    """Which pulses are followed by another after the usual period, or None if the pulses keep no rhythm."""
    periods = np.diff(pulses.starts)
    if len(pulses.starts) < FEWEST_PULSES:
        return None
    usual = np.sort(periods)[(len(periods) - 1) // 2]
    beats = np.abs(periods / usual - 1) <= _ON_THE_BEAT
    lengths = pulses.lengths[:-1, 1]
    # Two pulses whose gap was missed look like one long pulse and a pause.
    alike = np.abs(lengths - np.median(lengths)) <= _SAME_LENGTH * usual
    even = (beats | (periods > _PAUSE * usual)).all() and alike.all()
    return beats if even and beats.sum() >= FEWEST_PULSES - 1 else None


def _may_be_echoes(pulses: _Pulses, beats: Mask) -> bool:
    """Where an echo cancels a tone, only the pulse's two ends are heard."""
    in_pairs = not (beats[1:] & beats[:-1]).any()
    length, period = np.median(pulses.lengths[:, 1]), np.diff(pulses.starts)[beats].mean()
    return in_pairs and bool(min(length, period - length) < ECHO_S)


def _gaps_alternate(pulses: _Pulses, beats: Mask, note: Envelope) -> bool:
    """Whether the tone goes on in every other gap between brief pulses, which are then the ends of longer ones."""
    if not beats.all() or np.median(pulses.lengths[:, 1]) >= ECHO_S:
        return False
    middles = (pulses.starts[:-1] + pulses.lengths[:-1, 1] + pulses.starts[1:]) / 2
    levels = np.interp(middles, note.times, note.levels)
    return bool(abs(levels[::2].mean() - levels[1::2].mean()) > _CUTS[0] / 2 + 2 * note.noise)


def _scatter(values: Array) -> float:
    """The uncertainty of the mean of a few values."""
    return float((3 + 8 / len(values)) * values.std(ddof=1) / np.sqrt(len(values)))


def _tempo(pulses: _Pulses, beats: Mask) -> Measurement:
    periods = np.diff(pulses.starts)[beats]
    tempo = 1 / float(periods.mean())
    # Within a group the errors of the starts cancel, except those of its first and last pulse.
    groups = len(stretches(beats))
    error_s = (_EDGE_UNCERTAINTY_S + 2 * float(np.ptp(periods))) * np.sqrt(groups) / len(periods)
    uncertainty = max(float(error_s) * tempo**2, 0.01)
    if dips := int(np.median(pulses.dips)):
        reason = "The sound dips within each pulse, and each dip may be a gap that an echo or noise has filled."
        return Measurement(tempo, uncertainty, (dips + 1) / float(np.median(pulses.lengths[:, 1])), reason)
    return Measurement(tempo, uncertainty)


def _duty_cycle(pulses: _Pulses, beats: Mask, notes: list[Envelope]) -> Measurement:
    blur_s, has_overtones = max(note.blur_s for note in notes), any(note.has_overtones for note in notes)
    periods, lengths = np.diff(pulses.starts)[beats], pulses.lengths[:-1][beats]
    period = float(periods.mean())
    low, duty, high = (float(share) for share in lengths.mean(axis=0) / period)
    # What the filter's blur does not explain is the pulse's own slope, or the cabin's echo.
    blurred = 2 * _QUARTILE * blur_s / period
    longer, shorter = max(low - duty - blurred, 0), max(duty - high - blurred, 0)
    unresolved = blur_s / period if min(duty, 1 - duty) * period < 4 * blur_s else 0
    # The clicks at the edges of a note's other tones reach into the band, and move an edge by up to half the blur.
    edges = max(_EDGE_UNCERTAINTY_S, blur_s if has_overtones else blur_s / 2) / period
    uncertainty = edges + _scatter(lengths[:, 1] / period) + unresolved + max(longer, shorter)
    if np.median(pulses.dips):
        return Measurement(reason="The sound dips within each pulse, so the length of a pulse is not clear.")
    if longer > _FADES:
        reason = (
            f"The pulses fade, so the duty cycle is {duty:.2f} at half of their amplitude and "
            f"{duty + longer:.2f} at a quarter of it."
        )
        return Measurement(duty, uncertainty, duty + longer, reason)
    if duty < _MOSTLY_GAPS and any(_hums(note, pulses) for note in notes):
        return Measurement(reason="The tone goes on faintly between its peaks, as when an echo nearly cancels it.")
    return Measurement(duty, uncertainty)


def _hums(note: Envelope, pulses: _Pulses) -> bool:
    """Whether the tone is above the noise for most of the time from the first pulse to the last."""
    among = (note.times > pulses.starts[0]) & (note.times < pulses.starts[-1])
    return bool(np.median(note.levels[among]) > _CUTS[0] / 2 + 2 * note.noise)


def _grouping(pulses: _Pulses, beats: Mask) -> tuple[str, ...]:
    if beats.all():
        return ()
    pauses = np.flatnonzero(~beats)
    overall = (pauses[-1] + 1) / (pulses.starts[pauses[-1] + 1] - pulses.starts[0])
    return (
        "The pulses come in groups, and were measured within the groups. "
        f"With the pauses, there are {overall:.1f} pulses per second.",
    )
