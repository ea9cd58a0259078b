"""Every check that keeps a channel inside a band: its limit to the digit, and its window from the true motion."""

from typing import NamedTuple

import numpy as np
import pytest

from analysis.simulator.motion import TIMES
from tests.analysis.helpers import (
    CIB_PLATE,
    CIB_POV,
    DBS_PLATE,
    DBS_POV,
    DEG,
    DRIVEN,
    EDGES,
    FCW,
    FT,
    HITS,
    LBF,
    MPH,
    G,
    ideal,
)

FILTERED = ("sv_ax", "sv_yaw_rate", "pov_yaw_rate")


def pov_braking(case):
    return case.simulated.motion.pov_braking


def speeds_match(case):
    channels = case.simulated.motion.channels
    return TIMES[(case.events.system_brakes < TIMES) & (channels["sv_speed"] <= channels["pov_speed"])][0]


def period(case):
    id = case.simulated.drive.scenario_id
    if id == "fcw-decelerating":
        return pov_braking(case) - 7, case.events.alert
    if id in FCW:
        return case.when("range", 150 if id == "fcw-stopped" else 100), case.events.alert
    if id in CIB_PLATE:
        return case.when("ttc", 5.1), case.when("range", 0)
    if id in DBS_PLATE:
        return case.when("accelerator", 0.02) - 2, case.when("sv_speed", 0.1)
    if "stopped" in id:
        return case.when("ttc", 5.1), case.when("sv_speed", 0.1)
    return pov_braking(case) - 3 if "decelerating" in id else case.when("ttc", 5.0), speeds_match(case) + 1


def until(end):
    return lambda case: (period(case)[0], min(end(case), period(case)[1]))


def after(start):
    return lambda case: (start(case), period(case)[1])


TO_ALERT = until(lambda case: case.events.alert)
TO_POV_BRAKING = until(pov_braking)
TO_LIFT_MARK = until(lambda case: case.when("ttc", 2.1))
TO_QUARTER_G = until(lambda case: case.when("sv_ax", -0.25 * G))
LAST_3_S = after(lambda case: case.events.alert - 3)
AFTER_ALERT = after(lambda case: case.events.alert + 0.5)
AFTER_LIFT_MARK = after(lambda case: case.when("ttc", 2.1) + 0.5)


class Band(NamedTuple):
    scenario: str
    code: str
    channel: str
    nominal: float
    # From the nominal value to each limit. A speed past the first does not delay a TTC mark, nor the last hasten one.
    tolerances: tuple[float, ...]
    window: object = period


def sv_speed(id, mph, window):
    return Band(id, "sv_speed", "sv_speed", mph * MPH, (MPH, -MPH), window)


def pov_speed(id, mph, window=period):
    return Band(id, "pov_speed", "pov_speed", mph * MPH, (-MPH, MPH), window)


def lateral(id, channel, feet):
    return Band(id, "lateral", channel, 0, (feet * FT, -feet * FT))


def yaw(id, vehicle, window=period):
    return Band(id, f"{vehicle}_yaw", f"{vehicle}_yaw_rate", 0, (DEG, -DEG), window)


