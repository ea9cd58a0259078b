"""A channel map, and which files it fits."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from difflib import get_close_matches
from pathlib import PurePosixPath
from typing import Literal

from analysis.core import units
from analysis.core.channels import CHANNELS, FIXES, Form
from analysis.core.errors import InputError
from analysis.readers.cells import name_and_unit
from analysis.readers.clock import GPS, HHMMSS, UTC, is_hhmmss, scale_of
from analysis.readers.inspection import InspectedChannel, Inspection
from analysis.readers.logfile import Heading, LogFile, folded

TIME = "time"

_LENGTHS = ("m", "cm", "mm", "ft", "in")
_ANGLES = ("deg", "rad", "VBOX minutes", "arcmin")
_UNIT_CHOICES = {
    units.SPEED: ("m/s", "km/h", "mph", "ft/s", "knots"),
    units.DISTANCE: _LENGTHS,
    units.TRAVEL: _LENGTHS,
    units.ACCELERATION: ("m/s²", "g", "ft/s²"),
    units.YAW_RATE: ("deg/s", "rad/s"),
    units.SHARE: ("%", "0-1"),
    units.FORCE: ("N", "daN", "kN", "lbf", "kgf"),
    units.TEMPERATURE: ("°C", "°F", "K"),
    units.LATITUDE: _ANGLES,
    units.LONGITUDE: _ANGLES,
}


class NeedsMap(InputError):
    """The error for a readable file that is not in the plain form and has no complete channel map.

    `signature` identifies the files that one new map would fit.
    """

    signature = ""

    @classmethod
    def of(cls, log: LogFile, cause: str) -> "NeedsMap":
        """Return the error for an open file."""
        error = cls(cause, log.file, log.place)
        error.signature = log.signature
        return error


def unit_choices(channel: str) -> tuple[str, ...]:
    """Return the units that a map may give a channel, or none for a channel that needs no unit."""
    return (
        ("s", "ms", "µs", "min", HHMMSS, GPS, UTC)
        if channel == TIME
        else _UNIT_CHOICES.get(CHANNELS[channel].quantity, ())
    )


def unit_choice(channel: str, written: str) -> str:
    """Return the one of `unit_choices` that a written unit means, or "" if there is none."""
    if channel == TIME and is_hhmmss(written):
        return HHMMSS
    quantity = units.TIME if channel == TIME else CHANNELS[channel].quantity
    unit = quantity.parse_unit(written) if written else None
    if channel == TIME and unit and scale_of(written):
        return scale_of(written)
    for choice in unit_choices(channel):
        if unit and (other := quantity.parse_unit(choice)) and (other.size, other.zero) == (unit.size, unit.zero):
            return choice
    return ""


@dataclass(frozen=True)
class ColumnMap:
    """How one column of a file becomes a channel.

    The channel is sign × scale × column + offset, in `unit`. With no unit here, the file must state one.

    For an on/off signal, `on` may list the values that mean on, and a sign of -1 swaps on and off. `time` names the
    column's own times, where they are not the map's.
    """

    column: str
    unit: str = ""
    sign: int = 1
    scale: float = 1.0
    offset: float = 0.0
    on: tuple[str, ...] = ()
    time: str = ""


@dataclass(frozen=True)
class ChannelMap:
    """How the columns of a logger's files become Headway's channels.

    `channels` is keyed by our names, with `time` where the file does not time itself and `rate_hz` is not given.

    With the clock `start`, the file's first sample comes `offset_s` after the run's start. With `shared`, its clock
    plus `offset_s` is that of the run's other files. `name_contains` tells apart two loggers with the same columns.
    """

    name: str = ""
    signature: str = ""
    channels: dict[str, ColumnMap] = field(default_factory=dict)
    rtk_fixed: tuple[str, ...] = ()
    clock: Literal["start", "shared"] = "start"
    offset_s: float = 0.0
    rate_hz: float | None = None
    name_contains: str = ""

    def __post_init__(self) -> None:
        for name, column in self.channels.items():
            if cause := _fault(name, column):
                raise InputError(cause, place=_label_and_name(name))
            if column.time and TIME not in self.channels:
                cause = "the channel has its own time column, so the map needs a time entry to give its unit"
                raise InputError(cause, place=_label_and_name(name))
        if self.clock not in ("start", "shared"):
            raise InputError(f"the clock must be start or shared, not {self.clock!r}", place="clock")
        if not math.isfinite(self.offset_s):
            raise InputError("the time offset must be a number of seconds", place="offset_s")
        if self.rate_hz is not None and not (0 < self.rate_hz < math.inf and TIME not in self.channels):
            raise InputError("the rate must be above zero, and is only for a map with no time column", place="rate_hz")
        if self.rtk_fixed and not self.channels.keys() & set(FIXES):
            raise InputError("codes for RTK fixed need a column for GPS fix (gps_fix)", place="rtk_fixed")

    @property
    def title(self) -> str:
        """The map as a message names it."""
        return f"the map {self.name!r}" if self.name else "the map"

    @property
    def columns(self) -> list[str]:
        """The names of all the columns that the map reads."""
        return list(dict.fromkeys(name for each in self.channels.values() for name in (each.column, each.time) if name))

    @property
    def adjustments(self) -> list[str]:
        """The scales and offsets that the map applies beyond units and signs, as text."""
        named = [(_label_and_name(name), each) for name, each in self.channels.items()]
        changes = [f"{name} × {each.scale:g}" for name, each in named if each.scale != 1]
        changes += [f"{name} {each.offset:+g} {each.unit}".strip() for name, each in named if each.offset]
        if self.offset_s:
            changes.append(f"time {self.offset_s:+g} s")
        return changes

    def fits(self, inspection: Inspection) -> bool:
        """Return whether a file has the map's signature or, for a map without one, all of its columns."""
        return self._fits(inspection.signature, inspection.channels)

    def _fits(self, signature: str, headings: Sequence[Heading | InspectedChannel]) -> bool:
        if self.signature:
            return self.signature == signature
        return bool(self.channels) and all(column_index(headings, column) is not None for column in self.columns)

    def to_json(self) -> str:
        """Return the map as the JSON file that `read_map` reads."""
        return json.dumps(asdict(self), indent=1, ensure_ascii=False) + "\n"


