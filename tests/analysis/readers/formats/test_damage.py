"""Files that are cut or corrupted end in a result or a clear error, never a crash."""

import json
import random
from contextlib import suppress

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.procedures import get_procedure
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.pairing import read_day
from analysis.readers.days.run_sheet import read_run_sheet
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import read_map, suggest_map
from analysis.readers.runs.run_files import read_recording
from analysis.records.serialize import dump
from analysis.simulator.whole_test import zipped
from tests.analysis.positions import GPS_START, ncom_packet
from tests.analysis.readers.writers import WRITERS, audio, map_for, small_run

PLAIN = b"time,sv_speed [mph],gps_fix,contact\n" + b"".join(b"10:00:0%d.5,25.5,RTK fixed,off\n" % at for at in range(9))
LVM = (
    b"LabVIEW Measurement\t\nX_Columns\tNo\n***End_of_Header***\nSamples\t4\t4\nDate\t2026/03/02\nTime\t10:15:00\n"
    b"Y_Unit_Label\tm/s\tm\nX0\t0\t0\nDelta_X\t0.01\t0.02\n***End_of_Header***\nX_Value\tsv_speed\trange\tComment\n"
) + b"\t11.5\t40.5\n" * 4
SHEET = b'run,scenario,brake_stroke [in],notes\n1,static,,\n2,dbs-stopped-25,2.5,"dry, warm"\n'
LOG = b"Run,Test Type,Valid Run?,TTCW Sound (s),Pass/Fail\n1,Stopped POV,Y,2.5,Pass\n2,,N,,\n"
TOKENS = [
    *(bytes([byte]) for byte in b'"\n\r,;\t []():-.\0\xff\x1f'),
    b"1e308",
    b"-1e999",
    b"nan",
    b"9" * 30,
    "²−".encode(),
]


def damaged(data, seed):
    rng, data = random.Random(seed), bytearray(data)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        span = slice(at, at + rng.choice([0, 1, 1, 4, 30]))
        match rng.randrange(6):
            case 0:
                del data[at:]
            case 1:
                del data[span]
            case 2:
                data[span] = data[span] * 2
            case 3:
                data[span] = rng.randbytes(len(data[span]))
            case _:
                data[span] = rng.choice(TOKENS)
    return Source.of_bytes("run-1.csv", bytes(data))


def recording(*maps):
    def read(source):
        with suppress(InputError):
            found = inspect(source)
            json.dumps([dump(found), dump(suggest_map(found))], allow_nan=False)
        for signal in read_recording([source], maps).channels.values():
            assert np.isfinite(signal.values).all()
            assert (np.diff(signal.times) > 0).all()

    return read


def day(source):
    for run in read_day([Source("day.zip", source.load)]).runs:
        read_recording(run.sources)


def cases():
    text = ("oxts-csv", "german-tsv", "ab-dynamics", "controldesk-csv", "vbo")
    return {
        **{format: (WRITERS[format](small_run(6)), recording(map_for(format))) for format in text},
        "plain": (PLAIN, recording()),
        "lvm": (LVM, recording()),
        "aligned": (PLAIN.replace(b",", b"   "), recording()),
        "no header": (b"".join(b"0.%d,25.5,3\n" % at for at in range(9)), recording()),
        "quoted rows": (b"".join(b'"%s"\n' % line for line in PLAIN.splitlines()), recording()),
        "mp3": (audio(np.zeros(2000), 8000, "MPEG_LAYER_III", "MP3"), recording()),
        "ncom": (b"".join(ncom_packet(GPS_START + at / 100, (0.6, 0.1), 20) for at in range(4)), recording()),
        "wav": (audio(np.zeros(20), 8000), recording()),
        "sheet": (SHEET, read_run_sheet),
        "log": (LOG, lambda source: read_run_log(source, get_procedure("fcw"))),
        "map": (map_for("vbo", ("sv_ax", "gps_fix")).to_json().encode(), read_map),
        "zip": (zipped({"runs.csv": SHEET, "run-1.csv": PLAIN}), day),
    }


@pytest.mark.parametrize("kind", cases())
@pytest.mark.slow
def test_a_damaged_file_is_read_or_refused_by_name(kind):
    data, read = cases()[kind]
    refusals = []
    for seed in range(150):
        try:
            read(damaged(data, seed))
        except InputError as error:
            refusals.append(error)
    assert refusals
    assert all(error.file and error.cause for error in refusals)
