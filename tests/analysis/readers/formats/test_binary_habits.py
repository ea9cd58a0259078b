"""What MDF, TDMS and MAT files hold besides plain numbers."""

import io
import struct
import zlib

import numpy as np
import pytest
from asammdf import Signal
from asammdf.blocks.v4_blocks import ChannelConversion
from nptdms import ChannelObject, TdmsWriter

from analysis.core.errors import InputError
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import NeedsMap
from analysis.readers.runs.run_files import read_recording
from tests.analysis.readers import writers

TIMES = np.arange(3) / 10
STATES = ["RTK fixed", "kein Empfang (Brücke)", "RTK fixed"]


def read(data):
    return read_recording([Source.of_bytes("run", bytes(data))])


def states(recording):
    return [recording["gps_fix"].labels[int(at)] for at in recording["gps_fix"].values]


def text_channel(name, texts, encoding, **more):
    return Signal(np.array([text.encode(encoding) for text in texts]), TIMES, name=name, encoding=encoding, **more)


@pytest.mark.parametrize(
    ("encoding", "version"),
    [("latin-1", "3.30"), ("latin-1", "4.10"), ("utf-8", "4.10"), ("utf-16-le", "4.10"), ("utf-16-be", "4.10")],
)
def test_mdf_text_is_decoded_as_it_declares(encoding, version):
    assert states(read(writers.mdf_of([[text_channel("gps_fix", STATES, encoding)]], version))) == STATES


def text_to_value(*texts):
    """Its texts mean 1, 2 and so on, and any other 0."""
    values = {f"val_{at}": at + 1.0 for at in range(len(texts))}
    conversion = ChannelConversion(conversion_type=9, links_nr=4 + len(texts), val_default=0.0, **values)
    conversion.referenced_blocks.update({f"text_{at}": text.encode() for at, text in enumerate(texts)})
    return conversion


@pytest.mark.parametrize("encoding", ["latin-1", "utf-16-le"])
def test_mdf_text_is_converted_to_values(encoding):
    flag = text_channel("alert_flag", ["bereit", "Auslösung", "aus"], encoding, conversion=text_to_value("Auslösung"))
    assert list(read(writers.mdf_of([[flag]]))["alert_flag"].values) == [0, 1, 0]


def test_mdf_text_is_converted_to_other_text():
    fix = text_channel("gps_fix", ["F", "?", "F"], "utf-8", conversion=text_to_value("F", "RTK fixed", "no fix"))
    data = bytearray(writers.mdf_of([[fix]]))
    # The library cannot write this conversion, whose three links are a text, its translation and the default.
    data[data.rindex(b"##CC") + 24 + 8 * 7] = 10
    assert states(read(data)) == ["RTK fixed", "no fix", "RTK fixed"]


def test_an_mdf_channel_that_is_flagged_wholly_invalid_is_not_recorded():
    signals = [Signal(np.ones(3), TIMES, "m", "range"), Signal(np.zeros(3), TIMES, "N", "brake_force")]
    data = bytearray(writers.mdf_of([signals]))
    block = data.rindex(b"##CN")
    (links,) = struct.unpack_from("<Q", data, block + 16)
    data[block + 24 + 8 * links + 12] |= 1
    recording = read(data)
    assert (list(recording.channels), recording.notes) == (["range"], ("run: the column brake_force holds no data.",))


def tdms(**properties):
    out = io.BytesIO()
    with TdmsWriter(out) as writer:
        for first in (0, 10):
            samples = np.arange(first, first + 10.0)
            writer.write_segment([ChannelObject("Rig", "range", samples, {"unit_string": "m", **properties})])
    return bytearray(out.getvalue())


def test_a_tdms_segment_of_unknown_length_is_read_if_it_is_whole():
    data = tdms(wf_increment=0.01)
    struct.pack_into("<q", data, data.rindex(b"TDSm") + 12, -1)
    assert list(read(data)["range"].values) == list(range(20))
    with pytest.raises(InputError, match="cut short"):
        read(data[:-12])


@pytest.mark.parametrize(("unit", "increment"), [("ms", 10.0), ("µs", 1e4), ("Time (s)", 0.01), ("", 0.01)])
def test_a_tdms_increment_is_in_its_stated_unit(unit, increment):
    assert read(tdms(wf_increment=increment, wf_xunit_string=unit))["range"].step == pytest.approx(0.01)


def test_a_tdms_spectrum_is_not_timed():
    with pytest.raises(NeedsMap):
        read(tdms(wf_increment=0.01, wf_xunit_string="Hz"))


@pytest.mark.parametrize("compressed", [False, True])
@pytest.mark.parametrize("kind", [b"string", b"datetime", b"table"])
def test_a_matlab_object_does_not_hide_the_arrays_beside_it(kind, compressed):
    def element(code, data):
        return struct.pack("<II", code, len(data)) + data + bytes(-len(data) % 8)

    def flags(of_class):
        return element(6, struct.pack("<II", of_class, 0))

    shape = element(5, struct.pack("<ii", 6, 1))
    reference = element(14, flags(13) + shape + element(1, b"") + element(6, struct.pack("<6I", 0xDD << 24, *[1] * 5)))
    variable = element(14, flags(17) + element(1, b"driver") + element(1, b"MCOS") + element(1, kind) + reference)
    if compressed:
        variable = struct.pack("<II", 15, len(zlib.compress(variable))) + zlib.compress(variable)
    data = writers.mat_5({"t": TIMES}, compressed) + variable * 2 + writers.mat_5({"v": TIMES + 5}, compressed)[128:]
    assert [(each.name, each.min) for each in inspect(Source.of_bytes("a", data)).channels] == [("t", 0), ("v", 5)]
