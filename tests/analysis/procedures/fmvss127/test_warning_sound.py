"""S5.1.1(a)(1) and (2), from the microphone's track to the finding for a run and for a test."""

import json
from dataclasses import replace

import pytest

import headway
from analysis.core.measurements import Measurement, Sound
from analysis.core.results import VOIDED, CheckResult, RunResult, Status
from analysis.judging.engine import analyze_run
from analysis.procedures import get_procedure
from analysis.records.serialize import dump, load, score_json
from analysis.records.verify import summary
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from analysis.scoring.sound_finding import judge_sound, sound_of_test
from tests.analysis.alerts.days import analyzed, driven, with_sound
from tests.analysis.alerts.pulse_trains import cabin, clock, heard, train

PROCEDURE = get_procedure("fmvss127")
LIMITS = PROCEDURE.sound_limits
SERIES = PROCEDURE.plan[1]
USUAL = {"hz": 1500, "tempo": 8, "duty": 0.5}
# Which measure, the other values, and the values just outside, on and just inside the limit.
EDGES = [
    ("hz", {}, (796, 800, 804)),
    ("hz", {"tempo": 12, "duty": 0.25}, (796, 800, 804)),
    ("hz", {"tempo": 12, "duty": 0.95}, (796, 800, 804)),
    ("tempo", {}, (5.95, 6, 6.05)),
    ("tempo", {"duty": 0.95}, (12.08, 12, 11.92)),
    ("tempo", {"duty": 0.25}, (12.08, 12, 11.92)),
    ("duty", {"tempo": 6}, (0.24, 0.25, 0.26)),
    ("duty", {"tempo": 12}, (0.24, 0.25, 0.26)),
    ("duty", {"tempo": 6}, (0.96, 0.95, 0.94)),
    ("duty", {"tempo": 12}, (0.96, 0.95, 0.94)),
]


@pytest.mark.parametrize("rate", [8000, 16000, 44100, 48000])
@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize(("name", "others", "edge"), EDGES, ids=str)
def test_each_limit_just_outside_on_and_just_inside(rate, restart, name, others, edge):
    t = clock(rate)

    def judged(value):
        alert = train(t, **USUAL | others | {name: value}, restart=restart)
        return judge_sound(heard(t, alert + cabin(t, rate, 0.003, 0.01)), LIMITS).measures[list(USUAL).index(name)]

    outside, on, inside = map(judged, edge)
    assert (outside.outcome, inside.outcome) == ("does_not_meet", "meets")
    assert on.marginal and on.value == pytest.approx(edge[1], abs=abs(edge[0] - edge[1]) / 3)


@pytest.mark.parametrize("hiss", [0.02, 0.04, 0.06])
def test_noise_never_gives_a_firm_finding_that_is_wrong(hiss):
    t, judged = clock(), 0
    for seed, (name, others, edge) in enumerate(EDGES):
        for value, wrong in zip(edge, ("meets", "does_not_meet", "does_not_meet"), strict=True):
            alert = train(t, **USUAL | others | {name: value}, restart=seed % 2)
            found = judge_sound(heard(t, alert + cabin(t, seed, hiss), None), LIMITS).measures[list(USUAL).index(name)]
            assert found.outcome != wrong or found.marginal, (name, value)
            judged += found.outcome != "not_measured"
    assert judged or hiss > 0.04


def sound(hz=1500.0, tempo=8.0, duty=0.5, alternative=None, **more):
    pitch = Measurement(hz, 2.0, alternative, "Two readings." if alternative else "")
    return Sound(pitch, Measurement(tempo, 0.02), Measurement(duty, 0.004), **more)


def scored(*sounds, voided=()):
    void = (CheckResult(VOIDED, "Voided", Status.FAIL),)
    results = [RunResult(SERIES, void if n in voided else (), sound=each) for n, each in enumerate(sounds, 1)]
    return score(PROCEDURE, [Entry(number, SERIES, result) for number, result in enumerate(results, 1)])


