"""S6, S7 and S9: each limit on how a run is driven, just inside, on and just outside."""

import numpy as np
import pytest

from analysis.core.results import Status
from analysis.procedures import get_procedure
from tests.analysis.helpers import DEG, EDGES, G
from tests.analysis.procedures.fmvss127.series import (
    DECELERATING,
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

BANDS = [
    *((key, "sv_speed", "sv_speed", 80 * KPH, 1.6 * KPH) for key in LEAD + FALSE),
    *((key, "lateral", "lateral_offset", 0, 0.3) for key in LEAD + FALSE),
    *((key, "sv_yaw", "sv_yaw_rate", 0, 1.0 * DEG) for key in LEAD + FALSE),
    (SLOWER, "pov_speed", "pov_speed", 20 * KPH, 1.6 * KPH),
    (DECELERATING, "pov_speed", "pov_speed", 80 * KPH, 1.6 * KPH),
    (SLOWER, "lateral", "pov_lateral", 0, 0.3),
    (DECELERATING, "lateral", "pov_lateral", 0, 0.3),
]


def start(case) -> float:
    return case.result.instants["period_start"]


@pytest.mark.parametrize(("key", "code", "channel", "nominal", "tolerance"), BANDS)
def test_a_band_holds_from_the_periods_start(key, code, channel, nominal, tolerance):
    case = exact(key)
    for sign in (-1, 1):
        for off, valid in EDGES:
            value = nominal + sign * tolerance * (1 + off / 1000)
            assert case.spike(channel, value, start(case) + 0.03).reasons == [code] * (not valid)
    assert case.spike(channel, nominal + 1.5 * tolerance, start(case) - 0.03).reasons == []


@pytest.mark.parametrize(("key", "meters"), [(STOPPED, 111.11), (SLOWER, 83.33), (PLATE, 111.11)])
def test_the_period_starts_at_the_headway_of_5_s_at_the_test_speeds(key, meters):
    case = exact(key, speed_error=0.4)
    assert start(case) == pytest.approx(case.when("range", meters), abs=0.002)


def test_the_lead_vehicles_braking_onset_is_0_05_g_whatever_a_trigger_says():
    case = exact(DECELERATING)
    onset = case.when("pov_ax", -0.05 * G)
    triggered = case.switch("pov_brake", onset - 0.4)
    assert (start(triggered), "pov_trigger" in triggered.flags) == (pytest.approx(onset - 3, abs=0.002), False)


@pytest.mark.parametrize("key", LEAD)
@pytest.mark.parametrize(("channel", "value"), [("sv_speed", 78 * KPH), ("sv_yaw_rate", 0.02), ("lateral_offset", 0.4)])
def test_behind_a_lead_vehicle_speed_and_heading_hold_until_the_warning(key, channel, value):
    case = exact(key)
    assert [case.spike(channel, value, case.events.alert + dt).result.valid for dt in (-0.03, 0.03)] == [False, True]


@pytest.mark.parametrize("key", [PLATE, manual(PASS_THROUGH)])
def test_in_false_activation_the_heading_holds_to_the_end(key):
    case = exact(key)
    assert case.spike("sv_yaw_rate", 1.1 * DEG, case.when("range", 2)).reasons == ["sv_yaw"]


def test_a_lead_vehicle_that_speeds_away_after_the_warning_is_flagged():
    case = exact(SLOWER)
    assert "pov_speed" in case.spike("pov_speed", 22 * KPH, case.events.alert + 0.3).flags


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("planned", "edge", "sign"), [(20, 17.6, -1), (20, 22.4, 1)])
def test_the_headway_is_near_the_plan(planned, edge, sign, off, valid):
    case = exact(DECELERATING.replace("headway=20", f"headway={planned}"))
    steady = case.recording["range"].at(start(case))
    moved = case.edit("range", lambda _, meters: meters - steady + edge - sign * 0.1)
    assert moved.spike("range", edge + sign * off / 1000, start(case) + 1).reasons == ["headway"] * (not valid)


@pytest.mark.parametrize(("planned", "sign"), [(12, -1), (40, 1)])
@pytest.mark.parametrize(
    ("outside", "lasts", "valid", "marginal"),
    [(-0.05, 9, True, False), (0, 9, True, True), (0.05, 9, False, False), (0.06, 0.6, False, False)],
)
def test_the_headway_is_12_to_40_m_clear_of_the_noise(planned, sign, outside, lasts, valid, marginal):
    case = exact(DECELERATING.replace("headway=20", f"headway={planned}"))
    steady, rng = case.recording["range"].at(start(case)), np.random.default_rng(0)

    def moved(t, meters):
        off = sign * outside * (abs(t - start(case) - 1.5) < lasts / 2)
        return np.where(t < start(case) + 3, steady, meters) - steady + planned + off + rng.normal(0, 0.008, len(t))

    check = case.edit("range", moved).check("headway", "Headway")
    assert (check.status == "pass", check.marginal) == (valid, marginal)


def braking(case, mean_g: float, reached_s: float):
    """With the POV at 0.05 g at 4.5 s and at 0.37 g some seconds later, after which it holds a mean."""
    knots = [4.49, 4.5, 4.5 + reached_s], [0, 0.05, 0.37]
    return case.edit("pov_ax", lambda t, _: -G * np.where(t > 4.505 + reached_s, mean_g, np.interp(t, *knots)))


