"""Identifying the frequency, through `headway analyze` on written files."""

from dataclasses import replace

import msgspec
import numpy as np
import pytest

from analysis.alerts.frequency import Survey, identify
from analysis.alerts.survey import Tone
from analysis.core.run_setup import AlertKind, Frequency
from analysis.judging.engine import survey_run
from analysis.procedures import get_procedure
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.alerts.days import SILENT, analyzed, assert_timed, doubts, driven, with_sound
from tests.analysis.alerts.tracks import beeps
from tests.analysis.helpers import recorded

SOUND, HAPTIC = AlertKind.SOUND, AlertKind.HAPTIC


def chiming(run, at, hz=1330):
    """With another chime, twice as loud as the alert."""
    return with_sound(run, lambda t, values: values + 0.4 * beeps(t, at, hz, on=0.3, period=0.6, count=2, decay=0.2))


def identified(runs):
    return identify([survey_run(run.recording, run.drive.scenario_id) for run in runs])


def test_a_48_khz_day_with_a_louder_chime_in_every_approach_and_a_bang_is_timed(tmp_path):
    changes = {"audio_rate_hz": 48000, "braking_g": 0.2, "light_lag_s": None, "sound_hz": 1565}
    runs = [driven("cib-stopped-25", seed, **changes) for seed in range(3)]
    runs = [chiming(run, run.truth["alert_time_s"] - lead) for run, lead in zip(runs, (1.9, 0.9, 1.3), strict=True)]
    assert all(run.truth["contact"] for run in runs)
    results = analyzed(tmp_path, runs)
    assert_timed(results, runs)
    assert doubts(results) == []


def test_runs_without_an_alert_are_no_warning_though_the_chime_is_in_more_runs(tmp_path):
    runs = [driven("fcw-stopped", seed, other_chime_hz=880, **(SILENT if seed > 1 else {})) for seed in range(4)]
    results = analyzed(tmp_path, runs)
    assert_timed(results, runs)
    assert [result["verdict"] for result in results] == ["pass", "pass", "fail", "fail"]
    assert doubts(results) == []


@pytest.mark.parametrize("chimes_at", [(), (0.5, 6.0, 3.0)])
def test_a_day_without_any_alert_is_no_warning_and_asks_for_a_look(tmp_path, chimes_at):
    runs = [driven("fcw-stopped", seed, **SILENT) for seed in range(3)]
    results = analyzed(tmp_path, list(map(chiming, runs, chimes_at)) or runs)
    assert_timed(results, runs)
    assert all(result["needs_confirmation"] for result in results)


def test_a_day_of_plate_runs_with_a_stray_chime_has_no_warning_and_no_doubt(tmp_path):
    runs = [chiming(driven("cib-plate-25", seed), at) for seed, at in enumerate((0.4, 3.5, 5.0, 6.0))]
    results = analyzed(tmp_path, runs)
    assert_timed(results, runs)
    assert doubts(results) == []


def test_two_false_alerts_on_a_day_of_plate_runs_give_the_frequency(tmp_path):
    runs = [driven("cib-plate-45", seed, warn_ttc=ttc) for seed, ttc in enumerate((None, 1.8, None, None, 1.5))]
    results = analyzed(tmp_path, runs)
    assert_timed(results, runs)
    assert doubts(results) == []


@pytest.mark.parametrize(("changes", "tolerance"), [({}, 0.01), ({"sound_hz": None, "haptic_hz": 45}, 0.04)])
def test_a_frequency_from_a_single_run_is_used_and_flagged(tmp_path, changes, tolerance):
    runs = [driven("fcw-slower", 1, other_chime_hz=880, **changes)]
    results = analyzed(tmp_path, runs)
    assert_timed(results, runs, tolerance)
    assert ["single run" in doubt for doubt in doubts(results)] == [True]


@pytest.mark.parametrize("given", ["2080", "2164"])
def test_a_given_frequency_2_percent_off_is_used_without_a_flag(tmp_path, given):
    runs = [driven("fcw-slower", 1, other_chime_hz=1900)]
    results = analyzed(tmp_path, runs, "--sound-hz", given)
    assert_timed(results, runs)
    assert doubts(results) == []


def test_a_vehicle_that_only_vibrates_gets_no_sound_frequency_from_a_chime():
    runs = [driven("fcw-stopped", seed, sound_hz=None, haptic_hz=180) for seed in range(3)]
    runs = [chiming(run, run.truth["alert_time_s"] - lead) for run, lead in zip(runs, (1.0, 1.6, 1.3), strict=True)]
    assert {kind: found.hz for kind, found in identified(runs).items()} == {HAPTIC: pytest.approx(180, abs=2)}


@pytest.mark.parametrize("apart_s", [0.06, 0.15, 0.4])
def test_an_alert_of_two_notes_is_timed_by_the_first_though_the_second_is_louder(apart_s):
    def two_notes(run):
        onset, shape = run.truth["alert_time_s"], {"on": apart_s, "period": 2 * apart_s, "count": 3}
        return with_sound(
            run, lambda t, v: v + 0.1 * beeps(t, onset, 1000, **shape) + 0.3 * beeps(t, onset + apart_s, 750, **shape)
        )

    found = identified([two_notes(driven("fcw-stopped", seed, sound_hz=None)) for seed in range(2)])[SOUND]
    assert (found.hz, found.doubt) == (pytest.approx(1000, abs=2), "")


