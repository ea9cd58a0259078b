"""Files that are timed by one clock, which each may write in its own way: GPS time or UTC, with or without a date."""

import math
from collections.abc import Iterator, Sequence

from analysis.core.tracks import has_position
from analysis.readers.clock import DAY_S
from analysis.readers.gps_time import GPS_EPOCH, WEEK_S, leap_seconds
from analysis.readers.maps.mapped import Part

# A count of seconds above this began decades ago, so it holds the date.
_DATED_S = 6e8
# A map's offset this close to the leap seconds is an engineer's own count of them.
_COUNTED_S = 2.0


def offset_of(part: Part) -> float:
    """Return the seconds that a file's map adds to its times."""
    return part.map.offset_s if part.map else 0.0


def on_shared_clock(parts: Sequence[Part]) -> list[Part]:
    """Return the files that are lined up by their clocks and not by their first rows.

    A table in the plain form has no map to say so, and joins the clock that another file's map declares. GNSS units
    share the satellites' clock without being told, and so does a plain table beside them that has the time of day.
    """
    is_declared = any(part.map and part.map.clock == "shared" for part in parts)
    on_world_time = [part for part in parts if part.gps or part.utc or part.time_of_day or _is_dated(part)]
    receivers = [
        part
        for part in on_world_time
        if not offset_of(part) and any(has_position(part.recording, unit) for unit in ("sv", "pov", "ped"))
    ]
    beside = [part for part in on_world_time if not part.map and (receivers or any(each.utc for each in parts))]
    declared = [part for part in parts if (part.map.clock == "shared" if part.map else part.origin is not None)]
    shared = [part for part in parts if part in (*receivers, *beside) or (is_declared and part in declared)]
    return shared if is_declared or len(shared) > 1 else []


def start_after(part: Part, anchor: Part) -> float:
    """Return how many seconds after the anchor's first sample a file's first sample was taken."""
    lead = (part.origin or 0) - (anchor.origin or 0) + offset_of(part) - offset_of(anchor)
    if part.gps and _is_utc(anchor, part):
        lead += GPS_EPOCH - _leap_seconds(part, anchor)
    elif anchor.gps and _is_utc(part, anchor):
        lead -= GPS_EPOCH - _leap_seconds(anchor, part)
    pair = part, anchor
    if any(each.gps and each.gps.minute_unknown for each in pair):
        return math.remainder(lead, 60)
    counts_from_midnight = any(each.gps or each.utc for each in pair) and not all(map(_is_dated, pair))
    return math.remainder(lead, DAY_S) if part.time_of_day or anchor.time_of_day or counts_from_midnight else lead


def clock_notes(shared: Sequence[Part], anchor: Part) -> Iterator[str]:
    """Say what was assumed in lining the files up."""
    for part in (part for part in shared if part is not anchor):
        gps, other = (part, anchor) if part.gps else (anchor, part)
        names = gps.recording.files[0], other.recording.files[0]
        if any(each.gps and each.gps.minute_unknown for each in (gps, other)):
            yield f"{' and '.join(names)}: the GPS minute is missing, so they were assumed to start within 30 s."
        if gps.gps and _is_utc(other, gps) and (seconds := _leap_seconds(gps, other)):
            yield f"{names[0]} is on GPS time and {names[1]} on UTC; {seconds} leap seconds were allowed for."


def _is_dated(part: Part) -> bool:
    return (part.origin or 0) > _DATED_S


def _is_utc(part: Part, gps: Part) -> bool:
    """A time of day is UTC. Plain seconds are POSIX time if that brings them nearer to the file on GPS time."""
    if part.gps or part.utc or part.time_of_day:
        return not part.gps
    apart, period = (part.origin or 0) - (gps.origin or 0), math.inf if _is_dated(gps) else WEEK_S
    return _is_dated(part) and abs(math.remainder(apart - GPS_EPOCH, period)) < abs(math.remainder(apart, period))


def _leap_seconds(gps: Part, utc: Part) -> int:
    """Those still to be allowed for: none, if a map's offset already does."""
    date = (gps.origin or 0) + GPS_EPOCH if _is_dated(gps) else utc.origin if _is_dated(utc) else None
    seconds = (gps.gps and gps.gps.leap_s) or leap_seconds(date)
    return 0 if abs(offset_of(utc) - offset_of(gps) - seconds) < _COUNTED_S else seconds