@pytest.mark.parametrize(("seconds", "status"), [(1.49, "pass"), (1.5, "pass"), (1.51, "fail")])
def test_the_lead_vehicle_reaches_its_deceleration_within_1_5_s(seconds, status):
    assert (
        braking(exact(DECELERATING), 0.4, seconds).check("pov_braking", "The POV's time to reach 0.37 g").status
        == status
    )


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("edge", "sign"), [(0.37, -1), (0.43, 1)])
def test_the_lead_vehicles_mean_deceleration_is_near_the_plan(edge, sign, off, valid):
    assert braking(exact(DECELERATING), edge + sign * off / 1000, 1.0).reasons == ["pov_braking"] * (not valid)


def test_that_mean_ends_250_ms_before_the_lead_vehicle_stops():
    case = exact(DECELERATING)
    mean = case.check("pov_braking", "Mean POV acceleration")
    assert mean.end_s == pytest.approx(case.when("pov_speed", 0.1) - 0.25, abs=0.002)


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize("key", LEAD + FALSE)
def test_the_accelerator_is_released_within_500_ms_of_the_warning(key, off, valid):
    case = exact(key, warn_ttc=2.5)
    alert = round(case.events.alert, 2)
    lifting = warned(case, alert, alert).edit("accelerator", lambda t, _: 0.2 * (t < alert + 0.495 + off / 100))
    assert lifting.reasons == ["throttle"] * (not valid)


@pytest.mark.parametrize(("key", "reasons"), [(STOPPED, []), (PLATE, []), (PASS_THROUGH, ["throttle"])])
def test_cruise_control_excuses_the_release_except_in_the_pass_through(key, reasons):
    assert exact(cruising(key), warn_ttc=2.5).set("accelerator", 0.2).reasons == reasons


@pytest.mark.parametrize(("after", "valid"), [(0.48, True), (0.52, False)])
@pytest.mark.parametrize("key", FALSE)
def test_before_manual_braking_the_accelerator_is_released_within_500_ms_of_l2_1(key, after, valid):
    case = exact(manual(key))
    assert case.set("accelerator", 0.2, end=case.when("range", 46.67) + after).reasons == ["throttle"] * (not valid)


@pytest.mark.parametrize(("newtons", "valid"), [(10.99, True), (11, False), (11.01, False)])
@pytest.mark.parametrize("key", LEAD + FALSE)
def test_without_manual_braking_11_n_on_the_pedal_is_an_application(key, newtons, valid):
    case = exact(key)
    instants = case.result.instants
    pressed = case.spike("brake_force", newtons, instants.get("system_braking", instants["period_end"]) - 0.1)
    assert pressed.reasons == ["driver_brake"] * (not valid)
    if "system_braking" in instants:
        pulled = case.spike("brake_force", newtons, instants["period_end"] - 0.1)
        assert (pulled.reasons, pulled.scored.held) == ([], not valid)


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("edge", "sign"), [(0.9, -1), (1.1, 1)])
@pytest.mark.parametrize("key", LEAD)
def test_the_pedal_reaches_11_n_0_9_to_1_1_s_after_the_warning(key, edge, sign, off, valid):
    case = exact(manual(key))
    alert = case.recording["brake_force"].first_reaches(11) - edge - sign * off / 1000
    assert warned(case, alert, alert).reasons == ["brake_onset"] * (not valid)


@pytest.mark.parametrize(("delay", "valid"), [(-0.101, False), (-0.099, True), (0.099, True), (0.101, False)])
@pytest.mark.parametrize("key", FALSE)
def test_the_pedal_reaches_11_n_within_0_1_s_of_l1_1(key, delay, valid):
    case = exact(manual(key))
    distance, pedal = case.recording["range"], case.recording["brake_force"].first_reaches(11)
    moved = case.edit("range", lambda _, meters: meters - distance.at(pedal - delay) + 24.444)
    assert (moved.check("brake_onset").status is Status.PASS) == valid


def test_a_robot_that_never_fires_is_excused_only_if_the_run_was_over_first():
    assert exact(manual(STOPPED), robot_fires=False).reasons == ["brake_onset"]
    assert exact(manual(STOPPED), warn_ttc=0.8, brake_ttc=None).scored.outcome == "fail"


def test_a_robot_that_brakes_before_any_warning_does_not_fail_the_vehicle():
    assert warned(exact(manual(STOPPED)), None, None).check("driver_brake").status is Status.FAIL


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("edge", "sign"), [(65, -1), (100, 1)])
def test_the_brakes_are_at_65_to_100_degrees(edge, sign, off, valid):
    assert exact(PLATE).given(brake_temperature_c=edge + sign * off / 10).reasons == ["brake_temperature"] * (not valid)


def test_an_abort_brake_makes_a_false_activation_run_invalid():
    assert exact(PASS_THROUGH, abort_ttc=0.5, switches=("abort_brake",)).reasons == ["abort_brake"]


def test_the_weather_limits_are_those_of_s6():
    paperwork = get_procedure("fmvss127").paperwork
    assert [paperwork.air_temperature.holds(c) for c in (-0.1, 0, 40, 40.1)] == [False, True, True, False]
    assert [paperwork.wind.holds(mps) for mps in (10, 10.1)] == [True, False]


def test_every_check_cites_its_paragraph():
    for scenario in get_procedure("fmvss127").scenarios.values():
        assert all(check.paragraph for check in scenario.checks) or scenario.id == "static"
    assert exact(SLOWER, speed_error=2 * KPH).scored.sentence("si").endswith("80.0 ± 1.6 km/h [S7.4.2(d)]")
