"""A mapped recording can be looked at even when it cannot be judged."""

import numpy as np

from analysis.figures.raw import recording_figure
from analysis.judging.coverage import lacking
from analysis.procedures import get_scenario
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import recorded, source


def test_every_channel_is_drawn_and_long_ones_are_thinned():
    recording = recorded("cib-stopped-25").recording
    lines = [line for panel in recording_figure(recording, "Run 1", "us").panels for line in panel.traces]
    assert len(lines) == len(recording.channels) + 1
    assert max(len(line.x) for line in lines) < 2100


def test_the_least_ttc_leaves_out_creeping_and_gaps_and_a_gap_breaks_the_line():
    speeds = ["4"] * 6 + [""] * 6 + ["4", "0.9"]
    ranges = [12] * 6 + [1] * 6 + [10, 0.1]
    rows = "".join(f"{at / 10},{speed},{ranges[at]}\n" for at, speed in enumerate(speeds))
    ttc, speed, _ = recording_figure(
        read_recording([source("time,sv_speed [m/s],range [m]\n" + rows)]), "", "si"
    ).panels
    assert [note.text for note in ttc.notes] == ["2.500 s", "at 1.20 s", "POV assumed stopped"]
    assert np.isnan(speed.lines[0].y).sum() == 1


def test_a_channel_that_two_others_give_is_not_lacking():
    recording = recorded("cib-slower-25-10").without("lateral_offset", "sv_ax", "alert_sound").recording
    assert [name.split(" (")[0] for name in lacking(recording, get_scenario("cib-slower-25-10"))] == [
        "sv_ax",
        "an alert channel",
    ]
