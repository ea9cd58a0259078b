"""A continuous recording is cut into runs, each judged as it would be alone."""

import io
import json
import tracemalloc
import zipfile

import numpy as np
import pytest
import soundfile
from pyproj import Geod

import headway
from analysis.core.recording import Stretch
from analysis.readers.files.source import Source
from analysis.readers.maps import ChannelMap, ColumnMap
from analysis.readers.runs.run_files import open_recording, read_recording
from headway.commands import run_command
from tests.analysis.helpers import HITS, recorded
from tests.analysis.procedures.fmvss127.series import DECELERATING
from tests.analysis.track_day import TrackDay, abandoned, changed, driven, run, standing, static


@pytest.fixture
def analyze(tmp_path):
    def analyze(files, **options):
        for name, data in files.items():
            (tmp_path / name).write_bytes(data)
        return headway.analyze(tmp_path, **{"continuous": True} | options)

    return analyze


def kinds(score):
    return [each["kind"] for each in score.timeline]


@pytest.mark.parametrize(
    "scenarios",
    [
        ["fcw-slower", "fcw-decelerating", "fcw-stopped"],
        ["cib-decelerating-35", "cib-plate-45", "cib-slower-45-20", "cib-stopped-25"],
        [DECELERATING, "fmvss127-stopped@sv_speed=10,manual_brake=no"],
    ],
)
def test_each_run_is_judged_as_it_would_be_alone(analyze, scenarios):
    alone = [recorded(each) for each in scenarios]
    day = TrackDay(*(driven(each.recording) for each in alone))
    score = analyze(day.files(*scenarios))
    assert kinds(score) == ["completed"] * len(scenarios)
    for found, own, start in zip(score.runs, alone, day.starts, strict=True):
        assert (found.valid, found.verdict, found.needs_confirmation) == (True, own.scored.verdict, False)
        expected = dict(own.metrics)
        if expected["alert_time_s"] is not None:
            expected["alert_time_s"] += start - found.to_dict()["recording_start_s"]
        assert found.metrics == pytest.approx(expected, abs=0.005)


def test_without_a_run_sheet_scenarios_are_suggested_and_only_runs_are_numbered(analyze):
    crash = run("cib-stopped-25", soft_target=True, **HITS)
    day = TrackDay(static(), abandoned(), crash, run("cib-plate-25"), static(speed=4.5))
    score = analyze(day.files(), procedure="cib", sound_hz=2122)
    assert [(each["kind"], each["run"]) for each in score.timeline] == [
        *[("static", 1), ("abandoned", None), ("completed", 2), ("completed", 3), ("maneuvering", None), ("static", 4)]
    ]
    assert [(each.scenario, each.verdict, each.needs_confirmation) for each in score.runs] == [
        ("static", None, False),
        ("cib-stopped-25", "fail", False),
        ("cib-plate-25", "pass", True),  # It could have been a soft target that the vehicle never saw.
        ("static", None, False),
    ]
    assert score.run(1).metrics["zero_m"] == pytest.approx(0.008, abs=0.002)
    assert "There was no alert or contact, and TTC fell only to 4.0 s." in str(score)


def test_a_bad_zero_that_is_corrected_on_the_spot_still_voids_the_runs_before_it(analyze):
    day = TrackDay(static(), run("cib-stopped-25"), [*static(zero=0.09), standing(4, 0.0)])
    score = analyze(day.files(), procedure="cib")
    assert [each.invalid_reasons for each in score.runs] == [[], ["static_zero"], ["static_zero"], []]


def test_stopping_at_the_target_after_a_run_is_no_static_calibration(analyze):
    legs = run("cib-stopped-25")
    short = legs[3].at("range", -1) - 0.1
    for index in range(4):
        legs = changed(legs, index, "range", lambda values: values - short)
    assert kinds(analyze(TrackDay([*legs, standing(20, 0.1)]).files(), procedure="cib")) == ["completed"]


