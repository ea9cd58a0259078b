"""A run is held while a file of it that may be a recording cannot be read."""

import json

import pytest

from analysis.readers.days.pairing import open_day, read_day
from analysis.readers.files.source import Source
from analysis.simulator import simulate, usual_drive
from analysis.simulator.files import run_files
from analysis.simulator.whole_test import zipped
from headway.commands import run_command
from tests.analysis.readers.writers import workbook

BINARY = bytes(range(256)) * 8
M4A = b"\0\0\0\x20ftypM4A " + BINARY
SHEET = b"run,scenario\n3,fcw-stopped\n4,fcw-stopped\n"


def errors(others):
    files = {"runs.csv": SHEET, "run-003.csv": b"", "run-004.csv": b""} | others
    return {run.number: run.error for run in read_day(Source.of_bytes(*each) for each in files.items()).runs}


@pytest.mark.parametrize(
    ("name", "data"),
    [
        *((f"run-003{suffix}", BINARY) for suffix in (".aac", ".wma", ".d7d", ".dat", ".xls", ".xyz", ".txt", "")),
        ("run-003.m4a", M4A),
        ("run-003.mp4", M4A),
        ("run-003.dat", b""),
        ("run-003.log", b"0.01 25.1 80.2\n" * 100),
        ("run-003.xlsx", workbook([["time", "range"], [0, 80]])[:-40]),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_may_be_a_recording_holds_its_own_run(name, data):
    found = errors({name: data})
    assert found[3].startswith(f"{name}: this file may be a recording but cannot be read, so the run is held.")
    assert found[4] == ""


@pytest.mark.parametrize(
    ("name", "data"),
    [
        *((f"run-003{suffix}", BINARY) for suffix in (".JPG", ".heic", ".mp4", ".mov", ".pdf", ".docx", ".tdms_index")),
        ("run-003", b"\x89PNG" + BINARY),
        ("run-003.txt", b""),
        ("run-003.txt", "Dry, 12 °C. Drove at 45 mph.\n".encode("utf-16")),
        ("run-003.notes", b"The driver sneezed.\n"),
        ("run-003.log", b"12:00:01 logger armed and waiting\n" * 100),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_pictures_notes_documents_and_video_hold_nothing(name, data):
    assert errors({name: data}) == {3: "", 4: ""}


def test_a_name_that_could_mean_two_runs_holds_both():
    assert all("so the run is held" in error for error in errors({"003-004.m4a": M4A}).values())


def test_a_zip_in_a_folder_holds_its_run_unless_it_is_a_copy(tmp_path):
    files = {"runs.csv": SHEET, "run-003.csv": b"", "run-004.csv": b"", "run-009.d7d": BINARY}
    files |= {"day-4.zip": zipped(files), "run-003.zip": zipped({"microphone.wav": b""})}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    held, judged = open_day(tmp_path).runs
    assert held.error.startswith("run-003.zip: this file may be a recording") and judged.error == ""


@pytest.mark.parametrize(("other", "status", "verdict"), [("mic.m4a", 1, None), ("cabin.jpg", 0, "pass")])
def test_the_files_of_a_single_run_follow_the_same_rule(tmp_path, capsys, other, status, verdict):
    for name, data in (run_files(simulate(usual_drive("fcw-stopped")), 1) | {other: BINARY}).items():
        (tmp_path / name).write_bytes(data)
    assert run_command(["analyze", *map(str, tmp_path.iterdir()), "--scenario", "fcw-stopped", "--json"]) == status
    out, err = capsys.readouterr()
    assert json.loads(out)["runs"][0]["verdict"] == verdict and other in err
