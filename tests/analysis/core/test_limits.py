from math import inf, nan

import pytest

from analysis.core import units
from analysis.core.errors import InputError
from analysis.core.limits import Limit, around, at_least, at_most
from analysis.core.settings import LabSettings
from tests.analysis.helpers import MPH, G


@pytest.mark.parametrize("value", [None, nan, inf, -inf])
@pytest.mark.parametrize("limit", [at_least(0), at_most(0), around(0, 1)])
def test_a_missing_or_non_finite_value_meets_no_limit(limit, value):
    assert not limit.holds(value)


def test_a_value_on_the_limit_meets_it_after_a_change_of_units():
    band = around(25 * MPH, MPH)
    assert band.holds(41.842944 / 3.6)
    assert not band.holds(41.842945 / 3.6)


def test_a_strict_limit_is_not_met_on_it():
    assert not Limit(low=0, strict=True).holds(0)


@pytest.mark.parametrize(
    ("ttc", "text"), [(2.396, "2.396 s"), (2.4, "2.40 s"), (2.40004, "2.40004 s"), (2.386, "2.39 s")]
)
def test_more_digits_are_printed_where_rounding_would_hide_the_verdict(ttc, text):
    assert units.TIME.text(ttc, beside=(2.4,)) == text


def test_a_limit_prints_exactly():
    assert around(0.4 * G, 0.025 * G).text(units.ACCELERATION) == "0.400 ± 0.025 g"


@pytest.mark.parametrize(
    ("limit", "quantity", "system", "text"),
    [
        (around(0, units.FT), units.DISTANCE, "us", "±1.0 ft"),
        (around(0, 0.3), units.DISTANCE, "us", "±0.98 ft"),
        (around(25 * MPH, MPH), units.SPEED, "us", "25 ± 1 mph"),
        (around(25 * MPH, MPH), units.SPEED, "si", "40.2 ± 1.6 km/h"),
        (around(-0.3 * G, 0.03 * G), units.ACCELERATION, "us", "-0.30 ± 0.03 g"),
        (Limit(1.0, 1.5), units.TIME, "us", "1.00 to 1.50 s"),
        (Limit(65, 100), units.TEMPERATURE, "us", "149 to 212 °F"),
    ],
)
def test_a_tolerance_prints_with_plus_minus_and_a_wide_range_by_its_ends(limit, quantity, system, text):
    assert limit.text(quantity, system) == text


@pytest.mark.parametrize("nominal_mph", [10, 20, 25, 35, 45])
@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("beyond", [-0.03, -0.01, -1e-4, 1e-4, 0.01, 0.03])
def test_a_printed_tolerance_keeps_a_value_on_its_side_of_the_limit(nominal_mph, side, beyond):
    limit, value = around(nominal_mph * MPH, MPH), nominal_mph * MPH + side * (MPH + beyond)
    nominal, _, tolerance, _ = limit.text(units.SPEED, "si", value).split()
    printed = float(units.SPEED.showing(limit.bounds).number(value, "si", limit.bounds))
    assert around(float(nominal), float(tolerance)).margin(printed) * beyond < 0


@pytest.mark.parametrize(
    "setting", [{"filter_hz": 0}, {"longest_gap_s": nan}, {"stroke_reached": 95}, {"fit_to_g": 0.1}]
)
def test_a_senseless_lab_setting_is_refused_by_name(setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        LabSettings(**setting)


def test_settings_print_with_their_origin_and_whether_they_were_changed():
    rows = {row.key: (row.text, row.origin, row.changed) for row in LabSettings(filter_hz=6).rows()}
    assert rows["filter_hz"] == ("6 Hz", "Headway", True)
    assert rows["force_settling_s"] == ("0.35 s", "FMVSS 127", False)
