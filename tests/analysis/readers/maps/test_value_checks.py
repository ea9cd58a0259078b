"""A suggested map fits the values that the file's preview shows."""

from dataclasses import replace

import pytest

from analysis.readers.inspection import inspect
from analysis.readers.maps import PRESETS, suggest_map
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import source


def oxts(column, *cells):
    rows = "".join(f"{at / 10},10,{cell}\n" for at, cell in enumerate(cells))
    return source(f"Time (s),Velocity forward (m/s),{column}\n{rows}")


@pytest.mark.parametrize(
    ("cells", "labels"),
    [
        (("6", "5"), {"RTK fixed", "not fixed (5)"}),
        (("6", "lost"), {"RTK fixed", "not fixed (lost)"}),
        (("RTK fixed", "RTK float"), {"RTK fixed", "RTK float"}),
    ],
)
def test_a_loggers_codes_are_suggested_only_for_a_column_of_codes(cells, labels):
    file = oxts("Position mode", *cells)
    recording = read_recording([file], [suggest_map(inspect(file))])
    assert (set(recording["gps_fix"].labels), recording.notes) == (labels, ())


def test_a_saved_map_with_codes_for_a_column_of_words_reads_the_words():
    file = oxts("Position mode", "RTK fixed", "RTK float")
    recording = read_recording([file], [replace(suggest_map(inspect(file)), rtk_fixed=PRESETS["oxts"].rtk_fixed)])
    assert recording["gps_fix"].labels == ("RTK fixed", "RTK float")
    assert "read by its words" in recording.notes[0]


def test_a_column_of_words_is_not_suggested_as_a_measurement():
    assert "range" not in suggest_map(inspect(oxts("Headway", "far", "near"))).channels


def test_the_word_for_on_is_suggested_where_the_other_is_idle():
    file = oxts("FCW", "Inactive", "Warning")
    assert list(read_recording([file], [suggest_map(inspect(file))])["alert_flag"].values) == [0, 1]


def test_seconds_are_not_suggested_as_a_time_of_day():
    file = source("time,velocity (km/h),Solution_Type\n" + "".join(f"{at},40,4\n" for at in range(50, 110)))
    assert suggest_map(inspect(file)).channels["time"].unit == ""
