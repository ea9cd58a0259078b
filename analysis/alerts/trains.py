"""Which bursts make up an alert."""

from dataclasses import dataclass

import numpy as np

from analysis.alerts.bursts import CONVINCING, Burst
from analysis.alerts.spectrogram import Spectrogram

_PITCH_TOLERANCE = 0.004
# Between two pulses of one alert: the ratio of their powers and of their widths.
_LIKE_POWER = 2.5
_LIKE_WIDTH = 1.5
_MOST_COMPARED = 10
# Noise often makes a burst with less evidence than this.
_WEAK_EVIDENCE = 1.5
_SUSPICIOUS = 6.0


@dataclass(frozen=True)
class Train:
    """The bursts of one alert, in order of time."""

    bursts: tuple[Burst, ...]

    @property
    def first(self) -> Burst:
        return self.bursts[0]

    @property
    def loudest(self) -> Burst:
        return max(self.bursts, key=lambda burst: burst.power)

    @property
    def hz(self) -> float:
        return self.loudest.hz

    @property
    def end(self) -> float:
        return max(burst.end for burst in self.bursts)

    @property
    def periods(self) -> list[float]:
        """The times in seconds from the start of each burst to the start of the next."""
        return [float(period) for period in np.diff([burst.edge for burst in self.bursts])]


def find_trains(spectra: Spectrogram, bursts: list[Burst], pause_s: float) -> list[Train]:
    """Return the alerts among the bursts, in order of time.

    An alert is a group of bursts at one pitch, with pauses of at most `pause_s` seconds, in which one burst is clear by
    itself or several are alike.
    """
    trains = (_train(spectra, group) for group in _groups(spectra, bursts, pause_s))
    return sorted((train for train in trains if train), key=lambda train: train.first.start)


def near_misses(spectra: Spectrogram, bursts: list[Burst], pause_s: float) -> list[Burst]:
    """Return the bursts that are in no alert but, alone or together, are more than noise, a word or a knock."""
    plain = [burst for burst in bursts if not (burst.voice_like or burst.knock)]
    # A tone that comes on gradually and drifts is a whine of the drivetrain.
    found = {b for b in plain if b.evidence > _SUSPICIOUS and (b.sudden or (b.pure and b.loud))}
    for group in _groups(spectra, [burst for burst in plain if burst.evidence <= _SUSPICIOUS], pause_s):
        if len(group) > 2 and sum(burst.evidence for burst in group) > _SUSPICIOUS:
            found.update(group)
    return sorted(found, key=lambda burst: burst.start)


def same_pitch(spectra: Spectrogram, burst: Burst, hz: float) -> bool:
    """Return whether a burst is at `hz`, allowing for noise. A vibration motor may stray further than a chime."""
    share = _PITCH_TOLERANCE if spectra.medium.has_speech else spectra.medium.pass_band / 2
    return bool(abs(burst.hz - hz) <= share * hz + spectra.bin_hz / np.sqrt(min(burst.above_noise, 64)))


def _groups(spectra: Spectrogram, bursts: list[Burst], pause_s: float) -> list[list[Burst]]:
    """Bursts of one pitch with no long pause between them."""
    groups: list[list[Burst]] = []
    while steady := [burst for burst in bursts if burst.steady]:
        hz = max(steady, key=lambda burst: (burst.clear, burst.power * burst.width)).hz
        others, end = [], -np.inf
        for burst in bursts:
            if not same_pitch(spectra, burst, hz):
                others.append(burst)
                continue
            if burst.start - end > pause_s:
                groups.append([])
            groups[-1].append(burst)
            end = max(end, burst.end)
        bursts = others
    return groups


def _train(spectra: Spectrogram, group: list[Burst]) -> Train | None:
    sure = {burst for burst in group if burst.clear} | _repeated(spectra, group)
    if not sure:
        return None
    first = min(map(group.index, sure))
    train = Train(tuple(burst for burst in group[first:] if burst in sure or burst.evidence > _WEAK_EVIDENCE))
    # An earlier burst that is no alert by itself is a quiet or half-hidden pulse only if it fits the period.
    for burst in reversed(group[:first]):
        lead = train.first.edge - burst.edge
        on_beat = any(abs(lead - period) <= 1.5 * spectra.hop_s for period in train.periods[:3])
        word = burst.voice_like and burst.power < train.first.power / 10 and burst.width < train.first.width / 2
        if on_beat and not word and (burst.evidence > _WEAK_EVIDENCE or _alike(burst, train.first)):
            train = Train((burst, *train.bursts))
    return train


def _repeated(spectra: Spectrogram, group: list[Burst]) -> set[Burst]:
    """Pulses too short, faint or crowded to be sure of alone, which come again as no noise or voice does."""
    pulses = [burst for burst in group if burst.steady and burst.dominant and burst.evidence > _WEAK_EVIDENCE]
    found: set[Burst] = set()
    for index, first in enumerate(pulses):
        like = [first, *(burst for burst in pulses[index + 1 : index + _MOST_COMPARED] if _alike(first, burst))]
        if len(like) < 2 or sum(burst.evidence for burst in like) < CONVINCING:
            continue
        if first.stands_out or (len(like) > 2 and _is_not_speech(spectra, like[:3])):
            found.update(like)
    return found


def _is_not_speech(spectra: Spectrogram, three: list[Burst]) -> bool:
    """Return whether three similar pulses are sustained and either evenly spaced or free of other tones."""
    firm = [burst.held and burst.loud for burst in three]
    if abs(three[0].edge - 2 * three[1].edge + three[2].edge) <= spectra.hop_s:
        return all(is_firm or burst.pure for is_firm, burst in zip(firm, three, strict=True))
    return all(firm) and not any(burst.crowded for burst in three)


def _alike(a: Burst, b: Burst) -> bool:
    return bool(
        abs(np.log(a.power / b.power)) < np.log(_LIKE_POWER) and abs(np.log(a.width / b.width)) < np.log(_LIKE_WIDTH)
    )
