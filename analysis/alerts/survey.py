"""The tones of one run, each with the evidence that it is the warning."""

from dataclasses import dataclass

from analysis.alerts.bursts import find_bursts
from analysis.alerts.decimation import decimated
from analysis.alerts.spectrogram import Medium, Spectrogram
from analysis.alerts.trains import Train, find_trains, same_pitch
from analysis.core.run_setup import AlertKind
from analysis.core.signals import Signal

# The delays from a tone's onset to the visual alert or flag, and to the accelerator release, that confirm it as the
# warning. A delay in the first, usual range scores 1, and one in only the second range scores 0.5.
_LAMP_LAGS_S = ((-0.15, 0.25), (-0.5, 0.6))
_LIFT_LAGS_S = ((0.1, 0.55), (0.0, 0.8))
_LONGEST_DING_S = 0.4
# Noise breaks a ding's tail into pieces, which have under this share of its power.
_FAINTEST_PULSE = 0.1


@dataclass(frozen=True)
class Approach:
    """The times, in seconds, against which a run's tones are compared.

    `near` is when the target came near, and `horizon` is the end of the search. `lamps` are the onsets of visual alerts
    and flags. `lift` is the accelerator release, which is infinite if the driver never released it.
    """

    near: float
    horizon: float
    lamps: tuple[float, ...] = ()
    lift: float | None = None


@dataclass(frozen=True)
class Tone:
    """One tone of a run that could be the warning.

    Times count from when the target was near. `far` is whether the same pitch sounded before that.

    `lamp` and `lift` are how well those fit the tone, from 0 to 1, and None in a run without them. A `ding` is one
    short pulse.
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
        """Whether the visual alert or the accelerator release lines up with the tone."""
        return bool(self.lamp or self.lift)

    @property
    def contradicted(self) -> bool:
        """Whether at least one of those was recorded, and neither lines up with the tone."""
        return not self.confirmed and 0 in (self.lamp, self.lift)

    @property
    def weight(self) -> float:
        """The tone's vote for being the warning. One that also sounds far from the target counts only if confirmed."""
        if self.far:
            presence = 0.0
        elif self.contradicted:
            presence = 0.5
        else:
            presence = 1.0
        return presence + 2 * (self.lamp or 0) + (self.lift or 0)


@dataclass(frozen=True)
class Survey:
    """The tones of one run. A run toward a steel trench plate should have none, so their absence is no evidence."""

    tones: dict[AlertKind, tuple[Tone, ...]]
    expects_alert: bool = True


def find_tones(signal: Signal, medium: Medium, approach: Approach, pause_s: float) -> tuple[Tone, ...]:
    """Return every peak of the short-time power spectra that would count as an alert at its own frequency."""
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
