"""From runs to verdicts. A run is a letter: Pass, Fail, Invalid, Error; Good, Bad or Unreadable static."""

import pytest

from analysis.core.results import CheckResult, RunResult, Status
from analysis.core.settings import LabSettings
from analysis.procedures import get_procedure
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.helpers import EDGES, FCW


def failed(code):
    return (CheckResult(code, code, Status.FAIL),)


def entries(letters, id="cib-plate-25", first=1):
    results = {
        "P": RunResult(id, metrics={"peak_decel_g": 0.1, "fcw_ttc_s": 3.0}),
        "F": RunResult(id, metrics={"peak_decel_g": 0.9, "fcw_ttc_s": 1.0}),
        "I": RunResult(id, failed("lateral")),
        "R": RunResult(id, failed("recording")),
        "G": RunResult("static"),
        "B": RunResult("static", failed("static_zero")),
        "U": RunResult("static", failed("recording")),
    }
    return [
        Entry(number, results[letter].scenario, results[letter]) if letter in results else Entry(number, id, error="no")
        for number, letter in enumerate(letters, first)
    ]


def cib(letters):
    return score(get_procedure("cib"), entries(letters))


def driven(scored):
    return next(series for series in scored.series if series.runs)


@pytest.mark.parametrize(
    ("letters", "verdict"),
    [
        ("PPPP", "incomplete"),
        ("PPPPP", "pass"),
        ("PFPFPP", "incomplete"),
        ("PFPFPPP", "pass"),
        ("FF", "incomplete"),
        ("FFF", "fail"),
        ("PPPPFFF", "fail"),
        ("PPPPFFFPPP", "fail"),
        ("PPPPPFFFFF", "pass"),
        ("PIPIPIPIE", "incomplete"),
    ],
)
def test_a_series_passes_at_five_of_seven_and_fails_at_three(letters, verdict):
    assert driven(cib(letters)).verdict == verdict


def test_the_first_seven_valid_runs_by_number_count_and_later_ones_keep_their_verdict():
    scored = score(get_procedure("cib"), reversed(entries("PIPEPPFPPF")))
    assert (driven(scored).counted, driven(scored).passed) == ([1, 3, 5, 6, 7, 8, 9], 6)
    assert (scored.run(10).verdict, scored.run(2).verdict) == ("fail", None)
    assert "Run 4 was not judged, and may change which runs count." in scored.open_points


@pytest.mark.parametrize(
    ("series", "verdict"),
    [
        (["PPPPP", "PPPPP", "PPPPP"], "pass"),
        (["PPPPP", "PPPPP", "PPPP"], "incomplete"),
        (["PPPPP", "PPPPP", ""], "incomplete"),
        (["PPPPP", "FFF", ""], "fail"),
        (["", "", ""], "incomplete"),
    ],
)
def test_a_test_fails_with_any_series_and_passes_only_with_all(series, verdict):
    runs = [run for n, id in enumerate(FCW) for run in entries(series[n], id, 10 * n)]
    assert score(get_procedure("fcw"), runs).verdict == verdict


def plate(peak, baseline, mph=25, lab=None):
    """The plate run is driven first, and 25 mph has a baseline."""
    runs = [(f"dbs-plate-{mph}", peak), *(("dbs-baseline-25", g) for g in baseline)]
    results = (RunResult(id, () if g else failed("sv_speed"), {"peak_decel_g": g or 9}) for id, g in runs)
    return score(get_procedure("dbs", lab), (Entry(n, r.scenario, r) for n, r in enumerate(results, 1)))


@pytest.mark.parametrize(("past", "meets"), EDGES)
def test_a_dbs_plate_run_passes_up_to_1_5_times_the_mean_of_the_counted_baseline_runs(past, meets):
    scored = plate(0.75 + 1e-6 * past, [0.4, 0.6, None, 0.45, 0.55, 0.3, 0.5, 0.7, 2.0])
    assert [run.verdict for run in scored.runs] == ["pass" if meets else "fail", *[None] * 9]


def test_a_plate_run_has_no_verdict_until_its_own_baseline_has_seven_valid_runs():
    assert plate(0.5, [0.5] * 6 + [None]).run(1).verdict is None
    assert plate(0.5, [0.5] * 7, mph=45).run(1).verdict is None


def test_a_lab_that_needs_fewer_baseline_runs_still_averages_all_that_count():
    judgement = plate(0.5, [0.4, 0.4, 0.4, 0.8], lab=LabSettings(baseline_runs=3)).run(1).judgement
    assert judgement.limit.high == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("letters", "voided"),
    [
        ("GPPGPPG", []),
        ("BGPPG", []),
        ("BPPGPPG", [2, 3]),
        ("GPPGPPB", [5, 6]),
        ("GPPBGPPG", [2, 3]),
        ("GPPBPPG", [2, 3, 5, 6]),
        ("GPPGBGPPG", []),
        ("GPUPB", [2, 4]),
        ("PPB", [1, 2]),
        ("PP", []),
    ],
)
def test_a_bad_zero_voids_the_runs_back_and_on_to_the_next_static_run(letters, voided):
    runs = [run for run in cib(letters).runs if run.scenario != "static"]
    assert [run.number for run in runs if run.invalid_reasons == ["static_zero"] and not run.counted] == voided


def test_a_bad_zero_adds_to_other_reasons_but_not_to_a_recording_fault():
    assert [run.invalid_reasons for run in cib("IRB").runs[:2]] == [["lateral", "static_zero"], ["recording"]]


def test_a_bad_zero_voids_baseline_runs_but_not_brake_characterization():
    runs = [*entries("P", "dbs-brake-25"), *entries("PB", "dbs-baseline-25", 2)]
    assert [run.valid for run in score(get_procedure("dbs"), runs).runs] == [True, False, False]


@pytest.mark.parametrize(
    ("letters", "missing"),
    [("GPPG", []), ("PPG", ["before run 1"]), ("GPP", ["after run 3"]), ("GPPU", ["after run 3"])],
)
def test_a_missing_static_run_is_an_open_point(letters, missing):
    assert list(cib(letters).open_points) == [
        f"STP False Positive, 25 mph: no static run {where}." for where in missing
    ]


def test_one_static_run_closes_a_series_and_opens_the_next():
    def points(letters):
        return score(get_procedure("cib"), entries(letters) + entries("PG", "cib-plate-45", 10)).open_points

    assert (len(points("GPG")), len(points("GP"))) == (0, 2)


def test_fcw_needs_no_static_runs():
    assert score(get_procedure("fcw"), entries("PP", "fcw-stopped")).open_points == ()
