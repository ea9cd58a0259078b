"""One table of samples, written as each logger writes it. The formats' traps are built in."""

import io
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from analysis.readers.files.source import Source
from analysis.readers.maps import ChannelMap, ColumnMap
from tests.analysis.helpers import DEG, FT, G

# The logger's name and unit for each channel, and that unit's size, negative where its sign is not ours.
LOGGED = {
    "sv_speed": ("Vel_Hunter", "km/h", 1 / 3.6),
    "pov_speed": ("Vel_Target", "m/s", 1),
    "range": ("Dist_Long", "ft", FT),
    "sv_ax": ("Decel", "g", -G),
    "sv_yaw_rate": ("Gyro_Z", "°/s", DEG),
    "lateral_offset": ("Dist_Lat", "cm", 0.01),
    "accelerator": ("APS", "%", 0.01),
    "brake_force": ("LoadCell", "N", 1),
    "gps_fix": ("Mode", "", 1),
}
FIXED = 6


@dataclass(frozen=True)
class Logged:
    """`columns` are name, unit and values."""

    times: np.ndarray
    columns: list

    def rows(self, times=None):
        times = [f"{time:.4f}" for time in self.times] if times is None else times
        values = np.column_stack([values for _, _, values in self.columns]).tolist()
        return [[time, *(f"{value:.9g}" for value in row)] for time, row in zip(times, values, strict=True)]

    @property
    def names(self):
        return [name for name, _, _ in self.columns]

    @property
    def units(self):
        return [unit for _, unit, _ in self.columns]


def logged(recording, names=tuple(LOGGED)):
    columns = [
        (LOGGED[name][0], LOGGED[name][1], recording[name].values / LOGGED[name][2] + FIXED * (name == "gps_fix"))
        for name in names
    ]
    return Logged(recording[names[0]].times, columns)


def small_run(rows=20):
    """Every column rises from its number by 0.25 a row, but for the fix."""
    columns = [(name, unit, at + np.arange(rows) / 4) for at, (name, unit, _) in enumerate(LOGGED.values())]
    return Logged(np.arange(rows) / 100, [*columns[:-1], ("Mode", "", np.full(rows, float(FIXED)))])


def map_for(format, names=tuple(LOGGED), **more):
    channels = {name: ColumnMap(*LOGGED[name][:2], sign=int(np.sign(LOGGED[name][2]))) for name in names}
    if format not in TIMED:
        channels["time"] = ColumnMap("Time", "s" if format.startswith(("mat", "controldesk")) else "")
    return ChannelMap("Rig", channels=channels, rtk_fixed=(str(FIXED),) * ("gps_fix" in names), **more)


def written(format, table, name="run-1.dat"):
    return Source.of_bytes(name, WRITERS[format](table))


def _lines(rows, delimiter, encoding="utf-8"):
    return "".join(delimiter.join(row) + "\r\n" for row in rows).encode(encoding)


def _headings(table):
    return [f"{name} ({unit})" if unit else name for name, unit, _ in table.columns]


def oxts_csv(table):
    return _lines([["Time (GPS s)", *_headings(table)], *table.rows([f"{1.3e9 + t:.3f}" for t in table.times])], ",")


def german_tsv(table):
    rows = [[cell.replace(".", ",") for cell in row] for row in table.rows([f"{1000 * t:.1f}" for t in table.times])]
    return _lines([["Messung 12"], [], ["Time", *table.names], ["[ms]", *table.units], *rows], "\t", "utf-16")


def ab_dynamics(table):
    head = [["Anthony Best Dynamics Ltd"], [f"Points={len(table.times)}"], ["Time", *table.names], ["s", *table.units]]
    return _lines([*head, *table.rows(), ["3", "settings"], ["Gain", "1.5"], ["12.5"]], "\t", "cp1252")


def controldesk_csv(table):
    head = [["descriptions", "General"], ["", "User", "lab"], ["path", "", *table.names], ["unit", "", *table.units]]
    return _lines([*head, *([("", "trace_values")[not at], *row] for at, row in enumerate(table.rows()))], ",")


def vbo(table):
    """Its clock crosses midnight after a tenth of a second."""
    minutes, seconds = np.divmod(np.round(86399.9 + table.times, 3) % 86400, 60)
    clock = [f"{m // 60:02.0f}{m % 60:02.0f}{s:06.3f}" for m, s in zip(minutes, seconds, strict=True)]
    sections = {
        "header": ["satellites", "time", *table.names],
        "channel units": table.units,
        "module Information": ["025355 - CAN02 - 1 3 0"] * len(table.columns),
        "column names": ["sats time  " + " ".join(table.names) + " "],
    }
    head = [[line] for name, lines in sections.items() for line in (f"[{name}]", *lines, "")]
    rows = [["014", *row, ""] for row in table.rows(clock)]
    return _lines([["File created on 01/03/2016 @ 23:59"], [], *head, ["[data]"], *rows], " ", "cp1252")


