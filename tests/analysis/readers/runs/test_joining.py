"""A run from several loggers."""

from dataclasses import replace
from datetime import UTC, datetime

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.judging.engine import analyze_run
from analysis.readers.files.source import Source
from analysis.readers.maps import ChannelMap, ColumnMap
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import recorded, source
from tests.analysis.readers.writers import LOGGED, Logged, audio, logged, map_for, mdf_of, small_run, written

POV = ("pov_speed", "range")
SV = tuple(name for name in LOGGED if name not in POV)


def pov_map(**clock):
    return ChannelMap("POV", channels={"time": ColumnMap("t", "s"), "range": ColumnMap("d", "m")}, **clock)


def starts(pov_rows, pov, *more):
    files = [
        source("time,sv_speed [m/s]\n100,1\n101,1\n102,1\n", "sv.csv"),
        source("t,d\n" + pov_rows, "pov.csv"),
        *more,
    ]
    recording = read_recording(files, [pov])
    return [signal.start for signal in recording.channels.values()], recording


def test_loggers_that_start_apart_on_a_shared_clock_give_the_same_result():
    case = recorded("cib-stopped-25").without("alert_light")
    sv, pov, sound = logged(case.recording, SV), logged(case.recording, POV), case.recording["alert_sound"]
    late = Logged(pov.times[30:], [(name, unit, values[30:]) for name, unit, values in pov.columns])
    rate = round(1 / sound.step)
    files = [
        written("vbo", late, "pov"),
        written("vbo", sv, "sv"),
        Source.of_bytes("mic", audio(sound.values[rate:], rate)),
    ]
    maps = [map_for("vbo", names, clock="shared") for names in (SV, POV)]
    maps.append(ChannelMap(channels={"alert_sound": ColumnMap("sound 1")}, offset_s=1))
    recording = read_recording(files, maps)
    assert analyze_run(recording, "cib-stopped-25", case.setup).result.metrics == pytest.approx(case.metrics, abs=1e-3)
    assert (recording.maps, recording.notes) == ({"pov": maps[1], "sv": maps[0], "mic": maps[2]}, ())


@pytest.mark.parametrize(
    ("clock", "expected"),
    [
        ({"offset_s": 0.25}, [0, 0.25]),
        ({"offset_s": -0.25}, [0.25, 0]),
        ({"clock": "shared"}, [0.5, 0]),
        ({"clock": "shared", "offset_s": 1.0}, [0, 0.5]),
    ],
)
def test_a_file_is_placed_by_its_offset_or_its_clock(clock, expected):
    assert starts("99.5,9\n100.5,8\n", pov_map(**clock))[0] == pytest.approx(expected)


def test_audio_starts_with_the_svs_logger_and_a_note_says_so():
    found, recording = starts(
        "99.5,9\n101,8\n", pov_map(clock="shared"), Source.of_bytes("mic", audio(np.ones(800), 800))
    )
    assert (found, recording.notes) == ([0.5, 0, 0.5], ("mic: assumed to start with sv.csv.",))


def test_files_whose_clocks_never_meet_are_refused():
    with pytest.raises(InputError, match=r"sv\.csv, time: it starts 99\.0 s after pov\.csv ends"):
        starts("0,9\n1,8\n", pov_map(clock="shared"))


def test_a_dated_file_joins_one_that_has_only_the_time_of_day():
    from asammdf import Signal

    data = mdf_of([[Signal(np.ones(2), np.array([0.05, 1]), "m", "d")]], start=datetime(2021, 3, 16, tzinfo=UTC))
    maps = [map_for("vbo", SV, clock="shared"), replace(pov_map(clock="shared"), channels={"range": ColumnMap("d")})]
    recording = read_recording([written("vbo", small_run()), Source.of_bytes("pov", data)], maps)
    assert recording["range"].start == pytest.approx(0.15, abs=1e-5)
