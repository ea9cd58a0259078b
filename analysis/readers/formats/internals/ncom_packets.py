"""The 72-byte packets of an OxTS NCOM file, and their times."""

import numpy as np
from numpy.typing import NDArray

from analysis.core.signals import Array

Bytes = NDArray[np.uint8]

PACKET_BYTES = 72
NAVIGATION_STATUS = 21
STATUS_CHANNEL = 62
_SYNC = 0xE7
# Each is the sum of the bytes between the sync byte and itself.
_CHECKSUMS = (22, 61, 71)
_NO_VALUE = -(2**23)
_MINUTE_MS = 60_000
_LONGEST_STEP_MS = 1000
# A unit that has no time yet counts minutes from when it was switched on.
_FIRST_REAL_MINUTE = 1000


def packet_starts(data: Bytes) -> NDArray[np.intp]:
    """Return where the whole packets start. Damaged ones, and any bytes between packets, are skipped."""
    starts = np.flatnonzero(data[: max(len(data) - PACKET_BYTES + 1, 0)] == _SYNC)
    sums = np.cumsum(data, dtype=np.uint8)
    first, second, whole = (sums[starts + at - 1] - sums[starts] == data[starts + at] for at in _CHECKSUMS)
    starts, certain = starts[whole], (first & second)[whole]
    if (np.diff(starts) == PACKET_BYTES).all():
        return np.asarray(starts)
    # One in 256 stray sync bytes passes a checksum, so it takes more than that to pick up the thread again.
    certain |= np.isin(starts + PACKET_BYTES, starts) & np.isin(starts + 2 * PACKET_BYTES, starts)
    kept, end = [], 0
    for start, is_certain in zip(starts.tolist(), certain.tolist(), strict=True):
        if start == end or (start > end and is_certain):
            kept.append(start)
            end = start + PACKET_BYTES
    return np.array(kept, dtype=np.intp)


def field(packets: Bytes, at: int, dtype: str) -> Array:
    """Return the number at one offset of every packet."""
    raw = np.ascontiguousarray(packets[:, at : at + np.dtype(dtype).itemsize])
    with np.errstate(invalid="ignore"):
        return np.asarray(raw.view(dtype)[:, 0], dtype=float)


def int24(packets: Bytes, at: int, scale: float) -> Array:
    """Return a signed 24-bit field times its scale, with NaN where the unit marked it as having no value."""
    counts = field(packets, at, "<u2") + 2**16 * field(packets, at + 2, "i1")
    return np.where(counts == _NO_VALUE, np.nan, counts * scale)


def gps_milliseconds(packets: Bytes) -> tuple[Array, bool]:
    """Return each packet's GPS time, and whether the minute is known. If not, the first minute counts as zero.

    A packet has only the milliseconds within the minute. The minute comes now and then, in status channel 0.
    """
    within = field(packets, 1, "<u2")
    steps = np.diff(within)
    minutes = np.r_[0, np.cumsum(steps < -_MINUTE_MS / 2)]
    times = within + _MINUTE_MS * minutes
    stated = field(packets, STATUS_CHANNEL + 1, "<i4")
    anchors = np.flatnonzero((packets[:, STATUS_CHANNEL] == 0) & (stated >= _FIRST_REAL_MINUTE))
    if not len(anchors):
        return times, False
    # A dropout can hide whole minutes, so each unbroken stretch is dated by its own packets.
    breaks = np.flatnonzero(np.abs(np.diff(times)) > _LONGEST_STEP_MS) + 1
    behind = (stated - minutes)[anchors]
    missing = behind[0]
    for first, after in zip((0, *breaks), (*breaks, len(times)), strict=True):
        own = np.sort(behind[slice(*np.searchsorted(anchors, (first, after)))])
        missing = own[len(own) // 2] if len(own) else missing
        times[first:after] += _MINUTE_MS * missing
    return times, True
