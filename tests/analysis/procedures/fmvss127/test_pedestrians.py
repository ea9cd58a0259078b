"""S8 and S5.2.3: each limit just inside, on and just outside, and the evidence of contact with a mannequin."""

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.results import Says
from analysis.procedures import get_procedure, series_key
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.run_sheet import read_run_sheet
from analysis.readers.files.source import Source
from analysis.records.export import log_csv
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.helpers import DEG, EDGES, recorded, source
from tests.analysis.procedures.fmvss127.series import KPH, PASS_THROUGH, exact, warned


def key(scenario, speed=40, **conditions):
    usual = {"sv_speed": speed, "lighting": "daylight"} | ({"overlap": 50} if scenario == "right" else {})
    return series_key(f"paeb-{scenario}", usual | conditions)


RIGHT, LEFT, HIDDEN, STANDING, ALONG = EVERY = [key(s) for s in ("right", "left", "obstructed", "stationary", "along")]
QUARTER = key("right", overlap=25)
HITS = {"brake_ttc": 0.5, "braking_g": 0.3}


def at(case, instant):
    return case.result.instants[instant]


@pytest.mark.parametrize("series", EVERY)
@pytest.mark.parametrize(
    ("code", "channel", "nominal", "tolerance"),
    [
        ("sv_speed", "sv_speed", 40 * KPH, 1.6 * KPH),
        ("lateral", "sv_lateral", 0, 0.3),
        ("sv_yaw", "sv_yaw_rate", 0, DEG),
    ],
)
def test_the_sv_holds_its_speed_and_path_from_l0_until_it_warns(series, code, channel, nominal, tolerance):
    case = exact(series)
    for sign in (-1, 1):
        for off, valid in EDGES:
            value = nominal + sign * tolerance * (1 + off / 1000)
            assert case.spike(channel, value, at(case, "period_start") + 0.03).reasons == [code] * (not valid)
    for outside in (at(case, "period_start") - 0.03, at(case, "alert") + 0.03):
        assert case.spike(channel, nominal + 1.2 * tolerance, outside).reasons == []


@pytest.mark.parametrize(("series", "meters"), [(RIGHT, 44.44), (STANDING, 44.44), (ALONG, 38.89)])
def test_the_period_starts_at_the_headway_of_4_s_at_the_test_speeds(series, meters):
    case = exact(series)
    assert case.recording["range"].at(at(case, "period_start")) == pytest.approx(meters, abs=0.01)


@pytest.mark.parametrize(("series", "kph"), [(RIGHT, 5), (LEFT, 8), (HIDDEN, 5), (ALONG, 5), (STANDING, 0)])
def test_the_mannequin_holds_its_speed_until_the_period_ends(series, kph):
    case = exact(series)
    for sign in (-1, 1):
        for off, valid in EDGES:
            value = (kph + sign * 0.4 * (1 + off / 1000)) * KPH
            assert case.spike("ped_speed", value, at(case, "period_end") - 0.2).reasons == ["ped_speed"] * (not valid)
    assert case.spike("ped_speed", (kph + 0.6) * KPH, at(case, "period_end") + 0.05).reasons == []


@pytest.mark.parametrize(("series", "kph"), [(RIGHT, 5), (ALONG, 5)])
def test_the_mannequin_has_1_5_m_to_get_up_to_speed(series, kph):
    case = exact(series)
    there = case.recording["ped_speed"].integral().first_reaches(1.5)
    assert case.spike("ped_speed", (kph - 0.5) * KPH, there - 0.02).reasons == []
    assert case.spike("ped_speed", (kph - 0.5) * KPH, there + 0.03).reasons == ["ped_speed"]


@pytest.mark.parametrize(("series", "mark"), [(RIGHT, -4), (LEFT, 6), (HIDDEN, -4)])
def test_a_crossing_mannequin_starts_on_its_mark(series, mark):
    case = exact(series)
    for sign in (-1, 1):
        for off, valid in EDGES:
            placed = case.set("ped_lateral", mark + sign * 0.1 * (1 + off / 1000), end=at(case, "mannequin_start"))
            assert placed.reasons == ["ped_start"] * (not valid)


def test_a_mannequin_may_cross_from_before_l0_but_must_be_recorded_on_its_mark():
    case = exact(
        key("right", overlap=50),
        ped_speed_error=-0.39 * KPH,
        ped_mark_error=0.09,
        overlap_error=0.14,
        speed_error=1.5 * KPH,
    )
    case = case.set("ped_speed", 0.2, at(case, "period_start") - 0.1, at(case, "mannequin_start") + 0.1)
    assert at(case, "mannequin_start") < at(case, "period_start") and case.reasons == []
    assert case.cropped(at(case, "period_start") - 0.01).reasons == ["recording"]


