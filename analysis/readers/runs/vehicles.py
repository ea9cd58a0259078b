"""Which vehicle each NCOM file is from. The file does not say, and it needs no channel map."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from analysis.core.errors import InputError
from analysis.core.tracks import has_position, middle_of, track_of
from analysis.readers.maps.channel_map import ChannelMap, ColumnMap
from analysis.readers.maps.mapped import Part
from analysis.readers.maps.presets import PRESETS
from analysis.readers.runs.shared_clock import start_after

_OXTS = PRESETS["oxts"]
_POV_CHANNELS = {
    "sv_speed": "pov_speed",
    "sv_ax": "pov_ax",
    "sv_yaw_rate": "pov_yaw_rate",
    "sv_latitude": "pov_latitude",
    "sv_longitude": "pov_longitude",
    "gps_fix": "pov_gps_fix",
}
# Reads any NCOM file as the SV's, until it is seen beside the run's other files.
NCOM_MAP = ChannelMap(
    channels={name: ColumnMap(_OXTS.channels[name].names[0], sign=_OXTS.channels[name].sign) for name in _POV_CHANNELS},
    rtk_fixed=_OXTS.rtk_fixed,
)

_WORDS = {
    **dict.fromkeys(("sv", "vut", "hunter", "ego", "subject"), "sv"),
    **dict.fromkeys(("pov", "target", "gvt", "gst", "ssv", "lead", "lv"), "pov"),
    # A mannequin's unit is read as the POV's. Only the run's scenario says that it is a mannequin.
    **dict.fromkeys(("ped", "mannequin", "dummy", "vru", "platform"), "pov"),
}
_STEP_S = 0.5
_RENAME = "put 'sv' in the name of the SV's file and 'pov' in the other's"


def is_for_either_vehicle(channel_map: ChannelMap) -> bool:
    """Return whether a map of NCOM files leaves open whose they are. One that is saved for the lab fits both."""
    return not channel_map.name_contains and channel_map.channels.keys() <= _POV_CHANNELS.keys()


def named_vehicles(files: Sequence[str]) -> list[str | None]:
    """Return "sv" or "pov" for each file whose name says so.

    A word that all the names have, such as the last of "Stopped POV", says nothing.
    """
    said = [
        [_WORDS[word] for word in re.findall("[a-z]+", _spaced(PurePosixPath(file))) if word in _WORDS]
        for file in files
    ]
    for vehicle in ("sv", "pov"):
        while len(said) > 1 and all(vehicle in each for each in said):
            for each in said:
                each.remove(vehicle)
    return [each[0] if len(set(each)) == 1 else None for each in said]


def _spaced(path: PurePosixPath) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(path.with_suffix(""))).casefold()


def with_vehicles(parts: Sequence[Part]) -> list[Part]:
    """Return the parts, with the channels of the POV's NCOM file under the POV's names.

    The files' names decide. If they do not, the SV is the one that drives at the other.
    """
    units = [part for part in parts if part.of_either_vehicle]
    files = [part.recording.files[0] for part in units]
    if len(units) > 2:
        raise InputError("a run has at most two NCOM files, the SV's and the POV's", ", ".join(files))
    named, note = named_vehicles(files), ""
    if len(units) < 2:
        others = [part.recording for part in parts if part not in units]
        has_sv = any(has_position(each, "sv") for each in others)
        is_pov = has_sv or (named == ["pov"] and not any(has_position(each, "pov") for each in others))
        pov = units[0] if units and is_pov else None
    elif any(named):
        pov = units[named.index("pov")] if "pov" in named else units[1 - named.index("sv")]
    else:
        pov, note = _by_motion(*units)
    return [_as_pov(part, note) if part is pov else part for part in parts]


def _by_motion(first: Part, second: Part) -> tuple[Part, str]:
    """The POV's part and a note that says so. Of the gap that was closed, the SV closed nearly all."""
    center = middle_of(first.recording, "sv")
    one, other = (track_of(part.recording, "sv", center) if center else None for part in (first, second))
    if not (one and other):
        files = ", ".join(part.recording.files[0] for part in (first, second))
        raise InputError(f"one of them has no positions, so it cannot be told which is the SV's; {_RENAME}", files)
    times = np.arange(one.times[0], one.times[-1], _STEP_S, dtype=float)
    own, theirs = one.on(times), other.on(times - start_after(second, first))
    closing, toward = np.diff(np.abs(theirs - own)) < 0, np.exp(1j * np.angle(theirs - own))[:-1]
    gained = [float((np.diff(places) / way).real[closing].sum()) for places, way in ((own, toward), (theirs, -toward))]
    # In a static run neither moves, and range is the same either way.
    pov = second if gained[0] >= gained[1] else first
    return pov, f"{pov.recording.files[0]}: taken as the POV's from the vehicles' motion. To be sure, {_RENAME}."


def _as_pov(part: Part, note: str) -> Part:
    channels = {_POV_CHANNELS[name]: signal for name, signal in part.recording.channels.items()}
    notes = (*part.recording.notes, *filter(None, [note]))
    return replace(part, recording=replace(part.recording, channels=channels, notes=notes))