def test_a_chime_that_always_comes_half_a_second_before_the_lamp_and_tone_is_flagged_and_not_taken():
    runs = [driven("fcw-stopped", seed) for seed in range(3)]
    found = identified([chiming(run, run.truth["alert_time_s"] - 0.5) for run in runs])[SOUND]
    assert found.hz == pytest.approx(2122, abs=2)
    assert "1330 Hz" in found.doubt


def survey(*tones, expects_alert=True):
    return Survey({SOUND: tuple(Tone(hz, at, at + 0.5, 1.0, lift=lift) for hz, at, lift in tones)}, expects_alert)


@pytest.mark.parametrize(
    ("surveys", "doubt"),
    [
        ([survey((900, 2, None))] * 2, None),
        ([survey((900, 2, None), (1400, 3.5, None))] * 2, "also share 1400 Hz"),
        ([survey((900, 2, None))] * 2 + [survey()] * 3, "fewer than half"),
        ([survey((900, 2, 0))] * 2, "neither the visual alert nor"),
        ([survey((900, at, None)) for at in (0.5, 2, 3.5)], "a different point in each approach"),
        ([survey((900, 2, None), expects_alert=False)] * 2, "need no warning"),
    ],
)
def test_a_shared_tone_is_doubted_only_for_a_reason_that_is_named(surveys, doubt):
    found = identify(surveys)[SOUND]
    assert found.hz == 900
    assert doubt in found.doubt if doubt else not found.doubt


def test_a_tone_that_comes_at_any_time_and_that_the_driver_ignores_gives_no_frequency():
    assert identify([survey((900, at, 0)) for at in (0.5, 2, 3.5)]) == {}


def test_a_survey_comes_back_unchanged_from_json():
    run = driven("fcw-stopped", 0, haptic_hz=90, other_chime_hz=880)
    made = survey_run(run.recording, "fcw-stopped")
    assert np.any(np.isclose([tone.hz for tone in made.tones[SOUND]], 2122, atol=2))
    assert msgspec.json.decode(msgspec.json.encode(made), type=Survey) == made


def test_with_nothing_to_confirm_either_a_pulse_train_is_preferred_to_a_ding_in_more_runs_and_doubted():
    def dinged(run, at):
        run = with_sound(run, lambda t, values: values + 0.3 * beeps(t, at, 1000, on=1.5, count=1, decay=0.25))
        channels = {name: signal for name, signal in run.recording.channels.items() if name != "accelerator"}
        return replace(run, recording=replace(run.recording, channels=channels))

    runs = [driven("fcw-stopped", seed, light_lag_s=None, warn_ttc=ttc) for seed, ttc in enumerate((2.0, 1.9, None))]
    found = identified([dinged(run, runs[0].truth["alert_time_s"] - 1.4) for run in runs])[SOUND]
    assert (found.hz, "also share 1000 Hz" in found.doubt) == (pytest.approx(2122, abs=2), True)


def test_an_unconfirmed_tone_is_doubted_for_any_other_that_two_runs_share():
    plain, both = survey((900, 2, None)), survey((900, 2, None), (1400, 3.5, None))
    assert "1400 Hz" in identify([plain] * 5 + [both] * 2)[SOUND].doubt
    assert identify([plain] * 6 + [both])[SOUND].doubt == ""
    harmonic = survey((900, 2, None), (1800, 2, None))
    assert identify([plain] * 5 + [harmonic] * 2)[SOUND].doubt == ""


def two_kinds(sound_at, sound_lift, haptic_lift):
    sound, haptic = Tone(1000, sound_at, sound_at + 0.3, 1, lift=sound_lift), Tone(60, 3, 4, 1, lift=haptic_lift)
    return Survey({SOUND: (sound,), HAPTIC: (haptic,)})


@pytest.mark.parametrize(("sound_at", "doubted"), [((1.5, 1.9), False), ((1.5, 1.5, 1.5), True)])
def test_a_contradicted_chime_is_dropped_for_a_confirmed_vibration_with_doubt_if_it_keeps_step(sound_at, doubted):
    found = identify([two_kinds(at, 0, 1) for at in sound_at])
    assert (list(found), bool(found[HAPTIC].doubt)) == ([HAPTIC], doubted)


@pytest.mark.parametrize(("sound_at", "doubted"), [(1.5, True), (3.1, False)])
def test_unconfirmed_tones_of_two_kinds_are_doubted_unless_they_come_together(sound_at, doubted):
    assert bool(identify([two_kinds(sound_at, None, None)] * 3)[SOUND].doubt) == doubted


def test_a_doubted_tone_makes_a_pass_an_open_point_and_no_warning_a_doubtful_fail():
    def points(case):
        return score(get_procedure("fcw"), [Entry(1, "fcw-stopped", case.result)]).open_points

    doubted = {SOUND: Frequency(2122, identified=True, doubt="it may be another chime")}
    case = recorded("fcw-stopped")
    assert points(case) == points(case.given(frequencies=doubted).alert_at(case.events.alert)) == ()
    assert ["passes on a doubtful alert" in point for point in points(case.given(frequencies=doubted))] == [True]
    assert recorded("fcw-stopped", **SILENT).given(frequencies=doubted).scored.needs_confirmation
