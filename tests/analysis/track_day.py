"""SIMULATED continuous recordings: single runs, with the driving that comes between them."""

import io
from dataclasses import dataclass, replace

import numpy as np
import soundfile

from analysis.core.channels import CHANNELS
from analysis.core.recording import Recording
from analysis.core.signals import Signal
from analysis.simulator import simulate, usual_drive

RATE = 100
_NOISE = {"sv_speed": 0.008, "pov_speed": 0.008, "range": 0.005, "sv_ax": 0.05, "pov_ax": 0.05, "alert_light": 0.005}
_NOISE |= {"sv_yaw_rate": 0.001, "pov_yaw_rate": 0.001, "lateral_offset": 0.005, "sv_lateral": 0.004}
_NOISE |= {"pov_lateral": 0.004, "accelerator": 0.002, "brake_force": 0.3, "brake_position": 0.0001}


@dataclass(frozen=True)
class Leg:
    """A stretch of driving: channels at 100 Hz, and its sound if it has any but the road's."""

    values: dict
    sound: Signal | None = None

    def __len__(self):
        return len(self.values["sv_speed"])

    def at(self, name, index):
        return self.values[name][index] if name in self.values else 0.0


def _times(seconds):
    return np.arange(round(seconds * RATE)) / RATE


def _rolling(sv, pov, *, first=None, last=None, **others):
    closed = np.cumsum(sv - pov) / RATE
    distance = first - closed if last is None else last + closed[-1] - closed + (sv[-1] - pov[-1]) / RATE
    accelerations = {"sv_ax": np.gradient(sv) * RATE, "pov_ax": np.gradient(pov) * RATE}
    return Leg({"sv_speed": sv, "pov_speed": pov, "range": distance, **accelerations, **others})


def standing(seconds, distance):
    return _rolling(0 * _times(seconds), 0 * _times(seconds), first=distance)


def _stopping(leg):
    """The driver brakes, and then the POV's driver."""
    sv, pov = leg.at("sv_speed", -1), leg.at("pov_speed", -1)
    t = _times(max(sv / 6, pov / 3) + 3)
    return _rolling(
        (sv - 6 * t).clip(min=0),
        (pov - 3 * t).clip(min=0),
        first=leg.at("range", -1),
        lateral_offset=leg.at("lateral_offset", -1) + 0 * t,
        brake_force=150 + 0 * t,
    )


def _run_up(leg):
    sv, pov = leg.at("sv_speed", 0), leg.at("pov_speed", 0)
    share = (_times(sv / 2 + 2) * 2 / sv).clip(max=1)
    return _rolling(sv * share, pov * share, last=leg.at("range", 0), accelerator=0.18 + 0 * share)


def going_back(first, last):
    """A U-turn, the way back and another U-turn, with range measured along the SV's heading."""
    turn, away = _times(6) / 6, _times(6) / 6
    swing = np.cos(np.pi * turn)
    turning = np.r_[np.ones_like(turn), 0 * away, np.ones_like(turn)]
    return Leg(
        {
            "sv_speed": 7 * np.r_[(3 * turn).clip(max=1), 1 + 0 * away, (3 - 3 * turn).clip(max=1)],
            "range": np.r_[first * (1 + swing) / 2 - 10 * (1 - swing), -20 - (last - 20) * away, -last * swing],
            "lateral_offset": np.r_[9 * np.sin(np.pi * turn), 0 * away, -last * np.sin(np.pi * turn)],
            "sv_yaw_rate": np.pi / 6 * turning,
        }
    )


def driven(recording: Recording):
    """The legs of one run, from a standstill to a standstill."""
    times = _times(recording["sv_speed"].end)
    names = recording.channels.keys() & {*_NOISE, "contact", "alert_flag", "pov_brake"}
    leg = Leg({name: recording[name].on(times) for name in names}, recording.channels.get("alert_sound"))
    run_up = _run_up(leg)
    return [standing(2, run_up.at("range", 0)), run_up, leg, _stopping(leg)]


def run(scenario, **changes):
    return driven(simulate(usual_drive(scenario, **changes)).recording)


