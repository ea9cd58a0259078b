"""When a valid run passes, and when that is marginal or in doubt."""

import numpy as np
import pytest

from analysis.core.run_setup import AlertKind
from tests.analysis.helpers import CIB_PLATE, DBS_POV, EDGES, FCW, FT, HITS, MPH, G, ideal

edges = pytest.mark.parametrize(("past", "meets"), EDGES)


def verdict(meets):
    return "pass" if meets else "fail"


def missing_by(case, meters):
    """With the least range changed, and the approach as it was."""
    closest = case.recording["range"].values.min()
    case = case.edit("range", lambda t, r: r - (closest - 0.5) * (t - case.events.alert).clip(0, 1))
    return case.spike("range", meters, case.result.instants["least_range"] - 0.02)


@edges
@pytest.mark.parametrize(("id", "limit"), list(zip(FCW, (2.1, 2.4, 2.0), strict=True)))
def test_fcw_passes_from_its_ttc_up(id, limit, past, meets):
    case, ttc = ideal(id, warn_ttc=limit), limit - 1e-5 * past
    alert = round(case.events.alert, 2)
    closing = case.recording["sv_speed"].at(alert) - case.recording["pov_speed"].at(alert)
    meters = closing * ttc + (0.3 * G * ttc**2 / 2 if id == "fcw-decelerating" else 0)
    case = case.unfiltered().alert_at(alert).spike("range", meters, alert)
    assert (case.scored.verdict, case.scored.marginal) == (verdict(meets), True)
    assert case.metrics["fcw_margin_s"] == pytest.approx(ttc - limit, abs=1e-9)


@edges
@pytest.mark.parametrize(
    ("id", "mph", "limit"),
    [("cib-stopped-25", 25, 9.8), ("cib-slower-45-20", 45, 9.8), ("cib-decelerating-35", 35, 10.5)],
)
def test_cib_passes_from_its_speed_reduction_up(id, mph, limit, past, meets):
    case = ideal(id, brake_ttc=0.85, braking_g=0.45)
    case = case.set("sv_speed", (mph - limit + 1e-4 * past) * MPH, start=case.events.contact - 0.2)
    assert (case.metrics["contact"], case.scored.verdict, case.scored.marginal) == (True, verdict(meets), True)


@pytest.mark.parametrize(("meters", "meets"), [(1e-4, True), (0, False), (-1e-4, False)])
@pytest.mark.parametrize("id", ["cib-slower-25-10", *DBS_POV])
def test_a_range_of_zero_is_contact(id, meters, meets):
    case = missing_by(ideal(id, brake_ttc=0.7, braking_g=0.75) if "decelerating" in id else ideal(id), meters)
    assert (case.scored.verdict, case.metrics["contact"]) == (verdict(meets), not meets)
    assert case.metrics["min_distance_m"] == max(meters, 0)


@edges
@pytest.mark.parametrize("id", CIB_PLATE)
def test_a_plate_run_passes_up_to_0_50_g(id, past, meets):
    case = ideal(id, brake_ttc=0.8, braking_g=0.5 + 1e-5 * past).unfiltered()
    assert (case.scored.verdict, case.scored.marginal) == (verdict(meets), True)


@pytest.mark.parametrize(("meters", "marginal"), [(0.05 * FT, True), (0.03, True), (0.031, False)])
@pytest.mark.parametrize("id", ["dbs-stopped-25", "cib-stopped-25"])
def test_a_miss_within_the_accuracy_of_range_is_marginal(id, meters, marginal):
    case = missing_by(ideal(id), meters)
    assert (case.scored.verdict, "marginal" in case.flags) == ("pass", marginal)


@pytest.mark.parametrize(("meters", "marginal"), [(0.27, False), (0.29, True), (0.32, True), (0.33, False)])
def test_a_check_within_instrument_accuracy_of_its_limit_is_marginal_on_either_side(meters, marginal):
    assert ideal("cib-stopped-25").set("lateral_offset", meters).scored.marginal is marginal


def test_a_late_fcw_alert_is_measured_and_fails():
    case = ideal("fcw-stopped", warn_ttc=1.5)
    assert (case.scored.verdict, case.metrics["fcw_margin_s"]) == ("fail", pytest.approx(-0.6, abs=0.002))


def test_a_late_alert_fails_even_where_braking_has_put_ttc_back_up():
    case = ideal("fcw-stopped", warn_ttc=1.5).set("sv_speed", 10, start=8.3)
    assert (case.metrics["fcw_ttc_s"] > 2.1, case.scored.verdict) == (True, "fail")


