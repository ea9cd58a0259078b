"""Simulated runs toward a mannequin, and the analysis held against their truth."""

import pytest

from analysis.judging.engine import analyze_run
from analysis.procedures import get_procedure, get_scenario, series_key
from analysis.simulator import FAULTS, simulate, usual_drive
from analysis.simulator.whole_test import complete_test
from tests.analysis.helpers import recorded
from tests.analysis.simulator.test_simulator import assert_true

FASTEST = {"right": 60, "left": 60, "obstructed": 50, "stationary": 55, "along": 65}


def series(name, speed=40, **conditions):
    overlap = 25 if name in ("stationary", "along") else 50
    return series_key(f"paeb-{name}", {"sv_speed": speed, "overlap": overlap, "lighting": "daylight", **conditions})


ENDS = [series(name, speed) for name, fastest in FASTEST.items() for speed in (10, fastest)]
CROSSING = [*ENDS[:4], series("right", overlap=25)]


@pytest.mark.parametrize("key", [*ENDS, series("right", overlap=25), series("along", cruise_control=True)])
def test_a_usual_run_is_an_unheld_pass_with_the_true_figures(key):
    case = recorded(key)
    assert_true(case)
    assert (case.scored.verdict, case.flags) == ("pass", set())
    assert not [name for name in case.recording.channels if name.startswith("pov") or name == "lateral_offset"]


@pytest.mark.parametrize("soft", [False, True])
@pytest.mark.parametrize("key", ENDS)
def test_late_and_weak_braking_strikes_the_mannequin(key, soft):
    case = recorded(key, brake_ttc=0.35, braking_g=0.25, soft_target=soft)
    assert (case.reasons, case.metrics["contact"], case.scored.verdict) == ([], True, "fail")
    assert case.metrics["impact_speed_mps"] == pytest.approx(case.events.impact_speed, abs=0.15)


@pytest.mark.parametrize("key", CROSSING)
def test_range_passes_zero_behind_a_mannequin_that_walked_clear(key):
    case = recorded(key, walks_clear=True)
    assert case.recording["range"].values.min() < -0.2
    assert (case.reasons, case.metrics["walked_clear"], case.scored.verdict) == ([], True, "pass")
    assert case.metrics["min_distance_m"] == pytest.approx(case.simulated.truth["min_distance_m"], abs=0.03)


def test_the_warning_may_follow_the_braking_but_must_come():
    late, silent = recorded(series("right"), warn_after_braking_s=0.3), recorded(series("right"), warn_ttc=None)
    assert late.events.alert == pytest.approx(late.events.system_brakes + 0.3)
    assert [(case.reasons, case.scored.verdict) for case in (late, silent)] == [([], "pass"), ([], "fail")]


@pytest.mark.parametrize("key", [series("right", overlap=25), series("left"), series("stationary"), series("along")])
def test_a_run_without_noise_has_the_overlap_error_that_was_asked_for(key):
    case = recorded(key, noise=0, wander=0, overlap_error=-0.1, sv_width_m=2.1)
    assert case.metrics["overlap_error_m"] == pytest.approx(-0.1, abs=0.002)


@pytest.mark.parametrize(
    ("key", "code"),
    [
        (key, code)
        for key in (series("right", 10), series("left", 60), series("stationary"), series("along"))
        for code in FAULTS
        if code == "recording" or code in {check.code for check in get_scenario(key).checks}
    ],
)
def test_each_fault_gives_its_reason(key, code):
    drive = usual_drive(key).with_fault(code)
    assert analyze_run(simulate(drive).recording, key, drive.setup).result.invalid_reasons == [code]


def test_a_complete_test_drives_every_series():
    procedure = get_procedure("paeb")
    assert {drive.scenario_id for drive in complete_test(procedure)} == set(procedure.scenarios)
