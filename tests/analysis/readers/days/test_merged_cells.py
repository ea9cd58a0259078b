"""Merged cells in a run sheet or a run log apply to every cell that they cover."""

import pytest

from analysis.procedures import get_procedure
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.run_sheet import read_run_sheet
from analysis.readers.files.source import Source
from tests.analysis.helpers import source
from tests.analysis.readers.writers import workbook

HEADER = ["run", "scenario", "sv_speed [km/h]", "adaptive_cruise", "notes"]


def saved(rows, *merged):
    return Source.of_bytes("runs.xlsx", workbook(rows, merged=merged))


def typed(rows):
    return source("".join(",".join(row) + "\n" for row in rows))


@pytest.fixture
def stopped():
    return get_procedure("fmvss127").families[0].id


def test_a_merged_condition_holds_for_all_of_its_runs_and_no_further(stopped):
    rows = [["1", stopped, "40", "Y", "wet"], ["2", stopped, "80", "Y", "wet"], ["3", stopped, "80", "", ""]]
    # The table starts in B4, under a title with a line break in it.
    shown = [[], ["", "Day 1\nNorth pad"], [], ["", *HEADER], *(["", *row[:3]] for row in rows)]
    sheet = read_run_sheet(saved(shown, ("E5:E6", "Y"), ("F5:F6", "wet")))
    assert sheet == read_run_sheet(typed([HEADER, *rows]))
    assert ["adaptive" in row.scenario for row in sheet.values()] == [True, True, False]


def test_conditions_on_the_first_row_of_a_merged_scenario_hold_for_its_block(stopped):
    sheet = read_run_sheet(saved([HEADER, ["1", "", "40", "Y"], ["2"]], ("B2:B3", stopped)))
    assert (sheet[2], sheet[2].error) == (sheet[1], "")


def test_a_run_log_fills_merged_cells_but_a_label_stays_in_its_column():
    header, fcw = ["Run", "Test Type", "Valid Run?", "Notes", "TTCW Sound (s)", "TTCW Light (s)"], get_procedure("fcw")
    figures = [["N", "rain"], ["Y", "", "2.5", "2.5"], ["Y", "", "2.4", "2.2"]]
    rows = [[str(number), "Stopped POV", *cells] for number, cells in enumerate(figures, 1)]
    shown = [header, ["1", "", "N"], ["2"], ["3", "", "", "", "2.4", "2.2"]]
    merged = ("D2:F2", "rain"), ("B2:B4", "Stopped POV"), ("C3:C4", "Y"), ("E3:F3", "2.5")
    entries = read_run_log(saved(shown, *merged), fcw)
    assert entries == read_run_log(typed([header, *rows]), fcw)
    assert [entry.error for entry in entries] == [""] * 3
