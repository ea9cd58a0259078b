"""A mannequin's position from GNSS, and what its radio link and its fix can do to a run."""

from dataclasses import replace

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.signals import Signal
from analysis.judging.engine import analyze_run
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import suggest_map
from analysis.readers.runs.run_files import read_recording
from analysis.rules.range_source import range_source
from tests.analysis.helpers import recorded, source
from tests.analysis.judging.test_walk_recordings import RUNS, assert_as_alone
from tests.analysis.positions import ncom
from tests.analysis.simulator.test_walks import series
from tests.analysis.walking_day import GEOMETRY, SITE, by_positions

RIGHT, STANDING = series("right"), series("stationary")
UNIT = ("ped_latitude", "ped_longitude", "ped_speed")


def located(key, unit="ped", changes=(), **geometry):
    case = recorded(key, **dict(changes))
    return replace(case, recording=by_positions(case.recording, unit)).given(geometry=replace(GEOMETRY, **geometry))


def refusal(case):
    with pytest.raises(InputError) as error:
        _ = case.result
    return str(error.value)


@pytest.mark.parametrize(("unit", "heading"), [("ped", 37), ("pov", 217)])
@pytest.mark.parametrize(("key", "changes"), RUNS)
def test_positions_give_the_same_result(key, changes, unit, heading):
    case = located(key, unit, changes, lane_heading_deg=heading)
    assert (case.reasons, case.flags) == ([], set())
    assert_as_alone(case.metrics, recorded(key, **changes))


def test_a_standing_mannequin_may_be_a_surveyed_point_but_a_walking_one_may_not():
    point = {"target_point": SITE.point(0, -0.45), "pov_rear_m": None}
    case = located(STANDING, **point).without(*UNIT)
    assert (case.reasons, case.flags) == ([], set())
    assert_as_alone(case.metrics, recorded(STANDING))
    assert "the mannequin's contact plane, surveyed at" in range_source(case.result.positioning, case.setup.geometry)
    assert "the moving mannequin's position" in refusal(located(RIGHT, **point).without(*UNIT[:2]))


def test_the_path_is_never_guessed():
    assert "--lane-point" in refusal(located(RIGHT, lane_point=None))
    with_range = located(RIGHT, lane_point=None).with_channel("range", recorded(RIGHT).recording["range"])
    assert "--lane-point" in refusal(with_range)


def test_a_lane_point_that_is_off_makes_the_run_invalid():
    assert set(located(RIGHT, lane_point=SITE.point(0, 0.5)).reasons) == {"lateral", "ped_start", "overlap"}


def test_the_distance_to_the_contact_plane_is_needed_and_must_suit_a_mannequin():
    assert "mannequin's antenna back to its contact plane" in refusal(located(RIGHT, pov_rear_m=None))
    assert located(RIGHT, pov_rear_m=1.6).scored.held


def test_positions_are_a_second_witness_to_a_recorded_lateral_position():
    lateral = recorded(STANDING).recording["ped_lateral"]
    assert not located(STANDING).with_channel("ped_lateral", lateral).scored.held
    case = located(STANDING, changes={"overlap_error": 0.4}).with_channel("ped_lateral", lateral)
    assert (case.reasons, case.scored.held) == ([], True)


def test_a_position_that_freezes_during_the_walk_is_a_gap():
    case = located(RIGHT)
    assert case.faulty("freeze", *UNIT, start_s=case.events.alert, duration_s=0.5).reasons == ["recording"]


@pytest.mark.parametrize(("unit", "label"), [("ped", "RTK float"), ("pov", "RTK float"), ("ped", "GPS")])
def test_the_mannequins_fix_counts(unit, label):
    case = located(RIGHT, unit)
    times = case.recording["gps_fix"].times
    case = case.with_channel(f"{unit}_gps_fix", Signal(times, np.zeros(len(times)), (label,)))
    assert case.reasons == ["gps_fix"]
    assert f"{label} on the mannequin" in case.check("gps_fix").detail


def test_a_second_ncom_file_is_the_mannequins():
    case = located(series("left"), "pov")
    files = {"run-1-car.ncom": ncom(case, "sv"), "run-1-platform.ncom": ncom(case, "pov")}
    units = read_recording([Source.of_bytes(name, data) for name, data in files.items()])
    recording = replace(units, channels={**case.recording.channels, **units.channels})
    result = analyze_run(recording, series("left"), case.setup).result
    assert (result.invalid_reasons, result.flags) == ([], ())
    assert_as_alone(result.metrics, recorded(series("left")))
    assert "the mannequin's antenna to its contact plane" in range_source(result.positioning, GEOMETRY)


@pytest.mark.parametrize("names", [("ped_lateral", "ped_speed"), ("range", "ped_lateral", "ped_speed")])
def test_zeros_before_the_link_locks_are_left_out(names):
    case = recorded(RIGHT).faulty("zero", *names, duration_s=1.5)
    assert (case.reasons, case.flags, case.scored.verdict) == ([], {"no_link"}, "pass")
    assert case.check("ped_start").status == "pass"


def test_zeros_from_a_lost_link_do_not_put_the_mannequin_in_the_path():
    case = recorded(RIGHT, walks_clear=True)
    assert case.faulty("zero", "ped_lateral", start_s=case.when("ttc", 1.5)).reasons == ["recording"]


def test_a_mannequins_columns_are_suggested_and_not_taken_for_the_svs():
    header = "Time [s],Dummy.Speed [km/h],Speed [km/h],VRU Latitude [deg],Mannequin lateral position [m],Ped RTK status"
    rows = "".join(f"\n{n / 100},5,40,35.2,-4,RTK fixed" for n in range(5))
    channels = suggest_map(inspect(source(header + rows))).channels
    assert {name: each.column for name, each in channels.items() if name != "time"} == {
        "sv_speed": "Speed",
        "ped_speed": "Dummy.Speed",
        "ped_latitude": "VRU Latitude",
        "ped_lateral": "Mannequin lateral position",
        "ped_gps_fix": "Ped RTK status",
    }
