"""The headway and the POV's braking in the decelerating scenarios."""

import numpy as np
import pytest

from tests.analysis.helpers import EDGES, G, ideal

CIB_AND_DBS = ["cib-decelerating-35", "dbs-decelerating-35"]
edges = pytest.mark.parametrize(("past", "meets"), EDGES)

# A trigger comes on halfway between two samples.
FCW_ONSET, ONSET = 7.645, 4.745


def braking(id, profile, **changes):
    """The POV's deceleration as (seconds after its onset, g)."""
    onset = FCW_ONSET if id == "fcw-decelerating" else ONSET
    case = ideal(id, **changes).unfiltered().switch("pov_brake", onset)
    return case.edit("pov_ax", lambda t, _: -G * np.interp(t - onset, *zip((0, 0), *profile, strict=True)))


def fcw_braking(*profile):
    return braking("fcw-decelerating", profile)


def gap_around(case, meters, at):
    """Eased in, since range cannot jump."""
    return case.edit("range", lambda t, r: r + (meters - r) * np.interp(abs(t - at), (0.011, 0.06), (1, 0)))


@edges
@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("before_onset", [3, 0])
def test_fcw_headway_is_30_m_within_2_5_m_at_two_instants(before_onset, side, past, meets):
    case = fcw_braking((0.7, 0.3))
    assert gap_around(case, 30 + side * (2.5 + 1e-4 * past), FCW_ONSET - before_onset).reasons == (
        [] if meets else ["headway"]
    )


def test_fcw_headway_is_free_between_its_two_instants():
    assert gap_around(fcw_braking((0.7, 0.3)), 33, FCW_ONSET - 1.5).reasons == []


@edges
@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("id", CIB_AND_DBS)
def test_headway_is_13_8_m_within_2_4_m(id, side, past, meets):
    case = gap_around(ideal(id), 13.8 + side * (2.4 + 1e-4 * past), 3.0)
    assert case.reasons == ([] if meets else ["headway"])


@pytest.mark.parametrize(("after_onset", "valid"), [(-3.1, True), (-2.9, False), (-0.1, False), (0.1, True)])
def test_headway_holds_for_the_3_s_before_the_pov_brakes(after_onset, valid):
    assert gap_around(ideal("cib-decelerating-35"), 16.5, ONSET + after_onset).result.valid is valid


@edges
@pytest.mark.parametrize("side", [-1, 1])
def test_the_fcw_pov_brakes_at_0_30_g_within_0_03_g_after_1_5_s_and_at_the_end(side, past, meets):
    g = 0.30 + side * (0.03 + 1e-5 * past)
    at_1_5_s = fcw_braking((0.7, 0.3), (1.4, 0.3), (1.45, g), (1.55, g), (1.6, 0.3))
    at_the_end = fcw_braking((0.7, 0.3), (1.7, 0.3), (1.8, g))
    for case in (at_1_5_s, at_the_end):
        assert case.reasons == ([] if meets else ["pov_braking"])
        assert case.check("pov_braking", "POV acceleration").worst == pytest.approx(-g * G)


def test_the_fcw_pov_may_brake_less_between_those_two_instants():
    assert fcw_braking((0.7, 0.3), (1.6, 0.3), (1.7, 0.2), (1.8, 0.3)).reasons == []


@pytest.mark.parametrize(("alert_after", "valid"), [(1.49, True), (1.51, False)])
def test_neither_instant_is_checked_when_the_period_ends_sooner(alert_after, valid):
    assert fcw_braking((0.7, 0.2)).alert_at(FCW_ONSET + alert_after).result.valid is valid


@edges
def test_the_first_peak_is_above_0_375_g_for_at_most_50_ms(past, meets):
    # The slopes are 1 g/s, so each 0.001 g more is 2 ms longer.
    peak = 0.4 + 1e-4 * past
    case = fcw_braking((0.605, peak - 0.1), (0.705, peak), (0.805, peak - 0.1))
    assert case.reasons == ([] if meets else ["pov_braking"])


def test_a_bump_below_0_27_g_is_not_the_first_peak():
    assert fcw_braking((0.2, 0.26), (0.3, 0.2), (1.005, 0.36), (1.2, 0.3)).reasons == []
    assert fcw_braking((0.2, 0.28), (0.3, 0.2), (1.005, 0.36), (1.2, 0.3)).reasons == ["pov_braking"]


