"""What the usual loggers call our channels. A preset starts a map, which an engineer then checks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from analysis.readers.cells import is_unit, key_of
from analysis.readers.clock import HHMMSS
from analysis.readers.inspection import InspectedChannel, Inspection
from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap, unit_choice, unit_choices
from analysis.readers.maps.value_checks import codes_fit, fits_values, may_be_hhmmss, words_for_on


@dataclass(frozen=True)
class Known:
    """What a logger calls one channel.

    Names in order of preference. `unit` is given only where the logger's documents fix it.
    """

    names: tuple[str, ...]
    unit: str = ""
    sign: int = 1


@dataclass(frozen=True)
class Preset:
    """The channel names of one make of logger. `marks` are column names that only this logger uses."""

    title: str
    channels: Mapping[str, Known] = field(repr=False)
    marks: tuple[str, ...] = ()
    format: str = ""
    rtk_fixed: tuple[str, ...] = ()

    def recognizes(self, inspection: Inspection) -> bool:
        """Return whether a file has this logger's format or one of its marks."""
        return inspection.format == self.format or any(_named(inspection, mark) for mark in self.marks)

    recognises = recognizes  # Its released name.  # codespell:ignore recognises

    def apply(self, inspection: Inspection) -> ChannelMap:
        """Map those of its columns that the file has and whose values fit. The file's own units come first."""
        channels, rtk_fixed = {}, tuple[str, ...]()
        for name, known in self.channels.items():
            named = (
                [column for column in _named(inspection, each) if fits_values(name, column)] for each in known.names
            )
            found = next(filter(None, named), [])
            # Two of one name may be two vehicles', and only an engineer knows which is which.
            if len(found) == 1 and not (name == TIME and inspection.timed):
                stated = found[0].unit
                unit = unit_choice(name, stated) if stated else known.unit
                if unit == HHMMSS and not stated and not may_be_hhmmss(found[0]):
                    unit = ""
                if unit or not (is_unit(stated) and unit_choices(name)):
                    channels[name] = ColumnMap(found[0].name, unit, known.sign, on=words_for_on(name, found[0]))
                if name == "gps_fix" and codes_fit(self.rtk_fixed, found[0]):
                    rtk_fixed = self.rtk_fixed
        return ChannelMap(self.title, inspection.signature, channels, rtk_fixed)


def _named(inspection: Inspection, name: str) -> list[InspectedChannel]:
    """Return the columns of that name, ignoring a tag in brackets, a group or a path before it, and a device after it.

    If none has its words, it may be written without gaps, as in YawRate. Columns with a leading underscore are VBOX's
    second, unfiltered set, and are left out.
    """
    columns = [channel for channel in inspection.channels if not channel.name.startswith("_")]
    key = key_of(name)
    joined = key.replace("_", "")
    return [each for each in columns if key in _keys(each.name)] or [
        each for each in columns if joined in _joined_keys(each.name)
    ]


@lru_cache(maxsize=4096)
def _keys(name: str) -> tuple[str, str]:
    last_part = name.rpartition("]")[2] if name.startswith("[") else name.rpartition("/")[2]
    return key_of(name), key_of(last_part)


@lru_cache(maxsize=4096)
def _joined_keys(name: str) -> frozenset[str]:
    """INCA writes Signal\\Device, and CAN tools write Message.Signal or Message::Signal."""
    signal = re.split(r"\.|::", name.partition("\\")[0])[-1]
    return frozenset(key.replace("_", "") for key in (*_keys(name), key_of(signal)))


def _known(*names: str, unit: str = "", sign: int = 1) -> Known:
    return Known(names, unit, sign)


PRESETS = {
    "vbox": Preset(
        "Racelogic VBOX",
        {
            TIME: _known("time", unit="hhmmss"),
            "sv_speed": _known("velocity"),
            "sv_ax": _known("Longacc", unit="g"),
            "sv_yaw_rate": _known("YawRate"),
            "range": _known("LngRsv-tg1"),
            "lateral_offset": _known("LatRsv-tg1"),
            "pov_speed": _known("Spd-tg1"),
            "sv_latitude": _known("lat", unit="VBOX minutes"),
            "sv_longitude": _known("long", unit="VBOX minutes"),
            "gps_fix": _known("Solution_Type"),
        },
        marks=("Solution_Type", "LngRsv-tg1"),
        format="vbo",
        rtk_fixed=("4",),
    ),
    "oxts": Preset(
        "OxTS RT and RT-Range",
        {
            TIME: _known("Time"),
            "sv_speed": _known("Velocity forward", "VelForward"),
            "sv_ax": _known("Acceleration forward", "AccelForward"),
            # Clockwise is positive, against ISO 8855.
            "sv_yaw_rate": _known("Angular rate down", "AngRateDown", "Angular rate Z", "AngRateZ", sign=-1),
            "range": _known("Range1PosForward", unit="m"),
            "lateral_offset": _known("Range1PosLateral", unit="m"),
            "sv_latitude": _known("Latitude"),
            "sv_longitude": _known("Longitude"),
            "gps_fix": _known("Position mode", "GPS position mode", "GNSS position mode", "GpsPosMode"),
        },
        marks=("Velocity forward", "VelForward", "Range1PosForward", "Angular rate down", "AngRateDown"),
        rtk_fixed=("6", "16", "24", "29"),
    ),
    "ab-dynamics": Preset(
        "AB Dynamics",
        {
            TIME: _known("Time", unit="s"),
            "sv_speed": _known("Forward velocity", "Speed"),
            "sv_ax": _known("Forward acceleration"),
            "sv_yaw_rate": _known("Yaw velocity"),
            "range": _known("Relative longitudinal distance"),
            "lateral_offset": _known("Relative lateral distance"),
            "pov_speed": _known("Object 1 forward velocity (ref point)"),
            "pov_ax": _known("Object 1 forward acceleration"),
            "brake_position": _known("BR Position"),
            "accelerator": _known("AR Position"),
            "brake_force": _known("Brake force (unfiltered)"),
        },
        marks=("Relative longitudinal distance", "BR Position", "Yaw velocity"),
    ),
    # A platoon has no one SV, so this takes the first pair. Its columns state no units.
    "openacc": Preset(
        "JRC OpenACC",
        {
            TIME: _known("Time", unit="s"),
            "sv_speed": _known("Speed2", unit="m/s"),
            "pov_speed": _known("Speed1", unit="m/s"),
            "range": _known("IVS1", unit="m"),
        },
        marks=("IVS1", "IVS2"),
    ),
}