def workbook(*sheets, merged=()):
    """`merged` are ranges of the last sheet, such as A2:A3, each with its value."""
    import xlsxwriter

    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, "strings_to_numbers": True}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
        for cells, value in merged:
            sheet.merge_range(cells, value)
    return out.getvalue()


def xlsx(table):
    return workbook([["Proving ground"]], [["Run 1"], [], ["Time [s]", *_headings(table)], *table.rows()])


def mdf_of(groups, version="4.10", start=None):
    """`groups` are lists of the library's signals."""
    from asammdf import MDF

    with MDF(version=version) as mdf, TemporaryDirectory() as folder:
        if start:
            mdf.header.start_time = start
        for signals in groups:
            mdf.append(signals)
        return mdf.save(Path(folder, "run"), compression=2).read_bytes()


def mdf(table, version="4.10"):
    from asammdf import Signal

    signals = [Signal(values, table.times + 3, unit, name) for name, unit, values in table.columns]
    return mdf_of([group for group in (signals[:3], signals[3:]) if group], version)


def tdms(table):
    from nptdms import ChannelObject, TdmsWriter

    out, step = io.BytesIO(), float(table.times[1] - table.times[0])
    with TdmsWriter(out) as writer:
        for part in np.array_split(np.arange(len(table.times)), 2):
            writer.write_segment(
                [
                    ChannelObject("Rig", name, values[part], {"wf_increment": step, "unit_string": unit})
                    for name, unit, values in table.columns
                ]
            )
    return out.getvalue()


def mat_5(variables, compressed=True):
    from scipy.io import savemat

    def convert(value):
        if isinstance(value, list):
            return np.array([tuple(each.values()) for each in value], dtype=[(key, object) for key in value[0]])
        return {key: convert(each) for key, each in value.items()} if isinstance(value, dict) else value

    out = io.BytesIO()
    savemat(out, convert(variables), do_compression=compressed)
    return out.getvalue()


def mat_73(variables):
    import h5py

    def write(group, name, value):
        if isinstance(value, dict | list):
            node, kind = group.create_group(name), "struct"
            for key in value if isinstance(value, dict) else value[0]:
                if isinstance(value, dict):
                    write(node, key, value[key])
                else:
                    refs = [[write(hidden, str(len(hidden)), each[key]).ref] for each in value]
                    node.create_dataset(key, data=refs, dtype=h5py.ref_dtype)
        elif isinstance(value, str):
            codes = np.array([[ord(c)] for c in value] or [0, 0], dtype="u2")
            node, kind = group.create_dataset(name, data=codes), "char"
            if not value:
                node.attrs["MATLAB_empty"] = 1
        else:
            node, kind = group.create_dataset(name, data=np.atleast_2d(value).T, compression="gzip"), "double"
        node.attrs["MATLAB_class"] = np.bytes_(kind)
        return node

    out = io.BytesIO()
    with h5py.File(out, "w", userblock_size=512) as file:
        hidden = file.create_group("#refs#")
        for name, value in variables.items():
            write(file, name, value)
    return b"MATLAB 7.0 MAT-file".ljust(124) + b"\0\2IM" + out.getvalue()[128:]


def arrays(table):
    return {"Time": table.times, "gain": 2.0, **{name: values for name, _, values in table.columns}}


def controldesk(table, name="rec1_001"):
    signals = [
        {"Name": column, "Data": values, "Unit": "", "Path": "Model Root", "XIndex": 1}
        for column, _, values in table.columns
    ]
    return {name: {"X": {"Name": "", "Data": table.times, "Unit": ""}, "Y": signals, "Info": {"Revision": 2.0}}}


def audio(samples, rate, subtype="PCM_16", format="WAV", endian="FILE"):
    import soundfile

    out = io.BytesIO()
    soundfile.write(out, samples, rate, subtype, endian, format)
    return out.getvalue()


def without_xing_header(mp3):
    """As a recorder that streams writes it. The header is the first frame, which is empty but for it."""
    return mp3[mp3.index(mp3[:2], mp3.index(b"LAME") + 36) :]


WRITERS = {
    "oxts-csv": oxts_csv,
    "german-tsv": german_tsv,
    "ab-dynamics": ab_dynamics,
    "controldesk-csv": controldesk_csv,
    "vbo": vbo,
    "xlsx": xlsx,
    "mdf-3": lambda table: mdf(table, "3.30"),
    "mdf-4": mdf,
    "tdms": tdms,
    "mat-5": lambda table: mat_5(arrays(table)),
    "mat-7.3": lambda table: mat_73(arrays(table)),
    "controldesk-5": lambda table: mat_5(controldesk(table)),
    "controldesk-7.3": lambda table: mat_73(controldesk(table)),
}
TIMED = ("mdf-3", "mdf-4", "tdms", "controldesk-5", "controldesk-7.3")
