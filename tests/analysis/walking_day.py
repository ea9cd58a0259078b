"""SIMULATED runs toward a mannequin, joined into one recording or turned into GNSS positions."""

import io
from dataclasses import astuple, replace

import numpy as np
import soundfile

from analysis.core.recording import Recording
from analysis.core.signals import Signal
from tests.analysis.positions import SV_FRONT, Site
from tests.analysis.track_day import RATE, Leg, TrackDay

PED_REAR = 0.3
SITE = Site()
GEOMETRY = SITE.geometry(pov_rear_m=PED_REAR, lane_point=SITE.point(-20))
OPTIONS = {"sv_front": SV_FRONT, "pov_rear": PED_REAR, "lane_heading": 37, "lane_point": astuple(GEOMETRY.lane_point)}

_NOISE = {"sv_speed": 0.008, "range": 0.005, "sv_ax": 0.05, "sv_yaw_rate": 0.001, "sv_lateral": 0.004}
_NOISE |= {"ped_lateral": 0.004, "ped_speed": 0.008, "accelerator": 0.002, "brake_force": 0.3, "alert_light": 0.005}


def _speeds(*corners):
    """Straight lines between pairs of a duration and the speed at its end."""
    times = np.cumsum([seconds for seconds, _ in corners])
    return np.interp(np.arange(round(times[-1] * RATE)) / RATE, times, [speed for _, speed in corners])


def _moving(meters, top):
    top = min(top, max(abs(meters), 0.01) ** 0.5)
    return _speeds(
        (0, 0), (top, np.sign(meters) * top), (max(abs(meters), 0.01) / top - top, np.sign(meters) * top), (top, 0)
    )


class WalkingDay(TrackDay):
    """Built step by step. `ahead` is how far the mannequin has walked along the path."""

    def __init__(self):
        super().__init__()
        self.range, self.lateral, self.ahead, self.rng = 60.0, -4.0, 0.0, np.random.default_rng(0)

    def _drive(self, sv, across=0.0, along=0.0):
        across, along = (each + 0 * sv for each in (across, along))
        values = {
            "sv_speed": sv,
            "sv_ax": np.gradient(sv) * RATE,
            "range": self.range + np.cumsum(along - sv) / RATE,
            "ped_lateral": self.lateral + np.cumsum(across) / RATE,
            "ped_speed": np.hypot(across, along),
            "alert_light": 0.4,
        }
        self.range, self.lateral = values["range"][-1], values["ped_lateral"][-1]
        noisy = {name: values.get(name, 0) + self.rng.normal(0, size, len(sv)) for name, size in _NOISE.items()}
        return self._add(noisy, along)

    def _add(self, values, along, sound=None):
        values["ahead"] = self.ahead + np.cumsum(along) / RATE
        self.ahead = values["ahead"][-1]
        self.legs.append(Leg(values, sound))
        return self

    def wait(self, seconds):
        return self._drive(_speeds((0, 0), (seconds, 0)))

    def move_to(self, distance, top=5.0):
        return self._drive(_moving(self.range - distance, top)).wait(1)

    def _reset(self, lateral):
        across, along = _moving(lateral - self.lateral, 1.5), _moving(-self.ahead, 1.5)
        return self._drive(0 * across, across=across)._drive(0 * along, along=along)

    def abandon(self, speed):
        """The driver stops from a TTC of 4.5 s."""
        sv = _speeds((0, 0), (speed / 2, speed), (2, speed))
        self.move_to(4.5 * speed + sv.sum() / RATE)
        return self._drive(sv)._drive(_speeds((0, speed), (speed / 6, 0), (2, 0)))

    def drive(self, lateral, distance, before, after):
        """Toward a standing mannequin, with corners of speed before and after the SV is `distance` from it."""
        self.lateral, self.range = lateral, distance + _speeds(*before).sum() / RATE
        return self._drive(_speeds(*before, *after))

    def run(self, recording, cruising_s=0.0, skip_s=0.0):
        """The SV backs up, the mannequin is reset, the run is driven from `skip_s` on, and both come to a stop."""
        times = np.arange(round(skip_s * RATE), round(recording["sv_speed"].end * RATE)) / RATE
        values = {name: recording[name].on(times) for name in _NOISE}
        speed, lateral, walk = values["sv_speed"], values["ped_lateral"], values["ped_speed"]
        run_up = _speeds((0, 0), (speed[0] / 2, speed[0]), (cruising_s, speed[0]))
        self.move_to(values["range"][0] + run_up.sum() / RATE + self.ahead)._reset(lateral[0]).wait(2)
        self.range = values["range"][0] + run_up.sum() / RATE
        self._drive(run_up)
        self.starts.append(sum(map(len, self.legs)) / RATE - skip_s)
        crosses, sound = abs(lateral[0]) > 2, recording["alert_sound"]
        self._add(values, walk * (not crosses), Signal(sound.times - skip_s, sound.values))
        self.range, self.lateral = values["range"][-1], lateral[-1]
        sv = _speeds((0, speed[-1]), (max(speed[-1] / 6, 0.01), 0), (3, 0))
        slowing = walk[-1] * (1 - np.arange(len(sv)) / RATE).clip(0)
        return self._drive(sv, **({"across": -np.sign(lateral[0]) * slowing} if crosses else {"along": slowing}))

    def columns(self):
        return {name: np.concatenate([leg.values[name] for leg in self.legs]) for name in _NOISE}

    def recording(self):
        columns = self.columns()
        channels = {name: Signal(np.arange(len(each)) / RATE, each) for name, each in columns.items()}
        self.write_sound(file := io.BytesIO())
        sound, rate = soundfile.read(io.BytesIO(file.getvalue()))
        return Recording(channels | {"alert_sound": Signal(np.arange(len(sound)) / rate, sound)})

    def as_positions(self, times, columns):
        """An `edit` for `table` and `files`."""
        ahead = np.concatenate([leg.values["ahead"] for leg in self.legs])
        columns |= _positions(ahead, *(columns.pop(name) for name in ("range", "sv_lateral", "ped_lateral")))


def _positions(ahead, distance, sv_left, ped_left, unit="ped"):
    places = {"sv": (ahead - distance - SV_FRONT, sv_left), unit: (ahead + PED_REAR, ped_left)}
    return {
        f"{whose}_{name}": angles
        for whose, place in places.items()
        for name, angles in zip(("latitude", "longitude"), SITE.radians(*place), strict=True)
    }


def by_positions(recording: Recording, unit="ped") -> Recording:
    """The mannequin's contact plane starts at the site's point. `unit` names the channels of its platform."""
    channels, times = dict(recording.channels), recording["range"].times
    distance, sv_left, ped_left = (channels.pop(name).on(times) for name in ("range", "sv_lateral", "ped_lateral"))
    speed = channels[f"{unit}_speed"] = channels.pop("ped_speed")
    ahead = Signal(times, speed.on(times) * (abs(ped_left[0]) < 2)).integral().values
    places = _positions(ahead, distance, sv_left, ped_left, unit)
    return replace(recording, channels=channels | {name: Signal(times, each) for name, each in places.items()})
