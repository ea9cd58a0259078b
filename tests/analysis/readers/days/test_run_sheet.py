"""A run sheet's columns, cells that do not apply, and the text under a sheet or a log."""

import pytest

from analysis.core.errors import InputError
from analysis.core.run_setup import BrakeCommand, BrakeMode
from analysis.procedures import get_procedure
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.pairing import read_day
from analysis.readers.days.run_sheet import SheetRow, read_run_sheet
from tests.analysis.helpers import source

STOPPED = "fmvss127-stopped@sv_speed=40,manual_brake=no"
BRAKES = "run,scenario,brake_mode,brake_stroke [m],brake_force [N],brake_temperature [°C]\n"
CONDITIONS = "run,scenario,sv_speed [km/h],headway [m],pov_decel [g],manual_brake\n"
SHEET = BRAKES + "1,static\n2,dbs-stopped-25,hybrid,0.05,40\n"
LOG = "Run,Test Type,Valid Run?,TTCW Sound (s)\n1,Stopped POV,Y,2.5\n2,,Y,1.5\n"


def day_with(heading, cell):
    return read_day([source(f"run,scenario,sv_speed [km/h],{heading}\n1,fmvss127-stopped,40,{cell}\n", "runs.csv")])


def fcw_log(text):
    return read_run_log(source(text), get_procedure("fcw"))


@pytest.mark.parametrize("heading", ["acc", "Adaptive Cruise Control", "ACC engaged?", "ACC (Y/N)", "adaptive cruise"])
def test_adaptive_cruise_is_read_under_its_usual_names(heading):
    day = day_with(heading, "yes")
    assert (day.runs[0].row.scenario, day.warnings) == (f"{STOPPED},adaptive_cruise=yes", ())


@pytest.mark.parametrize(("heading", "cell"), [("cruise control", "yes"), ("acc [g]", "1"), ("Driver", "Kim")])
def test_a_column_that_is_not_read_is_named(heading, cell):
    day = day_with(heading, cell)
    (warning,) = day.warnings
    assert (day.runs[0].row.scenario, warning.startswith(f"runs.csv: {heading!r} was not read")) == (STOPPED, True)
    assert day_with(heading, "").warnings == ()


@pytest.mark.parametrize(
    ("row", "command"),
    [
        ("static,n/a,-,-,cold", BrakeCommand()),
        ("static,off,0,0,0", BrakeCommand()),
        ("dbs-brake-initial,ramp,0,0,n.a.", BrakeCommand()),
        ("dbs-stopped-25,displacement,0.05,0,", BrakeCommand(BrakeMode.DISPLACEMENT, 0.05)),
        ("dbs-stopped-25,N/A,0.05,0,none", BrakeCommand(None, 0.05)),
        ("dbs-stopped-25,hybrid,0.05,none,", BrakeCommand(BrakeMode.HYBRID, 0.05)),
        ("fmvss127-brake-80,force,free,40,", BrakeCommand(BrakeMode.FORCE, None, 40)),
    ],
)
def test_only_the_cells_that_apply_are_read(row, command):
    assert read_run_sheet(source(f"{BRAKES}1,{row}\n")) == {1: SheetRow(row.split(",")[0], command)}


@pytest.mark.parametrize("cells", ["hybrid,0.05,0", "displacement,0,40", ",0,0", ",0.05,-40"])
def test_a_command_that_applies_must_be_above_zero(cells):
    assert "above zero" in read_run_sheet(source(f"{BRAKES}1,dbs-stopped-25,{cells}\n"))[1].error


@pytest.mark.parametrize("cells", ["—,—,No.", "-,n/a,-", "none,stands,none", "0,0,N/A"])
def test_a_condition_that_does_not_apply_is_empty(cells):
    rows = read_run_sheet(source(f"{CONDITIONS}1,fmvss127-stopped,40,{cells}\n2,,-,-,-,-\n"))
    assert rows == {1: SheetRow(STOPPED), 2: SheetRow(STOPPED)}


def test_another_scenarios_condition_shows_a_scenario_that_was_left_out():
    rows = read_run_sheet(source(f"{CONDITIONS}1,fmvss127-stopped,40\n2,,50,14,0.3\n"))
    assert "has no headway" in rows[2].error


def test_a_cell_may_repeat_its_columns_unit_but_not_contradict_it():
    rows = read_run_sheet(source(f"{CONDITIONS}1,fmvss127-stopped,40 kph\n2,fmvss127-stopped,40 mph\n"))
    assert (rows[1], "'40 mph' is not in the column's unit" in rows[2].error) == (SheetRow(STOPPED), True)
    assert fcw_log(LOG.replace("2.5", "2.5 s")) == fcw_log(LOG)


def test_remarks_are_notes():
    assert read_run_sheet(source("run,scenario,Notes,Remarks\n# static\n1,static,dry,calm\n"))[1].notes == "dry; calm"


def test_a_static_row_of_a_log_may_be_filled_with_dashes():
    text = "Run,Test Type,Valid Run?,Min. Distance (ft),Pass/Fail\n1,Static Run,-,-,n/a\n"
    (entry,) = read_run_log(source(text), get_procedure("cib"))
    assert (entry.scenario, entry.error) == ("static", "")


@pytest.mark.parametrize(
    "footer",
    [
        "Tested by,J. Smith",
        "Signed,JS,2021-03-04",
        "2 runs driven",
        "2 runs",
        "2021-03-04,end",
        "15 March 2021",
        "Page 1 of 2",
        "Total runs,2",
        "Mean,Stopped POV,,2.0",
        ",Checked by Kim",
        "Wind,3,m/s\n\n-----\nRun 2 was wet, cold, dark, late, slow, long, loud",
    ],
)
def test_text_after_the_runs_is_left_out(footer):
    assert read_run_sheet(source(SHEET + footer)) == read_run_sheet(source(SHEET))
    assert fcw_log(LOG + footer) == fcw_log(LOG)


@pytest.mark.parametrize(
    "row",
    ["3a", "3*,", "Run 3", "3 (redo)", "l3", "3.5", "# 3,", "three,static", ",dbs-stoped-25", ",,,0.05", "3;;Y;2.5"],
)
def test_what_may_be_a_mistyped_run_is_never_left_out(row):
    for read, text in ((fcw_log, LOG), (lambda text: read_run_sheet(source(text)), SHEET)):
        with pytest.raises(InputError, match=r"line 4.* is not a run number"):
            read(f"{text}{row}\nSigned,JS\n")


@pytest.mark.parametrize("row", ["redo,,Y,2.5", "Note: again,Stopped POV,Y,2.5", "3 Stopped POV Y 2.5"])
def test_a_logs_last_row_with_results_is_never_left_out(row):
    with pytest.raises(InputError, match="line 4"):
        fcw_log(LOG + row)