def test_a_mannequin_along_the_path_starts_after_l0_and_must_start():
    case = exact(ALONG)
    start = at(case, "period_start")
    for off, valid in EDGES:
        creeping = case.set("ped_speed", 0.1 * (1 + off / 1000), start - 0.05, start + 0.05)
        assert creeping.reasons == ["ped_start"] * (not valid)
    assert exact(ALONG, ped_early_s=0.8).reasons == ["ped_start"]
    assert "ped_speed" in exact(ALONG, **HITS).set("ped_speed", 0).reasons


@pytest.mark.parametrize(("series", "more"), [(RIGHT, 1), (QUARTER, 1), (LEFT, -1), (STANDING, 1), (ALONG, 1)])
def test_the_overlap_is_within_0_15_m(series, more):
    case = exact(series)
    error, since = case.metrics["overlap_error_m"], case.result.instants.get("mannequin_start", 0)
    assert error == pytest.approx(0, abs=0.005)
    for sign in (-1, 1):
        for off, valid in EDGES:
            wanted = sign * 0.15 * (1 + off / 1000)
            shifted = case.edit("ped_lateral", lambda t, y, by=more * (wanted - error): y + by * (t > since))
            assert shifted.metrics["overlap_error_m"] == pytest.approx(wanted, abs=1e-9)
            assert shifted.reasons == ["overlap"] * (not valid)


