import io

import pytest
import soundfile

from analysis.simulator import FaultKind, SensorFault
from programs.errors import Refused
from reports.gathering import gather
from reports.services import start_report
from runs import jobs
from runs.models import StaticCalibration
from runs.scores import score_of
from tests.forms import fill
from tests.lab import day, fresh, outcomes, run, text_of
from vehicles.models import System
from vehicles.services import save_system

STOPPED = "fcw-stopped"
LATE = {"warn_ttc": 1.95}


def undo(cast, decision):
    fill(cast.client(), f"/decisions/{decision.pk}/undo/", reason="I was wrong")
    jobs.drain()


def test_an_invalid_run_says_why_in_a_sentence(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, "sv_speed", noise=0, wander=0)))
    assert "Invalid: SV speed was 46.4 mph at" in cast.page(fcw.runs.get())


def test_overruling_decides_the_series_shows_beside_the_computed_result_and_can_be_undone(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, **LATE), run(2, STOPPED, **LATE), run(3, STOPPED, "lateral", **LATE)))
    third = fcw.runs.get(number=3)
    assert fill(cast.client(), f"/runs/{third.pk}/decide/overrule/", reason="The survey was off").status_code == 302
    assert (outcomes(fcw)[3], fresh(fcw).verdict) == ("fail", "fail")
    shown = cast.page(third)
    assert (
        "Without manual decisions, the result would be ! Invalid Lateral offset was" in shown
        and "The survey was off" in shown
    )
    assert fresh(third).result.computed.invalid_reasons == ["lateral"]

    undo(cast, third.decisions.get())
    assert (outcomes(fcw)[3], fresh(fcw).verdict) == ("invalid", "incomplete")
    assert "Undone by engineer: I was wrong" in cast.page(third)


def test_voiding_a_counted_run_lets_the_eighth_count(cast, fcw):
    cast.drop(fcw, day(*(run(number, STOPPED) for number in range(1, 9))))
    cast.decide(fcw, 2, "void", "Seat belt open")
    assert fcw.series.get(scenario=STOPPED).counted == [1, 3, 4, 5, 6, 7, 8]
    assert fcw.runs.get(number=2).invalid_reasons == ["voided"]


def test_voiding_a_bad_static_run_frees_its_neighbors(cast, cib):
    cast.drop(cib, day(run(1, "static"), run(2, "cib-stopped-25"), run(3, "static", "static_zero")))
    assert outcomes(cib)[2] == "invalid"
    assert [(each.good, str(each.opens), str(each.closes)) for each in StaticCalibration.objects.all()] == [
        (True, "Stopped POV", "None"),
        (False, "None", "Stopped POV"),
    ]
    cast.decide(cib, 3, "void")
    assert outcomes(cib)[2] == "pass" and "closing static run needed" in cast.page(cib)


def test_voiding_a_baseline_run_takes_the_plate_runs_verdict_away(cast, dbs):
    runs = [run(number, "dbs-baseline-25") for number in range(1, 8)] + [run(8, "dbs-plate-25")]
    cast.drop(dbs, day(*runs, columns=",brake_mode,brake_stroke [in],brake_force [lbf]", cells=",hybrid,3,9.5"))
    assert dbs.runs.get(number=8).verdict == "pass"
    cast.decide(dbs, 1, "void")
    assert dbs.runs.get(number=8).verdict == ""


def test_a_run_that_cannot_be_analyzed_is_put_to_rest_by_voiding(cast, fcw):
    cast.drop(fcw, {"run-1.csv": b"time [s],sv_speed [mph]\n0,x\n1,2\n"})
    assert fresh(fcw).runs_needing_attention == 1
    cast.decide(fcw, 1, "void")
    assert outcomes(fcw) == {1: "voided"} and fresh(fcw).runs_needing_attention == 0
    assert "Voided" in cast.page(fcw.runs.get())


def test_a_moved_run_is_judged_by_its_new_series(cast, fcw):
    cast.drop(fcw, day(run(1, "fcw-slower")) | {"runs.csv": b"run,scenario\n1,fcw-decelerating\n"})
    assert outcomes(fcw) == {1: "invalid"}
    decision = cast.decide(fcw, 1, "move", scenario="fcw-slower")
    assert outcomes(fcw) == {1: "pass"} and fcw.runs.get().series.scenario == "fcw-slower"
    assert decision.before.startswith("Invalid")
    undo(cast, decision)
    assert outcomes(fcw) == {1: "invalid"} and fcw.runs.get().results.count() == 2


