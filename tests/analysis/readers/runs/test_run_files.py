"""Recordings as loggers and spreadsheets write them."""

import io
import math

import numpy as np
import pytest
import soundfile

from analysis.core.errors import InputError
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import MPH, source

PLAIN = "time [s],sv_speed [mph],gps_fix\n10.0,25.5,RTK fixed\n10.1,24.5,RTK fixed\n10.2,23.5,RTK float\n"


def read(text, encoding="utf-8"):
    return read_recording([source(text, "run.csv", encoding)])


def wav(tracks=1, subtype="PCM_16"):
    buffer = io.BytesIO()
    soundfile.write(buffer, np.full((8000, tracks), 0.25), 8000, subtype, format="WAV")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        pytest.param(PLAIN, "utf-8", id="plain"),
        pytest.param(PLAIN, "utf-8-sig", id="byte-order mark"),
        pytest.param(PLAIN.replace(",", "\t"), "utf-16", id="tabs in UTF-16"),
        pytest.param(PLAIN.replace(",", ";").replace(".", ","), "utf-8", id="decimal commas"),
        pytest.param(PLAIN.replace("\n", "\r\n\r\n"), "utf-8", id="empty lines"),
        pytest.param(PLAIN.replace("\n", ",\n"), "utf-8", id="trailing commas"),
        pytest.param("Piste d'essai, 12 °C\n\n" + PLAIN, "cp1252", id="title"),
        pytest.param(PLAIN.replace("sv_speed [mph]", " SV Speed (MPH) "), "utf-8", id="case and spaces"),
        pytest.param(PLAIN.replace("[mph]", "（mph）"), "utf-8", id="full-width brackets"),
    ],
)
def test_the_way_a_file_was_saved_does_not_change_it(text, encoding):
    recording = read(text, encoding)
    assert recording["sv_speed"].times == pytest.approx([0, 0.1, 0.2])
    assert recording["sv_speed"].values == pytest.approx([25.5 * MPH, 24.5 * MPH, 23.5 * MPH])
    assert (recording.simulated, recording.notes) == (False, ())


@pytest.mark.parametrize(
    ("heading", "written", "si"),
    [
        ("sv_speed [km/h]", 36, 10),
        ("sv_speed [ft/s]", 10, 3.048),
        ("range [ft]", 10, 3.048),
        ("range [cm]", 10, 0.1),
        ("sv_ax [g]", -1, -9.80665),
        ("sv_ax [m/s²]", 2, 2),
        ("sv_ax [m/s^2]", 2, 2),
        ("sv_yaw_rate [°/s]", 180, math.pi),
        ("sv_yaw_rate [rad/s]", 1, 1),
        ("accelerator [%]", 18, 0.18),
        ("accelerator", 0.18, 0.18),
        ("brake_position [in]", 1, 0.0254),
        ("brake_position [mm]", 1, 0.001),
        ("brake_force [lbf]", 1, 4.4482216),
        ("brake_temperature [°F]", 212, 100),
        ("brake_temperature [K]", 373.15, 100),
    ],
)
def test_units_become_si(heading, written, si):
    (signal,) = read(f"time [ms],{heading}\n0,{written}\n10,{written}\n").channels.values()
    assert (signal.end, signal.values[0]) == pytest.approx((0.01, si))


@pytest.mark.parametrize("cell", ["", "NaN", "inf", "-inf", "#N/A", "1e999"])
def test_a_missing_value_is_a_gap_never_a_number(cell):
    assert read(PLAIN.replace("24.5", cell))["sv_speed"].times == pytest.approx([0, 0.2])


@pytest.mark.parametrize("cells", [("0", "1"), ("FALSE", "TRUE"), ("off", "on"), ("0.6", "4.9")])
def test_an_on_off_signal_may_be_words_states_or_volts(cells):
    assert list(read("time,contact\n0,{}\n1,{}\n".format(*cells))["contact"].values) == [0, 1]


def test_a_misspelt_or_empty_column_is_noted():
    notes = read("time,range [m],abort_break,contact\n0,1,0,\n1,1,1,\n").notes
    assert ["contact holds no data" in notes[0], "not read: abort_break" in notes[1]] == [True, True]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("", "line 1", "empty"),
        ("a,b\n1,2\n", "line 1", "no header"),
        (PLAIN.split("\n")[0], "line 1", "fewer than two rows"),
        (PLAIN.replace(" [mph]", ""), "line 1", "has no unit"),
        (PLAIN.replace("mph", "m"), "line 1", "which is not a unit of speed"),
        (PLAIN.replace("gps_fix", "SV speed [km/h]"), "line 1", "the same column"),
        (PLAIN.replace("24.5", "2x.5"), "line 3, column 'sv_speed [mph]'", "'2x.5' is not a number"),
        (PLAIN.replace("24.5", '"1,245"'), "line 3, column 'sv_speed [mph]'", "has a comma"),
        (PLAIN.replace("24.5", "24,5"), "line 3", "has 4 cells"),
        (PLAIN.replace("10.2", "10.1"), "line 4, column 'time [s]'", "time must rise"),
        (PLAIN.replace("10.1", ""), "line 3, column 'time [s]'", "no time"),
        (PLAIN.replace("24.5,RTK fixed", "24"), "line 3", "has 2 cells"),
        (PLAIN.replace("25.5,", '25.5,"'), "line 2", "quotation mark"),
        (PLAIN + "\0\0\0", "line 5", "not text"),
        ("time,accelerator\n0,0\n1,18\n", "line 3, column 'accelerator'", "give the unit [%]"),
    ],
)
def test_a_broken_table_is_refused_with_file_place_and_cause(text, place, cause):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert str(refusal.value).startswith(f"run.csv, {place}: ")
    assert cause in refusal.value.cause


@pytest.mark.parametrize("subtype", ["PCM_16", "PCM_24", "FLOAT"])
def test_a_wav_is_the_microphone_unless_its_name_says_haptic(subtype):
    recording = read_recording([Source.of_bytes(name, wav(subtype=subtype)) for name in ("1.WAV", "1-Haptic.wav")])
    assert list(recording.channels) == ["alert_sound", "alert_haptic"]
    assert (recording["alert_sound"].step, recording["alert_sound"].values[0]) == pytest.approx((1 / 8000, 0.25))


def test_a_wav_whose_recorder_did_not_know_its_length_is_read():
    data = wav()[:40] + b"\xff\xff\xff\xff" + wav()[44:]
    assert len(read_recording([Source.of_bytes("run.wav", data)])["alert_sound"]) == 8000


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (wav()[:9000], "run.wav, byte 9000: the file is cut short"),
        (wav(2, "FLOAT")[:-8], r"run.wav, byte \d+: the file is cut short"),
        (wav()[:20], "run.wav, header: the file cannot be read as audio"),
        (b"", "run.wav, line 1: the file is empty"),
    ],
    ids=["half", "one sample", "header", "empty"],
)
def test_a_wav_that_is_cut_short_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        read_recording([Source.of_bytes("run.wav", data)])


def test_a_channel_in_two_files_is_refused():
    with pytest.raises(InputError, match=r"b\.csv: SV speed \(sv_speed\) is also in a\.csv"):
        read_recording([source(PLAIN, "a.csv"), source(PLAIN, "b.csv")])


def test_files_keep_their_rates_and_differing_clocks_are_noted():
    recording = read_recording([source(PLAIN, "a.csv"), source("time,range [m]\n0,9\n0.01,8\n", "b.csv")])
    assert (recording["sv_speed"].step, recording["range"].step) == pytest.approx((0.1, 0.01))
    assert "start at different times" in recording.notes[0]