def abandoned(speed=11.2):
    """The driver brakes to a stop from a TTC of 4 s."""
    leg = _rolling(speed + 0 * _times(3), 0 * _times(3), last=4 * speed)
    run_up = _run_up(leg)
    return [standing(2, run_up.at("range", 0)), run_up, leg, _stopping(leg)]


def static(zero=0.008, speed=2.0):
    """The SV rolls up to the target, and stands against it."""
    t = _times(10)
    rolling = _rolling(np.minimum(t, 10 - t).clip(max=1) * speed, 0 * t, last=zero)
    return [standing(1, rolling.at("range", 0)), rolling, standing(5, zero)]


def changed(legs, index, name, change):
    """The legs, with one channel of one of them replaced by a function of its values."""
    leg = legs[index]
    return [
        replace(leg, values=leg.values | {name: change(leg.values[name])}) if each is leg else each for each in legs
    ]


class TrackDay:
    """`starts` has the time at which the simulated run in each of the drives begins."""

    def __init__(self, *drives, audio_rate=8000, each_s=0):
        self.legs, self.starts, self.audio_rate = [], [], audio_rate
        for index, legs in enumerate(drives):
            if self.legs:
                self.legs.append(going_back(self.legs[-1].at("range", -1), legs[0].at("range", 0)))
            self.starts.append(sum(map(len, [*self.legs, *legs[:2]])) / RATE)
            self.legs += legs
            if (wait := each_s * (index + 1) - sum(map(len, self.legs)) / RATE) > 0.1:
                self.legs.append(standing(wait, legs[-1].at("range", -1)))

    def columns(self):
        rng = np.random.default_rng(0)
        names = sorted({name for leg in self.legs for name in leg.values} | _NOISE.keys())
        lit = [leg.values["alert_light"][0] for leg in self.legs if "alert_light" in leg.values]
        rest = {"alert_light": lit[0] if lit else 0.4}

        def values(leg, name):
            if name in leg.values and (leg.sound or "sv_lateral" in leg.values or np.ptp(leg.values[name][:3]) > 0.01):
                return leg.values[name]
            return leg.values.get(name, rest.get(name, 0)) + rng.normal(0, _NOISE.get(name, 0), len(leg))

        return {name: np.concatenate([values(leg, name) for leg in self.legs]) for name in names}

    def table(self, edit=lambda times, columns: None):
        """As a CSV. `edit` may change the columns, which are in SI units."""
        columns = self.columns()
        times = np.arange(len(columns["range"])) / RATE
        edit(times, columns)
        shown = {name: CHANNELS[name].quantity.si for name in columns}
        header = ["time [s]", *(f"{n} [{unit.symbol}]" if unit.symbol else n for n, unit in shown.items()), "simulated"]
        rows = np.c_[times, *(shown[name].from_stored(columns[name]) for name in columns), np.ones(len(times))]
        out = io.BytesIO()
        formats = ["%.2f", *("%.8f" if name.endswith("itude") else "%.4f" for name in columns), "%d"]
        np.savetxt(out, rows, formats, ",", header=",".join(header), comments="")
        return out.getvalue()

    def write_sound(self, file, format="WAV"):
        rng = np.random.default_rng(1)
        road = next((leg.sound.values[:2000].std() for leg in self.legs if leg.sound), 0.01)
        with soundfile.SoundFile(file, "w", self.audio_rate, 1, format=format) as track:
            for leg in self.legs:
                times = np.arange(len(leg) * self.audio_rate // RATE) / self.audio_rate
                track.write(leg.sound.on(times) if leg.sound else rng.normal(0, road / 3, len(times)))

    def files(self, *scenarios, **options):
        """With scenarios, there is a run sheet."""
        self.write_sound(sound := io.BytesIO())
        return {"track.csv": self.table(**options), "track.wav": sound.getvalue()} | (sheet(*scenarios) or {})


def sheet(*scenarios):
    rows = "".join(f'{number},"{scenario}"\n' for number, scenario in enumerate(scenarios, 1))
    return {"runs.csv": f"run,scenario\n{rows}".encode()} if scenarios else {}
