"""OxTS NCOM: one vehicle's position and motion, in binary packets on GPS time.

The unit's axes are x forward, y right and z down. Columns are named as OxTS's own CSV export names them.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

import numpy as np

from analysis.core.errors import InputError
from analysis.core.signals import Array
from analysis.readers.files import size_limits
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.formats.internals.ncom_packets import (
    NAVIGATION_STATUS,
    PACKET_BYTES,
    STATUS_CHANNEL,
    Bytes,
    field,
    gps_milliseconds,
    int24,
    packet_starts,
)
from analysis.readers.gps_time import GpsClock
from analysis.readers.logfile import Heading, LogFile, Pieces, Series

NCOM = "ncom"

_HEAD_BYTES = 64 * PACKET_BYTES
# Navigation statuses. An initializing unit has a time but only rough values. The rest are triggers and internal data.
_INITIALIZING, _LOCKING, _LOCKED = 2, 3, 4
_POSITION_MODE, _NO_MODE = 68, 255
# The position mode comes in about one packet in ten. It holds until the next, but not through a long silence.
_MODE_HOLDS_S = 2.0
_UTC_CHANNEL, _UTC_OFFSET = 16, 70


def recognize(stream: Stream) -> str | None:
    """Return "ncom" for a file that has packets in a row near its start. It has no header, and may start anywhere."""
    data = np.frombuffer(bytes_at(stream, 0, _HEAD_BYTES), np.uint8)
    in_a_row = np.count_nonzero(np.diff(packet_starts(data)) == PACKET_BYTES)
    # Text has no zero bytes, or in UTF-16 every other one.
    return NCOM if in_a_row >= max(2, len(data) // PACKET_BYTES // 4) and not data.all() else None


@contextmanager
def read(stream: Stream, file: str) -> Iterator[LogFile]:
    """Open an NCOM file. Damaged packets are left out, with a note."""
    size = size_of(stream)
    size_limits.require_size(size, size_limits.LARGEST_NCOM_BYTES, file)
    packets, skipped = _packets(np.frombuffer(bytes_at(stream, 0, size), np.uint8))
    if not np.isin(packets[:, NAVIGATION_STATUS], (_LOCKING, _LOCKED)).any():
        cause = "the unit was not navigating in any packet; initialize it before the run, or post-process its raw data"
        raise InputError(cause, file, "navigation status")
    milliseconds, is_dated = gps_milliseconds(packets)
    times = (milliseconds - milliseconds[0]) / 1000
    notes = [f"{skipped:,} bytes are not whole NCOM packets and were skipped."] if skipped else []
    yield LogFile(
        file,
        NCOM,
        list(_COLUMNS),
        partial(_pieces, packets, times),
        start=0.0,
        epoch=float(milliseconds[0]) / 1000,
        notes=notes,
        gps=GpsClock(_leap_seconds(packets), minute_unknown=not is_dated),
    )


def _packets(data: Bytes) -> tuple[Bytes, int]:
    """The packets that have a time, and how many bytes were in no packet."""
    starts = packet_starts(data)
    timed = starts[np.isin(data[starts + NAVIGATION_STATUS], (_INITIALIZING, _LOCKING, _LOCKED))]
    return np.lib.stride_tricks.sliding_window_view(data, PACKET_BYTES)[timed], len(data) - PACKET_BYTES * len(starts)


def _leap_seconds(packets: Bytes) -> int | None:
    """The lowest bit says whether the offset is known. The rest is UTC minus GPS time, in seconds."""
    offsets = packets[packets[:, STATUS_CHANNEL] == _UTC_CHANNEL, _UTC_OFFSET].view(np.int8)
    known = offsets[offsets & 1 == 1]
    return abs(int(known[-1]) >> 1) if len(known) else None


def _pieces(packets: Bytes, times: Array, indices: Sequence[int]) -> Pieces:
    columns = list(_COLUMNS.items())
    for index in indices:
        heading, decode = columns[index]
        values = decode(packets)
        if heading.name == "Position mode":
            values = _held(values, times)
        elif heading.name != "Navigation status":
            values[packets[:, NAVIGATION_STATUS] == _INITIALIZING] = np.nan
        yield index, Series(values, times)


def _held(values: Array, times: Array) -> Array:
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        return values
    latest = known[(np.searchsorted(known, np.arange(len(values)), side="right") - 1).clip(min=0)]
    return np.where(np.abs(times - times[latest]) <= _MODE_HOLDS_S, values[latest], np.nan)


def _position_mode(packets: Bytes) -> Array:
    modes = field(packets, _POSITION_MODE, "u1")
    return np.where((packets[:, STATUS_CHANNEL] == 0) & (modes != _NO_MODE), modes, np.nan)


def _angle(packets: Bytes, axis: int) -> Array:
    """Heading, pitch or roll, in radians."""
    return int24(packets, 52 + 3 * axis, 1e-6)


def _velocity(packets: Bytes, axis: int) -> Array:
    """North, east or down."""
    return int24(packets, 43 + 3 * axis, 1e-4)


def _forward_velocity(packets: Bytes) -> Array:
    heading = _angle(packets, 0)
    return np.asarray(_velocity(packets, 0) * np.cos(heading) + _velocity(packets, 1) * np.sin(heading))


def _level(packets: Bytes, at: int, scale: float) -> tuple[Array, Array]:
    """The forward and the down part of a vector, with the body's pitch and roll taken out.

    A braking car dives, and its x accelerometer then feels gravity: 0.035 g for 2 degrees.
    """
    x, y, z = (int24(packets, at + 3 * axis, scale) for axis in range(3))
    pitch, roll = _angle(packets, 1), _angle(packets, 2)
    upright = y * np.sin(roll) + z * np.cos(roll)
    return x * np.cos(pitch) + upright * np.sin(pitch), upright * np.cos(pitch) - x * np.sin(pitch)


_COLUMNS: dict[Heading, Callable[[Bytes], Array]] = {
    Heading("Latitude", "deg"): lambda packets: np.degrees(field(packets, 23, "<f8").clip(-1e9, 1e9)),
    Heading("Longitude", "deg"): lambda packets: np.degrees(field(packets, 31, "<f8").clip(-1e9, 1e9)),
    Heading("Altitude", "m"): lambda packets: field(packets, 39, "<f4"),
    Heading("Velocity forward", "m/s"): _forward_velocity,
    Heading("Velocity north", "m/s"): lambda packets: _velocity(packets, 0),
    Heading("Velocity east", "m/s"): lambda packets: _velocity(packets, 1),
    Heading("Velocity down", "m/s"): lambda packets: _velocity(packets, 2),
    Heading("Acceleration forward", "m/s²"): lambda packets: _level(packets, 3, 1e-4)[0],
    Heading("Acceleration down", "m/s²"): lambda packets: _level(packets, 3, 1e-4)[1],
    Heading("Angular rate down", "deg/s"): lambda packets: np.degrees(_level(packets, 12, 1e-5)[1]),
    Heading("Heading", "deg"): lambda packets: np.degrees(_angle(packets, 0)) % 360,
    Heading("Pitch", "deg"): lambda packets: np.degrees(_angle(packets, 1)),
    Heading("Roll", "deg"): lambda packets: np.degrees(_angle(packets, 2)),
    Heading("Navigation status"): lambda packets: field(packets, NAVIGATION_STATUS, "u1"),
    Heading("Position mode"): _position_mode,
}
# All NCOM files have the same columns.
SIGNATURE = LogFile("", NCOM, list(_COLUMNS), lambda indices: iter(())).signature
