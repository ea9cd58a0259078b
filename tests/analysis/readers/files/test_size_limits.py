"""Past a limit the refusal is quick and clear, in a process whose memory and time are capped."""

import io
import json
import struct
import subprocess
import sys
import zipfile
import zlib

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.readers.days.pairing import read_day
from analysis.readers.files.source import Source
from analysis.readers.logfile import library_errors
from analysis.readers.runs.run_files import read_recording
from analysis.simulator.whole_test import zipped
from tests.analysis.helpers import ROOT, source
from tests.analysis.readers import writers

GB = 2**30
CAPPED = """
import json, resource, sys
from pathlib import Path
from analysis.readers.day import read_day
from analysis.readers.inspection import inspect
from analysis.readers.source import Source
import asammdf, h5py, python_calamine, scipy.io, soundfile

used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 300 * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
said = {}
for path in Path(sys.argv[1]).iterdir():
    try:
        read_day([Source.of_path(path)]) if path.suffix == ".zip" else inspect(Source.of_path(path))
    except ValueError as error:
        said[path.name] = str(error)
print(json.dumps(said))
"""


def claiming(files, size):
    """A zip whose directory gives every member that size."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in files:
            archive.writestr(name, b"0")
            archive.getinfo(name).file_size = size
    return out.getvalue()


def far_cell():
    with zipfile.ZipFile(io.BytesIO(writers.workbook([["a", "b"]]))) as book:
        return zipped({name: book.read(name).replace(b'r="B1"', b'r="XFD1048576"') for name in book.namelist()})


def mat_5(declared, body=b""):
    packed = zlib.compress(struct.pack("<II", 14, declared) + body)
    return writers.mat_5({})[:128] + struct.pack("<II", 15, len(packed)) + packed


def mat_73():
    import h5py

    out = io.BytesIO(writers.mat_73({}))
    with h5py.File(out, "r+") as file:
        file.create_dataset("speed", (1, 10**10), "f8", chunks=(1, 1000))
    return out.getvalue()


def mdf():
    data = bytearray(writers.mdf(writers.small_run(500)))
    struct.pack_into("<Q", data, data.index(b"##DZ") + 32, 50 * GB)
    return bytes(data)


def flac():
    data = bytearray(writers.audio(np.zeros(1000), 48_000, format="FLAC"))
    data[22:26] = b"\xff" * 4
    return bytes(data)


TOO_MUCH = {
    "total.zip": (lambda: claiming("abcdefghi", GB), "unpacks to more than the limit of 8 GB"),
    "member.zip": (lambda: claiming("a", 3 * GB), "a unpacks to more than the limit of 2 GB"),
    "ratio.zip": (lambda: claiming("a", GB), "200 times its size"),
    "many.zip": (lambda: zipped(dict.fromkeys(map(str, range(20_001)), b"")), "20,000 files"),
    "large.xlsx": (lambda: claiming(["xl/workbook.xml"], GB), "unpacks to more than the limit of 256 MB"),
    "far.xlsx": (far_cell, "10,000,000 cells"),
    "large.mat": (lambda: mat_5(3 * GB), "unpacks to more than the limit of 2 GB"),
    "lying.mat": (lambda: mat_5(100, bytes(10**7)), "larger than it says"),
    "hdf5.mat": (mat_73, "unpacks to more than the limit of 2 GB"),
    "large.mf4": (mdf, "unpacks to more than the limit of 2 GB"),
    "long.flac": (flac, "200,000,000 samples"),
    "long.wav": (lambda: writers.audio(np.zeros(8000), 1), "limit of 2 hours"),
    "wide.csv": (lambda: b"a," * 20_000 + b"\n" + b"1," * 20_000, "10,000 channels"),
    "line.csv": (lambda: b"1" * 10**7, "line 1 is more than the limit of 4 MB"),
    "large.csv": (bytes, "it is more than the limit of 2 GB"),
}


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    for name, (make, _) in TOO_MUCH.items():
        (folder / name).write_bytes(make())
    with (folder / "large.csv").open("wb") as sparse:
        sparse.truncate(3 * GB)
    done = subprocess.run([sys.executable, "-c", CAPPED, folder], cwd=ROOT, capture_output=True, text=True, timeout=90)
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
@pytest.mark.parametrize("name", TOO_MUCH)
def test_a_file_past_a_limit_is_refused_by_name(said, name):
    assert said[name].startswith(name)
    assert TOO_MUCH[name][1] in said[name]


def test_a_thousand_channels_and_half_an_hour_are_within_the_limits():
    header = "time,sv_speed [m/s]" + "".join(f",c{at}" for at in range(1000))
    rows = "".join(f"\n{time},7{',0' * 1000}" for time in (0, 900, 1800))
    assert read_recording([source(header + rows)])["sv_speed"].end == 1800


def test_no_name_from_a_zip_leads_out_of_its_folder():
    names = ["../../run-1.csv", "/etc/run-2.csv", "a\\..\\..\\run-3.csv"]
    day = read_day([Source.of_bytes("day.zip", zipped(dict.fromkeys(names, b"")))])
    assert [run.sources[0].name for run in day.runs] == ["run-1.csv", "etc/run-2.csv", "a/run-3.csv"]


def test_a_streamed_zip_is_never_read_whole():
    class Metered(io.BytesIO):
        def read(self, size=-1):
            sizes.append(len(data := super().read(size)))
            return data

    sizes, noise = [], np.random.default_rng(0).bytes(2_000_000)
    data = zipped({"run-1.csv": b"time,range [m]\n0,2\n1,1\n", "run-2.wav": noise})
    first, _ = read_day([Source.of_stream("day.zip", lambda: Metered(data))]).runs
    assert list(read_recording(first.sources)["range"].values) == [2, 1]
    assert sum(sizes) < len(data) / 2


def test_running_out_of_memory_is_not_blamed_on_damage_alone():
    with pytest.raises(InputError, match=r"big\.mf4.*not enough memory"), library_errors("big.mf4", "MDF"):
        bytearray(2**60)
