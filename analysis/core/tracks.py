"""The path of a vehicle's GNSS antenna."""

from dataclasses import dataclass

import numpy as np

from analysis.core.errors import InputError
from analysis.core.geodesy import Places, Point
from analysis.core.recording import Recording
from analysis.core.signals import INSTANT_S, Array, Mask, Signal

POSITIONS = ("sv_latitude", "sv_longitude", "pov_latitude", "pov_longitude", "ped_latitude", "ped_longitude")

# Faster than this, a position that repeats is a stale one.
_MOVING_MPS = 0.5
# A vehicle that is this close to where it was before a gap has stood still in it.
_STOOD_M = 0.05


@dataclass(frozen=True, eq=False)
class Track:
    """Places on a map of the track, in meters, at increasing times. A surveyed point has only one."""

    times: Array
    places: Places

    @classmethod
    def standing(cls, place: complex) -> "Track":
        """Return the track of something that never moves."""
        return cls(np.zeros(1), np.array([place]))

    def on(self, times: Array) -> Places:
        """Return the places at the given times, interpolated linearly."""
        return np.asarray(np.interp(times, self.times, self.places), dtype=complex)

    def covers(self, times: Array, longest_gap_s: float) -> Mask:
        """Return at which of the times the place is known."""
        if len(self.times) == 1:
            return np.ones(len(times), dtype=bool)
        after = np.searchsorted(self.times, times - INSTANT_S)
        before = np.searchsorted(self.times, times + INSTANT_S) - 1
        inside = (before >= 0) & (after < len(self.times))
        after = after.clip(max=len(self.times) - 1)
        short = self.times[after] - self.times[before] <= longest_gap_s + INSTANT_S
        return np.asarray(inside & (short | (np.abs(self.places[after] - self.places[before]) < _STOOD_M)))


def position_channels(vehicle: str) -> tuple[str, str]:
    """Return the names of the latitude and the longitude of "sv", "pov" or "ped"."""
    return f"{vehicle}_latitude", f"{vehicle}_longitude"


def has_position(recording: Recording, vehicle: str) -> bool:
    """Return whether a recording has both the latitude and the longitude of "sv", "pov" or "ped"."""
    return all(name in recording for name in position_channels(vehicle))


def fixes(recording: Recording, vehicle: str) -> tuple[Array, Array, Array]:
    """Return a vehicle's times, latitudes and longitudes, without the placeholders of a unit that has no position."""
    if not has_position(recording, vehicle):
        return np.empty(0), np.empty(0), np.empty(0)
    north, east = (recording[name] for name in position_channels(vehicle))
    times, in_north, in_east = np.intersect1d(north.times, east.times, assume_unique=True, return_indices=True)
    latitudes, longitudes = north.values[in_north], east.values[in_east]
    real = ((latitudes != 0) | (longitudes != 0)) & (np.abs(latitudes) <= np.pi / 2) & (np.abs(longitudes) <= 2 * np.pi)
    return times[real], latitudes[real], longitudes[real]


def middle_of(recording: Recording, vehicle: str) -> Point | None:
    """Return the vehicle's position of median latitude, which no stray fix can move far, or None if it has none."""
    _, latitudes, longitudes = fixes(recording, vehicle)
    if len(latitudes) < 2:
        return None
    at = np.argsort(latitudes)[len(latitudes) // 2]
    return Point(float(np.degrees(latitudes[at])), float(np.degrees(longitudes[at])))


def track_of(recording: Recording, vehicle: str, center: Point) -> Track | None:
    """Return a vehicle's track on the map around `center`, or None if it has no positions.

    While the vehicle moves, a repeated position is left out. A slow unit in a fast log is then timed by its updates,
    and a lost radio link shows as a gap.
    """
    times, latitudes, longitudes = fixes(recording, vehicle)
    if len(times) < 2:
        return None
    repeated = (np.diff(latitudes) == 0) & (np.diff(longitudes) == 0)
    speed = recording.channels.get(f"{vehicle}_speed")
    if repeated.all() and vehicle != "sv":
        return Track.standing(center.places(latitudes[:2], longitudes[:2])[0])
    # If the first rows repeat, they are from an update before the recording began.
    stale = np.r_[repeated[0], repeated] & (np.abs(speed.on(times)) > _MOVING_MPS if speed else False)
    return Track(times[~stale], center.places(latitudes[~stale], longitudes[~stale])) if (~stale).sum() > 1 else None


def separation(recording: Recording, longest_gap_s: float) -> Signal:
    """Return the straight-line distance between the two antennas, in meters. Raises InputError without both."""
    center = middle_of(recording, "sv")
    target = "pov" if has_position(recording, "pov") else "ped"
    sv, pov = (track_of(recording, vehicle, center) if center else None for vehicle in ("sv", target))
    if not (sv and pov):
        cause = "the recording lacks the latitude and longitude of the SV or the POV"
        raise InputError(cause, ", ".join(recording.files))
    known = pov.covers(sv.times, longest_gap_s)
    return Signal(sv.times[known], np.abs(pov.on(sv.times) - sv.places)[known])