BANDS = [
    *(sv_speed(id, 45, LAST_3_S) for id in FCW),
    pov_speed("fcw-slower", 20),
    pov_speed("fcw-decelerating", 45, lambda case: (pov_braking(case) - 3, pov_braking(case))),
    *(lateral(id, "lateral_offset", 2) for id in FCW),
    *(yaw(id, "sv") for id in FCW),
    *(yaw(id, "pov") for id in FCW[1:]),
    *(Band(id, "driver_brake", "sv_ax", 0, (-0.05 * G,)) for id in FCW),
    *(Band(id, "driver_brake", "brake_force", 0, (2.5 * LBF,)) for id in FCW + CIB_POV + CIB_PLATE),
    *(
        band
        for kind in ("cib", "dbs")
        for band in (
            sv_speed(f"{kind}-stopped-25", 25, TO_ALERT),
            sv_speed(f"{kind}-slower-25-10", 25, TO_ALERT),
            sv_speed(f"{kind}-slower-45-20", 45, TO_ALERT),
            sv_speed(f"{kind}-decelerating-35", 35, TO_POV_BRAKING),
            pov_speed(f"{kind}-slower-25-10", 10),
            pov_speed(f"{kind}-slower-45-20", 20),
            pov_speed(f"{kind}-decelerating-35", 35, TO_POV_BRAKING),
        )
    ),
    *(sv_speed(id, int(id[-2:]), period) for id in CIB_PLATE),
    *(sv_speed(id, int(id[-2:]), TO_LIFT_MARK) for id in DBS_PLATE),
    *(lateral(id, "lateral_offset", 1) for id in CIB_POV + DBS_POV + CIB_PLATE + DBS_PLATE),
    *(lateral(id, "pov_lateral", 1) for id in CIB_POV[1:] + DBS_POV[1:]),
    *(lateral(id, "sv_lateral", 1) for id in CIB_POV[1:]),
    *(yaw(id, "sv", TO_QUARTER_G) for id in CIB_POV + DBS_POV + DBS_PLATE),
    *(yaw(id, "sv") for id in CIB_PLATE),
    *(Band(id, "throttle", "accelerator", 0, (0.02,), AFTER_ALERT) for id in CIB_POV + DBS_POV),
    *(Band(id, "throttle", "accelerator", 0, (0.02,), AFTER_LIFT_MARK) for id in DBS_PLATE),
]
each_band = pytest.mark.parametrize("band", sorted(BANDS, key=lambda b: b.scenario), ids=lambda b: " ".join(b[:3]))


@each_band
def test_a_value_just_inside_or_on_the_limit_is_valid_and_one_just_outside_is_not(band):
    case = ideal(band.scenario)
    middle = np.mean(band.window(case))
    for tolerance in band.tolerances:
        for past, meets in EDGES:
            value = band.nominal + tolerance * (1 + 1e-5 * past)
            # A constant goes through the filter unchanged.
            edited = (
                case.set(band.channel, value) if band.channel in FILTERED else case.spike(band.channel, value, middle)
            )
            assert edited.reasons == ([] if meets else [band.code]), (tolerance, past)


@each_band
def test_a_check_sees_both_ends_of_its_window_and_nothing_beyond(band):
    case = ideal(band.scenario).unfiltered()
    (start, end), value = band.window(case), band.nominal + 1.2 * band.tolerances[0]
    assert case.spike(band.channel, value, start + 0.03).reasons == [band.code]
    late = case.spike(band.channel, band.nominal + 1.2 * band.tolerances[-1], end - 0.03)
    if band.code == "driver_brake" and "system_braking" in case.result.instants:
        assert (late.reasons, late.scored.held) == ([], True)  # The system may have pulled the pedal.
    else:
        assert late.reasons == [band.code]
    assert case.spike(band.channel, value, start - 0.03).spike(band.channel, value, end + 0.03).reasons == []


@pytest.mark.parametrize("id", DRIVEN)
def test_the_fix_must_be_rtk_fixed_in_the_period_only(id):
    case = ideal(id)
    start, end = period(case)
    assert case.set("gps_fix", 1, end=start - 0.03).set("gps_fix", 1, start=end + 0.03).reasons == []
    assert case.spike("gps_fix", 1, start + 0.03).reasons == ["gps_fix"]
    assert case.spike("gps_fix", 1, end - 0.03).reasons == ["gps_fix"]


def test_a_check_reports_its_window_limit_and_worst_value():
    case = ideal("cib-stopped-25").spike("sv_speed", 26.2 * MPH, 3.0)
    check = case.check("sv_speed")
    assert (check.start_s, check.end_s) == pytest.approx((1.9, case.events.alert), abs=0.002)
    assert check.sentence() == "SV speed was 26.2 mph at 3.00 s; it must be 25 ± 1 mph"


