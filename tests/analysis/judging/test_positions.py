from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from analysis.core.errors import InputError
from analysis.core.geometry import Geometry
from analysis.core.recording import Recording
from analysis.core.run_setup import Setup
from analysis.core.signals import Signal
from analysis.judging.positions import located
from tests.analysis.helpers import FT, HITS, recorded
from tests.analysis.positions import POV_REAR, SV_FRONT, Site, by_positions

POV = ("pov_latitude", "pov_longitude")
SITES = [Site(), Site(-37.9, 144.4, 251.3), Site(66.1, 17.9, 90), Site(-16.8, 179.9998, 100), Site(0.0001, 0, 359.9)]


def channels(case):
    return located(case.recording, case.setup, case.simulated.drive.scenario).recording


def assert_same_result(case, measured):
    assert (case.reasons, case.scored.verdict) == (measured.reasons, measured.scored.verdict)
    assert case.metrics == approx(measured.metrics, abs=0.005)


@pytest.mark.parametrize("site", SITES)
def test_positions_give_the_range_and_offset_that_a_range_unit_gave(site):
    measured = recorded("cib-slower-45-20")
    found = channels(by_positions(measured, site))
    assert found["range"].values == approx(measured.recording["range"].values, abs=0.002)
    assert found["lateral_offset"].values == approx(measured.recording["lateral_offset"].values, abs=0.01)


@pytest.mark.parametrize("heading", [37.0, 217.0, None])
@pytest.mark.parametrize("scenario", ["fcw-stopped", "fcw-decelerating", "cib-slower-25-10"])
def test_a_run_is_judged_alike_with_the_lane_either_way_or_the_svs_own_track(scenario, heading):
    case = by_positions(recorded(scenario), lane_heading_deg=heading)
    assert_same_result(case, recorded(scenario))
    assert case.result.positioning.heading_deg == approx(37, abs=0.2)
    assert case.result.positioning.heading_from == ("lane" if heading else "sv_track")
    assert case.flags == recorded(scenario).flags


def test_contact_is_found():
    measured = recorded("cib-stopped-25", soft_target=True, **HITS)
    assert measured.metrics["contact"]
    assert_same_result(by_positions(measured), measured)


@pytest.mark.parametrize("heading", [37.0, None])
def test_an_sv_to_the_left_has_a_positive_offset(heading):
    case = by_positions(recorded("cib-stopped-25", lateral_error=2.4 * FT), lane_heading_deg=heading)
    assert case.reasons == ["lateral"]
    assert case.check("lateral").worst == approx(2.4 * FT, abs=0.2)


def test_antennas_off_the_centerlines_are_allowed_for_and_a_lane_point_gives_both_lane_offsets():
    measured, geometry = recorded("cib-slower-25-10"), {"sv_left_m": 0.4, "pov_left_m": -0.3}
    found = channels(by_positions(measured, Site(), 0.4, -0.3, lane_point=Site().point(-300), **geometry))
    for name in ("lateral_offset", "pov_lateral"):
        assert found[name].values == approx(measured.recording[name].values, abs=0.015)


@pytest.mark.parametrize(("missing", "option"), [("sv_front_m", "--sv-front"), ("pov_rear_m", "--pov-rear")])
def test_a_missing_length_is_never_taken_as_zero(missing, option):
    with pytest.raises(InputError, match=option):
        _ = by_positions(recorded("cib-stopped-25"), **{missing: None}).result


def test_a_wrong_heading_is_refused_and_a_slightly_wrong_one_is_flagged():
    with pytest.raises(InputError, match=r"given as 49°, but the SV drove at 3[67]\.\d°"):
        _ = by_positions(recorded("cib-stopped-25"), lane_heading_deg=49).result
    assert "true north" in by_positions(recorded("cib-stopped-25"), lane_heading_deg=39).said("lane_heading")


def test_swapped_vehicles_are_refused():
    case = by_positions(recorded("cib-slower-25-10"))
    for name in ("latitude", "longitude"):
        sv, pov = case.recording[f"sv_{name}"], case.recording[f"pov_{name}"]
        case = case.with_channel(f"sv_{name}", pov).with_channel(f"pov_{name}", sv)
    with pytest.raises(InputError, match="swapped"):
        _ = case.result


@pytest.mark.parametrize(("scenario", "point"), [("cib-stopped-25", "target_point"), ("cib-plate-25", "plate_point")])
def test_a_standing_target_or_a_plate_may_be_one_surveyed_point(scenario, point):
    case = by_positions(recorded(scenario), pov_rear_m=None, **{point: Site().point()}).without(*POV)
    assert_same_result(case, recorded(scenario))
    assert case.result.positioning.reference == point
    with pytest.raises(InputError, match=f"--{point.replace('_', '-')}"):
        _ = case.given(geometry=Site().geometry()).result


def test_a_surveyed_point_cannot_stand_for_a_moving_pov():
    with pytest.raises(InputError, match="the moving POV's position"):
        _ = by_positions(recorded("cib-slower-25-10"), target_point=Site().point()).without(*POV).result


def test_the_plates_point_comes_before_a_pov_that_is_parked_elsewhere():
    case = by_positions(recorded("cib-plate-25"), pov_left=30, plate_point=Site().point())
    assert_same_result(case, recorded("cib-plate-25"))
    assert "no_surveyed_point" in by_positions(recorded("cib-plate-25")).flags


