"""The on/off signals, and that nothing after contact or the abort brake reaches a result."""

import gc
import weakref

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.run_setup import AlertKind
from analysis.judging.engine import analyze_run, survey_run
from analysis.procedures import procedures
from analysis.simulator import simulate, usual_drive
from tests.analysis.helpers import CIB_POV, DBS_POV, HITS, MPH, G, ideal, recorded

MEASURED = ("sv_speed", "pov_speed", "sv_ax", "pov_ax", "sv_yaw_rate", "lateral_offset", "accelerator", "brake_force")
ABORTS = {"brake_ttc": None, "abort_ttc": 0.5, "switches": ("abort_brake",)}


def wrecked(case, start, names=MEASURED):
    rng = np.random.default_rng(0)
    for name in names:
        case = case.edit(name, lambda t, values: np.where(t >= start, rng.uniform(1, 200, len(t)), values))
    return case


def assert_same_result(case, other):
    assert case.reasons == other.reasons == []
    assert case.metrics == pytest.approx(other.metrics, abs=1e-3)


@pytest.mark.parametrize("rate", [50, 200])
@pytest.mark.parametrize("id", CIB_POV + DBS_POV)
def test_nothing_after_contact_reaches_a_result(id, rate):
    case = ideal(id, rate_hz=rate, **(HITS if id in CIB_POV else {"brake_ttc": None, "robot_ttc_error": -0.2}))
    assert case.metrics["contact"] is True
    assert_same_result(wrecked(case, case.events.contact), case)


@pytest.mark.parametrize("id", ["cib-stopped-25", "cib-decelerating-35", "dbs-slower-45-20"])
def test_nothing_after_the_abort_brake_reaches_a_result(id):
    case = ideal(id, **ABORTS)
    abort = case.events.abort
    # TTC at the abort brake is interpolated, so it reads the speeds of the next sample.
    after = wrecked(wrecked(case, abort, MEASURED[2:]), abort + 0.01)
    assert_same_result(after.set("gps_fix", 1, start=abort), case)


def test_an_impact_that_range_shows_2_cm_late_does_not_leak_either():
    case = ideal("cib-slower-45-20", rate_hz=200, brake_ttc=0.8, braking_g=0.7, range_offset=0.02)
    assert case.result.instants["contact"] > case.events.contact + 0.003
    assert_same_result(wrecked(case, case.events.contact), case)


@pytest.mark.parametrize("brake_ttc", [0.6, 0.62, 0.64])
def test_a_range_that_stops_counting_at_zero_gives_the_true_contact(brake_ttc):
    case = ideal("cib-stopped-25", rate_hz=50, brake_ttc=brake_ttc, braking_g=0.4)
    clamped = wrecked(case, case.events.contact).edit("range", lambda _, meters: meters.clip(0))
    assert clamped.result.instants["contact"] == pytest.approx(case.events.contact, abs=0.002)
    assert_same_result(clamped, case)


def test_the_plates_thump_is_no_false_braking():
    assert ideal("cib-plate-45").set("sv_ax", -3 * G, 7.0, 7.05).metrics["peak_decel_g"] == pytest.approx(0, abs=1e-6)


def test_the_swerve_and_braking_right_after_an_fcw_alert_void_nothing():
    case = ideal("fcw-stopped")
    assert wrecked(case, case.events.alert + 0.001, ("sv_ax", "sv_yaw_rate")).reasons == []


def test_a_contact_sensor_is_contact_though_range_stays_above_zero():
    case = ideal("cib-slower-25-10", **HITS, switches=("contact",)).edit("range", lambda _, r: r.clip(0) + 0.04)
    assert (case.scored.verdict, case.metrics["contact"], case.metrics["min_distance_m"]) == ("fail", True, 0)
    assert case.result.instants["contact"] == pytest.approx(case.events.contact, abs=0.006)
    assert (case.scored.needs_confirmation, case.without("contact").metrics["contact"]) == (False, True)


def test_range_may_be_lost_once_the_contact_sensor_has_closed():
    case = ideal("cib-stopped-25", **HITS, range_offset=0.2, switches=("contact",))
    assert_same_result(case.set("range", 999, start=case.events.contact), case)


def test_a_sensor_that_stays_open_does_not_undo_a_range_of_zero():
    assert ideal("cib-slower-25-10", **HITS).set("contact", 0).metrics["contact"] is True


def test_a_sensor_that_closes_far_from_the_pov_makes_the_fail_doubtful():
    case = ideal("cib-slower-25-10").switch("contact", 5.0)
    assert (case.scored.verdict, case.scored.needs_confirmation) == ("fail", True)


