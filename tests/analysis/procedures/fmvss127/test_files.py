"""Run sheets, run logs, commands, suggestions and what the report is given."""

import pytest

from analysis.core.run_setup import BrakeMode
from analysis.core.settings import LabSettings
from analysis.figures.diagram import diagram
from analysis.figures.pages import example_figures
from analysis.judging.likely_scenarios import suggest_scenarios
from analysis.procedures import get_procedure, get_scenario
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.run_sheet import is_run_sheet, read_run_sheet
from analysis.records.export import log_csv
from analysis.rules.describing import describe, describe_all, robot_table
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from analysis.simulator.whole_test import complete_test, day_files, write_day
from tests.analysis.helpers import command, recorded, source, strict_json
from tests.analysis.procedures.fmvss127.series import (
    DECELERATING,
    PASS_THROUGH,
    PLATE,
    SLOWER,
    STOPPED,
    cruising,
    exact,
    manual,
    warned,
)

HEADER = "run,scenario,sv_speed [km/h],headway [m],pov_decel [g],manual_brake,adaptive_cruise\n"
LOG = "Run,Test Type,Valid Run?,FCW TTC (s),Warning Lead (s),Min. Distance (m),Added Decel. (g)\n"


def test_a_run_sheet_gives_each_run_its_series():
    rows = "1,fmvss127-stopped,80,,0,,\n2,,,,,,\n3,,80.0,,,Y,\n4,FMVSS127 Decelerating,80,20,0.40,no,yes\n"
    sheet = source(f"{HEADER}{rows}5,fmvss127-plate,,,,,\n6,static,0,,,,\n")
    keys = [STOPPED, STOPPED, manual(STOPPED), cruising(DECELERATING), PLATE, "static"]
    assert is_run_sheet(sheet)
    assert [(row.scenario, row.error) for row in read_run_sheet(sheet).values()] == [(key, "") for key in keys]


def test_conditions_may_be_in_other_units():
    sheet = source("run,scenario,sv_speed [mph]\n1,fmvss127-stopped,25\n")
    assert read_run_sheet(sheet)[1].scenario == "fmvss127-stopped@sv_speed=40.234,manual_brake=no"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("fmvss127-stopped,90,,,,", "10 to 80 km/h without manual braking (S7.3.1(a)), not 90"),
        ("fmvss127-decelerating,50,,0.3,,", "needs Headway (headway)"),
        ("fmvss127-stopped,80,,,maybe,", "not yes or no"),
        (f'"{STOPPED}",40,,,,', "do not match those of"),
    ],
)
def test_a_row_with_wrong_conditions_gets_an_error_of_its_own(row, cause):
    rows = read_run_sheet(source(f"{HEADER}1,{row}\n2,fmvss127-plate,80,,,,\n"))
    assert (cause in rows[1].error, "line 2" in rows[1].error, rows[2].error) == (True, True, "")


def test_a_simulated_test_is_analyzed_from_its_files(tmp_path, capsys):
    plan = (manual(SLOWER), DECELERATING, PASS_THROUGH)
    write_day(day_files(complete_test(get_procedure("fmvss127", plan=plan), failing=[DECELERATING])), tmp_path)
    status, out, _ = command(capsys, "analyze", tmp_path, "--json")
    test = strict_json(out)
    verdicts = {each["series"]: each["verdict"] for each in test["series"] if each["conditions"]}
    assert (status, test["procedure"], test["verdict"]) == (0, "fmvss127", "fail")
    assert verdicts == dict(zip(plan, ("pass", "fail", "pass"), strict=True))
    assert STOPPED in test["not_driven"]


def test_one_run_takes_its_conditions_from_options(tmp_path, capsys):
    write_day(day_files([recorded(manual(STOPPED)).simulated.drive]), tmp_path)
    words = ["analyze", *tmp_path.glob("run-*"), "--scenario", "fmvss127-stopped", "--manual-brake", "--sv-speed"]
    robot = ["--brake-mode", "hybrid", "--brake-stroke", 3, "--brake-force", 9.5]
    status, out, _ = command(capsys, *words, 80, *robot)
    assert (status, "Min. Distance (m)" in out, "Verdict: incomplete" in out) == (0, True, True)
    assert " Pass" in next(line for line in out.splitlines() if line.startswith("1 "))
    status, _, err = command(capsys, *words, 60, *robot)
    assert (status, "70 to 100 km/h with manual braking" in err) == (2, True)
    assert command(capsys, "analyze", tmp_path, "--sv-speed", 80)[0] == 2


