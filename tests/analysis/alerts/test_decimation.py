import numpy as np
import pytest

from analysis.alerts import tone
from analysis.alerts.decimation import decimated
from analysis.alerts.spectrogram import MEDIA
from analysis.core.run_setup import AlertKind
from analysis.core.signals import Signal
from tests.analysis.alerts.tracks import beeps, clock, doubted, listen, road

SOUND = MEDIA[AlertKind.SOUND]
rates = pytest.mark.parametrize("rate", [22050, 44100, 48000, 96000])


def sine(t, hz):
    return np.sin(2 * np.pi * hz * t)


@rates
@pytest.mark.parametrize("hz", [30, 2122, 4300])
def test_what_is_kept_is_neither_changed_nor_delayed(rate, hz):
    t = clock(rate, 1.013)
    kept = decimated(Signal(t, 1000 + sine(t, hz)), SOUND, 2200).samples(0.01, 1)
    assert len(kept) < len(t) / 2
    assert kept.values == pytest.approx(sine(kept.times, hz), abs=1e-4)


@pytest.mark.parametrize("hz", [7700, 12000 - 2122, 12000 + 2122, 23000])
def test_a_high_tone_does_not_fold_back(hz):
    t = clock(48000, 1)
    assert abs(decimated(Signal(t, sine(t, hz)), SOUND, 2200).samples(0.01, 0.99).values).max() < 2**-15


@rates
@pytest.mark.parametrize("hz", [500, 2000, 2122, 2400, 4000])
def test_the_onset_is_that_of_the_whole_track(rate, hz, monkeypatch):
    t = clock(rate, 4)
    values = road(np.random.default_rng(0), t) + 0.2 * beeps(t, 2.5037, hz)
    alert = listen(t, values, hz)
    monkeypatch.setattr(tone, "decimated", lambda signal, *_: signal)
    assert alert.onset == pytest.approx(listen(t, values, hz).onset, abs=0.0005)
    assert not doubted(alert)
