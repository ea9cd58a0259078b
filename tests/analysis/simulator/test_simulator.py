"""The simulator, and the analysis held against its truth."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from analysis.judging.engine import analyze_run
from analysis.procedures import get_procedure, get_scenario
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import read_recording
from analysis.simulator import FAULTS, simulate, usual_drive
from analysis.simulator.files import run_files
from analysis.simulator.motion import TIMES
from analysis.simulator.whole_test import complete_test, day_files, zipped
from tests.analysis.helpers import BRAKE, CIB_PLATE, CIB_POV, DBS_POV, DRIVEN, FCW, HITS, recorded

TOLERANCES = {
    "alert_time_s": 0.01,
    "fcw_ttc_s": 0.02,
    "peak_decel_g": 0.02,
    "min_distance_m": 0.03,
    "speed_reduction_mps": 0.09,
    "contact": 0,
}


def test_these_tests_know_every_ncap_scenario():
    assert {id for name in ("fcw", "cib", "dbs") for id in get_procedure(name).scenarios} == {*DRIVEN, *BRAKE, "static"}


def assert_true(case):
    assert case.reasons == []
    for key, true in case.simulated.truth.items():
        assert case.metrics[key] == pytest.approx(true, abs=TOLERANCES[key]), key


@pytest.mark.parametrize("rate", [50, 200])
@pytest.mark.parametrize("id", [*DRIVEN, *BRAKE, "static"])
def test_a_usual_run_is_valid_and_gives_the_true_figures(id, rate):
    case = recorded(id, rate_hz=rate, seed=rate)
    assert_true(case)
    assert case.scored.verdict == ("pass" if id in FCW + CIB_POV + CIB_PLATE + DBS_POV else None)


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        *((id, {"warn_ttc": 1.7}) for id in FCW),
        *((id, HITS) for id in CIB_POV),
        *((id, {"brake_ttc": 1.0, "braking_g": 0.7}) for id in CIB_PLATE),
        *((id, {"brake_ttc": None, "robot_ttc_error": -0.2}) for id in DBS_POV),
    ],
)
def test_a_weak_vehicle_fails_with_the_true_figures(id, changes):
    case = recorded(id, **changes)
    assert_true(case)
    assert case.scored.verdict == "fail"


@pytest.mark.parametrize(
    ("id", "code"),
    [
        (id, code)
        for id in [*FCW[1:], *CIB_POV[::3], "cib-plate-45", *DBS_POV[1::2], "dbs-baseline-25", "static"]
        for code in FAULTS
        if (code == "recording" and id != "static") or code in {check.code for check in get_scenario(id).checks}
        # The fault is a late lift after an alert, and none comes before the plate.
        if (id, code) != ("cib-plate-45", "throttle")
    ],
)
def test_each_fault_gives_its_reason(id, code):
    drive = usual_drive(id).with_fault(code)
    assert analyze_run(simulate(drive).recording, id, drive.setup).result.invalid_reasons == [code]


def test_the_same_seed_gives_the_same_bytes_and_another_seed_others():
    drive = usual_drive("cib-stopped-25", seed=1, haptic_hz=60)
    assert zipped(day_files([drive])) == zipped(day_files([drive]))
    ours, others = (run_files(simulate(each), 1) for each in (drive, replace(drive, seed=2)))
    assert all(ours[name] != others[name] for name in ours)


def test_a_complete_test_is_seeded_and_has_static_runs_around_each_series():
    drives = complete_test(get_procedure("cib"), seed=3)
    assert drives == complete_test(get_procedure("cib"), seed=3) != complete_test(get_procedure("cib"), seed=4)
    assert [drive.scenario_id for drive in drives].count("static") == 7


@pytest.mark.parametrize(
    ("id", "changes"), [("fcw-decelerating", {}), ("cib-slower-45-20", HITS), ("dbs-stopped-25", {})]
)
def test_acceleration_speed_and_range_agree(id, changes):
    motion = simulate(usual_drive(id, **changes)).motion
    channels = motion.channels
    rates = {
        "sv_speed": channels["sv_ax"],
        "pov_speed": channels["pov_ax"],
        "range": channels["pov_speed"] - channels["sv_speed"],
    }
    for name, rate in rates.items():
        summed = channels[name][0] + cumulative_trapezoid(rate, TIMES, initial=0)
        assert np.abs(summed - channels[name])[motion.end > TIMES].max() < 0.01, name


def test_every_file_is_known_as_simulated_by_itself_under_any_name():
    files = run_files(simulate(usual_drive("cib-stopped-25", haptic_hz=60)), 1)
    assert [read_recording([Source.of_bytes("x" + name[-4:], data)]).simulated for name, data in files.items()] == [
        True
    ] * 3