def test_an_exported_log_scores_as_its_recordings_did(tmp_path, capsys):
    good = exact(STOPPED)
    cases = [
        good,
        warned(good, good.events.alert, good.events.system_brakes + 0.2),
        exact(SLOWER, warn_ttc=None),
        exact(manual(DECELERATING)),
        exact(cruising(STOPPED), warn_ttc=None),
        exact("fmvss127-stopped@sv_speed=42.5,manual_brake=no", braking_g=0.2),
        exact(manual(PLATE)),
        exact(PASS_THROUGH, brake_ttc=1.0, braking_g=0.3),
    ]
    entries = [Entry(number, case.result.scenario, case.result) for number, case in enumerate(cases, 1)]
    (tmp_path / "log.csv").write_bytes(log_csv(score(get_procedure("fmvss127"), entries), "si"))
    status, out, err = command(capsys, "score", tmp_path / "log.csv", "--procedure", "fmvss127", "--json")
    runs = strict_json(out)["runs"]
    assert (status, err, [run["series"] for run in runs]) == (0, "", [each.scenario for each in entries])
    assert [run["verdict"] for run in runs] == ["pass", "fail", "fail", "pass", "pass", "fail", "pass", "fail"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('"Stopped Lead Vehicle, 80 km/h",Y,2.4,,3.0,', "needs its warning lead, or the word None"),
        ('"Stopped Lead Vehicle, 50 mph",Y,2.4,0.8,3.0,', "is not a known FMVSS 127 test type"),
        ('"Stopped Lead Vehicle, 90 km/h",Y,2.4,0.8,3.0,', "is not a known FMVSS 127 test type"),
        ("fmvss127-plate,Y,,,,", "needs its added deceleration"),
        ("Steel Trench Plate,Y,,,,-0.6", "positive number"),
    ],
)
def test_a_log_row_that_could_pass_wrongly_is_refused(row, cause):
    (entry,) = read_run_log(source(f"{LOG}1,{row}\n"), get_procedure("fmvss127", plan=(PLATE,)))
    assert cause in entry.error


def test_a_log_row_without_a_warning_fails_whatever_its_lead():
    procedure = get_procedure("fmvss127")
    entries = read_run_log(source(f'{LOG}1,"Stopped Lead Vehicle, 80 km/h",Y,No Wng,0.8,3.0,\n'), procedure)
    assert score(procedure, entries).run(1).sentence() == "No warning"


@pytest.mark.parametrize(
    "key", ["fmvss127-stopped@sv_speed=10,manual_brake=no", manual(STOPPED), SLOWER, DECELERATING, manual(PLATE)]
)
def test_the_series_that_was_driven_is_suggested_first_planned_or_not(key):
    assert suggest_scenarios(recorded(key).recording, get_procedure("fmvss127"))[0] == key


def test_a_pass_through_looks_like_the_plate():
    assert suggest_scenarios(recorded(PASS_THROUGH).recording, get_procedure("fmvss127"))[:2] == (PLATE, PASS_THROUGH)


def test_a_description_is_metric_and_cites_the_standard():
    about = describe(get_scenario(manual(SLOWER)), "si")
    assert about.checks[1][:2] == ("SV speed [S7.4.2(d)]", "80.0 ± 1.6 km/h")
    assert "a POV traveling at 20 km/h. At 1 s after the alert, the brake controller" in about.driving
    assert about.criterion.endswith("[S5.1.3].")
    (row,) = robot_table(get_procedure("fmvss127", plan=(manual(PLATE),)), "si")
    assert row[3:] == ("5 s, 111.11 m", "2.1 s, 46.67 m", "1.1 s, 24.44 m")


def test_a_description_can_leave_out_the_modes_that_were_not_used():
    labels = " ".join(row[0] for row in describe(get_scenario(manual(PLATE)), "si", [BrakeMode.FORCE]).checks)
    assert [paragraph in labels for paragraph in ("S9.2.2(h)", "S10.3", "S10.4", "S10.5")] == [True, False, False, True]


def test_series_that_differ_only_in_numbers_are_described_once():
    scenarios = [each for each in get_procedure("fmvss127").scenarios.values() if each.family == "fmvss127-slower"]
    unbraked, braked = describe_all(scenarios, "si", [])
    ((title, differing),) = unbraked.alike
    assert (title, [row[:2] for row in differing]) == (
        *("Slower Lead Vehicle, 80 km/h", [("SV speed [S7.4.2(d)]", "80.0 ± 1.6 km/h")]),
    )
    assert [title for title, _ in braked.alike] == ["Slower Lead Vehicle, 100 km/h, manual braking"]


def test_the_pass_throughs_diagram_has_two_vehicles_and_no_plate():
    drawn = diagram(get_scenario(PASS_THROUGH), "si")
    assert ("4.50 m between two vehicle test devices" in drawn, "plate" in drawn) == (True, False)


def test_example_plots_need_no_plan():
    figures = list(example_figures(get_procedure("fmvss127", plan=()), "si"))
    assert [figure.title.rpartition(": ")[2] for figure in figures] == ["pass", "fail", "invalid"]
    assert {"km/h", "m"} < {panel.unit for panel in figures[0].panels}


def test_a_procedure_lists_only_its_own_settings():
    rows = {row.key: row.text for row in LabSettings().rows(get_procedure("fmvss127").settings, "si")}
    assert (rows["headway_tolerance_m"], "baseline_runs" in rows) == ("2.4 m", False)
    listed = {name for id in ("fcw", "cib", "dbs") for name in get_procedure(id).settings}
    assert "sv_length_m" not in listed
    assert listed | rows.keys() | set(get_procedure("paeb").settings) == vars(LabSettings()).keys()
