"""Public files that real loggers wrote. They keep their own licenses, so they are not part of the project."""

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.tracks import separation
from analysis.figures.raw import recording_figure
from analysis.judging.coverage import lacking
from analysis.procedures import get_scenario
from analysis.readers.files.source import Source
from analysis.readers.formats.catalog import open_log
from analysis.readers.inspection import inspect
from analysis.readers.maps import ChannelMap, ColumnMap, suggest_map
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import ROOT

FOLDER = ROOT.parent / "shared/real-files"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="../shared/real-files is not beside the checkout")


def real(name):
    """Under a name that gives nothing away."""
    return Source.of_path(FOLDER / name, "file")


def channels(name):
    return {channel.name: channel for channel in inspect(real(name)).channels}


@pytest.mark.parametrize(
    ("name", "count", "column", "facts"),
    [
        ("csv/handling_part45.csv", 62, "Speed1", {"samples": 900, "rate_hz": 10, "max": 7.9928}),
        ("csv/dynamic_part22.csv", 63, "Speed1", {"samples": 329, "rate_hz": 10, "max": 8.2644}),
        ("vbo/Example_File.VBO", 49, "velocity", {"samples": 1833, "rate_hz": 100, "max": 1.371, "unit": "kmh"}),
        ("vbo/Example_File.VBO", 49, "Solution_Type", {"min": 1, "max": 1}),
        ("vbo/Example_File.VBO", 49, "YawRate", {"unit": "°/s"}),
        ("vbo/sample-new-format.vbo", 9, "velocity", {"samples": 3, "max": 0.25, "rate_hz": 2}),
        ("mdf/NI_RealTypes.mdf", 4, "Counter_FLOAT_BE", {"samples": 202, "min": -10}),
        ("mdf/dSPACE_RealTypes.mf4", 2, "Signal_IEEE64", {"samples": 1000, "rate_hz": 1000, "max": 1}),
        ("tdms/raw1.tdms", 7, "First  Channel", {"samples": 2000, "rate_hz": 50_000, "max": 0.414747}),
        ("mat/testdouble_6.1_SOL2.mat", 1, "testdouble", {"samples": 9, "max": 6.283185, "rate_hz": None}),
        ("mat/testhdf5_7.4_GLNX86.mat", 1, "testdouble", {"samples": 9, "max": 6.283185, "rate_hz": None}),
        ("wav/test-44100Hz-2ch-32bit-float-le.wav", 2, "sound 1", {"samples": 441, "max": 0.8}),
        ("wav/test-44100Hz-le-1ch-4bytes-rf64.wav", 1, "sound 1", {"samples": 4410, "max": 0.705}),
        ("wav/test-8000Hz-le-2ch-1byteu.wav", 2, "sound 2", {"samples": 800, "min": -0.7109}),
        ("wav/test-8000Hz-le-3ch-5S-24bit.wav", 3, "sound 3", {"samples": 5}),
    ],
)
def test_a_real_file_holds_what_is_known_of_it(name, count, column, facts):
    found = channels(name)
    assert (inspect(real(name)).format, len(found)) == (name.split("/")[0], count)
    assert {key: getattr(found[column], key) for key in facts} == pytest.approx(facts, abs=5e-5)


def test_groups_keep_their_own_lengths():
    assert {c.samples for c in channels("mdf/ASAP2_Demo_V171_transpose_deflate.mf4").values()} == {124, 1240, 12402, 2}
    assert [channel.samples for channel in channels("tdms/Digital_Input.tdms").values()] == [20000, 400, 8]


def test_a_flag_that_is_shown_as_text_is_read_as_on_and_off():
    name, column = "mdf/dSPACE_Value2TextConversion.mf4", "Signal_Value2TextConversion"
    recording = read_recording([real(name)], [ChannelMap(channels={"alert_flag": ColumnMap(column)})])
    assert (channels(name)[column].labels, list(recording["alert_flag"].values[:3])) == (("off", "on"), [0, 0, 1])


def test_a_bus_log_is_said_to_need_decoding():
    with pytest.raises(InputError, match=r"raw CAN .* decode them"):
        inspect(real("mdf/canedge_00000170.MF4"))


def test_a_vbox_file_is_read_through_the_suggested_map():
    source = real("vbo/Example_File.VBO")
    recording = read_recording([source], [suggest_map(inspect(source))])
    assert (recording["sv_speed"].values.max(), recording["sv_speed"].end) == pytest.approx((1.371 / 3.6, 18.32))
    assert recording["gps_fix"].labels == ("not fixed (1)",)


def test_empty_cells_have_no_number():
    with open_log(real("csv/handling_part45.csv")) as log:
        empty = [np.isnan(series.values) for series in log.read(range(62)).values()]
    assert np.mean(empty) == pytest.approx(0.15, abs=0.005)


@pytest.mark.parametrize(
    ("name", "columns", "ttc", "at"),
    [
        ("csv/handling_part45.csv", ("Speed10", "Speed9", "IVS9"), "1.195 s", 4577.6 - 4510),
        ("csv/dynamic_part22.csv", ("Speed6", "Speed5", "IVS5"), "2.445 s", 454.9 - 430),
    ],
)
def test_a_track_recording_is_plotted_with_its_least_ttc_and_lacks_channels_for_a_verdict(name, columns, ttc, at):
    mapped = map(ColumnMap, ("Time", *columns), ("s", "m/s", "m/s", "m"))
    platoon = ChannelMap(channels=dict(zip(("time", "sv_speed", "pov_speed", "range"), mapped, strict=True)))
    recording = read_recording([real(name)], [platoon])
    panels = recording_figure(recording, "Platoon", "si").panels
    assert [panel.title for panel in panels] == ["TTC", "Speed", "Range (headway)"]
    assert [note.text for note in panels[0].notes] == [ttc, f"at {at:.2f} s"]
    assert {"sv_ax", "lateral_offset"} < set(lacking(recording, get_scenario("fcw-slower")))


@pytest.mark.parametrize(
    ("name", "hz", "ms"), [("warning_immediate", 2752, 18.2), ("warning_soft", 784, 9.0), ("engage", 522, 11.4)]
)
def test_a_chime_has_its_tone_and_its_start(name, hz, ms):
    sound = read_recording([real(f"audio/{name}.wav")])["alert_sound"]
    strongest = np.fft.rfftfreq(len(sound), sound.step)[np.argmax(np.abs(np.fft.rfft(sound.values)))]
    start = sound.times[np.argmax(np.abs(sound.values) >= np.abs(sound.values).max() / 10)]
    assert (strongest, 1000 * start) == (pytest.approx(hz, abs=2), pytest.approx(ms, abs=0.1))


@pytest.mark.parametrize(("name", "lead"), [("csv/dynamic_part22.csv", 5), ("csv/handling_part45.csv", 9)])
def test_the_distance_between_real_positions_follows_the_files_own_spacing(name, lead):
    columns = {"time": ColumnMap("Time", "s"), "range": ColumnMap(f"IVS{lead}", "m")}
    for vehicle, number in (("pov", lead), ("sv", lead + 1)):
        columns[f"{vehicle}_latitude"] = ColumnMap(f"Lat{number}", "deg")
        columns[f"{vehicle}_longitude"] = ColumnMap(f"Lon{number}", "deg")
    recording = read_recording([real(name)], [ChannelMap(channels=columns)])
    lengths = separation(recording, 0.1).on(recording["range"].times) - recording["range"].values
    assert lengths.std() < 0.005
    assert lead != 5 or lengths.mean() == pytest.approx(4.462, abs=0.001)
