"""NI TDMS. A waveform is timed by its properties; any other channel needs a column of times."""

import logging
import struct
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from analysis.core import units
from analysis.core.errors import InputError
from analysis.readers.cells import key_of, name_and_unit
from analysis.readers.files import size_limits
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.logfile import Heading, LogFile, Pieces, Series, library_errors, text_of

_POSIX_ZERO = np.datetime64("1970-01-01")
_SECOND = np.timedelta64(1, "s")
_LEAD_IN_BYTES = 28
_BIG_ENDIAN = 1 << 6
# The library leaves values unscaled when it meets any other.
_SCALES = {"Linear", "Polynomial", "RTD", "Strain", "Table", "Thermistor", "Thermocouple", "Add", "Subtract"}


def recognize(stream: Stream) -> str | None:
    """Return "tdms" for a TDMS file, and None for any other."""
    return "tdms" if bytes_at(stream, 0, 4) == b"TDSm" else None


@contextmanager
def read(stream: Stream, file: str) -> Iterator[LogFile]:
    """Open a TDMS file with npTDMS. Raises InputError if its last segment is incomplete."""
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.set_level(logging.CRITICAL)
    size = size_of(stream)
    stream.seek(0)
    with library_errors(file, "TDMS"):
        tdms = TdmsFile.open(stream)
    with tdms:
        with library_errors(file, "TDMS"):
            if tdms.file_status.incomplete_final_segment and not _is_whole_but_open(tdms.file_status, stream, size):
                raise InputError("the file is cut short: its last segment is incomplete", file, f"byte {size}")
            log = _described([channel for group in tdms.groups() for channel in group.channels()], file, size)
        yield log


def _is_whole_but_open(status: Any, stream: Stream, size: int) -> bool:
    """A writer may leave its last segment's length at -1, which means that it runs to the end of the file."""
    if any(each.read_length != each.expected_length for each in (status.channel_statuses or {}).values()):
        return False
    at = 0
    while at + _LEAD_IN_BYTES <= size:
        lead_in = bytes_at(stream, at, _LEAD_IN_BYTES)
        (length,) = struct.unpack_from(">q" if lead_in[4] & _BIG_ENDIAN else "<q", lead_in, 12)
        if length < 0:
            return bool(length == -1)
        at += _LEAD_IN_BYTES + length
    return False


def _described(channels: list[Any], file: str, size: int) -> LogFile:
    if sum(map(len, channels)) > 8 * size:
        raise InputError("the file is damaged: its header promises more samples than it can hold", file, "header")
    headings = [Heading(each.name, _unit(each), f"{each.group_name}/{each.name}") for each in channels]
    stamps = [_stamp(each) for each in channels]
    earliest = min((stamp for stamp in stamps if stamp is not None), default=_POSIX_ZERO)
    starts = [
        _start(each, 0 if stamp is None else float((stamp - earliest) / _SECOND))
        for each, stamp in zip(channels, stamps, strict=True)
    ]
    return LogFile(
        file,
        "tdms",
        headings,
        partial(_pieces, channels, starts, file),
        start=min((start for start in starts if start is not None), default=None),
        epoch=float((earliest - _POSIX_ZERO) / _SECOND),
    )


def _start(channel: Any, stamp_s: float) -> float | None:
    """None for a channel that is no waveform over time, such as a spectrum."""
    if "wf_increment" not in channel.properties or (unit := _x_unit(channel)) is None:
        return None
    return stamp_s + unit.to_stored(float(channel.properties.get("wf_start_offset", 0)))


def _x_unit(channel: Any) -> units.Unit | None:
    """The unit of a waveform's increment and offset, which is seconds unless it says otherwise."""
    name, unit = name_and_unit(text_of(channel.properties.get("wf_xunit_string", "")))
    return units.TIME.parse_unit(unit or ("s" if key_of(name) in ("", "time") else name))


def _unit(channel: Any) -> str:
    stated = channel.properties.get("unit_string", channel.properties.get("NI_UnitDescription", ""))
    return "s" if channel.dtype.kind == "M" else text_of(stated)


def _stamp(channel: Any) -> Any:
    """LabVIEW writes its zero, in 1904, for a waveform that has no start."""
    stamp = channel.properties.get("wf_start_time")
    return stamp if isinstance(stamp, np.datetime64) and stamp > _POSIX_ZERO else None


def _pieces(channels: list[Any], starts: list[float | None], file: str, indices: Sequence[int]) -> Pieces:
    with library_errors(file, "TDMS"):
        for index in (index for index in indices if len(channels[index])):
            channel, start = channels[index], starts[index]
            size_limits.require_count(len(channel), size_limits.MOST_SAMPLES, "samples", file)
            _require_known_scale(channel, file)
            data = channel[:]
            series = Series.of_array((data - _POSIX_ZERO) / _SECOND if data.dtype.kind == "M" else data)
            if start is not None and (unit := _x_unit(channel)):
                step = unit.to_stored(float(channel.properties["wf_increment"]))
                series = replace(series, times=start + np.arange(len(data)) * step)
            yield index, series


def _require_known_scale(channel: Any, file: str) -> None:
    scales = {value for key, value in channel.properties.items() if key.endswith("_Scale_Type")}
    if channel.properties.get("NI_Scaling_Status") != "scaled" and (unknown := scales - _SCALES - {"AdvancedAPI"}):
        raise InputError(f"its scale, {unknown.pop()}, is not supported; export it scaled", file, repr(channel.name))
