"""The tones of one run, each with what speaks for its being the warning."""

from dataclasses import dataclass

from analysis.alerts.bursts import find_bursts
from analysis.alerts.decimation import decimated
from analysis.alerts.spectrogram import Medium, Spectrogram
from analysis.alerts.trains import Train, find_trains, same_pitch
from analysis.core.run_setup import AlertKind
from analysis.core.signals import Signal

# From a tone's onset to what shows that it was the warning, the lamp or flag and the driver's lifting:
# the usual time, which counts in full, and the possible time, which counts half.
_LAMP_LAGS_S = ((-0.15, 0.25), (-0.5, 0.6))
_LIFT_LAGS_S = ((0.1, 0.55), (0.0, 0.8))
_LONGEST_DING_S = 0.4
# Noise breaks a ding's tail into pieces, which have under this share of its power.
_FAINTEST_PULSE = 0.1


@dataclass(frozen=True)
class Approach:
    """When the target was near, and what else marked a warning. `lift` may be infinite: the driver never lifted."""

    near: float
    horizon: float
    lamps: tuple[float, ...] = ()
    lift: float | None = None


@dataclass(frozen=True)
class Tone:
    """Times count from when the target was near. `far` is whether the same pitch sounded before that.

    `lamp` and `lift` are how well those fit the tone, from 0 to 1, and None in a run without them.
    A `ding` is one short pulse.
    """

    hz: float
    onset_s: float
    end_s: float
    power: float
    far: bool = False
    lamp: float | None = None
    lift: float | None = None
    ding: bool = False

    @property
    def confirmed(self) -> bool:
        return bool(self.lamp or self.lift)

    @property
    def contradicted(self) -> bool:
        return not self.confirmed and 0 in (self.lamp, self.lift)

    @property
    def weight(self) -> float:
        """A chime that also sounds far from the target is not about the target, unless something says so."""
        return (0 if self.far else 0.5 if self.contradicted else 1) + 2 * (self.lamp or 0) + (self.lift or 0)


@dataclass(frozen=True)
class Survey:
    """The tones of one run. A run toward a plate should have none, so their absence there is no evidence."""

    tones: dict[AlertKind, tuple[Tone, ...]]
    expects_alert: bool = True


def find_tones(signal: Signal, medium: Medium, approach: Approach, pause_s: float) -> tuple[Tone, ...]:
    """Every peak of the short-time power spectral density that would count as an alert at its own frequency."""
    signal = signal.samples(end=approach.horizon)
    if len(signal) < 3 or round(1 / signal.step) < medium.least_rate_hz:
        return ()
    highest = min(medium.highest_hz, 0.495 / signal.step / (1 + medium.pass_band))
    spectra = Spectrogram.of(decimated(signal.evenly_sampled(), medium, highest), medium, highest)
    trains = find_trains(spectra, find_bursts(spectra, medium.lowest_hz, highest), pause_s)
    early = [train.hz for train in trains if train.first.edge < approach.near]
    lifts = () if approach.lift is None else (approach.lift,)
    return tuple(
        Tone(
            train.hz,
            train.first.edge - approach.near,
            train.end - approach.near,
            train.loudest.power,
            far=any(same_pitch(spectra, train.loudest, hz) for hz in early),
            lamp=_fit(approach.lamps, train.first.edge, _LAMP_LAGS_S),
            lift=_fit(lifts, train.first.edge, _LIFT_LAGS_S) if train.first.edge >= approach.near else None,
            ding=_is_ding(train, medium),
        )
        for train in trains
    )


def _is_ding(train: Train, medium: Medium) -> bool:
    pulses = [burst for burst in train.bursts if burst.power > _FAINTEST_PULSE * train.loudest.power]
    return len(pulses) == 1 and bool(pulses[0].width * medium.frame_s < _LONGEST_DING_S)


def _fit(times: tuple[float, ...], onset: float, lags_s: tuple[tuple[float, float], ...]) -> float | None:
    return max((sum(low <= time - onset <= high for low, high in lags_s) / 2 for time in times), default=None)