def test_an_alert_completes_an_approach_even_if_only_the_microphone_has_it(analyze):
    early = [run("fcw-stopped", warn_ttc=3.9, light_lag_s=None, seed=seed) for seed in (0, 1)]
    score = analyze(TrackDay(early[0], abandoned(20.1), early[1]).files(), procedure="fcw")
    assert kinds(score) == ["completed", "abandoned", "completed"]
    assert score.timeline[0]["minimum_ttc_s"] > 2.5 and "auditory alert" in score.timeline[0]["reason"]
    assert [each.verdict for each in score.runs] == ["pass", "pass"]


@pytest.mark.parametrize(("frozen_at_m", "kind"), [(45, "completed"), (70, "unclear")])
def test_a_crash_with_frozen_range_does_not_vanish(analyze, frozen_at_m, kind):
    day = TrackDay(run("cib-stopped-25"), run("cib-stopped-25", warn_ttc=None, brake_ttc=None))

    def freeze(times, columns):
        at = np.argmax((times > day.starts[1]) & (columns["range"] < frozen_at_m))
        columns["range"][at:] = columns["range"][at]

    score = analyze(day.files(edit=freeze), procedure="cib")
    assert kinds(score) == ["completed", kind]
    if kind == "unclear":
        assert "range was missing or frozen" in score.warnings[0]
    else:
        assert score.run(2).verdict != "pass" or score.run(2).needs_confirmation


@pytest.mark.parametrize(("channel", "stuck_at"), [("sv_yaw_rate", 0.5), ("sv_speed", 0.0)])
def test_a_stuck_speed_or_yaw_rate_does_not_hide_an_approach(analyze, channel, stuck_at):
    day = TrackDay(run("cib-stopped-25"), run("cib-stopped-25", **HITS))

    def stick(times, columns):
        columns[channel][times > day.starts[1] - 10] = stuck_at

    score = analyze(day.files("cib-stopped-25", edit=stick))
    assert kinds(score) == ["completed", "unclear"] and "Range shows an approach" in score.warnings[0]


def test_a_warning_while_passing_beside_the_target_is_pointed_out(analyze):
    beside = changed(run("cib-stopped-25"), 2, "lateral_offset", lambda values: values + 3)
    score = analyze(TrackDay(run("cib-stopped-25"), beside).files("cib-stopped-25"))
    assert kinds(score) == ["completed", "unclear"] and "passed beside the target" in score.warnings[0]


def test_a_run_sheet_that_does_not_fit_is_an_error_that_lists_both_sides(analyze):
    day = TrackDay(static(), run("cib-stopped-25"), abandoned(), run("cib-slower-25-10"))
    with pytest.raises(headway.InputError, match="it lists 1 run, but the recording has 2 runs") as error:
        analyze(day.files("cib-stopped-25"))
    assert all(
        text in str(error.value) for text in ("run 1, cib-stopped-25", "mph, POV at ", "abandoned approach from")
    )
    with pytest.raises(headway.InputError, match="does not fit the scenario of run 1, 2"):
        analyze(day.files("cib-slower-25-10", "cib-stopped-25"))
    assert len(analyze(day.files("static", "cib-stopped-25", "cib-slower-25-10")).runs) == 3
    assert "lists no static runs" in analyze(day.files("cib-stopped-25", "cib-slower-25-10")).warnings[0]


def test_the_command_reads_a_zip_and_needs_a_procedure_without_a_run_sheet(tmp_path, capsys):
    with zipfile.ZipFile(path := tmp_path / "day.zip", "w") as archive:
        for name, data in TrackDay(run("fcw-stopped"), run("fcw-slower"), each_s=70).files().items():
            archive.writestr(name, data)
    assert run_command(["analyze", str(path), "--continuous", "--procedure", "fcw", "--json"]) == 0
    assert [each["verdict"] for each in json.loads(capsys.readouterr().out)["runs"]] == ["pass", "pass"]
    with pytest.raises(SystemExit):
        run_command(["analyze", str(path), "--continuous"])
    assert "needs a procedure" in capsys.readouterr().err