@pytest.mark.parametrize(
    ("measured", "finding"),
    [
        (sound(800, 6, 0.25), "Meets (marginal)"),
        (sound(800, 12, 0.95), "Meets (marginal)"),
        (sound(803, 6.03, 0.945), "Meets"),
        (sound(799), "Does not meet (marginal)"),
        (sound(799, 5), "Does not meet"),
        (sound(1200, alternative=600), "Could not be measured"),
        (sound(1800, alternative=900), "Meets"),
        (sound(700, alternative=350), "Does not meet"),
        (replace(sound(), pulses_per_s=Measurement(3, 0.1, 15)), "Could not be measured"),
        (replace(sound(), duty_cycle=Measurement(reason="Unclear.")), "Could not be measured"),
        (replace(sound(700), duty_cycle=Measurement(reason="Unclear.")), "Does not meet"),
    ],
)
def test_the_finding_for_one_run(measured, finding):
    assert judge_sound(measured, LIMITS).outcome_text == finding


@pytest.mark.parametrize(
    ("sounds", "finding", "hz"),
    [
        ([], "Could not be measured", None),
        ([Sound.unmeasured("No microphone.")], "Could not be measured", None),
        ([sound(1500), sound(1502), Sound.unmeasured("Cut off."), sound(1501)], "Meets", 1501),
        ([sound(1500), sound(1500), sound(700)], "Does not meet (runs disagree)", 700),
        ([sound(1500), sound(1500), sound(1000)], "Meets (runs disagree)", 1500),
        ([sound(803), sound(803), sound(799)], "Meets (marginal; runs disagree)", 803),
        ([sound(1500), sound(700, doubted=True)], "Meets", 1500),
        ([sound(1200), *[sound(1200, alternative=600)] * 2], "Could not be measured", 1200),
    ],
)
def test_the_finding_for_a_test(sounds, finding, hz):
    found = sound_of_test(scored(*sounds))
    assert (found.outcome_text, found.measures[0].value) == (finding, hz)


def test_runs_that_disagree_or_are_left_out_are_named():
    found = sound_of_test(scored(sound(), sound(700), sound(600, doubted=True), sound(500), voided=[4]))
    assert found.measures[0].runs == (1, 2)
    assert found.remarks == (
        "The runs disagree about the fundamental frequency: it is outside the limit in run 2, and within it in 1 of 2.",
        "The finding leaves out run 3, in which the alert was flagged as doubtful.",
    )


@pytest.mark.parametrize("procedure", ["fmvss127", "paeb"])
def test_a_warning_at_the_limits_is_found_and_measured_from_files(tmp_path, procedure):
    def beeping(run):
        onset = run.truth["alert_time_s"]
        return with_sound(run, lambda t, road: road + train(t, 810, 11.8, 0.94, partials={1: 0.4, 2: 1}, start=onset))

    series = get_procedure(procedure).plan[1]
    runs = [beeping(driven(series, seed, sound_hz=None)) for seed in (1, 2)]
    for result in analyzed(tmp_path, runs, *(["--sv-width", "1.8"] if procedure == "paeb" else [])):
        assert result["sound"]["outcome"] == "meets"
        assert [each["value"] for each in result["sound"]["measures"]] == pytest.approx([810, 11.8, 0.94], rel=0.005)


def test_a_sound_outside_its_limits_changes_no_verdict_and_shows_everywhere(tmp_path):
    analyzed(tmp_path, [driven(SERIES, seed) for seed in (1, 2)])
    test = headway.analyze(tmp_path)
    assert [run.verdict for run in test.runs] == ["pass", "pass"]
    assert test.sound.outcome == test.run(1).sound.outcome == test.to_dict()["sound"]["outcome"] == "does_not_meet"
    assert [each.value for each in test.sound.measures] == pytest.approx([2122, 5, 0.59], rel=0.004)
    assert "6 to 12 pulses per second [S5.1.1(a)(2)]  Does not meet" in str(test)
    assert "Sound of the warning: does not meet" in test._repr_html_()
    assert summary(json.loads(json.dumps(test.to_dict())))["The sound in run 2"]["pulses_per_s"] == 5


def test_a_run_without_an_auditory_alert_says_so():
    result = analyze_run(driven(SERIES, 1, sound_hz=None).recording, SERIES).result
    assert result.sound == Sound.unmeasured("No auditory alert was found.")


def test_other_procedures_and_older_results_have_no_sound():
    result = analyze_run(driven("fcw-stopped", 1).recording, "fcw-stopped").result
    assert "sound" not in dump(result)
    assert "sound" not in score_json(score(get_procedure("fcw"), [Entry(1, "fcw-stopped", result)]))
    older = score(PROCEDURE, [Entry(1, SERIES, load({"scenario": SERIES}, RunResult))])
    assert sound_of_test(older).outcome == "not_measured"
    assert list(summary(score_json(older))) == ["The test", f"Series {SERIES}", "Run 1"]