def test_an_onset_set_by_hand_replaces_the_one_found(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, **LATE)))
    found = score_of(fcw).run(1).metrics["alert_time_s"]
    fill(
        cast.client(), f"/runs/{fcw.runs.get().pk}/decide/onset/", alert="sound", onset_s=found - 0.5, reason="Heard it"
    )
    assert outcomes(fcw) == {1: "waiting"}, "the old result must not show meanwhile"
    jobs.drain()
    assert score_of(fcw).run(1).metrics["fcw_ttc_s"] == pytest.approx(2.45, abs=0.02) and outcomes(fcw) == {1: "pass"}


def test_a_held_pass_shows_its_evidence_and_blocks_the_report_until_it_is_confirmed(cast, cib):
    frozen = (SensorFault(FaultKind.FREEZE, "range", 6.0, 0.2),)
    cast.drop(cib, day(run(1, "cib-slower-25-10", sensor_faults=frozen)))
    page = cast.page(cib.runs.get())
    assert "Held pass" in page and "range falls by" in page
    assert "Evidence of contact" in page and "There is no impact sound" in page
    assert "confirm or void held run 1" in cast.page(cib).lower()

    def blockers():
        return [finding.message for finding in gather(fresh(report))[1] if "is held" in finding.message]

    report = start_report(cast.engineer, cib)
    assert blockers() == ["Run 1 is held until an engineer confirms or voids it."]
    cast.decide(cib, 1, "confirm")
    assert (blockers(), outcomes(cib), "Held pass" in cast.page(cib.runs.get())) == ([], {1: "pass"}, False)


def test_a_confirmation_lapses_when_the_run_is_analyzed_anew(cast, cib):
    aborted = {"brake_ttc": None, "abort_ttc": 0.5, "switches": ("abort_brake",)}
    cast.drop(cib, day(run(1, "cib-slower-25-10", **aborted), run(2, "cib-slower-25-10")))
    assert score_of(cib).run(1).needs_confirmation
    cast.decide(cib, 1, "confirm")
    assert not score_of(cib).run(1).needs_confirmation and outcomes(cib)[1] == "fail"
    fill(cast.client(), f"/tests/{cib.pk}/settings/", filter_order=4)
    jobs.drain()
    assert score_of(fresh(cib)).run(1).needs_confirmation


@pytest.mark.parametrize(
    ("kind", "details", "cause"),
    [
        ("void", {"reason": "  "}, "needs a reason"),
        ("overrule", {"check": "Recording"}, "no failed check that can be overruled"),
        ("confirm", {}, "not a doubtful fail"),
        ("move", {"scenario": "cib-stopped-25"}, "another scenario of FCW"),
        ("onset", {"alert": "sound", "onset_s": float("nan")}, "seconds from the first sample"),
        ("onset", {"alert": "sound", "onset_s": 7300.0}, "The recording ends at 8.99 s"),
    ],
)
def test_decisions_that_make_no_sense_are_refused(cast, fcw, kind, details, cause):
    cast.drop(fcw, day(run(1, STOPPED, "recording")))
    with pytest.raises(Refused, match=cause):
        cast.decide(fcw, 1, kind, **details)


def test_a_wrong_frequency_shows_which_results_it_changed(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, warn_ttc=2.15), run(2, STOPPED, "lateral")))
    assert "2122 Hz , identified from the runs" in cast.page(f"/tests/{fcw.pk}/alert/")
    fill(cast.client(), f"/tests/{fcw.pk}/alert/", sound_hz=3000, sound_hz_unit="si")
    jobs.drain()
    ((number, before, after),) = fcw.reanalyses.get().changes
    assert (number, before["outcome"], after["outcome"]) == ("1", "pass", "fail")
    assert "1 result changed" in cast.page(fcw)


