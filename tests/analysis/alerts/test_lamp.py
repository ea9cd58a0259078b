import numpy as np
import pytest

from analysis.core.run_setup import AlertKind
from tests.analysis.alerts.tracks import clock, doubted, listen

T = clock(100)
DARK = 0.4 + np.random.default_rng(0).normal(0, 0.005, len(T))


def on(start, end=9.0, t=T):
    return ((t >= start) & (t < end)).astype(float)


def see(values):
    return listen(T, values, kind=AlertKind.LIGHT)


@pytest.mark.parametrize("rate", [50, 100, 200])
@pytest.mark.parametrize("onset", [3.0001, 3.0099, 3.0199])
def test_a_flag_is_timed_to_half_a_sample(rate, onset):
    t = clock(rate)
    alert = listen(t, on(onset, t=t), kind=AlertKind.FLAG)
    assert (alert.onset, alert.flags) == (pytest.approx(onset, abs=0.5 / rate), ())


def test_a_flag_sampled_too_slowly_for_10_ms_is_doubted():
    t = clock(10)
    assert doubted(listen(t, on(3.01, t=t), kind=AlertKind.FLAG))


def test_a_flag_that_stays_off_is_no_warning():
    assert listen(T, 0 * T, kind=AlertKind.FLAG).onset is None


@pytest.mark.parametrize("kind", [AlertKind.LIGHT, AlertKind.FLAG])
def test_one_that_is_over_before_the_period_is_flagged_and_the_next_counts(kind):
    alert = listen(T, on(0.505, 1.005) + on(3.005), kind=kind)
    assert alert.onset == pytest.approx(3.005, abs=0.001)
    assert [flag.code for flag in alert.flags] == ["early_alert"]


def test_a_lamp_that_blinks_on_into_the_period_counts_from_its_first_blink():
    alert = see(DARK + 2 * on(0.805, 3) * ((T - 0.805) % 0.4 < 0.2))
    assert (alert.onset, doubted(alert)) == (pytest.approx(0.805, abs=0.01), True)


def test_a_dim_first_blink_is_the_onset():
    assert see(DARK + 0.5 * on(3.005, 3.2) + 2 * on(3.4, 3.6)).onset == pytest.approx(3.005, abs=0.01)


def test_a_small_step_in_daylight_before_the_lamp_is_flagged_and_not_counted():
    alert = see(DARK + 0.5 * on(2) + 2 * on(4.005))
    assert (alert.onset, doubted(alert)) == (pytest.approx(4.005, abs=0.01), True)


def test_an_inverted_sensor_is_flagged_and_its_return_is_no_warning():
    alert = see(3 - DARK - 2 * on(3, 4.5))
    assert (alert.onset, doubted(alert)) == (None, True)


def test_sensor_noise_is_not_stretched_to_fill_the_plot():
    assert see(DARK).trace.values.max() < 0.5
