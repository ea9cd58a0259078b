"""LabVIEW's measurement text, with one column of times, one for each channel, or none."""

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.readers.inspection import inspect
from analysis.readers.maps import ChannelMap, ColumnMap, suggest_map
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import source

MAP = ChannelMap(channels={"time": ColumnMap("X_Value"), "sv_speed": ColumnMap("v"), "range": ColumnMap("d")})


def segment(kind, first=0, count=10, restart=False, steps=(0.01, 0.01), names=("v", "d")):
    """Each channel's value is its sample's number, plus 0.5 for the first and 100.5 for the second."""
    start = 0 if restart else first * steps[0]

    def row(key, *cells):
        return [key, *((cells[0], "", cells[1]) if kind == "Multi" else cells), ""]

    rows = [
        [""],
        ["Channels", "2", "", ""],
        row("Samples", str(count), str(count)),
        row("Date", "2026/03/02", "2026/03/02"),
        row("Time", *[f"10:15:{first * steps[0]:09.6f}"] * 2),
        row("Y_Unit_Label", "m/s", "m"),
        row("X_Dimension", "Time", "Time"),
        row("X0", *[f"{start:.16E}"] * 2),
        row("Delta_X", *(f"{step:f}" for step in steps)),
        ["***End_of_Header***", "", ""],
        ["X_Value", names[0], *["X_Value"] * (kind == "Multi"), names[1], "Comment"],
    ]
    for at in range(count):
        x, other_x = (f"{start + at * step:f}" for step in steps)
        v, d = f"{first + at + 0.5:f}", f"{first + at + 100.5:f}"
        rows.append({"One": [x, v, d], "No": ["", v, d], "Multi": [x, v, other_x, d]}[kind])
    rows[-2].append("cone hit")
    return rows


def lvm(kind, *segments, delimiter="\t", mark="."):
    head = [["LabVIEW Measurement", ""], ["Decimal_Separator", "."], ["X_Columns", kind], ["***End_of_Header***", ""]]
    rows = [*head, *(row for each in segments for row in each)]
    return "".join(delimiter.join(row).replace(".", mark) + "\r\n" for row in rows)


@pytest.mark.parametrize("kind", ["One", "Multi", "No"])
@pytest.mark.parametrize(("delimiter", "mark"), [("\t", "."), ("\t", ","), (",", ".")])
@pytest.mark.parametrize("restart", [False, True])
def test_segments_are_joined_into_one_recording(kind, delimiter, mark, restart):
    segments = (segment(kind, first, restart=restart) for first in (0, 10, 20))
    file = source(lvm(kind, *segments, delimiter=delimiter, mark=mark))
    recording = read_recording([file], [MAP])
    assert recording["range"].times == pytest.approx(np.arange(30) / 100, abs=1e-5)
    assert (list(recording["range"].values), recording.notes) == (list(np.arange(30) + 100.5), ())
    last = inspect(file).channels[-1]
    assert (last.name, last.unit, last.samples, last.rate_hz) == ("d", "m", 30, pytest.approx(100, rel=1e-4))


@pytest.mark.parametrize("kind", ["One", "Multi", "No"])
def test_each_channel_keeps_its_own_rate(kind):
    file = source(lvm(kind, segment(kind, steps=(0.01, 0.02))))
    recording = read_recording([file], [MAP])
    assert (recording["sv_speed"].step, recording["range"].step) == pytest.approx((0.01, 0.02))
    assert [each.rate_hz for each in inspect(file).channels] == [100, 100, 50, 50]


def test_channels_with_our_names_need_no_map_and_a_draft_finds_the_times():
    file = source(lvm("Multi", segment("Multi", names=("sv_speed", "range"))))
    assert read_recording([file])["range"].end == pytest.approx(0.09)
    assert suggest_map(inspect(file)).channels["time"] == ColumnMap("X_Value", "s")


def test_a_segment_with_other_channels_is_refused():
    with pytest.raises(InputError, match="line 37: this segment has different channels"):
        inspect(source(lvm("One", segment("One"), segment("One", 10, names=("d", "v")))))


@pytest.mark.parametrize("cut", [5, 14])
def test_a_last_row_that_is_cut_off_is_dropped(cut):
    recording = read_recording([source(lvm("No", segment("No"))[:-cut])], [MAP])
    assert (recording["range"].values[-1], "is cut off" in recording.notes[0]) == (108.5, True)


def test_a_step_that_may_be_rounded_is_noted():
    recording = read_recording([source(lvm("No", segment("No", steps=[1 / 48000] * 2)))], [MAP])
    assert "Delta_X of 0.000021 s, which may be rounded" in recording.notes[0]
