"""Time as loggers write it: seconds, a time of day or a count that starts again."""

import re
from collections.abc import Callable

import numpy as np

from analysis.core import units
from analysis.core.errors import InputError
from analysis.core.signals import Array
from analysis.readers.cells import key_of, name_and_unit, not_a_number
from analysis.readers.logfile import Series

# A time of day as one number, as VBOX and NMEA write it.
HHMMSS = "hhmmss"
DAY_S = 86400
# The units of seconds that say which time they keep.
GPS, UTC = "GPS s", "UTC s"

# Any date is ignored: 01/02 does not say which is the month, and midnight shows in the time itself.
CLOCK = re.compile(
    r"(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T ]+)?(?:(?P<hours>\d\d?):)?(?P<minutes>[0-5]?\d):"
    r"(?P<seconds>[0-5]\d(?:[.,]\d+)?) ?(?P<half>[AP]M)? ?(?:Z|UTC|(?P<zone>[+-]\d\d):?(?P<zone_minutes>\d\d))?",
    re.ASCII | re.IGNORECASE,
)
_TIME_NAMES = re.compile(r"(.*_)?(time|t|timestamps?|time_stamp|tout|zeit|x_value)")
_PERIODS_S = (60, 3600, DAY_S, 7 * DAY_S)

# Makes the error for a cause and the index of the row that has it.
Blame = Callable[[str, int], InputError]


def time_column(names: list[str]) -> int | None:
    """Return the index of the column whose name most likely means time, or None."""
    keys = [key_of(name_and_unit(name)[0]) for name in names]
    return keys.index("time") if "time" in keys else next((i for i, k in enumerate(keys) if _is_time(k, i)), None)


def _is_time(key: str, index: int) -> bool:
    # Further along, a name like "Event 1 time" is a measurement.
    return bool(_TIME_NAMES.fullmatch(key)) and (index < 2 or "_" not in key)


def is_hhmmss(unit: str) -> bool:
    """Return whether a unit means a time of day written as one number, such as 143005.25."""
    return key_of(unit).replace("_", "").rstrip("s") == "hhmm"


def scale_of(unit: str) -> str:
    """Return `GPS` or `UTC` for a unit that names one of them, and otherwise ""."""
    return next((scale for scale in (GPS, UTC) if key_of(unit).startswith(key_of(scale)[:3])), "")


def is_time_of_day(series: Series, unit: str) -> bool:
    """Return whether a time column holds times of day and not elapsed time."""
    return series.words is not None or is_hhmmss(unit)


def seconds(series: Series, unit: str, blame: Blame) -> Array:
    """Return a time column in seconds, with NaN where a row has no time.

    Text is read as a time of day whatever the unit. `blame` makes the error for a cause and a row's index.
    """
    if series.words is not None:
        if np.isfinite(series.values).any():
            at = int(np.argmax(series.words != ""))
            raise blame(f"{series.written(at)!r} is not a number", at)
        return np.array([_of_day(word, at, blame) for at, word in enumerate(series.words)], dtype=float)
    values = np.where(np.isfinite(series.values), series.values, np.nan)
    if is_hhmmss(unit):
        minutes, second = np.divmod(values, 100)
        hours, minute = np.divmod(minutes, 100)
        if (wrong := (second > 60) | (minute > 59) | (hours > 24) | (values < 0)).any():
            at = int(np.argmax(wrong))
            raise blame(f"{series.written(at)} is not a time of day in the form HHMMSS", at)
        return np.asarray(hours * 3600 + minute * 60 + second)
    known = units.TIME.parse_unit(unit)
    if known is None:
        raise blame(f"{unit!r} is not a unit of time; use s, ms or {HHMMSS}", 0)
    return known.to_stored(values)


def _of_day(word: str, at: int, blame: Blame) -> float:
    if not word:
        return np.nan
    if not (clock := CLOCK.fullmatch(word)):
        raise blame(not_a_number(word), at)
    hours, minutes = int(clock["hours"] or 0), int(clock["minutes"])
    if clock["half"]:
        hours = hours % 12 + 12 * (clock["half"].upper() == "PM")
    if clock["zone"]:
        hours, minutes = hours - int(clock["zone"]), minutes - int(clock["zone"][0] + clock["zone_minutes"])
    return hours * 3600 + minutes * 60 + float(clock["seconds"].replace(",", "."))


def unwrapped(times: Array) -> Array:
    """Return times in seconds that keep rising where the clock rolls over at a minute, hour, day or GPS week."""
    steps = np.diff(times)
    if not (back := steps < 0).any():
        return times
    usual = float(np.median(steps))
    for period in _PERIODS_S:
        # A dropout at midnight is likelier than a jump back by a day; within a minute the reverse holds.
        longest = 1.5 * usual if period == 60 else 60
        if times.max() <= period and ((steps[back] + period > 0) & (steps[back] + period <= longest)).all():
            return np.asarray(times + period * np.r_[0, np.cumsum(back)])
    return times


def hhmmss_jump(times: Array) -> int | None:
    """Return the row at which times jump from 59 to 100, a sign of HHMMSS read as seconds, or None."""
    leaps = np.flatnonzero(np.diff(times) > 40)
    return next((int(at) + 1 for at in leaps if 59 <= times[at] % 100 < 60 and times[at + 1] % 100 < 1), None)
