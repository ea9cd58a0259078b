"""A first draft of a map, from the names and values of a file's columns."""

from dataclasses import replace

from analysis.core.channels import CHANNELS
from analysis.readers.clock import time_column
from analysis.readers.inspection import Inspection
from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap, unit_choice
from analysis.readers.maps.presets import PRESETS, Known, Preset
from analysis.readers.maps.value_checks import fits_values

# dSPACE and NI systems have no names of their own: each lab names its channels.
_USUAL_NAMES = {
    "sv_speed": ("sv velocity", "vut speed", "ego speed", "hunter speed", "vehicle speed", "speed", "velocity"),
    "pov_speed": ("pov velocity", "target speed", "gvt speed", "lead speed"),
    "range": ("headway", "longitudinal range", "range longitudinal", "longitudinal distance"),
    "sv_ax": ("sv acceleration", "vut acceleration", "longitudinal acceleration", "long accel", "ax"),
    "pov_ax": ("pov acceleration", "target acceleration"),
    "sv_yaw_rate": ("sv yaw", "yaw rate", "yawrate"),
    "pov_yaw_rate": ("pov yaw", "target yaw rate"),
    "lateral_offset": ("lateral range", "range lateral", "lateral distance"),
    "accelerator": ("accelerator pedal", "accelerator position", "throttle", "throttle position"),
    "brake_position": ("brake pedal position", "brake pedal travel", "brake travel"),
    "brake_force": ("brake pedal force", "pedal force"),
    "brake_temperature": ("brake temp", "pad temperature"),
    "gps_fix": ("fix type", "gps status", "rtk status"),
    "alert_sound": ("microphone", "mic", "sound", "sound 1"),
    "alert_haptic": ("haptic", "haptic 1"),
    "alert_light": ("light sensor", "light", "photodiode"),
    "alert_flag": ("fcw flag", "fcw warning", "fcw"),
}
_BY_NAME = Preset("", {name: Known((name, *_USUAL_NAMES.get(name, ()))) for name in CHANNELS})


def suggest_map(inspection: Inspection) -> ChannelMap:
    """Return a draft map for a file, from its logger's preset or else from common column names.

    A unit is filled in only where the file or the preset states it.
    """
    preset = next((preset for preset in PRESETS.values() if preset.recognizes(inspection)), _BY_NAME)
    draft = preset.apply(inspection)
    taken = set(draft.columns)
    channels = {name: each for name, each in _BY_NAME.apply(inspection).channels.items() if each.column not in taken}
    if not inspection.timed and (time := time_column([channel.name for channel in inspection.channels])) is not None:
        column = inspection.channels[time]
        if fits_values(TIME, column):
            channels[TIME] = ColumnMap(column.name, unit_choice(TIME, column.unit))
    channels |= draft.channels
    return replace(draft, channels={name: channels[name] for name in (TIME, *CHANNELS) if name in channels})