def test_a_sensor_that_was_closed_before_the_period_only_is_ignored():
    assert ideal("cib-slower-25-10").edit("contact", lambda t, _: t < 0.5).scored.verdict == "pass"


@pytest.mark.parametrize("name", ["contact", "abort_brake", "alert_flag"])
@pytest.mark.parametrize("id", ["fcw-stopped", "cib-stopped-25"])
def test_a_signal_that_is_stuck_on_gets_an_error_not_a_verdict(id, name):
    with pytest.raises(InputError, match=rf"\({name}\) .* stuck or inverted"):
        _ = ideal(id).set(name, 1).result


def test_the_abort_brake_is_scored_as_contact_at_that_instant():
    case = ideal("cib-stopped-25", **ABORTS)
    assert (case.scored.verdict, case.scored.needs_confirmation) == ("fail", True)
    assert (case.metrics["contact"], case.metrics["min_distance_m"]) == (True, 0)
    assert case.metrics["speed_reduction_mps"] < 0.5 * MPH
    assert case.metrics["peak_decel_g"] == pytest.approx(0.015, abs=0.002)
    assert case.result.instants["abort_brake"] == pytest.approx(case.events.abort, abs=0.006)


def test_a_vehicle_that_had_slowed_enough_passes_despite_the_abort_brake():
    case = ideal("cib-stopped-25", brake_ttc=1.0, braking_g=0.55, abort_ttc=0.3, switches=("abort_brake",))
    assert (case.scored.verdict, case.metrics["contact"], case.scored.needs_confirmation) == ("pass", True, False)


# A sample is 10 ms, and at 25 mph TTC is good to 4 ms.
@pytest.mark.parametrize(
    ("ttc", "meets", "marginal"), [(0.68, True, False), (0.7, True, True), (0.7135, True, True), (0.7145, False, False)]
)
def test_the_abort_brake_may_fire_from_ttc_0_7_s_down_as_well_as_that_can_be_measured(ttc, meets, marginal):
    case = ideal("cib-stopped-25", warn_ttc=None, brake_ttc=None).switch("abort_brake", 6.295)
    case = case.edit("range", lambda t, _: 25 * MPH * (6.295 + ttc - t))
    assert (case.reasons, case.check("abort_brake").marginal) == ([] if meets else ["abort_brake"], marginal)


def test_an_abort_brake_after_the_period_changes_nothing():
    case = ideal("dbs-stopped-25")
    assert_same_result(case.switch("abort_brake", case.when("sv_speed", 0.1) + 0.1), case)


@pytest.mark.parametrize("id", ["fcw-stopped", "cib-stopped-25", "dbs-slower-25-10"])
def test_a_flag_alone_is_an_alert(id):
    case = ideal(id, switches=("alert_flag",)).given(onsets_by_hand={})
    assert case.scored.verdict == "pass"
    assert case.metrics["alert_time_s"] == pytest.approx(case.events.alert, abs=0.006)


def test_an_alert_that_is_over_before_the_period_is_flagged_and_not_counted():
    case = (
        ideal("fcw-stopped", warn_ttc=None).given(onsets_by_hand={}).edit("alert_flag", lambda t, _: abs(t - 1) < 0.3)
    )
    assert (case.scored.verdict, case.metrics["alert_time_s"], "early_alert" in case.flags) == ("fail", None, True)


def test_an_alert_after_contact_is_no_warning():
    case = ideal("cib-stopped-25", warn_ttc=None, **HITS).given(onsets_by_hand={})
    assert case.switch("alert_flag", case.events.contact + 0.05).metrics["alert_time_s"] is None


def test_an_onset_set_by_hand_replaces_the_one_that_was_found():
    case = recorded("fcw-stopped").given(onsets_by_hand={AlertKind.SOUND: 8.0, AlertKind.LIGHT: None})
    assert (case.metrics["alert_time_s"], case.metrics["fcw_ttc_light_s"]) == (8.0, None)


def test_a_pov_that_moves_in_a_stopped_scenario_is_flagged():
    assert "moving_pov" in ideal("cib-stopped-25").set("pov_speed", 1.5 * MPH).flags
    assert "moving_pov" not in ideal("cib-stopped-25").set("pov_speed", 0.5 * MPH).flags


def braked_at_the_plate(rate, shape):
    """With a deceleration in g, by the time since the plate's edge."""
    case = ideal("cib-plate-45", rate_hz=rate)
    edge, rng = case.result.instants["arrival"], np.random.default_rng(rate)
    return case.edit("sv_ax", lambda t, _: -G * (shape(t - edge) + rng.normal(0, 0.005, len(t))))


