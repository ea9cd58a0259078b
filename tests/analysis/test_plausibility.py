"""A sensor's glitch, a wrong unit or a wrong sign must not turn a fail into a pass."""

import pytest

from analysis.errors import InputError
from tests.analysis.helpers import FT, HITS, G, ideal


@pytest.mark.parametrize(
    ("id", "name", "value"),
    [
        ("cib-stopped-25", "sv_speed", 0),
        ("cib-slower-25-10", "sv_speed", 0),
        ("cib-decelerating-35", "pov_speed", 40),
        ("cib-stopped-25", "range", 0),
        ("cib-stopped-25", "range", 999),
    ],
)
def test_a_glitch_is_a_recording_fault_not_a_stop_or_contact(id, name, value):
    case = ideal(id, **HITS)
    case = case.spike(name, value, case.events.alert + 0.6)
    assert (case.reasons, case.scored.verdict) == (["recording"], None)
    assert f"{name} jumps" in case.scored.sentence()


@pytest.mark.parametrize("name", ["sv_speed", "range"])
def test_a_glitch_outside_the_period_changes_nothing(name):
    case = ideal("cib-stopped-25")
    assert case.spike(name, 0, 1.0).spike(name, 50, 8.5).metrics == case.metrics


@pytest.mark.parametrize("factor", [-1, 0, 1 / G, G], ids=["sign", "dead", "g as m/s²", "m/s² as g"])
def test_an_acceleration_that_contradicts_the_speed_is_refused(factor):
    case = ideal("cib-plate-45", warn_ttc=1.5, brake_ttc=1.0, braking_g=0.7)
    assert case.scored.verdict == "fail"
    with pytest.raises(InputError, match="sv_ax adds up to"):
        _ = case.edit("sv_ax", lambda _, ax: factor * ax).result


def test_a_range_in_feet_that_is_labelled_metres_is_refused():
    case = ideal("fcw-stopped", warn_ttc=1.5)
    with pytest.raises(InputError, match="check the units of range"):
        _ = case.edit("range", lambda _, metres: metres / FT).result


def test_a_slope_in_the_track_is_no_contradiction():
    assert ideal("fcw-decelerating").edit("sv_ax", lambda _, ax: ax + 0.08 * G).scored.verdict == "pass"
