"""S5.1.3 and S5.3: what passes a run."""

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.run_setup import AlertKind
from analysis.core.settings import LabSettings
from tests.analysis.helpers import G, recorded
from tests.analysis.procedures.fmvss127.series import (
    FALSE,
    KPH,
    LEAD,
    PASS_THROUGH,
    PLATE,
    SLOWER,
    STOPPED,
    cruising,
    exact,
    manual,
    warned,
)

EVERY = [each for key in LEAD + FALSE for each in (key, manual(key))]


@pytest.mark.parametrize("key", EVERY)
def test_a_good_vehicle_passes_with_the_true_figures(key):
    case = recorded(key)
    assert (case.scored.outcome, case.flags) == ("pass", set())
    for name, true in case.simulated.truth.items():
        assert case.metrics[name] == pytest.approx(true, abs=0.03), name


@pytest.mark.parametrize("key", EVERY)
def test_weak_or_false_braking_fails(key):
    false = "plate" in key or "through" in key
    case = recorded(key, **({"brake_ttc": 0.8, "braking_g": 0.7} if false else {"warn_ttc": 2.0, "braking_g": 0.2}))
    assert (case.scored.outcome, case.scored.needs_confirmation) == ("fail", False)
    assert case.metrics["peak_decel_g"] == pytest.approx(0.7, abs=0.03) if false else case.metrics["contact"]


@pytest.mark.parametrize("key", EVERY)
def test_a_run_at_the_wrong_speed_is_invalid(key):
    case = recorded(key, speed_error=2.2 * KPH, pov_speed_error=1.2 * KPH)
    assert (case.reasons, case.scored.verdict) == (["sv_speed"], None)


@pytest.mark.parametrize("lag", [-0.3, 0.25])
def test_the_warning_begins_when_both_sound_and_light_are_on(lag):
    case = recorded(STOPPED, light_lag_s=lag)
    assert case.metrics["alert_time_s"] == pytest.approx(case.events.alert + max(lag, 0), abs=0.01)


def test_a_light_that_is_out_again_before_the_sound_makes_no_warning():
    case = recorded(STOPPED, light_lag_s=-2.3)
    assert (case.scored.sentence(), case.scored.needs_confirmation) == ("No warning", True)


def test_a_light_that_comes_on_again_makes_the_warning_then():
    case = recorded(STOPPED, light_lag_s=-2.3)
    again = case.edit("alert_light", lambda times, volts: volts + 2.5 * (times > case.events.alert + 0.2))
    assert again.metrics["alert_time_s"] == pytest.approx(case.events.alert + 0.2, abs=0.011)


@pytest.mark.parametrize("key", [STOPPED, manual(STOPPED)])
def test_sound_alone_fails_though_the_driver_reacts_to_it(key):
    case = exact(key)
    sound_only = warned(case, case.events.alert, None)
    assert (sound_only.scored.outcome, sound_only.scored.needs_confirmation) == ("fail", True)


@pytest.mark.parametrize("key", [each for key in LEAD for each in (key, manual(key))])
def test_braking_without_a_warning_fails_and_is_not_invalid(key):
    case = exact(key, warn_ttc=None)
    assert (case.scored.outcome, case.scored.sentence(), case.metrics["contact"]) == ("fail", "No warning", False)


@pytest.mark.parametrize(("lead", "verdict"), [(0.001, "pass"), (0, "fail"), (-0.001, "fail")])
def test_the_warning_must_come_before_a_deceleration_of_0_15_g(lead, verdict):
    case = exact(STOPPED)
    braking = case.result.instants["system_braking"]
    assert braking == pytest.approx(case.when("sv_ax", -0.15 * G), abs=0.002)
    late = warned(case, case.events.alert, braking - lead)
    assert (late.scored.outcome, late.scored.marginal) == (verdict, True)


def test_the_robots_braking_is_not_taken_for_the_systems():
    case = exact(manual(STOPPED))
    assert case.events.robot < case.events.system_brakes
    assert (case.metrics["warning_lead_s"], case.metrics["aeb_ttc_s"]) == (None, None)