@pytest.mark.slow
def test_a_long_file_given_as_one_run_is_heard_only_around_its_approach(tmp_path):
    day = TrackDay([standing(300, 30)], run("fcw-stopped"), audio_rate=48_000)
    (tmp_path / "long.csv").write_bytes(day.table())
    day.write_sound(tmp_path / "long.wav")
    tracemalloc.start()
    (judged,) = headway.analyze(tmp_path / "long.csv", tmp_path / "long.wav", scenario="fcw-stopped").runs
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    alone = recorded("fcw-stopped").metrics["alert_time_s"]
    assert judged.metrics["alert_time_s"] == pytest.approx(day.starts[1] + alone, abs=0.005)
    assert peak < 300 * 48_000 * 16  # The track's samples and their times.


@pytest.mark.parametrize("format", ["WAV", "FLAC", "MP3"])
def test_a_window_has_the_samples_of_the_whole_track_on_the_clock_of_its_map(format):
    soundfile.write(sound := io.BytesIO(), np.random.default_rng(0).normal(0, 0.1, 130 * 8000), 8000, format=format)
    table = Source.of_bytes("a.csv", b"time [s],range [m]\n0,1\n100,1\n101,1\n140,1\n150,1\n")
    sources = [table, Source.of_bytes("a.audio", sound.getvalue())]
    maps = [ChannelMap("Late", "", {"alert_sound": ColumnMap("sound 1")}, offset_s=0.25)]
    lazy, whole = open_recording(sources, maps), read_recording(sources, maps)
    assert "alert_sound" not in lazy
    window, expected = lazy.cut(Stretch(100, 101))["alert_sound"], whole["alert_sound"].samples(100, 101)
    assert window.times + 100 == pytest.approx(expected.times, abs=1e-9)
    assert window.values == pytest.approx(expected.values, abs=1e-6)
    assert lazy.cut(Stretch(140, 150))["alert_sound"].gap(0, 10, 0.1)


@pytest.mark.parametrize("heading", [0, 237])
def test_positions_alone_give_the_approaches_to_a_pov_and_to_a_plate(analyze, heading):
    scenarios = ["cib-stopped-25", "cib-plate-25", "cib-slower-25-10"]
    day, way = TrackDay(*map(run, scenarios)), np.exp(1j * np.radians(heading))

    def place(along, across):
        moved, ones = np.atleast_1d((along + 1j * across) * way), np.ones(np.size(along))
        longitude, latitude, _ = Geod(ellps="WGS84").fwd(-83.5 * ones, 40.3 * ones, np.angle(moved, True), abs(moved))
        return latitude, longitude

    def as_positions(times, columns):
        """The plate is in the next lane but one, to which the SV changes while it turns around."""
        lane = 8 * np.interp(times, np.add(day.starts[1], [-22, -12, 16, 26]), [0, 1, 1, 0])
        pov = np.cumsum(columns["pov_speed"]) / 100
        sv = pov - columns.pop("range") - 2.35 - 1.6
        for name, along, across in (("sv", sv, lane - columns["lateral_offset"]), ("pov", pov, 0 * pov)):
            columns[f"{name}_latitude"], columns[f"{name}_longitude"] = np.radians(place(along, across))
        for name in ("lateral_offset", "sv_lateral", "pov_lateral"):
            del columns[name]

    plate = tuple(float(each[0]) for each in place(-1.6, 8))
    score = analyze(day.files(*scenarios, edit=as_positions), sv_front=2.35, pov_rear=1.6, plate_point=plate)
    assert [(each.valid, each.verdict) for each in score.runs] == [(True, "pass")] * 3
    alone = recorded(scenarios[2]).metrics["min_distance_m"]
    assert score.run(3).metrics["min_distance_m"] == pytest.approx(alone, abs=0.02)
