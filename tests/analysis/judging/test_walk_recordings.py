"""Runs toward a mannequin among the driving that comes before and after them."""

import pytest

import headway
from analysis.core.errors import InputError
from analysis.core.run_setup import Setup
from analysis.judging.continuous.search import find_events
from analysis.judging.engine import analyze_run
from analysis.procedures import get_procedure
from analysis.simulator.whole_test import write_day
from tests.analysis.helpers import recorded
from tests.analysis.simulator.test_walks import series
from tests.analysis.track_day import sheet
from tests.analysis.walking_day import OPTIONS, WalkingDay

STRIKES = {"brake_ttc": 0.35, "braking_g": 0.25, "soft_target": True}
RUNS = [
    (series("right", 10), {}),
    (series("along", 10), {}),
    (series("left", 60), {"walks_clear": True}),
    (series("obstructed", 10), STRIKES),
    (series("stationary", 10), {}),
    (series("right", 10), {"walks_clear": True}),
    (series("along", 65), STRIKES),
]
KEYS = [key for key, _ in RUNS]


def day_of(runs, drives_on=False):
    day = WalkingDay()
    for key, changes in runs:
        day.run(recorded(key, **changes).recording)
        if drives_on:
            day.move_to(-25)
    return day


def analyzed(folder, files, **options):
    write_day(files, folder)
    return headway.analyze(folder, continuous=True, sv_width=1.8, sound_hz=2122, **options).to_dict()["runs"]


def kinds(day):
    return [event.kind for event in find_events(day.recording(), get_procedure("paeb"), Setup())]


def assert_as_alone(metrics, alone):
    for key in ("contact", "fcw_ttc_s", "min_distance_m", "overlap_error_m", "impact_speed_mps"):
        assert metrics[key] == pytest.approx(alone.metrics[key], abs=0.02), key


@pytest.mark.parametrize(("drives_on", "positions"), [(False, False), (True, False), (True, True)])
def test_each_run_is_judged_as_it_would_be_alone(tmp_path, drives_on, positions):
    day = day_of(RUNS, drives_on)
    files = day.files(*KEYS, **({"edit": day.as_positions} if positions else {}))
    runs = analyzed(tmp_path, files, **(OPTIONS if positions else {}))
    assert [run["verdict"] for run in runs] == ["pass", "pass", "pass", "fail", "pass", "pass", "fail"]
    assert [run["flags"] for run in runs] == [[]] * len(RUNS)
    for run, (key, changes) in zip(runs, RUNS, strict=True):
        assert_as_alone(run["metrics"], recorded(key, **changes))


def test_a_sheet_with_the_wrong_side_does_not_fit(tmp_path):
    with pytest.raises(InputError, match=r"does not fit the scenario of run 1.*mannequin at 5\.\d km/h from the right"):
        analyzed(tmp_path, day_of(RUNS[:1]).files() | sheet(series("left", 10)))


def test_without_a_sheet_a_run_whose_lighting_is_unknown_is_held(tmp_path):
    right, left = analyzed(tmp_path, day_of([RUNS[0], RUNS[2]]).files(), procedure="paeb")
    assert (right["held"], left["held"]) == (True, False)
    assert "upper beams" in right["flags"][0]["message"]


def test_stopping_on_the_crossing_line_is_no_static_calibration():
    assert "static" not in kinds(day_of(RUNS[:1]).wait(15).move_to(0.2, top=1).wait(5))
    assert kinds(day_of(RUNS[4:5]).wait(15).move_to(0.01, top=1).wait(5))[-1] == "static"


def test_a_slow_run_may_set_off_near_the_mannequin():
    def near(key):
        return WalkingDay().run(recorded(key).recording, skip_s=2.6)

    assert kinds(near(series("right", 10))) == ["completed"]
    assert kinds(near(series("stationary", 10))) == ["unclear"]


def test_a_cut_run_shows_the_mannequin_on_its_mark_though_it_left_before_the_sv():
    day = WalkingDay().move_to(2, top=1).run(recorded(series("right", 10)).recording, skip_s=2.6)
    recording = day.recording()
    speed, leaves = recording["ped_speed"], day.starts[0] - 1  # The SV sets off 2.2 s later.
    speed.values[(speed.times > leaves) & (speed.times < leaves + 6)] = 1.39
    recording["range"].values[:] = recording["range"].values.round(1)  # Noise would blur when the SV sets off.
    (event,) = (each for each in find_events(recording, get_procedure("paeb"), Setup()) if each.is_run)
    assert event.stretch.start_s < leaves - 2


@pytest.mark.parametrize(("key", "changes"), RUNS)
def test_one_file_may_hold_an_abandoned_approach_a_long_run_up_and_driving_on(key, changes):
    alone = recorded(key, **changes)
    day = WalkingDay().abandon(alone.simulated.drive.scenario.sv_speed).run(alone.recording, cruising_s=20)
    if abs(day.lateral) > 2:
        day.move_to(-25)
    result = analyze_run(day.recording(), key, alone.setup).result
    assert (result.invalid_reasons, [flag.code for flag in result.flags]) == ([], ["abandoned_approach"])
    assert_as_alone(result.metrics, alone)


def test_rolling_into_the_mannequin_without_a_stop_is_still_contact():
    key = series("stationary", 10)
    day = WalkingDay().drive(
        -0.45, 4.0, [(0, 0), (2, 2.78), (8, 2.78), (0.4, 0.4)], [(3, 0.4), (1, 1.3), (4, 1.3), (1, 0), (3, 0)]
    )
    whole = day.recording()
    (event,) = (each for each in find_events(whole, get_procedure("paeb"), Setup()) if each.is_run)
    for recording in (whole, whole.cut(event.stretch)):
        assert analyze_run(recording, key, Setup(sv_width_m=1.8)).result.metrics["contact"] is True


def test_two_runs_in_one_file_are_refused():
    with pytest.raises(InputError, match="2 completed approaches"):
        analyze_run(day_of(RUNS[:1] * 2).recording(), KEYS[0], Setup(sv_width_m=1.8))
