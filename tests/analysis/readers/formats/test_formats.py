"""One simulated run in every format, and each format's own traps."""

import struct
import zlib

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.judging.engine import analyze_run
from analysis.readers.days.pairing import read_day
from analysis.readers.files.source import Source
from analysis.readers.formats.catalog import beginning_of
from analysis.readers.inspection import Inspection, inspect
from analysis.readers.maps import ChannelMap, ColumnMap, NeedsMap
from analysis.readers.runs.run_files import kind_of, read_recording
from analysis.records.serialize import dump, load
from analysis.simulator.whole_test import zipped
from tests.analysis.helpers import HITS, recorded
from tests.analysis.readers import writers
from tests.analysis.readers.writers import WRITERS, audio, logged, map_for, small_run, written

ID = "cib-stopped-25"


@pytest.fixture(scope="module")
def case():
    return recorded(ID, **HITS)


def microphone(case, *kind):
    sound = case.recording["alert_sound"]
    return Source.of_bytes("run-1.bin", audio(sound.values, round(1 / sound.step), *kind))


def assert_same_result(recording, case, tolerance):
    result = analyze_run(recording, ID, case.setup).result
    assert (result.invalid_reasons, result.flags) == ([], case.result.flags)
    assert result.metrics == pytest.approx(case.without("alert_light").metrics, abs=tolerance)
    assert next(check.status for check in result.checks if check.code == "gps_fix") == "pass"


def one(data, **channels):
    return read_recording([Source.of_bytes("run.dat", data)], [ChannelMap(channels=channels)] * bool(channels))


@pytest.mark.parametrize("format", WRITERS)
def test_a_run_gives_the_same_result_in_every_format(case, format):
    sources = [written(format, logged(case.recording)), microphone(case)]
    assert [kind_of(source) for source in sources] == ["table", "sound"]
    assert_same_result(read_recording(sources, [map_for(format)]), case, 1e-4)


@pytest.mark.parametrize(
    "kind",
    [
        "PCM_U8",
        "PCM_24",
        "PCM_32",
        "FLOAT",
        "DOUBLE",
        "ULAW",
        "PCM_16 RF64",
        "PCM_24 WAVEX",
        "PCM_16 WAV BIG",
        "PCM_24 FLAC",
    ],
)
def test_a_run_gives_the_same_result_in_every_kind_of_audio(case, kind):
    sources = [written("tdms", logged(case.recording)), microphone(case, *kind.split())]
    assert_same_result(read_recording(sources, [map_for("tdms")]), case, 1e-3)


@pytest.mark.parametrize("format", WRITERS)
def test_a_file_in_a_zip_is_inspected_and_asks_for_a_map(format):
    (run,) = read_day([Source.of_bytes("upload", zipped({"a/run-1.dat": WRITERS[format](small_run())}))]).runs
    found = inspect(run.sources[0])
    column = next(channel for channel in found.channels if channel.name == "Dist_Long")
    assert (column.samples, column.rate_hz, column.min, column.max) == pytest.approx((20, 100, 2, 6.75), rel=1e-4)
    assert (found.timed, load(dump(found), Inspection)) == (format in writers.TIMED, found)
    with pytest.raises(NeedsMap) as waiting:
        read_recording(run.sources)
    assert (waiting.value.file, waiting.value.signature) == ("a/run-1.dat", found.signature)