def test_confirming_the_frequency_clears_its_doubt(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    assert "single run" in cast.page(fcw.runs.get())
    fill(cast.client(), f"/tests/{fcw.pk}/alert/")
    jobs.drain()
    assert fresh(fcw).sound_hz == pytest.approx(2122, abs=5) and "single run" not in cast.page(fcw.runs.get())


def test_the_sound_around_the_onset_can_be_played(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    samples, rate = soundfile.read(io.BytesIO(cast.client().get(f"/runs/{fcw.runs.get().pk}/sound.wav").content))
    onset = round(1.5 * rate)
    assert len(samples) == 3 * rate and samples[onset : onset + 800].std() > 2 * samples[onset - 800 : onset].std()


def test_a_lab_setting_changes_only_its_own_test(cast, vehicle, fcw):
    other = cast.test(vehicle, "fcw")
    for test in (fcw, other):
        cast.drop(test, day(run(1, STOPPED, "driver_brake")))
    fill(cast.client(), f"/tests/{fcw.pk}/settings/", driver_force_n=6)
    jobs.drain()
    assert (outcomes(fcw), outcomes(other)) == ({1: "pass"}, {1: "invalid"})
    assert list(fresh(fcw).analysis_settings) == ["driver_force_n"]
    assert "must be above zero" in text_of(fill(cast.client(), f"/tests/{fcw.pk}/settings/", filter_hz=0))


def test_a_run_is_not_failed_once_the_vehicle_is_known_to_warn_in_a_way_that_was_not_recorded(cast, vehicle, fcw):
    cast.drop(fcw, day(run(1, STOPPED, **LATE)))
    save_system(cast.engineer, System(vehicle=vehicle, name="Seat shaker", warns_by_vibration=True))
    jobs.drain()
    assert outcomes(fcw) == {1: "error"} and "(alert_haptic) is missing" in cast.page(fcw)


@pytest.mark.slow
def test_the_accepted_command_is_the_default_for_later_runs_and_does_not_rewrite_earlier_ones(cast, dbs):
    url, client = f"/tests/{dbs.pk}/brakes/", cast.client()
    cast.drop(dbs, day(*(run(number, "dbs-brake-initial") for number in (1, 2, 3)), run(4, "dbs-stopped-25")))
    assert outcomes(dbs)[4] == "error" and "Next command to try: 3.00 in, 14.2" in cast.page(url)
    assert "The command needs a brake mode" in text_of(fill(client, url))

    fill(client, url, brake_mode="hybrid", brake_force_n=9.5)
    cast.drop(dbs, day(run(5, "dbs-stopped-25")))
    fill(client, url, brake_force_n=12)
    cast.drop(dbs, day(run(6, "dbs-stopped-25")))
    assert list(outcomes(dbs).values())[3:] == ["pass", "pass", "invalid"]
    fill(client, url, brake_force_n=9.5, from_run=6)
    jobs.drain()
    assert outcomes(dbs)[6] == "pass"


def test_a_determination_run_that_missed_gives_the_next_command(cast, dbs):
    missed = run(1, "dbs-brake-35", robot_force_share=1.1)
    cast.drop(dbs, day(missed, columns=",brake_mode,brake_stroke [in],brake_force [lbf]", cells=",hybrid,3,10.45"))
    assert "Next command to try: 3.00 in, 9.5" in cast.page(f"/tests/{dbs.pk}/brakes/")


def test_a_new_run_number_needs_a_reason_and_must_be_free(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED), run(2, STOPPED)))
    url = f"/runs/{fcw.runs.get(number=1).pk}/edit/"
    assert "needs a reason" in text_of(fill(cast.client(), url, number=3))
    assert "Another run has that number" in text_of(fill(cast.client(), url, number=2, reason="Typo"))
    fill(cast.client(), url, number=3, reason="Typo")
    assert fcw.series.get(scenario=STOPPED).counted == [2, 3]


def test_a_series_is_overlaid_at_the_alert_and_vehicles_are_compared(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, warn_ttc=2.3), run(2, STOPPED, warn_ttc=2.9)))
    figure = cast.client().get(f"/series/{fcw.runs.first().series_id}/").context["figure"]
    ttc = [trace for trace in figure["data"] if trace["yaxis"] == "y" and "name" in trace]
    assert [(trace["x"][-1], trace["y"][-1]) for trace in ttc] == [pytest.approx((0, t), abs=0.03) for t in (2.3, 2.9)]
    assert "2 of 2 2.60 s" in cast.page(f"/programs/{cast.program.pk}/compare/")