@pytest.mark.parametrize(
    ("id", "channel"),
    [
        ("fcw-stopped", "pov_yaw_rate"),
        ("fcw-slower", "sv_lateral"),
        ("cib-stopped-25", "sv_lateral"),
        ("cib-stopped-25", "pov_lateral"),
        ("dbs-slower-25-10", "sv_lateral"),
    ],
)
def test_a_channel_that_the_scenario_does_not_limit_voids_nothing(id, channel):
    assert ideal(id).set(channel, 2.0).reasons == []


@pytest.mark.parametrize("id", ["cib-stopped-25", "cib-plate-45"])
def test_speed_lost_to_the_systems_own_braking_is_judged_not_voided(id):
    case = ideal(id, warn_ttc=None, brake_ttc=1.2, braking_g=0.7)
    assert case.reasons == []
    assert case.check("sv_speed").end_s == pytest.approx(case.when("sv_ax", -0.15 * G), abs=0.01)


def test_without_an_alert_the_speed_check_ends_at_robot_onset_or_contact():
    robot = ideal("dbs-stopped-25", warn_ttc=None, brake_ttc=None)
    assert robot.check("sv_speed").end_s == pytest.approx(robot.events.robot + 2.5 / 47.5, abs=0.002)
    unbraked = ideal("cib-stopped-25", warn_ttc=None, brake_ttc=None)
    assert (unbraked.reasons, unbraked.scored.verdict) == ([], "fail")
    assert unbraked.check("sv_speed").end_s == pytest.approx(7.0, abs=0.002)


def test_without_an_alert_the_throttle_is_not_checked_and_the_run_is_flagged():
    case = ideal("cib-stopped-25", warn_ttc=None)
    assert (case.reasons, case.check("throttle").status) == ([], "not_applicable")
    assert "no_alert" in case.flags


@pytest.mark.parametrize(("travel", "valid"), [(0.0201, True), (0.02, False), (0.0199, False)])
def test_an_unwarned_driver_must_still_press_the_accelerator_at_the_plate(travel, valid):
    assert ideal("cib-plate-25").set("accelerator", travel, start=6.5).reasons == ([] if valid else ["throttle"])


@pytest.mark.parametrize("id", ["cib-plate-25", "dbs-plate-25"])
def test_an_alert_before_the_plate_is_the_cue_to_lift(id):
    assert ideal(id, warn_ttc=3.0).reasons == []
    assert ideal(id, warn_ttc=3.0, lift_after_s=0.6).reasons == ["throttle"]


def test_a_driver_who_never_lifts_before_the_dbs_plate_fails_the_throttle_check():
    assert ideal("dbs-plate-25").set("accelerator", 0.18).reasons == ["throttle"]


@pytest.mark.parametrize("id", CIB_POV)
def test_contact_ends_the_period(id):
    case = ideal(id, **HITS)
    assert case.result.instants["period_end"] == pytest.approx(case.events.contact, abs=0.002)
    assert case.set("lateral_offset", 1.0, start=case.events.contact).reasons == []


@pytest.mark.parametrize(("id", "ttc"), [("fcw-stopped", 1.9), ("fcw-decelerating", 2.2), ("fcw-slower", 1.8)])
def test_an_fcw_period_without_an_alert_ends_at_its_ttc(id, ttc):
    case = ideal(id, warn_ttc=None)
    assert case.result.instants["period_end"] == pytest.approx(case.when("ttc", ttc), abs=0.002)


def test_a_pov_that_pulls_away_from_close_by_has_not_started_the_period():
    case = ideal("fcw-slower").edit("range", lambda t, r: np.where(t < 0.5, 90 + 30 * t, r))
    case = case.set("pov_speed", 30, end=0.5)
    assert case.reasons == []
    assert case.result.instants["period_start"] == pytest.approx(case.when("range", 100), abs=0.002)
