import numpy as np
import pytest

from analysis.core.filters import low_pass, low_pass_until
from analysis.core.settings import LabSettings
from analysis.core.signals import Signal

LAB = LabSettings()
rates = pytest.mark.parametrize("rate", [50, 100, 200])


def sampled(shape, rate):
    times = np.arange(4 * rate) / rate
    return Signal(times, shape(times))


@pytest.mark.parametrize(("hz", "gain"), [(2, 1), (10, 0.5), (12, 1 / (1 + 1.2**12)), (20, 0)])
def test_the_filter_is_a_10_hz_butterworth_of_order_6_with_no_delay(hz, gain):
    sine = sampled(lambda t: np.sin(2 * np.pi * hz * t), 1000)
    assert low_pass(sine, LAB).samples(1, 3).values == pytest.approx(gain * sine.samples(1, 3).values, abs=1e-3)


@rates
@pytest.mark.parametrize("hz", [18, 21, 23, 24.5])
def test_vibration_leaves_no_bump_where_the_signal_is_cut(rate, hz):
    shaking = sampled(lambda t: np.sin(2 * np.pi * hz * t), rate)
    assert max(abs(low_pass_until(shaking, end, LAB).values).max() for end in np.linspace(3, 3.1, 9)) < 0.06


@rates
def test_braking_that_is_still_building_is_followed_to_the_cut(rate):
    ramp = sampled(lambda t: 3 * (t - 2.7).clip(0), rate)
    assert low_pass_until(ramp, 3.019, LAB, guard=0.005).at(3.019) == pytest.approx(3 * 0.319, abs=0.005)


@rates
def test_braking_that_has_just_levelled_off_does_not_overshoot_at_the_cut(rate):
    ramp = sampled(lambda t: ((t - 2.7) / 0.25).clip(0, 1), rate)
    assert low_pass_until(ramp, 3.01, LAB).values.max() == pytest.approx(1, abs=0.02)


def test_nothing_crosses_a_gap():
    step = sampled(lambda t: 1.0 * (t > 2), 100)
    kept = abs(step.times - 2) > 0.2
    assert low_pass(Signal(step.times[kept], step.values[kept]), LAB).values == pytest.approx(step.values[kept])


@rates
def test_one_last_sample_sets_no_trend(rate):
    knock = sampled(lambda t: 0.5 + 0.1 * (t > 2.999), rate)
    assert low_pass_until(knock, 3.024, LAB, guard=0.022).values.max() < 0.61