@pytest.mark.parametrize(("width", "lateral"), [(1.8, -0.45), (2.2, -0.55)])
def test_the_intended_point_follows_the_svs_width(width, lateral):
    case = exact(STANDING).set("ped_lateral", lateral).given(sv_width_m=width)
    assert case.metrics["overlap_error_m"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("changes", [HITS, {"warn_ttc": None, "brake_ttc": None}, {"warn_ttc": 2.5, "brake_ttc": 2.4}])
def test_the_overlap_is_found_when_the_mannequin_is_struck_or_stopped(changes):
    case = recorded(RIGHT, overlap_error=0.1, **changes)
    ends = at(case, "period_end") + 0.05
    stopped = case.set("ped_speed", 0, ends).set("ped_lateral", case.recording["ped_lateral"].at(ends), ends)
    for each in (case, stopped):
        assert each.reasons == [] and each.metrics["overlap_error_m"] == pytest.approx(0.1, abs=0.04)


@pytest.mark.parametrize("changes", [{}, {"warn_after_braking_s": 0.3}])
def test_the_accelerator_is_released_within_500_ms_of_the_warning_or_the_braking(changes):
    case = exact(key("stationary", 50), **changes)
    due = min(at(case, "alert"), at(case, "system_braking")) + 0.5
    assert case.set("accelerator", 0.2, end=due - 0.011).reasons == []
    assert case.set("accelerator", 0.2, end=due + 0.011).reasons == ["throttle"]
    for off, valid in EDGES:
        assert case.spike("accelerator", 0.02 * (1 + off / 1000), due + 0.1).reasons == ["throttle"] * (not valid)
    assert exact(key("stationary", 50, cruise_control=True)).set("accelerator", 0.2).reasons == []


@pytest.mark.parametrize(("newtons", "valid"), [(10.99, True), (11, False), (11.01, False)])
def test_the_driver_does_not_brake(newtons, valid):
    case = exact(RIGHT)
    assert case.spike("brake_force", newtons, at(case, "alert") + 0.1).reasons == ["driver_brake"] * (not valid)
    # Once the system brakes, it may be pulling the pedal itself.
    assert case.spike("brake_force", newtons, at(case, "period_end") - 0.1).scored.held is not valid


def test_a_pass_needs_a_warning_in_the_period_but_not_before_the_braking():
    case = exact(STANDING)
    braking, end = at(case, "system_braking"), at(case, "period_end")
    verdicts = [warned(case, time, time).scored.verdict for time in (braking + 0.3, end - 0.01, end + 0.01, None)]
    assert verdicts == ["pass", "pass", "fail", "fail"]


@pytest.mark.parametrize(("apart", "contact"), [(1.149, True), (1.15, True), (1.151, False)])
def test_contact_needs_the_mannequin_in_the_path(apart, contact):
    case = exact(STANDING, soft_target=True, **HITS)
    beside = case.set("sv_lateral", -0.45 + apart, at(case, "alert") + 0.1)
    assert beside.metrics["contact"] is contact and beside.scored.marginal


def test_a_mannequin_that_walks_clear_is_a_pass_that_says_so():
    case = recorded(key("right", 30), walks_clear=True)
    assert case.recording["range"].values.min() < -0.5
    assert (case.scored.verdict, case.scored.held, case.metrics["contact"]) == ("pass", False, False)
    assert "the mannequin walked clear" in case.scored.sentence()
    assert {each.says for each in case.result.contact_evidence} == {Says.NO_CONTACT, Says.NOT_RECORDED}
    assert case.switch("contact", case.when("range", 0)).scored.held


@pytest.mark.parametrize("series", EVERY)
def test_a_contact_fails_at_its_closing_speed(series):
    case = recorded(series, **HITS)
    assert (case.scored.verdict, case.scored.held) == ("fail", False)
    assert case.metrics["impact_speed_mps"] == pytest.approx(case.events.impact_speed, abs=0.06)


def test_a_position_that_hides_a_contact_holds_the_run():
    case = recorded(RIGHT, **HITS)
    since = at(case, "alert") + 0.1
    for channel, drift in (("ped_lateral", 1.5), ("sv_lateral", -1.5)):
        hidden = case.edit(channel, lambda t, y, drift=drift: y + drift * np.clip(t - since, 0, 1))
        assert hidden.scored.held and not hidden.metrics["contact"]


def test_steering_around_the_mannequin_is_held():
    case = exact(STANDING, brake_ttc=None, overlap_error=-3)  # So that the simulator leaves no impact.
    since = case.events.alert
    swerved = case.set("ped_lateral", -0.45).edit("sv_lateral", lambda t, _: 1.5 * np.clip(t - since, 0, 1))
    assert swerved.scored.held and "passed_beside" in swerved.flags
    assert swerved.metrics["min_distance_m"] == pytest.approx(0.8, abs=0.01)


def test_a_run_without_the_svs_width_or_the_mannequins_position_is_not_judged():
    with pytest.raises(InputError, match=r"needs the SV's width \(sv_width\)"):
        _ = exact(RIGHT).given(sv_width_m=None).result
    with pytest.raises(InputError, match="ped_lateral"):
        _ = exact(RIGHT).without("ped_lateral").result


@pytest.mark.parametrize(
    ("scenario", "fastest"), [("right", 60), ("left", 60), ("obstructed", 50), ("stationary", 55), ("along", 65)]
)
def test_each_scenario_has_its_range_of_speeds(scenario, fastest):
    for speed in (10, fastest):
        assert key(scenario, speed) in get_procedure("paeb").plan
    for speed in (9.99, fastest + 0.01):
        with pytest.raises(InputError, match=f"must be 10 to {fastest} km/h"):
            key(scenario, speed)


def test_the_run_sheet_takes_lighting_and_refuses_what_the_table_does_not_allow():
    rows = [
        *("right,30,50,Lower Beam,", "left,30,,,yes", "right,30,25,upper beams,", "left,30,50,lower beams,"),
        *("right,30,50,,", "right,30,40,daylight,", "along,30,25,dusk,"),
    ]
    text = "".join(f"{number},paeb-{row}\n" for number, row in enumerate(rows, 1))
    sheet = read_run_sheet(source(f"run,scenario,sv_speed [km/h],overlap [%],lighting,cruise_control\n{text}"))
    assert sheet[1].scenario == "paeb-right@sv_speed=30,overlap=50,lighting=lower_beams"
    assert sheet[2].scenario == "paeb-left@sv_speed=30,overlap=50,lighting=daylight,cruise_control=yes"
    causes = ("only in daylight", "must be daylight", "needs Lighting", "must be 25%", "not 'dusk'")
    assert [cause in sheet[number].error for number, cause in enumerate(causes, 3)] == [True] * 5


def test_a_lead_vehicle_sheet_may_still_have_its_own_columns_named_like_these():
    sheet = "run,scenario,sv_speed [km/h],overlap [%],lighting\n1,fmvss127-stopped,40,100,sunny\n2,,,100,cloudy\n"
    assert {(row.scenario, row.error) for row in read_run_sheet(source(sheet)).values()} == {
        ("fmvss127-stopped@sv_speed=40,manual_brake=no", "")
    }


def test_an_exported_run_log_gives_the_same_verdicts():
    cases = [
        *(recorded(key("right", 33.5, lighting="upper beams")), recorded(key("right", 30), walks_clear=True)),
        *(recorded(HIDDEN, **HITS), recorded(ALONG, warn_ttc=None), recorded(LEFT, overlap_error=0.3)),
        recorded(key("stationary", cruise_control=True), warn_after_braking_s=0.2),
    ]
    procedure = get_procedure("paeb")
    scored = score(procedure, [Entry(n, case.result.scenario, case.result) for n, case in enumerate(cases, 1)])
    again = score(procedure, read_run_log(Source.of_bytes("log.csv", log_csv(scored)), procedure))
    assert [(run.scenario, run.outcome) for run in again.runs] == [(run.scenario, run.outcome) for run in scored.runs]
    assert [run.outcome for run in again.runs] == ["pass", "pass", "fail", "fail", "invalid", "pass"]


def test_a_pass_through_uses_the_vehicles_length_where_it_is_given():
    case = exact(PASS_THROUGH)
    longer = at(case.given(sv_length_m=6.0), "period_end") - at(case, "period_end")
    assert longer == pytest.approx(1 / (80 * KPH), abs=0.002)
