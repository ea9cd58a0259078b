"""A simulated run as two GNSS units would have recorded it, anywhere on Earth."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.core.geodesy import Point
from analysis.core.geometry import Geometry
from analysis.core.signals import Signal
from tests.analysis.helpers import Case

SV_FRONT, POV_REAR = 2.35, 1.6
_DERIVED = ("range", "lateral_offset", "sv_lateral", "pov_lateral")


@dataclass(frozen=True)
class Site:
    """A lane through a point. It uses the ellipsoid's radii of curvature, so that pyproj is not checked by itself."""

    latitude: float = 35.2
    longitude: float = -119.1
    heading: float = 37.0

    def radians(self, ahead, left):
        turn, latitude, squared = np.radians(self.heading), np.radians(self.latitude), 0.00669437999014
        north, east = ahead * np.cos(turn) + left * np.sin(turn), ahead * np.sin(turn) - left * np.cos(turn)
        across = 6378137 / np.sqrt(1 - squared * np.sin(latitude) ** 2)
        along = across * (1 - squared) / (1 - squared * np.sin(latitude) ** 2)
        # A straight line bends away from the parallel.
        latitudes = latitude + (north - east**2 * np.tan(latitude) / (2 * across)) / along
        longitudes = np.radians(self.longitude) + east / (across * np.cos(latitudes))
        return latitudes, (longitudes + np.pi) % (2 * np.pi) - np.pi

    def point(self, ahead=0.0, left=0.0):
        return Point(*map(float, np.degrees(self.radians(ahead, left))))

    def geometry(self, **changes):
        return Geometry(**{"sv_front_m": SV_FRONT, "pov_rear_m": POV_REAR, "lane_heading_deg": self.heading} | changes)


def by_positions(case: Case, site=Site(), sv_left=0.0, pov_left=0.0, **geometry) -> Case:
    """The target's rear starts at the site's point."""
    recording, times = case.recording, case.recording["range"].times
    scenario = case.simulated.drive.scenario

    def values(name):
        return recording[name].on(times) if name in recording else np.zeros(len(times))

    rear = Signal(times, values("pov_speed") * bool(scenario.target and scenario.target.speed)).integral().values
    places = {
        "sv": (rear - values("range") - SV_FRONT, values("pov_lateral") + values("lateral_offset") + sv_left),
        "pov": (rear + POV_REAR, values("pov_lateral") + pov_left),
    }
    channels = {name: signal for name, signal in recording.channels.items() if name not in _DERIVED}
    for vehicle, place in places.items():
        for name, angles in zip(("latitude", "longitude"), site.radians(*place), strict=True):
            channels[f"{vehicle}_{name}"] = Signal(times, angles)
    located = replace(case, recording=replace(recording, channels=channels))
    return located.given(geometry=site.geometry(**geometry))