@edges
def test_the_pov_brakes_at_most_0_33_g_from_500_ms_after_its_peak(past, meets):
    case = fcw_braking((0.605, 0.36), (0.7, 0.3)).spike("pov_ax", -(0.33 + 1e-5 * past) * G, FCW_ONSET + 1.125)
    assert case.reasons == ([] if meets else ["pov_braking"])
    assert fcw_braking((0.605, 0.36), (0.7, 0.3)).spike("pov_ax", -0.35 * G, FCW_ONSET + 1.085).reasons == []


@edges
@pytest.mark.parametrize(("seconds", "side"), [(1.0, -1), (1.5, 1)])
@pytest.mark.parametrize("id", CIB_AND_DBS)
def test_the_pov_reaches_0_27_g_between_1_0_and_1_5_s(id, seconds, side, past, meets):
    case = braking(id, [((seconds + side * past * 1e-4) * 0.30 / 0.27, 0.30)])
    assert case.reasons == ([] if meets else ["pov_braking"])


@edges
@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("id", CIB_AND_DBS)
def test_the_povs_mean_is_0_30_g_within_0_03_g(id, side, past, meets):
    case = braking(id, [(1.3, 0.3), (1.4, 0.30 + side * (0.03 + 1e-5 * past))])
    assert case.reasons == ([] if meets else ["pov_braking"])


def test_the_povs_mean_runs_until_250_ms_before_it_stops_or_the_recording_ends():
    case = ideal("cib-decelerating-35", brake_ttc=1.6, braking_g=0.45)
    mean = case.check("pov_braking", "Mean POV acceleration")
    assert (mean.start_s, mean.end_s) == pytest.approx((ONSET + 1.5, case.when("pov_speed", 0.1) - 0.25), abs=0.01)
    short = ideal("cib-decelerating-35").cropped(end=9.8)
    assert (short.reasons, short.check("pov_braking", "Mean POV acceleration").end_s) == ([], 9.8)


def test_an_sv_that_brakes_at_once_does_not_void_the_povs_braking():
    case = ideal("cib-decelerating-35", warn_ttc=None, brake_ttc=30, pov_ramp_s=1.9)
    assert case.result.instants["period_end"] < case.when("pov_ax", -0.27 * G)
    assert case.reasons == []


def test_pov_braking_onset_is_the_last_rise_through_0_05_g_before_0_15_g():
    case = ideal("cib-decelerating-35").unfiltered().set("pov_ax", -0.1 * G, 3.0, 3.3)
    assert case.result.instants["pov_braking"] == pytest.approx(4.5 + 1.5 * 0.05 / 0.3)


def test_a_recorded_trigger_is_the_onset_instead():
    instants = ideal("cib-decelerating-35").switch("pov_brake", 4.5).result.instants
    assert (instants["pov_braking"], instants["period_start"]) == pytest.approx((4.495, 1.495))


@pytest.mark.parametrize("on", [-1, 7, 100], ids=["stuck", "late", "never"])
def test_a_trigger_that_did_not_come_first_is_flagged_and_not_used(on):
    case = ideal("cib-decelerating-35").switch("pov_brake", on)
    assert case.result.instants["pov_braking"] == pytest.approx(4.75, abs=0.002)
    assert "pov_trigger" in case.flags


@pytest.mark.parametrize(("seconds", "reasons"), [(3.006, []), (2.996, []), (2.986, ["recording"])])
def test_an_fcw_recording_must_hold_3_s_less_a_sample_before_the_pov_brakes(seconds, reasons):
    assert fcw_braking((0.7, 0.3)).cropped(start=FCW_ONSET - seconds).reasons == reasons


@pytest.mark.parametrize("id", ["fcw-decelerating", "cib-decelerating-35", "dbs-decelerating-35"])
@pytest.mark.parametrize(("seconds", "reasons"), [(3, []), (2.98, ["recording"])])
def test_a_recording_may_start_exactly_3_s_before_the_trigger(id, seconds, reasons):
    case = ideal(id)
    trigger = round(case.result.instants["pov_braking"], 2)
    assert case.switch("pov_brake", trigger - 0.001).cropped(start=trigger - seconds).reasons == reasons
