"""ASAM MDF 3 and 4. Each group of channels has its own times."""

import logging
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.formats.internals.mdf_blocks import is_unfinalised, require_sound_blocks
from analysis.readers.formats.internals.mdf_text import named_series, text_series
from analysis.readers.logfile import Heading, LogFile, Pieces, Series, library_errors, text_of

_BUS_EVENTS = 2
_TIME_SYNC = 1
_ALL_INVALID = 1
_VIRTUAL_TYPES = (3, 6)
_TEXT_CONVERSIONS = {"3": (11, 12), "4": (7, 8, 11)}
_FRAMES = ("CAN_", "LIN_", "FLX_", "ETH_")


def recognize(stream: Stream) -> str | None:
    """Return "mdf" for an MDF file, finalized or not, and None for any other."""
    return "mdf" if bytes_at(stream, 0, 8) in (b"MDF     ", b"UnFinMF ") else None


@contextmanager
def read(stream: Stream, file: str) -> Iterator[LogFile]:
    """Open an MDF file with asammdf, after checking the links between its blocks."""
    require_sound_blocks(stream, file)
    from asammdf import MDF

    logging.getLogger("asammdf").disabled = True  # It prints what it then raises.
    with ExitStack() as stack:
        if is_unfinalised(stream):  # The library finalizes a file by writing to it.
            stream.seek(0)
            shutil.copyfileobj(stream, copy := stack.enter_context(tempfile.TemporaryFile()))
            stream = copy
        with library_errors(file, "MDF"):
            mdf: Any = MDF(stream, process_bus_logging=False, use_display_names=False)  # type: ignore[arg-type, call-arg]
            stack.callback(mdf.close)
            log = _described(mdf, file)
        yield log


def _described(mdf: Any, file: str) -> LogFile:
    headings, places, starts, frames = [], [], [], False
    for number, group in enumerate(mdf.groups):
        about = group.channel_group
        size_limits.require_count(about.cycles_nr, size_limits.MOST_SAMPLES, "samples", file)
        if getattr(about, "flags", 0) & _BUS_EVENTS and any(each.name.startswith(_FRAMES) for each in group.channels):
            frames = True
            continue
        _require_inside_record(mdf, group, file)
        if about.cycles_nr and _is_timed(mdf, number):
            starts += mdf.get_master(number, record_count=1)[:1].tolist()
        for index, channel in enumerate(group.channels):
            if index != mdf.masters_db.get(number):
                unit = getattr(channel, "unit", "") or getattr(channel.conversion, "unit", "")
                owner = getattr(about, "acq_name", "") or f"group {number + 1}"
                headings.append(Heading(channel.name, text_of(unit), f"{owner}/{channel.name}"))
                places.append((number, index))
    if frames and not headings:
        cause = "the file holds only raw CAN or other bus frames; decode them with their DBC file first"
        raise InputError(cause, file, "channels")
    pieces = partial(_pieces, mdf, places, file)
    return LogFile(file, "mdf", headings, pieces, start=min(starts, default=None), epoch=_epoch(mdf.header))


def _epoch(header: Any) -> float:
    """A start without a time zone is taken as written, not as this computer's local time."""
    if hasattr(header, "abs_time"):
        return float(header.abs_time / 1e9)
    return float(header.start_time.timestamp())


def _require_inside_record(mdf: Any, group: Any, file: str) -> None:
    """The library's C code would read past the record."""
    for channel in group.channels:
        if mdf.version < "4":
            first = channel.start_offset + 8 * getattr(channel, "additional_byte_offset", 0)
        elif channel.channel_type in _VIRTUAL_TYPES:
            continue
        else:
            first = 8 * channel.byte_offset + channel.bit_offset
        if first + channel.bit_count > 8 * group.channel_group.samples_byte_nr:
            raise InputError("the file is damaged: the channel lies outside its record", file, repr(channel.name))


def _is_timed(mdf: Any, number: int) -> bool:
    """A group may have no master channel, or one that counts angle or distance."""
    master = mdf.masters_db.get(number)
    return master is not None and getattr(mdf.groups[number].channels[master], "sync_type", _TIME_SYNC) == _TIME_SYNC


def _pieces(mdf: Any, places: list[tuple[int, int]], file: str, indices: Sequence[int]) -> Pieces:
    with library_errors(file, "MDF"):
        invalid_throughout = {index for index in indices if _is_all_invalid(mdf, *places[index])}
        for index in invalid_throughout:
            number = places[index][0]
            master = np.asarray(mdf.get_master(number), dtype=float)
            yield index, Series(np.full(len(master), np.nan), master if _is_timed(mdf, number) else None)
        for batch in _batches(mdf, places, [index for index in indices if index not in invalid_throughout]):
            signals = mdf.select([(None, *places[index]) for index in batch], raw=True, copy_master=False)
            for index, signal in zip(batch, signals, strict=True):
                number, position = places[index]
                series = _converted(signal, mdf.groups[number].channels[position], mdf.version)
                if signal.invalidation_bits is not None:
                    invalid = np.asarray(signal.invalidation_bits, dtype=bool)
                    words = None if series.words is None else np.where(invalid, "", series.words)
                    series = Series(np.where(invalid, np.nan, series.values), words=words)
                times = np.asarray(signal.timestamps, dtype=float) if _is_timed(mdf, number) else None
                yield index, replace(series, times=times)


def _is_all_invalid(mdf: Any, number: int, position: int) -> bool:
    """The library does not heed this flag, and would give the zeros that fill the channel."""
    return bool(mdf.version >= "4" and mdf.groups[number].channels[position].flags & _ALL_INVALID)


def _batches(mdf: Any, places: list[tuple[int, int]], indices: Sequence[int]) -> Iterator[list[int]]:
    """A group's records are read once for each batch: few batches save time, and small ones memory."""
    by_group: dict[int, list[int]] = {}
    for index in indices:
        by_group.setdefault(places[index][0], []).append(index)
    for number, wanted in by_group.items():
        if count := mdf.groups[number].channel_group.cycles_nr:
            size = size_limits.MOST_SAMPLES // 10 // count + 1
            yield from (wanted[at : at + size] for at in range(0, len(wanted), size))


def _converted(signal: Any, channel: Any, version: str) -> Series:
    raw, conversion = signal.samples, signal.conversion
    if raw.ndim > 1 or raw.dtype.names:  # An array or a structure is no time series.
        return Series(np.full(len(raw), np.nan))
    if raw.dtype.kind == "S":
        return text_series(raw, channel, channel.conversion, version)
    if conversion is None or raw.dtype.kind not in "biuf":
        return Series.of_array(raw)
    if conversion.conversion_type not in _TEXT_CONVERSIONS[max(version[0], "3")]:
        return Series.of_array(np.asarray(conversion.convert(raw)))
    return named_series(raw, conversion)
