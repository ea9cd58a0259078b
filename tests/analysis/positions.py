"""A simulated run as two GNSS units would have recorded it, anywhere on Earth."""

import struct
from dataclasses import dataclass, replace

import numpy as np

from analysis.core.geodesy import Point
from analysis.core.geometry import Geometry
from analysis.core.signals import Signal
from analysis.simulator.files import run_files
from tests.analysis.helpers import Case, recorded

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


# March 2, 2026, at 17:59:53.2 GPS time, so that a run crosses a minute and an hour.
GPS_START = 2408 * 604800 + 86400 + 64793.2


def _int24(value, scale):
    return (-(2**23) if np.isnan(value) else round(value / scale)).to_bytes(3, "little", signed=True)


def ncom_packet(gps_time, place, speed, ax=0.0, yaw=0.0, heading=37.0, pitch=0.0, status=4, channel=0, mode=6, leap=18):
    """One packet, laid out as in OxTS's manual. `place` is in radians, and `yaw` is positive to the left."""
    minutes, milliseconds = divmod(round(gps_time * 1000), 60000)
    turn, down = np.radians((heading + 180) % 360 - 180), -9.8
    forces = ax * np.cos(pitch) - down * np.sin(pitch), 0, ax * np.sin(pitch) + down * np.cos(pitch)
    rates = yaw * np.sin(pitch), 0, -yaw * np.cos(pitch)
    body = struct.pack("<H", milliseconds) + b"".join(_int24(each, 1e-4) for each in forces)
    body += b"".join(_int24(each, 1e-5) for each in rates) + bytes([status])
    body += bytes([sum(body) % 256]) + struct.pack("<ddf", *place, 120.0)
    body += b"".join(_int24(each, 1e-4) for each in (speed * np.cos(turn), speed * np.sin(turn), 0))
    body += b"".join(_int24(each, 1e-6) for each in (turn, pitch, 0))
    statuses = {0: struct.pack("<iBBBB", minutes, 12, mode, mode, 0), 16: struct.pack("<7xb", -2 * leap + 1)}
    body += bytes([sum(body) % 256, channel]) + statuses.get(channel, b"\xe7" * 8)
    return b"\xe7" + body + bytes([sum(body) % 256])


def ncom(case, vehicle, skip=0, start=GPS_START, channels=(0, 1, 2, 3, 16, 5, 6, 7, 8, 9), **packet):
    """A vehicle's NCOM file from a run that has positions, without its first `skip` samples."""
    times = case.recording["sv_latitude"].times[skip:]
    names = (f"{vehicle}_{name}" for name in ("latitude", "longitude", "speed", "ax", "yaw_rate"))
    columns = [case.recording[name].on(times) if name in case.recording else 0 * times for name in names]
    return b"".join(
        ncom_packet(start + time, row[:2], *row[2:], channel=channels[at % len(channels)], **packet)
        for at, (time, *row) in enumerate(zip(times, *columns, strict=True))
    )


def ncom_run(scenario, number=1, names=("sv", "pov"), **changes):
    """The two NCOM files and the WAV of a simulated run. The POV's unit starts logging 0.3 s later."""
    case = by_positions(recorded(scenario, **changes))
    files = {name: data for name, data in run_files(case.simulated, number).items() if name.endswith(".wav")}
    stem = f"run-{number:03}"
    return files | {f"{stem}-{names[0]}.ncom": ncom(case, "sv"), f"{stem}-{names[1]}.ncom": ncom(case, "pov", 30)}