def _label_and_name(name: str) -> str:
    return CHANNELS[name].label_and_name if name in CHANNELS else name


def _fault(name: str, column: ColumnMap) -> str:
    """Return what is wrong with one entry of a map, or "" if nothing is."""
    if name != TIME and name not in CHANNELS:
        return f"there is no such channel; use {TIME}, {', '.join(CHANNELS)}"
    if not column.column.strip():
        return "the map names no column for this channel"
    if column.unit and unit_choices(name) and not unit_choice(name, column.unit):
        return f"its unit must be one of {', '.join(unit_choices(name))}, not {column.unit!r}"
    if column.sign not in (1, -1):
        return f"its sign must be 1 or -1, not {column.sign}"
    if not (math.isfinite(column.scale) and column.scale and math.isfinite(column.offset)):
        return "its scale must be a number other than zero, and its offset a number"
    form = None if name == TIME else CHANNELS[name].form
    if form is None and (column.sign < 0 or column.scale < 0):
        return "time cannot be reversed"
    if form is Form.TEXT and (column.sign, column.scale, column.offset) != (1, 1, 0):
        return "a status channel has no sign, scale or offset; remove them"
    return "only an on/off signal has values that mean on" if column.on and form is not Form.SWITCH else ""


def column_index(headings: Sequence[Heading | InspectedChannel], column: str) -> int | None:
    """Return the index of a named column, or None. Letter case is ignored, and the name may include the unit."""
    names = [folded(heading.name) for heading in headings]
    if folded(column) in names:
        return names.index(folded(column))
    name, unit = map(folded, name_and_unit(column))
    return names.index(name) if name in names and folded(headings[names.index(name)].unit) == unit else None


def fitting_map(log: LogFile, maps: Sequence[ChannelMap]) -> ChannelMap | None:
    """Return the map that fits a file, or None. The longest `name_contains` wins, and a tie raises InputError."""
    name = PurePosixPath(log.file).name.casefold()
    fitting = [
        each for each in maps if each._fits(log.signature, log.headings) and each.name_contains.casefold() in name
    ]
    closest = max((len(each.name_contains) for each in fitting), default=0)
    fitting = [each for each in fitting if len(each.name_contains) == closest]
    if other := next((each for each in fitting if each != fitting[0]), None):
        raise InputError(f"both {fitting[0].title} and {other.title} fit it; give only one", log.file, log.place)
    return fitting[0] if fitting else None


def why_none_fits(log: LogFile, maps: Sequence[ChannelMap]) -> str:
    """Return a message that says why the closest of these maps does not fit a file."""

    def lacking(channel_map: ChannelMap) -> list[str]:
        return [column for column in channel_map.columns if column_index(log.headings, column) is None]

    closest = max(maps, key=lambda each: (len(each.columns) - len(lacking(each)), -len(lacking(each))))
    if missing := lacking(closest):
        names = [heading.name for heading in log.headings]
        listed = ", ".join(_with_near_name(column, names) for column in missing)
        return f"{closest.title} does not fit, because the file has no column{'s' if missing[1:] else ''} {listed}"
    if closest._fits(log.signature, log.headings):
        return f"{closest.title} is only for files whose name contains {closest.name_contains!r}"
    return (
        f"{closest.title} does not fit, because its signature is that of a file with a different format, "
        "different units or different unmapped columns. Remove the signature to use it for any file with its columns"
    )


def _with_near_name(column: str, names: list[str]) -> str:
    near = get_close_matches(column, names, 1, 0.8)
    return f"{column!r} (it has {near[0]!r})" if near else repr(column)