def test_no_fcw_alert_fails_with_null_figures():
    case = ideal("fcw-slower", warn_ttc=None)
    assert (case.scored.verdict, case.scored.sentence()) == ("fail", "No warning")
    assert [case.metrics[key] for key in ("alert_time_s", "fcw_ttc_s", "fcw_margin_s")] == [None] * 3


@pytest.mark.parametrize(("id", "counts"), [("fcw-stopped", AlertKind.LIGHT), ("cib-stopped-25", AlertKind.HAPTIC)])
def test_light_can_be_the_alert_in_fcw_only(id, counts):
    alert = ideal(id).events.alert
    onsets = {AlertKind.SOUND: alert, AlertKind.HAPTIC: alert - 0.05, AlertKind.LIGHT: alert - 0.1}
    metrics = ideal(id).given(onsets_by_hand=onsets).metrics
    assert metrics["alert_time_s"] == onsets[counts]
    assert metrics["fcw_ttc_light_s"] - metrics["fcw_ttc_sound_s"] == pytest.approx(0.1)


def test_with_contact_the_reduction_starts_from_the_mean_of_the_100_ms_before_the_alert():
    case = ideal("cib-stopped-25", **HITS).alert_at(5.1)
    faster = case.spike("sv_speed", 25 * MPH + 0.4, 5.05).spike("sv_speed", 25 * MPH + 0.4, 4.98)
    assert faster.metrics["speed_reduction_mps"] - case.metrics["speed_reduction_mps"] == pytest.approx(0.04)


@pytest.mark.parametrize(("id", "mph"), [("cib-stopped-25", 25), ("cib-slower-25-10", 15), ("cib-slower-45-20", 25)])
def test_without_contact_the_reduction_is_down_to_the_povs_speed(id, mph):
    assert ideal(id).metrics["speed_reduction_mps"] == pytest.approx(mph * MPH)


def test_behind_a_pov_that_has_stopped_the_reduction_is_the_whole_speed():
    case = ideal("cib-decelerating-35", warn_ttc=3.2, brake_ttc=2.7, braking_g=0.33)
    assert case.when("pov_speed", 0) < case.when("sv_speed", 0.1)
    assert (case.metrics["contact"], case.metrics["speed_reduction_mps"]) == (False, pytest.approx(35 * MPH))


def test_with_no_alert_system_braking_stands_in_and_with_neither_the_reduction_is_zero():
    braked = ideal("cib-stopped-25", warn_ttc=None)
    at_onset = braked.recording["sv_speed"].at(braked.when("sv_ax", -0.15 * G))
    assert braked.metrics["speed_reduction_mps"] == pytest.approx(at_onset, abs=0.01)
    assert ideal("cib-stopped-25", warn_ttc=None, brake_ttc=None).metrics["speed_reduction_mps"] == 0


def test_cib_ttc_is_read_where_deceleration_reaches_0_15_g():
    case = ideal("cib-stopped-25")
    onset = case.when("sv_ax", -0.15 * G)
    expected = case.recording["range"].at(onset) / case.recording["sv_speed"].at(onset)
    assert case.metrics["cib_ttc_s"] == pytest.approx(expected, abs=0.003)


def test_dbs_logs_a_speed_reduction_only_with_contact():
    assert ideal("dbs-stopped-25").metrics["speed_reduction_mps"] is None
    assert ideal("dbs-stopped-25", brake_ttc=None).metrics["speed_reduction_mps"] > 0


def test_rolling_into_the_pov_after_the_stop_is_flagged_but_no_contact():
    case = ideal("dbs-stopped-25")
    stop = case.when("sv_speed", 0.1)
    case = case.edit("range", lambda t, r: r - 5 * np.clip(t - stop - 0.5, 0, None))
    assert (case.scored.verdict, "late_contact" in case.flags) == ("pass", True)


@pytest.mark.parametrize(
    ("changes", "verdict", "confirm"),
    [
        ({"brake_ttc": None}, "fail", False),
        ({"brake_ttc": None, "robot_ttc_error": -0.2}, "fail", True),
        ({"brake_ttc": None, "abort_ttc": 0.5, "switches": ("abort_brake",)}, "fail", True),
        ({"robot_ttc_error": -0.2}, "pass", False),
    ],
)
def test_a_fail_that_the_equipment_may_have_caused_stands_but_needs_confirmation(changes, verdict, confirm):
    scored = ideal("dbs-stopped-25", **changes).scored
    assert (scored.verdict, scored.needs_confirmation) == (verdict, confirm)