AFTER_THE_EDGE = {
    "nothing": lambda t: 0,
    "the bump": lambda t: 1.5 * np.sin(2 * np.pi * (t - 0.04) / 0.08) * ((t > 0.04) & (t < 0.16)),
    "the driver": lambda t: (4 * (t - 0.06)).clip(0, 0.5),
}


@pytest.mark.parametrize("rate", [50, 100, 200])
@pytest.mark.parametrize("then", AFTER_THE_EDGE)
def test_braking_that_levels_off_just_before_the_plate_has_its_true_peak(rate, then):
    for before in (0.01, 0.02, 0.03, 0.05):
        case = braked_at_the_plate(
            rate, lambda t, s=before: (0.47 + 4 * (t + s)).clip(0, 0.47) + AFTER_THE_EDGE[then](t)
        )
        assert case.metrics["peak_decel_g"] == pytest.approx(0.47, abs=0.02)


@pytest.mark.parametrize("rate", [50, 100, 200])
def test_braking_that_is_still_building_at_the_plate_is_read_at_its_edge(rate):
    case = braked_at_the_plate(rate, lambda t: (0.53 + 4 * t).clip(0, 0.9))
    assert (case.scored.verdict, case.metrics["peak_decel_g"]) == ("fail", pytest.approx(0.53, abs=0.015))


@pytest.mark.parametrize("rate", [50, 100, 200])
def test_a_driver_who_brakes_from_the_plates_edge_adds_nothing(rate):
    case = braked_at_the_plate(rate, lambda t: (0.2 + 4 * t).clip(0.2, 0.9) * (t > -0.3))
    assert case.metrics["peak_decel_g"] == pytest.approx(0.21, abs=0.015)


@pytest.mark.parametrize("rate", [50, 100, 200])
@pytest.mark.parametrize("offset", [0.03, 0.05, 0.08, 0.15])
def test_an_impact_is_not_taken_for_braking_though_range_reads_long(rate, offset):
    for brake_ttc in (0.6, 0.61, 0.62):
        case = ideal("cib-stopped-25", rate_hz=rate, brake_ttc=brake_ttc, braking_g=0.6)
        struck = case.set("sv_ax", -3 * G, case.events.contact, case.events.contact + 0.06)
        long = struck.edit("range", lambda _, meters: meters + offset)
        assert long.metrics["peak_decel_g"] == pytest.approx(case.metrics["peak_decel_g"], abs=0.005)


def test_one_sample_of_the_contact_sensor_is_believed_only_near_the_pov():
    far = ideal("cib-slower-25-10").set("contact", 0).spike("contact", 1, 5.0)
    assert (far.scored.verdict, "contact_sensor" in far.flags) == ("pass", True)
    case = ideal("cib-slower-25-10", **HITS).edit("range", lambda _, r: r.clip(0) + 0.04)
    assert case.set("contact", 0).spike("contact", 1, case.events.contact).metrics["contact"] is True


def test_one_sample_of_the_flag_is_no_alert_but_two_are():
    quiet = ideal("fcw-stopped", warn_ttc=None).given(onsets_by_hand={}).set("alert_flag", 0)
    glitch = quiet.spike("alert_flag", 1, 5.0)
    assert (glitch.scored.verdict, glitch.scored.needs_confirmation) == ("fail", True)
    assert glitch.set("alert_flag", 1, 5.295, 5.315).metrics["alert_time_s"] == pytest.approx(5.295)


@pytest.mark.parametrize(
    ("id", "changes", "name", "key"),
    [
        ("fcw-decelerating", {"switches": ("pov_brake",)}, "pov_brake", "pov_braking"),
        ("cib-stopped-25", ABORTS, "abort_brake", "abort_brake"),
    ],
)
def test_a_trigger_may_be_a_single_sample(id, changes, name, key):
    case = ideal(id, **changes)
    assert case.edit(name, lambda _, on: np.diff(on, prepend=0) > 0).result.instants[key] == case.result.instants[key]


@pytest.mark.parametrize("procedure", procedures())
def test_a_judged_runs_audio_is_freed_without_a_garbage_collection(procedure):
    drive = usual_drive(next(each.id for each in procedures()[procedure].scenarios.values() if each.rule))
    recording = simulate(drive).recording
    audio = weakref.ref(recording["alert_sound"])
    gc.disable()
    try:
        survey_run(recording, drive.scenario_id)
        analysis = analyze_run(recording, drive.scenario_id, drive.setup)
        del recording
        assert analysis.result.valid and audio() is None
    finally:
        gc.enable()
