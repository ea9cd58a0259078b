"""The GNSS unit on a mannequin's platform, which a logger may record as if it were the POV's."""

from dataclasses import replace

import numpy as np

from analysis.core.geodesy import Places, ahead_and_left
from analysis.core.recording import Recording
from analysis.core.tracks import Track, middle_of
from analysis.judging.seen_walk import has_mannequins
from analysis.procedures import Procedure, Scenario

_FROM_THE_UNIT = ("latitude", "longitude", "speed", "gps_fix")


def is_toward_mannequin(recording: Recording, scenario: Scenario | None, procedure: Procedure | None) -> bool:
    """Whether the target is a mannequin: by the scenario, or else the procedure, or else whose unit is nearer."""
    if scenario and scenario.target:
        return scenario.target.mannequin is not None
    if procedure and scenario is None:
        return has_mannequins(procedure)
    sv, pov, ped = (middle_of(recording, each) for each in ("sv", "pov", "ped"))
    if sv and pov and ped:
        return abs(sv.place(ped)) < abs(sv.place(pov))
    return bool(ped) or ("ped_gps_fix" in recording and not pov and "pov_gps_fix" not in recording)


def with_own_names(recording: Recording) -> Recording:
    """A recording toward a mannequin, in which a unit that was logged as the POV's has the mannequin's channels.

    A speed alone is not taken, because a range unit may give only the part of it that is along the path.
    """
    if middle_of(recording, "ped") or not middle_of(recording, "pov"):
        return recording
    channels = {name: signal for name, signal in recording.channels.items() if not name.startswith("pov_")}
    for each in (each for each in _FROM_THE_UNIT if f"pov_{each}" in recording):
        if each in ("latitude", "longitude") or f"ped_{each}" not in recording:
            channels[f"ped_{each}"] = recording[f"pov_{each}"]
    return replace(recording, channels=channels)


def on_the_path(mannequin: Track, direction: complex) -> Track:
    """The place on the intended path that is level with the mannequin. The path runs through the map's center."""
    level: Places = np.asarray(ahead_and_left(mannequin.places, direction)[0] * direction, dtype=complex)
    return Track(mannequin.times, level)
