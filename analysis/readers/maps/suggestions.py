"""A first draft of a map, from the names and values of a file's columns."""

from collections.abc import Iterable
from dataclasses import replace

from analysis.core.channels import CHANNELS
from analysis.readers.cells import key_of
from analysis.readers.clock import time_column
from analysis.readers.inspection import Inspection
from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap, unit_choice
from analysis.readers.maps.presets import PRESETS, Known, Preset
from analysis.readers.maps.value_checks import fits_values

_SV = ("sv", "vut", "ego", "hunter", "subject", "vehicle", "veh", "car")
_POV = ("pov", "target", "tgt", "gvt", "lead", "lv")
_PED = ("ped", "pedestrian", "mannequin", "dummy", "vru", "ptm", "platform")
_FIX = ("fix type", "gps status", "rtk status", "gnss status", "gnss fix", "fix state", "fix status")
_SPEED = ("speed", "velocity", "vel forward", "forward velocity", "forward speed", "spd", "vel", "vx")
_ACCELERATION = (
    *("accel forward", "acceleration forward", "forward acceleration", "longitudinal acceleration"),
    *("long accel", "long acc", "lon accel", "accel long", "ax", "accel x", "acc x", "x accel", "acceleration x"),
)
_YAW_RATE = ("yaw rate", "yaw velocity", "ang rate z", "angular rate z", "gyro z", "rate z")
_LATITUDE, _LONGITUDE = ("latitude", "pos lat", "gps latitude"), ("longitude", "pos lon", "gps longitude")


def _of(vehicles: tuple[str, ...], *names: str) -> tuple[str, ...]:
    """Each name with a word for the vehicle before or after it."""
    return tuple(each for name in names for word in vehicles for each in (f"{word} {name}", f"{name} {word}"))


# dSPACE and NI systems have no names of their own: each lab names its channels. One that names no vehicle is the SV's.
_USUAL_NAMES = {
    "sv_speed": (*_of(_SV, *_SPEED), *_SPEED, "speed 2d", "gps speed"),
    "pov_speed": _of(_POV, *_SPEED),
    "range": (
        *("headway", "longitudinal range", "range longitudinal", "longitudinal distance", "long range", "range x"),
        *("range forward", "range pos forward", "distance to target", "target distance", "target range", "gap"),
    ),
    "sv_ax": (*_of(_SV, *_ACCELERATION, "acceleration", "accel"), *_ACCELERATION),
    "pov_ax": _of(_POV, *_ACCELERATION, "acceleration", "accel"),
    "sv_yaw_rate": (*_of(_SV, *_YAW_RATE, "yaw"), *_YAW_RATE),
    "pov_yaw_rate": _of(_POV, *_YAW_RATE, "yaw"),
    "sv_lateral": _of(_SV, "lane offset", "lateral position", "lateral deviation"),
    "pov_lateral": _of(_POV, "lane offset", "lateral position", "lateral deviation"),
    "lateral_offset": (
        *("lateral range", "range lateral", "lateral distance", "lat offset", "lat range", "range y"),
        *("range pos lateral", "side offset"),
    ),
    "sv_latitude": (*_of(_SV, *_LATITUDE, "lat"), *_LATITUDE),
    "sv_longitude": (*_of(_SV, *_LONGITUDE, "lon", "long"), *_LONGITUDE),
    "pov_latitude": _of(_POV, *_LATITUDE, "lat"),
    "pov_longitude": _of(_POV, *_LONGITUDE, "lon", "long"),
    "ped_speed": _of(_PED, *_SPEED),
    # Not "lateral range" or "lateral distance", which a range unit measures from the SV and not from the path.
    "ped_lateral": _of(_PED, "lateral position", "lane offset", "lateral"),
    "ped_latitude": _of(_PED, *_LATITUDE, "lat"),
    "ped_longitude": _of(_PED, *_LONGITUDE, "lon", "long"),
    "ped_gps_fix": _of(_PED, *_FIX, "gps fix"),
    # The pedal before the throttle, which may be the engine's valve.
    "accelerator": (
        *("accelerator pedal", "accelerator position", "accelerator pedal position", "accel pedal", "accel pedal pos"),
        *("accel pedal position", "acc pedal", "acc pedal pos", "gas pedal", "throttle pedal"),
        *("throttle", "throttle position", "throttle pos"),
    ),
    "brake_position": ("brake pedal position", "brake pedal travel", "brake travel", "brake pedal pos", "brake pos"),
    "brake_force": ("brake pedal force", "pedal force", "brake load", "brake pedal load"),
    "brake_temperature": ("brake temp", "pad temperature", "pad temp", "brake pad temperature", "brake pad temp"),
    "gps_fix": _FIX,
    "alert_sound": ("microphone", "mic", "sound", "sound 1", "audio", "cabin mic"),
    "alert_haptic": ("haptic", "haptic 1"),
    "alert_light": ("light sensor", "light", "photodiode", "photocell"),
    "alert_flag": ("fcw flag", "fcw warning", "fcw", "fcw active", "fcw alert", "warning", "warn"),
    "contact": ("contact switch", "contact sensor"),
}
_BY_NAME = Preset("", {name: Known((name, *_USUAL_NAMES.get(name, ()))) for name in CHANNELS})


def suggest_map(inspection: Inspection) -> ChannelMap:
    """Return a draft map for a file, from its logger's preset or else from common column names.

    A unit is filled in only where the file or the preset states it.
    """
    preset = next((preset for preset in PRESETS.values() if preset.recognizes(inspection)), _BY_NAME)
    # Target.Speed would also pass for Speed, so the columns of the POV and the mannequin are set aside first.
    by_name = _BY_NAME.apply(inspection).channels
    pov = {name: each for name, each in by_name.items() if name.startswith(("pov_", "ped_"))}
    draft = preset.apply(_without(inspection, pov.values()))
    channels = pov | dict(_BY_NAME.apply(_without(inspection, [*pov.values(), *draft.channels.values()])).channels)
    if not inspection.timed and (time := time_column([channel.name for channel in inspection.channels])) is not None:
        column = inspection.channels[time]
        if fits_values(TIME, column):
            channels[TIME] = ColumnMap(column.name, unit_choice(TIME, column.unit))
    channels |= draft.channels
    channels = {name: each for name, each in channels.items() if not (name.startswith("sv_") and _of_target(each))}
    return replace(draft, channels={name: channels[name] for name in (TIME, *CHANNELS) if name in channels})


def _without(inspection: Inspection, taken: Iterable[ColumnMap]) -> Inspection:
    names = {each.column for each in taken}
    return replace(inspection, channels=tuple(each for each in inspection.channels if each.name not in names))


def _of_target(column: ColumnMap) -> bool:
    return not set(key_of(column.column).split("_")).isdisjoint((*_POV, *_PED))
