"""GPS time, which counts from January 6, 1980, and has no leap seconds, so that it runs ahead of UTC."""

from dataclasses import dataclass
from datetime import UTC, datetime

# The POSIX time at which GPS time read zero.
GPS_EPOCH = 315_964_800
WEEK_S = 7 * 86400

# The month from which GPS time has been this many seconds ahead, latest first, as in leap-seconds.list.
_LEAP_SECONDS = {(2017, 1): 18, (2015, 7): 17, (2012, 7): 16, (2009, 1): 15, (2006, 1): 14, (1999, 1): 13}


@dataclass(frozen=True)
class GpsClock:
    """A file's clock that keeps GPS time. `leap_s` is its lead over UTC, if the receiver logged that.

    With `minute_unknown`, only the seconds within the minute were logged.
    """

    leap_s: int | None = None
    minute_unknown: bool = False


def leap_seconds(posix_time: float | None) -> int:
    """Return how many seconds GPS time was ahead of UTC at a time since 1999. Without a time, the latest figure."""
    for (year, month), seconds in _LEAP_SECONDS.items():
        if posix_time is None or posix_time >= datetime(year, month, 1, tzinfo=UTC).timestamp():
            return seconds
    return min(_LEAP_SECONDS.values())
