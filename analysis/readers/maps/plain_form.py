"""The plain form, which needs no map: columns that have our channels' names, and their units."""

from analysis.core import units
from analysis.core.channels import CHANNELS
from analysis.readers.cells import key_of
from analysis.readers.logfile import LogFile
from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap, NeedsMap

# The simulator writes this column, so that its files are known for what they are wherever they go.
SIMULATED_COLUMN = "simulated"
NOT_PLAIN = "the file needs a channel map: it has no header in the plain form, such as 'time [s],sv_speed [mph]'"
_MOST_LISTED = 8
# Unless a column says otherwise. Time is in seconds.
_IMPLIED_UNITS = {units.SHARE: "0-1", units.LATITUDE: "deg", units.LONGITUDE: "deg"}


def plain_map(log: LogFile) -> tuple[ChannelMap, tuple[str, ...]]:
    """Return the map that a file's column names imply, and notes on the columns that it leaves out.

    Raises NeedsMap if the file is not in the plain form.
    """
    found: dict[str, int] = {}
    unread = []
    for index, heading in enumerate(log.found):
        if index in log.clocks.values():
            continue
        if (key := key_of(heading.name)) in found:
            first, second = (log.found[at].in_full or log.found[at].name for at in (found[key], index))
            raise NeedsMap.of(log, f"{first!r} and {second!r} are the same column; keep one, or give a channel map")
        if key in CHANNELS or (key == TIME and log.start is None):
            found[key] = index
        elif key not in (TIME, SIMULATED_COLUMN) and (heading.in_full or log.format not in ("csv", "xlsx")):
            unread.append(heading.name)
    if log.clocks:
        found.setdefault(TIME, log.clocks[0])
    ours = found.keys() - {TIME}
    # Among a logger's many columns, one called Range need not mean what we mean by it.
    distinctive = any(name.startswith(("sv_", "pov_", "ped_", "alert_")) for name in ours)
    if not (ours and (distinctive or len(ours) >= len(unread)) and (TIME in found or log.start is not None)):
        raise NeedsMap.of(log, NOT_PLAIN)

    implied = {TIME: "s"} | {name: _IMPLIED_UNITS.get(CHANNELS[name].quantity, "") for name in ours}
    columns = {
        name: ColumnMap(log.headings[index].name, "" if log.found[index].unit else implied.get(name, ""))
        for name, index in found.items()
    }
    # A misspelled optional channel, such as the abort brake, would otherwise go unnoticed.
    listed = ", ".join(unread[:_MOST_LISTED]) + (" and more" if len(unread) > _MOST_LISTED else "")
    notes = (f"{log.file}: these columns are not Headway channels and were not read: {listed}.",) if unread else ()
    return ChannelMap(channels=columns), notes


def is_simulated(log: LogFile) -> bool:
    """Return whether the simulator wrote a file."""
    return log.simulated or any(key_of(heading.name) == SIMULATED_COLUMN for heading in log.found)
