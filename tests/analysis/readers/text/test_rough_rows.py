"""Rows that a logger wrote twice, and a last row that it did not finish."""

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import source
from tests.analysis.readers.writers import WRITERS, map_for, mdf_of, small_run

RANGES = [50.125 - at / 4 for at in range(100)]
ROWS = [f"{at / 100:.2f},10.0,{value:.3f}\n" for at, value in enumerate(RANGES)]


def read(rows):
    return read_recording([source("time [s],sv_speed [m/s],range [m]\n" + "".join(rows), "run.csv")])


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ([*ROWS[:51], *ROWS[50:]], "1 row repeats an earlier one and was dropped (0.50 s into the file)"),
        ([ROWS[0], *ROWS], "1 row repeats"),
        ([*ROWS, ROWS[-1]], "1 row repeats"),
        ([*ROWS[:60], *ROWS[40:]], "20 rows repeat earlier ones and were dropped (0.40 to 0.59 s into the file)"),
        ([row for row in ROWS for _ in range(2)], "100 rows repeat"),
    ],
    ids=["middle", "first", "last", "buffer", "all"],
)
def test_an_exact_repeat_is_dropped_and_noted(rows, note):
    recording = read(rows)
    assert list(recording["range"].values) == RANGES
    assert [note in each for each in recording.notes] == [True]


@pytest.mark.parametrize("at", [0, 50, 99])
def test_rows_that_disagree_about_one_time_leave_a_gap_and_move_no_other_row(at):
    recording = read([*ROWS[:at], f"{at / 100:.2f},10.0,0.000\n", *ROWS[at:]])
    assert list(recording["range"].values) == RANGES[:at] + RANGES[at + 1 :]
    assert recording["range"].times == pytest.approx(np.delete(np.arange(100), at) / 100)
    assert "2 rows give different values for the same time" in recording.notes[0]


def test_a_stray_row_with_an_earlier_time_is_dropped_but_a_clock_that_is_set_back_is_refused():
    strays = [row[:4] + ",9.0,0.000\n" for row in ROWS[20:30]]
    assert list(read([*ROWS[:30], strays[0], *ROWS[30:]])["range"].values) == RANGES[:20] + RANGES[21:]
    with pytest.raises(InputError, match="runs backward"):
        read([*ROWS[:30], *strays, *ROWS[30:]])


def test_a_clock_that_stalls_leaves_a_gap_if_it_catches_up_and_is_refused_if_not():
    stalled = ["0.40" + row[4:] for row in ROWS[40:60]]
    assert read([*ROWS[:40], *stalled, *ROWS[60:]])["range"].gap(0, 0.99, 0.1) == pytest.approx((0.39, 0.6))
    with pytest.raises(InputError, match="stands still for 20 rows"):
        read([*ROWS[:40], *stalled, *ROWS[41:]])


def test_a_clock_with_too_few_digits_is_refused():
    with pytest.raises(InputError, match=r"line 3, .* too few digits"):
        read(row[:3] + row[4:] for row in ROWS)


def test_a_sample_that_an_mdf_holds_twice_is_dropped():
    from asammdf import Signal

    rows = np.r_[0:6, 5:10]
    data = mdf_of([[Signal(9.0 - rows, rows / 100, "m", "range")]])
    assert list(read_recording([Source.of_bytes("run.mf4", data)])["range"].values) == list(range(9, -1, -1))


@pytest.mark.parametrize("kept", range(1, len(ROWS[-1]) - 1))
def test_a_last_row_is_dropped_and_noted_wherever_it_was_cut(kept):
    recording = read([*ROWS[:-1], ROWS[-1][:kept]])
    assert list(recording["range"].values) == RANGES[:-1]
    assert recording.notes == ("run.csv: the last row, on line 101, is cut off and was dropped.",)


def test_a_whole_last_row_needs_no_line_end():
    recording = read([*ROWS[:-1], ROWS[-1].strip()])
    assert (list(recording["range"].values), recording.notes) == (RANGES, ())


@pytest.mark.parametrize(
    "cells", [("40.75", "40.6", "40.3"), ("98", "99", "10"), ("1.5e-03", "2", "1.5"), ("120", "95", "9")]
)
def test_a_last_value_that_may_be_cut_is_left_out(cells):
    text = "time,sv_speed [m/s],range [m]\n" + "\n".join(f"0.{at},1,{cell}" for at, cell in enumerate(cells))
    recording = read_recording([source(text)])
    assert (list(recording["range"].values), len(recording["sv_speed"])) == ([float(c) for c in cells[:2]], 3)
    assert "may be cut off" in recording.notes[0]
    assert inspect(source(text)).channels[2].samples == 3


def test_a_cut_word_is_no_new_state():
    recording = read_recording([source("time,gps_fix\n0.0,RTK fixed\n0.1,RTK fixed\n0.2,RTK fi")])
    assert (recording["gps_fix"].labels, len(recording.notes)) == (("RTK fixed",), 1)


def test_a_short_row_before_the_last_is_refused():
    with pytest.raises(InputError, match="line 52: the row has 2 cells"):
        read([*ROWS[:50], "0.50,10\n", *ROWS[51:]])


@pytest.mark.parametrize("format", ["oxts-csv", "controldesk-csv", "vbo"])
def test_a_loggers_text_is_read_up_to_its_last_whole_row(format):
    recording = read_recording([Source.of_bytes("run", WRITERS[format](small_run())[:-12])], [map_for(format)])
    assert recording["pov_speed"].values == pytest.approx(1 + np.arange(19) / 4)
    assert "is cut off" in recording.notes[0]
