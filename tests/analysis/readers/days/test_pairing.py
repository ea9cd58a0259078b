"""Pairing a day's files with its run sheet."""

import pytest

from analysis.core.errors import InputError
from analysis.readers.days.pairing import read_day
from analysis.readers.days.run_sheet import read_run_sheet
from analysis.readers.files.source import Source
from analysis.simulator.whole_test import zipped
from tests.analysis.helpers import INCH, LBF, source
from tests.analysis.readers.writers import WRITERS, small_run, workbook

HEADER = "run,scenario,brake_mode,brake_stroke [in],brake_force [lbf],notes\n"


def test_a_run_sheet_gives_the_robots_command_in_si():
    row = read_run_sheet(source(HEADER + '02,DBS Stopped 25,Hybrid,2.95,9.5,"Dry, 12 °C"\n'))[2]
    assert (row.scenario, row.command.mode, row.notes) == ("dbs-stopped-25", "hybrid", "Dry, 12 °C")
    assert (row.command.stroke_m, row.command.force_n) == pytest.approx((2.95 * INCH, 9.5 * LBF))


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("2,dbs-stoped-25,,,,", "column 'scenario': there is no scenario 'dbs-stoped-25'"),
        ("2,dbs-stopped-25,force,,,", "column 'brake_mode': the brake mode must be displacement or hybrid"),
        (
            "2,dbs-stopped-25,hybrid,0,9,",
            "column 'brake_stroke [in]': the brake controller's command must be above zero",
        ),
        ("2,dbs-stopped-25,hybrid,3,ten,", "column 'brake_force [lbf]': 'ten' is not a number"),
    ],
)
def test_a_bad_row_is_an_error_of_its_own_run_only(row, error):
    rows = read_run_sheet(source(f"{HEADER}1,static\n{row}\n", "runs.csv"))
    assert (rows[1].error, rows[2].error.startswith(f"runs.csv, line 3, {error}")) == ("", True)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("1,static\n1,static", "run 1 is also on line 2"), ("1.5,static", "not a run number"), ("", "no runs")],
)
def test_a_sheet_whose_run_numbers_are_unclear_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        read_run_sheet(source(HEADER + rows))


def test_every_file_and_row_of_a_zip_is_accounted_for():
    names = ["run-1.csv", "run-1.wav", "run-3.d7d", "run-4.csv", "photo.jpg", "__MACOSX/._run-1.csv", ".DS_Store"]
    files = {f"day/{name}": b"" for name in names} | {"day/Runs.csv": b"run,scenario\n1,static\n2,static\n3,static\n"}
    day = read_day([Source.of_bytes("day.zip", zipped(files))])
    first, absent, unread, unlisted = day.runs
    assert ([file.name for file in first.sources], first.error) == (["day/run-1.csv", "day/run-1.wav"], "")
    assert "no file has that number" in absent.error
    assert "day/run-3.d7d: this format is not supported" in unread.error
    assert "run 4 is not in the run sheet" in unlisted.error
    assert [warning.split()[0] for warning in day.warnings] == ["day/run-3.d7d", "day/photo.jpg"]


def test_two_days_at_once_are_refused():
    with pytest.raises(InputError, match="one day at a time"):
        read_day([source("", "a/runs.csv"), source("", "b/runs.csv")])


def test_a_zip_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match=r"day\.zip, directory: .* cut short"):
        read_day([Source.of_bytes("day.zip", zipped({"runs.csv": b"run,scenario\n"})[:-30])])


def test_a_damaged_member_of_a_zip_is_refused_by_name():
    data = bytearray(zipped({"run-1.csv": bytes(range(200))}))
    data[60] ^= 0xFF
    (run,) = read_day([Source.of_bytes("day.zip", bytes(data))]).runs
    with pytest.raises(InputError, match=r"day\.zip, run-1\.csv: the file cannot be unpacked"):
        run.sources[0].read()


def test_files_are_told_by_their_content_and_a_loggers_companions_are_left_out():
    files = {
        "V10_T10_R1.txt": WRITERS["ab-dynamics"](small_run()),
        "V10_T10_R1.spec": b"Name,Value\nGain,2\nSpeed,25\n",
        "run-1 notes.txt": b"Dry, little wind.\n",
        "run-2.xlsx": WRITERS["xlsx"](small_run()),
        "run-2 checklist.xlsx": workbook([["Tyres checked"]]),
        "runs.xlsx": workbook([["run", "scenario"], [1, "static"], [2, "static"]]),
    }
    day = read_day([Source.of_bytes(name, data) for name, data in files.items()])
    assert [([file.name for file in run.sources], run.error) for run in day.runs] == [
        (["V10_T10_R1.txt"], ""),
        (["run-2.xlsx"], ""),
    ]
