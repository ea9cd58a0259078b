"""Real chimes (© comma.ai, MIT) in real engine and rain noise (InspectorJ on freesound, CC BY)."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
import soundfile
from scipy.signal import resample_poly

from tests.analysis.alerts.days import SILENT, analyzed, assert_timed, doubts, driven, with_sound
from tests.analysis.alerts.tracks import clock, listen

AUDIO = Path(__file__).parents[4] / "shared" / "real-files" / "audio"
pytestmark = pytest.mark.skipif(not AUDIO.is_dir(), reason=f"the real audio is not in {AUDIO}")

RATE = 44100
TOLERANCE_S = 0.04
# Each chime's strongest tone, and how far into its file it reaches 10 % of its peak.
CHIMES = {"warning_immediate": (2752, 0.0182), "warning_soft": (784, 0.009), "engage": (522, 0.0114)}
NOISES = [("car_engine",), ("rain",), ("car_engine", "rain")]


@cache
def recorded(name):
    values, rate = soundfile.read(AUDIO / f"{name}.wav", always_2d=True)
    return resample_poly(values.mean(axis=1), RATE, rate)


def noise(t, names, shift_s=0.0):
    return sum(np.resize(np.roll(recorded(name), round(shift_s * RATE)), len(t)) for name in names)


def chime(t, name, onset, peak):
    values, start = recorded(name), round((onset - CHIMES[name][1]) * RATE)
    return peak / np.abs(values).max() * np.r_[np.zeros(start), values, np.zeros(len(t))][: len(t)]


def real_run(seed, name=None, peak=0.0):
    """Without a lamp, so that only the sound can give the onset."""
    run = driven("fcw-slower", seed, audio_rate_hz=RATE, light_lag_s=None, **({} if name else SILENT))
    onset = run.truth["alert_time_s"]
    return with_sound(run, lambda t, _: noise(t, NOISES[2], 2 * seed) + (chime(t, name, onset, peak) if name else 0))


@pytest.mark.parametrize("name", CHIMES)
@pytest.mark.parametrize("noises", NOISES, ids="+".join)
def test_a_real_chime_in_real_noise_is_timed_without_a_flag(name, noises):
    t = clock(RATE)
    for peak, onset in ((0.2, 2.113), (0.4, 3.507), (1.0, 4.251)):
        alert = listen(t, noise(t, noises, -onset) + chime(t, name, onset, peak), CHIMES[name][0])
        assert (alert.onset, alert.flags) == (pytest.approx(onset, abs=TOLERANCE_S), ())


@pytest.mark.parametrize("name", CHIMES)
def test_a_day_with_a_real_chime_is_timed_with_no_frequency_given(tmp_path, name):
    runs = [real_run(0, name, 0.25), real_run(1, name, 0.6), real_run(2)]
    results = analyzed(tmp_path, runs)
    assert_timed(results, runs, TOLERANCE_S)
    assert doubts(results) == []


@pytest.mark.parametrize("name", CHIMES)
@pytest.mark.parametrize("given", [True, False])
def test_a_single_run_with_a_real_chime_is_timed(tmp_path, name, given):
    runs = [real_run(3, name, 0.4)]
    results = analyzed(tmp_path, runs, *(["--sound-hz", str(CHIMES[name][0])] if given else []))
    assert_timed(results, runs, TOLERANCE_S)
    assert len(doubts(results)) == (0 if given else 1)


@pytest.mark.parametrize("noises", NOISES, ids="+".join)
def test_real_noise_alone_is_no_warning_at_any_chimes_frequency(noises):
    t = clock(RATE, 12)
    alerts = [listen(t, noise(t, noises), hz) for hz, _ in CHIMES.values()]
    assert [(alert.onset, alert.flags) for alert in alerts] == [(None, ())] * 3


@pytest.mark.parametrize("count", [1, 3])
def test_real_noise_alone_is_no_warning_with_no_frequency_given(tmp_path, count):
    runs = [real_run(seed) for seed in range(count)]
    assert_timed(analyzed(tmp_path, runs), runs)