@pytest.mark.parametrize("heading", [37.0, None])
def test_a_static_run_checks_the_lengths(heading):
    static = recorded("static")
    assert by_positions(static, lane_heading_deg=heading).metrics == approx(static.metrics, abs=0.001)
    wrong = by_positions(static, lane_heading_deg=heading, sv_front_m=SV_FRONT - 0.1)
    assert wrong.reasons == ["static_zero"]
    assert "too little" in wrong.said("antenna_lengths")


def test_a_static_run_at_the_plate_is_measured_to_the_plate():
    case = by_positions(recorded("static"), pov_left=30, plate_point=Site().point())
    assert (case.reasons, case.result.positioning.reference) == ([], "plate_point")


def test_a_lost_link_to_a_moving_pov_is_a_gap_and_not_a_contact():
    case = by_positions(recorded("cib-slower-25-10"))
    lost = case.when("ttc", 2.5)
    for name in POV:
        case = case.set(name, case.recording[name].at(lost), start=lost)
    assert case.reasons == ["recording"]


def test_zeros_before_the_link_locks_are_not_a_place():
    case = by_positions(recorded("cib-stopped-25"))
    assert_same_result(case.set(POV[0], 0, end=0.5).set(POV[1], 0, end=0.5), recorded("cib-stopped-25"))


def test_a_slow_unit_in_a_fast_log_is_timed_by_its_updates():
    measured = recorded("cib-slower-45-20")
    case = by_positions(measured)
    for name in POV:
        case = case.edit(name, lambda times, values: values[np.arange(len(values)) // 5 * 5])
    found = channels(case)["range"].samples(end=case.events.alert)
    assert found.values == approx(measured.recording["range"].on(found.times), abs=0.01)


def test_rounded_positions_hold_the_run():
    case = by_positions(recorded("cib-stopped-25"))
    for name in ("sv_latitude", "sv_longitude"):
        case = case.edit(name, lambda _, values: np.radians(np.degrees(values).round(6)))
    assert [flag.holds for flag in case.result.flags if flag.code == "coarse_position"] == [True]


def test_the_povs_fix_counts_too():
    case = by_positions(recorded("cib-stopped-25"))
    times, at = case.recording["gps_fix"].times, case.when("ttc", 3)
    fix = Signal(times, (abs(times - at) < 0.2).astype(float), ("RTK fixed", "RTK float"))
    assert "RTK float on the POV" in case.with_channel("pov_gps_fix", fix).check("gps_fix").detail
    assert case.with_channel("pov_gps_fix", replace(fix, values=0 * times)).reasons == []


def test_a_recorded_range_is_kept_and_checked_against_the_positions():
    measured = recorded("cib-stopped-25")
    both = by_positions(measured).with_channel("range", measured.recording["range"])
    assert (both.result.positioning.channels, both.flags) == (("lateral_offset",), measured.flags)
    assert both.given(geometry=None).metrics == measured.metrics
    assert "0.50 m) longer" in both.edit("range", lambda _, values: values + 0.5).said("channels_disagree")


@pytest.mark.parametrize("heading", [37.0, None])
def test_u_turns_and_the_way_back_do_not_turn_the_lane(heading):
    """Two laps: at the target, a swerve around it, a U-turn, back beside the lane, and another U-turn."""
    half_circle = 6 * np.exp(1j * np.linspace(0, np.pi, 30))
    lap = np.r_[-150, -25, -10 + 3j, 20 + 3j, 20 + 9j - 1j * half_circle, -150 + 12j, -150 + 6j + 1j * half_circle]
    path = np.tile(lap, 2)
    driven = np.r_[0, np.cumsum(np.abs(np.diff(path)))]
    times = np.arange(0, driven[-1] / 11, 0.02)
    places = np.interp(11 * times, driven, path)
    angles = *Site().radians(places.real, places.imag), *Site().radians(0 * times + POV_REAR, 0 * times)
    names = ("sv_latitude", "sv_longitude", *POV)
    recording = Recording({name: Signal(times, each) for name, each in zip(names, angles, strict=True)})
    found = located(recording, Setup(geometry=Site().geometry(lane_heading_deg=heading))).recording
    assert found["range"].values == approx(-places.real - SV_FRONT, abs=0.02)
    assert found["lateral_offset"].values == approx(places.imag, abs=0.02)


def test_runs_behind_a_moving_pov_may_go_both_ways():
    """Both drive up the lane, turn around and drive back down it, with the SV always 20 m behind."""
    path = np.r_[-300, 6j - 6j * np.exp(1j * np.linspace(0, np.pi, 30)), -300 + 12j]
    driven, times = np.r_[0, np.cumsum(np.abs(np.diff(path)))], np.arange(0, 50, 0.02)
    channels = {}
    for vehicle, ahead in (("sv", 0), ("pov", 20)):
        places = np.interp(11 * times + ahead, driven, path)
        for name, angles in zip(("latitude", "longitude"), Site().radians(places.real, places.imag), strict=True):
            channels[f"{vehicle}_{name}"] = Signal(times, angles)
    found = located(Recording(channels), Setup(geometry=Site().geometry())).recording["range"]
    assert found.on(np.array([5.0, 20, 35, 45])) == approx(20 - SV_FRONT - POV_REAR, abs=0.01)


@pytest.mark.parametrize(
    "values", [{"sv_front_m": -1}, {"pov_rear_m": 63}, {"sv_front_m": np.nan}, {"lane_point": Site().point()}]
)
def test_an_unbelievable_geometry_is_refused(values):
    with pytest.raises(InputError):
        Geometry(**values)