@pytest.mark.parametrize("format", [each for each in WRITERS if each not in ("oxts-csv", "controldesk-csv", "vbo")])
def test_a_file_that_promises_more_than_it_holds_is_refused(format):
    data = WRITERS[format](small_run(200))
    with pytest.raises(InputError, match="cut short"):
        read_recording([Source.of_bytes("run", data[: len(data) * 3 // 5])], [map_for(format)])


@pytest.mark.parametrize("kind", ["PCM_16 FLAC", "PCM_16 RF64", "PCM_16 WAV BIG"])
def test_audio_that_is_cut_short_is_refused(kind):
    with pytest.raises(InputError, match=r"cut short|cannot be read as audio"):
        one(audio(np.random.default_rng(0).uniform(-1, 1, 20_000), 8000, *kind.split())[:20_000])


def test_the_signature_follows_columns_and_units_but_not_values_or_the_files_name():
    def signature(table, name="a"):
        return inspect(Source.of_bytes(name, writers.mat_5(writers.controldesk(table, name)))).signature

    other_unit = writers.Logged(small_run().times, [("Vel_Hunter", "mph", np.ones(20)), *small_run().columns[1:]])
    assert signature(small_run(20), "rec1") == signature(small_run(30), "rec2")
    assert len({inspect(written(f, t)).signature for f in ("tdms", "mdf-4") for t in (small_run(), other_unit)}) == 4


def test_a_preview_is_thinned_over_the_whole_of_a_file_that_is_read_in_blocks():
    table = small_run(40_000)
    speed, *_, mode = inspect(written("oxts-csv", table)).channels[1:]
    assert (speed.samples, speed.labels, mode.labels) == (40_000, (), ("6",))
    assert speed.preview == pytest.approx(np.linspace(0, speed.max, 60), abs=speed.max / 50)


def test_mdf_groups_keep_their_rates_and_need_no_map_if_they_have_our_names():
    from asammdf import Signal

    fast, slow = 5 + np.arange(100) / 100, 5.05 + np.arange(10) / 10
    data = writers.mdf_of([[Signal(fast, fast, "m/s", "sv_speed")], [Signal(slow, slow, "m", "range")]])
    recording = one(data)
    assert (recording["sv_speed"].step, recording["range"].step) == pytest.approx((0.01, 0.1))
    assert one(data, range=ColumnMap("range"))["range"].start == pytest.approx(0.05)


def test_mdf_conversions_are_applied_and_what_is_marked_invalid_is_a_gap():
    from asammdf import Signal

    times, raw = np.arange(4) / 10, np.array([10, 255, 30, 40], dtype="u1")
    scaled = {"val_0": 255, "text_0": "not available", "default_addr": {"a": 0.5, "b": 1}}
    states = {"val_0": 10, "text_0": "ready", "val_1": 30, "text_1": "Warning", "val_2": 40, "text_2": "off"}
    data = writers.mdf_of(
        [
            [
                Signal(raw, times, "m/s", "v", conversion=scaled),
                Signal(raw, times, "m", "d", invalidation_bits=np.array([0, 0, 1, 0], dtype=bool)),
                Signal(raw, times, "", "fcw", conversion=states),
            ]
        ]
    )
    recording = one(data, sv_speed=ColumnMap("v"), range=ColumnMap("d"), alert_flag=ColumnMap("fcw", on=("warning",)))
    assert [list(signal.values) for signal in recording.channels.values()] == [[6, 16, 21], [10, 255, 40], [0, 0, 1, 0]]
    with pytest.raises(InputError, match="'ready' is neither on nor off"):
        one(data, alert_flag=ColumnMap("fcw"))


def test_an_mdf_whose_links_form_a_loop_is_refused():
    data = bytearray(writers.mdf(small_run()))
    group = data.index(b"##DG")
    data[group + 24 : group + 32] = group.to_bytes(8, "little")
    with pytest.raises(InputError, match="damaged"):
        one(bytes(data))


@pytest.mark.parametrize("write", [writers.mat_5, writers.mat_73])
def test_plain_arrays_are_timed_by_their_own_columns_or_by_a_rate(write):
    source = Source.of_bytes("a", write({"t": np.arange(10) / 10, "gps": np.c_[np.arange(5) / 5, np.full(5, 7.0)]}))
    own = {"time": ColumnMap("t", "s"), "range": ColumnMap("gps(2)", "m", time="gps(1)")}
    assert read_recording([source], [ChannelMap(channels=own)])["range"].step == pytest.approx(0.2)
    by_rate = ChannelMap(channels={"range": ColumnMap("gps(2)", "m")}, rate_hz=50)
    assert read_recording([source], [by_rate])["range"].end == pytest.approx(0.08)
    with pytest.raises(InputError, match="has 5 samples, but its time has 10"):
        read_recording([source], [ChannelMap(channels=own | by_rate.channels)])
    with pytest.raises(NeedsMap, match="has no times"):
        read_recording([source], [ChannelMap(channels=by_rate.channels)])


@pytest.mark.parametrize("write", [writers.mat_5, writers.mat_73])
def test_controldesk_rasters_keep_their_rates_and_block_ports_go_by_their_path(write):
    axes = [{"Data": np.arange(count) / count, "Unit": ""} for count in (100, 10)]
    signals = [
        {"Name": "Out1", "Data": np.ones(count), "Unit": "m", "Path": path, "XIndex": index}
        for path, count, index in (("Root/Range", 10, 2), ("Root/Offset", 100, 1))
    ]
    found = inspect(Source.of_bytes("a", write({"rec": {"X": axes, "Y": signals}})))
    assert [(c.name, c.unit, c.rate_hz) for c in found.channels] == [
        ("Root/Range/Out1", "m", 10),
        ("Root/Offset/Out1", "m", 100),
    ]


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(("at", "byte"), [(-32, 200), (156, 0), (163, 1)], ids=["type", "no shape", "huge shape"])
def test_a_mat_variable_that_would_crash_the_library_is_refused(packed, at, byte):
    def source(data):
        variable = zlib.compress(data[128:])
        whole = data[:128] + struct.pack("<II", 15, len(variable)) + variable if packed else data
        return Source.of_bytes("a", bytes(whole))

    data = bytearray(writers.mat_5({"v": np.ones(3)}, compressed=False))
    assert inspect(source(data)).channels[0].max == 1
    data[at] = byte
    with pytest.raises(InputError, match="parts do not add up"):
        inspect(source(data))


def test_vbo_units_are_left_out_when_their_count_does_not_show_whose_they_are():
    data = writers.vbo(small_run())
    assert inspect(Source.of_bytes("a", data)).channels[2].unit == "km/h"
    assert {c.unit for c in inspect(Source.of_bytes("a", data.replace(b"ft\r\n", b""))).channels} == {"", "hhmmss"}


def test_the_tracks_of_one_wav_can_be_mapped_apart():
    data = audio(np.tile([0.25, -0.5], (100, 1)), 8000)
    recording = one(data, alert_sound=ColumnMap("sound 1"), alert_haptic=ColumnMap("sound 2"))
    assert (recording["alert_sound"].values[0], recording["alert_haptic"].values[0]) == (0.25, -0.5)


def test_tracks_in_opposite_phase_are_not_mixed_into_silence():
    tone = np.sin(np.arange(800)) / 2
    assert one(audio(np.c_[tone, -tone], 8000))["alert_sound"].values == pytest.approx(tone, abs=1e-4)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
def test_the_beginning_of_a_long_text_file_ends_with_a_whole_row(encoding):
    text = "\ufeff" * (encoding == "utf-16-be") + "time [s],range [m]\r\n"
    text += "".join(f"{row / 100:.2f},123456\r\n" for row in range(1000))
    whole = Source.of_bytes("day.csv", text.encode(encoding))
    for size in range(2000, 2030):
        found = inspect(beginning_of(whole, size)).channels[1]
        assert 50 < found.samples < 200 and found.min == found.max == 123456
