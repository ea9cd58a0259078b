"""Latitude and longitude on WGS 84 as meters on a flat map of the track."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.core.errors import InputError
from analysis.core.signals import Array

# Places and directions on the map, as north + 1j·east. The angle of one is then its heading, clockwise from north.
Places = NDArray[np.complex128]


@dataclass(frozen=True)
class Point:
    """A place on WGS 84, in degrees north and east."""

    latitude_deg: float
    longitude_deg: float

    def __post_init__(self) -> None:
        if not (abs(self.latitude_deg) <= 90 and abs(self.longitude_deg) <= 360):
            raise InputError(f"{self} is not a latitude and a longitude in degrees")

    def __str__(self) -> str:
        return f"{self.latitude_deg:.8f}°, {self.longitude_deg:.8f}°"

    def places(self, latitudes: Array, longitudes: Array) -> Places:
        """Return positions, given in radians, on the azimuthal equidistant map that is centered on this point.

        Within 5 km of the center, the map's distances are those on the ellipsoid to one part in a million.
        """
        from pyproj import Geod

        center = np.full(len(latitudes), self.longitude_deg), np.full(len(latitudes), self.latitude_deg)
        azimuth, _, distance = Geod(ellps="WGS84").inv(*center, np.degrees(longitudes), np.degrees(latitudes))
        return np.asarray(distance * np.exp(1j * np.radians(azimuth)), dtype=complex)

    def place(self, other: "Point") -> complex:
        """Return where another point is on the map that is centered on this one."""
        latitudes, longitudes = np.radians([[other.latitude_deg] * 2, [other.longitude_deg] * 2])
        return complex(self.places(latitudes, longitudes)[0])


def direction_of(heading_deg: float) -> complex:
    """Return the step of one meter along a heading."""
    return complex(np.exp(1j * np.radians(heading_deg)))


def heading_of(direction: complex) -> float:
    """Return a direction in degrees clockwise from true north, from 0 to 360."""
    return round(float(np.angle(direction, deg=True)), 9) % 360


def ahead_and_left(places: Places, direction: Places | complex) -> tuple[Array, Array]:
    """Return how far places are along a direction of length one, and how far to its left."""
    turned = places * np.conj(direction)
    return turned.real, -turned.imag