def test_adaptive_cruise_needs_no_warning_but_must_avoid_contact():
    key = cruising(SLOWER)
    assert recorded(key, warn_ttc=None).without("alert_sound", "alert_light", "accelerator").scored.outcome == "pass"
    assert exact(key, warn_ttc=None, braking_g=0.1).scored.outcome == "fail"


@pytest.mark.parametrize("channel", ["alert_sound", "alert_light"])
def test_a_run_without_one_of_the_two_sensors_is_not_judged(channel):
    with pytest.raises(InputError, match=rf"needs \w+ alert \({channel}\),"):
        _ = recorded(STOPPED, switches=("alert_flag",)).without(channel).result


def test_a_dead_microphone_does_not_fail_the_vehicle():
    with pytest.raises(InputError, match=r"Auditory alert \(alert_sound\) is dead"):
        _ = recorded(STOPPED).set("alert_sound", 0).result


@pytest.mark.parametrize(("off", "verdict"), [(-0.001, "pass"), (0, "fail"), (0.001, "fail")])
@pytest.mark.parametrize(("key", "limit"), [*((key, 0.25) for key in FALSE), *((manual(key), 0.65) for key in FALSE)])
def test_false_activation_fails_from_0_25_g_beyond_manual_braking(key, limit, off, verdict):
    case = exact(key)
    assert case.spike("sv_ax", -(limit + off) * G, case.when("range", 5)).scored.outcome == verdict


def test_before_the_pedal_is_pressed_manual_braking_excuses_nothing():
    case = exact(manual(PLATE))
    early = case.spike("sv_ax", -0.3 * G, case.when("range", 30))
    assert (early.scored.outcome, early.metrics["added_decel_g"]) == ("fail", pytest.approx(0.3))
    assert "coasting" in early.flags


def test_the_lab_can_say_what_manual_braking_gives():
    case = recorded(manual(PLATE)).given(lab=LabSettings(manual_braking_g=0.3))
    assert case.metrics["added_decel_g"] == pytest.approx(0.1, abs=0.03)


def test_a_false_stop_short_of_the_plate_fails_though_the_robot_never_fires():
    case = exact(manual(PLATE), brake_ttc=3.0)
    assert (case.scored.outcome, "robot" in case.result.instants) == ("fail", False)


def test_a_dead_force_sensor_does_not_turn_the_robots_braking_into_a_fail():
    assert exact(manual(PLATE)).set("brake_force", 0).reasons == ["brake_onset"]


@pytest.mark.parametrize(
    ("key", "meters", "verdict"),
    [(PLATE, 1, "fail"), (PLATE, -0.5, "pass"), (PASS_THROUGH, -8.5, "fail"), (PASS_THROUGH, -9.5, "pass")],
)
def test_a_run_is_complete_at_the_plates_edge_or_once_the_sv_is_through(key, meters, verdict):
    case = exact(key)
    braked = case.spike("sv_ax", -0.5 * G, case.when("range", meters))
    assert braked.edit("range", lambda _, values: np.maximum(values, 0)).scored.outcome == verdict


def test_a_slower_lead_run_is_complete_when_the_speeds_match():
    case = exact(SLOWER)
    assert case.result.instants["period_end"] == pytest.approx(case.when("sv_speed", 20 * KPH), abs=0.002)


def test_contact_beside_the_lead_vehicle_is_a_doubtful_fail():
    case = exact(STOPPED, braking_g=0.2)
    assert case.set("lateral_offset", 2.5, case.events.alert + 1).scored.needs_confirmation
    assert not case.scored.needs_confirmation


def test_an_onset_set_by_hand_stands_in_for_its_sensor():
    case = recorded(STOPPED).without("alert_light")
    assert case.given(onsets_by_hand={AlertKind.LIGHT: case.events.alert + 0.1}).scored.outcome == "pass"
